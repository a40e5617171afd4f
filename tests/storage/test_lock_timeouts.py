"""lock_timeout bounds all of a call's waits together."""

import asyncio
import threading
import time
from contextlib import ExitStack, suppress

import psycopg
import pytest

import hwstore
import hwstore.aio

LOCK = "SELECT 1 FROM hwstore.graph_rows FOR NO KEY UPDATE"
WAITERS = (
    "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()"
)
# In each test the locks come free at 1.4 and 2.8 s: too late for the whole, but in time for each wait alone.
TIMEOUT, FIRST, SECOND = 2, 1.4, 2.8


@pytest.fixture
def connect(store, url):
    with ExitStack() as stack:
        stack.enter_context(psycopg.connect(url, autocommit=True)).execute(
            "CREATE TABLE ways AS SELECT 1 AS id, 1 AS source, 2 AS target, 3.0 AS cost"
        )
        store.follow("g", "ways")
        yield lambda **options: stack.enter_context(psycopg.connect(url, **options))


def release(*holders):
    def in_turn():
        for holder, pause in zip(holders, (FIRST, SECOND - FIRST), strict=True):
            time.sleep(pause)
            with suppress(psycopg.Error):
                holder.rollback()

    threading.Thread(target=in_turn).start()


@pytest.mark.parametrize("is_borrowed", [False, True])
def test_with_another_writer_ahead(store, connect, is_borrowed):
    holder, ahead, watcher = connect(), connect(), connect(autocommit=True)
    own = connect(options="-c statement_timeout=70s") if is_borrowed else None
    holder.execute(LOCK)
    threading.Thread(target=ahead.execute, args=[LOCK]).start()
    while watcher.execute(WAITERS).fetchone() != (1,):
        time.sleep(0.01)
    edit = store.graph("g").edit(connection=own, lock_timeout=TIMEOUT)
    release(holder, ahead)
    with pytest.raises(hwstore.LockTimeoutError), edit:
        edit.close_edge(1)
    with store.graph("g").edit(connection=own, lock_timeout=60) as edit:
        edit.close_edge(1)
    assert own is None or own.execute("SHOW statement_timeout").fetchone() == ("70s",)


def test_a_shorter_statement_timeout_of_the_application_holds(store, connect):
    connect().execute(LOCK)
    edit = store.graph("g").edit(connection=connect(options="-c statement_timeout=300"), lock_timeout=60)
    with pytest.raises(hwstore.ServerError, match="statement_timeout"), edit:
        edit.close_edge(1)


@pytest.mark.parametrize("call", ["drop", "unfollow"])
def test_for_the_graph_and_then_its_table(store, connect, call):
    holder, reader = connect(), connect()
    holder.execute(LOCK)
    reader.execute("TABLE ways")
    release(holder, reader)
    with pytest.raises(hwstore.LockTimeoutError):
        getattr(store, call)("g", lock_timeout=TIMEOUT)


@pytest.mark.parametrize("is_borrowed", [False, True])
def test_for_a_table_of_ours_that_is_being_indexed(store, connect, is_borrowed):
    connect().execute("LOCK hwstore.edge_rows IN SHARE MODE")
    edit = store.graph("g").edit(connection=connect() if is_borrowed else None, lock_timeout=0.1)
    with pytest.raises(hwstore.LockTimeoutError), edit:
        edit.close_edge(1)


def test_for_reading_a_table_that_is_to_be_followed(store, connect):
    connect().execute("LOCK ways")
    with pytest.raises(hwstore.LockTimeoutError):
        store.follow("new", "ways", lock_timeout=0.1)


def test_for_a_graph_that_a_followed_table_replaces(store, connect):
    connect().execute(LOCK)
    with pytest.raises(hwstore.LockTimeoutError):
        store.follow("g", "ways", replace=True, lock_timeout=0.1)


@pytest.mark.parametrize("call", ["edit", "rebuild"])
def test_for_a_turn_and_then_the_graph(store, url, connect, call):
    store.import_edges("other", [(1, 1, 2, 1)])
    holders = connect(), connect()
    for holder, name in zip(holders, ("other", "g"), strict=True):
        holder.execute("SELECT 1 FROM hwstore.graph_rows WHERE name = %s FOR UPDATE", [name])

    async def edit(graph, lock_timeout=None):
        async with graph.edit(lock_timeout=lock_timeout) as batch:
            batch.close_edge(1)

    async def main():
        async with await hwstore.aio.connect(url) as twin:
            other, graph = await twin.graph("other"), await twin.graph("g")
            taking_every_turn = asyncio.gather(*(edit(other) for _ in range(4)))
            await asyncio.sleep(0.1)
            release(*holders)
            with pytest.raises(hwstore.LockTimeoutError):
                await (edit(graph, TIMEOUT) if call == "edit" else graph.rebuild(lock_timeout=TIMEOUT))
            await taking_every_turn

    asyncio.run(main())
