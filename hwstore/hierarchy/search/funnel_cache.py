"""The upward arcs and the labels that are in memory, laid out for the funnel."""

import copy
import functools
import itertools

import numpy as np

from hwstore.base.arrays import Bools, Ids, Ints, Ragged, Records, distinct, enlarged, ranges
from hwstore.base.kernel import loop
from hwstore.hierarchy.microns import UNKNOWN
from hwstore.hierarchy.rows import UpwardRows, check_rows
from hwstore.hierarchy.rule import MAX_LENGTH, MAX_LEVEL, Rule
from hwstore.hierarchy.search import labels
from hwstore.hierarchy.search.layout import (
    ABSENT,
    BACKWARD,
    FORWARD,
    HOP,
    NODE,
    UNLOADED,
    Funnel,
    Scratch,
    new_scratch,
)
from hwstore.hierarchy.slots import Slots

# Its id, its place in the table, its node and its distances, with their spare room.
BYTES_PER_SLOT = 90
BYTES_PER_ARC = HOP.itemsize + 8
_LABEL_BYTES_PER_NODE = 1400
_FEWEST_LABEL_ENTRIES, _MOST_LABEL_ENTRIES = 4096, 2**32 - 1
# A label pays for itself in about the larger number of visits. It is made sooner while labels last:
# edits that spoil many of them raise the patience, and making this many without such a loss halves it.
_LEAST_PATIENCE, _MOST_PATIENCE, _LASTING_LABELS = 8, 250, 2000
_NO_LEVEL = MAX_LEVEL + 1
# Making a label takes the square of its length. So where nodes need more entries than this on average,
# as a grid's do, labels cost more than they save, and the graph does without.
_LONGEST_LABELS, _LABELS_PER_STEP = 1024, 64


@loop
def _place(nodes: Records, arcs: Records, microns: Ints, used: int, slots: Ints, rows: UpwardRows) -> int:
    """Append rows whose neighbours are already slots, and return the new count of arcs."""
    for row, slot in enumerate(slots):
        node = nodes[slot]
        node.top, node.bounds[0], node.bounds[1] = rows.top[row], used, used + rows.out_head.counts[row]
        used = node.bounds[2] = used + rows.out_head.counts[row] + rows.in_tail.counts[row]
    sides = (
        (rows.out_head, rows.out_length, rows.out_microns),
        (rows.in_tail, rows.in_length, rows.in_microns),
    )
    for side, (heads, lengths, known) in enumerate(sides):
        given = measured = 0
        for row, slot in enumerate(slots):
            for index in range(nodes[slot].bounds[side], nodes[slot].bounds[side + 1]):
                arcs[index].head, arcs[index].length = heads.values[given], lengths.values[given]
                microns[index] = known.values[measured] if known.counts[row] else UNKNOWN
                given, measured = given + 1, measured + (known.counts[row] > 0)
    return used


@loop
def _compare(before: Records, after: Records, arcs: Records, microns: Ints, same: Bools) -> None:
    for row in range(len(same)):
        old, new = before[row].bounds, after[row].bounds
        shift = np.int64(new[0]) - np.int64(old[0])
        is_same = before[row].top == after[row].top and old[1] + shift == new[1] and old[2] + shift == new[2]
        for index in range(np.int64(old[0]), np.int64(old[2] if is_same else old[0])):
            arc, twin = arcs[index], arcs[index + shift]
            is_same &= arc.head == twin.head and arc.length == twin.length
            is_same &= microns[index] == microns[index + shift]
        same[row] = is_same


def _aligned_nodes(count: int) -> Records:
    memory = np.zeros((count + 1) * NODE.itemsize, np.uint8)
    start = -memory.ctypes.data % NODE.itemsize
    return memory[start : start + count * NODE.itemsize].view(NODE)


@functools.lru_cache(64)
def _reach(rule: Rule) -> Ints:
    radii = (rule.radius(level + 1) for level in range(MAX_LEVEL + 1))
    return np.array([min(total, 4 * MAX_LENGTH) for total in itertools.accumulate(radii)])


class FunnelCache:
    """Arcs and labels are only ever appended, so a copy shares them."""

    def __init__(self, rule: Rule, cover_sizes: list[int], label_bytes: int) -> None:
        self.slots = Slots()
        self._rule, self._cover_sizes, self._label_bytes = rule, cover_sizes, label_bytes
        # Each count takes in the entries that are no longer used.
        self._arc_count = self._unused_arcs = self._label_count = self._unused_labels = 0
        self._label_level = sum(size * _LABEL_BYTES_PER_NODE > label_bytes for size in cover_sizes)
        self._lasting = 0
        # Whether every node of the graph has a slot.
        self.knows_all = False
        self._watched = np.zeros(0, np.uint8)
        self.arrays = Funnel(
            table=self.slots.table,
            ids=self.slots.ids,
            nodes=np.zeros(0, NODE),
            arcs=np.zeros(0, HOP),
            microns=np.zeros(0, np.int64),
            labels=np.zeros(0, HOP),
            reach=_reach(rule),
            visits=self._watched,
            label_level=self._label_level,
            patience=_LEAST_PATIENCE,
        )
        self._fit_slots()

    @property
    def nbytes(self) -> int:
        return self.slots.count * BYTES_PER_SLOT + self._arc_count * BYTES_PER_ARC + self.label_nbytes

    @property
    def label_nbytes(self) -> int:
        return self.arrays.labels.nbytes

    def copy(self) -> "FunnelCache":
        twin, arrays = copy.copy(self), self.arrays
        twin.slots, twin._watched = self.slots.copy(), self._watched.copy()
        # Having no room left, the twin moves before it appends.
        twin.arrays = arrays._replace(
            arcs=arrays.arcs[: self._arc_count],
            microns=arrays.microns[: self._arc_count],
            labels=arrays.labels[: self._label_count],
        )
        twin._fit_slots()
        return twin

    def assign(self, nodes: Ids) -> Ints:
        slots = self.slots.assign(nodes)
        if self.slots.ids is not self.arrays.ids:
            self._fit_slots()
        return slots

    def assign_all(self, nodes: Ids) -> None:
        """These are all the graph's nodes."""
        self.slots.reserve(len(nodes) * 17 // 16)
        self.assign(nodes)
        self.knows_all = True

    def _fit_slots(self) -> None:
        capacity, known = len(self.slots.ids), len(self.arrays.nodes)
        nodes = _aligned_nodes(capacity)
        nodes[:known].view(np.uint8)[:] = self.arrays.nodes.view(np.uint8)
        nodes["top"][known:] = UNLOADED
        self._watched = enlarged(self._watched, capacity)
        self.arrays = self.arrays._replace(
            table=self.slots.table, ids=self.slots.ids, nodes=nodes, visits=np.zeros(capacity, np.uint8)
        )
        self.scratch = self.new_scratch()

    def new_scratch(self) -> Scratch:
        return new_scratch(len(self.arrays.nodes), len(self.arrays.arcs))

    def fits(self, scratch: Scratch) -> bool:
        own = self.scratch
        return scratch.distances.shape == own.distances.shape and scratch.heaps.shape == own.heaps.shape

    def tops(self, slots: Ints) -> Ints:
        return self.arrays.nodes["top"][slots]

    def load(self, asked: Ints, rows: UpwardRows) -> None:
        """Take in the rows fetched for some slots that are not loaded. A slot that got no row is no node."""
        slots, numbered = self._make_room(rows)
        nodes, arcs, microns = self.arrays[2:5]
        nodes["top"][asked] = ABSENT
        self._arc_count = _place(nodes, arcs, microns, self._arc_count, slots, numbered)

    def _make_room(self, rows: UpwardRows) -> tuple[Ints, UpwardRows]:
        check_rows(rows)
        slots = self.assign(rows.vertex)
        heads, tails = (
            Ragged(ends.counts, self.assign(ends.values)) for ends in (rows.out_head, rows.in_tail)
        )
        needed = self._arc_count + len(heads.values) + len(tails.values)
        if needed > len(self.arrays.arcs):
            arcs, microns = enlarged(self.arrays.arcs, needed), enlarged(self.arrays.microns, needed)
            self.arrays = self.arrays._replace(arcs=arcs, microns=microns)
            self.scratch = self.new_scratch()
        return slots, rows._replace(out_head=heads, in_tail=tails)

    def rows(self, slots: Ints) -> UpwardRows:
        """The rows of loaded slots."""
        bounds, columns = self.arrays.nodes["bounds"][slots].astype(np.int64), []
        for side in (FORWARD, BACKWARD):
            counts = bounds[:, side + 1] - bounds[:, side]
            indices = ranges(bounds[:, side], counts)
            arcs = self.arrays.arcs.take(indices)
            values = self.slots.ids[arcs["head"]], arcs["length"].copy(), self.arrays.microns[indices]
            columns += [Ragged(counts, each) for each in values]
        return UpwardRows(self.slots.ids[slots], self.tops(slots).astype(np.int64), *columns)

    def add_labels(self, slots: Ints, spare_bytes: int) -> bool:
        """Label some slots, highest first, in at most `spare_bytes` more. Returns whether more may follow."""
        slots = slots[np.argsort(-self.tops(slots), kind="stable")]
        most = min(self._label_bytes, self.label_nbytes + spare_bytes) // HOP.itemsize
        for start in range(0, len(slots), _LABELS_PER_STEP):
            some, before = slots[start : start + _LABELS_PER_STEP], self._label_count - self._unused_labels
            if not self._add_some_labels(some, most):
                return False
            if self._label_count - self._unused_labels - before > len(some) * _LONGEST_LABELS:
                self.fit_labels(0)
                self._label_level = _NO_LEVEL
                self.arrays = self.arrays._replace(label_level=_NO_LEVEL)
                return False
        return True

    def _add_some_labels(self, slots: Ints, most: int) -> bool:
        """Returns whether they fitted in `most` entries, with those already there."""
        self._lasting += len(slots)
        if self._lasting > _LASTING_LABELS:
            patience = max(self.arrays.patience // 2, _LEAST_PATIENCE)
            self.arrays, self._lasting = self.arrays._replace(patience=patience), 0
        while True:
            self._label_count, done = labels.add_labels(
                self.arrays, self.scratch, self._watched, slots, self._label_count
            )
            if not len(slots := slots[done:]):
                return True
            room = min(max(2 * (self._label_count - self._unused_labels), _FEWEST_LABEL_ENTRIES), most)
            room = min(max(room, len(self.arrays.labels)), _MOST_LABEL_ENTRIES)
            # Moving them all pays only if it frees a good part.
            if 8 * (room - len(self.arrays.labels) + self._unused_labels) <= room:
                self.arrays = self.arrays._replace(label_level=_NO_LEVEL)
                return False
            self.fit_labels(room * HOP.itemsize)

    def fit_labels(self, nbytes: int) -> None:
        """Move the labels to an array of this size. The lowest make way if need be."""
        into = np.empty(min(nbytes // HOP.itemsize, _MOST_LABEL_ENTRIES), HOP)
        self._label_count = labels.move_labels(self.arrays.nodes, self._by_height(), self.arrays.labels, into)
        self.arrays, self._unused_labels = self.arrays._replace(labels=into), 0

    def reserve_label_room(self, nodes: int, spare_bytes: int) -> None:
        """All at once, since growing by steps would hold the labels twice."""
        nbytes = min(self._label_bytes, self.label_nbytes + spare_bytes, 4 * nodes * _LABEL_BYTES_PER_NODE)
        if nbytes > self.label_nbytes:
            self.fit_labels(nbytes)

    def release_label_room(self) -> None:
        """What was never written takes no memory."""
        self.arrays = self.arrays._replace(labels=self.arrays.labels[: self._label_count])

    def _by_height(self, highest: int = MAX_LEVEL) -> Ints:
        """The watched slots up to a level, highest first."""
        slots = (self._watched - np.uint8(1) <= highest).nonzero()[0]
        return slots[np.argsort(~self._watched[slots], kind="stable")]

    def held(self, nodes: Ids, level: int) -> Ints:
        """The loaded slots that changes to these nodes' rows, up to a level, may concern."""
        slots = distinct(self.slots.find(nodes))
        return slots[(self.tops(slots) >= 0) & (self.tops(slots) <= level)]

    def evict(self, nodes: Ids, level: int, fresh: UpwardRows | None) -> Ints:
        """Follow a change to some rows, of which `fresh` has new versions. Returns the slots that differ."""
        self.scratch.state["missed"] = 0  # what an earlier search missed may no longer exist
        slots = self.assign(nodes) if self.knows_all else self.slots.find(nodes)
        changed = distinct(slots[self.tops(slots) <= level])
        if fresh is not None:
            renewed, numbered = self._make_room(fresh)
            before, after = self.arrays.nodes.take(renewed), np.zeros(len(renewed), NODE)
            arcs, microns, same = self.arrays.arcs, self.arrays.microns, np.empty(len(renewed), bool)
            _place(after, arcs, microns, self._arc_count, np.arange(len(renewed)), numbered)
            _compare(before, after, arcs, microns, same)
            changed = np.setdiff1d(changed, renewed[same], assume_unique=True)
        self._unload(changed)
        if fresh is not None:
            self.load(changed[:0], fresh.take((~same).nonzero()[0]))
        return changed

    def _unload(self, slots: Ints) -> None:
        nodes = self.arrays.nodes
        if highest := int(self._watched[slots].max(initial=0)):
            candidates = self._by_height(highest - 1)
            dropped = labels.drop_spoilt(nodes, self.arrays.arcs, self._watched, slots, candidates)
            if 4 * dropped > self._label_count - self._unused_labels:
                self.arrays.visits[:] = self._lasting = 0
                self.arrays = self.arrays._replace(patience=min(4 * self.arrays.patience, _MOST_PATIENCE))
            self._unused_labels += dropped
            self.arrays = self.arrays._replace(label_level=self._label_level)
        bounds = nodes["bounds"][slots[self.tops(slots) >= 0]]
        self._unused_arcs += int((bounds[:, 2] - bounds[:, 0]).sum())
        nodes["top"][slots] = UNLOADED
        if 4 * self._unused_arcs > self._arc_count:
            self._close_gaps()

    def _close_gaps(self) -> None:
        nodes = self.arrays.nodes
        slots = (nodes["top"] >= 0).nonzero()[0]
        bounds = nodes["bounds"][slots].astype(np.int64)
        counts = bounds[:, 2] - bounds[:, 0]
        kept = ranges(bounds[:, 0], counts)
        nodes["bounds"][slots] = bounds + (counts.cumsum() - bounds[:, 2])[:, None]
        self.arrays = self.arrays._replace(
            arcs=self.arrays.arcs.take(kept), microns=self.arrays.microns[kept]
        )
        self._arc_count, self._unused_arcs = len(kept), 0

    def shrunk(self, nbytes: int) -> "FunnelCache":
        """A new cache of at most this size, with the highest nodes, which most searches pass."""
        slots = (self.arrays.nodes["top"] >= 0).nonzero()[0]
        slots = slots[np.argsort(-self.tops(slots), kind="stable")]
        bounds = self.arrays.nodes["bounds"][slots].astype(np.int64)
        kept = np.cumsum((bounds[:, 2] - bounds[:, 0]) * BYTES_PER_ARC + 2 * BYTES_PER_SLOT) <= nbytes
        smaller = FunnelCache(self._rule, self._cover_sizes, self._label_bytes)
        smaller.load(slots[:0], self.rows(slots[kept]))
        return smaller
