"""hwstore's SQL functions beside pgRouting's on NY, and its matrix beside its own directions.

All are asked on one connection, and all rows are fetched.
"""

import statistics
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import psycopg

import hwstore
from bench.extracts import NewPoints, extracts
from bench.peers import EDGES_SQL, create_ways
from bench.report import Report
from bench.roads import agree
from bench.setting import NY, Setting, timed

TURNS = 7
PAIRS_PER_TURN = 15
Arguments = Sequence[object]
MATRIX = "SELECT cost, metres FROM hwstore.matrix('extract', %s, %s, %s, %s)"
ONE_BY_ONE = """
    SELECT cost, metres
    FROM unnest(%s::float8[], %s::float8[]) WITH ORDINALITY AS starts (from_lon, from_lat, source),
         unnest(%s::float8[], %s::float8[]) WITH ORDINALITY AS ends (to_lon, to_lat, target),
         hwstore.directions('extract', from_lon, from_lat, to_lon, to_lat)
    ORDER BY source, target
"""


def run(setting: Setting, report: Report) -> None:
    between_vertices(setting, report)
    for place, extract in extracts(setting).items():
        report.comparison_table(f"SQL between coordinates, {place}")
        between_coordinates(setting.url, extract, report)


def between_coordinates(url: str, extract: Path, report: Report) -> None:
    """Each turn has points that were never asked before. The single calls share one statement."""
    points = NewPoints.near_streets(extract)
    with hwstore.connect(url) as store:
        store.import_file("extract", extract, replace=True)
    with psycopg.connect(url, autocommit=True) as connection:

        def turn(starts: int, ends: int) -> tuple[float, float]:
            arrays = [axis for count in (starts, ends) for axis in np.transpose(points(count)).tolist()]
            (ours, cells), (theirs, routes) = (
                timed(connection.execute, statement, arrays) for statement in (MATRIX, ONE_BY_ONE)
            )
            np.testing.assert_allclose(cells.fetchall(), routes.fetchall(), rtol=1e-3)
            return ours, theirs

        for starts, ends, turns in (200, 1, 5), (1, 200, 5), (30, 30, 1):
            ours, theirs = np.median([turn(starts, ends) for _ in range(turns)], axis=0)
            peer = f"{starts * ends} calls of hwstore.directions"
            report.compare(f"SQL hwstore.matrix, {starts} by {ends}", ours, peer, theirs, 0.25)


def between_vertices(setting: Setting, report: Report) -> None:
    roads = setting.roads(NY)
    setting.import_apart("ny", setting.path(NY))
    pairs = roads.pairs(TURNS * PAIRS_PER_TURN)
    with psycopg.connect(setting.url, autocommit=True) as connection:
        connection.execute("CREATE EXTENSION pgrouting CASCADE")
        create_ways(connection, roads)

        def ask(statement: str, *arguments: object) -> list[tuple[float, ...]]:
            return connection.execute(statement, arguments).fetchall()

        def compare(
            measure: str, ours: str, peer: str, theirs: str, turns: Sequence[Sequence[Arguments]], most: float
        ) -> None:
            """In each turn hwstore answers all the questions, and pgRouting the first."""
            our_seconds, their_seconds = [], []
            for questions in turns:
                seconds, answers = zip(*(timed(ask, ours, "ny", *each) for each in questions), strict=True)
                peer_seconds, expected = timed(ask, theirs, EDGES_SQL, *questions[0])
                agree(peer, sorted(answers[0]), sorted(expected))
                our_seconds += seconds
                their_seconds.append(peer_seconds)
            report.compare(
                measure, statistics.median(our_seconds), peer, statistics.median(their_seconds), most
            )

        report.comparison_table("SQL on NY")
        pair, singles = "(%s, %s::bigint, %s::bigint)", [pairs[turn::TURNS] for turn in range(TURNS)]
        compare(
            "SQL hwstore.distance",
            f"SELECT hwstore.distance{pair}",
            "pgr_dijkstraCost",
            f"SELECT agg_cost FROM pgr_dijkstraCost{pair}",
            singles,
            1 / 200,
        )
        compare(
            "SQL hwstore.dijkstra",
            f"SELECT max(agg_cost) FROM hwstore.dijkstra{pair}",
            "pgr_dijkstra",
            f"SELECT max(agg_cost) FROM pgr_dijkstra{pair}",
            singles,
            1 / 25,
        )
        ends = [end for _, end in roads.pairs(2000, seed=1)]
        compare(
            "SQL, one start and 2,000 ends",
            "SELECT end_vid, agg_cost FROM hwstore.dijkstra_cost(%s, %s::bigint, %s::bigint[])",
            "pgr_dijkstraCost",
            "SELECT end_vid, agg_cost FROM pgr_dijkstraCost(%s, %s::bigint, %s::bigint[])",
            [[(start, ends)] for start, _ in pairs[:5]],
            2,
        )
        compare(
            "SQL hwstore.driving_distance, the whole graph",
            "SELECT node, agg_cost FROM hwstore.driving_distance(%s, %s::bigint, 1e12)",
            "pgr_drivingDistance",
            "SELECT node, agg_cost FROM pgr_drivingDistance(%s, %s::bigint, 1e12)",
            [[(start,)] for start, _ in pairs[:5]],
            3,
        )
