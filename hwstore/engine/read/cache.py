"""What a process has loaded of one graph, and how that follows the graph from revision to revision."""

import os
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple, Self

import psycopg

from hwstore.base.forking import ForkSafeLock
from hwstore.engine.read.names import KnownNames
from hwstore.engine.read.source import Source
from hwstore.errors import HwstoreError
from hwstore.hierarchy.loaded import CORES
from hwstore.hierarchy.rows import UpwardRows
from hwstore.hierarchy.rule import Rule
from hwstore.hierarchy.search.funnel_cache import FunnelCache
from hwstore.hierarchy.search.layout import Scratch
from hwstore.hierarchy.search.sweep import Selections
from hwstore.hierarchy.slots import Slots
from hwstore.roadmap.loaded import LoadedMap
from hwstore.storage import commits, interruption
from hwstore.storage.connection import Connection
from hwstore.storage.rows import graphs
from hwstore.storage.rows.graphs import GraphRow, Stale
from hwstore.storage.rows.hierarchy_rows import ROWS_PER_STATEMENT, RevisionMoved

# On roads, with its arcs.
_BYTES_PER_SWEPT_NODE = 360
# What each kind of content can count on when the budget is full. Until then, each takes what it needs.
_LABEL_SHARE, _UPWARD_SHARE, _MAP_SHARE, _NAMES_SHARE = 2 / 16, 5 / 16, 8 / 16, 1 / 16
# Labels could fill any budget, so they keep to this much of it and leave some of it free.
_MOST_FOR_LABELS, _LEFT_BY_LABELS = 3 / 4, 1 / 8


class _Loan(NamedTuple):
    in_use: threading.Lock
    scratch: Scratch


class Cache:
    """Rows of exactly one revision, for ever. Hold `lock` to read them, and use `loading` to change them.

    `funnel` has upward arcs and labels, for distances, and `selections` the same arcs laid out for sweeps.
    `roads` is the road map.
    """

    def __init__(self, graph_row: GraphRow, budget: int, *, is_shared: bool = False) -> None:
        # Only the shared cache lasts long enough to load a whole graph.
        self.graph_row, self.budget, self.is_shared = graph_row, budget, is_shared
        self.lock = threading.Lock()
        self.snapshots: weakref.WeakSet[object] = weakref.WeakSet()
        self.clear()

    def clear(self) -> None:
        rule = Rule(self.graph_row.rule, self.graph_row.base_radius)
        self.funnel = FunnelCache(rule, self.graph_row.cover_sizes, int(self.budget * _MOST_FOR_LABELS))
        self.selections = Selections()
        self.names = KnownNames()
        self._roads: LoadedMap | None = None
        self._loans: list[_Loan] = []

    @contextmanager
    def loading(self) -> Iterator[Self]:
        """Hold the lock for work that may load rows. It cannot be nested."""
        interruption.check()
        with self.lock:
            self._await_loans()
            try:
                try:
                    yield self
                finally:
                    self.trim()
            except (HwstoreError, RevisionMoved, psycopg.Error):
                raise
            except BaseException:
                # An interrupt or a lack of memory can strike between two steps of a load.
                self.clear()
                raise

    @contextmanager
    def searching(self) -> Iterator[tuple[FunnelCache, Scratch]]:
        """The funnel and some scratch, for searches that run beside other threads' and load nothing."""
        interruption.check()
        # Not an ExitStack, which keeps a lock for ever if Ctrl-C comes just as it has taken it.
        held = None
        try:
            with self.lock:
                funnel, loan = self.funnel, self._free_loan()
                if loan is None:
                    yield funnel, funnel.scratch
                    return
                held = loan.in_use
                held.acquire()
            yield funnel, loan.scratch
        finally:
            if held is not None:
                held.release()

    def _free_loan(self) -> _Loan | None:
        # While one is in use the funnel cannot change, so they all fit it or none does.
        if self._loans and not self.funnel.fits(self._loans[0].scratch):
            self._loans = []
        for loan in self._loans:
            if not loan.in_use.locked():
                return loan
        if len(self._loans) >= CORES or self.nbytes + self.funnel.scratch.distances.nbytes > self.budget:
            return None
        self._loans.append(_Loan(threading.Lock(), self.funnel.new_scratch()))
        return self._loans[-1]

    def _await_loans(self) -> None:
        for loan in self._loans:
            with loan.in_use:
                pass

    @property
    def roads(self) -> LoadedMap:
        if (roads := self._roads) is None or roads.token != self.graph_row.token:
            row = self.graph_row
            roads = LoadedMap(Slots, row.geographic, row.projected_crs, row.tile_size, row.has_splits)
            self._roads, roads.token = roads, row.token
        return roads

    def _sizes(self) -> tuple[int, int, int, int]:
        """The bytes of labels, upward rows, the road map and names."""
        labels, loans = self.funnel.label_nbytes, sum(loan.scratch.distances.nbytes for loan in self._loans)
        return (
            labels,
            self.funnel.nbytes - labels + self.selections.nbytes + loans,
            self._roads.nbytes if self._roads else 0,
            self.names.nbytes,
        )

    @property
    def nbytes(self) -> int:
        return sum(self._sizes())

    @property
    def spare_bytes(self) -> int:
        """What may be filled with things that no query has asked for yet."""
        return max(int(self.budget * (1 - _LEFT_BY_LABELS)) - self.nbytes, 0)

    @property
    def node_count(self) -> int:
        return self.graph_row.cover_sizes[0] if self.graph_row.cover_sizes else 0

    def has_room_for_all(self) -> bool:
        """Whether every upward row, with a selection of them all, would take well under the budget."""
        return self.is_shared and self.node_count * _BYTES_PER_SWEPT_NODE <= self.budget * 3 // 4

    def trim(self) -> None:
        """Come back within the budget. Not during a search, which may need more than that."""
        if self.nbytes <= self.budget:
            return
        shares = [int(self.budget * each) for each in (_LABEL_SHARE, _UPWARD_SHARE, _MAP_SHARE, _NAMES_SHARE)]
        trimmers = self._trim_labels, self._trim_upward, self._trim_map, self._trim_names
        excesses = [size - share for size, share in zip(self._sizes(), shares, strict=True)]
        # Labels go first, since they come back without the database. Then whatever is most over its share.
        for kind in (0, *sorted((1, 2, 3), key=lambda kind: -excesses[kind])):
            if excesses[kind] > 0 and self.nbytes > self.budget:
                trimmers[kind](shares[kind])

    def _trim_labels(self, share: int) -> None:
        excess = self.nbytes - int(self.budget * (1 - _LEFT_BY_LABELS))
        self.funnel.fit_labels(max(self.funnel.label_nbytes - excess, share))

    def _trim_upward(self, share: int) -> None:
        self.selections, self._loans = Selections(), []
        if self.funnel.nbytes - self.funnel.label_nbytes > share:
            self.funnel = self.funnel.shrunk(share)

    def _trim_map(self, share: int) -> None:
        """A query that is at work on the map keeps it for as long as it needs."""
        self.roads.compact()
        if self.nbytes > self.budget * (1 - _LEFT_BY_LABELS / 2) and self.roads.nbytes > share:
            self._roads = None

    def _trim_names(self, share: int) -> None:
        self.names = KnownNames()

    def successor(self, graph_row: GraphRow, changed: Stale, fresh: UpwardRows | None = None) -> "Cache":
        """The cache of a later revision. It takes this one's rows, and open snapshots keep a copy.

        `fresh` has some changed rows as they now are. Those that the funnel sees no change in spoil nothing.
        """
        later = Cache(graph_row, self.budget, is_shared=self.is_shared)
        with self.lock:
            self._await_loans()
            later.funnel, later.selections, later._loans = self.funnel, self.selections, self._loans
            later.names, roads = self.names, self.roads if self._roads else None
            self.clear()
            if self.snapshots:
                self.funnel, self._roads = later.funnel.copy(), roads and roads.copy()
            if roads:
                roads.token = None
        later.selections.evict(later.funnel.evict(changed.vertices, changed.level, fresh))
        later.names.evict(changed)
        if roads:
            roads.evict(changed.vertices, changed.edges, graph_row.has_splits)
            if graph_row.tile_revision != self.graph_row.tile_revision:
                roads.drop_tiles(graph_row.tile_size)
            later._roads, roads.token = roads, graph_row.token
        later.trim()
        return later


class SharedCache:
    """The cache that a Graph's threads share. It only ever holds committed revisions."""

    def __init__(self, name: str, budget: int) -> None:
        self._name, self.budget = name, budget
        self.latest: Cache | None = None
        self._moving = threading.Lock()
        with _listing:
            _all_shared.add(self)

    def if_current(self, connection: Connection) -> Cache | None:
        """The cache, if one round trip shows it to be of the revision that the connection sees."""
        cache = self.latest
        return cache if cache and graphs.read_token(connection, self._name) == cache.graph_row.token else None

    def notice(self, seen: GraphRow) -> None:
        """The caller has been shown this revision, so no later query may answer on an older one."""
        if self.latest is None or self.latest.graph_row.token != seen.token:
            commits.note()

    def catch_up(self, connection: Connection, snapshot: object = None) -> Cache:
        """Move to the latest commit, which the connection's next query must see, and nothing besides."""
        with self._moving:  # around that query, so that it is never a step back
            cache = self._catch_up(connection)
            if snapshot is not None:
                with cache.lock:
                    cache.snapshots.add(snapshot)
        return cache

    def _catch_up(self, connection: Connection) -> Cache:
        cache = self.latest
        if cache is None:
            graph_row, changed = graphs.read_row(connection, self._name), None
        else:
            graph_row, changed = graphs.changes_since(connection, cache.graph_row)
        if cache is None or changed is None:
            cache = Cache(graph_row, self.budget, is_shared=True)
        elif graph_row.token != cache.graph_row.token:
            cache = cache.successor(graph_row, changed, _fresh_rows(connection, cache, graph_row, changed))
        if cache is not self.latest:
            self.latest = cache
            with _listing:
                twins = [each for each in _all_shared if each._name == self._name]
            for twin in twins:
                if twin.latest is not None or twin._moving.locked():
                    twin.notice(graph_row)
        return cache

    def _after_fork(self) -> None:
        """The child keeps the warm rows, unless one of the parent's threads was using them."""
        if self._moving.locked() or (self.latest is not None and self.latest.lock.locked()):
            self.latest = None
        elif self.latest is not None:
            self.latest._loans = []
        self._moving = threading.Lock()


def _fresh_rows(
    connection: Connection, cache: Cache, graph_row: GraphRow, changed: Stale
) -> UpwardRows | None:
    """The new versions of the upward rows in memory, unless they are too many to fetch ahead of need."""
    with cache.lock:
        nodes = cache.funnel.slots.ids[cache.funnel.held(changed.vertices, changed.level)]
    if 0 < len(nodes) <= ROWS_PER_STATEMENT:
        with suppress(RevisionMoved):
            return Source(graph_row, lambda action: action(connection)).upward(nodes)
    return None


_all_shared: weakref.WeakSet[SharedCache] = weakref.WeakSet()
_listing = ForkSafeLock()


def _after_fork() -> None:
    for shared in _all_shared:
        shared._after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
