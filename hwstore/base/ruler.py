"""The lengths and bearings of lines."""

import numpy as np

from hwstore.base import ground, projection
from hwstore.base.arrays import Floats, starts_of
from hwstore.base.roads import Lines

# A plane that stretches a line by more, as Web Mercator does, is not measured in.
MOST_DISTORTION = 0.01
# A bearing is taken over this many metres of a line, since the last few at a junction often bend.
SIGHT = 15.0


def line_lengths(lines: Lines, geographic: bool) -> Floats:
    """In metres, or else in the plane's own unit. NaN for those that lie nowhere."""
    lengths, is_placed = np.full(len(lines.counts), np.nan), lines.counts > 0
    if is_placed.any():
        steps = np.append(0, ground.lengths(lines.points[:-1], lines.points[1:], geographic))
        starts = starts_of(lines.counts)[is_placed]
        steps[starts] = 0
        lengths[is_placed] = np.add.reduceat(steps, starts)
    return lengths


def metres_of_lines(lines: Lines, geographic: bool, crs: str | None) -> Floats:
    """NaN for those that lie nowhere, or in a plane whose `crs` does not tell where."""
    if geographic:
        return line_lengths(lines, True)
    if not projection.is_known_projection(crs):
        return np.full(len(lines.counts), np.nan)
    with np.errstate(over="ignore", invalid="ignore"):
        flat = line_lengths(lines, False) * projection.metres_per_unit(crs)
        round_ = line_lengths(Lines(lines.counts, projection.to_degrees(crs, lines.points)), True)
        return np.where(np.abs(round_ - flat) <= MOST_DISTORTION * round_, flat, round_)


def on_the_ground(points: Floats, geographic: bool, crs: str | None) -> tuple[Floats, bool]:
    """For bearings, and whether they are degrees. A projection may turn the land, or mirror it."""
    if (
        projection.is_known_projection(crs)
        and np.isfinite(degrees := projection.to_degrees(crs, points)).all()
    ):
        return np.ascontiguousarray(degrees), True
    return points, geographic


def end_bearings(lines: Lines, geographic: bool, crs: str | None) -> Floats:
    """For each line, its bearing from its first point and from its last. NaN if it has no length."""
    (points, geographic), is_placed = on_the_ground(lines.points, geographic, crs), lines.counts > 0
    last, bearings = lines.counts.cumsum()[is_placed] - 1, np.full((len(is_placed), 2), np.nan)
    first = last + 1 - lines.counts[is_placed]
    steps = np.append(0, ground.lengths(points[:-1], points[1:], geographic))
    steps[first] = 0
    along = steps.cumsum()
    sight = np.minimum(SIGHT, (along[last] - along[first]) / 2)
    for side, (end, seen) in enumerate(((first, along[first] + sight), (last, along[last] - sight))):
        before = (along.searchsorted(seen, "right") - 1).clip(first, last - 1)
        shares = (seen - along[before]) / np.where(steps[before + 1] > 0, steps[before + 1], 1)
        ahead = ground.between(points[before], points[before + 1], shares, geographic)
        bearings[is_placed, side] = ground.bearings(points[end], ahead, geographic)
    return bearings
