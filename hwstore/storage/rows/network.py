"""A graph's edges and vertices in bulk, for import, rebuild, export and verify."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from hwstore.base.arrays import Floats, Ids, Ragged
from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.network import Edges, Network, Shapes, Turn, Vertices
from hwstore.storage.binary import (
    Field,
    copy_fields,
    decode_floats,
    decode_integers,
    decode_records,
    field_of,
    read_integers,
)
from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.turns import count_turn_rows

_BATCH = 32768
# How a column of way ids spells NULL.
_NO_WAY = 0
_SQL = statements(__file__)
# An array cannot hold arrays of several lengths, so words travel with ; between them.
_SQL["edge_details"] = _SQL["edge_details"].format(
    attributes=", ".join(
        f"array_agg(array_to_string({name}, ';'))" if kind == "text[]" else f"array_agg({name})"
        for name, kind in ATTRIBUTES.items()
    )
)


def _batches(count: int) -> Iterator[slice]:
    return (slice(start, min(start + _BATCH, count)) for start in range(0, max(count, 1), _BATCH))


def insert(
    connection: Connection,
    graph_row: GraphRow,
    network: Network,
    metres: Floats | None,
    on_batch: Callable[[], None],
) -> None:
    edges, vertices, encoding = network.edges, network.vertices, connection.raw.info.encoding

    def vertex_fields(batch: slice) -> dict[str, Field]:
        on_batch()
        x, y = vertices.x[batch], vertices.y[batch]
        unplaced = np.isnan(x) | np.isnan(y)
        fields = {"id": Field("int8", vertices.id[batch]), "x": Field("float8", x, unplaced)}
        fields["y"] = Field("float8", y, unplaced)
        if vertices.names is not None:
            fields["name"] = field_of("text", vertices.names[batch], encoding)
        return fields

    def edge_fields(batch: slice) -> dict[str, Field]:
        on_batch()
        fields = {name: Field("int8", getattr(edges, name)[batch]) for name in ("id", "source", "target")}
        fields |= {name: Field("float8", getattr(edges, name)[batch]) for name in ("cost", "reverse_cost")}
        fields["closed"] = Field("bool", np.zeros(batch.stop - batch.start, bool))
        if edges.way_id is not None:
            fields["way_id"] = Field("int8", edges.way_id[batch], edges.way_id[batch] == _NO_WAY)
        if edges.names is not None:
            fields["name"] = field_of("text", edges.names[batch], encoding)
        if metres is not None:
            fields["metres"] = Field("float8", metres[batch], np.isnan(metres[batch]))
        if edges.metres is not None:
            is_measured = False if edges.is_measured is None else edges.is_measured[batch]
            fields["metres_given"] = Field("bool", ~(np.isnan(edges.metres[batch]) | is_measured))
        if edges.kinds is not None:
            fields["kind"] = Field("int2", edges.kinds[batch])
        for name, column in edges.attributes.items():
            fields[name] = field_of(ATTRIBUTES[name], column[batch], encoding)
        if edges.shapes is not None:
            offsets = edges.shapes.offsets[batch.start : batch.stop + 1]
            shapes = Ragged(2 * np.diff(offsets), edges.shapes.points[offsets[0] : offsets[-1]].ravel())
            fields["shape"] = Field("float8", shapes, shapes.counts == 0)
            if edges.shapes.nodes is not None:
                nodes = Ragged(np.diff(offsets), edges.shapes.nodes[offsets[0] : offsets[-1]])
                fields["osm_nodes"] = Field("int8", nodes, nodes.counts == 0)
        return fields

    copy_fields(
        connection, "hwstore.vertex_rows", graph_row.id, map(vertex_fields, _batches(len(vertices.id)))
    )
    copy_fields(connection, "hwstore.edge_rows", graph_row.id, map(edge_fields, _batches(len(edges.id))))


def put_metres(connection: Connection, graph_row: GraphRow, edges: Ids, metres: Floats) -> None:
    for batch in _batches(len(edges)):
        arrays = {"ids": id_array(edges[batch].tolist()), "metres": id_array(metres[batch].tolist())}
        # Not prepared, so that the plan suits the size of the batch.
        Connection(connection.raw).run(_SQL["put_metres"], {"graph": graph_row.id, **arrays})


def _ids(connection: Connection, graph_row: GraphRow, table: str) -> Ids:
    (ids,) = read_integers(connection, ["id"], f"hwstore.{table} WHERE graph_id = %s", (graph_row.id,))
    return np.sort(ids)


def _columns(connection: Connection, graph_row: GraphRow, statement: str, ids: Ids) -> list[tuple[Any, ...]]:
    """For each column of a statement, its value in each batch of the ids."""
    bounds = [ids[batch][[0, -1]].tolist() if len(ids) else (1, 0) for batch in _batches(len(ids))]
    rows = [connection.rows(_SQL[statement], (graph_row.id, *pair))[0] for pair in bounds]
    return list(zip(*rows, strict=True))


def _bytes(parts: tuple[bytes | None, ...]) -> bytes:
    return b"".join(part or b"" for part in parts)


def _values(parts: tuple[list[Any] | None, ...]) -> list[Any] | None:
    """All the values, or None if they all are."""
    values = [value for part in parts for value in part or ()]
    return values if values.count(None) < len(values) else None


def read_vertex_ids(connection: Connection, graph_row: GraphRow) -> Ids:
    return _ids(connection, graph_row, "vertex_rows")


def read_edges(connection: Connection, graph_row: GraphRow) -> Edges:
    """Ends, costs, metres and kinds, by ascending id."""
    batches = _columns(connection, graph_row, "edges", _ids(connection, graph_row, "edge_rows"))
    columns = list(map(_bytes, batches))
    ids, sources, targets = map(decode_integers, columns[:3])
    cost, reverse_cost, metres = map(decode_floats, columns[3:6])
    return Edges(ids, sources, targets, cost, reverse_cost, metres=metres, kinds=decode_integers(columns[6]))


def read_network(connection: Connection, graph_row: GraphRow) -> Network:
    edges = read_edges(connection, graph_row)
    names, way_ids, shapes, *described = _columns(connection, graph_row, "edge_details", edges.id)
    edges.names = _values(names)
    for (name, kind), values in zip(ATTRIBUTES.items(), map(_values, described), strict=True):
        if values is not None:
            edges.attributes[name] = (
                [each and each.split(";") for each in values] if kind == "text[]" else values
            )
    if edges.metres is not None and np.isnan(edges.metres).all():
        edges.metres = None
    if edges.kinds is not None and not edges.kinds.any():
        edges.kinds = None
    if ways := _values(way_ids):
        edges.way_id = np.array([_NO_WAY if way is None else way for way in ways], np.int64)
    counts, bits = decode_records(_bytes(shapes), len(edges.id), 2)[1]
    if len(bits):
        edges.shapes = Shapes(np.append(0, counts.cumsum() // 2), bits.view(np.float64).reshape(-1, 2))
    ids = read_vertex_ids(connection, graph_row)
    x, y, names = _columns(connection, graph_row, "vertices", ids)
    vertices = Vertices(ids, decode_floats(_bytes(x)), decode_floats(_bytes(y)), _values(names))
    stored = count_turn_rows(connection, graph_row) if graph_row.turn_count else ()
    turns = [Turn(turn.path, turn.cost, turn.junctions[0]) for turn in stored]
    return Network(
        edges,
        vertices,
        graph_row.directed,
        graph_row.geographic,
        graph_row.unit,
        turns,
        graph_row.u_turn_cost,
        graph_row.projected_crs,
    )
