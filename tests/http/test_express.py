"""The questions that `hwstore serve` answers on its event loop, and those that it must not."""

import asyncio
import http.client
import json
import logging
import socket
import threading
import time
from contextlib import ExitStack

import httpx
import psycopg
import pytest

import hwstore
from hwstore.http import express, limits, server, wire
from hwstore.http.application import application
from hwstore.http.mapping import Map
from hwstore.http.metrics import Metrics
from hwstore.http.served import Served
from hwstore.storage.rows.watching import Watch
from tests import servers
from tests.http.conftest import import_town, path, samples
from tests.http.test_server import eventually

ROUTE = f"/route/v1/town/{path(0, 35)}"
TABLE = f"/table/v1/town/{path(*[0, 35] * 50)}"


def get(url, *headers, version="1.1"):
    return "\r\n".join([f"GET {url} HTTP/{version}", *headers, "", ""]).encode()


class Link:
    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=120)
        self.send, self.file = self.socket.sendall, self.socket.makefile("rb")

    def close(self):
        self.file.close()
        self.socket.close()

    def read(self):
        """The status, the headers but for the date, and the body."""
        status, headers = int(self.file.readline().split()[1]), dict(http.client.parse_headers(self.file))
        assert headers.pop("date")
        return status, headers, json.loads(self.file.read(int(headers["content-length"])))

    def ask(self, request):
        self.send(request)
        return self.read()


def cost(reply):
    return reply[2]["routes"][0]["duration"]


class Running:
    """The server in a thread. `passed_on` has the paths that reached the application."""

    def __init__(self, store, stack):
        self.served, self.passed_on, self._stack = Served(store, ["town"], None), [], stack
        self._app = application(self.served, metrics := Metrics(self.served))
        server.warm(self.served, Map(self.served), "town")
        self.uvicorn = server.uvicorn_server(server.Site(self.app, self.served, metrics), None)
        self.uvicorn.config.interface, self.uvicorn.config.timeout_keep_alive = "asgi3", 600
        listener = stack.enter_context(server.listen("127.0.0.1", 0))
        self.port = listener.getsockname()[1]
        (thread := threading.Thread(target=self.uvicorn.run, args=([listener],))).start()
        stack.callback(thread.join)
        stack.callback(setattr, self.uvicorn, "should_exit", True)
        link = self.link()
        eventually(lambda: self.ask(link, get(ROUTE))[1])
        self.passed_on.clear()

    async def app(self, scope, receive, send):
        self.passed_on.append(scope["path"])
        await self._app(scope, receive, send)

    def link(self):
        self._stack.callback((link := Link(self.port)).close)
        return link

    def ask(self, link, request):
        """The reply, and whether it came from the loop."""
        before = len(self.passed_on)
        return link.ask(request), len(self.passed_on) == before

    def count(self, service, status):
        found = samples(httpx.get(f"http://127.0.0.1:{self.port}/metrics"))
        return found["hwstore_http_requests_total", service, status]


@pytest.fixture
def running(module_store, monkeypatch):
    # However slow the machine is.
    monkeypatch.setattr(express, "_CHECK_PATIENCE", 100)
    monkeypatch.setattr(express, "_CPU_SECONDS", 100)
    monkeypatch.setattr(limits, "TURN_PATIENCE", 100)
    import_town(module_store)
    with ExitStack() as stack:
        yield Running(module_store, stack)


@pytest.fixture
def held(running, monkeypatch):
    """While `go_on` is not set, Express has not read the database's answer. `checks` counts them."""
    token = Watch.token

    class Held:
        go_on, checks = threading.Event(), 0

    async def late_token(watch, patience):
        found = await token(watch, patience)
        Held.checks += 1
        while not Held.go_on.is_set():
            await asyncio.sleep(0.001)
        return found

    monkeypatch.setattr(Watch, "token", late_token)
    yield Held
    Held.go_on.set()


def offered(running):
    return sum(link.offered is not None for link in list(running.uvicorn.server_state.connections))


@pytest.mark.parametrize(
    "url",
    [
        ROUTE,
        f"{ROUTE}?steps=true&overview=full&geometries=geojson",
        f"/route/v1/any%20word/{path(0, 35).replace(';', '%3B')}.json?",
        f"/nearest/v1/town/{path(7)}?number=2&skip_waypoints=true",
        f"{TABLE}?annotations=duration,distance",
        f"{ROUTE}?steps=maybe",
        f"/route/v1/town/{path(0)}",
    ],
)
def test_the_loop_answers_as_the_application_does(running, url):
    link = running.link()
    # A body, though an empty one, is for the application.
    expected, is_express = running.ask(link, get(url, "Transfer-Encoding: chunked") + b"0\r\n\r\n")
    assert not is_express
    for headers in ([], ["Host: a", "Connection: Upgrade", "Upgrade: h2c", "Content-Length: 0"]):
        assert running.ask(link, get(url, *headers)) == (expected, True)


@pytest.mark.parametrize("request_", [get(ROUTE, "connection: TE, Close"), get(ROUTE, version="1.0")])
def test_a_client_that_asks_once_is_hung_up_on(running, oracle, request_):
    reply, is_express = running.ask(link := running.link(), request_)
    assert (cost(reply), reply[1]["connection"], is_express) == (oracle.distance(0, 35), "close", True)
    assert link.file.read() == b""


def test_it_is_counted_and_logged(running, caplog):
    before = running.count("route", "200")
    with caplog.at_level(logging.INFO, "hwstore.http.access"):
        assert running.ask(running.link(), get(f"{ROUTE}?steps=false"))[1]
        assert running.count("route", "200") == before + 1
    assert f'127.0.0.1 "GET {ROUTE}?steps=false" 200 ' in caplog.text


def test_what_looks_like_a_request_inside_another_is_none(running):
    link, inner = running.link(), get(ROUTE)
    link.send(get("/health") + b"GET /health HTTP/1.1\r\nNote: ")
    assert "revisions" in link.read()[2]
    assert "revisions" in link.ask(inner)[2]
    assert link.ask(get(f"{ROUTE}?steps=7", f"Content-Length: {len(inner)}"))[0] == 400
    link.send(inner)
    time.sleep(0.1)
    assert "revisions" in link.ask(get("/health"))[2]


def test_a_check_that_was_sent_before_a_request_does_not_count_for_it(running, held, module_url, oracle):
    early, late = running.link(), running.link()
    early.send(get(ROUTE))
    eventually(lambda: held.checks)
    with hwstore.connect(module_url) as other, other.graph("town").edit() as edit:
        edit.add_edge(1000, 0, 35, 3)
    late.send(get(ROUTE))
    eventually(lambda: offered(running) == 2)
    held.go_on.set()
    assert (cost(early.read()), cost(late.read())) == (oracle.distance(0, 35), 3)
    eventually(lambda: running.ask(late, get(ROUTE))[1])
    assert cost(late.ask(get(ROUTE))) == 3


def test_a_pipeline_keeps_its_order(running, held, oracle):
    (link := running.link()).send(get(ROUTE))
    eventually(lambda: held.checks)
    link.send(get(f"/route/v1/town/{path(0, 5)}"))
    assert (cost(link.read()), cost(link.read())) == (oracle.distance(0, 35), oracle.distance(0, 5))
    held.go_on.set()
    assert "revisions" in link.ask(get("/health"))[2]


def test_a_client_that_hangs_up_and_a_shutdown(running, held, oracle):
    gone, staying = running.link(), running.link()
    for link in (gone, staying):
        link.send(get(ROUTE))
    eventually(lambda: offered(running) == 2)
    gone.close()
    eventually(lambda: running.count("route", "499") == 1)
    running.uvicorn.should_exit = True
    assert cost(staying.read()) == oracle.distance(0, 35)
    assert staying.file.read() == b""


def test_a_burst_shares_its_checks_and_its_tables_go_to_a_lane(running, held, oracle, monkeypatch):
    monkeypatch.setattr(express, "_BATCH_SECONDS", 100)
    first, *links = [running.link() for _ in range(200)]
    first.ask(get("/health")), links[0].ask(get("/health"))
    first.send(get(ROUTE))
    eventually(lambda: held.checks)
    for link in links:
        link.send(get(TABLE if link is links[0] else ROUTE))
    eventually(lambda: offered(running) == 200)
    held.go_on.set()
    assert len(links[0].read()[2]["durations"]) == 100
    assert {cost(link.read()) for link in (first, *links[1:])} == {oracle.distance(0, 35)}
    assert held.checks == 2 and running.passed_on == ["/health", "/health", TABLE]


def test_a_long_wait_behind_others_is_503(running, held, monkeypatch):
    first, second = running.link(), running.link()
    first.send(get(ROUTE))
    eventually(lambda: held.checks)
    second.send(get(ROUTE))
    eventually(lambda: offered(running) == 2)
    monkeypatch.setattr(limits, "TURN_PATIENCE", 0.01)
    running.served.pace.take_turn(float("inf"), time.sleep, 0)
    time.sleep(0.02)
    held.go_on.set()
    status, headers, body = second.read()
    assert (first.read()[0], status, headers["retry-after"], body["code"]) == (200, 503, "1", "Unavailable")


def test_the_loop_keeps_off_the_cache_while_a_thread_works(running, oracle):
    link, go_on = running.link(), threading.Event()
    for lane in (running.served.quick, running.served.heavy):
        go_on.clear()
        lane.submit(go_on.wait)
        reply, is_express = running.ask(link, get(ROUTE))
        go_on.set()
        assert (cost(reply), is_express) == (oracle.distance(0, 35), False)
        eventually(lambda: not running.served.is_working)
        assert running.ask(link, get(ROUTE))[1]


def test_a_long_reply_is_sent_by_the_application_but_worked_out_once(running, monkeypatch):
    expected = (link := running.link()).ask(get(ROUTE))
    monkeypatch.setattr(wire, "_LONGEST_PLAIN_REPLY", 10)
    monkeypatch.setattr(running.served, "graph", None)
    assert running.ask(link, get(ROUTE)) == (expected, False)


@pytest.mark.parametrize("is_in_time", [True, False])
def test_the_loop_goes_on_while_the_database_is_slow(running, module_url, oracle, monkeypatch, is_in_time):
    monkeypatch.setattr(express, "_CHECK_PATIENCE", 100 if is_in_time else 0.01)
    waiting = "SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))"
    with psycopg.connect(module_url) as holder:
        holder.execute("LOCK hwstore.graph_rows")
        (link := running.link()).send(get(ROUTE))
        eventually(lambda: holder.execute(waiting).fetchall() and (is_in_time or running.passed_on))
        assert running.link().ask(get("/nothing"))[0] == 404
    assert cost(link.read()) == oracle.distance(0, 35)
    assert (ROUTE not in running.passed_on) == is_in_time
    with psycopg.connect(module_url) as admin:
        admin.execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity "
            "WHERE datname = current_database() AND pid <> pg_backend_pid()"
        )
    assert cost(link.ask(get(ROUTE))) == oracle.distance(0, 35)
    eventually(lambda: running.ask(link, get(ROUTE))[1])


def test_it_works_behind_a_pooler(store, url, oracle):
    import_town(store)
    with servers.pgbouncer(url) as pooled, hwstore.connect(pooled) as behind, ExitStack() as stack:
        running = Running(behind, stack)
        assert cost(running.link().ask(get(ROUTE))) == oracle.distance(0, 35)
