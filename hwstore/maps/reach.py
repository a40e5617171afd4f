"""What it costs to get to each spot of the streets round a place."""

from typing import NamedTuple

import numpy as np

from hwstore.base import ground
from hwstore.base.arrays import Floats, positions_in, starts_of
from hwstore.base.roads import Lines, Roads
from hwstore.engine.landing.loaded import edges_in_box
from hwstore.engine.read.places import Places, Spots
from hwstore.engine.read.reader import Reader
from hwstore.hierarchy.ticks import limit_in_ticks
from hwstore.maps.isochrones import Streets
from hwstore.maps.lines import Coordinate


class Reach(NamedTuple):
    """The edges that touch a reached vertex, or that the start lies on, by id."""

    roads: Roads
    # The cost of entering each at its source and at its target, with the turn. Infinite if it is not entered.
    entries: Floats
    # Where the start lies, unless it is a vertex.
    start: Spots | None


def reach_from(reader: Reader, start: Places, limit: float) -> Reach:
    ticks_per_cost, junctions = reader.graph_row.ticks_per_cost, reader.junctions
    nodes, lengths = reader.router.within(
        reader.seeded(start, True).seeds, limit_in_ticks(limit, ticks_per_cost)
    )
    is_extra, costs = junctions.is_extra(nodes), lengths / ticks_per_cost
    owners = [node.vertex for node in junctions.records(nodes[is_extra].tolist())]
    vertices = np.union1d(nodes[~is_extra], np.array(owners, np.int64))
    roads = reader.incidence.roads_at(vertices)
    if start.spots is not None:
        roads = Roads.joined([roads, start.spots.roads])
    roads = roads.take(np.unique(roads.id, return_index=True)[1])

    ends, order = np.column_stack([roads.source, roads.target]), nodes.argsort()
    entries = np.append(costs[order], np.inf)[positions_in(nodes[order], ends.ravel())].reshape(-1, 2)
    if junctions.exist and (split := [each for each in junctions.at(vertices.tolist()) if each]):
        # At a split vertex, each edge is entered from those of its nodes that may turn onto it.
        cost_of = dict(zip(nodes.tolist(), costs.tolist(), strict=True))
        offers: dict[tuple[int, int], float] = {}
        for node in (node for each in split for node in each if node.id in cost_of):
            for edge, turn_cost in zip(node.exits, node.exit_costs, strict=True):
                offer = cost_of[node.id] + turn_cost
                offers[edge, node.vertex] = min(offer, offers.get((edge, node.vertex), offer))
        rows, sides = np.isin(ends, [each[0].vertex for each in split]).nonzero()
        keys = zip(roads.id[rows].tolist(), ends[rows, sides].tolist(), strict=True)
        entries[rows, sides] = [offers.get(key, np.inf) for key in keys]
    entries[np.column_stack([roads.forward, roads.backward]) == np.inf] = np.inf
    return Reach(roads, entries, start.spots)


def streets_from(reader: Reader, start: Places, origin: Coordinate, limit: float) -> Streets:
    roads, entries, spot = reach_from(reader, start, limit)
    (counts, points), geographic = roads.lines, reader.graph_row.geographic
    rows, firsts = np.arange(len(counts)).repeat(counts), starts_of(counts)
    along = np.append(0, ground.lengths(points[:-1], points[1:], geographic)).cumsum()[: len(points)]
    along -= along[firsts[rows]]
    shares = along / np.maximum(along[(firsts + counts - 1)[rows]], 1e-300)
    if spot is not None and counts[row := int(roads.id.searchsorted(spot.roads.id[0]))]:
        first, end, fraction = firsts[row], firsts[row] + counts[row], spot.fractions[0]
        # The start is given twice, since the costs jump there.
        at = first + 1 + shares[first + 1 : end - 1].searchsorted(fraction)
        points, counts = np.insert(points, [at, at], origin, axis=0), counts + 2 * (roads.id == roads.id[row])
        rows, shares = np.insert(rows, [at, at], row), np.insert(shares, [at, at], fraction)
    else:
        spot = None
    with np.errstate(invalid="ignore"):  # none of a closed direction, which fmin makes infinite
        whole = np.column_stack([roads.forward, roads.backward])[rows]
        costs = entries[rows] + np.column_stack([shares, 1 - shares]) * whole
        if spot is not None:
            costs[at + 1 : end + 2, 0] = (shares[at + 1 : end + 2] - fraction) * roads.forward[row]
            costs[first : at + 1, 1] = (fraction - shares[first : at + 1]) * roads.backward[row]

    def others(west: float, south: float, east: float, north: float) -> Lines:
        near = edges_in_box(reader.cache, reader.source, west, south, east, north)
        return reader.roads.existing(np.setdiff1d(near, roads.id)).lines

    return Streets(Lines(counts, points), np.fmin(costs, np.inf), others, origin)
