"""Lists of places and of trips, and what goes through files on its way out and in again."""

import io
from pathlib import Path

import geopandas as gpd
import pandas as pd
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
        "id,gpsLon,gpsLat\n1,9.53,47.1\n2,9.5,47.1\n",
        "id,INTPTLAT20,INTPTLONG20\n1,+47.1000000,+009.5300000\n2,+47.1000000,+009.5000000\n",
        "Shops, 2024\n\nGEOID,INTPTLAT,INTPTLON\n1,+47.1,+009.53\n2,+47.1,+009.5\n",
        "+009.53,+47.1\n+009.50,+47.1\n",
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
        ("id,homeLon,homeLat,workLon,workLat\n1,9.53,47.1,9.5,47.1\n", "'homeLon'"),
        ("id,p,q\n1,+47.1000,-009.5300\n", "'p', 'q'"),
        ("id,p,q\n1,+47.1,-009.5\n", "'p', 'q'"),
        ("id,p,q\n1,47.1000N,009.5300E\n", "'p', 'q'"),
        ('id,where\n1,"+47.1, -009.53"\n', "'where'"),
        ("id,where\n1,+47.1+009.53/\n", "'where'"),
        ('id,where\n1,"9.53,47.1"\n', "'where'"),
        ("id,site\n1,POINT (9.53 47.1)\n", "'site'"),
        ("id,lat_rad,lon_rad\n1,0.8228,0.1662\n", "'lat_rad', 'lon_rad'"),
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


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("stop_name,stop_id,stop_lon,stop_lat\nMill,007,9.53,47.1\nQuay,12,9.5,47.1\n", ["007", 12]),
        ("zone_id,name,lon,lat\n1,Mill,9.53,47.1\n1,Quay,9.5,47.1\n", ["Mill", "Quay"]),
        ("load,customer,vertex\n5,Mill,4\n6,Quay,1\n", ["Mill", "Quay"]),
        ("name,lon,lat\n,9.53,47.1\nQuay,9.5,47.1\n", [None, "Quay"]),
        ("paid,store,lon,lat\nyes,Mill,9.53,47.1\nno,Quay,9.5,47.1\n", ["Mill", "Quay"]),
        (
            "valid,grid,name,lon,lat\n2020-01-01,1,Mill,9.53,47.1\n2021-01-01,2,Quay,9.5,47.1\n",
            ["Mill", "Quay"],
        ),
        ("name,DEPOTID,lon,lat\nMill,7,9.53,47.1\nQuay,8,9.5,47.1\n", [7, 8]),
        ("OBJECTID,siteId,lon,lat\n1,7,9.53,47.1\n2,8,9.5,47.1\n", [7, 8]),
        ("GEOID10,INTPTLAT10,INTPTLON10\n01001,+47.1,+009.53\n01003,+47.1,+009.5\n", ["01001", "01003"]),
        ("id,open,close\n4,08.30,09.45\n1,07.00,18.00\n", None),
        ("id,hours\n4,08.30-17.00\n1,07.00-18.00\n", None),
        ("id,change,share\n4,+1.5,+0.2\n1,+12.5,-10.3\n", None),
        ("load,lon,lat\n5,9.53,47.1\n6,9.5,47.1\n", None),
    ],
)
def test_a_matrix_carries_the_labels_of_its_list(shell, text, labels):
    result = shell.json("matrix", "street", "--sources-file", "-", stdin=text)
    assert result["sources"] == [4, 1]
    assert result.get("source_labels") == result.get("target_labels") == labels


def test_labels_in_each_form_of_a_matrix(shell):
    Path("stops.csv").write_text('name,lon,lat\n"Mill, old",9.5,47.1\nQuay,9.51,47.1\n')
    words = ("matrix", "street", "--sources-file", "stops.csv")
    plain = shell.run(*words)
    assert (plain.out, "give --labels" in plain.err) == ("source,1,2\n1,0,5\n2,6,0\n", True)
    assert shell.out(*words, "--labels") == 'source,"Mill, old",Quay\n"Mill, old",0,5\nQuay,6,0\n'
    assert shell.out(*words, "--labels", "--target", 3) == 'source,3\n"Mill, old",12\nQuay,7\n'
    pairs = pd.read_csv(io.StringIO(shell.out(*words, "--metres")))
    assert list(pairs) == ["source", "target", "cost", "metres", "source_label", "target_label"]
    assert pairs.drop(columns="metres").iloc[2].tolist() == [2, 1, 6, "Quay", "Mill, old"]
    shell.out(*words, "--labels", "-o", "costs.parquet")
    assert pd.read_parquet("costs.parquet").iloc[2].tolist() == ["Quay", "Mill, old", 6]


@pytest.mark.parametrize(
    ("words", "is_suggested"),
    [
        (("9.5,47.1", "9.53,47.1"), True),
        (("9.5,47.1", "9.53,47.1", "-o", "costs.parquet"), True),
        (("9.5,47.1", "9.53,47.1", "--snap", "road"), False),
        (("9.5,47.1", "9.52,47.1"), False),
        ((1, 4), False),
    ],
)
def test_empty_cells_between_snapped_points_suggest_roads(shell, words, is_suggested):
    outcome = shell.run("matrix", "street", *words)
    assert (outcome.status, "--snap road" in outcome.err) == (0, is_suggested)


def test_direction_codes_on_the_command_line(shell):
    Path("coded.csv").write_text("from,to,cost,dir\n1,2,5,0\n2,3,7,2\n")
    assert "--oneway-codes 0=both" in shell.error("import", "coded", "coded.csv")
    shell.out("import", "coded", "coded.csv", "--oneway-codes", "0=both,1=forward,2=backward")
    assert shell.json("matrix", "coded", 1, 3)["costs"] == [[0, None], [12, 0]]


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
