"""The changes that an Edit and a Scenario both take."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from hwstore.base.attributes import ATTRIBUTES, LIMITS, is_tag, tag_list
from hwstore.base.wording import shown
from hwstore.engine import arguments
from hwstore.engine.turns import paths
from hwstore.engine.write import changes, feed_changes
from hwstore.engine.write.draft import Change
from hwstore.engine.write.measuring import MOST_METRES
from hwstore.errors import HwstoreError, InputError
from hwstore.results import Key

_UNCHANGED: Any = object()
_MOST_KMH = 100_000


class Changes(ABC):
    """One bad change rejects them all, even if the caller catches its error and goes on."""

    def __init__(self) -> None:
        self._changes: list[Change] = []
        self._failure: HwstoreError | None = None

    @abstractmethod
    def _check_open(self) -> None: ...

    @contextmanager
    def _checking(self, item: str | None = None) -> Iterator[None]:
        self._check_open()
        try:
            yield
        except HwstoreError as error:
            failure = error if item is None else InputError(f"{item}: {error}")
            self._failure = self._failure or failure
            raise failure from error.__cause__

    @contextmanager
    def _row(self, place: str | None, skipped: dict[str | None, str] | None) -> Iterator[None]:
        """What the block adds is one row of a feed."""
        start, earlier = len(self._changes), self._failure
        try:
            yield
        except HwstoreError as error:
            failure = type(error)(f"{place}: {error}") if place else error
            self._failure = earlier or failure
            raise failure from None
        self._changes[start:] = [feed_changes.Row(tuple(self._changes[start:]), place, skipped)]

    def _set_costs_by_ends(
        self,
        source: Key,
        target: Key,
        edge: Key | None = None,
        cost: float | None = None,
        reverse_cost: float | None = None,
        way_id: int | None = None,
    ) -> None:
        """For a feed, which has checked the costs."""
        with self._checking():
            ends = arguments.key(source, "source"), arguments.key(target, "target")
            way = None if way_id is None else arguments.osm_id(way_id, "way")
            self._changes.append(
                feed_changes.SetCostBetween(*ends, cost, reverse_cost, way)
                if edge is None
                else feed_changes.SetCostTowards(arguments.key(edge, "edge"), *ends, cost, reverse_cost)
            )

    def _check_way(self, edge: Key, way_id: int) -> None:
        with self._checking():
            self._changes.append(
                feed_changes.CheckWay(arguments.key(edge, "edge"), arguments.osm_id(way_id, "way"))
            )

    def _check_unit(self, column: str, units: tuple[str, ...]) -> None:
        self._changes.append(feed_changes.CheckUnit(column, units))

    def _set_speed_along_way(self, source: int, target: int, speed: float, way_id: int) -> None:
        with self._checking(f"From {shown(source)} to {shown(target)}"):
            nodes = arguments.osm_id(source, "node"), arguments.osm_id(target, "node")
            way = arguments.osm_id(way_id, "way")
            self._changes.append(feed_changes.SetSpeedAlongWay(*nodes, _speed(speed), way))

    def add_edge(
        self,
        edge: Key,
        source: Key,
        target: Key,
        cost: float,
        reverse_cost: float | None = None,
        *,
        replace: bool = False,
        shape: Iterable[Sequence[float]] | None = None,
        metres: float | None = None,
        street: str | None = None,
        ref: str | None = None,
        tags: Iterable[str] | None = None,
        limits: Mapping[str, float | None] | None = None,
    ) -> None:
        """Add an edge, and those of its ends that are new. With `replace` the edge may exist.

        `shape` is its (lon, lat) points from source to target, and places an end that has no position.
        Without `metres`, it is as long as its line. `limits` has the keywords of `set_limits`. An edge
        that is replaced, and keeps its ends, keeps the details that are not given.
        """
        with self._checking(f"Edge {shown(edge)}"):
            given = {"street": street, "ref": ref, "tags": tags}
            described = {name: value for name, value in given.items() if value is not None}
            change = changes.AddEdge(
                source=arguments.key(source, "source"),
                target=arguments.key(target, "target"),
                cost=arguments.number(cost, "The cost"),
                reverse_cost=_reverse_cost(reverse_cost),
                edge=arguments.key(edge, "edge"),
                replace=replace,
                shape=None if shape is None else arguments.shape(shape),
                metres=None if metres is None else arguments.number(metres, "Its metres", 0, MOST_METRES),
                attributes=_attributes(described if limits is None else described | _limit_columns(limits)),
            )
            self._changes.append(change)

    def set_cost(self, edge: Key, cost: float = _UNCHANGED, reverse_cost: float | None = _UNCHANGED) -> None:
        """Change one direction or both. Infinity or a negative cost closes a direction."""
        with self._checking(f"Edge {shown(edge)}"):
            forward = None if cost is _UNCHANGED else arguments.number(cost, "The cost")
            backward = None if reverse_cost is _UNCHANGED else _reverse_cost(reverse_cost)
            if forward is None and backward is None:
                raise InputError("There is nothing to set. Give cost, reverse_cost or both.")
        with self._checking():
            self._changes.append(changes.SetCost(arguments.key(edge, "edge"), forward, backward))

    def set_tags(self, edge: Key, add: Iterable[str] = (), remove: Iterable[str] = ()) -> None:
        """Add tags to an edge, and remove others. A tag is one word, such as "toll" or "school_zone".

        It is no error to add a tag that the edge has, or to remove one that it lacks.
        """
        self._set_attributes(edge, add=add, remove=remove)

    def set_limits(self, edge: Key, **limits: float | None) -> None:
        """Set `height`, `width` or `length` in metres, or `weight` or `axle_load` in tonnes.

        None lifts a limit, and one that is not named stays.
        """
        self._set_attributes(edge, limits=limits)

    def set_ref(self, edge: Key, ref: str | None) -> None:
        """Set the road's number, such as "A 7". None takes it away."""
        self._set_attributes(edge, ref=ref)

    def _set_attributes(
        self,
        edge: Key | None = None,
        *,
        way_id: int | None = None,
        add: Iterable[str] = (),
        remove: Iterable[str] = (),
        limits: Mapping[str, float | None] | None = None,
        **values: object,
    ) -> None:
        """Of an edge, or of every edge of a way."""
        with self._checking(f"Edge {shown(edge)}" if way_id is None else f"Way {shown(way_id)}"):
            checked = _attributes(values if limits is None else values | _limit_columns(limits))
            added, removed = _tags(add, "add"), _tags(remove, "remove")
            if both := sorted(set(added) & set(removed)):
                raise InputError(f"The tag {shown(both[0])} is both added and removed. Choose one.")
        with self._checking():
            self._changes.append(
                changes.SetAttributes(arguments.key(edge, "edge"), checked, added, removed)
                if way_id is None
                else feed_changes.SetWayAttributes(arguments.osm_id(way_id, "way"), checked, added, removed)
            )

    def set_cost_between(self, source: Key, target: Key, cost: float) -> None:
        """Set the cost from source to target of every edge that joins them and has that direction."""
        with self._checking(f"From {shown(source)} to {shown(target)}"):
            ends = arguments.key(source, "source"), arguments.key(target, "target")
            self._changes.append(feed_changes.SetCostBetween(*ends, arguments.number(cost, "The cost")))

    def reset_cost(self, edge: Key) -> None:
        """Go back to the costs that the edge was imported or added with. A closed edge stays closed."""
        with self._checking():
            self._changes.append(changes.ResetCost(arguments.key(edge, "edge")))

    def set_segment_speed(self, source: int, target: int, speed: float) -> None:
        """Set the km/h from one OpenStreetMap node to its neighbour on a way. 0 closes that direction."""
        with self._checking(f"From {shown(source)} to {shown(target)}"):
            nodes = arguments.osm_id(source, "node"), arguments.osm_id(target, "node")
            self._changes.append(feed_changes.SetSegmentSpeed(*nodes, _speed(speed)))

    def set_way_speed(self, way_id: int, speed: float) -> None:
        """Set the km/h of every edge of an OpenStreetMap way, in the directions that it has."""
        with self._checking(f"Way {shown(way_id)}"):
            self._changes.append(feed_changes.SetWaySpeed(arguments.osm_id(way_id, "way"), _speed(speed)))

    def close_way(self, way_id: int) -> None:
        self._change_way(feed_changes.CloseWay, way_id)

    def reopen_way(self, way_id: int) -> None:
        self._change_way(feed_changes.ReopenWay, way_id)

    def reset_way(self, way_id: int) -> None:
        """reset_cost, for every edge of the way."""
        self._change_way(feed_changes.ResetWay, way_id)

    def remove_way(self, way_id: int) -> None:
        self._change_way(feed_changes.RemoveWay, way_id)

    def _change_way(self, change: type[feed_changes.WayChange], way_id: int) -> None:
        with self._checking():
            self._changes.append(change(arguments.osm_id(way_id, "way")))

    def close_edge(self, edge: Key) -> None:
        """Close both directions. The edge keeps its costs, and stays closed if they are set."""
        with self._checking():
            self._changes.append(changes.CloseEdge(arguments.key(edge, "edge")))

    def reopen_edge(self, edge: Key) -> None:
        """Undo close_edge."""
        with self._checking():
            self._changes.append(changes.ReopenEdge(arguments.key(edge, "edge")))

    def remove_edge(self, edge: Key, *, missing_ok: bool = False) -> None:
        """Its vertices stay, and its turns go."""
        with self._checking():
            self._changes.append(changes.RemoveEdge(arguments.key(edge, "edge"), missing_ok))

    def add_vertex(self, vertex: Key, lon: float | None = None, lat: float | None = None) -> None:
        with self._checking(f"Vertex {shown(vertex)}"):
            position = (None, None) if lon is None and lat is None else arguments.coordinates(lon, lat)
        with self._checking():
            self._changes.append(changes.AddVertex(arguments.key(vertex, "vertex"), *position))

    def move_vertex(self, vertex: Key, lon: float, lat: float) -> None:
        """Set a vertex's coordinates. No cost changes, but metres that were measured follow the line."""
        with self._checking(f"Vertex {shown(vertex)}"):
            position = arguments.coordinates(lon, lat)
        with self._checking():
            self._changes.append(changes.MoveVertex(arguments.key(vertex, "vertex"), *position))

    def remove_vertex(self, vertex: Key) -> None:
        """Its edges go with it."""
        with self._checking():
            self._changes.append(changes.RemoveVertex(arguments.key(vertex, "vertex")))

    def set_turn(self, path: Iterable[Key], cost: float = math.inf, *, at: Key | None = None) -> None:
        """Add a cost each time that a route takes these edges in a row. Infinity forbids it.

        Where the first two edges meet at both ends, `at` says which is meant. Without it, both are.
        """
        with self._checking(f"Turn {shown(path)}"):
            self._changes.append(changes.SetTurn(*_turn(path, at), arguments.number(cost, "The cost", 0)))

    def remove_turn(self, path: Iterable[Key], *, at: Key | None = None, missing_ok: bool = False) -> None:
        with self._checking(f"Turn {shown(path)}"):
            self._changes.append(changes.RemoveTurn(*_turn(path, at), missing_ok))


def _reverse_cost(value: object) -> float:
    return -1.0 if value is None else arguments.number(value, "The reverse cost")


def _limit_columns(limits: object) -> dict[str, object]:
    if not isinstance(limits, Mapping):
        raise InputError(f"The limits must be a dict such as {{'height': 3.5}}, not {shown(limits)}.")
    if unknown := [key for key in limits if key not in LIMITS]:
        raise InputError(f"There is no limit {shown(unknown[0])}. Choose from {', '.join(LIMITS)}.")
    return {LIMITS[key]: value for key, value in limits.items()}


def _attributes(values: Mapping[str, object]) -> dict[str, object]:
    return {name: None if value is None else _attribute(name, value) for name, value in values.items()}


def _attribute(name: str, value: object) -> object:
    if ATTRIBUTES[name] == "text":
        return arguments.text(value, f"The {name}") or None
    if ATTRIBUTES[name] == "text[]":
        return tag_list(_tags(value, name))
    what = f"The {name.removeprefix('max_')} limit"
    if (limit := arguments.number(value, what)) <= 0:
        raise InputError(f"{what} must be more than 0, not {shown(value)}. None lifts it.")
    return None if limit == math.inf else limit


def _tags(words: object, what: str) -> list[str]:
    tags = list(arguments.listed(words, what, "tags"))
    if bad := [word for word in tags if not is_tag(word)]:
        raise InputError(
            f"{shown(bad[0])} cannot be a tag. Use one word of up to 100 characters, such as school_zone."
        )
    return list(map(str, tags))


def _speed(value: object) -> float:
    return arguments.number(value, "The speed in km/h", 0, _MOST_KMH)


def _turn(path: Iterable[Key], at: Key | None) -> tuple[tuple[Key, ...], Key | None]:
    edges = arguments.listed(path, "The path", "edges")
    paths.check_length(edges)
    return tuple(arguments.key(edge, "edge") for edge in edges), None if at is None else arguments.key(
        at, "vertex"
    )
