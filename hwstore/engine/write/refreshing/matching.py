"""Which stretch of which stored edge each segment of a changed road was.

Mappers add, move and delete nodes, and cut, join and reverse ways. So a stored edge is cut at those of its
nodes that are left, and each stretch between two is looked for among the newer edges.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hwstore.base import ground
from hwstore.engine.write.pricing import segment_metres
from hwstore.engine.write.refreshing.newer import nodes_of
from hwstore.storage.rows.records import EdgeRecord, ends_of

# Another way is the same road only if its nodes keep this close to the stored line.
_SAME_ROAD_METRES = 10.0


class Descent(NamedTuple):
    """A newer segment lies on these segments of the stored edge at this position, and is this share of it."""

    old: int
    segments: range
    share: float
    is_turned: bool


class _Step(NamedTuple):
    way: int | None
    start: int
    end: int


# For each newer edge, for each of its segments.
Descents = list[list[list[Descent]]]


class _Roads:
    """The newer segments, in both directions. One step is on two edges where each direction has its own."""

    def __init__(self, edges: Sequence[EdgeRecord]) -> None:
        self.steps_from: defaultdict[int, list[_Step]] = defaultdict(list)
        self.segments: defaultdict[_Step, list[tuple[int, int, bool]]] = defaultdict(list)
        self.metres: dict[_Step, float] = {}
        self.points: dict[int, list[float]] = {}
        self.vertices = ends_of(edges)
        for number, edge in enumerate(edges):
            nodes, lengths = nodes_of(edge), segment_metres(edge)
            self.points.update(zip(nodes, np.reshape(edge.shape or [], (-1, 2)).tolist(), strict=True))
            for place, pair in enumerate(pairwise(nodes)):
                for is_turned, step in (
                    (False, _Step(edge.way_id, *pair)),
                    (True, _Step(edge.way_id, *pair[::-1])),
                ):
                    if step not in self.segments:
                        self.steps_from[step.start].append(step)
                    self.segments[step].append((number, place, is_turned))
                    self.metres[step] = lengths[place]

    def path(
        self, start: int, is_end: Callable[[int], bool], may_take: Callable[[_Step], bool]
    ) -> list[_Step] | None:
        """With the fewest steps."""
        reached_by: dict[int, _Step] = {}
        queue = deque([start])
        while queue:
            node = queue.popleft()
            for step in self.steps_from[node]:
                if step.end in reached_by or (node in reached_by and step.end == reached_by[node].start):
                    continue
                if not may_take(step):
                    continue
                if is_end(step.end):
                    steps = [step]
                    while steps[-1].start != start:
                        steps.append(reached_by[steps[-1].start])
                    return steps[::-1]
                reached_by[step.end] = step
                queue.append(step.end)
        return None


def _metres_off(point: list[float], line: Sequence[float]) -> float:
    points = np.reshape(line, (-1, 2))
    flat = np.column_stack(ground.flat_steps(np.array([point]), points, np.array([point[1]])))
    starts, spans = flat[:-1], np.diff(flat, axis=0)
    shares = np.clip(-(starts * spans).sum(axis=1) / np.maximum((spans**2).sum(axis=1), 1e-30), 0, 1)
    return float(np.hypot(*(starts + shares[:, None] * spans).T).min()) * ground.METRES_PER_DEGREE


def _between(roads: _Roads, old: EdgeRecord, first: int, last: int, own: set[int]) -> list[_Step] | None:
    """`own` are the nodes that the stored way has, which mark other stretches."""
    nodes, line = nodes_of(old), (old.shape or [])[2 * first : 2 * last + 2]
    start, end = nodes[first], nodes[last]

    def is_on_way(step: _Step) -> bool:
        return step.way == old.way_id and (step.end == end or step.end not in own)

    def is_on_line(step: _Step) -> bool:
        if step.end in own and step.end != end:
            return False
        halfway = np.mean([roads.points[step.start], roads.points[step.end]], axis=0).tolist()
        is_same_segment = last - first == 1 and step[1:] == (start, end)
        return is_same_segment or all(
            _metres_off(point, line) <= _SAME_ROAD_METRES for point in (halfway, roads.points[step.end])
        )

    return roads.path(start, end.__eq__, is_on_way) or roads.path(start, end.__eq__, is_on_line)


def _beyond(roads: _Roads, old: EdgeRecord, node: int, own: set[int], used: set[_Step]) -> list[_Step] | None:
    """Where the stored edge's end is gone: on along its way, up to the next vertex or node that it had."""
    return roads.path(
        node,
        lambda end: end in roads.vertices or end in own,
        lambda step: step.way == old.way_id and step not in used and not {*step[1:]} <= {*nodes_of(old)},
    )


def _reversed(steps: list[_Step]) -> list[_Step]:
    return [_Step(step.way, step.end, step.start) for step in reversed(steps)]


def _stretches(roads: _Roads, olds: Sequence[EdgeRecord]) -> Iterator[tuple[int, range, list[_Step]]]:
    nodes_of_way: defaultdict[int | None, set[int]] = defaultdict(set)
    for old in olds:
        nodes_of_way[old.way_id].update(nodes_of(old))
    loose_ends: list[tuple[int, range, bool]] = []
    used: set[_Step] = set()
    for number, old in enumerate(olds):
        nodes, own = nodes_of(old), nodes_of_way[old.way_id]
        left = [place for place, node in enumerate(nodes) if node in roads.points]
        # A node that the way has given up may live on in another road.
        own = {node for node in own if node in roads.points}
        found, first = [], left[0] if left else 0
        for before, last in pairwise(left):
            for start in dict.fromkeys((before, first)):
                if steps := _between(roads, old, start, last, own):
                    found.append(range(start, last))
                    used.update(steps, _reversed(steps))
                    yield number, found[-1], steps
                    first = last
                    break
        on_way = [k for k in left if any(step.way == old.way_id for step in roads.steps_from[nodes[k]])]
        if ends := [found[0].start, found[-1].stop] if found else on_way:
            loose_ends += [(number, range(ends[0]), True), (number, range(ends[-1], len(nodes) - 1), False)]
    for number, segments, is_start in loose_ends:
        old = olds[number]
        node = nodes_of(old)[segments.stop if is_start else segments.start]
        if segments and (steps := _beyond(roads, old, node, nodes_of_way[old.way_id], used)):
            yield number, segments, _reversed(steps) if is_start else steps


def descents(olds: Sequence[EdgeRecord], news: Sequence[EdgeRecord]) -> Descents:
    roads = _Roads(news)
    found: Descents = [[[] for _ in nodes_of(edge)[1:]] for edge in news]
    for old, segments, steps in _stretches(roads, olds):
        before, now = segment_metres(olds[old]), sum(roads.metres[step] for step in steps)
        whole = sum(before)
        part = sum(before[place] for place in segments) / whole if whole else len(segments) / len(before)
        for step in steps:
            share = part * (roads.metres[step] / now if now else 1 / len(steps))
            for new, place, is_turned in roads.segments[step]:
                found[new][place].append(Descent(old, segments, share, is_turned))
    return found
