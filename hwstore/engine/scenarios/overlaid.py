"""A scenario's own rows, in front of those that the shared cache holds and those that are stored."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from hwstore.base import ground
from hwstore.base.arrays import Ids, Ragged, as_ids, positions_in, ranges, starts_of
from hwstore.base.roads import Roads
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.source import Source
from hwstore.engine.turns.splitting import is_extra
from hwstore.engine.write.draft import Draft
from hwstore.engine.write.overlays import Overlay
from hwstore.hierarchy.loaded import LoadedLevels
from hwstore.hierarchy.loaded_rows import rows_of
from hwstore.hierarchy.rows import SHORTCUT_COLUMNS, Rows, Shortcuts, UpwardRows
from hwstore.storage.connection import Connection
from hwstore.storage.rows.records import EdgeRecord, Record, VertexRecord, ends_of
from hwstore.storage.rows.road_columns import roads_of_records
from hwstore.storage.rows.turns import Nodes

SomeRows = TypeVar("SomeRows", Shortcuts, UpwardRows)


@dataclass
class Own:
    """What a scenario has changed so far."""

    draft: Draft
    levels: LoadedLevels = field(default_factory=LoadedLevels)
    # Whether the levels were built anew, so that no stored row of the hierarchy counts.
    is_whole: bool = False
    edges: set[int] = field(default_factory=set)
    redrawn: set[int] = field(default_factory=set)
    vertices: set[int] = field(default_factory=set)


def _joined(first: SomeRows, second: SomeRows) -> SomeRows:
    if not len(first.vertex) or not len(second.vertex):
        return first if len(first.vertex) else second
    return type(first)(*map(_joined_column, first, second))


def _joined_column(first: Any, second: Any) -> Any:
    if isinstance(first, Ragged):
        return Ragged(*map(_joined_column, first, second))
    return np.concatenate([first, second])


def _upward(rows: Rows) -> UpwardRows:
    columns = []
    for name in UpwardRows._fields[2:]:
        counts, values = getattr(rows, name)
        upward = np.minimum(counts, rows.upward_out if name.startswith("out") else rows.upward_in)
        columns.append(Ragged(upward, values[ranges(starts_of(counts), upward)]))
    return UpwardRows(rows.vertex, rows.top, *columns)


class OverlaidSource(Source):
    def __init__(self, base: Reader, own: Own) -> None:
        super().__init__(base.graph_row, base.source._run)
        self._base, self._own, self._draft = base, own, own.draft
        self._own_nodes = np.sort(own.levels.slots.ids[own.levels.loaded.nonzero()[0]])
        self._own_roads: Roads | None = None

    def _parted(self, nodes: Ids) -> tuple[Rows | None, Ids]:
        """The scenario's own rows among these, and the ids of the rest."""
        levels, is_own = self._own.levels, positions_in(self._own_nodes, nodes) >= 0
        if not is_own.any() and not self._own.is_whole:
            return None, nodes
        rows = rows_of(levels, levels.members(levels.slots.find(nodes[is_own]), 0))
        return rows, nodes[:0] if self._own.is_whole else nodes[~is_own]

    def upward(self, nodes: Ids) -> UpwardRows:
        own, others = self._parted(nodes)
        rows = self._base.router.upward_rows(others)
        return rows if own is None else _joined(_upward(own), rows)

    def shortcuts(self, nodes: Ids) -> Shortcuts:
        own, others = self._parted(nodes)
        rows = self._base.resident.shortcuts(others)
        if own is None:
            return rows
        return _joined(Shortcuts.of(*(getattr(own, name) for name in SHORTCUT_COLUMNS)), rows)

    def _changed_roads(self) -> Roads:
        if self._own_roads is None:
            draft = self._draft
            edges = draft.edges.existing(self._own.edges)

            def fetch_ends(connection: Connection) -> None:
                draft.connection = connection
                draft.vertices.fetch(ends_of(edges))

            self.read(fetch_ends)
            self._own_roads = roads_of_records(self.graph_row, edges, draft.vertices.current)
        return self._own_roads

    def _with_own(self, stored: Roads, is_wanted: Callable[[Roads], np.ndarray]) -> Roads:
        own, unchanged = self._changed_roads(), np.isin(stored.id, as_ids(self._own.edges), invert=True)
        return Roads.joined([stored.take(unchanged.nonzero()[0]), own.take(is_wanted(own).nonzero()[0])])

    def roads(self, edges: Ids) -> Roads:
        return self._with_own(self._base.resident.roads(edges), lambda own: np.isin(own.id, edges))

    def roads_at(self, vertices: Ids) -> Roads:
        return self._with_own(
            self._base.resident.roads_at(vertices[~is_extra(self.graph_row, vertices)]),
            lambda own: np.isin(own.source, vertices) | np.isin(own.target, vertices),
        )

    def tile_keys(self) -> Ids:
        return self._base.resident.tile_keys()

    def unlisted_edges(self) -> Ids:
        return as_ids(edge.id for edge in self._draft.edges.existing(sorted(self._own.redrawn)))

    def _with_own_nodes(self, stored: Callable[[], Nodes], is_wanted: Callable[[int], bool]) -> Nodes:
        own = self._draft.nodes
        is_stored = not own.is_complete and self.graph_row.first_extra_node is not None
        nodes = {
            vertex: each
            for vertex, each in (stored() if is_stored else {}).items()
            if vertex not in own.current
        }
        return nodes | {vertex: each for vertex, each in own.current.items() if each and is_wanted(vertex)}

    def nodes_at(self, vertices: Collection[int]) -> Nodes:
        return self._with_own_nodes(lambda: self._base.source.nodes_at(vertices), vertices.__contains__)

    def nodes_with(self, nodes: Collection[int]) -> Nodes:
        own = self._draft.nodes.current
        return self._with_own_nodes(
            lambda: self._base.source.nodes_with(nodes),
            lambda vertex: any(node.id in nodes for node in own[vertex]),
        )

    def all_nodes(self) -> Nodes:
        return self._with_own_nodes(self._base.source.all_nodes, lambda vertex: True)

    def edges(self, ids: Collection[int], names: Collection[str] = ()) -> list[EdgeRecord]:
        stored = self._base.source.edges(ids, names)
        return _records(stored, self._draft.edges, self._own.edges, {*ids, *names})

    def vertices(self, ids: Collection[int], names: Collection[str] = ()) -> list[VertexRecord]:
        stored = self._base.source.vertices(ids, names)
        return _records(stored, self._draft.vertices, self._own.vertices, {*ids, *names})

    def nearest_vertex(
        self, lon: float, lat: float, most: float, without: Collection[int] = ()
    ) -> tuple[int, float] | None:
        stored = self._base.source.nearest_vertex(lon, lat, most, {*without, *self._own.vertices})
        offers = [] if stored is None else [stored]
        for vertex in self._draft.vertices.existing(self._own.vertices):
            if vertex.x is not None:
                metres = float(ground.lengths(np.array([[lon, lat]]), np.array([vertex[2:]]), True)[0])
                offers += [(vertex.id, metres)] * (metres <= most)
        return min(offers, key=lambda offer: offer[::-1], default=None)


def _records(
    stored: list[Record], overlay: Overlay[Record], changed: set[int], keys: set[int | str]
) -> list[Record]:
    own = [record for record in overlay.existing(changed) if record.id in keys or record.name in keys]
    return [record for record in stored if record.id not in changed] + own
