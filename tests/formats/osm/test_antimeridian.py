"""Roads that end at node 2, at longitude 180, and go on from node 3, at -180."""

import pytest

from hwstore import Point
from tests.formats.osm.extracts import STEP, STREET, extract, relation, way

# Nodes 1 and 5 lie a step from node 2, and nodes 4 and 6 a step from node 3.
PLACES = {1: (179.999, 0), 2: (180, 0), 3: (-180, 0), 4: (-179.999, 0), 5: (180, 0.001), 6: (-180, -0.001)}
WEST, EAST = way(10, [1, 2], f"{STREET} name=Coast"), way(11, [3, 4], f"{STREET} name=Coast")
SIDE_STREETS = way(12, [2, 5]), way(13, [3, 6])


@pytest.fixture
def load(store, saved):
    def load(*objects, places=PLACES, barrier=None, **options):
        inner = {barrier: '<tag k="barrier" v="block"/>'}
        nodes = (
            f'<node id="{id}" lon="{x}" lat="{y}">{inner.get(id, "")}</node>' for id, (x, y) in places.items()
        )
        path = saved(extract(*nodes, *objects, nodes=range(0)), "map.osm")
        return store.import_file("t", path, **({"cost": "metres"} | options))

    return load


def steps(roads, *trips) -> list[int | None]:
    """The length of each trip."""
    return [route and round(route.cost / STEP) for route in (roads.route(*trip) for trip in trips)]


def test_both_nodes_stay_and_the_road_goes_on(load):
    roads = load(WEST, EAST)
    assert steps(roads, (1, 4), (4, 1), (1, 3), (4, 2), (2, 3)) == [2, 2, 1, 1, 0]
    trip = roads.directions(Point(179.9995, 0), Point(-179.9995, 0))
    assert trip.metres == pytest.approx(STEP, abs=0.01)
    assert [step.turn for step in trip.steps] == ["depart", "arrive"]


@pytest.mark.parametrize(("place", "length"), [((-179.9999999, 1e-7), 2), ((-180, 0.00005), None)])
def test_only_nodes_on_one_spot_are_joined(load, place, length):
    assert steps(load(WEST, EAST, places=PLACES | {3: place}), (1, 4)) == [length]


@pytest.mark.parametrize("ways", [([1, 2], [3, 4]), ([1, 2, 3, 4],), ([1, 2], [2, 3], [3, 4])])
def test_a_one_way_road_stays_so(load, ways):
    roads = load(*(way(id, nodes, f"{STREET} oneway=yes") for id, nodes in enumerate(ways, 10)))
    assert steps(roads, (1, 4), (4, 1)) == [2, None]


@pytest.mark.parametrize("barrier", [2, 3])
def test_a_barrier_on_either_node_stops_cars(load, barrier):
    assert steps(load(WEST, EAST, barrier=barrier), (1, 4), (4, 1), (1, barrier)) == [None, None, 1]


@pytest.mark.parametrize("via", [2, 3])
@pytest.mark.parametrize(
    ("to", "value", "lengths"),
    [(11, "no_straight_on", [4, 2, 2]), (12, "no_left_turn", [2, 4, 2]), (11, "only_straight_on", [2, 4, 4])],
)
def test_a_restriction_holds_across_the_cut(load, via, to, value, lengths):
    roads = load(
        WEST, EAST, *SIDE_STREETS, relation(1, f"from:w10 via:n{via} to:w{to}", f"restriction={value}")
    )
    assert steps(roads, (1, 4), (1, 5), (1, 6), (4, 1)) == [*lengths, 2]


def test_a_restriction_through_ways_that_are_cut(load):
    ban = relation(1, "from:w14 via:w11 via:w10 to:w15", "restriction=no_u_turn")
    one_way = f"{STREET} oneway=yes"
    ways = [way(id, nodes, one_way) for id, nodes in {10: [1, 2], 11: [3, 4], 14: [7, 1], 15: [4, 8]}.items()]
    roads = load(*ways, ban, places=PLACES | {7: (179.998, 0), 8: (-179.998, 0)})
    assert steps(roads, (7, 8), (1, 8), (7, 4)) == [None, 3, 3]


def test_a_ferry_that_is_cut_takes_its_relations_time(load):
    ferry = relation(1, ":w10 :w11", "type=route route=ferry duration=00:20")
    trip = load(way(10, [1, 2], ""), way(11, [3, 4], ""), ferry, cost="seconds").directions(1, 4)
    assert (trip.cost, len(trip.steps)) == (pytest.approx(1200), 2)


def test_closing_a_way_leaves_the_crossing_to_the_others(load):
    roads = load(WEST, EAST, SIDE_STREETS[0])
    with roads.edit() as edit:
        edit.close_way(10)
    assert steps(roads, (1, 4), (5, 4)) == [None, 2]


def test_speeds_by_node_ids_hold_through_a_refresh(load):
    roads = load(WEST, EAST, cost="seconds")
    with roads.edit() as edit:
        edit.set_segment_speed(1, 2, 3.6)
        edit.set_segment_speed(3, 4, 7.2)
    assert roads.route(1, 4).cost == pytest.approx(1.5 * STEP, abs=0.01)
    revision = roads.revision
    assert load(WEST, EAST, cost="seconds", refresh=True).revision == revision

    # The link passes to the other way.
    roads = load(WEST, EAST, SIDE_STREETS[0], cost="seconds", refresh=True)
    assert roads.summary.refresh.edits_lost == 0
    assert roads.route(1, 4).cost == pytest.approx(1.5 * STEP, abs=0.01)
    assert roads.route(5, 4).cost == pytest.approx(3.6 * STEP / 25 + STEP / 2, abs=0.01)
