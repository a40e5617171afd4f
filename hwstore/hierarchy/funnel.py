"""The funnel: a search from each end that only ever uses the arcs of a vertex's top level.

An upper vertex that searches keep passing gets a *label*: its whole search space, remembered.
A search that reaches it takes those distances and queues nothing behind it.
"""

from typing import NamedTuple

import numpy as np

from hwstore._kernel import kernel, loop, step
from hwstore.hierarchy.arrays import Array, with_room
from hwstore.hierarchy.heap import lift, pop
from hwstore.hierarchy.slots import slot_of

FORWARD, BACKWARD = 0, 1
# Results that are no distance.
UNREACHABLE, INCOMPLETE = (1 << 62) - 1, -1
# Top levels that are no level.
ABSENT, UNLOADED = -1, -2
_VISITS_BEFORE_LABEL = 3
_LABELS_PER_SEARCH = 2

# An arc, or an entry of a label. `parent` is the vertex before `head` on the way to it.
HOP = np.dtype([("length", np.int64), ("head", np.uint32), ("parent", np.uint32)])
# Arcs of side s are arcs[bounds[s]:bounds[s + 1]], and its label is labels[label[s]:label[2 + s]].
NODE = np.dtype(
    [("bounds", np.uint32, (3,)), ("label", np.uint32, (4,)), ("top", np.int16), ("visits", np.uint8, (2,))]
)
STATE = np.dtype(
    [
        (name, np.int64)
        for name in ("touched", "missed", "meeting", "label_level", "label_count", "wanted", "wanted_top")
    ]
)


class Funnel(NamedTuple):
    table: Array  # with ids, the slots
    ids: Array
    nodes: Array  # NODE (slots,)
    arcs: Array  # HOP
    labels: Array  # HOP
    reach: Array  # int64 (levels,): r(1) + ... + r(l + 1)
    state: Array  # STATE (1,)
    # Scratch space.
    distances: Array  # int64 (slots, 2): UNREACHABLE but for the touched slots
    parents: Array  # uint32 (slots, 2)
    touched: Array  # uint32 (slots,)
    missed: Array  # int64: unloaded slots that searches met, perhaps repeated
    heaps: Array  # int64 (2, arcs + 2, 2)


@step
def _is_stalled(funnel: Funnel, vertex: int, side: int) -> bool:
    """Whether an arc of its own level reaches the vertex more cheaply than the search did."""
    bounds, distance = funnel.nodes[vertex].bounds, funnel.distances[vertex, side]
    for index in range(bounds[1 - side], bounds[2 - side]):
        arc = funnel.arcs[index]
        if funnel.distances[arc.head, side] + arc.length < distance:
            return True
    return False


@step
def _reach(funnel: Funnel, vertex: int, side: int, distance: int, parent: int, best: int) -> int:
    """Lower a vertex's distance, and return the best meeting so far."""
    state, opposite = funnel.state[0], funnel.distances[vertex, 1 - side]
    funnel.touched[state.touched] = vertex
    state.touched += (opposite & funnel.distances[vertex, side]) == UNREACHABLE
    funnel.distances[vertex, side] = distance
    funnel.parents[vertex, side] = parent
    if distance + opposite < best:
        state.meeting = vertex
        return distance + opposite
    return best


@loop
def _search(funnel: Funnel, source: int, target: int) -> int:
    """The distance between two slots. With -1 for one of them, the other's whole search space."""
    state, distances = funnel.state[0], funnel.distances
    for index in range(state.touched):
        distances[funnel.touched[index], FORWARD] = distances[funnel.touched[index], BACKWARD] = UNREACHABLE
    state.touched, state.wanted_top = 0, -1
    best, complete = UNREACHABLE, True
    forward_size, backward_size = np.int64(source >= 0), np.int64(target >= 0)
    for side, root in enumerate((source, target)):
        if root >= 0:
            best = _reach(funnel, root, side, 0, root, best)
            lift(funnel.heaps[side], None, 0, root, 0, 0)

    while True:
        forward_key = funnel.heaps[FORWARD, 0, 0] if forward_size else UNREACHABLE
        backward_key = funnel.heaps[BACKWARD, 0, 0] if backward_size else UNREACHABLE
        key = min(forward_key, backward_key)
        if key >= best:
            return best if complete else INCOMPLETE
        side = BACKWARD if backward_key < forward_key else FORWARD
        heap, size = funnel.heaps[side], (backward_size if side else forward_size) - 1
        vertex = pop(heap, None, size)
        node = funnel.nodes[vertex]
        if key > distances[vertex, side]:
            pass
        elif node.top < 0:
            complete = False
            if state.missed < len(funnel.missed):
                funnel.missed[state.missed] = vertex
                state.missed += 1
        elif key > funnel.reach[node.top] or _is_stalled(funnel, vertex, side):
            pass
        elif node.label[2 + side]:
            for index in range(node.label[side], node.label[2 + side]):
                hop = funnel.labels[index]
                if key + hop.length < distances[hop.head, side]:
                    best = _reach(funnel, hop.head, side, key + hop.length, hop.parent, best)
        else:
            for index in range(node.bounds[side], node.bounds[side + 1]):
                hop = funnel.arcs[index]
                if key + hop.length < distances[hop.head, side]:
                    best = _reach(funnel, hop.head, side, key + hop.length, vertex, best)
                    lift(heap, None, size, hop.head, key + hop.length, 0)
                    size += 1
            if node.top >= state.label_level:
                if node.visits[side] < _VISITS_BEFORE_LABEL:
                    node.visits[side] += 1
                elif node.top >= state.wanted_top:
                    state.wanted, state.wanted_top = 2 * vertex + side, node.top
        forward_size, backward_size = (forward_size, size) if side else (size, backward_size)


@step
def _search_from(funnel: Funnel, root: int, side: int) -> bool:
    return _search(funnel, -1 if side else root, root if side else -1) != INCOMPLETE


@loop
def _add_labels(funnel: Funnel) -> None:
    """Label the highest busy vertex of the last search. A few at a time, so that no query stalls."""
    state = funnel.state[0]
    for _ in range(_LABELS_PER_SEARCH):
        if state.wanted_top < 0:
            return
        root, side, missed = state.wanted >> 1, state.wanted & 1, state.missed
        node = funnel.nodes[root]
        node.visits[side] = 0
        if not _search_from(funnel, root, side):
            state.missed = missed
            return
        if state.label_count + state.touched > len(funnel.labels):
            state.label_level = len(funnel.reach)
            return
        node.label[side] = state.label_count
        for vertex in funnel.touched[: state.touched]:
            if not _is_stalled(funnel, vertex, side):
                hop = funnel.labels[state.label_count]
                hop.head, hop.length = vertex, funnel.distances[vertex, side]
                hop.parent = funnel.parents[vertex, side]
                state.label_count += 1
        node.label[2 + side] = state.label_count


@step
def _between(funnel: Funnel, source: int, target: int) -> int:
    source, target = slot_of(funnel.table, funnel.ids, source), slot_of(funnel.table, funnel.ids, target)
    if source < 0 or target < 0 or funnel.nodes[source].top < 0 or funnel.nodes[target].top < 0:
        return INCOMPLETE
    return _search(funnel, np.int64(source), np.int64(target))


@loop
def distance(funnel: Funnel, source: int, target: int) -> int:
    """Ticks between two ids. INCOMPLETE if an end is not loaded or the search missed vertices."""
    length = _between(funnel, source, target)
    if length != INCOMPLETE:
        _add_labels(funnel)
    return length


@loop
def distances(funnel: Funnel, sources: Array, targets: Array, lengths: Array) -> bool:
    """Fill in the lengths that are INCOMPLETE. Returns whether the loaded vertices sufficed for all."""
    complete = True
    for pair in range(len(lengths)):
        if lengths[pair] == INCOMPLETE:
            lengths[pair] = distance(funnel, sources[pair], targets[pair])
            complete &= lengths[pair] != INCOMPLETE
    return complete


@kernel
def packed_path(funnel: Funnel, source: int, target: int) -> tuple[int, Array, Array]:
    """`distance`, with the ids and top levels of the vertices on the way up and down."""
    length = _between(funnel, source, target)
    if length in (INCOMPLETE, UNREACHABLE):
        return length, np.empty(0, np.int64), np.empty(0, np.int64)
    meeting, hops = funnel.state[0].meeting, np.zeros(2, np.int64)
    for side in (FORWARD, BACKWARD):
        vertex = meeting
        while funnel.parents[vertex, side] != vertex:
            vertex = funnel.parents[vertex, side]
            hops[side] += 1
    ids, tops = np.empty(hops[0] + hops[1] + 1, np.int64), np.empty(hops[0] + hops[1] + 1, np.int64)
    for side in (FORWARD, BACKWARD):
        vertex = meeting
        for hop in range(hops[side] + 1):
            place = hops[FORWARD] + (hop if side else -hop)
            ids[place], tops[place] = funnel.ids[vertex], funnel.nodes[vertex].top
            vertex = funnel.parents[vertex, side]
    _add_labels(funnel)
    return length, ids, tops


@kernel
def search_spaces(funnel: Funnel, roots: Array, side: int) -> tuple[Array, Array, Array]:
    """Each slot's hubs, as ids, with their distances. Its count is INCOMPLETE if it missed any."""
    counts = np.zeros(len(roots), np.int64)
    hubs, lengths, used = np.empty(256, np.int64), np.empty(256, np.int64), 0
    for number, root in enumerate(roots):
        if not _search_from(funnel, root, side):
            counts[number] = INCOMPLETE
            continue
        touched = funnel.state[0].touched
        hubs, lengths = with_room(hubs, used + touched), with_room(lengths, used + touched)
        for vertex in funnel.touched[:touched]:
            if not _is_stalled(funnel, vertex, side):
                hubs[used], lengths[used] = funnel.ids[vertex], funnel.distances[vertex, side]
                used += 1
                counts[number] += 1
        _add_labels(funnel)
    return counts, hubs[:used], lengths[:used]
