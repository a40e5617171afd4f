"""What a draft's changes do to level 0: the vertices that they split, and the arcs that come and go."""

import itertools
from collections.abc import Iterable

import numpy as np

from hwstore.base.arrays import as_ids, positions_in
from hwstore.base.network import DESTINATION
from hwstore.engine import costs
from hwstore.engine.turns.arcs import arcs_of
from hwstore.engine.turns.splitting import EXTRA_NODE_IDS, free_range, is_extra, split
from hwstore.engine.write.draft import Draft, columns_of
from hwstore.hierarchy import ticks
from hwstore.hierarchy.levels.repair import BottomUpdate
from hwstore.hierarchy.rule import NeedsRebuild
from hwstore.results import Key
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import VERTICES, EdgeRecord, ends_of
from hwstore.storage.rows.turns import Nodes


def _resplit(draft: Draft, graph_row: GraphRow, touched: list[EdgeRecord]) -> GraphRow:
    """Bring the draft's nodes up to date."""

    def has_vertex_between(low: int, high: int) -> bool:
        stored = VERTICES.largest_id(draft.connection, draft.base_row, below=high)
        return any(low <= vertex < high for vertex in (stored, *draft.vertices.current))

    first = graph_row.first_extra_node
    if is_extra(graph_row, as_ids(vertex for vertex, now in draft.vertices.current.items() if now)).any():
        raise NeedsRebuild
    near = ends_of(touched) | draft.vertices.removed
    dirty = set() if first is None else {vertex for vertex, nodes in draft.nodes.at(near).items() if nodes}
    dirty |= ends_of(edge for edge in touched if edge.kind & DESTINATION)
    dirty.update(edge.source for edge in touched if edge.source == edge.target and graph_row.u_turn_cost > 0)
    dirty.update(vertex for turn in itertools.chain(*draft.turns.differences()) for vertex in turn.junctions)
    if not dirty:
        return graph_row
    first = first or free_range(has_vertex_between)
    ids = itertools.count(graph_row.next_extra_node or first)
    draft.nodes.current |= split(draft, dirty, graph_row.u_turn_cost, ids.__next__)
    draft.nodes.current |= {
        vertex: () for vertex in dirty if draft.vertices.current.get(vertex, True) is None
    }
    if (following := next(ids)) >= first + EXTRA_NODE_IDS:
        raise NeedsRebuild
    return graph_row._replace(first_extra_node=first, next_extra_node=following)


def _extra_nodes(nodes: Nodes, vertices: Iterable[int]) -> set[int]:
    return {node.id for vertex in vertices for node in nodes[vertex] if node.id != vertex}


def report_rounding(draft: Draft, ticks_per_cost: float) -> bool:
    """Warn of the costs that the draft itself brings, if the tick moves any. Returns whether it did."""
    edges = draft.edges
    brought = [(turn.path[-1], turn.cost) for turn in draft.turns.differences()[1]]
    for number in edges.changed():
        if edge := edges.current[number]:
            known = (old.cost, old.reverse_cost) if (old := edges.stored[number]) else ()
            brought += ((number, cost) for cost in (edge.cost, edge.reverse_cost) if cost not in known)
    brought = [each for each in brought if 0 < each[1] < np.inf]

    def key_at(place: int) -> Key:
        edge = edges.current.get(number := brought[place][0])
        return (edge and edge.name) or number

    return costs.report_rounding(np.array([cost for _, cost in brought], float), ticks_per_cost, key_at)


def bottom_update(draft: Draft) -> tuple[GraphRow, BottomUpdate]:
    """The graph's next row, but for its levels, and what differs in level 0. May raise NeedsRebuild."""
    if draft.graph_row.u_turn_cost != draft.base_row.u_turn_cost:
        raise NeedsRebuild
    edges, vertices, nodes = draft.edges, draft.vertices, draft.nodes
    changed = draft.rerouted()
    graph_row = _resplit(draft, draft.counted_row(), edges.versions(changed))
    resplit = nodes.changed()

    # All the edges between two vertices go together, since only the cheapest of them makes an arc.
    touched = edges.versions(changed) + [edge for each in edges.at(resplit).values() for edge in each]
    now = edges.between({edge.ends for edge in touched})
    before = [edge for number in {*changed, *(edge.id for edge in now)} if (edge := edges.stored[number])]
    ends = ends_of(touched) if graph_row.first_extra_node is not None else set()
    new = arcs_of(columns_of(now), graph_row.directed, nodes.at(ends))
    old = arcs_of(columns_of(before), graph_row.directed, {vertex: nodes.stored[vertex] for vertex in ends})

    brought = new.length[positions_in(np.sort(old.length), new.length) < 0]
    if not ticks.holds(brought, graph_row.ticks_per_cost, graph_row.finest_ticks_per_cost):
        raise NeedsRebuild

    had, has = _extra_nodes(nodes.stored, resplit), _extra_nodes(nodes.current, resplit)
    added = (each for each, record in vertices.current.items() if record and not vertices.stored[each])
    removed = (each for each in vertices.removed if not vertices.current[each])
    graph_row = graph_row._replace(extra_node_count=graph_row.extra_node_count + len(has) - len(had))
    return graph_row, BottomUpdate(
        added_vertices=as_ids((*added, *(has - had))),
        removed_vertices=as_ids((*removed, *(had - has))),
        tails=np.concatenate([old.tail, new.tail]),
        heads=np.concatenate([old.head, new.head]),
        arcs=costs.in_ticks(new, graph_row.ticks_per_cost),
    )
