"""Layers as agencies and OpenStreetMap's tools publish them."""

import networkx as nx
import numpy as np
import pytest

from hwstore.base.network import FERRY, ROUNDABOUT
from hwstore.errors import InputError
from hwstore.formats import read_edges, read_file
from hwstore.formats.tables.table import BATCH_ROWS
from tests.formats.layers.test_layers import EAST, LINES, NORTH, frame, save
from tests.formats.views import positions, rows, vertices

CHAIN = [f"LINESTRING ({9.5 + k / 100} 47.1, {9.5 + (k + 1) / 100} 47.1)" for k in range(3)]
# A road from west to east, and one from south to north. Both are cut where they cross.
ARMS = [f"LINESTRING ({each})" for each in ("0 1, 1 1", "1 1, 2 1", "1 0, 1 1", "1 1, 1 2")]
ACROSS_180 = 2129.0


def parts(network):
    return nx.number_connected_components(nx.Graph(row[1:3] for row in rows(network)))


def ways(network):
    """For each edge: ">" or "<" if it is one-way, "=" if it is two-way, and "x" if it is closed."""
    return "".join("x<>="[2 * (row[3] >= 0) + (row[4] >= 0)] for row in rows(network))


@pytest.mark.parametrize("crs", [4326, 3857])
@pytest.mark.parametrize(
    "lines",
    [
        ["MULTILINESTRING ((179.99 -16.8, 180 -16.8), (-180 -16.8, -179.99 -16.8))"],
        ["LINESTRING (179.99 -16.8, 180 -16.8)", "LINESTRING (-180 -16.8, -179.99 -16.8)"],
        ["LINESTRING (-179.9999999 -16.8, -179.99 -16.8)", "LINESTRING (179.99 -16.8, 179.9999999 -16.8)"],
    ],
)
def test_a_road_goes_on_across_180_degrees(lines, crs):
    network = read_edges(frame(lines).to_crs(crs))
    assert (parts(network), network.edges.cost.sum()) == (1, pytest.approx(ACROSS_180, 1e-3))


def test_a_line_with_ids_keeps_its_shape_across_180_degrees():
    line = "MULTILINESTRING ((179.99 -16.8, 180 -16.8), (-180 -16.8, -179.99 -16.8))"
    network = read_edges({"u": [1], "v": [2], "wkt": [line]})
    assert positions(network) == {1: (179.99, -16.8), 2: (-179.99, -16.8)}
    assert rows(network) == [(1, 1, 2, *[pytest.approx(ACROSS_180, 1e-3)] * 2)]


def test_a_line_across_180_degrees_is_near_nothing_on_the_other_side_of_the_globe():
    lines = ["LINESTRING (179.99 5, -179.99 5)", "LINESTRING (20 5, 20 6)"]
    assert parts(read_edges(frame(lines), tolerance=1)) == 2


@pytest.mark.parametrize(
    "lines",
    [
        ["LINESTRING (170 5, 180 5)", "LINESTRING (-180 5, -170 5)"],
        ["MULTILINESTRING ((170 5, 180 5), (-180 5, -170 5))"],
    ],
)
def test_the_sides_of_a_plane_do_not_meet(lines):
    network = read_edges({"wkt": lines}, geographic=False)
    assert (parts(network), network.edges.cost.tolist()) == (2, [10, 10])


@pytest.mark.parametrize(
    ("xs", "crs"),
    [((179.99, 180.00000000000003, -180, -179.99), None), ((179.99, 180, 180, 180.01), "EPSG:4326")],
)
def test_longitudes_past_180_are_degrees(xs, crs):
    lines = [f"LINESTRING ({one} -16.8, {other} -16.8)" for one, other in (xs[:2], xs[2:])]
    network = read_edges({"wkt": lines}, crs=crs)
    assert (parts(network), network.edges.cost.sum()) == (1, pytest.approx(ACROSS_180, 1e-3))
    assert (network.geographic, positions(network)[3]) == (True, pytest.approx((-179.99, -16.8)))


def test_a_plan_that_only_claims_degrees_stays_planar():
    network = read_edges(frame(["LINESTRING (0 5, 250 5)"]))
    assert (network.geographic, network.edges.cost.tolist()) == (False, [250])


@pytest.mark.parametrize(
    ("first", "last", "ground", "bridge"),
    [
        ("startGradeSeparation", "endGradeSeparation", 0, 1),
        ("startGrade", "endGradeSe", None, 1),
        ("FRM_LVL_CO", "TO_LVL_CO", "13", "17"),
        ("NodeLevelF", "NodeLevelT", "M", "Q"),
        ("FromLevel", "ToLevel", "ground", "bridge"),
        ("F_ZLEV", "T_ZLEV", 30, 40),
        ("F_ZLEV", "T_ZLEV", 0, 0.5),
        ("REF_ZLEVEL", "NREF_ZLEVEL", 0, 2),
    ],
)
@pytest.mark.parametrize("ends", [{}, {"startNode": list("wxsx"), "endNode": list("xexn")}])
def test_a_bridge_does_not_join_the_road_beneath(first, last, ground, bridge, ends):
    levels = {first: [ground, ground, ground, bridge], last: [ground, ground, bridge, ground]}
    network = read_edges(frame(ARMS, **levels, **ends))
    (_, _, west, *_), (_, east, *_), (_, _, south, *_), (_, north, *_) = rows(network)
    assert west == east != south == north
    assert positions(network)[west] == positions(network)[south] == (1, 1)
    assert network.columns["first_level"] == first
    assert not ends or west == "x"


@pytest.mark.parametrize(
    ("first", "last"), [("elev_begin", "elev_end"), ("FROM_Z", "TO_Z"), ("F_ELEV", "T_ELEV")]
)
def test_names_of_heights_may_hold_levels_but_split_no_node_ids(first, last):
    levels = {first: [0, 0, 0, -1], last: [0, 0, -1, 0]}
    network = read_edges(frame(ARMS, **levels))
    assert (parts(network), any("same level" in note for note in network.notes)) == (2, True)
    assert sorted(vertices(read_edges(frame(ARMS, **levels, u=list("wxsx"), v=list("xexn"))))) == list(
        "enswx"
    )


@pytest.mark.parametrize("names", [("start_elevation", "end_elevation"), ("from_z", "to_z")])
@pytest.mark.parametrize(
    "heights",
    [
        ([410, 431, 417], [431, 440, 402]),
        ([1.5, 3.5, 2.25], [3.5, 4, 0]),
        ([2, 8, 4], [8, 7, 3]),
        ([2, 2, None], [2, 2, None]),
        ([0, 0, 1], [0, 0, 0]),
    ],
)
def test_heights_are_no_levels(names, heights):
    assert rows(read_edges(frame(**dict(zip(names, heights, strict=True))))) == rows(read_edges(frame()))


def test_heights_under_the_usual_name_of_levels():
    assert parts(read_edges(frame(F_ELEV=[410, 431, 417], T_ELEV=[431, 440, 402]))) == 1


@pytest.mark.parametrize(("ground", "bridge"), [("13", "17"), ("M", "Q"), ("ground", "bridge")])
def test_a_blank_level_is_the_ground_whatever_that_is_called(ground, bridge):
    network = read_edges(
        frame(
            ARMS, FromLevel=[ground, None, ground, bridge], ToLevel=[ground.upper(), ground, bridge, ground]
        )
    )
    assert [row[1:3] for row in rows(network)] == [(1, 2), (2, 3), (4, 5), (5, 6)]


def test_a_tolerance_does_not_join_a_bridge_to_the_road_beneath():
    roads = frame(ARMS, F_ZLEV=[0, 0, 0, 1], T_ZLEV=[0, 0, 1, 0])
    assert rows(read_edges(roads, tolerance=1)) == rows(network := read_edges(roads))
    assert not any("tolerance" in note for note in network.notes)


@pytest.mark.parametrize(("y", "expected"), [(0.1, 1), (0.9, 2)])
def test_a_tolerance_joins_a_road_to_the_foot_of_a_ramp_only(y, expected):
    roads = frame([ARMS[2], f"LINESTRING (0 {y}, 0.999999 {y})"], F_ZLEV=[0, 0], T_ZLEV=[1, 0])
    assert parts(read_edges(roads, tolerance=1)) == expected


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"highway": ["motorway", "motorway_link", "primary"]}, ">=="),
        ({"highway": ["motorway"] * 3, "oneway": [None, "no", "-1"]}, ">=<"),
        ({"highway": ["motorway", None, None], "route": [None, "ferry", None]}, ">=="),
        ({"fclass": ["motorway", "motorway", "primary"], "oneway": ["B", None, None]}, "=>="),
        ({"junction": ["circular", "roundabout", "yes"]}, ">>="),
        (
            {"other_tags": ['"junction"=>"roundabout"', '"junction"=>"roundabout","oneway"=>"no"', None]},
            ">==",
        ),
        (
            {"tags": [{"highway": "motorway"}, {"note": "junction", "roundabout": "x"}, {"oneway": "-1"}]},
            ">=<",
        ),
    ],
)
@pytest.mark.parametrize("ends", [{}, {"u": [1, 2, 3], "v": [2, 3, 4]}])
def test_tags_imply_one_ways_as_in_an_extract(columns, expected, ends):
    assert ways(read_edges({"wkt": CHAIN, **columns, **ends})) == expected


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"highway": ["motorway"] * 3, "oneway": ["no", "yes", None]}, "==="),
        ({"other_tags": ['"junction"=>"roundabout"', '"highway"=>"motorway"', '"oneway"=>"yes"']}, "==="),
        ({"junction": ["roundabout", None, None], "u": [1, 2, 3], "v": [2, 3, 4]}, "==="),
        ({"junction": ["roundabout", None, None]}, ">=="),
    ],
)
def test_declining_directions_leaves_only_the_roundabouts_of_a_layer(columns, expected):
    assert ways(read_edges({"wkt": CHAIN, **columns}, oneway="none")) == expected


def test_tags_in_one_cell_give_kinds():
    tags = ['"junction"=>"roundabout"', '"type"=>"route","route"=>"ferry"', None]
    assert read_edges({"wkt": CHAIN, "other_tags": tags}).edges.kinds.tolist() == [ROUNDABOUT, FERRY, 0]


@pytest.mark.parametrize("name", ["a.geojson", "a.csv", "a.zip"])
@pytest.mark.parametrize(
    "columns",
    [
        {"FROM": ["Ash St", "Main St", "Main St"], "TO": ["Elm St", "Dead End", "Dead End"]},
        {"FROM": [0.0, 0.0, 0.0], "TO": [0.94, 0.69, 0.69]},
        {"START": [0, 0, 7], "END": [4966, 3648, 3655], "length": [1, 2, 3]},
        {"From": [1, 101, 201], "To": [99, 199, 299]},
        {"from": [None, "Vaduz", None], "to": [None, "Buchs", None]},
    ],
)
def test_cross_streets_and_mileposts_are_no_vertices(tmp_path, name, columns):
    network = read_file(save(frame(**columns), tmp_path, name))
    assert [row[1:] for row in rows(network)] == [row[1:] for row in rows(read_edges(frame()))]
    assert "joined where they meet" in network.notes[0]


def test_one_line_that_strays_from_its_ids_gets_a_note():
    main = [f"LINESTRING ({k} 0, {k + 1} 0)" for k in range(8)]
    streets = {"from": [*"ABCDEFGH", "Main"], "to": [*"BCDEFGHI", "End"]}
    network = read_edges({"wkt": [*main, "LINESTRING (3 0, 3 1)"], **streets})
    assert (parts(network), any('source="none"' in note for note in network.notes)) == (2, True)


@pytest.mark.parametrize("cost", ["length", "minutes"])
@pytest.mark.parametrize(
    ("lines", "source", "target"),
    [
        pytest.param(
            ["0 0, 4 0", "6 0, 10 0", "12 0, 16 0"], "ABC", "BCD", id="lines stop short of their nodes"
        ),
        pytest.param(
            ["0 0, 1 0", "1 0, 2 0", "0 0, 0 1, 1 1, 1 0"], "ABA", "BCD", id="dead end under a node"
        ),
        pytest.param(["0 1, 1 1, 2 1", "1 0, 1 1", "1 0, 0 1"], "ACC", "BDA", id="dead end under a bridge"),
        pytest.param(
            ["0 0, 5 0", "5 0, 9 0", "5 0, 5 0", "5 0, 5 5", "9 5, 9 0"], "ABBbE", "BCbDc", id="platforms"
        ),
    ],
)
def test_real_ids_stand_where_lines_do_not_quite_fit_them(lines, source, target, cost):
    columns = {"from": list(source), "to": list(target), cost: [7] * len(lines)}
    network = read_edges({"wkt": [f"LINESTRING ({line})" for line in lines], **columns})
    assert [row[1:] for row in rows(network)] == [(*ends, 7, -1) for ends in zip(source, target, strict=True)]


def test_one_blank_id_does_not_throw_the_others_away():
    with pytest.raises(InputError, match=r'Row 2.*source is missing.*source="none"'):
        read_edges({"wkt": CHAIN, "from": [1, None, 3], "to": [2, 3, 4]})


@pytest.mark.parametrize(
    "lines",
    [
        ARMS,
        [ARMS[0], "LINESTRING (2 1, 1 1)", *ARMS[2:]],
        [ARMS[0], "LINESTRING (1.01 1, 2 1)", *ARMS[2:3], "LINESTRING (1 1, 1 2)"],
    ],
)
def test_from_and_to_that_fit_the_lines_are_vertices(lines):
    network = read_edges({"wkt": lines, "from": list("wxsy"), "to": list("xeyn")})
    assert (sorted(vertices(network)), parts(network)) == (list("enswxy"), 2)


def test_start_and_end_beside_tags_are_vertices_if_they_fit():
    roads = {"wkt": CHAIN, "highway": ["motorway"] * 3, "start": [7, 8, 9], "end": [8, 9, 5]}
    network = read_edges(roads)
    assert (vertices(network), network.columns["highway"]) == ([5, 7, 8, 9], "highway")


def test_two_rows_may_share_their_only_line():
    network = read_edges({"wkt": CHAIN[:1] * 2, "from": [1, 2], "to": [2, 1], "cost": [3, 4]})
    assert rows(network) == [(1, 1, 2, 3, -1), (2, 2, 1, 4, -1)]


def test_doubtful_ends_beside_a_cost_are_asked_about():
    roads = {"wkt": LINES, "from": ["Ash", "Main", "Main"], "to": ["Elm", "End", "End"], "minutes": [4, 3, 2]}
    with pytest.raises(InputError, match='source="none"'):
        read_edges(roads)
    assert read_edges(roads, source="none").edges.cost == pytest.approx([2, 2, 3, 2])


@pytest.mark.parametrize("duration", ["00:20", 20])
@pytest.mark.parametrize(
    "more", [{}, {"oneway": ["no"] * 3}, {"from": [None, "A", None], "to": [None, "B", None]}]
)
def test_the_duration_of_one_ferry_is_no_cost(tmp_path, duration, more):
    roads = frame(CHAIN, route=[None, "ferry", None], duration=[None, duration, None], **more)
    for network in (read_edges(roads), read_file(save(roads, tmp_path, "a.geojson"))):
        assert (network.unit, network.edges.cost.tolist()) == ("metres", pytest.approx([EAST] * 3, 1e-4))


@pytest.mark.parametrize(
    "columns",
    [
        {"minutes": [1, None, 2]},
        {"cost": [None, None, 2]},
        {"time": ["1:00"] * 3},
        {"duration": [None, 9, None], "distance": [None, 3, None]},
    ],
)
def test_a_cost_with_gaps_is_asked_about(columns):
    with pytest.raises(InputError, match='cost="metres"'):
        read_edges(frame(CHAIN, **columns))


@pytest.mark.parametrize("nodes", [None, {1: (9.5, 47.1), 2: (9.51, 47.1)}])
def test_times_with_gaps_beside_node_ids_are_asked_about(nodes):
    roads = {"wkt": CHAIN, "source": [1, 2, 3], "target": [2, 3, 4], "travel_time": [None, None, 3]}
    with pytest.raises(InputError, match=r'Row 1.*travel_time.*missing.*cost="metres"'):
        read_edges(roads, nodes=nodes)


def test_the_share_of_blanks_is_that_of_the_whole_column():
    lines = [f"LINESTRING ({k / 1e4} 0, {(k + 1) / 1e4} 0)" for k in range(3 * BATCH_ROWS)]
    few, many = ["0:10", *[None] * (BATCH_ROWS - 1)], ["0:10", *["5"] * (BATCH_ROWS - 1)]
    with pytest.raises(InputError, match=r"Row 1 .*'0:10'"):
        read_edges({"wkt": lines, "minutes": few + many * 2})
    assert read_edges({"wkt": lines, "minutes": many + few * 2}).unit == "metres"


def test_blank_lengths_are_measured_between_the_points_of_a_node_table():
    roads = {"source": [1, 2], "target": [2, 3], "length": [EAST, None]}
    network = read_edges(roads, nodes={1: (9.5, 47.1), 2: (9.51, 47.1), 3: (9.51, 47.11)})
    assert (network.edges.cost.tolist(), ways(network)) == (pytest.approx([EAST, NORTH], 1e-4), ">>")
    with pytest.raises(InputError, match=r"Row 2.*missing"):
        read_edges(roads)


@pytest.mark.parametrize(("weights", "expected"), [(("", ""), [5, 6]), ((0, 2), [0, 2])])
def test_an_empty_weight_of_gmns_is_no_cost(saved, weights, expected):
    links = "link_id,from_node_id,to_node_id,length,weight\n1,1,2,5,{}\n2,2,3,6,{}\n".format(*weights)
    assert read_file(saved(links, "link.csv")).edges.cost.tolist() == expected


def test_blank_lengths_are_measured_in_the_unit_of_the_others():
    network = read_edges(frame(length_km=[None, NORTH / 1000, None], oneway=["yes", "no", "no"]))
    assert network.edges.cost * 1000 == pytest.approx([EAST, EAST, NORTH, NORTH], 1e-4)
    assert (ways(network), network.unit) == (">>==", "kilometres")
    network = read_edges(frame(length_km=[np.nan] * 3))
    assert (network.edges.cost[0], network.unit) == (pytest.approx(EAST, 1e-4), "metres")


def test_blank_lengths_of_gmns_are_measured_between_its_nodes(saved):
    saved("node_id,x_coord,y_coord\n1,9.5,47.1\n2,9.51,47.1\n3,9.51,47.11\n", "node.csv")
    links = "link_id,from_node_id,to_node_id,length\n1,1,2,0.75693\n2,2,3,\n"
    assert read_file(saved(links, "link.csv")).edges.cost == pytest.approx([EAST / 1000, NORTH / 1000], 1e-4)
    with pytest.raises(InputError, match=r"line 4: the cost \(length\) is missing"):
        read_file(saved(links + "3,3,4,\n", "link.csv"))


@pytest.mark.parametrize(
    ("column", "values", "options", "expected"),
    [
        ("DIR", [0, 1, 2], {"oneway_codes": {0: "both", 1: "forward", 2: "backward"}}, "=><"),
        ("oneway", [0.0, 1.0, None], {"oneway_codes": "0=forward, 1=Both"}, ">=="),
        ("oneway", ["NA", "None", None], {"oneway_codes": "NA=closed,None=forward"}, "x>="),
        ("DIR", ["0.0", "1.000000", "02"], {"oneway_codes": "0=both,1=forward,2=backward"}, "=><"),
        ("oneway", ["N", "p", None], {"oneway_codes": "N=backward,P=forward,=closed"}, "<>x"),
        (
            "AJOSUUNTA",
            [2, 3, 4],
            {"oneway": "ajosuunta", "oneway_codes": "2=both,3=backward,4=forward"},
            "=<>",
        ),
    ],
)
@pytest.mark.parametrize("more", [{}, {"source": [1, 2, 3], "target": [2, 3, 4], "cost": [1, 1, 1]}])
def test_the_caller_says_what_direction_codes_mean(column, values, options, expected, more):
    assert ways(read_edges({"wkt": CHAIN, column: values, **more}, **options)) == expected


@pytest.mark.parametrize(
    "options", [{}, {"oneway": "dir"}, {"oneway": "dir", "reverse_cost": "reverse_cost"}]
)
def test_direction_codes_beside_a_reverse_cost(options):
    roads = {"source": [1] * 3, "target": [2] * 3, "cost": [3] * 3, "reverse_cost": [4] * 3, "dir": [0, 1, 2]}
    network = read_edges(roads, oneway_codes="0=both,1=forward,2=backward", **options)
    assert [row[3:] for row in rows(network)] == [(3, 4), (3, -1), (-1, 4)]


@pytest.mark.parametrize("other", [[None] * 3, ["N", "S", None]])
def test_direction_codes_are_read_from_the_column_that_holds_them(other):
    roads, codes = {"wkt": CHAIN, "PREDIRECTION": other}, "0=both,1=forward,2=backward"
    assert ways(read_edges({**roads, "FLOW": [0, 1, 2]}, oneway_codes=codes)) == "=><"
    with pytest.raises(InputError, match='oneway="COLUMN"'):
        read_edges({**roads, "code": [0, 1, 2]}, oneway_codes=codes)


def test_direction_codes_of_a_graph():
    graph = nx.DiGraph([(k, k + 1, {"cost": 1, "oneway": k}) for k in range(3)])
    assert ways(read_edges(graph, oneway_codes="0=both,1=forward,2=backward")) == "=><"


@pytest.mark.parametrize(
    ("column", "codes", "message"),
    [
        ("dir", None, "oneway_codes="),
        ("oneway", None, "oneway_codes="),
        ("dir", "1=both,2=forward", "Row 1 .* '0' in the column 'dir'"),
        ("dir", "0,1,2", "0=both,1=forward"),
        ("dir", "0=up", "'forward', 'backward', 'both', 'closed'"),
        ("code", "0=both", 'oneway="COLUMN"'),
    ],
)
def test_unexplained_direction_codes_are_refused(column, codes, message):
    with pytest.raises(InputError, match=message):
        read_edges({"wkt": CHAIN, column: [0, 1, 2]}, oneway_codes=codes)


def test_coordinates_that_are_only_taken_for_degrees_get_a_note(saved):
    def is_noted(data, **options):
        return any("geographic=False" in note for note in read_edges(data, **options).notes)

    edge = [(1, 1, 2, 5.0)]
    assert is_noted(edge, nodes=saved("id,x,y\n1,0,0\n2,3,4\n"))
    assert is_noted({"wkt": ARMS})
    assert is_noted({"source": [1], "target": [2], "cost": [5], "x1": [0], "y1": [0], "x2": [3], "y2": [4]})
    assert not is_noted(edge, nodes=saved("id,lon,lat\n1,0,0\n2,3,4\n"))
    assert not is_noted({"wkt": ARMS}, geographic=True)
    assert not is_noted(frame(ARMS))
    assert not is_noted(edge)
