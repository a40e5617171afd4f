"""Storing a draft: the user's rows, the repaired hierarchy and the next revision."""

from contextlib import suppress

import psycopg

from hwstore.base.arrays import Ids, Ints, as_ids, distinct
from hwstore.base.forking import ForkSafeLock
from hwstore.engine.write import building, tiling
from hwstore.engine.write.bottom import bottom_update, report_rounding
from hwstore.engine.write.draft import Draft
from hwstore.engine.write.workspace import Workspace
from hwstore.hierarchy.levels.repair import BottomUpdate
from hwstore.hierarchy.loaded import LoadedLevels
from hwstore.hierarchy.loaded_rows import copy_rows, rows_of
from hwstore.hierarchy.rule import NeedsRebuild
from hwstore.storage.connection import Connection
from hwstore.storage.rows import graphs, hierarchy_rows
from hwstore.storage.rows.graphs import GraphRow, Stale

# Where a rebuild becomes quicker than a repair: see docs/benchmarks.md.
_REBUILD_SHARE = 0.25
_FEWEST_EDGES_TO_REBUILD = 200
# Growth by this factor brings a new radius and tick, at a cost that the growth pays for.
_GROWTH_TO_RECALIBRATE = 4
# More rows than this are quicker to delete and copy in than to overwrite.
_MOST_OVERWRITTEN = 2000


class Writer:
    def __init__(self, budget: int) -> None:
        self._budget = budget
        # An edit takes the workspace out while it works, so that one which fails leaves none behind.
        self._resting: list[Workspace] = []
        # Scenarios take turns with it, so that each finds it warm. An edit never waits for them.
        self._trying = ForkSafeLock()
        # The scale at which it has warned of rounding.
        self._warned_at: float | None = None
        # The rows that large edits have deleted since the last vacuum, and whether the last edit was one.
        self._deleted, self._has_deleted = 0, False

    @property
    def keep(self) -> building.Keeper:
        return building.Keeper(self._budget, self._keep)

    def _keep(self, graph_row: GraphRow, levels: LoadedLevels) -> None:
        """Start from a whole hierarchy that has just been built, if the budget has room for it."""
        fits = levels.nbytes <= self._budget
        self._resting[:] = [Workspace(graph_row, self._budget, levels)] if fits else []

    def preload(self, connection: Connection, graph_row: GraphRow) -> None:
        workspace = self._take(connection, graph_row)
        workspace.load_upper_levels(connection)
        self._rest(workspace)

    def write(self, draft: Draft) -> GraphRow:
        """The caller holds the graph's lock, and ends the transaction."""
        new = self._write(draft)
        # A build that makes the tick coarser has warned already.
        if new.ticks_per_cost >= draft.base_row.ticks_per_cost:
            self._report_rounding(draft, new)
        return new

    def tidy(self, connection: Connection) -> None:
        """After a commit. Autovacuum comes once a minute at best, and feeds would fill the disk meanwhile."""
        if self._has_deleted:
            self._has_deleted = False
            with suppress(psycopg.Error):
                if hierarchy_rows.vacuum_if_worthwhile(connection, self._deleted):
                    self._deleted = 0

    def _note_deleted(self, count: int) -> None:
        if count > _MOST_OVERWRITTEN:
            self._deleted, self._has_deleted = self._deleted + count, True

    def _report_rounding(self, draft: Draft, graph_row: GraphRow) -> None:
        if self._warned_at != graph_row.ticks_per_cost and report_rounding(draft, graph_row.ticks_per_cost):
            self._warned_at = graph_row.ticks_per_cost

    def _write(self, draft: Draft) -> GraphRow:
        draft.graph_row = tiling.follow(draft)
        counted = draft.counted_row()
        most = max(_FEWEST_EDGES_TO_REBUILD, _REBUILD_SHARE * counted.edge_count)
        is_large = len(draft.edges.current) > most and len(draft.rerouted()) > most
        has_grown = counted.edge_count > _GROWTH_TO_RECALIBRATE * counted.calibrated_edge_count
        if not is_large and not has_grown:
            with suppress(NeedsRebuild):
                return self._repair(draft, *bottom_update(draft))
        self._resting.clear()
        self._note_deleted(sum(counted.cover_sizes[:1]))
        draft.write()
        return building.rebuild(draft.connection, counted, self.keep, retile=has_grown)

    def try_out(self, draft: Draft, own: LoadedLevels) -> GraphRow:
        """Repair a scenario's own rows, which lie over the stored ones. Nothing is written."""
        connection, base_row = draft.connection, draft.base_row
        graph_row, update = bottom_update(draft)
        self._report_rounding(draft, graph_row)
        with self._trying:
            # A workspace of a later revision cannot be brought back, and is better left to the next edit.
            is_lent = not any(each.parent.revision > base_row.revision for each in self._resting)
            workspace = self._take(connection, base_row) if is_lent else Workspace(base_row, self._budget)
            levels = workspace.levels
            with levels.undoing():
                copy_rows(own, levels, own.slots.ids[own.loaded.nonzero()[0]])
                graph_row, repair = workspace.repair(connection, graph_row, update)
                copy_rows(levels, own, levels.slots.ids[repair.altered])
            if is_lent and not self._resting:
                self._rest(workspace)
        return graph_row

    def _take(self, connection: Connection, graph_row: GraphRow) -> Workspace:
        try:
            workspace = self._resting.pop()
        except IndexError:
            return Workspace(graph_row, self._budget)
        return workspace if workspace.move_to(connection, graph_row) else Workspace(graph_row, self._budget)

    def _repair(self, draft: Draft, graph_row: GraphRow, update: BottomUpdate) -> GraphRow:
        connection = draft.connection
        workspace = self._take(connection, draft.base_row)
        next_row, repair = workspace.repair(connection, graph_row, update)
        levels, slots = workspace.levels, repair.altered
        altered = levels.slots.ids[slots]
        with connection.batch():
            draft.write()
            draft.nodes.write()
            _write_rows(connection, graph_row, levels, slots)
            new = graphs.advance(connection, next_row, _stale_of(draft, altered, repair.highest_level))
        self._note_deleted(len(slots))
        workspace.advance(new, altered)
        self._rest(workspace)
        return new

    def _rest(self, workspace: Workspace) -> None:
        workspace.trim()
        self._resting[:] = [workspace]


def _write_rows(connection: Connection, graph_row: GraphRow, levels: LoadedLevels, slots: Ints) -> None:
    staying = levels.members(slots, 0)
    if len(slots) > _MOST_OVERWRITTEN:
        hierarchy_rows.delete(connection, graph_row, levels.slots.ids[slots])
        batches = hierarchy_rows.in_batches(staying)
        hierarchy_rows.insert(connection, graph_row, (rows_of(levels, batch) for batch in batches))
        return
    if len(staying) < len(slots):
        hierarchy_rows.delete(connection, graph_row, levels.slots.ids[slots[levels.cover[slots] == 0]])
    if len(staying):
        hierarchy_rows.put(connection, graph_row, rows_of(levels, staying))


def _stale_of(draft: Draft, altered: Ids, level: int) -> Stale:
    vertices = as_ids({*draft.vertices.changed(), *draft.rewired(), *draft.nodes.changed()})
    return Stale(distinct(altered, vertices), as_ids({*draft.edges.changed(), *draft.redrawn}), level)
