import itertools
import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hwstore
from hwstore.hierarchy import slots
from hwstore.hierarchy.search import funnel_cache
from hwstore.roadmap import connect, loaded, search
from tests import strategies
from tests.oracle import Oracle, grid
from tests.spies import traffic

STREETS = grid(30, seed=1)


@pytest.fixture(scope="module")
def roads(module_store):
    return module_store.import_edges("roads", STREETS)


@settings(max_examples=120)
@given(strategies.tangles() | strategies.grids(), strategies.rules, st.booleans())
def test_answers_agree_with_dijkstra(module_store, rows, rule, directed):
    graph = module_store.import_edges("random", rows, rule=rule, directed=directed, replace=True)
    oracle = Oracle(rows, directed)
    sources = sorted(oracle.vertices)[:: 1 + len(oracle.vertices) // 8]
    with graph.snapshot() as view:
        oracle.check(view, sources)
        for source in sources[:2]:
            truth = oracle.distances_from(source)
            limit = sorted(truth.values())[len(truth) // 2]
            assert view.within(source, limit) == {
                vertex: cost for vertex, cost in truth.items() if cost <= limit
            }
    assert graph.verify() == []


@pytest.mark.parametrize("costs", [(1,), (0, 1, 1, 2), range(1, 99)])
def test_remembered_search_spaces_keep_answers_exact(module_store, costs):
    rows = grid(24, seed=2, costs=costs)
    graph, oracle = module_store.import_edges("labelled", rows, replace=True), Oracle(rows)
    pick = random.Random(0)
    for _ in range(4):
        with graph.snapshot() as view:
            oracle.check(view, pick.sample(range(24 * 24), 6), routes=40)
        assert graph._shared.latest.funnel.arrays.nodes["label"].any()
        with graph.edit() as edit:
            for edge in graph.route(24 * 12, 24 * 13 - 1).edges[8:14:2]:
                edit.set_cost(edge, cost=150, reverse_cost=150)
                oracle.set_cost(edge, cost=150, reverse_cost=150)


@pytest.mark.parametrize("budget", [0, 30_000, 300_000])
def test_a_small_cache_stays_exact_and_within_its_budget(roads, module_url, budget):
    with hwstore.connect(module_url, cache_bytes=budget) as store:
        graph = store.graph("roads")
        Oracle(STREETS).check(graph, [0, 465])
        assert graph._shared.latest.nbytes <= budget


def test_opening_reads_nothing_and_a_short_route_little(roads, module_url):
    with hwstore.connect(module_url) as store, traffic() as seen:
        graph = store.graph("roads")
        assert seen.hierarchy_rows == 0
        assert graph.route(0, 31).cost == Oracle(STREETS).distance(0, 31)
        assert 0 < seen.hierarchy_rows < 90


def test_a_warm_query_takes_one_round_trip_and_none_in_a_snapshot(roads):
    expected = roads.route(0, 899)
    with traffic() as seen:
        assert roads.distance(0, 899) == expected.cost
    assert seen.statements == 1
    with roads.snapshot() as view, traffic() as seen:
        assert view.route(0, 899).cost == view.distance(0, 899) == expected.cost
    assert seen.statements == 0


def test_a_vertex_is_no_distance_from_itself(roads):
    assert roads.distance(7, 7) == 0.0
    assert roads.route(7, 7) == hwstore.Route(0.0, [7], [])
    assert roads.within(7, 0) == {7: 0.0}


def test_a_route_through_stops_joins_its_legs(roads):
    oracle = Oracle(STREETS)
    route = roads.route(0, 899, via=[29, 870])
    assert route.cost == oracle.walk(route) == sum(map(oracle.distance, (0, 29, 870), (29, 870, 899)))
    assert route.vertices.index(29) < route.vertices.index(870)


def test_closest_leaves_out_repeats_and_the_unreachable(store):
    graph = store.import_edges("g", [(1, 1, 2, 5), (2, 1, 3, 2), (3, 4, 1, 1)])
    assert graph.closest(1, [2, 4, 3, 3], k=9) == [(3, 2.0), (2, 5.0)]
    assert graph.closest(1, iter([2, 3])) == [(3, 2.0)]
    assert graph.closest(1, []) == []
    assert graph.distance(1, 4) == math.inf
    assert graph.route(1, 2, via=[4]) is None
    assert graph.within(1, math.inf) == {1: 0.0, 3: 2.0, 2: 5.0}


def test_lists_of_vertices_come_in_many_forms(roads):
    expected = [roads.distance(3, 800), roads.distance(4, 801)]
    for form in (
        list,
        tuple,
        iter,
        np.array,
        lambda ids: np.array(ids, np.uint16),
        lambda ids: map(str, ids),
    ):
        assert roads.distances(form([3, 4]), form([800, 801])).tolist() == expected
    assert roads.distance(np.int32(3), 800.0) == expected[0]
    assert roads.matrix([], [1, 2]).shape == (0, 2)
    assert roads.matrix([1, 1], []).shape == (2, 0)


@pytest.mark.parametrize("stranger", [900, -1, 2**63, 10**30, "nowhere"])
def test_an_unknown_vertex_is_named_by_every_query(roads, stranger):
    queries = [
        lambda: roads.distance(0, stranger),
        lambda: roads.distance(stranger, stranger),
        lambda: roads.route(stranger, 0),
        lambda: roads.distances([0, 1], [1, stranger]),
        lambda: roads.matrix([0], [stranger]),
        lambda: roads.within(stranger, 1),
        lambda: roads.closest(0, [1, stranger]),
        lambda: roads.vertex(stranger),
    ]
    for query in queries:
        with pytest.raises(hwstore.UnknownVertexError, match=str(stranger)):
            query()


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        (lambda graph: graph.distance(1.5, 2), "1.5"),
        (lambda graph: graph.distance(True, 2), "True"),
        (lambda graph: graph.distance(None, 2), "missing"),
        (lambda graph: graph.distances([1, 2], [3]), "2 sources and 1 targets"),
        (lambda graph: graph.matrix(1, [3]), "list of vertices"),
        (lambda graph: graph.matrix(np.zeros(20_000, int), np.zeros(20_000, int)), "limit"),
        (lambda graph: graph.within(1, math.nan), "NaN"),
        (lambda graph: graph.within(1, -1), "at least 0"),
        (lambda graph: graph.closest(1, [2], k=-1), "k must"),
        (lambda graph: graph.snap(lon=9, lat=47), "no coordinates"),
    ],
)
def test_a_bad_argument_is_explained(roads, query, cause):
    with pytest.raises(hwstore.InputError, match=cause):
        query(roads)


def test_an_empty_graph_has_no_levels_and_no_vertices(store):
    graph = store.import_edges("empty", [])
    assert (graph.info().levels, graph.info().vertices, graph.verify()) == ([], 0, [])
    with pytest.raises(hwstore.UnknownVertexError):
        graph.distance(1, 1)


def test_names_stand_for_ids_both_ways(store):
    graph = store.import_edges("towns", [("A1", "Zürich", "O'Hare", 2), (7, "O'Hare", 5, 3)])
    assert graph.route("Zürich", 5) == (5.0, ["Zürich", "O'Hare", 5], ["A1", 7])
    assert graph.within("O'Hare", 9) == {"O'Hare": 0.0, 5: 3.0}
    assert graph.closest("Zürich", ["5", "O'Hare"]) == [("O'Hare", 2.0)]
    assert graph.edge("A1").target == "O'Hare"
    with graph.edit() as edit:
        edit.remove_vertex("O'Hare")
        edit.add_edge("B2", "Zürich", "Bern", 1)
        edit.add_edge("A1", "Bern", 5, 1)
    assert graph.route("Zürich", 5) == (2.0, ["Zürich", "Bern", 5], ["B2", "A1"])
    with pytest.raises(hwstore.UnknownVertexError, match="O'Hare"):
        graph.distance("Zürich", "O'Hare")


def test_a_snapshot_answers_only_while_open(roads):
    with roads.snapshot() as view:
        assert view.revision == roads.revision
    with pytest.raises(hwstore.HwstoreError, match="not open"):
        view.distance(0, 1)


def test_an_integer_that_is_added_later_is_not_taken_for_a_name(store):
    graph = store.import_edges("g", [(1, 1, 2, 5), (2, 2, 3, 5), (3, 1, "yard", 1)])
    with graph.edit() as edit:
        edit.add_edge("ramp", 1, "depot", 1)
    with graph.edit() as edit:
        for new in (4, 5):
            edit.add_edge(new, new, 3, 1)
    assert graph.route(1, 3) == (10.0, [1, 2, 3], [1, 2])


@pytest.mark.parametrize(
    ("module", "kernel"),
    [
        (slots, "_assign"),
        (funnel_cache, "_place"),
        (search, "flood"),
        (connect, "connect"),
        (loaded.Pool, "add"),
    ],
)
def test_an_interrupt_as_a_kernel_returns_leaves_no_wrong_answer(
    roads, module_url, monkeypatch, module, kernel
):
    original, calls, oracle = getattr(module, kernel), itertools.count(), Oracle(STREETS)

    def interrupted(*arguments):
        result = original(*arguments)
        if next(calls) == 4:
            raise KeyboardInterrupt
        return result

    monkeypatch.setattr(module, kernel, interrupted)
    with hwstore.connect(module_url) as store:
        graph = store.graph("roads")
        with pytest.raises(KeyboardInterrupt):
            graph.directions(0, 899), graph.within(465, 40), graph.within(465, 400)
        assert graph.within(5, 9) == {
            vertex: cost for vertex, cost in oracle.distances_from(5).items() if cost <= 9
        }
        oracle.check(graph, [0, 465])
