"""Which vertices are split. Imports, edits and `verify` all decide it here.

Splitting only the junctions of turns would let a route dodge a ban by a free U-turn next door. So their
two-way neighbours are split too, and every vertex whose round trip from one of those costs no more than a
U-turn. Past that border a free U-turn never beats a paid one inside it.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Protocol

import numpy as np

from hwstore.base.arrays import Bools, Ids
from hwstore.engine.turns.nodes import Link, nodes_of
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.turns import NodeRecord, Nodes, TurnRecord

EXTRA_NODE_IDS = 1 << 32
# Any number would do. This one is far from those that users choose.
_FIRST_RANGE = 0x6A09E667 * EXTRA_NODE_IDS
_AT_A_TURN = -1.0
# Wider than rounding to ticks, so that no free U-turn can tie with a paid one.
_BORDER_MARGIN = 1 + 1e-5


class Surroundings(Protocol):
    """What is at each of some vertices. A vertex with nothing may be left out."""

    def links_at(self, vertices: Collection[int]) -> Mapping[int, Sequence[Link]]: ...

    def turns_at(self, vertices: Collection[int]) -> Mapping[int, Sequence[TurnRecord]]: ...

    def nodes_at(self, vertices: Collection[int]) -> Nodes: ...


def free_range(has_vertex_between: Callable[[int, int], bool]) -> int:
    """The first id of a range for extra nodes. There are more such ranges than a graph has vertices."""
    first = _FIRST_RANGE
    while has_vertex_between(first, first + EXTRA_NODE_IDS):
        first += EXTRA_NODE_IDS
    return first


def is_extra(graph_row: GraphRow, nodes: Ids) -> Bools:
    """Which of these ids lie in the range that no vertex has."""
    if (first := graph_row.first_extra_node) is None:
        return np.zeros(len(nodes), bool)
    return (nodes >= first) & (nodes < first + EXTRA_NODE_IDS)


def _depths(nodes: Nodes) -> dict[int, float]:
    return {vertex: each[0].depth for vertex, each in nodes.items() if each and each[0].depth is not None}


def _spread(around: Surroundings, depths: dict[int, float], u_turn_cost: float) -> None:
    """Move the border outward from these vertices, and add those whose depth falls. It never moves inward."""
    frontier = set(depths) if u_turn_cost > 0 else set()
    while frontier:
        offers: dict[int, float] = {}
        for vertex, links in around.links_at(frontier).items():
            for link in links:
                round_trip = link.forward + link.backward
                depth = 0.0 if depths[vertex] < 0 else depths[vertex] + round_trip
                if round_trip < math.inf and depth <= u_turn_cost * _BORDER_MARGIN:
                    other = link.target if link.source == vertex else link.source
                    offers[other] = min(depth, offers.get(other, math.inf))
        stored = _depths(around.nodes_at(offers))
        frontier = {
            vertex
            for vertex, depth in offers.items()
            if depth < depths.get(vertex, stored.get(vertex, math.inf))
        }
        depths |= {vertex: offers[vertex] for vertex in frontier}


def split(
    around: Surroundings, vertices: Collection[int], u_turn_cost: float, new_id: Callable[[], int]
) -> Nodes:
    """The nodes of these vertices, and of any that the border now takes in. A node keeps its id."""
    depths = _depths(around.nodes_at(vertices))
    depths |= {vertex: _AT_A_TURN for vertex, turns in around.turns_at(vertices).items() if turns}
    if u_turn_cost > 0:  # going on round a loop leaves by the same edge, which no other way can spare
        for vertex, each in around.links_at(vertices).items():
            if any(link.source == link.target for link in each):
                depths[vertex] = _AT_A_TURN
    _spread(around, depths, u_turn_cost)
    everyone = sorted({*vertices, *depths})
    links, turns, before = around.links_at(everyone), around.turns_at(everyone), around.nodes_at(everyone)
    result: Nodes = {}
    for vertex in everyone:
        at_vertex = links.get(vertex, ()), sorted(turns.get(vertex, ()))
        nodes = nodes_of(vertex, *at_vertex, depths.get(vertex), u_turn_cost)
        known = {(node.path, node.phase): node.id for node in before.get(vertex, ()) if node.id != vertex}
        numbered: list[NodeRecord] = nodes[:1]
        numbered += (node._replace(id=known.get((node.path, node.phase)) or new_id()) for node in nodes[1:])
        result[vertex] = tuple(sorted(numbered, key=lambda node: (node.path, node.phase)))
    return result
