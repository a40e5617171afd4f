"""Ranks, twins, the speeds of segments and closures, against trying everything."""

import itertools
import math
import warnings
from collections import Counter

import psycopg
import pytest

import hwstore
from hwstore import Point, Position
from hwstore.engine.read import distances
from hwstore.maps import reach
from tests.roadmap.brute import Map
from tests.storage.functions.towns import Town


@pytest.fixture(scope="module")
def sql(module_url, module_store):
    with psycopg.connect(module_url, autocommit=True) as connection:
        yield connection


def expected_way(town, ends):
    """The route, and for each end its candidate and whether a closure moved it."""
    landings = [(town.candidates(point)[0], False) for point in ends]
    if not town.route(*(town.place(*each[1:3]) for each, _ in landings)):
        landings = [town.off_scraps(*each) for each in zip(ends, (True, False), strict=True)]
    return town.route(*(town.place(*each[1:3]) for each, _ in landings)), landings


@pytest.mark.parametrize("cache_bytes", [1 << 26, 0])
def test_ways_and_warnings_in_towns_with_scraps(module_url, module_store, sql, cache_bytes):
    seen = Counter()
    for seed in range(4 if cache_bytes else 2):
        town = Town(seed)
        town.store_in(module_store, sql, "town")
        points = town.points(24)
        with hwstore.connect(module_url, cache_bytes=cache_bytes) as store:
            graph = store.graph("town")
            with warnings.catch_warnings(action="ignore", category=hwstore.CutOffWarning):
                table = graph.table(*[[Point(*each) for each in points]] * 2)
            for row, column in (*itertools.pairwise(range(24)), *itertools.pairwise(range(23, -1, -1))):
                ends = points[row], points[column]
                expected, landings = expected_way(town, ends)
                with warnings.catch_warnings(record=True, action="always") as heard:
                    way = graph.directions(*(Point(*each) for each in ends))
                assert len(heard) == sum(is_cut for _, is_cut in landings)
                assert table.costs[row, column] == pytest.approx(expected[0] if expected else math.inf)
                seen["cut off"] += len(heard)
                if expected:
                    assert (way.cost, way.metres, way.edges) == (
                        *map(pytest.approx, expected[:2]),
                        expected[2],
                    )
                    assert table.metres[row, column] == pytest.approx(way.metres)
                    assert [way.start.cut_off, way.end.cut_off] == [
                        each != town.candidates(point)[0]
                        for point, (each, _) in zip(ends, landings, strict=True)
                    ]
                    assert sum(map(math.dist, way.line, way.line[1:])) == pytest.approx(way.metres)
                    seen["direct"] += len(way.edges) == 1
                else:
                    assert way is None
    assert min(seen.values()) > 2


@pytest.mark.parametrize("seed", range(3))
def test_ways_in_towns_with_turns(module_store, sql, seed):
    town, routed = Town(seed, has_turns=True), 0
    town.store_in(module_store, sql, "town")
    for ends in itertools.pairwise(town.points(60)):
        if expected := town.route(*(town.place(*town.candidates(point)[0][1:3]) for point in ends)):
            way = module_store.graph("town").directions(*(Point(*each) for each in ends))
            assert (way.cost, way.edges) == (pytest.approx(expected[0]), expected[2])
            routed += 1
    assert routed > 20


@pytest.mark.filterwarnings("ignore::hwstore.CutOffWarning")
@pytest.mark.parametrize("seed", range(2))
def test_the_streets_that_are_reached_cost_what_a_route_to_them_does(module_store, sql, seed):
    town = Town(seed, has_turns=bool(seed))
    town.store_in(module_store, sql, "town")
    graph, checked = module_store.graph("town"), 0
    for point, is_inbound in itertools.product(town.points(4), (False, True)):

        def streets(reader, point=point, is_inbound=is_inbound):
            centre = distances.centre(reader, Point(*point), is_inbound)
            return reader.lander.as_landed(centre)[0], *reach._streets(reader, centre, 1e9, is_inbound)

        centre, edges, (lines, costs, *_) = graph._ask(streets)
        for edge, (x, y), both in zip(
            edges.repeat(lines.counts).tolist(), lines.points.tolist(), costs, strict=True
        ):
            if (x, y) in town.line(edge)[1:-1]:
                ends = (centre, Position(edge, town.fraction(edge, (x, y))))[:: -1 if is_inbound else 1]
                assert both.min() == pytest.approx(graph.distance(*ends))
                checked += both.min() < math.inf
    assert checked > 100


def test_a_located_position_is_the_street_and_a_bare_one_the_edge(store):
    nodes = {1: (9.5, 47.1), 2: (9.51, 47.1)}
    graph = store.import_edges("g", [(1, 1, 2, 1000), (2, 2, 1, 1000)], nodes=nodes)
    west, east = graph.locate([9.504, 9.505], [47.1, 47.1])
    assert [graph.distance(west, east), graph.distance(east, west)] == pytest.approx([100, 100])
    way = graph.directions(east, west)
    assert (way.edges, way.start.edge, way.end.edge, way.end.fraction) == ([2], 2, 2, pytest.approx(0.6))
    assert graph.directions(east, 1, avoid=[1]).cost == pytest.approx(500)
    assert graph.distance(Position(1, 0.5), Position(1, 0.4)) == pytest.approx(1900)


def test_a_hamlet_that_a_closure_cuts_off_is_told(store):
    world = Map().add_grid(0, 16, 9.5, 47.1).add_grid(1000, 2, 9.519, 47.1)
    world.edges[5000] = 15, 1000
    graph, hamlet = world.imported(store), Point(9.5195, 47.1001)
    assert not graph.directions(0, hamlet).end.cut_off
    with pytest.warns(hwstore.CutOffWarning, match=r"9\.5195, 47\.1001.* 341 m"):
        assert graph.directions(0, hamlet, avoid=[5000]).end.cut_off
    with graph.edit() as edit:
        edit.close_edge(5000)
    for ask in (
        lambda: graph.distance(0, hamlet),
        lambda: graph.matrix([hamlet], [0]),
        lambda: graph.closest(0, [hamlet]),
        lambda: graph.within(hamlet, 5),
        lambda: graph.locate(hamlet.lon, hamlet.lat),
    ):
        with pytest.warns(hwstore.CutOffWarning) as heard:
            ask()
        assert heard[0].filename == __file__
