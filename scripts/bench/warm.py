"""Every shape of question on a warm graph, beside CCH and SciPy."""

import itertools
import statistics
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from typing import Any

import numpy as np
from scipy.sparse.csgraph import dijkstra

import hwstore
from bench.editor import Editor
from bench.peers import Cch
from bench.report import Report, figure, verdict
from bench.roads import Roads, agree
from bench.setting import NY, SPAWN, Setting, timed

STALENESS = 0.1
EDITS_PER_SECOND, EDITING_SECONDS = 50, 12.0
_PAIRS_PER_TURN = 4000
_seeds = itertools.count(100)


def run(setting: Setting, report: Report) -> None:
    roads = setting.roads(NY)
    setting.import_apart("ny", setting.path(NY))
    cch = Cch(roads, setting.coordinates())
    report.comparison_table("After warm() on NY, in CPU time, on questions never asked before")
    with setting.open("ny", cache_bytes=1 << 30) as graph:
        graph.warm()
        batches(report, graph, roads, cch, "with a 1 GB cache", 0.2)
    del graph
    with setting.open("ny", max_staleness=STALENESS) as graph:
        graph.warm()
        batches(report, graph, roads, cch, "with the default cache", 0.3)
        one_by_one(report, graph, roads, cch)
        one_to_many(report, graph, roads)
        gain = two_threads(graph, roads)
        rate = beside_edits(report, setting, graph, roads, cch)
    report.table("More after warm()", "Measure", "Figure", "Target")
    report.row("Batches in two threads", f"{gain:.2f} times one thread", verdict("1.55 times", gain >= 1.55))
    report.row("Edits a second beside the reader", figure(rate), "")


def cpu_timed(function: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[float, Any]:
    start = time.process_time()
    result = function(*arguments, **options)
    return time.process_time() - start, result


def _each(query: Callable[[int, int], Any], pairs: Sequence[Sequence[int]]) -> list[Any]:
    return [query(source, target) for source, target in pairs]


def _beside_cch(
    ours: Callable[[list[list[int]]], tuple[float, Any]], roads: Roads, cch: Cch
) -> tuple[float, str, float]:
    """The median seconds for a pair, of each in turn."""
    turns = []
    for _ in range(7):
        pairs = roads.pairs(_PAIRS_PER_TURN, next(_seeds))
        (seconds, costs), (theirs, expected) = ours(pairs), cpu_timed(_each, cch.distance, pairs)
        agree("CCH", costs, expected)
        turns.append((seconds, theirs))
    seconds, theirs = np.median(turns, axis=0) / _PAIRS_PER_TURN
    return seconds, "CCH", theirs


def batches(report: Report, graph: hwstore.Graph, roads: Roads, cch: Cch, budget: str, most: float) -> None:
    times = _beside_cch(lambda pairs: cpu_timed(graph.distances, *zip(*pairs, strict=True)), roads, cch)
    report.compare(f"Distance in a batch, {budget}", *times, most)


def one_by_one(report: Report, graph: hwstore.Graph, roads: Roads, cch: Cch) -> None:
    times = _beside_cch(lambda pairs: cpu_timed(_each, graph.distance, pairs), roads, cch)
    report.compare("graph.distance with max_staleness", *times, 0.4)


def one_to_many(report: Report, graph: hwstore.Graph, roads: Roads) -> None:
    turns: dict[tuple[str, str, float], list[tuple[float, float]]] = {}
    for source, _ in roads.pairs(9, next(_seeds)):
        whole, truth = cpu_timed(roads.distances_from, source)
        seconds, row = cpu_timed(graph.matrix, [source], roads.vertices)
        agree("SciPy", row[0], truth[roads.vertices])
        turns.setdefault(("One source to all vertices", "SciPy Dijkstra", 0.35), []).append((seconds, whole))

    for source, _ in roads.pairs(9, next(_seeds)):
        whole, truth = cpu_timed(roads.distances_from, source)
        candidates = np.random.default_rng(source).choice(roads.vertices, 10_000, replace=False).tolist()
        for which in ("new", "the same"):
            seconds, found = cpu_timed(graph.closest, source, candidates, 5)
            agree("SciPy", [cost for _, cost in found], np.sort(truth[candidates])[:5])
            row = (f"closest of 10,000 {which} candidates", "SciPy Dijkstra", 0.2)
            turns.setdefault(row, []).append((seconds, whole))

        for count in (20_000, 260_000):
            limit = float(np.sort(truth)[count - 1])
            theirs, near = cpu_timed(dijkstra, roads.matrix, indices=source, limit=limit)
            seconds, found = cpu_timed(graph.within, source, limit)
            agree("SciPy", [*found.values(), len(found)], [*near[list(found)], np.isfinite(near).sum()])
            row = (f"within, {count:,} vertices", "SciPy with a limit", 0.8 if count == 20_000 else 1)
            turns.setdefault(row, []).append((seconds, theirs))
    for (measure, peer, most), times in turns.items():
        seconds, theirs = np.median(times, axis=0)
        report.compare(measure, seconds, peer, theirs, most)


def two_threads(graph: hwstore.Graph, roads: Roads) -> float:
    """Their throughput by the clock, as a multiple of one thread's."""
    gains = []
    with ThreadPoolExecutor(2) as pool:
        for _ in range(7):
            columns = np.array(roads.pairs(100_000, next(_seeds))).T.reshape(2, 10, -1)
            one, expected = timed(list, map(graph.distances, *columns))
            two, found = timed(lambda: list(pool.map(graph.distances, *columns)))  # noqa: B023
            agree("one thread", found, expected)
            gains.append(one / two)
    return statistics.median(gains)


def _edit_steadily(setting: Setting, barrier: Any) -> tuple[float, Roads]:
    """The edits a second that it managed, and the roads as they left them."""
    editor = Editor(setting.roads(NY))
    with setting.open("ny") as graph:
        for _ in range(200):
            editor.edit(graph)
        barrier.wait()
        start, count = time.monotonic(), 0
        while (elapsed := time.monotonic() - start) < EDITING_SECONDS:
            time.sleep(max(count / EDITS_PER_SECOND - elapsed, 0))
            editor.edit(graph)
            count += 1
    return count / elapsed, editor.roads


def beside_edits(report: Report, setting: Setting, graph: hwstore.Graph, roads: Roads, cch: Cch) -> float:
    """The mean, so that every catching up counts. CCH answers on the roads as they were."""
    ours = theirs = 0.0
    with SPAWN.Manager() as manager, ProcessPoolExecutor(1, SPAWN) as pool:
        barrier = manager.Barrier(2)
        writer = pool.submit(_edit_steadily, setting, barrier)
        barrier.wait(600)
        graph.distance(1, 2)  # past the edits with which the writer warmed itself
        for turn in itertools.count(1):  # noqa: B007
            pairs = roads.pairs(_PAIRS_PER_TURN, next(_seeds))
            ours += cpu_timed(_each, graph.distance, pairs)[0]
            theirs += 4 * cpu_timed(_each, cch.distance, pairs[::4])[0]
            if writer.done():
                break
        rate, edited = writer.result()
    time.sleep(STALENESS)
    edited.check(graph)
    count = turn * _PAIRS_PER_TURN
    report.compare("graph.distance beside 50 edits a second", ours / count, "CCH", theirs / count, 2)
    return rate
