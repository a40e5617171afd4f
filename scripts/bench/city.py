"""New York after warm(): directions beside those on a country's extract, its statements, and the memory."""

import statistics

import hwstore
from bench.extracts import NewPoints, extracts
from bench.places import timed_routes
from bench.report import Report, duration, verdict
from bench.setting import NY, Setting, in_new_process, memory, timed
from tests.spies import traffic

_CACHE_BYTES = 256 << 20
_TURNS, _ROUTES = 15, 50


def run(setting: Setting, report: Report) -> None:
    with hwstore.connect(setting.url) as store:
        store.import_file("ny", setting.path(NY), nodes=setting.data / "USA-road-d.NY.co.gz")
        store.import_file("li", extracts(setting)["Liechtenstein"])
        corners = {1: (0.0, 0.0), 2: (0.001, 0.0), 3: (0.001, 0.001)}
        # This also compiles what is missing, whose memory must not count below.
        store.import_edges("tiny", [(1, 1, 2, 1, 1), (2, 2, 3, 1, 1)], nodes=corners, geographic=True).warm()
    kernels = in_new_process(_growth_by_kernels, setting)
    warming, grown, city, country, statements = in_new_process(_warm_and_ask, setting)

    report.comparison_table("Between points, New York, after warm()")
    report.compare("`directions` with its line", city, "hwstore on Liechtenstein", country, 2.5)
    report.table("More on New York, in a new process", "Measure", "Figure", "Target")
    report.row("Statements for each route", f"{statements:.2f}", verdict("the check alone", statements <= 1))
    report.row("warm()", duration(warming), "")
    target = verdict(f"cache_bytes, {_CACHE_BYTES >> 20} MB", grown <= _CACHE_BYTES)
    report.row("More resident after warm()", f"{grown >> 20} MB", target)
    report.row("Of that the kernels, as a graph of two edges shows", f"{kernels >> 20} MB", "")


def _warm(graph: hwstore.Graph) -> tuple[float, int]:
    """The seconds, and the bytes by which the process grew."""
    before = memory("VmRSS")
    return timed(graph.warm)[0], memory("VmRSS") - before


def _growth_by_kernels(setting: Setting) -> int:
    with setting.open("tiny") as graph:
        return _warm(graph)[1]


def _warm_and_ask(setting: Setting) -> tuple[float, int, float, float, float]:
    with hwstore.connect(setting.url, cache_bytes=_CACHE_BYTES) as store:
        city, country = store.graph("ny"), store.graph("li")
        warming, grown = _warm(city)
        country.warm()
        in_city = NewPoints(setting.coordinates())
        in_country = NewPoints.near_streets(extracts(setting)["Liechtenstein"])
        with traffic() as seen:
            timed_routes(city, in_city(_ROUTES), in_city(_ROUTES))
        turns = [
            [
                timed_routes(graph, points(_ROUTES), points(_ROUTES))[0] / _ROUTES
                for graph, points in ((city, in_city), (country, in_country))
            ]
            for _ in range(_TURNS)
        ]
    city_seconds, country_seconds = map(statistics.median, zip(*turns, strict=True))
    return warming, grown, city_seconds, country_seconds, seen.statements / _ROUTES
