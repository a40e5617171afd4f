"""An independent model of a graph: plain dictionaries, exact fractions and a textbook Dijkstra."""

import heapq
import math
import random
from fractions import Fraction

import pytest


class Oracle:
    def __init__(self, rows=(), directed=True):
        self.directed = directed
        self.edges, self.vertices, self.closed = {}, set(), set()
        for row in rows:
            self.add_edge(*row)

    def add_edge(self, edge, source, target, cost, reverse_cost=None):
        self.edges[edge] = (source, target, cost, -1 if reverse_cost is None else reverse_cost)
        self.vertices |= {source, target}

    def set_cost(self, edge, **costs):
        source, target, cost, reverse_cost = self.edges[edge]
        self.add_edge(edge, source, target, costs.get("cost", cost), costs.get("reverse_cost", reverse_cost))

    def close_edge(self, edge):
        self.closed.add(edge)

    def reopen_edge(self, edge):
        self.closed.discard(edge)

    def remove_edge(self, edge):
        del self.edges[edge]
        self.closed.discard(edge)

    def add_vertex(self, vertex):
        self.vertices.add(vertex)

    def remove_vertex(self, vertex):
        self.vertices.remove(vertex)
        for edge in [edge for edge, row in self.edges.items() if vertex in row[:2]]:
            self.remove_edge(edge)

    def directions(self, edge):
        source, target, cost, reverse_cost = self.edges[edge]
        for tail, head, value in ((source, target, cost), (target, source, reverse_cost)):
            if 0 <= value < math.inf and edge not in self.closed:
                exact = int(value) if value == int(value) else Fraction(str(value))
                yield tail, head, exact
                if not self.directed:
                    yield head, tail, exact

    def distances_from(self, source):
        arcs = {}
        for edge in self.edges:
            for tail, head, cost in self.directions(edge):
                arcs.setdefault(tail, []).append((head, cost))
        settled, queue, pushed = {}, [(0, 0, source)], 0
        while queue:
            distance, _, tail = heapq.heappop(queue)
            if tail not in settled:
                settled[tail] = float(distance)
                for head, cost in arcs.get(tail, ()):
                    pushed += 1
                    heapq.heappush(queue, (distance + cost, pushed, head))
        return settled

    def distance(self, source, target):
        return self.distances_from(source).get(target, math.inf)

    def walk(self, route):
        """The cost of a route, taken edge by edge. Fails on a step that the edge does not allow."""
        assert len(route.vertices) == len(route.edges) + 1
        total = 0
        for tail, head, edge in zip(route.vertices, route.vertices[1:], route.edges, strict=False):
            costs = [cost for *ends, cost in self.directions(edge) if ends == [tail, head]]
            assert costs, f"edge {edge} does not lead from {tail} to {head}"
            total += min(costs)
        return float(total)

    def check(self, view, sources=None, routes=4):
        """Hold a graph or a snapshot against Dijkstra, from some sources to every vertex."""
        vertices = sorted(self.vertices, key=str)
        sources = vertices if sources is None else sources
        matrix = view.matrix(sources, vertices)
        pick = random.Random(len(self.edges))
        for source, row in zip(sources, matrix, strict=True):
            truth = self.distances_from(source)
            expected = pytest.approx([truth.get(target, math.inf) for target in vertices], rel=1e-9, abs=0)
            assert row.tolist() == expected
            assert view.distances([source] * len(vertices), vertices).tolist() == expected
            for target in pick.sample(vertices, min(routes, len(vertices))):
                route = view.route(source, target)
                if target not in truth:
                    assert route is None
                    continue
                assert (route.vertices[0], route.vertices[-1]) == (source, target)
                assert len(set(route.vertices)) == len(route.vertices)
                assert [route.cost, self.walk(route)] == pytest.approx([truth[target]] * 2, rel=1e-9, abs=0)


def grid(side, seed=0, costs=(1, 1, 2, 3, 5, 8), one_way=0.2):
    """Rows of a street grid with ties and one-way streets. Vertices count from 0, row by row."""
    pick, rows = random.Random(seed), []
    for vertex in range(side * side):
        for other in (vertex + 1, vertex + side):
            if other < side * side and (other == vertex + side or other % side):
                ends = pick.sample([vertex, other], 2)
                reverse_cost = -1 if pick.random() < one_way else pick.choice(costs)
                rows.append((len(rows) + 1, *ends, pick.choice(costs), reverse_cost))
    return rows
