"""What a traveller is told: a step for each change of street, and for each turn where there is a choice."""

import bisect
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Floats, Ints
from hwstore.base.ground import METRES_PER_DEGREE
from hwstore.base.network import FERRY, ROUNDABOUT
from hwstore.base.ruler import SIGHT, on_the_ground
from hwstore.maps.lines import Coordinate, coordinates
from hwstore.results import Key
from hwstore.roadmap.draw import Path
from hwstore.roadmap.layout import NO_BEARING, NONE
from hwstore.roadmap.lines import eastward

# The largest angle, in degrees, of each kind of turn. Beyond the last it is a U-turn.
_ANGLES = (20, 50, 135, 170)
_TURNS = [("straight", f"slight {side}", side, f"sharp {side}", "u-turn") for side in ("left", "right")]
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
    return _TURNS[angle > 0][bisect.bisect_left(_ANGLES, abs(angle))]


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


def _bearing(points: Floats, geographic: bool, crs: str | None) -> float:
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
    return round(math.degrees(math.atan2(east, north)), 2) % 360 if east or north else math.nan


def _bearings(path: Path, bounds: Ints, geographic: bool, crs: str | None) -> Floats:
    """Before and after the start of each stretch, and of the arrival, or NaN. At no arm, the line tells."""
    stretches = path.stretches
    found = np.full((2, len(stretches) + 1), np.nan)
    for bearings, side, half_turn in ((found[0, 1:], "in", 180), (found[1, :-1], "out", 0)) * bool(
        len(path.points)
    ):
        known = stretches[f"bearing_{side}"].astype(np.int64)
        bearings[:] = np.where(known == NO_BEARING, np.nan, (known + 100 * half_turn) % 36_000 / 100)
        for index in (stretches[f"way_{side}"] == NONE).nonzero()[0].tolist():
            line = path.points[bounds[index] : bounds[index + 1] + 1]
            bearings[index] = (_bearing(line[::-1] if half_turn else line, geographic, crs) + half_turn) % 360
    for index in np.isnan(found[0, 1:]).nonzero()[0].tolist() * bool(len(path.points)):
        found[0, index + 1] = found[0, index]  # an edge of no length changes no heading
    return found


def _turns(path: Path, bearings: Floats) -> Iterator[tuple[int, str | None, str | None, int | None]]:
    """For each step: the stretch that it begins with, its turn unless the angle tells, its street and its exit."""
    stretches, count = path.stretches, len(path.stretches)
    edges, flags, described = (
        stretches["edge"],
        stretches["flags"] & (ROUNDABOUT | FERRY),
        stretches["attributes"],
    )
    # Turning round between vertices is a choice too.
    has_choice = (stretches["choices"] > 0) | (stretches["arms"] == 0)
    is_turn = has_choice[:-1] & (np.abs((bearings[1, 1:-1] - bearings[0, 1:-1] + 180) % 360 - 180) > _SLIGHT)
    is_back = (edges[1:] == edges[:-1]) & (stretches["is_forward"][1:] != stretches["is_forward"][:-1])
    is_remarkable = is_turn | is_back | (flags[1:] != flags[:-1]) | (described[1:] != described[:-1])
    kinds, numbers, attributes, told = flags.tolist(), described.tolist(), path.attributes, 0
    yield 0, "depart", attributes[numbers[0]].street if count else None, None
    for index in (is_remarkable.nonzero()[0] + 1).tolist():
        street, begun = attributes[numbers[index]].street, kinds[index] & ~kinds[index - 1]
        if index <= told:
            continue
        if is_back[index - 1]:
            yield index, "u-turn", street, None
        elif begun & ROUNDABOUT:
            off = next((later for later in range(index, count) if not kinds[later] & ROUNDABOUT), count)
            exits = 1 + sum(max(each, 0) for each in stretches["choices"][index : off - 1].tolist())
            yield (
                index,
                "roundabout",
                *((attributes[numbers[off]].street, exits) if off < count else (street, None)),
            )
            told = off - 1 if off < count and kinds[off] & FERRY else off
        elif begun & FERRY:
            yield index, "ferry", street, None
        elif (
            street != attributes[numbers[index - 1]].street
            or kinds[index - 1] & ~kinds[index]
            or (is_turn[index - 1] and not kinds[index] & ROUNDABOUT)
        ):
            yield index, None, street, None
    yield count, "arrive", attributes[numbers[-1]].street if count else None, None


def moves_of(path: Path, geographic: bool, crs: str | None) -> list[Move]:
    """The last is the arrival."""
    stretches, bounds = path.stretches, np.zeros(len(path.stretches) + 1, np.int64)
    stretches["points"].cumsum(out=bounds[1:])
    bearings = _bearings(path, bounds, geographic, crs)
    turns, moves = [*_turns(path, bearings)], []
    starts = [each[0] for each in turns]
    costs, metres = (stretches["cost"] + stretches["turn_cost"]).tolist(), stretches["metres"].tolist()
    points, ends = bounds[starts].tolist(), [*starts[1:], len(stretches)]
    for (start, turn, street, exit), end, first, last, (before, after) in zip(
        turns, ends, points, [*points[1:], points[-1]], bearings.T[starts].tolist(), strict=True
    ):
        before, after = None if math.isnan(before) else before, None if math.isnan(after) else after
        said, own = (turn or turn_between(before, after), street, exit, before, after), slice(start, end)
        moves.append(Move(*said, own, slice(first, last + 1), math.fsum(costs[own]), math.fsum(metres[own])))
    return moves


def step_of(move: Move, path: Path, edges: list[Key], has_metres: bool) -> Step:
    line = coordinates(path.points[move.points]) if len(path.points) else None
    is_known = not math.isnan(move.metres) and (has_metres or move.stretches.stop > move.stretches.start)
    way = move.cost, move.metres if is_known else None, edges[move.stretches], move.exit
    return Step(move.street, move.turn, *way, line[0] if line else None, move.before, move.after, line)
