"""The hierarchy as it is stored: one row per vertex, with the users' ids, held column by column."""

from typing import NamedTuple

from hwstore.errors import CorruptGraphError
from hwstore.hierarchy.arrays import Array, Ragged, sums_by_row
from hwstore.hierarchy.rule import MAX_LENGTH, MAX_LEVEL

# Columns that have one entry for each entry of another.
_LIST_OF = {
    **dict.fromkeys(("out_length", "out_zeros", "out_maxedge", "out_first", "out_last"), "out_head"),
    **dict.fromkeys(("in_length", "in_zeros", "in_first", "in_last"), "in_tail"),
    **dict.fromkeys(("witness_midpoint", "witness_end"), "witness_level"),
    "unpack_end": "out_head",
}
_LARGEST = {
    **dict.fromkeys(("out_length", "in_length"), MAX_LENGTH),
    **dict.fromkeys(("out_first", "out_last", "in_first", "in_last", "witness_level"), MAX_LEVEL),
}


class Rows(NamedTuple):
    """Whole rows. Each field is the column of hwstore.hierarchy_rows with that name."""

    vertex: Array
    midpoint_levels: Array
    top: Array
    upward_out: Array
    upward_in: Array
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


class UpwardRows(NamedTuple):
    """What the funnel needs of a row: the arcs of the vertex's top level."""

    vertex: Array
    top: Array
    out_head: Ragged
    out_length: Ragged
    in_tail: Ragged
    in_length: Ragged


def check_rows(rows: Rows | UpwardRows) -> None:
    """Refuse rows that would send a kernel out of its arrays or round in circles."""
    faulty = (rows.top < 0) | (rows.top > MAX_LEVEL)
    for name, column in rows._asdict().items():
        if name in _LIST_OF:
            mismatched = column.counts != getattr(rows, _LIST_OF[name]).counts
            faulty |= mismatched & (column.counts > 0) if name.endswith("_zeros") else mismatched
        if name in _LARGEST:
            outside = (column.values < 0) | (column.values > _LARGEST[name])
            if outside.any():
                faulty |= sums_by_row(column.counts, outside) > 0
    if faulty.any():
        raise CorruptGraphError(f"vertex {rows.vertex[faulty][0]}: its row of the hierarchy is malformed")
