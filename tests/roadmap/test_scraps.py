import math

import psycopg
import pytest

import hwstore
from hwstore import Point
from tests.roadmap.brute import Map

# Beside the grid's edge 0, with the road 900 from vertex 900 to 901 just south of it.
BESIDE, FARTHER = Point(9.5004, 47.0997), Point(9.5006, 47.0997)
TOWN = Point(9.5015, 47.102)


def with_stray_road(side):
    town = Map().add_grid(0, side, 9.5, 47.1)
    town.vertices |= {900: (9.5002, 47.0997), 901: (9.5008, 47.0997)}
    town.edges[900] = (900, 901)
    return town


def assert_queries_agree(graph, places):
    expected = [[graph.distance(start, end) for end in places] for start in places]
    table = graph.table(places, places)
    assert graph.matrix(places, places).tolist() == table.costs.tolist() == expected
    for start, costs, metres in zip(places, expected, table.metres, strict=True):
        ways = [graph.directions(start, end) for end in places]
        assert [way.cost if way else math.inf for way in ways] == costs
        assert [way.metres if way else math.inf for way in ways] == pytest.approx(metres, abs=0.1)
        assert graph.distances([start] * len(places), places).tolist() == costs
        assert [cost for _, cost in graph.closest(start, places, 9)] == sorted(filter(math.isfinite, costs))


@pytest.mark.parametrize("side", [3, 16])
@pytest.mark.parametrize("cache_bytes", [0, 1 << 26])
def test_a_stray_road_serves_only_trips_that_stay_on_it(module_url, side, cache_bytes):
    with hwstore.connect(module_url, cache_bytes=cache_bytes) as store:
        graph = with_stray_road(side).imported(store)
        assert graph.locate(BESIDE.lon, BESIDE.lat).edge == 0
        assert graph.locate(BESIDE.lon, BESIDE.lat, max_metres=10).edge == 900
        assert graph.directions(BESIDE, TOWN).start.edge == graph.directions(TOWN, BESIDE).end.edge == 0
        assert graph.directions(TOWN, TOWN, via=[BESIDE]).via[0].edge == 0
        assert graph.directions(BESIDE, FARTHER).edges == graph.directions(BESIDE, 901).edges == [900]
        assert graph.table([BESIDE], [TOWN]).sources[0].edge == 0
        assert 0 in graph.within(BESIDE, 1)
        assert_queries_agree(graph, [BESIDE, TOWN, FARTHER, 4, 901])
        with graph.edit() as edit:
            edit.add_edge(901, 901, 1, cost=1, reverse_cost=1)
        assert graph.locate(BESIDE.lon, BESIDE.lat).edge == graph.directions(BESIDE, TOWN).start.edge == 900


def test_a_one_way_stub_serves_in_its_direction(module_store):
    town = with_stray_road(16)
    town.edges[901] = (901, 1)
    graph = town.imported(module_store, {901: (1, -1)})
    assert graph.directions(BESIDE, TOWN).start.edge == 900
    assert graph.directions(TOWN, BESIDE).end.edge == graph.locate(BESIDE.lon, BESIDE.lat).edge == 0
    assert 900 in graph.within(BESIDE, 1)
    assert_queries_agree(graph, [BESIDE, TOWN, FARTHER])


def test_a_gate_makes_a_scrap(module_store):
    town = with_stray_road(16)
    town.edges[901] = (901, 1)
    graph = town.imported(module_store, turns=[([900, 901], math.inf), ([901, 900], math.inf)])
    assert 900 not in graph.directions(BESIDE, TOWN).edges + graph.directions(TOWN, BESIDE).edges
    assert graph.directions(BESIDE, FARTHER).edges == [900]


@pytest.mark.parametrize(
    ("side", "gap", "is_island"),
    [(15, 0.001, True), (3, 0.02, True), (2, 0.03, True), (2, 0.02, False), (5, 0.001, False)],
)
def test_an_island_stays_unreachable_but_a_car_park_does_not(module_store, module_url, side, gap, is_island):
    west = 9.515 + gap
    graph = Map().add_grid(0, 16, 9.5, 47.1).add_grid(1000, side, west, 47.1).imported(module_store)
    there = Point(west + 0.0015, 47.101)
    assert (graph.directions(TOWN, there) is None) == is_island
    assert (graph.locate(there.lon, there.lat).edge >= 2000) == is_island
    assert_queries_agree(graph, [TOWN, there])
    with psycopg.connect(module_url) as connection:
        located = connection.execute("SELECT edge FROM hwstore.locate('map', %s, %s)", [there.lon, there.lat])
        assert (located.fetchone()[0] >= 2000) == is_island


def test_a_tiny_graph_is_not_all_scrap(module_store):
    street = Map()
    street.vertices = {vertex: (9.5 + vertex / 1000, 47.1) for vertex in range(9)}
    street.edges = {edge: (edge, edge + 1) for edge in range(8)}
    graph = street.imported(module_store, dict.fromkeys(street.edges, (1, -1)))
    assert [graph.locate(9.5005 + edge / 1000, 47.1001).edge for edge in range(8)] == [*range(8)]
    assert graph.distance(Point(9.5065, 47.1), Point(9.5075, 47.1)) == pytest.approx(1)
    assert graph.directions(Point(9.5075, 47.1), Point(9.5065, 47.1)) is None
