"""A leg in finer grain than its steps: its segments, and the crossings that it passes."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from hwstore.base import ground
from hwstore.base.arrays import Floats, Ids, ranges, starts_of
from hwstore.base.roads import Roads
from hwstore.engine.read.reader import Reader
from hwstore.maps.legs import Leg
from hwstore.maps.lines import Coordinate, oriented, segment_at
from hwstore.maps.steps import bearings_of


class Segments(NamedTuple):
    """From each point of a leg's line to the next. Turns are no part of the costs."""

    metres: Floats
    costs: Floats
    # Where each point stands among those of the leg's whole edges, in the order of travel.
    points: Ids


class Crossing(NamedTuple):
    """The roads that meet at a vertex, by their bearings from it."""

    location: Coordinate
    bearings: list[float]
    may_enter: list[bool]
    way_in: int
    way_out: int


def node_ids(reader: Reader, roads: Roads) -> list[list[int]]:
    """For each point of each edge: OpenStreetMap's id, else the vertex's, and 0 for a mere bend."""
    known = {edge.id: edge.osm_nodes for edge in reader.source.edges(set(roads.id.tolist()))}
    columns = (column.tolist() for column in (roads.id, roads.source, roads.target, roads.lines.counts))
    return [
        nodes if len(nodes := known[edge] or []) == count else [source, *[0] * (count - 2), target]
        for edge, source, target, count in zip(*columns, strict=True)
    ]


def segments_of(leg: Leg, geographic: bool) -> Segments:
    """Of a leg that has edges and a line."""
    lines, whole = leg.lines(geographic), oriented(leg.roads.lines, leg.is_forward)
    assert lines is not None
    starts = ranges(starts_of(lines.counts), lines.counts - 1)
    owners = np.arange(len(lines.counts)).repeat(lines.counts - 1)
    lengths = ground.lengths(lines.points[starts], lines.points[starts + 1], geographic)
    shares = lengths / np.maximum(np.bincount(owners, lengths), 1e-300)[owners]
    firsts = starts_of(whole.counts)
    if (start := leg.ends()[0]) > 0:
        firsts[0] = segment_at(whole.points[: whole.counts[0]].tolist(), start, geographic)
    origins = ranges(firsts, lines.counts - 1)
    is_kept = (lines.points[starts] != lines.points[starts + 1]).any(axis=1)
    is_kept[0] |= not is_kept.any()
    owners, shares, origins = owners[is_kept], shares[is_kept], origins[is_kept]
    costs = leg.costs() - leg.turn_costs
    return Segments(
        leg.metres()[owners] * shares, costs[owners] * shares, np.append(origins, origins[-1] + 1)
    )


def crossings_of(reader: Reader, leg: Leg) -> list[Crossing]:
    """One for the start of each edge but the first."""
    if len(leg.edges) < 2:
        return []
    edges, is_forward = leg.roads.id.tolist(), leg.is_forward.tolist()
    vertices = np.where(leg.is_forward, leg.roads.source, leg.roads.target)[1:]
    roads = reader.incidence.roads_at(vertices)
    roads = roads.take(roads.lines.counts.nonzero()[0])
    # By vertex: each road's bearing, its edge and direction, and whether that is open.
    arms: dict[int, list[tuple[float, tuple[int, bool], bool]]] = defaultdict(list)
    spots: dict[int, Coordinate] = {}
    for is_along, ends, costs in ((True, roads.source, roads.forward), (False, roads.target, roads.backward)):
        lines = oriented(roads.lines, np.full(len(ends), is_along))
        bearings = bearings_of(lines, reader.graph_row.geographic, leg.crs)[0]
        spots.update(zip(ends.tolist(), lines.points[starts_of(lines.counts)].tolist(), strict=True))
        for end, bearing, edge, cost in zip(ends.tolist(), bearings, roads.id.tolist(), costs, strict=True):
            arms[end].append((bearing or 0.0, (edge, is_along), bool(cost < np.inf)))
    split = reader.junctions.at(vertices.tolist()) if reader.junctions.exist else [()] * len(vertices)
    crossings = []
    for index, (vertex, nodes) in enumerate(zip(vertices.tolist(), split, strict=True)):
        angles, ways, is_open = zip(*sorted(arms[vertex]), strict=True)
        way_in = ways.index((edges[index], not is_forward[index]))
        way_out = ways.index((edges[index + 1], is_forward[index + 1]))
        exits = next((node.exits for node in nodes if edges[index] in node.starts), None)
        may_enter = [
            arm == way_out or (arm != way_in and is_open[arm] and (exits is None or edge in exits))
            for arm, (edge, _) in enumerate(ways)
        ]
        crossings.append(Crossing(spots[vertex], list(angles), may_enter, way_in, way_out))
    return crossings
