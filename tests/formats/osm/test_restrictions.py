import math

import pytest

from hwstore.base.network import Turn
from tests.formats.osm.extracts import STREET, node, relation, way

# Edges 1 to 4 meet at node 5.
CROSSROADS = (way(11, [1, 5]), way(12, [5, 2]), way(13, [5, 3]), way(14, [4, 5]))
LEFT = "from:w11 via:n5 to:w12"
# From edge 1 into the edges 2, 3 and 4, back, and forward again.
SHUTTLES = [
    (1, 2, 2, 2),
    *[(1, 2, 3, 3, 3), (1, 2, 3, 3, 2, 2)],
    *[(1, 2, 3, 4, 4, 4), (1, 2, 3, 4, 4, 3, 3), (1, 2, 3, 4, 4, 3, 2, 2)],
]


def banned(network) -> set[tuple[int, ...]]:
    """(at, *path) of each turn."""
    assert len({(turn.at, turn.path) for turn in network.turns}) == len(network.turns)
    return {(turn.at, *turn.path) for turn in network.turns if turn.cost == math.inf}


@pytest.mark.parametrize(
    ("members", "value", "paths"),
    [
        (LEFT, "no_left_turn", [(1, 2)]),
        (LEFT, "only_left_turn", [(1, 1), (1, 3), (1, 4)]),
        ("from:w11 via:n5 to:w11", "no_u_turn", [(1, 1)]),
        ("from:w11 via:n5 to:w11", "only_u_turn", [(1, 2), (1, 3), (1, 4)]),
        (f"{LEFT} from:w14 from:w99", "no_entry", [(1, 2), (4, 2)]),
        (f"{LEFT} to:w13 location_hint:n9", "no_exit", [(1, 2), (1, 3)]),
        (LEFT, "no_sharp_left_turn", [(1, 2)]),
        (LEFT, "only_half_left", [(1, 1), (1, 3), (1, 4)]),
        ("from:w11 via:n5 to:w11", "no_turning", [(1, 1)]),
        (LEFT, "no_right_turn_on_red", []),
        (LEFT, "no_turn_on_red", []),
    ],
)
def test_through_a_node(read, members, value, paths):
    twice = [relation(id, members, f"restriction={value}") for id in (1, 2)]
    assert banned(read(*CROSSROADS, *twice)) == {(5, *path) for path in paths}


@pytest.mark.parametrize(
    ("text", "bound"),
    [
        ("restriction=no_left_turn", "car bike"),
        ("restriction:motorcar=no_left_turn", "car"),
        ("restriction:bicycle=no_left_turn", "bike"),
        ("restriction:foot=no_left_turn", "foot"),
        ("restriction:hgv=no_left_turn", ""),
        ("type=restriction:hgv restriction=no_left_turn", ""),
        ("type=restriction:motorcar restriction=no_left_turn", "car"),
        ("restriction=no_left_turn 'except=psv; bicycle'", "car"),
        ("restriction=no_left_turn except=motorcar", "bike"),
        ("restriction=no_left_turn restriction:bicycle=give_way", "car"),
        ("'restriction:conditional=no_left_turn @ (Mo-Fr 07:00-09:00)'", ""),
        ("'restriction=no_left_turn @ (07:00-09:00)'", ""),
        ("'restriction:conditional=no_left_turn @ weight>7.5'", ""),
        ("'restriction:conditional=no_left_turn @ 24/7'", "car bike"),
        ("restriction=no_left_turn 'restriction:conditional=none @ (22:00-06:00)'", "car bike"),
    ],
)
def test_whom_a_restriction_binds(read, text, bound):
    networks = {
        name: read(*CROSSROADS, relation(1, LEFT, text), profile=name) for name in ("car", "bike", "foot")
    }
    assert [name for name, network in networks.items() if network.turns] == bound.split()
    assert not any("Broken" in note for network in networks.values() for note in network.notes)


@pytest.mark.parametrize("via", ["via:w11 via:w12", "via:w12 via:w11"])
@pytest.mark.parametrize(
    ("value", "paths"),
    [
        ("no_u_turn", [(1, 2, 3, 4, 5), *SHUTTLES]),
        ("only_straight_on", [(1, 1), (1, 2, 2), (1, 2, 6), (1, 2, 3, 3), (1, 2, 3, 4, 4), (1, 2, 3, 4, 7)]),
    ],
)
def test_through_ways(read, via, value, paths):
    ways = [[1, 2], [2, 3, 4], [5, 4], [6, 5], [3, 7], [5, 8]]
    restriction = relation(1, f"from:w10 {via} to:w13", f"restriction={value}")
    network = read(*(way(id, nodes) for id, nodes in enumerate(ways, 10)), restriction)
    assert banned(network) == {(2, *path) for path in paths}


def test_a_loop_of_ways_is_followed_in_the_order_of_its_members(read):
    loop = way(15, [5, 6, 7]), way(16, [7, 8, 5])
    ban = relation(1, "from:w11 via:w16 via:w15 to:w12", "restriction=no_left_turn")
    assert banned(read(*CROSSROADS, *loop, ban)) == {
        (5, 1, *path) for path in [(6, 5, 2), (6, 6, 6), (6, 5, 5, 5), (6, 5, 5, 6, 6)]
    }


def test_only_the_edges_next_to_the_junction_are_concerned(read):
    ways = way(11, [1, 6, 5]), way(12, [2, 7, 5]), way(13, [6, 8, 7])
    assert banned(read(*ways, relation(1, LEFT, "restriction=no_left_turn"))) == {(5, 2, 4)}


def test_a_way_that_runs_through_the_junction_is_clear_only_if_one_way(read):
    rest = way(12, [5, 2]), relation(1, LEFT, "restriction=no_left_turn")
    assert banned(read(way(11, [1, 5, 3], f"{STREET} oneway=-1"), *rest)) == {(5, 2, 3)}
    assert banned(read(way(11, [1, 5, 3]), *rest)) == set()


@pytest.mark.parametrize(
    ("start", "end", "profile", "turns"),
    [
        ("", "access=no", "car", {(5, 1, 2)}),
        ("oneway=yes", "access=no", "car", set()),
        ("", "oneway=-1", "car", set()),
        ("", "highway=construction", "car", set()),
        ("", "construction=yes", "car", set()),
        ("", "bicycle=no", "bike", set()),
    ],
)
def test_an_order_that_cannot_be_obeyed_traps_nobody(read, start, end, profile, turns):
    ways = way(11, [1, 5], f"{STREET} {start}"), way(12, [5, 2], f"{STREET} {end}"), way(13, [5, 3])
    network = read(*ways, relation(1, LEFT, "restriction=only_left_turn"), profile=profile)
    assert banned(network) == turns
    assert not any("Broken" in note for note in network.notes)


def test_broken_relations_are_counted_and_the_rest_apply(read):
    broken = [
        "from:w11 via:n5 to:w99",
        "from:w11 via:n1 to:w12",
        "from:w11 via:n5",
        "from:w11 to:w12",
        "from:w11 via:w15 to:w12",
        "from:w11 via:n5 via:w13 to:w12",
    ]
    network = read(
        *CROSSROADS,
        way(15, [7, 8]),
        *(relation(id, members, "restriction=only_left_turn") for id, members in enumerate(broken, 1)),
        relation(7, LEFT, "restriction=sideways"),
        relation(8, LEFT, "restriction=no_left_turn"),
    )
    assert banned(network) == {(5, 1, 2)}
    assert "Broken restrictions skipped: 7 (relation 1, 2, 3, 4, 5 and 2 more)." in network.notes


def test_a_barrier_is_a_vertex_with_no_way_through(read):
    street = node(2, "barrier=bollard"), way(10, [1, 2, 3])
    assert banned(read(*street)) == {(2, 1, 2), (2, 2, 1)}
    for free in read(*street, profile="bike"), read(*street, turns=False):
        assert (free.vertices.id.tolist(), free.turns) == ([1, 3], [])


@pytest.mark.parametrize(
    ("options", "cost"),
    [
        ({}, 20),
        ({"cost": "metres"}, 0),
        ({"profile": "bike"}, 0),
        ({"turns": False}, 0),
        ({"u_turn_cost": 5}, 5),
    ],
)
def test_u_turn_cost(read, options, cost):
    assert read(*CROSSROADS, **options).u_turn_cost == cost


def test_getting_round_a_restriction_is_dearer_in_mid_street(read):
    street = way(15, [3, 6]), way(16, [6, 7]), way(17, [7, 8]), way(18, [7, 9])
    network = read(*CROSSROADS, *street, relation(1, LEFT, "restriction=no_left_turn"))
    assert network.turns[1:] == [Turn((3, 3), 40, 3), Turn((5, 5), 40, 6)]


def test_turning_back_costs_the_same_where_each_direction_is_an_edge(read):
    network = read(way(10, [1, 2], f"{STREET} vehicle:backward=destination"))
    assert network.turns == [Turn((1, 2), 20, 2), Turn((2, 1), 20, 1)]
