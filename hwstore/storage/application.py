"""Working inside a transaction that the application owns."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

import psycopg
from psycopg.pq import PipelineStatus, TransactionStatus

from hwstore.errors import InputError, RevisionConflictError
from hwstore.storage import commits, interruption
from hwstore.storage.connection import Connection, is_asynchronous, translating
from hwstore.storage.database import begin

# Whether the transaction that was borrowed still goes on.
IsHeld = Callable[[], bool]
# `graphs.ask_lock` keeps the application's setting here while one of ours holds.
_RESTORE_LOCK_TIMEOUT = """
    SELECT set_config('lock_timeout', theirs, true), set_config('hwstore.lock_timeout', '', true)
    FROM current_setting('hwstore.lock_timeout', true) AS theirs WHERE theirs <> ''
"""


class Borrowed(Connection):
    is_borrowed = True

    def __init__(self, raw: psycopg.Connection[Any], is_held: IsHeld | None = None) -> None:
        super().__init__(raw)
        self._is_held = is_held

    @property
    def goes_on(self) -> bool:
        """Whether there is a transaction, and as far as we can tell the one that was borrowed."""
        has_none = self.raw.closed or self.raw.pgconn.transaction_status == TransactionStatus.IDLE
        return not has_none and (self._is_held is None or self._is_held())

    def check_held(self) -> None:
        """After its transaction, a framework may have handed the connection on, and would never commit it."""
        if self._is_held is not None and not self._is_held():
            raise RevisionConflictError(
                "The transaction that was given as connection= has ended. Nothing was changed; commit or "
                "roll back only after the edit or snapshot has exited."
            )
        if self.raw.pgconn.pipeline_status != PipelineStatus.OFF:
            raise InputError(
                "The connection that was given as connection= is in pipeline mode, in which PostgreSQL "
                "allows no COPY. Use hwstore before or after the `with connection.pipeline():` block."
            )


def borrow(given: Any) -> Borrowed:
    """The psycopg connection behind what was given as connection=, with its transaction begun."""
    if isinstance(given, Borrowed):
        return given
    _refuse_asynchronous(given)
    is_held = None
    if hasattr(given, "in_atomic_block"):
        given, is_held = _behind_django(given)
    elif not isinstance(given, psycopg.Connection):
        given, is_held = behind_sqlalchemy(given)
    _refuse_asynchronous(given)
    if not isinstance(given, psycopg.Connection) or given.closed:
        raise cannot_join(
            given,
            "hwstore can join only a transaction of psycopg 3: give an open psycopg connection, a SQLAlchemy "
            "Connection or Session on postgresql+psycopg://, or Django's connection with the package psycopg "
            "installed.",
        )
    return checked(given, is_held)


def checked(given: psycopg.Connection[Any], is_held: IsHeld | None) -> Borrowed:
    if given.info.parameter_status("client_encoding") == "SQL_ASCII":
        raise InputError(
            "The connection that was given as connection= has the encoding SQL_ASCII, in which text is "
            "mere bytes. Connect with client_encoding=UTF8."
        )
    borrowed = Borrowed(given, is_held)
    borrowed.check_held()
    return borrowed


def _refuse_asynchronous(given: object) -> None:
    if is_asynchronous(given):
        raise InputError(
            f"This {type(given).__name__} is asynchronous, and this graph is not. Open the store with "
            "`await hwstore.aio.connect(...)`, whose edits and snapshots take it as connection=."
        )


def _behind_django(given: Any) -> tuple[object, IsHeld | None]:
    # A cursor opens the connection, and leads from django.db.connection to this thread's own.
    with given.cursor() as cursor:
        wrapper = cursor.db
    wrapper.validate_no_broken_transaction()
    if not wrapper.in_atomic_block:
        return wrapper.connection, None
    outermost = wrapper.atomic_blocks[:1]
    return wrapper.connection, lambda: wrapper.in_atomic_block and wrapper.atomic_blocks[:1] == outermost


def _bind_of(session: Any) -> object:
    import sqlalchemy

    try:
        return session.get_bind()
    except sqlalchemy.exc.UnboundExecutionError:
        raise InputError(
            "This Session has no single bind, so hwstore cannot tell which transaction to join. Give "
            'connection=session.connection(bind_arguments={"mapper": YourModel}).'
        ) from None


def connection_of_session(session: Any) -> object:
    _bind_of(session)
    return session.connection()


def behind_sqlalchemy(given: Any) -> tuple[object, IsHeld | None]:
    import sqlalchemy.orm

    if isinstance(given, sqlalchemy.orm.Session | sqlalchemy.orm.scoped_session):
        _refuse_asynchronous(_bind_of(given))
        given = given.connection()
    if not isinstance(given, sqlalchemy.Connection) or given.closed:
        return given, None
    # Unless SQLAlchemy knows of a transaction, its commit() does nothing.
    transaction = given.get_transaction() or given.begin()
    return given.connection.driver_connection, lambda: transaction.is_active


def begin_if_autocommitting(connection: Connection) -> bool:
    """Where the application has no transaction and never will, begin one that we must end."""
    if not connection.raw.autocommit or connection.raw.pgconn.transaction_status != TransactionStatus.IDLE:
        return False
    with translating(connection):
        begin(connection, write=True)
    return True


@contextmanager
def savepoint(connection: Connection) -> Iterator[None]:
    """All or nothing, leaving the application's transaction usable either way.

    Not psycopg's transaction(), which would commit on a connection that has yet to begin one.
    """
    with translating(connection):
        connection.run("SAVEPOINT hwstore")
        commits.expect(connection.raw)
        try:
            with interruption.allowed(connection.raw):
                yield
        except BaseException:
            with suppress(psycopg.Error):
                connection.run("ROLLBACK TO SAVEPOINT hwstore; RELEASE SAVEPOINT hwstore")
            raise
        connection.run(f"{_RESTORE_LOCK_TIMEOUT}; RELEASE SAVEPOINT hwstore")


class Outlook(NamedTuple):
    """How the application's transaction sees the database."""

    sees_new_commits: bool
    has_written: bool
    holds_pooled_server: bool


def outlook(connection: Connection) -> Outlook:
    statement = """SELECT current_setting('transaction_isolation') IN ('read committed', 'read uncommitted'),
                          pg_current_xact_id_if_assigned() IS NOT NULL, pg_backend_pid() <> %s::bigint"""
    [(sees_new_commits, has_written, is_pooled)] = connection.rows(
        statement, [connection.raw.info.backend_pid]
    )
    is_in_transaction = connection.raw.pgconn.transaction_status != TransactionStatus.IDLE
    return Outlook(sees_new_commits, has_written, is_pooled and is_in_transaction)


def cannot_join(given: object, advice: str) -> InputError:
    kind = f"{type(given).__module__}.{type(given).__name__}"
    closed = "closed " * (getattr(given, "closed", None) is True)
    return InputError(
        f"connection= cannot use this {closed}{kind}. {advice} "
        "Without connection=, an edit commits by itself."
    )
