import csv
import io
import json

import pytest

from tests.cli.test_maps import red_pixels

#   3 -- 4
#   |    |
#   1 -- 2 -- 5     A hundredth of a degree is 1,112 m.
ROADS = """id,source,target,seconds,reverse_cost,street,geometry
1,1,2,100,100,High Street,"LINESTRING(0 0, 0.01 0)"
2,2,4,100,100,Mill Lane,"LINESTRING(0.01 0, 0.01 0.01)"
3,1,3,110,110,West Road,"LINESTRING(0 0, 0 0.01)"
4,3,4,110,110,North Road,"LINESTRING(0 0.01, 0.01 0.01)"
5,2,5,100,-1,High Street,"LINESTRING(0.01 0, 0.02 0)"
"""
HOME, WORK = "0.005,-0.0001", "0.0101,0.005"


@pytest.fixture
def block(shell, tmp_path):
    (tmp_path / "roads.csv").write_text(ROADS)
    shell.out(
        "import", "block", "roads.csv", "--cost", "seconds", "--reverse-cost", "reverse_cost", "--replace"
    )
    return shell


def test_directions_read_as_a_person_would_say_them(block):
    assert [" ".join(line.split()) for line in block.out("directions", "block", HOME, WORK).splitlines()] == [
        "1 min 40 s, 1.1 km",
        "1. Head east on High Street 556 m 50 s",
        "2. Turn left onto Mill Lane 556 m 50 s",
        "3. Arrive",
    ]


def test_directions_as_json_and_geojson(block):
    way = block.json("directions", "block", HOME, WORK, "--avoid", 5)
    assert (way["cost"], way["edges"], way["unit"]) == (pytest.approx(100), [1, 2], "seconds")
    assert way["start"] == pytest.approx(
        {"edge": 1, "fraction": 0.5, "lon": 0.005, "lat": 0, "metres": 11.1195}, abs=1e-3
    )
    assert way["start"] == block.json("locate", "block", HOME)
    assert sum(step["metres"] for step in way["steps"]) == pytest.approx(way["metres"])
    feature = json.loads(block.out("directions", "block", 1, 4, "--avoid", 2, "--geojson"))
    assert feature["geometry"]["coordinates"] == [[0, 0], [0, 0.01], [0.01, 0.01]]


def test_alternatives_and_no_route(block):
    ways = block.json("directions", "block", 1, 4, "--alternatives", 3)
    assert (ways["edges"], [way["edges"] for way in ways["alternatives"]]) == ([1, 2], [[3, 4]])
    assert "Way 2: 3 min 40 s" in block.out("directions", "block", 1, 4, "--alternatives", 3)
    assert block.json("directions", "block", 5, 1)["cost"] is None
    assert "no route" in block.out("directions", "block", 5, 1)


def test_route_mentions_directions_only_for_coordinates(block):
    assert "hwstore directions" in block.run("route", "block", HOME, 4).err
    assert "hwstore directions" not in block.run("route", "block", 1, 4).err


def test_snapping_to_roads(block):
    table = block.json("matrix", "block", HOME, "--target", WORK, "--target", 2, "--snap", "road", "--metres")
    assert (table["costs"][0], table["metres"][0]) == (
        pytest.approx([100, 50]),
        pytest.approx([1112, 556], abs=1),
    )
    assert (table["sources"][0]["edge"], table["targets"][1]) == (1, 2)
    (row,) = csv.DictReader(io.StringIO(block.out("matrix", "block", 1, "--target", 4, "--metres")))
    assert (row["cost"], round(float(row["metres"]))) == ("200", 2224)
    assert [each["vertex"] for each in block.json("within", "block", HOME, 51, "--snap", "road")] == [1, 2]
    nearest = block.json("closest", "block", HOME, 4, WORK, "--snap", "road")
    assert nearest == [{"vertex": None, "lon": 0.0101, "lat": 0.005, "cost": pytest.approx(100)}]
    assert "no open road within 5 m" in block.error("directions", "block", HOME, WORK, "--max-metres", 5)


def test_isochrones_and_pictures(block, tmp_path):
    areas = json.loads(block.out("isochrones", "block", HOME, 30, 120))
    assert [each["properties"]["limit"] for each in areas["features"]] == [30, 120]
    block.out("plot", "block", HOME, WORK, "--snap", "road", "-o", "way.png", "--size", 400)
    assert red_pixels("way.png") > 200
    block.out("plot", "block", HOME, "--isochrone", 120, "--isochrone", 30, "-o", "areas.svg")
    assert "within 30 s, 2 min" in (tmp_path / "areas.svg").read_text()


def test_what_if_changes_one_answer_and_stores_nothing(block, tmp_path):
    (tmp_path / "works.csv").write_text("action,id\nclose,2\n")
    (tmp_path / "trips.csv").write_text("origin,destination\n1,4\n")
    what_if = ("--what-if", "works.csv")
    assert block.json("route", "block", 1, 4, *what_if)["edges"] == [3, 4]
    assert block.json("directions", "block", 1, 4, *what_if)["cost"] == 220
    assert block.json("matrix", "block", 1, "--target", 4, *what_if)["costs"] == [[220]]
    assert block.json("distances", "block", "--pairs-file", "trips.csv", *what_if)[0]["cost"] == 220
    assert block.json("closest", "block", 1, 4, *what_if) == [{"vertex": 4, "cost": 220}]
    assert 4 not in [each["vertex"] for each in block.json("within", "block", 1, 210, *what_if)]
    assert block.json("locate", "block", WORK, *what_if)["edge"] != 2
    assert block.json("route", "block", 1, 4)["edges"] == [1, 2]
    (tmp_path / "works.csv").write_text("action,id\nclose,2\nclose,77\n")
    assert "works.csv, line 3" in block.error("route", "block", 1, 4, *what_if)


def test_inbound_and_a_heading(block):
    assert [each["vertex"] for each in block.json("within", "block", 5, 100)] == [5]
    assert [each["vertex"] for each in block.json("within", "block", 5, 100, "--inbound")] == [5, 2]
    assert block.json("closest", "block", 5, 1, 3, "--inbound") == [{"vertex": 1, "cost": 200}]
    (street,) = json.loads(block.out("within", "block", 5, 25, "--inbound", "--geojson"))["features"][:-1]
    assert street["geometry"]["coordinates"] == [[pytest.approx(0.0175), 0], [0.02, 0]]
    assert street["properties"] == {"edge": 5, "start_cost": 25, "end_cost": 0}
    (area,) = json.loads(block.out("isochrones", "block", 5, 100, "--inbound"))["features"]
    assert min(lon for lon, _ in area["geometry"]["coordinates"][0]) < 0.011
    assert block.json("directions", "block", HOME, 2, "--heading", 270)["cost"] == pytest.approx(150)
    assert "needs a start that is a coordinate" in block.error("directions", "block", 1, 2, "--heading", 270)
