"""Where a reader's rows come from. A scenario puts rows of its own in front of the stored ones."""

from collections.abc import Callable, Collection
from functools import partial
from typing import Any, TypeVar

from hwstore.base.arrays import Ids, Ints
from hwstore.base.roads import Roads
from hwstore.base.tiles import NOTHING, Tiles
from hwstore.hierarchy.rows import Shortcuts, UpwardRows
from hwstore.storage.connection import Connection
from hwstore.storage.rows import graphs, hierarchy_rows, nearest, roads, tiles, turns
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EDGES, VERTICES, EdgeRecord, VertexRecord
from hwstore.storage.rows.turns import Nodes

Result = TypeVar("Result")
# Runs a read on the connection that the rows come from.
RunRead = Callable[[Callable[[Connection], Any]], Any]


class Source:
    """The stored rows of one revision. Raises RevisionMoved if its connection no longer sees that one."""

    def __init__(self, graph_row: GraphRow, run: RunRead) -> None:
        self.graph_row, self._run = graph_row, run

    def read(self, action: Callable[[Connection], Result]) -> Result:
        """Any read, with the proof that it saw this revision."""

        def proven(connection: Connection) -> Result:
            result = action(connection)
            if graphs.read_token(connection, self.graph_row.name) != self.graph_row.token:
                raise hierarchy_rows.RevisionMoved
            return result

        return self._run(proven)

    def upward(self, nodes: Ids) -> UpwardRows:
        return self._run(partial(hierarchy_rows.fetch_upward, graph_row=self.graph_row, vertices=nodes))

    def cover(self, level: int) -> Ids:
        """The stored nodes of one level, the highest first. Only the shared cache asks for it."""
        return self.read(lambda connection: hierarchy_rows.read_cover(connection, self.graph_row, level))

    def shortcuts(self, nodes: Ids) -> Shortcuts:
        return self._run(partial(hierarchy_rows.fetch_shortcuts, graph_row=self.graph_row, vertices=nodes))

    def roads(self, edges: Ids) -> Roads:
        """Those of the edges that exist, in any order."""
        return self._run(partial(roads.fetch, graph_row=self.graph_row, edges=edges))

    def roads_at(self, vertices: Ids) -> Roads:
        """The edges that begin or end at these vertices, each once."""
        return self._run(partial(roads.fetch_at, graph_row=self.graph_row, vertices=vertices))

    def around(self, vertices: Ids, most: int) -> Ids:
        return self._run(partial(roads.around, graph_row=self.graph_row, vertices=vertices, most=most))

    def tile_keys(self) -> Ints:
        return self._run(partial(tiles.fetch_keys, graph_row=self.graph_row))

    def tiles(self, keys: Ints) -> Tiles:
        return self._run(partial(tiles.fetch, graph_row=self.graph_row, keys=keys))

    def unlisted_edges(self) -> Ids:
        """Those that the tiles do not list where they lie, as a scenario's added and moved ones.

        Landing tries them all, and judges every edge by what `roads` gives, so the tiles need no overlay.
        """
        return NOTHING.edges

    def nodes_at(self, vertices: Collection[int]) -> Nodes:
        return self.read(lambda connection: turns.nodes_at(connection, self.graph_row, vertices))

    def nodes_with(self, nodes: Collection[int]) -> Nodes:
        return self.read(lambda connection: turns.nodes_with(connection, self.graph_row, nodes))

    def all_nodes(self) -> Nodes:
        return self.read(lambda connection: turns.all_nodes(connection, self.graph_row))

    def nearest_vertex(
        self, lon: float, lat: float, most: float, without: Collection[int] = ()
    ) -> tuple[int, float] | None:
        return self.read(
            lambda connection: nearest.nearest(connection, self.graph_row, lon, lat, most, without)
        )

    def edges(self, ids: Collection[int], names: Collection[str] = ()) -> list[EdgeRecord]:
        return self.read(lambda connection: EDGES.find(connection, self.graph_row, ids, names))

    def edges_of_way(self, way: int) -> list[EdgeRecord]:
        """As they are stored. `edges` says what has become of them."""
        return self.read(lambda connection: EDGES.of_ways(connection, self.graph_row, [way]))

    def vertices(self, ids: Collection[int], names: Collection[str] = ()) -> list[VertexRecord]:
        return self.read(lambda connection: VERTICES.find(connection, self.graph_row, ids, names))
