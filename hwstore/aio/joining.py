"""Using the application's asynchronous engines and connections from the engine's threads.

A synchronous psycopg connection is laid over the same libpq connection, while the other is locked.
"""

import asyncio
import concurrent.futures
import weakref
from typing import Any, NamedTuple

import psycopg

from hwstore.aio.running import loop_of_caller
from hwstore.errors import HwstoreError, ServerError
from hwstore.storage import application, engines, interruption, target
from hwstore.storage.application import Borrowed, cannot_join

_LOOK_AGAIN_SECONDS = 0.1


class _Twin(psycopg.Connection[Any]):
    def __del__(self, *warn: object) -> None:
        """Closing is up to whoever made the connection."""


def _twin_of(connection: psycopg.AsyncConnection[Any]) -> _Twin:
    pgconn = connection.pgconn
    handlers = pgconn.notice_handler, pgconn.notify_handler
    twin = _Twin(pgconn)
    pgconn.notice_handler, pgconn.notify_handler = handlers
    # Its names for prepared statements would clash with the application's.
    twin.prepare_threshold = None
    return twin


_twins: weakref.WeakKeyDictionary[psycopg.AsyncConnection[Any], _Twin] = weakref.WeakKeyDictionary()


class Joined(NamedTuple):
    borrowed: Borrowed
    # Hold it while the borrowed connection is in use.
    lock: asyncio.Lock


async def join(given: Any) -> Joined:
    is_held = None
    if type(given).__module__.startswith("sqlalchemy") or hasattr(given, "sync_session"):
        given, is_held = await _behind_sqlalchemy(given)
    if not isinstance(given, psycopg.AsyncConnection) or given.closed:
        raise cannot_join(
            given,
            "hwstore.aio can join only an asynchronous transaction of psycopg 3: give an open psycopg "
            "AsyncConnection, or a SQLAlchemy AsyncConnection or AsyncSession on postgresql+psycopg://.",
        )
    twin = _twins.get(given) or _twins.setdefault(given, _twin_of(given))
    # How the next transaction begins. The setters would refuse while one is under way.
    for setting in ("_autocommit", "_isolation_level", "_read_only", "_deferrable"):
        setattr(twin, setting, getattr(given, setting))
    twin._begin_statement = b""
    return Joined(application.checked(twin, is_held), given.lock)


async def _behind_sqlalchemy(given: Any) -> tuple[object, application.IsHeld | None]:
    from sqlalchemy.ext.asyncio import AsyncConnection, AsyncSession, async_scoped_session

    if isinstance(given, async_scoped_session):
        given = given()
    if isinstance(given, AsyncSession):
        given = await given.run_sync(application.connection_of_session)
        return await _in_greenlet(application.behind_sqlalchemy, given)
    if isinstance(given, AsyncConnection) and given.sync_connection is not None:
        return await given.run_sync(application.behind_sqlalchemy)
    return given, None


async def _in_greenlet(function: Any, *arguments: object) -> Any:
    from sqlalchemy.util import greenlet_spawn

    return await greenlet_spawn(function, *arguments)


class AsyncEngineTarget(engines.EngineTarget):
    """An AsyncEngine on psycopg 3. It connects on the caller's loop, as its creator and listeners expect."""

    def _check_out(self) -> Any:
        loop = loop_of_caller.get()
        connecting = asyncio.run_coroutine_threadsafe(_in_greenlet(super()._check_out), loop)
        try:
            while not concurrent.futures.wait([connecting], _LOOK_AGAIN_SECONDS).done:
                interruption.check()
                # A cancelled query may outlive its loop, and its thread would keep the process from ending.
                if not loop.is_running():
                    raise ServerError("The event loop stopped while hwstore was connecting on it.")
        except HwstoreError:
            connecting.cancel()
            raise
        return connecting.result()


def resolve(given: Any) -> target.Target:
    if (engine := getattr(given, "sync_engine", None)) is None or not hasattr(given, "dispose"):
        return target.resolve(given)
    return AsyncEngineTarget(engine) if engine.dialect.driver == "psycopg" else engines.from_engine(engine)
