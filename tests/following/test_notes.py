"""What the summary says of a query or a table that a file's rules might read otherwise."""

import pytest
from typer.testing import CliRunner

import hwstore
from hwstore.cli.app import app as command_line

PLANE = """SELECT * FROM (VALUES (1, 1, 2, 1, 0, 0, 3, 4), (2, 2, 3, 1, 3, 4, 3, 10))
           AS plane (id, source, target, cost, x1, y1, x2, y2)"""


def notes_of_both(store, app, query):
    """Of the query's import, and of following a table with its rows."""
    app.execute(f"CREATE TABLE copied AS {query}")
    graphs = store.import_query("once", query), store.follow("followed", "copied").graph
    return [" ".join(graph.summary.notes) for graph in graphs]


def test_small_coordinates_are_degrees_with_a_note_unless_they_are_declared(store, app):
    once, followed = notes_of_both(store, app, PLANE)
    assert "in a plane, give geographic=False" in once
    assert "in a plane, give the table a geometry with the SRID" in followed
    for geographic in (True, False):
        graph = store.import_query("once", PLANE, geographic=geographic, replace=True)
        assert graph.info().geographic == geographic
        assert "taken for" not in " ".join(graph.summary.notes)


@pytest.mark.parametrize(
    ("line", "geographic"), [("SRID=4326;LINESTRING(0 0,3 4)", False), ("LINESTRING(0 0,300 400)", True)]
)
def test_coordinates_that_say_what_they_are_take_no_other_word(store, app, line, geographic):
    query = f"SELECT 1 AS id, 1 AS source, 2 AS target, 1 AS cost, '{line}' AS geom"
    assert "taken for" not in " ".join(notes_of_both(store, app, query))
    with pytest.raises(hwstore.InputError, match=f"Leave out geographic={geographic}"):
        store.import_query("other", query, geographic=geographic)


@pytest.mark.parametrize(
    ("columns", "note"),
    [
        ("NULL AS oneway, 'motorway' AS highway", "If 'highway' can imply one-way roads"),
        ("NULL AS oneway, 'roundabout' AS junction", "If 'junction' can imply one-way roads"),
        ("1 AS reverse_cost, 1 AS f_zlev, 0 AS t_zlev, 'LINESTRING(0 0,300 0)' AS geom", "The levels in"),
        ("1 AS reverse_cost, 'motorway' AS highway", None),
        ("1 AS reverse_cost, 7 AS gid, 8 AS u, 9 AS v, 2 AS weight, 3 AS rcost", None),
    ],
)
def test_columns_that_only_a_file_heeds_get_a_note(store, app, columns, note):
    query = f"SELECT 1 AS id, 1 AS source, 2 AS target, 1 AS cost, {columns}"
    for notes in notes_of_both(store, app, query):
        assert note in notes if note else notes == ""
    assert [store.graph(name).distance(2, 1) for name in ("once", "followed")] == [1, 1]


def test_the_ways_out_for_a_plane(store, app, module_url):
    arguments = ["--db", module_url, "import", "once", "--query", PLANE, "--projected"]
    assert CliRunner().invoke(command_line, arguments).exit_code == 0
    assert not store.graph("once").info().geographic
    app.execute(f"CREATE TABLE measured AS SELECT *, 4 + id AS metres FROM ({PLANE}) AS plane")
    assert store.follow("followed", "measured").graph.directions(1, 3).metres == 11
