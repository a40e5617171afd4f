"""An independent model of turns: Dijkstra over the last few edges driven, with no vertex split."""

import heapq
import itertools
import math
import random
from fractions import Fraction

import pytest

from hwstore import Position
from tests.oracle import Oracle

LEAVING, ORDINARY, ARRIVING = "leaving", "ordinary", "arriving"


def exact(value):
    return value if value == math.inf else Fraction(str(value))


class TurningOracle(Oracle):
    """Places are vertices and Positions. `metres` and `destination` are for the caller to fill."""

    def __init__(self, rows=(), directed=True, turns=(), u_turn_cost=0):
        self.turns, self.u_turn_cost, self.metres, self.destination = {}, exact(u_turn_cost), {}, set()
        super().__init__(rows, directed)
        for turn in turns:
            self.set_turn(*turn)

    def other_end(self, edge, vertex):
        source, target = self.edges[edge][:2]
        return target if vertex == source else source

    def first_junctions(self, path):
        """Where the first two edges can meet, so that the rest follow."""
        found = []
        for first in set(self.edges[path[0]][:2]):
            vertex = first
            for edge in path[1:]:
                vertex = self.other_end(edge, vertex) if vertex in self.edges[edge][:2] else None
            found += [first] * (vertex is not None)
        return sorted(found)

    def set_turn(self, path, cost=math.inf, at=None):
        for first in self.first_junctions(path) if at is None else [at]:
            self.turns[tuple(path), first] = exact(cost)

    def remove_turn(self, path, at=None):
        for first in self.first_junctions(path) if at is None else [at]:
            self.turns.pop((tuple(path), first), None)

    def remove_edge(self, edge):
        super().remove_edge(edge)
        self.destination.discard(edge)
        self.turns = {key: cost for key, cost in self.turns.items() if edge not in key[0]}

    def random_path(self, pick, length):
        """Edges that follow one another, whichever way they are open."""
        path = [pick.choice(sorted(self.edges))]
        vertex = pick.choice(self.edges[path[0]][:2])
        while len(path) < length:
            path.append(pick.choice(sorted(edge for edge, row in self.edges.items() if vertex in row[:2])))
            vertex = self.other_end(path[-1], vertex)
        return path

    def ways(self, edge):
        """(tail, head, cost, whether it runs from source to target), for each open direction."""
        source, target, *given = self.edges[edge]
        costs = [exact(cost) if cost >= 0 and edge not in self.closed else math.inf for cost in given]
        forward, backward = costs if self.directed else [min(costs)] * 2
        ways = [(source, target, forward, True), (target, source, backward, False)]
        return [way for way in ways if way[2] < math.inf]

    def turn_cost(self, history, edge):
        """`history` is (edge, the vertex that it led to) for the edges so far."""
        cost = self.u_turn_cost if history and history[-1][0] == edge else 0
        for start in range(len(history)):
            cost += self.turns.get(((*(each for each, _ in history[start:]), edge), history[start][1]), 0)
        return cost

    def phase_after(self, phase, edge):
        """None if the edge may not follow."""
        if edge in self.destination:
            return LEAVING if phase == LEAVING else ARRIVING
        return None if phase == ARRIVING else ORDINARY

    def _has_ordinary(self, vertex, end):
        ordinary = (edge for edge in self.edges if edge not in self.destination)
        return any(way[end] == vertex for edge in ordinary for way in self.ways(edge))

    def as_vertex(self, place):
        if isinstance(place, Position) and place.fraction in (0, 1):
            return self.edges[place.edge][int(place.fraction)]
        return place

    def search(self, source):
        """{(vertex, history, phase): (cost, the metres of each way that costs this)}."""
        source, memory = self.as_vertex(source), max((len(path) - 1 for path, _ in self.turns), default=1)
        leaving = {}
        for edge in self.edges:
            for tail, head, cost, _ in self.ways(edge):
                leaving.setdefault(tail, []).append((edge, head, cost))
        if isinstance(source, Position):
            phase, fraction, starts = self.phase_after(LEAVING, source.edge), exact(source.fraction), []
            for _, head, cost, is_forward in self.ways(source.edge):
                share = 1 - fraction if is_forward else fraction
                starts.append((cost * share, (head, ((source.edge, head),), phase)))
        else:
            starts = [(0, (source, (), ORDINARY if self._has_ordinary(source, 0) else LEAVING))]
        order, settled = itertools.count(), {}
        queue = sorted((cost, next(order), state) for cost, state in starts)
        while queue:
            distance, _, state = heapq.heappop(queue)
            if state not in settled:
                settled[state] = distance
                vertex, history, phase = state
                for edge, head, cost in leaving.get(vertex, ()):
                    total, after = (
                        distance + cost + self.turn_cost(history, edge),
                        self.phase_after(phase, edge),
                    )
                    if after and total < math.inf:
                        reached = (head, (*history, (edge, head))[-memory:], after)
                        heapq.heappush(queue, (total, next(order), reached))
        return settled

    def costs_to(self, source, targets):
        at = {}
        for (vertex, *state), distance in self.search(source).items():
            at.setdefault(vertex, []).append((distance, *state))
        return [float(self._cost_to(self.as_vertex(source), self.as_vertex(each), at)) for each in targets]

    def _cost_to(self, source, target, at):
        if not isinstance(target, Position):
            is_outside = bool(self.destination) and self._has_ordinary(target, 1)
            ends = (cost for cost, _, phase in at.get(target, ()) if phase != ARRIVING or not is_outside)
            return min(ends, default=math.inf)
        edge, fraction, offers = target.edge, exact(target.fraction), [math.inf]
        gap = (
            fraction - exact(source.fraction)
            if isinstance(source, Position) and source.edge == edge
            else None
        )
        for tail, _, cost, is_forward in self.ways(edge):
            if gap is not None and (gap > 0) == is_forward:
                offers.append(abs(gap) * cost)
            for distance, history, phase in at.get(tail, ()):
                if self.phase_after(phase, edge):
                    share = fraction if is_forward else 1 - fraction
                    offers.append(distance + self.turn_cost(history, edge) + share * cost)
        return 0 if gap == 0 else min(offers)

    def distances_from(self, source):
        vertices = sorted(self.vertices)
        costs = zip(vertices, self.costs_to(source, vertices), strict=True)
        return {vertex: cost for vertex, cost in costs if cost < math.inf}

    def distance(self, source, target):
        return self.costs_to(source, [target])[0]

    def drive(self, edges, are_forward, first_fraction=None, last_fraction=None):
        """The cost and the metres of taking edges in a row. Fails where that is not allowed."""
        total, metres, history, phase = 0, 0, (), LEAVING
        for place, (edge, is_forward) in enumerate(zip(edges, are_forward, strict=True)):
            start, end = (0, 1) if is_forward else (1, 0)
            start = exact(first_fraction) if place == 0 and first_fraction is not None else start
            end = exact(last_fraction) if place == len(edges) - 1 and last_fraction is not None else end
            if start == end and len(edges) == 1:
                return 0, 0
            assert (start < end) == is_forward
            ((tail, head, cost, _),) = (way for way in self.ways(edge) if way[3] == is_forward)
            assert not history or history[-1][1] == tail
            assert (phase := self.phase_after(phase, edge)), (
                f"edge {edge} follows a through destination street"
            )
            total += self.turn_cost(history, edge) + abs(end - start) * cost
            metres += abs(end - start) * self.metres.get(edge, math.nan)
            history += ((edge, head),)
        return float(total), float(metres)

    def walk(self, route):
        steps = zip(route.edges, itertools.pairwise(route.vertices), strict=True)
        cheapest = [min((w for w in self.ways(e) if w[:2] == ends), key=lambda w: w[2]) for e, ends in steps]
        return self.drive(route.edges, [way[3] for way in cheapest])[0]

    def places(self, pick, vertices=6, edges=4):
        """Some vertices, and some positions of which several share an edge."""
        chosen = pick.sample(sorted(self.vertices), min(vertices, len(self.vertices)))
        for edge in pick.sample(sorted(self.edges), min(edges, len(self.edges))):
            chosen += [Position(edge, each) for each in pick.sample([0, 0.125, 0.25, 0.5, 0.875, 1], 2)]
        pick.shuffle(chosen)
        return chosen

    def check(self, view, sources=None, routes=3, seed=0):
        """Hold every query of a graph, a snapshot or a scenario against the search."""
        pick, vertices = random.Random(seed), sorted(self.vertices)
        places = self.places(pick)
        sources, targets = places if sources is None else sources, places + vertices
        for source, row in zip(sources, view.matrix(sources, targets), strict=True):
            truth = self.costs_to(source, targets)
            assert row.tolist() == close_to(truth)
            assert view.distances([source] * len(targets), targets).tolist() == close_to(truth)
            reached = {
                v: cost for v, cost in zip(vertices, truth[len(places) :], strict=True) if cost < math.inf
            }
            limit = pick.choice([*reached.values(), 0]) + 1e-4
            within = view.within(source, limit)
            assert within == close_to({vertex: cost for vertex, cost in reached.items() if cost <= limit})
            assert list(within.values()) == sorted(within.values())
            self.check_inbound(view, source, places, pick)
            cheapest = sorted(cost for cost in truth[: len(places)] if cost < math.inf)[:3]
            assert [cost for _, cost in view.closest(source, places, 3)] == close_to(cheapest)
            for target, cost in pick.sample(
                list(zip(targets, truth, strict=True)), min(routes, len(targets))
            ):
                assert view.distance(source, target) == close_to(cost)
                self.check_way(view, source, target, cost)

    def check_inbound(self, view, target, places, pick):
        """Against the matrix, which `check` holds against the search."""
        vertices = sorted(self.vertices)
        costs = view.matrix(vertices + places, [target])[:, 0].tolist()
        limit = pick.choice([*(cost for cost in costs if cost < math.inf), 0]) + 1e-4
        expected = {vertex: cost for vertex, cost in zip(vertices, costs, strict=False) if cost <= limit}
        assert view.within(target, limit, inbound=True) == close_to(expected)
        cheapest = sorted(cost for cost in costs[len(vertices) :] if cost < math.inf)[:3]
        assert [cost for _, cost in view.closest(target, places, 3, inbound=True)] == close_to(cheapest)

    def check_way(self, view, source, target, cost):
        if not isinstance(source, Position) and not isinstance(target, Position):
            route = view.route(source, target)
            assert (route is None) == (cost == math.inf)
            if route:
                assert (route.vertices[0], route.vertices[-1]) == (source, target)
                assert [route.cost, self.walk(route)] == close_to([cost, cost])
        way = view.directions(source, target)
        assert (way is None) == (cost == math.inf)
        if way:
            assert [way.cost, self.driven(way._legs[0])] == close_to([cost, cost])

    def driven(self, path):
        edges, are_forward, enters, leaves = (
            path.stretches[name].tolist() for name in ("edge", "is_forward", "enters", "leaves")
        )
        return self.drive(edges, are_forward, *enters[:1], *leaves[-1:])[0]


def close_to(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-7)
