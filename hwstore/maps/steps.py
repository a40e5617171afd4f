"""What a traveller is told."""

import math
from dataclasses import dataclass, field

from hwstore.base.arrays import Records
from hwstore.maps.lines import Coordinate, coordinates
from hwstore.results import Key
from hwstore.roadmap import guide
from hwstore.roadmap.draw import Path
from hwstore.roadmap.layout import NONE

_TURNS = {guide.DEPART: "depart", guide.CIRCLE: "roundabout", guide.BOARD: "ferry", guide.ARRIVE: "arrive"}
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


def _known(value: float) -> float | None:
    return None if math.isnan(value) else value


def steps_of(path: Path, moves: Records, edges: list[Key], has_metres: bool) -> list[Step]:
    rows, steps = moves.tolist(), []
    for row, (_, _, end, last, *_) in zip(rows, [*rows[1:], rows[-1]], strict=True):
        kind, angle, start, first, number, exit, _, before, after, cost, metres = row
        street, turn = (
            None if number == NONE else path.attributes[number].street,
            _TURNS.get(kind, guide.ANGLES[angle]),
        )
        line = coordinates(path.points[first : last + 1]) if len(path.points) else None
        way = cost, _known(metres) if has_metres or start < end else None, edges[start:end], exit or None
        steps.append(Step(street, turn, *way, line[0] if line else None, _known(before), _known(after), line))
    return steps
