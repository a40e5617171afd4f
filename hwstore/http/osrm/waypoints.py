"""Waypoints, and the nearest service."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from hwstore.base import ground
from hwstore.base.arrays import Records
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import ANY_BEARING, Approach
from hwstore.errors import InputError, UnknownVertexError
from hwstore.http import limits
from hwstore.http.frames import Frame
from hwstore.http.osrm.asked import Asked, too_big
from hwstore.http.replies import Json, Refusal
from hwstore.maps import details


@contextmanager
def landing(reader: Reader, points: Sequence[Approach]) -> Iterator[None]:
    """Names the coordinate, as the request counts them, if one lands nowhere."""
    try:
        yield
    except (UnknownVertexError, InputError):
        for index, point in enumerate(points):
            try:
                reader.lander.nearest(point, 1)
            except (UnknownVertexError, InputError) as error:
                cause = str(error).partition(" Check the coordinates")[0]
                message = f"Could not find a matching segment for coordinate {index}. {cause}"
                raise Refusal("NoSegment", message) from None
        raise


def waypoints(
    reader: Reader, frame: Frame, asked: Asked, spots: Records, indices: Sequence[int]
) -> list[Json]:
    """Of the spots where the coordinates with these indices landed."""
    hint, lons, lats, gaps = {"hint": ""} if asked.has_hints else {}, spots["x"], spots["y"], spots["metres"]
    if not frame.geographic:
        lons, lats = (degrees := frame.degrees(np.column_stack([lons, lats]))).T
        gaps = ground.lengths(asked.coordinates[indices], degrees)
    described = reader.resident.attributes(spots["edge"].copy())
    # Several times as quick as `round` with digits.
    return [
        {
            "name": each.street or "",
            "location": [round(lon * 1e7) / 1e7, round(lat * 1e7) / 1e7],
            "distance": round(gap * 1e3) / 1e3,
            **hint,
        }
        for lon, lat, gap, each in zip(lons.tolist(), lats.tolist(), gaps.tolist(), described, strict=True)
    ]


def cut_off(spots: Records, indices: Sequence[int]) -> list[int]:
    """Those of the coordinates with these indices whose nearest road is cut off."""
    return [
        index for index, is_cut_off in zip(indices, spots["is_cut_off"].tolist(), strict=True) if is_cut_off
    ]


def work(asked: Asked) -> float:
    """The narrower a bearing, the more roads are looked at for each that is found."""
    looked_at = min(asked.whole("number", 1), limits.NEAREST_SPOTS) * ANY_BEARING / asked.bearings[0][1]
    return 1 + looked_at // 20


def nearest(reader: Reader, asked: Asked) -> Json:
    frame, number = Frame(reader.graph_row), asked.whole("number", 1)
    if asked.count != 1 or not number:
        raise Refusal("InvalidOptions", "nearest takes one coordinate, and a number of at least 1.")
    if number > limits.NEAREST_SPOTS:
        raise too_big("results", number, limits.NEAREST_SPOTS)
    with landing(reader, points := asked.points(reader, frame)):
        spots = reader.lander.nearest(points[0], number)
    if not asked.has_waypoints:
        return {"code": "Ok"}
    found = zip(
        waypoints(reader, frame, asked, spots, [0] * len(spots)),
        details.nodes_round(reader, spots),
        strict=True,
    )
    return {"code": "Ok", "waypoints": [{**waypoint, "nodes": nodes} for waypoint, nodes in found]}
