"""The system that a source's coordinates are in, and the lengths of lines in it."""

from dataclasses import dataclass

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats, Ints
from hwstore.base.roads import Lines
from hwstore.base.ruler import MOST_DISTORTION, line_lengths
from hwstore.base.wording import option, shown
from hwstore.errors import InputError

# As a share of 180 degrees. OpenStreetMap's roads often stop at 179.9999999.
_SEAM = 1e-8


@dataclass(frozen=True)
class Frame:
    """Degrees, a plane whose crs is known, or a plane of which nothing is."""

    geographic: bool
    crs: str | None = None

    @property
    def has_metres(self) -> bool:
        return self.geographic or (self.crs is not None and projection.is_known(self.crs))

    def lengths(self, counts: Ints, points: Floats) -> Floats:
        """Of paths laid end to end: in metres if there are any, else in the plane's own unit."""
        lines = Lines(counts, points[:, :2])
        if self.geographic:
            return line_lengths(lines, True)
        with np.errstate(over="ignore", invalid="ignore"):
            flat = line_lengths(lines, False)
        if self.crs is None or not self.has_metres:
            return flat
        flat *= projection.metres_per_unit(self.crs)
        with np.errstate(invalid="ignore"):
            round_ = line_lengths(Lines(counts, projection.to_degrees(self.crs, lines.points)), True)
        return round_ if (np.abs(round_ - flat) > MOST_DISTORTION * flat + 0.001).any() else flat

    def close_seam(self, points: Floats) -> None:
        """A line that is cut at 180 degrees goes on from -180. Both become the one x."""
        east = np.abs(points[:, 0]).max(initial=0)
        outermost = np.abs(points[:, 0]) >= east * (1 - _SEAM)
        if self.has_metres and (points[outermost, 0] < 0).any() and (points[outermost, 0] > 0).any():
            degrees = projection.to_degrees(self.crs, points[outermost]) if self.crs else points[outermost]
            if np.allclose(np.abs(degrees[:, 0]), 180, _SEAM):
                points[outermost, 0] = east

    def offsets(self, starts: Floats, ends: Floats) -> Floats:
        """How far each end lies from its start, along x and y, where longitude goes the shorter way."""
        steps = ends[:, :2] - starts[:, :2]
        return steps - 360 * np.rint(steps / 360) if self.geographic else steps


def to_convert(crs: str | None) -> str | None:
    """The system, if points in it have yet to be turned into degrees."""
    if not crs or projection.is_wgs84(crs):
        return None
    return crs if projection.is_projected(crs) or projection.is_known(crs) else None


def in_degrees(crs: str, points: Floats) -> Floats:
    converted = projection.to_degrees(crs, points)
    missing = np.isnan(points).any(axis=1)
    converted[missing] = np.nan
    if (outside := ~(np.abs(converted) <= (180, 90)).all(axis=1) & ~missing).any():
        x, y = points[outside.argmax()].tolist()
        raise InputError(
            f"The point {x}, {y} is outside the crs {shown(crs)}. Give the right one with {option('crs')}."
        )
    return converted


def wrap_longitudes(points: Floats, crs: str | None) -> bool:
    """Bring back those past 180: by rounding, or by a map of the Pacific. Gives whether there were any."""
    x, y = np.abs(points).T
    # GeoJSON claims degrees for any plane, but a plane's x comes near 0.
    limit = 360 if crs and projection.is_wgs84(crs) and (x > 90).all() else 180 * (1 + _SEAM)
    past = (x > 180) & ((x <= limit) & (y <= 90)).all()
    points[past, 0] = np.sign(points[past, 0]) * np.where(x[past] > 180 * (1 + _SEAM), x[past] - 360, 180)
    return bool(past.any())


def outside_the_globe(points: Floats) -> int | None:
    """The index of the first point that cannot be degrees."""
    outside = (np.abs(points) > (180, 90)).any(axis=1)
    return int(outside.argmax()) if outside.any() else None
