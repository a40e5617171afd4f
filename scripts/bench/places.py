"""Directions and tables between points on real extracts, beside OSRM's library."""

import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import hwstore
from bench import osrm
from bench.extracts import NewPoints, Points, extracts
from bench.report import Report
from bench.setting import Setting, timed

PYTHON_VARIABLE = "HWSTORE_OSRM_PYTHON"
_TURNS = 15
_MOST_AVOIDED, _AVOIDING_SECONDS = 500, 5

# Gives its seconds, and the metres from each start to the end at the same position.
Timer = Callable[[Points, Points], tuple[float, list[float]]]


@contextmanager
def _library(python: str, extract: Path) -> Iterator[Callable[..., tuple[float, list[float]]]]:
    with tempfile.TemporaryDirectory(prefix="osrm-") as folder:
        # -P keeps this folder's osrm.py from hiding the bindings.
        command: list[str | Path] = [
            python,
            "-P",
            Path(__file__).with_name("osrm_library.py"),
            osrm.build(extract, Path(folder)),
        ]
        environment = os.environ | {"PYTHONPATH": os.environ[osrm.FOLDER_VARIABLE]}
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment
        ) as peer:

            def ask(*request: object) -> tuple[float, list[float]]:
                assert peer.stdin and peer.stdout
                print(json.dumps(request), file=peer.stdin, flush=True)
                return tuple(json.loads(peer.stdout.readline()))

            yield ask


def timed_routes(graph: hwstore.Graph, starts: Points, ends: Points) -> tuple[float, list[float]]:
    def metres(start: list[float], end: list[float]) -> float:
        way = graph.directions(hwstore.Point(*start), hwstore.Point(*end))
        return way.metres or 0.0 if way and way.line else math.inf

    return timed(lambda: [*map(metres, starts, ends)])


def _table(graph: hwstore.Graph, *sides: Points) -> tuple[float, list[float]]:
    seconds, table = timed(lambda: graph.table(*([hwstore.Point(*each) for each in side] for side in sides)))
    return seconds, table.metres.diagonal().tolist()


def run(setting: Setting, report: Report) -> None:
    python = os.environ.get(PYTHON_VARIABLE) or (
        sys.executable if sys.version_info >= (3, 12) else shutil.which("python3.12")
    )
    if (reason := osrm.why_absent()) or not python:
        print(f"\n{reason or f'OSRM in process needs Python 3.12. Set {PYTHON_VARIABLE} to one.'}")
        return
    for name, extract in extracts(setting).items():
        with hwstore.connect(setting.url) as store:
            store.import_file("roads", extract, replace=True)
        points, agreements = NewPoints.near_streets(extract), list[bool]()
        report.comparison_table(f"Between points, {name}, after warm()")
        with _library(python, extract) as ask:
            compare = partial(_compare, report, ask, points)
            with setting.open("roads", max_staleness=0.1) as stale, setting.open("roads") as graph:
                graph.warm()
                stale.warm()
                for measure, ours, service, count, most in (
                    ("`directions` with its line", partial(timed_routes, graph), "routes", 100, 0.8),
                    ("The same with `max_staleness`", partial(timed_routes, stale), "routes", 100, 0.3),
                    ("`table` of 100² points", partial(_table, graph), "table", 100, 0.5),
                    ("`table` of 500² points", partial(_table, graph), "table", 500, 0.5),
                ):
                    agreements += compare(measure, ours, service, count, most)
                _avoiding(report, graph, points)
        print(f"\n{statistics.mean(agreements):.1%} of {len(agreements):,} lengths are within 20% of OSRM's.")


def _compare(
    report: Report,
    ask: Callable[..., tuple[float, list[float]]],
    points: NewPoints,
    measure: str,
    ours: Timer,
    service: str,
    count: int,
    most: float,
) -> list[bool]:
    """Each turn has new points. Returns whether each length is near OSRM's."""
    turns = [
        [each(*sides) for each in (ours, partial(ask, service))]
        for sides in ([points(count), points(count)] for _ in range(_TURNS))
    ]
    own, peer = (
        statistics.median(turn[side][0] for turn in turns) / (count if service == "routes" else 1)
        for side in (0, 1)
    )
    report.compare(measure, own, "OSRM (CH)", peer, most)
    return [
        math.isclose(*pair, rel_tol=0.2)
        for (_, metres), (_, theirs) in turns
        for pair in zip(metres, theirs, strict=True)
    ]


def _avoiding(report: Report, graph: hwstore.Graph, points: NewPoints) -> None:
    """Means, so that the dear cases count: a long way round, or none."""

    def with_line(ends: list[hwstore.Point], avoid: list[Any]) -> hwstore.Directions | None:
        way = graph.directions(ends[0], ends[1], avoid=avoid)
        return way if way and way.line else None

    plain, avoiding = list[float](), list[float]()
    while len(plain) < _MOST_AVOIDED and sum(avoiding) < _AVOIDING_SECONDS:
        ends = [hwstore.Point(*each) for each in points(2)]
        seconds, way = timed(with_line, ends, [])
        if way and len(way.edges) > 2:
            plain.append(seconds)
            avoiding.append(timed(with_line, ends, [way.edges[len(way.edges) // 2]])[0])
    for name, average in (("mean", statistics.mean), ("median", statistics.median)):
        measure = f"`avoid` of the route's middle edge, {name}"
        report.compare(measure, average(avoiding), "the plain route", average(plain), 5)
