"""Applying a table's queued changes to the graph that follows it."""

import logging
import threading
import time
from collections.abc import Sequence

import numpy as np

from hwstore.base.arrays import Records
from hwstore.base.wording import option
from hwstore.engine import arguments
from hwstore.errors import (
    FollowingError,
    InputError,
    LockTimeoutError,
    RevisionConflictError,
    ServerError,
    UnknownGraphError,
)
from hwstore.following import mirroring, screening
from hwstore.following.state import usable
from hwstore.graph import Graph
from hwstore.results import BadRow
from hwstore.storage.connection import Connection
from hwstore.storage.lock_wait import LockWait
from hwstore.storage.rows import following, graphs
from hwstore.storage.rows.following import Fault, Following
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.sources import coordinates, followed_table, source_rows
from hwstore.storage.sources.columns import Columns
from hwstore.storage.sources.followed_table import Table, TableBusy
from hwstore.storage.sources.systems import Frame

log = logging.getLogger("hwstore.follower")

_POLL_SECONDS = 0.05
_BUSY_SECONDS = 0.2
_OUTAGE_SECONDS = 0.5
# How long `run` waits for another writer before it looks whether it should stop.
_LOCK_SECONDS = 1.0
_BAD_ROWS_LOGGED = 20


class _Unfollowed(FollowingError):
    """The one way of not following that somebody chose."""


class Follower:
    """From Store.follow(). Its progress is in the database, so any number may run and any may be killed.

    Bad rows and outages are logged as warnings to the logger "hwstore.follower".
    """

    def __init__(self, graph: Graph) -> None:
        self._graph, self._is_warm = graph, False
        self._remarks: set[str] = set()

    def __repr__(self) -> str:
        return f"<hwstore.Follower of {self._graph.name!r}>"

    @property
    def graph(self) -> Graph:
        return self._graph

    def catch_up(self, *, lock_timeout: float | None = None) -> int:
        """Apply all that committed before the call, as one revision. Returns how many changes were queued."""
        count, faults = self._step_when_free(LockWait(arguments.lock_timeout(lock_timeout)))
        _log_new(self._graph.name, faults)
        return count

    def run(self, stop: threading.Event | None = None) -> None:
        """Catch up again and again, until `stop` is set or the graph is unfollowed or dropped.

        It outlasts a lost connection and a restart of the server. Raises FollowingError if the table can no
        longer be followed.
        """
        stop, name, outage = stop or threading.Event(), self._graph.name, False
        while not stop.is_set():
            try:
                self._warm_up()
                count, faults = self._step(LockWait(_LOCK_SECONDS))
            except (_Unfollowed, UnknownGraphError):
                log.info("Graph %r no longer follows a table.", name)
                return
            except (TableBusy, LockTimeoutError, RevisionConflictError):
                stop.wait(_BUSY_SECONDS)
            except ServerError as error:
                # Repeating is safe whatever became of the commit: the queue is emptied in it.
                if not outage:
                    log.warning("Graph %r cannot catch up, and keeps trying. %s", name, error)
                outage = True
                stop.wait(_OUTAGE_SECONDS)
            else:
                if outage:
                    log.info("Graph %r is following again.", name)
                outage = False
                _log_new(name, faults)
                stop.wait(0 if count else _POLL_SECONDS)

    def _warm_up(self) -> None:
        if not self._is_warm:
            with self._graph._database.transaction(write=False) as connection:
                self._graph._writer.preload(connection, graphs.read_row(connection, self._graph.name))
            self._is_warm = True

    def _step_when_free(self, wait: LockWait) -> tuple[int, list[Fault]]:
        while True:
            try:
                return self._step(wait)
            except TableBusy:
                if wait.left == 0:
                    raise LockTimeoutError(
                        f"Another transaction held the table that graph {self._graph.name!r} follows for "
                        "longer than the lock timeout. Its changes stay queued; try again."
                    ) from None
            with wait.counted():
                time.sleep(min(_BUSY_SECONDS, wait.left or _BUSY_SECONDS))

    def _step(self, wait: LockWait) -> tuple[int, list[Fault]]:
        """The number of changes that were taken from the queue, and the faults that are new."""
        database, name = self._graph._database, self._graph.name
        if not database.read(self._is_behind):
            return 0, []
        with database.transaction() as connection:
            graph_row = graphs.lock(connection, name, wait)
            known, table, columns = _look(connection, graph_row)
            if table.layout == known.layout and (
                done := self._apply_queued(connection, graph_row, table, columns)
            ):
                return done
            done = self._compare_all(connection, graph_row, table, columns)
            if table.layout != known.layout:
                followed_table.write_function(connection, graph_row.id, table, columns)
                confirmed = known.column_roles is not None
                following.save(connection, graph_row.id, table, columns, table.layout, confirmed=confirmed)
            return done

    def _is_behind(self, connection: Connection) -> bool:
        """Takes no lock and writes nothing. Anything amiss is left to be judged under the lock."""
        graph = graphs.read_row(connection, self._graph.name).id
        if following.has_queued(connection, graph):
            return True
        if (known := following.read(connection, graph)) is None:
            return True
        table, others = following.carriers(connection, known)
        return table is None or bool(others) or table.layout != known.layout

    def _apply_queued(
        self, connection: Connection, graph_row: GraphRow, table: Table, columns: Columns
    ) -> tuple[int, list[Fault]] | None:
        """None, with nothing changed, if it takes all of the table's rows."""
        with followed_table.reading(connection, table, graph_row.id):
            queued = following.read_queued(connection, graph_row.id, table, columns)
        if queued is None:
            return None
        rows, faults = screening.sound_rows(queued.rows)
        frame = mirroring.frame_of(graph_row)
        if coordinates.frame_of(rows, frame) != frame:
            return None
        self._remark(rows, columns, frame)
        connection.run("SAVEPOINT hwstore_queued")
        try:
            mirroring.mirror_some(
                connection, self._graph._writer, graph_row, columns, rows, np.array(queued.edges, np.int64)
            )
        except InputError:  # a cost is too large, and only all the others can show which
            connection.run("ROLLBACK TO SAVEPOINT hwstore_queued")
            return None
        following.dequeue(connection, graph_row.id, queued.entries)
        return len(queued.entries), following.replace_faults(connection, graph_row.id, queued.edges, faults)

    def _compare_all(
        self, connection: Connection, graph_row: GraphRow, table: Table, columns: Columns
    ) -> tuple[int, list[Fault]]:
        with followed_table.reading(connection, table, graph_row.id):
            pass  # learn that the table is busy before deleting a long queue in vain
        # The queue goes first. What commits between the two is then read now and again later, never missed.
        count = following.empty_queue(connection, graph_row.id)
        with followed_table.reading(connection, table, graph_row.id):
            rows = source_rows.read_all(connection, columns, table.name, table.name)
        rows, faults = screening.sound_rows(rows)
        rows, too_dear = screening.affordable_rows(
            rows, graph_row.directed, graph_row.rule, following.closed_edges(connection, graph_row.id)
        )
        self._remark(rows, columns, coordinates.frame_of(rows, mirroring.frame_of(graph_row)))
        mirroring.mirror_all(connection, self._graph._writer, graph_row, columns, rows)
        return count, following.replace_faults(connection, graph_row.id, None, faults + too_dear)

    def _remark(self, rows: Records, columns: Columns, frame: Frame) -> None:
        """Each once, and of unreadable values once for each column."""
        remarks = {each: each for each in coordinates.remarks(rows, frame)} | source_rows.unreadable(
            rows, columns
        )
        for subject in remarks.keys() - self._remarks:
            log.warning("Graph %r: %s", self._graph.name, remarks[subject])
            self._remarks.add(subject)


def _look(connection: Connection, graph_row: GraphRow) -> tuple[Following, Table, Columns]:
    if (known := following.read(connection, graph_row.id)) is None:
        raise _Unfollowed(
            f"Graph {graph_row.name!r} no longer follows a table. Follow one with {option('replace', True)}."
        )
    return known, *usable(known, graph_row.name, following.carriers(connection, known))


def _log_new(name: str, faults: Sequence[Fault]) -> None:
    log_bad_rows(name, [BadRow(*fault) for fault in faults[:_BAD_ROWS_LOGGED]], len(faults))


def log_bad_rows(name: str, first: Sequence[BadRow], count: int) -> None:
    for row in first[:_BAD_ROWS_LOGGED]:
        log.warning("Graph %r leaves out %s.", name, row)
    if count > _BAD_ROWS_LOGGED:
        log.warning("Graph %r leaves out %s more bad rows.", name, f"{count - _BAD_ROWS_LOGGED:,}")
