"""The one heap: 4-ary, with decrease-key, ordered by (key, tie)."""

from typing import NamedTuple

import numpy as np

from hwstore._kernel import step
from hwstore.hierarchy.arrays import Array

_ITEM_BITS = 0xFFFFFFFF


class Heap(NamedTuple):
    """The caller keeps the size. A search that never lowers a key passes None for `places`."""

    entries: Array  # int64 (capacity, 2): a key, and a tie whose low 32 bits are the item
    places: Array  # int32 (items,): where a queued item stands


def new_heap(capacity: int) -> Heap:
    return Heap(np.empty((capacity, 2), np.int64), np.empty(capacity, np.int32))


@step
def _put(entries: Array, places: Array | None, place: int, key: int, tie: int) -> None:
    entries[place, 0] = key
    entries[place, 1] = tie
    if places is not None:
        places[tie & _ITEM_BITS] = place


@step
def _precedes(key: int, tie: int, other_key: int, other_tie: int) -> bool:
    return (key < other_key) | ((key == other_key) & (tie < other_tie))


@step
def lift(entries: Array, places: Array | None, place: int, item: int, key: int, tie_break: int) -> None:
    """Push an item (place is the size, which the caller then raises) or lower its key."""
    tie = (np.int64(tie_break) << 32) | item
    while place > 0:
        parent = (place - 1) >> 2
        if not _precedes(key, tie, entries[parent, 0], entries[parent, 1]):
            break
        _put(entries, places, place, entries[parent, 0], entries[parent, 1])
        place = parent
    _put(entries, places, place, key, tie)


@step
def pop(entries: Array, places: Array | None, size: int) -> int:
    """Take out the first item. `size` is what remains."""
    item = entries[0, 1] & _ITEM_BITS
    key, tie = entries[size, 0], entries[size, 1]
    place = 0
    while 4 * place + 1 < size:
        child = 4 * place + 1
        child_key, child_tie = entries[child, 0], entries[child, 1]
        for sibling in range(child + 1, min(child + 4, size)):
            earlier = _precedes(entries[sibling, 0], entries[sibling, 1], child_key, child_tie)
            child = sibling if earlier else child
            child_key = entries[sibling, 0] if earlier else child_key
            child_tie = entries[sibling, 1] if earlier else child_tie
        if not _precedes(child_key, child_tie, key, tie):
            break
        _put(entries, places, place, child_key, child_tie)
        place = child
    _put(entries, places, place, key, tie)
    return item
