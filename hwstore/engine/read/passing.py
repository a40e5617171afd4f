"""A way that passes its stops without setting off afresh, so that restrictions hold across them."""

from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Records
from hwstore.engine.read.connector import Connector
from hwstore.engine.read.request import Request
from hwstore.engine.read.resident import Resident
from hwstore.roadmap.draw import Path
from hwstore.roadmap.layout import AT_VERTEX, EITHER, ON_EDGE
from hwstore.roadmap.seeds import passages


class _Way(NamedTuple):
    """From the start to a stop, and how it leaves that."""

    # For turning round at stops. It counts before the cost, and so remains only at dead ends.
    penalty: int
    cost: float
    paths: list[Path]
    departure: np.void


def _changed(spot: np.void, **fields: Any) -> np.void:
    changed = spot.copy()
    for name, value in fields.items():
        changed[name] = value
    return changed


def _is_same_vertex(one: np.void, other: np.void) -> bool:
    return bool(one["kind"] == other["kind"] == AT_VERTEX and one["node"] == other["node"])


def _departures(
    stop: np.void, arrival: np.void, goes_straight: bool, is_silent: bool
) -> list[tuple[int, np.void]]:
    """Each with its penalty."""
    if stop["kind"] != ON_EDGE:  # a U-turn is then a turn like any other, which may cost or be forbidden
        found = [(0, _changed(arrival, goes_on=True))] * goes_straight + [(int(goes_straight), arrival)]
        return found + [(2, stop)] * (not is_silent)
    back = _changed(stop, ways=stop["ways"] & (EITHER ^ arrival["ways"]))
    return [(0, arrival), (int(goes_straight), back)]


def paths(resident: Resident, connector: Connector, stops: Records, request: Request) -> list[Path] | None:
    """From each stop to the next, with the passages that make the whole cheapest."""
    ways = [_Way(0, 0.0, [], stops[0])]
    for index, stop in enumerate(stops[1:], 1):
        is_silent, earlier, ways = index in request.silent, sorted(ways, key=lambda way: way[:2]), []
        is_passed = index < len(stops) - 1 and (request.goes_straight or is_silent)
        # One who has yet to leave a vertex has no way in to go on from.
        is_passed &= not all(_is_same_vertex(way.departure, stop) for way in earlier)
        for arrival in (is_passed and [*resident.call(passages, stop)]) or [stop]:
            best = None
            for way in earlier:
                if (best is None or way[:2] < best[:2]) and (
                    path := connector.between(way.departure, arrival)
                ):
                    longer = _Way(way.penalty, way.cost + path.cost, [*way.paths, path], stop)
                    best = longer if best is None or longer[:2] < best[:2] else best
            if best and not is_passed:
                ways.append(best)
            elif best:
                onward = _departures(stop, arrival, request.goes_straight, is_silent)
                ways += [best._replace(penalty=best.penalty + more, departure=spot) for more, spot in onward]
    return ways[0].paths if ways else None
