"""Lines as coordinates and as GeoJSON. Plain NumPy, so that a command can use it without the kernels."""

import itertools
import math
import struct
from collections.abc import Sequence
from typing import Any

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats

Coordinate = tuple[float, float]
GeoJson = dict[str, Any]


def coordinates(points: Floats) -> list[Coordinate]:
    """Of a contiguous array. One point comes twice, so that it is a line."""
    line = [*struct.iter_unpack("dd", points)]  # type: ignore[arg-type]
    return line * 2 if len(line) == 1 else line


def feature(geometry: GeoJson | None, **properties: object) -> GeoJson:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def geometry(line: Sequence[Coordinate], geographic: bool = True, crs: str | None = None) -> GeoJson:
    """A line in a plane is converted to degrees if its `crs` is given."""
    if crs:
        line, geographic = [(x, y) for x, y in projection.to_degrees(crs, np.array(line)).tolist()], True
    if len(line) == 1:
        return {"type": "Point", "coordinates": list(line[0])}
    parts = _cut_at_antimeridian(line) if geographic else [list(map(list, line))]
    if len(parts) == 1:
        return {"type": "LineString", "coordinates": parts[0]}
    return {"type": "MultiLineString", "coordinates": parts}


def _cut_at_antimeridian(line: Sequence[Coordinate]) -> list[list[list[float]]]:
    """Uncut, a map would draw the crossing the long way round the world."""
    parts = [[list(line[0])]]
    for (x1, y1), (x2, y2) in itertools.pairwise(line):
        if abs(x2 - x1) > 180:
            border = math.copysign(180, x1)
            width = x2 + 2 * border - x1
            latitude = y1 + (y2 - y1) * (border - x1) / width if width else y1
            parts[-1].append([border, latitude])
            parts.append([[-border, latitude]])
        parts[-1].append([x2, y2])
    return parts
