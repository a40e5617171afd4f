import dataclasses
import itertools
import json
import math
import pickle
import random
import subprocess
import sys

import numpy as np
import pytest

import hwstore
from hwstore import Point, Position
from hwstore.base.network import FERRY, ROUNDABOUT
from hwstore.formats import read_edges
from tests.oracle import grid
from tests.roadmap.brute import Map
from tests.turning import TurningOracle

# In thousandths of a degree at the equator. The ring runs anticlockwise from its west: 5, 6, 7, 8.
VERTICES = {1: (0, 0), 2: (0, 1), 3: (1, 1), 4: (1, 2), 5: (3, 2), 6: (4, 1), 7: (5, 2), 8: (4, 3)}
VERTICES |= {9: (4, 0), 10: (6, 2), 11: (4, 4), 12: (4, 9), 13: (4, 10), 14: (2, 1), 15: (1, 3)}
# Source, target, whether it is two-way, street and kind.
EDGES = {
    1: (1, 2, True, "High Street", 0),
    2: (3, 2, True, "High Street", 0),
    3: (3, 4, True, "High Street", 0),
    4: (4, 5, True, "Mill Lane", 0),
    **{5 + k: (5 + k, 5 + (k + 1) % 4, False, None, ROUNDABOUT) for k in range(4)},
    9: (6, 9, True, "South Road", 0),
    10: (10, 7, False, "Way In", 0),
    11: (8, 11, True, "Quay", 0),
    12: (11, 12, True, "Lake Line", FERRY),
    13: (12, 13, True, None, 0),
    14: (3, 14, True, "Yard", 0),
    15: (4, 15, True, "High Street", 0),
}


@pytest.fixture
def town(module_store):
    rows = [
        (edge, source, target, 10, 10 if both else -1) for edge, (source, target, both, *_) in EDGES.items()
    ]
    nodes = [{"id": vertex, "x": x / 1000, "y": y / 1000} for vertex, (x, y) in VERTICES.items()]
    network = read_edges(rows, nodes=nodes, turns=[([3, 4], 5)])
    network.edges.attributes["street"] = [edge[3] for edge in EDGES.values()]
    network.edges.kinds = np.array([edge[4] for edge in EDGES.values()])
    return module_store._import("town", lambda: network, True, "fast", None)


def told(way):
    return [(step.instruction, pytest.approx(step.cost)) for step in way.steps]


def test_steps_tell_of_streets_real_turns_roundabouts_and_ferries(town):
    way = town.directions(Point(-0.0001, 0.0005), 13)
    assert told(way) == [
        ("Head north on High Street", 15),  # round a bend that offers no choice
        ("Turn left onto High Street", 10),
        ("Turn right onto Mill Lane", 15),
        ("At the roundabout, take exit 2 onto Quay", 40),  # a way in is no exit
        ("Take the ferry (Lake Line)", 10),
        ("Go straight on", 10),
        ("Arrive", 0),
    ]
    left = way.steps[1]
    assert (left.turn, left.location, left.edges, left.line) == (
        "left",
        (0.001, 0.001),
        [3],
        [(0.001, 0.001), (0.001, 0.002)],
    )
    assert (left.bearing_before, left.bearing_after) == pytest.approx((90, 0))
    assert (way.line[0], way.line[-1], way.end) == ((0, 0.0005), (0.004, 0.01), 13)


def test_steps_follow_the_choices_that_edits_make(town):
    def exit_taken():
        return town.directions(4, 11).steps[1].exit

    assert exit_taken() == 2
    with town.edit() as edit:
        edit.close_edge(9)
    assert exit_taken() == 1
    with town.edit() as edit:
        edit.add_edge(99, 7, 10, cost=1)
    assert exit_taken() == 2
    with town.edit() as edit:
        edit.add_edge(98, 7, 10, cost=2)  # which is no arc of the hierarchy
    assert exit_taken() == 3
    with town.edit() as edit:
        edit.remove_edge(98)
    assert exit_taken() == 2


def test_stops_and_routes_that_end_on_a_roundabout(town):
    way = town.directions(4, Position(6, 0.5), via=[Position(15, 0.5)])
    assert [step.turn for step in way.steps] == ["depart", "stop", "depart", "left", "roundabout", "arrive"]
    assert (way.steps[4].instruction, way.edges) == ("Enter the roundabout", [15, 15, 4, 5, 6])
    assert way.via == [Position(15, 0.5, 0.001, 0.0025, 0)]


@pytest.mark.parametrize("place", [2, Point(0, 0.001), Position(1, 0.25)])
def test_a_route_may_go_nowhere(town, place):
    way = town.directions(place, place)
    assert (way.cost, way.metres, len(way.line), len(set(way.line))) == (0, 0, 2, 1)
    assert [step.turn for step in way.steps] == ["depart", "arrive"]


def test_directions_are_a_value_of_their_revision(town):
    way, twin = town.directions(1, 13), town.directions(1, 13)
    expected = dataclasses.asdict(twin)
    with town.edit() as edit:
        edit.move_vertex(2, lon=-0.01, lat=0.01)
        edit.remove_edge(14)
    assert pickle.loads(pickle.dumps(way)) == twin != town.directions(1, 13)
    assert dataclasses.asdict(way) == expected
    with pytest.raises(dataclasses.FrozenInstanceError):
        way.cost = 0
    feature = json.loads(json.dumps(way.__geo_interface__))
    assert feature["geometry"] == {"type": "LineString", "coordinates": [*map(list, way.line)]}
    assert feature["properties"]["metres"] == way.metres


def test_directions_need_no_coordinates(module_store):
    graph = module_store.import_edges("bare", [("a", "x", "y", 4), ("b", "y", "z", 8)], replace=True)
    way = graph.directions(Position("a", 0.25), "z")
    assert (way.cost, way.metres, way.line, way.edges) == (11, None, None, ["a", "b"])
    assert (way.start, way.end, way.__geo_interface__["geometry"]) == (Position("a", 0.25), "z", None)
    assert [(step.turn, step.cost, step.metres) for step in way.steps] == [
        ("depart", 11, None),
        ("arrive", 0, None),
    ]
    assert graph.directions("z", "x") is None
    with pytest.raises(hwstore.UnknownVertexError):
        graph.directions("z", 77, via=["x"])


@pytest.mark.parametrize("west", [9.5, 179.998])
def test_lines_and_steps_add_up_to_a_cheapest_route(module_store, west):
    pick, rows, ground = random.Random(west), grid(5, one_way=0.1), Map()
    oracle, graph = (
        TurningOracle(rows, u_turn_cost=2),
        module_store.import_edges("bent", [], u_turn_cost=2, replace=True),
    )

    def near(x, y):
        return math.remainder(west + (x + pick.random() / 2) / 1000, 360), 60 + (y + pick.random() / 2) / 1000

    ground.vertices = {vertex: near(vertex % 5, vertex // 5) for vertex in range(25)}
    with graph.edit() as edit:
        for edge, source, target, *costs in rows:
            bends = [near(source % 5, source // 5) for _ in range(pick.randrange(3))]
            ground.edges[edge] = source, target
            ground.shapes[edge] = [ground.vertices[source], *bends, ground.vertices[target]]
            edit.add_edge(edge, source, target, *costs, shape=ground.shapes[edge], street=pick.choice("AAB"))
        for _ in range(12):
            path, cost = oracle.random_path(pick, 2), pick.choice([1, 3, math.inf])
            edit.set_turn(path, cost), oracle.set_turn(path, cost)
    for _ in range(60):
        start, stop, end = (Point(*near(pick.uniform(0, 4), pick.uniform(0, 4))) for _ in range(3))
        way = graph.directions(start, end, via=[stop] * pick.randrange(2))
        places = [way.start, *way.via, way.end]
        assert way.cost == pytest.approx(sum(itertools.starmap(oracle.distance, itertools.pairwise(places))))
        assert sum(step.cost for step in way.steps) == pytest.approx(way.cost)
        assert [edge for step in way.steps for edge in step.edges] == way.edges
        assert (way.line[0], way.line[-1]) == ((way.start.lon, way.start.lat), (way.end.lon, way.end.lat))
        for each in (way, *way.steps):
            drawn = sum(itertools.starmap(ground.metres, itertools.pairwise(each.line)))
            assert drawn == pytest.approx(each.metres, abs=0.01)
        joined = [point for point, _ in itertools.groupby(point for step in way.steps for point in step.line)]
        assert joined == [point for point, _ in itertools.groupby(way.line)]
        assert all(graph.edge(edge).street == step.street for step in way.steps for edge in step.edges)


def test_steps_are_made_without_the_compiler():
    script = "import sys, hwstore.maps.directions; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
