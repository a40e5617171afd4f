"""hwstore's steps as OSRM's."""

import itertools
from collections.abc import Callable

import numpy as np

from hwstore.base.arrays import Floats
from hwstore.base.network import FERRY
from hwstore.http.frames import Frame
from hwstore.http.replies import Json
from hwstore.maps.steps import Move, moves_of, turn_between
from hwstore.roadmap.draw import Path
from hwstore.roadmap.layout import NO_BEARING, NONE
from hwstore.storage.rows.graphs import GraphRow

_MODIFIERS = {"u-turn": "uturn", "continue": "straight"}


def summary(path: Path) -> str:
    """The two streets that take most of the way, in the order of travel."""
    lengths: dict[str | None, float] = {}
    for number, metres in zip(
        path.stretches["attributes"].tolist(), path.stretches["metres"].tolist(), strict=True
    ):
        street = path.attributes[number].street
        lengths[street] = lengths.get(street, 0) + metres
    longest = sorted(filter(None, lengths), key=lengths.__getitem__, reverse=True)[:2]
    return ", ".join(street for street in filter(None, lengths) if street in longest)


def _degrees(bearing: float | None) -> int:
    return round(bearing or 0) % 360


def _maneuver(move: Move, street_before: str | None, crossing: Json | None) -> Json:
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
        has_no_choice = crossing is not None and len(crossing["bearings"]) == 2
        kind = "new name" if modifier == "straight" or (has_no_choice and modifier != "uturn") else "turn"
    return {"type": kind, "modifier": modifier, **({"exit": move.exit} if move.exit else {})}


def _crossings(path: Path, locations: Floats) -> list[Json | None]:
    """The intersection where each stretch begins, and the last ends, unless that is a stop."""
    stretches, arms = path.stretches, path.arms
    ends = [*itertools.accumulate(stretches["arms"].tolist(), initial=0)]
    bearings = np.where(
        arms["bearing"] == NO_BEARING, 0, np.minimum((arms["bearing"] + 50) // 100, 359)
    ).tolist()
    may_enter, ways_in, ways_out = (
        arms["leaves"].tolist(),
        stretches["way_in"].tolist(),
        stretches["way_out"].tolist(),
    )
    at = locations.take(stretches["points"].cumsum(), axis=0).tolist()
    found: list[Json | None] = [None]
    for start, end, location, way_in, way_out in zip(ends, ends[1:], at, ways_in, ways_out[1:], strict=False):
        if way_in == NONE or way_out == NONE:
            found.append(None)
            continue
        may_enter[start + way_out] = True
        roads, entry = bearings[start:end], may_enter[start:end]
        found.append({"location": location, "bearings": roads, "entry": entry, "in": way_in, "out": way_out})
    return [*found, None]


def _on_the_road(move: Move, location: list[float]) -> Json:
    """The intersection of a step that begins at a stop."""
    ways = {"in": _degrees((move.before or 0) + 180), "out": _degrees(move.after)}
    ways.pop({"depart": "in", "arrive": "out"}.get(move.turn, ""), None)
    bearings = sorted(set(ways.values()))
    indices = {way: bearings.index(bearing) for way, bearing in ways.items()}
    return {"location": location, "bearings": bearings, "entry": [True] * len(bearings), **indices}


def written(
    graph_row: GraphRow, frame: Frame, path: Path, line: Floats, geometry: Callable[[Floats], object]
) -> list[Json]:
    """The steps of a path, whose points `line` has in degrees."""
    locations, found, street = line.round(7), [], None
    crossings, flags = _crossings(path, locations), path.stretches["flags"].tolist() or [0]
    for move in moves_of(path, graph_row.geographic, graph_row.projected_crs):
        start, *passed = crossings[move.stretches] or [None]
        location, duration = locations[move.points.start].tolist(), frame.duration(move.cost)
        maneuver = _maneuver(move, street, start)
        maneuver.update(
            location=location, bearing_before=_degrees(move.before), bearing_after=_degrees(move.after)
        )
        street, is_ferry = move.street, flags[min(move.stretches.start, len(flags) - 1)] & FERRY
        found.append(
            {
                "name": street or "",
                "mode": "ferry" if is_ferry else frame.mode,
                # The graph does not know, and clients need the field.
                "driving_side": "right",
                "distance": round(move.metres, 3),
                "duration": duration,
                "weight": duration,
                "geometry": geometry(line[move.points]),
                "maneuver": maneuver,
                "intersections": [
                    start or _on_the_road(move, location),
                    *[each for each in passed if each and len(each["bearings"]) > 2],
                ],
            }
        )
    return found
