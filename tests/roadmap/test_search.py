"""What only the search of the roads answers: avoided edges, headings, and stops that are passed."""

import copy
import heapq
import itertools
import math
import random

import pytest
from hypothesis import settings

import hwstore
from hwstore import Point, Position
from hwstore.engine.read import connector, planner
from hwstore.engine.read.lander import as_spots
from hwstore.engine.read.request import Request
from hwstore.roadmap.layout import AGAINST, ALONG
from tests import spies
from tests.engine.turns.test_exactness import cases, change_something, imported
from tests.oracle import Oracle, grid
from tests.roadmap.brute import Map
from tests.turning import LEAVING, close_to, exact

budgets = pytest.mark.parametrize("cache_bytes", [256 << 20, 0])


def with_edits(module_url, cache_bytes, seed, check, **case):
    pick = random.Random(seed)
    with hwstore.connect(module_url, cache_bytes=cache_bytes) as store:
        graph, oracle = imported(store, pick=pick, **case)
        for _ in range(3):
            for _ in range(6):
                check(graph, oracle, pick)
            with graph.edit() as edit:
                change_something(oracle, pick, edit)


def check_avoiding(graph, oracle, pick):
    source, target = pick.choices(oracle.places(pick), k=2)
    usual = way.edges if (way := graph.directions(source, target)) else []
    avoided = {
        *pick.sample(usual, min(len(usual), 1)),
        *pick.choices(sorted(oracle.edges), k=pick.choice([0, 1, 4])),
    }
    closed = copy.deepcopy(oracle)
    closed.closed |= avoided
    cost, ways = closed.distance(source, target), graph.alternatives(source, target, avoid=avoided)
    assert [way.cost for way in ways[:1]] == close_to([cost] * (cost < math.inf))
    for way in ways:
        assert closed.driven(way._legs[0]) == close_to(way.cost)


@budgets
@settings(max_examples=40)
@cases
def test_avoiding_edges_is_closing_them(
    module_url, cache_bytes, rows, directed, rule, u_turn_cost, zoned, seed
):
    case = {"rows": rows, "directed": directed, "rule": rule, "u_turn_cost": u_turn_cost, "zoned": zoned}
    with_edits(module_url, cache_bytes, seed, check_avoiding, **case)


def cost_straight_through(oracle, stops):
    """Each stop is a Position and the directions in which it may be passed. Nobody turns round at one."""

    def along(edge, is_forward, cost, fraction, stage):
        """The cost to each stage that can be reached on the edge, and whether that is at its end."""
        yield cost * abs(is_forward - fraction), stage, True
        place, directions = stops[stage]
        gap = exact(place.fraction) - fraction
        if place.edge == edge and is_forward in directions and (gap == 0 or (gap > 0) == is_forward):
            if stage + 1 == len(stops):
                yield cost * abs(gap), stage + 1, False
            else:
                for more, *rest in along(edge, is_forward, cost, exact(place.fraction), stage + 1):
                    yield cost * abs(gap) + more, *rest

    def offer(distance, history, phase, edge, way, fraction, stage):
        for cost, later, is_whole in along(edge, way[3], way[2], fraction, stage):
            # From a stop inside a destination zone one may leave it again.
            after = oracle.phase_after(LEAVING, edge) if later > stage else phase
            state = (way[1], (*history, (edge, way[1]))[-3:], after, later) if is_whole else None
            heapq.heappush(queue, (distance + cost, next(order), state))

    (start, directions), queue, order, settled = stops[0], [], itertools.count(), set()
    for way in oracle.ways(start.edge):
        if way[3] in directions:
            offer(0, (), oracle.phase_after(LEAVING, start.edge), start.edge, way, exact(start.fraction), 1)
    while queue:
        distance, _, state = heapq.heappop(queue)
        if state is None:
            return float(distance)
        if state not in settled:
            settled.add(state)
            vertex, history, phase, stage = state
            for edge in oracle.edges:
                after, turn = oracle.phase_after(phase, edge), oracle.turn_cost(history, edge)
                for way in oracle.ways(edge) if after and turn < math.inf else ():
                    if way[0] == vertex:
                        offer(distance + turn, history, after, edge, way, int(not way[3]), stage)
    return math.inf


def positions(oracle, pick, count):
    fractions = pick.sample([0.125, 0.25, 0.5, 0.75, 0.875], count)
    return [Position(pick.choice(sorted(oracle.edges)), fraction) for fraction in fractions]


def check_headings(graph, oracle, pick):
    stops = [(place, pick.choice([[True], [False], [True, False]])) for place in positions(oracle, pick, 2)]

    def ask(reader):
        spots = as_spots(reader.lander.land([place for place, _ in stops]))
        spots["ways"] = [ALONG * (True in each) + AGAINST * (False in each) for _, each in stops]
        return reader.connector.path(spots)

    path, cost = graph._ask(ask), cost_straight_through(oracle, stops)
    assert [path.cost, oracle.driven(path)] == close_to([cost, cost]) if path else cost == math.inf


def check_passing(graph, oracle, pick):
    places = positions(oracle, pick, pick.choice([3, 4]))
    cost = cost_straight_through(oracle, [(place, [True, False]) for place in places])
    way = graph.directions(places[0], places[-1], places[1:-1], continue_straight=True)
    if cost < math.inf:
        assert way.cost == close_to(cost)
    elif way:  # it had to turn round
        assert way.cost >= graph.directions(places[0], places[-1], places[1:-1]).cost - 1e-7


@budgets
@pytest.mark.parametrize("check", [check_headings, check_passing])
@settings(max_examples=25)
@cases
def test_a_way_keeps_its_headings(
    module_url, cache_bytes, check, rows, directed, rule, u_turn_cost, zoned, seed
):
    case = {"rows": rows, "directed": directed, "rule": rule, "u_turn_cost": u_turn_cost, "zoned": zoned}
    with_edits(module_url, cache_bytes, seed, check, **case)


@settings(max_examples=40)
@cases
def test_a_silent_stop_on_a_junction_changes_no_rule(
    module_store, rows, directed, rule, u_turn_cost, zoned, seed
):
    graph, oracle = imported(
        module_store, rows, directed, rule, u_turn_cost, pick := random.Random(seed), False
    )
    for _ in range(8):
        start, stop, end = pick.sample(sorted(oracle.vertices) * 3, 3)
        if stop not in (start, end):
            trips = graph._ask(planner.plan, Request([start, stop, end], silent={1}))
            for (path,) in (trip.legs for trip in trips):
                assert stop in path.stretches["head"]
                assert oracle.driven(path) == close_to(path.cost)
            if (route := graph.route(start, end)) and stop in route.vertices:
                assert trips[0].legs[0].cost == close_to(route.cost)


def test_a_stop_in_a_dead_end_is_left_by_turning_round(store):
    rows = [(1, 1, 2, 10, 10), (2, 2, 3, 10, 10), (3, 2, 4, 10, 10)]
    graph = store.import_edges("g", rows, u_turn_cost=7)
    assert [
        graph.directions(1, 3, [stop], continue_straight=True).cost for stop in (4, Position(3, 0.5))
    ] == [47, 47]
    with graph.edit() as edit:
        edit.set_turn([3, 3])
    assert [
        graph.directions(1, 3, [stop], continue_straight=True).cost for stop in (4, Position(3, 0.5))
    ] == [40, 30]


def test_a_stop_on_the_start_needs_no_loop(store):
    graph = store.import_edges("g", [(1, 1, 2, 10), (2, 2, 3, 10)])
    assert graph.directions(2, 3, [2, 2], continue_straight=True).cost == 10


def test_a_stop_beyond_a_zone_does_not_open_it(store):
    rows = [(1, 1, 2, 10, ""), (2, 2, 3, 10, "destination"), (3, 3, 4, 10, ""), (4, 2, 3, 200, "")]
    names = ["id", "source", "target", "cost", "kind"]
    graph = store.import_edges("g", [dict(zip(names, row, strict=True)) for row in rows])
    assert graph.directions(1, 4, [3], continue_straight=True).cost == 220


def test_going_straight_on_does_not_turn_onto_a_twin(store):
    nodes = {1: (9.5, 47.1), 2: (9.51, 47.1), 3: (9.51, 47.11)}
    rows = [(10 * one + other, one, other, 10) for one, other in itertools.permutations(nodes, 2)]
    assert store.import_edges("g", rows, nodes=nodes).directions(1, 1, [2], continue_straight=True).cost == 30


def test_a_heading_in_python(store):
    graph, start = Map().add_grid(0, 5, 9.5, 47.1).imported(store, u_turn_cost=9), Point(9.5015, 47.10001)
    assert [graph.directions(start, 1, heading=each).cost for each in (None, 260, 95)] == close_to(
        [0.5, 0.5, 3.5]
    )
    assert graph.directions(start, 1, heading=10).start.edge in (3, 5)
    assert graph.directions(start, 1, heading=10, heading_tolerance=85).start.edge == 2
    with pytest.raises(hwstore.InputError, match="heading needs a start that is a coordinate"):
        graph.directions(0, 1, heading=90)
    with pytest.raises(hwstore.InputError, match="heading must be from 0 to 360"):
        graph.directions(start, 1, heading=-5)


def test_avoiding_can_make_a_route_possible(store):
    """As closing can: it puts a vertex into a zone, or moves a point."""
    rows = [(1, 1, 2, 10, 10, "destination"), (2, 2, 3, 10, 10, ""), (5, 1, 5, 1, 1, "")]
    names = ["id", "source", "target", "cost", "reverse_cost", "kind"]
    zoned = store.import_edges("zoned", [dict(zip(names, row, strict=True)) for row in rows])
    assert [zoned.directions(1, 3), zoned.directions(3, 1)] == [None, None]
    assert [zoned.directions(*ends, avoid=[5]).cost for ends in ((1, 3), (3, 1))] == [20, 20]
    nodes = {1: (9.5, 47.1), 2: (9.51, 47.1), 3: (9.52, 47.1), 8: (9.5, 47.101), 9: (9.501, 47.101)}
    graph = store.import_edges("g", [(1, 1, 2, 10, 10), (2, 2, 3, 10, 10), (3, 8, 9, 10, 10)], nodes=nodes)
    assert graph.directions(Point(9.5005, 47.1009), Point(9.515, 47.1), avoid=[3]).cost == pytest.approx(14.5)


@pytest.mark.parametrize("cache_bytes", [256 << 20, 300_000, 0])
def test_long_searches_go_on_where_they_stopped(module_url, cache_bytes):
    rows, pick = grid(60, seed=1, costs=range(1, 99), one_way=0), random.Random(1)
    wall = [row[0] for row in rows if {row[1] % 60, row[2] % 60} == {29, 30}]
    with hwstore.connect(module_url, cache_bytes=cache_bytes) as store:
        graph = store.import_edges("walled", rows, replace=True)
        for gap in (wall[:1], wall[-1:], []):
            oracle = Oracle([row for row in rows if row[0] not in wall or row[0] in gap])
            ends = pick.randrange(25, 35) * 60, pick.randrange(60) * 60 + 59
            way = graph.directions(*ends, avoid=set(wall) - set(gap))
            assert (way.cost if way else math.inf) == oracle.distance(*ends)
        assert graph.within(0, 10**6) == Oracle(rows).distances_from(0)
        assert graph._shared.latest.nbytes <= cache_bytes


def test_an_end_that_is_cut_off_does_not_make_the_search_read_the_whole_graph(url):
    rows = grid(150, seed=2, costs=range(1, 99), one_way=0)
    with hwstore.connect(url, cache_bytes=1 << 20) as store:
        graph = store.import_edges("g", rows)
        with graph.snapshot() as view, pytest.MonkeyPatch.context() as patch:
            fetched, fetch = set(), view._reader.source.roads_at
            patch.setattr(
                view._reader.source, "roads_at", lambda ids: fetched.update(ids.tolist()) or fetch(ids)
            )
            assert view.directions(75 * 151, 0, avoid=[row[0] for row in rows if 0 in row[1:3]]) is None
    assert 0 < len(fetched) < 150 * 150 / 2


def test_the_hierarchy_answers_unless_the_request_touches_its_way(store, monkeypatch):
    graph, searches = store.import_edges("g", grid(20, seed=3, costs=range(1, 99), one_way=0)), []
    graph.warm()
    searched = connector.Connector.searched
    monkeypatch.setattr(
        connector.Connector, "searched", lambda *given: searches.append(1) or searched(*given)
    )
    with graph.snapshot() as view, spies.traffic() as sent:
        way = view.directions(0, 399)
        assert view.directions(0, 399, avoid=set(range(1, 100)) - set(way.edges)) == way
        assert not searches
        assert view.directions(0, 399, avoid=way.edges[9:10]).cost >= way.cost
    assert (len(searches), sent.statements) == (1, 0)
