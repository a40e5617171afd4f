"""Tags, limits and refs as they are spelled, and as tables, layers and graphs hold them."""

import json

import numpy as np
import pandas as pd
import pytest

from hwstore import InputError
from hwstore.base.network import FERRY, ROUNDABOUT
from hwstore.formats import read_edges, read_file, write_edges
from hwstore.formats.attributes import parse_attribute

ENDS = {"source": [1, 2], "target": [2, 3], "cost": [1, 1]}


@pytest.mark.parametrize(
    ("name", "value", "spellings"),
    [
        (
            "max_height",
            3.5,
            ["3.5", "3,5", "3.5m", "3,50 m", " 3.5 Metres ", "350 cm", "3,500 mm", "~3.5", "4;3.5"],
        ),
        (
            "max_height",
            3.81,
            ["12'6\"", "12' 6\"", "12'6", "12'-6\"", "12'6''", "12\u20196\u201d", "12 ft 6 in"],
        ),
        (
            "max_height",
            3.81,
            ["12ft6in", "12.5'", "12.5 ft", '150"', "['default', '12\\'6\"']", '["4", 3.81]'],
        ),
        (
            "max_weight",
            7.5,
            ["7.5", "7,5", "7.5t", "7,5 T", "7500 kg", "7,500 kg", "7.500 kg", "7 500 kg", "7,500"],
        ),
        ("max_weight", 4.5359237, ["5 st", "5 short tons", "10000 lbs", "10,000 lbs", "10000lb"]),
        ("max_axle_load", 10.160469088, ["10 lt"]),
        (
            "max_width",
            None,
            ["", "none", "default", "unsigned", "no_sign", "NULL", "NaN", "0", "-1", "inf", "[]"],
        ),
        (
            "tags",
            ["a", "b"],
            ["a;b", "b; a;", "a,b", "{b,a,NULL}", '["a", "b"]', "['a', 'b']", "['a' 'b']", "a;b;a"],
        ),
        ("tags", None, ["", "{}", "[]", "NULL", ";"]),
    ],
)
def test_spellings(name, value, spellings):
    assert [parse_attribute(name, text) for text in spellings] == [value] * len(spellings)


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        ("max_height", ["below_default", "low", "3 t", "3-4", "3.5.1", "3;low", "true", "[" * 5000 + "x]"]),
        ("max_weight", ["3 m", "12'6\"", "7.5 @ wet"]),
        ("tags", ['{"a": "b"}', '{"a":1}', '"a"=>"b"', "a=b", "two words", "a\0", "x" * 101, '[{"k": "a"}]']),
    ],
)
def test_what_is_no_value(name, texts):
    for text in texts:
        with pytest.raises(InputError, match="is not a li"):
            parse_attribute(name, text)


def test_a_spreadsheet_with_units_in_its_titles(saved):
    header = "source;target;cost;Ref;Tags;Max height (ft);max_weight_kg;MAX_AXLE_L\n"
    rows = '1;2;1,5;7;"toll;school";12,5;7.500;9,5\n2;3;1;;;4 m;;\n'
    assert read_file(saved(header + rows)).edges.attributes == {
        "ref": ["7", None],
        "tags": [["school", "toll"], None],
        "max_height": [3.81, 4],
        "max_weight": [7.5, None],
        "max_axle_load": [9.5, None],
    }


@pytest.mark.parametrize("cell", [["b", "a"], ("a", "b"), frozenset("ab"), np.array(["a", "b"]), "a;b"])
def test_a_frame_with_collections_and_gaps(cell, tmp_path):
    frame = pd.DataFrame(ENDS | {"tags": [cell, None], "ref": [7, None], "max_width": [None, 2.2]})
    wanted = {"ref": ["7", None], "tags": [["a", "b"], None], "max_width": [None, 2.2]}
    assert read_edges(frame).edges.attributes == wanted
    if isinstance(cell, list):
        frame.to_parquet(tmp_path / "roads.parquet")
        frame.to_csv(tmp_path / "roads.csv", float_format="%g")
        assert [read_file(path).edges.attributes for path in tmp_path.iterdir()] == [wanted] * 2


@pytest.mark.parametrize(
    ("column", "junk"), [("tags", {"lit": "yes"}), ("tags", "a nice road"), ("max_height", "ask Bob")]
)
def test_a_column_of_something_else_gets_a_note_unless_it_was_named(column, junk):
    table = ENDS | {column: [None, junk]}
    network = read_edges(table)
    assert network.edges.attributes == {}
    assert any(f"1 values of '{column}' cannot be read" in note and "Row 2" in note for note in network.notes)
    with pytest.raises(InputError, match=f"Row 2 .*: in '{column}'"):
        read_edges(table, **{column: column})
    assert not any("cannot be read" in note for note in read_edges(table, **{column: "none"}).notes)


def test_columns_can_have_any_name_and_a_repeated_one_does_no_harm(saved):
    path = saved("source,target,cost,clearance_ft,ref,ref\n1,2,1,10,A,B\n")
    assert read_file(path, max_height="clearance_ft").edges.attributes == {
        "ref": ["A"],
        "max_height": [3.048],
    }


def test_kinds_and_tags_agree_and_a_tag_gives_no_direction():
    network = read_edges(
        ENDS | {"tags": ["roundabout", "toll"], "ferry": ["no", "yes"], "oneway": [None, None]}
    )
    assert network.edges.attributes["tags"] == [["roundabout"], ["ferry", "toll"]]
    assert network.edges.kinds.tolist() == [ROUNDABOUT, FERRY]
    assert network.edges.reverse_cost.tolist() == [1, 1]


def test_the_parts_of_a_line_have_what_its_columns_and_other_tags_say(saved):
    other = '"tunnel"=>"yes","maxheight"=>"12\'6\\"","ref"=>"B 2;B 4","source:maxweight"=>"1"'
    lines = [
        ([[0, 0], [0.001, 0], [0.002, 0]], {"highway": "trunk_link", "other_tags": other}),
        ([[0.001, 0], [0.001, 0.001]], {"highway": "Route 66", "other_tags": None}),
    ]
    features = [
        {"type": "Feature", "properties": tags, "geometry": {"type": "LineString", "coordinates": line}}
        for line, tags in lines
    ]
    path = saved(json.dumps({"type": "FeatureCollection", "features": features}), "roads.geojson")
    assert read_file(path).edges.attributes == {
        "ref": ["B 2;B 4", "B 2;B 4", None],
        "max_height": [3.81, 3.81, None],
        "tags": [["link", "trunk", "tunnel"], ["link", "trunk", "tunnel"], None],
    }


def test_an_edge_that_osmnx_merged_has_all_tags_and_the_lowest_limit():
    merged = {"highway": [["primary", "trunk"], "service"], "bridge": [["viaduct", "no"], "no"]}
    network = read_edges(ENDS | merged | {"maxheight": [["4", "3.2"], None], "ref": [["A 1", "A 2"], None]})
    assert network.edges.attributes == {
        "ref": ["A 1", None],
        "max_height": [3.2, None],
        "tags": [["bridge", "primary", "trunk"], ["service"]],
    }


def test_an_export_reads_back_the_same(tmp_path):
    network = read_edges({name: values * 2 for name, values in ENDS.items()})
    network.edges.attributes = {
        "ref": ["7", "007", "=A;B", "NULL"],
        "tags": [["30"], ["a", "\xe9cole"], None, ["1e5"]],
        "max_length": [0.1 + 0.2, 12.0, 1e-7, None],
    }
    write_edges(network, tmp_path / "roads.csv")
    assert read_file(tmp_path / "roads.csv").edges.attributes == network.edges.attributes
    assert (tmp_path / "roads.csv").read_text().splitlines()[2].endswith(',"a;\xe9cole",12')
