"""Working inside a transaction that the application owns."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import psycopg
from psycopg.pq import TransactionStatus

from hwstore.errors import InputError
from hwstore.storage.connection import Connection, translating
from hwstore.storage.database import BEGIN_WRITE


def borrow(given: Any) -> Connection:
    """The psycopg connection behind a SQLAlchemy Connection or Session, with its transaction begun."""
    if not isinstance(given, psycopg.Connection):
        import sqlalchemy.orm

        if isinstance(given, sqlalchemy.orm.Session | sqlalchemy.orm.scoped_session):
            given = given.connection()
        if isinstance(given, sqlalchemy.Connection) and not given.closed:
            # Unless SQLAlchemy knows of a transaction, its commit() does nothing.
            if not given.in_transaction():
                given.begin()
            given = given.connection.driver_connection
    if not isinstance(given, psycopg.Connection) or given.closed:
        raise InputError(
            f"connection= cannot use this {type(given).__module__}.{type(given).__name__}. Give an open "
            "psycopg 3 connection, or a SQLAlchemy Connection or Session on postgresql+psycopg://."
        )
    return Connection(given)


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


def sees_new_commits(connection: Connection) -> bool:
    return connection.value("SELECT current_setting('transaction_isolation')").startswith("read ")
