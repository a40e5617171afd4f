"""A route between places, as a traveller needs it. Plain NumPy, like the modules that it builds on."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from hwstore.maps import lines
from hwstore.maps.legs import Leg
from hwstore.maps.lines import Coordinate, GeoJson
from hwstore.maps.steps import Step, steps_of
from hwstore.results import Key, Position


@dataclass(frozen=True)
class Directions:
    """A value that belongs to the revision it was asked of, whatever happens to the graph afterwards."""

    cost: float
    # None where the graph knows no length of some edge.
    metres: float | None
    # The places as they landed.
    start: Key | Position
    end: Key | Position
    via: list[Key | Position]
    # In order, with those that are partly used.
    edges: list[Key] = field(repr=False)
    # (lon, lat) from start to end. None without coordinates.
    line: list[Coordinate] | None = field(repr=False)
    steps: list[Step] = field(repr=False)
    unit: str | None
    # False where the line holds a projected graph's x and y.
    geographic: bool = field(repr=False)
    # The system of those, where it is known.
    crs: str | None = field(repr=False)

    @classmethod
    def _of(cls, legs: Sequence[Leg], geographic: bool, unit: str | None) -> "Directions":
        """Leaves the line and the steps to be made when they are first read."""
        way = cls.__new__(cls)
        metres = math.fsum(itertools.chain(*(leg.metres().tolist() for leg in legs)))
        vars(way).update(
            cost=math.fsum(leg.cost for leg in legs),
            metres=None if math.isnan(metres) else metres,
            start=legs[0].start,
            end=legs[-1].end,
            via=[leg.end for leg in legs[:-1]],
            edges=[*itertools.chain(*(leg.edges for leg in legs))],
            unit=unit,
            geographic=geographic,
            crs=legs[0].crs,
            _legs=legs,
        )
        return way

    def _make_line(self, legs: Sequence[Leg]) -> list[Coordinate] | None:
        parts = [part.points for leg in legs if (part := leg.lines(self.geographic))]
        return lines.coordinates(np.concatenate(parts)) if len(parts) == len(legs) else None

    def _make_steps(self, legs: Sequence[Leg]) -> list[Step]:
        endings = ["stop"] * (len(legs) - 1) + ["arrive"]
        return [
            step
            for leg, ending in zip(legs, endings, strict=True)
            for step in steps_of(leg, self.geographic, ending, self.metres is not None)
        ]

    if not TYPE_CHECKING:  # or every misspelt attribute would pass

        def __getattr__(self, name: str) -> object:
            if name not in ("line", "steps"):
                raise AttributeError(f"'Directions' object has no attribute {name!r}")
            make = self._make_line if name == "line" else self._make_steps
            return vars(self).setdefault(name, make(self._legs))

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @property
    def __geo_interface__(self) -> GeoJson:
        """A GeoJSON Feature. Without coordinates it has no geometry."""
        geometry = lines.geometry(self.line, self.geographic, self.crs) if self.line else None
        return lines.feature(
            geometry, cost=self.cost, metres=self.metres, edges=self.edges[:], unit=self.unit
        )
