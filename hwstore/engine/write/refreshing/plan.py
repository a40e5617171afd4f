"""All that a refresh changes, worked out before anything is."""

from collections.abc import Callable, Collection

import numpy as np

from hwstore.base import ground
from hwstore.base.network import Network
from hwstore.engine.turns import whole
from hwstore.engine.write.draft import Change, Draft
from hwstore.engine.write.refreshing.edges import EdgePlan
from hwstore.engine.write.refreshing.turns import TurnPlan
from hwstore.engine.write.zones import extend_zones
from hwstore.errors import InputError
from hwstore.storage.connection import Connection
from hwstore.storage.rows import extracts, turns
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EDGES, VERTICES, VertexRecord

# A user's vertex with the id of a new junction is that junction, if it is no farther from it.
_SAME_JUNCTION_METRES = 100


class Plan(Change):
    def __init__(self, connection: Connection, graph_row: GraphRow, network: Network) -> None:
        self.network, self._name = network, graph_row.name
        removed = extracts.removed_edges(connection, graph_row)
        edited = extracts.edited_turns(connection, graph_row)
        self.edges = EdgePlan(
            network, EDGES.each(connection, graph_row), removed, graph_row.last_extract_edge
        )
        stored = list(turns.count_turn_rows(connection, graph_row))
        self.turns = TurnPlan(self.edges, whole.resolved(network.edges, network.turns), stored, edited)
        self.pins_before = self.edges.pins_before.union(*(junctions for _, junctions in edited))
        self.pins_after = self.edges.pins_after.union(*(junctions for _, junctions in self.turns.edited))
        # None is a vertex that goes.
        self._vertices: dict[int, VertexRecord | None] = {}
        self._plan_vertices(connection, graph_row)
        self.pins_before.intersection_update(self.edges.drawn_at)

    def _plan_vertices(self, connection: Connection, graph_row: GraphRow) -> None:
        own, drawn_at = self.network.vertices, self.edges.drawn_at
        positions = dict(zip(own.id.tolist(), zip(own.x.tolist(), own.y.tolist(), strict=True), strict=True))
        needed = {end for ends in self.edges.ends.values() for end in ends}
        for vertex in VERTICES.each(connection, graph_row):
            number, position = vertex.id, positions.pop(vertex.id, None)
            if number in drawn_at and drawn_at[number] != vertex[2:]:  # a user has moved it
                self.pins_before.add(number)
                self.pins_after.add(number)
            elif number not in drawn_at and position and vertex.x is not None:
                self._refuse_namesake(vertex, position)
            elif position and position != vertex[2:]:
                self._vertices[number] = VertexRecord(number, vertex.name, *position)
            if number in drawn_at and position is None and number not in needed:
                self._vertices[number] = None
        for number in needed.intersection(positions):
            self._vertices[number] = VertexRecord(number, None, *positions[number])

    def _refuse_namesake(self, vertex: VertexRecord, position: tuple[float, float]) -> None:
        metres = ground.lengths(np.array([vertex[2:]]), np.array([position]))[0]
        if metres > _SAME_JUNCTION_METRES:
            raise InputError(
                f"The extract has a junction {vertex.id}, but {metres:,.0f} m from the vertex that was "
                f"added to graph {self._name!r} with this id. Move that vertex there, or give it a name."
            )

    def apply(self, draft: Draft) -> None:
        before, after = self.edges.before, self.edges.after
        draft.edges.take(before.values())
        draft.edges.fetch(after)
        draft.vertices.fetch(self._vertices)
        draft.edges.at([number for number in self._vertices if draft.vertices.stored[number]])
        draft.turns.at({turn.junctions[0] for turn in self.turns.gone | self.turns.come})
        for vertex in filter(None, self._vertices.values()):
            draft.put_vertex(vertex)
        for number, old in before.items():
            new = after.get(number)
            if new is None or new.ends != old.ends:
                draft.edges.remove(old)
        for number, new in after.items():
            is_drawn_so = (kept := draft.edges.current[number]) and kept.shape == new.shape
            (draft.edges.put if is_drawn_so else draft.draw_edge)(new)
        if after:  # a street that leads to a user's road may now be for destination traffic
            draft.edges.take(self.edges.users_edges.values())
            extend_zones(draft.edges, self.edges.users_edges)
        for number in (number for number, vertex in self._vertices.items() if vertex is None):
            draft.vertices.remove(draft.vertices.require(number))
        for turn in self.turns.gone:
            draft.turns.remove(turn)
        for turn in self.turns.come:
            draft.turns.put(turn)


def planned(
    connection: Connection, graph_row: GraphRow, network_with: Callable[[Collection[int]], Network]
) -> Plan:
    """A junction that the extract has given up stays for as long as something of a user's ends at it.

    So no closure or cost has to be spread over a longer edge, and no road or turn comes loose.
    """
    plan = Plan(connection, graph_row, network := network_with(()))
    assert network.edges.shapes is not None and network.edges.shapes.nodes is not None
    inner = np.setdiff1d(network.edges.shapes.nodes, network.vertices.id)
    kept, tried = set(np.intersect1d(inner, np.fromiter(plan.pins_before, np.int64)).tolist()), set[int]()
    while kept != tried:
        plan = Plan(connection, graph_row, network_with(kept))
        kept, tried = kept & plan.pins_after, kept
    return plan
