"""The edges that a process has loaded, with their lines and streets."""

import copy
import sys
from collections.abc import Callable
from typing import Self

import numpy as np

from hwstore.base.arrays import Floats, Ids, Int32s, Ints, Records, distinct, enlarged, starts_of
from hwstore.base.kernel import kernel
from hwstore.base.roads import Lines, Roads
from hwstore.engine import arguments
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.source import Source
from hwstore.hierarchy.slots import Slots, slot_of
from hwstore.storage.rows.graphs import Stale
from hwstore.storage.rows.hierarchy_rows import in_batches

UNLOADED, ABSENT, LOADED = range(3)
ROAD = np.dtype(
    [
        *((name, np.int64) for name in ("source", "target")),
        *((name, np.float64) for name in ("forward", "backward", "metres")),
        ("first_point", np.int64),
        ("point_count", np.int32),
        ("street", np.int32),
        ("kind", np.int16),
        ("state", np.int16),
    ],
    align=True,
)
_BYTES_PER_SLOT = ROAD.itemsize + 24
ROADS_PER_TURN = 4096
_BYTES_PER_STREET = 100


@kernel
def _gather(
    table: Int32s, ids: Ids, records: Records, points: Floats, edges: Ids
) -> tuple[bool, Ints, Floats, Floats]:
    """Whether all the edges are loaded, and then their integer columns, float columns and points."""
    integers, floats = np.empty((6, len(edges)), np.int64), np.empty((3, len(edges)))
    total = 0
    for index, edge in enumerate(edges):
        slot = slot_of(table, ids, edge)
        if slot < 0 or records[slot].state != LOADED:
            return False, integers, floats, np.empty((0, 2))
        road = records[slot]
        integers[0, index], integers[1, index], integers[2, index] = road.source, road.target, road.kind
        integers[3, index], integers[4, index] = road.street, road.point_count
        integers[5, index] = road.first_point
        floats[0, index], floats[1, index], floats[2, index] = road.forward, road.backward, road.metres
        total += road.point_count
    gathered, used = np.empty((total, 2)), 0
    for index in range(len(edges)):
        for point in range(integers[5, index], integers[5, index] + integers[4, index]):
            gathered[used, 0], gathered[used, 1] = points[point, 0], points[point, 1]
            used += 1
    return True, integers, floats, gathered


class LoadedRoads:
    """The part of a cache that holds edges. Points and streets are only ever appended."""

    def __init__(self) -> None:
        self.slots = Slots()
        self.records = np.zeros(len(self.slots.ids), ROAD)
        self.points, self._point_count = np.zeros((0, 2)), 0
        self._streets = np.full(1, None)
        self._street_numbers: dict[str | None, int] = {None: 0}
        self._street_bytes = 0

    @property
    def nbytes(self) -> int:
        return self.slots.count * _BYTES_PER_SLOT + self._point_count * 16 + self._street_bytes

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.slots, twin.records = self.slots.copy(), self.records.view(np.uint8).copy().view(ROAD)
        # Having no room left, the twin moves before it appends.
        twin.points, twin._streets = (
            self.points[: self._point_count],
            self._streets[: len(self._street_numbers)],
        )
        twin._street_numbers = self._street_numbers.copy()
        return twin

    def evict(self, stale: Stale) -> None:
        self.records["state"][self.slots.find(stale.edges)] = UNLOADED

    def gather(self, edges: Ids) -> Roads | None:
        """A copy of these edges, or None unless all are loaded."""
        found, integers, floats, points = _gather(
            self.slots.table, self.slots.ids, self.records, self.points, edges
        )
        if not found:
            return None
        streets, lines = self._streets[integers[3]], Lines(integers[4], points)
        return Roads(
            edges, integers[0], integers[1], floats[0], floats[1], floats[2], integers[2], streets, lines
        )

    def load(self, edges: Ids, source: Source) -> Ids:
        """Bring in whichever of these are missing. Returns those that the graph does not have."""
        slots = self._assign(edges)
        for batch in in_batches(distinct(edges[self.records["state"][slots] == UNLOADED])):
            roads = source.roads(batch)
            self.records["state"][self.slots.find(batch)] = ABSENT
            self.put(roads)
        return edges[self.records["state"][slots] == ABSENT]

    def _assign(self, edges: Ids) -> Ints:
        slots = self.slots.assign(edges)
        self.records = enlarged(self.records, len(self.slots.ids))
        return slots

    def put(self, roads: Roads) -> None:
        slots, start = self._assign(roads.id), self._point_count
        if (is_known := self.records["state"][slots] == LOADED).any():
            slots, roads = slots[~is_known], roads.take((~is_known).nonzero()[0])
        self._point_count += len(roads.lines.points)
        self.points = enlarged(self.points, self._point_count)
        self.points[start : self._point_count] = roads.lines.points
        for name in ("source", "target", "forward", "backward", "metres", "kind"):
            self.records[name][slots] = getattr(roads, name)
        self.records["first_point"][slots] = start + starts_of(roads.lines.counts)
        self.records["point_count"][slots] = roads.lines.counts
        self.records["street"][slots] = self._numbered(roads.street.tolist())
        self.records["state"][slots] = LOADED

    def _numbered(self, streets: list[str | None]) -> list[int]:
        numbers = self._street_numbers
        for street in set(streets).difference(numbers):
            if len(numbers) == len(self._streets):
                self._streets = np.concatenate([self._streets, np.full(len(numbers), None)])
            self._streets[len(numbers)] = street
            numbers[street] = len(numbers)
            self._street_bytes += _BYTES_PER_STREET + sys.getsizeof(street)
        return [numbers[street] for street in streets]


def in_turns(read: Callable[[Ids], Roads], ids: Ids) -> Roads:
    """So that a large read leaves the cache's lock to other threads now and then."""
    return Roads.joined([read(ids[at : at + ROADS_PER_TURN]) for at in range(0, len(ids), ROADS_PER_TURN)])


class RoadReader:
    def __init__(self, cache: Cache, source: Source) -> None:
        self._cache, self._source = cache, source

    def existing(self, edges: Ids) -> Roads:
        """An entry for each of these ids that the graph has."""
        if len(edges) > ROADS_PER_TURN:
            return in_turns(self.existing, edges)
        with self._cache.loading() as cache:
            loaded = cache.part(LoadedRoads)
            absent = loaded.load(edges, self._source)
            roads = loaded.gather(edges[np.isin(edges, absent, invert=True)] if len(absent) else edges)
        assert roads is not None
        return roads

    def get(self, edges: Ids) -> Roads:
        """An entry for each of these ids, in their order. Raises UnknownEdgeError."""
        cache, edges = self._cache, np.ascontiguousarray(edges, np.int64)
        with cache.lock:
            roads = cache.part(LoadedRoads).gather(edges)
        if roads is None:
            with cache.loading():
                loaded = cache.part(LoadedRoads)
                absent = loaded.load(edges, self._source)
                if (roads := loaded.gather(edges)) is None:
                    raise arguments.unknown("edge", int(absent[0]), cache.graph_row.name)
        return roads
