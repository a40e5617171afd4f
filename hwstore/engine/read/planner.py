"""From a request to its trips: the one place that chooses a search, and moves a stop off a scrap."""

import functools
import itertools
from typing import NamedTuple

from hwstore.base.arrays import Records
from hwstore.engine.read import passing
from hwstore.engine.read.alternatives import alternatives
from hwstore.engine.read.connector import Connector
from hwstore.engine.read.lander import as_spots, in_batch
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import DEFAULT_MAX_METRES, Approach, Given, Request
from hwstore.errors import InputError, UnknownEdgeError, UnknownVertexError
from hwstore.results import Place, Point
from hwstore.roadmap.draw import Path
from hwstore.roadmap.layout import POINT
from hwstore.roadmap.scraps import END, START, STOP


class Trip(NamedTuple):
    # As they landed, the silent ones too.
    stops: Records
    legs: list[Path]


def _with_heading(start: Place, heading: tuple[float, float]) -> Place:
    if not isinstance(start, Point):
        raise InputError("A heading needs a start that is a coordinate, and not a vertex or a Position.")
    most = start.max_metres if isinstance(start, Approach) else DEFAULT_MAX_METRES
    return Approach(start.lon, start.lat, most, *heading)


def _landed(reader: Reader, stops: Given) -> Records:
    try:
        spots = as_spots(reader.lander.land(stops))
        if len(stops) > 2:  # an unknown stop is an error even after a leg that cannot be made
            reader.router.require(reader.lander.seeds(spots, True).nodes)
        return spots
    except (InputError, UnknownEdgeError, UnknownVertexError):
        for index, stop in enumerate(stops):
            try:
                reader.router.require(reader.lander.seeds(reader.lander.land([stop]), True).nodes)
            except (InputError, UnknownEdgeError, UnknownVertexError) as error:
                raise in_batch(error, "via" if 0 < index < len(stops) - 1 else None, index - 1) from None
        raise


def _cheapest(reader: Reader, connector: Connector, stops: Given) -> Trip | None:
    """A leg that fails moves its stops off scraps."""
    spots, count = _landed(reader, stops), len(stops) - 1
    legs = [connector.path(spots[leg : leg + 2]) for leg in range(count)]
    if all(legs):
        return Trip(spots, legs)  # type: ignore[arg-type]
    settled: set[int] = set()
    while failed := [leg for leg, path in enumerate(legs) if path is None]:
        ends = {leg + end for leg in failed for end in (0, 1)} - settled
        if not (moving := {index for index in ends if spots["given"][index] == POINT}):
            return None
        settled |= moving
        for index in moving:
            use = START if index == 0 else END if index == count else STOP
            spots[index] = reader.lander.land([stops[index]], use=use)[0]
        for leg in range(count):
            if leg in moving or leg + 1 in moving:
                legs[leg] = connector.path(spots[leg : leg + 2])
    return Trip(spots, legs)  # type: ignore[arg-type]


def _as_one(paths: list[Path]) -> Path:
    """A stop that is given twice makes a path without a direction, which would hide the turn there."""
    moving = [path for path in paths if (path.stretches["enters"] != path.stretches["leaves"]).any()]
    return functools.reduce(Path.then, moving or paths[:1])


def plan(reader: Reader, request: Request) -> list[Trip]:
    """The cheapest trip first, or none."""
    if len(request.avoid):
        reader = Reader(reader.cache, reader.source, reader.lander.edge_ids(request.avoid))
    stops, connector = request.stops, reader.connector
    if request.heading:
        stops = [_with_heading(stops[0], request.heading), *stops[1:]]
    if (trip := _cheapest(reader, connector, stops)) is None:
        return []
    if len(stops) == 2:
        if request.count == 1:
            return [trip]
        return [
            Trip(trip.stops, [path]) for path in alternatives(reader, trip.stops, trip.legs[0], request.count)
        ]
    if not request.goes_straight and not request.silent:
        return [trip]
    if (paths := passing.paths(reader.resident, connector, trip.stops, request)) is None:
        return []
    breaks = [index for index in range(len(stops)) if index not in request.silent]
    legs = [_as_one(paths[first:last]) for first, last in itertools.pairwise(breaks)]
    return [Trip(trip.stops, legs)]
