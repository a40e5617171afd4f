"""From a row for each line of a layer to a row for each edge."""

import math
from dataclasses import replace
from importlib.util import find_spec

import numpy as np

from hwstore.base.arrays import Floats, Ids, Ints, run_starts
from hwstore.base.network import Edges
from hwstore.base.wording import flag, missing_extra
from hwstore.errors import InputError
from hwstore.formats.layers.junctions import Pieces, cut_at_junctions
from hwstore.formats.layers.measuring import Frame
from hwstore.formats.layers.near_misses import TooCrowdedError, join, near_misses
from hwstore.formats.layers.wellknown import Paths

# In metres. Wider gaps are more likely meant.
_CLOSE = 5.0


def edges_of_lines(
    lines: Edges, paths: Paths, frame: Frame, tolerance: float | None, has_ids: bool, notes: list[str]
) -> tuple[Edges, Paths]:
    """Cut the lines where they meet, and give a path for each edge.

    The parts of a line share its costs and its metres by their length.
    """
    pieces = cut_at_junctions(paths)
    if tolerance and len(pieces.source):
        pieces = _joined(pieces, frame, tolerance, notes)
    if not len(pieces.source):
        raise InputError("No line of the layer has a length. Check that it holds roads.")
    notes.append(
        f"{len(lines.id):,} lines make {len(pieces.source):,} edges, which meet where the lines share a "
        "point."
    )
    notes += _near_miss_note(pieces, frame)
    counts, points, rows = pieces.paths
    lengths = frame.lengths(counts, points)
    if not np.isfinite(lengths).all():
        raise InputError("A line of the layer is too long to measure. Correct its coordinates.")
    totals = np.bincount(rows, lengths)[rows]
    shares = np.divide(lengths, totals, out=1 / np.bincount(rows)[rows], where=totals > 0)

    def shared(values: Floats) -> Floats:
        whole = values[rows]
        return np.multiply(whole, shares, out=whole, where=(whole > 0) & (whole < np.inf))

    edges = Edges(
        np.arange(1, len(rows) + 1, dtype=np.int64),
        pieces.source + 1,
        pieces.target + 1,
        shared(lines.cost),
        shared(lines.reverse_cost),
        way_id=None if lines.way_id is None else lines.way_id[rows],
        metres=None if lines.metres is None else shared(lines.metres),
        attributes=lines.attributes_at(rows),
        kinds=None if lines.kinds is None else lines.kinds[rows],
    )
    edges = _with_ids(edges, lines, rows, notes) if has_ids else edges
    return edges, Paths(counts, points, np.arange(len(rows)))


def ids_above(taken: Ids, count: int) -> Ids:
    if int(taken.max()) + count >= 2**63:
        raise InputError("The ids leave no room for those of new edges and vertices. Give smaller ones.")
    return taken.max() + 1 + np.arange(count)


def _with_ids(edges: Edges, lines: Edges, rows: Ints, notes: list[str]) -> Edges:
    """A line that stays whole keeps its id. That of a cut line goes, lest an edit change only one part."""
    is_part = np.bincount(rows)[rows] > 1
    ids: Ids = lines.id[rows]
    names = lines.names and [lines.names[row] for row in rows.tolist()]
    if not is_part.any():
        return replace(edges, id=ids, names=names)
    ids[is_part] = ids_above(lines.id, int(is_part.sum()))
    note = f"The parts of the {len(np.unique(rows[is_part])):,} lines that are cut"
    if names:
        firsts = np.maximum.accumulate(np.where(run_starts(rows), np.arange(len(rows)), 0))
        taken = set(names)
        for index in np.flatnonzero(is_part).tolist():
            name = f"{names[index] or lines.id[rows[index]]}/{index - firsts[index] + 1}"
            names[index] = None if name in taken else name
        notes.append(f"{note} have the line's name with /1, /2 and so on.")
    elif edges.way_id is None:
        edges.way_id = lines.id[rows]
        notes.append(f"{note} have new ids. Each edge has its line's id as its way_id.")
    else:
        notes.append(f"{note} have new ids.")
    return replace(edges, id=ids, names=names)


def _joined(pieces: Pieces, frame: Frame, tolerance: float, notes: list[str]) -> Pieces:
    if find_spec("shapely") is None:
        raise InputError(missing_extra("Joining lines that nearly meet", "shapely", "gis"))
    try:
        pieces, count = join(pieces, frame, tolerance)
    except TooCrowdedError:
        raise InputError(
            f"Within {tolerance:g} {_unit(frame)}, each line has very many others. Give a smaller "
            f"{flag('tolerance')}."
        ) from None
    notes.append(f"Joined {count:,} ends to a line within {tolerance:g} {_unit(frame)}.")
    return pieces


def _near_miss_note(pieces: Pieces, frame: Frame) -> list[str]:
    if find_spec("shapely") is None:
        return [missing_extra("Looking for lines that nearly meet", "shapely", "gis")]
    typical = float(np.median(frame.lengths(pieces.paths.counts, pieces.paths.points)))
    reach = _CLOSE if frame.has_metres else min(_CLOSE, typical / 10)
    try:
        with np.errstate(over="ignore", invalid="ignore"):
            misses = near_misses(pieces, frame, reach)
    except TooCrowdedError:
        return ["The lines lie too densely to look for ends that nearly meet."]
    if not len(misses.vertex):
        return []
    count, widest = len(np.unique(misses.vertex)), math.floor(misses.distance.max() * 100 + 1) / 100
    x, y = pieces.vertices[misses.vertex[misses.distance.argmin()], :2].tolist()
    return [
        f"{count:,} {'end lies' if count == 1 else 'ends lie'} close to another line without joining it, "
        f"such as at {x:.10g},{y:.10g}. The widest gap is {widest:g} {_unit(frame)}. To join ends across a "
        f"gap, give its width as {flag('tolerance')}."
    ]


def _unit(frame: Frame) -> str:
    return "m" if frame.has_metres else "units"
