"""Graphs with attributes on their nodes and edges, as NetworkX, igraph and GraphML have them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from hwstore.base.network import Network
from hwstore.base.wording import flag, listed, option, shown
from hwstore.errors import InputError
from hwstore.formats.options import NONE, ReadOptions
from hwstore.formats.tables.assembly import network_from_tables
from hwstore.formats.tables.memory import columns_of, no_edges
from hwstore.formats.tables.names import DIRECTION
from hwstore.formats.tables.table import ColumnTable, Table, name_key


@dataclass
class AttributeGraph:
    origin: str
    # Whether the graph as a whole is directed.
    directed: bool = True
    nodes: list[Any] = field(default_factory=list)
    # The source and the target of each edge, and whether it is undirected.
    edges: list[tuple[Any, Any, bool]] = field(default_factory=list)
    node_attributes: dict[str, list[Any]] = field(default_factory=dict)
    edge_attributes: dict[str, list[Any]] = field(default_factory=dict)
    crs: str | None = None
    # Whether the nodes are only counted, as igraph and graph-tool do, and may have their names beside.
    is_numbered: bool = False


def graph_in_memory(data: object) -> AttributeGraph | None:
    """Graphs are recognised by their methods, so that their libraries need not be imported."""
    if all(hasattr(data, name) for name in ("is_directed", "is_multigraph", "adj")):
        return _from_networkx(data)
    return _from_igraph(data) if all(hasattr(data, name) for name in ("vs", "es", "get_edgelist")) else None


def _from_networkx(graph: Any) -> AttributeGraph:
    edges = list(graph.edges(data=True))
    attributes = columns_of((values for _, values in graph.nodes(data=True)), "the graph's nodes")
    positions = attributes.pop("pos", None)
    if positions and "x" not in attributes:
        pairs = [
            p if isinstance(p, tuple | list | np.ndarray) and len(p) >= 2 else (None, None) for p in positions
        ]
        attributes["x"], attributes["y"] = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    found = _unattributed(graph, graph.nodes, edges, graph.graph.get("crs"))
    edge_attributes = columns_of((edge[2] for edge in edges), "the graph's edges")
    return replace(found, node_attributes=attributes, edge_attributes=edge_attributes)


def _from_igraph(graph: Any) -> AttributeGraph:
    crs = graph["crs"] if "crs" in graph.attributes() else None
    found = _unattributed(graph, range(graph.vcount()), graph.get_edgelist(), crs)
    nodes, edges = ({name: each[name] for name in each.attributes()} for each in (graph.vs, graph.es))
    return replace(found, node_attributes=nodes, edge_attributes=edges, is_numbered=True)


def _unattributed(graph: Any, nodes: Iterable[Any], edges: list[Any], crs: object) -> AttributeGraph:
    directed = graph.is_directed()
    ends = [(edge[0], edge[1], not directed) for edge in edges]
    return AttributeGraph("the graph", directed, list(nodes), ends, crs=None if crs is None else str(crs))


def network_from_graph(graph: AttributeGraph, options: ReadOptions) -> Network:
    graph, notes = _renamed(graph, options)
    sources, targets, undirected = ([edge[k] for edge in graph.edges] for k in range(3))

    def edge_place(number: int) -> str:
        ends = f"{shown(sources[number - 1])} to {shown(targets[number - 1])}"
        return f"Edge {number} of {graph.origin}, from {ends}"

    def node_place(number: int) -> str:
        return f"Node {number} of {graph.origin}"

    attributes = {
        name: values
        for name, values in graph.edge_attributes.items()
        if name_key(name) not in ("source", "target")
        # In a multigraph `id` is often the key among parallel edges, and no id.
        and (name_key(name) != "id" or options.id is not None or _are_ids(values))
    }
    columns = {"source": sources, "target": targets, **attributes}
    edges: Table = ColumnTable(graph.origin, list(columns), list(columns.values()), edge_place)
    edges.crs, edges.lists_each_direction = graph.crs, True
    directed = options.directed
    options = replace(options, source=1, target=2, node_id=1)
    # The graph's own edges say which directions exist, whatever a `oneway` attribute describes.
    if all(undirected) or any(name_key(name) in DIRECTION for name in attributes):
        options = replace(options, oneway=options.oneway or (None if options.oneway_codes else NONE))
    if not graph.edges:
        edges, options = no_edges(options)
    node_columns = [graph.nodes, *graph.node_attributes.values()]
    nodes = ColumnTable(graph.origin, ["node", *graph.node_attributes], node_columns, node_place)
    network = network_from_tables(edges, nodes if graph.nodes else None, options)
    network.notes += notes
    if len(network.vertices.id) < len(set(graph.nodes)):
        raise InputError(
            f"Some nodes of {graph.origin} differ only in spelling, as 7 and '7' do. Relabel them."
        )
    for role in ("source", "target", "node_id"):
        network.columns.pop(role, None)
    network.directed = (graph.directed or not all(undirected)) if directed is None else directed
    if network.directed and "oneway" not in network.columns:
        lacks_reverse = np.array(undirected, dtype=bool) & (network.edges.reverse_cost < 0)
        network.edges.reverse_cost[lacks_reverse] = network.edges.cost[lacks_reverse]
    return network


def _renamed(graph: AttributeGraph, options: ReadOptions) -> tuple[AttributeGraph, list[str]]:
    """The graph with its nodes called by an attribute, if one is chosen or holds their real names."""
    attributes = graph.node_attributes
    chosen: str | None
    if options.node_id is None:
        chosen = next(
            (name for name in ("name", "_nx_name") if graph.is_numbered and name in attributes), None
        )
    else:
        chosen = None if options.node_id == NONE else str(options.node_id)
    if chosen is None:
        return graph, []
    if chosen not in attributes:
        raise InputError(
            f"The option {flag('node_id')} names {shown(chosen)}, which is no attribute of the nodes of "
            f"{graph.origin}. They have {listed(attributes) or 'none'}."
        )
    if not _are_ids([None if value == "" else value for value in attributes[chosen]]):
        if options.node_id is None:
            return graph, [f"The nodes keep their numbers, as {shown(chosen)} does not tell them all apart."]
        raise InputError(f"Some nodes of {graph.origin} lack {shown(chosen)} or share it. Give each its own.")
    names = dict(zip(graph.nodes, attributes[chosen], strict=True))
    renamed = replace(
        graph,
        nodes=attributes[chosen],
        node_attributes={name: values for name, values in attributes.items() if name != chosen},
        edges=[(names.get(one, one), names.get(two, two), both) for one, two, both in graph.edges],
    )
    return renamed, [
        f"The nodes are called by {shown(chosen)}. Keep their numbers with {option('node_id', NONE)}."
    ]


def _are_ids(values: list[Any]) -> bool:
    return all(value is not None for value in values) and len(set(map(str, values))) == len(values)
