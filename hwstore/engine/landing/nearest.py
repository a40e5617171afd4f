"""The nearest spots on open edges, among the tiles and edges that are loaded. It notes what else it needs."""

import heapq
import math

import numpy as np

from hwstore.base.arrays import Floats, Ids, Int32s, Ints, Records
from hwstore.base.ground import METRES_PER_DEGREE
from hwstore.base.kernel import kernel, step
from hwstore.base.tiles import BITS, EDGE_OF_GRID
from hwstore.engine.read.roads import ABSENT, LOADED
from hwstore.hierarchy.slots import slot_of

INCOMPLETE = -1
# `forward` and `backward` say which directions are open and pass the filter of bearings.
SPOT = np.dtype(
    [
        ("edge", np.int64),
        *((name, np.float64) for name in ("fraction", "x", "y", "metres")),
        ("segment", np.int32),
        ("forward", np.bool_),
        ("backward", np.bool_),
    ],
    align=True,
)
_MASK = (1 << BITS) - 1
# Keeps rounding from ruling out a box whose edge ties with the best.
_SLACK = 1 + 1e-9
# From farther than this, a bound in the plane is so loose that all roads would look about equally near.
_FAR_DEGREES = 0.1
# A call begins no further point once it has looked at this many tiles and entries, so that others get a turn.
_MOST_LOOKS = 200_000


@step
def _eastward(geographic: bool, start: float, end: float) -> float:
    """The shorter way round."""
    if geographic and abs(end - start) > 180:
        return end - start - math.copysign(360.0, end - start)
    return end - start


@step
def _metres(geographic: bool, x1: float, y1: float, x2: float, y2: float) -> float:
    if not geographic:
        return math.hypot(x2 - x1, y2 - y1)
    across = (
        math.cos(math.radians(y1)) * math.cos(math.radians(y2)) * math.sin(math.radians(x2 - x1) / 2) ** 2
    )
    half_chord = math.sqrt(math.sin(math.radians(y2 - y1) / 2) ** 2 + across)
    return 2 * METRES_PER_DEGREE * math.degrees(math.asin(min(1.0, half_chord)))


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
def _heads_for(bearing: float, wanted: float, tolerance: float) -> bool:
    return abs((bearing - wanted + 180) % 360 - 180) <= tolerance


@step
def _foot(geographic: bool, points: Floats, road: np.void, asked: Floats, spot: np.void) -> bool:
    """Set `spot` to an edge's nearest in the plane at the asked point, with a fraction of its segment."""
    x, y, wanted, tolerance = asked[0], asked[1], asked[3], asked[4]
    squeeze, least = math.cos(math.radians(y)) if geographic else 1.0, math.inf
    for segment in range(road["point_count"] - 1):
        at = road["first_point"] + segment
        east, north = (
            _eastward(geographic, points[at, 0], points[at + 1, 0]),
            points[at + 1, 1] - points[at, 1],
        )
        run = east * squeeze
        square = run**2 + north**2
        forward, backward = road["forward"] < math.inf, road["backward"] < math.inf
        if tolerance < 180:
            bearing = math.degrees(math.atan2(run, north))
            forward &= square > 0 and _heads_for(bearing, wanted, tolerance)
            backward &= square > 0 and _heads_for(bearing + 180, wanted, tolerance)
        # From the segment's middle, so that both of its ends lie on the same side of the world.
        across = (_eastward(geographic, points[at, 0] + east / 2, x) + east / 2) * squeeze
        up = y - points[at, 1]
        share = min(max((across * run + up * north) / square, 0.0), 1.0) if square > 0 else 0.0
        if abs(east) < 90 and abs(across) < 90 * squeeze:  # exactly, so that a point on a vertex lands on it
            share = 0.0 if (x, y) == (points[at, 0], points[at, 1]) else share
            share = 1.0 if (x, y) == (points[at + 1, 0], points[at + 1, 1]) else share
        off = (across - share * run) ** 2 + (up - share * north) ** 2
        if (forward or backward) and off < least:
            least, spot["segment"], spot["fraction"] = off, segment, share
            spot["forward"], spot["backward"] = forward, backward
            spot["x"] = (
                _eastward(geographic, 0.0, points[at, 0] + share * east) if share < 1 else points[at + 1, 0]
            )
            spot["y"] = points[at, 1] + share * north if share < 1 else points[at + 1, 1]
    if least < math.inf:
        spot["metres"] = _metres(geographic, x, y, spot["x"], spot["y"])
    return least < math.inf


@step
def _spread_fraction(geographic: bool, points: Floats, road: np.void, spot: np.void) -> None:
    """From a share of the segment to a share of the line."""
    before, total = 0.0, 0.0
    for segment in range(road["point_count"] - 1):
        at = road["first_point"] + segment
        length = _metres(geographic, points[at, 0], points[at, 1], points[at + 1, 0], points[at + 1, 1])
        if segment == spot["segment"]:
            before = total + spot["fraction"] * length
        total += length
    spot["fraction"] = before / total if total > 0 else 0.0


@step
def _rank(spots: Records, count: int) -> int:
    """Sort the last of `spots`, which is spare, into the first `count`. Returns the new count."""
    spare = len(spots) - 1
    metres, edge, place = spots[spare]["metres"], spots[spare]["edge"], count
    while place > 0 and (spots[place - 1]["metres"], spots[place - 1]["edge"]) >= (metres, edge):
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


@kernel
def _tiles_near(
    geographic: bool, size: float, keys: Ints, x: float, y: float, radius: float
) -> tuple[float, list[tuple[float, int]]]:
    """The most by which longitude is squeezed within a radius, and the tiles there, each after its gap."""
    squeeze, height, width = 1.0, radius * _SLACK, radius * _SLACK
    if geographic:
        height /= METRES_PER_DEGREE
        squeeze = math.cos(math.radians(min(abs(y) + height, 90.0)))
        width = height / squeeze if abs(x) + height / squeeze < 180 else math.inf
    found, at = [(0.0, 0) for _ in range(0)], 0
    while at < len(keys):
        level = keys[at] >> 2 * BITS
        side, base = size * 4.0**level, level << 2 * BITS
        west, east, north = _cell(x - width, side, 1), _cell(x + width, side, 0), _cell(y + height, side, 0)
        at = np.searchsorted(keys, base | _cell(y - height, side, 1) << BITS | west)
        while at < len(keys) and keys[at] <= base | north << BITS | east:
            row, column = keys[at] >> BITS & _MASK, keys[at] & _MASK
            if not west <= column <= east:
                at = np.searchsorted(keys, base | (row + (column > east)) << BITS | west)
                continue
            (left, right), (bottom, top) = _span(column, side), _span(row, side)
            found.append((_gap(geographic, squeeze, x, y, left, bottom, right, top), at))
            at += 1
        at = np.searchsorted(keys, base | _MASK << BITS | _MASK)
    return squeeze, found


@kernel
def _nearest_of(missed: list[tuple[float, int]], bound: float, most: int, wanted: list[int]) -> bool:
    """Move to `wanted` the nearest few of what is missing within a bound. Returns whether there is any."""
    before = len(wanted)
    heapq.heapify(missed)
    while missed and missed[0][0] <= bound and len(wanted) < before + most:
        wanted.append(heapq.heappop(missed)[1])
    return len(wanted) > before


@kernel
def search(
    geographic: bool, tile_size: float, keys: Ints, spans: Ints, edges: Ids, boxes: Floats,
    table: Int32s, ids: Ids, roads: Records, points: Floats,
    unlisted: Ids, asked: Floats, most_missed: int, counts: Ints, spots: Records,
) -> tuple[Ints, Ids, bool]:  # fmt: skip
    """Fill the rows of `spots`, but for their last entries, whose counts are INCOMPLETE.

    The first two lines of arguments are LoadedTiles' and LoadedRoads'.
    A row of `asked` is x, y, the most metres, a bearing and its tolerance. Returns tiles and edges to load,
    and whether every row is filled.
    """
    wanted_tiles, wanted_edges = [0 for _ in range(0)], [0 for _ in range(0)]
    missed_tiles, missed_edges = [(0.0, 0) for _ in range(0)], [(0.0, 0) for _ in range(0)]
    looks = 0
    for point in range(len(asked)):
        if looks > _MOST_LOOKS:
            break
        x, y, limit, best = asked[point, 0], asked[point, 1], asked[point, 2], spots[point]
        radius, most = min(limit, tile_size / 16 * (METRES_PER_DEGREE if geographic else 1.0)), len(best) - 1
        while counts[point] == INCOMPLETE:
            count, bound = 0, radius
            missed_tiles.clear()
            missed_edges.clear()
            squeeze, near = _tiles_near(geographic, tile_size, keys, x, y, radius)
            near.append((0.0, -1))  # stands for the unlisted edges
            looks, is_everywhere = looks + len(near), len(near) > len(keys)
            heapq.heapify(near)
            while near and near[0][0] <= bound:
                tile_gap, tile = heapq.heappop(near)
                first, last = (spans[tile, 0], spans[tile, 1]) if tile >= 0 else (0, len(unlisted))
                looks += last - first
                if first < 0:
                    missed_tiles.append((tile_gap, tile))
                for at in range(first, last):
                    gap = 0.0
                    if tile >= 0:
                        gap = _gap(
                            geographic, squeeze, x, y, boxes[at, 0], boxes[at, 1], boxes[at, 2], boxes[at, 3]
                        )
                    if gap > bound:
                        continue
                    edge = best[most]["edge"] = edges[at] if tile >= 0 else unlisted[at]
                    slot = slot_of(table, ids, edge)
                    if slot < 0 or roads[slot].state != LOADED:
                        if slot < 0 or roads[slot].state != ABSENT:
                            missed_edges.append((gap, edge))
                    elif (
                        _foot(geographic, points, roads[slot], asked[point], best[most])
                        and best[most]["metres"] <= bound
                    ):
                        count = _rank(best, count)
                        bound = best[most - 1]["metres"] if count == most else bound
            if (missed_tiles or missed_edges) and (
                _nearest_of(missed_tiles, bound, most_missed, wanted_tiles)
                | _nearest_of(missed_edges, bound, most_missed + most, wanted_edges)
            ):
                break
            if count == most or radius >= limit:
                counts[point] = count
                for spot in best[:count]:
                    _spread_fraction(geographic, points, roads[slot_of(table, ids, spot["edge"])], spot)
            radius = limit if is_everywhere else min(4 * radius, limit)
    return np.array(wanted_tiles), np.array(wanted_edges), counts.min() > INCOMPLETE
