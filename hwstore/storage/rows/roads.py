"""Edges with their lines and attributes. Every read proves which revision it saw."""

import json

import numpy as np

from hwstore.base.arrays import Ids, Ragged
from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.roads import Roads
from hwstore.storage.binary import decode_integers, decode_records
from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.hierarchy_rows import proven
from hwstore.storage.rows.road_columns import FLOATS, INTEGERS, attributes_of, roads_of_columns

_PARTS = statements(__file__)
_PARTS["columns"] = _PARTS["columns"].format(attributes=", ".join(f"road.{name}" for name in ATTRIBUTES))
_SQL = {name: text.format(**_PARTS) for name, text in _PARTS.items()}


def _fetch(connection: Connection, graph_row: GraphRow, statement: str, ids: Ids) -> Roads:
    parameters = {"graph": graph_row.id, "ids": id_array(ids.tolist())}
    texts, data = proven(connection, graph_row, _SQL[statement], parameters)
    described = {text: attributes_of(json.loads(text or "[]")) for text in set(texts or ())}
    attributes = np.fromiter(map(described.__getitem__, texts or ()), object)
    *scalars, shapes, speeds = decode_records(data, len(attributes), INTEGERS + FLOATS + 2)
    integers = [column.values for column in scalars[:INTEGERS]]
    floats = [column.values.view(np.float64) for column in scalars[INTEGERS:]]
    lists = (Ragged(counts, values.view(np.float64)) for counts, values in (shapes, speeds))
    return roads_of_columns(graph_row, integers, floats, attributes, *lists)


def fetch(connection: Connection, graph_row: GraphRow, edges: Ids) -> Roads:
    """Those of the edges that exist."""
    return _fetch(connection, graph_row, "with_ids", edges)


def fetch_at(connection: Connection, graph_row: GraphRow, vertices: Ids) -> Roads:
    """The edges that begin or end at these vertices."""
    return _fetch(connection, graph_row, "at_vertices", vertices)


def around(connection: Connection, graph_row: GraphRow, vertices: Ids, most: int) -> Ids:
    """What a search from these vertices is likely to need next. It is only a hint, of no certain revision."""
    parameters = {"graph": graph_row.id, "ids": id_array(vertices.tolist()), "most": most}
    return decode_integers(connection.value(_SQL["around"], parameters))
