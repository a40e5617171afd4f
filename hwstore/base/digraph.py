"""What can be reached in a directed graph, whatever its arcs cost."""

from functools import cached_property

import numpy as np

from hwstore.base.arrays import Bools, Ints, UInt32s
from hwstore.base.kernel import kernel

_FINISHED = 1 << 62


class Digraph:
    """Arc k leads from the node before[k] to after[k]. Searches keep to the nodes that are `allowed`."""

    def __init__(self, count: int, before: Ints, after: Ints) -> None:
        self._count, self.before, self.after = count, before, after

    def reached(self, starts: Ints, allowed: Bools) -> Bools:
        return _flood(*self._lists, starts, allowed) >= 0

    def islands(self, allowed: Bools) -> Ints:
        """For each allowed node, one that stands for all those joined to it in any direction."""
        both = Digraph(self._count, np.append(self.before, self.after), np.append(self.after, self.before))
        return _flood(*both._lists, np.flatnonzero(allowed), allowed)

    def strong_components(self, allowed: Bools) -> Ints:
        spans, heads = self._lists
        return _strong_components(spans, heads, ~allowed[heads])

    def largest_component(self) -> int:
        """The most nodes that all reach each other."""
        return int(np.bincount(self.strong_components(np.ones(self._count, bool))).max(initial=0))

    @cached_property
    def _lists(self) -> tuple[UInt32s, UInt32s]:
        ends = (counts := np.bincount(self.before, minlength=self._count)).cumsum()
        heads = self.after[np.argsort(self.before, kind="stable")]
        return np.column_stack([ends - counts, ends]).astype(np.uint32), heads.astype(np.uint32)


@kernel
def _flood(spans: UInt32s, heads: UInt32s, starts: Ints, allowed: Bools) -> Ints:
    """For each node, the first of the starts that reaches it through allowed nodes, or -1."""
    origin = np.full(len(allowed), -1)
    stack = np.empty(len(allowed), np.int64)
    for start in starts:
        if origin[start] >= 0:
            continue
        origin[start], stack[0], size = start, start, 1
        while size:
            size -= 1
            node = stack[size]
            for head in heads[spans[node, 0] : spans[node, 1]]:
                if allowed[head] and origin[head] < 0:
                    origin[head], stack[size] = start, head
                    size += 1
    return origin


@kernel
def _strong_components(spans: UInt32s, heads: UInt32s, is_left_out: Bools) -> Ints:
    """For each node, one that stands for all that it reaches and is reached from, by Tarjan's algorithm.

    A node's arcs are those from spans[node, 0] up to spans[node, 1].
    """
    count = len(spans)
    rank, lowest = np.zeros(count, np.int64), np.zeros(count, np.int64)
    path, pending = np.zeros(count, np.int64), np.zeros(count, np.int64)
    # A node's next arc, and once it is finished its component.
    cursor = np.zeros(count, np.int64)
    ranked = waiting = 0
    for root in range(count):
        path[0], depth = root, 1 if rank[root] == 0 else 0
        while depth > 0:
            tail = path[depth - 1]
            if rank[tail] == 0:
                ranked += 1
                rank[tail] = lowest[tail] = ranked
                cursor[tail], pending[waiting] = spans[tail, 0], tail
                waiting += 1
            arc = cursor[tail]
            if arc < spans[tail, 1]:
                if not is_left_out[arc]:
                    if rank[heads[arc]] == 0:
                        path[depth] = heads[arc]
                        depth += 1
                        continue
                    lowest[tail] = min(lowest[tail], lowest[heads[arc]])
                cursor[tail] += 1
                continue
            depth -= 1
            if lowest[tail] == rank[tail]:
                while lowest[tail] != _FINISHED:
                    waiting -= 1
                    member = pending[waiting]
                    lowest[member], cursor[member] = _FINISHED, tail
    return cursor
