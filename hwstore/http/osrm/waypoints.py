"""Waypoints, and the nearest service."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import cast

import numpy as np

from hwstore.base import ground
from hwstore.base.roads import Roads
from hwstore.engine.landing.approach import ANY_BEARING, Approach
from hwstore.engine.read.reader import Reader
from hwstore.errors import InputError, UnknownVertexError
from hwstore.http import limits
from hwstore.http.frames import Frame
from hwstore.http.osrm.asked import Asked, too_big
from hwstore.http.replies import Json, Refusal
from hwstore.maps.details import node_ids
from hwstore.maps.lines import segment_at
from hwstore.results import Key, Position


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


def roads_of(reader: Reader, spots: Sequence[Position]) -> Roads:
    return reader.roads.get(reader.names.ids([spot.edge for spot in spots], "edge"))


def waypoints(
    reader: Reader, frame: Frame, asked: Asked, landed: Sequence[Key | Position], indices: Sequence[int]
) -> list[Json]:
    """Of the spots where the coordinates with these indices landed."""
    spots, hint = cast(Sequence[Position], landed), {"hint": ""} if asked.has_hints else {}
    gaps = [spot.metres or 0.0 for spot in spots]
    if not frame.geographic:
        degrees = frame.degrees(np.array([(spot.lon, spot.lat) for spot in spots]))
        gaps = ground.lengths(asked.coordinates[indices], degrees).tolist()
    return [
        {
            "name": street or "",
            "location": frame.location(spot.lon, spot.lat),
            "distance": round(gap, 3),
            **hint,
        }
        for spot, gap, street in zip(spots, gaps, roads_of(reader, spots).street.tolist(), strict=True)
    ]


def segment_nodes(reader: Reader, spots: Sequence[Position]) -> list[list[int]]:
    """The ids of the two points that each spot lies between."""
    roads, geographic = roads_of(reader, spots), reader.graph_row.geographic
    lines = np.split(roads.lines.points, roads.lines.counts.cumsum()[:-1])
    return [
        ids[segment_at(line.tolist(), spot.fraction, geographic) :][:2]
        for spot, line, ids in zip(spots, lines, node_ids(reader, roads), strict=True)
    ]


def work(asked: Asked) -> float:
    """The narrower a bearing, the more roads are looked at for each that is found."""
    looked_at = min(asked.whole("number", 1), limits.NEAREST_SPOTS) * ANY_BEARING / asked.bearings[0][1]
    return 1 + looked_at // 20


def nearest(reader: Reader, asked: Asked) -> Json:
    frame, number = Frame(reader.graph_row), asked.whole("number", 1)
    if len(asked.coordinates) != 1 or not number:
        raise Refusal("InvalidOptions", "nearest takes one coordinate, and a number of at least 1.")
    if number > limits.NEAREST_SPOTS:
        raise too_big("results", number, limits.NEAREST_SPOTS)
    with landing(reader, points := asked.points(reader, frame)):
        spots = reader.lander.nearest(points[0], number)
    if not asked.has_waypoints:
        return {"code": "Ok"}
    found = zip(
        waypoints(reader, frame, asked, spots, [0] * len(spots)), segment_nodes(reader, spots), strict=True
    )
    return {"code": "Ok", "waypoints": [{**waypoint, "nodes": nodes} for waypoint, nodes in found]}
