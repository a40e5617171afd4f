"""A snapshot's commonest queries, searched by the SQL functions. Anything unusual is left to the engine."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import psycopg

from hwstore.engine import arguments, cut_off
from hwstore.engine.read.request import DEFAULT_MAX_METRES, Approach
from hwstore.errors import InputError, UnknownVertexError
from hwstore.maps import lines
from hwstore.maps.directions import Directions, Sources
from hwstore.oneoff.paths import path_of
from hwstore.results import Edge, Key, Place, Point, Position, Route, Snap, Vertex
from hwstore.roadmap.draw import line_of
from hwstore.roadmap.guide import guide
from hwstore.storage.connection import Connection
from hwstore.storage.database import Database
from hwstore.storage.rows import graphs, nearest, searches
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EDGES, VERTICES, EdgeRecord, Record, RecordTable, VertexRecord
from hwstore.storage.rows.searches import FoundLeg, Spot


class NeedsEngine(Exception):
    """The question is one for a Snapshot, which also has the words for every mistake in it."""


@contextmanager
def opened(database: Database, name: str) -> Iterator["OneOffView"]:
    with database.transaction(write=False) as connection:
        try:
            yield OneOffView(connection, graphs.read_row(connection, arguments.graph_name(name)))
        except (psycopg.Error, InputError, UnknownVertexError) as error:
            raise NeedsEngine from error


class OneOffView:
    """Its methods give what a Snapshot's do, except that of equally cheap routes they may choose another."""

    def __init__(self, connection: Connection, graph_row: GraphRow) -> None:
        self._connection, self._graph_row, self._name = connection, graph_row, graph_row.name
        self.unit = graph_row.unit

    def _find(self, table: RecordTable[Record], key: Key, kind: str) -> Record:
        for spelling in arguments.spellings(key, kind) if isinstance(key, str) else [key]:
            ids, names = ([], [spelling]) if isinstance(spelling, str) else ([spelling], [])
            for record in table.find(self._connection, self._graph_row, ids, names):
                return record
        raise arguments.unknown(kind, key, self._name)

    def _records(self, table: RecordTable[Record], ids: Sequence[int]) -> list[Record]:
        found = {record.id: record for record in table.find(self._connection, self._graph_row, set(ids))}
        return [found[number] for number in ids]

    def _vertex_keys(self, ids: Sequence[int]) -> list[Key]:
        return [*map(_key, self._records(VERTICES, ids))] if self._graph_row.named_vertices else [*ids]

    def vertex(self, vertex: Key) -> Vertex:
        return Vertex(*self._find(VERTICES, vertex, "vertex"))

    def edge(self, edge: Key) -> Edge:
        record = self._find(EDGES, edge, "edge")
        return record.public(*self._vertex_keys([record.source, record.target]))

    def snap(self, lon: float, lat: float, *, max_metres: float = DEFAULT_MAX_METRES) -> Snap:
        asked = *arguments.degrees(lon, lat), arguments.number(max_metres, "max_metres", 0)
        has_degrees = self._graph_row.geographic or self._graph_row.crs
        if not has_degrees or not (found := nearest.nearest(self._connection, self._graph_row, *asked, ())):
            raise NeedsEngine
        return Snap(self._vertex_keys([found[0]])[0], found[1])

    def locate(self, lon: float, lat: float, max_metres: float = DEFAULT_MAX_METRES) -> Position:
        return self._position(self._off_scraps(lon, lat, max_metres, None))

    def _off_scraps(self, lon: float, lat: float, max_metres: float, is_start: bool | None) -> Spot:
        spot = searches.spot_off_scraps(self._connection, self._name, lon, lat, max_metres, is_start)
        if spot.is_cut_off:
            cut_off.warn(lon, lat, spot.metres)
        return spot

    def _position(self, spot: Spot) -> Position:
        return Position(_key(self._find(EDGES, spot.edge, "edge")), *spot[1:6])

    def _legs(self, places: Sequence[int | Spot]) -> list[FoundLeg] | None:
        legs = [searches.leg(self._connection, self._name, *ends) for ends in itertools.pairwise(places)]
        return None if None in legs else [leg for leg in legs if leg]

    def _walk(self, stops: Sequence[Key]) -> tuple[Route, list[FoundLeg], list[int]] | None:
        ids = [self.vertex(stop).id for stop in stops]
        if (legs := self._legs(ids)) is None:
            return None
        edges = self._records(EDGES, [edge for leg in legs for edge in leg.edges])
        forwards = [is_forward for leg in legs for is_forward in leg.forwards]
        heads = [
            edge.target if is_forward else edge.source
            for edge, is_forward in zip(edges, forwards, strict=True)
        ]
        cost = sum(leg.ticks for leg in legs) / self._graph_row.ticks_per_cost
        return Route(cost, self._vertex_keys([ids[0], *heads]), [*map(_key, edges)]), legs, ids

    def route(self, source: Key, target: Key, *, via: Iterable[Key] = ()) -> Route | None:
        return walk[0] if (walk := self._walk([source, *via, target])) else None

    def route_geojson(self, source: Key, target: Key, *, via: Iterable[Key] = ()) -> lines.GeoJson:
        if not self._graph_row.geographic or not (walk := self._walk([source, *via, target])):
            raise NeedsEngine
        route, legs, ids = walk
        paths = [
            path_of(self._connection, self._graph_row, *each)
            for each in zip(legs, ids, ids[1:], strict=False)
        ]
        if not route.edges or not len(points := line_of(paths)):
            raise NeedsEngine
        line = lines.coordinates(points)
        return lines.feature(lines.geometry(line), **route._asdict(), unit=self.unit)

    def directions(
        self,
        start: Place,
        end: Place,
        via: Iterable[Place] = (),
        avoid: Iterable[Key] = (),
        heading: float | None = None,
    ) -> Directions | None:
        if [*avoid] or heading is not None:
            raise NeedsEngine
        stops = [start, *via, end]
        places = [self._land(stop) for stop in stops]
        if (legs := self._legs(places)) is None and any(isinstance(stop, Point) for stop in stops):
            if len(stops) > 2:  # only the stops of the legs that fail would move
                raise NeedsEngine
            places = [self._land(start, is_start=True), self._land(end, is_start=False)]
            legs = self._legs(places)
        if legs is None:
            return None
        paths = [
            path_of(self._connection, self._graph_row, *each)
            for each in zip(legs, places, places[1:], strict=False)
        ]
        landed = [
            self._position(each) if isinstance(each, Spot) else self._vertex_keys([each])[0]
            for each in places
        ]
        edges = self._records(EDGES, [edge for leg in legs for edge in leg.edges])
        return Directions._of(
            paths, self._graph_row, Sources(landed.copy, {edge.id: _key(edge) for edge in edges}, guide)
        )

    def _land(self, place: Place, is_start: bool | None = None) -> int | Spot:
        """With `is_start`, a point passes over scraps."""
        if isinstance(place, int | str):
            return self.vertex(place).id
        if not isinstance(place, Approach) or place != Approach(place.lon, place.lat, place.max_metres):
            raise NeedsEngine
        asked = place.lon, place.lat, place.max_metres
        if is_start is None:
            return searches.nearest_spot(self._connection, self._name, *asked)
        return self._off_scraps(*asked, is_start)


def _key(record: EdgeRecord | VertexRecord) -> Key:
    return record.id if record.name is None else record.name
