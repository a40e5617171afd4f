"""hwstore's steps as OSRM's."""

from collections.abc import Callable

import numpy as np
import orjson

from hwstore.base.arrays import Floats, run_starts
from hwstore.base.network import FERRY
from hwstore.http.frames import Frame
from hwstore.http.replies import Json
from hwstore.maps import intersections
from hwstore.maps.steps import Move, moves_of, turn_between
from hwstore.roadmap.draw import Path
from hwstore.storage.rows.graphs import GraphRow

_MODIFIERS = {"u-turn": "uturn", "continue": "straight"}


def summary(path: Path) -> str:
    """The two streets that take most of the way, in the order of travel."""
    numbers, lengths = path.stretches["attributes"], dict[str | None, float]()
    starts = run_starts(numbers).nonzero()[0]
    for number, metres in zip(
        numbers[starts].tolist(), np.add.reduceat(path.stretches["metres"], starts).tolist(), strict=True
    ):
        street = path.attributes[number].street
        lengths[street] = lengths.get(street, 0) + metres
    longest = sorted(filter(None, lengths), key=lengths.__getitem__, reverse=True)[:2]
    return ", ".join(street for street in filter(None, lengths) if street in longest)


def _degrees(bearing: float | None) -> int:
    return round(bearing or 0) % 360


def _maneuver(move: Move, street_before: str | None, arms: int) -> Json:
    if move.turn in ("depart", "arrive"):
        return {"type": move.turn}
    is_special = move.turn in ("roundabout", "ferry")
    turn = turn_between(move.before, move.after) if is_special else move.turn
    modifier = _MODIFIERS.get(turn, turn)
    if is_special:
        kind = "roundabout" if move.turn == "roundabout" else "notification"
    elif move.street == street_before and (move.street or modifier == "uturn"):
        kind = "continue"
    else:
        has_no_choice = arms == 2
        kind = "new name" if modifier == "straight" or (has_no_choice and modifier != "uturn") else "turn"
    return {"type": kind, "modifier": modifier, **({"exit": move.exit} if move.exit else {})}


def _on_the_road(move: Move, location: list[float]) -> Json:
    """The intersection of a step that begins at a stop."""
    ways = {"in": _degrees((move.before or 0) + 180), "out": _degrees(move.after)}
    ways.pop({"depart": "in", "arrive": "out"}.get(move.turn, ""), None)
    bearings = sorted(set(ways.values()))
    indices = {way: bearings.index(bearing) for way, bearing in ways.items()}
    return {"location": location, "bearings": bearings, "entry": [True] * len(bearings), **indices}


def written(
    graph_row: GraphRow,
    frame: Frame,
    path: Path,
    line: Floats,
    geometries: Callable[[Floats, list[int]], list[object]],
) -> list[Json]:
    """The steps of a path, whose points `line` has in degrees. `geometries` cuts that at some of them."""
    moves, found, street = moves_of(path, graph_row.geographic, graph_row.projected_crs), [], None
    starts, points = np.array([move.stretches.start for move in moves]), [move.points.start for move in moves]
    codes, spans = intersections.written(path.stretches, path.arms, np.ascontiguousarray(line), starts)
    text, (begins, arm_counts) = codes.tobytes(), spans.T.tolist()
    flags = path.stretches["flags"].take(starts, mode="clip").tolist() if len(path.stretches) else [0, 0]
    columns = (
        line.take(points, axis=0).round(7).tolist(),
        geometries(line, points),
        begins,
        [*begins[1:], len(text)],
    )
    for move, location, geometry, begin, end, arms, kind in zip(
        moves, *columns, arm_counts, flags, strict=True
    ):
        maneuver, duration = _maneuver(move, street, arms), frame.duration(move.cost)
        maneuver["location"], street = location, move.street
        maneuver["bearing_before"], maneuver["bearing_after"] = _degrees(move.before), _degrees(move.after)
        passed = (
            text[begin + 1 : end] if arms else orjson.dumps(_on_the_road(move, location)) + text[begin:end]
        )
        found.append(
            {
                "name": street or "",
                "mode": "ferry" if kind & FERRY else frame.mode,
                # The graph does not know, and clients need the field.
                "driving_side": "right",
                "distance": round(move.metres, 3),
                "duration": duration,
                "weight": duration,
                "geometry": geometry,
                "maneuver": maneuver,
                "intersections": orjson.Fragment(b"[%b]" % passed),
            }
        )
    return found
