"""The part of a hierarchy that is in memory, with all levels of each loaded vertex."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Bools, Ids, Int32s, Ints, Records, UInt32s, distinct, enlarged
from hwstore.base.kernel import kernel, loop
from hwstore.hierarchy.arcs import ARC
from hwstore.hierarchy.ball import Level, Search, new_search, take_missed, widened
from hwstore.hierarchy.slots import Slots

# A vertex owns three lists of records: arcs out, arcs in (reversed), and the witnesses that start at it.
OUT, IN, WITNESS = range(3)
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_MOST_THREADS = 8
_SOURCES_PER_THREAD = 128
_PARTS_PER_THREAD = 4
BYTES_PER_SLOT = 130

# Brings the rows of these slots into memory.
Loader = Callable[[Ints], None]


@kernel
def _gather(spans: UInt32s, arcs: Records, slots: Ints, level: int) -> Records:
    most, count = np.int64(0), 0
    for slot in slots:
        most += np.int64(spans[slot, 1]) - np.int64(spans[slot, 0])
    found = np.empty(most, ARC)
    for slot in slots:
        for index in range(spans[slot, 0], spans[slot, 1]):
            if level < 0 or arcs[index].first <= level <= arcs[index].last:
                found[count] = arcs[index]
                count += 1
    return found[:count]


@loop
def _scatter(spans: UInt32s, arcs: Records, start: int, slots: Ints, records: Records, order: Ints) -> None:
    for slot in slots:
        spans[slot, 0] = spans[slot, 1] = 0
    for place, index in enumerate(order):
        arcs[start + place], tail = records[index], records[index].tail
        if spans[tail, 1] == 0:
            spans[tail, 0] = start + place
        spans[tail, 1] = start + place + 1


@loop
def _move_together(
    spans: UInt32s, slots: Ints, arcs: Records, via: Int32s, new_arcs: Records, new_via: Int32s, used: Ints
) -> None:
    for slot in slots:
        start = used[0]
        for index in range(spans[slot, 0], spans[slot, 1]):
            new_arcs[used[0]] = arcs[index]
            new_arcs[used[0]].via_start = used[1]
            used[0] += 1
            for place in range(arcs[index].via_start, arcs[index].via_start + arcs[index].via_count):
                new_via[used[1]] = via[place]
                used[1] += 1
        spans[slot, 0], spans[slot, 1] = start, used[0]


class State(NamedTuple):
    """All that makes some slots' rows what they are."""

    slots: Ints
    loaded: Bools
    cover: Ints
    midpoint: Ints
    spans: list[UInt32s]


class LoadedLevels:
    """Bit i of cover[slot] says that the vertex is in C[i], and of midpoint[slot] in C'[i].

    A loaded vertex that is in no cover does not exist. Records are only ever appended.
    """

    def __init__(self) -> None:
        self.slots = Slots()
        capacity = len(self.slots.ids)
        self.loaded = np.zeros(capacity, bool)
        self.cover = np.zeros(capacity, np.int64)
        self.midpoint = np.zeros(capacity, np.int64)
        self.spans = [np.zeros((capacity, 2), np.uint32) for _ in (OUT, IN, WITNESS)]
        self.arcs = np.zeros(0, ARC)
        self.arc_count = 0
        self.via = np.zeros(0, np.int32)
        self.via_count = 0
        self._searches: list[Search] = []
        self._journal: list[State] | None = None
        self.cores = CORES

    @property
    def nbytes(self) -> int:
        return self.slots.count * BYTES_PER_SLOT + self.arc_count * ARC.itemsize + self.via_count * 4

    def assign(self, vertices: Ids) -> Ints:
        slots = self.slots.assign(vertices)
        capacity = len(self.slots.ids)
        if capacity > len(self.loaded):
            self.loaded = enlarged(self.loaded, capacity)
            self.cover = enlarged(self.cover, capacity)
            self.midpoint = enlarged(self.midpoint, capacity)
            self.spans = [enlarged(spans, capacity) for spans in self.spans]
            self._searches = [widened(search, capacity) for search in self._searches]
        return slots

    def state_of(self, slots: Ints) -> State:
        spans = [each.take(slots, axis=0) for each in self.spans]
        return State(slots, self.loaded[slots], self.cover[slots], self.midpoint[slots], spans)

    def restore(self, state: State) -> None:
        slots = state.slots
        self.loaded[slots], self.cover[slots], self.midpoint[slots] = state[1:4]
        for spans, earlier in zip(self.spans, state.spans, strict=True):
            spans[slots] = earlier

    @property
    def is_noting(self) -> bool:
        return self._journal is not None

    def note(self, slots: Ints) -> None:
        """To be called before these slots' rows are altered."""
        if self._journal is not None and len(slots):
            self._journal.append(self.state_of(slots))

    @contextmanager
    def undoing(self) -> Iterator[None]:
        """Undo what the block alters, and keep what it loads. After an error the levels are of no use."""
        journal = self._journal = []
        yield
        self._journal = None
        for state in reversed(journal):
            self.restore(state)

    def compact(self, room: int) -> None:
        """Drop the records that are no longer any loaded row's, and leave room for this many more."""
        slots, used = self.loaded.nonzero()[0], np.zeros(2, np.int64)
        # Memory costs nothing until it is used.
        most_via = int(self.arcs["via_count"][: self.arc_count].sum())
        arcs, via = np.empty(self.arc_count + room, ARC), np.empty(most_via + room, np.int32)
        for spans in self.spans:
            _move_together(spans, slots, self.arcs, self.via, arcs, via, used)
            spans[~self.loaded] = 0
        self.arcs, self.via, (self.arc_count, self.via_count) = arcs, via, used.tolist()

    def evict(self, vertices: Ids) -> None:
        self.loaded[self.slots.find(vertices)] = False

    def require(self, slots: Ints, load: Loader) -> None:
        if np.count_nonzero(is_loaded := self.loaded[slots]) < len(slots):
            load(distinct(slots[~is_loaded]))

    def level(self, number: int, side: int = OUT) -> Level:
        return Level(number, self.spans[side], self.arcs, self.slots.ids, self.loaded)

    def members(self, slots: Ints, level: int) -> Ints:
        return slots[(self.cover[slots] >> level) & 1 != 0]

    def counts(self, side: int, slots: Ints) -> Ints:
        spans = self.spans[side][slots]
        return (spans[:, 1] - spans[:, 0]).astype(np.int64)

    def records(self, side: int, slots: Ints, level: int | None = None) -> Records:
        """A copy of these vertices' records, in the order of the vertices."""
        return _gather(self.spans[side], self.arcs, slots, -1 if level is None else level)

    def make_room(self, records: int) -> None:
        self.arcs = enlarged(self.arcs, self.arc_count + records)

    def replace(self, side: int, slots: Ints, records: Records) -> None:
        """Give some vertices new lists, from records in any order."""
        self.note(slots)
        order = ((records["tail"].astype(np.int64) << 8) - records["last"]).argsort(kind="stable")
        self.make_room(len(records))
        _scatter(self.spans[side], self.arcs, self.arc_count, slots, records, order)
        self.arc_count += len(records)

    def add_via(self, slots: Ints | Int32s) -> int:
        start = self.via_count
        self.via_count += len(slots)
        self.via = enlarged(self.via, self.via_count)
        self.via[start : self.via_count] = slots
        return start

    def search(self, thread: int = 0) -> Search:
        while len(self._searches) <= thread:
            self._searches.append(new_search(len(self.loaded)))
        return self._searches[thread]

    def forget_searches(self) -> None:
        self._searches = []

    def sweep(self, run: Callable[[Search, Ints], Any], sources: Ints, load: Loader) -> list[Any]:
        """Run a kernel over sources on all cores, loading what it misses, until each is done.

        The kernel returns a mask of the sources that it finished, and then its results for those.
        """
        results = []
        while True:
            threads = max(1, min(self.cores, _MOST_THREADS, len(sources) // _SOURCES_PER_THREAD))
            searches = [self.search(thread) for thread in range(threads)]
            outcomes = [run(searches[0], sources)] if threads == 1 else _on_threads(run, searches, sources)
            results += [outcome[1:] for outcome in outcomes]
            done = outcomes[0][0] if threads == 1 else np.concatenate([each[0] for each in outcomes])
            if np.count_nonzero(done) == len(done):
                return results
            sources = sources[~done]
            load(distinct(*map(take_missed, searches)))


def _on_threads(run: Callable[[Search, Ints], Any], searches: list[Search], sources: Ints) -> list[Any]:
    """The outcomes in the sources' order. Parts are small, so that no thread waits long for another."""
    count = min(len(searches) * _PARTS_PER_THREAD, len(sources) // _SOURCES_PER_THREAD)
    waiting, outcomes = deque(enumerate(np.array_split(sources, count))), [None] * count

    def work(search: Search) -> None:
        while True:
            try:
                number, part = waiting.popleft()
            except IndexError:
                return
            outcomes[number] = run(search, part)

    # A pool that outlived the call would not survive a fork.
    with ThreadPoolExecutor(len(searches) - 1) as pool:
        others = pool.map(work, searches[1:])
        work(searches[0])
        list(others)
    return outcomes


def all_loaded(slots: Ints) -> None:
    """The loader of levels that hold the whole graph."""
    raise AssertionError(f"slots {slots[:5]} of a whole graph are not loaded")


def top_levels(cover: Ints) -> Ints:
    """Covers are nested, so a vertex's top level is one less than the number it is in."""
    return np.bitwise_count(cover).astype(np.int64) - 1
