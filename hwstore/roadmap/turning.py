"""From one node to the next: what a request makes of an arc and of a turn, and where they lead.

The rules are those by which engine/turns/nodes.py makes the hierarchy's arcs, but here every U-turn pays.
"""

import math
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Ids
from hwstore.base.kernel import int64, make_steps, step
from hwstore.base.network import ARRIVING, DESTINATION, LEAVING, ORDINARY
from hwstore.hierarchy.slots import slot_of
from hwstore.roadmap import lines
from hwstore.roadmap.layout import (
    ARMS,
    EDGES,
    MISSED,
    NONE,
    SPLIT,
    TURNS,
    UNLOADED,
    RoadMap,
)

make_steps(lines)


class Weighting(NamedTuple):
    """It only ever makes an arc dearer than it is stored, so the hierarchy's distances are lower bounds."""

    ticks_per_cost: float
    u_turn_cost: float
    # In ascending order. They count as closed.
    avoided: Ids


@step
def miss(roads: RoadMap, kind: int, key: int) -> int:
    """Gives NONE. Past the room for misses, a later round notes the rest."""
    count = roads.tally[MISSED]
    if count < len(roads.missed):
        roads.missed[count, 0], roads.missed[count, 1] = kind, key
        roads.tally[MISSED] = count + 1
    return NONE


@step
def edge_slot(roads: RoadMap, edge: int) -> int:
    """Of an edge that is loaded or known to be absent, by its id."""
    slot = slot_of(roads.edge_table, roads.edge_ids, edge)
    return miss(roads, EDGES, edge) if slot < 0 or roads.edges[slot]["state"] == UNLOADED else slot


@step
def node_slot(roads: RoadMap, node: int) -> int:
    """Of a node whose turns are known, by its id."""
    slot = slot_of(roads.node_table, roads.node_ids, node)
    return miss(roads, TURNS, node) if slot < 0 or not knows_turns(roads, slot) else slot


@step
def knows_turns(roads: RoadMap, node: int) -> bool:
    return roads.nodes[roads.nodes[node]["vertex"]]["turn_state"] != UNLOADED


@step
def has_arms(roads: RoadMap, node: int) -> bool:
    return knows_turns(roads, node) and roads.nodes[roads.nodes[node]["vertex"]]["has_arms"]


@step
def arms_of(roads: RoadMap, node: int) -> tuple[int, int]:
    """The span of the arms at a node's vertex."""
    if not has_arms(roads, node):
        miss(roads, ARMS, roads.node_ids[node])
        return 0, 0
    span = roads.nodes[roads.nodes[node]["vertex"]]["arms"]
    return span[0], span[1]


@step
def is_avoided(roads: RoadMap, weighting: Weighting, edge: int) -> bool:
    low, high = 0, len(weighting.avoided)
    while low < high:
        middle = (low + high) >> 1
        if weighting.avoided[middle] == roads.edge_ids[edge]:
            return True
        low, high = (middle + 1, high) if weighting.avoided[middle] < roads.edge_ids[edge] else (low, middle)
    return False


@step
def arc_cost(roads: RoadMap, weighting: Weighting, arc: int) -> float:
    return math.inf if is_avoided(roads, weighting, arc >> 1) else roads.edges[arc >> 1]["costs"][arc & 1]


@step
def in_ticks(weighting: Weighting, cost: float) -> int:
    """Of a finite cost."""
    return int64(np.rint(cost * weighting.ticks_per_cost))


@step
def turn_cost(roads: RoadMap, weighting: Weighting, node: int, before: int, arc: int) -> float:
    """Of leaving a node by an arc, having come by the arc `before`, or by NONE."""
    record, cost = roads.nodes[node], 0.0
    if record["turn_state"] == SPLIT:
        cost = math.inf
        for index in range(record["turns"][0] + record["path_length"], record["turns"][1]):
            if roads.turns[index]["edge"] == roads.edge_ids[arc >> 1]:
                cost = roads.turns[index]["cost"]
    # A node that remembers its way in has the U-turn among its exits.
    return cost + weighting.u_turn_cost if before >> 1 == arc >> 1 and not record["path_length"] else cost


@step
def _ends_with(roads: RoadMap, node: int, tail: int, edge: int) -> bool:
    """Whether the way to `tail`, and then an edge, ends with all that a node remembers."""
    start, length = roads.nodes[node]["turns"][0], int64(roads.nodes[node]["path_length"])
    known = int64(0 if tail == NONE else roads.nodes[tail]["path_length"])
    is_same = length <= known + 1 and (length == 0 or roads.turns[start + length - 1]["edge"] == edge)
    for back in range(1, length if is_same else 0):
        earlier = roads.turns[roads.nodes[tail]["turns"][0] + known - back]
        is_same &= earlier["edge"] == roads.turns[start + length - 1 - back]["edge"]
    return is_same


@step
def node_after(roads: RoadMap, tail: int, arc: int, sets_off: bool) -> int:
    """Where an arc leads from a node, or from NONE. One who `sets_off` may leave a destination zone."""
    edge = roads.edges[arc >> 1]
    found = node = int64(edge["ends"][1 - (arc & 1)])
    if roads.nodes[node]["turn_state"] != SPLIT:
        return (
            miss(roads, TURNS, roads.node_ids[node]) if roads.nodes[node]["turn_state"] == UNLOADED else node
        )
    phase, longest = ORDINARY, -1
    if edge["flags"] & DESTINATION:
        phase = LEAVING if sets_off or roads.nodes[tail]["phase"] == LEAVING else ARRIVING
    while node != NONE:
        record = roads.nodes[node]
        is_better = record["phase"] == phase and record["path_length"] > longest
        if is_better and _ends_with(roads, node, tail, roads.edge_ids[arc >> 1]):
            found, longest = node, record["path_length"]
        node = record["next"]
    return found


@step
def move(
    roads: RoadMap, weighting: Weighting, node: int, before: int, arm: np.void, other: int, is_inbound: bool
) -> tuple[int, float, int]:
    """One way along an arm: the node at its far end, its cost with the turn, and the next `other` to try.

    Begin with the arm's head, and go on until that is NONE. Against the traffic, each node there has a way.
    """
    if not (arm["enters"] if is_inbound else arm["leaves"]):
        return NONE, math.inf, NONE
    arc = arm["arc"] ^ is_inbound
    cost = arc_cost(roads, weighting, arc)
    if not is_inbound:
        reached = node_after(roads, node, arc, False)
        return (
            reached,
            math.inf if reached == NONE else cost + turn_cost(roads, weighting, node, before, arc),
            NONE,
        )
    if not knows_turns(roads, other):
        return miss(roads, TURNS, roads.node_ids[other]), math.inf, NONE
    cost += (
        turn_cost(roads, weighting, other, NONE, arc)
        if node_after(roads, other, arc, False) == node
        else math.inf
    )
    return other, cost, roads.nodes[other]["next"]


@step
def is_inside_zone(roads: RoadMap, weighting: Weighting, vertex: int, is_inbound: bool) -> bool:
    """Whether all open arcs out of a vertex, or into it, are destination streets."""
    start, end = arms_of(roads, vertex)
    for index in range(start, end):
        arc = roads.arms[index]["arc"] ^ is_inbound
        if arc_cost(roads, weighting, arc) < math.inf and not roads.edges[arc >> 1]["flags"] & DESTINATION:
            return False
    return True


@step
def may_end_at(roads: RoadMap, weighting: Weighting, node: int) -> bool:
    record = roads.nodes[node]
    if record["is_end"] or not len(weighting.avoided):
        return record["is_end"]
    return is_inside_zone(roads, weighting, record["vertex"], True)
