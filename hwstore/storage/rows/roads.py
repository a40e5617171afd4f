"""Edges with their lines and streets. Every read proves which revision it saw."""

import numpy as np

from hwstore.base.arrays import Ids
from hwstore.base.directions import open_costs
from hwstore.base.roads import Lines, Roads
from hwstore.base.ruler import measured
from hwstore.storage.binary import decode_records
from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.hierarchy_rows import RevisionMoved

_PARTS = statements(__file__)
_SQL = {name: text.format(**_PARTS) for name, text in _PARTS.items()}
_FIELDS = 13


def _fetch(connection: Connection, graph_row: GraphRow, statement: str, ids: Ids) -> Roads:
    parameters = {"graph": graph_row.id, "ids": id_array(ids.tolist())}
    token, streets, data = connection.rows(_SQL[statement], parameters)[0]
    if token != graph_row.token:
        raise RevisionMoved
    streets = np.array(streets or [], object)
    *scalars, shapes = decode_records(data, len(streets), _FIELDS)
    edges, sources, targets, kinds, closed = (column.values for column in scalars[:5])
    cost, reverse_cost, metres, *ends = (column.values.view(np.float64) for column in scalars[5:])
    lines = Lines.between(
        np.column_stack(ends[:2]),
        np.column_stack(ends[2:]),
        Lines(shapes.counts // 2, shapes.values.view(np.float64).reshape(-1, 2)),
    )
    forward, backward = open_costs(cost, reverse_cost, graph_row.directed, closed)
    roads = Roads(edges, sources, targets, forward, backward, metres, kinds, streets, lines)
    return measured(roads, graph_row.projected_crs)


def fetch(connection: Connection, graph_row: GraphRow, edges: Ids) -> Roads:
    """Those of the edges that exist."""
    return _fetch(connection, graph_row, "with_ids", edges)


def fetch_at(connection: Connection, graph_row: GraphRow, vertices: Ids) -> Roads:
    """The edges that begin or end at these vertices."""
    return _fetch(connection, graph_row, "at_vertices", vertices)
