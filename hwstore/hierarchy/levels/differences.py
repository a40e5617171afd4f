"""Comparing two sets of one level's arcs, and applying the difference to the loaded levels."""

from enum import IntEnum
from typing import Any

import numpy as np

from hwstore.base.arrays import Int8s, Int32s, Ints, Records, UInt32s
from hwstore.base.kernel import kernel, loop, step
from hwstore.hierarchy.arcs import ARC
from hwstore.hierarchy.levels.sorting import by_ends, key_of
from hwstore.hierarchy.loaded import LoadedLevels
from hwstore.hierarchy.rule import MAX_LEVEL

_PAST_ALL_KEYS = (1 << 63) - 1


class Difference(IntEnum):
    """How an arc differs from the other set's arc with the same ends, by rising weight."""

    NONE = 0
    PATH = 1
    MAXEDGE = 2
    MICRONS = 3
    LENGTH = 4
    UNMATCHED = 5


@step
def _difference(before: Any, after: Any, level: int, via: Int32s) -> int:
    if before.length != after.length or before.zeros != after.zeros:
        return Difference.LENGTH.value
    if before.microns != after.microns:
        return Difference.MICRONS.value
    if before.maxedge != after.maxedge:
        return Difference.MAXEDGE.value
    # An arc that began in a lower level is a single step in this one.
    count = before.via_count * (before.first == level)
    same = count == after.via_count * (after.first == level) and (level > 0 or before.edge == after.edge)
    for place in range(count if same else 0):
        same &= via[before.via_start + place] == via[after.via_start + place]
    return Difference.NONE.value if same else Difference.PATH.value


@kernel
def compare(old: Records, new: Records, level: int, via: Int32s) -> tuple[Records, Records, Int8s, Int8s]:
    """Both sets by their ends, and then the Difference of each arc in either."""
    old, new = by_ends(old, np.bool_(False)), by_ends(new, np.bool_(False))
    old_differences, new_differences = np.empty(len(old), np.int8), np.empty(len(new), np.int8)
    before = after = 0
    while before < len(old) or after < len(new):
        old_key = key_of(old[before]) if before < len(old) else _PAST_ALL_KEYS
        new_key = key_of(new[after]) if after < len(new) else _PAST_ALL_KEYS
        difference = Difference.UNMATCHED.value
        if old_key == new_key:
            difference = _difference(old[before], new[after], level, via)
        if old_key <= new_key:
            old_differences[before] = difference
            before += 1
        if new_key <= old_key:
            new_differences[after] = difference
            after += 1
    return old, new, old_differences, new_differences


@kernel
def _selected(arcs: Records, differences: Int8s, least: int, mirrors: bool) -> Records:
    count = 0
    for difference in differences:
        count += difference >= least
    chosen, count = np.empty(count, ARC), 0
    for index, arc in enumerate(arcs):
        if differences[index] >= least:
            chosen[count] = arc
            if mirrors:
                mirror = chosen[count]
                mirror.tail, mirror.head = arc.head, arc.tail
                mirror.maxedge = mirror.edge = mirror.via_start = mirror.via_count = 0
            count += 1
    return by_ends(chosen, np.bool_(False)) if mirrors else chosen


@kernel
def _tails(removed: Records, added: Records) -> Ints:
    """Each once, of arcs that are in order."""
    tails = np.empty(len(removed) + len(added), np.int64)
    count = before = after = 0
    while before < len(removed) or after < len(added):
        is_removed = after == len(added) or (
            before < len(removed) and removed[before].tail < added[after].tail
        )
        tail = removed[before].tail if is_removed else added[after].tail
        before, after = before + is_removed, after + (not is_removed)
        if count == 0 or tails[count - 1] != tail:
            tails[count] = tail
            count += 1
    return tails[:count]


# The vertices whose lists change in one level, and the arcs that go and come, by their ends.
Splice = tuple[Ints, Records, Records]


@kernel
def splices(old: Records, new: Records, level: int, via: Int32s) -> tuple[Splice, Splice, Records]:
    """What differs in the arcs out and in the arcs in, and the arcs, old and new, that matter above."""
    old, new, old_differences, new_differences = compare(old, new, level, via)
    no, yes = np.bool_(False), np.bool_(True)
    path, maxedge = np.int64(Difference.PATH.value), np.int64(Difference.MAXEDGE.value)
    microns = np.int64(Difference.MICRONS.value)
    gone, come = _selected(old, old_differences, path, no), _selected(new, new_differences, path, no)
    out = _tails(gone, come), gone, come
    gone, come = _selected(old, old_differences, microns, yes), _selected(new, new_differences, microns, yes)
    into = _tails(gone, come), gone, come
    gone, come = _selected(old, old_differences, maxedge, no), _selected(new, new_differences, maxedge, no)
    changed = np.empty(len(gone) + len(come), ARC)
    for index in range(len(changed)):
        changed[index] = gone[index] if index < len(gone) else come[index - len(gone)]
    return out, into, changed


@step
def _find(arcs: Records, key: int) -> int:
    low, high = 0, len(arcs)
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if key_of(arcs[middle]) < key else (low, middle)
    return low if low < len(arcs) and key_of(arcs[low]) == key else -1


@step
def _run_end(arcs: Records, start: int, tail: int) -> int:
    end = start
    while end < len(arcs) and arcs[end].tail == tail:
        end += 1
    return end


@step
def _begin_at(arc: Any, level: int) -> None:
    if arc.first < level:
        arc.first, arc.via_count, arc.edge = level, 0, 0


@step
def _absorb(added: Any, piece: Any, level: int) -> bool:
    """Join an arc of one level with the run of levels below or above it, if they are the same arc."""
    if piece.length != added.length or piece.zeros != added.zeros:
        return False
    if piece.maxedge != added.maxedge or piece.microns != added.microns:
        return False
    if piece.last == level - 1 and added.via_count == 0:
        added.first, added.edge = piece.first, piece.edge
        added.via_start, added.via_count = piece.via_start, piece.via_count
        return True
    if piece.first == level + 1 and piece.via_count == 0:
        added.last = piece.last
        return True
    return False


@step
def _cut_and_join(held: Records, level: int, removed: Records, added: Records, pieces: Records) -> int:
    """One vertex's new arcs, in no order. Returns how many."""
    for arc in added:
        _begin_at(arc, level)
        arc.last = level
    count = 0
    for arc in held:
        is_cut = arc.first <= level <= arc.last and _find(removed, key_of(arc)) >= 0
        twin = _find(added, key_of(arc))
        for is_upper_piece in range(1 + is_cut):
            pieces[count] = arc
            piece = pieces[count]
            if is_upper_piece:
                _begin_at(piece, level + 1)
            elif is_cut:
                piece.last = level - 1
            count += piece.first <= piece.last and not (twin >= 0 and _absorb(added[twin], piece, level))
    for arc in added:
        pieces[count] = arc
        count += 1
    return count


@loop
def _most_records(spans: UInt32s, owners: Ints, removed: Records, added: Records) -> int:
    most = len(removed) + len(added)
    for owner in owners:
        most += int(np.int64(spans[owner, 1]) - np.int64(spans[owner, 0]))
    return most


@kernel
def _splice(
    spans: UInt32s, arcs: Records, used: int, level: int, owners: Ints, removed: Records, added: Records
) -> int:
    """Append the owners' new lists, and return where they end."""
    longest = 0
    for owner in owners:
        longest = max(longest, int(np.int64(spans[owner, 1]) - np.int64(spans[owner, 0])))
    pieces, before, after = np.empty(2 * longest + len(added) + 1, ARC), 0, 0
    for owner in owners:
        gone, come = (
            removed[before : _run_end(removed, before, owner)],
            added[after : _run_end(added, after, owner)],
        )
        before, after = before + len(gone), after + len(come)
        count = _cut_and_join(arcs[spans[owner, 0] : spans[owner, 1]], level, gone, come, pieces)
        spans[owner, 0], spans[owner, 1], last = used, used + count, MAX_LEVEL
        while last >= 0:
            lower = -1
            for piece in pieces[:count]:
                if piece.last == last:
                    arcs[used] = piece
                    used += 1
                elif piece.last < last:
                    lower = max(lower, piece.last)
            last = lower
    return used


def splice(levels: LoadedLevels, side: int, level: int, change: Splice) -> None:
    """Change one level of the arcs of loaded vertices, and leave their other levels as they are."""
    levels.note(change[0])
    levels.make_room(_most_records(levels.spans[side], *change))
    levels.arc_count = _splice(levels.spans[side], levels.arcs, levels.arc_count, level, *change)
