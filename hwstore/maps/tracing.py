"""Routes as Directions and as lines on the ground, in the graph's own coordinates."""

from functools import partial
from typing import NamedTuple

import numpy as np

from hwstore.base.wording import either, how_to_give_coordinates, shown
from hwstore.engine.read.connector import moves_of
from hwstore.engine.read.planner import Trip, plan
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import Request
from hwstore.errors import InputError
from hwstore.maps.directions import Directions, Sources
from hwstore.maps.lines import Coordinate, coordinates
from hwstore.results import Key, Route
from hwstore.roadmap.draw import Path, line_of
from hwstore.storage.rows import nearest


class TracedRoute(NamedTuple):
    route: Route
    line: list[Coordinate]
    stops: list[Coordinate]


def require_coordinates(reader: Reader) -> None:
    if reader.source.read(lambda connection: nearest.any_position(connection, reader.graph_row)) is None:
        raise InputError(
            f"Graph {reader.graph_row.name!r} has no coordinates, so it cannot be put on a map. "
            f"{how_to_give_coordinates()}"
        )


def positions_of(reader: Reader, vertices: list[int]) -> dict[int, Coordinate]:
    records = reader.source.vertices(vertices)
    return {each.id: (each.x, each.y) for each in records if each.x is not None and each.y is not None}


def require_positions(reader: Reader, vertices: list[int]) -> list[Coordinate]:
    positions = positions_of(reader, vertices)
    for vertex in vertices:
        if vertex not in positions:
            require_coordinates(reader)
            raise InputError(
                f"Vertex {shown(reader.names.keys([vertex])[0])} of graph {reader.graph_row.name!r} has no "
                "coordinates, so this cannot be put on a map. Give it some with "
                f"{either('move_vertex()', '`hwstore edit NAME move-vertex`')}."
            )
    return [positions[vertex] for vertex in vertices]


def _placed(reader: Reader, leg: Path, stop: np.void) -> Path:
    """A leg that stays on a vertex has no edge to tell where that is."""
    if len(leg.stretches) or len(leg.points):
        return leg
    return leg._replace(
        points=np.array([*positions_of(reader, [int(stop["node"])]).values()], float).reshape(-1, 2)
    )


def _directions_of(reader: Reader, trip: Trip) -> Directions:
    (spots, legs), graph_row, edge_keys = trip, reader.graph_row, {}
    if not all(len(leg.stretches) for leg in legs):
        legs = [*map(partial(_placed, reader), legs, spots)]
    if graph_row.named_edges:
        edges = [edge for leg in legs for edge in leg.stretches["edge"].tolist()]
        edge_keys = dict(zip(edges, reader.names.keys(edges, "edge"), strict=True))
    return Directions._of(legs, graph_row, Sources(reader.lander.later(spots), edge_keys, moves_of))


def directions(reader: Reader, request: Request) -> list[Directions]:
    return [_directions_of(reader, trip) for trip in plan(reader, request)]


def _between_vertices(reader: Reader, stops: list[Key]) -> tuple[Route, Trip] | None:
    ids = reader.lander.vertices(stops)
    if len(ids) > 2:
        reader.router.require(ids)
    for trip in plan(reader, Request(ids)):
        vertices, edges = ids[:1].tolist(), []
        for leg in trip.legs:
            vertices += leg.stretches["head"].tolist()
            edges += leg.stretches["edge"].tolist()
        ticks_per_cost = reader.graph_row.ticks_per_cost
        cost = sum(round(leg.cost * ticks_per_cost) for leg in trip.legs) / ticks_per_cost
        return Route(cost, reader.names.keys(vertices), reader.names.keys(edges, "edge")), trip
    return None


def route(reader: Reader, stops: list[Key]) -> Route | None:
    return found[0] if (found := _between_vertices(reader, stops)) else None


def trace_route(reader: Reader, stops: list[Key]) -> TracedRoute | None:
    if (found := _between_vertices(reader, stops)) is None:
        require_coordinates(reader)
        return None
    route, trip = found
    legs = [_placed(reader, leg, stop) for leg, stop in zip(trip.legs, trip.stops, strict=False)]
    if not len(points := line_of(legs)):
        require_positions(reader, reader.names.ids(route.vertices).tolist())
    line = coordinates(points)
    return TracedRoute(
        route, line if route.edges else line[:1], [*(coordinates(leg.points)[0] for leg in legs), line[-1]]
    )
