"""The turns at a roundabout's nodes that go against its flow. The arcs here are those of `Pieces`."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from hwstore.base import ground
from hwstore.base.network import ROUNDABOUT, Edges
from hwstore.formats.osm.splitting import Pieces


def turns_against_the_flow(pieces: Pieces, edges: Edges) -> Iterator[tuple[int, ...]]:
    """For each such turn, the arcs that do it properly: the entry, all the way round, and the exit.

    An entry and an exit may share a node. The turn between them follows the flow only if the exit lies
    downstream of the entry. The ring's own direction tells that, on whichever side of the road people drive.
    """
    assert edges.kinds is not None
    is_open, tail = pieces.is_open, pieces.tail
    arcs = np.arange(len(tail))
    is_ring = (edges.kinds[pieces.edge - 1] & ROUNDABOUT != 0) & is_open & ~is_open[arcs ^ 1]
    onward: dict[int, list[int]] = defaultdict(list)
    arms: dict[int, list[int]] = defaultdict(list)
    for arc in np.flatnonzero(np.isin(tail, tail[is_ring]) & ~is_ring[arcs ^ 1]).tolist():
        (onward if is_ring[arc] else arms)[int(tail[arc])].append(arc)

    for node, sides in arms.items():
        pairs = [(one, other) for one, other in product(sides, sides) if is_open[one ^ 1] and is_open[other]]
        if not pairs or not (ring := _way_round(node, onward, pieces)):
            continue
        # Angles are clockwise from where the traffic comes, so those below `ahead` lie on its left.
        behind = _bearing(edges, ring[-1] ^ 1)
        angle = {arc: (_bearing(edges, arc) - behind) % 360 for arc in (*sides, ring[0])}
        ahead = angle[ring[0]]
        for entry, exit in pairs:
            if angle[exit] <= angle[entry] <= ahead or ahead <= angle[entry] <= angle[exit]:
                yield entry ^ 1, *ring, exit


def _way_round(node: int, onward: dict[int, list[int]], pieces: Pieces) -> tuple[int, ...]:
    """The fewest arcs of rings that lead back to a node. There are none if an extract's border cuts it."""
    ways: list[tuple[int, tuple[int, ...]]] = [(node, ())]
    seen = set()
    for vertex, way in ways:
        for arc in onward.get(vertex, ()):
            if (head := int(pieces.tail[arc ^ 1])) == node:
                return *way, arc
            if head not in seen:
                seen.add(head)
                ways.append((head, (*way, arc)))
    return ()


def _bearing(edges: Edges, arc: int) -> float:
    """Towards the arc's first point that lies elsewhere than its tail."""
    assert edges.shapes is not None
    start, stop = edges.shapes.offsets[arc // 2 : arc // 2 + 2]
    points = edges.shapes.points[start:stop][:: -1 if arc % 2 else 1]
    other = (points != points[0]).any(axis=1).argmax()
    return float(ground.bearings(points[:1], points[other : other + 1], True)[0])
