"""Turning back is no way round a restriction through ways, nor a way against a roundabout."""

import itertools

import pytest

from hwstore import Point
from hwstore.formats.osm import reading
from hwstore.formats.osm.restrictions import TurnRules
from tests.formats.osm.extracts import STREET, extract, relation, way
from tests.formats.osm.legality import Rules

ONEWAY, RING = f"{STREET} oneway=yes", f"{STREET} junction=roundabout"


def drawn(positions, *objects):
    """An extract whose nodes lie at these ten-thousandths of a degree."""
    nodes = (f'<node id="{id}" lon="{x / 1e4}" lat="{y / 1e4}"/>' for id, (x, y) in positions.items())
    return extract(*nodes, *objects, nodes=range(0))


def gap(count, value="no_u_turn", text=STREET):
    """From 1 through some via ways to 2, or far round by 3."""
    chain = range(10, 11 + count)
    positions = {1: (-9, 0), 2: (-9, count), 3: (900, 1)}
    positions |= {node: (0, node - 10) for node in chain}
    via = [way(100 + node, [node, node + 1], text) for node in chain[:-1]]
    members = " ".join(f"via:w{100 + node}" for node in chain[:-1])
    return drawn(
        positions,
        *(way(1, [1, 10], ONEWAY), way(2, [chain[-1], 2], ONEWAY), way(3, [10, 3, chain[-1]], ONEWAY), *via),
        relation(1, f"from:w1 {members} to:w2", f"restriction={value}"),
    )


def roundabout(arms, *others, mirror=1, ring=((20, 21, 22, 23, 20),)):
    """Node 20 is the south of a ring. From it, 1 lies to the south-east and 2 to the south-west."""
    positions = {20: (0, 0), 21: (2, 2), 22: (0, 4), 23: (-2, 2), 1: (1, -9), 2: (-1, -9), 3: (0, 9)}
    return drawn(
        {id: (mirror * x, y) for id, (x, y) in positions.items()},
        *(way(id, nodes, text) for id, (nodes, text) in enumerate(arms, 1)),
        *(way(id, list(nodes), RING) for id, nodes in enumerate(ring, 20)),
        *others,
    )


@pytest.mark.parametrize("text", [STREET, f"{STREET} vehicle:backward=destination"])
@pytest.mark.parametrize("count", [1, 2, 5, 19])
def test_no_shuttling_on_via_ways_and_their_doors_stay_open(module_store, saved, count, text):
    path = saved(gap(count, text=text), "gap.osm")
    roads, rules = module_store.import_file("gap", path, cost="metres", replace=True), Rules(path)
    assert list(roads.route(1, 2).vertices) == [1, 10, 10 + count, 2]
    assert roads.distance(1, 2) > 20_000
    doors = [Point(0, (step + 0.5) / 1e4) for step in {0, count // 2, count - 1}]
    for ends in (*itertools.product([1], doors), *itertools.product(doors, [2])):
        found = roads.directions(*ends)
        assert (found.metres < 400, rules.offences(found.line)) == (True, [])


def test_an_order_through_ways_leaves_no_room_to_shuttle(module_store, saved):
    roads = module_store.import_file("order", saved(gap(2, "only_u_turn"), "gap.osm"), cost="metres")
    assert list(roads.route(1, 2).vertices) == [1, 10, 11, 12, 2]


def test_one_u_turn_on_a_via_way_still_gets_round_another_ban(module_store, saved):
    positions = {1: (-9, 0), 2: (0, 0), 3: (0, 2), 4: (-9, 2), 5: (9, 0)}
    ways = way(1, [1, 2], ONEWAY), way(2, [2, 3]), way(3, [3, 4], ONEWAY), way(4, [2, 5], ONEWAY)
    bans = [
        relation(id, members, "restriction=no_left_turn")
        for id, members in enumerate(["from:w1 via:w2 to:w3", "from:w1 via:n2 to:w4"], 1)
    ]
    roads = module_store.import_file("once", saved(drawn(positions, *ways, *bans), "m.osm"))
    assert (list(roads.route(1, 5).vertices), roads.route(1, 4)) == ([1, 2, 3, 2, 5], None)


@pytest.mark.parametrize("ring", [[(20, 21, 22, 23, 20)], [(22, 23, 20), (20, 21, 22)]])
@pytest.mark.parametrize("mirror", [1, -1], ids=["right-hand", "left-hand"])
def test_only_an_exit_downstream_is_taken_at_once(module_store, saved, mirror, ring):
    path = saved(roundabout([([1, 20], STREET), ([2, 20], STREET)], mirror=mirror, ring=ring), "m.osm")
    roads = module_store.import_file("ring", path, replace=True)
    round_it, at_once = roads.directions(1, 2), roads.directions(2, 1)
    assert round_it.metres - at_once.metres == pytest.approx(4 * 8**0.5 * 11.1195, 1e-4)
    assert Rules(path).offences(round_it.line) == Rules(path).offences(at_once.line) == []
    assert len(Rules(path).offences(at_once.line[::-1])) == 1


def test_a_car_that_turns_back_on_a_two_way_arm_drives_round(module_store, saved):
    ways = way(5, [2, 1], ONEWAY), way(6, [1, 3], ONEWAY)
    ban = relation(1, "from:w5 via:n1 to:w6", "restriction=no_left_turn")
    path = saved(roundabout([([1, 20], STREET)], *ways, ban), "m.osm")
    found = module_store.import_file("arm", path, cost="metres").directions(2, 3)
    assert (found.edges, Rules(path).offences(found.line)) == ([3, 1, 2, 1, 4], [])
    assert len(Rules(path).offences([*found.line[:3], *found.line[-2:]])) == 1


@pytest.mark.parametrize(
    "options",
    [
        {"ring": [(20, 21), (23, 20)]},
        {"others": [relation(1, "from:w1 via:n20 to:w2", "restriction=only_u_turn")]},
        {"others": [relation(1, "from:w21 via:n20 to:w2", "restriction=no_right_turn")]},
        {"others": [relation(1, "from:w1 via:w20 to:w21", "restriction=no_u_turn")]},
        {"profile": "foot"},
    ],
)
def test_with_no_way_round_the_turn_stays(module_store, saved, options):
    ring = options.get("ring", [(20, 21, 22), (22, 23, 20)])
    content = roundabout([([1, 20], ONEWAY), ([20, 2], ONEWAY)], *options.get("others", ()), ring=ring)
    path = saved(content, "m.osm")
    roads = module_store.import_file("stays", path, profile=options.get("profile", "car"), replace=True)
    assert list(roads.route(1, 2).vertices) == [1, 20, 2]


@pytest.mark.parametrize(
    "content", [gap(2), roundabout([([1, 20], ONEWAY), ([20, 2], ONEWAY)])], ids=["gap", "roundabout"]
)
def test_a_refresh_brings_the_turns_to_an_older_graph(module_store, saved, monkeypatch, content):
    path = saved(content, "m.osm")
    with monkeypatch.context() as older:
        older.setattr(TurnRules, "_shuttles", lambda *_: ())
        older.setattr(reading, "turns_against_the_flow", lambda *_: ())
        roads = module_store.import_file("older", path, replace=True)
    assert len(Rules(path).offences(roads.directions(1, 2).line)) == 1
    roads = module_store.import_file("older", path, refresh=True)
    assert (Rules(path).offences(roads.directions(1, 2).line), roads.verify()) == ([], [])
