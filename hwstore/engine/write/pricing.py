"""What an edge's cost in one direction is made of: its original, a cost set over that, and speeds over both.

A row holds the parts only where they differ from the whole. Its speeds are one for each segment of the
shape going forward, and then one for each going back, both from the source's end.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from hwstore.base import ground
from hwstore.storage.rows.records import DOUBTFUL_COSTS, EdgeRecord

NO_SPEED = -1.0
KMH_PER_METRE_A_SECOND = 3.6


class Price(NamedTuple):
    original: float
    set_cost: float | None = None
    speeds: tuple[float, ...] | None = None

    @property
    def base(self) -> float:
        """The cost without the speeds."""
        return self.original if self.set_cost is None else self.set_cost

    @property
    def exists(self) -> bool:
        """Whether the edge was made with this direction, or has been given it by its id."""
        return self.original >= 0 or 0 <= self.base < math.inf

    def costing(self, cost: float | None) -> "Price":
        return self if cost is None else Price(self.original, None if cost == self.original else cost)

    def segment_costs(self, metres: tuple[float, ...]) -> list[float]:
        whole, base = sum(metres), self.base
        if not 0 <= base < math.inf:
            usual = [math.inf] * len(metres)
        else:
            usual = (
                [base * length / whole for length in metres] if whole else [base / len(metres)] * len(metres)
            )
        if self.speeds is None:
            return usual
        return [
            cost if speed == NO_SPEED else KMH_PER_METRE_A_SECOND * length / speed if speed else math.inf
            for cost, length, speed in zip(usual, metres, self.speeds, strict=True)
        ]


def prices(edge: EdgeRecord) -> tuple[Price, Price]:
    """From source to target, and back."""
    forward = backward = None
    if edge.speeds:
        half = len(edge.speeds) // 2
        forward, backward = tuple(edge.speeds[:half]), tuple(edge.speeds[half:])
    return (
        _price(edge.cost, edge.original_cost, edge.set_cost, forward),
        _price(edge.reverse_cost, edge.original_reverse_cost, edge.set_reverse_cost, backward),
    )


def _price(
    cost: float, original: float | None, set_cost: float | None, speeds: tuple[float, ...] | None
) -> Price:
    if original is None:
        return Price(cost)
    return Price(original, set_cost, speeds if speeds and max(speeds) != NO_SPEED else None)


def priced(edge: EdgeRecord, forward: Price, backward: Price) -> EdgeRecord:
    speeds, costs = None, [forward.base, backward.base]
    if forward.speeds or backward.speeds:
        metres = segment_metres(edge)
        speeds = [speed for each in (forward, backward) for speed in each.speeds or [NO_SPEED] * len(metres)]
        # To a thousandth, as an import has them.
        costs = [
            round(sum(each.segment_costs(metres)), 3) if each.speeds else each.base
            for each in (forward, backward)
        ]
    return edge._replace(
        cost=costs[0],
        reverse_cost=costs[1],
        original_cost=forward.original if forward[1:] != (None, None) else None,
        original_reverse_cost=backward.original if backward[1:] != (None, None) else None,
        set_cost=forward.set_cost,
        set_reverse_cost=backward.set_cost,
        speeds=speeds,
    )


def with_costs(edge: EdgeRecord, cost: float | None, reverse_cost: float | None) -> EdgeRecord:
    """A cost replaces the speeds of its direction. None leaves a direction as it is."""
    forward, backward = prices(edge)
    return priced(edge, forward.costing(cost), backward.costing(reverse_cost))


def made_with(edge: EdgeRecord, cost: float, reverse_cost: float) -> EdgeRecord:
    return priced(edge.marked(DOUBTFUL_COSTS, False), Price(cost), Price(reverse_cost))


def segment_metres(edge: EdgeRecord) -> tuple[float, ...]:
    if not edge.shape or edge.metres_given:
        return (edge.metres or 0.0,)
    lengths = _metres_along(tuple(edge.shape))
    if edge.osm_nodes or edge.metres is None or math.isclose(sum(lengths), edge.metres):
        return lengths
    # The shape is not in degrees, or an end has moved. No feed can name its segments, so only the sum counts.
    return (edge.metres / len(lengths),) * len(lengths)


# A feed comes back to an edge for each of its segments.
@functools.lru_cache(8192)
def _metres_along(shape: tuple[float, ...]) -> tuple[float, ...]:
    points = np.array(shape).reshape(-1, 2)
    return tuple(ground.lengths(points[:-1], points[1:], True).tolist())
