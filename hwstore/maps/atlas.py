"""Which streets a live map shows: those in view, and of too many only the more important."""

from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Floats, Ids, Ints, distinct, positions_in, run_starts
from hwstore.base.directions import open_costs
from hwstore.base.roads import Roads
from hwstore.engine.read.reader import Reader
from hwstore.hierarchy.importance import reaches
from hwstore.storage.connection import Connection
from hwstore.storage.rows import geometry, graphs
from hwstore.storage.rows.geometry import Box
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.network import read_edges, read_vertex_ids

# A street's grade is the number of these ranks that it passes.
_GRADES = (0.66, 0.89)
# Where only the main roads are shown, these shares of them still get the lower grades.
_LOWER_SHARES = (0.35, 0.7)
_NEW_RANK = 0.8
_MOST_TOWNS, _LAND_CELLS = 60, 100


class Streets(NamedTuple):
    """One row of `roads` for each. Street k is the next counts[k] of `edges`, which lie on one line."""

    roads: Roads
    grades: Ints
    counts: Ints
    edges: Ids
    is_all: bool


class Atlas(NamedTuple):
    """It takes a read of the whole graph to make, so it is carried from revision to revision."""

    graph_row: GraphRow
    # In order, each with the share of all length that is less important.
    edges: Ids
    ranks: Floats
    # Those that are closed or new, and always shown.
    marked: Ids
    box: Box | None
    # A point of each cell of a coarse grid that has a vertex. It outlines what the main roads alone do not.
    land: Floats
    # The named vertices, if they are few.
    towns: list[tuple[str, float, float]]
    # About the cost from the middle of the network to its rim.
    radius: float

    @classmethod
    def of(cls, reader: Reader, earlier: "Atlas | None") -> "Atlas":
        graph_row = reader.graph_row
        if earlier and earlier.graph_row.token == graph_row.token:
            return earlier

        def read(connection: Connection) -> Atlas:
            changed = earlier and graphs.changes_since(connection, earlier.graph_row)[1]
            if earlier is None or changed is None or earlier.box is None:
                return cls._read(connection, graph_row)
            suspects = distinct(earlier.marked, changed.edges)
            new = suspects[positions_in(earlier.edges, suspects) < 0]
            marked = distinct(new, geometry.closed_edges(connection, graph_row, suspects))
            return earlier._replace(graph_row=graph_row, marked=marked)

        return reader.source.read(read)

    @classmethod
    def _read(cls, connection: Connection, graph_row: GraphRow) -> "Atlas":
        edges, vertices = read_edges(connection, graph_row), read_vertex_ids(connection, graph_row)
        costs = np.minimum(*open_costs(edges.cost, edges.reverse_cost, graph_row.directed))
        is_usable = costs < np.inf
        ends = (vertices.searchsorted(each[is_usable]) for each in (edges.source, edges.target))
        scores = np.zeros(len(costs))
        scores[is_usable] = reaches(next(ends), next(ends), costs[is_usable], len(vertices))
        radius = float(scores.max(initial=0))
        if edges.metres is not None:
            # A fast road matters more than a lane that happens to lie on the way.
            speeds = edges.metres / np.where(costs > 0, costs, np.nan)
            if (is_known := speeds > 0).any():
                scores[is_known] *= (speeds[is_known] / np.median(speeds[is_known])).clip(0.5, 3) ** 3
        # Twins score alike, and so rank alike.
        lengths = np.ones(len(costs)) if edges.metres is None else np.nan_to_num(edges.metres, nan=1) + 1e-9
        _, of_edge = np.unique(scores, return_inverse=True)
        shares = np.bincount(of_edge, lengths) / lengths.sum()
        ranks = (shares.cumsum() - shares)[of_edge]
        towns = geometry.named_vertices(connection, graph_row, _MOST_TOWNS + 1)
        closed, box = geometry.closed_edges(connection, graph_row), geometry.extent(connection, graph_row)
        land = geometry.inhabited(connection, graph_row, box, _LAND_CELLS) if box else np.zeros((0, 2))
        return cls(graph_row, edges.id, ranks, closed, box, land, towns * (len(towns) <= _MOST_TOWNS), radius)

    def _ranks_of(self, edges: Ids) -> Floats:
        rows, ranks = positions_in(self.edges, edges), np.full(len(edges), _NEW_RANK)
        ranks[rows >= 0] = self.ranks[rows[rows >= 0]]
        return ranks

    def streets(self, reader: Reader, box: Box, most: int) -> Streets:
        """Made of at most so many edges."""
        edges = reader.resident.edges_in_box(*box)
        if not (is_all := len(edges) <= most):
            worth = self._ranks_of(edges) + (positions_in(self.marked, edges) >= 0)
            edges = edges[worth.argpartition(-most)[-most:]]
        roads = reader.resident.roads(edges)
        roads = roads.take(roads.lines.counts.nonzero()[0])
        # Many graphs have an edge for each direction of a street.
        is_open = np.minimum(roads.forward, roads.backward) < np.inf
        ends = np.minimum(roads.source, roads.target), np.maximum(roads.source, roads.target)
        keys = (*ends, roads.lines.counts, np.nan_to_num(roads.metres).round(1), is_open)
        order = np.lexsort(keys[::-1])
        starts = run_starts(*(key[order] for key in keys)).nonzero()[0]
        shown = roads.take(order[starts])
        ranks = self._ranks_of(shown.id)
        floors = np.zeros(2) if is_all or not len(ranks) else np.quantile(ranks, _LOWER_SHARES)
        grades = np.maximum(_GRADES, floors).searchsorted(ranks)
        return Streets(shown, grades, np.diff(starts, append=len(order)), roads.id[order], is_all)
