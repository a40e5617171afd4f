"""Work on a whole graph: importing and rebuilding."""

import dataclasses
import itertools
import math
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from queue import SimpleQueue
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Ids, Ints, distinct
from hwstore.base.digraph import Digraph
from hwstore.base.network import Edges, Network
from hwstore.base.wording import option
from hwstore.engine import costs
from hwstore.engine.turns import whole
from hwstore.engine.turns.arcs import arcs_of
from hwstore.engine.write import measuring, tiling
from hwstore.hierarchy import ticks
from hwstore.hierarchy.levels.build import Builder
from hwstore.hierarchy.loaded import CORES, LoadedLevels
from hwstore.hierarchy.loaded_rows import rows_of
from hwstore.hierarchy.slots import Slots
from hwstore.results import ImportSummary
from hwstore.storage.connection import Connection
from hwstore.storage.rows import extracts, graphs, hierarchy_rows
from hwstore.storage.rows import network as network_rows
from hwstore.storage.rows import turns as turn_rows
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import VERTICES, VertexRecord
from hwstore.storage.rows.turns import Nodes, TurnRecord

Progress = Callable[[str], object]
# Smaller tables are left to autovacuum: ANALYZE samples every graph in them.
_EDGES_WORTH_ANALYZING = 10_000


def silent(step: str) -> None:
    """The progress callback of a caller that gave none."""


class Keeper(NamedTuple):
    """Takes over the rows that a build leaves in memory, if they are likely to fit its budget."""

    budget: int
    take: Callable[[GraphRow, LoadedLevels], object]


class Build(NamedTuple):
    """A graph with only its level 0, until the builder has run."""

    graph_row: GraphRow
    builder: Builder
    nodes: Nodes

    def batches(self, progress: Progress) -> Iterator[Ints]:
        """Level by level, so that the rows which every query reads share few pages."""
        for slots in self.builder.finished(
            lambda level, size: progress(f"Building level {level + 1} from {size:,} vertices")
        ):
            yield from hierarchy_rows.in_batches(slots)

    def insert(self, connection: Connection, batches: Iterable[Ints], keep: Keeper) -> None:
        fits = self.builder.expected_bytes <= keep.budget
        rows = (rows_of(self.builder.load(slots, fits), slots) for slots in batches)
        hierarchy_rows.insert(connection, self.graph_row, rows)

    def finish(self, connection: Connection, graph_row: GraphRow, keep: Keeper) -> GraphRow:
        turn_rows.insert_nodes(connection, graph_row, itertools.chain(*self.nodes.values()))
        graph_row = graphs.advance(connection, graph_row, None)
        if self.builder.expected_bytes <= keep.budget:
            keep.take(graph_row, self.builder.hierarchy.levels)
        return graph_row


def begin(graph_row: GraphRow, vertices: Ids, edges: Edges, turns: Sequence[TurnRecord]) -> Build:
    graph_row, nodes = whole.split_all(graph_row, vertices, edges, turns)
    arcs = arcs_of(edges, graph_row.directed, nodes)
    scale = ticks.choose_scale(arcs.length, graph_row.rule)
    costs.refuse_ruinous_scale(edges, arcs, scale.ticks_per_cost)
    # The user knows of what was rounded before, and an edit reports the costs that it brings.
    if scale.ticks_per_cost < graph_row.ticks_per_cost:
        costs.report_rounding(arcs.length, scale.ticks_per_cost, lambda k: costs.key_of(edges, arcs.edge[k]))
    arcs = costs.in_ticks(arcs, scale.ticks_per_cost)
    builder = Builder(np.concatenate([vertices, whole.extra_ids(nodes)]), arcs, graph_row.rule)
    graph_row = graph_row._replace(
        base_radius=builder.hierarchy.rule.base_radius,
        ticks_per_cost=scale.ticks_per_cost,
        finest_ticks_per_cost=scale.finest,
        # The builder fills these two as it goes.
        cover_sizes=builder.hierarchy.cover_sizes,
        arc_counts=builder.hierarchy.arc_counts,
        edge_count=len(edges.id),
        calibrated_edge_count=len(edges.id),
    )
    return Build(graph_row, builder, nodes)


def import_network(
    connection: Connection,
    name: str,
    network: Network,
    rule: str,
    replace: bool,
    progress: Progress,
    keep: Keeper,
) -> tuple[GraphRow, ImportSummary]:
    """Store a network under a name, in the connection's transaction."""
    turns = whole.resolved(network.edges, network.turns)
    metres = measuring.metres_of(network)
    graph_row = graphs.claim(connection, name, replace)._replace(
        directed=network.directed,
        rule=rule,
        ticks_per_cost=math.inf,
        named_vertices=network.vertices.names is not None,
        named_edges=network.edges.names is not None,
        geographic=network.geographic,
        unit=network.unit,
        crs=network.crs,
        u_turn_cost=network.u_turn_cost,
        profile=network.profile,
        extract_turns=network.extract_turns,
        last_extract_edge=int(network.edges.id.max()) if network.profile else 0,
        attributes_read=True,
    )
    abandoned = threading.Event()

    def stop_if_abandoned() -> None:
        if abandoned.is_set():
            raise CancelledError

    def copy_rows() -> GraphRow:
        network_rows.insert(connection, graph_row, network, metres, stop_if_abandoned)
        return tiling.make(connection, graph_row, tiling.listing_of(network))

    finished: SimpleQueue[Ints | None] = SimpleQueue()

    def batches(build: Build) -> Iterator[Ints]:
        while True:
            # The server has as much to do as the builder, and one core for it, so it must not wait for that.
            build.builder.searched.cores = CORES if finished.empty() else CORES - 1
            slots = finished.get()
            stop_if_abandoned()
            if slots is None:
                return
            yield slots

    # The server takes in the edges, and then each level's rows, while this process builds.
    with ThreadPoolExecutor(1) as pool:
        copying = pool.submit(copy_rows)
        try:
            build = begin(
                graph_row, network.vertices.id, dataclasses.replace(network.edges, metres=metres), turns
            )
            build.builder.searched.cores = CORES - 1
            reachable = _mutually_reachable(network, build)
            inserting = pool.submit(build.insert, connection, batches(build), keep)
            for slots in build.batches(progress):
                finished.put(slots)
                for task in (copying, inserting):
                    if task.done():
                        task.result()
            finished.put(None)
            progress("Storing the edges")
            tiled = copying.result()
            progress("Storing the hierarchy")
            inserting.result()
        finally:
            abandoned.set()
            finished.put(None)
    turn_rows.insert_turns(connection, graph_row, turns)
    if network.profile:
        given = whole.resolved(network.edges, network.given_turns)
        extracts.put_edited_turns(connection, graph_row, {turn[:2] for turn in given})
    graph_row = build.graph_row._replace(tile_size=tiled.tile_size, tile_revision=tiled.tile_revision)
    graph_row = build.finish(connection, graph_row, keep)
    if graph_row.edge_count >= _EDGES_WORTH_ANALYZING:
        graphs.analyze(connection)
    return graph_row, _summary(network, reachable)


def _mutually_reachable(network: Network, build: Build) -> int:
    if build.nodes:
        return mutually_reachable(network.edges, network.vertices.id, network.directed)
    arcs = build.builder.searched.arcs
    return Digraph(len(network.vertices.id), arcs["tail"], arcs["head"]).largest_component()


def mutually_reachable(edges: Edges, vertices: Ids, directed: bool) -> int:
    """Turns aside, since a split vertex is no single node."""
    arcs, slots = arcs_of(edges, directed, {}), Slots()
    slots.assign(vertices)
    tails, heads = slots.assign(arcs.tail), slots.assign(arcs.head)
    return Digraph(slots.count, tails, heads).largest_component()


def _summary(network: Network, reachable: int) -> ImportSummary:
    count, edges, notes = len(network.vertices.id), network.edges, list(network.notes)
    if (
        network.directed
        and 2 * reachable < count
        and len(edges.id) > 1
        and not (edges.reverse_cost >= 0).any()
    ):
        notes.append(
            "Most vertices cannot reach each other, and every edge is one-way. If the roads run both ways, "
            f"import again with {option('directed', False)}."
        )
    return ImportSummary(count, len(edges.id), network.directed, reachable, network.columns, notes)


def rebuild(
    connection: Connection,
    graph_row: GraphRow,
    keep: Keeper,
    progress: Progress = silent,
    retile: bool = True,
) -> GraphRow:
    """Make the hierarchy anew from the stored edges. The caller holds the graph's lock."""
    progress("Reading the edges")
    edges = network_rows.read_edges(connection, graph_row)
    listed = network_rows.read_vertex_ids(connection, graph_row)
    vertices = distinct(listed, edges.source, edges.target)
    unlisted = np.setdiff1d(vertices, listed, assume_unique=True).tolist()
    VERTICES.put(connection, graph_row, [VertexRecord(vertex, None, None, None) for vertex in unlisted])
    measuring.complete(connection, graph_row, edges)
    if retile:
        graph_row = tiling.make(connection, graph_row, tiling.stored_listing(connection, graph_row, edges.id))
    turns = list(turn_rows.count_turn_rows(connection, graph_row))
    dangling = set(whole.dangling(edges, turns))
    turn_rows.delete_turns(connection, graph_row, dangling)
    build = begin(graph_row, vertices, edges, [turn for turn in turns if turn not in dangling])
    turn_rows.delete_all_nodes(connection, graph_row)
    hierarchy_rows.delete_all(connection, graph_row)
    # In short statements, for the sake of an application's statement_timeout.
    for slots in build.batches(progress):
        build.insert(connection, [slots], keep)
    progress("Storing the hierarchy")
    return build.finish(connection, build.graph_row, keep)
