"""Costs between places, without their ways: of pairs, in tables, and of what is near."""

import math

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Bools, Floats, Ids, Ints, ranges
from hwstore.engine.read.lander import Places, are_vertices, as_spots, has_points
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import Given
from hwstore.errors import InputError
from hwstore.hierarchy.search.layout import UNREACHABLE
from hwstore.hierarchy.ticks import limit_in_ticks
from hwstore.results import Key, Place, Point, Position, Table
from hwstore.roadmap import reached
from hwstore.roadmap.layout import EITHER, ON_EDGE, SPOT
from hwstore.roadmap.scraps import END, START
from hwstore.roadmap.seeds import direct_ways

# Each takes a route of its own, so more would hold a caller for long.
MOST_CELLS_ROUTED = 100_000
_PAIRS_PER_TURN = 65_536


def _costs(reader: Reader, ticks: Ints) -> Floats:
    return np.where(ticks == UNREACHABLE, math.inf, ticks / reader.graph_row.ticks_per_cost)


def _lower_to_direct(
    reader: Reader, starts: Places, ends: Places, layers: list[Floats], are_pairs: bool = False
) -> None:
    """Where the street that two places share is their cheapest way."""
    if starts.dtype != SPOT or ends.dtype != SPOT:
        return
    rows, columns = ((side["kind"] == ON_EDGE).nonzero()[0] for side in (starts, ends))
    if are_pairs:
        rows = columns = rows[starts["node"][rows] == ends["node"][rows]]
    else:
        columns = columns[ends["node"][columns].argsort()]
        first, last = (
            ends["node"][columns].searchsorted(starts["node"][rows], side) for side in ("left", "right")
        )
        rows, columns = rows.repeat(last - first), columns[ranges(first, last - first)]
    for at in range(0, len(rows), _PAIRS_PER_TURN):
        row, column = rows[at : at + _PAIRS_PER_TURN], columns[at : at + _PAIRS_PER_TURN]
        ticks, metres = reader.resident.call(direct_ways, starts.take(row), ends.take(column))
        costs = _costs(reader, ticks)
        wins = (costs <= layers[0][row if are_pairs else (row, column)]) & (costs < np.inf)
        for layer, values in zip(layers, (costs, metres), strict=False):
            layer[row[wins] if are_pairs else (row[wins], column[wins])] = values[wins]


def _paired(reader: Reader, starts: Places, ends: Places) -> Floats:
    costs = _costs(
        reader, reader.router.distances(reader.lander.seeds(starts, True), reader.lander.seeds(ends, False))
    )
    _lower_to_direct(reader, starts, ends, [costs], are_pairs=True)
    return costs


def pairs(
    reader: Reader, sources: Given, targets: Given, what: tuple[str | None, ...] = ("sources", "targets")
) -> Floats:
    if len(sources) != len(targets):
        raise InputError(
            f"distances() takes pairs, but got {len(sources)} sources and {len(targets)} targets. "
            "For every source with every target, use matrix()."
        )
    land = reader.lander.land
    starts, ends = land(sources, what[0]), land(targets, what[1])
    costs = _paired(reader, starts, ends)
    if SPOT in (starts.dtype, ends.dtype) and (failed := (costs == np.inf).nonzero()[0].tolist()):
        sides = ((sources, START), (targets, END))
        costs[failed] = _paired(
            reader, *(land([side[pair] for pair in failed], use=use) for side, use in sides)
        )
    return costs


def distance(reader: Reader, source: Place, target: Place) -> float:
    found = reader.plain_distance(source, target)
    return float(pairs(reader, [source], [target], (None, None))[0]) if found is None else found


def _has_heading(places: Places) -> Bools:
    return (
        (places["kind"] == ON_EDGE) & (places["ways"] != EITHER)
        if places.dtype == SPOT
        else np.zeros(len(places), bool)
    )


def _cells(
    reader: Reader, starts: Places, ends: Places, with_metres: bool, enough: int | None = None
) -> list[Floats]:
    """The costs, and perhaps the metres."""
    seeds, graph_row = (reader.lander.seeds(starts, True), reader.lander.seeds(ends, False)), reader.graph_row
    layers = [*reader.router.table(*seeds)] if with_metres else [reader.router.matrix(*seeds, enough)]
    _lower_to_direct(reader, starts, ends, layers)
    cells = []
    # Only a route shows whether a heading forces a U-turn.
    if graph_row.u_turn_cost and any(map(np.any, headings := (_has_heading(starts), _has_heading(ends)))):
        cells += np.argwhere(np.logical_or.outer(*headings) & (layers[0] < np.inf)).tolist()
    # The hierarchy of a graph that was stored without metres has none until a rebuild. Its roads do.
    if with_metres and projection.is_known_projection(graph_row.projected_crs):
        is_unknown = np.isnan(layers[1])
        cells += np.argwhere(is_unknown).tolist() if np.count_nonzero(is_unknown) <= MOST_CELLS_ROUTED else []
    if cells:
        starts, ends = as_spots(starts), as_spots(ends)
    for row, column in cells:
        path = reader.connector.between(starts[row], ends[column])
        for layer, value in zip(
            layers, (path.cost, path.metres) if path else (math.inf, math.inf), strict=False
        ):
            layer[row, column] = value
    return layers


def grid(
    reader: Reader,
    sources: Given,
    targets: Given,
    with_metres: bool,
    what: tuple[str | None, ...] = ("sources", "targets"),
) -> tuple[list[Floats], Places, Places]:
    """Each cell is what `distance` gives, so one without a route is tried again off the scraps."""
    starts = reader.lander.land(sources, what[0])
    ends = starts.copy() if targets is sources else reader.lander.land(targets, what[1])
    layers = _cells(reader, starts, ends, with_metres)
    if SPOT not in (starts.dtype, ends.dtype) or not (is_failed := layers[0] == np.inf).any():
        return layers, starts, ends
    rows, new_starts = reader.lander.off_scraps(sources, starts, is_failed.any(axis=1), START)
    columns, new_ends = reader.lander.off_scraps(targets, ends, is_failed.any(axis=0), END)
    for places, indices, moved in ((starts, rows, new_starts), (ends, columns, new_ends)):
        if len(indices):
            places[indices] = moved
    for cells, *sides in (
        ((rows, slice(None)), new_starts, ends),
        ((slice(None), columns), starts, new_ends),
    ):
        if all(map(len, sides)):
            for layer, again in zip(layers, _cells(reader, sides[0], sides[1], with_metres), strict=True):
                layer[cells] = np.where(is_failed[cells], again, layer[cells])
    return layers, starts, ends


def matrix(reader: Reader, sources: Given, targets: Given) -> Floats:
    return grid(reader, sources, targets, False)[0][0]


def table(reader: Reader, sources: Given, targets: Given) -> Table:
    (costs, metres), *landed = grid(reader, sources, targets, True)
    return Table(costs, metres, *map(reader.lander.as_landed, landed))


def closest(
    reader: Reader, place: Place, candidates: Given, count: int, is_inbound: bool
) -> list[tuple[int, float]]:
    """Where the cheapest stand among the candidates, and their costs. Ties keep their order."""
    order = -1 if is_inbound else 1
    (sources, targets), what = ([place], candidates)[::order], (None, "candidates")[::order]
    if isinstance(place, Point) or has_points(candidates):  # only a whole row shows which need to move
        costs = grid(reader, sources, targets, False, what)[0][0].ravel()
    else:
        sides = reader.lander.land(sources, what[0]), reader.lander.land(targets, what[1])
        costs = _cells(reader, *sides, False, count)[0].ravel()
    dearest = np.partition(costs, count - 1)[count - 1] if 0 < count < len(costs) else np.inf
    found = ((costs <= dearest) & (costs < np.inf)).nonzero()[0]
    found = found[costs[found].argsort(kind="stable")[: min(count, len(found))]]
    return list(zip(found.tolist(), costs[found].tolist(), strict=True))


def closest_listed(
    reader: Reader, place: Place, candidates: Given, count: int, is_inbound: bool
) -> list[tuple[Place, float]]:
    """Each candidate counts once. A vertex is answered by its key, and another place as it was given."""
    if are_vertices(candidates):
        ids = reader.lander.vertices(candidates)
        ids = ids[np.sort(np.unique(ids, return_index=True)[1])]
        found = closest(reader, place, ids, count, is_inbound)
        keys = reader.names.keys([int(ids[index]) for index, _ in found])
        return [(key, cost) for key, (_, cost) in zip(keys, found, strict=True)]
    vertices = [each for each in candidates if not isinstance(each, Point | Position)]
    keys_in_turn = iter(reader.names.keys(reader.lander.vertices(vertices).tolist()))
    spelled = (each if isinstance(each, Point | Position) else next(keys_in_turn) for each in candidates)
    places = list(dict.fromkeys(spelled))
    return [(places[index], cost) for index, cost in closest(reader, place, places, count, is_inbound)]


def centre(reader: Reader, place: Place, is_inbound: bool) -> Places:
    """The one spot that a flood begins at."""
    places = reader.lander.land([place], use=END if is_inbound else START)
    if places.dtype != SPOT:
        reader.router.require(places)
    return as_spots(places)


def within(reader: Reader, place: Place, limit: float, is_inbound: bool) -> dict[Key, float]:
    return around(reader, centre(reader, place, is_inbound), limit, is_inbound)


def around(reader: Reader, spots: Places, limit: float, is_inbound: bool) -> dict[Key, float]:
    def swept() -> tuple[Ids, Ints, Bools] | None:
        """A sweep is far quicker, but it follows the stored costs, and its nodes must be vertices."""
        if is_inbound or reader.graph_row.has_splits or len(reader.resident.weighting.avoided):
            return None
        ticks = limit_in_ticks(limit, reader.graph_row.ticks_per_cost)
        return reader.router.within(reader.lander.seeds(spots, True), ticks)

    found = reader.connector.flooded(spots[0], limit, is_inbound, reached.vertices, if_long=swept)
    vertices, ticks = reached.with_ties_sorted(*found), found[1]
    costs = ticks / reader.graph_row.ticks_per_cost
    return dict(zip(reader.names.keys(vertices.tolist()), costs.tolist(), strict=True))
