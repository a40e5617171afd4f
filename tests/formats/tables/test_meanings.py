"""Columns beyond ends and costs: those that change answers are used or asked about."""

import math

import pytest

from hwstore.base.network import DESTINATION, FERRY, ROUNDABOUT
from hwstore.errors import InputError
from hwstore.formats import read_edges, read_file
from tests.formats.views import rows

AHEAD, BACK, BOTH, NEITHER = (3, -1), (-1, 3), (3, 3), (-1, -1)


def table(column, values):
    return f"from,to,cost,{column}\n" + "".join(f"{k},{k + 1},3,{value}\n" for k, value in enumerate(values))


@pytest.mark.parametrize(
    ("column", "values", "expected"),
    [
        ("Type", ["Undirected", "Directed"], [BOTH, AHEAD]),
        ("bidirectional", ["true", "false", ""], [BOTH, AHEAD, AHEAD]),
        ("Is Two-Way", ["Y", "N"], [BOTH, AHEAD]),
        ("direction", ["both", "forward", "backward"], [BOTH, AHEAD, BACK]),
        ("Dir", [0, 1, -1], [BOTH, AHEAD, BACK]),
        ("Dir", [0, "\u22121"], [BOTH, BACK]),
        ("DIR_TRAVEL", ["B", "F", "T", "N"], [BOTH, AHEAD, BACK, NEITHER]),
        ("ONEWAY", ["FT", "TF", "N", ""], [AHEAD, BACK, NEITHER, BOTH]),
        ("oneway_flag", ["Y", "N"], [AHEAD, BOTH]),
        ("flow", ["one-way", "two-way"], [AHEAD, BOTH]),
        ("traffic_flow", ["one-way", "two-way"], [AHEAD, BOTH]),
        ("arrow", ["->", "<-", "<->"], [AHEAD, BACK, BOTH]),
        ("has_reverse", [1, 0], [BOTH, AHEAD]),
        # These only describe a road.
        ("direction", ["NB", "South"], [AHEAD, AHEAD]),
        ("direction", [90, 271.5], [AHEAD, AHEAD]),
        ("type", ["primary", "ferry"], [AHEAD, AHEAD]),
        ("mode", ["both", "car"], [AHEAD, AHEAD]),
        ("access", ["both"], [AHEAD]),
        ("wind_direction", [3, 5], [AHEAD, AHEAD]),
        ("direction", [f"to town {k}" for k in range(7)], [AHEAD] * 7),
        ("unit", ["police", "fire"], [AHEAD, AHEAD]),
        ("crs", ["VAD", "BUC"], [AHEAD, AHEAD]),
        ("direction_id", [0, 1], [AHEAD, AHEAD]),
        ("flow", [0, 1], [AHEAD, AHEAD]),
        ("oneway:bicycle", ["no"], [AHEAD]),
    ],
)
def test_directions_under_other_names(saved, column, values, expected):
    assert [row[3:] for row in rows(read_file(saved(table(column, values))))] == expected


@pytest.mark.parametrize(
    "content",
    [
        table("direction", [0, 1]),
        table("dir", [1, 2, 3]),
        table("direction", ["up", "down"]),
        table("two_way", ["sometimes"]),
        table("type", ["AB", "BA"]),
        table("flow", ["both", "forward", "tidal"]),
        "from,to,cost,direction\n1,2,3,forward\n2,1,3,backward\n",
    ],
)
def test_a_doubtful_direction_is_asked_about(saved, content):
    with pytest.raises(InputError, match='oneway="none"'):
        read_file(saved(content))
    for options in ({"oneway": "none"}, {"directed": False}):
        assert {row[3:] for row in rows(read_file(saved(content), **options))} == {AHEAD}


@pytest.mark.parametrize("column", ["cost_opposite", "cost_b_to_a", "reverse_distance", "back"])
def test_what_may_be_a_reverse_cost_is_asked_about(saved, column):
    with pytest.raises(InputError, match=f'reverse_cost="{column}"'):
        read_file(path := saved(table(column, [4])))
    assert rows(read_file(path, reverse_cost="none")) == [(1, 0, 1, *AHEAD)]


def test_rows_for_each_direction_are_not_doubled(saved):
    network = read_file(saved("from,to,cost,two_way\n1,2,3,yes\n2,1,9,yes\n"))
    assert rows(network) == [(1, 1, 2, 3, -1), (2, 2, 1, 9, -1)]


@pytest.mark.parametrize("cost", [None, "time", "time_ab"])
@pytest.mark.parametrize("body", ["1,2,0,2,3\n2,3,1,4,5\n3,4,-1,6,7\n", "1,2,0,2,3\n2,3,1,4,\n3,4,-1,,7\n"])
def test_a_cost_for_each_direction(saved, cost, body):
    network = read_file(saved("a_node,b_node,direction,time_ab,time_ba\n" + body), cost=cost)
    assert [row[3:] for row in rows(network)] == [(2, 3), (4, -1), (-1, 7)]


def test_other_pairs_and_their_mistakes(saved):
    network = read_file(saved("from,to,FT_Minutes,TF_Minutes\n1,2,3,4\n2,3,,5\n"))
    assert (rows(network), network.unit) == ([(1, 1, 2, 3, 4), (2, 2, 3, -1, 5)], "minutes")
    path = saved("a_node,b_node,direction,time_ab,time_ba\n1,2,0,2,\n")
    with pytest.raises(InputError, match=r"line 2.*time_ba.* is missing"):
        read_file(path)
    with pytest.raises(InputError, match="from target to source"):
        read_file(path, cost="time_ba")


def test_two_links_of_a_model_between_the_same_nodes_are_two_roads(saved):
    network = read_file(saved("a_node,b_node,direction,distance\n1,2,0,100\n2,1,0,50\n"))
    assert rows(network) == [(1, 1, 2, 100, 100), (2, 2, 1, 50, 50)]


@pytest.mark.parametrize(
    ("column", "values"),
    [
        ("other_tags", ['"lanes"=>"1","oneway"=>"yes"', '"oneway:bicycle"=>"yes"']),
        ("tags", [{"oneway": "yes"}, None]),
        ("junction", ["roundabout", None]),
    ],
)
def test_tags_make_a_line_one_way(column, values):
    network = read_edges({"wkt": ["LINESTRING (9 47, 9 48)", "LINESTRING (9 48, 9 49)"], column: values})
    assert (network.edges.reverse_cost > 0).tolist() == [False, True]


def test_the_length_of_osm2pgrouting_is_not_called_metres(saved):
    path = saved("gid,osm_id,length,length_m,source,target\n1,5,0.001,76,1,2\n")
    assert [read_file(path, cost=cost).unit for cost in ("length", "length_m")] == [None, "metres"]


@pytest.mark.parametrize("comment", ["# Undirected graph: roads.txt", "% sym posweighted"])
def test_a_comment_may_say_that_the_graph_is_undirected(saved, comment):
    path = saved(f"{comment}\n1 2 3\n")
    assert [read_file(path, directed=each).directed for each in (None, True)] == [False, True]


def test_mixed_units_are_refused(saved):
    with pytest.raises(InputError, match=r"'km', 'm'\. Convert"):
        read_file(saved(table("unit", ["km", "m"])))
    assert read_file(saved(table("unit", ["km", "km"]))).unit == "kilometres"


@pytest.mark.parametrize("heading", ["# u v w\n", "% from to delay\n", "## Columns: u v w\n"])
def test_a_header_in_a_comment_may_call_the_cost_anything(saved, heading):
    assert rows(read_file(saved(heading + "1 2 4.5\n"))) == [(1, 1, 2, 4.5, -1)]


def test_a_header_in_a_comment_may_begin_with_an_id(saved):
    assert rows(read_file(saved("# columns: id u v w\n7 1 2 4.5\n"))) == [(7, 1, 2, 4.5, -1)]


@pytest.mark.parametrize("heading", ["", "# FromNodeId\tToNodeId\n", "source\ttarget\n"])
def test_edges_without_costs_can_be_counted(saved, heading):
    path = saved(heading + "0\t1\n1\t2\n")
    with pytest.raises(InputError, match='cost="hops"'):
        read_file(path)
    assert rows(read_file(path, cost="hops")) == [(1, 0, 1, 1, -1), (2, 1, 2, 1, -1)]


@pytest.mark.parametrize(
    ("column", "metres"), [("metres", 2), ("Length (km)", 2000), ("length_ft", 0.6096), ("miles", 3218.688)]
)
def test_lengths_with_a_known_unit_give_metres(saved, column, metres):
    network = read_file(saved(table(column, [2, "", "n.a."])))
    assert network.edges.metres == pytest.approx([metres, math.nan, math.nan], nan_ok=True)
    assert read_file(saved(table("length", [2]))).edges.metres is None


def test_streets_and_kinds():
    network = read_edges(
        {
            "u": [1, 2, 3],
            "v": [2, 3, 4],
            "cost": [1, 1, 1],
            "name": [["Elm", "Oak"], None, " 5th "],
            "kind": ["destination ferry", "gravel", None],
            "junction": [None, "roundabout", "yes"],
        }
    )
    assert network.edges.attributes["street"] == ["Elm", None, "5th"]
    assert network.edges.kinds.tolist() == [DESTINATION | FERRY, ROUNDABOUT, 0]


def test_a_street_in_another_code_page_does_not_stop_the_import(saved):
    network = read_file(saved(table("street", ["Mühle"]).encode("cp1252")))
    assert network.edges.attributes["street"] == ["M\ufffdhle"]
    assert any("encoding=" in note for note in network.notes)
