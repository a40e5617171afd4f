"""Some edges in columns, with the lines that they run along."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hwstore.base.arrays import Floats, Ids, Ints, ranges, starts_of

# Beside the bits of an edge's kind: it is closed, or one of its costs is infinite.
BLOCKED = 8


class Lines(NamedTuple):
    """Line k has counts[k] of the (x, y) rows in `points`: at least two, or none if it lies nowhere."""

    counts: Ints
    points: Floats

    @classmethod
    def between(cls, sources: Floats, targets: Floats, shapes: "Lines | None" = None) -> "Lines":
        """The lines of edges, from the (x, y) of their vertices, or NaN, and from their shapes.

        A vertex's own position wins over the end of a shape, since the vertex may have been moved.
        """
        points = np.stack([sources, targets], axis=1).reshape(-1, 2)
        counts = np.full(len(sources), 2)
        if shapes is not None and len(shapes.points):
            ends, counts = points, np.maximum(shapes.counts, 2)
            starts = starts_of(counts)
            points = np.full((counts.sum(), 2), np.nan)
            points[ranges(starts, shapes.counts)] = shapes.points
            is_placed = ~np.isnan(ends[:, 0] + ends[:, 1])
            points[np.stack([starts, starts + counts - 1], axis=1).ravel()[is_placed]] = ends[is_placed]
        is_missing = np.isnan(points[:, 0] + points[:, 1])
        if not is_missing.any():
            return cls(counts, points)
        is_whole = ~np.logical_or.reduceat(is_missing, starts_of(counts))
        return cls(counts * is_whole, points[is_whole.repeat(counts)])

    def take(self, rows: Ints) -> "Lines":
        counts = self.counts[rows]
        return Lines(counts, self.points.take(ranges(starts_of(self.counts)[rows], counts), axis=0))


class Roads(NamedTuple):
    """One entry for each edge."""

    id: Ids
    source: Ids
    target: Ids
    # The costs of the two directions, infinite where closed.
    forward: Floats
    backward: Floats
    # NaN if unknown.
    metres: Floats
    flags: Ints
    # Of Attributes, with tuples for lists, so that edges which are described alike can share one.
    attributes: NDArray[np.object_]
    lines: Lines
    # Only of edges whose segments have speeds of their own. For each point of the line, the share of the
    # forward and of the backward cost that lies between the source and there.
    shares: Lines

    def take(self, rows: Ints) -> "Roads":
        return Roads._make(
            [*(column[rows] for column in self[:-2]), *(each.take(rows) for each in self[-2:])]
        )

    @classmethod
    def joined(cls, parts: Sequence["Roads"]) -> "Roads":
        columns = [*zip(*parts, strict=True)]
        lines = (Lines(*map(np.concatenate, zip(*each, strict=True))) for each in columns[-2:])
        return cls._make([*map(np.concatenate, columns[:-2]), *lines])
