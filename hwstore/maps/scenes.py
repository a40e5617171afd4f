"""What a picture shows, read from one revision."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats, Ids
from hwstore.base.network import Network
from hwstore.base.roads import Roads
from hwstore.base.wording import shown
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import Request
from hwstore.engine.turns.splitting import is_extra
from hwstore.errors import InputError
from hwstore.maps import reach, tracing
from hwstore.maps.directions import Directions
from hwstore.maps.lines import Coordinate
from hwstore.maps.reach import TracedArea
from hwstore.maps.tracing import TracedRoute
from hwstore.results import Place
from hwstore.storage.rows import geometry
from hwstore.storage.rows.geometry import Box
from hwstore.storage.rows.network import read_network

# Round what is shown, as a share of its longer side.
_ROUTE_MARGIN, _AREA_MARGIN, _NETWORK_MARGIN = 0.23, 0.08, 0.025
_NARROWEST, _WIDEST = 0.8, 1.55
# The least height of a picture: about 300 m, in degrees or in a projection's units.
_LEAST_DEGREES, _LEAST_UNITS = 0.003, 1e-9
# Past this share of the graph, reading all of it in bulk is quicker than looking up each edge.
_SHARE_WORTH_LOOKING_UP = 0.15


class Streets(NamedTuple):
    """Street k runs through the next counts[k] points. Its cost is that of its cheaper direction."""

    counts: Ids
    points: Floats
    costs: Floats


class Isochrones(NamedTuple):
    start: Coordinate
    # For each limit, the largest first, the rings of its polygons.
    rings: dict[float, list[Floats]]


class Scene(NamedTuple):
    box: Box
    # The length of a unit of x, in units of y.
    squeeze: float
    geographic: bool
    streets: Streets
    # Turns x and y into right and up.
    upright: Floats
    route: TracedRoute | None = None
    area: TracedArea | None = None
    # Directions, the best first.
    ways: Sequence[Directions] = ()
    isochrones: Isochrones | None = None
    # The position of each vertex, and the highest level whose cover has it.
    covers: tuple[Floats, Ids] | None = None


def network(reader: Reader) -> Scene:
    return _whole(reader)[0]


def levels(reader: Reader) -> Scene:
    scene, whole = _whole(reader)
    vertices, tops = reader.source.read(lambda connection: geometry.tops(connection, reader.graph_row))
    if (extra := is_extra(reader.graph_row, vertices)).any():
        owners = {node.id: node.vertex for nodes in reader.source.all_nodes().values() for node in nodes}
        vertices[extra] = [owners[node] for node in vertices[extra].tolist()]
    # A split vertex stands as high as its highest node.
    order = np.argsort(-tops)
    vertices, firsts = np.unique(vertices[order], return_index=True)
    rows, tops = np.searchsorted(whole.vertices.id, vertices), tops[order][firsts]
    return scene._replace(covers=(np.column_stack([whole.vertices.x, whole.vertices.y])[rows], tops))


def route(reader: Reader, stops: list[Any]) -> Scene:
    traced = tracing.trace_route(reader, stops)
    if traced is None:
        raise InputError(
            f"There is no route from {shown(stops[0])} to {shown(stops[-1])}, so there is nothing to draw."
        )
    return _around(reader, traced.line, _ROUTE_MARGIN)._replace(route=traced)


def directions(reader: Reader, stops: Sequence[Place], count: int) -> Scene:
    tracing.require_coordinates(reader)
    if not (ways := tracing.directions(reader, Request(stops, count=count))):
        raise InputError("There is no route between these places, so there is nothing to draw.")
    if not all(way.line for way in ways):
        raise InputError("Some edges of this route have no coordinates, so it cannot be drawn.")
    points = [point for way in ways for point in way.line or ()]
    return _around(reader, points, _ROUTE_MARGIN)._replace(ways=ways)


def isochrones(reader: Reader, source: Place, limits: Sequence[float]) -> Scene:
    limits = sorted(set(limits), reverse=True)
    start, areas = reach.polygons(reader, source, limits, False)
    rings = {
        limit: [
            np.array(ring)
            for part in ([each["coordinates"]] if each["type"] == "Polygon" else each["coordinates"])
            for ring in part
        ]
        for limit, each in zip(limits, areas, strict=True)
    }
    scene = _around(reader, np.concatenate(rings[limits[0]]).tolist(), _AREA_MARGIN)
    return scene._replace(isochrones=Isochrones(start, rings))


def area(reader: Reader, source: Any, limit: float) -> Scene:
    traced = reach.trace_area(reader, source, limit)
    points = [point for stretch in traced.stretches for point in stretch.line]
    return _around(reader, [traced.start, *points, *filter(None, traced.positions)], _AREA_MARGIN)._replace(
        area=traced
    )


def _whole(reader: Reader) -> tuple[Scene, Network]:
    tracing.require_coordinates(reader)
    whole = reader.source.read(lambda connection: read_network(connection, reader.graph_row))
    streets = _streets_of_network(whole)
    points = np.concatenate([streets.points, np.column_stack([whole.vertices.x, whole.vertices.y])])
    box, squeeze = _frame(points, reader.graph_row.geographic, _NETWORK_MARGIN)
    return Scene(
        box, squeeze, reader.graph_row.geographic, streets, _upright(box, reader.graph_row.projected_crs)
    ), whole


def _around(reader: Reader, points: list[Coordinate], margin: float) -> Scene:
    graph_row = reader.graph_row
    box, squeeze = _frame(np.array(points), graph_row.geographic, margin)
    # A street can cross the picture with both its ends outside.
    across, up = (box.east - box.west) / 5, (box.north - box.south) / 5
    wider = Box(box.west - across, box.south - up, box.east + across, box.north + up)
    most = math.ceil(_SHARE_WORTH_LOOKING_UP * graph_row.cover_sizes[0])
    vertices = reader.source.read(lambda connection: geometry.vertices_in(connection, graph_row, wider, most))
    if len(vertices) < most:
        streets = _streets_of(reader.resident.roads_at(np.array(vertices, np.int64)))
    else:
        streets = _streets_of_network(
            reader.source.read(lambda connection: read_network(connection, graph_row))
        )
    return Scene(box, squeeze, graph_row.geographic, streets, _upright(box, graph_row.projected_crs))


def _upright(box: Box, crs: str | None) -> Floats:
    """Swaps and reverses the axes until north is nearest to the top, and east is to the right of it."""
    if not projection.is_known_projection(crs):
        return np.eye(2)
    middle = np.reshape(box, (2, 2)).mean(axis=0)
    east, north = projection.grid_bearings(crs, np.array([middle, middle]), np.array([90.0, 0.0])).tolist()
    up = 90 * round(north / 90)
    angles = np.radians([up + math.copysign(90, math.remainder(east - north, 360)), up])
    return np.column_stack([np.sin(angles), np.cos(angles)]).round()


def _frame(points: Floats, geographic: bool, margin: float) -> tuple[Box, float]:
    """A box round the points that is neither a sliver nor a dot, and its squeeze."""
    low, high = np.nanmin(points, axis=0), np.nanmax(points, axis=0)
    (x, y), (width, height) = ((low + high) / 2).tolist(), (high - low).tolist()
    squeeze = max(math.cos(math.radians(y)), 0.01) if geographic else 1.0
    width *= squeeze
    border = 2 * margin * max(width, height) or (0 if geographic else 1.0)
    width, height = width + border, max(height + border, _LEAST_DEGREES if geographic else _LEAST_UNITS)
    width, height = max(width, _NARROWEST * height) / squeeze, max(height, width / _WIDEST)
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2), squeeze


def _cheaper(cost: Floats, reverse_cost: Floats) -> Floats:
    return np.minimum(np.where(cost < 0, np.inf, cost), np.where(reverse_cost < 0, np.inf, reverse_cost))


def _streets_of(roads: Roads) -> Streets:
    roads = roads.take(roads.lines.counts.nonzero()[0])
    return Streets(*roads.lines, np.minimum(roads.forward, roads.backward))


def _streets_of_network(whole: Network) -> Streets:
    """An end without a position is NaN, which leaves its street undrawn."""
    edges, vertices = whole.edges, whole.vertices
    shaped = np.diff(edges.shapes.offsets) if edges.shapes else np.zeros(len(edges.id), np.int64)
    counts = np.maximum(shaped, 2)
    points = np.full((counts.sum(), 2), np.nan)
    if edges.shapes:
        points[np.repeat(shaped == counts, counts)] = edges.shapes.points[np.repeat(shaped == counts, shaped)]
    positions, ends = np.column_stack([vertices.x, vertices.y]), counts.cumsum()
    for rows, ids in ((ends - counts, edges.source), (ends - 1, edges.target)):
        own = positions[np.searchsorted(vertices.id, ids)]
        points[rows] = np.where(np.isnan(own), points[rows], own)
    return Streets(counts, points, _cheaper(edges.cost, edges.reverse_cost))
