"""One revision's road map, and the one loop that runs a kernel on it and loads what that missed."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from hwstore.base.arrays import Ids, Ints, distinct
from hwstore.base.attributes import Attributes
from hwstore.base.roads import Lines, Roads
from hwstore.base.tiles import EDGE_OF_GRID, unpacked
from hwstore.engine import arguments
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.loader import Loader
from hwstore.engine.read.source import Source
from hwstore.engine.turns.splitting import is_extra
from hwstore.hierarchy.rows import Shortcuts
from hwstore.roadmap import land, layout
from hwstore.roadmap.layout import APPETITE, KNOWS_INDEX, KNOWS_SPLITS, MISSED, NONE, UNLOADED
from hwstore.roadmap.loaded import LoadedMap
from hwstore.roadmap.turning import Weighting
from hwstore.storage import interruption
from hwstore.storage.rows.hierarchy_rows import ROWS_PER_STATEMENT

Result = TypeVar("Result")

# After so many rows of the map, other threads get their turn and the cache is trimmed.
ROWS_PER_TURN = 4096
# How many things one place may ask for in the first round. It doubles in each.
_FIRST_APPETITE, _VERTICES_AHEAD_PER_APPETITE = 8, 32
# A search that has loaded one node in this many takes the whole map, if that fits.
_LARGE_SEARCH = 8
# Without bends. A node has its shortcuts, and an edge its two arms and its entry in a tile.
_BYTES_PER_NODE, _BYTES_PER_EDGE = 125, 115
# A process that keeps asking takes all split vertices at once, if they are a small part of its budget.
_BYTES_PER_EXTRA_NODE, _SHARE_FOR_SPLITS = 400, 1 / 16
_NOTHING = np.zeros(0, np.int64)


def _change(roads: LoadedMap, put: Callable[..., object], *rows: object) -> None:
    """An interrupt or a lack of memory can strike in the middle, and then nobody must use this map again."""
    token, roads.token = roads.token, None
    put(*rows)
    roads.refresh()
    roads.token = token


class Resident:
    def __init__(self, cache: Cache, source: Source, avoided: Ids = _NOTHING) -> None:
        self._cache, self._source, self._load = cache, source, Loader(cache, source)
        self._graph_row = cache.graph_row
        self.weighting = Weighting(cache.graph_row.ticks_per_cost, cache.graph_row.u_turn_cost, avoided)

    def run(self, attempt: Callable[..., Result], *arguments: Any) -> Result:
        """Call attempt(roads, *arguments) under the cache's lock, until it misses nothing.

        Slots mean nothing outside this. Each attempt gets the same map, unless a later revision has taken it.
        """
        interruption.check()
        with self._cache.lock:
            roads = self._cache.roads
            roads.tally[MISSED], roads.tally[APPETITE] = 0, _FIRST_APPETITE
            result = attempt(roads, *arguments)
            if not roads.tally[MISSED]:
                return result
        appetite, searched = _FIRST_APPETITE, 0
        while True:
            with self._cache.loading() as cache:
                roads, loaded = roads if roads.token == self._graph_row.token else cache.roads, 0
                while loaded < ROWS_PER_TURN:
                    roads.tally[MISSED], roads.tally[APPETITE] = 0, appetite
                    result = attempt(roads, *arguments)
                    if not roads.tally[MISSED]:
                        return result
                    kinds, keys = roads.missed[: roads.tally[MISSED]].T.copy()
                    count = sum(
                        self._supply(roads, kind, distinct(keys[kinds == kind]))
                        for kind in distinct(kinds).tolist()
                    )
                    loaded += ROWS_PER_TURN if layout.PAUSE in kinds else count
                    searched += count * (layout.AROUND in kinds)
                    appetite = min(2 * appetite, ROWS_PER_STATEMENT)
            if searched * _LARGE_SEARCH > cache.node_count and roads is cache._roads:
                searched = -cache.node_count
                self.fill()

    def _call(self, roads: LoadedMap, kernel: Callable[..., Result], *arguments: Any) -> Result:
        return kernel(roads.arrays, self.weighting, *arguments)

    def call(self, kernel: Callable[..., Result], *arguments: Any) -> Result:
        """`run` for a kernel that takes the map's arrays and the weighting first."""
        return self.run(self._call, kernel, *arguments)

    def _supply(self, roads: LoadedMap, kind: int, keys: Ints) -> int:
        """Returns how many rows of the map that was."""
        source, appetite = self._source, int(roads.tally[APPETITE])
        match kind:
            case layout.EDGES:
                _change(roads, roads.put_edges, keys, source.roads(keys))
            case layout.TURNS:
                self._put_turns(roads, keys)
            case layout.ARMS:
                return self._put_arms(roads, keys)
            case layout.AROUND:
                ahead = min(3 * len(keys) + _VERTICES_AHEAD_PER_APPETITE * appetite, ROWS_PER_TURN)
                return self._put_arms(roads, source.around(self._vertices_of(roads, keys), len(keys) + ahead))
            case layout.SHORTCUTS:
                _change(roads, roads.put_shortcuts, keys, source.shortcuts(keys))
            case layout.INDEX:
                _change(roads, roads.put_index, source.tile_keys(), source.unlisted_edges())
            case layout.TILE:
                _change(roads, roads.put_tiles, keys, tiles := source.tiles(roads.tile_keys[keys]))
                return len(tiles.listing.edges) // 8
            case layout.UPWARD:
                self._load.require(keys)
            case layout.ABOVE:
                self._load.above(keys, 4 * len(keys) + _VERTICES_AHEAD_PER_APPETITE * appetite)
            case layout.FUNNEL:
                self._load.supply()
        # The funnel may be trimmed between turns, so its rows bring no turn's end nearer.
        return len(keys) * (kind < layout.UPWARD)

    def _put_turns(self, roads: LoadedMap, nodes: Ids) -> None:
        """Of the vertices that these nodes belong to."""
        are_few = (
            self._graph_row.extra_node_count * _BYTES_PER_EXTRA_NODE <= _SHARE_FOR_SPLITS * self._cache.budget
        )
        if (
            are_few
            and roads.node_slots.count > self._graph_row.extra_node_count
            and not roads.tally[KNOWS_SPLITS]
        ):
            _change(roads, roads.put_turns, nodes, self._source.all_nodes().values(), True)
            _change(roads, roads.nodes_for, nodes)
            return
        extra, found = is_extra(self._graph_row, nodes), {}
        if self._graph_row.has_splits:
            found = self._source.nodes_with(nodes[extra].tolist()) if extra.any() else {}
            found |= {} if extra.all() else self._source.nodes_at(nodes[~extra].tolist())
        _change(roads, roads.put_turns, nodes, found.values())

    def _vertices_of(self, roads: LoadedMap, nodes: Ids) -> Ids:
        _change(roads, roads.nodes_for, nodes)
        slots = roads.node_slots.find(nodes)
        if (is_unknown := roads.nodes["turn_state"][roads.nodes["vertex"][slots]] == UNLOADED).any():
            self._put_turns(roads, nodes[is_unknown])
        return distinct(roads.node_slots.ids[roads.nodes["vertex"][slots]])

    def _put_arms(self, roads: LoadedMap, nodes: Ids) -> int:
        vertices = self._vertices_of(roads, nodes)
        if len(vertices := vertices[~roads.nodes["has_arms"][roads.node_slots.find(vertices)]]):
            _change(roads, roads.put_arms, vertices, self._source.roads_at(vertices))
        return len(vertices) + 1

    def fits_whole(self) -> bool:
        cache = self._cache
        needed = cache.node_count * _BYTES_PER_NODE + self._graph_row.edge_count * _BYTES_PER_EDGE
        with cache.lock:
            return (
                cache.is_shared
                and needed <= cache.spare_bytes + cache.funnel.label_nbytes + cache.roads.nbytes
            )

    def fill(self, nodes: Ids | None = None) -> None:
        """Load the arms of all nodes, which the caller may have listed, if they fit."""
        if self.fits_whole():
            with self._cache.loading() as cache:
                _change(cache.roads, cache.roads.reserve, cache.node_count, self._graph_row.edge_count)
            self.load(layout.ARMS, np.sort(self._source.cover(0) if nodes is None else nodes))

    def load(self, kind: int, keys: Ints) -> None:
        """Ahead of need, for as long as the budget has room."""
        size = ROWS_PER_TURN // 16 if kind == layout.TILE else ROWS_PER_TURN
        for start in range(0, len(keys), size):
            with self._cache.loading() as cache:
                if not cache.spare_bytes + cache.funnel.label_nbytes:
                    return
                if len(lacking := cache.roads.lacking(kind, keys[start : start + size])):
                    self._supply(cache.roads, kind, lacking)

    def _slots(self, roads: LoadedMap, find: Callable[..., None], ids: Ids) -> Ints:
        find(roads.arrays, ids, slots := np.empty(len(ids), np.int64))
        return slots[:0] if roads.tally[MISSED] else slots

    def _in_turns(self, read: Callable[[LoadedMap, Ids], Result], ids: Ids) -> list[Result]:
        batches = np.array_split(np.ascontiguousarray(ids, np.int64), len(ids) // ROWS_PER_TURN + 1)
        return [self.run(read, batch) for batch in batches]

    def roads(self, edges: Ids) -> Roads:
        """A copy of each of these edges that the graph has, in their order."""

        def read(roads: LoadedMap, batch: Ids) -> Roads:
            slots = self._slots(roads, land.find_edges, batch)
            return roads.roads(slots[slots != NONE])

        return Roads.joined(self._in_turns(read, edges))

    def lines(self, edges: Ids) -> Lines:
        """Those of `roads`, for less."""

        def read(roads: LoadedMap, batch: Ids) -> Lines:
            slots = self._slots(roads, land.find_edges, batch)
            return roads.lines(roads.edges.take(slots[slots != NONE]))[0]

        return Lines(*map(np.concatenate, zip(*self._in_turns(read, edges), strict=True)))

    def roads_at(self, nodes: Ids) -> Roads:
        """The edges that begin or end at the vertices of these nodes, by ascending id."""

        def read(roads: LoadedMap, batch: Ids) -> Roads:
            return roads.roads(distinct(roads.edges_at(self._slots(roads, land.find_vertices, batch))))

        found = Roads.joined(self._in_turns(read, nodes))
        return found.take(np.unique(found.id, return_index=True)[1])

    def attributes(self, edges: Ids) -> list[Attributes]:
        """Raises UnknownEdgeError."""

        def read(roads: LoadedMap) -> list[Attributes]:
            if NONE in (listed := (slots := self._slots(roads, land.find_edges, edges)).tolist()):
                raise arguments.unknown("edge", int(edges[listed.index(NONE)]), self._graph_row.name)
            return [*map(roads.attributes.__getitem__, roads.edges["attributes"][slots].tolist())]

        return self.run(read)

    def shortcuts(self, nodes: Ids) -> Shortcuts:
        """A copy, for a scenario. What is loaded stays."""
        with self._cache.loading() as cache:
            if len(lacking := cache.roads.lacking(layout.SHORTCUTS, nodes)):
                self._supply(cache.roads, layout.SHORTCUTS, lacking)
            return Shortcuts(*cache.roads.shortcuts(cache.roads.node_slots.find(nodes)))

    def tile_keys(self) -> Ints:
        with self._cache.loading() as cache:
            if not cache.roads.tally[KNOWS_INDEX]:
                self._supply(cache.roads, layout.INDEX, _NOTHING)
            return cache.roads.tile_keys

    def edges_in_box(self, west: float, south: float, east: float, north: float) -> Ids:
        """The edges whose own box meets this one, and a scenario's new and moved ones. Some may not exist."""
        levels, rows, columns = unpacked(self.tile_keys())
        sides, is_near = self._graph_row.tile_size * 4.0**levels, np.ones(len(levels), bool)
        # An edge reaches at most one tile further north and east than its own.
        for places, low, high in ((columns, west, east), (rows, south, north)):
            is_near &= ((places * sides <= high) & ((places + 2) * sides >= low)) | (
                abs(places) == EDGE_OF_GRID
            )

        def read(roads: LoadedMap, tiles: Ints) -> Ids:
            if not roads.tally[KNOWS_INDEX]:
                self._supply(roads, layout.INDEX, _NOTHING)
            if len(lacking := roads.lacking(layout.TILE, tiles)):
                self._supply(roads, layout.TILE, lacking)
            entries = roads.listed_in(tiles)
            meets = (entries["west"] <= np.float64(east)) & (entries["east"] >= np.float64(west))
            meets &= (entries["south"] <= np.float64(north)) & (entries["north"] >= np.float64(south))
            return roads.edge_slots.ids[entries["edge"][meets]]

        near, found = np.append(is_near.nonzero()[0], len(levels)), []
        for batch in np.array_split(near, len(near) * 16 // ROWS_PER_TURN + 1):
            with self._cache.loading() as cache:
                found.append(read(cache.roads, batch))
        return distinct(*found)

    def any_coordinate(self) -> tuple[float, float] | None:
        """A point among the edges' lines, if there are any."""
        keys, source = self.tile_keys(), self._source
        middle = keys[len(keys) // 2 :][:1]
        corners = (
            source.tiles(middle).listing.boxes
            if len(keys)
            else source.roads(source.unlisted_edges()).lines.points
        )
        return (corners.item(0, 0), corners.item(0, 1)) if len(corners) else None
