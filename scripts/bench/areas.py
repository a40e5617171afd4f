"""Isochrones on real extracts, beside Valhalla's library."""

import statistics

from shapely.geometry import shape

import hwstore
from bench import valhalla
from bench.extracts import NewPoints, Points, extracts
from bench.report import Report
from bench.setting import Setting, timed

_SECONDS, _TURNS, _POINTS_A_TURN = 900, 8, 10


def _ours(graph: hwstore.Graph, points: Points, count: int) -> tuple[float, list[valhalla.Json]]:
    """The seconds for all points, and the largest area of each."""
    limits = [_SECONDS * (band + 1) / count for band in range(count)]
    return timed(lambda: [graph.isochrones(hwstore.Point(*each), limits)["features"][-1] for each in points])


def _request(lon: float, lat: float) -> valhalla.Json:
    locations, contours = [{"lon": lon, "lat": lat}], [{"time": _SECONDS / 60}]
    return {"locations": locations, "costing": "auto", "contours": contours, "polygons": True}


def _share_held(ours: valhalla.Json, theirs: valhalla.Json) -> float:
    area = shape(ours["geometry"])
    return (area & shape(theirs["features"][0]["geometry"]).buffer(0)).area / area.area


def run(setting: Setting, report: Report) -> None:
    if reason := valhalla.why_absent():
        print(f"\n{reason}")
        return
    for name, extract in extracts(setting).items():
        with hwstore.connect(setting.url) as store, valhalla.library(extract) as ask:
            graph, points = store.import_file("roads", extract, replace=True), NewPoints.near_streets(extract)
            graph.warm()
            # Valhalla loads its tiles when they are first asked for.
            ask("isochrone", [_request(*each) for each in points(_POINTS_A_TURN)])
            turns, shares = [], list[float]()
            for _ in range(_TURNS):
                one, ours = _ours(graph, starts := points(_POINTS_A_TURN), 1)
                peer, theirs = ask("isochrone", [_request(*each) for each in starts])
                turns.append((one, peer, _ours(graph, points(_POINTS_A_TURN), 10)[0]))
                shares += [_share_held(own, other) for own, other in zip(ours, theirs, strict=True) if other]
        # Means, so that the collector's pauses count.
        one, peer, ten = (statistics.mean(each) / _POINTS_A_TURN for each in zip(*turns, strict=True))
        report.comparison_table(f"Isochrones, {name}, after warm()")
        report.compare("15 minutes", one, "Valhalla", peer, 1)
        report.compare("Ten limits up to 15 minutes", ten, "one limit", one, 2)
        print(f"\nAt the median, {statistics.median(shares):.0%} of an area lies within Valhalla's.")
