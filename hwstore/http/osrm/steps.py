"""hwstore's moves as OSRM's steps."""

import math
from collections.abc import Callable

import numpy as np
import orjson

from hwstore.base.arrays import Floats
from hwstore.base.network import FERRY
from hwstore.engine.read.connector import moves_of
from hwstore.http.frames import Frame
from hwstore.http.replies import Json
from hwstore.maps import intersections
from hwstore.roadmap.draw import Path
from hwstore.roadmap.guide import ANGLES, ARRIVE, BOARD, CIRCLE, DEPART, TURN
from hwstore.roadmap.layout import NONE

_MODIFIERS = [{"u-turn": "uturn", "continue": "straight"}.get(each, each) for each in ANGLES]
_TYPES = {DEPART: "depart", ARRIVE: "arrive", CIRCLE: "roundabout", BOARD: "notification"}


def _turn_type(modifier: str, street: str, street_before: str, arms: int) -> str:
    if street == street_before and (street or modifier == "uturn"):
        return "continue"
    return "new name" if modifier == "straight" or (arms == 2 and modifier != "uturn") else "turn"


def _on_the_road(kind: int, location: list[float], before: int, after: int) -> bytes:
    """The intersection of a step that begins at a stop."""
    way_in = (before + 180) % 360
    if kind in (DEPART, ARRIVE):
        way: Json = {"bearings": [after], "out": 0} if kind == DEPART else {"bearings": [way_in], "in": 0}
        return orjson.dumps({"location": location, "entry": [True], **way})
    bearings = sorted({way_in, after})
    way = {"bearings": bearings, "in": bearings.index(way_in), "out": bearings.index(after)}
    return orjson.dumps({"location": location, "entry": [True] * len(bearings), **way})


def written(
    frame: Frame, path: Path, line: Floats, geometries: Callable[[Floats, list[int]], list[object]]
) -> tuple[list[Json], str]:
    """The steps and the summary of a path, whose points `line` has in degrees. `geometries` cuts that up."""
    line = np.ascontiguousarray(line)
    moves = moves_of(path.stretches, line, True)
    codes, spans = intersections.written(path.stretches, path.arms, line, moves)
    text, (begins, arm_counts), points = codes.tobytes(), spans.T.tolist(), moves["point"].tolist()
    locations, durations = (
        line.take(points, axis=0).round(7).tolist(),
        frame.durations(moves["cost"]).tolist(),
    )
    columns = locations, durations, geometries(line, points), begins, [*begins[1:], len(text)], arm_counts
    steps, street, lengths = [], "", dict[str, float]()
    for move, location, duration, geometry, begin, end, arms in zip(moves.tolist(), *columns, strict=True):
        kind, angle, _, _, number, exit, flags, before, after, _, metres = move
        street_before, street = street, "" if number == NONE else path.attributes[number].street or ""
        before, after = (
            0 if math.isnan(before) else round(before) % 360,
            0 if math.isnan(after) else round(after) % 360,
        )
        maneuver: Json = {
            "type": _turn_type(_MODIFIERS[angle], street, street_before, arms)
            if kind == TURN
            else _TYPES[kind],
            "location": location,
            "bearing_before": before,
            "bearing_after": after,
        }
        if kind != DEPART and kind != ARRIVE:
            maneuver["modifier"] = _MODIFIERS[angle]
        if exit:
            maneuver["exit"] = exit
        passed = (
            text[begin + 1 : end] if arms else _on_the_road(kind, location, before, after) + text[begin:end]
        )
        lengths[street] = lengths.get(street, 0) + metres
        steps.append(
            {
                "name": street,
                "mode": "ferry" if flags & FERRY else frame.mode,
                # The graph does not know, and clients need the field.
                "driving_side": "right",
                "distance": (metres * 1000 + 0.5) // 1 / 1000,
                "duration": duration,
                "weight": duration,
                "geometry": geometry,
                "maneuver": maneuver,
                "intersections": orjson.Fragment(b"[%b]" % passed),
            }
        )
    # The two streets that take most of the way, in the order of travel.
    longest = sorted(filter(None, lengths), key=lengths.__getitem__, reverse=True)[:2]
    return steps, ", ".join([street for street in lengths if street in longest])
