"""Connecting as an application's SQLAlchemy Engine does, without keeping or changing anything of its own.

A connection that the Engine makes for us is taken over. One that it only lends, from a pool of the
application's or as the single one that it has, is a model: we read how it is set up, give it back as it
came, and connect likewise.
"""

import inspect
import socket
from collections.abc import Mapping
from contextlib import closing, suppress
from typing import Any, NamedTuple

import psycopg
import sqlalchemy
from psycopg import pq

from hwstore.errors import InputError, ServerError
from hwstore.storage.silence import OwnConnection
from hwstore.storage.target import (
    LIBPQ_OPTIONS,
    NoAnswer,
    Server,
    Target,
    for_libpq,
    from_sqlalchemy,
    require_postgresql,
    unreachable,
    url_of,
    with_connect_timeout,
)

_USE_PSYCOPG = "Give hwstore an Engine on postgresql+psycopg://, or a URL."
_POOLS_OF_ONE = (sqlalchemy.StaticPool, sqlalchemy.SingletonThreadPool, sqlalchemy.AssertionPool)
_SESSION_SETTINGS = """
    SELECT name, current_setting(name) FROM (
        SELECT 1 AS step, name FROM pg_settings WHERE source = 'session' AND name !~ '^transaction_'
        UNION ALL VALUES (2, 'session_authorization'), (3, 'role')
    ) AS settings ORDER BY step
"""
_ADOPT_SETTING = "SELECT set_config(%s, %s, false) WHERE current_setting(%s, true) IS DISTINCT FROM %s"


def from_engine(engine: sqlalchemy.Engine) -> Target:
    require_postgresql(engine.dialect.name)
    if engine.dialect.driver in ("psycopg", "psycopg2"):
        return EngineTarget(engine)
    listeners = [*engine.pool.dispatch.connect, *engine.pool.dispatch.checkout]
    url, given = engine.url, _arguments(engine)
    from_url = engine.dialect.create_connect_args(url)[1]
    if given is not None and engine.dialect.driver == "asyncpg":
        given, from_url = for_libpq(given), for_libpq(from_url)
        if "sslmode" in given:
            from_url["sslmode"] = given["sslmode"]
            url = url.update_query_dict({"ssl": str(given["sslmode"])})
    is_foreign = not set(for_libpq(url.query)) <= set(LIBPQ_OPTIONS)
    if given != from_url or is_foreign or not all(map(_is_sqlalchemys, listeners)):
        raise InputError(
            f"This Engine's driver is {engine.dialect.driver}, and hwstore cannot connect as its creator, "
            f"connect_args, listeners or the driver's own options would. {_USE_PSYCOPG}"
        )
    return Server(from_sqlalchemy(url))


def _is_sqlalchemys(code: object) -> bool:
    return getattr(code, "__module__", "").startswith("sqlalchemy.")


def _recipe(engine: Any) -> Mapping[str, Any] | None:
    """The variables of SQLAlchemy's own creator, which may be another Engine's if the two share a pool."""
    creator = engine.pool._creator
    variables = inspect.getclosurevars(creator).nonlocals if _is_sqlalchemys(creator) else {}
    return variables if {"cparams", "dialect"} <= variables.keys() else None


def _arguments(engine: Any) -> Mapping[str, object] | None:
    """What an Engine gives its driver, from the URL and connect_args. None where other code has a say."""
    recipe = _recipe(engine)
    return recipe["cparams"] if recipe and not recipe["dialect"].dispatch.do_connect else None


def _options_of(raw: Any) -> dict[str, Any]:
    """libpq's, of a connection of either driver."""
    options = raw.info.get_parameters() if hasattr(raw, "pgconn") else dict(raw.info.dsn_parameters)
    if unknown := [name for name, value in options.items() if value and name not in LIBPQ_OPTIONS]:
        raise InputError(f"This Engine connects with {unknown[0]}, which psycopg 3 lacks. {_USE_PSYCOPG}")
    # psycopg adds what the name stands for today, which a failover may change.
    if options.get("host") and options.get("hostaddr"):
        with suppress(OSError, UnicodeError):
            if options["hostaddr"] in {each[4][0] for each in socket.getaddrinfo(options["host"], None)}:
                del options["hostaddr"]
    return options | {"password": raw.info.password}


class _Model(NamedTuple):
    """How a connection is set up: libpq's options, its role, and PostgreSQL's own settings."""

    url: str
    settings: list[tuple[str, str]]
    prepare_threshold: int | None
    # If so it is kept, since the application may be using all the connections that could be lent.
    was_lent: bool

    def open(self) -> OwnConnection:
        own = Server(self.url).open()
        own.prepare_threshold = self.prepare_threshold
        try:
            for name, value in self.settings:
                own.execute(_ADOPT_SETTING, (name, value) * 2, prepare=False)
            own.commit()
        except psycopg.Error as error:
            own.close()
            raise unreachable(error) from None
        return own


class _IsSingle(BaseException):
    """The Engine has one connection for all. Its listeners and its pool would end what is under way on it."""


class _Checkout:
    """One connection, from a twin of the Engine's pool. In the pool itself we could wait for ever."""

    def __init__(self, engine: Any) -> None:
        self._engine, self._behind = engine, engine.dialect.get_driver_connection
        self._pool = engine.pool.recreate()
        self._creator, self._pool._creator = self._pool._invoke_creator, self._create
        self._is_lent = False
        self._made: Any = None

    def _create(self, record: Any) -> Any:
        """As the Engine does, but with a limit on the time that connecting takes."""
        if (recipe := _recipe(self._engine)) is None:
            return self._judged(self._creator(record), record)
        dialect, options = recipe["dialect"], dict(recipe["cparams"])
        arguments = list(recipe.get("cargs_tup", recipe.get("cargs", ())))  # SQLAlchemy 2.1, and 2.0
        for listener in dialect.dispatch.do_connect:
            if (made := listener(dialect, record, arguments, options)) is not None:
                return self._judged(made, record)
        return dialect.connect(*arguments, **with_connect_timeout(options))

    def _judged(self, made: Any, record: Any) -> Any:
        """Of a connection from the application's own code, which need not be new."""
        self._made, raw, pool = made, self._behind(made), self._pool
        closing_returns_it = getattr(raw, "_pool", None) is not None or not _closes_plainly(raw)
        # Recipes for a pool of the application's own hand a connection back from one of these places.
        is_awaited = not _is_sqlalchemys(type(pool)) or (
            isinstance(pool, sqlalchemy.NullPool)
            and not all(
                map(_is_sqlalchemys, [*pool.dispatch.checkin, *pool.dispatch.close, *pool.dispatch.reset])
            )
        )
        self._is_lent = closing_returns_it or is_awaited
        is_exclusive = _is_idle(raw) and (self._is_lent or isinstance(pool, sqlalchemy.NullPool))
        if (isinstance(pool, _POOLS_OF_ONE) or not is_exclusive) and self._comes_again(raw, record):
            raise _IsSingle
        return made

    def _comes_again(self, raw: Any, record: Any) -> bool:
        with suppress(self._engine.dialect.loaded_dbapi.Error):
            second = self._creator(record)
            if self._behind(second).fileno() == raw.fileno():
                return True
            self._pool.dispatch.close(second, record)
            second.close()
            _free_slot(self._behind(second))
        return False

    def result(self) -> OwnConnection | _Model:
        try:
            pooled = self._pool.connect()
        except _IsSingle:
            self._is_lent = True
            if self._engine.dialect.server_version_info is None and _is_idle(self._behind(self._made)):
                self._engine.raw_connection().close()  # its first use, at which the listeners set it up
            return self._model(self._made)
        if not self._is_lent and self._engine.dialect.driver == "psycopg":
            return self._taken_over(pooled)
        raw = pooled.driver_connection
        try:
            return self._model(pooled.dbapi_connection)
        finally:
            pooled.close()
            self._pool.dispose()
            _free_slot(raw)

    def _model(self, connection: Any) -> _Model:
        raw = self._behind(connection)
        was_idle = _is_idle(raw)
        with closing(connection.cursor()) as cursor:
            cursor.execute(_SESSION_SETTINGS)
            rows = [tuple(row.values() if isinstance(row, dict) else row) for row in cursor.fetchall()]
        if was_idle:
            connection.rollback()
        return _Model(url_of(_options_of(raw)), rows, getattr(raw, "prepare_threshold", 5), self._is_lent)

    def _taken_over(self, pooled: Any) -> OwnConnection:
        """The application's object is left closed, so that nothing which still holds it shares our socket."""
        connection, raw = pooled.dbapi_connection, pooled.driver_connection
        pooled.detach()
        # The proxy would roll its connection back when collected, so it is made to forget it.
        pooled.dbapi_connection = None
        connection.rollback()
        own = OwnConnection(raw.pgconn)
        own.prepare_threshold, own._prepared = raw.prepare_threshold, raw._prepared
        raw.pgconn = pq.PGconn.connect_start(b"unusable")
        return own.watch()


def _is_idle(raw: Any) -> bool:
    return bool(raw.info.transaction_status == pq.TransactionStatus.IDLE)


def _free_slot(raw: Any) -> None:
    """Without close_returns, a psycopg_pool would wait for ever for a connection that was closed."""
    lender = getattr(raw, "_pool", None)
    if lender is not None and raw.closed and inspect.isawaitable(returning := lender.putconn(raw)):
        sqlalchemy.util.await_only(returning)


def _closes_plainly(raw: object) -> bool:
    close = getattr(raw, "close", None)
    owner = next((kind for kind in type(raw).__mro__ if "close" in vars(kind)), object)
    is_replaced = getattr(close, "__self__", None) is not raw
    return not is_replaced and owner.__module__.partition(".")[0] in ("psycopg", "psycopg2")


class EngineTarget:
    """An Engine on psycopg 3 or psycopg2. A connection of psycopg2's can only be a model."""

    def __init__(self, engine: Any) -> None:
        self._engine = engine
        self._model: _Model | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Server, (self.url,)

    @property
    def url(self) -> str:
        """Read from a connection, since connect_args, a creator or a listener may overrule the URL."""
        with closing(self.open()) as own:
            # The arguments may list more hosts than the one that answered.
            given = _arguments(self._engine) or {}
            return url_of(_options_of(own) | {name: given[name] for name in given if name in LIBPQ_OPTIONS})

    def open(self) -> OwnConnection:
        if self._model is not None:
            try:
                return self._model.open()
            except NoAnswer:  # what could be lent is then silent too, and we could not stop waiting for it
                raise
            except ServerError:  # its password may have run out
                pass
        found = self._check_out()
        if isinstance(found, OwnConnection):
            return found
        self._model = found if found.was_lent else None
        return found.open()

    def _check_out(self) -> OwnConnection | _Model:
        try:
            return _Checkout(self._engine).result()
        except self._engine.dialect.loaded_dbapi.Error as error:
            raise unreachable(error) from None
