"""`hwstore serve` under load: a flood of small routes, and a minute of wrk with edits and an outage."""

import itertools
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import numpy as np

import hwstore
from bench.extracts import NewPoints, extracts
from bench.report import Report, duration, verdict
from bench.service import Client, request_path, serve
from bench.setting import NY, SPAWN, Setting, timed
from hwstore.storage import embedded
from tests import servers

_LOAD_SECONDS, _OUTAGE_SECONDS, _CONNECTIONS = 60, 2, 8
_FLOOD_SECONDS, _FLOOD_THREADS = 10, 60
_WRK_SCRIPT = """
local paths, turn = {}, 0
for line in io.lines(os.getenv("PATHS")) do paths[#paths + 1] = line end
request = function() turn = turn + 1; return wrk.format("GET", paths[turn % #paths + 1]) end
statuses = {}
response = function(status) statuses[status] = (statuses[status] or 0) + 1 end
local only
setup = function(thread) only = thread end
done = function(summary, latency)
  local errors = summary.errors
  for status, count in pairs(only:get("statuses")) do print("status", status, count) end
  print("figures", latency:percentile(50), latency:percentile(99),
        errors.connect + errors.read + errors.write + errors.timeout)
end
"""


def _edit_meanwhile(port: int, folder: Path, edges: int) -> tuple[Counter[int], float]:
    """Ten edits a second. Returns their statuses, and how long after the restart /health was well again."""
    random, statuses, recovery = np.random.default_rng(2), Counter[int](), None
    start, stopped = time.monotonic(), None
    while (now := time.monotonic()) < start + _LOAD_SECONDS:
        with closing(Client(port)) as client:
            if stopped is None and now > start + _LOAD_SECONDS / 2:
                embedded.stop(folder)
                stopped = time.monotonic()
            elif stopped and recovery is None and now > stopped + _OUTAGE_SECONDS:
                embedded.start(folder)
                back = time.monotonic()
                while client.ask("/health")[0] != 200 and time.monotonic() < back + _LOAD_SECONDS:
                    time.sleep(0.01)
                recovery = time.monotonic() - back
            change = {"id": int(random.integers(edges)) + 1, "cost": int(random.integers(5, 60))}
            statuses[client.ask("/graphs/li/edits", [change])[0]] += 1
        time.sleep(0.1)
    assert recovery is not None
    return statuses, recovery


def _load(report: Report, extract: Path, points: NewPoints) -> None:
    """On a server of its own, since it is restarted. By URL, or hwstore would start it again by itself."""
    with servers.embedded_folder() as folder, tempfile.TemporaryDirectory() as scratch:
        with hwstore.connect(url := embedded.start(folder)) as store:
            before = store.import_file("li", extract).info()
        script, paths = Path(scratch, "load.lua"), Path(scratch, "paths")
        script.write_text(_WRK_SCRIPT)
        paths.write_text("\n".join(request_path("route", points(2), "overview=full") for _ in range(2000)))
        with serve(url, 2) as port:
            words = f"wrk -t1 -c{_CONNECTIONS} -d{_LOAD_SECONDS}s --timeout 10s -s {script} http://127.0.0.1:{port}"
            environment = {**os.environ, "PATHS": str(paths)}
            with subprocess.Popen(words.split(), stdout=subprocess.PIPE, text=True, env=environment) as wrk:
                edits, recovery = _edit_meanwhile(port, folder, before.edges)
                output = wrk.communicate()[0]
        with hwstore.connect(url) as store:
            revisions, problems = store.graph("li").revision - before.revision, store.graph("li").verify()
    statuses = Counter({int(code): int(count) for code, count in re.findall(r"status\s(\d+)\s(\d+)", output)})
    median, slow, broken = map(float, re.findall(r"figures\s(\S+)\s(\S+)\s(\S+)", output)[0])
    title = f"wrk for {_LOAD_SECONDS} s, two workers, edits, and the database away for {_OUTAGE_SECONDS} s"
    report.table(title, "Measure", "Result", "Target")
    report.row(f"Routes a second, on {_CONNECTIONS} connections", f"{statuses[200] / _LOAD_SECONDS:,.0f}", "")
    report.row("Median and 99th percentile", f"{duration(median / 1e6)}, {duration(slow / 1e6)}", "")
    for what, counts in (("Routes", statuses), ("Edits", edits)):
        report.row(f"{what} by status", _listing(counts), verdict("no 500", 500 not in counts))
    report.row("Broken connections and timeouts", f"{broken:.0f}", verdict("none", not broken))
    report.row("From the database's return to /health", duration(recovery), "")
    is_whole = revisions == edits[200] and not problems
    report.row("Revisions made", f"{revisions:,}", verdict("one for each 200, and sound", is_whole))


def _ask_until(port: int, paths: list[str], end: float) -> list[tuple[float, int]]:
    """The seconds and the status of each request."""
    found = []
    with closing(Client(port)) as client:
        for path in itertools.cycle(paths):
            if time.monotonic() > end:
                break
            seconds, (status, _) = timed(client.ask, path)
            found.append((seconds, status))
    return found


def _ask_in_threads(port: int, paths: list[str], end: float) -> list[tuple[float, int]]:
    with ThreadPoolExecutor(_FLOOD_THREADS) as pool:
        shares = [paths[first::_FLOOD_THREADS] for first in range(_FLOOD_THREADS)]
        return [
            each for found in pool.map(lambda share: _ask_until(port, share, end), shares) for each in found
        ]


def _flood(setting: Setting, report: Report) -> None:
    with hwstore.connect(setting.url) as store:
        store.import_file("ny", setting.path(NY), nodes=setting.data / "USA-road-d.NY.co.gz")
    points = NewPoints(setting.coordinates())
    crowd = [request_path("route", points(2), "steps=true") for _ in range(30_000)]
    own = [request_path("route", points(2), "") for _ in range(3000)]
    with serve(setting.url, 1) as port, ProcessPoolExecutor(1, SPAWN) as pool:
        pool.submit(_ask_in_threads, port, crowd, 0).result()  # so that its start is over
        end = time.monotonic() + _FLOOD_SECONDS
        flooding = pool.submit(_ask_in_threads, port, crowd, end)
        beside, flooded = _ask_until(port, own, end), flooding.result()
    title = (
        f"{_FLOOD_THREADS} clients ask one worker for routes with steps on New York, for {_FLOOD_SECONDS} s"
    )
    report.table(title, "Requests", "By status", "Median", "Slowest", "Target")
    for whose, found in (("The flood", flooded), ("Plain routes beside it", beside)):
        seconds, statuses = zip(*found, strict=True)
        target = verdict("1 s", max(seconds) < 1) if found is beside else ""
        report.row(
            whose, _listing(Counter(statuses)), *map(duration, np.percentile(seconds, [50, 100])), target
        )


def _listing(statuses: Counter[int]) -> str:
    return ", ".join(f"{status}: {count:,}" for status, count in sorted(statuses.items()))


def run(setting: Setting, report: Report) -> None:
    _flood(setting, report)
    if shutil.which("wrk"):
        extract = extracts(setting)["Liechtenstein"]
        _load(report, extract, NewPoints.near_streets(extract))
    else:
        print("\nThe load test needs wrk, which Debian has as a package.")
