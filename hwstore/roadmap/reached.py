"""Reading a flood: the nodes, the vertices and the streets that it has settled."""

import math

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ids, Int32s, Ints
from hwstore.base.kernel import int64, kernel, prefetch, routine, step, unchecked
from hwstore.roadmap.layout import HAS_SPEEDS, MISSED, NONE, ON_EDGE, RoadMap
from hwstore.roadmap.lines import cost_share, cost_share_at, eastward, point, point_count, segment_at
from hwstore.roadmap.search import Search
from hwstore.roadmap.seeds import lane
from hwstore.roadmap.turning import (
    Weighting,
    arc_cost,
    arms_of,
    may_end_at,
    node_after,
    turn_cost,
)

_LONGEST_TIE, _LOOKAHEAD = 64, 16
# Lines along all or part of an edge: their edges, their counts of points, the points, and the costs there.
Parts = tuple[Ids, Ints, Floats, Floats]


def nodes(roads: RoadMap, weighting: Weighting, search: Search, is_inbound: bool) -> tuple[Ids, Ints]:
    """With their ticks, nearest first."""
    labels = search.labels.take(search.order[: search.state["settled"][0]])
    return roads.node_ids[labels["node"]], labels["ticks"]


@unchecked
@kernel
def vertices(
    roads: RoadMap, weighting: Weighting, search: Search, is_inbound: bool
) -> tuple[Ids, Ints, Bools]:
    """With their ticks, nearest first, and whether each is a seed."""
    order = search.order[: search.state[0]["settled"]]
    ids, ticks = np.empty(len(order), np.int64), np.empty(len(order), np.int64)
    is_seed, is_listed, count = np.empty(len(order), np.bool_), np.zeros(len(roads.nodes), np.bool_), 0
    for place, index in enumerate(order):
        coming = search.labels[order[min(place + _LOOKAHEAD, len(order) - 1)]]["node"]
        prefetch(roads.nodes, coming)
        prefetch(roads.node_ids, coming)
        label = search.labels[index]
        node = int64(label["node"])
        vertex = roads.nodes[node]["vertex"]
        if is_listed[vertex] or not (node == vertex if is_inbound else may_end_at(roads, weighting, node)):
            continue
        ids[count], ticks[count], is_seed[count] = roads.node_ids[vertex], label["ticks"], label["parent"] < 0
        is_listed[vertex], count = True, count + 1
    return ids[:count], ticks[:count], is_seed[:count]


@kernel
def _sort_short_ties(ids: Ids, ticks: Ints, is_other: Bools) -> bool:
    start = 0
    for end in range(1, len(ids)):
        start = start if ticks[end] == ticks[start] else end
        if end - start > _LONGEST_TIE:
            return False
        at, key = end, (is_other[end], ids[end])
        while at > start and (is_other[at - 1], ids[at - 1]) > key:
            is_other[at], ids[at], at = is_other[at - 1], ids[at - 1], at - 1
        is_other[at], ids[at] = key
    return True


def with_ties_sorted(ids: Ids, ticks: Ints, is_seed: Bools) -> Ids:
    """Among equally near ones come seeds first, and then the lower id."""
    is_other = ~is_seed
    return ids if _sort_short_ties(ids, ticks, is_other) else ids[np.lexsort((ids, is_other, ticks))]


@routine
def _entries(
    roads: RoadMap, weighting: Weighting, search: Search, is_inbound: bool
) -> tuple[list[int], Floats, Int32s]:
    """The edges at settled nodes, each arc's cost at its tail (inbound, its head), and their rows + 1."""
    edges, rows = [0 for _ in range(0)], np.zeros(len(roads.edges), np.int32)
    order, most = search.order[: search.state[0]["settled"]], 4
    for index in order:
        start, end = arms_of(roads, int64(search.labels[index]["node"]))
        most += end - start
    costs = np.full((most, 2), math.inf)
    for index in order:
        node, reached = (
            int64(search.labels[index]["node"]),
            search.labels[index]["ticks"] / weighting.ticks_per_cost,
        )
        start, end = arms_of(roads, node)
        for arm in roads.arms[start:end]:
            arc = int64(arm["arc"]) ^ is_inbound
            if not rows[arc >> 1]:
                edges.append(arc >> 1)
                rows[arc >> 1] = len(edges)
            if arc_cost(roads, weighting, arc) == math.inf or (
                is_inbound and node_after(roads, NONE, arc, True) != node
            ):
                continue
            cost = reached if is_inbound else reached + turn_cost(roads, weighting, node, NONE, arc)
            costs[rows[arc >> 1] - 1, arc & 1] = min(cost, costs[rows[arc >> 1] - 1, arc & 1])
    return edges, costs, rows


@step
def _fill(
    roads: RoadMap, slot: int, low: float, high: float, entries: tuple[float, float], spot: np.void,
    is_inbound: bool, points: Floats, costs: Floats,
) -> int:  # fmt: skip
    """The points of an edge between two fractions, of which one may be the spot's. Returns their count."""
    edge = roads.edges[slot]
    first = segment_at(roads, edge, low)[0]
    count, length = segment_at(roads, edge, high)[0] - first + 2, 0.0
    squeeze = math.cos(math.radians(point(roads, edge, 0)[1])) if roads.geographic and count > 2 else 1.0
    for index in range(count):
        is_cut = (index == 0 and low > 0) or (index == count - 1 and high < 1)
        x, y = (spot["x"], spot["y"]) if is_cut else point(roads, edge, first + index)
        if index:
            east = eastward(roads.geographic, points[index - 1, 0], x) * squeeze
            length += math.sqrt(east**2 + (y - points[index - 1, 1]) ** 2)
        points[index, 0], points[index, 1], costs[index, 0] = x, y, length
    for direction in (1, 0):
        arc = 2 * slot + direction
        before, after = cost_share(roads, arc, low), cost_share(roads, arc, high)
        for index in range(count):
            share = (
                after
                if index == count - 1
                else before + (after - before) * costs[index, 0] / max(length, 1e-300)
            )
            if edge["flags"] & HAS_SPEEDS and 0 < index < count - 1:
                share = cost_share_at(roads, arc, first + index)
            share = share - before if direction == is_inbound else after - share
            entry = entries[direction]
            costs[index, direction] = entry + share * edge["costs"][direction] if entry < math.inf else entry
    return count


@unchecked
@kernel
def streets(roads: RoadMap, weighting: Weighting, search: Search, spot: np.void, is_inbound: bool) -> Parts:
    """Every edge with a line that a flood has touched. The spot's own is in two parts, which come first."""
    edges, entries, rows = _entries(roads, weighting, search, is_inbound)
    parts = [(0, 0.0, 0.0, 0.0, 0.0) for _ in range(0)]
    lanes = [
        lane(roads, weighting, spot, direction) for direction in range(2 if spot["kind"] == ON_EDGE else 0)
    ]
    arcs = [arc for arc, _ in lanes]
    for arc, fraction in lanes:
        slot = arc >> 1
        if arc != NONE and rows[slot] != NONE:
            along, against = (
                (entries[rows[slot] - 1, 0], entries[rows[slot] - 1, 1])
                if rows[slot]
                else (math.inf, math.inf)
            )
            own = [0.0 if 2 * slot + direction in arcs else math.inf for direction in range(2)]
            # Each direction has the spot at the near end of one part, and an end of the edge at the other's.
            low, high = (
                ((own[0], against), (along, own[1])) if is_inbound else ((along, own[1]), (own[0], against))
            )
            parts.append((slot, fraction, 1.0, high[0], high[1]))
            parts.append((slot, 0.0, fraction, low[0], low[1]))
            rows[slot] = NONE
    for row, slot in enumerate(edges):
        if rows[slot] != NONE:
            parts.append((slot, 0.0, 1.0, entries[row, 0], entries[row, 1]))
    most, used, count = 0, 0, 0
    for part in parts:
        most += point_count(roads.edges[part[0]])
    ids, counts = np.empty(len(parts), np.int64), np.empty(len(parts), np.int64)
    points, costs = np.empty((most, 2)), np.empty((most, 2))
    for slot, start, end, along, against in parts:
        if point_count(roads.edges[slot]) and not roads.tally[MISSED]:
            added = _fill(
                roads, slot, start, end, (along, against), spot, is_inbound, points[used:], costs[used:]
            )
            ids[count], counts[count], used, count = roads.edge_ids[slot], added, used + added, count + 1
    return ids[:count], counts[:count], points[:used], costs[:used]
