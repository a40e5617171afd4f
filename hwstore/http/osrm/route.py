"""The route service."""

import itertools
import math
from collections.abc import Sequence
from typing import cast

import numpy as np

from hwstore.base.arrays import Floats
from hwstore.engine.landing.straight import straight_trips
from hwstore.engine.read.alternatives import alternatives
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.trips import Trip
from hwstore.http import limits
from hwstore.http.frames import Frame
from hwstore.http.osrm import steps
from hwstore.http.osrm.asked import Asked, too_big
from hwstore.http.osrm.waypoints import landing, segment_nodes, waypoints
from hwstore.http.replies import Json, Refusal
from hwstore.maps import details, polylines, tracing
from hwstore.maps.legs import Leg
from hwstore.maps.lines import without_repeats
from hwstore.results import Position
from hwstore.storage import interruption

OPTIONS = ("alternatives", "steps", "annotations", "geometries", "overview", "continue_straight", "waypoints")
_ANNOTATIONS = ("distance", "duration", "weight", "speed", "nodes", "datasources")
_OVERVIEW_PIXELS = 1000


def _joined(lines: Sequence[Floats]) -> Floats:
    """Each begins where the last ended."""
    return lines[0] if len(lines) == 1 else np.concatenate([lines[0], *(line[1:] for line in lines[1:])])


class _Writer:
    def __init__(self, reader: Reader, frame: Frame, asked: Asked) -> None:
        self._reader, self._frame, self._has_steps = reader, frame, asked.switch("steps")
        self._format = asked.choice("geometries", "polyline", "polyline6", "geojson")
        self._overview = asked.choice("overview", "simplified", "full", "false", "by_legs")
        if asked.text("annotations") in ("true", "false"):
            self._annotations = list(_ANNOTATIONS) if asked.switch("annotations") else []
        else:
            self._annotations = asked.words("annotations", *_ANNOTATIONS)
        # The stops that begin and end legs. The others are passed in silence.
        self.breaks = asked.indices("waypoints")
        if self.breaks[0] or self.breaks[-1] != len(asked.coordinates) - 1:
            raise Refusal("InvalidValue", "The first and the last coordinate must be among the waypoints.")
        if any(first >= second for first, second in itertools.pairwise(self.breaks)):
            raise Refusal("InvalidValue", "Waypoints must be given in increasing order.")

    def _geometry(self, points: Floats) -> object:
        if self._format == "geojson":
            return {"type": "LineString", "coordinates": np.ascontiguousarray(points).round(7)}
        return polylines.encode(points, 6 if self._format == "polyline6" else 5)

    def _totals(self, cost: float, metres: float) -> Json:
        duration = self._frame.duration(cost)
        return {"distance": round(metres, 3), "duration": duration, "weight": duration}

    def _line(self, leg: Leg) -> Floats:
        if (lines := leg.lines(self._frame.geographic)) is None:
            raise Refusal("InvalidValue", "The route has an edge without coordinates. Give overview=false.")
        return self._frame.degrees(without_repeats(lines.points))

    def route(self, landed: Sequence[Position], trips: Sequence[Trip]) -> Json:
        legs = [
            tracing.leg_of(self._reader, landed[index], landed[index + 1], trip, self._has_steps)
            for index, trip in enumerate(trips)
        ]
        is_drawn = self._overview != "false" or self._has_steps or self._annotations
        lines = [self._line(leg) for leg in legs] if is_drawn else []
        costs, metres = [leg.cost for leg in legs], [float(leg.metres().sum()) for leg in legs]
        written = []
        for part in itertools.starmap(slice, itertools.pairwise(self.breaks)):
            interruption.check()
            leg = {**self._totals(math.fsum(costs[part]), sum(metres[part])), "summary": "", "steps": []}
            if self._has_steps:
                leg["steps"] = steps.written(self._reader, self._frame, legs[part], self._geometry)
                leg["summary"] = steps.summary(legs[part])
            if self._annotations:
                leg["annotation"] = self._annotation(legs[part])
            if self._overview == "by_legs":
                leg["geometry"] = self._geometry(_joined(lines[part]))
            written.append(leg)
        route = self._totals(math.fsum(costs), sum(metres))
        route["weight_name"], route["legs"] = self._frame.weight_name, written
        if self._overview == "full":
            route["geometry"] = self._geometry(_joined(lines))
        elif self._overview == "simplified":
            route["geometry"] = self._geometry(polylines.thinned(_joined(lines), _OVERVIEW_PIXELS))
        return route

    def _segments(self, leg: Leg) -> tuple[Floats, Floats, list[int]]:
        has_nodes, nodes = "nodes" in self._annotations, []
        if not leg.edges:
            return np.zeros(1), np.zeros(1), segment_nodes(self._reader, [cast(Position, leg.start)])[0]
        metres, costs, points = details.segments_of(leg, self._frame.geographic)
        if has_nodes:
            by_edge = zip(details.node_ids(self._reader, leg.roads), leg.is_forward, strict=True)
            passed = [node for ids, is_forward in by_edge for node in (ids if is_forward else ids[::-1])]
            nodes = [passed[point] for point in points.tolist()]
        return metres, costs, nodes

    def _annotation(self, legs: Sequence[Leg]) -> Json:
        lengths, costs, nodes = zip(*map(self._segments, legs), strict=True)
        metres, seconds = np.concatenate(lengths), np.concatenate(costs) * self._frame.seconds_per_cost
        durations = self._frame.durations(np.concatenate(costs))
        known: Json = {
            "distance": metres.round(3),
            "duration": durations,
            "weight": durations,
            "speed": np.divide(metres, seconds, out=np.zeros(len(metres)), where=seconds > 0).round(1),
            "nodes": [*(node for ids in nodes[:-1] for node in ids[:-1]), *nodes[-1]],
            "datasources": [0] * len(metres),
        }
        sources = (
            {"metadata": {"datasource_names": ["hwstore"]}} if "datasources" in self._annotations else {}
        )
        return {name: known[name] for name in self._annotations} | sources


def _alternatives(asked: Asked) -> int:
    is_switch = asked.text("alternatives") in ("true", "false")
    others = int(asked.switch("alternatives")) if is_switch else asked.whole("alternatives", 0)
    if others > limits.ALTERNATIVES:
        raise too_big("alternatives", others, limits.ALTERNATIVES)
    return others


def work(asked: Asked) -> float:
    is_detailed = asked.switch("steps") or asked.text("annotations") not in (None, "false")
    legs, others = len(asked.coordinates) - 1, _alternatives(asked)
    searches = 4 if legs > 1 and asked.text("continue_straight") == "true" else 1
    return legs * (searches + is_detailed) + (max(6 * others - 4, 0) if legs == 1 else 0)


def route(reader: Reader, asked: Asked) -> Json:
    if len(asked.coordinates) < 2:
        raise Refusal("InvalidOptions", "A route needs at least two coordinates.")
    writer = _Writer(reader, frame := Frame(reader.graph_row), asked)
    goes_straight = asked.choice("continue_straight", "default", "true", "false") == "true"
    others = _alternatives(asked)
    with landing(reader, points := asked.points(reader, frame)):
        places, trips = reader.trips(points) or ([], None)
    if trips and goes_straight and len(places) > 2:
        trips = straight_trips(reader, places)
    if trips is None:
        raise Refusal("NoRoute", "No route found between the coordinates.")
    choices = [trips]
    if others and len(places) == 2:
        choices = [[each] for each in alternatives(reader, places[0], places[1], trips[0], others + 1)]
    landed = [place.positions[0] for place in places]
    answer: Json = {"code": "Ok", "routes": [writer.route(landed, each) for each in choices]}
    if asked.has_waypoints:
        answer["waypoints"] = waypoints(
            reader, frame, asked, [landed[index] for index in writer.breaks], writer.breaks
        )
    return answer
