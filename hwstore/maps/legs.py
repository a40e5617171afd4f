"""A route from one stop to the next, with all that its line and its steps are made from."""

from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ints
from hwstore.base.roads import Lines, Roads, used_shares
from hwstore.maps.lines import Coordinate, oriented, segment_at
from hwstore.results import Key, Position


class Leg(NamedTuple):
    """The lists and arrays have an entry for each edge, in the order of travel."""

    cost: float
    # A Position has its coordinates, if its edge has a line.
    start: Key | Position
    end: Key | Position
    edges: list[Key]
    roads: Roads
    is_forward: Bools
    # Where it begins on its first edge and ends on its last, from the edge's source.
    start_fraction: float
    end_fraction: float
    # At the vertex before each edge: the cost of turning, and how many open directions lead away.
    turn_costs: Floats
    ways_out: Ints
    # Where a leg without edges lies, if that is known.
    spot: Coordinate | None
    # The system of a projected graph, where it is known.
    crs: str | None

    def ends(self) -> tuple[float, float]:
        """The two fractions, counted in the direction of travel."""
        start = self.start_fraction if self.is_forward[0] else 1 - self.start_fraction
        return start, self.end_fraction if self.is_forward[-1] else 1 - self.end_fraction

    def _shares(self) -> Floats:
        return used_shares(self.is_forward, self.start_fraction, self.end_fraction)

    def metres(self) -> Floats:
        return self.roads.metres * self._shares()

    def costs(self) -> Floats:
        shares = self._shares()
        # Staying on one spot of a closed edge costs nothing.
        whole = np.where(shares > 0, np.where(self.is_forward, self.roads.forward, self.roads.backward), 0)
        return whole * shares + self.turn_costs

    def lines(self, geographic: bool) -> Lines | None:
        """What is travelled of each edge. None unless all lie somewhere."""
        if not self.edges:
            return None if self.spot is None else Lines(np.array([2]), np.array([self.spot] * 2))
        if np.count_nonzero(self.roads.lines.counts) < len(self.edges):
            return None
        counts, points = oriented(self.roads.lines, self.is_forward)
        (start, end), counts, ending = self.ends(), counts.copy(), points[-counts[-1] :].tolist()
        skipped = segment_at(points[: counts[0]].tolist(), start, geographic) if start > 0 else 0
        spared = len(ending) - 2 - segment_at(ending, end, geographic) if end < 1 else 0
        counts[0] -= skipped
        counts[-1] -= spared
        points = points[skipped : len(points) - spared]
        for row, place, is_cut in ((0, self.start, start > 0), (-1, self.end, end < 1)):
            if is_cut and isinstance(place, Position):
                points[row] = place.lon, place.lat
        return Lines(counts, points)
