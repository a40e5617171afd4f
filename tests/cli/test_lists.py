"""Lists of places and of trips, and what goes through files on its way out and in again."""

from pathlib import Path

import geopandas as gpd
import pytest

ROADS = [(1, 1, 2, 5, 6), (2, 2, 3, 7, 8), (3, 3, 4, 9, -1)]
NODES = {k: (9.49 + k / 100, 47.1) for k in range(1, 5)}


@pytest.fixture(scope="module", autouse=True)
def street(store):
    store.import_edges("street", ROADS, nodes=NODES)


@pytest.mark.parametrize(
    "text",
    [
        "id,Longitude (deg),Latitude (deg)\n1,9.53,47.1\n2,9.5,47.1\n",
        'WKT,id\n"POINT (9.53 47.1)",1\n"POINT (9.5 47.1)",2\n',
        "Id,POINT_X,POINT_Y\n1,9.53,47.1\n2,9.5,47.1\n",
        "origin,households\n4,40\n1,25\n",
    ],
)
def test_places_are_found_by_their_columns(shell, text):
    assert shell.json("matrix", "street", "--sources-file", "-", stdin=text)["sources"] == [4, 1]


@pytest.mark.parametrize("crs", [25832, 4807])
def test_places_in_a_layer_of_another_system(shell, crs):
    points = gpd.points_from_xy([9.53, 9.5], [47.1, 47.1], crs=4326)
    gpd.GeoDataFrame({"id": [1, 2]}, geometry=points).to_crs(crs).to_file("shops.gpkg")
    assert shell.json("matrix", "street", "--sources-file", "shops.gpkg")["sources"] == [4, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("origin,destination\n1,3\n", "--pairs-file"),
        ("from,to\n1,3\n", "--pairs-file"),
        ("id,from_lon,from_lat,to_lon,to_lat\n1,9.5,47.1,9.52,47.1\n", "--pairs-file"),
        ("1,3\n3,1\n", "--pairs-file"),
        ("id,Easting,Northing\n1,500000,5200000\n", "'Easting', 'Northing'"),
        ("id,gpsLon,gpsLat\n1,9.53,47.1\n", "'gpsLon'"),
        ('id,where\n1,"9.53,47.1"\n', "'where'"),
        ("id,site\n1,POINT (9.53 47.1)\n", "'site'"),
        ("id,px,py\n1,9.53,47.1\n", "'px', 'py'"),
        ("id,leveys,pituus\n1,47.1001,9.5301\n", "'leveys', 'pituus'"),
        ("id,nearest_node\n1,4\n", "'nearest_node'"),
    ],
)
def test_a_list_is_not_read_as_something_else(shell, text, message):
    assert message in shell.error("matrix", "street", "--sources-file", "-", stdin=text)


@pytest.mark.parametrize(
    "text",
    [
        "trip,destination,origin\na,3,1\nb,1,4\n",
        "1 3\n4 1\n",
        "o_zone_id;d_zone_id;volume\n1;3;2,5\n4;1;7\n",
        "origin_id,origin_lat,origin_lon,dest_lat,dest_lon\n9,47.1,9.5,47.1,9.52\n9,47.1,9.53,47.1,9.5\n",
        "9.5,47.1,9.52,47.1\n9.53,47.1,9.5,47.1\n",
    ],
)
def test_distances_gives_a_cost_for_each_trip(shell, text):
    words = ("distances", "street", "--pairs-file", "-")
    assert shell.out(*words, stdin=text) == "source,target,cost\n1,3,12\n4,1,inf\n"
    assert shell.json(*words, stdin=text)[1] == {"source": 4, "target": 1, "cost": None}


@pytest.mark.parametrize(
    ("text", "message"),
    [("from,to\n1,3\n1,99\n", "stdin, line 3"), ("9.5,47.1\n", "'origin' and 'destination'")],
)
def test_bad_trips(shell, text, message):
    assert message in shell.error("distances", "street", "--pairs-file", "-", stdin=text)


def test_an_export_with_turns_gives_the_same_routes(shell, store):
    store.import_edges("turning", ROADS, turns=[([1, 2], 100)], u_turn_cost=3)
    assert "--turns" in shell.run("export", "turning", "edges.csv").err
    assert "lacks" not in shell.run("export", "turning", "edges.csv", "--turns", "turns.csv").err
    shell.out("import", "again", "edges.csv", "--turns", "turns.csv")
    assert shell.json("route", "again", 1, 3)["cost"] == 112


def test_a_graph_in_a_known_plane_takes_and_gives_degrees(shell):
    line = "SRID=25832;LINESTRING (500000 5200000, 500300 5200400)"
    Path("plane.csv").write_text(f'source,target,cost,geom\n1,2,7,"{line}"\n')
    shell.out("import", "plane", "plane.csv")
    route = shell.json("route", "plane", "9,46.9535", "9.004,46.957")
    assert (route["vertices"], route["cost"]) == ([1, 2], 7)
    assert "[[9.0" in shell.out("route", "plane", 1, 2, "--geojson").replace("8.99999999", "9.0")
    assert "no vertex within" in shell.error("snap", "plane", "20,20")


def test_metres_that_are_only_measured_add_no_column_to_an_export(shell, store):
    shell.out("export", "street", "edges.csv", "--nodes", "nodes.csv")
    assert Path("edges.csv").read_text().startswith("id,source,target,cost,reverse_cost\n")
    copy = store.import_file("measured", "edges.csv", nodes="nodes.csv")
    assert copy.edge(1).metres == store.graph("street").edge(1).metres > 0
