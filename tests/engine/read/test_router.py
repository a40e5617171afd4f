"""Searches between seeds, against Dijkstra, while labels and selections come and go."""

import math
import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hwstore
from hwstore.engine.read import router as router_module
from hwstore.hierarchy.search.layout import UNREACHABLE
from hwstore.hierarchy.search.seeds import Seeds
from tests import strategies
from tests.oracle import Oracle, grid
from tests.spies import traffic


class Trial:
    """Random places, each a list of (node, offset), and what Dijkstra says of them."""

    def __init__(self, view, oracle, pick):
        self.router, self.scale = view._reader.router, view._reader.graph_row.ticks_per_cost
        self.oracle, self.pick, self.vertices, self._from = oracle, pick, sorted(oracle.vertices), {}

    def place(self):
        start = self.pick.randrange(len(self.vertices))
        near = self.vertices[start : start + self.pick.choice([3, 1000])]
        offsets = [0, 0, 1, 2, 3, 40, 5000]
        return [
            (self.pick.choice(near), self.pick.choice(offsets))
            for _ in range(self.pick.choice([0, 1, 1, 2, 4]))
        ]

    def ticks(self, cost):
        return round(cost * self.scale)

    def seeds(self, *places):
        nodes = np.array([node for place in places for node, _ in place], np.int64)
        ticks = np.array([self.ticks(offset) for place in places for _, offset in place], np.int64)
        return Seeds(np.cumsum([0, *map(len, places)]), nodes, ticks, np.zeros_like(ticks))

    def between(self, start, end):
        if start not in self._from:
            self._from[start] = self.oracle.distances_from(start)
        return self._from[start].get(end, math.inf)

    def cost(self, source, target):
        totals = (
            before + self.between(start, end) + after for start, before in source for end, after in target
        )
        return min(totals, default=math.inf)

    def check(self, count):
        sources, targets = ([self.place() for _ in range(count)] for _ in range(2))
        expected = np.array([[self.cost(source, target) for target in targets] for source in sources])
        starts, ends = self.seeds(*sources), self.seeds(*targets)
        lengths = self.router.distances(starts, ends)
        assert np.where(lengths == UNREACHABLE, np.inf, lengths / self.scale) == close(expected.diagonal())
        assert self.router.matrix(starts, ends) == close(expected)
        assert self.router.table(starts, ends)[0] == close(expected)
        assert self.router.matrix(self.seeds(*sources[:2]), ends) == close(expected[:2])
        assert self.router.matrix(starts, self.seeds(*targets[:2])) == close(expected[:, :2])
        nearest = np.sort(self.router.matrix(self.seeds(sources[0]), ends, 3)[0])[:3]
        assert nearest == close(np.sort(expected[0])[:3])
        self.check_via_nodes(sources[1], targets[1])

    def check_via_nodes(self, source, target):
        best = self.cost(source, target)
        limit = self.ticks(1.3 * best + 1 if best < math.inf else 9999)
        nodes, totals = self.router.via_nodes(self.seeds(source), self.seeds(target), limit)
        assert totals[:1].tolist() == ([self.ticks(best)] if best < math.inf else [])
        for node, total in zip(nodes.tolist()[:5], totals.tolist(), strict=False):
            assert (
                self.ticks(self.cost(source, [(node, 0)]) + self.cost([(node, 0)], target)) <= total <= limit
            )


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


def edit_at_random(graph, oracle, pick):
    with graph.edit() as edit:
        for _ in range(pick.choice([1, 1, 4])):
            edge, ends = pick.choice(sorted(oracle.edges)), pick.choices(sorted(oracle.vertices), k=2)
            new, costs = pick.randrange(10**6, 10**12), pick.choices([0, 1, 2, 7, 150], k=2)
            kind = pick.choice("ccccxav")
            for target in (edit, oracle):
                if kind == "c":
                    target.set_cost(edge, cost=costs[0], reverse_cost=costs[1])
                elif kind == "x":
                    target.close_edge(edge)
                else:
                    target.add_edge(new, ends[0], new if kind == "v" else ends[1], *costs)


@pytest.fixture(scope="module", autouse=True)
def _sweeps_for_small_matrices():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(router_module, "_TARGETS_PER_SWEEP", 3)
        yield


@settings(max_examples=40)
@given(strategies.tangles() | strategies.grids(), strategies.rules, st.booleans(), st.integers(0, 99))
def test_seeds_agree_with_dijkstra(module_store, rows, rule, directed, seed):
    graph = module_store.import_edges("random", rows, rule=rule, directed=directed, replace=True)
    oracle, pick = Oracle(rows, directed), random.Random(seed)
    for _ in range(2):
        with graph.snapshot() as view:
            Trial(view, oracle, pick).check(8)
        edit_at_random(graph, oracle, pick)


@pytest.mark.parametrize(
    ("costs", "directed", "budget"),
    [
        ((1,), True, 1 << 28),
        ((0, 1, 1, 2), False, 1 << 28),
        (range(1, 99), True, 1 << 28),
        (range(1, 99), True, 400_000),
        ((1, 2, 3, 5, 40, 900), True, 40_000),
    ],
)
def test_edits_spoil_every_label_and_selection_that_they_should(module_url, costs, directed, budget):
    rows, pick = grid(16, seed=3, costs=costs), random.Random(budget)
    with hwstore.connect(module_url, cache_bytes=budget) as store:
        graph, oracle = (
            store.import_edges("edited", rows, directed=directed, replace=True),
            Oracle(rows, directed),
        )
        for turn in range(8 if budget > 1 << 20 else 4):
            graph.warm()
            before = Oracle(directed=directed)
            before.edges, before.vertices, before.closed = (
                {**oracle.edges},
                {*oracle.vertices},
                {*oracle.closed},
            )
            with graph.snapshot() as old:
                edit_at_random(graph, oracle, pick)
                with graph.snapshot() as view:
                    oracle.check(view, pick.sample(sorted(oracle.vertices), 3))
                    Trial(view, oracle, pick).check(6)
                if turn % 2:
                    Trial(old, before, pick).check(6)
            assert graph._shared.latest.nbytes <= budget


def test_an_edit_of_a_side_street_leaves_distant_labels_and_costs_no_later_fetch(module_store):
    rows = [*grid(20, seed=4, costs=range(10, 99), one_way=0), (9001, 0, 9001, 1, 1)]
    graph = module_store.import_edges("kept", rows, replace=True)
    graph.warm()
    with graph.edit() as edit:
        edit.set_cost(9001, cost=2)
    with graph.snapshot() as view, traffic() as seen:
        assert np.count_nonzero(view._reader.cache.funnel.arrays.nodes["label"][:, 2]) > 380
        assert view.distance(399, 9001) == Oracle(rows).distance(399, 0) + 2
    assert seen.statements == 0


def test_threads_search_side_by_side_while_edits_go_on(module_store):
    rows = [*grid(14, seed=5), (9001, 9001, 0, 1)]
    graph, truth = module_store.import_edges("shared", rows, replace=True), Oracle(rows).distances_from(0)
    targets = list(truth) * 12
    expected = np.array([truth[target] for target in targets])

    def read():
        for _ in range(25):
            assert len(set(graph.distances([9001] * len(targets), targets) - expected)) == 1

    with ThreadPoolExecutor(3) as pool:
        readers = [pool.submit(read) for _ in range(3)]
        for cost in range(2, 12):
            with graph.edit() as edit:
                edit.set_cost(9001, cost=cost * 9 % 50)
        for reader in readers:
            reader.result()


def test_a_router_gives_copies_of_rows_whether_it_held_them_or_not(module_store):
    graph = module_store.import_edges("held", grid(20, seed=6), replace=True)
    graph.route(0, 21)
    with graph.snapshot() as view:
        router, source, asked = view._reader.router, view._reader.source, np.arange(400)
        for copied, fetch in (
            (router.upward_rows, source.upward),
            (view._reader.resident.shortcuts, source.shortcuts),
        ):
            rows = copied(asked)
            assert sorted(rows.vertex) == asked.tolist()
            np.testing.assert_equal(rows[:4], fetch(rows.vertex)[:4])


@pytest.mark.parametrize("is_warm", [False, True])
def test_the_metres_of_a_table_take_no_detour_that_costs_nothing(store, is_warm):
    """In a tree there is one route between two vertices, whatever it costs."""
    pick, rows = random.Random(0), []
    for vertex in range(1, 120):
        cost = pick.choice([0, 0, 1, 3, 9, 30])
        rows.append((vertex, pick.randrange(max(vertex - 3, 0), vertex), vertex, cost, cost))
    metres = [pick.randint(1, 99) for _ in rows]
    columns = dict(zip(("id", "source", "target", "cost", "reverse_cost"), np.array(rows).T, strict=True))
    graph = store.import_edges("g", columns | {"metres": metres})
    if is_warm:
        graph.warm(edits=False)
    by_metres = Oracle([(*row[:3], each, each) for row, each in zip(rows, metres, strict=True)])
    for source, row in enumerate(graph.table(range(120), range(120)).metres):
        assert dict(enumerate(row.tolist())) == by_metres.distances_from(source)
