"""Making a graph's edges, and the positions of their ends, equal to the sound rows of a table."""

import logging
import math
from dataclasses import replace
from itertools import compress, pairwise, repeat

import numpy as np

from hwstore.base import projection
from hwstore.base.arrays import Bools, Floats, Ids, Records
from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.network import Edges, Network, Vertices
from hwstore.base.wording import missing_extra
from hwstore.engine.write import building, measuring
from hwstore.engine.write.changes import AddEdge, AddVertex, MoveVertex, RemoveEdge
from hwstore.engine.write.draft import Change, Draft
from hwstore.engine.write.writer import Writer
from hwstore.errors import FollowingError
from hwstore.formats.layers.wellknown import NO_POINTS
from hwstore.formats.tables.geometry import shapes_of
from hwstore.formats.tables.roles import EDGE_ROLES
from hwstore.storage.connection import Connection
from hwstore.storage.rows import following
from hwstore.storage.rows import network as network_rows
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import VertexRecord
from hwstore.storage.sources import coordinates, source_rows
from hwstore.storage.sources.columns import Columns
from hwstore.storage.sources.systems import Frame

log = logging.getLogger("hwstore.follower")

# More changes than this skip the draft, which keeps several Python objects for each.
MOST_DRAFTED = 20_000


def frame_of(graph_row: GraphRow) -> Frame:
    """Raises FollowingError if this process could not put new rows where the stored ones are."""
    if graph_row.geographic and graph_row.crs and not projection.is_known(graph_row.crs):
        task = f"Graph {graph_row.name!r} is converted from {graph_row.crs}, so following its table"
        raise FollowingError(missing_extra(task, "pyproj", "gis"))
    return Frame(graph_row.geographic, graph_row.crs)


def _network_of(rows: Records, columns: Columns, graph_row: GraphRow, stored: Vertices | None) -> Network:
    return without_absurd_metres(
        source_rows.network_of(rows, columns, graph_row.directed, frame_of(graph_row), stored)
    )


def without_absurd_metres(network: Network) -> Network:
    """An import would refuse them, but a follower has to go on."""
    if network.edges.metres is not None:
        network.edges.metres[network.edges.metres > measuring.MOST_METRES] = np.nan
    return network


def mirror_some(
    connection: Connection, writer: Writer, graph_row: GraphRow, columns: Columns, rows: Records, ids: Ids
) -> None:
    """Write these rows, and remove the edges of any other of the ids. No difference makes no revision."""
    draft, stored = Draft(connection, graph_row), None
    if coordinates.has_coordinates(rows):
        draft.edges.fetch(ids.tolist())
        draft.vertices.fetch([*rows["source"].tolist(), *rows["target"].tolist()])
        known = sorted(each for each in draft.vertices.stored.values() if each)
        x, y = np.array([(each.x, each.y) for each in known], float).reshape(-1, 2).T
        stored = Vertices(np.array([each.id for each in known], np.int64), x, y)
    network = _network_of(rows, columns, graph_row, stored)
    additions, moves = _additions(network.edges), _moves(network.vertices, stored)
    if moves:
        settled = _settled(draft, additions, moves)
        moves = [move for move in moves if move.id not in settled]
    _write_draft(draft, writer, moves, additions, ids[~np.isin(ids, rows["id"])])


def _settled(draft: Draft, additions: list[AddEdge], moves: list[VertexRecord]) -> set[int]:
    """Lines often end a little apart. A row whose line is as it was must not pull the vertex to its end."""
    old_ends, redrawn = set(), set()
    for each in additions:
        old = draft.edges.get(each.edge)
        if old and each.shape and old.shape == [number for point in each.shape for number in point]:
            old_ends |= {(old.source, *each.shape[0]), (old.target, *each.shape[-1])}
        else:
            redrawn |= {each.source, each.target}
    return {move.id for move in moves if (move.id, move.x, move.y) in old_ends} - redrawn


def _lines(edges: Edges) -> list[Floats]:
    if edges.shapes is None:
        return [NO_POINTS] * len(edges.id)
    return [edges.shapes.points[start:end] for start, end in pairwise(edges.shapes.offsets.tolist())]


def _additions(edges: Edges) -> list[AddEdge]:
    unknown = [None] * len(edges.id)
    shapes = [tuple(map(tuple, line.tolist())) or None for line in _lines(edges)]
    metres = unknown if edges.metres is None else [*map(_known, edges.metres.tolist())]
    rows = zip(*(getattr(edges, role).tolist() for role in EDGE_ROLES), strict=True)
    columns = zip(*(edges.attributes.get(name, unknown) for name in ATTRIBUTES), strict=True)
    described = (dict(zip(ATTRIBUTES, values, strict=True)) for values in columns)
    return [
        AddEdge(edge, source, target, cost, back, True, shape, length, attributes, keeps_details=False)
        for (edge, source, target, cost, back), shape, length, attributes in zip(
            rows, shapes, metres, described, strict=True
        )
    ]


def _known(value: float) -> float | None:
    return None if math.isnan(value) else value


def _moves(wanted: Vertices, stored: Vertices | None) -> list[VertexRecord]:
    """The vertices that the rows put in another place, or are the first to place."""
    differs = ~np.isnan(wanted.x)
    if stored is not None:
        _, old, new = np.intersect1d(stored.id, wanted.id, assume_unique=True, return_indices=True)
        differs[new] &= (stored.x[old] != wanted.x[new]) | (stored.y[old] != wanted.y[new])
    columns = (column[differs].tolist() for column in (wanted.id, wanted.x, wanted.y))
    return [VertexRecord(vertex, None, x, y) for vertex, x, y in zip(*columns, strict=True)]


def _write_draft(
    draft: Draft, writer: Writer, moves: list[VertexRecord], additions: list[AddEdge], removed: Ids
) -> None:
    draft.vertices.fetch(move.id for move in moves)
    # The vertices come first, since a shape is turned to suit them.
    changes: list[Change] = [
        (MoveVertex if draft.vertices.get(move.id) else AddVertex)(move.id, move.x, move.y) for move in moves
    ]
    draft.play([*changes, *additions, *(RemoveEdge(edge, missing_ok=True) for edge in removed.tolist())])
    if draft.edges.changed() or draft.vertices.changed() or draft.graph_row != draft.base_row:
        writer.write(draft)


def mirror_all(
    connection: Connection, writer: Writer, graph_row: GraphRow, columns: Columns, rows: Records
) -> None:
    """Leave the graph with these edges and no others."""
    stored = network_rows.read_network(connection, graph_row)
    frame = coordinates.frame_of(rows, frame_of(graph_row))
    is_reframed = frame != frame_of(graph_row)
    draft = Draft(connection, graph_row)
    draft.graph_row = graph_row = graph_row._replace(
        geographic=frame.geographic, crs=frame.crs, attributes_read=True
    )
    placed = None if is_reframed else stored.vertices
    network = _network_of(rows, columns, graph_row, placed)
    metres = measuring.metres_of(network)
    closed = following.closed_edges(connection, graph_row.id)
    # A closed edge is read without its costs, so it cannot be compared here.
    is_closed = np.isin(rows["id"], closed[:, 0])
    differs = is_closed | _differing(replace(network.edges, metres=metres), stored.edges)
    edges, moves = _take(network.edges, differs), _moves(network.vertices, placed)
    removed = np.setdiff1d(stored.edges.id, network.edges.id, assume_unique=True)
    if not is_reframed and len(edges.id) + len(removed) + len(moves) <= MOST_DRAFTED:
        _write_draft(draft, writer, moves, _additions(edges), removed)
        return
    if is_reframed:
        system = frame.crs or ("WGS 84" if frame.geographic else "an unknown plane")
        log.warning("Graph %r now takes its table to be in %s, and is placed anew.", graph_row.name, system)
        following.unplace_vertices(connection, graph_row.id)
    following.place_vertices(connection, graph_row.id, moves)
    following.delete_edges(connection, graph_row.id, np.append(removed, edges.id))
    no_vertices = Vertices(np.empty(0, np.int64), np.empty(0), np.empty(0))
    metres = None if metres is None else metres[differs]
    network_rows.insert(connection, graph_row, Network(edges, no_vertices), metres, lambda: None)
    following.close_again(connection, graph_row.id, closed)
    building.rebuild(connection, graph_row, writer.keep)


def _differing(wanted: Edges, stored: Edges) -> Bools:
    _, old, new = np.intersect1d(stored.id, wanted.id, assume_unique=True, return_indices=True)
    checks = [getattr(stored, role)[old] != getattr(wanted, role)[new] for role in EDGE_ROLES]
    before, now = (
        np.full(len(each.id), np.nan) if each.metres is None else each.metres for each in (stored, wanted)
    )
    checks.append(~np.isclose(before[old], now[new], rtol=1e-12, atol=0, equal_nan=True))
    for name in {*stored.attributes, *wanted.attributes}:
        before, now = (
            np.fromiter(each.attributes.get(name, repeat(None)), object, len(each.id))
            for each in (stored, wanted)
        )
        checks.append(before[old] != now[new])
    if stored.shapes or wanted.shapes:
        before, now = (
            np.array([line.tobytes() for line in _lines(each)], object) for each in (stored, wanted)
        )
        checks.append(before[old] != now[new])
    differs = np.ones(len(wanted.id), bool)
    differs[new] = np.any(checks, axis=0)
    return differs


def _take(edges: Edges, chosen: Bools) -> Edges:
    return Edges(
        **{role: getattr(edges, role)[chosen] for role in EDGE_ROLES},
        shapes=edges.shapes and shapes_of([*compress(_lines(edges), chosen)]),
        metres=None if edges.metres is None else edges.metres[chosen],
        kinds=None if edges.kinds is None else edges.kinds[chosen],
        attributes=edges.attributes_at(chosen.nonzero()[0]),
    )
