"""Stops that a route passes, and coordinates that move."""

import warnings

import pytest
from starlette.testclient import TestClient

import hwstore
from hwstore.feeds import apply_file
from tests.formats.osm.extracts import STEP, extract, way
from tests.http.conftest import path
from tests.http.test_osrm import ask
from tests.roadmap.brute import Map

# A main road 1-2-3-4, and a way round its middle by 5.
NODES = {1: (9.5, 47.0), 2: (9.51, 47.0), 3: (9.52, 47.0), 4: (9.53, 47.0), 5: (9.525, 47.01)}
ROWS = [(1, 1, 2, 10), (2, 2, 3, 10), (3, 3, 4, 10), (4, 3, 5, 50), (5, 5, 4, 50)]


def duration(client, points, options=""):
    return ask(client, "route", path(*points), options)["routes"][0]["duration"]


@pytest.mark.parametrize("options", ["continue_straight=true", "waypoints=0;2"])
@pytest.mark.parametrize(
    ("ban", "stop"),
    [([1, 2, 3], (9.515, 47.0)), ([1, 2, 3], NODES[2]), ([1, 2, 3], NODES[3]), ([2, 3], NODES[3])],
)
def test_a_restriction_holds_across_a_stop_that_is_passed(store, ban, stop, options):
    store.import_edges("g", ROWS, nodes=NODES, turns=[(ban, float("inf"))])
    with TestClient(hwstore.http.app(store)) as client:
        assert duration(client, [NODES[1], stop, NODES[4]]) == 30
        assert duration(client, [NODES[1], stop, NODES[4]], options) == 120


def test_every_service_tells_of_a_coordinate_that_is_cut_off(store):
    world = Map().add_grid(0, 16, 9.5, 47.1).add_grid(1000, 2, 9.519, 47.1)
    world.edges[5000] = 15, 1000
    graph, town, hamlet = world.imported(store), (9.5, 47.1), (9.5195, 47.1001)
    questions = [
        ("route", path(town, hamlet), "skip_waypoints=true"),
        ("route", path(town, hamlet, town), "waypoints=0;2"),
        ("table", path(town, hamlet), ""),
        ("isochrone", path(hamlet), "limits=3&inbound=true"),
    ]
    with TestClient(hwstore.http.app(store)) as client, warnings.catch_warnings():
        warnings.simplefilter("error", hwstore.CutOffWarning)
        assert not any("cut_off" in ask(client, *each) for each in questions)
        with graph.edit() as edit:
            edit.close_edge(5000)
        assert [ask(client, *each)["cut_off"] for each in questions] == [[1], [1], [1], [0]]
        plan = client.get(f"/map/plan?graph=map&from={path(town)}&to={path(hamlet)}").json()
        assert plan["ways"][0]["cutOff"] == [False, True]


def test_snapping_to_any_road_takes_a_tunnel(store):
    graph = Map().add_grid(0, 2, 9.5, 47.1).imported(store)
    with graph.edit() as edit:
        edit.set_tags(0, add=["tunnel"])
    with TestClient(hwstore.http.app(store)) as client:
        replies = [ask(client, "nearest", path((9.5005, 47.1)), each) for each in ("", "snapping=any")]
    assert [round(reply["waypoints"][0]["distance"]) for reply in replies] == [38, 0]


def test_annotations_give_a_jam_to_its_own_segment(store, tmp_path):
    (tmp_path / "map.osm").write_text(extract(way(1, [1, 2, 3, 4, 5])))
    (tmp_path / "speeds.csv").write_text("4,5,2\n")
    with store.import_file("jam", tmp_path / "map.osm").edit() as edit:
        apply_file(edit, tmp_path / "speeds.csv", format="osrm")
    with TestClient(hwstore.http.app(store)) as client:
        (route,) = ask(client, "route", path((0.0025, 0), (0.0045, 0)), "annotations=true")["routes"]
    usual, jammed, told = 3.6 * STEP / 25, 3.6 * STEP / 2, route["legs"][0]["annotation"]
    assert told["duration"] == pytest.approx([usual / 2, usual, jammed / 2], 1e-3)
    assert (told["nodes"], route["duration"]) == (
        [2, 3, 4, 5],
        pytest.approx(sum(told["duration"]), abs=0.01),
    )
