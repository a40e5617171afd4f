"""The route service."""

import itertools
import math

import numpy as np

from hwstore.base.arrays import Floats, Records
from hwstore.engine.read.planner import plan
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import Request
from hwstore.http import limits
from hwstore.http.frames import Frame
from hwstore.http.osrm import steps
from hwstore.http.osrm.asked import Asked, too_big
from hwstore.http.osrm.waypoints import cut_off, landing, waypoints
from hwstore.http.replies import Json, Refusal
from hwstore.maps import details, polylines
from hwstore.roadmap.draw import Path, line_of
from hwstore.storage import interruption

OPTIONS = ("alternatives", "steps", "annotations", "geometries", "overview", "continue_straight", "waypoints")
_ANNOTATIONS = ("distance", "duration", "weight", "speed", "nodes", "datasources")
_OVERVIEW_PIXELS = 1000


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
        if self.breaks[0] or self.breaks[-1] != asked.count - 1:
            raise Refusal("InvalidValue", "The first and the last coordinate must be among the waypoints.")
        if any(first >= second for first, second in itertools.pairwise(self.breaks)):
            raise Refusal("InvalidValue", "Waypoints must be given in increasing order.")

    def _geometries(self, points: Floats, starts: list[int]) -> list[object]:
        """Of degrees, from each start to the next or to the end. A line has two points or more."""
        if self._format != "geojson":
            return [*polylines.encode_parts(points, starts, 6 if self._format == "polyline6" else 5)]
        points = np.ascontiguousarray(points).round(7)
        lines = (points[start : end + 1] for start, end in itertools.pairwise([*starts, len(points)]))
        return [
            {"type": "LineString", "coordinates": each if len(each) > 1 else each.repeat(2, axis=0)}
            for each in lines
        ]

    def _geometry(self, points: Floats) -> object:
        return self._geometries(points, [0])[0]

    def _totals(self, cost: float, metres: float) -> Json:
        duration = self._frame.duration(cost)
        return {"distance": round(metres, 3), "duration": duration, "weight": duration}

    def _line(self, legs: list[Path]) -> Floats:
        if not len(points := line_of(legs)):
            raise Refusal("InvalidValue", "The route has an edge without coordinates. Give overview=false.")
        return self._frame.degrees(points)

    def _leg(self, leg: Path, stops: Records, index: int) -> Json:
        interruption.check()
        written = {**self._totals(leg.cost, leg.metres), "summary": "", "steps": []}
        if self._has_steps or self._annotations or self._overview == "by_legs":
            line = self._line([leg])
            if self._has_steps:
                written["steps"], written["summary"] = steps.written(self._frame, leg, line, self._geometries)
            if self._annotations:
                written["annotation"] = self._annotation(leg, stops[index : index + 1])
            if self._overview == "by_legs":
                written["geometry"] = self._geometry(line)
        return written

    def route(self, stops: Records, legs: list[Path]) -> Json:
        route = self._totals(math.fsum([leg.cost for leg in legs]), sum([leg.metres for leg in legs]))
        route["weight_name"] = self._frame.weight_name
        route["legs"] = [self._leg(leg, stops, index) for leg, index in zip(legs, self.breaks, strict=False)]
        if self._overview == "full":
            route["geometry"] = self._geometry(self._line(legs))
        elif self._overview == "simplified":
            route["geometry"] = self._geometry(polylines.thinned(self._line(legs), _OVERVIEW_PIXELS))
        return route

    def _annotation(self, leg: Path, start: Records) -> Json:
        moves, nodes = len(leg.points) > 1, []
        metres, costs = details.segments_of(leg, self._frame.geographic) if moves else np.zeros((2, 1))
        if "nodes" in self._annotations:
            nodes = (
                details.nodes_along(self._reader, leg)
                if moves
                else details.nodes_round(self._reader, start)[0]
            )
        seconds = costs * self._frame.seconds_per_cost
        durations = self._frame.durations(costs)
        known: Json = {
            "distance": metres.round(3),
            "duration": durations,
            "weight": durations,
            "speed": np.divide(metres, seconds, out=np.zeros(len(metres)), where=seconds > 0).round(1),
            "nodes": nodes,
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
    legs, others = asked.count - 1, _alternatives(asked)
    searches = 4 if legs > 1 and (asked.text("continue_straight") == "true" or asked.text("waypoints")) else 1
    return legs * (searches + is_detailed) + (max(6 * others - 4, 0) if legs == 1 else 0)


def route(reader: Reader, asked: Asked) -> Json:
    if asked.count < 2:
        raise Refusal("InvalidOptions", "A route needs at least two coordinates.")
    writer = _Writer(reader, frame := Frame(reader.graph_row), asked)
    goes_straight = asked.choice("continue_straight", "default", "true", "false") == "true"
    count, silent = _alternatives(asked) + 1, {*range(asked.count)}.difference(writer.breaks)
    with landing(reader, points := asked.points(reader, frame)):
        trips = plan(reader, Request(points, count=count, goes_straight=goes_straight, silent=silent))
    if not trips:
        raise Refusal("NoRoute", "No route found between the coordinates.")
    answer: Json = {"code": "Ok", "routes": [writer.route(*trip) for trip in trips]}
    if moved := cut_off(trips[0].stops, range(asked.count)):
        answer["cut_off"] = moved
    if asked.has_waypoints:
        stops = trips[0].stops.take(writer.breaks) if silent else trips[0].stops
        answer["waypoints"] = waypoints(reader, frame, asked, stops, writer.breaks)
    return answer
