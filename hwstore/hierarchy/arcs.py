"""Arcs as records, each living in a run of levels, and the set operations on them."""

from typing import NamedTuple

import numpy as np

from hwstore.hierarchy.arrays import Array, distinct, joined, positions_in, ranges, run_starts

# Paths compare by (length, zeros), where zeros counts their zero-length edges: every arc is then
# positive. `edge` is set where first is 0. A shortcut's interior vertices in G[first - 1] are
# via_count slots of a separate array. A witness is kept in the same record: the path from `tail`
# along the via slots, for the midpoint `head` of level `first`.
ARC = np.dtype(
    [
        ("length", np.int64),
        ("head", np.uint32),
        ("zeros", np.int32),
        ("first", np.int8),
        ("last", np.int8),
        ("tail", np.uint32),
        ("via_start", np.int32),
        ("via_count", np.int32),
        ("maxedge", np.int64),
        ("edge", np.int64),
    ],
    align=True,
)


class EdgeArcs(NamedTuple):
    """The passable directions of some edges. Ends are ids or slots, as the taker says."""

    edge: Array
    tail: Array
    head: Array
    length: Array


class Difference(NamedTuple):
    """The arcs that turn one set into another. An altered arc is in both, old and new."""

    removed: Array
    added: Array


def pick(arcs: Array, mask: Array) -> Array:
    """arcs[mask], which for records is several times slower."""
    return arcs.take(mask.nonzero()[0])


def keys_of(arcs: Array) -> Array:
    return (arcs["tail"].astype(np.int64) << 32) | arcs["head"]


def alive(arcs: Array, level: int) -> Array:
    return (arcs["first"] <= level) & (level <= arcs["last"])


def level_zero(edges: EdgeArcs) -> Array:
    """G[0], by tail: no loops, and the cheapest of parallel edges, the lowest id on a tie."""
    keys = (edges.tail << 32) | edges.head
    order = keys.argsort(kind="stable")
    starts = run_starts(keys[order])
    parallel = (~starts | ~np.roll(starts, -1)).nonzero()[0]
    rivals = order[parallel]
    order[parallel] = rivals[np.lexsort((edges.edge[rivals], edges.length[rivals], keys[rivals]))]
    order = order[starts]
    order = order[edges.tail[order] != edges.head[order]]
    arcs = np.zeros(len(order), ARC)
    for name, column in edges._asdict().items():
        arcs[name] = column[order]
    arcs["maxedge"] = arcs["length"]
    arcs["zeros"] = arcs["length"] == 0
    return arcs


def mirrored(arcs: Array) -> Array:
    """The arcs of the reversed graph, with only what a backward search needs."""
    mirror = np.zeros(len(arcs), ARC)
    mirror["tail"], mirror["head"] = arcs["head"], arcs["tail"]
    for name in ("length", "zeros", "first", "last"):
        mirror[name] = arcs[name]
    return mirror


def cut_to_level(arcs: Array, level: int) -> Array:
    """Confine arcs to one level, in place. One that began lower is now a plain step."""
    _begin_at(arcs, level)
    arcs["last"] = level
    return arcs


def _begin_at(arcs: Array, level: int) -> None:
    own = arcs["first"] == level
    arcs["via_count"] *= own
    arcs["edge"] *= own
    arcs["first"] = level


def difference(old: Array, new: Array, fields: tuple[str, ...], via: Array | None = None) -> Difference:
    """Compare two sets of one level's arcs in some fields and, given the via slots, in their paths."""
    old_keys = keys_of(old)
    order = old_keys.argsort()
    places = positions_in(old_keys[order], keys_of(new))
    new_twins = (places >= 0).nonzero()[0]
    old_twins = order[places[new_twins]]
    before, after = old.take(old_twins), new.take(new_twins)
    same = np.ones(len(before), bool)
    for name in fields:
        same &= before[name] == after[name]
    if via is not None:
        same &= before["via_count"] == after["via_count"]
        counts = before["via_count"] * same
        unequal = via[ranges(before["via_start"], counts)] != via[ranges(after["via_start"], counts)]
        same[np.arange(len(same)).repeat(counts)[unequal]] = False
    removed, added = np.ones(len(old), bool), np.ones(len(new), bool)
    removed[old_twins[same]] = added[new_twins[same]] = False
    return Difference(pick(old, removed), pick(new, added))


def spliced(arcs: Array, level: int, change: Difference) -> Array:
    """Apply one level's difference to arcs that span levels, leaving their other levels as they are."""
    doomed = alive(arcs, level) & (positions_in(distinct(keys_of(change.removed)), keys_of(arcs)) >= 0)
    below = pick(arcs, doomed & (arcs["first"] < level))
    below["last"] = level - 1
    above = pick(arcs, doomed & (arcs["last"] > level))
    _begin_at(above, level + 1)
    return _merged(joined([pick(arcs, ~doomed), below, change.added, above]))


def _merged(arcs: Array) -> Array:
    keys = keys_of(arcs)
    order = np.lexsort((arcs["first"], keys))
    arcs = arcs.take(order)
    starts = run_starts(keys[order], arcs["length"], arcs["zeros"], arcs["maxedge"])
    starts[1:] |= (arcs["first"][1:] != arcs["last"][:-1] + 1) | (arcs["via_count"][1:] > 0)
    runs = pick(arcs, starts)
    runs["last"] = arcs["last"][np.roll(starts, -1)]
    return runs
