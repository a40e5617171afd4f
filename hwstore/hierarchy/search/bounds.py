"""The distance from any node to one target, worked out when it is asked for, and remembered for one search.

This is Strasser and Zeitz's CH-Potentials. Our upward arcs have cycles inside a level, so a node takes the
least not over its arcs but over its *exits*: the nodes beyond its level's ball, or with known distances.
Between `aim` and the funnel's `clear`, the forward distances of the scratch are the memory.
"""

from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Ids, Ints, UInt32s
from hwstore.base.kernel import int64, stage, step
from hwstore.hierarchy.heap import lift, pop
from hwstore.hierarchy.rule import MAX_LEVEL
from hwstore.hierarchy.search.funnel import PRUNES, climb, count_visit, seed_all, spread
from hwstore.hierarchy.search.layout import BACKWARD, FORWARD, INCOMPLETE, UNREACHABLE, Funnel, Scratch

NO_WAY = UNREACHABLE - 1
STACK_SIZE = 4096


class Bounds(NamedTuple):
    funnel: Funnel
    scratch: Scratch
    # Neither needs clearing. For each slot, which of the scratch's steps may be its own.
    steps: UInt32s
    waiting: UInt32s


@stage
def aim(bounds: Bounds, nodes: Ids, ticks: Ints) -> bool:
    """Search backward from the target's seeds. Returns whether all rows were there."""
    funnel, scratch = bounds.funnel, bounds.scratch
    if not seed_all(funnel, scratch, nodes, ticks, BACKWARD) or climb(funnel, scratch, PRUNES) == INCOMPLETE:
        return False
    spread(funnel, scratch, int64(BACKWARD), int64(UNREACHABLE))
    return True


@step
def _remember(scratch: Scratch, slot: int, distance: int) -> None:
    state = scratch.state[0]
    scratch.distances[slot, FORWARD], scratch.touched[state.touched] = min(distance, NO_WAY), slot
    state.touched += 1


@step
def _known(funnel: Funnel, scratch: Scratch, slot: int) -> int:
    """A distance that is remembered or that the node's label gives, or else UNREACHABLE."""
    distances, label = scratch.distances, funnel.nodes[slot].label
    if distances[slot, FORWARD] == UNREACHABLE and label[2 + FORWARD]:
        best = UNREACHABLE
        for index in range(np.uint64(label[FORWARD]), np.uint64(label[2 + FORWARD])):
            best = min(best, distances[funnel.labels[index].head, BACKWARD] + funnel.labels[index].length)
        _remember(scratch, slot, best)
    return distances[slot, FORWARD]


@step
def _search_ball(bounds: Bounds, root: int, waiting: int) -> int:
    """Remember a node's distance, unless exits must come first. Returns how many wait, or INCOMPLETE."""
    funnel, scratch, before = bounds.funnel, bounds.scratch, waiting
    steps, heap, level = scratch.steps, scratch.heaps[FORWARD], funnel.nodes[root].top
    steps[0].slot, steps[0].length, bounds.steps[root] = root, 0, 0
    lift(heap, None, 0, 0, 0, 0)
    best, count, size = UNREACHABLE, 1, 1
    while size and heap[0].key < best:
        key, size = heap[0].key, size - 1
        here = steps[pop(heap, None, size)]
        if key > here.length:
            continue
        node = funnel.nodes[here.slot]
        if node.top < 0:
            bounds.waiting[0] = here.slot
            return INCOMPLETE
        rest = _known(funnel, scratch, here.slot)
        if rest == UNREACHABLE and node.top > level:
            # There is always room for one node of each level.
            if waiting == before or waiting < STACK_SIZE - MAX_LEVEL - 2:
                bounds.waiting[waiting], waiting = here.slot, waiting + 1
            continue
        best = min(best, key + min(rest, scratch.distances[here.slot, BACKWARD]))
        if rest == UNREACHABLE and key <= funnel.reach[level]:
            for index in range(np.uint64(node.bounds[FORWARD]), np.uint64(node.bounds[FORWARD + 1])):
                head, length = funnel.arcs[index].head, key + funnel.arcs[index].length
                at = int64(bounds.steps[head])
                if at >= count or steps[at].slot != head:
                    at, count = count, count + 1
                    steps[at].slot, bounds.steps[head] = head, at
                elif length >= steps[at].length:
                    continue
                steps[at].length = length
                lift(heap, None, size, at, length, 0)
                size += 1
    if waiting > before:
        return waiting
    _remember(scratch, root, best)
    if level >= funnel.label_level:
        count_visit(funnel, scratch, root)
    return waiting - 1


@stage
def bound(bounds: Bounds, slot: int) -> int:
    """The ticks from a slot to the target, or NO_WAY. If INCOMPLETE, the first that waits lacks its row."""
    bounds.waiting[0], waiting = slot, 1
    while waiting > 0:
        root = int64(bounds.waiting[waiting - 1])
        is_known = _known(bounds.funnel, bounds.scratch, root) != UNREACHABLE
        waiting = waiting - 1 if is_known else _search_ball(bounds, root, waiting)
    return INCOMPLETE if waiting else bounds.scratch.distances[slot, FORWARD]
