"""The same streets in other datums and projections, held against the answers in WGS 84."""

import io
import json
import math
from contextlib import contextmanager

import geopandas
import matplotlib.image
import numpy as np
import pyproj
import pytest
import shapely
from starlette.testclient import TestClient
from typer.testing import CliRunner

import hwstore
from hwstore import Point, Position
from hwstore.base import ground, projection
from hwstore.cli.app import app as command_line
from hwstore.following import mirroring
from hwstore.storage.sources.systems import LIKE_WGS_84

TOKYO, PRAGUE, DENVER, VADUZ = (139.7, 35.68), (14.4, 50.08), (-105.0, 39.7), (9.5, 47.1)
DATUMS = [(4301, TOKYO), (4230, (-3.7, 40.4)), (4267, DENVER), (4807, (2.3, 48.8)), (4805, PRAGUE)]
PLANES = [
    (25832, VADUZ),
    (3857, VADUZ),
    (900913, VADUZ),
    (2232, DENVER),  # feet
    (5513, PRAGUE),  # x is south and y is west
    (2065, PRAGUE),
    (2053, (28.0, -26.2)),  # x is west and y is south
    (3413, (20.0, 70.0)),  # round the pole
]
# In steps of east and north. The way from 1 to 4 heads north, turns right, and turns left.
SPOTS = {1: (0, 0), 2: (0, 1), 3: (1, 1), 4: (1, 2), 5: (-1, 1), 6: (2, 2)}
STREETS = {1: (1, 2), 2: (2, 3), 3: (3, 4), 4: (2, 5)}


class Town:
    """A table of streets with one SRID."""

    def __init__(self, app, srid, origin):
        self.app, self.srid = app, srid
        self.degrees = {vertex: tuple(np.add(origin, np.divide(at, 100))) for vertex, at in SPOTS.items()}
        app.execute("""CREATE TABLE town (id int, source int, target int, seconds float8 DEFAULT 60,
                       reverse_cost float8 DEFAULT 60, name text, geom bytea)""")
        for edge, ends in STREETS.items():
            self.add(edge, *ends)

    def own(self, vertex, srid=None):
        transformer = pyproj.Transformer.from_crs(4326, srid or self.srid, always_xy=True)
        return transformer.transform(*self.degrees[vertex])

    def add(self, edge, source, target, srid=None):
        line = shapely.LineString([self.own(source, srid), self.own(target, srid)])
        geometry = shapely.to_wkb(shapely.set_srid(line, srid or self.srid), include_srid=True)
        self.app.execute(
            "INSERT INTO town (id, source, target, name, geom) VALUES (%s, %s, %s, %s, %s)",
            (edge, source, target, f"Street {edge}", geometry),
        )

    def metres(self, *vertices):
        points = [self.degrees[vertex] for vertex in vertices]
        return pytest.approx(sum(map(ground.length, points, points[1:])), rel=0.01)

    def offsets(self, name="roads"):
        """How far each vertex and each end of a shape is from its place."""
        ends = """SELECT id, x, y FROM hwstore.vertices WHERE graph = %(name)s AND x IS NOT NULL UNION ALL
                  SELECT source, shape[1], shape[2] FROM hwstore.edges
                  WHERE graph = %(name)s AND shape IS NOT NULL"""
        rows = self.app.execute(ends, {"name": name})
        return [ground.length(self.degrees[vertex], at) for vertex, *at in rows]

    def url(self, service, vertices, options):
        coordinates = ";".join("{:.7f},{:.7f}".format(*self.between(each)) for each in vertices)
        return f"/{service}/v1/roads/{coordinates}?{options}"

    def between(self, vertices):
        return np.mean([self.degrees[vertex] for vertex in np.atleast_1d(vertices).tolist()], axis=0)


@contextmanager
def without_pyproj():
    """What is stored meanwhile is also what earlier releases stored."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(projection, "is_available", lambda: False)
        yield


def ask(store, url):
    with TestClient(hwstore.http.app(store, ["roads"])) as client:
        return client.get(url).json()


@pytest.mark.parametrize(("srid", "origin"), DATUMS)
def test_a_query_in_another_datum_lies_where_its_geopackage_does(store, app, tmp_path, srid, origin):
    town = Town(app, srid, origin)
    graph = store.import_query("roads", "TABLE town")
    assert max(town.offsets()) < 0.05
    assert f"converted from 'EPSG:{srid}'" in " ".join(graph.summary.notes)
    rows = app.execute("SELECT id, source, target, geom FROM town").fetchall()
    layer = geopandas.GeoDataFrame(
        [row[:3] for row in rows],
        columns=["id", "source", "target"],
        geometry=[shapely.from_wkb(row[3]) for row in rows],
        crs=srid,
    )
    layer.to_file(tmp_path / "town.gpkg")
    from_file = store.import_file("file", tmp_path / "town.gpkg")
    assert graph.directions(1, 4).line == from_file.directions(1, 4).line


@pytest.mark.parametrize("corners_srid", [4301, 4326])
def test_corners_may_be_in_the_datum_of_their_line_or_in_wgs84(store, app, corners_srid):
    town = Town(app, 4301, TOKYO)
    app.execute("ALTER TABLE town ADD x1 float8, ADD y1 float8, ADD x2 float8, ADD y2 float8")
    for edge, ends in STREETS.items():
        corners = [number for end in ends for number in town.own(end, corners_srid)]
        app.execute("UPDATE town SET (x1, y1, x2, y2) = (%s, %s, %s, %s) WHERE id = %s", (*corners, edge))
    follower = store.follow("roads", "town")
    app.execute(
        "INSERT INTO town (id, source, target, x1, y1, x2, y2) VALUES (5, 4, 6, %s, %s, %s, %s)",
        (*town.own(4), *town.own(6)),
    )
    follower.catch_up()
    assert follower.graph.vertex(6).lon is not None and max(town.offsets()) < 0.05


@pytest.mark.parametrize("srid", [4301, 4326, 4612])
def test_later_rows_are_converted_each_from_its_own_datum(store, app, srid):
    town = Town(app, 4301, TOKYO)
    follower = store.follow("roads", "town")
    town.add(5, 4, 6, srid)
    follower.catch_up()
    way = follower.graph.directions(1, 6)
    assert max(town.offsets()) < 0.05 and way.metres == town.metres(1, 2, 3, 4, 6)
    # Nothing converts them a second time.
    assert way.__geo_interface__["geometry"]["coordinates"][-1] == pytest.approx(town.degrees[6], abs=1e-6)
    follower.graph.export(exported := io.StringIO())
    assert "EPSG" not in exported.getvalue()
    revision = follower.graph.revision
    app.execute("VACUUM FULL town")
    follower.catch_up()
    assert follower.graph.revision == revision


@pytest.mark.parametrize("occasion", ["a change", "an upgrade"])
def test_a_graph_that_was_followed_unconverted_moves_as_a_whole(store, app, caplog, occasion):
    town = Town(app, 4301, TOKYO)
    with without_pyproj():
        follower = store.follow("roads", "town")
        assert "SRID 4301 are taken for WGS 84" in " ".join(follower.graph.summary.notes)
        app.execute("DELETE FROM town WHERE id = 4")  # which leaves vertex 5 behind
        follower.catch_up()
    with follower.graph.edit() as edit:
        edit.close_edge(3)
    assert min(town.offsets()) > 400
    revision = follower.graph.revision
    if occasion == "a change":
        app.execute("UPDATE town SET seconds = 70 WHERE id = 1")
    else:
        app.execute("UPDATE hwstore.following_rows SET layout = 'of an earlier release'")
    graph = store.follow("roads", "town").graph
    assert max(town.offsets()) < 0.05 and graph.vertex(5).lon is None
    assert (graph.revision, graph.edge(3).closed, graph.verify()) == (revision + 1, True, [])
    assert "placed anew" in caplog.text


def test_a_follower_without_pyproj_leaves_a_converted_graph_alone(store, app):
    town = Town(app, 4301, TOKYO)
    follower = store.follow("roads", "town")
    town.add(5, 4, 6)
    with without_pyproj(), pytest.raises(hwstore.FollowingError, match=r"EPSG:4301.*pyproj"):
        follower.catch_up()
    assert (follower.graph.info().edges, follower.catch_up()) == (4, 1) and max(town.offsets()) < 0.05


@pytest.mark.parametrize(("srid", "origin"), [(4326, TOKYO), (4258, VADUZ), (4269, DENVER), (6668, TOKYO)])
def test_a_datum_as_good_as_wgs84_needs_no_pyproj(store, app, srid, origin):
    town = Town(app, srid, origin)
    with without_pyproj():
        graph = store.follow("roads", "town").graph
    assert max(town.offsets()) < 2 and not graph.summary.notes
    app.execute("VACUUM FULL town")
    assert store.follow("roads", "town").graph.revision == 1


@pytest.mark.parametrize("srid", sorted(LIKE_WGS_84))
def test_the_datums_that_are_taken_as_they_are_lie_close_to_wgs84(srid):
    west, south, east, north = pyproj.CRS(srid).area_of_use.bounds
    grid = np.meshgrid(np.linspace(west, east + 360 * (east < west), 7), np.linspace(south, north, 7))
    points = np.column_stack([(grid[0].ravel() + 180) % 360 - 180, grid[1].ravel()])
    assert ground.lengths(points, projection.to_degrees(f"EPSG:{srid}", points)).max() < 2.5


@pytest.mark.parametrize(("srid", "origin"), PLANES)
def test_a_projected_table_has_metres_through_all_its_changes(store, app, srid, origin):
    town = Town(app, srid, origin)
    follower = store.follow("roads", "town")
    town.add(5, 4, 6)
    follower.catch_up()
    whole = town.metres(1, 2, 3, 4, 6)
    assert follower.graph.summary.notes == ["The coordinates are planar, not longitude and latitude."]
    for graph in (follower.graph, store.import_query("query", "TABLE town")):
        assert (graph.directions(1, 6).metres, graph.table([1], [6]).metres[0, 0]) == (whole, whole)
    in_sql = "SELECT metres FROM hwstore.directions('roads', %s, %s, %s, %s)"
    assert app.execute(in_sql, (*town.own(1), *town.own(6))).fetchone()[0] == whole
    assert ask(store, town.url("route", [1, 6], ""))["routes"][0]["distance"] == whole
    assert ask(store, town.url("table", [1, 6], "annotations=distance"))["distances"][0][1] == whole


@pytest.mark.parametrize("source", ["table", "lines", "nodes"])
def test_edits_of_a_projected_graph_are_measured(store, app, source):
    town = Town(app, 2232, DENVER)
    columns = {"id": [1, 2], "source": [1, 2], "target": [2, 3], "seconds": [60, 60], "metres": [None, 77]}
    if source == "table":
        app.execute("ALTER TABLE town ADD metres int; UPDATE town SET metres = 77 WHERE id = 2")
        graph = store.follow("roads", "town", cost="seconds").graph
        store.unfollow("roads")
    elif source == "lines":
        columns["geometry"] = [row[0].hex() for row in app.execute("SELECT geom FROM town WHERE id < 3")]
        graph = store.import_edges("roads", columns, cost="seconds")
    else:
        nodes = {vertex: town.own(vertex) for vertex in (1, 2, 3)}
        graph = store.import_edges(
            "roads", columns, cost="seconds", nodes=nodes, crs="EPSG:2232", geographic=False
        )
    assert (graph.info().geographic, graph.edge(1).metres) == (False, town.metres(1, 2))
    with graph.edit() as edit:
        edit.move_vertex(2, *town.own(5))
        edit.add_edge(9, 3, 6, 60, shape=[town.own(each) for each in (3, 4, 6)])
    assert [graph.edge(edge).metres for edge in (1, 2, 9)] == [town.metres(1, 5), 77, town.metres(3, 4, 6)]
    assert graph.verify() == []


def test_a_speed_on_a_projected_graph_goes_by_its_metres(store, app):
    town = Town(app, 2232, DENVER)
    graph = store.import_query("roads", "SELECT *, id + 100 AS way_id FROM town")
    with graph.edit() as edit:
        edit.set_way_speed(102, 3.6)
    assert graph.edge(2).cost == town.metres(2, 3)


def test_a_graph_that_was_stored_without_metres_is_measured_as_it_is_read(store, app, module_url):
    town = Town(app, 3857, VADUZ)
    with without_pyproj():
        notes = store.import_query("roads", "TABLE town").summary.notes
    assert "SRID 3857 are not measured" in " ".join(notes)
    whole, places = town.metres(1, 2, 3, 4), [1, 4, Position(1, 0.25), Position(1, 0.5), Point(*town.own(3))]
    with hwstore.connect(module_url) as later:
        graph = later.graph("roads")
        expected = [[graph.directions(start, end).metres for end in places] for start in places]
        assert expected[0][1] == whole and graph.table(places, places).metres == pytest.approx(
            np.array(expected)
        )
        assert ask(later, town.url("table", [1, 4], "annotations=distance"))["distances"][1][0] == whole
        with graph.scenario() as scenario:
            scenario.set_cost(2, cost=1)
            assert scenario.directions(1, 4).metres == whole
        said = CliRunner().invoke(
            command_line, ["--db", module_url, "directions", "roads", "1", "4", "--json"]
        )
        assert json.loads(said.stdout)["metres"] == whole
        assert graph.edge(1).metres is None
        graph.rebuild()
        assert (graph.edge(1).metres, graph.verify()) == (town.metres(1, 2), [])
        assert graph.table(places, places).metres == pytest.approx(np.array(expected))


@pytest.mark.parametrize("most_drafted", [0, 1000])
def test_a_followed_graph_gains_the_metres_that_it_lacks(store, app, monkeypatch, most_drafted):
    town = Town(app, 25832, VADUZ)
    with without_pyproj():
        store.follow("roads", "town")
    app.execute("UPDATE hwstore.following_rows SET layout = 'of an earlier release'")
    monkeypatch.setattr(mirroring, "MOST_DRAFTED", most_drafted)
    graph = store.follow("roads", "town").graph
    assert (graph.edge(2).metres, graph.verify()) == (town.metres(2, 3), [])


def near(bearings, expected):
    return all(abs(math.remainder(a - b, 360)) <= 1 for a, b in zip(bearings, expected, strict=True))


@pytest.mark.parametrize(("srid", "origin"), PLANES)
def test_turns_and_bearings_are_those_on_the_ground(store, app, module_url, srid, origin):
    town = Town(app, srid, origin)
    steps = store.import_query("roads", "TABLE town").directions(1, 4).steps
    told = ["Head north on Street 1", "Turn right onto Street 2", "Turn left onto Street 3", "Arrive"]
    assert [step.instruction for step in steps] == told
    assert near([step.bearing_after for step in steps[:3]], [0, 90, 0])
    said = CliRunner().invoke(command_line, ["--db", module_url, "directions", "roads", "1", "4", "--json"])
    assert [step["instruction"] for step in json.loads(said.stdout)["steps"]] == told

    turn = ask(store, town.url("route", [1, 4], "steps=true"))["routes"][0]["legs"][0]["steps"][1]
    crossing = turn["intersections"][0]
    assert turn["maneuver"]["modifier"] == "right" and near(crossing["bearings"], [90, 180, 270])
    assert (crossing["in"], crossing["out"]) == (1, 0)
    for bearing, seconds in ((90, 90), (270, 150)):  # the second sets off away from vertex 4
        (route,) = ask(store, town.url("route", [(2, 3), 4], f"bearings={bearing},3;"))["routes"]
        assert route["duration"] == pytest.approx(seconds, abs=0.1)


@pytest.mark.parametrize(("srid", "origin"), [PLANES[0], PLANES[4], PLANES[6]])
def test_a_picture_has_north_at_the_top_and_east_at_the_right(store, app, module_url, tmp_path, srid, origin):
    Town(app, srid, origin)
    store.import_query("roads", "TABLE town")
    words = ["--db", module_url, "plot", "roads", "1", "3", "-o", str(tmp_path / "way.png")]
    assert CliRunner().invoke(command_line, words).exit_code == 0
    red, green = matplotlib.image.imread(tmp_path / "way.png").T[:2]
    right, down = ((red > 0.8) & (green < 0.3)).nonzero()
    # North and then east: the route runs along the left and the top of its box.
    assert right.mean() < right.min() + 0.4 * np.ptp(right) and down.mean() < down.min() + 0.45 * np.ptp(down)
    assert np.ptp(down) > np.ptp(right)  # a step of latitude is the longer
