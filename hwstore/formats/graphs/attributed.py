"""Graphs with attributes on their nodes and edges, as NetworkX, igraph and GraphML have them."""

from dataclasses import dataclass, replace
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
    nodes: list[Any]
    node_attributes: dict[str, list[Any]]
    sources: list[Any]
    targets: list[Any]
    edge_attributes: dict[str, list[Any]]
    # Whether the graph as a whole is directed, and which of its edges are not.
    directed: bool
    undirected_edges: list[bool]
    crs: str | None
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
    crs = graph.graph.get("crs")
    return AttributeGraph(
        "the graph",
        list(graph.nodes),
        attributes,
        [edge[0] for edge in edges],
        [edge[1] for edge in edges],
        columns_of((edge[2] for edge in edges), "the graph's edges"),
        graph.is_directed(),
        [not graph.is_directed()] * len(edges),
        None if crs is None else str(crs),
    )


def _from_igraph(graph: Any) -> AttributeGraph:
    ends = graph.get_edgelist()
    return AttributeGraph(
        "the graph",
        list(range(graph.vcount())),
        {name: graph.vs[name] for name in graph.vs.attributes()},
        [source for source, _ in ends],
        [target for _, target in ends],
        {name: graph.es[name] for name in graph.es.attributes()},
        graph.is_directed(),
        [not graph.is_directed()] * len(ends),
        str(graph["crs"]) if "crs" in graph.attributes() else None,
        is_numbered=True,
    )


def network_from_graph(graph: AttributeGraph, options: ReadOptions) -> Network:
    graph, notes = _renamed(graph, options)

    def edge_place(number: int) -> str:
        ends = f"{shown(graph.sources[number - 1])} to {shown(graph.targets[number - 1])}"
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
    edges: Table = ColumnTable(
        graph.origin,
        ["source", "target", *attributes],
        [graph.sources, graph.targets, *attributes.values()],
        edge_place,
    )
    edges.crs, edges.lists_each_direction = graph.crs, True
    directed = options.directed
    options = replace(options, source=1, target=2, node_id=1)
    # The graph's own edges say which directions exist, whatever a `oneway` attribute describes.
    if all(graph.undirected_edges) or any(name_key(name) in DIRECTION for name in attributes):
        options = replace(options, oneway=options.oneway or NONE)
    if not graph.sources:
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
    all_undirected = not graph.directed and all(graph.undirected_edges)
    network.directed = not all_undirected if directed is None else directed
    if network.directed:
        lacks_reverse = np.array(graph.undirected_edges, dtype=bool) & (network.edges.reverse_cost < 0)
        if "oneway" not in network.columns:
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
        sources=[names.get(end, end) for end in graph.sources],
        targets=[names.get(end, end) for end in graph.targets],
    )
    return renamed, [
        f"The nodes are called by {shown(chosen)}. Keep their numbers with {option('node_id', NONE)}."
    ]


def _are_ids(values: list[Any]) -> bool:
    return all(value is not None for value in values) and len(set(map(str, values))) == len(values)
