"""Changes that name a road as feeds do: by its ends, by its way, or by two of its nodes."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from hwstore.base.wording import option, shown
from hwstore.engine.write import pricing
from hwstore.engine.write.changes import EdgeChange, SetAttributes, reset_costs
from hwstore.engine.write.draft import Change, Draft
from hwstore.errors import InputError, UnknownEdgeError, UnknownVertexError
from hwstore.results import Key
from hwstore.storage.rows.graphs import UNKNOWN_PROFILE
from hwstore.storage.rows.records import CLOSED_WAY, EdgeRecord, ends_of


def _usable(draft: Draft, edge: EdgeRecord, along: bool, against: bool) -> tuple[bool, bool]:
    """Of the directions that travel takes, those that the edge has. An undirected edge has one for both."""
    if not draft.graph_row.directed:
        along = against = along or against
    forward, backward = pricing.prices(edge)
    return along and forward.exists, against and backward.exists


@dataclass(frozen=True)
class SetCostBetween(Change):
    source: Key
    target: Key
    cost: float | None
    reverse_cost: float | None = None
    # Leaves out the edges of other ways.
    way: int | None = None

    def vertex_keys(self) -> Iterable[Key]:
        return self.source, self.target

    def needs_edges_at(self, draft: Draft) -> Iterable[int]:
        vertex = draft.vertices.get(self.source)
        return () if vertex is None else (vertex.id,)

    def apply(self, draft: Draft) -> None:
        source, target = draft.vertices.require(self.source).id, draft.vertices.require(self.target).id
        edges = [
            edge
            for edge in draft.edges.at([source])[source]
            if {edge.source, edge.target} == {source, target}
            and (not self.way or edge.way_id in (None, self.way))
        ]
        if not edges:
            on_way = f" on way {self.way}" if self.way else ""
            raise UnknownEdgeError(
                f"Graph {draft.graph_row.name!r} has no edge from {shown(self.source)} to "
                f"{shown(self.target)}{on_way}. Name the two ends of one edge."
            )
        _set_both_ways(draft, edges, self)


@dataclass(frozen=True)
class SetCostTowards(EdgeChange):
    """The costs are from this source to this target and back. With neither, only the ends are checked."""

    source: Key
    target: Key
    cost: float | None = None
    reverse_cost: float | None = None

    def vertex_keys(self) -> Iterable[Key]:
        return self.source, self.target

    def apply(self, draft: Draft) -> None:
        edge = draft.edges.require(self.edge)
        source, target = (vertex and vertex.id for vertex in map(draft.vertices.get, self.vertex_keys()))
        if source is None or target is None or {source, target} != {edge.source, edge.target}:
            own = draft.read_edge(self.edge)
            raise InputError(
                f"Edge {shown(self.edge)} joins {shown(own.source)} and {shown(own.target)}, not "
                f"{shown(self.source)} and {shown(self.target)}. Check that the feed is for this graph."
            )
        if self.reverse_cost is not None and source == edge.source:
            # The edge's own row, as an export has it, which may open a direction.
            draft.edges.put(pricing.with_costs(edge, self.cost, self.reverse_cost))
        elif (self.cost, self.reverse_cost) != (None, None):
            _set_both_ways(draft, [edge], self)


def _set_both_ways(draft: Draft, edges: list[EdgeRecord], row: SetCostBetween | SetCostTowards) -> None:
    """All of the row or none. One that gives both costs may call a missing direction closed."""
    for keys, cost in (((row.source, row.target), row.cost), ((row.target, row.source), row.reverse_cost)):
        if cost is None:
            continue
        ends, is_set = tuple(draft.vertices.require(key).id for key in keys), False
        for edge in (draft.edges.require(each.id) for each in edges):
            usable = _usable(draft, edge, ends == edge.ends, ends == edge.ends[::-1])
            draft.edges.put(pricing.with_costs(edge, *(cost if each else None for each in usable)))
            is_set |= any(usable)
        if not is_set and (0 <= cost < math.inf or None in (row.cost, row.reverse_cost)):
            for edge in edges:
                draft.edges.put(edge)
            raise UnknownEdgeError(
                f"Graph {draft.graph_row.name!r} has no edge from {shown(keys[0])} to {shown(keys[1])}: "
                f"edge {shown(edges[0].name or edges[0].id)} is one-way. Only its id alone can open it."
            )


@dataclass(frozen=True)
class CheckWay(EdgeChange):
    way: int

    def apply(self, draft: Draft) -> None:
        if (own := draft.edges.require(self.edge).way_id) not in (None, self.way):
            raise InputError(
                f"Edge {shown(self.edge)} is part of way {own}, not {self.way}. If the id is not an edge's, "
                "leave it out."
            )


@dataclass(frozen=True)
class CheckUnit(Change):
    """For costs from a column whose name says what they measure."""

    column: str
    units: tuple[str, ...]

    def apply(self, draft: Draft) -> None:
        graph_row = draft.graph_row
        if graph_row.unit not in (None, *self.units):
            raise InputError(
                f"The costs of graph {graph_row.name!r} are in {graph_row.unit}, which {shown(self.column)} "
                f"does not seem to be. Give {graph_row.unit}, in a column called cost."
            )


def _require_seconds(draft: Draft) -> None:
    graph_row = draft.graph_row
    if graph_row.unit != "seconds":
        raise InputError(
            f"A speed needs costs in seconds, but those of graph {graph_row.name!r} are in "
            f"{graph_row.unit or 'an unknown unit'}. Give costs instead, or import an extract with "
            f"{option('cost', 'seconds')}."
        )


@dataclass(frozen=True)
class SetSegmentSpeed(Change):
    source: int
    target: int
    speed: float

    def segments(self) -> Iterable[tuple[int, int]]:
        return ((self.source, self.target),)

    def apply(self, draft: Draft) -> None:
        self._require_nodes(draft)
        _require_seconds(draft)
        self._set_all(draft)

    def _set_all(self, draft: Draft) -> None:
        edges = draft.edges.along([(self.source, self.target)])
        if not [edge for edge in edges if self._set(draft, edge, {(self.source, self.target)})]:
            reason = "The way is one-way." if edges else "Name two nodes that are neighbours on a road."
            raise UnknownEdgeError(
                f"Graph {draft.graph_row.name!r} has no segment from node {self.source} to node "
                f"{self.target}. {reason}"
            )

    def _require_nodes(self, draft: Draft) -> None:
        lack = f"Graph {draft.graph_row.name!r} lacks the OpenStreetMap nodes that name segments"
        if draft.graph_row.profile == UNKNOWN_PROFILE:
            raise InputError(
                f"{lack}, since an earlier release imported it. A refresh will bring them: import its "
                f"extract with {option('refresh', True)}."
            )
        if draft.graph_row.profile is None:
            raise InputError(
                f"{lack}: only an import or a refresh from an extract brings them. Name its roads by source "
                "and target, with a cost."
            )

    def _set(self, draft: Draft, edge: EdgeRecord, wanted: set[tuple[int, int]]) -> bool:
        pairs = list(pairwise(edge.osm_nodes or ()))
        prices, is_set = list(pricing.prices(edge)), False
        for place in [k for k, pair in enumerate(pairs) if pair in wanted or pair[::-1] in wanted]:
            usable = _usable(draft, edge, pairs[place] in wanted, pairs[place][::-1] in wanted)
            for side in (side for side in (0, 1) if usable[side]):
                speeds = list(prices[side].speeds or [pricing.NO_SPEED] * len(pairs))
                speeds[place], is_set = self.speed, True
                prices[side] = prices[side]._replace(speeds=tuple(speeds))
        if is_set:
            draft.edges.put(pricing.priced(edge, *prices))
        return is_set


@dataclass(frozen=True)
class SetSpeedAlongWay(SetSegmentSpeed):
    """The two nodes need not be neighbours: published speeds name a stretch by the junctions at its ends."""

    way: int

    def segments(self) -> Iterable[tuple[int, int]]:
        return ()

    def ways(self) -> Iterable[int]:
        return (self.way,)

    def _set_all(self, draft: Draft) -> None:
        edges = draft.edges.of_ways([self.way])
        if not (stretch := self._stretch(draft, edges)):
            raise UnknownEdgeError(
                f"Graph {draft.graph_row.name!r} has no way {self.way} that leads from node {self.source} to "
                f"node {self.target}. Name two of the way's nodes, in a direction that it has."
            )
        for edge in edges:
            self._set(draft, edge, stretch)

    def _stretch(self, draft: Draft, edges: list[EdgeRecord]) -> set[tuple[int, int]]:
        """The fewest segments that lead from the source to the target, since a way may be a loop."""
        ahead = defaultdict(list)
        for edge in edges:
            nodes = edge.osm_nodes or ()
            for along in (True, False):
                if any(_usable(draft, edge, along, not along)):
                    for one, other in pairwise(nodes if along else nodes[::-1]):
                        ahead[one].append(other)
        reached = [self.source]
        before: dict[int, int] = {}
        for node in reached:
            new = [each for each in ahead[node] if each not in before and each != self.source]
            before |= dict.fromkeys(new, node)
            reached += new
        stretch, node = set(), self.target
        while node in before:
            stretch.add((before[node], node))
            node = before[node]
        return stretch


@dataclass(frozen=True)
class WayChange(Change):
    way: int

    def ways(self) -> Iterable[int]:
        return (self.way,)

    def apply(self, draft: Draft) -> None:
        if not (edges := draft.edges.of_ways([self.way])):
            raise UnknownEdgeError(
                f"Graph {draft.graph_row.name!r} has no edge of way {self.way}. Check its OpenStreetMap id."
            )
        for edge in edges:
            self._apply_to(draft, edge)

    def _apply_to(self, draft: Draft, edge: EdgeRecord) -> None:
        raise NotImplementedError


class CloseWay(WayChange):
    def _apply_to(self, draft: Draft, edge: EdgeRecord) -> None:
        draft.edges.put(edge._replace(closed=True).marked(CLOSED_WAY, bool(draft.graph_row.profile)))


class ReopenWay(WayChange):
    def _apply_to(self, draft: Draft, edge: EdgeRecord) -> None:
        draft.edges.put(edge._replace(closed=False).marked(CLOSED_WAY, False))


class ResetWay(WayChange):
    def _apply_to(self, draft: Draft, edge: EdgeRecord) -> None:
        reset_costs(draft, edge)


class RemoveWay(WayChange):
    def needs_turns_at(self, draft: Draft) -> Iterable[int]:
        return ends_of(draft.edges.of_ways([self.way]))

    def _apply_to(self, draft: Draft, edge: EdgeRecord) -> None:
        draft.remove_edge(edge)


@dataclass(frozen=True)
class SetWayAttributes(WayChange):
    values: Mapping[str, Any]
    add: Collection[str] = ()
    remove: Collection[str] = ()

    def _apply_to(self, draft: Draft, edge: EdgeRecord) -> None:
        SetAttributes(edge.id, self.values, self.add, self.remove).apply(draft)


@dataclass(frozen=True)
class SetWaySpeed(WayChange):
    speed: float

    def _apply_to(self, draft: Draft, edge: EdgeRecord) -> None:
        _require_seconds(draft)
        if edge.metres is None:
            raise InputError(f"Edge {edge.id} of way {self.way} has no length. Give it a cost, not a speed.")
        speeds = (self.speed,) * len(pricing.segment_metres(edge))
        prices = (each._replace(speeds=speeds) if each.exists else each for each in pricing.prices(edge))
        draft.edges.put(pricing.priced(edge, *prices))


@dataclass(frozen=True)
class Row(Change):
    """The changes of one row of a feed. Errors begin with its place."""

    changes: tuple[Change, ...]
    place: str | None
    # If a row that names something unknown is to be left out: the reason for each such place.
    skipped: dict[str | None, str] | None

    def parts(self) -> Iterable[Change]:
        return (part for change in self.changes for part in change.parts())

    def apply(self, draft: Draft) -> None:
        try:
            for change in self.changes:
                change.apply(draft)
        except (InputError, UnknownEdgeError, UnknownVertexError) as error:
            if self.skipped is None or isinstance(error, InputError):
                raise type(error)(f"{self.place}: {error}" if self.place else str(error)) from None
            self.skipped[self.place] = str(error)
