"""The areas that can be reached from a place, as polygons. Needs Shapely."""

import json
import math
from collections.abc import Callable, Sequence
from functools import partial
from importlib.util import find_spec
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats, ranges, starts_of
from hwstore.base.ground import EARTH_RADIUS
from hwstore.base.roads import Lines
from hwstore.base.wording import missing_extra
from hwstore.errors import HwstoreError
from hwstore.maps.lines import Coordinate, GeoJson

if TYPE_CHECKING:
    import shapely

# The outline keeps within a cell of the reached streets: two median edges, within these shares of the area.
_FEWEST_CELLS_ACROSS, _MOST_CELLS_ACROSS = 8, 150
_SAMPLES_PER_CELL = 10
_SMALLEST_CELL_METRES = 10.0


class Streets(NamedTuple):
    """What a search found, in the graph's own coordinates."""

    # Every edge that is entered within the largest limit, whole.
    lines: Lines
    # For each of their points, the cost there along the line and against it. It is linear from one point to
    # the next, and a segment with an infinite end is not reached in that direction.
    costs: Floats
    # Gives all other streets whose boxes meet west, south, east and north.
    others: Callable[[float, float, float, float], Lines]
    origin: Coordinate


class _Plane:
    """Metres east and north of the start, which is true enough for telling what is near."""

    def __init__(self, origin: Coordinate, geographic: bool) -> None:
        self._origin, self._geographic = np.array(origin), geographic
        degree = math.radians(EARTH_RADIUS)
        self._scale = np.array(
            [degree * max(math.cos(math.radians(origin[1])), 0.01), degree] if geographic else [1, 1]
        )

    def flat(self, points: Floats) -> Floats:
        offsets = points - self._origin
        if self._geographic:
            offsets[:, 0] = (offsets[:, 0] + 180) % 360 - 180
        return offsets * self._scale

    def back(self, points: Floats) -> Floats:
        return points / self._scale + self._origin

    def on_the_ground(self, area: "shapely.Geometry") -> "shapely.Geometry":
        import shapely

        area = shapely.transform(area, self.back)
        if not self._geographic:
            return shapely.make_valid(area).buffer(0)
        world, area = shapely.box(-180, -90, 180, 90), shapely.set_precision(area, 1e-7)
        # Cut at the antimeridian, as GeoJSON asks.
        turns = [
            turn for turn in (-360, 0, 360) if area.bounds[0] + turn < 180 and area.bounds[2] + turn > -180
        ]
        parts = (
            shapely.transform(area, lambda points, turn=turn: points + np.array([turn, 0])) for turn in turns
        )
        return shapely.union_all([part & world for part in parts]).buffer(0)


def _sampled(lines: Lines, costs: Floats, spacing: float) -> tuple[Floats, Floats]:
    """Points at most `spacing` apart, with the cost of each."""
    firsts = np.setdiff1d(np.arange(len(lines.points)), lines.counts.cumsum() - 1)
    steps = lines.points[firsts + 1] - lines.points[firsts]
    counts = np.ceil(np.hypot(*steps.T) / spacing).astype(np.int64) + 2
    shares = (ranges(np.zeros_like(counts), counts) / (counts - 1).repeat(counts))[:, None]
    rows = firsts.repeat(counts)
    with np.errstate(invalid="ignore"):
        both = costs[rows] * (1 - shares) + costs[rows + 1] * shares
    return lines.points[rows] + shares * steps.repeat(counts, axis=0), np.fmin(np.fmin(*both.T), np.inf)


def _cell_size(lines: Lines, costs: Floats, limit: float, geographic: bool) -> float:
    if not len(lines.points):
        return _SMALLEST_CELL_METRES
    # Even on one long edge, the reached part decides.
    points, least = _sampled(lines, costs, float(np.ptp(lines.points, axis=0).max()) / 1000 or 1.0)
    reached = np.concatenate([points[least <= limit], np.zeros((1, 2))])
    across, firsts = float(np.ptp(reached, axis=0).max()), starts_of(lines.counts)[lines.counts > 0]
    ends = lines.points[firsts], lines.points[firsts + lines.counts[lines.counts > 0] - 1]
    usual = 2 * float(np.median(np.hypot(*(ends[1] - ends[0]).T)))
    size = min(max(usual, across / _MOST_CELLS_ACROSS), across / _FEWEST_CELLS_ACROSS)
    return max(size, _SMALLEST_CELL_METRES) if geographic else size or usual / 100 or 1.0


def _area(streets: Streets, plane: _Plane, limit: float, geographic: bool) -> "shapely.Geometry":
    from hwstore.maps.outlines import outline

    lines = Lines(streets.lines.counts, plane.flat(streets.lines.points))
    size = _cell_size(lines, streets.costs, limit, geographic)
    along, least = _sampled(lines, streets.costs, size / _SAMPLES_PER_CELL)
    points, is_inside = np.concatenate([np.zeros((1, 2)), along]), np.append(True, least <= limit)
    # Streets that are near but not joined, as across a river, must be left out too.
    box = plane.back(
        np.array([points[is_inside].min(axis=0) - 2 * size, points[is_inside].max(axis=0) + 2 * size])
    )
    others = streets.others(*box.ravel().tolist())
    flat = Lines(others.counts, plane.flat(others.points))
    along = _sampled(flat, flat.points, size / _SAMPLES_PER_CELL)[0]
    points, is_inside = np.concatenate([points, along]), np.append(is_inside, np.zeros(len(along), bool))
    return outline(points, is_inside, size).simplify(size / _SAMPLES_PER_CELL / 20)


def areas(streets: Streets, limits: Sequence[float], geographic: bool, crs: str | None) -> list[GeoJson]:
    """A geometry for each limit, which holds those of the smaller limits. With a `crs` it is in degrees."""
    if find_spec("shapely") is None:
        raise HwstoreError(missing_extra("Making isochrones", "shapely", "areas"))
    import shapely
    from shapely.geometry.polygon import orient

    plane, found = _Plane(streets.origin, geographic), {}
    area = shapely.Polygon()
    for limit in sorted(set(limits)):
        area = area | plane.on_the_ground(_area(streets, plane, limit, geographic))
        shown = shapely.transform(area, partial(projection.to_degrees, crs)).buffer(0) if crs else area
        parts = [orient(part) for part in shapely.get_parts(shown)]
        found[limit] = parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)
    return [json.loads(json.dumps(found[limit].__geo_interface__)) for limit in limits]
