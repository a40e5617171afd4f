"""Ways cut into edges, at junctions and barriers."""

from dataclasses import dataclass

import numpy as np

from hwstore.base import ground
from hwstore.base.arrays import Bools, Floats, Ids, Ints, ranges
from hwstore.base.attributes import Attributes
from hwstore.base.network import DESTINATION, Edges, Shapes, Vertices
from hwstore.formats.osm.extract import Ways


@dataclass
class Pieces:
    """The stretches of way between vertices, in order. Arc 2k runs along piece k, and 2k + 1 against it."""

    way_id: Ids
    # By arc: the vertex that it leaves, whether it is open, and the id of the edge that carries it.
    tail: Ids
    is_open: Bools
    edge: Ids
    # The edge between each two nodes at longitude 180, in both orders. These are no pieces.
    links: dict[tuple[int, int], int]
    # By edge: the attributes of its way.
    attributes: list[Attributes]


def split(ways: Ways, unit: str, barriers: Ids, gates: Ids) -> tuple[Edges, Vertices, Pieces]:
    """`barriers` become vertices. An edge through one of the `gates` is for destination traffic."""
    # A node repeated at once adds nothing, and would pass for a junction.
    fresh = np.ones(len(ways.node), dtype=bool)
    fresh[1:] = (ways.node[1:] != ways.node[:-1]) | (ways.way[1:] != ways.way[:-1])
    node, way, points = ways.node[fresh], ways.way[fresh], ways.points[fresh]

    located = ~np.isnan(points[:, 0])
    leads_on, is_led_to = np.zeros((2, len(node)), dtype=bool)
    leads_on[:-1] = is_led_to[1:] = (way[1:] == way[:-1]) & located[1:] & located[:-1]
    _, inverse, uses = np.unique(node, return_inverse=True, return_counts=True)
    is_vertex = (uses[inverse] > 1) | ~leads_on | ~is_led_to | np.isin(node, barriers)
    first, last = np.flatnonzero(is_vertex & leads_on), np.flatnonzero(is_vertex & is_led_to)

    steps = np.zeros(len(node))
    steps[leads_on] = ground.lengths(points[leads_on], points[is_led_to])
    metres = np.add.reduceat(steps, first) if len(first) else steps[:0]
    costs = _costs(ways, way[first], metres, unit)

    # A gate that is mapped on a junction does not say which arm it closes.
    arms = np.bincount(inverse, leads_on.astype(float) + is_led_to)[inverse]
    gates_before = np.append(0, (np.isin(node, gates) & (arms == 2)).cumsum())
    kinds = ways.kinds[way[first]] | DESTINATION * (gates_before[last + 1] > gates_before[first])[:, None]

    # An edge has one kind, so where the two directions differ, the way back is an edge of its own.
    twins = np.flatnonzero(kinds[:, 0] != kinds[:, 1])
    arc_edges = np.arange(1, len(first) + 1).repeat(2)
    arc_edges[2 * twins + 1] = len(first) + 1 + np.arange(len(twins))
    count, tails = len(first) - ways.link_count, np.column_stack([node[first], node[last]])
    links = {
        ends: id for id, (a, b) in enumerate(tails[count:].tolist(), count + 1) for ends in ((a, b), (b, a))
    }
    by_arc = tails[:count].ravel(), costs[:count].ravel() >= 0, arc_edges[: 2 * count]
    start, end = np.append(first, last[twins]), np.append(last, first[twins])
    described = [ways.attributes[index] for index in way[start].tolist()]
    pieces = Pieces(ways.id[way[first[:count]]], *by_arc, links, described)
    cost, reverse_cost = np.append(costs[:, 0], costs[twins, 1]), np.append(costs[:, 1], costs[twins, 0])
    reverse_cost[twins] = reverse_cost[len(first) :] = -1

    edges = Edges(
        np.arange(1, len(start) + 1, dtype=np.int64),
        node[start],
        node[end],
        cost,
        reverse_cost,
        way_id=ways.id[way[start]],
        shapes=_shapes(start, end, node, points),
        kinds=np.append(kinds[:, 0], kinds[twins, 1]),
    )
    ends = np.concatenate([first, last])
    vertex_ids, where = np.unique(node[ends], return_index=True)
    return edges, Vertices(vertex_ids, points[ends[where], 0], points[ends[where], 1]), pieces


def cut_ways(ways: Ways) -> Ints:
    """The indices of the ways that have nodes outside the extract."""
    return np.unique(ways.way[np.isnan(ways.points[:, 0])])


def _shapes(start: Ints, end: Ints, node: Ids, points: Floats) -> Shapes:
    counts = np.abs(end - start) + 1
    places = start.repeat(counts) + np.sign(end - start).repeat(counts) * ranges(0 * counts, counts)
    return Shapes(np.append(0, counts.cumsum()), points[places], node[places])


def _costs(ways: Ways, way: Ints, metres: Floats, unit: str) -> Floats:
    """For each piece, the costs along it and against it."""
    kmh = ways.speeds[way]
    costs = metres[:, None]
    if unit == "seconds":
        costs = 3.6 * costs / np.where(kmh > 0, kmh, 1)
        paces = _paces(ways, np.bincount(way, metres, len(ways.id)).astype(float))[way]
        costs[paces > 0] = (paces * metres)[paces > 0, None]
    # Digits beyond a thousandth are noise, which would only widen the range that costs span.
    return np.where(kmh > 0, costs.round(3), -1.0)


def _paces(ways: Ways, metres: Floats) -> Floats:
    """Seconds a metre on each way that a duration covers, else 0.

    A duration is shared out by length, which needs all of the crossing. That of fewer ways comes first, and a
    longer crossing shares out what is left.
    """
    paces, metres = np.zeros(len(metres) + 1), np.append(metres, np.nan)
    metres[cut_ways(ways)] = np.nan
    for seconds, parts in sorted(ways.durations, key=lambda each: (len(each[1]), each[0])):
        rest = [part for part in parts if not paces[part]]
        left, length = seconds - paces[parts] @ metres[parts], metres[rest].sum()
        if left > 0 and length > 0:
            paces[rest] = left / length
    return paces
