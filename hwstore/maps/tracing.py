"""Routes and reachable areas as lines on the ground, in the graph's own coordinates."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hwstore.base.ruler import Ruler
from hwstore.base.wording import either, how_to_give_coordinates, shown
from hwstore.engine.landing.scraps import START
from hwstore.engine.read.alternatives import alternatives
from hwstore.engine.read.places import Places
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.trips import Trip
from hwstore.errors import InputError
from hwstore.maps.directions import Directions
from hwstore.maps.isochrones import areas
from hwstore.maps.legs import Leg
from hwstore.maps.lines import Coordinate, GeoJson, coordinates, oriented
from hwstore.maps.reach import Reach, reach_from, streets_from
from hwstore.results import Key, Place, Position, Route
from hwstore.storage.rows import nearest

# Costs that have been added up as floats may miss the limit by this share of it.
_SLACK = 1e-12


class TracedRoute(NamedTuple):
    route: Route
    line: list[Coordinate]
    stops: list[Coordinate]


class Stretch(NamedTuple):
    """All or part of an edge, in the direction of travel, with the costs of reaching its two ends."""

    edge: Key
    line: list[Coordinate]
    start_cost: float
    end_cost: float


class TracedArea(NamedTuple):
    """The vertices come nearest first. One without coordinates has no position, and no stretches."""

    costs: dict[Key, float]
    positions: list[Coordinate | None]
    stretches: list[Stretch]
    start: Coordinate


def require_coordinates(reader: Reader) -> None:
    if reader.source.read(lambda connection: nearest.any_position(connection, reader.graph_row)) is None:
        raise InputError(
            f"Graph {reader.graph_row.name!r} has no coordinates, so it cannot be put on a map. "
            f"{how_to_give_coordinates()}"
        )


def _unplaced(reader: Reader, vertex: int) -> InputError:
    require_coordinates(reader)
    return InputError(
        f"Vertex {shown(reader.names.keys([vertex])[0])} of graph {reader.graph_row.name!r} has no "
        "coordinates, so this cannot be put on a map. Give it some with "
        f"{either('move_vertex()', '`hwstore edit NAME move-vertex`')}."
    )


def _positions(reader: Reader, vertices: list[int]) -> dict[int, Coordinate]:
    records = reader.source.vertices(vertices)
    return {each.id: (each.x, each.y) for each in records if each.x is not None and each.y is not None}


def leg_of(
    reader: Reader, start: Key | Position, end: Key | Position, trip: Trip, for_steps: bool = True
) -> Leg:
    roads, is_forward, spot = trip.roads, trip.is_forward, None
    if not len(is_forward):
        if not isinstance(start, Position):
            spot = next(iter(_positions(reader, reader.names.ids([start]).tolist()).values()), None)
        elif start.lon is not None and start.lat is not None:
            spot = start.lon, start.lat
    ways_out = np.zeros(0, np.int64)
    if for_steps:
        ways_out = reader.incidence.ways_out(np.where(is_forward, roads.source, roads.target))
    edges, fractions = reader.names.keys(roads.id.tolist(), "edge"), (trip.first_fraction, trip.last_fraction)
    crs = reader.graph_row.projected_crs
    return Leg(
        trip.cost, start, end, edges, roads, is_forward, *fractions, trip.turn_costs, ways_out, spot, crs
    )


def directions_of(reader: Reader, stops: Sequence[Places], trips: Sequence[Trip]) -> Directions:
    landed = [reader.lander.as_landed(stop)[0] for stop in stops]
    legs = [leg_of(reader, landed[index], landed[index + 1], trip) for index, trip in enumerate(trips)]
    return Directions._of(legs, reader.graph_row.geographic, reader.graph_row.unit)


def directions(reader: Reader, stops: Sequence[Place]) -> Directions | None:
    found = reader.trips(stops)
    return found and directions_of(reader, *found)


def best_ways(reader: Reader, stops: Sequence[Place], count: int) -> list[Directions]:
    """The cheapest way and, between two stops, its alternatives."""
    if (found := reader.trips(stops)) is None:
        return []
    places, trips = found
    choices = (
        [trips]
        if count == 1
        else [[each] for each in alternatives(reader, places[0], places[1], trips[0], count)]
    )
    return [directions_of(reader, places, legs) for legs in choices]


def coordinate_of(reader: Reader, place: Places) -> Coordinate:
    (landed,) = reader.lander.as_landed(place)
    if isinstance(landed, Position) and landed.lon is not None and landed.lat is not None:
        return landed.lon, landed.lat
    ends = (
        place.vertices
        if place.spots is None
        else np.append(place.spots.roads.source, place.spots.roads.target)
    )
    reader.router.require(ends)
    positions = _positions(reader, ends.tolist())
    for vertex in ends.tolist():
        if vertex not in positions:
            raise _unplaced(reader, vertex)
    return positions[int(ends[0])]


def trace_route(reader: Reader, stops: list[Key]) -> TracedRoute | None:
    if (route := reader.route(stops)) is None:
        require_coordinates(reader)
        return None
    vertices = reader.names.ids(route.vertices)
    roads = reader.roads.get(reader.names.ids(route.edges, "edge"))
    if not route.edges or not roads.lines.counts.all():
        ends = vertices[roads.lines.counts.argmin() if route.edges else 0 :][:2].tolist()
        positions = _positions(reader, ends)
        for vertex in ends:
            if vertex not in positions:
                raise _unplaced(reader, vertex)
        return TracedRoute(route, [positions[ends[0]]], [positions[ends[0]]] * len(stops))
    counts, points = oriented(roads.lines, roads.source == vertices[:-1])
    rows = np.append(0, counts.cumsum() - 1)[(vertices == reader.names.ids(stops)[:, None]).argmax(axis=1)]
    return TracedRoute(route, coordinates(points), [(x, y) for x, y in points[rows].tolist()])


def polygons(reader: Reader, start: Place, limits: Sequence[float], crs: str | None = None) -> list[GeoJson]:
    """With the crs of a projected graph, they are in degrees."""
    landed = reader.lander.land([start], use=START)
    streets = streets_from(reader, landed, coordinate_of(reader, landed), max(limits, default=0))
    return areas(streets, limits, reader.graph_row.geographic, crs)


def trace_area(reader: Reader, source: Place, limit: float) -> TracedArea:
    start = reader.lander.land([source], use=START)
    origin, costs = coordinate_of(reader, start), reader.within(source, limit)
    vertices = reader.names.ids(list(costs)).tolist()
    positions, stretches = (
        _positions(reader, vertices),
        _stretches(reader, reach_from(reader, start, limit), limit),
    )
    return TracedArea(costs, [positions.get(vertex) for vertex in vertices], stretches, origin)


def _stretches(reader: Reader, reach: Reach, limit: float) -> list[Stretch]:
    """What can be reached of each edge, with no part of it given twice."""
    roads = reach.roads
    # A column for each direction, with the one that is entered sooner first.
    whole = np.column_stack([roads.forward, roads.backward])
    is_entered = (reach.entries <= limit * (1 + _SLACK)) & (roads.lines.counts > 0)[:, None]
    starts = np.where(is_entered, reach.entries, np.inf)
    sides = np.lexsort((whole, starts))
    starts, whole = (np.take_along_axis(each, sides, 1) for each in (starts, whole))
    is_entered = starts < np.inf

    fits = is_entered & (starts + whole <= limit * (1 + _SLACK))
    shares, is_cut = np.zeros(whole.shape), is_entered & (starts < limit) & ~fits.any(axis=1, keepdims=True)
    shares[is_cut] = (limit - starts[is_cut]) / whole[is_cut]
    shares[:, 1] = np.minimum(shares[:, 1], 1 - shares[:, 0])
    shares[fits[:, 0], 0] = shares[fits[:, 1] & ~fits[:, 0], 1] = 1

    own: list[tuple[int, int, float, float, float]] = []
    if reach.start is not None:
        row, fraction = int(roads.id.searchsorted(reach.start.roads.id[0])), float(reach.start.fractions[0])
        behind = [fraction, 1 - fraction]
        for side, cost in enumerate((float(roads.forward[row]), float(roads.backward[row]))):
            begin = (fraction, 1 - fraction)[side]
            if cost < np.inf and (share := min(1 - begin, limit / cost if cost else 1.0)) > 0:
                own.append((row, side, begin, share, 0.0))
                behind[1 - side] -= share
        # Ways onto the start's edge from its ends go only as far as its own parts.
        with np.errstate(divide="ignore", invalid="ignore"):
            affordable = np.where(is_entered[row], (limit - starts[row]) / whole[row], 0)
        shares[row] = np.fmin(affordable, np.take(behind, sides[row]))

    chosen = (shares > _SLACK).nonzero()
    table = np.column_stack(
        [chosen[0], sides[chosen], np.zeros(len(chosen[0])), shares[chosen], starts[chosen]]
    )
    places, turned, begins, lengths, start_costs = np.concatenate([np.reshape(own, (-1, 5)), table]).T
    rows, is_forward = places.astype(np.int64), turned == 0
    ruler = Ruler(oriented(roads.lines.take(rows), is_forward), reader.graph_row.geographic, is_flat=True)
    counts, points = ruler.parts(begins, begins + lengths)
    costs = np.where(is_forward, roads.forward[rows], roads.backward[rows])
    line, ends = [*zip(*points.T.tolist(), strict=True)], counts.cumsum().tolist()
    return [
        *map(
            Stretch,
            reader.names.keys(roads.id[rows].tolist(), "edge"),
            (line[start:end] for start, end in zip([0, *ends], ends, strict=False)),
            start_costs.tolist(),
            np.minimum(start_costs + lengths * costs, limit).tolist(),
        )
    ]
