"""Landing by trying every segment of every edge, with none of hwstore's own geometry."""

import itertools
import math

import pytest

from hwstore.engine.read.request import Approach
from tests.engine.read.test_snap import haversine


class Map:
    def __init__(self, geographic=True):
        self.geographic, self.vertices, self.edges, self.shapes, self.closed = geographic, {}, {}, {}, set()

    def line(self, edge):
        source, target = self.edges[edge]
        return [self.vertices[source], *self.shapes.get(edge, [])[1:-1], self.vertices[target]]

    def metres(self, start, end):
        return haversine(*start, *end) if self.geographic else math.dist(start, end)

    def eastward(self, start, end):
        return math.remainder(end - start, 360) if self.geographic else end - start

    def along(self, start, end, share):
        return start[0] + share * self.eastward(start[0], end[0]), start[1] + share * (end[1] - start[1])

    def spot(self, edge, point):
        squeeze, feet = math.cos(math.radians(point[1])) if self.geographic else 1, []
        for start, end in itertools.pairwise(self.line(edge)):
            run = complex(self.eastward(start[0], end[0]) * squeeze, end[1] - start[1])
            for world in (-360, 0, 360) if self.geographic else (0,):
                to_point = complex((point[0] + world - start[0]) * squeeze, point[1] - start[1])
                share = min(max((to_point / run).real, 0), 1) if run else 0
                feet.append((abs(to_point - share * run), self.along(start, end, share)))
        return min(feet)[1]

    def at(self, edge, fraction):
        segments = list(itertools.pairwise(self.line(edge)))
        left = fraction * sum(self.metres(*each) for each in segments)
        for start, end in segments:
            if left < (length := self.metres(start, end)):
                return self.along(start, end, left / length)
            left -= length
        return segments[-1][1]

    def distances(self, point):
        return {edge: self.metres(point, self.spot(edge, point)) for edge in self.edges.keys() - self.closed}

    def check(self, view, point, count=3):
        """The nearest few spots are at the right distances, on their edges and at their fractions."""
        truth = self.distances(point)
        found = nearest(view, Approach(*point, math.inf), count)
        assert [each.metres for each in found] == pytest.approx(sorted(truth.values())[:count], abs=1e-4)
        assert len({each.edge for each in found}) == len(found)
        for each in found:
            assert each.metres == pytest.approx(truth[each.edge], abs=1e-4)
            assert self.metres((each.lon, each.lat), self.at(each.edge, each.fraction)) < 1e-4
            assert abs(each.lon) <= 180 or not self.geographic

    def imported(self, store, costs=None, **options):
        """Every edge costs 1 both ways, but for those in `costs`."""
        rows = [
            {"id": edge, "source": source, "target": target}
            | dict(zip(("cost", "reverse_cost"), (costs or {}).get(edge, (1, 1)), strict=True))
            for edge, (source, target) in self.edges.items()
        ]
        nodes = [{"id": vertex, "x": x, "y": y} for vertex, (x, y) in self.vertices.items()]
        return store.import_edges(
            "map", rows, nodes=nodes, geographic=self.geographic, replace=True, **options
        )

    def add_grid(self, first, side, west, south, spacing=0.001):
        """Vertices count from `first`, by rows. Edge 2v leads east from vertex v, and 2v + 1 north."""
        for row, column in itertools.product(range(side), repeat=2):
            vertex = first + row * side + column
            self.vertices[vertex] = (west + column * spacing, south + row * spacing)
            if column + 1 < side:
                self.edges[2 * vertex] = (vertex, vertex + 1)
            if row + 1 < side:
                self.edges[2 * vertex + 1] = (vertex, vertex + side)
        return self


def nearest(view, point, count):
    return view._ask(lambda reader: reader.lander.as_landed(reader.lander.nearest(point, count)))
