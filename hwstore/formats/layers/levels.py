"""The level at each end of a line, which keeps a bridge apart from the road beneath it."""

import re

import numpy as np

from hwstore.base.arrays import Ints, run_starts, starts_of
from hwstore.base.network import Network, Vertices
from hwstore.formats.layers.noding import ids_above
from hwstore.formats.layers.wellknown import Paths
from hwstore.formats.tables.categories import Categories

_NUMBER = re.compile(r"[+-]?\d{1,9}(?:[.,]\d*)?|")
# New York counts 26 levels, and others fewer.
_MOST_LEVELS = 26


def read_levels(first: Categories, last: Categories) -> Ints | None:
    """A row for each end. None for heights, which differ along a road that is never left."""
    words = dict.fromkeys([*first.words, *last.words])
    numbers = {word: float(word.replace(",", ".") or 0) for word in words if _NUMBER.fullmatch(word)}
    sizes = sorted(map(abs, numbers.values())) or [0]
    if any(size % 1 for size in sizes) or sizes[(len(sizes) - 1) // 2] > _MOST_LEVELS:
        return None
    levels = {word: int(numbers.get(word, 2**32 + k)) for k, word in enumerate(words)}
    return np.stack([column.translated(lambda word: levels.get(word, 0)) for column in (first, last)])


def with_levels(paths: Paths, levels: Ints) -> Paths:
    """The paths with a third value at each point, so that lines meet only on the same level."""
    first, last = levels[:, paths.rows]
    heights, starts = ((first + last) / 2).repeat(paths.counts), starts_of(paths.counts)
    heights[starts], heights[starts + paths.counts - 1] = first, last
    return paths._replace(points=np.column_stack([paths.points, heights]))


def split_by_level(network: Network, levels: Ints) -> None:
    """Where edges name one vertex on several levels, all but the nearest to 0 get a new one."""
    edges, old = network.edges, network.vertices
    ends = np.stack([np.concatenate([edges.source, edges.target]), np.abs(levels).ravel(), levels.ravel()])
    (ids, *_), inverse = np.unique(ends, axis=1, return_inverse=True)
    if (is_new := ~run_starts(ids)).any():
        copied = np.searchsorted(old.id, np.append(old.id, ids[is_new]))
        ids[is_new] = added = ids_above(old.id, int(is_new.sum()))
        edges.source, edges.target = ids[inverse].reshape(2, -1)
        names = old.names and [*old.names, *[None] * len(added)]
        network.vertices = Vertices(np.append(old.id, added), old.x[copied], old.y[copied], names)
        network.notes.append(f"{len(added):,} new vertices keep apart roads that meet on different levels.")
