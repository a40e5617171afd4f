"""Where the island's junctions are: along its big roads, in the towns' grids, and in the country."""

import cmath
import itertools
import math
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hwstore.cli.island import land

BLOCK = 0.088
_FARM, _ROAD_STEP, _CELL = 0.26, 0.13, 0.3
HIGHWAY_SPEED, MAIN_SPEED, COAST_SPEED = 100, 75, 55


class Corner(NamedTuple):
    """A place in a town's street grid."""

    town: land.Town
    column: int
    row: int


class Sites:
    """Sites are numbered from 0. The first are the towns' centres."""

    def __init__(self, pick: random.Random) -> None:
        self.points: list[complex] = []
        self.corners: dict[int, Corner] = {}
        # The speed of each piece of a big road, by its two sites in ascending order.
        self.roads: dict[tuple[int, int], int] = {}
        self.road_names: dict[tuple[int, int], str] = {}
        self._cells: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        centres = {town.name: self.points[self._add(town.centre)] for town in land.TOWNS}
        west, east = map(land.coast, land.HIGHWAY_ENDS)
        self._lay_road(_spline([west, *land.HIGHWAY, east]), HIGHWAY_SPEED, "Island Highway")
        for names in land.MAIN_ROADS:
            self._lay_road(
                _spline(_with_bends([centres[name] for name in names], pick)),
                MAIN_SPEED,
                f"{names[-1]} Road",
            )
        self._lay_road([land.coast(math.tau * k / 4000) for k in range(4001)], COAST_SPEED, "Coast Road")
        for town in land.TOWNS:
            self._lay_grid(town, pick)
        self._scatter_farms(pick)

    def near(self, point: complex, radius: float) -> list[int]:
        columns, rows = (
            range(math.floor((axis - radius) / _CELL), math.floor((axis + radius) / _CELL) + 1)
            for axis in (point.real, point.imag)
        )
        cells = (self._cells.get(cell, ()) for cell in itertools.product(columns, rows))
        return [site for cell in cells for site in cell if abs(self.points[site] - point) < radius]

    def _add(self, point: complex) -> int:
        self._cells[math.floor(point.real / _CELL), math.floor(point.imag / _CELL)].append(len(self.points))
        self.points.append(point)
        return len(self.points) - 1

    def _lay_road(self, curve: Sequence[complex], speed: int, name: str) -> None:
        """It meets the roads that it crosses, and has no junction on a bridge."""
        chain: list[int] = []
        for point in curve:
            if met := self.near(point, 0.6 * _ROAD_STEP):
                site = min(met, key=lambda site: abs(self.points[site] - point))
            elif land.is_in_river(point) or (chain and abs(point - self.points[chain[-1]]) < _ROAD_STEP):
                continue
            else:
                site = self._add(point)
            if chain[-1:] != [site]:
                chain.append(site)
        for pair in itertools.pairwise(chain):
            self.roads.setdefault((min(pair), max(pair)), speed)
            self.road_names.setdefault((min(pair), max(pair)), name)

    def _lay_grid(self, town: land.Town, pick: random.Random) -> None:
        reach = range(-round(1.1 * town.radius / BLOCK), round(1.1 * town.radius / BLOCK) + 1)
        for column, row in itertools.product(reach, reach):
            x, y = column * BLOCK, row * BLOCK
            bent = complex(x + 0.13 * math.sin(1.3 * y), y + 0.11 * math.sin(1.1 * x + 5 * town.angle))
            point = town.centre + bent * cmath.rect(1, town.angle)
            point += complex(pick.gauss(0, 0.003), pick.gauss(0, 0.003))
            is_built = land.depth_in(town, point) > pick.uniform(-0.08, 0.08)
            if is_built and land.is_land(point) and not self.near(point, 0.7 * BLOCK):
                self.corners[self._add(point)] = Corner(town, column, row)

    def _scatter_farms(self, pick: random.Random) -> None:
        for _ in range(14_000):
            x, y = pick.uniform(-1.2, 1.2) * land.HALF_WIDTH, pick.uniform(-1.2, 1.2) * land.HALF_HEIGHT
            point = complex(x, y)
            # Farms thin out with the distance from a town.
            remoteness = min(abs(point - town.centre) - town.radius for town in land.TOWNS)
            if land.is_land(point) and not self.near(point, _FARM * (0.8 + 0.35 * max(remoteness, 0))):
                self._add(point)


def _with_bends(stops: list[complex], pick: random.Random) -> list[complex]:
    bent = stops[:1]
    for start, end in itertools.pairwise(stops):
        bent += [start + (end - start) * complex(share, pick.uniform(-0.06, 0.06)) for share in (0.33, 0.67)]
        bent.append(end)
    return bent


def _spline(stops: Sequence[complex]) -> list[complex]:
    """A smooth curve through the stops (Catmull-Rom)."""

    def piece(a: complex, b: complex, c: complex, d: complex) -> Iterator[complex]:
        for t in (step / 300 for step in range(300)):
            yield b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2

    padded = [stops[0], *stops, stops[-1]]
    return [point for k in range(len(stops) - 1) for point in piece(*padded[k : k + 4])]
