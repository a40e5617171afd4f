"""What it costs to get to each spot of the streets round a place, or from there."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Ids, Records
from hwstore.base.roads import Lines
from hwstore.engine.read import distances
from hwstore.engine.read.reader import Reader
from hwstore.maps.isochrones import Streets, areas
from hwstore.maps.lines import Coordinate, GeoJson
from hwstore.maps.tracing import positions_of, require_positions
from hwstore.results import Key, Place
from hwstore.roadmap import reached
from hwstore.roadmap.layout import AT_VERTEX, VERTEX
from hwstore.roadmap.lines import between

# Costs that have been added up as floats may miss the limit by this share of it.
_SLACK = 1e-12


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


def _streets(reader: Reader, centre: Records, limit: float, is_inbound: bool) -> tuple[Ids, Streets]:
    """With the edge of each line."""
    (spot,) = centre
    origin = float(spot["x"]), float(spot["y"])
    if spot["given"] == VERTEX or np.isnan(spot["x"]):
        roads = reader.resident.roads(centre["edge"][: int(spot["kind"] != AT_VERTEX)])
        origin = require_positions(
            reader, [*roads.source.tolist(), *roads.target.tolist()] or [int(spot["node"])]
        )[0]
    edges, counts, points, costs = reader.connector.flooded(spot, limit, is_inbound, reached.streets, spot)

    def others(west: float, south: float, east: float, north: float) -> Lines:
        near = reader.resident.edges_in_box(west, south, east, north)
        return reader.resident.lines(near[np.isin(near, edges, assume_unique=True, invert=True)])

    return edges, Streets(Lines(counts, points), costs, others, origin)


def polygons(
    reader: Reader, place: Place, limits: Sequence[float], is_inbound: bool, crs: str | None = None
) -> tuple[Coordinate, list[GeoJson]]:
    """Where the place landed, and an area for each limit. With the crs of a projected graph, in degrees."""
    streets = _streets(
        reader, distances.centre(reader, place, is_inbound), max(limits, default=0), is_inbound
    )[1]
    return streets.origin, areas(streets, limits, reader.graph_row.geographic, crs)


def trace_area(reader: Reader, place: Place, limit: float, is_inbound: bool = False) -> TracedArea:
    centre, order = distances.centre(reader, place, is_inbound), -1 if is_inbound else 1
    edges, streets = _streets(reader, centre, limit, is_inbound)
    line, ends = [*zip(*streets.lines.points.T.tolist(), strict=True)], streets.lines.counts.cumsum().tolist()
    # Inbound, a cost rises against the traffic.
    along, against = streets.costs.T.tolist()[::order]
    parts: list[Any] = [
        (edge, points[::order], *costs[::order])
        for edge, part in zip(edges.tolist(), map(slice, [0, *ends], ends), strict=True)
        for points, *costs in _reached(
            line[part], along[part], against[part], limit, reader.graph_row.geographic
        )
    ]
    # From a spot, the parts of its own street come first.
    parts.sort(key=lambda part: (centre["kind"][0] == AT_VERTEX or min(part[2:]) > 0, part[0]))
    keys = reader.names.keys([part[0] for part in parts], "edge")
    stretches = [Stretch(key, *part[1:]) for key, part in zip(keys, parts, strict=True)]
    found = distances.around(reader, centre, limit, is_inbound)
    positions = positions_of(reader, vertices := reader.names.ids(list(found)).tolist())
    return TracedArea(found, [positions.get(vertex) for vertex in vertices], stretches, streets.origin)


def _reached(
    line: list[Coordinate], along: list[float], against: list[float], limit: float, geographic: bool
) -> list[tuple[list[Coordinate], float, float]]:
    """What can be reached of a line, with no part given twice, the direction entered sooner first."""
    ways = sorted([(along, line), (against[::-1], line[::-1])], key=lambda way: (way[0][0], way[0][-1]))
    for costs, points in ways:
        if costs[-1] <= limit * (1 + _SLACK):
            return [(points, costs[0], min(costs[-1], limit))]
    found, rest = [], len(line) - 1.0
    for costs, points in ways:
        # How far it gets, counted in segments.
        if costs[0] < limit and (far := min(float(np.interp(limit, costs, range(len(line)))), rest)) > _SLACK:
            whole = min(int(far), len(line) - 2)
            x, y = between(geographic, *points[whole], *points[whole + 1], far - whole)
            found.append(
                ([*points[: whole + 1], (x, y)], costs[0], float(np.interp(far, range(len(line)), costs)))
            )
            rest -= far
    return found
