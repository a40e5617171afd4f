"""Random towns, and the rules of landing in docs/storage.md, worked out by trying everything."""

import functools
import heapq
import itertools
import math
import random

from tests.roadmap.brute import Map

SIDE, BLOCK = 6, 100.0
TAGS = [[]] * 8 + [["tunnel", "motorway"], ["ferry"], ["motorway"], ["bridge", "primary"], ["toll"]]


class Town(Map):
    """A plane grid of bent streets. Some are one-way, blocked, or two edges, and some have speeds."""

    def __init__(self, seed, has_turns=False):
        super().__init__(geographic=False)
        self.pick = pick = random.Random(seed)
        self.costs, self.tags, self.speeds, self.turns = {}, {}, {}, {}
        self.u_turn_cost = 3 * has_turns
        grid = Map().add_grid(0, SIDE, 0, 0, BLOCK)
        self.vertices = {id: (x + pick.uniform(-9, 9), y) for id, (x, y) in grid.vertices.items()}
        for ends in pick.sample(sorted(grid.edges.values()), 50):
            line = self._bent(ends)
            tags, kind = pick.choice(TAGS), pick.choice(["two-way", "one-way", "twins", "twins", "lens"])
            self._add(ends, line, tags, is_two_way=kind == "two-way")
            for _ in range(pick.choice([1, 1, 2]) if kind in ("twins", "lens") else 0):
                step, other = pick.choice([1, -1]), line if kind == "twins" else self._bent(ends)
                self._add(ends[::step], other[::step], tags, is_two_way=pick.random() < 0.1)
        self.closed = set(pick.sample(sorted(self.edges), 6))
        if has_turns:
            pairs = [
                (one, other, self.edges[one][1])
                for one, other in itertools.permutations(self.edges, 2)
                if self.edges[one][1] in self.edges[other]
            ]
            self.turns = {pair: pick.choice([math.inf, 7]) for pair in pick.sample(pairs, 40)}

    def _bent(self, ends):
        start, end = (self.vertices[each] for each in ends)
        bends = (self.along(start, end, share) for share in (0.3, 0.7))
        return [start, *((x + self.pick.uniform(-9, 9), y + self.pick.uniform(-9, 9)) for x, y in bends), end]

    def _add(self, ends, line, tags, is_two_way):
        edge, pick = len(self.edges) + 1, self.pick
        costs = [pick.uniform(5, 50), pick.uniform(5, 50) if is_two_way else pick.choice([-1, -1, math.inf])]
        self.edges[edge], self.shapes[edge], self.tags[edge] = ends, line, tags
        self.costs[edge] = costs[:: pick.choice([1, -1])]
        if pick.random() < 0.4:
            self.speeds[edge] = pick.choices([-1.0, -1.0, 3.0, 40.0], k=pick.choice([6, 6, 6, 4]))

    def store_in(self, store, sql, name):
        self._sql, self._name = sql, name
        sql.execute("SET jit = off")  # as the public functions do for the private ones
        # From here on the town stays as it is.
        for method in ("arcs", "line", "segments", "candidates", "off_scraps"):
            setattr(self, method, functools.cache(getattr(self, method)))
        graph = store.import_edges(
            name, [], nodes=self.vertices, geographic=False, u_turn_cost=self.u_turn_cost, replace=True
        )
        with graph.edit() as edit:
            for edge, ends in self.edges.items():
                edit.add_edge(
                    edge, *ends, *self.costs[edge], shape=self.shapes[edge], metres=self.length(edge)
                )
            for (*path, at), cost in self.turns.items():
                edit.set_turn(path, cost, at=at)
            for edge in self.closed:
                edit.close_edge(edge)
        # Only a feed on an extract sets the speeds of segments, and it could not give such awkward ones.
        sql.cursor().executemany(
            """
            UPDATE hwstore.edge_rows SET tags = %s, speeds = %s,
                original_cost = 30, original_reverse_cost = 1, set_reverse_cost = 30
            WHERE id = %s AND graph_id = (SELECT id FROM hwstore.graph_rows WHERE name = %s)
            """,
            [(self.tags[edge] or None, self.speeds.get(edge), edge, name) for edge in self.edges],
        )

    def points(self, count):
        """Half of them lie near the one before, and so often on the same street."""
        found = []
        while len(found) < count:
            x, y = (self.pick.uniform(-30, BLOCK * SIDE - 70) for _ in "xy")
            found += [(x, y), (x + self.pick.uniform(-15, 15), y + self.pick.uniform(-15, 15))]
        return found

    def segments(self, edge):
        return [math.dist(*pair) for pair in itertools.pairwise(self.line(edge))]

    def length(self, edge):
        return sum(self.segments(edge))

    def arcs(self, edge):
        """(tail, head, whether it is forward, cost) of each open direction."""
        sides = zip((self.edges[edge], self.edges[edge][::-1]), (True, False), self.costs[edge], strict=True)
        is_open = edge not in self.closed
        return [(*ends, forward, cost) for ends, forward, cost in sides if is_open and 0 <= cost < math.inf]

    def fraction(self, edge, spot):
        line, lengths = self.line(edge), self.segments(edge)
        k = min(range(3), key=lambda k: math.dist(line[k], spot) + math.dist(spot, line[k + 1]) - lengths[k])
        return round((sum(lengths[:k]) + math.dist(line[k], spot)) / sum(lengths), 12)

    def candidates(self, point, max_metres=math.inf):
        """(rank, edge, fraction, metres), the best first."""
        found = []
        for edge in filter(self.arcs, self.edges):
            spot, tags = self.spot(edge, point), {*self.tags[edge]}
            rank = metres = math.dist(point, spot)
            if "tunnel" in tags:
                rank += 50_000
            elif "ferry" in tags:
                rank += 2000
            elif tags & {"motorway", "bridge"}:
                rank = 1.5 * metres + 20
            if metres <= max_metres:
                found.append((round(rank, 8), edge, self.fraction(edge, spot), metres))
        return sorted(found)

    def place(self, edge, fraction):
        """A vertex, or the fraction on each edge that a spot lies on."""
        if fraction in (0, 1):
            return self.edges[edge][int(fraction)]
        (tail, head, *_), *_ = self.arcs(edge)
        line = self.line(edge)
        twins = [
            (cost, other)
            for other in self.edges
            for *ends, _, cost in self.arcs(other)
            if len(self.arcs(edge) + self.arcs(other)) == 2
            and ends == [head, tail]
            and self.line(other) in (line, line[::-1])
        ]
        twin = min(twins)[1] if twins else edge
        return {edge: fraction, twin: fraction if self.line(twin) == line else 1 - fraction}

    def share(self, edge, is_forward, start, end):
        """Of a direction's cost, between two fractions."""
        lengths, speeds = self.segments(edge), self.speeds.get(edge, ())
        speeds = speeds[3 * (not is_forward) :][:3] if len(speeds) == 6 else [-1] * 3
        whole, part, total, before = sum(lengths), 0, 0, 0
        for length, speed in zip(lengths, speeds, strict=True):
            pace = 30 / whole if speed == -1 else 3.6 / speed
            inside = min(max(start, end) * whole, before + length) - max(min(start, end) * whole, before)
            part, total, before = part + pace * max(inside, 0), total + pace * length, before + length
        return part / total

    def route(self, start, end):
        """The cost, the metres and the edges of the cheapest way between two places, or None."""
        queue, settled = [], set()

        def drive(cost, metres, edges, edge, arc, begin):
            _, head, is_forward, price = arc
            stops = [(float(is_forward), head)]
            if isinstance(end, dict) and edge in end and (end[edge] - begin) * (is_forward - 0.5) >= 0:
                stops.append((end[edge], None))
            for stop, vertex in stops:
                total = cost + price * self.share(edge, is_forward, begin, stop)
                driven = metres + abs(stop - begin) * self.length(edge)
                heapq.heappush(queue, (total, driven, [*edges, edge], vertex))

        if isinstance(start, dict):
            for edge, fraction in start.items():
                for arc in self.arcs(edge):
                    drive(0, 0, [], edge, arc, fraction)
        else:
            queue.append((0, 0, [], start))
        while queue and queue[0][0] < math.inf:
            cost, metres, edges, vertex = heapq.heappop(queue)
            if vertex is None or vertex == end:
                return cost, metres, edges
            if (state := (vertex, last := edges[-1] if edges else None)) not in settled:
                settled.add(state)
                for edge in (edge for edge, ends in self.edges.items() if vertex in ends):
                    turn = self.turns.get((last, edge, vertex), 0) + self.u_turn_cost * (last == edge)
                    for arc in (arc for arc in self.arcs(edge) if arc[0] == vertex):
                        drive(cost + turn, metres, edges, edge, arc, float(not arc[2]))
        return None

    def reached(self, candidate, is_start):
        """The vertices, which without turns are the nodes."""
        place, step = self.place(*candidate[1:3]), 1 if is_start else -1
        is_inside = isinstance(place, dict)
        found = {arc[:2][::step][1] for edge in place for arc in self.arcs(edge)} if is_inside else {place}
        arcs = [arc[:2][::step] for edge in self.edges for arc in self.arcs(edge)]
        while more := {head for tail, head in arcs if tail in found} - found:
            found |= more
        return found

    def off_scraps(self, point, is_start):
        """The chosen candidate, and whether a closure moved the point."""
        first, *others = self.candidates(point)
        sides = [True, False] if is_start is None else [is_start]
        scraps = [self.reached(first, side) for side in sides]
        chosen, reach = first, min(map(len, scraps))
        for other in others:
            if other[0] > first[0] + max(1000, 8000 / reach) or 3 * reach > len(self.vertices):
                break
            if (size := min(len(self.reached(other, side)) for side in (True, False))) >= max(6, 3 * reach):
                chosen, reach = other, size
        blocked = (edge for edge in self.edges if edge in self.closed or math.inf in self.costs[edge])
        touched = {vertex for edge in blocked for vertex in self.edges[edge]}
        return chosen, chosen != first and any(touched & scrap for scrap in scraps)
