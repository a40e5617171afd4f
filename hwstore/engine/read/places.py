"""The places that a caller names, as vertices and as spots on edges."""

import dataclasses
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from hwstore.base.arrays import Floats, Ids, Ints
from hwstore.base.roads import Roads
from hwstore.results import Place, Point, Position

Given = Sequence[Place] | Ids
# A spot's heading: the direction of its edge in which it must be passed.
AGAINST, EITHER, ALONG = -1, 0, 1


@dataclass
class Spots:
    """Places strictly between the ends of an edge."""

    # Where each stands among the places, in order.
    places: Ints
    roads: Roads
    fractions: Floats
    headings: Ints


@dataclass
class Places:
    # The id of each place that is a vertex. The entries of spots mean nothing.
    vertices: Ids
    spots: Spots | None = None
    # Of the places that were not given as vertices, by where they stand.
    positions: dict[int, Position] = dataclasses.field(default_factory=dict)
    # Where those stand that were given as Points.
    points: Collection[int] = ()

    def __len__(self) -> int:
        return len(self.vertices)

    def only(self, place: int) -> "Places":
        """One of them, for routing."""
        spots, vertex = self.spots, self.vertices[place : place + 1]
        if spots is None or not len(at := (spots.places == place).nonzero()[0]):
            return Places(vertex)
        return Places(
            vertex,
            Spots(np.zeros(1, np.int64), spots.roads.take(at), spots.fractions[at], spots.headings[at]),
        )


def _has(given: Given, kinds: tuple[type, ...]) -> bool:
    if isinstance(given, np.ndarray) and given.dtype.kind != "O":
        return False
    return any(issubclass(kind, kinds) for kind in set(map(type, given)))


def are_vertices(given: Given) -> bool:
    return not _has(given, (Point, Position))


def has_points(given: Given) -> bool:
    return _has(given, (Point,))


def in_batch(error: Exception, what: str | None, place: int) -> Exception:
    """The error, with which of a list of places caused it."""
    return error if what is None else type(error)(f"{what}[{place}]: {error}")


def on_roads(
    vertices: Ids, positions: dict[int, Position], roads: Roads, fractions: Floats, headings: Ints
) -> Places:
    """Places of which some lie on these roads, in the order of `positions`. At 0 or 1 that is a vertex."""
    places = np.fromiter(positions, np.int64)
    is_inside = (fractions > 0) & (fractions < 1)
    if np.count_nonzero(is_inside) == len(places):
        return Places(vertices, Spots(places, roads, fractions, headings), positions)
    vertices[places] = np.where(fractions > 0, roads.target, roads.source)
    inside = is_inside.nonzero()[0]
    spots = Spots(places[inside], roads.take(inside), fractions[inside], headings[inside])
    return Places(vertices, spots if len(inside) else None, positions)
