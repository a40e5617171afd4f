"""Which edges meet at a vertex. An edit that adds or removes an edge lists its ends as stale."""

import copy
from typing import Self

import numpy as np

from hwstore.base.arrays import Ids, Int32s, Ints, Records, distinct, enlarged, ranges
from hwstore.base.kernel import loop
from hwstore.base.roads import Roads
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.roads import LOADED, ROADS_PER_TURN, LoadedRoads, in_turns
from hwstore.engine.read.source import Source
from hwstore.hierarchy.slots import Slots, slot_of
from hwstore.storage.rows.graphs import Stale
from hwstore.storage.rows.hierarchy_rows import in_batches

_BYTES_PER_SLOT = 40


@loop
def _count_ways_out(
    table: Int32s, ids: Ids, spans: Ints, edges: Ids, road_table: Int32s, road_ids: Ids, roads: Records,
    vertices: Ids, counts: Ints,
) -> bool:  # fmt: skip
    """Returns whether all that it needed was loaded."""
    for index, vertex in enumerate(vertices):
        slot, counts[index] = slot_of(table, ids, vertex), 0
        if slot < 0 or not spans[slot, 0]:
            return False
        for entry in range(spans[slot, 0], spans[slot, 1]):
            road = slot_of(road_table, road_ids, edges[entry])
            if road < 0 or roads[road].state != LOADED:
                return False
            counts[index] += roads[road].source == vertex and roads[road].forward < np.inf
            counts[index] += roads[road].target == vertex and roads[road].backward < np.inf
    return True


class LoadedIncidence:
    """A part of a cache. A vertex has edges[spans[slot, 0]:spans[slot, 1]], or is unloaded if they are 0."""

    def __init__(self) -> None:
        self.slots = Slots()
        self.spans = np.zeros((len(self.slots.ids), 2), np.int64)
        self.edges, self._count = np.zeros(1, np.int64), 1

    @property
    def nbytes(self) -> int:
        return self.slots.count * _BYTES_PER_SLOT + self.edges.nbytes

    def copy(self) -> Self:
        twin = copy.copy(self)
        # Having no room left, the twin moves before it appends.
        twin.slots, twin.spans, twin.edges = self.slots.copy(), self.spans.copy(), self.edges[: self._count]
        return twin

    def evict(self, stale: Stale) -> None:
        self.spans[self.slots.find(stale.vertices)] = 0

    def load(self, vertices: Ids, source: Source, roads: LoadedRoads) -> Ids:
        """Bring in the edges at these vertices, and return them."""
        slots = self.slots.assign(vertices)
        self.spans = enlarged(self.spans, len(self.slots.ids))
        for batch in in_batches(distinct(vertices[self.spans[slots, 0] == 0])):
            found = source.roads_at(batch)
            roads.put(found)
            is_link = found.source != found.target
            ends = np.concatenate([found.source, found.target[is_link]])
            order = ends.argsort()
            start, self._count = self._count, self._count + len(ends)
            self.edges = enlarged(self.edges, self._count)
            self.edges[start : self._count] = np.concatenate([found.id, found.id[is_link]])[order]
            bounds = [ends[order].searchsorted(batch, side) for side in ("left", "right")]
            self.spans[self.slots.find(batch)] = start + np.column_stack(bounds)
        starts, stops = self.spans[slots].T
        edges = distinct(self.edges[ranges(starts, stops - starts)])
        roads.load(edges, source)
        return edges


class Incidence:
    def __init__(self, cache: Cache, source: Source) -> None:
        self._cache, self._source = cache, source

    def roads_at(self, vertices: Ids) -> Roads:
        """The edges that begin or end at these vertices, by ascending id."""
        if len(vertices) > ROADS_PER_TURN:
            repeated = in_turns(self.roads_at, vertices)
            return repeated.take(np.unique(repeated.id, return_index=True)[1])
        with self._cache.loading() as cache:
            loaded = cache.part(LoadedRoads)
            roads = loaded.gather(cache.part(LoadedIncidence).load(vertices, self._source, loaded))
        assert roads is not None, "an edge was removed, but its ends were not listed as stale"
        return roads

    def ways_out(self, vertices: Ids) -> Ints:
        """How many open directions of edges lead away from each vertex."""
        cache, counts = self._cache, np.empty(len(vertices), np.int64)

        def count() -> bool:
            known, roads = cache.part(LoadedIncidence), cache.part(LoadedRoads)
            lists = (known.slots.table, known.slots.ids, known.spans, known.edges)
            return _count_ways_out(
                *lists, roads.slots.table, roads.slots.ids, roads.records, vertices, counts
            )

        with cache.lock:
            if count():
                return counts
        with cache.loading():
            cache.part(LoadedIncidence).load(vertices, self._source, cache.part(LoadedRoads))
            is_counted = count()
        assert is_counted, "an edge was removed, but its ends were not listed as stale"
        return counts
