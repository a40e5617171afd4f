"""The arrays that searches work on: those that all threads read, and each thread's own."""

import math
import mmap
from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Bytes, Ids, Int32s, Ints, Records, UInt32s
from hwstore.hierarchy.heap import ENTRY

FORWARD, BACKWARD, NO_SIDE = 0, 1, -1
# Results that are no distance.
UNREACHABLE, INCOMPLETE = (1 << 62) - 1, -1
# Top levels that are no level.
ABSENT, UNLOADED = -1, -2

# An upward arc, or an entry of a label. Packed, since reading them is most of a search's time.
HOP = np.dtype([("length", np.int64), ("head", np.uint32)])
# Half a cache line. Arcs of side s are arcs[bounds[s]:bounds[s + 1]], and its label, if it has one, is
# labels[label[s]:label[2 + s]].
NODE = np.dtype([("bounds", np.uint32, 3), ("label", np.uint32, 4), ("top", np.int32)])
# A node on a search's tree of shortest ways. `parent` is another step, or for a seed -1 - its entry.
STEP = np.dtype([(name, np.int64) for name in ("slot", "length", "microns", "parent")])
_STATE = np.dtype(
    [
        # With a `meeting_side`, the two searches meet somewhere in that label of the slot `meeting`.
        *((name, np.int64) for name in ("touched", "missed", "wanted", "meeting", "meeting_side")),
        # For each side. `applied` counts the labels that were spread. `slack` is the largest seed's offset.
        *((name, np.int64, 2) for name in ("entrances", "applied", "slack")),
    ]
)
_MOST_WANTED = 1024


class Funnel(NamedTuple):
    """The loaded upward arcs. A search changes nothing here but `visits`, where a lost count is harmless."""

    table: Int32s  # with ids, the slots
    ids: Ids
    nodes: Records  # NODE (slots,)
    arcs: Records  # HOP
    microns: Ints  # of each arc
    labels: Records  # HOP
    reach: Ints  # (levels,): r(1) + ... + r(l + 1)
    visits: Bytes  # (slots,): how often searches have lacked the node's label
    label_level: int  # lower nodes ask for no label
    patience: int  # the visits after which a node asks for one


class Scratch(NamedTuple):
    """One search at a time. Between searches every distance is UNREACHABLE."""

    state: Records  # _STATE (1,)
    distances: Ints  # (slots, 2)
    touched: UInt32s  # the slots that seeds and arcs gave a distance, perhaps once for each side
    heaps: Records  # ENTRY (2, arcs + slots)
    entrances: Records  # HOP (2, slots): the labelled nodes that each side reached, nearest first
    steps: Records  # STEP (slots,)
    missed: Ints  # unloaded slots that searches met, perhaps repeated
    wanted: Ints  # slots that deserve labels


def _untouched(kind: Any, *shape: int) -> Any:
    """np.empty would give a large array huge pages or used ones, which take memory though unwritten."""
    size = np.dtype(kind).itemsize * math.prod(shape)
    if size < 1 << 20 or not hasattr(mmap, "MAP_PRIVATE"):
        return np.empty(shape, kind)
    return np.frombuffer(mmap.mmap(-1, size, mmap.MAP_PRIVATE), kind).reshape(shape)


def new_scratch(slots: int, arcs: int) -> Scratch:
    """But for the distances, a search uses only the start of each array, and the rest takes no memory."""
    return Scratch(
        state=np.zeros(1, _STATE),
        distances=np.full((slots, 2), UNREACHABLE),
        touched=_untouched(np.uint32, 2 * slots + 1),
        heaps=_untouched(ENTRY, 2, arcs + slots + 2),
        entrances=_untouched(HOP, 2, slots),
        steps=_untouched(STEP, slots),
        missed=_untouched(np.int64, 2 * slots),
        wanted=np.empty(_MOST_WANTED, np.int64),
    )


def take(scratch: Scratch, name: str) -> Ints:
    """Empty the list `missed` or `wanted`."""
    slots = getattr(scratch, name)[: scratch.state[name][0]].copy()
    scratch.state[name] = 0
    return slots
