import json
import math
from pathlib import Path

import pytest

from tests.cli.conftest import coordinate


def test_single_changes_agree_with_dijkstra(shell, store, town):
    graph = store.graph("town")
    first = graph.revision
    for words in (
        ("set-cost", 1, 0.5),
        ("set-cost", 2, "keep", -1),
        ("set-cost", 3, "inf", "2,5"),
        ("close", 10, 11, 12),
        ("reopen", 11),
        ("add-vertex", -7, "-73.9,40.1"),
        ("add-edge", 200, coordinate(0), -7, 1, 2),
        ("add-edge", 201, -7, 35, 1),
        ("move-vertex", -7, "-73.8,40.2"),
        ("remove-edge", 20),
        ("remove-vertex", 14),
    ):
        shell.out("edit", "town", *words)
    town.set_cost(1, cost=0.5)
    town.set_cost(2, reverse_cost=-1)
    town.set_cost(3, cost=math.inf, reverse_cost=2.5)
    town.close_edge(10)
    town.close_edge(12)
    town.add_edge(200, 0, -7, 1, 2)
    town.add_edge(201, -7, 35, 1)
    town.remove_edge(20)
    town.remove_vertex(14)
    town.check(graph)
    assert (graph.vertex(-7).lon, graph.revision) == (-73.8, first + 11)


@pytest.mark.parametrize(
    "feed",
    [
        "1,0.5\n2,1200.5,7\n",
        "1,0.5,\n2,1200.5,7\n",
        "id,cost,reverse_cost\n1,0.5,\n2,1200.5,7\n",
        "1 0.5 keep\n2 1200.5 7\n",
        "\ufeffTraffic\r\n\r\nReverse Cost;Edge ID;Cost;Seen\r\n;1.0;0,5;now\r\n7;2.0;1.200,5;now\r\n",
    ],
)
def test_a_traffic_feed_is_one_revision(shell, store, town, feed):
    graph = store.graph("town")
    revision = graph.revision
    assert shell.json("edit", "town", "-", stdin=feed) == {
        "name": "town",
        "changes": 2,
        "revision": revision + 1,
    }
    town.set_cost(1, cost=0.5)
    town.set_cost(2, cost=1200.5, reverse_cost=7)
    assert [(graph.edge(k).cost, graph.edge(k).reverse_cost) for k in (1, 2)] == [
        town.edges[k][2:] for k in (1, 2)
    ]


def test_a_file_with_actions(shell, store, town):
    Path("changes.csv").write_text(
        "action,id,source,target,cost,reverse_cost,lon,lat\n"
        "add-vertex,Café,,,,,-73.9,40.1\n"
        "Add Edge,ramp,0,Café,1,2,,\n"
        "close,1,,,,,,\n"
        ",2,,,9,,,\n"
        "remove_vertex,14,,,,,,\n",
        encoding="cp1252",
    )
    assert "--encoding" in shell.error("edit", "town", "changes.csv")
    assert "Made 5 changes" in shell.out("edit", "town", "changes.csv", "--encoding", "cp1252")
    town.add_edge("ramp", 0, "Café", 1, 2)
    town.close_edge(1)
    town.set_cost(2, cost=9)
    town.remove_vertex(14)
    town.check(store.graph("town"))


@pytest.mark.parametrize(
    ("feed", "expected"),
    [
        ("id,cost\n1,5\n\n999,5\n2,5\n", "stdin, line 4: Graph 'town' has no edge 999"),
        ("1,5\n2,nan\n", "stdin, line 2: The cost is NaN"),
        ("1,5\n2,NA\n", "stdin, line 2: The cost is missing"),
        ("action,id\nclose,1\n,2\n", "stdin, line 3: There is nothing to set"),
        ("1,\n2,5\n3,5\n", "stdin"),
        ("action,id\nclose,1\nshut,2\n", "stdin, line 3: There is no action 'shut'"),
        ("action,id,cost\nclose,1,\nreopen,1,4\n", "stdin, line 3: reopen takes no cost"),
        ("action,id\nremove-edge,1\nclose,1\n", "stdin, line 3: Graph 'town' has no edge 1"),
        (
            "action,id,source,target,cost\nadd-edge,1,2,3,4\n",
            "stdin, line 2: Graph 'town' already has edge 1",
        ),
        ("id,speed\n1,5\n", "'speed'"),
        ("1,2,3,4\n", "no header"),
        ("", "stdin is empty"),
    ],
)
def test_a_bad_feed_changes_nothing(shell, store, town, feed, expected):
    revision = store.graph("town").revision
    assert expected in shell.error("edit", "town", "-", stdin=feed)
    assert store.graph("town").revision == revision


def test_a_header_alone_changes_nothing(shell, store, town):
    revision = store.graph("town").revision
    assert shell.json("edit", "town", "-", stdin="id,cost\n")["revision"] == revision


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (("shut", 1), "no action 'shut'"),
        (("feed.csv",), "no file feed.csv"),
        (("close",), "close EDGE"),
        (("move-vertex", 1, 2, 3), "move-vertex VERTEX LON,LAT"),
        (("set-cost", 1, "slow"), "'slow' is not a number"),
    ],
)
def test_a_bad_change_is_explained(shell, words, expected):
    assert expected in shell.error("edit", "town", *words)


def test_expected_revision(shell, store, town):
    revision = store.graph("town").revision
    words = ("edit", "town", "close", 1, "--expected-revision", revision)
    assert shell.json(*words)["revision"] == revision + 1
    assert "not the expected" in shell.error(*words)


@pytest.mark.parametrize("words", [("edit", "town", "close", 1), ("rebuild", "town"), ("drop", "town")])
def test_lock_timeout(shell, store, town, words):
    with store.graph("town").edit() as holder:
        holder.edge(1)
        assert "lock timeout" in shell.error(*words, "--lock-timeout", 0.01)


def test_attributes_are_set_and_shown(shell, town):
    shell.out("edit", "town", "set-tags", 1, 2, "--add", "toll,school", "--add", "bridge")
    shell.out("edit", "town", "set-attributes", 1, "--remove", "toll", "--ref", "A 7", "--max-width", "2,5")
    shell.out("edit", "town", "set-limits", 1, "--max-weight", "7500 kg", "--max-width", "none")
    shell.out("edit", "town", "add-edge", "Ramp", 1, 2, 5, "--tags", "link", "--max-height", "12ft6in")
    lines = [" ".join(line.split()) for line in shell.out("edge", "town", 1).splitlines()]
    assert lines[-3:] == ["Ref A 7", "Tags bridge, school", "Limits weight 7.5 t"]
    shown = json.loads(shell.out("edge", "town", "Ramp", "--json"))
    assert (shown["tags"], shown["limits"]) == (["link"], {"height": 3.81})
