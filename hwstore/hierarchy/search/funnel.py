"""The funnel: a search from each end that only ever uses the arcs of a node's top level.

A node may have a *label*: its search space, remembered. A search stops at such a node, an *entrance*, and
takes the rest from the label. Each search is `seed`, `climb`, `meet` or `spread`, and `clear`.
"""

import numpy as np

from hwstore.base.arrays import Ids, Ints, Records
from hwstore.base.kernel import loop, prefetch, step, unchecked
from hwstore.hierarchy.heap import lift, pop
from hwstore.hierarchy.search.layout import (
    BACKWARD,
    FORWARD,
    INCOMPLETE,
    NO_SIDE,
    UNREACHABLE,
    Funnel,
    Scratch,
)
from hwstore.hierarchy.slots import slot_of

# Labels are made this many at a time: enough to pay for the lock, too few to stall a query.
ENOUGH_WANTED = 24
_HOPS_PER_LINE = 5
PRUNES = True


@step
def seed(funnel: Funnel, scratch: Scratch, slot: int, offset: int, side: int) -> bool:
    """Start from a slot, unless it is -1 or not loaded."""
    if slot < 0 or funnel.nodes[slot].top < 0:
        return False
    state, known = scratch.state[0], scratch.distances[slot]
    scratch.touched[state.touched] = slot
    state.touched += (known[FORWARD] & known[BACKWARD]) == UNREACHABLE and offset < UNREACHABLE
    known[side] = min(known[side], offset)
    state.slack[side] = max(state.slack[side], offset)
    return True


@step
def seed_all(funnel: Funnel, scratch: Scratch, nodes: Ids, ticks: Ints, side: int) -> bool:
    loaded = True
    for entry in range(len(nodes)):
        slot = np.int64(slot_of(funnel.table, funnel.ids, nodes[entry]))
        loaded &= seed(funnel, scratch, slot, ticks[entry], side)
    return loaded


@step
def is_beaten(distances: Ints, hops: Records, start: int, end: int, slot: int, side: int) -> bool:
    """Whether one of the hops, taken backward, reaches a slot more cheaply than the search did."""
    distance = distances[slot, side]
    for index in range(np.uint64(start), np.uint64(end)):
        if distances[hops[index].head, side] + hops[index].length < distance:
            return True
    return False


@step
def is_stalled(funnel: Funnel, distances: Ints, slot: int, side: int) -> bool:
    """Whether an arc of its own level reaches the node more cheaply than the search did."""
    bounds = funnel.nodes[slot].bounds
    return is_beaten(distances, funnel.arcs, bounds[1 - side], bounds[2 - side], slot, side)


@step
def count_visit(funnel: Funnel, scratch: Scratch, slot: int) -> None:
    state = scratch.state[0]
    if funnel.visits[slot] < funnel.patience:
        funnel.visits[slot] += 1
    elif state.wanted < len(scratch.wanted):
        scratch.wanted[state.wanted], funnel.visits[slot] = slot, 0
        state.wanted += 1


@step
def _enter(funnel: Funnel, scratch: Scratch, slot: int, distance: int, side: int) -> None:
    state, label = scratch.state[0], funnel.nodes[slot].label
    entrance = scratch.entrances[side, state.entrances[side]]
    entrance.head, entrance.length = slot, distance
    state.entrances[side] += 1
    for index in range(label[side], label[2 + side], _HOPS_PER_LINE):
        prefetch(funnel.labels, index)


@loop
def spread(funnel: Funnel, scratch: Scratch, side: int, best: int) -> int:
    """Take the distances of one side's new entrances, and return the best meeting. The useless ones go."""
    state, distances, entrances = scratch.state[0], scratch.distances, scratch.entrances[side]
    used, own, other = state.applied[side], np.uint64(side), np.uint64(1 - side)
    for number in range(used, state.entrances[side]):
        slot, base = entrances[number].head, entrances[number].length
        if distances[slot, own] == base:
            entrances[used].head, entrances[used].length = slot, base
            used += 1
            label, rest = funnel.nodes[slot].label, UNREACHABLE
            for index in range(np.uint64(label[side]), np.uint64(label[2 + side])):
                hop = funnel.labels[index]
                distances[hop.head, own] = min(distances[hop.head, own], base + hop.length)
                rest = min(rest, distances[hop.head, other] + hop.length)
            if base + rest < best:
                best, state.meeting, state.meeting_side = base + rest, slot, side
    state.entrances[side] = state.applied[side] = used
    return best


@loop
def climb(funnel: Funnel, scratch: Scratch, prunes: bool) -> int:
    """Search from the seeds as far as the entrances. Returns the best meeting so far, or INCOMPLETE.

    Without `prunes` it uses no label and follows detours too.
    """
    state, nodes, distances = scratch.state[0], funnel.nodes, scratch.distances
    touched, best, complete = state.touched, UNREACHABLE, True
    forward_size = backward_size = 0
    for slot in scratch.touched[:touched]:
        forward, backward = distances[slot, FORWARD], distances[slot, BACKWARD]
        if forward < UNREACHABLE:
            lift(scratch.heaps[FORWARD], None, forward_size, slot, forward, 0)
            forward_size += 1
        if backward < UNREACHABLE:
            lift(scratch.heaps[BACKWARD], None, backward_size, slot, backward, 0)
            backward_size += 1
        if forward + backward < best:
            best, state.meeting, state.meeting_side = forward + backward, slot, NO_SIDE

    while True:
        forward_key = scratch.heaps[FORWARD, 0].key if forward_size else UNREACHABLE
        backward_key = scratch.heaps[BACKWARD, 0].key if backward_size else UNREACHABLE
        key = min(forward_key, backward_key)
        if key >= best:
            state.touched = touched
            return best if complete else INCOMPLETE
        side = np.uint64(backward_key < forward_key)
        other = np.uint64(1) - side
        heap, size = scratch.heaps[side], (backward_size if side else forward_size) - 1
        slot = np.uint32(pop(heap, None, size))
        node = nodes[slot]
        # Labels wait for the end, while memory brings them, unless they may spare the work of an upper node.
        if (node.top >= funnel.label_level or node.top < 0) and not node.label[2 + np.int64(side)]:
            for each in range(2):
                if state.applied[each] < state.entrances[each]:
                    best = spread(funnel, scratch, each, best)
        if key > distances[slot, side] or key >= best:
            pass
        elif node.top < 0:
            complete = False
            if state.missed < len(scratch.missed):
                scratch.missed[state.missed] = slot
                state.missed += 1
        elif key - state.slack[side] > funnel.reach[node.top]:
            pass
        elif prunes and node.label[2 + np.int64(side)]:
            _enter(funnel, scratch, slot, key, np.int64(side))
        elif not (prunes and is_stalled(funnel, distances, slot, np.int64(side))):
            for index in range(np.uint64(node.bounds[side]), np.uint64(node.bounds[side + np.uint64(1)])):
                head, distance = funnel.arcs[index].head, key + funnel.arcs[index].length
                known, opposite = distances[head, side], distances[head, other]
                if distance < known:
                    distances[head, side], scratch.touched[np.uint64(touched)] = distance, head
                    touched += known == UNREACHABLE
                    if distance + opposite < best:
                        best, state.meeting, state.meeting_side = distance + opposite, head, NO_SIDE
                    lift(heap, None, size, head, distance, 0)
                    size += 1
                    prefetch(funnel.arcs, nodes[head].bounds[0])
                    prefetch(funnel.arcs, nodes[head].bounds[1])
            if node.top >= funnel.label_level:
                count_visit(funnel, scratch, slot)
        forward_size, backward_size = (forward_size, size) if side else (size, backward_size)


@step
def meet(funnel: Funnel, scratch: Scratch, best: int) -> int:
    """Finish a climb from both ends. The backward labels are only read, which spares clearing them."""
    state, distances = scratch.state[0], scratch.distances
    if best == INCOMPLETE:
        return best
    best = spread(funnel, scratch, np.int64(FORWARD), best)
    for entrance in scratch.entrances[BACKWARD, state.applied[BACKWARD] : state.entrances[BACKWARD]]:
        label, rest = funnel.nodes[entrance.head].label, UNREACHABLE
        start, end = np.uint64(label[BACKWARD]), np.uint64(label[2 + BACKWARD])
        for index in range(start, end):
            rest = min(rest, distances[funnel.labels[index].head, FORWARD] + funnel.labels[index].length)
        if entrance.length + rest < best:
            best, state.meeting, state.meeting_side = entrance.length + rest, entrance.head, BACKWARD
    return best


@step
def clear(funnel: Funnel, scratch: Scratch) -> None:
    state, distances = scratch.state[0], scratch.distances
    for slot in scratch.touched[: state.touched]:
        distances[slot, FORWARD] = distances[slot, BACKWARD] = UNREACHABLE
    state.touched = 0
    for side in range(2):
        for entrance in scratch.entrances[side, : state.applied[side]]:
            label = funnel.nodes[entrance.head].label
            for index in range(np.uint64(label[side]), np.uint64(label[2 + side])):
                distances[funnel.labels[index].head, side] = UNREACHABLE
        state.entrances[side] = state.applied[side] = state.slack[side] = 0


@loop
def _finish(funnel: Funnel, scratch: Scratch, is_seeded: bool) -> int:
    length = meet(funnel, scratch, climb(funnel, scratch, PRUNES)) if is_seeded else INCOMPLETE
    clear(funnel, scratch)
    return length


@unchecked
@loop
def distance(funnel: Funnel, scratch: Scratch, source: int, target: int) -> tuple[int, bool]:
    """Ticks between two ids, or INCOMPLETE if rows were missing, and whether it is time to make labels."""
    start, end = slot_of(funnel.table, funnel.ids, source), slot_of(funnel.table, funnel.ids, target)
    is_seeded = seed(funnel, scratch, np.int64(start), 0, FORWARD)
    is_seeded &= seed(funnel, scratch, np.int64(end), 0, BACKWARD)
    return _finish(funnel, scratch, is_seeded), scratch.state[0].wanted >= ENOUGH_WANTED


@unchecked
@loop
def distances(
    funnel: Funnel,
    scratch: Scratch,
    sources: tuple[Ints, ...],
    targets: tuple[Ints, ...],
    lengths: Ints,
    is_warm: bool,
) -> bool:
    """Fill in the lengths that are INCOMPLETE, until it is time to make labels. Returns whether all are done.

    Each end is the bounds, nodes and ticks of its seeds. If it `is_warm`, the first missing row stops it too.
    """
    complete = True
    for pair in range(len(lengths)):
        if lengths[pair] != INCOMPLETE:
            continue
        if scratch.state[0].wanted >= ENOUGH_WANTED if complete else is_warm:
            return False
        is_seeded = True
        for side, (bounds, nodes, ticks) in enumerate((sources, targets)):
            start, end = bounds[pair], bounds[pair + 1]
            is_seeded &= seed_all(funnel, scratch, nodes[start:end], ticks[start:end], side)
        lengths[pair] = _finish(funnel, scratch, is_seeded)
        complete &= lengths[pair] != INCOMPLETE
    return complete
