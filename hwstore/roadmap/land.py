"""From coordinates to spots on open edges, and back. docs/storage.md states the rules."""

import heapq
import math

import numpy as np

from hwstore.base.arrays import Floats, Ids, Ints, Records
from hwstore.base.ground import METRES_PER_DEGREE
from hwstore.base.kernel import int64, kernel, loop, routine, stage, step, unchecked
from hwstore.base.network import FERRY
from hwstore.base.tiles import BITS, EDGE_OF_GRID
from hwstore.hierarchy.slots import slot_of
from hwstore.roadmap.layout import (
    ABSENT,
    AGAINST,
    ALONG,
    APPETITE,
    ARMS,
    AT_VERTEX,
    EDGES,
    EITHER,
    INDEX,
    KNOWS_INDEX,
    LOADED,
    NONE,
    OFF_STREET,
    ON_EDGE,
    PAUSE,
    POINT,
    POSITION,
    SPOT,
    TILE,
    TUNNEL,
    UNLOADED,
    RoadMap,
)
from hwstore.roadmap.lines import (
    between,
    eastward,
    metres_between,
    point,
    point_count,
    segment_at,
    segment_metres,
)
from hwstore.roadmap.turning import Weighting, arc_cost, edge_slot, has_arms, miss

# The columns of what is asked. With _ANY_ROAD, a tunnel or a ferry is as good as a street.
_X, _Y, MOST_METRES, _BEARING, _TOLERANCE, _ANY_ROAD = range(6)
# Nobody gets out in a tunnel or on the water, and few do on a motorway or a bridge.
_TUNNEL_METRES, _FERRY_METRES, _OFF_STREET_METRES, _OFF_STREET_FACTOR = 50_000.0, 2000.0, 20.0, 1.5
_MASK = (1 << BITS) - 1
# Keeps rounding from ruling out a box whose edge ties with the best.
_SLACK = 1 + 1e-9
# From farther than this, a bound in the plane is so loose that all roads would look about equally near.
_FAR_DEGREES = 0.1
# A call begins no further point once it has looked at this many tiles and entries, so that others get a turn.
_MOST_LOOKS = 200_000


@step
def _gap(
    geographic: bool, squeeze: float, x: float, y: float, west: float, south: float, east: float, north: float
) -> float:
    """No more than the distance to anything in a box, if `squeeze` holds all the way there."""
    across, up = max(west - x, x - east, 0.0), max(south - y, y - north, 0.0)
    if geographic and across > 0:
        across = max(0.0, min(across, 360 - across - (east - west)))
    gap = math.sqrt((across * squeeze) ** 2 + up**2)
    if geographic and across > _FAR_DEGREES:
        narrowest = math.cos(math.radians(min(max(abs(south), abs(north)), 90.0)))
        sideways = math.cos(math.radians(y)) * narrowest * math.sin(math.radians(across) / 2) ** 2
        half_chord = math.sqrt(math.sin(math.radians(up) / 2) ** 2 + sideways)
        gap = max(gap, 2 * math.degrees(math.asin(min(1.0, half_chord))))
    return gap * (METRES_PER_DEGREE if geographic else 1.0) / _SLACK


@step
def _ways(run: float, north: float, bearing: float, tolerance: float) -> int:
    """The directions of a segment that head for a bearing."""
    if tolerance >= 180 or run == north == 0:
        return EITHER if tolerance >= 180 else 0
    off = abs((math.degrees(math.atan2(run, north)) - bearing + 180) % 360 - 180)
    return ALONG * (off <= tolerance) | AGAINST * (180 - off <= tolerance)


@step
def _foot(roads: RoadMap, weighting: Weighting, slot: int, asked: Floats, spot: np.void) -> bool:
    """Set `spot` to an edge's nearest in the plane at the asked point, with a fraction of its segment."""
    x, y, edge, least = asked[_X], asked[_Y], roads.edges[slot], math.inf
    is_open = ALONG * (arc_cost(roads, weighting, 2 * slot) < math.inf)
    is_open |= AGAINST * (arc_cost(roads, weighting, 2 * slot + 1) < math.inf)
    squeeze = math.cos(math.radians(y)) if roads.geographic else 1.0
    for segment in range(point_count(edge) - 1 if is_open else 0):
        one, other = point(roads, edge, segment), point(roads, edge, segment + 1)
        # From its western end, so that a line and its reverse tie to the last bit.
        is_turned = other < one
        (x1, y1), (x2, y2) = (other, one) if is_turned else (one, other)
        east, north = eastward(roads.geographic, x1, x2), y2 - y1
        run = east * squeeze
        square = run**2 + north**2
        # From the segment's middle, so that both of its ends lie on the same side of the world.
        across, up = (eastward(roads.geographic, x1 + east / 2, x) + east / 2) * squeeze, y - y1
        share = min(max((across * run + up * north) / square, 0.0), 1.0) if square > 0 else 0.0
        if abs(east) < 90 and abs(across) < 90 * squeeze:  # exactly, so that a point on a vertex lands on it
            share = 1.0 if (x, y) == (x2, y2) else 0.0 if (x, y) == (x1, y1) else share
        off = (across - share * run) ** 2 + (up - share * north) ** 2
        if off < least:
            ways = _ways(run, north, asked[_BEARING] + 180 * is_turned, asked[_TOLERANCE])
            if ways & is_open:
                least, spot["segment"], spot["ways"] = off, segment, ways
                spot["fraction"], (spot["x"], spot["y"]) = (
                    1 - share if is_turned else share,
                    between(roads.geographic, x1, y1, x2, y2, share),
                )
    if least == math.inf:
        return False
    metres = rank = metres_between(roads.geographic, x, y, spot["x"], spot["y"])
    if edge["flags"] & (TUNNEL | FERRY) and not asked[_ANY_ROAD]:
        rank += _TUNNEL_METRES if edge["flags"] & TUNNEL else _FERRY_METRES
    elif edge["flags"] & OFF_STREET and not asked[_ANY_ROAD] and asked[_TOLERANCE] >= 180:
        rank = _OFF_STREET_FACTOR * metres + _OFF_STREET_METRES
    spot["edge"], spot["metres"], spot["rank"] = roads.edge_ids[slot], metres, rank
    return metres <= asked[MOST_METRES]


@step
def _classify(edge: np.void, roads: RoadMap, spot: np.void) -> None:
    """At an end of its edge a spot is that vertex."""
    is_inside = 0 < spot["fraction"] < 1
    spot["kind"] = ON_EDGE if is_inside else AT_VERTEX
    ends = roads.node_ids[edge["ends"][0]], roads.node_ids[edge["ends"][1]]
    spot["node"] = min(ends) if is_inside else ends[1 if spot["fraction"] else 0]


@step
def _finish(roads: RoadMap, spot: np.void) -> None:
    """From a share of the segment to a share of the line."""
    edge, before, total = roads.edges[edge_slot(roads, spot["edge"])], 0.0, 0.0
    for segment in range(point_count(edge) - 1):
        length = segment_metres(roads, edge, segment)
        if segment == spot["segment"]:
            before = total + spot["fraction"] * length
        total += length
    spot["fraction"] = before / total if total > 0 else 0.0
    spot["given"], spot["takes_twin"], spot["is_cut_off"], spot["goes_on"] = POINT, True, False, False
    _classify(edge, roads, spot)


@step
def _sort_in(spots: Records, count: int) -> int:
    """Sort the last of `spots`, which is spare, into the first `count`. Returns the new count."""
    spare = len(spots) - 1
    rank, edge, place = spots[spare]["rank"], spots[spare]["edge"], count
    while place > 0 and (spots[place - 1]["rank"], spots[place - 1]["edge"]) >= (rank, edge):
        place -= 1
    if place == spare or (place < count and spots[place]["edge"] == edge):
        return count
    for index in range(min(count, spare - 1), place, -1):
        spots[index] = spots[index - 1]
    spots[place] = spots[spare]
    return min(count + 1, spare)


@step
def _cell(coordinate: float, side: float, back: int) -> int:
    return int(min(max(np.floor(coordinate / side) - back, -EDGE_OF_GRID), EDGE_OF_GRID)) + EDGE_OF_GRID


@step
def _span(cell: int, side: float) -> tuple[float, float]:
    """What the edges of a row or column of tiles may cover."""
    start = (cell - EDGE_OF_GRID) * side
    return start if cell > 0 else -math.inf, start + 2 * side if cell < 2 * EDGE_OF_GRID else math.inf


@step
def _first_from(keys: Ints, low: int, key: int) -> int:
    """np.searchsorted, which is slow in a kernel, among the keys from `low` on."""
    high = len(keys)
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if keys[middle] < key else (low, middle)
    return low


@routine
def _tiles_near(
    geographic: bool, size: float, keys: Ints, x: float, y: float, radius: float
) -> tuple[float, list[tuple[float, int]]]:
    """The most by which longitude is squeezed within a radius, and the tiles there, each after its gap."""
    squeeze = (
        math.cos(math.radians(min(abs(y) + radius * _SLACK / METRES_PER_DEGREE, 90.0))) if geographic else 1.0
    )
    window = _window(geographic, squeeze, x, y, radius)
    found, at = [(0.0, 0) for _ in range(0)], 0
    while at < len(keys):
        level = keys[at] >> 2 * BITS
        side, base = size * 4.0**level, level << 2 * BITS
        west, east, north = _cell(window[0], side, 1), _cell(window[2], side, 0), _cell(window[3], side, 0)
        at = _first_from(keys, at, base | _cell(window[1], side, 1) << BITS | west)
        while at < len(keys) and keys[at] <= base | north << BITS | east:
            row, column = keys[at] >> BITS & _MASK, keys[at] & _MASK
            if not west <= column <= east:
                at = _first_from(keys, at, base | (row + (column > east)) << BITS | west)
                continue
            (left, right), (bottom, top) = _span(column, side), _span(row, side)
            found.append((_gap(geographic, squeeze, x, y, left, bottom, right, top), at))
            at += 1
        at = _first_from(keys, at, base | _MASK << BITS | _MASK)
    return squeeze, found


@step
def _window(
    geographic: bool, squeeze: float, x: float, y: float, radius: float
) -> tuple[float, float, float, float]:
    """West, south, east and north of all that lies within a radius, if `squeeze` holds all the way."""
    height = radius * _SLACK / (METRES_PER_DEGREE if geographic else 1.0)
    width = height / squeeze if not geographic or abs(x) + height / squeeze < 180 else math.inf
    return x - width, y - height, x + width, y + height


@stage
def _look_through(
    roads: RoadMap,
    weighting: Weighting,
    tile: int,
    asked: Floats,
    squeeze: float,
    bound: float,
    best: Records,
    count: int,
    index: int,
) -> tuple[int, float, int, float]:
    """Try a tile's entries from an index on. Gives the count, the bound, and a missing entry with its gap."""
    x, y, most = asked[_X], asked[_Y], len(best) - 1
    west, south, east, north = _window(roads.geographic, squeeze, x, y, bound)
    for at in range(np.uint64(index), np.uint64(roads.tile_spans[tile, 1])):
        entry = roads.entries[at]
        # One branch, which is nearly always taken.
        if (
            (entry["south"] > north)
            | (entry["north"] < south)
            | (entry["west"] > east)
            | (entry["east"] < west)
        ):
            continue
        gap = _gap(
            roads.geographic, squeeze, x, y, entry["west"], entry["south"], entry["east"], entry["north"]
        )
        if gap > bound:
            continue
        slot = int64(entry["edge"])
        if roads.edges[slot]["state"] == UNLOADED:
            return count, bound, int64(at), gap
        is_usable = roads.edges[slot]["state"] == LOADED and _foot(roads, weighting, slot, asked, best[most])
        if is_usable and best[most]["metres"] <= bound:
            count = _sort_in(best, count)
            bound = min(bound, best[most - 1]["rank"]) if count == most else bound
    return count, bound, NONE, 0.0


@routine
def find(roads: RoadMap, weighting: Weighting, asked: Floats, best: Records) -> tuple[int, int]:
    """Fill `best` but for its last entry. Returns the count of spots or NONE, and of what it looked at."""
    if not roads.tally[KNOWS_INDEX]:
        return miss(roads, INDEX, 0), _MOST_LOOKS
    # Each after its gap: the kind and the key of what is not loaded.
    lacking, looks, tiles = [(0.0, 0, 0) for _ in range(0)], 0, len(roads.tile_keys)
    limit, most = asked[MOST_METRES], len(best) - 1
    radius = min(limit, roads.tile_size / 16 * (METRES_PER_DEGREE if roads.geographic else 1.0))
    while True:
        count, bound = 0, radius
        squeeze, near = _tiles_near(
            roads.geographic, roads.tile_size, roads.tile_keys, asked[_X], asked[_Y], radius
        )
        near.append((0.0, tiles))
        looks, is_everywhere = looks + len(near), len(near) > tiles
        heapq.heapify(near)
        while near and near[0][0] <= bound:
            gap, tile = heapq.heappop(near)
            at = int64(roads.tile_spans[tile, 0])
            looks += roads.tile_spans[tile, 1] - at
            if at == NONE:
                lacking.append((gap, TILE, tile))
            while at != NONE:
                count, bound, at, gap = _look_through(
                    roads, weighting, tile, asked, squeeze, bound, best, count, at
                )
                if at != NONE:
                    lacking.append((gap, EDGES, roads.edge_ids[roads.entries[at]["edge"]]))
                    at += 1
        heapq.heapify(lacking)
        if lacking and lacking[0][0] <= bound:
            for _ in range(roads.tally[APPETITE] + most):
                if lacking and lacking[0][0] <= bound:
                    _, kind, key = heapq.heappop(lacking)
                    miss(roads, kind, key)
            return NONE, looks
        if radius >= limit or (count == most and best[most - 1]["rank"] <= radius):
            for index in range(count):
                _finish(roads, best[index])
            return count, looks
        radius = limit if is_everywhere else min(4 * radius, limit)
        lacking.clear()


@unchecked
@kernel
def land(roads: RoadMap, weighting: Weighting, asked: Floats, counts: Ints, spots: Records) -> None:
    """For each row of `asked` whose count is NONE, fill a column of `spots`, the best first."""
    best, looks = np.empty(len(spots) + 1, SPOT), 0
    for place in range(len(asked)):
        if looks >= _MOST_LOOKS:
            miss(roads, PAUSE, 0)
            break
        if counts[place] == NONE:
            counts[place], looked = find(roads, weighting, asked[place], best)
            looks += looked
            for index in range(counts[place]):
                spots[index, place] = best[index]


@unchecked
@loop
def place_positions(roads: RoadMap, weighting: Weighting, spots: Records) -> int:
    """Give the spots that are POSITIONs their coordinates, or NaN. Returns the first on no edge, or NONE."""
    for index, spot in enumerate(spots):
        slot = edge_slot(roads, spot["edge"]) if spot["given"] == POSITION else NONE
        if slot == NONE:
            continue
        edge = roads.edges[slot]
        if edge["state"] == ABSENT:
            return index
        spot["ways"], x, y = EITHER, math.nan, math.nan
        if point_count(edge):
            segment, share = segment_at(roads, edge, spot["fraction"])
            (x1, y1), (x2, y2) = point(roads, edge, segment), point(roads, edge, segment + 1)
            spot["segment"], (x, y) = segment, between(roads.geographic, x1, y1, x2, y2, share)
        if not abs(spot["x"] - x) + abs(spot["y"] - y) < 1e-8:  # else it is as it was located
            spot["x"], spot["y"], spot["metres"] = x, y, 0.0
        _classify(edge, roads, spot)
    return NONE


@unchecked
@loop
def find_edges(roads: RoadMap, edges: Ids, slots: Ints) -> None:
    """NONE for those that the graph does not have."""
    for index, edge in enumerate(edges):
        slot = edge_slot(roads, edge)
        slots[index] = slot if slot != NONE and roads.edges[slot]["state"] == LOADED else NONE


@unchecked
@loop
def find_vertices(roads: RoadMap, nodes: Ids, slots: Ints) -> None:
    """The vertex of each node, with its arms."""
    for index, node in enumerate(nodes):
        slot = slot_of(roads.node_table, roads.node_ids, node)
        if slot < 0 or not has_arms(roads, slot):
            miss(roads, ARMS, node)
        else:
            slots[index] = roads.nodes[slot]["vertex"]
