"""The tiles that a process has loaded, and the search that loads them."""

from typing import Self

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats, Ids, Ints, Records, distinct, enlarged, ranges, starts_of
from hwstore.base.kernel import unchecked
from hwstore.base.tiles import EDGE_OF_GRID, NOTHING, unpacked
from hwstore.engine.landing.approach import ANY_BEARING
from hwstore.engine.landing.nearest import INCOMPLETE, SPOT, search
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.roads import LoadedRoads
from hwstore.engine.read.source import Source
from hwstore.storage import interruption
from hwstore.storage.rows.graphs import Stale
from hwstore.storage.rows.hierarchy_rows import in_batches

# Between batches other threads get their turn, and the cache is trimmed.
_POINTS_PER_BATCH, _TILES_PER_BATCH = 256, 512
# How many tiles and edges a point may ask for in a round: at first, in a shared cache, and at most.
_FIRST_MISSES, _MOST_MISSES_WHEN_SHARED, _MOST_MISSES = 8, 256, 8192
_search = unchecked(search)


class LoadedTiles:
    """The part of a cache that holds the key of every tile, and the entries of some."""

    def __init__(self) -> None:
        # The graph's tile_revision that all this is of.
        self.revision = -1
        self._start(np.zeros(0, np.int64))

    def _start(self, keys: Ints) -> None:
        self.keys, self.spans = keys, np.full((len(keys), 2), -1)
        self.edges, self.boxes, self._count = NOTHING.edges, NOTHING.boxes, 0

    @property
    def nbytes(self) -> int:
        return self.keys.nbytes + self.spans.nbytes + self.edges.nbytes + self.boxes.nbytes

    def copy(self) -> Self:
        twin = type(self)()
        twin.revision, twin.keys, twin.spans, twin._count = (
            self.revision,
            self.keys,
            self.spans.copy(),
            self._count,
        )
        # Having no room left, the twin moves before it appends.
        twin.edges, twin.boxes = self.edges[: self._count], self.boxes[: self._count]
        return twin

    def evict(self, stale: Stale) -> None:
        """Most revisions leave the index alone, and `catch_up` notices the others."""

    def catch_up(self, revision: int, source: Source) -> None:
        if revision != self.revision:
            self._start(source.tile_keys())
            self.revision = revision

    def load(self, tiles: Ints, source: Source) -> None:
        for batch in in_batches(distinct(tiles)):
            keys, counts, listing = source.tiles(self.keys[batch])
            start, self._count = self._count, self._count + len(listing.edges)
            self.edges, self.boxes = enlarged(self.edges, self._count), enlarged(self.boxes, self._count)
            self.edges[start : self._count], self.boxes[start : self._count] = listing
            starts = start + starts_of(counts)
            self.spans[batch] = 0
            self.spans[self.keys.searchsorted(keys)] = np.column_stack([starts, starts + counts])


def _tiles_of(cache: Cache, source: Source) -> LoadedTiles:
    """The caller is in `loading`."""
    (tiles := cache.part(LoadedTiles)).catch_up(cache.graph_row.tile_revision, source)
    return tiles


def nearest_spots(cache: Cache, source: Source, asked: Floats, most: int) -> tuple[Ints, Records]:
    """For each row of `asked`, as `search` takes them: how many spots it has, and a row of SPOT."""
    graph_row, unlisted = cache.graph_row, source.unlisted_edges()
    if (
        (crs := graph_row.projected_crs)
        and (asked[:, 4] < ANY_BEARING).any()
        and projection.is_known_projection(crs)
    ):
        asked = asked.copy()
        asked[:, 3] = projection.grid_bearings(crs, asked[:, :2], asked[:, 3])
    counts, spots = np.full(len(asked), INCOMPLETE), np.empty((len(asked), most + 1), SPOT)

    def advance(tiles: LoadedTiles, roads: LoadedRoads, batch: slice, misses: int) -> tuple[Ints, Ids, bool]:
        scene = (graph_row.geographic, graph_row.tile_size, tiles.keys, tiles.spans, tiles.edges, tiles.boxes)
        loaded = (roads.slots.table, roads.slots.ids, roads.records, roads.points)
        return _search(*scene, *loaded, unlisted, asked[batch], misses, counts[batch], spots[batch])

    def load(tiles: LoadedTiles, roads: LoadedRoads, batch: slice, misses: int) -> bool:
        """Returns whether the search missed anything."""
        wanted_tiles, wanted_edges, _ = advance(tiles, roads, batch, misses)
        tiles.load(wanted_tiles, source)
        roads.load(wanted_edges, source)
        return len(wanted_tiles) + len(wanted_edges) > 0

    def land_by_loading(batch: slice) -> None:
        misses = _FIRST_MISSES
        with cache.loading():
            tiles = _tiles_of(cache, source)
            while misses <= _MOST_MISSES_WHEN_SHARED:
                if not load(tiles, cache.part(LoadedRoads), batch, misses):
                    return
                misses *= 2
            tiles, roads = tiles.copy(), LoadedRoads()
        # A search that reads this much, as for a bearing that few roads have, would hold up all others.
        while load(tiles, roads, batch, misses):
            interruption.check()
            misses = min(2 * misses, _MOST_MISSES)

    for start in range(0, len(asked), _POINTS_PER_BATCH):
        batch = slice(start, start + _POINTS_PER_BATCH)
        while True:
            interruption.check()
            with cache.lock:
                tiles, roads = cache.part(LoadedTiles), cache.part(LoadedRoads)
                if (
                    tiles.revision == graph_row.tile_revision
                    and advance(tiles, roads, batch, _FIRST_MISSES)[2]
                ):
                    break
            land_by_loading(batch)
            if INCOMPLETE not in counts[batch]:
                break
    return counts, spots[:, :most]


def edges_in_box(cache: Cache, source: Source, west: float, south: float, east: float, north: float) -> Ids:
    """The edges whose own box meets this one, and a scenario's new and moved ones. Some may not exist."""
    with cache.loading():
        keys = _tiles_of(cache, source).keys
    levels, rows, columns = unpacked(keys)
    sides, is_near = cache.graph_row.tile_size * 4.0**levels, np.ones(len(levels), bool)
    # An edge reaches at most one tile further north and east than its own.
    for places, low, high in ((columns, west, east), (rows, south, north)):
        is_near &= ((places * sides <= high) & ((places + 2) * sides >= low)) | (abs(places) == EDGE_OF_GRID)
    near, found = is_near.nonzero()[0], [source.unlisted_edges()]
    for start in range(0, len(near), _TILES_PER_BATCH):
        with cache.loading():
            tiles, batch = _tiles_of(cache, source), near[start : start + _TILES_PER_BATCH]
            tiles.load(batch[tiles.spans[batch, 0] < 0], source)
            starts, ends = tiles.spans[batch].T
            entries = ranges(starts, ends - starts)
            edges, boxes = tiles.edges[entries], tiles.boxes[entries]
        found.append(edges[((boxes[:, :2] <= (east, north)) & (boxes[:, 2:] >= (west, south))).all(axis=1)])
    return distinct(*found)


def any_coordinate(cache: Cache, source: Source) -> tuple[float, float] | None:
    """A point among the edges' lines, if there are any."""
    with cache.loading():
        tiles = _tiles_of(cache, source)
        middle = tiles.keys[len(tiles.keys) // 2 :][:1]
    corners = (
        source.tiles(middle).listing.boxes
        if len(middle)
        else source.roads(source.unlisted_edges()).lines.points
    )
    return (corners.item(0, 0), corners.item(0, 1)) if len(corners) else None
