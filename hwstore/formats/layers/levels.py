"""The level at each end of a line, which keeps a bridge apart from the road beneath it."""

import re
import zlib

import numpy as np

from hwstore.base.arrays import Floats, run_starts, starts_of
from hwstore.base.network import Network, Vertices
from hwstore.formats.layers.junctions import point_numbers
from hwstore.formats.layers.noding import ids_above
from hwstore.formats.layers.wellknown import Paths
from hwstore.formats.text.numerals import is_null

_NUMBER = re.compile(r"[+-]?\d{1,9}(?:[.,]\d*)?")


def level_of(cell: object) -> float:
    """NaN for a blank. A word stands for a number of its own."""
    word = str(cell).strip().casefold().replace("\u2212", "-")
    if _NUMBER.fullmatch(word):
        return float(word.replace(",", "."))
    return np.nan if is_null(word) or word == "nan" else 2**32 + zlib.crc32(ascii(word).encode())


def above_ground(levels: Floats) -> Floats:
    """A blank is on the ground. That is 0, but for schemes such as New York's, which call it 13 or M."""
    values, counts = np.unique(np.nan_to_num(levels), return_counts=True)
    usual = values[counts.argmax()]
    return np.nan_to_num(levels - usual if usual > 9 else levels)


def are_levels(paths: Paths, levels: Floats, is_usual_name: bool) -> bool:
    """For columns that may hold heights. Under a usual name for levels, one sign is enough."""
    is_mostly_ground = 2 * np.unique(levels, return_counts=True)[1].max() >= levels.size
    # Levels part roads that each go on. Heights would leave loose ends.
    points = with_levels(paths, levels).points
    at_spot, on_level = (np.bincount(each)[each] for each in map(point_numbers, (points[:, :2], points)))
    goes_on = on_level[on_level < at_spot] > 1
    signs = is_mostly_ground, goes_on.sum() > 0.9 * len(goes_on)
    return any(signs) if is_usual_name else all(signs)


def with_levels(paths: Paths, levels: Floats) -> Paths:
    """The paths with a third value at each point, so that lines meet only on the same level."""
    first, last = levels[:, paths.rows]
    heights, starts = ((first + last) / 2).repeat(paths.counts), starts_of(paths.counts)
    heights[starts], heights[starts + paths.counts - 1] = first, last
    return paths._replace(points=np.column_stack([paths.points, heights]))


def split_by_level(network: Network, levels: Floats) -> None:
    """Where edges name one vertex on several levels, all but the nearest to 0 get a new one."""
    edges, old = network.edges, network.vertices
    ranks = point_numbers(np.column_stack([levels.ravel(), np.abs(levels).ravel()]))
    ends = np.stack([np.concatenate([edges.source, edges.target]), ranks])
    (ids, _), inverse = np.unique(ends, axis=1, return_inverse=True)
    if (is_new := ~run_starts(ids)).any():
        copied = np.searchsorted(old.id, np.append(old.id, ids[is_new]))
        ids[is_new] = added = ids_above(old.id, int(is_new.sum()))
        edges.source, edges.target = ids[inverse].reshape(2, -1)
        names = old.names and [*old.names, *[None] * len(added)]
        network.vertices = Vertices(np.append(old.id, added), old.x[copied], old.y[copied], names)
        network.notes.append(f"{len(added):,} new vertices keep apart roads that meet on different levels.")
