"""What users have done to a graph from OpenStreetMap, as far as its own rows do not show it."""

from collections.abc import Collection

from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EdgeRecord
from hwstore.storage.rows.turns import TurnKey

_SQL = statements(__file__)


def put_removed_edges(connection: Connection, graph_row: GraphRow, edges: Collection[EdgeRecord]) -> None:
    rows = [
        (
            edge.id,
            edge.source,
            edge.target,
            edge.cost if edge.original_cost is None else edge.original_cost,
            edge.reverse_cost if edge.original_reverse_cost is None else edge.original_reverse_cost,
            edge.way_id,
            edge.shape and id_array(edge.shape),
            edge.osm_nodes and id_array(edge.osm_nodes),
        )
        for edge in edges
    ]
    if rows:
        connection.run(_SQL["put_removed_edges"], (graph_row.id, *map(list, zip(*rows, strict=True))))


def removed_edges(connection: Connection, graph_row: GraphRow) -> list[EdgeRecord]:
    return [
        EdgeRecord(number, None, source, target, cost, reverse, False, way, shape=shape, osm_nodes=nodes)
        for number, source, target, cost, reverse, way, shape, nodes in connection.rows(
            _SQL["removed_edges"], (graph_row.id,)
        )
    ]


def put_edited_turns(connection: Connection, graph_row: GraphRow, turns: Collection[TurnKey]) -> None:
    if turns:
        paths, junctions = ([id_array(turn[column]) for turn in turns] for column in (0, 1))
        connection.run(_SQL["put_edited_turns"], (graph_row.id, paths, junctions))


def edited_turns(connection: Connection, graph_row: GraphRow) -> set[TurnKey]:
    """Those that the graph has were set by a user, and the others removed."""
    rows = connection.rows(_SQL["edited_turns"], (graph_row.id,))
    return {(tuple(path), tuple(junctions)) for path, junctions in rows}


def replace_edits(
    connection: Connection, graph_row: GraphRow, removed: Collection[EdgeRecord], turns: Collection[TurnKey]
) -> None:
    connection.run(_SQL["forget_edits"], {"graph": graph_row.id})
    put_removed_edges(connection, graph_row, removed)
    put_edited_turns(connection, graph_row, turns)
