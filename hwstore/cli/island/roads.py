"""The island's road network, with travel times in seconds. A seed always gives the same one."""

import cmath
import itertools
import math
import random
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hwstore.base.attributes import ATTRIBUTES, Attributes, tag_list
from hwstore.base.digraph import Digraph
from hwstore.base.network import Turn
from hwstore.cli.island import land
from hwstore.cli.island.names import is_avenue, street_name
from hwstore.cli.island.sites import BLOCK, COAST_SPEED, HIGHWAY_SPEED, MAIN_SPEED, Sites
from hwstore.formats import Edges, Network, Shapes, Vertices

# Open sea in the Atlantic, so that on a map the island hides no real place.
_LON, _LAT = -20.0, 45.0
_KM_PER_DEGREE = 111.195
_STREET_SPEED, _LANE_SPEED, _AVENUE_SPEED = 30, 36, 50
# The class and the ref of the roads of each speed.
_CLASSES = {
    HIGHWAY_SPEED: ("motorway", "M1"),
    MAIN_SPEED: ("primary", None),
    COAST_SPEED: ("secondary", "B1"),
    _AVENUE_SPEED: ("tertiary", None),
    _LANE_SPEED: ("unclassified", None),
    _STREET_SPEED: ("residential", None),
}
_COAST_BRIDGE_TONNES = 7.5
_U_TURN_SECONDS = 20.0
_TOWN_WITH_A_BAN = "Millford"
# Where along a lane its shape has a point.
_SHARES = [k / 6 for k in range(1, 6)]


class Road(NamedTuple):
    source: int
    target: int
    speed: int
    line: list[complex]
    one_way: bool = False


def island(seed: int = 7) -> Network:
    pick = random.Random(seed)
    sites = Sites(pick)
    points = sites.points
    roads = [Road(a, b, speed, [points[a], points[b]]) for (a, b), speed in sites.roads.items()]
    on_highway = {site for road in roads if road.speed == HIGHWAY_SPEED for site in road[:2]}
    for a, b in _neighbours(sites):
        crosses_water = any(land.is_in_river(points[a] + (points[b] - points[a]) * k / 6) for k in range(6))
        has_no_exit = any(site in on_highway and site % 6 for site in (a, b))
        if not ((a, b) in sites.roads or crosses_water or has_no_exit):
            roads += _minor_road(sites, a, b, pick)
    roads = _connected(roads, len(points))
    network = _network(roads, points)
    described = zip(*(_attributes(road, sites) for road in roads), strict=True)
    network.edges.attributes = {
        name: list(column) for name, column in zip(ATTRIBUTES, described, strict=True) if any(column)
    }
    network.turns, network.u_turn_cost = [_no_left_turn(roads, network.edges, sites)], _U_TURN_SECONDS
    return network


def _attributes(road: Road, sites: Sites) -> Attributes:
    start, end = road.line[0], road.line[-1]
    is_bridge = any(land.is_in_river(start + (end - start) * share) for share in _SHARES)
    kind, ref = _CLASSES[road.speed]
    return Attributes(
        street_name(sites, *road[:2]),
        ref,
        tag_list([kind, *["bridge"] * is_bridge]),
        max_weight=_COAST_BRIDGE_TONNES if is_bridge and road.speed == COAST_SPEED else None,
    )


def _no_left_turn(roads: list[Road], edges: Edges, sites: Sites) -> Turn:
    """At the crossroads in the middle of a town, from the first road that has one."""
    centre = next(site for site, town in enumerate(land.TOWNS) if town.name == _TOWN_WITH_A_BAN)
    arms = {
        int(edges.id[row]): sites.points[road.source + road.target - centre] - sites.points[centre]
        for row, road in enumerate(roads)
        if centre in road[:2] and not road.one_way
    }
    first = min(arms)
    left = max(arms, key=lambda edge: math.sin(cmath.phase(arms[edge] / -arms[first])))
    return Turn((first, left), math.inf, centre + 1)


def _neighbours(sites: Sites) -> Iterator[tuple[int, int]]:
    """Pairs with no site nearer to both than they are to each other. Their roads never cross."""
    points = sites.points
    for a, here in enumerate(points):
        near = sites.near(here, 2.5 * BLOCK if a in sites.corners else 0.9)
        near.sort(key=lambda site: abs(points[site] - here))
        for rank, b in enumerate(near):
            length = abs(points[b] - here)
            if a < b and all(abs(points[other] - points[b]) >= length for other in near[1:rank]):
                yield a, b


def _minor_road(sites: Sites, a: int, b: int, pick: random.Random) -> list[Road]:
    """A street, an avenue or a winding lane, or else nothing."""
    start, end = sites.points[a], sites.points[b]
    first, second = sites.corners.get(a), sites.corners.get(b)
    if not (first and second and first.town == second.town):
        if abs(end - start) < 2 * BLOCK:
            return [Road(a, b, _STREET_SPEED, [start, end])]
        bow, wiggle = pick.gauss(0, 0.07), pick.gauss(0, 0.035)
        bends = (complex(t, bow * math.sin(math.pi * t) + wiggle * math.sin(math.tau * t)) for t in _SHARES)
        return [Road(a, b, _LANE_SPEED, [start, *(start + (end - start) * bend for bend in bends), end])]
    line = first.row if first.row == second.row else first.column if first.column == second.column else None
    if line is not None and is_avenue(line):
        return [Road(a, b, _AVENUE_SPEED, [start, end])]
    depth = land.depth_in(first.town, start)
    if line is not None and depth > 0.7:
        # In the centre, streets are one-way, in alternate directions.
        a, b = (a, b) if line % 2 else (b, a)
        return [Road(a, b, _STREET_SPEED, [sites.points[a], sites.points[b]], one_way=True)]
    # Suburbs have longer blocks and dead ends.
    return [] if pick.random() < 0.32 * (1 - depth) else [Road(a, b, _STREET_SPEED, [start, end])]


def _connected(roads: list[Road], site_count: int) -> list[Road]:
    """The roads among the sites that can both reach the first town and be reached from it."""
    arcs = [road[:2] for road in roads] + [road[1::-1] for road in roads if not road.one_way]
    component = Digraph(site_count, *np.array(arcs).T).strong_components(np.ones(site_count, bool))
    return [road for road in roads if component[road.source] == component[road.target] == component[0]]


def _degrees(points: list[complex]) -> np.ndarray:
    scaled = np.array(points) / _KM_PER_DEGREE
    return np.column_stack([_LON + scaled.real / math.cos(math.radians(_LAT)), _LAT + scaled.imag]).round(6)


def _network(roads: list[Road], points: list[complex]) -> Network:
    sites, ends = np.unique([road[:2] for road in roads], return_inverse=True)
    source, target = ends.reshape(-1, 2).T.astype(np.int64) + 1
    hours = [sum(abs(b - a) for a, b in itertools.pairwise(road.line)) / road.speed for road in roads]
    metres = (1000 * np.array(hours) * [road.speed for road in roads]).round(1)
    cost = (3600 * np.array(hours)).round(1)
    reverse_cost = np.where([road.one_way for road in roads], -1.0, cost)
    offsets = np.cumsum([0, *(len(road.line) for road in roads)])
    shapes = Shapes(offsets, _degrees([point for road in roads for point in road.line]))
    x, y = _degrees(points)[sites].T
    names = [land.TOWNS[site].name if site < len(land.TOWNS) else None for site in sites.tolist()]
    return Network(
        Edges(np.arange(1, len(roads) + 1), source, target, cost, reverse_cost, shapes=shapes, metres=metres),
        Vertices(np.arange(1, len(sites) + 1), x, y, names),
        unit="seconds",
    )
