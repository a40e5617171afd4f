"""The nodes of one split vertex, and the arcs that one edge makes between nodes."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hwstore.base.network import ARRIVING, LEAVING, ORDINARY
from hwstore.storage.rows.turns import NodeRecord, Nodes, TurnRecord


class Link(NamedTuple):
    """An edge as splitting sees it. A closed direction costs infinity."""

    id: int
    source: int
    target: int
    forward: float
    backward: float
    is_destination: bool

    def open_directions(self) -> Iterator[tuple[int, int, float]]:
        if self.forward < math.inf:
            yield self.source, self.target, self.forward
        if self.backward < math.inf:
            yield self.target, self.source, self.backward


def nodes_of(
    vertex: int, links: Sequence[Link], turns: Sequence[TurnRecord], depth: float | None, u_turn_cost: float
) -> list[NodeRecord]:
    """The node that routes start from, and then the others, which still need ids of their own."""
    entering: dict[int, bool] = {}
    leaving: dict[int, bool] = {}
    for link in links:
        for tail, head, _ in link.open_directions():
            if head == vertex:
                entering[link.id] = link.is_destination
            if tail == vertex:
                leaving[link.id] = link.is_destination
    if depth is None and not any(entering.values()) and not any(leaving.values()):
        return []

    # What each way of arriving is remembered by: its last edge, or as much as begins some turn.
    arrivals: set[tuple[int, ...]] = {(edge,) for edge in entering}
    endings = []
    for turn in turns:
        for step, junction in enumerate(turn.junctions):
            if junction == vertex and turn.path[step] in entering:
                arrivals.add(turn.path[: step + 1])
        if turn.junctions[-1] == vertex:
            endings.append(turn)

    # A vertex with an ordinary street lies outside the zone, so no trip to or from it may cut through.
    start: tuple[tuple[int, ...], int] = ((), LEAVING if all(leaving.values()) else ORDINARY)
    starts: dict[tuple[tuple[int, ...], int], list[int]] = {start: []}
    for arrival in arrivals:
        path = () if depth is None else arrival
        for phase in (LEAVING, ARRIVING) if entering[arrival[-1]] else (ORDINARY,):
            edges = starts.setdefault((path, phase), [])
            if len(arrival) == 1 and phase != ARRIVING:
                edges.append(arrival[0])

    nodes = []
    for (path, phase), edges in sorted(starts.items(), key=lambda item: (item[0] != start, item[0])):
        costs = {edge: 0.0 for edge in sorted(leaving) if leaving[edge] or phase != ARRIVING}
        if path and path[-1] in costs:
            costs[path[-1]] += u_turn_cost
        for turn in endings:
            if turn.path[-1] in costs and path[1 - len(turn.path) :] == turn.path[:-1]:
                costs[turn.path[-1]] += turn.cost
        exits = tuple(edge for edge, cost in costs.items() if cost < math.inf)
        is_end = phase != ARRIVING or all(entering.values())
        exit_costs = tuple(costs[edge] for edge in exits)
        nodes.append(
            NodeRecord(vertex, vertex, path, phase, depth, is_end, tuple(sorted(edges)), exits, exit_costs)
        )
    return nodes


def _node_reached(vertex: int, nodes: Sequence[NodeRecord], way: tuple[int, ...], phase: int) -> int:
    """The node that remembers most of the way."""
    longest = -1
    for node in nodes:
        count = len(node.path)
        if node.phase == phase and longest < count <= len(way) and way[len(way) - count :] == node.path:
            vertex, longest = node.id, count
    return vertex


def arcs_along(link: Link, nodes: Nodes) -> Iterator[tuple[int, int, float]]:
    """The tail, the head and the cost, with its turn's, of each arc."""
    for tail, head, cost in link.open_directions():
        ahead = nodes.get(head, ())
        if not nodes.get(tail):
            yield tail, _node_reached(head, ahead, (link.id,), ORDINARY), cost
        for node in nodes.get(tail, ()):
            if link.id in node.exits:
                phase = (
                    ORDINARY if not link.is_destination else LEAVING if node.phase == LEAVING else ARRIVING
                )
                reached = _node_reached(head, ahead, (*node.path, link.id), phase)
                yield node.id, reached, cost + node.exit_costs[node.exits.index(link.id)]
