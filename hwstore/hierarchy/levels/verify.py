"""Checking stored rows against the edges, one level against the one below."""

from collections.abc import Iterable, Iterator

import numpy as np

from hwstore.base.arrays import Ids, Int32s, Ints, Records, distinct, joined, run_starts
from hwstore.hierarchy.arcs import EdgeArcs, keys_of, level_zero, mirrored, pick
from hwstore.hierarchy.levels.build import Hierarchy, whole_levels
from hwstore.hierarchy.levels.cover import long_arc_ends, unhit_paths
from hwstore.hierarchy.levels.differences import Difference, compare
from hwstore.hierarchy.levels.shortcuts import level_from
from hwstore.hierarchy.levels.witnesses import lapsed_witnesses
from hwstore.hierarchy.loaded import IN, OUT, WITNESS, LoadedLevels, all_loaded, top_levels
from hwstore.hierarchy.loaded_rows import load_rows, rows_of
from hwstore.hierarchy.rows import Rows
from hwstore.hierarchy.rule import Limits, NeedsRebuild, Rule

_FAULTS = {
    Difference.UNMATCHED: "should not be there",
    Difference.LENGTH: "has the wrong length",
    Difference.MICRONS: "has the wrong metres",
    Difference.MAXEDGE: "has the wrong maxedge",
    Difference.PATH: "has the wrong unpack pointer",
}
_EXAMPLES = 10
_SOURCES_PER_BATCH = 4096


def problems(
    vertices: Ids,
    edges: EdgeArcs,
    stored: Iterable[Rows],
    rule: Rule,
    sizes: list[int],
    arc_counts: list[int],
) -> list[str]:
    """What is wrong with the stored rows, a few examples of each kind."""
    levels = whole_levels(vertices)
    levels.cover[:] = 0
    tails, heads = levels.assign(edges.tail), levels.assign(edges.head)
    found: list[str] = []
    for rows in stored:
        load_rows(levels, vertices[:0], rows)
        found += _row_problems(levels, rows)
    slots = np.arange(levels.slots.count)
    found += _say(levels, slots[len(vertices) :], "is named in the hierarchy, but does not exist")
    found += _say(levels, (levels.cover[: len(vertices)] == 0).nonzero()[0], "has no row in the hierarchy")
    levels.loaded[slots] = True
    bottom = level_zero(edges._replace(tail=tails, head=heads))
    try:
        found += _level_problems(Hierarchy(levels, rule, sizes, arc_counts), bottom)
    except NeedsRebuild:
        found.append("the graph has more levels than its radius allows")
    return found


def _say(levels: LoadedLevels, slots: Ints | Int32s, fault: str) -> list[str]:
    return [f"vertex {vertex} {fault}" for vertex in levels.slots.ids[distinct(slots)[:_EXAMPLES]]]


def _say_arcs(levels: LoadedLevels, arcs: Records, level: int, fault: str) -> list[str]:
    ids, keys = levels.slots.ids, distinct(keys_of(arcs))[:_EXAMPLES]
    return [f"level {level}: arc {ids[key >> 32]} -> {ids[key & 0xFFFFFFFF]} {fault}" for key in keys]


def _row_problems(levels: LoadedLevels, rows: Rows) -> Iterator[str]:
    slots = levels.assign(rows.vertex)
    again = rows_of(levels, slots)
    miscounted = (rows.upward_out != again.upward_out) | (rows.upward_in != again.upward_in)
    yield from _say(levels, slots[miscounted], "miscounts its upward arcs")
    yield from _say(
        levels, slots[levels.midpoint[slots] & ~(levels.cover[slots] - 1) != 0], "is a stray midpoint"
    )
    for side in (OUT, IN, WITNESS):
        records = levels.records(side, slots)
        misplaced = (records["first"] > records["last"]) | (
            records["last"] > top_levels(levels.cover[records["tail"]]) + (side == WITNESS)
        )
        if side == WITNESS:
            misplaced |= records["first"] == 0
        else:
            misplaced[1:] |= ~run_starts(records["tail"])[1:] & (records["last"][1:] > records["last"][:-1])
        yield from _say(
            levels, records["tail"][misplaced], "has an arc or a witness in the wrong level or order"
        )


def _level_problems(hierarchy: Hierarchy, bottom: Records) -> Iterator[str]:
    levels = hierarchy.levels
    members = levels.members(np.arange(levels.slots.count), 0)
    sizes, arc_counts = [], []
    expected, level = bottom, 0
    while len(members):
        out = levels.records(OUT, members, level)
        yield from _arc_problems(levels, out, expected, level)
        into = levels.records(IN, members, level)
        held, due, held_faults, due_faults = compare(into, mirrored(out), level, levels.via)
        least = Difference.MICRONS.value
        unmatched = joined([pick(held, held_faults >= least), pick(due, due_faults >= least)])
        yield from _say_arcs(levels, mirrored(unmatched), level, "differs in its head's row")
        sizes.append(len(members))
        arc_counts.append(len(out))

        level += 1
        limits = hierarchy.rule.limits(level)
        yield from _cover_problems(levels, limits, members)
        members = levels.members(members, level)
        expected = level_from(levels, limits, members, all_loaded)
    if (sizes, arc_counts) != (hierarchy.cover_sizes, hierarchy.arc_counts):
        yield f"the graph's row miscounts its levels, which hold {sizes} vertices and {arc_counts} arcs"


def _arc_problems(levels: LoadedLevels, stored: Records, expected: Records, level: int) -> Iterator[str]:
    held, due, held_faults, due_faults = compare(stored, expected, level, levels.via)
    yield from _say_arcs(levels, pick(due, due_faults == Difference.UNMATCHED.value), level, "is missing")
    for difference, fault in _FAULTS.items():
        yield from _say_arcs(levels, pick(held, held_faults == difference.value), level, fault)


def _cover_problems(levels: LoadedLevels, limits: Limits, below: Ints) -> Iterator[str]:
    level = limits.level
    midpoints = below[levels.midpoint[below] >> level & 1 != 0]
    due = distinct(long_arc_ends(levels, below, limits), midpoints)
    members = levels.members(below, level)
    yield from _say(levels, np.setdiff1d(due, members), f"is missing from the cover of level {level}")
    yield from _say(levels, np.setdiff1d(members, due), f"has no reason to be in the cover of level {level}")

    witnesses = levels.records(WITNESS, below, level)
    lapsed = lapsed_witnesses(levels, limits, witnesses, all_loaded)["head"]
    yield from _say(levels, lapsed, f"has a witness in level {level} that is no path to hit")
    witnessed = np.bincount(witnesses["head"], minlength=levels.slots.count)
    witnessed[midpoints] -= 1
    yield from _say(
        levels, witnessed.nonzero()[0], f"lacks its witness in level {level}, or has one too many"
    )

    for start in range(0, len(below), _SOURCES_PER_BATCH):
        paths = unhit_paths(levels, limits, below[start : start + _SOURCES_PER_BATCH], all_loaded)
        if len(paths.ends):
            yield from _say(
                levels, paths.vertices[paths.ends - 1], f"ends a path that level {level} fails to hit"
            )
            return
