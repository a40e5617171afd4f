"""Passing over the bits of road that the network does not reach. docs/storage.md states the rule."""

import math

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ints, Records
from hwstore.base.kernel import int64, kernel, routine, stage, step, unchecked
from hwstore.base.roads import BLOCKED
from hwstore.roadmap.land import MOST_METRES, find
from hwstore.roadmap.layout import AROUND, KNOWS_WIDE, MISSED, NONE, PAUSE, SPOT, RoadMap
from hwstore.roadmap.seeds import seeds_of
from hwstore.roadmap.turning import Weighting, arms_of, has_arms, is_avoided, miss, move, node_slot

# What a point's road must be good for, as bits. With neither, a scrap will do.
NEAREST, START, END, STOP = range(4)
# A spot that reaches this many nodes is on the network.
ENOUGH = 200
# In a small graph, the network is whatever is this many times larger than the scrap.
_TIMES_LARGER, _SMALLEST_NETWORK = 3, 6
# A piece with no network this near is an island. The smaller it is, the more remote it has to be.
_NARROWEST_STRAIT_METRES, _WIDEST_STRAIT_METRES = 1000.0, 8000.0
_FIRST_CANDIDATES, _MOST_CANDIDATES = 8, 1024
# A call begins no further point once it has tried this many spots, so that others get a turn.
_MOST_TRIED = 2000


@stage
def _spread(
    roads: RoadMap, weighting: Weighting, side: int, is_seen: Bools, queue: Ints, done: int, count: int
) -> tuple[int, bool]:
    """Add what the queue's nodes lead to, where loaded. Returns the count, and whether it is enough."""
    known = 0 if len(weighting.avoided) else side
    while done < count < ENOUGH:
        node, done = queue[done], done + 1
        if roads.nodes[node]["wide"] & known:
            return count, True
        start, end = arms_of(roads, node) if has_arms(roads, node) else (0, 0)
        for arm in roads.arms[start:end]:
            other = int64(arm["head"])
            while other != NONE:
                head, cost, other = move(roads, weighting, node, NONE, arm, other, side == END)
                if cost < math.inf and not is_seen[head] and count < ENOUGH:
                    queue[count], is_seen[head], count = head, True, count + 1
    return count, count == ENOUGH


@stage
def _borders_closure(roads: RoadMap, weighting: Weighting, nodes: Ints) -> bool:
    is_shut = False
    for node in nodes:
        if not has_arms(roads, node):
            miss(roads, AROUND, roads.node_ids[node])
            continue
        start, end = arms_of(roads, node)
        for arm in roads.arms[start:end]:
            edge = arm["arc"] >> 1
            is_shut |= roads.edges[edge]["flags"] & BLOCKED != 0 or is_avoided(roads, weighting, edge)
    return is_shut


@routine
def _reach(roads: RoadMap, weighting: Weighting, spot: np.void, use: int, is_seen: Bools) -> tuple[int, bool]:
    """How many nodes, up to ENOUGH, a spot reaches or is reached from, and whether a closure is why."""
    least, is_shut, queue = ENOUGH, False, np.empty(ENOUGH, np.int64)
    for side in (START, END):
        if use & side:
            count, is_wide = 0, False
            for seed in seeds_of(roads, weighting, spot, side == START):
                node, done = node_slot(roads, seed[0]), count
                if node != NONE and not is_seen[node] and not is_wide:
                    queue[count], is_seen[node] = node, True
                    count, is_wide = _spread(roads, weighting, side, is_seen, queue, done, count + 1)
                    if is_wide and not done:  # later searches can stop here
                        roads.nodes[node]["wide"] |= side
                        roads.tally[KNOWS_WIDE] = True
            for index in range(count):
                is_seen[queue[index]] = False
            if not is_wide:
                least, is_shut = (
                    min(least, count),
                    is_shut | _borders_closure(roads, weighting, queue[:count]),
                )
    return least, is_shut


@step
def _wanted(reached: int) -> int:
    return min(ENOUGH, max(_SMALLEST_NETWORK, _TIMES_LARGER * reached))


@unchecked
@kernel
def pass_over(
    roads: RoadMap, weighting: Weighting, asked: Floats, spots: Records, use: int, nodes: int, outcomes: Ints
) -> None:
    """Replace the spots that are on scraps, in a graph of so many nodes.

    An outcome is NONE until its spot is settled, and then whether a closure moved it.
    """
    is_seen, chosen, tried = np.zeros(len(roads.nodes), np.bool_), np.empty(1, SPOT), 0
    for place in range(len(spots)):
        if tried > _MOST_TRIED or roads.tally[MISSED] == len(roads.missed):
            miss(roads, PAUSE, 0)
            break
        if outcomes[place] != NONE:
            continue
        missed, first, row, candidates = (
            roads.tally[MISSED],
            spots[place],
            asked[place].copy(),
            spots[:0].copy(),
        )
        (reached, is_shut), chosen[0], count = _reach(roads, weighting, first, use, is_seen), first, 0
        for rank in range(1, _MOST_CANDIDATES):
            tried += 1
            if reached == ENOUGH or _wanted(reached) > nodes or roads.tally[MISSED] > missed:
                break
            farthest = first["rank"] + max(_NARROWEST_STRAIT_METRES, _WIDEST_STRAIT_METRES / max(reached, 1))
            if rank >= len(candidates) - 1:
                row[MOST_METRES] = min(row[MOST_METRES], farthest)
                candidates = np.empty(min(_FIRST_CANDIDATES * rank, _MOST_CANDIDATES) + 1, SPOT)
                count = find(roads, weighting, row, candidates)[0]
            if rank >= count or candidates[rank]["rank"] > farthest:
                break
            offered = _reach(roads, weighting, candidates[rank], use, is_seen)[0]
            if (
                _wanted(reached) <= offered < ENOUGH
            ):  # or the top of a one-way street would pass for a network
                offered = min(offered, _reach(roads, weighting, candidates[rank], STOP - use, is_seen)[0])
            if offered >= _wanted(reached):
                chosen[0], reached = candidates[rank], offered
                chosen[0]["is_cut_off"] = True
        if roads.tally[MISSED] == missed:
            outcomes[place], spots[place] = is_shut and chosen[0]["is_cut_off"], chosen[0]
