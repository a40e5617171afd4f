"""Checking the coordinates that callers give, and saying why some land nowhere."""

import math
from collections.abc import Callable

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats
from hwstore.base.wording import flag, how_to_give_coordinates
from hwstore.engine import arguments
from hwstore.engine.read.request import ANY_BEARING, DEFAULT_MAX_METRES, Approach
from hwstore.errors import HwstoreError, InputError, UnknownVertexError
from hwstore.results import Point
from hwstore.storage.rows.graphs import GraphRow

# Squares of larger projected coordinates would not fit in a float.
_FARTHEST = 1e150


def checked(point: Point, geographic: bool) -> tuple[float, ...]:
    """A row of what the kernel `land` is asked."""
    x, y = point.lon, point.lat
    if not (type(x) is type(y) is float and -180 <= x <= 180 and -90 <= y <= 90):
        x, y = _degrees(x, y) if geographic else (_projected(x, "x"), _projected(y, "y"))
    if isinstance(point, Approach):
        most, bearing, tolerance = point.max_metres, point.bearing, point.tolerance
        if type(most) is float and most >= 0 and bearing == 0 and tolerance == ANY_BEARING:
            return x, y, most, 0.0, ANY_BEARING, float(point.takes_any_road)
        bearing = arguments.number(point.bearing, "The bearing", 0, 360)
        tolerance = arguments.number(point.tolerance, "The bearing's tolerance", 0, ANY_BEARING)
        return (
            x,
            y,
            arguments.number(point.max_metres, "max_metres", 0),
            bearing,
            tolerance,
            point.takes_any_road,
        )
    return x, y, DEFAULT_MAX_METRES, 0.0, ANY_BEARING, 0.0


def asked(graph_row: GraphRow, rows: list[tuple[float, ...]]) -> Floats:
    """Bearings are from true north, where a projection's y need not point."""
    table, crs = np.array(rows), graph_row.projected_crs
    if crs and (table[:, 4] < ANY_BEARING).any() and projection.is_known_projection(crs):
        table[:, 3] = projection.grid_bearings(crs, table[:, :2], table[:, 3])
    return table


def _projected(value: object, axis: str) -> float:
    return arguments.number(value, f"A point's {axis}", -_FARTHEST, _FARTHEST)


def _degrees(lon: float, lat: float) -> tuple[float, float]:
    try:
        return arguments.degrees(lon, lat)
    except InputError as error:
        try:
            arguments.degrees(lat, lon)
        except InputError:
            raise error from None
        raise InputError(f"{error} Are the two swapped?") from None


def off_the_roads(
    graph_row: GraphRow, example: tuple[float, float] | None, asked: Floats, lands: Callable[[Floats], bool]
) -> HwstoreError:
    """The error for a point that has no spot. The example is one that would."""
    x, y, most, bearing, tolerance, _ = asked.tolist()
    if example is None:
        return InputError(
            f"Graph {graph_row.name!r} has no edge with coordinates, so a point cannot land on it. Name a "
            f"vertex instead, or give it some. {how_to_give_coordinates()}"
        )
    first, second = ("longitude", "latitude") if graph_row.geographic else ("x", "y")
    heading = f" that heads within {tolerance:g}° of {bearing:g}°" if tolerance < ANY_BEARING else ""
    near = f"within {most:,.10g}{' m' if graph_row.geographic else ''} of" if most < math.inf else "for"
    cause = f"Graph {graph_row.name!r} has no open road{heading} {near} {first} {x:.10g}, {second} {y:.10g}."
    may_swap = abs(x) <= 90 or not graph_row.geographic
    if may_swap and lands(np.array([y, x, *asked[2:]])):
        return UnknownVertexError(f"{cause} The two seem to be swapped: {first} comes first.")
    return UnknownVertexError(
        f"{cause} Its roads are around {example[0]:.4f},{example[1]:.4f}. Check the coordinates and their "
        f"order, or give locate a larger {flag('max_metres')}."
    )
