"""The two ways in: a file, or data that is already in memory."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

from hwstore.base.network import Network
from hwstore.errors import InputError
from hwstore.formats.files.opening import File, Wanted, open_file, open_table, table_of
from hwstore.formats.graphs import attributed, gmns
from hwstore.formats.graphs.dimacs import read_dimacs
from hwstore.formats.graphs.graphml import read_graphml
from hwstore.formats.graphs.matrix_market import read_matrix_market
from hwstore.formats.graphs.tntp import TntpTable, finish_tntp
from hwstore.formats.options import HOPS, ReadOptions
from hwstore.formats.tables.assembly import add_node_table, network_from_tables
from hwstore.formats.tables.memory import edges_in_memory, nodes_in_memory, turns_in_memory
from hwstore.formats.tables.misfits import without_misfits
from hwstore.formats.tables.roles import edge_names, node_names
from hwstore.formats.tables.table import ColumnTable, Table
from hwstore.formats.turns import TURN_NAMES, add_turns


def read_file(path: str | os.PathLike[str], **options: Any) -> Network:
    """Read a network in any supported format. `ReadOptions` describes the options.

    With `directed=None` the network is directed unless the file says that it is not.
    """
    with open_file(path, ReadOptions.parse(options)) as file:
        file.options.check_applies(file.format)
        network = _read(file)
        network.notes = list(map(file.reworded, network.notes))
        return with_turns(network, file.options)


def read_edges(data: Any, **options: Any) -> Network:
    """Read rows of (id, source, target, cost[, reverse_cost]), a table of columns, a layer or a graph."""
    chosen = ReadOptions.parse(options)
    if (graph := attributed.graph_in_memory(data)) is not None:
        chosen.check_applies("networkx")
        return with_turns(attributed.network_from_graph(graph, chosen), chosen)
    chosen.check_applies("memory")
    edges, chosen = edges_in_memory(data, chosen)
    with _open_nodes(chosen.nodes, chosen) as nodes:
        read = partial(network_from_tables, edges, nodes)
        return with_turns(without_misfits(read, chosen, isinstance(edges, ColumnTable)), chosen)


def with_turns(network: Network, options: ReadOptions) -> Network:
    """The network, after the options `turns` and `u_turn_cost` have been applied to it."""
    if options.u_turn_cost is not None:
        network.u_turn_cost = options.u_turn_cost
    if options.turns is False:
        network.turns = []
    elif isinstance(options.turns, str | os.PathLike):
        wanted = Wanted("turns", TURN_NAMES)
        with open_table(options.turns, wanted, ReadOptions(encoding=options.encoding)) as table:
            add_turns(network, table, options.decimal)
    elif options.turns is not None:
        add_turns(network, turns_in_memory(options.turns))
    return network


def _read(file: File) -> Network:
    path, options = file.path, file.options
    if file.format == "graphml":
        return attributed.network_from_graph(read_graphml(path, options), options)
    if file.format == "mtx":
        network = read_matrix_market(path, options)
    elif file.format == "dimacs":
        network = replace(read_dimacs(path, options.encoding), directed=options.directed is not False)
    elif file.format == "osm":
        # Only this reader has kernels, and numba is slow to load.
        from hwstore.formats.osm.reading import OsmFile

        network = replace(OsmFile(path, options).network(), directed=options.directed is not False)
    else:
        return without_misfits(
            lambda each: _read_tables(replace(file, options=each)), options, not path.is_fifo()
        )
    with _open_nodes(options.nodes, options) as nodes:
        if nodes is not None:
            add_node_table(network, nodes, options)
    return network


def _read_tables(file: File) -> Network:
    options, node_source = file.options, file.options.nodes
    if file.format == "gmns":
        file = replace(file, path=gmns.find_links(file.path))
    wanted = Wanted("edges", edge_names(options), 2 if options.cost == HOPS else 3, "Line")
    with ExitStack() as files:
        edges = files.enter_context(table_of(file, wanted))
        if not edges.width:
            raise InputError(f"{file.path} has no edges: it is empty or holds only comments.")
        if file.format == "gmns":
            edges = gmns.LinkTable(edges, file.path.parent, options.encoding)
            if options.cost is None and file.path.is_file():
                with table_of(file, wanted) as links:
                    edges.usual_cost = "length" if gmns.lacks_costs(links) else None
            node_source = gmns.find_table(file.path.parent, "node") if node_source is None else node_source
        network = network_from_tables(edges, files.enter_context(_open_nodes(node_source, options)), options)
    if not len(network.vertices.id):
        raise InputError(f"{file.path} has a header but no edges. Check that it was written completely.")
    if isinstance(edges, gmns.LinkTable):
        gmns.finish_gmns(network, edges, file.path.parent, options)
    elif isinstance(edges, TntpTable):
        finish_tntp(network, edges, options)
    return network


@contextmanager
def _open_nodes(nodes: object, options: ReadOptions) -> Iterator[Table | None]:
    if isinstance(nodes, str | os.PathLike):
        text_options = ReadOptions(encoding=options.encoding, comment=options.comment)
        with open_table(nodes, Wanted("nodes", node_names(options), 3), text_options) as table:
            yield table
    else:
        yield None if nodes is None else nodes_in_memory(nodes)
