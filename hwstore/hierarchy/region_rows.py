"""Moving vertices between a region and their stored form."""

import numpy as np

from hwstore.errors import CorruptGraphError
from hwstore.hierarchy.arcs import ARC
from hwstore.hierarchy.arrays import Array, Ragged, ranges, starts_of, sums_by_row
from hwstore.hierarchy.region import IN, OUT, WITNESS, Region, top_levels
from hwstore.hierarchy.rows import Rows, check_rows


def rows_of(region: Region, slots: Array) -> Rows:
    """The rows of loaded vertices that exist."""
    ids, top = region.slots.ids, top_levels(region.cover[slots])
    outs, ins, witnessed = (region.counts(side, slots) for side in (OUT, IN, WITNESS))
    out, into, witnesses = (region.records(side, slots) for side in (OUT, IN, WITNESS))

    is_edge = out["first"] == 0
    sizes = out["via_count"] + is_edge
    unpack = np.empty(sizes.sum(), np.int64)
    unpack[starts_of(sizes)[is_edge]] = out["edge"][is_edge]
    unpack[(~is_edge).repeat(sizes)] = _via_ids(region, out)
    unpack_end, unpack_lists = _nested(outs, sizes, unpack)
    witness_end, witness_path = _nested(witnessed, witnesses["via_count"], _via_ids(region, witnesses))
    return Rows(
        vertex=ids[slots],
        midpoint_levels=region.midpoint[slots],
        top=top,
        upward_out=sums_by_row(outs, out["last"] == top.repeat(outs)),
        upward_in=sums_by_row(ins, into["last"] == top.repeat(ins)),
        out_head=Ragged(outs, ids[out["head"]]),
        out_length=Ragged(outs, out["length"]),
        out_zeros=_unless_all_zero(outs, out["zeros"]),
        out_maxedge=Ragged(outs, out["maxedge"]),
        out_first=Ragged(outs, out["first"]),
        out_last=Ragged(outs, out["last"]),
        unpack_end=unpack_end,
        unpack=unpack_lists,
        in_tail=Ragged(ins, ids[into["head"]]),
        in_length=Ragged(ins, into["length"]),
        in_zeros=_unless_all_zero(ins, into["zeros"]),
        in_first=Ragged(ins, into["first"]),
        in_last=Ragged(ins, into["last"]),
        witness_level=Ragged(witnessed, witnesses["first"]),
        witness_midpoint=Ragged(witnessed, ids[witnesses["head"]]),
        witness_end=witness_end,
        witness_path=witness_path,
    )


def _via_ids(region: Region, records: Array) -> Array:
    return region.slots.ids[region.via[ranges(records["via_start"], records["via_count"])]]


def _nested(counts: Array, sizes: Array, values: Array) -> tuple[Ragged, Ragged]:
    """A list per record as two lists per row: where each ends, and all their values."""
    totals = sums_by_row(counts, sizes)
    return Ragged(counts, sizes.cumsum() - starts_of(totals).repeat(counts)), Ragged(totals, values)


def _sizes(rows: Rows, ends: Ragged, lists: Ragged) -> Array:
    sizes = np.diff(ends.values + starts_of(lists.counts).repeat(ends.counts), prepend=0)
    faulty = (sums_by_row(ends.counts, sizes) != lists.counts) | (sums_by_row(ends.counts, sizes < 1) > 0)
    if faulty.any():
        raise CorruptGraphError(f"vertex {rows.vertex[faulty][0]}: an unpack pointer or a witness is cut off")
    return sizes


def _unless_all_zero(counts: Array, values: Array) -> Ragged:
    needed = sums_by_row(counts, values) > 0
    return Ragged(counts * needed, values[needed.repeat(counts)])


def load_rows(region: Region, asked: Array, rows: Rows) -> None:
    """Take in the rows fetched for some slots. A slot that got no row is no vertex."""
    check_rows(rows)
    slots = region.assign(rows.vertex)
    out = _arcs(region, slots, rows.out_head, rows.out_length, rows.out_zeros, rows.out_first, rows.out_last)
    into = _arcs(region, slots, rows.in_tail, rows.in_length, rows.in_zeros, rows.in_first, rows.in_last)

    out["maxedge"] = rows.out_maxedge.values
    sizes, is_edge = _sizes(rows, rows.unpack_end, rows.unpack), out["first"] == 0
    out["edge"] = rows.unpack.values[starts_of(sizes)] * is_edge
    _set_via(region, out, sizes * ~is_edge, rows.unpack.values[(~is_edge).repeat(sizes)])

    witnesses = np.zeros(len(rows.witness_level.values), ARC)
    witnesses["tail"] = slots.repeat(rows.witness_level.counts)
    witnesses["head"] = region.assign(rows.witness_midpoint.values)
    witnesses["first"] = witnesses["last"] = rows.witness_level.values
    _set_via(region, witnesses, _sizes(rows, rows.witness_end, rows.witness_path), rows.witness_path.values)

    region.cover[asked] = region.midpoint[asked] = 0
    for spans in region.spans:
        spans[asked] = 0
    region.append(OUT, slots, rows.out_head.counts, out)
    region.append(IN, slots, rows.in_tail.counts, into)
    region.append(WITNESS, slots, rows.witness_level.counts, witnesses)
    region.cover[slots] = (2 << rows.top) - 1
    region.midpoint[slots] = rows.midpoint_levels
    region.loaded[asked] = region.loaded[slots] = True


def _arcs(
    region: Region, slots: Array, other: Ragged, length: Ragged, zeros: Ragged, first: Ragged, last: Ragged
) -> Array:
    arcs = np.zeros(len(other.values), ARC)
    arcs["tail"], arcs["head"] = slots.repeat(other.counts), region.assign(other.values)
    arcs["length"], arcs["first"], arcs["last"] = length.values, first.values, last.values
    arcs["zeros"][(zeros.counts > 0).repeat(other.counts)] = zeros.values
    return arcs


def _set_via(region: Region, records: Array, counts: Array, vertices: Array) -> None:
    records["via_count"] = counts
    records["via_start"] = region.add_via(region.assign(vertices)) + starts_of(counts)


def shrunk(region: Region, nbytes: int) -> Region:
    """A new region of about this size, with the highest vertices, which most searches pass."""
    slots = (region.loaded & (region.cover != 0)).nonzero()[0]
    slots = slots[np.argsort(-region.cover[slots], kind="stable")]
    records = sum(region.counts(side, slots) for side in (OUT, IN, WITNESS))
    slots = slots[np.cumsum((records + 4) * 2 * ARC.itemsize) <= nbytes]
    smaller = Region()
    load_rows(smaller, slots[:0], rows_of(region, slots))
    return smaller
