"""The changes that an edit is made of, and what each does to a draft."""

import math
import warnings
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from hwstore.base import ground
from hwstore.base.wording import listed, shown
from hwstore.engine import arguments
from hwstore.engine.turns import paths
from hwstore.engine.write import describing, pricing
from hwstore.engine.write.draft import Change, Draft
from hwstore.errors import InputError
from hwstore.results import Key
from hwstore.storage.rows.records import (
    CLOSED_WAY,
    DOUBTFUL_COSTS,
    REDRAWN,
    EdgeRecord,
    VertexRecord,
    ends_of,
)
from hwstore.storage.rows.turns import TurnKey, TurnRecord

Shape = tuple[tuple[float, float], ...]
# A shape is joined to its vertices, but not from farther than this and its own length.
_WIDEST_GAP_METRES = 50_000.0


@dataclass(frozen=True)
class EdgeChange(Change):
    edge: Key

    def edge_keys(self) -> Iterable[Key]:
        return (self.edge,)


def _present_ends(draft: Draft, key: Key) -> tuple[int, ...]:
    edge = draft.edges.get(key)
    return () if edge is None else edge.ends


@dataclass(frozen=True)
class AddEdge(EdgeChange):
    source: Key
    target: Key
    cost: float
    reverse_cost: float
    replace: bool = False
    shape: Shape | None = None
    metres: float | None = None
    # An edge that is replaced, and keeps its ends, keeps those that are not named.
    attributes: Mapping[str, Any] = field(default_factory=dict)
    # Whether such an edge also keeps a shape and metres that are None.
    keeps_details: bool = True

    def vertex_keys(self) -> Iterable[Key]:
        return self.source, self.target

    def needs_turns_at(self, draft: Draft) -> Iterable[int]:
        return _present_ends(draft, self.edge) if self.replace else ()

    def apply(self, draft: Draft) -> None:
        shape = self._oriented_shape(draft)
        if shape and draft.graph_row.geographic and self.keeps_details:
            self._check_near_its_ends(draft, shape)
        source = _end(draft, self.source, shape[0] if shape else None)
        target = _end(draft, self.target, shape[-1] if shape else None)
        old = draft.edges.get(self.edge) if self.replace else None
        if old is not None and old.ends != (source, target):
            draft.remove_edge(old)
            old = None
        edge = old or EdgeRecord(*draft.edges.identify(self.edge), source, target, 0.0, 0.0, False, None)
        if shape is not None or not self.keeps_details:
            edge = edge._replace(
                shape=[float(number) for point in shape for number in point] if shape else None
            )
        if self.metres is not None:
            edge = edge._replace(metres=self.metres, metres_given=True)
        elif not self.keeps_details:
            edge = edge._replace(metres_given=False)
        is_of_extract = bool(draft.graph_row.profile) and edge.is_of_extract
        attributes, is_drawn_so = dict(self.attributes), edge == old
        if is_of_extract and is_drawn_so and attributes.pop("street", edge.street) == edge.street:
            edge = describing.edited(edge, attributes, may_be_refreshed=True)
            draft.edges.put(pricing.with_costs(edge, self.cost, self.reverse_cost))
            return
        if self.attributes:
            edge = describing.with_attributes(edge, self.attributes)
        if old is not None and is_of_extract:
            draft.withdraw(old)
            edge = edge.marked(REDRAWN)._replace(osm_nodes=None, edited_attributes=None)
        (draft.edges.put if is_drawn_so and edge.metres is not None else draft.draw_edge)(
            pricing.made_with(edge, self.cost, self.reverse_cost)
        )

    def _oriented_shape(self, draft: Draft) -> Shape | None:
        """As at an import, a shape that was drawn from the target is turned round."""
        if self.shape is None:
            return None
        if draft.graph_row.geographic:
            try:
                for point in self.shape:
                    arguments.degrees(*point)
            except InputError as error:
                raise InputError(f"The shape of edge {shown(self.edge)}: {error}") from None
        as_drawn = turned = 0.0
        for key, near, far in ((self.source, 0, -1), (self.target, -1, 0)):
            if (end := draft.vertices.get(key)) and end.x is not None and end.y is not None:
                as_drawn += math.dist((end.x, end.y), self.shape[near])
                turned += math.dist((end.x, end.y), self.shape[far])
        return self.shape[::-1] if turned < as_drawn else self.shape

    def _check_near_its_ends(self, draft: Draft, shape: Shape) -> None:
        widest = _WIDEST_GAP_METRES + sum(map(ground.length, shape, shape[1:]))
        for key, (lon, lat) in ((self.source, shape[0]), (self.target, shape[-1])):
            end = draft.vertices.get(key)
            if not end or end.x is None or end.y is None:
                continue
            if (gap := ground.length((end.x, end.y), (lon, lat))) > widest:
                is_swapped = ground.length((end.x, end.y), (lat, lon)) <= widest
                raise InputError(
                    f"The shape of edge {shown(self.edge)} ends at {lon:.10g},{lat:.10g}, which is "
                    f"{gap / 1000:,.0f} km from vertex {shown(key)}. "
                    + ("The two seem to be swapped: longitude comes first." if is_swapped else "Check it.")
                )


def _end(draft: Draft, key: Key, position: tuple[float, float] | None) -> int:
    """An edge's end, which is added if it is new, and placed if it has no position yet."""
    vertex = draft.vertices.get(key) or VertexRecord(*draft.vertices.identify(key), None, None)
    if position and vertex.x is None:
        vertex = vertex._replace(x=position[0], y=position[1])
    return draft.put_vertex(vertex).id


@dataclass(frozen=True)
class SetCost(EdgeChange):
    """None leaves a direction as it is."""

    cost: float | None = None
    reverse_cost: float | None = None

    def apply(self, draft: Draft) -> None:
        draft.edges.put(pricing.with_costs(draft.edges.require(self.edge), self.cost, self.reverse_cost))


@dataclass(frozen=True)
class SetAttributes(EdgeChange):
    values: Mapping[str, Any]
    add: Collection[str] = ()
    remove: Collection[str] = ()

    def apply(self, draft: Draft) -> None:
        edge, has_extract = draft.edges.require(self.edge), bool(draft.graph_row.profile)
        draft.edges.put(
            describing.edited(edge, self.values, self.add, self.remove, may_be_refreshed=has_extract)
        )


@dataclass(frozen=True)
class ResetCost(EdgeChange):
    def apply(self, draft: Draft) -> None:
        reset_costs(draft, draft.edges.require(self.edge))


def reset_costs(draft: Draft, edge: EdgeRecord) -> None:
    if edge.has_mark(DOUBTFUL_COSTS):
        way_out = "Refresh the graph" if draft.graph_row.profile else "Import the graph again"
        warnings.warn(
            f"Graph {draft.graph_row.name!r} was edited by an earlier release, which kept no original costs. "
            f"Edges that it may have changed go back only to their costs at the upgrade. {way_out} to "
            "get the originals.",
            stacklevel=1,
        )
    draft.edges.put(pricing.priced(edge, *(pricing.Price(each.original) for each in pricing.prices(edge))))


@dataclass(frozen=True)
class CloseEdge(EdgeChange):
    def apply(self, draft: Draft) -> None:
        draft.edges.put(draft.edges.require(self.edge)._replace(closed=True))


@dataclass(frozen=True)
class ReopenEdge(EdgeChange):
    def apply(self, draft: Draft) -> None:
        edge = draft.edges.require(self.edge)
        costs = [cost for cost in (edge.cost, edge.reverse_cost) if cost >= 0]
        if not edge.closed and costs and min(costs) == math.inf:
            raise InputError(
                f"Edge {shown(self.edge)} costs infinity, so it has no cost to go back to. Set its cost."
            )
        draft.edges.put(edge._replace(closed=False).marked(CLOSED_WAY, False))


@dataclass(frozen=True)
class RemoveEdge(EdgeChange):
    missing_ok: bool = False

    def needs_turns_at(self, draft: Draft) -> Iterable[int]:
        return _present_ends(draft, self.edge)

    def apply(self, draft: Draft) -> None:
        if not self.missing_ok or draft.edges.get(self.edge) is not None:
            draft.remove_edge(draft.edges.require(self.edge))


@dataclass(frozen=True)
class VertexChange(Change):
    vertex: Key

    def vertex_keys(self) -> Iterable[Key]:
        return (self.vertex,)

    def needs_edges_at(self, draft: Draft) -> Iterable[int]:
        vertex = draft.vertices.get(self.vertex)
        return () if vertex is None else (vertex.id,)


@dataclass(frozen=True)
class AddVertex(VertexChange):
    x: float | None = None
    y: float | None = None

    def apply(self, draft: Draft) -> None:
        draft.put_vertex(VertexRecord(*draft.vertices.identify(self.vertex), self.x, self.y))


@dataclass(frozen=True)
class MoveVertex(VertexChange):
    x: float | None
    y: float | None

    def apply(self, draft: Draft) -> None:
        draft.put_vertex(draft.vertices.require(self.vertex)._replace(x=self.x, y=self.y))


@dataclass(frozen=True)
class RemoveVertex(VertexChange):
    def needs_turns_at(self, draft: Draft) -> Iterable[int]:
        edges = draft.edges.at([*self.needs_edges_at(draft)]).values()
        return ends_of(edge for each in edges for edge in each)

    def apply(self, draft: Draft) -> None:
        vertex = draft.vertices.require(self.vertex)
        for edge in draft.edges.at([vertex.id])[vertex.id]:
            draft.remove_edge(edge)
        draft.vertices.remove(vertex)


@dataclass(frozen=True)
class TurnChange(Change):
    path: tuple[Key, ...]
    at: Key | None

    def edge_keys(self) -> Iterable[Key]:
        return self.path

    def vertex_keys(self) -> Iterable[Key]:
        return () if self.at is None else (self.at,)

    def needs_turns_at(self, draft: Draft) -> Iterable[int]:
        return _present_ends(draft, self.path[0])

    def _walks(self, draft: Draft) -> list[TurnKey]:
        """The path and the junctions of each turn that is meant."""
        edges = [draft.edges.require(key) for key in self.path]
        ends = [edge.ends for edge in edges]
        if not (found := paths.walks(ends, None if self.at is None else draft.vertices.require(self.at).id)):
            raise paths.not_a_walk(self.path, ends, self.at)
        return [(tuple(edge.id for edge in edges), junctions) for junctions in found]

    def _note(self, draft: Draft) -> None:
        if draft.graph_row.profile:
            draft.edited_turns.update(self._walks(draft))


@dataclass(frozen=True)
class SetTurn(TurnChange):
    cost: float

    def apply(self, draft: Draft) -> None:
        for path, junctions in self._walks(draft):
            draft.turns.put(TurnRecord(path, junctions, self.cost))
        self._note(draft)


@dataclass(frozen=True)
class RemoveTurn(TurnChange):
    missing_ok: bool = False

    def apply(self, draft: Draft) -> None:
        turns = [turn for walk in self._walks(draft) if (turn := draft.turns.get(*walk))]
        if not turns and not self.missing_ok:
            raise InputError(
                f"Graph {draft.graph_row.name!r} has no turn [{listed(self.path)}]. "
                "The view hwstore.turns lists those that it has."
            )
        for turn in turns:
            draft.turns.remove(turn)
        self._note(draft)
