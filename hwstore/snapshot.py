"""Many queries on one revision."""

import os
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Self, TypeVar

import psycopg

from hwstore.engine.read.cache import Cache, SharedCache
from hwstore.engine.read.reader import Reader
from hwstore.engine.write.writer import Writer
from hwstore.errors import HwstoreError, RevisionConflictError, UnknownGraphError
from hwstore.queries import Queries
from hwstore.storage import application
from hwstore.storage.connection import Connection, translate, translating
from hwstore.storage.database import Database, is_passing
from hwstore.storage.rows import graphs
from hwstore.storage.rows.graphs import GraphRow

Result = TypeVar("Result")


class Snapshot(Queries):
    """A context manager from Graph.snapshot(). It holds a read-only transaction until it exits."""

    def __init__(
        self, database: Database, shared: SharedCache, writer: Writer, name: str, given: Any = None
    ) -> None:
        self._database, self._shared, self._name, self._given = database, shared, name, given
        # Lends its warm rows to scenarios.
        self._writer = writer
        self._reader: Reader | None = None
        self._own: Connection | None = None
        self._reading = threading.Lock()
        self._revision: int | None = None

    @property
    def revision(self) -> int:
        return self._reader_now().graph_row.revision if self._revision is None else self._revision

    def __enter__(self) -> Self:
        if self._reader is not None:
            raise HwstoreError("This snapshot is already open. Call snapshot() again for another.")
        self._pid = os.getpid()
        try:
            self._reader = self._own_reader() if self._given is None else self._reader_of_application()
        except BaseException:
            self._release()
            raise
        self._revision = self._reader.graph_row.revision
        return self

    def __exit__(self, *exception: object) -> None:
        reader, self._reader = self._reader, None
        if reader is not None and self._pid == os.getpid():
            with reader.cache.lock:
                reader.cache.snapshots.discard(self)
            self._release()

    def _release(self) -> None:
        with self._reading:
            own, self._own = self._own, None
        if own is not None:
            self._database.end_read(own)

    def _own_reader(self) -> Reader:
        own = self._own = self._database.begin(write=False)
        with translating(own):
            return Reader.of_stored(self._shared.catch_up(own, self), self._read_own)

    def _reader_of_application(self) -> Reader:
        """Use the shared cache where the application's transaction sees what everyone does."""
        borrowed = application.borrow(self._given)

        def read_borrowed(action: Callable[[Connection], Result]) -> Result:
            with self._reading, translating(borrowed):
                borrowed.check_held()
                return action(borrowed)

        seen = read_borrowed(lambda connection: graphs.read_row(connection, self._name))
        self._shared.notice(seen)
        outlook = read_borrowed(application.outlook)
        # A second transaction holds a revision still, but behind a pooler it might never get its turn.
        if not outlook.holds_pooled_server:
            with suppress(UnknownGraphError):
                reader = self._own_reader()
                if reader.graph_row.token == seen.token or (outlook.sees_new_commits and self._follows(seen)):
                    return reader
                with reader.cache.lock:
                    reader.cache.snapshots.discard(self)
            self._release()
        elif outlook.sees_new_commits and not outlook.has_written:
            return Reader.of_stored(
                read_borrowed(lambda connection: self._shared.catch_up(connection, self)), read_borrowed
            )
        elif (cache := self._shared.latest) is not None and cache.graph_row.token == seen.token:
            return Reader.of_stored(cache, read_borrowed)
        return Reader.of_stored(Cache(seen, self._shared.budget), read_borrowed)

    def _follows(self, earlier: GraphRow) -> bool:
        return self._read_own(lambda connection: graphs.changes_since(connection, earlier))[1] is not None

    def _read_own(self, action: Callable[[Connection], Result]) -> Result:
        """A new transaction can stand in for a broken one, since every read proves its revision."""
        if self._pid != os.getpid():
            raise HwstoreError("A snapshot cannot cross a fork. Open one in the child process.")
        with self._reading:
            if self._own is None:
                # A query that outlives the block must not begin a transaction, which nobody would end.
                self._reader_now()
            for is_last in (False, True):
                own = self._own = self._own or self._database.begin(write=False)
                try:
                    return action(own)
                except psycopg.Error as error:
                    failure = translate(error, own) if is_last or not is_passing(error, own) else None
                    self._own = None
                    self._database.give_back(own)
                    if failure is not None:
                        raise failure from error
            raise AssertionError("the last attempt returns or raises")

    def _reader_now(self) -> Reader:
        if self._reader is None:
            raise HwstoreError("This snapshot is not open. Use it inside `with graph.snapshot() as view:`.")
        return self._reader

    def _ask_again(self, query: Callable[..., Result], *arguments: Any) -> Result:
        raise RevisionConflictError(
            f"This snapshot can no longer read revision {self._revision} of graph {self._name!r}: its "
            "connection broke, or the transaction that it was given has since seen another. "
            "Open a new one."
        )
