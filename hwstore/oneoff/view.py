"""A snapshot's commonest queries, searched by the SQL functions. Anything unusual is left to the engine."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np
import psycopg

from hwstore.base.arrays import Bools, Floats, Ints
from hwstore.base.directions import open_costs
from hwstore.base.roads import Lines, Roads
from hwstore.base.ruler import measured
from hwstore.engine import arguments
from hwstore.engine.landing.approach import DEFAULT_MAX_METRES, Approach
from hwstore.errors import InputError, UnknownVertexError
from hwstore.maps import lines
from hwstore.maps.directions import Directions
from hwstore.maps.legs import Leg
from hwstore.results import Edge, Key, Place, Point, Position, Route, Snap, Vertex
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
        return self._position(
            searches.spot_off_scraps(self._connection, self._name, lon, lat, max_metres, None)
        )

    def _position(self, spot: Spot) -> Position:
        return Position(_key(self._find(EDGES, spot.edge, "edge")), *spot[1:5])

    def _legs(self, places: Sequence[int | Spot]) -> list[FoundLeg] | None:
        legs = [searches.leg(self._connection, self._name, *ends) for ends in itertools.pairwise(places)]
        return None if None in legs else [leg for leg in legs if leg]

    def _walk(self, stops: Sequence[Key]) -> tuple[Route, list[EdgeRecord], Bools] | None:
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
        return (
            Route(cost, self._vertex_keys([ids[0], *heads]), [*map(_key, edges)]),
            edges,
            np.array(forwards),
        )

    def route(self, source: Key, target: Key, *, via: Iterable[Key] = ()) -> Route | None:
        return walk[0] if (walk := self._walk([source, *via, target])) else None

    def route_geojson(self, source: Key, target: Key, *, via: Iterable[Key] = ()) -> lines.GeoJson:
        if not self._graph_row.geographic or not (walk := self._walk([source, *via, target])):
            raise NeedsEngine
        route, edges, is_forward = walk
        if not edges or not (drawn := self._roads(edges).lines).counts.all():
            raise NeedsEngine
        line = lines.coordinates(lines.oriented(drawn, is_forward).points)
        return lines.feature(lines.geometry(line), **route._asdict(), unit=self.unit)

    def directions(
        self, start: Place, end: Place, via: Iterable[Place] = (), avoid: Iterable[Key] = ()
    ) -> Directions | None:
        if [*avoid]:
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
        made = [self._leg(leg, *ends) for leg, ends in zip(legs, itertools.pairwise(places), strict=True)]
        return Directions._of(made, self._graph_row.geographic, self.unit)

    def _land(self, place: Place, is_start: bool | None = None) -> int | Spot:
        """With `is_start`, a point passes over scraps."""
        if isinstance(place, int | str):
            return self.vertex(place).id
        if not isinstance(place, Approach) or place != Approach(place.lon, place.lat, place.max_metres):
            raise NeedsEngine
        asked = self._connection, self._name, place.lon, place.lat, place.max_metres
        return (
            searches.nearest_spot(*asked) if is_start is None else searches.spot_off_scraps(*asked, is_start)
        )

    def _leg(self, found: FoundLeg, start: int | Spot, end: int | Spot) -> Leg:
        edges, is_forward = self._records(EDGES, found.edges), np.array(found.forwards, bool)
        roads = self._roads(edges)
        x, y = (
            (start.lon, start.lat) if isinstance(start, Spot) else self._find(VERTICES, start, "vertex")[2:]
        )
        first, last = (
            self._position(each) if isinstance(each, Spot) else self._vertex_keys([each])[0]
            for each in (start, end)
        )
        return Leg(
            cost=found.ticks / self._graph_row.ticks_per_cost,
            start=first,
            end=last,
            edges=[*map(_key, edges)],
            roads=roads,
            is_forward=is_forward,
            start_fraction=found.start_fraction,
            end_fraction=found.end_fraction,
            turn_costs=np.array(found.turn_costs, float),
            ways_out=self._ways_out(np.where(is_forward, roads.source, roads.target).tolist()),
            spot=None if edges or x is None or y is None else (x, y),
            crs=self._graph_row.projected_crs,
        )

    def _open_costs(self, edges: Iterable[EdgeRecord]) -> tuple[Floats, Floats]:
        given = np.array([(edge.cost, edge.reverse_cost, edge.closed) for edge in edges], float).reshape(
            -1, 3
        )
        return open_costs(given[:, 0], given[:, 1], self._graph_row.directed, given[:, 2])

    def _roads(self, edges: Sequence[EdgeRecord]) -> Roads:
        ids, sources, targets, kinds = (
            np.array([(edge.id, edge.source, edge.target, edge.kind) for edge in edges], np.int64)
            .reshape(-1, 4)
            .T
        )
        ends = self._records(VERTICES, [*sources.tolist(), *targets.tolist()])
        positions = np.array([(end.x, end.y) for end in ends], float).reshape(2, -1, 2)
        shapes = Lines(
            np.array([len(edge.shape or ()) // 2 for edge in edges], np.int64),
            np.array([number for edge in edges for number in edge.shape or ()], float).reshape(-1, 2),
        )
        metres, streets = (
            np.array([edge.metres for edge in edges], float),
            np.array([edge.street for edge in edges], object),
        )
        drawn = Lines.between(positions[0], positions[1], shapes)
        roads = Roads(ids, sources, targets, *self._open_costs(edges), metres, kinds, streets, drawn)
        return measured(roads, self._graph_row.projected_crs)

    def _ways_out(self, vertices: list[int]) -> Ints:
        """How many open directions of edges lead away from each."""
        edges = {
            edge.id: edge for edge in EDGES.at(self._connection, self._graph_row, set(vertices))
        }.values()
        counts = Counter(
            tail
            for edge, *costs in zip(edges, *self._open_costs(edges), strict=True)
            for tail, cost in zip((edge.source, edge.target), costs, strict=True)
            if cost < np.inf
        )
        return np.array([counts[vertex] for vertex in vertices], np.int64)


def _key(record: EdgeRecord | VertexRecord) -> Key:
    return record.id if record.name is None else record.name
