"""Routes and reachable areas as GeoJSON (RFC 7946)."""

from hwstore.engine.read.reader import Reader
from hwstore.errors import InputError
from hwstore.maps import reach, tracing
from hwstore.maps.lines import GeoJson, feature, geometry
from hwstore.results import Key, Place


def route(reader: Reader, stops: list[Key]) -> GeoJson:
    crs = _crs_to_convert(reader)
    traced = tracing.trace_route(reader, stops)
    if traced is None:
        return feature(None, cost=None, vertices=[], edges=[], unit=reader.graph_row.unit)
    return feature(geometry(traced.line, crs=crs), **traced.route._asdict(), unit=reader.graph_row.unit)


def area(reader: Reader, source: Place, limit: float, is_inbound: bool) -> GeoJson:
    crs = _crs_to_convert(reader)
    traced = reach.trace_area(reader, source, limit, is_inbound)
    streets = [
        feature(
            geometry(each.line, crs=crs), edge=each.edge, start_cost=each.start_cost, end_cost=each.end_cost
        )
        for each in traced.stretches
    ]
    vertices = [
        feature(geometry([position], crs=crs) if position else None, vertex=vertex, cost=cost)
        for (vertex, cost), position in zip(traced.costs.items(), traced.positions, strict=True)
    ]
    return {"type": "FeatureCollection", "features": streets + vertices}


def isochrones(reader: Reader, start: Place, limits: list[float], is_inbound: bool) -> GeoJson:
    """In a projected graph whose crs is unknown they keep its x and y, as directions do."""
    graph_row = reader.graph_row
    areas = reach.polygons(reader, start, limits, is_inbound, graph_row.projected_crs)[1]
    features = [
        feature(area, limit=limit, unit=graph_row.unit) for limit, area in zip(limits, areas, strict=True)
    ]
    return {"type": "FeatureCollection", "features": features}


def _crs_to_convert(reader: Reader) -> str | None:
    if not reader.graph_row.geographic and not reader.graph_row.crs:
        raise InputError(
            f"The coordinates of graph {reader.graph_row.name!r} are projected, but GeoJSON takes only "
            "longitude and latitude. Import it with its crs or a node table in degrees, or draw it with "
            "`hwstore plot`."
        )
    return reader.graph_row.projected_crs
