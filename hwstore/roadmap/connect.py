"""The hierarchy's way between two spots, unpacked to arcs and priced as the request asks."""

import math

import numpy as np

from hwstore.base.arrays import Ids, Ints, Records
from hwstore.base.kernel import int64, kernel, routine, stage, step, unchecked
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
from hwstore.roadmap.seeds import Seed, direct_way, seeds_of, turns_back
from hwstore.roadmap.turning import Weighting, arms_of, in_ticks, miss, move, node_after, turn_cost

# What `connect` found: a cheapest way, a way that the request makes dearer, none, or rows that do not fit.
FOUND, DEARER, NO_WAY, BROKEN = range(4)
_USUAL_HOPS = 1024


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


@stage
def _unpack(roads: RoadMap, packed: Ints, count: int, hops: Records, pending: Ints) -> int:
    """Give `hops` the nodes of level 0 along a packed path. Returns how many, or NONE if they do not fit."""
    shortcuts, used = roads.shortcuts, 0
    for index in range(count):
        slot = int64(slot_of(roads.node_table, roads.node_ids, packed[0, index]))
        if slot < 0:
            miss(roads, SHORTCUTS, packed[0, index])
        pending[count - 1 - index] = slot << 8 | (min(packed[1, index], packed[1, index - 1]) if index else 0)
    waiting, tail = 0 if roads.tally[MISSED] else count, 0
    while waiting:
        waiting -= 1
        head, level, at, end = pending[waiting] >> 8, pending[waiting] & 0xFF, 0, 0
        if level:
            node = roads.nodes[tail]
            if not node["has_shortcuts"]:
                miss(roads, SHORTCUTS, roads.node_ids[tail])
            at, end = node["shortcuts"][0], node["shortcuts"][1]
        while at < end:
            shortcut = shortcuts[np.uint64(at)]
            if (shortcut["node"] == head) & (shortcut["first"] <= level) & (level <= shortcut["last"]):
                break
            at += 1
        if used + 1 >= len(hops) or waiting + end - at >= len(pending):
            return NONE
        if at == end:  # an arc of level 0
            hops[used]["node"], tail, used = head, head, used + 1
            continue
        below, last = shortcuts[at]["first"] - 1, at
        while last + 1 < end and not shortcuts[last + 1]["first"]:
            last += 1
        pending[waiting], waiting = head << 8 | below, waiting + 1
        for interior in range(last, at, -1):
            pending[waiting], waiting = int64(shortcuts[interior]["node"]) << 8 | below, waiting + 1
    return used


@step
def _cheapest_arc(roads: RoadMap, weighting: Weighting, tail: int, head: int) -> tuple[int, int]:
    """With its ticks. Of parallel edges that tie it is the lowest, as in level 0."""
    start, end = arms_of(roads, tail)
    found, least, vertex = NONE, UNREACHABLE, roads.nodes[head]["vertex"]
    for index in range(np.uint64(start), np.uint64(end)):
        arm = roads.arms[index]
        if (arm["head"] == vertex) & arm["leaves"]:
            reached, cost, _ = move(roads, weighting, tail, NONE, arm, arm["head"], False)
            if reached == head and cost < math.inf:
                ticks, arc = in_ticks(weighting, cost), int64(arm["arc"])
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
    return (
        math.inf
        if goes_on and turns_back(roads, before, arc)
        else turn_cost(roads, weighting, node, before, arc)
    )


@stage
def price(
    roads: RoadMap, weighting: Weighting, start: np.void, first: Seed, hops: Records, count: int, last: Seed
) -> tuple[int, int, int]:
    """Complete the hops between two seeds. Returns the ticks, and the span of the hops that the way takes.

    So many have their arcs and nodes, beginning with the first seed's, and there is room for one more.
    """
    ticks, before, node = first[3], first[1], int64(hops[0]["node"])
    set_hop(hops[0], before, node, first[2], 1.0 - (before & 1), 0.0)
    # One who passes a vertex has come by the seed's arc already.
    skipped = before == NONE or (start["kind"] == PASSING and first[2] == 1 - (before & 1))
    hops[count]["arc"], hops[count]["node"], end = last[1], NONE, count + (last[1] != NONE)
    for index in range(1, end):
        arc, head = int64(hops[index]["arc"]), int64(hops[index]["node"])
        enters, leaves = float(arc & 1), last[2] if head == NONE else 1.0 - (arc & 1)
        turning = turn_after(roads, weighting, node, before, arc, index == 1 and start["goes_on"])
        if turning == math.inf:
            return UNREACHABLE, 0, 0
        if head == NONE and leaves == 1 - (arc & 1):
            head = node_after(roads, node, arc, False)
            arms_of(roads, head)
        set_hop(hops[index], arc, head, enters, leaves, turning)
        ticks += in_ticks(weighting, part_cost(roads, arc, enters, leaves) + turning)
        before, node = arc, head
    return ticks, int64(skipped), end


@stage
def _follow(
    roads: RoadMap,
    weighting: Weighting,
    hops: Records,
    first: int,
    source: tuple[Ids, Ints],
    target: tuple[Ids, Ints],
    total: int,
) -> tuple[int, int, int]:
    """Give the hops their arcs. Returns how many remain, and the entries of the seeds, the last perhaps NONE.

    The hierarchy compares ticks alone, so its way may go round a cycle that costs nothing, or pass a seed
    that serves as well as the one that it took.
    """
    ticks, count, free_from = source[1][first], 0, 0
    for index in range(len(hops)):
        node = int64(hops[index]["node"])
        if index:
            arc, length = _cheapest_arc(roads, weighting, hops[count - 1]["node"], node)
            if arc == NONE:
                break
            ticks, free_from, hops[count]["arc"] = ticks + length, count if length else free_from, arc
        hops[count]["node"], count, number = node, count + 1, roads.node_ids[node]
        for earlier in range(free_from, count - 1):
            count = min(count, earlier + 1) if hops[earlier]["node"] == node else count
        for entry in range(len(source[0])):
            if source[0][entry] == number and source[1][entry] <= ticks and count > 1:
                first, count, free_from, hops[0]["node"] = entry, 1, 0, node
        for entry in range(len(target[0])):
            if target[0][entry] == number and ticks + target[1][entry] <= total:
                return count, first, entry
    return count, first, NONE


@stage
def _note_nodes(roads: RoadMap, hops: Records, ids: Ids) -> None:
    for index in range(len(hops)):
        ids[index] = roads.node_ids[hops[index]["node"]]
        arms_of(roads, hops[index]["node"])


@routine
def direct_hop(arc: int, enters: float, leaves: float) -> Records:
    hops = np.empty(1, HOP)
    set_hop(hops[0], arc, NONE, enters, leaves, 0.0)
    return hops


@unchecked
@kernel
def connect(
    roads: RoadMap, weighting: Weighting, funnel: Funnel, scratch: Scratch, spots: Records
) -> tuple[int, int, Records, Ids]:
    """From one spot to a second: what it found, the ticks and hops if FOUND, and the ids of its nodes."""
    hops, ids, start, end = np.empty(_USUAL_HOPS, HOP), np.empty(0, np.int64), spots[0], spots[1]
    starts, ends = seeds_of(roads, weighting, start, True), seeds_of(roads, weighting, end, False)
    direct, arc, enters, leaves = direct_way(roads, weighting, start, end)
    source, target = columns_of(starts), columns_of(ends)
    count = first = total = NONE
    while count == NONE and not roads.tally[MISSED]:
        packed = np.empty((3, len(hops)), np.int64)
        total, count, first = packed_path(funnel, scratch, source, target, packed)
        if total == INCOMPLETE:
            miss_upward(roads, funnel, source[0])
            miss_upward(roads, funnel, target[0])
        elif direct <= total and arc != NONE:
            return FOUND, direct, direct_hop(arc, enters, leaves), ids
        elif not count:
            return NO_WAY if total == UNREACHABLE else BROKEN, 0, hops, ids
        count = _unpack(roads, packed, count, hops, packed[2]) if count <= len(hops) else NONE
        hops = np.empty(4 * len(hops), HOP) if count == NONE else hops
    if not roads.tally[MISSED]:
        ids = np.empty(count, np.int64)
        _note_nodes(roads, hops[:count], ids)
    if roads.tally[MISSED]:
        return NO_WAY, 0, hops, ids
    count, first, last = _follow(roads, weighting, hops[:count], first, source, target, total)
    if last == NONE:
        return DEARER if len(weighting.avoided) else BROKEN, 0, hops, ids
    ticks, skipped, count = price(roads, weighting, start, starts[first], hops, count, ends[last])
    return FOUND if ticks <= total else DEARER, ticks, hops[skipped:count], ids
