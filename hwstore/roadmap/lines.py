"""Places along an edge's line. A fraction is a share of its length, counted from its source.

This is plain Python, so that a command can draw one route without numba. `turning` makes steps of it.
"""

import math

import numpy as np

from hwstore.base.ground import METRES_PER_DEGREE
from hwstore.roadmap.layout import HAS_LINE, HAS_SPEEDS, RoadMap


def eastward(geographic: bool, start: float, end: float) -> float:
    """The shorter way round."""
    if geographic and abs(end - start) > 180:
        return end - start - math.copysign(360.0, end - start)
    return end - start


def metres_between(geographic: bool, x1: float, y1: float, x2: float, y2: float) -> float:
    if not geographic:
        return math.hypot(x2 - x1, y2 - y1)
    across = (
        math.cos(math.radians(y1)) * math.cos(math.radians(y2)) * math.sin(math.radians(x2 - x1) / 2) ** 2
    )
    half_chord = math.sqrt(math.sin(math.radians(y2 - y1) / 2) ** 2 + across)
    return 2 * METRES_PER_DEGREE * math.degrees(math.asin(min(1.0, half_chord)))


def point_count(edge: np.void) -> int:
    stored = edge["points"][1] - edge["points"][0]
    if not edge["flags"] & HAS_LINE:
        return 0
    return max(2, stored // 2 if edge["flags"] & HAS_SPEEDS else stored)


def point(roads: RoadMap, edge: np.void, index: int) -> tuple[float, float]:
    start = edge["points"][0]
    if start == edge["points"][1]:
        node = roads.nodes[edge["ends"][index]]
        return node["x"], node["y"]
    return roads.points[start + index, 0], roads.points[start + index, 1]


def segment_metres(roads: RoadMap, edge: np.void, segment: int) -> float:
    (x1, y1), (x2, y2) = point(roads, edge, segment), point(roads, edge, segment + 1)
    return metres_between(roads.geographic, x1, y1, x2, y2)


def segment_at(roads: RoadMap, edge: np.void, fraction: float) -> tuple[int, float]:
    """The first segment that holds a fraction, and the share of it that lies before."""
    last = point_count(edge) - 2
    if last < 1 or not 0 < fraction < 1:
        return last if fraction > 0 else 0, fraction
    rest = 0.0
    for segment in range(last + 1):
        rest += segment_metres(roads, edge, segment)
    rest *= fraction
    for segment in range(last + 1):
        length = segment_metres(roads, edge, segment)
        if rest <= length:
            return segment, rest / length if length > 0 else 0.0
        rest -= length
    return last, 1.0


def between(
    geographic: bool, x1: float, y1: float, x2: float, y2: float, share: float
) -> tuple[float, float]:
    if share >= 1:
        return x2, y2
    return eastward(geographic, 0.0, x1 + share * eastward(geographic, x1, x2)), y1 + share * (y2 - y1)


def cost_share_at(roads: RoadMap, arc: int, index: int) -> float:
    """Of an arc whose edge HAS_SPEEDS: how much of its cost lies between the source and a point."""
    edge = roads.edges[arc >> 1]
    return roads.points[edge["points"][0] + point_count(edge) + index, arc & 1]


def cost_share(roads: RoadMap, arc: int, fraction: float) -> float:
    edge = roads.edges[arc >> 1]
    if not edge["flags"] & HAS_SPEEDS or not 0 < fraction < 1:
        return fraction
    segment, share = segment_at(roads, edge, fraction)
    before = cost_share_at(roads, arc, segment)
    return before + share * (cost_share_at(roads, arc, segment + 1) - before)


def part_cost(roads: RoadMap, arc: int, enters: float, leaves: float) -> float:
    """Of an arc between two fractions. Staying on one spot costs nothing, even where it is closed."""
    if enters == leaves:
        return 0.0
    share = abs(cost_share(roads, arc, leaves) - cost_share(roads, arc, enters))
    return share * roads.edges[arc >> 1]["costs"][arc & 1]
