"""A route between places, as a traveller needs it. Plain NumPy, like the modules that it builds on."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from hwstore.base.arrays import Floats, Records
from hwstore.base.ruler import on_the_ground
from hwstore.maps import lines
from hwstore.maps.lines import Coordinate, GeoJson
from hwstore.maps.steps import Step, steps_of
from hwstore.results import Key, Position
from hwstore.roadmap.draw import Path, line_of
from hwstore.storage.rows.graphs import GraphRow


class Sources(NamedTuple):
    """What Directions are made from, beside their paths. None of it needs the graph."""

    stops: Callable[[], list[Key | Position]]
    # Of the edges that have names.
    edge_keys: dict[int, Key]
    # roadmap/guide.py's, compiled or not.
    guide: Callable[[Records, Floats, bool], Records]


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
    def _of(cls, legs: Sequence[Path], graph_row: GraphRow, sources: Sources) -> "Directions":
        """Leaves all but the totals to be made when it is first read."""
        way, cost, metres = cls.__new__(cls), legs[0].cost, legs[0].metres
        if len(legs) > 1:
            cost, metres = math.fsum(leg.cost for leg in legs), math.fsum(leg.metres for leg in legs)
        vars(way).update(
            cost=cost,
            metres=None if math.isnan(metres) else metres,
            unit=graph_row.unit,
            geographic=graph_row.geographic,
            crs=graph_row.projected_crs,
            _legs=legs,
            _sources=sources,
        )
        return way

    def _make_edges(self, legs: Sequence[Path], sources: Sources) -> list[Key]:
        edges = [edge for leg in legs for edge in leg.stretches["edge"].tolist()]
        return [sources.edge_keys.get(edge, edge) for edge in edges] if sources.edge_keys else edges

    def _make_via(self, legs: Sequence[Path], sources: Sources) -> list[Key | Position]:
        return sources.stops()[1:-1]

    def _make_start(self, legs: Sequence[Path], sources: Sources, side: int = 0) -> Key | Position:
        """On a street of two edges, a place is given on the one that the way takes."""
        stop, stretches = sources.stops()[side], legs[side].stretches
        if isinstance(stop, Position) and 0 < stop.fraction < 1 and len(stretches):
            edge, fraction = (stretches[name].item(side) for name in ("edge", "leaves" if side else "enters"))
            return replace(stop, edge=sources.edge_keys.get(edge, edge), fraction=fraction)
        return stop

    def _make_end(self, legs: Sequence[Path], sources: Sources) -> Key | Position:
        return self._make_start(legs, sources, -1)

    def _make_line(self, legs: Sequence[Path], sources: Sources) -> list[Coordinate] | None:
        points = line_of(legs)
        return lines.coordinates(points) if len(points) else None

    def _make_steps(self, legs: Sequence[Path], sources: Sources) -> list[Step]:
        steps, edges = list[Step](), self._make_edges(legs, sources)
        for leg in legs:
            if steps:
                steps[-1] = replace(steps[-1], turn="stop")
            moves = sources.guide(leg.stretches, *on_the_ground(leg.points, self.geographic, self.crs))
            steps += steps_of(leg, moves, edges, self.metres is not None)
            del edges[: len(leg.stretches)]
        return steps

    if not TYPE_CHECKING:  # or every misspelt attribute would pass

        def __getattr__(self, name: str) -> object:
            if (make := getattr(Directions, f"_make_{name}", None)) is None:
                raise AttributeError(f"'Directions' object has no attribute {name!r}")
            return vars(self).setdefault(name, make(self, self._legs, self._sources))

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @property
    def __geo_interface__(self) -> GeoJson:
        """A GeoJSON Feature. Without coordinates it has no geometry."""
        geometry = lines.geometry(self.line, self.geographic, self.crs) if self.line else None
        return lines.feature(
            geometry, cost=self.cost, metres=self.metres, edges=self.edges[:], unit=self.unit
        )
