"""What a traveller is told: a step for each change of street, and for each turn where there is a choice."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from hwstore.base import ground, projection
from hwstore.base.arrays import Floats, starts_of
from hwstore.base.network import FERRY, ROUNDABOUT
from hwstore.base.roads import Lines
from hwstore.base.ruler import Ruler
from hwstore.maps.legs import Leg
from hwstore.maps.lines import Coordinate, coordinates
from hwstore.results import Key

# The largest angle, in degrees, of each kind of turn. Beyond the last it is a U-turn.
_ANGLES = ((20, "straight"), (50, "slight {}"), (135, "{}"), (170, "sharp {}"))
_NO_REAL_TURNS = ("straight", "slight left", "slight right", "continue")
# A bearing is taken over this many metres of an edge, since the last few at a junction often bend.
_SIGHT = 15.0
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
    kind = next((kind for most, kind in _ANGLES if abs(angle) <= most), "u-turn")
    return kind.format("right" if angle > 0 else "left")


def _known(values: Floats) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def bearings_of(
    lines: Lines, geographic: bool, crs: str | None
) -> tuple[list[float | None], list[float | None]]:
    """The bearings after and before the start of each line. The second list ends with the arrival's."""
    # A projection's axes may point any way, and may even mirror the land, as Krovak's do.
    if projection.is_known_projection(crs):
        degrees = projection.to_degrees(crs, lines.points)
        if np.isfinite(degrees).all():
            lines, geographic = Lines(lines.counts, degrees), True
    ruler, starts = Ruler(lines, geographic), starts_of(lines.counts)
    share = _SIGHT / np.maximum(ruler.lengths, 2 * _SIGHT)
    after = _known(ground.bearings(lines.points[starts], ruler.at(share), geographic))
    before = [
        None,
        *_known(ground.bearings(ruler.at(1 - share), lines.points[starts + lines.counts - 1], geographic)),
    ]
    for index in range(1, len(before)):  # an edge of no length changes no heading
        before[index] = before[index - 1] if before[index] is None else before[index]
    return after, before


def _turns(
    leg: Leg, after: Sequence[float | None], before: Sequence[float | None]
) -> Iterator[tuple[int, str, str | None, int | None]]:
    """For each step but the last: the edge that it begins with, its turn, its street and its exit."""
    ids, streets, kinds = leg.roads.id.tolist(), leg.roads.street.tolist(), leg.roads.kind.tolist()
    is_forward, ways_out = leg.is_forward.tolist(), leg.ways_out.tolist()
    # The way back is no choice of a way on.
    has_way_back = (np.where(leg.is_forward, leg.roads.backward, leg.roads.forward) < np.inf).tolist()
    choices = [0, *(max(ways - 1 - back, 0) for ways, back in zip(ways_out[1:], has_way_back, strict=False))]
    yield 0, "depart", streets[0] if streets else None, None
    index = 1
    while index < len(ids):
        begun, turn = kinds[index] & ~kinds[index - 1], turn_between(before[index], after[index])
        if ids[index] == ids[index - 1] and is_forward[index] != is_forward[index - 1]:
            yield index, "u-turn", streets[index], None
        elif begun & ROUNDABOUT:
            off = next((later for later in range(index, len(ids)) if not kinds[later] & ROUNDABOUT), None)
            if off is None:
                yield index, "roundabout", streets[index], None
                return
            yield index, "roundabout", streets[off], 1 + sum(choices[index + 1 : off])
            index = off - 1 if kinds[off] & FERRY else off
        elif begun & FERRY:
            yield index, "ferry", streets[index], None
        elif (
            streets[index] != streets[index - 1]
            or kinds[index - 1] & ~kinds[index] & (ROUNDABOUT | FERRY)
            or (choices[index] and turn not in _NO_REAL_TURNS and not kinds[index] & ROUNDABOUT)
        ):
            yield index, turn, streets[index], None
        index += 1


def steps_of(leg: Leg, geographic: bool, last_turn: str, has_metres: bool) -> list[Step]:
    count, lines = len(leg.edges), leg.lines(geographic)
    after, before = (
        bearings_of(lines, geographic, leg.crs) if lines else ([None] * (count + 1), [None] * (count + 1))
    )
    turns, costs, metres = list(_turns(leg, after, before)), leg.costs().tolist(), leg.metres().tolist()
    bounds = [0, *lines.counts.cumsum().tolist()] if lines else []
    steps = []
    for (start, turn, street, exit), end in zip(
        turns, [*(each[0] for each in turns[1:]), count], strict=True
    ):
        line = coordinates(lines.points[bounds[start] : bounds[max(end, 1)]]) if lines else None
        length = math.fsum(metres[start:end])
        steps.append(
            Step(
                street,
                turn,
                math.fsum(costs[start:end]),
                None if math.isnan(length) or not (count or has_metres) else length,
                leg.edges[start:end],
                exit,
                line[0] if line else None,
                before[start],
                after[start],
                line,
            )
        )
    last = steps[-1].line[-1] if steps[-1].line else None
    street = leg.roads.street[-1] if count else None
    ending = Step(
        street,
        last_turn,
        0.0,
        0.0 if has_metres else None,
        [],
        None,
        last,
        before[-1],
        None,
        last and [last] * 2,
    )
    return [*steps, ending]
