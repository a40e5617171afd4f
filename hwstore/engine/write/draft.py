"""A graph with some changes made to it in memory, and nothing written yet."""

import math
from collections.abc import Collection, Iterable, Sequence
from operator import attrgetter

import numpy as np

from hwstore.base.network import DESTINATION, Edges
from hwstore.base.ruler import metres_of_lines
from hwstore.base.wording import shown
from hwstore.engine import arguments
from hwstore.engine.turns.arcs import links_of
from hwstore.engine.turns.nodes import Link
from hwstore.engine.write import measuring
from hwstore.engine.write.overlays import EdgeOverlay, NodeOverlay, Overlay, TurnOverlay
from hwstore.engine.write.zones import extend_zones
from hwstore.errors import InputError
from hwstore.results import Edge, Key
from hwstore.storage.connection import Connection
from hwstore.storage.rows import extracts
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import VERTICES, EdgeRecord, VertexRecord, ends_of
from hwstore.storage.rows.turns import Nodes, TurnKey, TurnRecord

_ROUTED = attrgetter("source", "target", "cost", "reverse_cost", "closed", "metres")


class Change:
    """One step of an edit. It names what it needs, so that a batch is fetched in a few statements."""

    def parts(self) -> Iterable["Change"]:
        """The changes that say what this one needs."""
        return (self,)

    def edge_keys(self) -> Iterable[Key]:
        return ()

    def vertex_keys(self) -> Iterable[Key]:
        return ()

    def ways(self) -> Iterable[int]:
        return ()

    def segments(self) -> Iterable[tuple[int, int]]:
        return ()

    def needs_edges_at(self, draft: "Draft") -> Iterable[int]:
        """Asked once the keys are fetched, and before any change of the batch is made."""
        return ()

    def needs_turns_at(self, draft: "Draft") -> Iterable[int]:
        return ()

    def apply(self, draft: "Draft") -> None:
        raise NotImplementedError


def columns_of(records: Sequence[EdgeRecord]) -> Edges:
    """A closed edge has no open direction."""
    ids = np.array([(each.id, each.source, each.target, each.kind) for each in records], np.int64)
    floats = np.array(
        [(*((-1, -1) if each.closed else (each.cost, each.reverse_cost)), each.metres) for each in records],
        float,
    )
    number, source, target, kinds = ids.reshape(-1, 4).T
    cost, reverse_cost, metres = floats.reshape(-1, 3).T
    names = [each.name for each in records]
    return Edges(number, source, target, cost, reverse_cost, names, metres=metres, kinds=kinds)


def _routing(edge: EdgeRecord | None) -> tuple[object, ...] | None:
    return edge and (_ROUTED(edge), edge.kind & DESTINATION)


class Draft:
    def __init__(self, connection: Connection, graph_row: GraphRow) -> None:
        # The row that the stored rows belong to, and the one that the changes are counted from.
        self.connection, self.base_row, self.graph_row = connection, graph_row, graph_row
        self.edges, self.vertices = EdgeOverlay(self), Overlay(VERTICES, "vertex", self)
        self.turns, self.nodes = TurnOverlay(self), NodeOverlay(self)
        self.played = 0
        # The edges whose line is new or has moved, since the draft was made or settled.
        self.redrawn: set[int] = set()
        self._unmeasured: set[int] = set()
        # What a refresh must not undo: the extract's edges that were taken out, and turns set or removed.
        self.withdrawn: list[EdgeRecord] = []
        self.edited_turns: set[TurnKey] = set()

    def play(self, changes: Sequence[Change]) -> None:
        """Make the changes that are new, after fetching all that they name at once."""
        fresh = changes[self.played :]
        parts = [part for change in fresh for part in change.parts()]
        self.edges.fetch(key for part in parts for key in part.edge_keys())
        self.vertices.fetch(key for part in parts for key in part.vertex_keys())
        self.edges.of_ways({way for part in parts for way in part.ways()})
        self.edges.along({pair for part in parts for pair in part.segments()})
        self.edges.at({vertex for part in parts for vertex in part.needs_edges_at(self)})
        self.turns.at({vertex for part in parts for vertex in part.needs_turns_at(self)})
        for change in fresh:
            change.apply(self)
            self.played += 1
        if self.graph_row.first_extra_node is not None:
            extend_zones(self.edges, [each for each in self._unmeasured if self.edges.stored[each] is None])
        self._measure()

    def read_edge(self, key: Key) -> Edge:
        self.edges.fetch([key])
        record = self.edges.require(key)
        self.vertices.fetch(record.ends)
        return record.public(*(self.vertices.require(end).name or end for end in record.ends))

    def put_vertex(self, vertex: VertexRecord) -> VertexRecord:
        if self.graph_row.geographic and vertex.x is not None:
            try:
                arguments.degrees(vertex.x, vertex.y)
            except InputError as error:
                raise InputError(f"Vertex {shown(vertex.name or vertex.id)}: {error}") from None
        old = self.vertices.current.get(vertex.id)
        self.vertices.put(vertex)
        if old is not None and old != vertex:
            self._unmeasured.update(edge.id for edge in self.edges.at([vertex.id])[vertex.id])
        return vertex

    def draw_edge(self, edge: EdgeRecord) -> None:
        """Put an edge that is new, or whose shape or metres may have changed."""
        self.edges.put(edge)
        self._unmeasured.add(edge.id)

    def remove_edge(self, edge: EdgeRecord) -> None:
        """Its turns go with it."""
        for turns in self.turns.at(edge.ends).values():
            for turn in turns:
                if edge.id in turn.path:
                    self.turns.remove(turn)
        self.withdraw(edge)
        self.edges.remove(edge)

    def withdraw(self, edge: EdgeRecord) -> None:
        if self.graph_row.profile and edge.is_of_extract:
            self.withdrawn.append(edge)

    def _measure(self) -> None:
        edges = self.edges.existing(self._unmeasured)
        self.redrawn |= self._unmeasured
        self._unmeasured = set()
        self.vertices.fetch(ends_of(edges))
        if edges := [edge for edge in edges if not edge.metres_given]:
            lines = measuring.lines_of_records(edges, self.vertices.current)
            lengths = metres_of_lines(lines, self.graph_row.geographic, self.graph_row.crs)
            for edge, metres in zip(edges, lengths.tolist(), strict=True):
                self.edges.put(edge._replace(metres=None if math.isnan(metres) else metres))

    def links_at(self, vertices: Collection[int]) -> dict[int, list[Link]]:
        found = self.edges.at(vertices)
        edges = columns_of([edge for each in found.values() for edge in each])
        links = iter(links_of(edges, np.arange(len(edges.id)), self.graph_row.directed))
        return {vertex: [next(links) for _ in each] for vertex, each in found.items()}

    def turns_at(self, vertices: Collection[int]) -> dict[int, list[TurnRecord]]:
        return self.turns.at(vertices)

    def nodes_at(self, vertices: Collection[int]) -> Nodes:
        return self.nodes.at(vertices)

    def counted_row(self) -> GraphRow:
        """The graph's row, with the counts that the changes lead to."""
        row, (gone, come) = self.graph_row, self.turns.differences()
        return row._replace(
            edge_count=row.edge_count + self.edges.growth(),
            turn_count=row.turn_count + len(come) - len(gone),
            named_vertices=row.named_vertices
            or any(each and each.name for each in self.vertices.current.values()),
            named_edges=row.named_edges or any(each and each.name for each in self.edges.current.values()),
        )

    def rerouted(self) -> list[int]:
        """The edges that differ in something that the hierarchy is made of."""
        edges = self.edges
        return [
            number
            for number in edges.changed()
            if number in edges.removed or _routing(edges.stored[number]) != _routing(edges.current[number])
        ]

    def rewired(self) -> set[int]:
        """The vertices at which an edge has come or gone."""
        added = (number for number in self.redrawn if not self.edges.stored[number])
        return ends_of(self.edges.versions(self.edges.removed.union(added)))

    def write(self) -> None:
        """Store the user's own rows."""
        self.vertices.write()
        self.edges.write()
        self.turns.write()
        extracts.put_removed_edges(self.connection, self.base_row, self.withdrawn)
        extracts.put_edited_turns(self.connection, self.base_row, self.edited_turns)

    def settle(self, graph_row: GraphRow) -> None:
        """Count further changes from here, though nothing was written."""
        self.graph_row, self.redrawn = graph_row, set()
        for overlay in (self.vertices, self.edges, self.turns, self.nodes):
            overlay.settle()
