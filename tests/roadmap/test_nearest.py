import math
import random

import numpy as np
import psycopg
import pytest

import hwstore
from hwstore import Point, Position
from hwstore.engine.read.request import Approach
from hwstore.roadmap.layout import LOADED
from tests import spies
from tests.roadmap.brute import Map, nearest

# A centre and a half-width.
WORLDS = {
    "town": (9.5, 47.1, 0.02),
    "origin": (0, 0, 0.02),
    "antimeridian": (180, -17, 0.05),
    "pole": (30, 89.99, 0.03),
    "globe": (0, 0, 180),
    "projected": (2_600_000, -1_200_000, 3000),
    "projected unit square": (0.5, 0.5, 0.5),
}


class World(Map):
    def __init__(self, name):
        super().__init__(not name.startswith("projected"))
        self.pick, (*self.centre, self.width) = random.Random(name), WORLDS[name]
        for edge in range(40):
            self.vertices[2 * edge] = start = self.somewhere()
            self.vertices[2 * edge + 1] = self.somewhere(
                start, self.pick.choice([0, 0.001, 0.02, 0.02, 0.02, 1])
            )
            self.edges[edge] = (
                2 * edge,
                self.pick.choice([2 * edge + 1] * 4 + [self.pick.randrange(2 * edge + 1)]),
            )

    def somewhere(self, centre=None, scale=1):
        x, y = (each + self.pick.uniform(-1, 1) * self.width * scale for each in centre or self.centre)
        return (math.remainder(x, 360), max(-90, min(y, 90))) if self.geographic else (x, y)

    def change(self, edit):
        edge, vertex = self.pick.choice(sorted(self.edges)), self.pick.choice(sorted(self.vertices))
        kind = self.pick.choice(["move", "add", "reshape", "remove", "close"])
        if kind == "move":
            self.vertices[vertex] = self.somewhere()
            edit.move_vertex(vertex, *self.vertices[vertex])
        elif kind == "close":
            (edit.reopen_edge if edge in self.closed else edit.close_edge)(edge)
            self.closed ^= {edge}
        elif kind != "add":
            edit.remove_edge(edge)
            self.closed.discard(edge)
            del self.edges[edge]
        if kind in ("add", "reshape"):
            edge = edge if kind == "reshape" else max(self.edges) + 1
            ends = self.edges[edge] = vertex, self.pick.choice(sorted(self.vertices))
            bends = [self.somewhere() for _ in range(self.pick.randrange(4))]
            self.shapes[edge] = [self.vertices[ends[0]], *bends, self.vertices[ends[1]]]
            edit.add_edge(edge, *ends, cost=1, shape=self.shapes[edge])

    def check_some(self, view):
        for scale in (1, 1, 1, 0.1, 5, 300):
            self.check(view, self.somewhere(scale=scale), self.pick.choice([1, 3, 100]))


@pytest.mark.parametrize("name", WORLDS)
@pytest.mark.parametrize("cache_bytes", [0, 1 << 26])
def test_points_land_on_the_nearest_spots_through_edits(module_url, name, cache_bytes):
    world = World(name)
    with hwstore.connect(module_url, cache_bytes=cache_bytes) as store:
        graph = world.imported(store)
        for _ in range(4):
            world.check_some(graph)
            with graph.edit() as edit:
                for _ in range(5):
                    world.change(edit)
            assert graph.verify() == []
        graph.rebuild()
        world.check_some(graph)
        assert graph.verify() == []


@pytest.fixture
def grid(module_store):
    return Map().add_grid(0, 5, 9.5, 47.1).imported(module_store, {0: (1, -1)})


def test_a_snapshot_lands_on_the_roads_of_its_revision(grid):
    with grid.snapshot() as before:
        assert before.locate(9.5005, 47.0999).edge == 0
        with grid.edit() as edit:
            edit.add_edge(900, 0, 1, cost=1, shape=[(9.5, 47.1), (9.5005, 47.0999), (9.501, 47.1)])
        assert grid.locate(9.5005, 47.0999) == Position(900, pytest.approx(0.5), 9.5005, 47.0999, 0)
        assert before.locate(9.5005, 47.0999).edge == 0


def test_a_shape_far_from_its_vertices_is_refused(grid):
    for shape, complaint in (
        ([(47.1, 9.5), (47.1, 9.6)], "edge 900 .* vertex 0.*swapped"),
        ([(19.5, 47.1), (19.6, 47.1)], "km from vertex 0. Check"),
    ):
        with pytest.raises(hwstore.InputError, match=complaint), grid.edit() as edit:
            edit.add_edge(900, 0, 900, cost=1, shape=shape)


def test_a_bare_coordinate_is_told_of_point(grid):
    for given in ((9.5, 47.1), [9.5, 47.1], np.array([9.5, 47.1]), tuple(np.array([9.5, 47.1]))):
        with pytest.raises(hwstore.UnknownVertexError, match=r"hwstore\.Point\(lon, lat\)"):
            grid.directions(given, 0)


def test_a_point_on_a_vertex_is_that_vertex(grid):
    for vertex in range(25):
        at = grid.vertex(vertex)
        assert grid.locate(at.lon, at.lat).fraction in (0, 1)
        assert grid.directions(Point(at.lon, at.lat), vertex).edges == []


def test_costs_and_closures_leave_the_index_alone(grid, module_url):
    with psycopg.connect(module_url, autocommit=True) as connection:
        versions = "SELECT ctid, xmin FROM hwstore.tile_rows"
        before = connection.execute(versions).fetchall()
        with grid.edit() as edit:
            edit.close_edge(0)
            edit.set_cost(2, cost=1e15)  # which takes a new tick, and so a rebuild
        assert connection.execute(versions).fetchall() == before != []
    assert grid.locate(9.5004, 47.1).edge == 1


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        ("DELETE FROM hwstore.tile_rows", "is not in the index"),
        ("UPDATE hwstore.tile_rows SET x = x + 1000", "wrong tile"),
        ("UPDATE hwstore.tile_rows SET edges[1] = 12345", "does not lie"),
        ("UPDATE hwstore.tile_rows SET west = '{}'", "one box for each"),
    ],
)
def test_verify_finds_a_damaged_index_and_a_rebuild_mends_it(grid, module_url, damage, complaint):
    with psycopg.connect(module_url) as connection:
        connection.execute(damage)
    assert complaint in " ".join(grid.verify())
    grid.rebuild()
    assert grid.verify() == []


def test_many_points_take_a_few_statements(module_store):
    graph, pick = Map().add_grid(0, 20, 9.5, 47.1).imported(module_store), random.Random(0)
    lons, lats = ([start + pick.random() / 50 for _ in range(500)] for start in (9.5, 47.1))
    with spies.traffic() as cold:
        found = graph.locate(lons, lats)
    with spies.traffic() as warm:
        assert graph.locate(lons, lats) == found
    assert (cold.statements < 30, warm.statements) == (True, 1)
    assert found[:20] == [*map(graph.locate, lons[:20], lats[:20])]


def test_a_small_graph_that_is_warm_gives_directions_from_memory(grid):
    grid.warm()
    with grid.snapshot() as view, spies.traffic() as sent:
        assert view.directions(Point(9.5035, 47.104), Point(9.5, 47.1025)).steps
        assert sent.statements == 0


def test_a_bearing_chooses_the_road_and_the_heading(grid):
    beside = 9.5015, 47.1001
    assert [nearest(grid, Approach(*beside, 500, bearing, 20), 1)[0].edge for bearing in (80, 275)] == [2, 2]
    assert nearest(grid, Approach(*beside, 500, 350, 20), 1)[0].edge in (3, 5)
    assert nearest(grid, Approach(9.5005, 47.1, 500, 270, 20), 1)[0].edge == 2  # edge 0 runs only east
    assert [grid.distance(Approach(*beside, 500, bearing, 20), 2) for bearing in (90, 270)] == pytest.approx(
        [0.5, 1.5]
    )


def test_errors_name_the_coordinates_and_their_place(grid, module_store):
    near = Point(9.5, 47.1)
    with pytest.raises(
        hwstore.UnknownVertexError, match=r"targets\[1\].*47\.1, latitude 9\.5.*seem to be swapped"
    ):
        grid.matrix([near], [3, Point(47.1, 9.5)])
    with pytest.raises(hwstore.UnknownVertexError, match=r"within 10 m.*around 9\.50"):
        grid.locate(9.49, 47.1, max_metres=10)
    with pytest.raises(hwstore.InputError, match=r"via\[0\].*-120.*swapped"):
        grid.directions(near, near, via=[Point(40, -120)])
    with pytest.raises(hwstore.InputError, match=r"points\[1\].*NaN"):
        grid.locate([9.5, math.nan], [47.1, 47.1])
    with pytest.raises(hwstore.InputError, match="2 longitudes and 1 lat"):
        grid.locate([9.5, 9.5], [47.1])
    with pytest.raises(hwstore.InputError, match="no edge with coordinates"):
        module_store.import_edges("bare", [(1, 1, 2, 1)], replace=True).distance(near, 2)


def test_a_point_on_another_continent_reads_only_the_roads_that_face_it(module_url):
    world = Map().add_grid(0, 60, 9.5, 47.1)
    with hwstore.connect(module_url) as store:
        graph = world.imported(store)
        for point in ((-74.0, 40.7), (151.2, -33.9), (-170.5, -40.0), (10.5, 47.13)):
            world.check(graph, point, 1)
        assert 0 < (graph._shared.latest.roads.edges["state"] == LOADED).sum() < len(world.edges) / 3


@pytest.mark.parametrize("cache_bytes", [0, 200_000, 1 << 26])
def test_a_search_of_all_roads_is_right_and_keeps_to_the_budget(module_url, cache_bytes):
    world = Map().add_grid(0, 60, 9.5, 47.1)
    with hwstore.connect(module_url, cache_bytes=cache_bytes) as store:
        graph = world.imported(store)
        with graph.edit() as edit:
            edit.add_edge(99_999, 59 * 60 + 58, 58 * 60 + 59, cost=1)
        across = [Approach(9.5, 47.1, bearing=145, tolerance=20)] * 40
        assert {spot.edge for spot in graph.table(across, [0]).sources} == {99_999}
        assert graph._shared.latest.nbytes <= cache_bytes
