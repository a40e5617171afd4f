"""The hierarchy's way between two spots, unpacked to arcs and priced as the request asks."""

import math

import numpy as np

from hwstore.base.arrays import Ids, Ints, Records
from hwstore.base.kernel import kernel, routine, step, unchecked
from hwstore.hierarchy.search.layout import INCOMPLETE, UNREACHABLE, Funnel, Scratch
from hwstore.hierarchy.search.trace import packed_path
from hwstore.hierarchy.slots import slot_of
from hwstore.roadmap.layout import (
    FUNNEL,
    HOP,
    MISSED,
    NONE,
    PASSING,
    SHORTCUTS,
    UPWARD,
    RoadMap,
)
from hwstore.roadmap.lines import part_cost
from hwstore.roadmap.seeds import Seed, direct_way, seeds_of
from hwstore.roadmap.turning import Weighting, arms_of, in_ticks, miss, move, node_after, turn_cost

# What `connect` found: a cheapest way, a way that the request makes dearer, none, or rows that do not fit.
FOUND, DEARER, NO_WAY, BROKEN = range(4)
_USUAL_HOPS = 64


@routine
def columns_of(seeds: list[Seed]) -> tuple[Ids, Ints]:
    """The nodes and ticks, as the hierarchy takes them."""
    nodes, ticks = np.empty(len(seeds), np.int64), np.empty(len(seeds), np.int64)
    for index, seed in enumerate(seeds):
        nodes[index], ticks[index] = seed[0], seed[3]
    return nodes, ticks


@step
def miss_upward(roads: RoadMap, funnel: Funnel, nodes: Ids) -> None:
    """After a search that was INCOMPLETE. The funnel has noted all but the seeds."""
    miss(roads, FUNNEL, 0)
    for node in nodes:
        slot = slot_of(funnel.table, funnel.ids, node)
        if slot < 0 or funnel.nodes[slot]["top"] < 0:
            miss(roads, UPWARD, node)


@routine
def _unpacked(roads: RoadMap, way: Ints, count: int) -> list[int]:
    """The nodes of level 0 along a packed path, which has the ids and top levels of its nodes."""
    nodes, pending = [0 for _ in range(0)], [(0, 0) for _ in range(0)]
    for hop in range(count - 1, -1, -1):
        slot = np.int64(slot_of(roads.node_table, roads.node_ids, way[0, hop]))
        if slot < 0:
            miss(roads, SHORTCUTS, way[0, hop])
        pending.append((slot, min(way[1, hop], way[1, hop - 1]) if hop else 0))
    while pending and (nodes or not roads.tally[MISSED]):
        head, level = pending.pop()
        index = end = 0
        if level:
            tail = roads.nodes[nodes[-1]]
            if not tail["has_shortcuts"]:
                miss(roads, SHORTCUTS, roads.node_ids[nodes[-1]])
            index, end = tail["shortcuts"][0], tail["shortcuts"][1]
        while index < end:
            shortcut = roads.shortcuts[index]
            if shortcut["node"] == head and 0 < shortcut["first"] <= level <= shortcut["last"]:
                break
            index += 1
        if index == end:  # an arc of level 0
            nodes.append(head)
            continue
        below, last = roads.shortcuts[index]["first"] - 1, index
        while last + 1 < end and not roads.shortcuts[last + 1]["first"]:
            last += 1
        pending.append((head, below))
        for interior in range(last, index, -1):
            pending.append((np.int64(roads.shortcuts[interior]["node"]), below))
    return nodes


@step
def _cheapest_arc(roads: RoadMap, weighting: Weighting, tail: int, head: int) -> tuple[int, int]:
    """With its ticks. Of parallel edges that tie it is the lowest, as in level 0."""
    start, end = arms_of(roads, tail)
    found, least = NONE, UNREACHABLE
    for index in range(start, end):
        arm = roads.arms[index]
        if arm["head"] == roads.nodes[head]["vertex"]:
            reached, cost, _ = move(roads, weighting, tail, NONE, arm, arm["head"], False)
            if reached == head and cost < math.inf:
                ticks, arc = in_ticks(weighting, cost), np.int64(arm["arc"])
                if ticks < least or (
                    ticks == least and (roads.edge_ids[arc >> 1], arc) < (roads.edge_ids[found >> 1], found)
                ):
                    found, least = arc, ticks
    return found, least


@step
def set_hop(hop: np.void, arc: int, node: int, enters: float, leaves: float, cost: float) -> None:
    hop["arc"], hop["node"], hop["enters"], hop["leaves"], hop["turn_cost"] = arc, node, enters, leaves, cost


@step
def turn_after(
    roads: RoadMap, weighting: Weighting, node: int, before: int, arc: int, goes_on: bool
) -> float:
    return math.inf if goes_on and before >> 1 == arc >> 1 else turn_cost(roads, weighting, node, before, arc)


@routine
def priced(
    roads: RoadMap, weighting: Weighting, start: np.void, first: Seed, way: list[tuple[int, int]], last: Seed
) -> tuple[int, Records]:
    """The ticks and the hops of a way between two seeds. It has each node, after the arc that leads to it."""
    hops, count, ticks = np.empty(len(way) + 1, HOP), 0, first[3]
    before, node = way[0]
    # One who passes a vertex has come by this arc already.
    if before != NONE and (start["kind"] != PASSING or first[2] != 1 - (before & 1)):
        set_hop(hops[0], before, node, first[2], 1.0 - (before & 1), 0.0)
        count += 1
    for index in range(1, len(way) + (last[1] != NONE)):
        arc, head = way[index] if index < len(way) else (last[1], NONE)
        enters, leaves = float(arc & 1), last[2] if head == NONE else 1.0 - (arc & 1)
        turning = turn_after(roads, weighting, node, before, arc, index == 1 and start["goes_on"])
        if turning == math.inf:
            return UNREACHABLE, hops[:0]
        if head == NONE and leaves == 1 - (arc & 1):
            head = node_after(roads, node, arc, False)
            arms_of(roads, head)
        set_hop(hops[count], arc, head, enters, leaves, turning)
        ticks += in_ticks(weighting, part_cost(roads, arc, enters, leaves) + turning)
        count, before, node = count + 1, arc, head
    return ticks, hops[:count]


@routine
def _followed(
    roads: RoadMap,
    weighting: Weighting,
    nodes: list[int],
    first: Seed,
    starts: list[Seed],
    ends: list[Seed],
    total: int,
) -> tuple[Seed, list[tuple[int, int]], int]:
    """The first seed, the way, and which seed it ends at, or NONE if the request or the rows do not allow it.

    The hierarchy compares ticks alone, so its way may go round a cycle that costs nothing, or pass a seed that
    serves as well as the one that it took.
    """
    way, ticks, free_from = [(first[1], nodes[0])], first[3], 0
    for index, node in enumerate(nodes):
        if index:
            arc, length = _cheapest_arc(roads, weighting, way[-1][1], node)
            if arc == NONE:
                break
            ticks, free_from = ticks + length, len(way) if length else free_from
            way.append((arc, node))
            for earlier in range(free_from, len(way) - 1):
                if way[earlier][1] == node:
                    del way[earlier + 1 :]
                    break
        for seed in starts:
            if seed[0] == roads.node_ids[node] and seed[3] <= ticks and len(way) > 1:
                first, way, free_from = seed, [(seed[1], node)], 0
        for entry, seed in enumerate(ends):
            if seed[0] == roads.node_ids[node] and ticks + seed[3] <= total:
                return first, way, entry
    return first, way, NONE


@routine
def direct_hop(arc: int, enters: float, leaves: float) -> Records:
    hops = np.empty(1, HOP)
    set_hop(hops[0], arc, NONE, enters, leaves, 0.0)
    return hops


@unchecked
@kernel
def connect(
    roads: RoadMap, weighting: Weighting, funnel: Funnel, scratch: Scratch, start: np.void, end: np.void
) -> tuple[int, int, Records, Ints]:
    """What it found, the ticks and hops if that is FOUND, and if DEARER the nodes of the hierarchy's way."""
    nothing, no_nodes = np.empty(0, HOP), np.empty(0, np.int64)
    starts, ends = seeds_of(roads, weighting, start, True), seeds_of(roads, weighting, end, False)
    direct, arc, enters, leaves = direct_way(roads, weighting, start, end)
    if roads.tally[MISSED]:
        return NO_WAY, 0, nothing, no_nodes
    source, target, count = columns_of(starts), columns_of(ends), _USUAL_HOPS
    while True:
        packed = np.empty((2, count), np.int64)
        total, count, entry = packed_path(funnel, scratch, source, target, packed)
        if count <= packed.shape[1]:
            break
    if total == INCOMPLETE:
        miss_upward(roads, funnel, source[0])
        miss_upward(roads, funnel, target[0])
        return NO_WAY, 0, nothing, no_nodes
    if direct <= total and arc != NONE:
        return FOUND, direct, direct_hop(arc, enters, leaves), no_nodes
    if not count:
        return NO_WAY if total == UNREACHABLE else BROKEN, 0, nothing, no_nodes
    nodes = _unpacked(roads, packed, count)
    for node in nodes[: 0 if roads.tally[MISSED] else len(nodes)]:
        arms_of(roads, node)
    if roads.tally[MISSED]:
        return NO_WAY, 0, nothing, no_nodes
    first, way, entry = _followed(roads, weighting, nodes, starts[entry], starts, ends, total)
    if entry == NONE and not len(weighting.avoided):
        return BROKEN, 0, nothing, no_nodes
    if entry != NONE:
        ticks, hops = priced(roads, weighting, start, first, way, ends[entry])
        if ticks <= total:
            return FOUND, ticks, hops, no_nodes
    return DEARER, 0, nothing, np.array(nodes)
