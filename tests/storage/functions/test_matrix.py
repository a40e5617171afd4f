"""hwstore.matrix against hwstore.directions."""

import itertools
import random

import pytest
from psycopg import errors

from tests.roadmap.brute import Map
from tests.storage.functions.checks import documented_sql, rows
from tests.storage.functions.test_places import MAPS, town
from tests.storage.functions.towns import Town

MATRIX = "SELECT * FROM hwstore.matrix(%s, %s::float8[], %s::float8[], %s::float8[], %s::float8[])"
ONE_BY_ONE = """
    SELECT source, target, cost, metres
    FROM (SELECT %s::text) AS asked (graph),
         unnest(%s::float8[], %s::float8[]) WITH ORDINALITY AS starts (from_x, from_y, source),
         unnest(%s::float8[], %s::float8[]) WITH ORDINALITY AS ends (to_x, to_y, target),
         hwstore.directions(graph, from_x, from_y, to_x, to_y)
    ORDER BY source, target
"""


def ask(sql, statement, name, starts, ends):
    return rows(
        sql, statement, name, *([each[axis] for each in side] for side in (starts, ends) for axis in (0, 1))
    )


def check(sql, name, starts, ends, measures=True):
    found, expected = (ask(sql, statement, name, starts, ends) for statement in (MATRIX, ONE_BY_ONE))
    assert [row[:3] for row in found] == [row[:3] for row in expected]
    if measures:
        assert [row.metres for row in found] == pytest.approx([row.metres for row in expected], abs=1e-4)
    return found


@pytest.mark.parametrize("seed", range(4))
def test_towns_with_twins_speeds_and_scraps(shared_store, sql, seed):
    streets = Town(seed, has_turns=seed % 2)
    streets.store_in(shared_store, sql, "town")
    points = [*streets.points(16), *(streets.vertices[vertex] for vertex in (0, 14))]
    for starts, ends in (points, points), (points, points[:3]), (points[:1], points):
        assert check(sql, "town", starts, ends)


@pytest.mark.parametrize(("seed", "name"), list(enumerate(MAPS)))
def test_loops_the_antimeridian_and_unknown_metres(shared_store, sql, seed, name):
    _, at = town(shared_store, name, seed)
    cells = [(3, 3), (2.4, 2.5), (2.6, 2.5), (5.6, 5.3), (5.2, 5.3), (0, 0.2), (0, 0.7), (7, 6.5), (-90, 40)]
    points = list(itertools.starmap(at, cells))
    found = check(sql, name, points, points)
    assert any(row.metres is None for row in found) == (name == "projected")


def test_of_equally_cheap_routes_the_metres_are_those_of_one(shared_store, sql):
    streets, pick = Map().add_grid(0, 7, 9, 0), random.Random(0)
    streets.imported(shared_store, dict.fromkeys(pick.sample(sorted(streets.edges), 30), (0, 0)))
    points = [(9 + pick.uniform(0, 0.006), pick.uniform(0, 0.006)) for _ in range(12)]
    for row in check(sql, "map", points, points, measures=False):
        assert (row.metres == 0) == (row.source == row.target)


def test_a_real_country(shared_store, sql, data):
    shared_store.import_file("li", data / "osm/liechtenstein.osm.pbf")
    pick = random.Random(0)
    points = [(pick.uniform(9.49, 9.58), pick.uniform(47.06, 47.24)) for _ in range(40)]
    check(sql, "li", points, points[:2])
    check(sql, "li", points[2:4], points)
    assert [row.source for row in rows(sql, documented_sql("sql.md", "hwstore.matrix"))] == [1, 2]


def test_a_point_that_is_cut_off_is_warned_of_once(shared_store, sql, warned):
    with Map().add_grid(0, 15, 9, 0).imported(shared_store).edit() as edit:
        for edge in (1, 2, 3):
            edit.close_edge(edge)
    points = [(9.0005, -0.0001), (9.005, 0.005), (9.0005, -0.0001), (9.009, 0.002)]
    assert len(ask(sql, MATRIX, "map", points, points)) == 16
    assert warned() == [(9.0005, -0.0001, 122)]


@pytest.fixture(scope="module")
def _street(shared_store):
    shared_store.import_edges("street", [(1, 1, 2, 8, -1)], nodes={1: (0, 0), 2: (0.008, 0)})


@pytest.mark.usefixtures("_street")
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("ARRAY[0.001, 0.007], ARRAY[0, 0], ARRAY[0.004], ARRAY[0]", [(1, 1, 3)]),
        ("'[5:6]={0.007, 0.001}', '[0:1]={0, 0}', '[-3:-3]={0.004}', '{0}'", [(2, 1, 3)]),
        ("'{0}', '{1}', '{0.008}', '{0}', max_metres => 200000", [(1, 1, 8)]),
        ("'{}', '{}', '{0}', '{0}'", []),
        ("'{0}', '{0}', '{}', '{}'", []),
        ("NULL, '{0}', '{0}', '{0}'", []),
    ],
)
def test_arrays_of_any_kind(sql, arguments, expected):
    assert rows(sql, f"SELECT source, target, cost FROM hwstore.matrix('street', {arguments})") == expected


@pytest.mark.usefixtures("_street")
@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (
            "'{0, 0}', '{0}', '{0}', '{0}'",
            errors.InvalidParameterValue,
            "from_lats must be equally.* 2 and 1",
        ),
        ("'{0}', '{0}', '{}', '{0}'", errors.InvalidParameterValue, "to_lats must be equally.* 0 and 1"),
        ("'{0}', '{0}', '{0, 0}', '[7:8]={0, NULL}'", errors.NullValueNotAllowed, "Entry 2 of to_lons or"),
        ("'{{0, 0}}', '{0, 0}', '{0}', '{0}'", errors.InvalidParameterValue, "one dimension"),
        ("'{0, 0}', '{0, NaN}', '{0}', '{0}'", errors.InvalidParameterValue, "0, NaN is no longitude"),
        ("'{0}', '{0}', '{0, 5}', '{0, 6}'", errors.NoDataFound, "no open road within 50000 m of 5, 6"),
        ("'{0}', '{0}', '{0}', '{0}', -1", errors.InvalidParameterValue, "at least 0, not -1"),
        ("'{0}', '{0}', many, many", errors.ProgramLimitExceeded, "10001 entries, and the limit is 10000"),
        ("many[:1001], many[:1001], many[:1000], many[:1000]", errors.ProgramLimitExceeded, "1001 by 1000"),
    ],
)
def test_errors_name_their_cause(sql, arguments, error, message):
    with pytest.raises(error, match=message):
        rows(sql, f"SELECT FROM array_fill(0, '{{10001}}') AS many, hwstore.matrix('street', {arguments})")
