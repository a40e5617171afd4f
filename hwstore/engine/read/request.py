"""What is asked of the planner, from any interface."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hwstore.base.arrays import Ids
from hwstore.results import Key, Place, Point

DEFAULT_MAX_METRES = 50_000.0
ANY_BEARING = 180.0

Given = Sequence[Place] | Ids


@dataclass(frozen=True)
class Approach(Point):
    """A Point with conditions, which every query takes."""

    max_metres: float = DEFAULT_MAX_METRES
    # It lands only where an open direction is within `tolerance` degrees of `bearing`, and keeps to it.
    bearing: float = 0.0
    tolerance: float = ANY_BEARING
    # Whether a tunnel, a ferry or a motorway is as good as a street.
    takes_any_road: bool = False


class Request(NamedTuple):
    stops: Given
    # Edges that count as closed.
    avoid: Sequence[Key] | Ids = ()
    # How many ways are wanted between two stops, the cheapest among them.
    count: int = 1  # type: ignore[assignment]
    # A bearing and its tolerance, for the start.
    heading: tuple[float, float] | None = None
    # Whether to turn round at a stop only where nothing else leads on.
    goes_straight: bool = False
    # The stops that the route only passes, so that its turns go on counting and no leg ends there.
    silent: Collection[int] = ()
