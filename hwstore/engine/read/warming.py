"""Loading rows, labels and the router's kernels ahead of the first query."""

import ctypes
from contextlib import suppress

import numpy as np

from hwstore.base.arrays import Ids
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.lander import as_spots
from hwstore.engine.read.loader import Loader
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.resident import ROWS_PER_TURN
from hwstore.engine.read.router import Router
from hwstore.hierarchy.search.layout import UNREACHABLE
from hwstore.hierarchy.search.seeds import Seeds
from hwstore.results import Key
from hwstore.roadmap import layout
from hwstore.storage.rows import hierarchy_rows
from hwstore.storage.rows.graphs import Stale

# Generous sizes for a row of the upper levels.
_BYTES_PER_UPWARD_ROW, _BYTES_PER_SHORTCUTS = 800, 1024
_BYTES_BESIDE_THE_CACHE = 12 << 20
_REHEARSAL_BYTES = 16 << 20
_ENOUGH_TO_SWEEP = 400


def fill(reader: Reader) -> None:
    """From the top level down, as far as the budget goes: upward rows, the map if it fits, and labels."""
    cache, resident, load = reader.cache, reader.resident, Loader(reader.cache, reader.source)
    sizes, holds_all = reader.graph_row.cover_sizes, cache.has_room_for_all()
    if not cache.is_shared:
        return
    level = 0 if holds_all else sum(size * _BYTES_PER_UPWARD_ROW > cache.budget // 2 for size in sizes)
    nodes = reader.source.cover(level)
    with cache.loading():
        if holds_all:
            load.everything(nodes)
        else:
            load.upward(cache.funnel.assign(nodes))
    if holds_all and resident.fits_whole():
        resident.fill(nodes)
        resident.load(layout.SHORTCUTS, np.sort(nodes[: sum(sizes[1:2])]))
        resident.load(layout.TILE, np.arange(len(resident.tile_keys())))
    else:
        resident.load(layout.SHORTCUTS, nodes[: cache.budget // 16 // _BYTES_PER_SHORTCUTS])
    with cache.loading():
        cache.roads.shrink()
        # The kernels, and what the searches work in, count against the process too.
        room = max(cache.spare_bytes - _BYTES_BESIDE_THE_CACHE, min(cache.spare_bytes, cache.budget // 12))
        cache.funnel.reserve_label_room(len(nodes), room)
    for start in range(0, len(nodes), ROWS_PER_TURN):
        with cache.loading():
            if not cache.funnel.add_labels(cache.funnel.slots.find(nodes[start : start + ROWS_PER_TURN]), 0):
                break
    with cache.loading():
        cache.funnel.release_label_room()


def return_freed_memory() -> None:
    """glibc keeps what loading used for a while, which would count against the process."""
    with suppress(OSError, AttributeError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)


def rehearse(reader: Reader) -> list[tuple[Key, Key, Key, float]]:
    """Run the router's kernels. Returns the key, ends and cost of an edge for others to try, if any."""
    ids = reader.source.read(lambda connection: hierarchy_rows.some_edge(connection, reader.graph_row))
    for edge in reader.source.edges(ids):
        _rehearse_router(reader, np.array([edge.source, edge.target]))
        source, target = reader.names.keys([edge.source, edge.target])
        cost = min((each for each in (edge.cost, edge.reverse_cost) if 0 <= each < np.inf), default=0.0)
        return [(reader.names.keys([edge.id], "edge")[0], source, target, cost)]
    return []


def rehearse_search(reader: Reader, source: Key, target: Key) -> None:
    """A* runs only where a request makes the hierarchy's way dearer."""
    reader.resident.roads_at(reader.lander.vertices([source]))
    reader.connector.searched(as_spots(reader.lander.land([source, target])), np.zeros(0, np.int64))


def _rehearse_router(reader: Reader, ends: Ids) -> None:
    """On a cache of its own, which can go through an edit and a trimming without any loss."""
    cache = Cache(reader.graph_row, _REHEARSAL_BYTES)
    router, load, start = Router(cache, reader.source), Loader(cache, reader.source), Seeds.at(ends[:1])
    both = Seeds.at(ends)._replace(bounds=np.array([0, 2]))
    router.distance(*ends.tolist())
    router.distances(both, both)
    router.table(both, both)
    router.via_nodes(both, both, UNREACHABLE)
    router.matrix(start, Seeds.at(ends.repeat(_ENOUGH_TO_SWEEP)))
    with cache.loading():
        load.label(load.require(ends))
    later = cache.successor(reader.graph_row, Stale(ends, ends[:0], 64), reader.source.upward(ends[:0]))
    later.budget = 0
    later.trim()
