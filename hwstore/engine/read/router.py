"""Distances between nodes, from the hierarchy alone. Knows no road, turn or name."""

from collections.abc import Iterator

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ids, Ints
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.loader import Loader
from hwstore.engine.read.source import Source
from hwstore.hierarchy.rows import UpwardRows
from hwstore.hierarchy.rule import Rule
from hwstore.hierarchy.search import funnel, sweep, trace
from hwstore.hierarchy.search.buckets import buckets_of, join
from hwstore.hierarchy.search.layout import BACKWARD, FORWARD, INCOMPLETE, UNREACHABLE, take
from hwstore.hierarchy.search.seeds import Seeds
from hwstore.hierarchy.search.trace import Spaces

# Between batches other threads get their turn, and the cache is trimmed.
_SEARCHES_PER_BATCH = 256
_WARM_SEARCHES_PER_BATCH = 2048
# A matrix is swept, not joined, if one side has at most this many places and the other this many times more.
_MOST_SWEEPS, _TARGETS_PER_SWEEP = 16, 200
# What a target brings into a selection, generously.
_BYTES_PER_TARGET = 8192
_NOTHING = np.zeros(0, np.int64)


class Router:
    """Lengths are ticks, or UNREACHABLE. A seed that is no node raises UnknownVertexError."""

    def __init__(self, cache: Cache, source: Source) -> None:
        self._cache, self._load = cache, Loader(cache, source)

    def require(self, nodes: Ids) -> None:
        with self._cache.loading():
            self._load.require(nodes)

    def upward_rows(self, nodes: Ids) -> UpwardRows:
        """Copies of the rows of those nodes that exist, for a scenario. What is loaded stays."""
        with self._cache.loading() as cache:
            slots = cache.funnel.assign(nodes)
            self._load.upward(slots)
            return cache.funnel.rows(slots[cache.funnel.tops(slots) >= 0])

    def learn(self) -> None:
        """Make the labels that searches have asked for."""
        with self._cache.loading() as cache:
            self._load.label(take(cache.funnel.scratch, "wanted"))

    def distance(self, source: int, target: int) -> int:
        cache = self._cache
        with cache.lock:
            cached = cache.funnel
            length, wants_labels = funnel.distance(cached.arrays, cached.scratch, source, target)
        if length == INCOMPLETE:
            return int(self.distances(*map(Seeds.at, np.array([[source], [target]])))[0])
        if wants_labels:
            self.learn()
        return length

    def distances(self, sources: Seeds, targets: Seeds) -> Ints:
        """From each place to the one at the same position."""
        lengths = np.full(sources.places, INCOMPLETE)
        for start in range(0, len(lengths), _WARM_SEARCHES_PER_BATCH):
            end = min(start + _WARM_SEARCHES_PER_BATCH, len(lengths))
            if end - start >= _SEARCHES_PER_BATCH and self._warm_distances(
                sources, targets, lengths, start, end
            ):
                continue
            for first in range(start, end, _SEARCHES_PER_BATCH):
                last = min(first + _SEARCHES_PER_BATCH, end)
                ends = sources.columns(first, last), targets.columns(first, last)
                with self._cache.loading() as cache:
                    self._load.require(np.concatenate([nodes[at[0] : at[-1]] for at, nodes, _ in ends]))
                    while not funnel.distances(
                        cache.funnel.arrays, cache.funnel.scratch, *ends, lengths[first:last], False
                    ):
                        self._load.supply()
        return lengths

    def _warm_distances(self, sources: Seeds, targets: Seeds, lengths: Ints, start: int, end: int) -> bool:
        """Work beside other threads for as long as nothing is lacking, and return whether that did it."""
        ends = sources.columns(start, end), targets.columns(start, end)
        with self._cache.searching() as (cached, scratch):
            is_done = funnel.distances(cached.arrays, scratch, *ends, lengths[start:end], True)
            take(scratch, "missed")
            wanted = _NOTHING if is_done else take(scratch, "wanted")
        if len(wanted):
            with self._cache.loading() as cache:
                self._load.label(wanted if cache.funnel is cached else _NOTHING)
        return is_done

    def _loaded_spaces(
        self, seeds: Seeds, places: Ints, side: int, prunes: bool = True, measures: bool = False
    ) -> Iterator[Spaces]:
        """The search spaces of a run of places, in no order. The caller is in `loading`."""
        cached = self._cache.funnel
        self._load.require(seeds.nodes[seeds.bounds[places[0]] : seeds.bounds[places[-1] + 1]])
        while len(places):
            counts, *columns = trace.search_spaces(
                cached.arrays, cached.scratch, tuple(seeds), places, side, prunes, measures
            )
            done = counts != INCOMPLETE
            spaces, places = Spaces(places[done], counts[done], *columns), places[~done]
            self._load.supply()
            yield spaces

    def _spaces(
        self, seeds: Seeds, side: int, prunes: bool = True, measures: bool = False
    ) -> Iterator[Spaces]:
        for start in range(0, seeds.places, _SEARCHES_PER_BATCH):
            places = np.arange(start, min(start + _SEARCHES_PER_BATCH, seeds.places))
            with self._cache.loading():
                found = list(self._loaded_spaces(seeds, places, side, prunes, measures))
            yield from found

    def via_nodes(self, source: Seeds, target: Seeds, limit: int) -> tuple[Ids, Ints]:
        """The nodes where the unpruned search spaces meet at a total of at most `limit`, and those totals.

        The cheapest come first. A total is that of a real way, but a shorter one may pass the same node.
        """
        up, down = (
            Spaces.joined(self._spaces(seeds, side, prunes=False))
            for seeds, side in ((source, FORWARD), (target, BACKWARD))
        )
        nodes, above, below = np.intersect1d(up.hubs, down.hubs, assume_unique=True, return_indices=True)
        totals = up.lengths[above] + down.lengths[below]
        order = totals.argsort(kind="stable")[: np.count_nonzero(totals <= limit)]
        return nodes[order], totals[order]

    def matrix(self, sources: Seeds, targets: Seeds, enough: int | None = None) -> Floats:
        """Costs, not ticks, so that a large matrix is never held twice.

        With `enough` and one place on a side, costs beyond the cheapest that many may be left infinite.
        """
        costs = np.empty((sources.places, targets.places))
        few, many = sorted(costs.shape)
        if not 0 < few <= min(_MOST_SWEEPS, many // _TARGETS_PER_SWEEP):
            self._join(sources, targets, costs, np.empty((0, 0)))
        elif few == sources.places:
            self._sweep(sources, targets, FORWARD, costs, enough)
        else:
            self._sweep(targets, sources, BACKWARD, costs.T, enough)
        return costs

    def table(self, sources: Seeds, targets: Seeds) -> tuple[Floats, Floats]:
        """`matrix`, and the metres of a cheapest route: infinite where there is none, NaN if unknown."""
        costs, metres = np.empty((sources.places, targets.places)), np.empty((sources.places, targets.places))
        self._join(sources, targets, costs, metres)
        return costs, metres

    def _join(self, sources: Seeds, targets: Seeds, costs: Floats, metres: Floats) -> None:
        measures, rows = len(metres) > 0, np.empty((2, targets.places), np.int64)
        buckets = buckets_of(Spaces.joined(self._spaces(targets, BACKWARD, measures=measures)))
        for spaces in self._spaces(sources, FORWARD, measures=measures):
            join(spaces, buckets, self._cache.graph_row.ticks_per_cost, rows, costs, metres)

    def _sweep(self, few: Seeds, many: Seeds, side: int, costs: Floats, enough: int | None) -> None:
        """Fill in a row for each of the few, whose searches go up this side."""
        graph_row, limits = self._cache.graph_row, [UNREACHABLE]
        if enough is not None and 4 * enough < many.places:
            rule = Rule(graph_row.rule, graph_row.base_radius)
            radii = map(rule.radius, range(3, len(graph_row.cover_sizes), 2))
            limits = [min(radius, UNREACHABLE) for radius in radii] + limits
        cache, ticks_per_cost = self._cache, self._cache.graph_row.ticks_per_cost
        size = (
            many.places
            if cache.has_room_for_all()
            else cache.budget // _BYTES_PER_TARGET + _SEARCHES_PER_BATCH
        )
        for start in range(0, many.places, size):
            bounds, nodes, ticks = many.columns(start, min(start + size, many.places))
            entries = slice(bounds[0], bounds[-1])
            with cache.loading():
                _, _, selection, ranks = self._load.targets(nodes[entries], 1 - side)
                spaces = self._ranked_spaces(few, side, selection)
            for place, hubs, lengths in spaces:
                for beyond in limits:
                    distances = sweep.sweep(selection, hubs, lengths, beyond)
                    row = sweep.costs_at(distances, bounds, ranks, ticks, beyond, ticks_per_cost)
                    if enough is not None and np.count_nonzero(row < np.inf) >= enough:
                        break
                costs[place, start : start + size] = row

    def within(self, source: Seeds, limit: int) -> tuple[Ids, Ints, Bools] | None:
        """Nodes up to a limit, nearest first, their lengths, and which are seeds. None unless it is warm."""
        with self._cache.loading() as cache:
            if not cache.funnel.knows_all:
                return None
            selection = self._load.whole()
            [(_, hubs, lengths)] = self._ranked_spaces(source, FORWARD, selection)
        beyond = min(limit + 1, UNREACHABLE)
        lengths = sweep.sweep(selection, hubs, lengths, beyond)
        ranks = (lengths < beyond).nonzero()[0]
        ranks = ranks[lengths[ranks].argsort()]
        nodes, lengths, is_seed = selection.ids[ranks], lengths[ranks], np.zeros(len(ranks), bool)
        for node, ticks in zip(source.nodes, source.ticks, strict=True):
            is_seed |= (nodes == node) & (lengths == ticks)
        return nodes, lengths, is_seed

    def _ranked_spaces(
        self, seeds: Seeds, side: int, selection: sweep.Selection
    ) -> list[tuple[int, Ints, Ints]]:
        """Each place, with its hubs as ranks and their lengths. The caller is in `loading`."""
        spaces = Spaces.joined(self._loaded_spaces(seeds, np.arange(seeds.places), side))
        hubs, ends = selection.ranks_of(self._cache.funnel.slots.find(spaces.hubs)), spaces.counts.cumsum()
        return [
            (place, hubs[start:end], spaces.lengths[start:end])
            for place, start, end in zip(spaces.owners, ends - spaces.counts, ends, strict=True)
        ]
