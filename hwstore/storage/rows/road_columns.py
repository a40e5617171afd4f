"""From the stored columns of edges and their ends to Roads. Needs no kernel."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, cast

import numpy as np

from hwstore.base import ground
from hwstore.base.arrays import Array, Floats, Ragged, ranges, starts_of
from hwstore.base.attributes import ATTRIBUTES, Attributes
from hwstore.base.directions import open_costs
from hwstore.base.roads import BLOCKED, Lines, Roads
from hwstore.base.ruler import metres_of_lines
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EdgeRecord, VertexRecord

# The id, source, target, kind and whether it is closed. Then the two costs, the metres, x and y of both ends,
# and the two costs that speeds lie over.
INTEGERS, FLOATS = 5, 9


def attributes_of(values: Iterable[Any]) -> Attributes:
    return Attributes(*cast(Any, (tuple(value) if isinstance(value, list) else value for value in values)))


def _cost_shares(lines: Lines, speeds: Ragged, bases: Floats, geographic: bool) -> Lines:
    """engine/write/pricing.py says how an edge's cost is made of its segments' speeds."""
    counts = np.where(speeds.counts == 2 * lines.counts - 2, lines.counts, 0)
    shares, points = np.zeros((counts.sum(), 2)), starts_of(lines.counts)
    for count in np.unique(counts[counts > 0]).tolist():
        rows = (counts == count).nonzero()[0]
        firsts, sizes = ranges(points[rows], counts[rows] - 1), (len(rows), 1, count - 1)
        lengths = ground.lengths(lines.points[firsts], lines.points[firsts + 1], geographic).reshape(sizes)
        known = speeds.values[ranges(starts_of(speeds.counts)[rows], speeds.counts[rows])].reshape(
            len(rows), 2, -1
        )
        with np.errstate(divide="ignore", invalid="ignore"):
            even = lengths / lengths.sum(axis=2, keepdims=True)
            sums = np.where(known < 0, bases[rows, :, None] * even, 3.6 * lengths / known).cumsum(axis=2)
            is_sound = (sums[..., -1:] > 0) & (sums[..., -1:] < np.inf)
            found = np.where(is_sound, sums / sums[..., -1:], np.nan_to_num(even.cumsum(axis=2), nan=1))
        shares[ranges(starts_of(counts)[rows] + 1, counts[rows] - 1)] = found.transpose(0, 2, 1).reshape(
            -1, 2
        )
    return Lines(counts, shares)


def roads_of_columns(
    graph_row: GraphRow,
    integers: Sequence[Array],
    floats: Sequence[Array],
    attributes: Array,
    shapes: Ragged,
    speeds: Ragged,
) -> Roads:
    (edges, sources, targets, kinds, closed), (cost, reverse_cost, metres) = integers, floats[:3]
    drawn = Lines(shapes.counts // 2, shapes.values.reshape(-1, 2))
    lines = Lines.between(np.column_stack(floats[3:5]), np.column_stack(floats[5:7]), drawn)
    # A projected graph may have been stored without metres, as it is where pyproj is not installed.
    if graph_row.projected_crs and np.isnan(metres).any():
        metres = np.where(np.isnan(metres), metres_of_lines(lines, False, graph_row.projected_crs), metres)
    flags = kinds | BLOCKED * ((closed != 0) | (cost == np.inf) | (reverse_cost == np.inf))
    shares = _cost_shares(lines, speeds, np.column_stack(floats[7:]), graph_row.geographic)
    costs = open_costs(cost, reverse_cost, graph_row.directed, closed)
    return Roads(edges, sources, targets, *costs, metres, flags, attributes, lines, shares)


def roads_of_records(
    graph_row: GraphRow, edges: Sequence[EdgeRecord], vertices: Mapping[int, VertexRecord | None]
) -> Roads:
    def floats(edge: EdgeRecord) -> tuple[float | None, ...]:
        ends = (
            number
            for end in (edge.source, edge.target)
            for number in (vertices[end] or (0, 0, None, None))[2:]
        )
        pairs = (edge.set_cost, edge.original_cost), (edge.set_reverse_cost, edge.original_reverse_cost)
        return (
            edge.cost,
            edge.reverse_cost,
            edge.metres,
            *ends,
            *(old if new is None else new for new, old in pairs),
        )

    def ragged(lists: list[list[float]]) -> Ragged:
        return Ragged(
            np.fromiter(map(len, lists), np.int64),
            np.array([value for each in lists for value in each], float),
        )

    return roads_of_columns(
        graph_row,
        [
            *np.array(
                [(each.id, each.source, each.target, each.kind, each.closed) for each in edges], np.int64
            )
            .reshape(-1, INTEGERS)
            .T
        ],
        [*np.array([*map(floats, edges)], float).reshape(-1, FLOATS).T],
        np.fromiter((attributes_of(getattr(edge, name) for name in ATTRIBUTES) for edge in edges), object),
        ragged([edge.shape or [] for edge in edges]),
        ragged([edge.speeds or [] for edge in edges]),
    )
