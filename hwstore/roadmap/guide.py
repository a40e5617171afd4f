"""From a Path to a table of moves, which every interface words as steps. Plain Python, as `lines` is.

A move begins at each change of street, and at each turn where there is a choice.
"""

import math

import numpy as np

from hwstore.base.arrays import Floats, Records
from hwstore.base.ground import METRES_PER_DEGREE
from hwstore.base.network import FERRY, ROUNDABOUT
from hwstore.base.ruler import SIGHT
from hwstore.roadmap.layout import NO_BEARING, NONE
from hwstore.roadmap.lines import eastward

DEPART, TURN, CIRCLE, BOARD, ARRIVE = range(5)
# A move's `angle` is an index of these. The first is for bearings that are unknown.
ANGLES = (
    *("continue", "straight", "slight left", "left", "sharp left"),
    *("u-turn", "slight right", "right", "sharp right"),
)
_UNKNOWN, _STRAIGHT, _SLIGHT_LEFT, _U_TURN, _SLIGHT_RIGHT = 0, 1, 2, 5, 6
# In degrees, the most that is straight on, slight, plain and sharp.
_MOST_STRAIGHT, _MOST_SLIGHT, _MOST_PLAIN, _MOST_SHARP = 20, 50, 135, 170
MOVE = np.dtype(
    [
        # Its first stretch and point, the attributes with its street or NONE, and a roundabout's exit or 0.
        *((name, np.int64) for name in ("kind", "angle", "stretch", "point", "attributes", "exit", "flags")),
        # A bearing is NaN if it is unknown.
        *((name, np.float64) for name in ("before", "after", "cost", "metres")),
    ]
)


def _bearing_along(line: Floats, geographic: bool) -> float:
    """From a line's first point, as base/ruler.py finds those of whole edges."""
    squeeze, rest = math.cos(math.radians(line[0, 1])) if geographic else 1.0, 0.0
    for index in range(len(line) - 1):
        across = eastward(geographic, line[index, 0], line[index + 1, 0]) * squeeze
        rest += math.sqrt(across**2 + (line[index + 1, 1] - line[index, 1]) ** 2) / 2
    rest, east, north = min(rest, SIGHT / METRES_PER_DEGREE if geographic else SIGHT), 0.0, 0.0
    for index in range(len(line) - 1):
        across = eastward(geographic, line[index, 0], line[index + 1, 0]) * squeeze
        up = line[index + 1, 1] - line[index, 1]
        share = min(rest / max(math.sqrt(across**2 + up**2), 1e-300), 1.0)
        east, north, rest = (
            east + share * across,
            north + share * up,
            rest - share * math.sqrt(across**2 + up**2),
        )
    return round(100 * math.degrees(math.atan2(east, north))) % 36_000 / 100 if east or north else math.nan


def _bearing(arm: int, hundredths: int, line: Floats, geographic: bool) -> float:
    """Of a stretch, from one of its ends. Where that is at no arm, the line tells."""
    if not len(line) or (arm != NONE and hundredths == NO_BEARING):
        return math.nan
    return _bearing_along(line, geographic) if arm == NONE else hundredths / 100


def _angle(before: float, after: float) -> int:
    turned = (after - before + 180) % 360 - 180
    size = abs(turned)
    if not _MOST_STRAIGHT < size <= _MOST_SHARP:
        return _UNKNOWN if math.isnan(size) else _STRAIGHT if size <= _MOST_STRAIGHT else _U_TURN
    return (
        (_SLIGHT_RIGHT if turned > 0 else _SLIGHT_LEFT) + int(size > _MOST_SLIGHT) + int(size > _MOST_PLAIN)
    )


def _judge(stretches: Records, index: int, move: np.void) -> int:
    """Fill in the move onto a stretch, given its bearings. Returns the last stretch it tells of, or NONE."""
    last, here = stretches[index - 1], stretches[index]
    begun, ended = here["flags"] & ~last["flags"], last["flags"] & ~here["flags"]
    move["kind"], move["angle"] = TURN, _angle(move["before"], move["after"])
    if here["edge"] == last["edge"] and here["is_forward"] != last["is_forward"]:
        move["angle"] = _U_TURN
    elif begun & ROUNDABOUT:
        move["kind"], exits, off = CIRCLE, 1, index + 1
        while off < len(stretches) and stretches[off]["flags"] & ROUNDABOUT:
            exits, off = exits + max(stretches[off - 1]["choices"], 0), off + 1
        if off < len(stretches):
            move["attributes"], move["exit"] = stretches[off]["attributes"], exits
        return off - 1 if off < len(stretches) and stretches[off]["flags"] & FERRY else off
    elif begun & FERRY:
        move["kind"] = BOARD
    elif here["street"] == last["street"] and not ended & (ROUNDABOUT | FERRY):
        # Turning round between vertices is a choice too.
        has_choice = (last["choices"] > 0 or not last["arms"]) and not here["flags"] & ROUNDABOUT
        return (
            index if has_choice and move["angle"] > _SLIGHT_LEFT and move["angle"] != _SLIGHT_RIGHT else NONE
        )
    return index


def _fill(stretches: Records, points: Floats, geographic: bool, moves: Records) -> int:
    count, told, point, before = 0, 0, 0, math.nan
    for index in range(len(stretches)):
        stretch, move = stretches[index], moves[count]
        line = points[point : point + stretch["points"] + 1]
        move["stretch"], move["point"], move["before"] = index, point, before
        move["attributes"], move["flags"] = stretch["attributes"], stretch["flags"]
        move["after"] = _bearing(stretch["way_out"], stretch["bearing_out"], line, geographic)
        last = 0 if index == 0 else _judge(stretches, index, move) if index > told else NONE
        if last != NONE:
            count, told = count + 1, last
        moves[count - 1]["cost"] += stretch["cost"] + stretch["turn_cost"]
        moves[count - 1]["metres"] += stretch["metres"]
        back, point = (
            _bearing(stretch["way_in"], stretch["bearing_in"], line[::-1], geographic),
            point + stretch["points"],
        )
        before = before if math.isnan(back) else (back + 180) % 360  # an edge of no length changes no heading
    if not count:
        moves[0]["attributes"], moves[0]["before"], moves[0]["after"], count = NONE, math.nan, math.nan, 1
    move = moves[count]
    move["kind"], move["stretch"], move["point"], move["before"], move["after"] = (
        ARRIVE,
        len(stretches),
        point,
        before,
        math.nan,
    )
    move["attributes"], move["flags"] = (
        (stretches[-1]["attributes"], stretches[-1]["flags"]) if len(stretches) else (NONE, 0)
    )
    return count + 1


def guide(stretches: Records, points: Floats, geographic: bool) -> Records:
    """The last is the arrival. The points must lie so that their bearings are those on the ground."""
    moves = np.zeros(len(stretches) + 2, MOVE)
    return moves[: _fill(stretches, points, geographic, moves)]
