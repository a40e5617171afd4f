"""A network as the moves that a traveller can make, and what can be reached by them."""

import math
from collections.abc import Iterator

import numpy as np

from hwstore.base.arrays import Bools, Ids, Ints, ranges
from hwstore.base.digraph import Digraph
from hwstore.base.directions import open_costs
from hwstore.base.network import Network

Arcs = tuple[int, ...]


class Moves(Digraph):
    """A directed graph of states. State k is on the edge with the index edge[k]."""

    def __init__(self, edge: Ints, before: Ints, after: Ints) -> None:
        super().__init__(len(edge), before, after)
        self.edge = edge

    def among(self, kept: Bools) -> "Moves":
        renumbered = kept.cumsum() - 1
        inside = kept[self.before] & kept[self.after]
        return Moves(self.edge[kept], renumbered[self.before[inside]], renumbered[self.after[inside]])

    def reversed(self) -> "Moves":
        return Moves(self.edge, self.after, self.before)


def legal_moves(network: Network) -> tuple[Moves, Ids, Ids]:
    """The moves, the vertex that each of the first states leaves, and the one that each state arrives at.

    The first states are the open arcs. Each of the others is a few arcs that begin a forbidden path.
    Edge ids must count from 1.
    """
    edges = network.edges
    tail = np.column_stack([edges.source, edges.target]).ravel()
    head = np.column_stack([edges.target, edges.source]).ravel()
    is_open = np.isfinite(np.column_stack(open_costs(edges.cost, edges.reverse_cost, network.directed)))
    # No turn tells the two ways round a loop apart.
    loops = edges.source == edges.target
    is_open[loops, 0], is_open[loops, 1] = is_open[loops].any(axis=1), False
    is_open = is_open.ravel()

    arcs = np.flatnonzero(is_open)
    arcs = arcs[np.argsort(tail[arcs], kind="stable")]
    starts, stops = (tail[arcs].searchsorted(head, side) for side in ("left", "right"))
    forbidden = set(_forbidden_arcs(network, tail, head))
    begun = sorted({path[:length] for path in forbidden for length in range(1, len(path))})
    longer = {path: len(tail) + number for number, path in enumerate(each for each in begun if len(each) > 1)}

    # Arcs that begin no forbidden path lead to all arcs beyond them. The others are followed one by one.
    free = np.setdiff1d(arcs, [path[0] for path in begun])
    counts = stops[free] - starts[free]
    before, after = [], []
    for path in begun:
        for arc in arcs[starts[path[-1]] : stops[path[-1]]].tolist():
            endings = [(*path[skipped:], arc) for skipped in range(len(path))]
            if forbidden.isdisjoint(endings):
                before.append(longer.get(path, path[0]))
                after.append(next((longer[each] for each in endings if each in longer), arc))
    last_arc = np.append(np.arange(len(tail)), np.array([path[-1] for path in longer], np.int64))
    moves = Moves(
        last_arc // 2,
        np.append(free.repeat(counts), np.array(before, np.int64)),
        np.append(arcs[ranges(starts[free], counts)], np.array(after, np.int64)),
    )
    usable = np.append(is_open, np.array([is_open[list(path)].all() for path in longer], bool))
    return moves.among(usable), tail[is_open], head[last_arc[usable]]


def _forbidden_arcs(network: Network, tail: Ids, head: Ids) -> Iterator[Arcs]:
    for path, cost, at in network.turns:
        if cost == math.inf:
            arcs = [2 * path[0] - 2 + int(head[2 * path[0] - 2] != at)]
            for edge in path[1:]:
                arcs.append(2 * edge - 2 + int(tail[2 * edge - 2] != head[arcs[-1]]))
            yield tuple(arcs)
