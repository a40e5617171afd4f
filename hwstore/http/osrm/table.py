"""The table service."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from hwstore.base import ground
from hwstore.base.arrays import Floats
from hwstore.engine.landing.approach import ANY_BEARING, Approach
from hwstore.engine.read.places import Places
from hwstore.engine.read.reader import MOST_CELLS_ROUTED, Reader
from hwstore.http import limits
from hwstore.http.frames import Frame
from hwstore.http.osrm.asked import Asked, too_big
from hwstore.http.osrm.waypoints import landing, waypoints
from hwstore.http.replies import Cells, Json, Refusal
from hwstore.maps import tracing
from hwstore.results import Position

OPTIONS = ("sources", "destinations", "annotations", "fallback_speed", "fallback_coordinate", "scale_factor")
# What takes about as long as one leg of a route.
_PLACES_PER_LEG, _CELLS_PER_LEG = 10, 3000
_SWITCHED = {None: ["duration"], "false": ["duration"], "true": ["duration", "distance"]}


def _grid(
    reader: Reader, sources: Sequence[Approach], targets: Sequence[Approach], with_metres: bool
) -> tuple[list[Floats], Places, Places]:
    """Only a route shows whether a bearing forces a U-turn, so such cells are routed one by one."""
    rows, columns = ([each.tolerance < ANY_BEARING for each in side] for side in (sources, targets))
    count = len(rows) * len(columns) - rows.count(False) * columns.count(False)
    if not count or not reader.graph_row.u_turn_cost:
        return reader.grid(sources, targets, with_metres)
    if count > limits.TABLE_CELLS_WITH_BEARINGS:
        raise too_big("cells with a bearing", count, limits.TABLE_CELLS_WITH_BEARINGS)
    layers, starts, ends = reader.grid(sources, targets, with_metres)
    alone = {point: reader.lander.land([point]) for point in {*sources, *targets}}
    for row, column in np.argwhere(np.logical_or.outer(rows, columns) & (layers[0] < np.inf)).tolist():
        start, end = alone[sources[row]], alone[targets[column]]
        if (trip := reader.trip(start, end)) is None:  # one of them has to move off a scrap
            if (moved := reader.trips([sources[row], targets[column]])) is None:
                continue
            (start, end), (trip,) = moved
        layers[0][row, column] = trip.cost
        if with_metres:
            leg = tracing.leg_of(reader, start.positions[0], end.positions[0], trip, False)
            layers[1][row, column] = leg.metres().sum()
    return layers, starts, ends


def work(asked: Asked) -> float:
    """Raises if the table is past a limit."""
    rows, columns = asked.indices("sources"), asked.indices("destinations")
    if (cells := len(rows) * len(columns)) > limits.TABLE_CELLS:
        raise too_big("cells", cells, limits.TABLE_CELLS)
    if (longest := max(len(rows), len(columns))) > limits.TABLE_COORDINATES:
        raise too_big("sources or destinations", longest, limits.TABLE_COORDINATES)
    free = [sum(asked.bearings[index][1] >= ANY_BEARING for index in side) for side in (rows, columns)]
    with_bearings = cells - free[0] * free[1]
    return 2 + (len(rows) + len(columns)) / _PLACES_PER_LEG + cells / _CELLS_PER_LEG + with_bearings


def table(reader: Reader, asked: Asked) -> Json:
    frame, sides = Frame(reader.graph_row), (asked.indices("sources"), asked.indices("destinations"))
    wanted = _SWITCHED.get(asked.text("annotations")) or asked.words("annotations", "duration", "distance")
    speed, scale = asked.positive("fallback_speed"), asked.positive("scale_factor") or 1.0
    is_from_input = asked.choice("fallback_coordinate", "input", "snapped") == "input"
    if len(asked.coordinates) < 2:
        raise Refusal("InvalidOptions", "A table needs at least two coordinates.")
    with landing(reader, points := asked.points(reader, frame)):
        sources, targets = ([points[index] for index in side] for side in sides)
        layers, *places = _grid(
            reader, sources, sources if sides[0] == sides[1] else targets, "distance" in wanted
        )
    landed = [cast(list[Position], reader.lander.as_landed(side)) for side in places]
    answer: Json = {"code": "Ok"}
    if speed:
        starts, ends = (
            asked.coordinates[side]
            if is_from_input
            else frame.degrees(np.array([(s.lon, s.lat) for s in spots]))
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
        if not frame.geographic and np.isnan(layers[1]).sum() > MOST_CELLS_ROUTED:
            message = (
                "The graph was stored without metres. Run `hwstore rebuild`, or ask for fewer distances."
            )
            raise Refusal("TooBig", message)
        answer["distances"] = Cells(layers[1].round(3, out=layers[1]))
    if asked.has_waypoints:
        answer["sources"], answer["destinations"] = (
            waypoints(reader, frame, asked, spots, side) for spots, side in zip(landed, sides, strict=True)
        )
    return answer
