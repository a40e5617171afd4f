import argparse
import os
import platform
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Protocol

import psycopg

from bench import (
    areas,
    city,
    cluster,
    door_to_door,
    edits,
    exactness,
    hard_cases,
    load,
    places,
    queries,
    scale,
    scenarios,
    serving,
    sql,
    starting,
    traffic,
    turning,
    warm,
)
from bench.chart import draw
from bench.report import Report
from bench.setting import Setting
from tests import servers


class Part(Protocol):
    def run(self, setting: Setting, report: Report, /) -> None: ...


PARTS: dict[str, Part] = {
    "scenarios": scenarios,
    "cluster": cluster,
    "queries": queries,
    "places": places,
    "areas": areas,
    "city": city,
    "warm": warm,
    "sql": sql,
    "starting": starting,
    "edits": edits,
    "traffic": traffic,
    "turns": turning,
    "hard": hard_cases,
    "forty": scale.Forty(),
    "scale": scale,
    "exact": exactness,
    "doors": door_to_door,
    "serving": serving,
    "load": load,
}
PROJECT = Path(__file__).resolve().parents[2]


def main() -> None:
    parser = argparse.ArgumentParser("scripts/benchmark", description="Run hwstore beside its peers.")
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all but forty)"
    )
    parser.add_argument("--db", metavar="URL", help="a server with pgRouting (default: a new Debian cluster)")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="also draw the comparisons with peers")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"there is no part {unknown.pop()!r}")
    data = Path(os.environ.get("HWSTORE_DATA") or PROJECT.parent / "shared/data") / "dimacs"
    if not data.is_dir():
        sys.exit(f"There is no {data}. Set HWSTORE_DATA to the folder that docs/benchmarks.md describes.")
    if not arguments.db and not servers.DEBIAN_PGROUTING.exists():
        sys.exit("Install Debian's postgresql-15-pgrouting, or give a server that has pgRouting with --db.")

    report = Report()
    with ExitStack() as stack:
        server = arguments.db or stack.enter_context(servers.debian_cluster(pgrouting=True))
        with psycopg.connect(server) as connection:
            names = ("server_version", "fsync", "shared_buffers")
            shown = {name: connection.execute(f"SHOW {name}").fetchall()[0][0] for name in names}
        print(f"{os.cpu_count()} cores, Python {platform.python_version()}, {shown}")
        for name in arguments.parts or [name for name in PARTS if name != "forty"]:
            with servers.fresh_database(server) as url:
                PARTS[name].run(Setting(url, data), report)
    if arguments.chart:
        draw(report.comparisons, arguments.chart)


if __name__ == "__main__":
    main()
