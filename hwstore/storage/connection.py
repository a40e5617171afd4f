"""One psycopg connection, ours or the application's, and its errors in hwstore's terms."""

import functools
import math
import re
import shutil
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, nullcontext, suppress
from itertools import islice
from pathlib import Path
from typing import Any

import psycopg
from psycopg import errors
from psycopg.adapt import Dumper
from psycopg.pq import Format
from psycopg.rows import tuple_row

from hwstore.base.wording import flag
from hwstore.errors import (
    ConnectionLostError,
    HwstoreError,
    InputError,
    LockTimeoutError,
    RevisionConflictError,
    ServerError,
)
from hwstore.storage.silence import OwnConnection

Parameters = Sequence[Any] | Mapping[str, Any] | None
# Gives the rows of a statement, once it has been sent.
Answer = Callable[[], list[tuple[Any, ...]]]
_BLOCKS_OF_A_SHORT_COPY = 3
_WAL_SEGMENT_BYTES = 16 << 20
# By SQLSTATE.
_ENDING_TIMEOUTS = {
    "25P03": "idle_in_transaction_session_timeout",
    "25P04": "transaction_timeout",
    None: "idle_in_transaction_session_timeout or transaction_timeout",
}


@functools.cache
def statements(module_file: str) -> dict[str, str]:
    """The statements of a module, from its namesake in sql/, each under its `-- name:` line."""
    module = Path(module_file)
    text = (module.parent / "sql" / f"{module.stem}.sql").read_text(encoding="utf-8")
    parts = re.split(r"^-- name: (\w+)\n(?:--.*\n)*", text, flags=re.MULTILINE)
    return {name: body.strip() for name, body in zip(parts[1::2], parts[2::2], strict=True)}


def id_array(ids: Iterable[object]) -> str:
    """A bigint[] literal, which is many times quicker to make than psycopg's form of a list."""
    return "{" + ",".join(map(str, ids)) + "}"


def is_asynchronous(given: object) -> bool:
    """Of an engine, a session or a connection, without importing the libraries that make them."""
    modules = [kind.__module__ for kind in type(given).__mro__]
    return (
        isinstance(given, psycopg.AsyncConnection)
        or any(module.startswith(("sqlalchemy.ext.asyncio", "asyncpg")) for module in modules)
        or getattr(getattr(given, "dialect", None), "is_async", False) is True
    )


class Encoded(bytes):
    """A parameter that is already in the binary form of the type which its statement casts it to."""


class _EncodedDumper(Dumper):
    format = Format.BINARY

    def dump(self, encoded: Encoded) -> bytes:
        return encoded


@contextmanager
def _noted(failures: list[psycopg.Error]) -> Iterator[None]:
    try:
        yield
    except psycopg.Error as error:
        cause = error.__context__ if isinstance(error, errors.PipelineAborted) else None
        failures.append(cause if isinstance(cause, psycopg.Error) else error)


class Connection:
    # The application's, in which its settings hold.
    is_borrowed = False

    def __init__(self, raw: psycopg.Connection[Any], *, is_direct: bool = False) -> None:
        self.raw = raw
        # Ours and through no pooler: only then may statements stay prepared.
        self.is_direct = is_direct
        # For the next batch: a statement that is cancelled after this time has waited too long for a lock.
        self.lock_deadline = math.inf
        # Whether it may hold a graph's lock, in a transaction of our own.
        self.is_writing = False
        self._cursor = self._new_cursor()
        self._waiting: list[tuple[psycopg.Cursor[Any], str, Parameters]] | None = None
        # A cursor that repeats its statement keeps its adapters.
        self._cursors: dict[str, psycopg.Cursor[Any]] = {}

    def _new_cursor(self) -> psycopg.Cursor[Any]:
        # Not raw.cursor(): the application may have chosen other cursor and row types.
        cursor = psycopg.Cursor(self.raw, row_factory=tuple_row)
        cursor.adapters.register_dumper(Encoded, _EncodedDumper)
        return cursor

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Hold back `run` and `ask` until rows are needed or the block ends, and send them in one round trip.

        Each must be a single statement. None may end the transaction: psycopg follows a pipeline with a
        message for which PgBouncer would take a server connection, and never give it back.
        """
        if self._waiting is not None:
            yield
            return
        self._waiting = []
        try:
            yield
            self._send_waiting()
        finally:
            self._waiting = None

    def _announce(self, sent: object) -> None:
        if isinstance(self.raw, OwnConnection):
            self.raw.under_way = sent

    def _send_waiting(self) -> None:
        if not (waiting := self._waiting):
            return
        self._waiting, failures = [], list[psycopg.Error]()
        was_in_pipeline = self.raw.pgconn.pipeline_status
        lock_deadline, self.lock_deadline = self.lock_deadline, math.inf
        self._announce(waiting)
        # An error that left the block would make psycopg log the aborted statements after it.
        with _noted(failures), self.raw.pipeline() if len(waiting) > 1 else nullcontext(), _noted(failures):
            for cursor, statement, parameters in waiting:
                cursor.execute(statement, parameters, prepare=self.is_direct, binary=True)
        if failures:
            # A pooler that loses its server ends in mid-pipeline, before libpq sees the socket close.
            if not self.raw.closed and self.raw.pgconn.pipeline_status and not was_in_pipeline:
                self.raw.close()
            if isinstance(failures[0], errors.QueryCanceled) and time.monotonic() >= lock_deadline:
                raise errors.LockNotAvailable from failures[0]
            raise failures[0]

    def ask(self, statement: str, parameters: Parameters = None) -> Answer:
        """Within a batch: a fixed statement whose rows are read after it, before the next."""
        assert self._waiting is not None
        cursor = self._cursors.get(statement)
        if cursor is None or any(cursor is each[0] for each in self._waiting):
            cursor = self._cursors[statement] = self._new_cursor()
        self._waiting.append((cursor, statement, parameters))
        return cursor.fetchall

    def rows(self, statement: str, parameters: Parameters = None) -> list[tuple[Any, ...]]:
        if self._waiting:
            self._waiting.append((self._cursor, statement, parameters))
            self._send_waiting()
            return self._cursor.fetchall()
        self._announce(parameters)
        return self._cursor.execute(statement, parameters, prepare=self.is_direct, binary=True).fetchall()

    def value(self, statement: str, parameters: Parameters = None) -> Any:
        """The first column of the first row, or None."""
        rows = self.rows(statement, parameters)
        return rows[0][0] if rows else None

    def run(self, statement: str, parameters: Parameters = None) -> None:
        """With no parameters, the text may hold several statements, outside a batch."""
        if self._waiting is not None:
            self.ask(statement, parameters)
        else:
            self._announce((statement, parameters))
            self._cursor.execute(statement, parameters, prepare=self.is_direct and parameters is not None)

    def copy_in(self, table: str, columns: Iterable[str], blocks: Iterable[bytes | memoryview]) -> None:
        """Binary COPY of blocks of encoded rows."""
        self._send_waiting()
        self._announce(None)
        with self._cursor.copy(f"COPY {table} ({', '.join(columns)}) FROM STDIN (FORMAT binary)") as copy:
            copy.write(b"PGCOPY\n\xff\r\n\0" + bytes(8))
            rest = iter(blocks)
            for block in islice(rest, _BLOCKS_OF_A_SHORT_COPY):
                copy.write(block)
            # The server would stand idle while a block is encoded, so the next is made during each write.
            if (following := next(rest, None)) is not None:
                with ThreadPoolExecutor(1) as pool:
                    while following is not None:
                        encoding = pool.submit(next, rest, None)
                        copy.write(following)
                        following = encoding.result()
            copy.write(b"\xff\xff")


def explained(error: BaseException) -> str:
    primary = error.diag.message_primary if isinstance(error, psycopg.Error) else None
    return " ".join((primary or str(error)).split()).rstrip(".")


def _unspellable(cause: str, connection: Connection) -> InputError:
    client, server = map(connection.raw.info.parameter_status, ("client_encoding", "server_encoding"))
    way_out = "Use a database in UTF8" if client == "UTF8" else "Connect with client_encoding=UTF8"
    return InputError(
        f"Some text cannot pass between the connection's encoding, {client}, and the database's, {server} "
        f"({cause}). {way_out}."
    )


def cause_of(error: psycopg.Error, connection: Connection) -> str:
    is_silent = isinstance(connection.raw, OwnConnection) and connection.raw.fell_silent
    return "the server stopped answering on it" if is_silent else explained(error)


def is_full(folder: Path | None) -> bool:
    with suppress(OSError):
        return folder is not None and shutil.disk_usage(folder).free < _WAL_SEGMENT_BYTES
    return False


def translate(error: psycopg.Error, connection: Connection) -> HwstoreError:
    cause, raw = cause_of(error, connection), connection.raw
    # With no room for its log the server ends, and its last words do not always arrive.
    if isinstance(error, errors.DiskFull) or (
        raw.closed and isinstance(raw, OwnConnection) and is_full(raw.server_folder)
    ):
        return ServerError(
            f"The database's disk is full ({cause}). Nothing was changed; make room on it and try again."
        )
    if connection.raw.closed:
        advice = ""
        # The server's last words do not always arrive, so the setting is named even without them.
        if connection.is_borrowed and error.sqlstate in _ENDING_TIMEOUTS:
            advice = f" If {_ENDING_TIMEOUTS[error.sqlstate]} ended it, lift that with SET LOCAL."
        return ConnectionLostError(
            f"The connection to PostgreSQL broke ({cause}). Nothing was changed; try again.{advice}"
        )
    if isinstance(error, errors.QueryCanceled) and connection.is_borrowed:
        return ServerError(
            f"PostgreSQL refused: {cause}. Your transaction's statement_timeout holds for hwstore's "
            "statements too; lift it with SET LOCAL statement_timeout = 0."
        )
    if isinstance(error, errors.UntranslatableCharacter):
        return _unspellable(cause, connection)
    if isinstance(error, errors.LockNotAvailable):
        return LockTimeoutError(
            "Another transaction held the graph for longer than the lock timeout. Nothing was changed; "
            f"try again, or raise {flag('lock_timeout')}."
        )
    if isinstance(error, errors.SerializationFailure | errors.DeadlockDetected):
        return RevisionConflictError(
            f"This transaction conflicts with another ({cause}). Roll it back and run it again."
        )
    if isinstance(error, errors.InsufficientPrivilege):
        return ServerError(
            f"PostgreSQL refused: {cause}. Use the schema's owner, or grant this role what it lacks."
        )
    if isinstance(error, errors.ReadOnlySqlTransaction):
        return ServerError(
            f"PostgreSQL refused: {cause}. Changes need a read-write connection to the primary."
        )
    return ServerError(f"PostgreSQL refused: {cause}.")


@contextmanager
def translating(connection: Connection) -> Iterator[None]:
    try:
        yield
    except psycopg.Error as error:
        raise translate(error, connection) from error
    except UnicodeEncodeError as error:
        if error.encoding == "utf-8":
            raise
        raise _unspellable(explained(error), connection) from error
