"""From a spot to the nodes where a search starts or ends, and the way between two spots on one street."""

import math

import numpy as np

from hwstore.base.arrays import Floats, Ids, Ints, Records
from hwstore.base.kernel import int64, kernel, loop, routine, stage, step, unchecked
from hwstore.base.network import LEAVING
from hwstore.hierarchy.microns import PER_METRE, UNKNOWN
from hwstore.hierarchy.search.layout import UNREACHABLE
from hwstore.hierarchy.slots import slot_of
from hwstore.roadmap.layout import (
    AGAINST,
    ALONG,
    AT_NODE,
    AT_VERTEX,
    EITHER,
    KNOWS_SPLITS,
    NONE,
    ON_EDGE,
    PASSING,
    PLAIN,
    SPLIT,
    SPOT,
    RoadMap,
)
from hwstore.roadmap.lines import part_cost, point, point_count
from hwstore.roadmap.turning import (
    Weighting,
    arc_cost,
    arms_of,
    edge_slot,
    in_ticks,
    is_inside_zone,
    may_end_at,
    node_after,
    node_slot,
    turn_cost,
)

# A node's id, the arc between it and the spot or NONE, the spot's fraction there, and the ticks.
Seed = tuple[int, int, float, int]


@step
def _runs_alike(roads: RoadMap, arc: int, other: int) -> bool:
    """Whether two arcs pass the same points in the same order."""
    one, two = roads.edges[arc >> 1], roads.edges[other >> 1]
    count = point_count(one)
    is_same = count > 0 and count == point_count(two)
    for index in range(count if is_same else 0):
        is_same &= point(roads, one, index) == point(
            roads, two, count - 1 - index if (arc ^ other) & 1 else index
        )
    return is_same


@step
def turns_back(roads: RoadMap, before: int, arc: int) -> bool:
    """Along the same edge, or along its twin."""
    return before >> 1 == arc >> 1 or _runs_alike(roads, before ^ 1, arc)


@stage
def lane(roads: RoadMap, weighting: Weighting, spot: np.void, direction: int) -> tuple[int, float]:
    """The open arc that passes a spot in a direction of its edge, or NONE, and the spot's fraction on it.

    Many maps have an edge for each direction of a street. The other one is then this edge's *twin*.
    """
    slot, fraction = edge_slot(roads, spot["edge"]), spot["fraction"]
    if slot == NONE or not spot["ways"] >> direction & 1:
        return NONE, fraction
    arc, ends = 2 * slot + direction, roads.edges[slot]["ends"]
    if arc_cost(roads, weighting, arc) < math.inf:
        return arc, fraction
    twin, least = NONE, (math.inf, 0)
    if spot["takes_twin"]:
        start, end = arms_of(roads, ends[direction])
        for arm in roads.arms[start:end]:
            offer = arc_cost(roads, weighting, arm["arc"]), roads.edge_ids[arm["arc"] >> 1]
            is_rival = arm["head"] == ends[1 - direction] and arm["arc"] >> 1 != slot and offer[0] < math.inf
            is_rival &= arc_cost(roads, weighting, arm["arc"] ^ 1) == math.inf
            if is_rival and offer < least and _runs_alike(roads, arc, arm["arc"]):
                twin, least = arm["arc"], offer
    return twin, 1 - fraction if (twin ^ arc) & 1 else fraction


@loop
def is_unsplit(roads: RoadMap, vertex: int) -> bool:
    """Whether that is known of an id, which need have no slot."""
    slot = slot_of(roads.node_table, roads.node_ids, vertex)
    return roads.tally[KNOWS_SPLITS] != 0 if slot < 0 else roads.nodes[slot]["turn_state"] == PLAIN


@routine
def _add_vertex(roads: RoadMap, weighting: Weighting, vertex: int, is_start: bool, seeds: list[Seed]) -> None:
    if is_unsplit(roads, vertex) or is_start:
        seeds.append((vertex, NONE, 0.0, 0))
        if is_unsplit(roads, vertex) or not len(weighting.avoided):
            return
    node = node_slot(roads, vertex)
    while node != NONE and not is_start:
        if may_end_at(roads, weighting, node):
            seeds.append((roads.node_ids[node], NONE, 0.0, 0))
        node = roads.nodes[node]["next"]
    # Avoiding its last ordinary street puts a vertex into a destination zone, which it may then leave.
    is_outside = (
        node != NONE and roads.nodes[node]["turn_state"] == SPLIT and roads.nodes[node]["phase"] != LEAVING
    )
    if is_outside and is_inside_zone(roads, weighting, node, False):
        start, end = arms_of(roads, node)
        for arm in roads.arms[start:end]:
            arc = int64(arm["arc"])
            cost, reached = arc_cost(roads, weighting, arc), node_after(roads, NONE, arc, True)
            if cost < math.inf and reached != NONE:
                seeds.append((roads.node_ids[reached], arc, float(arc & 1), in_ticks(weighting, cost)))


@step
def _node_ahead(roads: RoadMap, spot: np.void, arc: int) -> int:
    """The id of the node that one who sets off from a spot along an arc comes to."""
    return spot["node"] if spot["kind"] == PASSING else roads.node_ids[node_after(roads, NONE, arc, True)]


@step
def _fits(roads: RoadMap, weighting: Weighting, spot: np.void, tail: int, arc: int, fraction: float) -> bool:
    """Whether a way from a node along an arc is that of a PASSING spot, and on a vertex may stop there."""
    if roads.node_ids[node_after(roads, tail, arc, True)] != spot["node"]:
        return False
    return fraction != 1 - (arc & 1) or may_end_at(roads, weighting, node_after(roads, tail, arc, False))


@routine
def seeds_of(roads: RoadMap, weighting: Weighting, spot: np.void, is_start: bool) -> list[Seed]:
    seeds = [(0, 0, 0.0, 0) for _ in range(0)]
    if spot["kind"] == AT_NODE:
        seeds.append((spot["node"], NONE, 0.0, 0))
    elif spot["kind"] == AT_VERTEX:
        _add_vertex(roads, weighting, spot["node"], is_start, seeds)
    for direction in range(2 if spot["kind"] >= ON_EDGE else 0):
        arc, fraction = lane(roads, weighting, spot, direction)
        if arc != NONE and is_start:
            cost = part_cost(roads, arc, fraction, 1.0 - (arc & 1))
            seeds.append((_node_ahead(roads, spot, arc), arc, fraction, in_ticks(weighting, cost)))
        elif arc != NONE:
            node = node_slot(roads, roads.node_ids[roads.edges[arc >> 1]["ends"][arc & 1]])
            while node != NONE:
                cost = turn_cost(roads, weighting, node, NONE, arc) + part_cost(
                    roads, arc, float(arc & 1), fraction
                )
                if cost < math.inf and (
                    spot["kind"] == ON_EDGE or _fits(roads, weighting, spot, node, arc, fraction)
                ):
                    seeds.append((roads.node_ids[node], arc, fraction, in_ticks(weighting, cost)))
                node = roads.nodes[node]["next"]
    return seeds


@unchecked
@kernel
def seed_columns(
    roads: RoadMap, weighting: Weighting, spots: Records, is_start: bool
) -> tuple[Ints, Ids, Ints, Ints]:
    """How many seeds each spot has, and their nodes, ticks and microns."""
    counts, rows = np.zeros(len(spots), np.int64), [(0, 0, 0) for _ in range(0)]
    for place in range(len(spots)):
        for node, arc, fraction, ticks in seeds_of(roads, weighting, spots[place], is_start):
            metres = 0.0
            if arc != NONE:
                metres = roads.edges[arc >> 1]["metres"] * (1 - fraction if is_start != arc & 1 else fraction)
            rows.append((node, ticks, int64(np.rint(np.fmin(metres * PER_METRE, UNKNOWN)))))
            counts[place] += 1
    columns = np.empty((3, len(rows)), np.int64)
    for index, row in enumerate(rows):
        columns[0, index], columns[1, index], columns[2, index] = row
    return counts, columns[0], columns[1], columns[2]


@stage
def direct_way(
    roads: RoadMap, weighting: Weighting, start: np.void, end: np.void
) -> tuple[int, int, float, float]:
    """The ticks, the arc and the two fractions of a way that passes no node, which no seed knows of."""
    best = UNREACHABLE, NONE, 0.0, 0.0
    if start["kind"] < ON_EDGE or end["kind"] < ON_EDGE:
        return best
    for direction in range(2):
        arc, enters = lane(roads, weighting, start, direction)
        for other in range(0 if arc == NONE else 2):
            same, leaves = lane(roads, weighting, end, other)
            # On a twin, a fraction has been through a subtraction.
            leaves = enters if abs(leaves - enters) < 1e-15 else leaves
            if same != arc or (leaves > enters if arc & 1 else leaves < enters):
                continue
            ticks = in_ticks(weighting, part_cost(roads, arc, enters, leaves))
            is_better = ticks < best[0] or (
                ticks == best[0] and roads.edge_ids[best[1] >> 1] != start["edge"]
            )
            if is_better and (end["kind"] != PASSING or _node_ahead(roads, start, arc) == end["node"]):
                best = ticks, arc, enters, leaves
    is_one_spot = start["edge"] == end["edge"] and start["fraction"] == end["fraction"]
    if best[1] == NONE and is_one_spot and start["ways"] & end["ways"] == EITHER:  # on a closed edge
        return 0, 2 * edge_slot(roads, start["edge"]) + 1, start["fraction"], end["fraction"]
    return best


@unchecked
@kernel
def direct_ways(roads: RoadMap, weighting: Weighting, starts: Records, ends: Records) -> tuple[Ints, Floats]:
    """The ticks and metres of each pair."""
    ticks, metres = np.empty(len(starts), np.int64), np.zeros(len(starts))
    for pair in range(len(starts)):
        ticks[pair], arc, enters, leaves = direct_way(roads, weighting, starts[pair], ends[pair])
        if arc >= 0:
            metres[pair] = roads.edges[arc >> 1]["metres"] * abs(leaves - enters)
    return ticks, metres


@unchecked
@kernel
def passages(roads: RoadMap, weighting: Weighting, spot: np.void) -> Records:
    """The ways of passing a stop that differ in what may follow. A vertex is passed at the end of an arc."""
    lanes = [(0, 0.0, 0, 0) for _ in range(0)]
    if spot["kind"] == ON_EDGE:
        for direction in range(2):
            lanes.append(
                (spot["edge"], spot["fraction"], direction, lane(roads, weighting, spot, direction)[0])
            )
    else:
        vertex = node_slot(roads, spot["node"])
        start, end = (0, 0) if vertex == NONE else arms_of(roads, vertex)
        for arm in roads.arms[start:end]:
            arc = int64(arm["arc"]) ^ 1
            if arc_cost(roads, weighting, arc) < math.inf:
                lanes.append((roads.edge_ids[arc >> 1], 1.0 - (arc & 1), arc & 1, arc))
    found = [(0, 0.0, 0, 0) for _ in range(0)]
    for edge, fraction, direction, arc in lanes:
        if arc == NONE:
            continue
        tails = [int64(NONE), node_slot(roads, roads.node_ids[roads.edges[arc >> 1]["ends"][arc & 1]])]
        while tails[-1] != NONE:
            tails.append(roads.nodes[tails[-1]]["next"])
        for tail in tails:
            passage = edge, fraction, direction, roads.node_ids[node_after(roads, tail, arc, True)]
            if passage not in found:
                found.append(passage)
    spots = np.empty(len(found), SPOT)
    for index, (edge, fraction, direction, node) in enumerate(found):
        spots[index] = spot
        each = spots[index]
        each["kind"], each["ways"] = PASSING, AGAINST if direction else ALONG
        each["edge"], each["fraction"], each["node"] = edge, fraction, node
    return spots


is_known_unsplit = unchecked(is_unsplit)
