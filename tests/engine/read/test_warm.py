"""max_staleness and warm()."""

import io
import math
import pickle
import subprocess
import sys
import time

import numpy as np
import psycopg
import pytest

import hwstore
from hwstore.hierarchy.search import funnel_cache, sweep
from hwstore.storage import commits
from tests.oracle import Oracle, grid
from tests.spies import traffic

LINE = [(edge, edge - 1, edge, 10) for edge in range(1, 41)]


@pytest.fixture
def lax(store, url):
    """A warm reader whose last check stays good for an hour."""
    store.import_edges("g", LINE)
    with hwstore.connect(url, max_staleness=3600) as lax_store:
        graph = lax_store.graph("g")
        assert graph.distance(0, 20) == 200
        yield graph


@pytest.fixture
def edit_from_afar(store, monkeypatch):
    """Commit as another process would: without a word to this one."""

    def set_cost(edge, cost):
        with monkeypatch.context() as patch:
            patch.setattr(commits, "note", lambda: None)
            with store.graph("g").edit() as edit:
                edit.set_cost(edge, cost=cost)

    return set_cost


def test_a_lax_reader_skips_the_check_until_its_time_is_up(lax, edit_from_afar, monkeypatch):
    edit_from_afar(5, 11)
    with traffic() as seen:
        assert lax.distance(0, 20) == 200
    assert seen.statements == 0
    later = time.monotonic() + 3601
    with monkeypatch.context() as patch:
        patch.setattr(time, "monotonic", lambda: later)
        assert lax.distance(0, 20) == 201


def test_a_lax_reader_that_needs_a_row_moves_on_as_a_whole(lax, edit_from_afar):
    edit_from_afar(5, 11)
    edit_from_afar(39, 12)
    assert lax.distances([0, 0], [20, 39]).tolist() == [201, 393]
    assert lax.distance(0, 20) == 201


@pytest.mark.parametrize("look", ["snapshot", "revision", "info"])
def test_a_lax_reader_never_steps_back_from_what_it_has_shown(lax, edit_from_afar, look):
    edit_from_afar(5, 11)
    if look == "snapshot":
        with lax.snapshot() as view:
            assert view.revision == 2
    else:
        assert (lax.revision if look == "revision" else lax.info().revision) == 2
    assert lax.distance(0, 20) == 201


@pytest.mark.parametrize("look", ["another store", "a copy", "export", "an abandoned edit"])
def test_a_lax_reader_never_steps_back_from_what_its_process_has_seen(lax, store, edit_from_afar, look):
    edit_from_afar(5, 11)
    if look == "another store":
        assert store.graph("g").distance(0, 20) == 201
    elif look == "a copy":
        assert pickle.loads(pickle.dumps(lax)).distance(0, 20) == 201
    elif look == "export":
        lax.export(text := io.StringIO())
        assert "\n5,4,5,11" in text.getvalue()
    else:
        with pytest.raises(InterruptedError), lax.edit() as edit:
            assert edit.edge(5).cost == 11
            raise InterruptedError
    assert lax.distance(0, 20) == 201


def test_a_process_sees_its_own_commits_at_once(lax, store, url):
    for cost, graph in ((11, lax), (12, store.graph("g"))):
        with graph.edit() as edit:
            edit.set_cost(5, cost=cost)
        assert lax.distance(0, 20) == 190 + cost
    with psycopg.connect(url) as connection:
        with lax.edit(connection=connection) as edit:
            edit.set_cost(5, cost=13)
        assert lax.distance(0, 20) == 202
        connection.commit()
        assert lax.distance(0, 20) == lax.distance(0, 20) == 203
        with traffic() as seen:
            assert lax.distance(0, 20) == 203
        assert seen.statements == 0
    store.import_edges("g", [(1, 0, 20, 7)], replace=True)
    assert lax.distance(0, 20) == 7
    store.drop("g")
    with pytest.raises(hwstore.UnknownGraphError):
        lax.distance(0, 20)


def test_max_staleness_is_checked_and_survives_pickling(lax, url):
    assert pickle.loads(pickle.dumps(lax))._max_staleness == 3600
    for bad in (-1, math.nan, "1"):
        with pytest.raises(hwstore.InputError, match="max_staleness"):
            hwstore.connect(url, max_staleness=bad)


def test_after_warm_no_search_reads_a_row(store):
    rows = grid(14, seed=7)
    graph = store.import_edges("g", rows)
    graph.warm()
    with graph.snapshot() as view, traffic() as seen:
        Oracle(rows).check(view, [0, 99])
        assert len(view.within(0, math.inf)) == len(Oracle(rows).distances_from(0))
    assert seen.statements == 0
    assert store.graphs() == ["g"]


@pytest.mark.parametrize("is_level", [False, True])
def test_a_wide_within_is_swept_once_warm_and_lists_the_same(store, url, monkeypatch, is_level):
    rows = [
        (edge, source, target, edge % 2 * 50 if is_level else 1 + edge % 7, 3)
        for edge, source, target, *_ in grid(60, seed=9)
    ]
    graph, sweeps, real = store.import_edges("g", rows), [], sweep.sweep
    graph.warm()
    monkeypatch.setattr(sweep, "sweep", lambda *given: sweeps.append(1) or real(*given))
    with hwstore.connect(url, cache_bytes=1 << 27) as other:
        for added in ((10**6, 1830, 9999, 0, 0), (10**6 + 1, 9999, 0, 2, 2)):
            with graph.edit() as edit:
                edit.add_edge(*added)
            rows.append(added)
            truth = Oracle(rows).distances_from(1830)
            for limit in (sorted(truth.values())[3000], math.inf):
                assert graph.within(1830, limit) == {
                    end: cost for end, cost in truth.items() if cost <= limit
                }
                for source in (1830, hwstore.Position(rows[3000][0], 0.5)):
                    sweeps.clear()
                    swept, flooded = (
                        list(each.within(source, limit).items()) for each in (graph, other.graph("g"))
                    )
                    assert swept == flooded and len(sweeps) == 1


@pytest.mark.parametrize("rows", [[], [(1, 1, 1, 0)], [("a", "x", "y", -1, -1)]])
def test_a_graph_with_nothing_to_drive_on_can_be_warmed(store, rows):
    graph = store.import_edges("g", rows)
    graph.warm()
    assert graph.info().edges == len(rows)


WORKER = """
import sys, numpy, hwstore
from hwstore import Point, Position
from hwstore.base.kernel_cache import KernelCache

graph = hwstore.connect(sys.argv[1], cache_bytes=300_000).graph("g")
graph.warm()
load = KernelCache.load_overload
KernelCache.load_overload = lambda self, *more: print(self._function.__name__) or load(self, *more)
here, there = Point(9.0012, 47.0005), Point(9.0125, 47.011)
for cost in (1, 300):
    graph.distances(*numpy.random.default_rng(cost).integers(0, 196, (2, 3000)))
    graph.distance(0, 195), graph.route(0, 195), graph.route_geojson(3, 150), graph.within_geojson(3, 20)
    graph.matrix([0], list(range(196)) * 2), graph.matrix(list(range(196)) * 2, [0])
    graph.matrix([1, 2], [3, 4]), graph.isochrones(here, [9, 30]), graph.alternatives(here, there)
    graph.closest(here, range(196), 3), graph.within(0, 3), graph.within(Position(9, 0.5), 1e9)
    graph.locate(9.001, 47.002), graph.snap(9.001, 47.002), graph.table([here, 5], [there, 7])
    graph.directions(here, there).steps, graph.directions(here, there, via=[99]).line
    with graph.edit() as edit:
        edit.set_cost(graph.route(0, 195).edges[9], cost=cost, reverse_cost=cost)
"""


def test_after_warm_no_request_loads_a_kernel(store, url):
    ids = np.arange(196)
    nodes = {"id": ids, "lon": 9 + ids % 14 / 1000, "lat": 47 + ids // 14 / 1000}
    store.import_edges("g", grid(14, seed=8, one_way=0), nodes=nodes)
    done = subprocess.run([sys.executable, "-c", WORKER, url], capture_output=True, text=True)
    assert (done.returncode, done.stdout.split()) == (0, []), done.stderr


def test_a_graph_whose_labels_grow_too_long_does_without_them(store, monkeypatch):
    rows = [(edge, edge - 1, edge, 10, 10) for edge in range(1, 400)]
    kept = store.import_edges("kept", rows)
    kept.warm(edits=False)
    assert kept._shared.latest.funnel.label_nbytes > 0

    monkeypatch.setattr(funnel_cache, "_LONGEST_LABELS", 1)
    graph, ends = store.import_edges("g", rows), np.arange(400)
    graph.warm(edits=False)
    for _ in range(20):
        assert graph.distances(ends, ends[::-1]).tolist() == (10 * abs(2 * ends - 399)).tolist()
    with graph.edit() as edit:
        edit.set_cost(200, cost=15)
    assert graph.route(0, 399).cost == 3995
    assert graph._shared.latest.funnel.label_nbytes == 0
