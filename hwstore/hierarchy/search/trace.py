"""What a search leaves behind: its path, or its whole search space.

Searches and labels keep distances alone. Ways are found afterwards, along the arcs that fit those distances.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Ids, Ints
from hwstore.base.kernel import kernel, loop, stage, step, unchecked
from hwstore.hierarchy.microns import UNKNOWN
from hwstore.hierarchy.scratch import with_room
from hwstore.hierarchy.search.funnel import (
    PRUNES,
    clear,
    climb,
    is_stalled,
    meet,
    seed_all,
    spread,
)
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


class Spaces(NamedTuple):
    """Search spaces: place number owners[k] has counts[k] of the hubs. `microns` may be left empty."""

    owners: Ints
    counts: Ints
    hubs: Ids
    lengths: Ints
    microns: Ints

    @classmethod
    def joined(cls, parts: Iterable["Spaces"]) -> "Spaces":
        nothing = [np.zeros(0, np.int64)] * len(cls._fields)
        return cls(*map(np.concatenate, zip(nothing, *parts, strict=True)))


@step
def _add_step(scratch: Scratch, count: int, slot: int, side: int, parent: int) -> int:
    """The node's distance moves to its step, so that no node is taken twice."""
    new = scratch.steps[count]
    new.slot, new.length, new.parent = slot, scratch.distances[slot, side], parent
    scratch.distances[slot, side] = UNREACHABLE
    return count + 1


@loop
def _trace(funnel: Funnel, scratch: Scratch, nodes: Ids, ticks: Ints, side: int, goal: int) -> int:
    """Make steps from the seeds to the slot `goal`, and return its step or -1."""
    distances, count, done = scratch.distances[:, side], 0, 0
    farthest, highest = distances[goal], funnel.nodes[goal].top
    for entry in range(len(nodes)):
        slot = np.int64(slot_of(funnel.table, funnel.ids, nodes[entry]))
        if distances[slot] == ticks[entry] <= farthest:
            count = _add_step(scratch, count, slot, side, -1 - entry)
            if slot == goal:
                return count - 1
    while done < count:
        here = scratch.steps[done]
        node = funnel.nodes[here.slot]
        if node.top >= 0 and (highest < 0 or node.top <= highest):
            for index in range(np.uint64(node.bounds[side]), np.uint64(node.bounds[side + 1])):
                head = funnel.arcs[index].head
                if distances[head] == here.length + funnel.arcs[index].length <= farthest:
                    count = _add_step(scratch, count, np.int64(head), side, done)
                    if head == goal:
                        return count - 1
        done += 1
    return -1


@step
def _offer(scratch: Scratch, count: int, slot: int, side: int, microns: int) -> tuple[int, int]:
    """Give a slot a step of at most these microns. Returns the count, and the step if that lowered it."""
    at = scratch.distances[slot, 1 - side]
    if at == UNREACHABLE:
        new, scratch.distances[slot, 1 - side] = scratch.steps[count], count
        new.slot, new.length, new.microns = slot, scratch.distances[slot, side], microns
        return count + 1, count
    if microns < scratch.steps[at].microns:
        scratch.steps[at].microns = microns
        return count, at
    return count, count


@loop
def _measure(funnel: Funnel, scratch: Scratch, nodes: Ids, ticks: Ints, microns: Ints, side: int) -> int:
    """Make a step of each node of a one-sided search, and count them. The idle side holds their numbers.

    Of equally cheap ways it takes the shortest, since another may go round a cycle that costs nothing.
    """
    distances, count, is_settled = scratch.distances[:, side], 0, False
    for entry in range(len(nodes)):
        slot = np.int64(slot_of(funnel.table, funnel.ids, nodes[entry]))
        if distances[slot] == ticks[entry] < UNREACHABLE:
            count, _ = _offer(scratch, count, slot, side, min(microns[entry], UNKNOWN))
    while not is_settled:
        done, is_settled = 0, True
        while done < count:
            here = scratch.steps[done]
            node = funnel.nodes[here.slot]
            if node.top >= 0:
                for index in range(np.uint64(node.bounds[side]), np.uint64(node.bounds[side + 1])):
                    head = funnel.arcs[index].head
                    if distances[head] == here.length + funnel.arcs[index].length < UNREACHABLE:
                        total = min(here.microns + funnel.microns[index], UNKNOWN)
                        count, lowered = _offer(scratch, count, np.int64(head), side, total)
                        is_settled &= lowered > done
            done += 1
    for each in scratch.steps[:count]:
        scratch.distances[each.slot, 1 - side] = UNREACHABLE
    return count


@step
def _meeting(funnel: Funnel, scratch: Scratch, length: int) -> int:
    meeting, side, distances = scratch.state[0].meeting, scratch.state[0].meeting_side, scratch.distances
    spread(funnel, scratch, np.int64(BACKWARD), length)
    if side != NO_SIDE:
        label = funnel.nodes[meeting].label
        for hop in funnel.labels[label[side] : label[2 + side]]:
            if distances[hop.head, FORWARD] + distances[hop.head, BACKWARD] == length:
                return np.int64(hop.head)  # type: ignore[return-value]
    return meeting


@stage
def packed_path(
    funnel: Funnel, scratch: Scratch, source: tuple[Ids, Ints], target: tuple[Ids, Ints], way: Ints
) -> tuple[int, int, int]:
    """Put the ids and top levels of the nodes on the way up and down in the two rows of `way`, if they fit.

    Returns the length, the count of nodes (0 if the rows contradict each other), and the source's entry.
    """
    is_seeded = seed_all(funnel, scratch, source[0], source[1], FORWARD)
    is_seeded &= seed_all(funnel, scratch, target[0], target[1], BACKWARD)
    length = meet(funnel, scratch, climb(funnel, scratch, PRUNES)) if is_seeded else INCOMPLETE
    count = first = 0
    if 0 <= length < UNREACHABLE:
        meeting = _meeting(funnel, scratch, length)
        for side, (nodes, ticks) in enumerate((source, target)):
            at = _trace(funnel, scratch, nodes, ticks, side, meeting)
            if at < 0:
                count = 0
                break
            count -= side  # the meeting comes once
            while at >= 0:
                if count < way.shape[1]:
                    slot = scratch.steps[at].slot
                    way[0, count], way[1, count] = funnel.ids[slot], funnel.nodes[slot].top
                at, count = scratch.steps[at].parent, count + 1
            first = -1 - at if side == FORWARD else first
            for low in range(count // 2 if side == FORWARD and count <= way.shape[1] else 0):
                for row in range(2):
                    way[row, low], way[row, count - 1 - low] = way[row, count - 1 - low], way[row, low]
    clear(funnel, scratch)
    return length, count, first


@loop
def list_space(funnel: Funnel, scratch: Scratch, side: int, prunes: bool) -> int:
    """Make a step, with no parent, of each node that has a distance, and count them."""
    state, distances, count = scratch.state[0], scratch.distances[:, side], 0
    for slot in scratch.touched[: state.touched]:
        if prunes and is_stalled(funnel, scratch.distances, slot, side):
            distances[slot] = UNREACHABLE
    for slot in scratch.touched[: state.touched]:
        if distances[slot] != UNREACHABLE:
            count = _add_step(scratch, count, np.int64(slot), side, -1)
    for entrance in scratch.entrances[side, : state.applied[side]]:
        label = funnel.nodes[entrance.head].label
        for hop in funnel.labels[label[side] : label[2 + side]]:
            if distances[hop.head] != UNREACHABLE:
                count = _add_step(scratch, count, np.int64(hop.head), side, -1)
    return count


@unchecked
@kernel
def search_spaces(
    funnel: Funnel,
    scratch: Scratch,
    seeds: tuple[Ints, ...],
    places: Ints,
    side: int,
    prunes: bool,
    measures: bool,
) -> tuple[Ints, Ids, Ints, Ints]:
    """The columns of Spaces, with microns if it `measures`. A count is INCOMPLETE if rows were missing."""
    bounds, nodes, ticks, seed_microns = seeds
    counts, used = np.empty(len(places), np.int64), 0
    room = 128 * len(places)
    hubs, lengths = np.empty(room, np.int64), np.empty(room, np.int64)
    microns = np.empty(room * measures, np.int64)
    for number, place in enumerate(places):
        start, end, count = bounds[place], bounds[place + 1], INCOMPLETE
        is_seeded = seed_all(funnel, scratch, nodes[start:end], ticks[start:end], side)
        if is_seeded and climb(funnel, scratch, prunes) != INCOMPLETE:
            spread(funnel, scratch, side, np.int64(UNREACHABLE))
            if measures:
                own = slice(start, end)
                count = _measure(funnel, scratch, nodes[own], ticks[own], seed_microns[own], side)
            else:
                count = list_space(funnel, scratch, side, prunes)
        clear(funnel, scratch)
        counts[number] = count
        if used + count > len(hubs):
            hubs, lengths = with_room(hubs, used + count), with_room(lengths, used + count)
            microns = with_room(microns, (used + count) * measures)
        for at in range(count):
            here = scratch.steps[at]
            hubs[used], lengths[used] = funnel.ids[here.slot], here.length
            if measures:
                microns[used] = here.microns
            used += 1
    return counts, hubs[:used], lengths[:used], microns[: used * measures]
