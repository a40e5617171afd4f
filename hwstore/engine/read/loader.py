"""Filling a cache's funnel: with the rows that a kernel missed, with labels, or ahead of need."""

import numpy as np

from hwstore.base.arrays import Ids, Ints, distinct
from hwstore.engine import arguments
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.source import Source
from hwstore.errors import CorruptGraphError
from hwstore.hierarchy.search import sweep
from hwstore.hierarchy.search.layout import ABSENT, BACKWARD, UNLOADED, take
from hwstore.hierarchy.search.sweep import Selection, Targets
from hwstore.storage.rows.hierarchy_rows import in_batches

# A sweep of the whole graph serves targets that are at least one node in this many.
_MANY_TARGETS = 64
_MOST_HOPS_AHEAD = 16


class Loader:
    """Every method needs the caller to be in the cache's `loading`."""

    def __init__(self, cache: Cache, source: Source) -> None:
        self._cache, self._source = cache, source

    def upward(self, slots: Ints) -> None:
        """The slots are distinct."""
        funnel = self._cache.funnel
        for batch in in_batches(slots[funnel.tops(slots) == UNLOADED]):
            funnel.load(batch, self._source.upward(funnel.slots.ids[batch]))

    def above(self, nodes: Ids, most: int) -> None:
        """The rows of some nodes, and of about so many more that they lead up to."""
        funnel = self._cache.funnel
        self._reached(slots := distinct(funnel.assign(nodes)))
        for _ in range(_MOST_HOPS_AHEAD):
            slots = distinct(funnel.assign(funnel.rows(slots).out_head.values))
            slots = slots[funnel.tops(slots) == UNLOADED][: max(most, 0)]
            self._reached(slots)
            most -= len(slots)

    def require(self, nodes: Ids) -> Ints:
        """Load nodes that the caller named, and return their slots."""
        funnel = self._cache.funnel
        slots = funnel.assign(nodes)
        if (is_missing := funnel.tops(slots) < 0).any():
            self.upward(distinct(slots[is_missing]))
            for node in nodes[funnel.tops(slots) == ABSENT][:1]:
                raise arguments.unknown("vertex", int(node), self._cache.graph_row.name)
        return slots

    def _reached(self, slots: Ints) -> None:
        funnel = self._cache.funnel
        self.upward(slots)
        for node in funnel.slots.ids[slots[funnel.tops(slots) == ABSENT]][:1]:
            raise CorruptGraphError(f"vertex {node} has arcs that lead to it, but no row")

    def supply(self) -> None:
        """Load the rows that searches missed or, if there are none, make the labels that they asked for."""
        scratch = self._cache.funnel.scratch
        if len(missed := take(scratch, "missed")):
            self._reached(distinct(missed))
        else:
            self.label(take(scratch, "wanted"))

    def label(self, slots: Ints) -> bool:
        return not len(slots) or self._cache.funnel.add_labels(slots, self._cache.spare_bytes)

    def _select(self, slots: Ints, side: int) -> Selection:
        funnel = self._cache.funnel
        while True:
            above = sweep.closure(funnel.arrays.nodes, funnel.arrays.arcs, slots, side)
            if not len(missing := above[funnel.tops(above) < 0]):
                return sweep.select(funnel.arrays.nodes, funnel.arrays.arcs, funnel.slots.ids, above, side)
            self._reached(missing)

    def whole(self) -> Selection:
        """A selection for sweeping to every node, of a funnel that knows them all."""
        selections, funnel = self._cache.selections, self._cache.funnel
        if selections.whole is None:
            self.upward(everyone := np.arange(funnel.slots.count))
            selections.whole = self._select(everyone[funnel.tops(everyone) >= 0], BACKWARD)
        return selections.whole

    def targets(self, nodes: Ids, side: int) -> Targets:
        """A selection for sweeping to these nodes."""
        selections, funnel = self._cache.selections, self._cache.funnel
        if (last := selections.last) and last.side == side and np.array_equal(last.nodes, nodes):
            return last
        slots = self.require(nodes)
        if funnel.knows_all and side == BACKWARD and len(nodes) * _MANY_TARGETS >= funnel.slots.count:
            selection = self.whole()
        else:
            selection = self._select(slots, side)
        selections.last = Targets(nodes.copy(), side, selection, selection.ranks[slots])
        return selections.last

    def everything(self, nodes: Ids) -> None:
        """The rows of all the graph's nodes, which these are."""
        self._cache.funnel.assign_all(nodes)
        self.upward(np.arange(self._cache.funnel.slots.count))
