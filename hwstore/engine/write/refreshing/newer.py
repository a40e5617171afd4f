"""The edges of the newer extract, as records that can be held against the stored ones."""

from collections import defaultdict
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from hwstore.base.network import Network
from hwstore.engine.write import pricing
from hwstore.storage.rows.records import EdgeRecord

# Stands for a point of a stored shape whose node is not known. No node has this id.
NO_NODE = -(2**63)
# OpenStreetMap's precision.
_STEPS_PER_DEGREE = 1e7


def directions(edge: EdgeRecord) -> tuple[bool, bool]:
    """Which it was made with."""
    forward, backward = pricing.prices(edge)
    return forward.original >= 0, backward.original >= 0


def turned(edge: EdgeRecord) -> EdgeRecord:
    """The same road, from its target to its source."""
    forward, backward = (
        each._replace(speeds=each.speeds and each.speeds[::-1]) for each in pricing.prices(edge)
    )
    shape = np.reshape(edge.shape or [], (-1, 2))[::-1].ravel().tolist()
    edge = edge._replace(source=edge.target, target=edge.source, shape=shape, osm_nodes=nodes_of(edge)[::-1])
    return pricing.priced(edge, backward, forward)


def nodes_of(edge: EdgeRecord) -> list[int]:
    return edge.osm_nodes or []


class NewerEdges:
    """Each is taken once. Its id is the extract's own, and means nothing in the graph."""

    def __init__(self, network: Network) -> None:
        edges = self._edges = network.edges
        assert edges.shapes is not None and edges.way_id is not None
        self._shapes, self._ways = edges.shapes, edges.way_id
        self._rows: defaultdict[tuple[int, ...], list[int]] = defaultdict(list)
        for row, key in enumerate(
            zip(self._ways.tolist(), edges.source.tolist(), edges.target.tolist(), strict=True)
        ):
            self._rows[key].append(row)

    def _record(self, row: int) -> EdgeRecord:
        edges, shapes = self._edges, self._shapes
        assert shapes.nodes is not None and edges.kinds is not None
        span = slice(*shapes.offsets[row : row + 2])
        return EdgeRecord(
            int(edges.id[row]),
            None,
            int(edges.source[row]),
            int(edges.target[row]),
            float(edges.cost[row]),
            float(edges.reverse_cost[row]),
            closed=False,
            way_id=int(self._ways[row]),
            kind=int(edges.kinds[row]),
            shape=shapes.points[span].ravel().tolist(),
            osm_nodes=shapes.nodes[span].tolist(),
            **{name: column[row] for name, column in edges.attributes.items()},
        )

    def take_same(self, old: EdgeRecord) -> EdgeRecord | None:
        """The one with the same way, nodes and directions, turned as the stored edge is."""
        for is_turned, ends in ((False, old.ends), (True, old.ends[::-1])):
            for row in (rows := self._rows.get((old.way_id or 0, *ends), [])):
                new = turned(self._record(row)) if is_turned else self._record(row)
                if new.osm_nodes == old.osm_nodes and directions(new) == directions(old):
                    rows.remove(row)
                    return new
        return None

    def rest(self) -> list[EdgeRecord]:
        return [self._record(row) for row in sorted(row for rows in self._rows.values() for row in rows)]

    @cached_property
    def _node_at(self) -> dict[tuple[int, ...], int]:
        assert self._shapes.nodes is not None
        return dict(zip(_spots(self._shapes.points), self._shapes.nodes.tolist(), strict=True))

    def with_nodes(self, old: EdgeRecord) -> EdgeRecord:
        """The first release kept only a shape's points. Those that have not moved tell their nodes."""
        if old.osm_nodes:
            return old
        inner = [self._node_at.get(spot, NO_NODE) for spot in _spots(old.shape or [])[1:-1]]
        return old._replace(osm_nodes=[old.source, *inner, old.target])


def _spots(points: ArrayLike) -> list[tuple[int, ...]]:
    steps = np.rint(np.reshape(points, (-1, 2)) * _STEPS_PER_DEGREE).astype(np.int64)
    return list(map(tuple, steps.tolist()))
