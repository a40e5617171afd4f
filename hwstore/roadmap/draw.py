"""From a way's hops to a Path, which no longer needs the map. Plain Python, as `lines` is."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Floats, Records, joined
from hwstore.roadmap.layout import ARM, HAS_SPEEDS, NONE, ON_EDGE, SPLIT, VERTEX, RoadMap
from hwstore.roadmap.lines import (
    cost_share_at,
    part_cost,
    point,
    point_count,
    segment_at,
    segment_metres,
)

# All or part of one edge of a path, and the vertex that it leads to.
STRETCH = np.dtype(
    [
        *((name, np.int64) for name in ("edge", "head", "node")),
        # The cost is without that of turning onto it.
        *((name, np.float64) for name in ("cost", "turn_cost", "metres", "enters", "leaves")),
        # How many points it adds to the line, and how many arms its head has, or 0 if it stops short of that.
        *((name, np.int32) for name in ("attributes", "street", "points", "arms")),
        # Which arm it is at its tail and at its head, or NONE, and how many other arms lead on from there.
        *((name, np.int32) for name in ("way_out", "way_in", "choices")),
        # The bearings of those two arms.
        *((name, np.uint16) for name in ("bearing_out", "bearing_in")),
        ("flags", np.int16),
        ("is_forward", np.bool_),
    ],
    align=True,
)
# What leads to a point of a line: a segment of its edge, and how dear a metre is there beside its others.
SEGMENT = np.dtype([("index", np.int32), ("pace", np.float32)])


class Path(NamedTuple):
    """A way from one place to another. Between two that are the same vertex it has no stretches."""

    cost: float
    # NaN if unknown.
    metres: float
    stretches: Records  # STRETCH
    # With no point twice in a row, and empty unless every edge has a line. The first is of no stretch.
    points: Floats
    segments: Records  # SEGMENT, one for each point
    arms: Records  # ARM, where `leaves` says whether the path could have turned into it
    # What the stretches' `attributes` stand for.
    attributes: list[Any]

    def then(self, rest: "Path") -> "Path":
        """Where the rest begins at the node that this ends at."""
        if not len(self.stretches) or not len(rest.stretches):
            return self if len(self.stretches) else rest
        stretches, attributes = joined([self.stretches, rest.stretches]), self.attributes
        if rest.attributes is not attributes:  # the map was replaced between the two
            stretches["attributes"][len(self.stretches) :] += len(attributes := attributes[:])
            attributes += rest.attributes
            streets = [attributes[number].street for number in stretches["attributes"].tolist()]
            stretches["street"] = [*map(streets.index, streets)]
        return Path(
            self.cost + rest.cost,
            self.metres + rest.metres,
            stretches,
            line_of([self, rest]),
            joined([self.segments, rest.segments[1:]]),
            joined([self.arms, rest.arms]),
            attributes,
        )


def line_of(legs: Sequence[Path]) -> Floats:
    """Of paths that each begin where the last ended. Empty unless all have lines."""
    if len(legs) == 1 or not all(len(leg.points) for leg in legs):
        return min((leg.points for leg in legs), key=len)
    return np.concatenate([legs[0].points, *(leg.points[1:] for leg in legs[1:])])


def _segment(roads: RoadMap, hop: np.void, fraction: float, spot: np.void) -> int:
    """The one that holds a fraction, which is either the spot's or an end."""
    edge = hop["arc"] >> 1
    if 0 < fraction < 1 and spot["kind"] == ON_EDGE and spot["edge"] == roads.edge_ids[edge]:
        return spot["segment"]
    return segment_at(roads, roads.edges[edge], fraction)[0]


def _add_line(
    roads: RoadMap, hop: np.void, spots: Records, points: Floats, segments: Records, count: int
) -> int:
    """Append a hop's points, and return their new count."""
    arc, edge = hop["arc"], roads.edges[hop["arc"] >> 1]
    first, last = _segment(roads, hop, hop["enters"], spots[0]), _segment(roads, hop, hop["leaves"], spots[1])
    is_forward, has_speeds, more = 1 - (arc & 1), edge["flags"] & HAS_SPEEDS, abs(last - first)
    cut = more if hop["leaves"] != is_forward else NONE - 1
    last_x, last_y = (points[count - 1, 0], points[count - 1, 1]) if count else (math.nan, math.nan)
    for number in range(-1 if hop["enters"] == arc & 1 else 0, more + 1):
        segment = first + number if is_forward else first - number
        x, y = (spots[1]["x"], spots[1]["y"]) if number == cut else point(roads, edge, segment + is_forward)
        if x != last_x or y != last_y:
            points[count, 0], points[count, 1], last_x, last_y = x, y, x, y
            segment, pace = first if number < 0 else segment, 1.0
            if has_speeds:
                share = cost_share_at(roads, arc, segment + 1) - cost_share_at(roads, arc, segment)
                pace = share / max(segment_metres(roads, edge, segment), 1e-9)
            segments[count]["index"], segments[count]["pace"] = segment, pace
            count += 1
    return count


def _add_arms(roads: RoadMap, hop: np.void, stretch: np.void, arms: Records, count: int) -> int:
    node = roads.nodes[hop["node"]]
    start, end = roads.nodes[node["vertex"]]["arms"][0], roads.nodes[node["vertex"]]["arms"][1]
    stretch["node"], stretch["arms"], stretch["choices"] = roads.node_ids[hop["node"]], end - start, -1
    for index in range(end - start):
        arms[count + index] = roads.arms[start + index]
        arm = arms[count + index]
        if arm["arc"] == hop["arc"] ^ 1:
            stretch["way_in"], stretch["bearing_in"], arm["leaves"] = index, arm["bearing"], False
        stretch["choices"] += arm["leaves"]
        is_exit = node["turn_state"] != SPLIT
        for turn in range(node["turns"][0] + node["path_length"], node["turns"][1]):
            is_exit = is_exit or roads.turns[turn]["edge"] == roads.edge_ids[arm["arc"] >> 1]
        arm["leaves"] = arm["leaves"] and is_exit
    return count + end - start


def _describe(roads: RoadMap, hop: np.void, stretch: np.void) -> None:
    arc = hop["arc"]
    edge = roads.edges[arc >> 1]
    stretch["edge"], stretch["head"] = roads.edge_ids[arc >> 1], roads.node_ids[edge["ends"][1 - (arc & 1)]]
    stretch["cost"], stretch["turn_cost"] = (
        part_cost(roads, arc, hop["enters"], hop["leaves"]),
        hop["turn_cost"],
    )
    stretch["metres"] = edge["metres"] * abs(hop["leaves"] - hop["enters"])
    stretch["enters"], stretch["leaves"], stretch["is_forward"] = hop["enters"], hop["leaves"], not arc & 1
    stretch["attributes"], stretch["flags"] = edge["attributes"], edge["flags"]
    stretch["street"], stretch["way_out"], stretch["way_in"] = roads.streets[edge["attributes"]], NONE, NONE
    span = roads.nodes[edge["ends"][arc & 1]]["arms"]
    for index in range(span[0], span[1]):
        if roads.arms[index]["arc"] == arc and hop["enters"] == arc & 1:
            stretch["way_out"], stretch["bearing_out"] = index - span[0], roads.arms[index]["bearing"]


def draw(roads: RoadMap, hops: Records, spots: Records) -> tuple[float, Records, Floats, Records, Records]:
    """The fields of a Path from its metres to its arms. The arms of the hops' nodes must be loaded."""
    most_points, most_arms, has_line = _sizes(roads, hops)
    stretches, arms = np.zeros(len(hops), STRETCH), np.empty(most_arms, ARM)
    points, segments = np.empty((most_points, 2)), np.empty(most_points, SEGMENT)
    metres, count = _fill(roads, hops, spots, has_line, (stretches, points, segments, arms))
    return metres, stretches, points[:count], segments[:count], arms


def _sizes(roads: RoadMap, hops: Records) -> tuple[int, int, bool]:
    """Room for the points and for the arms, and whether every edge has a line."""
    points, arms, has_line = 1, 0, len(hops) > 0
    for hop in hops:
        own = point_count(roads.edges[hop["arc"] >> 1])
        points, has_line = points + own, has_line and own > 0
        if hop["node"] != NONE:
            span = roads.nodes[roads.nodes[hop["node"]]["vertex"]]["arms"]
            arms += span[1] - span[0]
    return points, arms, has_line


def _fill(roads: RoadMap, hops: Records, spots: Records, has_line: bool, path: Any) -> tuple[float, int]:
    """Returns the metres and the count of points."""
    (stretches, points, segments, arms), start, metres, count, arm_count = path, spots[0], 0.0, 0, 0
    stays = not len(hops) and start["given"] != VERTEX and not math.isnan(start["x"])
    if stays or (has_line and hops[0]["enters"] != hops[0]["arc"] & 1):
        points[0, 0], points[0, 1], count = start["x"], start["y"], 1
    for index in range(len(hops)):
        hop, stretch, before = hops[index], stretches[index], max(count, 1)
        _describe(roads, hop, stretch)
        metres += stretch["metres"]
        if has_line:
            count = _add_line(roads, hop, spots, points, segments, count)
            stretch["points"] = count - before
        if hop["node"] != NONE:
            arm_count = _add_arms(roads, hop, stretch, arms, arm_count)
    return metres, count
