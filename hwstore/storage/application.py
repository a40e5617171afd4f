"""Working inside a transaction that the application owns."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

import psycopg
from psycopg.pq import TransactionStatus

from hwstore.errors import InputError, RevisionConflictError
from hwstore.storage.connection import Connection, translating
from hwstore.storage.database import BEGIN_WRITE


class Borrowed(Connection):
    def __init__(self, raw: psycopg.Connection[Any], transaction: Any) -> None:
        super().__init__(raw)
        self._transaction = transaction

    def check_held(self) -> None:
        """After its transaction, SQLAlchemy may have handed the connection on, and would never commit it."""
        if self._transaction is not None and not self._transaction.is_active:
            raise RevisionConflictError(
                "The transaction that was given as connection= has ended. Nothing was changed; commit or "
                "roll back only after the edit or snapshot has exited."
            )


def borrow(given: Any) -> Borrowed:
    """The psycopg connection behind a SQLAlchemy Connection or Session, with its transaction begun."""
    transaction = None
    if not isinstance(given, psycopg.Connection):
        import sqlalchemy.orm

        if isinstance(given, sqlalchemy.orm.Session | sqlalchemy.orm.scoped_session):
            given = given.connection()
        if isinstance(given, sqlalchemy.Connection) and not given.closed:
            # Unless SQLAlchemy knows of a transaction, its commit() does nothing.
            transaction = given.get_transaction() or given.begin()
            given = given.connection.driver_connection
    if not isinstance(given, psycopg.Connection) or given.closed:
        raise InputError(
            f"connection= cannot use this {type(given).__module__}.{type(given).__name__}. Give an open "
            "psycopg 3 connection, or a SQLAlchemy Connection or Session on postgresql+psycopg://."
        )
    return Borrowed(given, transaction)


def begin_if_autocommitting(connection: Connection) -> bool:
    """Where the application has no transaction and never will, begin one that we must end."""
    if not connection.raw.autocommit or connection.raw.pgconn.transaction_status != TransactionStatus.IDLE:
        return False
    with translating(connection):
        connection.run(BEGIN_WRITE)
    return True


@contextmanager
def savepoint(connection: Connection) -> Iterator[None]:
    """All or nothing, leaving the application's transaction usable either way.

    Not psycopg's transaction(), which would commit on a connection that has yet to begin one.
    """
    with translating(connection):
        connection.run("SAVEPOINT hwstore")
        try:
            yield
        except BaseException:
            with suppress(psycopg.Error):
                connection.run("ROLLBACK TO SAVEPOINT hwstore; RELEASE SAVEPOINT hwstore")
            raise
        connection.run("RELEASE SAVEPOINT hwstore")


class Outlook(NamedTuple):
    """How the application's transaction sees the database."""

    sees_new_commits: bool
    has_written: bool
    holds_pooled_server: bool


def outlook(connection: Connection) -> Outlook:
    statement = """SELECT current_setting('transaction_isolation') IN ('read committed', 'read uncommitted'),
                          pg_current_xact_id_if_assigned() IS NOT NULL, pg_backend_pid() <> %s::bigint"""
    sees_new_commits, has_written, is_pooled = connection.rows(statement, (connection.raw.info.backend_pid,))[
        0
    ]
    is_in_transaction = connection.raw.pgconn.transaction_status != TransactionStatus.IDLE
    return Outlook(sees_new_commits, has_written, is_pooled and is_in_transaction)
