"""From a path of shortcuts to the user's edges."""

import numpy as np

from hwstore._kernel import kernel, loop
from hwstore.errors import CorruptGraphError
from hwstore.hierarchy.arrays import Array, with_room
from hwstore.hierarchy.ball import Level, Search, find_arc, miss, take_missed
from hwstore.hierarchy.region import Loader, Region

_BROKEN, _FULL = -1, -2


@loop
def _walk(graph: Level, search: Search, via: Array, tail: int, stack: Array, depth: int, path: Array) -> int:
    """Follow a stack of (head, level) from the tail, writing (head id, edge, length) per edge."""
    count = 0
    while depth > 0:
        depth -= 1
        head, level = stack[depth] >> 8, stack[depth] & 0xFF
        if not graph.loaded[tail]:
            miss(search, tail)
            tail = head
            continue
        index = find_arc(graph, tail, head, level)
        if index < 0:
            return _BROKEN
        arc = graph.arcs[index]
        if count == len(path) or depth + arc.via_count >= len(stack):
            return _FULL
        if arc.first == 0:
            path[count, 0], path[count, 1], path[count, 2] = graph.ids[head], arc.edge, arc.length
            count += 1
            tail = head
            continue
        stack[depth] = (head << 8) | (arc.first - 1)
        for place in range(arc.via_count):
            stack[depth + arc.via_count - place] = (np.int64(via[arc.via_start + place]) << 8) | (
                arc.first - 1
            )
        depth += arc.via_count + 1
    return count


@kernel
def _unpack(graph: Level, search: Search, via: Array, slots: Array, tops: Array) -> tuple[bool, int, Array]:
    """Returns whether the pointers held, the number of zero-length edges, and the path."""
    stack = np.empty(len(slots) + 2048, np.int64)
    while True:
        for hop in range(1, len(slots)):
            stack[len(slots) - 1 - hop] = (slots[hop] << 8) | min(tops[hop - 1], tops[hop])
        path = np.empty((len(stack), 3), np.int64)
        count = _walk(graph, search, via, slots[0], stack, len(slots) - 1, path)
        if count != _FULL:
            zeros = 0
            for hop in range(count):
                zeros += path[hop, 2] == 0
            return count != _BROKEN, zeros, path[: max(count, 0)]
        stack = with_room(stack, 2 * len(stack))


def unpack(region: Region, ids: Array, tops: Array, load: Loader) -> tuple[list[int], list[int]]:
    """The vertices and edges of a path that the funnel found."""
    slots = region.assign(ids)
    while True:
        search = region.search()
        sound, zeros, path = _unpack(region.level(0), search, region.via, slots, tops)
        missed = take_missed(search)
        if not sound:
            raise CorruptGraphError(
                f"an unpack pointer between vertices {ids[0]} and {ids[-1]} leads nowhere"
            )
        if not len(missed):
            break
        load(missed)
    vertices, edges = [int(ids[0]), *path[:, 0].tolist()], path[:, 1].tolist()
    return _without_cycles(vertices, edges) if zeros > 1 else (vertices, edges)


def _without_cycles(vertices: list[int], edges: list[int]) -> tuple[list[int], list[int]]:
    """The funnel compares ticks alone, so its path may go round a cycle that costs nothing."""
    last_visit = {vertex: place for place, vertex in enumerate(vertices)}
    places = [last_visit[vertices[0]]]
    while places[-1] < len(edges):
        places.append(last_visit[vertices[places[-1] + 1]])
    return [vertices[place] for place in places], [edges[place] for place in places[:-1]]
