"""Coordinates, shapes, metres, streets and turns of graphs that come from a query or a followed table."""

import json
import math
import random

import psycopg
import pytest
from typer.testing import CliRunner

import hwstore
from hwstore.cli.app import app as command_line
from hwstore.following import mirroring
from tests import servers
from tests.following.ways import ROWS, assert_in_step

# As osm2pgrouting makes it, from the four by four grid of `ways`. Each line has a bend.
LANES = """
CREATE FUNCTION spot(vertex int) RETURNS gis.geometry
    RETURN gis.st_point(9.5 + vertex % 4 / 100.0, 47.1 + vertex / 4 / 100.0, 4326);
CREATE FUNCTION bent(a gis.geometry, b gis.geometry) RETURNS gis.geometry
    RETURN gis.st_makeline(ARRAY[a, gis.st_translate(gis.st_centroid(gis.st_collect(a, b)), 1e-3, 2e-3), b]);
CREATE TABLE lanes AS
SELECT id AS gid, 7000 + id AS osm_id, 0.01 AS length, 1000.5 + id AS length_m, 'Lane ' || id AS name,
       source, target, cost / 1000 AS cost, reverse_cost / 1000 AS reverse_cost, cost AS cost_s,
       reverse_cost AS reverse_cost_s, 0 AS one_way, 'UNKNOWN' AS oneway,
       gis.st_x(spot(source)) AS x1, gis.st_y(spot(source)) AS y1,
       gis.st_x(spot(target)) AS x2, gis.st_y(spot(target)) AS y2,
       bent(spot(source), spot(target)) AS the_geom
FROM ways
"""
COSTS = "SELECT gid, source, target, cost_s, reverse_cost_s FROM lanes"


@pytest.fixture(scope="module")
def module_url():
    with servers.debian_cluster(postgis=True) as url:
        with psycopg.connect(url) as connection:
            connection.execute("CREATE SCHEMA gis; CREATE EXTENSION postgis SCHEMA gis")
        yield url


@pytest.fixture(autouse=True)
def _lanes(app):
    app.execute(LANES)


def stored(app, name="roads"):
    """Each edge's shape, and the positions of its ends."""
    statement = """SELECT edge.id, shape, ARRAY[a.x, a.y, b.x, b.y] FROM hwstore.edges AS edge
                   JOIN hwstore.vertices AS a ON (a.graph, a.id) = (edge.graph, source)
                   JOIN hwstore.vertices AS b ON (b.graph, b.id) = (edge.graph, target)
                   WHERE edge.graph = %s"""
    return {edge: rest for edge, *rest in app.execute(statement, [name])}


def drawn(app, geometry="the_geom"):
    """The same as PostGIS sees it."""
    rows = app.execute(f"SELECT gid, gis.st_asgeojson({geometry}, 15, 0) FROM lanes")
    lines = {
        edge: [each for point in json.loads(text)["coordinates"] for each in point] for edge, text in rows
    }
    return {
        edge: [pytest.approx(line, rel=1e-12), pytest.approx(line[:2] + line[-2:], rel=1e-12)]
        for edge, line in lines.items()
    }


def frame(app):
    return app.execute("SELECT geographic, crs FROM hwstore.graph_rows WHERE name = 'roads'").fetchone()


def assert_all_in_step(graph, app):
    assert_in_step(graph, app, COSTS)
    assert stored(app) == drawn(app)
    measured = (
        "gis.st_length(gis.st_transform(the_geom, 4326)::gis.geography, false)"
        if graph.info().geographic
        else "gis.st_length(the_geom)"
    )
    for edge, metres, street in app.execute(
        f"SELECT gid, coalesce(length_m::float8, {measured}), name FROM lanes"
    ):
        assert (graph.edge(edge).metres, graph.edge(edge).street) == (pytest.approx(metres, rel=1e-6), street)


@pytest.mark.parametrize(
    "geometry",
    [
        "the_geom",
        "the_geom::gis.geography",
        "gis.st_multi(gis.st_force3d(the_geom))",
        "gis.st_asbinary(the_geom, 'XDR')",
        "gis.st_asewkb(the_geom)",
        "gis.st_astext(the_geom)",
        "gis.st_asewkt(gis.st_setsrid(the_geom, 4258))",
    ],
)
def test_a_query_takes_every_form_of_a_line(store, app, geometry):
    graph = store.import_query("roads", f"SELECT gid, source, target, cost, {geometry} AS geom FROM lanes")
    assert (stored(app), frame(app), graph.verify()) == (drawn(app), (True, None), [])
    assert graph.snap(9.5101, 47.1101).vertex == 5


def test_lines_drawn_either_way_place_the_vertices_by_their_neighbours(store, app):
    line = "CASE WHEN gid % 9 = 0 THEN gis.st_reverse(the_geom) ELSE the_geom END AS way"
    store.import_query("roads", f"SELECT gid, source, target, cost, {line} FROM lanes")
    assert stored(app) == drawn(app)


def test_corners_alone_place_the_vertices_and_turn_the_lines(store, app):
    query = "SELECT gid, source, target, cost, x1, y1, x2::numeric(20, 15), y2{} FROM lanes"
    store.import_query("roads", query.format(""))
    assert stored(app) == {edge: [None, ends] for edge, (_, ends) in drawn(app).items()}
    store.import_query("roads", query.format(", gis.st_reverse(the_geom) AS the_geom"), replace=True)
    assert stored(app) == drawn(app)


@pytest.mark.parametrize("form", ["{}", "gis.st_asewkb({}, 'XDR')", "gis.st_asewkt({})"])
def test_a_projected_srid_is_the_graphs_and_overrules_corners_in_degrees(store, app, form):
    projected = "gis.st_transform(the_geom, 2056)"
    query = f"SELECT gid, source, target, cost, x1, y1, x2, y2, {form.format(projected)} AS geom FROM lanes"
    store.import_query("roads", query)
    assert (stored(app), frame(app)) == (drawn(app, projected), (False, "EPSG:2056"))


def test_a_geometry_that_cannot_be_used_costs_only_the_shape(store, app):
    app.execute("""UPDATE lanes SET the_geom = CASE gid WHEN 1 THEN gis.st_transform(the_geom, 3857)
                   WHEN 2 THEN gis.st_collect(the_geom, bent(spot(30), spot(31)))
                   WHEN 3 THEN 'LINESTRING EMPTY' END WHERE gid < 5""")
    graph = store.import_query("roads", "TABLE lanes")
    assert sorted(edge for edge, (shape, _) in stored(app).items() if shape is None) == sorted(
        row[0] for row in ROWS if row[0] < 5
    )
    assert sum("left out" in note for note in graph.summary.notes) == 2 and graph.info().edges == len(ROWS)


@pytest.mark.parametrize("path", ["queued", "compared", "rebuilt"])
def test_random_changes_to_all_of_them_are_followed(store, app, monkeypatch, path):
    follower = store.follow("roads", "lanes", cost="cost_s")
    assert (follower.graph.revision, follower.graph.info().unit) == (1, "seconds")
    assert_all_in_step(follower.graph, app)
    monkeypatch.setattr(mirroring, "MOST_DRAFTED", 0 if path == "rebuilt" else 1000)
    with follower.graph.edit() as edit:
        edit.close_edge(2)
    changes = [
        "UPDATE lanes SET name = nullif('Straße ' || {n}, 'Straße ' || gid) WHERE gid >= {n}",
        "UPDATE lanes SET length_m = CASE WHEN gid % 2 = 0 THEN {n} END WHERE gid <= {n} + 4",
        "UPDATE lanes SET the_geom = gis.st_addpoint(the_geom, spot({n}), 1) WHERE gid = {n}",
        """UPDATE lanes SET x1 = x1 + 0.003,
               the_geom = gis.st_setpoint(the_geom, 0, gis.st_point(x1 + 0.003, y1, 4326))
           WHERE source = {n};
           UPDATE lanes SET x2 = x2 + 0.003,
               the_geom = gis.st_setpoint(the_geom, -1, gis.st_point(x2 + 0.003, y2, 4326))
           WHERE target = {n}""",
        """INSERT INTO lanes (gid, source, target, cost_s, the_geom)
           SELECT 100 + {n}, source, 100 + {n}, 1, bent(gis.st_startpoint(the_geom), spot(20))
           FROM lanes WHERE gid = 1""",
    ]
    chance = random.Random(path)
    for change in chance.sample(changes, len(changes)):
        app.execute(change.format(n=chance.randrange(1, 12)))
        assert app.execute("SELECT bool_and(edge IS NOT NULL) FROM hwstore.queue_rows").fetchone() == (True,)
        if path != "queued":
            app.execute("VACUUM FULL lanes")  # after which the follower compares all rows
        follower.catch_up()
        assert_all_in_step(follower.graph, app)
    assert follower.graph.edge(2).closed


@pytest.mark.parametrize(
    "change", ["ADD more int", "DROP oneway", "DROP one_way, ADD direction text DEFAULT 'B'"]
)
def test_osm2pgroutings_way_back_can_be_declined(store, app, change):
    app.execute(f"ALTER TABLE lanes {change}")
    for _ in ("starts", "resumes"):
        assert store.follow("roads", "lanes", reverse_cost="none").graph.edge(1).reverse_cost == -1


def test_a_new_cost_does_not_pull_a_vertex_to_a_line_that_ends_nearby(store, app):
    app.execute(
        "ALTER TABLE lanes DROP x1; UPDATE lanes SET the_geom = gis.st_translate(the_geom, gid * 1e-7, 0)"
    )
    follower = store.follow("roads", "lanes")
    before = stored(app)
    for edge in (1, 2, 3):
        app.execute("UPDATE lanes SET cost = 7 WHERE gid = %s", [edge])
        follower.catch_up()
    app.execute("VACUUM FULL lanes")
    follower.catch_up()
    assert (stored(app), follower.graph.revision) == (before, 4)


def test_a_table_may_be_projected_and_gain_or_lose_its_details(store, app):
    follower = store.follow("roads", "lanes", cost="cost_s", geometry="none", street="none")
    assert {shape for shape, _ in stored(app).values()} == {follower.graph.edge(1).street} == {None}
    store.follow("roads", "lanes", geometry="the_geom", street="name")
    assert_all_in_step(follower.graph, app)
    app.execute("UPDATE lanes SET the_geom = gis.st_transform(the_geom, 2056)")
    follower.catch_up()
    assert frame(app) == (False, "EPSG:2056")
    assert_all_in_step(follower.graph, app)
    app.execute("ALTER TABLE lanes DROP name; UPDATE lanes SET length_m = 1e30 WHERE gid = 1")
    follower.catch_up()
    (length,) = app.execute("SELECT gis.st_length(the_geom) FROM lanes WHERE gid = 1").fetchone()
    assert (follower.graph.edge(1).street, follower.graph.edge(1).metres) == (None, pytest.approx(length))


@pytest.fixture
def fork(app):
    """From 1 to 3 by edges 1 and 2, or dearer by 3."""
    app.execute("""CREATE TABLE fork (id, source, target, cost)
                       AS VALUES (1, 1, 2, 1), (2, 2, 3, 1), (3, 1, 3, 9);
                   CREATE TABLE restrictions (path, cost) AS VALUES (ARRAY[1, 2]::bigint[], 4.5)""")


def turns(app):
    return app.execute("SELECT path, cost FROM hwstore.turns").fetchall()


@pytest.mark.usefixtures("fork")
def test_a_query_takes_turns(store, app, module_url):
    graph = store.import_query("roads", "TABLE fork", turns="TABLE restrictions;", u_turn_cost=3)
    assert (turns(app), graph.distance(1, 3)) == ([([1, 2], 4.5)], 6.5)
    assert app.execute("SELECT u_turn_cost FROM hwstore.graphs").fetchone() == (3,)
    assert (
        store.import_query("roads", "TABLE fork", turns=[([1, 2], math.inf)], replace=True).distance(1, 3)
        == 9
    )
    arguments = ["import", "roads", "--replace", "--query", "TABLE fork", "--turns", "TABLE restrictions"]
    assert CliRunner().invoke(command_line, ["--db", module_url, *arguments]).exit_code == 0
    assert graph.distance(1, 3) == 6.5
    for query, message in (
        ("TABLE nothing", "query of turns failed"),
        ("TABLE restrictions; DROP TABLE fork", "multiple commands"),
        ("SELECT path, -1 AS cost FROM restrictions", "Row 1 of the query of turns.*negative"),
    ):
        with pytest.raises(hwstore.InputError, match=message):
            store.import_query("faulty", "TABLE fork", turns=query)


@pytest.mark.usefixtures("fork")
@pytest.mark.parametrize("most_drafted", [0, 1000])
def test_turns_of_edits_outlast_following_and_go_with_their_edge(store, app, monkeypatch, most_drafted):
    follower = store.follow("roads", "fork")
    monkeypatch.setattr(mirroring, "MOST_DRAFTED", most_drafted)
    with follower.graph.edit() as edit:
        edit.set_turn([1, 2], cost=4)
        edit.move_vertex(1, 9.5, 47.1)
        edit.move_vertex(2, 9.6, 47.1)
    for change, distance, left in (
        ("UPDATE fork SET cost = 2 WHERE id = 2", 7, 1),
        ("DELETE FROM fork WHERE id = 2", 9, 0),
        ("INSERT INTO fork VALUES (2, 2, 3, 1)", 2, 0),
    ):
        app.execute(change)
        if not most_drafted:
            app.execute("VACUUM FULL fork")
        follower.catch_up()
        assert (follower.graph.distance(1, 3), len(turns(app)), follower.graph.verify()) == (
            distance,
            left,
            [],
        )
    assert follower.graph.edge(1).metres == pytest.approx(7569, abs=1)


@pytest.mark.usefixtures("fork")
def test_a_graph_without_coordinates_is_told_which_columns_give_them(store):
    graph = store.import_query("roads", "TABLE fork")
    for query in (graph.snap, graph.locate):
        with pytest.raises(hwstore.InputError, match="x1, y1, x2 and y2 or a geometry"):
            query(9.5, 47.1)


@pytest.mark.parametrize("srid", [4149, 4230, 4807, 5513])
def test_what_postgis_transforms_is_found_where_it_was(store, app, srid):
    line = f"gis.st_transform(the_geom, {srid}) AS geom"
    graph = store.import_query("roads", f"SELECT gid, source, target, cost, {line} FROM lanes")
    vertex, metres = graph.snap(9.51, 47.11)
    assert vertex == 5 and metres < 10
