"""The turns of a whole graph that is in memory."""

import itertools
import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

import numpy as np

from hwstore.base.arrays import Ids, as_ids, positions_in, ranges
from hwstore.base.network import DESTINATION, Edges, Turn
from hwstore.base.wording import listed
from hwstore.engine.turns import paths
from hwstore.engine.turns.arcs import links_of
from hwstore.engine.turns.nodes import Link
from hwstore.engine.turns.splitting import free_range, split
from hwstore.errors import InputError
from hwstore.results import Key
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.turns import Nodes, TurnKey, TurnRecord


def _rows_of(edges: Edges, turns: Sequence[Turn | TurnRecord]) -> dict[int, int]:
    """Where the turns' edges stand, of those that exist."""
    wanted = np.array(sorted({edge for turn in turns for edge in turn.path}), np.int64)
    rows = (positions_in(wanted, edges.id) >= 0).nonzero()[0] if len(wanted) else wanted
    return dict(zip(edges.id[rows].tolist(), rows.tolist(), strict=True))


def _ends(edges: Edges, rows: Iterable[int]) -> list[tuple[int, int]]:
    return [(int(edges.source[row]), int(edges.target[row])) for row in rows]


def resolved(edges: Edges, turns: Sequence[Turn]) -> list[TurnRecord]:
    """The turns of an input, with their junctions. Of two that are the same, the later stands."""
    row_of = _rows_of(edges, turns)
    costs: dict[TurnKey, float] = {}
    for number, (path, cost, at) in enumerate(turns):
        try:
            paths.check_length(path)
            if unknown := [edge for edge in path if edge not in row_of]:
                raise InputError(f"The turn [{listed(path)}] names edge {unknown[0]}, which does not exist.")
            rows = [row_of[edge] for edge in path]
            keys: list[Key] = [(edges.names and edges.names[row]) or int(edges.id[row]) for row in rows]
            if not 0 <= cost <= math.inf:
                raise InputError(f"The turn [{listed(keys)}] costs {cost:g}. Give a cost of at least 0.")
            if not (found := paths.walks(_ends(edges, rows), at)):
                raise paths.not_a_walk(keys, _ends(edges, rows), at)
        except InputError as error:
            raise InputError(f"Turn {number + 1:,} of {len(turns):,}: {error}") from None
        costs |= {(tuple(path), junctions): float(cost) for junctions in found}
    return [TurnRecord(*key, cost) for key, cost in costs.items()]


def dangling(edges: Edges, turns: Sequence[TurnRecord]) -> list[TurnRecord]:
    """The stored turns whose edges are gone, or no longer meet there."""
    row_of = _rows_of(edges, turns)
    return [
        turn
        for turn in turns
        if not all(edge in row_of for edge in turn.path)
        or turn.junctions not in paths.walks(_ends(edges, map(row_of.__getitem__, turn.path)), None)
    ]


class _WholeGraph:
    def __init__(self, edges: Edges, directed: bool, turns: Iterable[TurnRecord], nodes: Nodes) -> None:
        self._edges, self._directed, self._nodes = edges, directed, nodes
        ends = np.concatenate([edges.source, edges.target])
        self._order = ends.argsort(kind="stable")
        self._ends = ends[self._order]
        self.turns: defaultdict[int, list[TurnRecord]] = defaultdict(list)
        for turn in turns:
            for vertex in set(turn.junctions):
                self.turns[vertex].append(turn)

    def links_at(self, vertices: Collection[int]) -> dict[int, list[Link]]:
        ids = as_ids(vertices)
        starts = self._ends.searchsorted(ids)
        counts = self._ends.searchsorted(ids, "right") - starts
        rows = self._order[ranges(starts, counts)] % max(len(self._edges.id), 1)
        links = iter(links_of(self._edges, rows, self._directed))
        return {
            vertex: list(itertools.islice(links, count))
            for vertex, count in zip(ids.tolist(), counts.tolist(), strict=True)
        }

    def turns_at(self, vertices: Collection[int]) -> dict[int, list[TurnRecord]]:
        return {vertex: self.turns[vertex] for vertex in vertices if vertex in self.turns}

    def nodes_at(self, vertices: Collection[int]) -> Nodes:
        return {vertex: self._nodes[vertex] for vertex in vertices if vertex in self._nodes}


def split_all(
    graph_row: GraphRow, vertices: Ids, edges: Edges, turns: Sequence[TurnRecord], stored: Nodes | None = None
) -> tuple[GraphRow, Nodes]:
    """The graph's row with its counts, and the nodes of all split vertices, which keep to any stored."""
    candidates = {*(stored or ()), *(vertex for turn in turns for vertex in turn.junctions)}
    if edges.kinds is not None:
        is_destination = edges.kinds & DESTINATION != 0
        candidates.update(edges.source[is_destination].tolist(), edges.target[is_destination].tolist())
    if graph_row.u_turn_cost > 0:
        candidates.update(edges.source[edges.source == edges.target].tolist())
    graph_row = graph_row._replace(turn_count=len(turns), extra_node_count=0)
    if not candidates:
        return graph_row._replace(first_extra_node=None, next_extra_node=None), {}
    first = free_range(lambda low, high: bool(((vertices >= low) & (vertices < high)).any()))
    ids = itertools.count(first)
    around = _WholeGraph(edges, graph_row.directed, turns, stored or {})
    found = split(around, candidates, graph_row.u_turn_cost, ids.__next__)
    nodes = {vertex: each for vertex, each in found.items() if each}
    extra = sum(len(each) - 1 for each in nodes.values())
    graph_row = graph_row._replace(first_extra_node=first, next_extra_node=next(ids), extra_node_count=extra)
    return graph_row, nodes


def extra_ids(nodes: Nodes) -> Ids:
    """In order."""
    return as_ids(sorted(node.id for each in nodes.values() for node in each if node.id != node.vertex))
