"""What a traveller is told: a step for each change of street, and for each turn where there is a choice."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Floats
from hwstore.base.ground import METRES_PER_DEGREE
from hwstore.base.network import FERRY, ROUNDABOUT
from hwstore.base.ruler import SIGHT, on_the_ground
from hwstore.maps.lines import Coordinate, coordinates
from hwstore.results import Key
from hwstore.roadmap.draw import Path
from hwstore.roadmap.layout import NO_BEARING, NONE
from hwstore.roadmap.lines import eastward

# The largest angle, in degrees, of each kind of turn. Beyond the last it is a U-turn.
_ANGLES = ((20, "straight"), (50, "slight {}"), (135, "{}"), (170, "sharp {}"))
_SLIGHT = 50
_COMPASS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
_PHRASES = {
    "straight": "Go straight on",
    "continue": "Continue",
    "slight left": "Bear left",
    "slight right": "Bear right",
    "u-turn": "Make a U-turn",
    "stop": "Arrive at your stop",
    "arrive": "Arrive",
}


@dataclass(frozen=True)
class Step:
    """A turn, and the way from there to the next one. docs/directions.md lists the kinds of turn."""

    street: str | None
    turn: str
    # With what the turn itself costs.
    cost: float
    metres: float | None
    edges: list[Key] = field(default_factory=list)
    # Of a roundabout, counted from 1. None if the route ends on it.
    exit: int | None = None
    # Where it begins, in degrees clockwise from north, and its part of the line. None without coordinates.
    location: Coordinate | None = None
    bearing_before: float | None = None
    bearing_after: float | None = None
    line: list[Coordinate] | None = field(default=None, repr=False)

    @property
    def instruction(self) -> str:
        """A sentence in English, with no full stop."""
        if self.turn in ("stop", "arrive"):
            return _PHRASES[self.turn]
        if self.turn == "ferry":
            return f"Take the ferry ({self.street})" if self.street else "Take the ferry"
        if self.turn == "depart":
            heading = self.bearing_after
            phrase = "Set off" if heading is None else f"Head {_COMPASS[round(heading / 45) % 8]}"
            return f"{phrase} on {self.street}" if self.street else phrase
        if self.turn == "roundabout" and self.exit is None:
            return "Enter the roundabout"
        phrase = _PHRASES.get(self.turn, f"Turn {self.turn}")
        if self.turn == "roundabout":
            phrase = f"At the roundabout, take exit {self.exit}"
        return (
            f"{phrase} {'to' if self.turn == 'straight' else 'onto'} {self.street}" if self.street else phrase
        )


def turn_between(before: float | None, after: float | None) -> str:
    if before is None or after is None:
        return "continue"
    angle = math.remainder(after - before, 360)
    for most, kind in _ANGLES:
        if abs(angle) <= most:
            return kind.format("right" if angle > 0 else "left")
    return "u-turn"


class Move(NamedTuple):
    """A step as every interface words it: which stretches and which points of a path it takes."""

    turn: str
    street: str | None
    exit: int | None
    before: float | None
    after: float | None
    stretches: slice
    points: slice
    cost: float
    metres: float


def _bearing(points: Floats, geographic: bool, crs: str | None) -> float | None:
    """From a line's first point, as base/ruler.py finds those of whole edges."""
    points, geographic = on_the_ground(points, geographic, crs)
    line, scale = points.tolist(), METRES_PER_DEGREE if geographic else 1.0
    squeeze = math.cos(math.radians(line[0][1])) if geographic else 1.0
    steps = [
        (eastward(geographic, x1, x2) * squeeze, y2 - y1) for (x1, y1), (x2, y2) in itertools.pairwise(line)
    ]
    lengths = [*itertools.starmap(math.hypot, steps)]
    rest, east, north = min(SIGHT / scale, sum(lengths) / 2), 0.0, 0.0
    for (across, up), length in zip(steps, lengths, strict=True):
        share = min(rest / length, 1.0) if length else 0.0
        east, north, rest = east + share * across, north + share * up, rest - share * length
    return round(math.degrees(math.atan2(east, north)), 2) % 360 if east or north else None


def _bearings(path: Path, bounds: list[int], geographic: bool, crs: str | None) -> list[list[float | None]]:
    """Before and after the start of each stretch, and of the arrival. Where it is at no arm, the line tells."""
    stretches, found = path.stretches, []
    for side, half_turn in (("in", 180), ("out", 0)):
        known = stretches[f"bearing_{side}"].tolist()
        bearings = [None if each == NO_BEARING else (each + 100 * half_turn) % 36_000 / 100 for each in known]
        for index in (stretches[f"way_{side}"] == NONE).nonzero()[0].tolist():
            line = path.points[bounds[index] : bounds[index + 1] + 1]
            bearing = _bearing(line[::-1] if half_turn else line, geographic, crs) if len(line) else None
            bearings[index] = None if bearing is None else (bearing + half_turn) % 360
        found.append(bearings)
    before = [None, *found[0]]
    for index in range(1, len(before) if None in found[0] else 0):  # an edge of no length changes no heading
        before[index] = before[index - 1] if before[index] is None else before[index]
    return [before, [*found[1], None]] if len(path.points) else [[None] * len(before)] * 2


def _turns(
    path: Path, streets: list[str | None], before: list[float | None], after: list[float | None]
) -> Iterator[tuple[int, str, str | None, int | None]]:
    """For each step but the last: the stretch that it begins with, its turn, its street and its exit."""
    stretches = path.stretches
    ids, is_forward, kinds = (stretches[name].tolist() for name in ("edge", "is_forward", "flags"))
    # Before each stretch, how many other ways led on. Turning round between vertices is a choice too.
    choices = [0, *np.where(stretches["arms"], stretches["choices"], 1).tolist()]
    yield 0, "depart", streets[0] if streets else None, None
    index = 1
    while index < len(ids):
        begun, one, other = kinds[index] & ~kinds[index - 1], before[index], after[index]
        if ids[index] == ids[index - 1] and is_forward[index] != is_forward[index - 1]:
            yield index, "u-turn", streets[index], None
        elif begun & ROUNDABOUT:
            off = next((later for later in range(index, len(ids)) if not kinds[later] & ROUNDABOUT), None)
            if off is None:
                yield index, "roundabout", streets[index], None
                return
            passed = stretches["choices"][index : off - 1]
            yield index, "roundabout", streets[off], 1 + sum(max(count, 0) for count in passed.tolist())
            index = off - 1 if kinds[off] & FERRY else off
        elif begun & FERRY:
            yield index, "ferry", streets[index], None
        elif (
            streets[index] != streets[index - 1]
            or kinds[index - 1] & ~kinds[index] & (ROUNDABOUT | FERRY)
            or (
                choices[index] > 0
                and not (one is None or other is None or kinds[index] & ROUNDABOUT)
                and abs(math.remainder(other - one, 360)) > _SLIGHT
            )
        ):
            yield index, turn_between(one, other), streets[index], None
        index += 1


def moves_of(path: Path, geographic: bool, crs: str | None) -> list[Move]:
    """The last is the arrival."""
    stretches, count = path.stretches, len(path.stretches)
    bounds = [0, *itertools.accumulate(stretches["points"].tolist())]
    streets = [path.attributes[number].street for number in stretches["attributes"].tolist()]
    before, after = _bearings(path, bounds, geographic, crs)
    turns = [*_turns(path, streets, before, after), (count, "arrive", streets[-1] if count else None, None)]
    costs, metres = (stretches["cost"] + stretches["turn_cost"]).tolist(), stretches["metres"].tolist()
    return [
        Move(
            *said,
            before[start],
            after[start],
            slice(start, end),
            slice(bounds[start], bounds[end] + 1),
            math.fsum(costs[start:end]),
            math.fsum(metres[start:end]),
        )
        for (start, *said), end in zip(turns, [*(each[0] for each in turns[1:]), count], strict=True)
    ]


def step_of(move: Move, path: Path, edges: list[Key], has_metres: bool) -> Step:
    line = coordinates(path.points[move.points]) if len(path.points) else None
    is_known = not math.isnan(move.metres) and (has_metres or move.stretches.stop > move.stretches.start)
    way = move.cost, move.metres if is_known else None, edges[move.stretches], move.exit
    return Step(move.street, move.turn, *way, line[0] if line else None, move.before, move.after, line)
