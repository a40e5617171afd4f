"""The polygons round the cells of a raster that are in a band or a lower one.

A ring passes a gate wherever a cell inside lies next to one outside, and is pulled taut through its gates.
Taut rings never cross, so the polygons are valid, and those of two bands are nested.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Bytes, Floats, Int32s, Ints
from hwstore.base.kernel import kernel, loop, step

# The band of a cell that is far from every street.
OPEN_LAND = 255
# Whole numbers keep the geometry exact. This many make the side of a cell.
_UNITS = 4096
# A gate's posts, from the middle of the cell inside. They move outward with the band, so no two rings touch.
_INNER_POST, _OUTER_POST, _SHIFT = 150, 3500, 300

# Rings of (x, y) rows, the outer one first.
Polygon = list[Floats]


class _Runs(NamedTuple):
    """The stretches of equal cells in a raster, row after row."""

    first_cells: Ints
    bands: Bytes
    first_of_row: Ints


def outlines(raster: Bytes, bands: int, place: Callable[[Floats], Floats]) -> list[list[Polygon]]:
    """The polygons of each band, where `place` puts a (column, row).

    The outermost cells become a frame, which cuts a polygon off in a straight line. Open land that a band
    encloses joins it, in the raster too.
    """
    raster[[0, -1], :] = raster[:, [0, -1]] = OPEN_LAND
    cells, found = raster.ravel(), []
    firsts = np.flatnonzero(cells[1:] != cells[:-1]) + 1
    runs = _Runs(firsts, cells[firsts], firsts.searchsorted(np.arange(len(raster)) * raster.shape[1]))
    for band in range(bands):
        corners, ends, shells = _rings(raster, *runs, band, _SHIFT * band // bands)
        points, polygons = place(corners / _UNITS), dict[int, Polygon]()
        for ring in shells.nonzero()[0].tolist():
            polygons.setdefault(shells[ring], []).append(points[ends[ring - 1] : ends[ring]])
        found.append([*polygons.values()])
    return found


@kernel
def _rings(
    raster: Bytes, firsts: Ints, bands: Bytes, first_of_row: Ints, band: int, shift: int
) -> tuple[Ints, Ints, Ints]:
    """The corners of all rings, where each ends, and the outer ring of its polygon, or 0 if it is dropped."""
    runs, size = _Runs(firsts, bands, first_of_row), len(firsts) + 1
    gates, corners = np.empty((3 * size, 2, 2), np.int64), np.empty((4 * size, 2), np.int64)
    # For each run, the ring that it begins at. Ring 0 is the frame.
    crossed, open_in_holes = np.zeros(size, np.int32), []
    parents, ends, has_street = np.empty(size, np.int64), np.empty(size, np.int64), np.zeros(size, np.bool_)
    count, ring, was_inside, ends[0], has_street[0] = 1, 0, False, 0, True
    for run in range(len(firsts)):
        is_inside = bands[run] <= band
        if is_inside != was_inside:
            if not crossed[run]:
                passed = _walk(raster, runs, run, band, shift, gates, crossed, count)
                ends[count], parents[count] = _pull_taut(gates[:passed], corners, ends[count - 1]), ring
                count += 1
            ring = parents[ring] if crossed[run] == ring else crossed[run]
        if not is_inside and ring:
            if bands[run] == OPEN_LAND:
                open_in_holes.append((run, ring))
            else:
                has_street[ring] = True
        was_inside = is_inside

    # A hole without a street is filled, and its islands join the polygon round it.
    cells = raster.ravel()
    for run, ring in open_in_holes:
        if not has_street[ring]:
            cells[firsts[run] : firsts[run + 1]] = bands[run] = band
    owners, shells = np.zeros(count, np.int64), np.zeros(count, np.int64)
    for ring in range(1, count):
        owners[ring] = ring if has_street[parents[ring]] else owners[parents[ring]]
        shells[ring] = owners[ring] if has_street[ring] or has_street[parents[ring]] else 0
    return corners[: ends[count - 1]], ends[:count], shells


@loop
def _walk(
    raster: Bytes, runs: _Runs, first_run: int, band: int, shift: int, gates: Ints, crossed: Int32s, ring: int
) -> int:
    """Go round a ring from its first run, with the inside on the left. Gives the number of gates noted."""
    height, width = raster.shape
    y, x = divmod(runs.first_cells[first_run], width)
    is_hole = runs.bands[first_run] > band
    # A cell inside, and the step from it through the gate.
    start = x, y, out_x, out_y = (x, y - 1, 0, 1) if is_hole else (x, y, 0, -1)
    count = straight = 0
    while True:
        # Of the gates in a straight row, only the first and the last can bend the ring.
        count -= straight > 1
        is_cut = not (0 < x + out_x < width - 1 and 0 < y + out_y < height - 1)
        for post in range(2):
            away = _UNITS // 2 if is_cut else shift + (_OUTER_POST if post else _INNER_POST)
            gates[count, post, 0] = x * _UNITS + away * out_x
            gates[count, post, 1] = y * _UNITS + away * out_y
        count += 1
        if out_x:
            crossed[_run_at(runs, y, y * width + x + (out_x > 0))] = ring
        ahead_x, ahead_y = x - out_y, y + out_x
        if raster[ahead_y + out_y, ahead_x + out_x] <= band:
            x, y, out_x, out_y, straight = ahead_x + out_x, ahead_y + out_y, out_y, -out_x, 0
        elif raster[ahead_y, ahead_x] <= band:
            x, y, straight = ahead_x, ahead_y, straight + 1
        else:
            out_x, out_y, straight = -out_y, out_x, 0
        if (x, y, out_x, out_y) == start:
            break
    # The ring must bend at this post, which is the first that it has to go round. It begins and ends there.
    for axis in range(2):
        corner = gates[0, int(is_hole), axis]
        gates[0, 0, axis] = gates[0, 1, axis] = gates[count, 0, axis] = gates[count, 1, axis] = corner
    return count + 1


@step
def _run_at(runs: _Runs, row: int, cell: int) -> int:
    run, count = runs.first_of_row[row], runs.first_of_row[row + 1] - runs.first_of_row[row]
    while count > 1:
        run += count // 2 * (runs.first_cells[run + count // 2] <= cell)
        count -= count // 2
    return run


@loop
def _pull_taut(gates: Ints, corners: Ints, count: int) -> int:
    """Append the shortest line through the gates, of which the first and the last are points."""
    at, post, last = 0, 0, len(gates) - 1
    while True:
        x, y = gates[at, post, 0], gates[at, post, 1]
        corners[count, 0], corners[count, 1] = x, y
        count += 1
        if at == last:
            return count
        # The view from this corner narrows, until a gate lies wholly to one side of it.
        left = right = at + 1
        at = last
        for gate in range(left + 1, last + 1):
            if _leftward(gates, x, y, left, 0, gate, 1) > 0:
                at, post = left, 0
                break
            if _leftward(gates, x, y, right, 1, gate, 0) < 0:
                at, post = right, 1
                break
            left = gate if _leftward(gates, x, y, left, 0, gate, 0) <= 0 else left
            right = gate if _leftward(gates, x, y, right, 1, gate, 1) >= 0 else right


@step
def _leftward(gates: Ints, x: int, y: int, gate: int, post: int, other_gate: int, other_post: int) -> int:
    """Positive if the other post is left of the first, as seen from x and y."""
    one, other = gates[gate, post], gates[other_gate, other_post]
    return (one[0] - x) * (other[1] - y) - (one[1] - y) * (other[0] - x)
