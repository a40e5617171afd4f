"""A store's own connections: a small pool, reads that reconnect, and write transactions."""

import os
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

import psycopg
from psycopg.pq import TransactionStatus

from hwstore.errors import ConnectionLostError, HwstoreError, OutcomeUnknownError, ServerError
from hwstore.storage import commits, interruption
from hwstore.storage.connection import Connection, cause_of, translate, translating
from hwstore.storage.silence import IDENTIFY_BACKEND, Backend, OwnConnection
from hwstore.storage.target import Target

Result = TypeVar("Result")
# Asks the first statements of a transaction. They change nothing, so they can be asked again.
First = Callable[[Connection], object]

_MOST_IDLE = 16
_READ_ATTEMPTS = 3
_OLDEST_SERVER = 15
_BEGIN_READ = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
_BEGIN_WRITE = """
    BEGIN ISOLATION LEVEL READ COMMITTED;
    SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'
"""
# With keepalives, a writer whose machine vanishes frees the graph in half a minute, and not in two hours.
_SET_UP_SESSION = """
    SET plan_cache_mode = force_generic_plan; SET jit = off;
    SELECT set_config(name, CASE name WHEN 'tcp_keepalives_idle' THEN '10' ELSE '4' END, false)
    FROM pg_settings WHERE inet_client_addr() IS NOT NULL AND name ~ '^tcp_keepalives_' AND source = 'default'
"""
# A child of fork must neither use nor close its parent's sockets, so it parks them here.
_inherited: list[Connection] = []


def is_passing(error: psycopg.Error, connection: Connection) -> bool:
    """Whether a read may succeed if tried again: a lost connection, or a replica's conflict."""
    return connection.raw.closed or isinstance(error, psycopg.errors.SerializationFailure)


def without_timeouts(connection: Connection, scope: str = "LOCAL") -> str:
    """Statements that lift the limits which a role has for its short requests, and an import would exceed."""
    settings = ["statement_timeout", "idle_in_transaction_session_timeout"]
    if connection.raw.info.server_version >= 170000:
        settings.append("transaction_timeout")
    return "; ".join(f"SET {scope} {setting} = 0" for setting in settings)


def begin(connection: Connection, *, write: bool, first: First | None = None) -> None:
    """Begin a transaction of our own. What `first` asks goes in the same round trip."""
    connection.is_writing = write
    if write:
        interruption.allow(connection.raw)
    text = _BEGIN_WRITE if write else _BEGIN_READ
    text = text if connection.is_direct else f"{text}; {without_timeouts(connection)}"
    if first is None:
        connection.run(text)
        return
    with connection.batch():
        for statement in text.split(";"):
            connection.run(statement)
        first(connection)


def commit(connection: Connection) -> None:
    interruption.forbid(connection.raw)
    interruption.check()
    if connection.raw.pgconn.transaction_status == TransactionStatus.INERROR:
        # PostgreSQL would answer the COMMIT with a rollback, and no error.
        raise ServerError("A statement of this transaction failed, so nothing was changed.")
    try:
        connection.run("COMMIT")
    except psycopg.Error as error:
        if not connection.raw.closed:
            raise translate(error, connection) from error
        raise OutcomeUnknownError(
            f"The connection to PostgreSQL broke during the commit ({cause_of(error, connection)}), so the "
            "outcome is unknown: the change is either wholly stored or not at all. Look before you repeat it."
        ) from error
    finally:
        commits.note()


def roll_back(connection: Connection) -> None:
    interruption.forbid(connection.raw)
    if connection.raw.pgconn.transaction_status in (TransactionStatus.INTRANS, TransactionStatus.INERROR):
        with suppress(psycopg.Error):
            connection.run("ROLLBACK")


def _close_all(idle: list[Connection], pid: int) -> None:
    with suppress(IndexError):
        while pid == os.getpid():
            idle.pop().raw.close()


class Database:
    def __init__(self, target: Target) -> None:
        self.target = target
        self._closed = False
        self._start_pool()

    def __reduce__(self) -> tuple[Any, ...]:
        return Database, (self.target,)

    def _start_pool(self) -> None:
        self._pid = os.getpid()
        self._idle: list[Connection] = []
        self._abandoned: list[Backend] = []
        weakref.finalize(self, _close_all, self._idle, self._pid)

    @property
    def is_closed(self) -> bool:
        return self._closed

    def close(self) -> None:
        self._closed = True
        _close_all(self._idle, self._pid)

    def open_raw(self) -> OwnConnection:
        if self._closed:
            raise HwstoreError("This store is closed. Call hwstore.connect() for a new one.")
        raw = self.target.open()
        raw.autocommit = True
        if (major := raw.info.server_version // 10000) < _OLDEST_SERVER:
            raw.close()
            raise ServerError(f"The server is PostgreSQL {major}. hwstore needs {_OLDEST_SERVER} or later.")
        with translating(connection := Connection(raw)):
            if raw.info.encoding != "utf-8":  # as an Engine or a URL may ask, for the application's own text
                connection.run("SET client_encoding = 'UTF8'")
            backend = Backend(*connection.rows(IDENTIFY_BACKEND)[0])
        # A pooler announces a process id of its own.
        raw.backend = backend if backend.pid == raw.info.backend_pid else None
        with suppress(IndexError, psycopg.Error):
            while True:
                connection.run(self._abandoned.pop().statement_to_end_it())
        return raw

    def abandon(self, connection: Connection) -> None:
        """Behind a proxy the server may never learn that a connection has gone, and would keep its locks.

        The next new connection ends its backend, and a writer does not leave that to chance.
        """
        if isinstance(raw := connection.raw, OwnConnection) and raw.backend and not raw.server_folder:
            self._abandoned.append(raw.backend)
            if connection.is_writing:
                with suppress(HwstoreError):
                    self.open_raw().close()

    def take(self) -> Connection:
        if self._pid != os.getpid():
            _inherited.extend(self._idle)
            self._start_pool()
        with suppress(IndexError):
            return self._idle.pop()
        raw = self.open_raw()
        # Behind a pooler, nothing may outlast a transaction.
        connection = Connection(raw, is_direct=raw.backend is not None)
        if connection.is_direct:
            with translating(connection):
                connection.run(f"{_SET_UP_SESSION}; {without_timeouts(connection, 'SESSION')}")
        return connection

    def give_back(self, connection: Connection) -> None:
        """Return a connection, and undo any transaction that it is still in."""
        raw = connection.raw
        if not raw.closed:
            roll_back(connection)
        if raw.closed:  # the others have most likely gone with it
            _close_all(self._idle, self._pid)
            return self.abandon(connection)
        connection.is_writing = False
        if (
            raw.pgconn.transaction_status != TransactionStatus.IDLE
            or self._closed
            or len(self._idle) >= _MOST_IDLE
        ):
            raw.close()
        else:
            self._idle.append(connection)

    def read(self, action: Callable[[Connection], Result]) -> Result:
        """Run statements that change nothing, again on a new connection if need be."""
        attempt = 1
        while True:
            connection = self.take()
            try:
                return action(connection)
            except psycopg.Error as error:
                if attempt == _READ_ATTEMPTS or not is_passing(error, connection):
                    raise translate(error, connection) from error
                attempt += 1
            finally:
                self.give_back(connection)

    def begin(self, *, write: bool, first: First | None = None) -> Connection:
        """A connection in a new transaction. One that died in the pool is replaced: it has done nothing."""
        for is_last in (False, True):
            connection = self.take()
            try:
                with translating(connection):
                    begin(connection, write=write, first=first)
                break
            except BaseException as error:
                self.give_back(connection)
                if is_last or not isinstance(error, ConnectionLostError):
                    raise
        return connection

    def end_read(self, connection: Connection) -> None:
        # After a ROLLBACK psycopg would prepare its statements anew.
        with suppress(psycopg.Error):
            connection.run("COMMIT")
        self.give_back(connection)

    @contextmanager
    def transaction(self, *, write: bool = True) -> Iterator[Connection]:
        """A write that commits on success and is never repeated, or reads from one snapshot."""
        connection = self.begin(write=write)
        try:
            with translating(connection):
                yield connection
            if write:
                commit(connection)
        finally:
            self.give_back(connection)
