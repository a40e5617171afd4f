"""A whole network in columns: what every reader returns and every import stores."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ids, Ints
from hwstore.base.attributes import tag_list

# The bits of an edge's kind. A route may use DESTINATION edges only at its beginning and its end.
ROUNDABOUT, FERRY, DESTINATION = 1, 2, 4
# So it has these phases: some destination streets, then ordinary ones, then destination streets again.
LEAVING, ORDINARY, ARRIVING = range(3)
# An edge has one of these tags just when its kind has the bit.
KIND_TAGS = {"roundabout": ROUNDABOUT, "ferry": FERRY}


def kind_bits(tags: list[str] | None) -> int:
    return sum(KIND_TAGS.get(word, 0) for word in tags or ())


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

    def attributes_at(self, rows: Ints) -> dict[str, list[Any]]:
        places = rows.tolist()
        return {name: [column[row] for row in places] for name, column in self.attributes.items()}

    def add_tags(self, rows: Ints, words: list[str]) -> None:
        if len(rows) and words:
            column = self.attributes.setdefault("tags", [None] * len(self.id))
            for row in rows.tolist():
                column[row] = tag_list([*column[row], *words]) if column[row] else words

    def agree_on_kinds(self) -> None:
        """An input may say what is a ferry or a roundabout in either way."""
        if self.kinds is not None:
            for word, bit in KIND_TAGS.items():
                self.add_tags(np.flatnonzero(self.kinds & bit), [word])
        if (bits := np.fromiter(map(kind_bits, self.attributes.get("tags", ())), np.int64)).any():
            self.kinds = bits if self.kinds is None else self.kinds | bits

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
