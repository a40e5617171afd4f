"""No client's requests keep the server from the others."""

import asyncio
import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest
from starlette.testclient import TestClient

import hwstore
from hwstore.engine.read import distances
from hwstore.http import limits
from hwstore.http.application import application
from hwstore.http.lanes import Job, Lane, Outgrown
from hwstore.http.metrics import Metrics
from hwstore.http.served import Served
from hwstore.storage import interruption
from tests.http.conftest import BEARER, TOKEN, import_town, path, samples

ROUTE = f"/route/v1/town/{path(0, 35)}"
LARGE_TABLE = f"/table/v1/town/{path(*[0, 35] * 400)}"


class Client:
    """One request, straight to the application."""

    def __init__(self, app, url, reads=True):
        self.gone, self.reading, self.messages = asyncio.Event(), asyncio.Event(), []
        if reads:
            self.reading.set()
        target, _, query = url.partition("?")
        scope = {
            "type": "http",
            "method": "GET",
            "path": target,
            "query_string": query.encode(),
            "headers": [],
        }
        self.task = asyncio.ensure_future(app(scope, self._receive, self._send))

    async def _receive(self):
        await self.gone.wait()
        return {"type": "http.disconnect"}

    async def _send(self, message):
        if len(self.messages) > 1:
            await self.reading.wait()
        self.messages.append(message)

    async def reply(self):
        await self.task
        start, *pieces = self.messages
        return start["status"], dict(start["headers"]), b"".join(piece["body"] for piece in pieces)


async def until(is_so):
    async with asyncio.timeout(120):
        while not is_so():
            await asyncio.sleep(0.01)


@pytest.fixture
def served(module_store):
    import_town(module_store)
    return Served(module_store, ["town"], None)


@pytest.fixture
def app(served):
    return application(served, Metrics(served))


@pytest.fixture
def endless_tables(monkeypatch):
    """Each table is worked out again and again, until it is stopped."""
    grid, is_over = distances.grid, threading.Event()

    def endless(*arguments):
        while not is_over.is_set():
            grid(*arguments)

    monkeypatch.setattr(distances, "grid", endless)
    yield
    is_over.set()


@pytest.mark.parametrize(
    "url",
    [
        LARGE_TABLE,
        f"/table/v1/town/{path(*[0, 35] * 15)}?bearings={';'.join(['90,90'] * 30)}",
        f"/table/v1/town/{path(0, 35)}",
    ],
    ids=["large", "short but dear", "dearer than it looks"],
)
def test_long_work_blocks_no_route_and_ends_with_its_clients(app, served, endless_tables, oracle, url):
    async def main():
        clients = [Client(app, url) for _ in range(4)]
        await until(lambda: len(served.heavy.jobs) == 4)
        for each in (ROUTE, f"{ROUTE}?steps=true&alternatives=true"):
            body = (await Client(app, each).reply())[2]
            assert json.loads(body)["routes"][0]["duration"] == oracle.distance(0, 35)
        for client in clients:
            client.gone.set()
        assert [(await client.reply())[0] for client in clients] == [499] * 4
        await until(lambda: not served.is_working)

    asyncio.run(main())


def test_a_full_queue_and_a_late_answer_are_503(app, served, endless_tables):
    async def main():
        served.heavy = Lane(1, 1, patience=3)
        clients = [Client(app, LARGE_TABLE) for _ in range(3)]
        replies = [await client.reply() for client in clients]
        assert {(status, headers[b"retry-after"]) for status, headers, _ in replies} == {(503, b"1")}
        assert sum(b"are waiting" in body for _, _, body in replies) == 1
        await until(lambda: not served.is_working)

    asyncio.run(main())


def test_small_routes_are_turned_away_behind_a_crowd_but_not_behind_a_standstill(app, served, monkeypatch):
    graph, delays = served.graph, []

    def slow_graph(*arguments, **options):
        time.sleep(delays.pop() if delays else 0)
        return graph(*arguments, **options)

    async def statuses(count):
        clients = [Client(app, ROUTE) for _ in range(count)]
        return [(await client.reply())[0] for client in clients]

    async def main():
        served.quick = Lane(1, 100)
        await statuses(1)
        delays.append(2 * limits.TURN_PATIENCE)
        assert await statuses(2) == [200, 200]
        delays.extend([0.05] * 40)
        found = await statuses(40)
        assert found == sorted(found) and (found[0], found[-1]) == (200, 503)

    monkeypatch.setattr(served, "graph", slow_graph)
    asyncio.run(main())


def test_one_long_step_is_forgiven_but_not_several():
    def steps(count):
        for _ in range(count):
            until = time.thread_time() + 0.05
            while time.thread_time() < until:
                pass
            interruption.check()

    Job(0.03).run(steps, 1)
    with pytest.raises(Outgrown):
        Job(0.03).run(steps, 4)


def test_long_work_gives_way_to_urgent_work(monkeypatch):
    urgent, go_on, pauses = Lane(1, 0), threading.Event(), []
    slow = Lane(1, 0, gives_way_to=urgent)

    def work():
        go_on.wait(0.02)
        interruption.check()

    monkeypatch.setattr("time.sleep", lambda seconds: (pauses.append(seconds), go_on.set()))
    slow.submit(work)[1].result()
    assert not pauses
    urgent.submit(go_on.wait)
    slow.submit(work)[1].result()
    assert pauses


def test_unread_replies_are_bounded_in_size_and_time(module_store, monkeypatch):
    monkeypatch.setattr(limits, "UNREAD_BYTES", 5_000_000)
    import_town(module_store)
    app = application(served := Served(module_store, ["town"], None), Metrics(served))

    async def main():
        whole = (await Client(app, LARGE_TABLE).reply())[2]
        assert len(json.loads(whole)["durations"]) == 800 and 2_500_000 < len(whole) < 5_000_000
        monkeypatch.setattr(limits, "CLIENT_PATIENCE", 1000)
        slow = [Client(app, LARGE_TABLE, reads=False) for _ in range(2)]
        await until(lambda: served.outbox.bytes == 2 * len(whole))
        assert [(await Client(app, each).reply())[0] for each in (LARGE_TABLE, ROUTE)] == [503, 200]
        for client in slow:
            client.reading.set()
            assert (await client.reply())[2] == whole
        monkeypatch.setattr(limits, "CLIENT_PATIENCE", 0.1)
        assert len((await Client(app, LARGE_TABLE, reads=False).reply())[2]) < len(whole)
        assert served.outbox.bytes == 0

    asyncio.run(main())


def test_edits_that_wait_for_one_graph_hold_up_no_other_and_share_their_patience(store, url, monkeypatch):
    monkeypatch.setattr(limits, "LOCK_PATIENCE", 3)
    held, _ = import_town(store, "held"), import_town(store, "v1")
    client, patiences, edit = TestClient(hwstore.http.app(store, token=TOKEN)), [], held.edit

    def post(name):
        return client.post(f"/graphs/{name}/edits", json=[{"id": 1, "cost": 9}], headers=BEARER).status_code

    with psycopg.connect(url) as holder, ThreadPoolExecutor(5) as pool:
        assert post("v1") == 200
        with held.edit(connection=holder) as holding:
            holding.close_edge(2)
        monkeypatch.setattr(
            held, "edit", lambda **given: patiences.append(given["lock_timeout"]) or edit(**given)
        )
        waiting = [pool.submit(post, "held") for _ in range(5)]
        while not patiences:
            threading.Event().wait(0.01)
        assert post("v1") == 200 and not any(each.done() for each in waiting)
        assert [each.result() for each in waiting] == [409] * 5
        assert sum(patiences) < 5
    assert held.edge(1).cost != 9


def test_a_dropped_graph_leaves_the_others_in_service(store):
    kept, _ = import_town(store, "kept"), import_town(store, "dropped")
    client = TestClient(hwstore.http.app(store, ["kept", "dropped"]))
    store.drop("dropped")
    expected = {"code": "Ok", "revisions": {"kept": kept.revision}, "missing": ["dropped"]}
    assert client.get("/health").json() == expected
    assert samples(client.get("/metrics"))["hwstore_graph_revision", "kept"] == kept.revision
    assert samples(client.get("/metrics")).get(("hwstore_cache_bytes", "dropped")) == 0
    store.drop("kept")
    assert client.get("/health").status_code == 503


def test_metrics(store, url, server_url):
    town, client = import_town(store), TestClient(hwstore.http.app(store))
    with psycopg.connect(url, autocommit=True) as application:
        application.execute("CREATE TABLE ways AS SELECT 1 AS id, 1 AS source, 2 AS target, 3.0 AS cost")
        store.follow("followed", "ways")
        application.execute("UPDATE ways SET cost = 4")
    for each in (ROUTE, ROUTE, f"{ROUTE}?steps=7", "/nothing/here"):
        client.get(each)
    found = samples(client.get("/metrics"))
    requests = {key[1:]: count for key, count in found.items() if key[0] == "hwstore_http_requests_total"}
    assert requests == {("route", "200"): 2, ("route", "400"): 1, ("other", "404"): 1}
    assert found["hwstore_http_request_duration_seconds_count", "route"] == 3
    assert found["hwstore_graph_revision", "town"] == town.revision
    assert found["hwstore_cache_bytes", "town"] == town._shared.latest.nbytes > 0
    assert found["hwstore_follower_pending_changes", "followed"] == found["hwstore_database_up",] == 1
    assert found["hwstore_follower_lag_seconds", "followed"] > 0
    name = psycopg.conninfo.conninfo_to_dict(url)["dbname"]
    with psycopg.connect(server_url, autocommit=True) as admin:
        admin.execute(f'ALTER DATABASE "{name}" ALLOW_CONNECTIONS false')
        admin.execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s", [name]
        )
    found = samples(client.get("/metrics"))
    assert (found.get(("hwstore_database_up",)), found["hwstore_http_requests_total", "route", "200"]) == (
        0,
        2,
    )
