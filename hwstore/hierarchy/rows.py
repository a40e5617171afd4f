"""The hierarchy as it is stored: one row per vertex, with the users' ids, held column by column."""

from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Ids, Ints, Ragged, ranges, starts_of
from hwstore.base.kernel import loop, step
from hwstore.errors import CorruptGraphError
from hwstore.hierarchy.microns import UNKNOWN
from hwstore.hierarchy.rule import MAX_LENGTH, MAX_LEVEL


class Rows(NamedTuple):
    """Whole rows, all int64. Each field is the column of hwstore.hierarchy_rows with that name."""

    vertex: Ids
    midpoint_levels: Ints
    top: Ints
    upward_out: Ints
    upward_in: Ints
    out_head: Ragged
    out_length: Ragged
    out_zeros: Ragged
    out_maxedge: Ragged
    out_first: Ragged
    out_last: Ragged
    unpack_end: Ragged
    unpack: Ragged
    in_tail: Ragged
    in_length: Ragged
    in_zeros: Ragged
    in_first: Ragged
    in_last: Ragged
    witness_level: Ragged
    witness_midpoint: Ragged
    witness_end: Ragged
    witness_path: Ragged
    out_microns: Ragged
    in_microns: Ragged


class UpwardRows(NamedTuple):
    """What the funnel needs of a row: the arcs of the vertex's top level."""

    vertex: Ids
    top: Ints
    out_head: Ragged
    out_length: Ragged
    out_microns: Ragged
    in_tail: Ragged
    in_length: Ragged
    in_microns: Ragged

    def take(self, rows: Ints) -> "UpwardRows":
        lists = (
            Ragged(counts[rows], values[ranges(starts_of(counts)[rows], counts[rows])])
            for counts, values in self[2:]
        )
        return UpwardRows(self.vertex[rows], self.top[rows], *lists)


class Shortcuts(NamedTuple):
    """What unpacking needs of a row: each shortcut's head, followed by its interior nodes."""

    vertex: Ids
    nodes: Ragged
    # For each of the nodes, the shortcut's levels if it is a head, and otherwise 0.
    first: Ints
    last: Ints

    @classmethod
    def of(
        cls, vertex: Ids, heads: Ragged, firsts: Ragged, lasts: Ragged, ends: Ragged, unpack: Ragged
    ) -> "Shortcuts":
        """From the columns SHORTCUT_COLUMNS."""
        if (faulty := _first_faulty_shortcuts(heads, firsts, lasts, ends, unpack)) < len(vertex):
            raise CorruptGraphError(f"vertex {vertex[faulty]}: its row of the hierarchy is malformed")
        rows = np.arange(len(vertex)).repeat(heads.counts)
        lengths = np.diff(ends.values + starts_of(unpack.counts)[rows], prepend=0)
        is_shortcut = firsts.values > 0
        interiors, at = unpack.values[is_shortcut.repeat(lengths)], starts_of(lengths[is_shortcut])
        counts = np.bincount(rows, (lengths + 1) * is_shortcut, len(vertex)).astype(np.int64)
        levels = (
            np.insert(np.zeros_like(interiors), at, each.values[is_shortcut]) for each in (firsts, lasts)
        )
        return cls(vertex, Ragged(counts, np.insert(interiors, at, heads.values[is_shortcut])), *levels)


SHORTCUT_COLUMNS = ("vertex", "out_head", "out_first", "out_last", "unpack_end", "unpack")


@step
def _first_unlike(column: Ragged, leader: Ragged, largest: int, may_be_empty: bool) -> int:
    """The first row whose list is not as long as its leader's or has a value out of range, or the count."""
    index = 0
    for row, count in enumerate(column.counts):
        is_sound = count == leader.counts[row] or (may_be_empty and count == 0)
        for value in column.values[index : index + count]:
            is_sound &= 0 <= value <= largest
        if not is_sound:
            return row
        index += count
    return len(column.counts)


@step
def _first_cut_off(ends: Ragged, lists: Ragged, leader: Ragged) -> int:
    """The first row whose ends do not rise, one for each of the leader's entries, to its list's end."""
    index = 0
    for row, count in enumerate(ends.counts):
        is_sound, previous = count == leader.counts[row], 0
        for end in ends.values[index : index + count]:
            is_sound, previous = is_sound and end > previous, end
        if not is_sound or previous != lists.counts[row]:
            return row
        index += count
    return len(ends.counts)


@loop
def _first_faulty_upward(rows: Rows | UpwardRows) -> int:
    first = len(rows.top)
    for row, top in enumerate(rows.top):
        first = first if 0 <= top <= MAX_LEVEL else min(first, row)
    for lengths, ends in ((rows.out_length, rows.out_head), (rows.in_length, rows.in_tail)):
        first = min(first, _first_unlike(lengths, ends, MAX_LENGTH, False))
    for microns, ends in ((rows.out_microns, rows.out_head), (rows.in_microns, rows.in_tail)):
        first = min(first, _first_unlike(microns, ends, UNKNOWN, True))
    return first


@loop
def _first_faulty_shortcuts(
    heads: Ragged, firsts: Ragged, lasts: Ragged, ends: Ragged, unpack: Ragged
) -> int:
    first = min(_first_unlike(firsts, heads, MAX_LEVEL, False), _first_unlike(lasts, heads, MAX_LEVEL, False))
    return min(first, _first_cut_off(ends, unpack, heads))


@loop
def _first_faulty(rows: Rows) -> int:
    out, into, witnesses = rows.out_head, rows.in_tail, rows.witness_midpoint
    first = _first_faulty_upward(rows)
    for zeros, leader in ((rows.out_zeros, out), (rows.in_zeros, into)):
        first = min(first, _first_unlike(zeros, leader, MAX_LENGTH, True))
    for levels, leader in ((rows.in_first, into), (rows.in_last, into), (rows.witness_level, witnesses)):
        first = min(first, _first_unlike(levels, leader, MAX_LEVEL, False))
    first = min(first, _first_unlike(rows.out_maxedge, out, MAX_LENGTH, False))
    first = min(
        first, _first_faulty_shortcuts(out, rows.out_first, rows.out_last, rows.unpack_end, rows.unpack)
    )
    return min(first, _first_cut_off(rows.witness_end, rows.witness_path, witnesses))


def check_rows(rows: Rows | UpwardRows) -> None:
    """Refuse rows that would send a kernel out of its arrays or round in circles."""
    first = _first_faulty(rows) if isinstance(rows, Rows) else _first_faulty_upward(rows)
    if first < len(rows.vertex):
        raise CorruptGraphError(f"vertex {rows.vertex[first]}: its row of the hierarchy is malformed")
