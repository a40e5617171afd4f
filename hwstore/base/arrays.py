"""Small array tools that the other modules share."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ids = NDArray[np.int64]
# Counts, indices, slots and ticks.
Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Bytes = NDArray[np.uint8]
Int8s = NDArray[np.int8]
Int32s = NDArray[np.int32]
UInt32s = NDArray[np.uint32]
# Of a structured dtype, which a comment names.
Records = NDArray[np.void]
# Only for tools that work on any dtype.
Array = NDArray[Any]


class Ragged(NamedTuple):
    """One list per row: row k has counts[k] of the values, in order."""

    counts: Ints
    values: Array


def as_ids(values: Iterable[int]) -> Ids:
    return np.fromiter(values, np.int64)


def starts_of(counts: Ints) -> Ints:
    return counts.cumsum() - counts


def ranges(starts: Ints, counts: Ints) -> Ints:
    """The indices starts[k] .. starts[k] + counts[k] for each k in turn."""
    shifts = (starts - starts_of(counts)).repeat(counts)
    return shifts + np.arange(len(shifts))


def distinct(*parts: Array) -> Ids:
    """The sorted union. Sorting is several times faster here than `np.unique`'s hashing."""
    values = np.concatenate(parts, dtype=np.int64)
    values.sort()
    return values[run_starts(values)]


def run_starts(*keys: Array) -> Bools:
    """True where any key differs from the entry before."""
    starts = np.zeros(len(keys[0]), bool)
    starts[:1] = True
    for key in keys:
        starts[1:] |= key[1:] != key[:-1]
    return starts


def first_repeat(ids: Ids) -> tuple[int, int] | None:
    """The earliest index whose id occurred before, preceded by the index where it first did."""
    order = np.argsort(ids, kind="stable")
    repeats = order[1:][ids[order[1:]] == ids[order[:-1]]]
    if not len(repeats):
        return None
    second = int(repeats.min())
    return int(np.argmax(ids == ids[second])), second


def positions_in(ordered: Array, values: Array) -> Ints:
    """Where each value stands in a sorted array, or -1."""
    if not len(ordered):
        return np.full(len(values), -1)
    places = np.minimum(ordered.searchsorted(values), len(ordered) - 1)
    return np.where(ordered[places] == values, places, -1)


def joined(parts: Sequence[Records]) -> Records:
    """np.concatenate for records, which it would copy field by field."""
    return np.concatenate([part.view(np.uint8) for part in parts]).view(parts[0].dtype)


def enlarged(array: Array, length: int) -> Array:
    """The array itself if it holds `length` rows, else a zero-padded copy with room to spare."""
    if len(array) >= length:
        return array
    larger = np.zeros((max(length, len(array) * 3 // 2), *array.shape[1:]), array.dtype)
    larger[: len(array)].view(np.uint8)[...] = array.view(np.uint8)
    return larger
