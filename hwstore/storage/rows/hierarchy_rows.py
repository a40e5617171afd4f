"""Reading and writing rows of the hierarchy. Every read proves which revision it saw."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from hwstore.base.arrays import Ids, Ints, Ragged
from hwstore.hierarchy.rows import SHORTCUT_COLUMNS, Rows, Shortcuts, UpwardRows
from hwstore.storage.binary import IntegerRows, decode_records, read_integers
from hwstore.storage.connection import Connection, Parameters, id_array, statements
from hwstore.storage.rows.graphs import GraphRow

ROWS_PER_STATEMENT = 8192
_SHARE_WORTH_A_VACUUM = 0.4
OF_GRAPH = "hwstore.hierarchy_rows WHERE graph_id = %s"
_SCALARS = ("vertex", "midpoint_levels", "top", "upward_out", "upward_in")
# In the table's own order.
_TYPES = {
    **dict.fromkeys(("vertex", "midpoint_levels"), "int8"),
    **dict.fromkeys(("graph_id", "upward_out", "upward_in"), "int4"),
    "top": "int2",
    **dict.fromkeys(("out_head", "out_length", "in_tail", "in_length"), "int8[]"),
    **dict.fromkeys(("out_first", "out_last"), "int2[]"),
    "unpack_end": "int4[]",
    "unpack": "int8[]",
    "out_zeros": "int4[]",
    "out_maxedge": "int8[]",
    "in_zeros": "int4[]",
    **dict.fromkeys(("in_first", "in_last", "witness_level"), "int2[]"),
    "witness_midpoint": "int8[]",
    "witness_end": "int4[]",
    **dict.fromkeys(("witness_path", "out_microns", "in_microns"), "int8[]"),
}
_ENCODER = IntegerRows(_TYPES.values())
_SQL = statements(__file__)
_PUT = _SQL["put"].format(assignments=", ".join(f"{name} = excluded.{name}" for name in Rows._fields[1:]))
_LISTED = "unnest(%(vertices)s::bigint[])"
_WHOLE, _AROUND, _PAGE = (
    _SQL["fetch"].format(asked=asked, columns=", ".join(Rows._fields))
    for asked in (_LISTED, _SQL["around"], _SQL["page"])
)
_UPWARD = _SQL["fetch"].format(
    asked=_LISTED,
    columns="vertex, top, out_head[:upward_out], out_length[:upward_out], out_microns[:upward_out], "
    "in_tail[:upward_in], in_length[:upward_in], in_microns[:upward_in]",
)
_SHORTCUTS = _SQL["fetch"].format(asked=_LISTED, columns=", ".join(SHORTCUT_COLUMNS))


class RevisionMoved(Exception):
    """A read saw another revision than the one that the caller is working on."""


def in_batches(ids: Ids) -> Iterator[Ints]:
    return (ids[start : start + ROWS_PER_STATEMENT] for start in range(0, len(ids), ROWS_PER_STATEMENT))


def proven(connection: Connection, graph_row: GraphRow, statement: str, parameters: Parameters) -> list[Any]:
    """The one row of a statement, less its first column, which is the token that dates the others."""
    token, *values = connection.rows(statement, parameters)[0]
    if token != graph_row.token:
        raise RevisionMoved
    return values


def _fetch(
    connection: Connection,
    statement: str,
    graph_row: GraphRow,
    vertices: Ids,
    names: tuple[str, ...],
    **others: int,
) -> list[Any]:
    parameters = {"graph": graph_row.id, "vertices": id_array(vertices.tolist()), **others}
    count, data = proven(connection, graph_row, statement, parameters)
    columns = zip(names, decode_records(data, count, len(names)), strict=True)
    return [column.values if name in _SCALARS else column for name, column in columns]


def fetch_upward(connection: Connection, graph_row: GraphRow, vertices: Ids) -> UpwardRows:
    return UpwardRows(*_fetch(connection, _UPWARD, graph_row, vertices, UpwardRows._fields))


def fetch_shortcuts(connection: Connection, graph_row: GraphRow, vertices: Ids) -> Shortcuts:
    return Shortcuts.of(*_fetch(connection, _SHORTCUTS, graph_row, vertices, SHORTCUT_COLUMNS))


def fetch_whole(connection: Connection, graph_row: GraphRow, vertices: Ids) -> Rows:
    return Rows(*_fetch(connection, _WHOLE, graph_row, vertices, Rows._fields))


def fetch_around(
    connection: Connection, graph_row: GraphRow, vertices: Ids, level: int, hops: int, spare: int
) -> Rows:
    """Also up to `spare` rows that a search from them in this level is likely to need next."""
    bounds = {"level": level, "hops": hops, "most": len(vertices) + spare}
    return Rows(*_fetch(connection, _AROUND, graph_row, vertices, Rows._fields, **bounds))


def fetch_page(connection: Connection, graph_row: GraphRow, first: int) -> Rows:
    """The rows from this id on, as many as go in a statement."""
    bounds = {"first": first, "most": ROWS_PER_STATEMENT}
    return Rows(*_fetch(connection, _PAGE, graph_row, np.zeros(0, np.int64), Rows._fields, **bounds))


def fetch_all(connection: Connection, graph_row: GraphRow) -> Iterator[Rows]:
    vertices = np.sort(read_integers(connection, ["vertex"], OF_GRAPH, (graph_row.id,))[0])
    return (fetch_whole(connection, graph_row, batch) for batch in in_batches(vertices))


def read_cover(connection: Connection, graph_row: GraphRow, level: int) -> Ids:
    """The nodes of one level, the highest first. No index leads to them, so the server scans the graph."""
    condition = f"{OF_GRAPH} AND top >= %s"
    nodes, tops = read_integers(connection, ["vertex", "top::bigint"], condition, (graph_row.id, level))
    return nodes[np.lexsort((nodes, -tops))]


def some_edge(connection: Connection, graph_row: GraphRow) -> list[int]:
    """The id of an edge to try queries on, unless the graph has none."""
    return [edge for (edge,) in connection.rows(_SQL["some_edge"], (graph_row.id,))]


def delete(connection: Connection, graph_row: GraphRow, vertices: Ids) -> None:
    connection.run(_SQL["delete"], {"graph": graph_row.id, "vertices": id_array(vertices.tolist())})


def delete_all(connection: Connection, graph_row: GraphRow) -> None:
    connection.run(_SQL["delete_all"], (graph_row.id,))


def vacuum_if_worthwhile(connection: Connection, deleted: int) -> bool:
    """Outside a transaction, after deleting this many rows. It reads the rows of all graphs."""
    if is_worthwhile := deleted >= _SHARE_WORTH_A_VACUUM * connection.value(_SQL["table_rows"]):
        connection.run(_SQL["vacuum"])
    return is_worthwhile


def _columns(graph_row: GraphRow, rows: Rows) -> list[Ints | Ragged]:
    graph = np.full(len(rows.vertex), graph_row.id)
    return [getattr(rows, name, graph) for name in _TYPES]


def insert(connection: Connection, graph_row: GraphRow, batches: Iterable[Rows]) -> None:
    blocks = (_ENCODER.for_copy(_columns(graph_row, rows)) for rows in batches)
    connection.copy_in("hwstore.hierarchy_rows", _TYPES, blocks)


def put(connection: Connection, graph_row: GraphRow, rows: Rows) -> None:
    """Insert rows, or overwrite those that exist. Unlike COPY, it can share a round trip."""
    connection.run(_PUT, (_ENCODER.as_array(_columns(graph_row, rows)),))
