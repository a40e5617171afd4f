"""The lengths of lines, and their points and parts by shares of those."""

import numpy as np

from hwstore.base import ground, projection
from hwstore.base.arrays import Floats, Ints, ranges, starts_of
from hwstore.base.roads import Lines, Roads

# A plane that stretches a line by more, as Web Mercator does, is not measured in.
MOST_DISTORTION = 0.01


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


def measured(roads: Roads, crs: str | None) -> Roads:
    """A projected graph may have been stored without metres, as it is where pyproj is not installed."""
    if crs is None or not (is_unknown := np.isnan(roads.metres)).any():
        return roads
    return roads._replace(metres=np.where(is_unknown, metres_of_lines(roads.lines, False, crs), roads.metres))


class Ruler:
    """Measures lines, none of which may be empty."""

    def __init__(self, lines: Lines, geographic: bool, is_flat: bool = False) -> None:
        """`is_flat` measures a geographic line in the plane at its first point."""
        self._points, self._geographic = lines.points, geographic
        self._last = lines.counts.cumsum() - 1
        self._first = self._last + 1 - lines.counts
        steps = np.zeros(len(lines.points))
        if geographic and is_flat:
            latitudes = lines.points[self._first, 1].repeat(lines.counts)[1:]
            steps[1:] = ground.METRES_PER_DEGREE * np.hypot(
                *ground.flat_steps(lines.points[:-1], lines.points[1:], latitudes)
            )
        else:
            steps[1:] = ground.lengths(lines.points[:-1], lines.points[1:], geographic)
        steps[self._first] = 0
        self._along = steps.cumsum()
        self.lengths: Floats = self._along[self._last] - self._along[self._first]

    def _find(self, shares: Floats) -> tuple[Ints, Floats]:
        """For each line, the point that begins the segment at its share, and the spot itself."""
        along = self._along[self._first] + shares * self.lengths
        before = np.minimum(self._along.searchsorted(along, "right"), self._last) - 1
        before = np.where(shares > 0, before, self._first)
        start, length = self._along[before], self._along[before + 1] - self._along[before]
        within = np.where(shares < 1, (along - start) / np.where(length > 0, length, 1), 1)
        return before, ground.between(
            self._points[before], self._points[before + 1], within, self._geographic
        )

    def at(self, shares: Floats) -> Floats:
        """A point of each line."""
        return self._find(shares)[1]

    def parts(self, starts: Floats, ends: Floats) -> Lines:
        """Of each line, what lies from one share to another that is no smaller."""
        (first, start), (last, end) = self._find(starts), self._find(ends)
        counts = last - first + 2
        points, bounds = self._points.take(ranges(first, counts), axis=0), counts.cumsum()
        points[bounds - counts], points[bounds - 1] = start, end
        return Lines(counts, points)
