"""Ends that lie close to another line without joining it: finding them with Shapely, and joining them."""

from typing import NamedTuple

import numpy as np

from hwstore.base import ground, projection
from hwstore.base.arrays import Floats, Ints, run_starts, starts_of
from hwstore.formats.layers.junctions import Pieces, cut_at_junctions
from hwstore.formats.layers.measuring import Frame
from hwstore.formats.layers.wellknown import Paths

_SEGMENTS_AT_ONCE = 256
# Roads are nowhere so dense that a segment has this many ends within a sensible reach, on average.
_MOST_PER_SEGMENT, _MOST_PAIRS = 30, 5_000_000
# Lines that are drawn on top of each other are equally near, but for rounding.
_TIE = 1e-6


class TooCrowdedError(Exception):
    pass


class Misses(NamedTuple):
    """Pairs of a vertex and a segment, which is known by the index of its first point."""

    vertex: Ints
    segment: Ints
    # How far along the segment its nearest spot is, and how far that is from the vertex.
    fraction: Floats
    distance: Floats

    def only(self, kept: Ints) -> "Misses":
        return Misses(self.vertex[kept], self.segment[kept], self.fraction[kept], self.distance[kept])


def near_misses(pieces: Pieces, frame: Frame, reach: float) -> Misses:
    """For each vertex, the nearest segments in reach that it is not joined to."""
    misses = _in_reach(pieces, frame, reach)
    owner = np.arange(len(pieces.source)).repeat(pieces.paths.counts)[misses.segment]
    # A line that is a few steps away through the network is joined already.
    joined = _neighbours(pieces, frame, reach)
    count = len(pieces.vertices)
    is_joined = np.isin(misses.vertex * count + pieces.source[owner], joined)
    is_joined |= np.isin(misses.vertex * count + pieces.target[owner], joined)
    misses = misses.only(np.flatnonzero(~is_joined))
    nearest = np.full(count, np.inf)
    np.minimum.at(nearest, misses.vertex, misses.distance)
    return misses.only(np.flatnonzero(misses.distance <= nearest[misses.vertex] + _TIE))


def join(pieces: Pieces, frame: Frame, reach: float) -> tuple[Pieces, int]:
    """Move ends onto ends in reach, and then onto lines. Also gives the number of ends that were joined."""
    merged = _merged_vertices(pieces, frame, reach)
    count = int((merged != np.arange(len(merged))).sum())
    pieces = cut_at_junctions(_with_ends_at(pieces, pieces.vertices[merged]))
    misses = near_misses(pieces, frame, reach)
    points = pieces.paths.points
    start, end = points[misses.segment], points[misses.segment + 1]
    spots = np.where(misses.fraction[:, None] == 1, end, start + misses.fraction[:, None] * (end - start))
    spots[:, 2:] = pieces.vertices[misses.vertex, 2:]
    vertices = pieces.vertices.copy()
    vertices[misses.vertex] = spots
    paths = _with_ends_at(pieces, vertices)
    # One insertion for each line is enough where the nearest spot is a point of two of its segments.
    owner = np.arange(len(paths.counts)).repeat(paths.counts)[misses.segment]
    order = np.lexsort((misses.vertex, owner))
    order = order[run_starts(owner[order], misses.vertex[order])]
    order = order[np.lexsort((misses.fraction[order], misses.segment[order]))]
    points = np.insert(paths.points, misses.segment[order] + 1, vertices[misses.vertex[order]], axis=0)
    counts = paths.counts + np.bincount(owner[order], minlength=len(paths.counts))
    return cut_at_junctions(Paths(counts, points, paths.rows)), count + len(np.unique(misses.vertex))


def _merged_vertices(pieces: Pieces, frame: Frame, reach: float) -> Ints:
    """For each vertex, the one that stands for it: the busiest of those that are linked by small gaps."""
    vertices, count = pieces.vertices, len(pieces.vertices)
    dots = Paths(np.full(count, 2), vertices.repeat(2, axis=0), np.arange(count))
    pairs = _in_reach(pieces._replace(paths=dots), frame, reach)
    one, other = pairs.vertex, pairs.segment // 2
    apart = ~np.isin(one * count + other, _neighbours(pieces, frame, reach))
    order = np.argsort(-np.bincount(np.concatenate([pieces.source, pieces.target])), kind="stable")
    ranks = np.argsort(order)
    one, other, leaders = ranks[one[apart]], ranks[other[apart]], np.arange(count)
    while (leaders[one] != leaders[other]).any():
        np.minimum.at(leaders, leaders[one], leaders[other])
        np.minimum.at(leaders, leaders[other], leaders[one])
        leaders = leaders[leaders]
    while (leaders != leaders[leaders]).any():
        leaders = leaders[leaders]
    return order[leaders[ranks]]


def _with_ends_at(pieces: Pieces, vertices: Floats) -> Paths:
    counts, points = pieces.paths.counts, pieces.paths.points.copy()
    starts = starts_of(counts)
    points[starts], points[starts + counts - 1] = vertices[pieces.source], vertices[pieces.target]
    return pieces.paths._replace(points=points)


def _neighbours(pieces: Pieces, frame: Frame, reach: float) -> Ints:
    """The pairs of vertices, as one number each, that are the same or are the ends of a short piece."""
    count = len(pieces.vertices)
    short = frame.lengths(pieces.paths.counts, pieces.paths.points) <= 2 * reach
    source, target = pieces.source[short], pieces.target[short]
    return np.concatenate([np.arange(count) * (count + 1), source * count + target, target * count + source])


# A line too long to measure is refused later.
@np.errstate(over="ignore", invalid="ignore")
def _in_reach(pieces: Pieces, frame: Frame, reach: float) -> Misses:
    import shapely

    vertices, points = pieces.vertices, pieces.paths.points
    scales = _metres_per_unit(frame, vertices)
    low, high = vertices[:, :2] - reach / scales, vertices[:, :2] + reach / scales
    tree = shapely.STRtree(shapely.box(*low.T, *high.T))
    segments = np.delete(np.arange(len(points)), pieces.paths.counts.cumsum() - 1)
    parts, total = [Misses(*np.empty((2, 0), np.int64), *np.empty((2, 0)))], 0
    for first in range(0, len(segments), _SEGMENTS_AT_ONCE):
        some = segments[first : first + _SEGMENTS_AT_ONCE]
        found, vertex = tree.query(
            shapely.linestrings(np.stack([points[some, :2], points[some + 1, :2]], axis=1))
        )
        total += len(found)
        if total > _MOST_PAIRS + _MOST_PER_SEGMENT * len(segments):
            raise TooCrowdedError
        segment = some[found]
        start = frame.offsets(vertices[vertex], points[segment]) * scales[vertex]
        along = frame.offsets(points[segment], points[segment + 1]) * scales[vertex]
        fraction = np.clip(-(start * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-300), 0, 1)
        distance = np.hypot(*(start + fraction[:, None] * along).T)
        # A ramp is on the level of its nearer end.
        is_level = (points[segment + (fraction > 0.5), 2:] == vertices[vertex, 2:]).all(axis=1)
        near = np.flatnonzero((distance <= reach) & is_level)
        parts.append(Misses(vertex, segment, fraction, distance).only(near))
    return Misses(*map(np.concatenate, zip(*parts, strict=True)))


def _metres_per_unit(frame: Frame, points: Floats) -> Floats:
    """Along x and y, at each point."""
    if frame.geographic:
        squeeze = np.maximum(np.cos(np.radians(points[:, 1])), 1e-6)
        return ground.METRES_PER_DEGREE * np.column_stack([squeeze, np.ones(len(points))])
    scale = projection.metres_per_unit(frame.crs) if frame.crs and frame.has_metres else 1.0
    return np.full((len(points), 2), scale)
