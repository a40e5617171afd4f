"""Streets drawn into square cells. A cell holds a band: the number of limits that its cost exceeds."""

import numpy as np

from hwstore.base.arrays import Bytes, Floats, Ints, ranges
from hwstore.base.kernel import kernel, loop, step
from hwstore.maps.outlines import OPEN_LAND


@step
def _band(limits: Floats, cost: float, guess: int) -> int:
    while guess < len(limits) and cost > limits[guess]:
        guess += 1
    while guess > 0 and cost <= limits[guess - 1]:
        guess -= 1
    return guess


@kernel
def survey(
    counts: Ints, points: Floats, costs: Floats, scale: Floats, limits: Floats
) -> tuple[Floats, Floats, Floats]:
    """For each band two corners of the box round it, and the geometric mean of the edges up to it."""
    lows, highs = np.full((len(limits), 2), np.inf), np.full((len(limits), 2), -np.inf)
    logs, edges = np.zeros(len(limits)), np.zeros(len(limits))
    first = band = 0
    for count in counts:
        length, lowest = 0.0, len(limits)
        for point in range(first, first + count - 1):
            dx, dy = points[point + 1, 0] - points[point, 0], points[point + 1, 1] - points[point, 1]
            length += np.sqrt((dx * scale[0]) ** 2 + (dy * scale[1]) ** 2)
            for way in range(2):
                rises = costs[point, way] <= costs[point + 1, way]
                near, far = (point, point + 1) if rises else (point + 1, point)
                low, high = costs[near, way], costs[far, way]
                if high == np.inf:
                    continue
                band = _band(limits, low, band)
                lowest = min(lowest, band)
                for each in range(band, len(limits)):
                    share = 1.0 if high <= limits[each] else (limits[each] - low) / (high - low)
                    for axis in range(2):
                        start = points[near, axis]
                        end = start + share * (points[far, axis] - start)
                        lows[each, axis] = min(lows[each, axis], start, end)
                        highs[each, axis] = max(highs[each, axis], start, end)
                    if share == 1:
                        break
        if length and lowest < len(limits):
            logs[lowest] += np.log(length)
            edges[lowest] += 1
        first += count
    return lows, highs, np.exp(logs.cumsum() / np.maximum(edges.cumsum(), 1))


@step
def _clipped(start: float, change: float, size: int, begin: float, end: float) -> tuple[float, float]:
    """The shares of a segment between which it is inside the raster, along one axis."""
    if change == 0:
        return (begin, end) if 0 <= start <= size - 1 else (1.0, 0.0)
    one, other = -start / change, (size - 1 - start) / change
    return max(begin, min(one, other)), min(end, max(one, other))


@loop
def draw(
    raster: Bytes, corner: Floats, cell: Floats, counts: Ints, points: Floats, costs: Floats, limits: Floats
) -> None:
    """Where streets share a cell, the cheapest counts."""
    first = band = 0
    for count in counts:
        for point in range(first, first + count - 1):
            x, y = (points[point, 0] - corner[0]) / cell[0], (points[point, 1] - corner[1]) / cell[1]
            dx = (points[point + 1, 0] - points[point, 0]) / cell[0]
            dy = (points[point + 1, 1] - points[point, 1]) / cell[1]
            begin, end = _clipped(x, dx, raster.shape[1], 0.0, 1.0)
            begin, end = _clipped(y, dy, raster.shape[0], begin, end)
            if begin > end:
                continue
            steps = int((end - begin) * max(abs(dx), abs(dy))) + 1
            along, against = costs[point, 0], costs[point, 1]
            rise, fall = costs[point + 1, 0] - along, costs[point + 1, 1] - against
            stride = (end - begin) / steps
            for sample in range(steps + 1):
                share = begin + sample * stride
                # An infinite end makes a cost infinite or NaN, and fmin passes over NaN.
                cost = np.fmin(np.fmin(along + share * rise, against + share * fall), np.inf)
                band = _band(limits, cost, band)
                row, column = int(y + share * dy + 0.5), int(x + share * dx + 0.5)
                if 0 <= row < len(raster) and 0 <= column < raster.shape[1]:
                    raster[row, column] = min(raster[row, column], band)
        first += count


@kernel
def spread(raster: Bytes, cells: int) -> None:
    """Give the land within an even number of cells of a street the band of the nearest."""
    raster[0] = raster[-1] = raster[:, 0] = raster[:, -1] = OPEN_LAND
    below, own = raster[0].copy(), raster[0].copy()
    for turn in range(cells):
        own[:] = OPEN_LAND
        for row in range(1, len(raster) - 1):
            below, own, middle, above = own, below, raster[row], raster[row + 1]
            for column in range(len(own)):
                own[column] = middle[column]
            for left in range(len(own) - 2):
                beside = min(own[left], own[left + 2], below[left + 1], above[left + 1])
                # Diagonal neighbours count in every other turn, which makes the reach about round.
                diagonal = min(below[left], below[left + 2], above[left], above[left + 2])
                nearest = diagonal if turn & 1 and beside == OPEN_LAND else beside
                band = nearest if own[left + 1] == OPEN_LAND else own[left + 1]
                # Each turn reverses the order of the bands. If ties always went one way, borders would lean.
                middle[left + 1] = OPEN_LAND - 1 - band


def cover(raster: Bytes, rings: list[Floats]) -> None:
    """Put what these rings of (column, row) enclose into the lowest band, so that every outline holds it."""
    starts, ends = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
    steps, width = ends - starts, raster.shape[1]
    counts = (2 * np.abs(steps).max(axis=1)).astype(np.int64) + 1
    shares = ranges(np.zeros_like(counts), counts) / counts.repeat(counts)
    columns, rows = (starts.repeat(counts, 0) + shares[:, None] * steps.repeat(counts, 0)).astype(np.int64).T
    raster.ravel()[(rows * width + columns)[:, None] + (0, 1, width, width + 1)] = 0

    # Each row enters and leaves the polygon by turns.
    lows, highs = np.ceil(np.sort([starts[:, 1], ends[:, 1]], axis=0)).astype(np.int64)
    rows, sides = ranges(lows, highs - lows), np.arange(len(lows)).repeat(highs - lows)
    columns = starts[sides, 0] + (rows - starts[sides, 1]) / steps[sides, 1] * steps[sides, 0]
    entries, exits = np.sort(rows * width + np.ceil(columns).astype(np.int64)).reshape(-1, 2).T
    raster.ravel()[ranges(entries, exits - entries)] = 0
