"""Queries on one revision that read the user's own rows and need no search."""

from typing import Any, cast

from hwstore.base.wording import flag, how_to_give_coordinates
from hwstore.engine import arguments
from hwstore.engine.read.names import Kind
from hwstore.engine.read.reader import Reader
from hwstore.errors import InputError, UnknownVertexError
from hwstore.results import Edge, Key, Point, Position, Snap, Vertex
from hwstore.roadmap.scraps import STOP
from hwstore.storage.rows import nearest


def _record(reader: Reader, key: Any, kind: Kind) -> Any:
    ids = reader.names.ids([key], kind).tolist()
    for record in (reader.source.vertices if kind == "vertex" else reader.source.edges)(ids):
        return record
    raise arguments.unknown(kind, key, reader.graph_row.name)


def edge(reader: Reader, key: Any) -> Edge:
    record = _record(reader, key, "edge")
    return record.public(*reader.names.keys([record.source, record.target]))


def edges_of_way(reader: Reader, way: int) -> list[Key]:
    edges = reader.source.edges([edge.id for edge in reader.source.edges_of_way(way)])
    return [edge.name or edge.id for edge in sorted(edges, key=lambda edge: edge.id) if edge.way_id == way]


def vertex(reader: Reader, key: Any) -> Vertex:
    return Vertex(*_record(reader, key, "vertex"))


def locate(reader: Reader, points: list[Point], what: str | None) -> list[Position]:
    return cast(list[Position], reader.lander.as_landed(reader.lander.land(points, what, STOP)))


def snap(reader: Reader, lon: float, lat: float, most: float) -> Snap:
    graph_row = reader.graph_row
    if not graph_row.geographic and not graph_row.crs:
        raise InputError(
            f"The coordinates of graph {graph_row.name!r} are projected, not longitude and latitude. Name a "
            f"vertex instead, or import it with {flag('crs')} or a node table in degrees."
        )
    if found := reader.source.nearest_vertex(lon, lat, most):
        return Snap(reader.names.keys([found[0]])[0], found[1])
    example = reader.source.read(lambda connection: nearest.any_position(connection, graph_row))
    if example is None:
        raise InputError(
            f"Graph {graph_row.name!r} has no coordinates. Name a vertex instead, or give it some. "
            f"{how_to_give_coordinates()}"
        )
    raise UnknownVertexError(
        f"Graph {graph_row.name!r} has no vertex within {most:,.0f} m of longitude {lon:g}, "
        f"latitude {lat:g}. It has one at {example[0]:.4f},{example[1]:.4f}. Are the two swapped? "
        f"If not, raise {flag('max_metres')}."
    )
