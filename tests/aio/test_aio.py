import asyncio
import functools
import inspect
import multiprocessing
import threading
from contextlib import nullcontext

import anyio
import psycopg
import pytest
import sqlalchemy
from sqlalchemy.ext.asyncio import AsyncSession, create_async_engine

import hwstore
import hwstore.aio
from tests.oracle import Oracle, grid

SQUARE = [(1, 1, 2, 1, 1), (2, 2, 3, 1, 1), (3, 1, 4, 2, 2), (4, 4, 3, 2, 2)]
OTHERS = "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"


def on_a_loop(test):
    @functools.wraps(test)
    def run(*arguments, **options):
        asyncio.run(asyncio.wait_for(test(*arguments, **options), 600))

    return run


def engine_for(url, **options):
    return create_async_engine(sqlalchemy.make_url(url).set(drivername="postgresql+psycopg"), **options)


def count(url, where=""):
    with psycopg.connect(url) as connection:
        return connection.execute(
            f"SELECT count(*) {OTHERS} AND backend_type = 'client backend' {where}"
        ).fetchone()[0]


async def until_waiting(url, waiters=1):
    while count(url, "AND wait_event_type = 'Lock'") < waiters:
        await asyncio.sleep(0.01)


@pytest.mark.parametrize("name", hwstore.aio.__all__)
def test_it_offers_all_that_the_synchronous_interface_does(name):
    def parameters(function):
        return [
            (each.name, each.kind, each.default) for each in inspect.signature(function).parameters.values()
        ]

    sync, twin = getattr(hwstore, name), getattr(hwstore.aio, name)
    if name == "connect":
        assert parameters(sync) == parameters(twin)
        return
    public = [member for member in dir(sync) if not member.startswith("_")]
    assert public == [member for member in dir(twin) if not member.startswith("_")]
    for member in public:
        if callable(getattr(sync, member)):
            assert parameters(getattr(sync, member)) == parameters(getattr(twin, member)), member


@on_a_loop
async def test_answers_are_exact_and_connections_bounded_however_many_tasks(url):
    rows, steps, connections = grid(10), [], []
    oracle = Oracle(rows)
    async with await hwstore.aio.connect(url) as store:
        roads = await store.import_edges(
            "town", rows, progress=lambda step: steps.append(threading.get_ident())
        )
        assert roads is await store.graph("town") and set(steps) == {threading.get_ident()}

        async def visit(number):
            async with roads.edit() as edit:
                edit.add_edge(1000 + number, 500 + number, 0, 1)
            async with roads.snapshot() as view, roads.scenario() as plan:
                connections.append(count(url))
                plan.add_edge(999, number, 99, 0)
                return (
                    await view.distance(number, 99),
                    await plan.distance(number, 99),
                    await roads.distance(500 + number, 0),
                )

        answers = await asyncio.gather(*map(visit, range(60)))
        assert answers == [(oracle.distance(number, 99), 0, 1) for number in range(60)]
        assert (await roads.revision(), await roads.verify()) == (61, [])
        assert max(connections) <= 20


@pytest.mark.parametrize("kind", ["session", "connection", "psycopg"])
@on_a_loop
async def test_an_edit_and_a_snapshot_join_the_applications_transaction(store, url, kind):
    store.import_edges("square", SQUARE)
    engine = engine_for(url, connect_args={"application_name": "mine"})
    async with await hwstore.aio.connect(engine) as twin:
        roads = await twin.graph("square")
        assert count(url, "AND application_name = 'mine'") == 1
        for ending, expected in (("rollback", 2), ("commit", 4)):
            given = {"session": lambda: AsyncSession(engine), "connection": engine.connect}.get(kind)
            async with given() if given else await psycopg.AsyncConnection.connect(url) as connection:
                async with roads.edit(connection=connection) as edit:
                    edit.set_cost(1, 10 * (await edit.edge(1)).cost)
                async with roads.snapshot(connection=connection) as view:
                    assert (await view.distance(1, 3), await roads.distance(1, 3)) == (4, 2)
                await getattr(connection, ending)()
            assert await roads.distance(1, 3) == expected
    await engine.dispose()


@pytest.mark.parametrize("is_borrowed", [False, True])
@on_a_loop
async def test_a_cancelled_edit_leaves_nothing_behind(store, url, is_borrowed):
    graph = store.import_edges("square", SQUARE)
    async with await hwstore.aio.connect(url) as twin, await psycopg.AsyncConnection.connect(url) as own:
        roads = await twin.graph("square")

        async def close_an_edge(holds=None):
            async with roads.edit(connection=own if is_borrowed else None) as edit:
                edit.close_edge(1)
                if holds:
                    await edit.edge(2)
                    holds.set()
                    await asyncio.Event().wait()

        with graph.edit() as blocker:
            blocker.edge(1)
            waiting = asyncio.create_task(close_an_edge())
            await until_waiting(url)
            # The loop and the readers go on meanwhile.
            assert await roads.distance(1, 3) == 2
            waiting.cancel()
            with pytest.raises(asyncio.CancelledError):
                await waiting
            assert count(url, "AND wait_event_type = 'Lock'") == 0
        await own.execute("SELECT 1")
        await own.commit()
        holding = asyncio.create_task(close_an_edge(holds := asyncio.Event()))
        await holds.wait()
        holding.cancel()
        await asyncio.gather(holding, return_exceptions=True)
        await own.commit()
        assert (count(url, "AND xact_start IS NOT NULL"), graph.revision, graph.distance(1, 3)) == (0, 1, 2)


@on_a_loop
async def test_cancelling_at_any_moment_leaves_a_whole_edit_or_none(store, url):
    graph = store.import_edges("town", grid(8))
    async with await hwstore.aio.connect(url) as twin:
        roads = await twin.graph("town")

        async def work(cost):
            async with roads.snapshot() as view, roads.edit() as edit:
                await view.distance(0, 63)
                edit.set_cost(1, cost)
                edit.set_cost(50, cost)

        await work(100)
        for step in range(40):
            task = asyncio.create_task(work(101 + step))
            await asyncio.sleep(step / 2000)
            task.cancel()
            (outcome,) = await asyncio.gather(task, return_exceptions=True)
            assert outcome is None or isinstance(outcome, asyncio.CancelledError)
            assert count(url, "AND xact_start IS NOT NULL") == 0
            assert graph.edge(1).cost == graph.edge(50).cost
        assert await roads.verify() == []


@on_a_loop
async def test_an_edit_stops_under_a_cancel_scope_that_strikes_at_every_await(store, url):
    graph = store.import_edges("square", SQUARE)
    async with await hwstore.aio.connect(url) as twin:
        roads = await twin.graph("square")
        threads, scope = threading.active_count(), anyio.CancelScope()

        async def close_an_edge():
            with scope:
                async with roads.snapshot(), roads.edit() as edit:
                    edit.close_edge(1)

        with graph.edit() as blocker:
            blocker.edge(1)
            waiting = asyncio.create_task(close_an_edge())
            await until_waiting(url)
            scope.cancel()
            await waiting
        assert threading.active_count() <= threads + 4
        assert (count(url, "AND xact_start IS NOT NULL"), graph.revision) == (0, 1)


def test_a_query_that_outlives_its_snapshot_begins_no_transaction(store, url):
    with store.import_edges("square", SQUARE).snapshot() as view:
        source = view._reader_now().source
    with pytest.raises(hwstore.HwstoreError, match="not open"):
        source.read(lambda connection: connection.value("SELECT 1"))
    assert count(url, "AND xact_start IS NOT NULL") == 0


@on_a_loop
async def test_tasks_can_share_an_edit(store, url):
    store.import_edges("square", SQUARE)
    async with await hwstore.aio.connect(url) as twin:
        roads = await twin.graph("square")
        async with roads.edit(lock_timeout=20) as edit:
            for edge in await asyncio.gather(*map(edit.edge, (1, 2, 3, 4))):
                edit.set_cost(edge.id, edge.cost + 1)
        with pytest.raises(hwstore.UnknownEdgeError):
            async with roads.edit() as edit:
                await asyncio.gather(*map(edit.edge, (99, 1, 2, 3)))
        assert (await roads.distance(1, 3), count(url, "AND xact_start IS NOT NULL")) == (4, 0)


@on_a_loop
async def test_who_holds_the_lock_gets_turns_that_its_waiters_have_used_up(store, url):
    store.import_edges("square", SQUARE)
    store.import_edges("other", SQUARE)
    async with await hwstore.aio.connect(url) as twin, await psycopg.AsyncConnection.connect(url) as own:
        roads, other, locked = await twin.graph("square"), await twin.graph("other"), asyncio.Event()

        async def wait_for_the_lock(in_snapshot):
            await locked.wait()
            async with roads.snapshot() if in_snapshot else nullcontext(), roads.edit() as edit:
                edit.set_cost(3, 3)

        waiters = asyncio.gather(*(wait_for_the_lock(k % 2) for k in range(16)))
        async with roads.edit(connection=own) as edit:
            edit.close_edge(1)
        locked.set()
        await until_waiting(url, 8)
        async with asyncio.timeout(60):
            async with other.edit() as edit:
                edit.close_edge(1)
            async with roads.snapshot(connection=own) as view:
                assert await view.distance(1, 3) == 4
        await own.commit()
        await waiters
        assert (await roads.distance(1, 3), await other.distance(1, 3)) == (5, 4)


@on_a_loop
async def test_a_commit_inside_the_block_is_an_error_and_no_lost_edit(store, url):
    store.import_edges("square", SQUARE)
    engine = engine_for(url)
    async with await hwstore.aio.connect(engine) as twin, AsyncSession(engine) as session:
        roads = await twin.graph("square")
        with pytest.raises(hwstore.RevisionConflictError, match="only after the edit"):
            async with roads.edit(connection=session) as edit:
                edit.close_edge(1)
                await session.commit()
    await engine.dispose()


@on_a_loop
async def test_an_engine_on_asyncpg_is_honoured_or_refused(store, url):
    def engine(query, **arguments):
        address = sqlalchemy.make_url(url).set(drivername="postgresql+asyncpg").update_query_dict(query)
        return create_async_engine(address, connect_args=arguments)

    in_url = engine({"ssl": "allow", "prepared_statement_cache_size": "0"})
    for target in (
        in_url,
        in_url.url.render_as_string(False),
        engine({}, ssl="allow", statement_cache_size=0),
    ):
        async with await hwstore.aio.connect(target) as twin:
            assert (await twin.graphs(), "sslmode=allow" in twin.url) == ([], True)
    for refused in (engine({}, ssl=True), engine({"direct_tls": "1"}), engine({"ssl": "allow"}, ssl=True)):
        with pytest.raises(hwstore.InputError, match=r"asyncpg.*postgresql\+psycopg://"):
            await hwstore.aio.connect(refused)


def test_nothing_that_is_cancelled_waits_for_an_engine_that_cannot_connect(store, url):
    store.import_edges("square", SQUARE)
    is_away, stalls = asyncio.Event(), asyncio.Event()

    async def connect():
        if is_away.is_set():
            stalls.set()
            await asyncio.Event().wait()
        return await psycopg.AsyncConnection.connect(url)

    async def cancel_once_stalled(call):
        stalls.clear()
        task = asyncio.create_task(call)
        await stalls.wait()
        task.cancel()
        assert (await asyncio.wait([task], timeout=30))[0] and task.cancelled()

    async def leave_a_query():
        engine = engine_for(url, async_creator=connect)
        async with await hwstore.aio.connect(engine) as twin:
            roads = await twin.graph("square")
            async with roads.snapshot():
                is_away.set()
                for call in (hwstore.aio.connect(engine), roads.rebuild(), roads.info()):
                    await cancel_once_stalled(call)
        return twin

    with asyncio.Runner() as runner:
        threads = runner.run(leave_a_query())._runner._threads
        (ending := threading.Thread(target=threads.pool.shutdown, daemon=True)).start()
        ending.join(30)
        assert not ending.is_alive()


@on_a_loop
async def test_a_follower_runs_until_it_is_cancelled(store, url):
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute("CREATE TABLE ways AS SELECT 1 AS id, 1 AS source, 2 AS target, 5.0 AS cost")
        async with await hwstore.aio.connect(url) as twin:
            follower = await twin.follow("ways", "ways")
            running = asyncio.create_task(follower.run())
            connection.execute("UPDATE ways SET cost = 7")
            while await follower.graph.distance(1, 2) != 7:
                await asyncio.sleep(0.02)
            running.cancel()
            await asyncio.gather(running, return_exceptions=True)
            connection.execute("UPDATE ways SET cost = 9")
            await asyncio.sleep(0.2)
            assert await follower.catch_up() == 1


@on_a_loop
async def test_what_cannot_be_joined_says_what_can(store, url):
    store.import_edges("square", SQUARE)
    async with await hwstore.aio.connect(url) as twin:
        roads = await twin.graph("square")
        with (
            psycopg.connect(url) as blocking,
            pytest.raises(hwstore.InputError, match=r"postgresql\+psycopg"),
        ):
            async with roads.edit(connection=blocking) as edit:
                edit.close_edge(1)
        assert await roads.revision() == 1


def test_the_fastapi_example_stores_an_incident_with_its_closure(store, url, monkeypatch):
    from fastapi.testclient import TestClient

    from examples.incidents_api import app

    corners = {1: (0, 0), 2: (0.01, 0), 3: (0.01, 0.01), 4: (0, 0.01)}
    graph = store.import_edges("roads", SQUARE, nodes=corners)
    monkeypatch.setenv("DATABASE_URL", engine_for(url).url.render_as_string(hide_password=False))
    ends = {"from_lon": 0, "from_lat": 0, "to_lon": 0.01, "to_lat": 0.01}
    with TestClient(app) as client:
        assert client.get("/trip", params=ends).json()["seconds"] == pytest.approx(2)
        assert client.post("/incidents", json={"ticket": "A", "lon": 0.005, "lat": 0}).json()["edge"] == 1
        assert client.post("/incidents", json={"ticket": "A", "lon": 0, "lat": 0.005}).status_code == 409
        assert client.get("/trip", params=ends).json()["seconds"] == pytest.approx(4)
    assert (graph.edge(1).closed, graph.edge(3).closed) == (True, False)


@pytest.mark.parametrize("has_engine", [False, True])
def test_a_forked_child_answers(store, url, has_engine):
    store.import_edges("square", SQUARE)

    async def warmed():
        roads = await (await hwstore.aio.connect(engine_for(url) if has_engine else url)).graph("square")
        assert await roads.distance(1, 3) == 2
        return roads

    async def edit_and_ask():
        async with asyncio.timeout(100):
            async with roads.edit() as edit:
                edit.close_edge(1)
            assert await roads.distance(1, 3) == 4

    roads = asyncio.run(warmed())
    child = multiprocessing.get_context("fork").Process(target=lambda: asyncio.run(edit_and_ask()))
    child.start()
    child.join(120)
    child.kill()
    assert (child.exitcode, asyncio.run(roads.distance(1, 3))) == (0, 4)
