"""Turns, and the nodes that they split vertices into. docs/storage.md says what the columns hold."""

import itertools
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from hwstore.base.attributes import column_types
from hwstore.storage.binary import copy_fields, field_of
from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.rows.graphs import GraphRow

# A turn's path and its junctions.
TurnKey = tuple[tuple[int, ...], tuple[int, ...]]


class TurnRecord(NamedTuple):
    """junctions[k] lies between path[k] and path[k + 1]."""

    path: tuple[int, ...]
    junctions: tuple[int, ...]
    cost: float


class NodeRecord(NamedTuple):
    id: int
    vertex: int
    path: tuple[int, ...]
    phase: int
    depth: float | None
    is_end: bool
    starts: tuple[int, ...]
    exits: tuple[int, ...]
    exit_costs: tuple[float, ...]


# The nodes of some vertices, each list in order. A vertex that is not split has none.
Nodes = dict[int, tuple[NodeRecord, ...]]

_SQL = {
    name: text.format(columns=", ".join(NodeRecord._fields)) for name, text in statements(__file__).items()
}


def _hashable(row: Sequence[Any]) -> list[Any]:
    return [tuple(value) if isinstance(value, list) else value for value in row]


def turns_at(connection: Connection, graph_row: GraphRow, vertices: Iterable[int]) -> list[TurnRecord]:
    rows = connection.rows(_SQL["turns_at"], {"graph": graph_row.id, "vertices": id_array(vertices)})
    return [TurnRecord(*_hashable(row)) for row in rows]


def count_turn_rows(connection: Connection, graph_row: GraphRow) -> Counter[TurnRecord]:
    """Every turn, with how many of its junctions have their row."""
    counts: Counter[TurnRecord] = Counter()
    for *row, vertex, step in connection.rows(_SQL["all_turns"], (graph_row.id,)):
        turn = TurnRecord(*_hashable(row))
        counts[turn] += turn.junctions[step : step + 1] == (vertex,)
    return counts


def delete_turns(connection: Connection, graph_row: GraphRow, turns: Collection[TurnRecord]) -> None:
    if turns:
        paths = [id_array(turn.path) for turn in turns]
        junctions = [id_array(turn.junctions) for turn in turns]
        connection.run(_SQL["delete_turns"], {"graph": graph_row.id, "paths": paths, "junctions": junctions})


def insert_turns(connection: Connection, graph_row: GraphRow, turns: Iterable[TurnRecord]) -> None:
    rows = [(*turn, vertex, step) for turn in turns for step, vertex in enumerate(turn.junctions)]
    types = column_types(TurnRecord) | {"vertex": "int8", "step": "int2"}
    _insert(connection, "hwstore.turn_rows", graph_row, types, rows)


def _by_vertex(rows: Iterable[Sequence[Any]]) -> Nodes:
    nodes = sorted((NodeRecord(*_hashable(row)) for row in rows), key=lambda node: node[1:4])
    return {vertex: tuple(group) for vertex, group in itertools.groupby(nodes, lambda node: node.vertex)}


def nodes_at(connection: Connection, graph_row: GraphRow, vertices: Iterable[int]) -> Nodes:
    return _by_vertex(connection.rows(_SQL["nodes_at"], {"graph": graph_row.id, "ids": id_array(vertices)}))


def nodes_with(connection: Connection, graph_row: GraphRow, nodes: Iterable[int]) -> Nodes:
    """All nodes of the vertices that have one of these."""
    return _by_vertex(connection.rows(_SQL["nodes_with"], {"graph": graph_row.id, "ids": id_array(nodes)}))


def all_nodes(connection: Connection, graph_row: GraphRow) -> Nodes:
    return _by_vertex(connection.rows(_SQL["all_nodes"], (graph_row.id,)))


def delete_nodes(connection: Connection, graph_row: GraphRow, ids: Collection[int]) -> None:
    if ids:
        connection.run(_SQL["delete_nodes"], {"graph": graph_row.id, "ids": id_array(ids)})


def delete_all_nodes(connection: Connection, graph_row: GraphRow) -> None:
    connection.run(_SQL["delete_all_nodes"], (graph_row.id,))


def insert_nodes(connection: Connection, graph_row: GraphRow, nodes: Iterable[NodeRecord]) -> None:
    types = column_types(NodeRecord) | {"phase": "int2"}
    _insert(connection, "hwstore.node_rows", graph_row, types, list(nodes))


def _insert(
    connection: Connection, table: str, graph_row: GraphRow, types: dict[str, str], rows: Sequence[Any]
) -> None:
    if rows:
        fields = map(field_of, types.values(), zip(*rows, strict=True))
        copy_fields(connection, table, graph_row.id, [dict(zip(types, fields, strict=True))])
