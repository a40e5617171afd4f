"""The table service."""

import numpy as np

from hwstore.base import ground
from hwstore.engine.read import distances
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import ANY_BEARING
from hwstore.http import limits
from hwstore.http.frames import Frame
from hwstore.http.osrm.asked import Asked, too_big
from hwstore.http.osrm.waypoints import cut_off, landing, waypoints
from hwstore.http.replies import Cells, Json, Refusal

OPTIONS = ("sources", "destinations", "annotations", "fallback_speed", "fallback_coordinate", "scale_factor")
# What takes about as long as one leg of a route.
_PLACES_PER_LEG, _CELLS_PER_LEG = 10, 3000
_SWITCHED = {None: ["duration"], "false": ["duration"], "true": ["duration", "distance"]}


def _cells_with_bearings(asked: Asked, sides: tuple[list[int], list[int]]) -> int:
    free = [sum(asked.bearings[index][1] >= ANY_BEARING for index in side) for side in sides]
    return len(sides[0]) * len(sides[1]) - free[0] * free[1]


def work(asked: Asked) -> float:
    """Raises if the table is past a limit."""
    rows, columns = asked.indices("sources"), asked.indices("destinations")
    if (cells := len(rows) * len(columns)) > limits.TABLE_CELLS:
        raise too_big("cells", cells, limits.TABLE_CELLS)
    if (longest := max(len(rows), len(columns))) > limits.TABLE_COORDINATES:
        raise too_big("sources or destinations", longest, limits.TABLE_COORDINATES)
    with_bearings = _cells_with_bearings(asked, (rows, columns))
    return 2 + (len(rows) + len(columns)) / _PLACES_PER_LEG + cells / _CELLS_PER_LEG + with_bearings


def table(reader: Reader, asked: Asked) -> Json:
    frame, sides = Frame(reader.graph_row), (asked.indices("sources"), asked.indices("destinations"))
    wanted = _SWITCHED.get(asked.text("annotations")) or asked.words("annotations", "duration", "distance")
    speed, scale = asked.positive("fallback_speed"), asked.positive("scale_factor") or 1.0
    is_from_input = asked.choice("fallback_coordinate", "input", "snapped") == "input"
    if asked.count < 2:
        raise Refusal("InvalidOptions", "A table needs at least two coordinates.")
    # Each takes a route, since a bearing may force a U-turn.
    if (
        reader.graph_row.u_turn_cost
        and (count := _cells_with_bearings(asked, sides)) > limits.TABLE_CELLS_WITH_BEARINGS
    ):
        raise too_big("cells with a bearing", count, limits.TABLE_CELLS_WITH_BEARINGS)
    with landing(reader, points := asked.points(reader, frame)):
        sources, targets = ([points[index] for index in side] for side in sides)
        layers, *landed = distances.grid(
            reader, sources, sources if sides[0] == sides[1] else targets, "distance" in wanted
        )
    answer: Json = {"code": "Ok"}
    if speed:
        starts, ends = (
            asked.coordinates[side]
            if is_from_input
            else frame.degrees(np.column_stack([spots["x"], spots["y"]]))
            for side, spots in zip(sides, landed, strict=True)
        )
        rows, columns = np.isinf(layers[0]).nonzero()
        metres = ground.lengths(starts[rows], ends[columns])
        for layer, estimates in zip(layers, (metres / speed / frame.seconds_per_cost, metres), strict=False):
            layer[rows, columns] = estimates
        answer["fallback_speed_cells"] = Cells(np.column_stack([rows, columns]))
    if "duration" in wanted:
        layers[0] *= scale
        answer["durations"] = Cells(frame.durations(layers[0]))
    if "distance" in wanted:
        if not frame.geographic and np.isnan(layers[1]).sum() > distances.MOST_CELLS_ROUTED:
            message = (
                "The graph was stored without metres. Run `hwstore rebuild`, or ask for fewer distances."
            )
            raise Refusal("TooBig", message)
        answer["distances"] = Cells(layers[1].round(3, out=layers[1]))
    if moved := {*cut_off(landed[0], sides[0]), *cut_off(landed[1], sides[1])}:
        answer["cut_off"] = sorted(moved)
    if asked.has_waypoints:
        answer["sources"], answer["destinations"] = (
            waypoints(reader, frame, asked, spots, side) for spots, side in zip(landed, sides, strict=True)
        )
    return answer
