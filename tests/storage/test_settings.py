"""What hwstore reads and writes does not depend on the settings of a database, a role or a session."""

import io
from contextlib import nullcontext

import psycopg
import pytest
import shapely

import hwstore
from hwstore import Point
from tests import servers
from tests.releases.conftest import FOLDERS, Release

ODD = {
    "array_nulls": "off",
    "backslash_quote": "on",
    "bytea_output": "escape",
    "check_function_bodies": "off",
    "cursor_tuple_fraction": "0",
    "DateStyle": "German",
    "default_transaction_isolation": "serializable",
    "escape_string_warning": "off",
    "extra_float_digits": "-15",
    "IntervalStyle": "iso_8601",
    "min_parallel_table_scan_size": "0",
    "parallel_setup_cost": "0",
    "parallel_tuple_cost": "0",
    "plpgsql.extra_errors": "all",
    "plpgsql.variable_conflict": "use_column",
    "quote_all_identifiers": "on",
    "row_security": "off",
    "search_path": "",
    "standard_conforming_strings": "off",
    "TimeZone": "Asia/Kathmandu",
    "transform_null_equals": "on",
    "xmloption": "document",
}
THIRD = 1 / 3
STREETS = ["NULL", "None", "back\\slash", 'it\'s "so"', "{a,b}", None]
SPOTS = {vertex: (9.5 + vertex / 300, 47.1 + vertex % 2 / 700) for vertex in range(1, 10)}
TABLE = '"Odd\\Schema"."order"'


def make_odd(url):
    with psycopg.connect(url, autocommit=True) as admin:
        for name, value in ODD.items():
            admin.execute(f"ALTER DATABASE {admin.info.dbname} SET {name} = '{value}'")


def fill(app):
    app.execute(f"""
        CREATE SCHEMA "Odd\\Schema"; CREATE DOMAIN public.lanes AS real;
        CREATE TABLE {TABLE} (id numeric, source int, target int, cost float8, direction text, street text,
                              geom bytea, opened date DEFAULT '2001-02-03',
                              number public.lanes DEFAULT 12.5)""")
    for edge, street in enumerate(STREETS, 1):
        line = shapely.to_wkb(shapely.LineString([SPOTS[edge], SPOTS[edge + 1]]))
        row = (edge, edge, edge + 1, edge + THIRD, "FT" if edge == 2 else "B", street, line)
        app.execute(f"INSERT INTO {TABLE} VALUES (%s, %s, %s, %s, %s, %s, %s)", row)


def answers(graph, app):
    """All that is stored of a graph, and what Python and SQL make of it."""
    files = [io.StringIO() for _ in range(3)]
    graph.export(files[0], nodes=files[1], turns=files[2])
    ends = (graph.name, *SPOTS[1], *SPOTS[5])
    statements = {
        "SELECT * FROM hwstore.directions(%s, %s, %s, %s, %s)": ends,
        "SELECT * FROM hwstore.locate(%s, %s, %s)": ends[:3],
        "SELECT * FROM hwstore.dijkstra(%s, '1', '{4,5}')": ends[:1],
        "SELECT * FROM hwstore.dijkstra_cost_matrix(%s, ARRAY[1, 3, 5])": ends[:1],
        "SELECT * FROM hwstore.driving_distance(%s, 1, 99)": ends[:1],
        "SELECT * FROM hwstore.edges WHERE graph = %s ORDER BY id": ends[:1],
    }
    assert graph.verify() == []
    return [
        [file.getvalue() for file in files],
        graph.directions(Point(*SPOTS[1]), 5),
        graph.table([1, 3], [5, 6]).metres.tolist(),
        graph.snap(9.51, 47.1),
        [app.execute(*each, binary=True).fetchall() for each in statements.items()],
    ]


def change(edit):
    edit.set_cost(1, cost=7 + THIRD)
    edit.add_edge("lane", 7, "end", THIRD, shape=[SPOTS[7], SPOTS[8]], street="None")
    edit.add_edge(20, 7, 30, 5.0)
    edit.close_edge(6)
    edit.set_turn([2, 3], cost=THIRD)
    edit.move_vertex(4, *SPOTS[9])


def story(url, text):
    """Imports, edits and follows, and tells all that comes of it. `text` spells the SQL string a';b."""
    with hwstore.connect(url) as store, psycopg.connect(url, autocommit=True, prepare_threshold=None) as app:
        fill(app)
        edges = f"SELECT * FROM {TABLE} WHERE street IS DISTINCT FROM {text};"
        turns = (
            "SELECT ARRAY[1, 2] AS path, 1 / 3::float8 AS cost, now() AS since, interval '1 day' AS lasting"
        )
        graph = store.import_query("query", edges, turns=turns, u_turn_cost=THIRD)
        told = [graph.summary, answers(graph, app)]
        with graph.scenario() as scenario:
            change(scenario)
            told.append(scenario.directions(1, "end"))
        with graph.edit() as edit:
            change(edit)
        told.append(answers(graph, app))
        graph.rebuild()

        graph = store.import_query("joined", edges)
        with app.transaction():
            settings = "SELECT name, setting FROM pg_catalog.pg_settings WHERE name = ANY (%s)"
            before = app.execute(settings, ([*ODD],)).fetchall()
            with graph.edit(connection=app) as edit:
                change(edit)
            with graph.snapshot(connection=app) as view:
                told.append(view.directions(1, "end"))
            assert app.execute(settings, ([*ODD],)).fetchall() == before
        told.append(answers(graph, app))

        for street in ("street", "opened", "number"):
            follower = store.follow("followed", TABLE, street=street)
            app.execute(f"UPDATE {TABLE} SET cost = cost + 1e-9, number = number + 0.25 WHERE id < 4")
            told += [follower.catch_up(), answers(follower.graph, app), follower.graph.info().following]
        store.unfollow("followed")
        store.drop("followed")
        return told


@pytest.fixture(scope="module")
def usual(module_url):
    return story(module_url, "'a'';b'")


@pytest.mark.parametrize("is_pooled", [False, True])
def test_odd_settings_change_nothing(usual, url, is_pooled):
    make_odd(url)
    with servers.pgbouncer(url, pool_size=4) if is_pooled else nullcontext(url) as target:
        assert story(target, r"'a\';b'") == usual


def test_text_that_looks_like_null_is_stored_as_it_is(store):
    graph = store.import_edges("roads", [(1, 1, 2, 5)])
    with graph.edit() as edit:
        for number, street in enumerate(STREETS, 2):
            edit.add_edge(number, 1, 2, THIRD, street=street)
    assert [graph.edge(2 + index).street for index in range(len(STREETS))] == STREETS


def test_followers_with_other_settings_see_the_same_table(store, url):
    with psycopg.connect(url, autocommit=True) as app:
        fill(app)
        app.execute(
            f"CREATE TYPE public.surface AS ENUM ('tar'); ALTER TABLE {TABLE} ADD surface public.surface"
        )
    usual = store.follow("roads", TABLE).graph.info().following
    make_odd(url)
    with hwstore.connect(url) as odd:
        assert odd.graph("roads").info().following == usual and not usual.pending_changes


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_an_upgrade_under_odd_settings_gives_the_same_rows(server_url, folder):
    def upgraded(is_odd):
        with servers.fresh_database(server_url) as url:
            Release(folder).restore(url)
            if is_odd:
                make_odd(url)
            with hwstore.connect(url) as store, psycopg.connect(url) as app:
                assert not any(store.graph(name).verify() for name in store.graphs())
                return app.execute("SELECT * FROM hwstore.edges ORDER BY graph, id", binary=True).fetchall()

    assert upgraded(True) == upgraded(False)
