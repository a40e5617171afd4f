"""A whole network in columns: what every reader returns and every import stores."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ids, Ints

# The bits of an edge's kind. A route may use DESTINATION edges only at its beginning and its end.
ROUNDABOUT, FERRY, DESTINATION = 1, 2, 4


@dataclass
class Shapes:
    """Edge k runs through points[offsets[k]:offsets[k + 1]], from its source to its target.

    Points are (x, y) rows and include both ends. An edge with no points is a straight line.
    """

    offsets: Ids
    points: Floats
    # The OpenStreetMap node at each point.
    nodes: Ids | None = None


@dataclass
class Edges:
    """One entry per edge. Ids are unique, no cost is NaN, and a missing reverse cost is -1."""

    id: Ids
    source: Ids
    target: Ids
    cost: Floats
    reverse_cost: Floats
    names: list[str | None] | None = None
    # The OpenStreetMap way that each edge is part of, or 0.
    way_id: Ids | None = None
    shapes: Shapes | None = None
    # Lengths that the input gives. Where one is NaN, the edge's line is measured, if its scale is known.
    metres: Floats | None = None
    kinds: Ints | None = None
    # Which of the metres a reader has measured itself, so that they follow the line through later edits.
    is_measured: Bools | None = None
    # Those of ATTRIBUTES that the input has.
    attributes: dict[str, list[Any]] = field(default_factory=dict)

    @property
    def streets(self) -> list[str | None] | None:
        return self.attributes.get("street")

    @streets.setter
    def streets(self, streets: list[str | None] | None) -> None:
        if streets is not None:
            self.attributes["street"] = streets

    def fill_metres(self, measured: Floats) -> None:
        known = np.full(len(self.id), np.nan) if self.metres is None else self.metres
        self.is_measured = np.isnan(known) | (False if self.is_measured is None else self.is_measured)
        self.metres = np.where(np.isnan(known), measured, known)


@dataclass
class Vertices:
    """One entry per vertex, by ascending id, with every end of an edge. Unknown x and y are NaN."""

    id: Ids
    x: Floats
    y: Floats
    names: list[str | None] | None = None


class Turn(NamedTuple):
    """A cost, perhaps infinite, that is added each time a route takes these edges in a row."""

    path: tuple[int, ...]
    cost: float
    # The vertex between the first two edges. None stands for wherever they meet.
    at: int | None = None


@dataclass
class Network:
    edges: Edges
    vertices: Vertices
    directed: bool = True
    # False when x and y are not degrees of longitude and latitude.
    geographic: bool = True
    # What a cost measures, such as "seconds", where the input says so.
    unit: str | None = None
    turns: list[Turn] = field(default_factory=list)
    u_turn_cost: float = 0.0
    # Of projected coordinates, where the input names it, in a form that pyproj reads.
    crs: str | None = None
    # Of an OpenStreetMap extract: its profile, and whether its own turns were read.
    profile: str | None = None
    extract_turns: bool = False
    # Those of the turns that the caller added to the input's own.
    given_turns: list[Turn] = field(default_factory=list)
    # For the import's summary: the input column behind each role, and what else the reader decided.
    columns: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
