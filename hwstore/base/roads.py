"""Some edges in columns, with the lines that they run along."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hwstore.base.arrays import Bools, Floats, Ids, Ints, ranges, starts_of

# Of str or None.
Texts = NDArray[np.object_]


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
    kind: Ints
    street: Texts
    lines: Lines

    def take(self, rows: Ints) -> "Roads":
        return Roads._make([*(column[rows] for column in self[:-1]), self.lines.take(rows)])

    @classmethod
    def joined(cls, parts: Sequence["Roads"]) -> "Roads":
        *columns, lines = zip(*parts, strict=True)
        return cls._make(
            [*map(np.concatenate, columns), Lines(*map(np.concatenate, zip(*lines, strict=True)))]
        )


def used_shares(is_forward: Bools, first_fraction: float, last_fraction: float) -> Floats:
    """How much a route uses of each edge, if it begins and ends at these fractions from their sources."""
    shares = np.ones(len(is_forward))
    if len(shares):
        shares[-1] = last_fraction if is_forward[-1] else 1 - last_fraction
        shares[0] -= first_fraction if is_forward[0] else 1 - first_fraction
    return shares
