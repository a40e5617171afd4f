"""An edit's first round trip: the graph's lock, and with it the rows that a few changes will need."""

from collections.abc import Sequence

from hwstore.engine.write.draft import Change, Draft
from hwstore.engine.write.overlays import ids_and_names
from hwstore.storage.connection import Connection
from hwstore.storage.rows import graphs
from hwstore.storage.rows.records import EDGES, VERTICES, ends_of

# The server holds each end against all the others. For more changes, a round trip hardly counts.
_MOST_CHANGES = 32


class Opening:
    def __init__(self, name: str, timeout: float | None, changes: Sequence[Change]) -> None:
        self._name, self._timeout = name, timeout
        few = [part for each in changes for part in each.parts()] if len(changes) <= _MOST_CHANGES else []
        self._edges = ids_and_names((key for change in few for key in change.edge_keys()), "edge")
        self._vertices = ids_and_names((key for change in few for key in change.vertex_keys()), "vertex")
        self.is_asked = False
        self.may_be_followed = True

    def ask(self, connection: Connection) -> None:
        """Within a batch. The rest is for after it."""
        self.graph_row = graphs.ask_lock(connection, self._name, self._timeout)
        if any(self._vertices):
            self._found_vertices = VERTICES.ask(connection, self._name, *self._vertices)
        if any(self._edges):
            self._found_edges = EDGES.ask_among(connection, self._name, self._edges, self._vertices)
        self.is_asked = True

    def fill(self, draft: Draft) -> None:
        """Give a new draft the rows."""
        vertices = self._found_vertices() if any(self._vertices) else []
        draft.vertices.learn(vertices, *self._vertices)
        if any(self._edges):
            edges, self.may_be_followed = self._found_edges()
            draft.edges.learn(edges, *self._edges)
            draft.edges.joined_fully = ends_of(edges) | {vertex.id for vertex in vertices}
