"""The lines of edges, and the metres of those that the input gives none for."""

from collections.abc import Mapping, Sequence

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Floats
from hwstore.base.network import Edges, Network, Vertices
from hwstore.base.roads import Lines
from hwstore.base.ruler import metres_of_lines
from hwstore.errors import InputError
from hwstore.storage.connection import Connection
from hwstore.storage.rows import network as network_rows
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EdgeRecord, VertexRecord

# Over twice round the world. Sums of such lengths still fit in their integers.
MOST_METRES = 1e8


def lines_of_records(edges: Sequence[EdgeRecord], vertices: Mapping[int, VertexRecord | None]) -> Lines:
    ends = [vertices[end] for edge in edges for end in (edge.source, edge.target)]
    positions = np.array([(end.x, end.y) if end else (None, None) for end in ends], float).reshape(-1, 2)
    counts = np.array([len(edge.shape or ()) // 2 for edge in edges], np.int64)
    points = np.array([number for edge in edges for number in edge.shape or ()], float).reshape(-1, 2)
    return Lines.between(positions[::2], positions[1::2], Lines(counts, points))


def lines_of(edges: Edges, vertices: Vertices) -> Lines:
    if edges.shapes is None and np.isnan(vertices.x).all():
        return Lines(np.zeros(len(edges.id), np.int64), np.zeros((0, 2)))
    positions = np.column_stack([vertices.x, vertices.y])
    return Lines.between(
        positions.take(vertices.id.searchsorted(edges.source), axis=0),
        positions.take(vertices.id.searchsorted(edges.target), axis=0),
        None if edges.shapes is None else Lines(np.diff(edges.shapes.offsets), edges.shapes.points),
    )


def metres_of(network: Network) -> Floats | None:
    """Those given, else those of the line, else NaN."""
    edges, vertices, given = network.edges, network.vertices, network.edges.metres
    if given is not None and len(bad := ((given < 0) | (given > MOST_METRES)).nonzero()[0]):
        key = (edges.names and edges.names[bad[0]]) or int(edges.id[bad[0]])
        raise InputError(f"Edge {key!r} is {given[bad[0]]:g} metres long. Give from 0 to {MOST_METRES:,.0f}.")
    has_scale = network.geographic or projection.is_known_projection(network.crs)
    if not has_scale or (edges.shapes is None and np.isnan(vertices.x).all()):
        return given
    measured = metres_of_lines(lines_of(edges, vertices), network.geographic, network.crs)
    return measured if given is None else np.where(np.isnan(given), measured, given)


def complete(connection: Connection, graph_row: GraphRow, edges: Edges) -> None:
    """Store the metres that a projected graph lacks, and put them into its `edges`. A rebuild must follow."""
    assert edges.metres is not None
    if projection.is_known_projection(graph_row.projected_crs) and np.isnan(edges.metres).any():
        whole = network_rows.read_network(connection, graph_row)
        measured = metres_of_lines(lines_of(whole.edges, whole.vertices), False, graph_row.crs)
        is_new = np.isnan(edges.metres) & ~np.isnan(measured)
        edges.metres[is_new] = measured[is_new]
        network_rows.put_metres(connection, graph_row, edges.id[is_new], measured[is_new])
