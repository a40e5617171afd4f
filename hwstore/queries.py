"""The questions that a Graph and a Snapshot both answer."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from hwstore.engine import arguments
from hwstore.engine.landing.approach import DEFAULT_MAX_METRES, Approach
from hwstore.engine.read import lookups
from hwstore.engine.read.places import Given, are_vertices
from hwstore.engine.read.reader import Reader
from hwstore.engine.write.changes import CloseEdge
from hwstore.engine.write.draft import Change
from hwstore.errors import InputError, UnknownVertexError
from hwstore.maps import geojson, tracing
from hwstore.maps.directions import Directions
from hwstore.results import Edge, Key, Place, Point, Position, Route, Snap, Table, Vertex
from hwstore.storage.rows.hierarchy_rows import RevisionMoved

Result = TypeVar("Result")
Name = TypeVar("Name")

MAX_MATRIX_CELLS = 250_000_000
DEFAULT_SNAP_METRES = 50_000.0


def _sides(sources: Iterable[Place], targets: Iterable[Place], most_cells: int) -> tuple[Given, Given]:
    rows, columns = arguments.listed(sources, "sources"), arguments.listed(targets, "targets")
    if len(rows) * len(columns) > most_cells:
        raise InputError(
            f"A matrix of {len(rows):,} by {len(columns):,} is past the limit of "
            f"{most_cells:,} cells. Ask for it in blocks of rows, inside one snapshot."
        )
    return rows, columns


class Queries(ABC):
    """Every answer is exact and belongs to one revision. A vertex is given by its id or its name."""

    @abstractmethod
    def _reader_now(self) -> Reader:
        """The reader of the revision to answer on."""

    @abstractmethod
    def _ask_again(self, query: Callable[..., Result], *arguments: Any) -> Result:
        """Answer, or explain why not, after the database has moved past that reader's revision."""

    @abstractmethod
    def _ask_if(self, changes: Sequence[Change], query: Callable[..., Result], *arguments: Any) -> Result:
        """`_ask` of the graph as it would be after these changes."""

    def _ask(self, query: Callable[..., Result], *arguments: Any) -> Result:
        """Call query(reader, *arguments), perhaps more than once."""
        try:
            return query(self._reader_now(), *arguments)
        except RevisionMoved:
            pass
        return self._ask_again(query, *arguments)

    def _rehearse(self, edge: Key, source: Key, target: Key, cost: float) -> None:
        """For warm(): ask each kind of query about one edge, to load its kernels. Add new queries here."""
        queries: list[Callable[[], object]] = [
            lambda: self.edge(edge),
            lambda: self.distance(source, target),
            lambda: self.distances([source], [target]),
            lambda: self.route(source, target, via=[target]),
            lambda: self.matrix([source], [target]),
            lambda: self.table([source, Position(edge, 0.5)], [target, Position(edge, 0.25)]),
            lambda: self.alternatives(source, target, avoid=[edge]),
            lambda: self.isochrones(source, [cost]),
            lambda: self.closest(source, [target]),
            lambda: self.within(source, cost),
            lambda: self.directions(source, target),
            lambda: self._rehearse_landing(source),
            lambda: self.route_geojson(source, target),
            lambda: self.within_geojson(source, cost),
        ]
        for query in queries:
            with suppress(InputError, UnknownVertexError):  # there may be no coordinates, or no open road
                query()

    def _rehearse_landing(self, near: Key) -> None:
        vertex = self.vertex(near)
        if vertex.lon is not None and vertex.lat is not None:
            point = Point(vertex.lon, vertex.lat)
            self.locate(vertex.lon, vertex.lat)
            self.directions(point, near)
            self.table([point], [point])
            self.snap(vertex.lon, vertex.lat)

    def distance(self, source: Place, target: Place) -> float:
        """The cost of a shortest route, or infinity."""
        # `_ask`, written out for the query that is too quick to afford it.
        try:
            return self._reader_now().distance(source, target)
        except RevisionMoved:
            pass
        return self._ask_again(Reader.distance, source, target)

    def route(self, source: Key, target: Key, *, via: Iterable[Key] = ()) -> Route | None:
        """A shortest route, through the stops of `via` in their order, or None."""
        return self._ask(Reader.route, [source, *arguments.listed(via, "via"), target])

    def directions(
        self, start: Place, end: Place, via: Iterable[Place] = (), avoid: Iterable[Key] = ()
    ) -> Directions | None:
        """A cheapest way, through the stops of `via` in their order, with its line and its steps. Or None.

        The edges of `avoid` count as closed, for this call only.
        """
        stops = [start, *arguments.listed(via, "via"), end]
        if not len(avoided := arguments.listed(avoid, "avoid", "edges")):
            return self._ask(tracing.directions, stops)
        ways = self._avoiding(avoided, tracing.best_ways, stops, 1)
        return ways[0] if ways else None

    def alternatives(
        self, start: Place, end: Place, count: int = 3, avoid: Iterable[Key] = ()
    ) -> list[Directions]:
        """Up to `count` ways, the cheapest first. The others cost at most 25% more, and share at most 80%."""
        avoided, most = arguments.listed(avoid, "avoid", "edges"), arguments.whole_number(count, "count", 1)
        return self._avoiding(avoided, tracing.best_ways, [start, end], most)

    def _avoiding(
        self, edges: Sequence[Key], query: Callable[..., list[Directions]], *given: Any
    ) -> list[Directions]:
        """Only ways that would use one of the edges need a scenario."""
        ways, keys = self._ask(lambda reader: (query(reader, *given), lookups.edge_keys(reader, edges)))
        if all(keys.isdisjoint(way.edges) for way in ways):
            return ways
        return self._ask_if([CloseEdge(key) for key in keys], query, *given)

    def isochrones(self, start: Place, limits: Iterable[float]) -> dict[str, Any]:
        """A GeoJSON FeatureCollection: for each limit in turn, a polygon round what can be reached."""
        return self._ask(geojson.isochrones, start, arguments.limits(limits))

    def distances(self, sources: Iterable[Place], targets: Iterable[Place]) -> NDArray[np.float64]:
        """The distance from each source to the target at the same position."""
        return self._ask(
            Reader.distances, arguments.listed(sources, "sources"), arguments.listed(targets, "targets")
        )

    def matrix(self, sources: Iterable[Place], targets: Iterable[Place]) -> NDArray[np.float64]:
        """The distance from every source, a row, to every target, a column."""
        return self._ask(Reader.matrix, *_sides(sources, targets, MAX_MATRIX_CELLS))

    def table(self, sources: Iterable[Place], targets: Iterable[Place]) -> Table:
        """`matrix`, with the metres of a cheapest route beside each cost, and the places as they landed."""
        return self._ask(Reader.table, *_sides(sources, targets, MAX_MATRIX_CELLS // 2))

    def within(self, source: Place, limit: float) -> dict[Key, float]:
        """Every vertex that costs at most `limit` to reach, with that cost, nearest first."""
        return self._ask(Reader.within, source, arguments.number(limit, "The limit", 0))

    def route_geojson(self, source: Key, target: Key, *, via: Iterable[Key] = ()) -> dict[str, Any]:
        """A route as a GeoJSON Feature that follows the edges' shapes. With no route, it has no geometry."""
        return self._ask(geojson.route, [source, *arguments.listed(via, "via"), target])

    def within_geojson(self, source: Place, limit: float) -> dict[str, Any]:
        """A GeoJSON FeatureCollection: the streets, cut where `limit` runs out, and then the vertices."""
        return self._ask(geojson.area, source, arguments.number(limit, "The limit", 0))

    @overload
    def closest(  # type: ignore[overload-overlap]
        self, source: Place, candidates: Mapping[Name, Place], k: int = 1
    ) -> list[tuple[Name, float]]: ...

    @overload
    def closest(self, source: Place, candidates: Iterable[Key], k: int = 1) -> list[tuple[Key, float]]: ...

    @overload
    def closest(
        self, source: Place, candidates: Iterable[Place], k: int = 1
    ) -> list[tuple[Place, float]]: ...

    def closest(self, source: Place, candidates: Iterable[Any], k: int = 1) -> list[tuple[Any, float]]:
        """The k candidates that are cheapest to reach, with their costs. Ties keep their order.

        In a mapping to points or positions, the keys name the answers. Any other mapping lists its keys.
        """
        count = arguments.whole_number(k, "k")
        if isinstance(candidates, Mapping) and not are_vertices(places := list(candidates.values())):
            names = list(candidates)
            return [(names[place], cost) for place, cost in self._ask(Reader.closest, source, places, count)]
        return self._ask(Reader.closest_listed, source, arguments.listed(candidates, "candidates"), count)

    @overload
    def locate(self, lon: float, lat: float, max_metres: float = ...) -> Position: ...

    @overload
    def locate(
        self, lon: Iterable[float], lat: Iterable[float], max_metres: float = ...
    ) -> list[Position]: ...

    def locate(
        self,
        lon: float | Iterable[float],
        lat: float | Iterable[float],
        max_metres: float = DEFAULT_MAX_METRES,
    ) -> Position | list[Position]:
        """The nearest spot on an open road that the network reaches. Two lists give a list.

        Raises UnknownVertexError if there is none within max_metres.
        """
        most = arguments.number(max_metres, "max_metres", 0)
        if isinstance(lon, str) or not isinstance(lon, Iterable) or not isinstance(lat, Iterable):
            return self._ask(lookups.locate, [Approach(lon, lat, most)], None)[0]  # type: ignore[arg-type]
        lons, lats = list(lon), list(lat)
        if len(lons) != len(lats):
            raise InputError(
                f"locate() got {len(lons)} longitudes and {len(lats)} latitudes. Give as many of each."
            )
        return self._ask(
            lookups.locate, [Approach(*pair, most) for pair in zip(lons, lats, strict=True)], "points"
        )

    def snap(self, lon: float, lat: float, *, max_metres: float = DEFAULT_SNAP_METRES) -> Snap:
        """The vertex nearest to a coordinate. Raises UnknownVertexError if none is within max_metres."""
        return self._ask(
            lookups.snap, *arguments.degrees(lon, lat), arguments.number(max_metres, "max_metres", 0)
        )

    def edge(self, edge: Key) -> Edge:
        return self._ask(lookups.edge, edge)

    def edges_of_way(self, way_id: int) -> list[Key]:
        """The edges that an OpenStreetMap way was cut into, by ascending id. An unknown way has none."""
        return self._ask(lookups.edges_of_way, arguments.osm_id(way_id, "way"))

    def vertex(self, vertex: Key) -> Vertex:
        return self._ask(lookups.vertex, vertex)
