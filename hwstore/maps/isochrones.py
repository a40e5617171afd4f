"""The areas that can be reached from a place, as polygons.

The streets are drawn into a raster, each cell near one takes its cost, and outlines part the cells at the
limits. Limits whose areas are of about one size share a raster.
"""

import gc
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, product
from typing import NamedTuple

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Bytes, Floats, Ints, starts_of
from hwstore.base.ground import METRES_PER_DEGREE
from hwstore.base.roads import Lines
from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.maps import raster
from hwstore.maps.lines import Coordinate, GeoJson
from hwstore.maps.outlines import OPEN_LAND, Polygon, outlines

# A cell is a share of a typical edge, as far as that leaves a sensible number of them across the area.
_CELLS_PER_EDGE, _FEWEST_ACROSS, _MOST_ACROSS = 7, 80, 2000
_SMALLEST_CELL_METRES = 1.0
# A limit may share a raster whose cells are this many times as large as its own would be.
_MOST_COARSENING = 2
_MOST_BANDS = OPEN_LAND - 1
# The cells by which an area reaches beyond its streets.
_MARGIN = 8
_WORLD = np.array([180.0, 90.0])


class Streets(NamedTuple):
    """What a search found, in the graph's own coordinates."""

    # Every edge that is entered within the largest limit, whole.
    lines: Lines
    # For each of their points, the cost there along the line and against it. It is linear from one point to
    # the next, and a segment with an infinite end is not reached in that direction.
    costs: Floats
    # Gives all other streets whose boxes meet west, south, east and north.
    others: Callable[[float, float, float, float], Lines]
    origin: Coordinate


class _Grid(NamedTuple):
    """Where a raster lies, and the limits that it serves."""

    limits: Floats
    geographic: bool
    # As x and y: the middle of the first cell, the sides of a cell, and the numbers of cells.
    corner: Floats
    cell: Floats
    size: Ints

    @property
    def box(self) -> Floats:
        return self.corner + np.array([(0, 0), self.size]) * self.cell

    def place(self, cells: Floats) -> Floats:
        points = self.corner + cells * self.cell
        return points.round(7) if self.geographic else points


def areas(streets: Streets, limits: Sequence[float], geographic: bool, crs: str | None) -> list[GeoJson]:
    """A geometry for each limit, which holds those of the smaller limits. With a `crs` it is in degrees."""
    if not limits:
        return []
    geographic, ordered = geographic or bool(crs), np.unique(np.array(limits, float))
    origin = _converted(np.array([streets.origin], float), crs)[0]

    def placed(lines: Lines) -> Lines:
        return _unwrapped(lines.counts, _converted(lines.points, crs), origin[0]) if geographic else lines

    lines = placed(streets.lines)
    grids = _grids(lines, streets.costs, origin, ordered, geographic)
    others = placed(streets.others(*_own_box(grids[-1], crs)))
    unreached, found = np.full_like(others.points, np.inf), list[list[Polygon]]()
    smaller = [np.array([origin, origin])]
    for grid in grids:
        cells = np.full(grid.size[::-1], OPEN_LAND, np.uint8)
        raster.draw(cells, grid.corner, grid.cell, *lines, streets.costs, grid.limits)
        raster.draw(cells, grid.corner, grid.cell, *others, unreached, grid.limits)
        raster.spread(cells, _MARGIN)
        raster.cover(cells, [(ring - grid.corner) / grid.cell for ring in smaller])
        whole = outlines(cells, len(grid.limits), grid.place)
        smaller = [*chain(*whole[-1])]
        found += _cut(cells, grid) if geographic and (np.abs(grid.box) > _WORLD).any() else whole
    with _collector_paused():
        return [_geometry(found[index]) for index in ordered.searchsorted(limits)]


def _converted(points: Floats, crs: str | None) -> Floats:
    if crs and not np.isfinite(points := projection.to_degrees(crs, points)).all():
        raise InputError(f"Some of these streets lie outside the crs {shown(crs)}, so they have no degrees.")
    return points


def _unwrapped(counts: Ints, points: Floats, longitude: float) -> Lines:
    """With longitudes that run on across the antimeridian, from this one."""
    if np.abs(points[:, 0] - longitude).max(initial=0) > 180:
        firsts, points = points[starts_of(counts).repeat(counts), 0], points.copy()
        points[:, 0] -= 360 * (np.round((firsts - longitude) / 360) + np.round((points[:, 0] - firsts) / 360))
    return Lines(counts, points)


def _grids(lines: Lines, costs: Floats, origin: Floats, limits: Floats, geographic: bool) -> list[_Grid]:
    """As few as serve the limits, the finest first."""
    squeeze = max(math.cos(math.radians(origin[1])), 0.01)
    scale = METRES_PER_DEGREE * np.array([squeeze, 1]) if geographic else np.ones(2)
    lows, highs, edges = raster.survey(*lines, costs, scale, limits)
    lows, highs = np.minimum.accumulate(lows.clip(None, origin)), np.maximum.accumulate(highs.clip(origin))
    across = ((highs - lows) * scale).max(axis=1)
    smallest = _SMALLEST_CELL_METRES if geographic else max(edges[-1] / 1000, np.abs(origin).max() / 1e9)
    sides = np.clip(edges / _CELLS_PER_EDGE, across / _MOST_ACROSS, across / _FEWEST_ACROSS).clip(smallest)
    grids, end, side = list[_Grid](), len(limits), math.inf
    while end:
        first, side = end - 1, min(side, sides[end - 1])
        while first and end - first < _MOST_BANDS and sides[first - 1] * _MOST_COARSENING >= side:
            first -= 1
        # The cells' sides fall on the antimeridian, so that an area can be cut there.
        cell = _WORLD / np.ceil(_WORLD * scale / side) if geographic else side * scale
        # Other streets shape an area from twice its margin, and each raster may add two cells to the last.
        room = 2 * _MARGIN + 2 * (1 + end // _MOST_BANDS)
        low, high = lows[end - 1] // cell - room, highs[end - 1] // cell + room
        size = (high - low + 1).astype(np.int64)
        grids.insert(0, _Grid(limits[first:end], geographic, (low + 0.5) * cell, cell, size))
        end = first
    return grids


def _own_box(grid: _Grid, crs: str | None) -> list[float]:
    """West, south, east and north in the graph's own coordinates."""
    box = grid.box
    if crs:
        # A projection bends the sides.
        box = projection.from_degrees(crs, np.array([*product(*np.linspace(box[0], box[1], 5).T)]))
    elif grid.geographic and np.abs(box[:, 0]).max() > 180:
        box[:, 0] = -180, 180
    return [*box.min(axis=0).tolist(), *box.max(axis=0).tolist()]


def _cut(cells: Bytes, grid: _Grid) -> list[list[Polygon]]:
    """For each limit the polygons on both sides of the antimeridian, as GeoJSON asks."""
    sides, turns, columns = [], [-360, 0, 360], round(360 / grid.cell[0])
    if grid.size[0] > columns:
        # The area may meet itself, so it is laid on one map of the world.
        first = math.floor((grid.corner[0] + 180) / grid.cell[0])
        whole, cells = cells, np.full((len(cells), columns + 2), OPEN_LAND, np.uint8)
        np.minimum.at(cells.T, (first + np.arange(grid.size[0])) % columns + 1, whole.T)
        grid, turns = grid._replace(corner=np.array([-180 - grid.cell[0] / 2, grid.corner[1]])), [0]
    for turn in turns:
        corner = grid.corner + np.array([turn, 0])
        # The cells that are on the map, and a frame.
        low = np.floor((-_WORLD - corner) / grid.cell).clip(0).astype(int)
        high = np.ceil((_WORLD - corner) / grid.cell + 1).clip(0).astype(int)
        if (part := cells[low[1] : high[1], low[0] : high[0]].copy()).size:
            place = grid._replace(corner=corner + low * grid.cell).place
            sides.append(outlines(part, len(grid.limits), place))
    return [[*chain(*each)] for each in zip(*sides, strict=True)]


def _geometry(polygons: list[Polygon]) -> GeoJson:
    parts = [[ring.tolist() for ring in polygon] for polygon in polygons]
    if len(parts) == 1:
        return {"type": "Polygon", "coordinates": parts[0]}
    return {"type": "MultiPolygon", "coordinates": parts}


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Each corner is a list. So many would set off full collections, which take longer than all the rest."""
    if was_enabled := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
