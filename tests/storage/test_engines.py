"""However an Engine gets its connections, hwstore leaves those of the application as they were."""

import asyncio
import pickle
from contextlib import ExitStack, closing

import psycopg
import psycopg2.extensions
import psycopg2.pool
import psycopg_pool
import pytest
import sqlalchemy as sa
from psycopg.conninfo import conninfo_to_dict
from sqlalchemy.ext.asyncio import create_async_engine

import hwstore
import hwstore.aio
from tests import servers

ROWS = [(1, 1, 2, 5, 5), (2, 2, 3, 5, 5)]
STATE = (
    "SELECT current_setting('statement_timeout'), current_setting('jit'), current_setting('plan_cache_mode')"
)


@pytest.fixture
def limited(module_store, module_url):
    with psycopg.connect(module_url) as connection:
        connection.execute("DROP TABLE IF EXISTS payments; CREATE TABLE payments (n int)")
    return servers.with_parameters(module_url, options="-c statement_timeout=50s -c jit=on")


def engine_on(driver="psycopg", **options):
    return sa.create_engine(f"postgresql+{driver}://", **options)


def pool_of(url, stack, **options):
    pool = psycopg_pool.ConnectionPool(url, min_size=1, max_size=1, timeout=10, open=False, **options)
    return stack.enter_context(pool)


def documented_recipe(url, stack):
    return engine_on(poolclass=sa.NullPool, creator=pool_of(url, stack, close_returns=True).getconn)


def older_recipe(url, stack):
    class Returning(psycopg.Connection):
        def close(self):
            pool.putconn(self) if getattr(self, "_pool", None) else super().close()

    pool = pool_of(url, stack, connection_class=Returning)
    return engine_on(poolclass=sa.NullPool, creator=pool.getconn)


def returned_by_the_pool_class(url, stack):
    pool = pool_of(url, stack)

    class Returning(sa.NullPool):
        def _do_return_conn(self, record):
            pool.putconn(record.dbapi_connection)

    return engine_on(pool=Returning(pool.getconn))


def lent_by_a_listener(url, stack):
    engine, pool = engine_on(poolclass=sa.NullPool), pool_of(url, stack, close_returns=True)
    sa.event.listen(engine, "do_connect", lambda *given: pool.getconn())
    return engine


def pool_that_closing_does_not_reach(url, stack):
    return engine_on(creator=pool_of(url, stack).getconn)


def returned_by_a_listener(url, stack):
    pool = psycopg2.pool.ThreadedConnectionPool(0, 2, url)
    engine = engine_on("psycopg2", creator=pool.getconn)
    sa.event.listen(engine, "close", lambda raw, record: pool.putconn(raw))
    return engine


def pool_of_psycopg2(url, stack):
    class Returning(psycopg2.extensions.connection):
        def close(self):
            pool.putconn(self)

    pool = psycopg2.pool.ThreadedConnectionPool(1, 1, url, connection_factory=Returning)
    return engine_on("psycopg2", poolclass=sa.NullPool, creator=pool.getconn)


def single(driver, poolclass):
    def make(url, stack):
        only = stack.enter_context(closing((psycopg if driver == "psycopg" else psycopg2).connect(url)))
        return engine_on(driver, poolclass=poolclass, creator=lambda: only)

    return pytest.param(make, id=f"single-{driver}-{poolclass.__name__}")


def plain(driver, **options):
    def make(url, stack):
        return sa.create_engine(url.replace("postgresql:", f"postgresql+{driver}:"), **options)

    return pytest.param(
        make, id=f"{driver}-{'-'.join(getattr(v, '__name__', k) for k, v in options.items())}"
    )


def own_creator(url, stack):
    return engine_on(creator=lambda: psycopg.connect(url, prepare_threshold=0))


def state_after_a_rollback(connection):
    connection.exec_driver_sql("INSERT INTO payments VALUES (1)")
    connection.rollback()
    count = connection.exec_driver_sql("SELECT count(*) FROM payments").scalar()
    return count, *connection.exec_driver_sql(STATE).one()


@pytest.mark.parametrize(
    "make",
    [
        documented_recipe,
        older_recipe,
        returned_by_the_pool_class,
        lent_by_a_listener,
        pool_that_closing_does_not_reach,
        returned_by_a_listener,
        pool_of_psycopg2,
        own_creator,
        single("psycopg", sa.StaticPool),
        single("psycopg", sa.QueuePool),
        single("psycopg2", sa.SingletonThreadPool),
        plain("psycopg", pool_size=1, max_overflow=0, pool_timeout=10),
        plain("psycopg", poolclass=sa.StaticPool),
        plain("psycopg2", poolclass=sa.NullPool),
    ],
)
def test_the_application_keeps_its_connections_and_its_rollbacks(limited, make):
    with ExitStack() as stack:
        engine = make(limited, stack)
        stack.callback(engine.dispose)
        with hwstore.connect(engine) as store:
            graph = store.import_edges("g", ROWS, replace=True)
            # Each pool has one connection, which hwstore must neither keep nor need again.
            with engine.connect() as connection, graph.snapshot() as first, graph.snapshot() as second:
                assert (first.distance(1, 3), second.distance(1, 2), graph.distance(3, 1)) == (10, 5, 10)
                for _ in range(3):
                    with pickle.loads(pickle.dumps(store)) as copy:
                        assert "g" in copy.graphs()
                assert state_after_a_rollback(connection) == (0, "50s", "on", "auto")
        with engine.connect() as connection:
            assert state_after_a_rollback(connection) == (0, "50s", "on", "auto")


class NeverClosed(psycopg.Connection):
    def close(self):
        pass


@pytest.mark.parametrize("ending", ["commit", "rollback"])
@pytest.mark.parametrize("way", ["plain", "never closed", "from a pool", "autocommit"])
def test_an_open_transaction_on_the_only_connection_goes_on(limited, ending, way):
    with ExitStack() as stack:
        if way == "from a pool":
            only = pool_of(limited, stack, close_returns=True).getconn()
        else:
            only = (NeverClosed if way == "never closed" else psycopg.Connection).connect(limited)
        stack.callback(only.pgconn.finish)
        options = {"isolation_level": "AUTOCOMMIT"} if way == "autocommit" else {}
        engine = engine_on(poolclass=sa.StaticPool, creator=lambda: only, **options)
        with engine.connect().execution_options(isolation_level="READ COMMITTED") as connection:
            for _ in range(2):  # before the transaction has begun, and in it
                with hwstore.connect(engine) as store:
                    assert store.import_edges("g", ROWS, replace=True).distance(1, 3) == 10
                connection.exec_driver_sql("INSERT INTO payments VALUES (1)")
            getattr(connection, ending)()
        assert only.execute("SELECT count(*) FROM payments").fetchone() == (2 * (ending == "commit"),)


def test_a_pools_role_and_settings_are_copied(limited, module_url):
    query = """SELECT 1 AS id, (current_user ~ '^role_')::int AS source, 2 AS target, setting::int AS cost
               FROM pg_settings WHERE name = 'work_mem'"""
    with servers.role(module_url) as (name, _), ExitStack() as stack:
        stack.enter_context(psycopg.connect(module_url, autocommit=True)).execute(f"GRANT postgres TO {name}")
        pool = pool_of(
            limited,
            stack,
            close_returns=True,
            configure=lambda raw: raw.execute("SET work_mem = 777") and raw.commit(),
        )
        engine = engine_on(poolclass=sa.NullPool, creator=pool.getconn)
        sa.event.listen(
            engine, "connect", lambda raw, record: raw.execute(f"SET ROLE {name}") and raw.commit()
        )
        with hwstore.connect(engine) as store:
            assert store.import_query("who", query).distance(1, 2) == 777


@pytest.mark.parametrize("way", ["creator", "listeners"])
def test_a_connection_that_is_made_for_us_keeps_the_applications_own_settings(limited, way):
    def connect():
        raw = psycopg.connect(limited)
        raw.execute("SET app.tenant = 7")
        raw.commit()
        return raw

    query = "SELECT 1 AS id, 1 AS source, 2 AS target, current_setting('app.tenant')::int AS cost"
    engine = engine_on(creator=connect)
    if way == "listeners":
        engine = engine_on(poolclass=sa.NullPool)
        sa.event.listen(engine, "do_connect", lambda *given: given[3].update(conninfo_to_dict(limited)))
        sa.event.listen(
            engine, "connect", lambda raw, record: raw.execute("SET app.tenant = 7") and raw.commit()
        )
    sa.event.listen(engine, "checkin", lambda raw, record: None)
    with hwstore.connect(engine) as store:
        assert store.import_query("g", query, replace=True).distance(1, 2) == 7


@pytest.mark.parametrize("way", ["pool", "single", "own"])
def test_so_it_is_with_an_async_engine(limited, way):
    async def main():
        pool = psycopg_pool.AsyncConnectionPool(
            limited, min_size=1, max_size=1, close_returns=True, open=False, timeout=10
        )
        async with pool, await psycopg.AsyncConnection.connect(limited) as only:

            async def connect():
                if way == "single":
                    return only
                return await (pool.getconn() if way == "pool" else psycopg.AsyncConnection.connect(limited))

            poolclass = sa.StaticPool if way == "single" else sa.NullPool
            engine = create_async_engine("postgresql+psycopg://", poolclass=poolclass, async_creator=connect)
            async with await hwstore.aio.connect(engine) as store, engine.connect() as connection:
                graph = await store.import_edges("g", ROWS, replace=True)
                assert await asyncio.gather(*(graph.distance(1, 3) for _ in range(8))) == [10] * 8
                assert await connection.run_sync(state_after_a_rollback) == (0, "50s", "on", "auto")
            async with engine.connect() as connection:
                assert await connection.run_sync(state_after_a_rollback) == (0, "50s", "on", "auto")

    asyncio.run(main())
