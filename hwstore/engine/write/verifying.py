"""Holding all of a graph's stored rows against its edges and turns."""

from collections.abc import Iterator

import numpy as np

from hwstore.base.arrays import Ids, distinct
from hwstore.base.network import Edges
from hwstore.engine import costs
from hwstore.engine.turns import whole
from hwstore.engine.turns.arcs import arcs_of
from hwstore.engine.turns.splitting import is_extra
from hwstore.engine.write import tiling
from hwstore.engine.write.building import Progress
from hwstore.errors import CorruptGraphError
from hwstore.hierarchy import ticks
from hwstore.hierarchy.levels import verify
from hwstore.hierarchy.rule import GROWTH, Rule
from hwstore.storage.connection import Connection
from hwstore.storage.rows import hierarchy_rows, turns
from hwstore.storage.rows import network as network_rows
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.turns import Nodes

_EXAMPLES = 10


def problems(connection: Connection, graph_row: GraphRow, progress: Progress) -> list[str]:
    """What is wrong with the stored rows. The connection must hold one snapshot."""
    progress("Reading the edges")
    edges = network_rows.read_edges(connection, graph_row)
    if graph_row.rule not in GROWTH or graph_row.base_radius < 1 or not graph_row.ticks_per_cost > 0:
        return ["the graph's row has an impossible rule, radius or tick"]
    found = [
        f"edge {edge} has a NaN cost"
        for edge in edges.id[np.isnan(edges.cost) | np.isnan(edges.reverse_cost)]
    ]
    if len(edges.id) != graph_row.edge_count:
        found.append(f"the graph has {len(edges.id)} edges, but its row says {graph_row.edge_count}")
    vertices = network_rows.read_vertex_ids(connection, graph_row)
    lost = np.setdiff1d(distinct(edges.source, edges.target), vertices, assume_unique=True)
    if len(lost):
        return [*found, f"vertex {lost[0]} is the end of an edge, but does not exist"]
    nodes = turns.all_nodes(connection, graph_row)
    if faults := list(_turn_problems(connection, graph_row, vertices, edges, nodes)):
        return found + faults[:_EXAMPLES]
    arcs = arcs_of(edges, graph_row.directed, nodes)
    if not ticks.fits(arcs.length, graph_row.ticks_per_cost):
        return [f"edge {arcs.edge[arcs.length.argmax()]} costs too much for the graph's tick"]
    progress("Checking the levels")
    try:
        found += tiling.problems(connection, graph_row, edges.id)
        return found + verify.problems(
            np.concatenate([vertices, whole.extra_ids(nodes)]),
            costs.in_ticks(arcs, graph_row.ticks_per_cost),
            hierarchy_rows.fetch_all(connection, graph_row),
            Rule(graph_row.rule, graph_row.base_radius),
            graph_row.cover_sizes,
            graph_row.arc_counts,
        )
    except CorruptGraphError as error:
        return [*found, error.args[0]]


def _turn_problems(
    connection: Connection, graph_row: GraphRow, vertices: Ids, edges: Edges, nodes: Nodes
) -> Iterator[str]:
    stored = turns.count_turn_rows(connection, graph_row)
    for turn, rows in stored.items():
        if rows != len(turn.junctions) or not turn.cost >= 0:
            yield f"the turn {list(turn.path)} lacks a row, or has an impossible cost"
    for turn in whole.dangling(edges, list(stored)):
        yield f"the edges of the turn {list(turn.path)} do not meet"
    counted, expected = whole.split_all(graph_row, vertices, edges, list(stored), nodes)
    for vertex in sorted(nodes.keys() | expected.keys()):
        if nodes.get(vertex) != expected.get(vertex):
            yield f"vertex {vertex} is not split as its turns ask"
    for vertex in np.setdiff1d(list(nodes), vertices) if nodes else ():
        yield f"vertex {vertex} is split, but does not exist"
    if (counted.turn_count, counted.extra_node_count) != (graph_row.turn_count, graph_row.extra_node_count):
        yield f"the graph's row miscounts its {counted.turn_count} turns or the nodes that they need"
    first, following = graph_row.first_extra_node or 0, graph_row.next_extra_node or 0
    extra = whole.extra_ids(nodes)
    if ((extra < first) | (extra >= following)).any() or is_extra(graph_row, vertices).any():
        yield "the graph's row has the wrong range of ids for its nodes"
