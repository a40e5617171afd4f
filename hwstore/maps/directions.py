"""A route between places, as a traveller needs it. Plain NumPy, like the modules that it builds on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any

from hwstore.maps import lines
from hwstore.maps.lines import Coordinate, GeoJson
from hwstore.maps.steps import Step, moves_of, step_of
from hwstore.results import Key, Position
from hwstore.roadmap.draw import Path, line_of
from hwstore.storage.rows.graphs import GraphRow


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
    def _of(
        cls, legs: Sequence[Path], stops: list[Key | Position], edges: list[Key], graph_row: GraphRow
    ) -> "Directions":
        """Leaves the line and the steps to be made when they are first read."""
        way, cost, metres = cls.__new__(cls), legs[0].cost, legs[0].metres
        if len(legs) > 1:
            cost, metres = math.fsum(leg.cost for leg in legs), math.fsum(leg.metres for leg in legs)
        # On a street of two edges, a place is given on the one that the way takes.
        for side, fraction in ((0, "enters"), (-1, "leaves")):
            stop, stretches = stops[side], legs[side].stretches
            if (
                isinstance(stop, Position)
                and len(stretches)
                and stop.edge != edges[side]
                and 0 < stop.fraction < 1
            ):
                stops[side] = replace(stop, edge=edges[side], fraction=stretches[fraction].item(side))
        vars(way).update(
            cost=cost,
            metres=None if math.isnan(metres) else metres,
            start=stops[0],
            end=stops[-1],
            via=stops[1:-1],
            edges=edges,
            unit=graph_row.unit,
            geographic=graph_row.geographic,
            crs=graph_row.projected_crs,
            _legs=legs,
            _edges=tuple(edges),
        )
        return way

    def _make_line(self, legs: Sequence[Path]) -> list[Coordinate] | None:
        points = line_of(legs)
        return lines.coordinates(points) if len(points) else None

    def _make_steps(self, legs: Sequence[Path]) -> list[Step]:
        steps, edges = [], list(vars(self)["_edges"])
        for index, leg in enumerate(legs, 1):
            *moves, arrival = moves_of(leg, self.geographic, self.crs)
            moves.append(arrival._replace(turn="stop") if index < len(legs) else arrival)
            steps += [step_of(move, leg, edges, self.metres is not None) for move in moves]
            del edges[: len(leg.stretches)]
        return steps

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
