import gzip
import math
from pathlib import Path

import pytest

import hwstore
from hwstore.feeds import apply_file, apply_rows
from tests.formats.osm.extracts import STEP, STREET, extract, way
from tests.oracle import grid
from tests.spies import traffic

ROADS = [(1, 10, 20, 5, 6), (2, 30, 20, 7, 8), (3, 30, 40, 9, 11), (4, 40, 30, 12, 13), (5, 40, 50, 3, -1)]
COSTS = {row[0]: row[3:] for row in ROADS}


@pytest.fixture
def roads(store):
    return store.import_edges("roads", ROADS, replace=True)


@pytest.fixture
def street(store, shell):
    """Way 100 is edge 1 from node 1 to 3 and edge 2 on to 4. Way 101 is one-way."""
    Path("street.osm").write_text(extract(way(100, [1, 2, 3, 4]), way(101, [3, 5], f"{STREET} oneway=yes")))
    return store.import_file("street", "street.osm", replace=True)


def costs(graph):
    return {edge.id: (edge.cost, edge.reverse_cost) for edge in map(graph.edge, COSTS)}


def seconds(*speeds):
    return pytest.approx(sum(3.6 * STEP / speed for speed in speeds), abs=0.01)


@pytest.mark.parametrize(
    ("feed", "options", "changed"),
    [
        ("source,target,cost\n10,20,50\n20,30,70\n", (), {1: (50, 6), 2: (7, 70)}),
        ("From Node;To Node;Cost\n30;40;90,5\n", (), {3: (90.5, 11), 4: (12, 90.5)}),
        ("u,v,cost,reverse_cost\n20,30,1,2\n40,50,4,-1\n", (), {2: (2, 1), 5: (4, -1)}),
        ("id,source,target,cost\n2,20,30,70\n3,30,40,1\n", (), {2: (7, 70), 3: (1, 11)}),
        ("id,source,target,cost,reverse_cost\n2,20,30,1,2\n5,40,50,3,4\n", (), {2: (2, 1), 5: (3, 4)}),
        ("id,start,end,cost\n1,08:00,09:00,50\n", (), {1: (50, 6)}),
        ("id,from_junction,to_junction,cost\n1,20,10,50\n", (), {1: (5, 50)}),
        ("id,cost,rcost,status,closed\n1,50,60,slow,false\n", (), {1: (50, 60)}),
        ("id,cost_ab,cost_ba\n1,50,60\n", (), {1: (50, 60)}),
        ("id,travel_time,note\n1,50,\n", (), {1: (50, 6)}),
        ("id,travel_time\n", (), {}),
        ("id,effort\n", ("--cost", "effort"), {}),
        ("from;to;Travel time (min)\n20;10;1,5\n", (), {1: (5, 1.5)}),
        ("id,travel_time_ab,travel_time_ba\n1,50,60\n2,,1\n", (), {1: (50, 60), 2: (7, 1)}),
        ("id,cost_s,reverse_cost_s\n1,50,60\n", (), {1: (50, 60)}),
        ("id,length_m,reverse_length_m\n1,50,60\n", ("--cost", "length_m"), {1: (50, 60)}),
        ("id,travel_time,reverse_cost\n1,50,60\n", (), {1: (5, 60)}),
        ("action,id,duration\nreopen,1,2 h\n", (), {}),
        ("action,id,duration\n,2,9\n", ("--cost", "duration"), {2: (9, 8)}),
        ("source,target,speed,travel_time\n10,20,30,100\n", ("--cost", "travel_time"), {1: (100, 6)}),
        ("id,cost,reverse\n1,50,60\n", ("--cost", "cost"), {1: (50, 60)}),
        ("1,20\n2,30\n", ("--cost", "2"), {1: (20, 6), 2: (30, 8)}),
        ("id,cost,avg_speed_mph\n1,50,fast\n", (), {1: (50, 6)}),
        ("action,id,avg_speed_mph\nreopen,1,12\n", (), {}),
        ("id,cost\n1,\n2,9\n3,keep\n", (), {2: (9, 8)}),
        ("source,target,cost\n10,20,\n30,20,9\n", (), {2: (9, 8)}),
        ("source,target,cost,speed\n10,20,,30\n30,20,9,30\n", ("--cost", "cost"), {2: (9, 8)}),
        ("id,source,target,cost,reverse_cost\n1,10,20,,\n2,30,20,,9\n", (), {2: (7, 9)}),
        ("id,travel_time,speed\n1,,30\n2,9,50\n", (), {2: (9, 8)}),
        ("id,cost,speed_mph\n1,,30\n2,9,50\n", (), {2: (9, 8)}),
        ("id,cost,speed_kph_mean\n1,,30\n2,9,50\n", (), {2: (9, 8)}),
        ("id,cost,effort,rev_effort\n1,9,50,60\n", ("--cost", "effort"), {1: (50, 60)}),
        ("1,20,40\n", (), {1: (20, 40)}),
        ("10,20,40\n", ("--format", "pairs"), {1: (40, 6)}),
        ("source,target,cost\n10,20,-1\n10,20,9\n", (), {1: (9, 6)}),
        ("action,id,cost\n,1,50\n,1,60\n,2,1\nreset-cost,1,\n", (), {2: (1, 8)}),
    ],
)
def test_rows_change_the_direction_that_they_name(shell, roads, feed, options, changed):
    shell.out("edit", "roads", "-", *options, stdin=feed)
    assert costs(roads) == COSTS | changed


@pytest.mark.parametrize(
    ("feed", "expected"),
    [
        ("id,source,target,cost\n1,10,20,50\n2,30,40,70\n", "line 3: Edge 2 joins 30 and 20, not 30 and 40"),
        ("action,id,source,target\nclose,2,10,20\n", "line 2: Edge 2 joins"),
        ("source,target,cost\n10,20,50\n10,40,1\n", "line 3: Graph 'roads' has no edge from 10 to 40"),
        ("source,target,cost\n50,40,1\n", "edge 5 is one-way"),
        ("id,source,target,cost\n5,50,40,1\n", "edge 5 is one-way"),
        ("action,source,target\nclose,10,20\n", "both directions"),
        ("id,direction,cost\n1,B,5\n", "'direction' of stdin may say which direction"),
        ("from,to,cost,both_ways\n10,20,5,yes\n", "'both_ways' of stdin may say which direction"),
        ("id,cost,closed\n1,5,no\n2,5,yes\n", "line 3: The column 'closed' seems to close"),
        ("way_id,speed,speed_unit\n1,5,mph\n", "may give a unit"),
        ("way_id,cost\n1,5\n", "Give a way a speed"),
        ("source,target,speed\n10,20,5\n", "lacks the OpenStreetMap nodes"),
        ("source,target,speed_mph\n10,20,\n", "needs the speed"),
        ("time,source,target,speed\n1735000000,10,20,\n", "needs the speed"),
        ("source,target,travel_time,speed\n10,20,5,\n", "needs the speed"),
        ("source,target,cost,speed\n10,20,,30\n", "or the action set-segment-speed"),
        ("action,id,cost,speed\n,1,,30\n", "takes no speed"),
        *((f"id,{name}\n1,5\n", "--cost COLUMN") for name in ("time", "duration", "minutes", "length")),
        ("id,travel_time,length\n1,2,5\n", "--cost COLUMN"),
        ("action,id,duration\nclose,1,3600\n,2,1800\n", "line 3: There is nothing to set"),
        ("action,id,travel_time\n,2,9\n", "--cost COLUMN"),
        ("action,path,seconds\nset-turn,1 2,30\n", "Give --cost seconds"),
        ("action,way_id\nclose,555\n", "line 2: Graph 'roads' has no edge of way 555"),
    ],
)
def test_a_row_that_cannot_be_meant_rejects_the_file(shell, roads, feed, expected):
    assert expected in shell.error("edit", "roads", "-", stdin=feed)
    assert costs(roads) == COSTS


@pytest.mark.parametrize(
    ("feed", "column", "expected"),
    [
        ("1,5\n2,6\n", 3, "has no header"),
        ("1,5\n2,6\n", "minutes", "has no header"),
        ("id,minutes\n1,5\n", 3, "has no cost '3'"),
        ("id,minutes\n1,5\n", "source", "has no cost 'source'"),
        ("id,minutes\n1,5\n", "id", "'id' of stdin says something else"),
        ("action,path,cost,minutes\nset-turn,1 2,30,\n", "minutes", "'cost' may be the cost of this turn"),
    ],
)
def test_a_chosen_cost_that_cannot_be_meant(shell, roads, feed, column, expected):
    assert expected in shell.error("edit", "roads", "-", "--cost", column, stdin=feed)


@pytest.mark.parametrize("column", ["cost", "seconds"])
def test_a_chosen_cost_serves_every_action(shell, roads, column):
    feed = f"action,id,source,target,path,{column}\n,1,,,,9\nset-turn,,,,1 2,30\nadd-edge,6,50,60,,4\n"
    shell.out("edit", "roads", "-", "--cost", column, stdin=feed)
    assert roads.distances([10, 50], [30, 60]).tolist() == [9 + 30 + 8, 4]


def test_what_changed_nothing_is_noted(shell, roads):
    said = shell.run("edit", "roads", "-", stdin="id,cost,speed\n1,,30\n2,9,50\n").err
    assert ("Not used from stdin: 'speed'" in said, "change nothing: 1." in said) == (True, True)


def test_unknown_rows_are_counted_and_left_out_whole(shell, roads):
    feed = "id,source,target,cost,reverse_cost\n1,,,50,\n81,,,1,\n,10,99,1,\n,10,40,1,\n,40,50,1,1\n"
    outcome = shell.run("edit", "roads", "-", "--skip-unknown", stdin=feed)
    assert ("Made 1 change." in outcome.out, "Skipped 4 rows" in outcome.err) == (True, True)
    assert costs(roads) == COSTS | {1: (50, 6)}
    other_ends = "id,source,target,cost\n1,30,40,1\n"
    assert "joins" in shell.error("edit", "roads", "-", "--skip-unknown", stdin=other_ends)


def test_in_an_undirected_graph_a_cost_between_two_ends_is_for_both_ways(store):
    paths = store.import_edges("paths", ROADS, directed=False, replace=True)
    with paths.edit() as edit:
        edit.set_cost_between(20, 10, 50)
        edit.set_cost_between(50, 40, 60)
    assert paths.distances([10, 20, 40, 50], [20, 10, 50, 40]).tolist() == [50, 50, 60, 60]


def test_a_segment_has_its_share_until_it_is_replaced_or_reset(shell, street):
    def feed(text):
        shell.out("edit", "street", "-", "--format", "osrm", stdin=text)
        return street.distance(1, 3), street.distance(3, 1)

    usual = street.distance(1, 3)
    assert feed("2,3,2\n") == feed("2,3,2\n") == (pytest.approx(usual / 2 + 1.8 * STEP, abs=0.01), usual)
    assert feed("1,2,36\n3,2,18\n2,1,0\n") == (seconds(36, 2), math.inf)
    assert feed("2,1,9\n") == (seconds(36, 2), seconds(18, 9))
    shell.out("edit", "street", "set-cost-between", 1, 3, 100)
    assert feed("1,2,3.6\n") == (pytest.approx(50 + STEP, abs=0.01), seconds(18, 9))
    shell.out("edit", "street", "reset-cost", 1)
    assert feed("") == (usual, usual)
    assert street.verify() == []


@pytest.mark.parametrize(
    ("text", "speed"),
    [
        ("3,4,9,30.5\n4,3,45\n", 9),
        ('4,3,45\r\n3,4,12.5,,a comment, with "a quote\r\n\r\n', 12.5),
        ("3,4,50\n3,4,20,1.5,later wins", 20),
        ("from_osm_id,to_osm_id,edge_speed_in_km_h\n3,4,7\n", 7),
        ("3,4,50,0\n", 0),
    ],
)
def test_speed_files_as_osrm_takes_them(shell, street, text, speed):
    Path("speeds.csv.gz").write_bytes(gzip.compress(text.encode()))
    shell.out("edit", "street", "speeds.csv.gz", "--format", "osrm")
    assert street.distance(3, 4) == (seconds(speed) if speed else math.inf)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,2,9\n1,3,9\n", "line 2: Graph 'street' has no segment from node 1 to node 3"),
        ("5,3,9\n", "one-way"),
        ("1,2,-4\n", "line 1: From 1 to 2: The speed in km/h must be"),
        ("1,2,nan\n", "NaN"),
        ("1,2\n", "line 1: '1,2' is not a segment's speed"),
        ("from,to,speed_mph\n1,2,9\n", "line 1"),
    ],
)
def test_a_bad_speed_file_is_explained(shell, street, text, expected):
    assert expected in shell.error("edit", "street", "-", "--format", "osrm", stdin=text)


@pytest.mark.parametrize(
    ("feed", "ahead", "back"),
    [
        ("from,to,speed\n1,2,9\n2,3,9\n3,4,18\n", (9, 9, 18), None),
        (
            "osm_way_id,osm_start_node_id,osm_end_node_id,speed_kph_mean\n100,1,4,6\n100,2,3,9\n",
            (6, 9, 6),
            None,
        ),
        ("way_id,u,v,speed_mph_stddev,speed_mph_mean,travel_time\n100,4,1,,10,7\n", None, (16.09344,) * 3),
        ("way,from,to,Avg speed (km/h)\n100,1,2,4\n100,2,4,5\n100,4,1,6\n", (4, 5, 5), (6, 6, 6)),
    ],
)
def test_speeds_between_two_nodes(shell, street, feed, ahead, back):
    usual = street.distance(1, 4)
    shell.out("edit", "street", "-", stdin=feed)
    expected = [seconds(*speeds) if speeds else usual for speeds in (ahead, back)]
    assert street.distances([1, 4], [4, 1]).tolist() == expected


@pytest.mark.parametrize("row", ["101,5,3", "101,1,2", "100,1,5", "100,1,1", "7,1,2"])
def test_a_stretch_that_the_way_lacks_is_unknown(shell, street, row):
    feed = f"way_id,from,to,speed_kph\n{row},9\n101,3,5,9\n"
    assert "line 2: Graph 'street' has no way" in shell.error("edit", "street", "-", stdin=feed)
    assert shell.json("edit", "street", "-", "--skip-unknown", stdin=feed)["skipped"] == 1
    assert street.distance(3, 5) == seconds(9, 9)


def test_a_measure_must_be_in_the_unit_of_the_graph(shell, street):
    assert "are in seconds" in shell.error("edit", "street", "-", stdin="id,travel_time_min\n2,5\n")
    for column in ("minutes", "length", "Time (h)"):
        assert "are in seconds" in shell.error(
            "edit", "street", "-", "--skip-unknown", "--cost", column, stdin=f"id,{column}\n99,1\n2,5\n"
        )
    assert "no cost 'delay'" in shell.error("edit", "street", "-", "--cost", "delay", stdin="id,cost\n2,5\n")
    for cost, column in enumerate(("travel_time", "seconds", "Duration (s)"), 5):
        feed = f"id,{column}\n2,{cost}\n"
        assert shell.json("edit", "street", "-", "--cost", column, stdin=feed)["changes"] == 1
        assert street.distance(3, 4) == cost


@pytest.mark.parametrize("other", ["avg_speed_kph", "mean_kph", "speed_kmph"])
def test_a_plain_speed_comes_before_any_other(shell, street, other):
    outcome = shell.run("edit", "street", "-", stdin=f"way_id,{other},speed_mph\n100,20,10\n")
    assert f"Not used from stdin: '{other}'" in outcome.err
    assert street.distance(3, 4) == seconds(16.09344)


def test_speeds_need_seconds_and_segments_need_nodes(shell, roads, street):
    shell.out("import", "street", "street.osm", "--cost", "metres", "--replace")
    assert "needs costs in seconds" in shell.error("edit", "street", "set-way-speed", 100, 30)
    assert "lacks the OpenStreetMap nodes" in shell.error("edit", "roads", "set-segment-speed", 10, 20, 30)


def test_a_way_beside_two_ends_tells_parallel_edges_apart(store, shell):
    Path("two.osm").write_text(extract(way(100, [1, 2, 4]), way(101, [1, 3, 4])))
    graph = store.import_file("two", "two.osm", replace=True, cost="metres")
    shell.out("edit", "two", "-", stdin="way_id,source,target,cost\n101,1,4,900\n")
    assert [graph.edge(edge).cost for edge in (1, 2)] == [pytest.approx(3 * STEP, abs=0.01), 900]
    assert "on way 7" in shell.error("edit", "two", "-", stdin="way_id,source,target,cost\n7,1,4,9\n")


def test_rows_by_way(shell, street):
    shell.out("edit", "street", "-", stdin="way_id,speed\n100,9\n101,72\n")
    assert street.distances([4, 3, 5], [1, 5, 3]).tolist() == [seconds(9, 9, 9), seconds(72, 72), math.inf]
    shell.out("edit", "street", "-", stdin="action,way_id,speed_mph\nclose,100,\n,101,10\n")
    assert street.distances([1, 4, 3], [3, 3, 5]).tolist() == [math.inf, math.inf, seconds(16.09344 / 2)]
    assert "part of way 100, not 101" in shell.error(
        "edit", "street", "-", stdin="id,way_id,action\n1,101,close\n"
    )
    shell.out("edit", "street", "reopen-way", 100)
    assert (street.distance(4, 1), street.edges_of_way(100)) == (seconds(9, 9, 9), [1, 2])
    with street.scenario() as plan:
        plan.remove_way(100)
        assert (plan.edges_of_way(100), street.edges_of_way(100)) == ([], [1, 2])


@pytest.mark.parametrize("shape", ["LINESTRING (0.004 0, 0.005 0.001)", "0.004,0;0.005,0.001"])
def test_a_new_road_and_its_turns(shell, street, shape):
    details = ("--shape", shape, "--metres", 760, "--street", "Mill Lane")
    shell.out("edit", "street", "add-edge", 901, 4, "mill", 40, 40, *details)
    assert (street.edge(901).metres, street.edge(901).street, street.vertex("mill").lat) == (
        760,
        "Mill Lane",
        0.001,
    )
    usual = street.distance(3, "mill")
    shell.out("edit", "street", "set-turn", "2,901")
    assert street.distance(3, "mill") == math.inf
    shell.out("edit", "street", "-", stdin="action,path,cost\nset-turn,2 901,15\n")
    assert street.distance(3, "mill") == pytest.approx(usual + 15)
    shell.out("edit", "street", "remove-turn", "2,901")
    assert street.distance(3, "mill") == usual
    assert "--street is for add-edge" in shell.error("edit", "street", "close", 1, "--street", "x")


def test_objects_are_rows(roads):
    rows = [
        {"action": "close", "id": 1},
        {"source": 20, "target": "30", "cost": 70},
        {"action": "add-edge", "id": "x", "source": 50, "target": 60, "cost": 1, "shape": [[1, 2], [3, 4]]},
        {"action": "set-turn", "path": [5, "x"], "cost": 2.5},
        {"id": 99, "cost": 1, "reverse_cost": None},
    ]
    with roads.scenario() as plan:
        feed = apply_rows(plan, rows, skip_unknown=True)
        assert (plan.distance(10, 20), plan.distance(20, 60)) == (math.inf, 70 + 9 + 3 + 2.5 + 1)
    assert list(feed.skipped) == ["Change 5"]
    with pytest.raises(hwstore.UnknownEdgeError, match=r"^Change 5: "), roads.edit() as edit:
        apply_rows(edit, rows)
    assert costs(roads) == COSTS


@pytest.mark.parametrize(
    "row",
    [
        7,
        {},
        {"id": 1, "cost": 1, "reverse_cots": 2},
        {"id": 1, "cost": True},
        {"id": 1, "cost": None},
        {"source": 10, "target": 20, "cost": None},
        {"id": [1], "cost": 1},
        {"id": 1, "cost": math.nan},
        {"action": ["close"], "id": 1},
        {"action": "set-turn", "path": [[1], {}]},
        {"action": "add-vertex", "id": 7, "lon": 1},
        {"action": "add-edge", "id": 9, "source": 1, "target": 2, "cost": 1, "shape": {"type": "Point"}},
    ],
)
def test_a_bad_object_is_named_by_its_position(roads, row):
    with pytest.raises(hwstore.HwstoreError, match=r"^Change 2: "), roads.edit() as edit:
        apply_rows(edit, [{"id": 1, "cost": 1}, row])


def test_the_statements_of_a_feed_do_not_grow_with_its_rows(store, street):
    rows = grid(12)
    town = store.import_edges("grid", rows, replace=True)
    Path("ends.csv").write_text("".join(f"{row[1]},{row[2]},{row[3]}\n" for row in rows))
    Path("speeds.csv").write_text("".join(f"{node},{node + 1},30\n" for node in range(1, 300)))
    for graph, path, kind in ((town, "ends.csv", "pairs"), (street, "speeds.csv", "osrm")):
        with graph.edit() as edit, traffic() as seen:
            apply_file(edit, path, format=kind, skip_unknown=True)
            edit.edge(1)
        assert 0 < seen.statements < 10


def test_the_summary_of_a_refresh(shell, street):
    shell.out("edit", "street", "close-way", 101)
    Path("newer.osm").write_text(extract(way(100, [1, 2, 3, 4]), way(102, [4, 6])))
    said = shell.out("import", "street", "newer.osm", "--refresh")
    for words in ("1 came, 2 went, 1 changed", "1 could not be kept", "edge 3 of way 101 is gone"):
        assert words in said
    assert shell.json("import", "street", "newer.osm", "--refresh")["refresh"]["edges_changed"] == 0
