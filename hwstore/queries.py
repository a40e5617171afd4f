"""The questions that a Graph and a Snapshot both answer."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from hwstore.engine import arguments
from hwstore.engine.read import distances, lookups, warming
from hwstore.engine.read.lander import are_vertices
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import ANY_BEARING, DEFAULT_MAX_METRES, Approach, Given, Request
from hwstore.errors import InputError, UnknownVertexError
from hwstore.maps import geojson, tracing
from hwstore.maps.directions import Directions
from hwstore.results import Edge, Key, Place, Point, Position, Route, Snap, Table, Vertex
from hwstore.storage.rows.hierarchy_rows import RevisionMoved

Result = TypeVar("Result")
Name = TypeVar("Name")

MAX_MATRIX_CELLS = 250_000_000
DEFAULT_SNAP_METRES = 50_000.0
DEFAULT_HEADING_TOLERANCE = 45.0


def _heading(heading: float | None, tolerance: float) -> tuple[float, float] | None:
    if heading is None:
        return None
    return arguments.number(heading, "The heading", 0, 360), arguments.number(
        tolerance, "heading_tolerance", 0, ANY_BEARING
    )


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
            lambda: self.directions(source, target, [Position(edge, 0.5)], continue_straight=True),
            lambda: [way.steps for way in self.alternatives(source, source, 1)],
            lambda: self._ask(warming.rehearse_search, source, target),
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
            return distances.distance(self._reader_now(), source, target)
        except RevisionMoved:
            pass
        return self._ask_again(distances.distance, source, target)

    def route(self, source: Key, target: Key, *, via: Iterable[Key] = ()) -> Route | None:
        """A shortest route, through the stops of `via` in their order, or None."""
        return self._ask(tracing.route, [source, *arguments.listed(via, "via"), target])

    def directions(
        self,
        start: Place,
        end: Place,
        via: Iterable[Place] = (),
        avoid: Iterable[Key] = (),
        *,
        heading: float | None = None,
        heading_tolerance: float = DEFAULT_HEADING_TOLERANCE,
        continue_straight: bool = False,
    ) -> Directions | None:
        """A cheapest way, with its line and its steps, or None.

        `via` has stops to visit in their order, and `avoid` edges that count as closed, for this call only.
        With a `heading`, in degrees clockwise from north, the start must be a Point. It lands on a road that
        runs within `heading_tolerance` degrees of that, and the way sets off along it.
        With `continue_straight` the way turns round at a stop only where nothing else leads on.
        Raises UnknownVertexError for a point with no road near it, and UnknownEdgeError for an unknown edge.
        """
        stops, avoided = (
            [start, *arguments.listed(via, "via"), end],
            arguments.listed(avoid, "avoid", "edges"),
        )
        request = Request(stops, avoided, 1, _heading(heading, heading_tolerance), continue_straight)
        ways = self._ask(tracing.directions, request)
        return ways[0] if ways else None

    def alternatives(
        self,
        start: Place,
        end: Place,
        count: int = 3,
        avoid: Iterable[Key] = (),
        *,
        heading: float | None = None,
        heading_tolerance: float = DEFAULT_HEADING_TOLERANCE,
    ) -> list[Directions]:
        """Up to `count` ways, the cheapest first. The others cost at most 25% more, and share at most 80%."""
        avoided, most = arguments.listed(avoid, "avoid", "edges"), arguments.whole_number(count, "count", 1)
        return self._ask(
            tracing.directions, Request([start, end], avoided, most, _heading(heading, heading_tolerance))
        )

    def isochrones(self, start: Place, limits: Iterable[float], *, inbound: bool = False) -> dict[str, Any]:
        """A GeoJSON FeatureCollection: for each limit in turn, a polygon round what can be reached.

        With `inbound`, round where `start` can be reached from.
        """
        return self._ask(geojson.isochrones, start, arguments.limits(limits), bool(inbound))

    def distances(self, sources: Iterable[Place], targets: Iterable[Place]) -> NDArray[np.float64]:
        """The distance from each source to the target at the same position."""
        return self._ask(
            distances.pairs, arguments.listed(sources, "sources"), arguments.listed(targets, "targets")
        )

    def matrix(self, sources: Iterable[Place], targets: Iterable[Place]) -> NDArray[np.float64]:
        """The distance from every source, a row, to every target, a column."""
        return self._ask(distances.matrix, *_sides(sources, targets, MAX_MATRIX_CELLS))

    def table(self, sources: Iterable[Place], targets: Iterable[Place]) -> Table:
        """`matrix`, with the metres of a cheapest route beside each cost, and the places as they landed."""
        return self._ask(distances.table, *_sides(sources, targets, MAX_MATRIX_CELLS // 2))

    def within(self, source: Place, limit: float, *, inbound: bool = False) -> dict[Key, float]:
        """Every vertex that costs at most `limit` to reach, or with `inbound` to come from, nearest first."""
        return self._ask(distances.within, source, arguments.number(limit, "The limit", 0), bool(inbound))

    def route_geojson(self, source: Key, target: Key, *, via: Iterable[Key] = ()) -> dict[str, Any]:
        """A route as a GeoJSON Feature that follows the edges' shapes. With no route, it has no geometry."""
        return self._ask(geojson.route, [source, *arguments.listed(via, "via"), target])

    def within_geojson(self, source: Place, limit: float, *, inbound: bool = False) -> dict[str, Any]:
        """A GeoJSON FeatureCollection: the streets, cut where `limit` runs out, and then the vertices."""
        return self._ask(geojson.area, source, arguments.number(limit, "The limit", 0), bool(inbound))

    @overload
    def closest(  # type: ignore[overload-overlap]
        self, source: Place, candidates: Mapping[Name, Place], k: int = 1, *, inbound: bool = False
    ) -> list[tuple[Name, float]]: ...

    @overload
    def closest(
        self, source: Place, candidates: Iterable[Key], k: int = 1, *, inbound: bool = False
    ) -> list[tuple[Key, float]]: ...

    @overload
    def closest(
        self, source: Place, candidates: Iterable[Place], k: int = 1, *, inbound: bool = False
    ) -> list[tuple[Place, float]]: ...

    def closest(
        self, source: Place, candidates: Iterable[Any], k: int = 1, *, inbound: bool = False
    ) -> list[tuple[Any, float]]:
        """The k candidates that are cheapest to reach, with their costs. Ties keep their order.

        With `inbound` the costs are from each candidate to `source`, as for the van that is to come to a job.
        In a mapping to points or positions, the keys name the answers. Any other mapping lists its keys.
        """
        count = arguments.whole_number(k, "k")
        if isinstance(candidates, Mapping) and not are_vertices(places := list(candidates.values())):
            names = list(candidates)
            found = self._ask(distances.closest, source, places, count, inbound)
            return [(names[place], cost) for place, cost in found]
        return self._ask(
            distances.closest_listed, source, arguments.listed(candidates, "candidates"), count, inbound
        )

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
