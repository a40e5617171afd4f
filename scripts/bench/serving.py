"""`hwstore serve` beside osrm-routed: times over HTTP, and the shapes of replies."""

import json
import re
import statistics
import time
from contextlib import closing

import hwstore
from bench import osrm
from bench.extracts import NewPoints, Points, extracts
from bench.report import Report, verdict
from bench.service import Client, request_path, serve
from bench.setting import Setting

_TURNS = 15
_SHAPES = [
    ("route", 2, ""),
    ("route", 2, "alternatives=true&overview=full&geometries=geojson"),
    ("route", 3, "steps=true&annotations=true&geometries=polyline6&continue_straight=true"),
    ("route", 3, "steps=true&waypoints=0;2&overview=false&generate_hints=false"),
    ("route", 2, "overview=by_legs&skip_waypoints=true&annotations=speed,nodes"),
    ("table", 4, ""),
    ("table", 4, "annotations=distance&sources=0;2&destinations=1&fallback_speed=10"),
    ("nearest", 1, "number=3&bearings=90,45"),
    ("nearest", 1, "radiuses=0.0001"),
    ("route", 1, ""),
    ("route", 2, "radiuses=5"),
    ("route", 2, "steps=maybe"),
    ("route", 2, "exclude=nothing"),
    ("route", 2, "alternatives=100"),
    ("table", 2, "sources=2"),
    ("teleport", 2, ""),
]
# What OSRM gives only where it applies, from tags that hwstore does not keep.
_OPTIONAL = re.compile(r"steps.*\.(ref|destinations|exits|pronunciation|rotary_\w+|lanes|classes)\b|cut_off")


def _shape(value: object, path: str = "") -> set[str]:
    """The path and the type of everything in a reply, and its code."""
    if isinstance(value, dict):
        return {path, *(each for key, inner in value.items() for each in _shape(inner, f"{path}.{key}"))}
    if isinstance(value, list):
        return {f"{path}[]", *(each for inner in value for each in _shape(inner, f"{path}[]"))}
    kind = value if path == ".code" else "number" if type(value) in (int, float) else type(value).__name__
    return {f"{path}: {kind}"}


def _shapes(report: Report, ports: tuple[int, int], points: Points) -> None:
    report.table("Shapes of replies, over 30 requests each", "Request", "Only hwstore", "Only OSRM", "Target")
    for service, count, options in _SHAPES:
        found: list[set[str]] = []
        for port in ports:
            with closing(Client(port)) as client:
                replies = [
                    client.ask(request_path(service, points[k : k + count], options)) for k in range(30)
                ]
            shapes = {each for status, body in replies for each in (f"{status}", *_shape(json.loads(body)))}
            found.append({each for each in shapes if not _OPTIONAL.search(each)})
        ours, theirs = (", ".join(sorted(a - b)) for a, b in (found, found[::-1]))
        report.row(f"`{service}?{options}`", ours, theirs, verdict("the same", not ours and not theirs))


def _median_seconds(port: int, paths: list[str]) -> float:
    times = []
    with closing(Client(port)) as client:
        for path in paths:
            start = time.perf_counter()
            status, _ = client.ask(path)
            times.append(time.perf_counter() - start)
            if status >= 500:
                raise SystemExit(f"{path} got the status {status}.")
    return statistics.median(times)


def _times(report: Report, name: str, ports: tuple[int, int], points: NewPoints) -> None:
    for port in ports:
        _median_seconds(port, [request_path("route", points(2), "steps=true") for _ in range(100)])
    report.comparison_table(f"Over HTTP, {name}, one worker and one thread, warm")
    for measure, service, count, options, requests, most in (
        ("A route with its full line", "route", 2, "overview=full", 40, 0.8),
        ("The same as GeoJSON", "route", 2, "overview=full&geometries=geojson", 40, 0.8),
        ("The same with steps", "route", 2, "overview=full&steps=true", 20, 0.9),
        ("A table of 100²", "table", 100, "", 3, 0.5),
        ("The same with distances", "table", 100, "annotations=duration,distance", 3, 0.5),
    ):
        turns = []
        for _ in range(_TURNS):
            paths = [request_path(service, points(count), options) for _ in range(requests)]
            turns.append([_median_seconds(port, paths) for port in ports])
        ours, theirs = map(statistics.median, zip(*turns, strict=True))
        report.compare(measure, ours, "osrm-routed (CH)", theirs, most)


def run(setting: Setting, report: Report) -> None:
    if reason := osrm.why_absent():
        print(f"\n{reason}")
        return
    for name, extract in extracts(setting).items():
        with hwstore.connect(setting.url) as store:
            store.import_file("roads", extract, replace=True)
        points = NewPoints.near_streets(extract)
        with osrm.started(extract) as peer, serve(setting.url, 1) as port:
            if name == "Liechtenstein":
                _shapes(report, (port, peer.port), points(40))
            _times(report, name, (port, peer.port), points)
