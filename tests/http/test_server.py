"""`hwstore serve`, with the clients that people have."""

import http.client
import itertools
import json
import re
import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import numpy as np
import psutil
import psycopg
import pytest
import routingpy
import vroom

import hwstore
from hwstore.cli import main
from hwstore.http import limits
from hwstore.maps import polylines
from hwstore.storage import embedded
from tests import servers
from tests.http.conftest import BEARER, TOKEN, import_town, path, position, samples, serving


@pytest.fixture(scope="module")
def running(module_store, module_url):
    import_town(module_store)
    with serving(module_url, "--workers", "2") as started:
        yield started


@pytest.fixture
def server(running, module_store):
    """Whatever an earlier test did, it serves the town alone, as it was imported."""
    for name in set(module_store.graphs()) - {"town"}:
        module_store.drop(name)
    import_town(module_store)
    return running


@pytest.fixture
def own_server(store, url):
    import_town(store)
    with serving(url, "--workers", "2") as started:
        yield started


def connect(url):
    host, port = url.removeprefix("http://").split(":")
    return socket.create_connection((host, int(port)), timeout=120)


def read_reply(link):
    (reply := http.client.HTTPResponse(link)).begin()
    return reply.status, json.load(reply)


def eventually(is_so):
    deadline = time.monotonic() + 120
    while not is_so():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_routingpy(server, oracle):
    router, stops = routingpy.OSRM(server[1]), [position(0), position(35)]
    way = router.directions(stops, steps=True, overview="full", radiuses=[10, 10], annotations=True)
    assert way.duration == oracle.distance(0, 35)
    assert [tuple(way.geometry[0]), tuple(way.geometry[-1])] == stops
    assert router.matrix(stops, sources=[1]).durations == [[oracle.distance(35, 0), 0]]


def test_vroom_plans_the_cheapest_round(server, oracle):
    depot, *drops = 0, 35, 5, 14, 30
    problem = vroom.Input(servers={"car": server[1].removeprefix("http://")}, router=vroom._vroom.ROUTER.OSRM)
    problem.set_geometry()
    problem.add_vehicle(vroom.Vehicle(1, start=position(depot), end=position(depot)))
    problem.add_job([vroom.Job(drop, location=position(drop)) for drop in drops])
    summary = problem.solve(exploration_level=5, nb_threads=1).summary
    rounds = itertools.permutations(drops)
    assert summary.duration == min(sum(map(oracle.distance, (depot, *r), (*r, depot))) for r in rounds)
    assert summary.distance > 0


def test_a_url_may_be_longer_than_64_kib(server, oracle):
    connection = http.client.HTTPConnection(server[1].removeprefix("http://"))
    connection.request("GET", f"/table/v1/town/{path(*[35] * 7000, 0)}?sources=7000")
    assert json.load(connection.getresponse())["durations"] == [[oracle.distance(0, 35)] * 7000 + [0]]
    connection.close()


def test_an_endless_url_is_cut_off(server):
    connection = http.client.HTTPConnection(server[1].removeprefix("http://"))
    connection.send(b"GET /".ljust(limits.HEAD_BYTES + 1, b"9"))
    assert b'"TooBig"' in connection.sock.recv(1000)
    connection.close()


@pytest.mark.parametrize(
    "head",
    [b"GET /%b HTTP/1.1\r\n\r\n" % (b"%39" * 400_000), b"GET / HTTP/1.1\r\n%b\r\n" % (b"a: b\r\n" * 300)],
    ids=["escapes", "headers"],
)
def test_a_head_that_would_swell_is_refused(server, head):
    with connect(server[1]) as link:
        link.sendall(head)
        assert read_reply(link)[1]["code"] == "TooBig"


def test_a_polyline_may_have_bare_question_marks(server, oracle):
    line = polylines.encode_parts(np.array([position(0), position(0), position(5), position(35)]), [0], 5)[0]
    assert line.count("?") > 2
    for ending in (")?sources=0", ").json?sources=0", "%29?sources=0", ")"):
        with connect(server[1]) as link:
            link.sendall(f"GET /table/v1/car/polyline({line}{ending} HTTP/1.1\r\n\r\n".encode())
            assert read_reply(link)[1]["durations"][0] == [oracle.distance(0, end) for end in (0, 0, 5, 35)]


@pytest.mark.parametrize("framing", ["length", "chunks", "late"])
def test_an_offer_of_another_protocol_is_passed_over(server, module_store, framing):
    offer = "Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: AAMAAABkAAQAAP__\r\n"
    head = f"POST /graphs/town/edits HTTP/1.1\r\nAuthorization: Bearer {TOKEN}\r\n{offer}"
    with connect(server[1]) as link:
        for cost in (71, 72):
            body = json.dumps([{"id": 1, "cost": cost}])
            if framing == "chunks":
                link.sendall(
                    f"{head}Transfer-Encoding: chunked\r\n\r\n{len(body):x}\r\n{body}\r\n0\r\n\r\n".encode()
                )
            else:
                link.sendall(
                    f"{head}Content-Length: {len(body)}\r\n\r\n{body * (framing == 'length')}".encode()
                )
                time.sleep(0.1)
                link.sendall(body.encode() * (framing == "late"))
            assert (read_reply(link)[0], module_store.graph("town").edge(1).cost) == (200, cost)
        link.sendall(f"GET /health HTTP/1.1\r\n{offer}\r\n".encode())
        assert read_reply(link)[0] == 200


def test_a_client_that_does_not_read_is_cut_off(server):
    def ended():
        return samples(httpx.get(f"{server[1]}/metrics"))["hwstore_http_requests_total", "table", "499"]

    before = ended()
    with connect(server[1]) as link:
        link.sendall(f"GET /table/v1/town/{path(*[0, 35] * 1000)} HTTP/1.1\r\n\r\n".encode())
        eventually(lambda: ended() > before)
        with pytest.raises((http.client.IncompleteRead, ConnectionError)):
            read_reply(link)


def test_the_work_of_a_pipelining_client_ends_with_it(server):
    urls = f"/table/v1/town/{path(*[0, 35] * 2500)}", "/health"

    def given_up():
        return samples(httpx.get(f"{server[1]}/metrics"))["hwstore_http_requests_total", "table", "499"]

    before = given_up()
    with connect(server[1]) as link:
        link.sendall("".join(f"GET {url} HTTP/1.1\r\n\r\n" for url in urls).encode())
    eventually(lambda: given_up() > before)


def test_metrics_count_for_all_workers_and_those_that_died(own_server):
    process, url = own_server

    def routes_after(count):
        with ThreadPoolExecutor(6) as pool:
            list(pool.map(httpx.get, [f"{url}/route/v1/town/{path(0, 35)}"] * count))
        return {
            samples(httpx.get(f"{url}/metrics"))["hwstore_http_requests_total", "route", "200"]
            for _ in range(6)
        }

    eventually(lambda: routes_after(0) == {0})
    routes_after(30)
    eventually(lambda: routes_after(0) == {30})
    psutil.Process(process.pid).children()[0].kill()
    time.sleep(0.5)
    routes_after(30)
    eventually(lambda: routes_after(0) == {60})


def test_it_recovers_from_silent_connections_and_stops_with_them(store, url, oracle):
    import_town(store)
    with (
        servers.Relay(url) as relay,
        serving(servers.with_parameters(relay.url, tcp_user_timeout="3000")) as (process, at),
    ):
        routes = [f"{at}/route/v1/town/{path(0, 35)}?steps={each}" for each in ("true", "false")] * 4
        with ThreadPoolExecutor(8) as pool:
            for _ in range(2):
                replies = pool.map(lambda each: httpx.get(each, timeout=100), routes)
                assert {reply.json()["routes"][0]["duration"] for reply in replies} == {
                    oracle.distance(0, 35)
                }
                eventually(lambda: httpx.get(f"{at}/health", timeout=100).status_code == 200)
                relay.stall()
        relay.is_down = True
        with pytest.raises(httpx.TimeoutException):
            httpx.get(routes[0], timeout=0.3)
        process.terminate()
        assert process.wait(100) == 0


def test_a_database_that_was_stopped_stays_so_but_not_one_that_crashed(private_folder):
    with hwstore.connect(private_folder) as store:
        import_town(store)
    with serving(private_folder, "--access-log", stderr=subprocess.PIPE) as (process, url):
        assert embedded.stop(private_folder)
        assert [httpx.get(f"{url}/health?%0Aforged").status_code for _ in range(3)] == [503] * 3
        assert not embedded.stop(private_folder)
        embedded.start(private_folder)
        assert httpx.get(f"{url}/health").status_code == 200
        postmaster = psutil.Process(embedded.postmaster.find_pid(private_folder / "data"))
        for each in (postmaster, *postmaster.children()):
            with suppress(psutil.NoSuchProcess):
                each.kill()
        eventually(lambda: httpx.get(f"{url}/health", timeout=100).status_code == 200)
        process.terminate()
        assert (
            len(re.findall(r'127.0.0.1 "GET /health\?%0Aforged" 503 \d+ [\d.]+ ms', process.stderr.read()))
            == 3
        )


def test_lost_connections_are_replaced(server, module_url, oracle):
    with httpx.Client() as client, psycopg.connect(module_url, autocommit=True) as admin:
        for _ in range(3):
            for _ in range(3):
                routes = client.get(f"{server[1]}/route/v1/town/{path(0, 35)}").json()["routes"]
                assert routes[0]["duration"] == oracle.distance(0, 35)
            admin.execute(
                "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity "
                "WHERE datname = current_database() AND pid <> pg_backend_pid()"
            )


def test_a_word_stands_for_the_only_graph_until_another_has_that_name(server, module_store, oracle):
    with httpx.Client() as client:

        def costs():
            url = f"{server[1]}/route/v1/car/{path(0, 35)}"
            return {client.get(url).json()["routes"][0]["duration"] for _ in range(3)}

        assert costs() == {oracle.distance(0, 35)}
        module_store.import_edges("car", [(1, 0, 35, 7)], nodes={0: position(0), 35: position(35)})
        assert costs() == {7}


def test_every_worker_shows_an_edit_at_once(server, oracle):
    url = server[1]
    with ThreadPoolExecutor(6) as pool, httpx.Client(headers={"Connection": "close"}) as client:
        for cost in (3, 2, 1):
            list(pool.map(client.get, [f"{url}/route/v1/town/{path(0, 35)}"] * 6))
            change = {"action": "add-edge", "id": 1000 + cost, "source": 0, "target": 35, "cost": cost}
            assert client.post(f"{url}/graphs/town/edits", json=[change], headers=BEARER).status_code == 200
            replies = pool.map(client.get, [f"{url}/route/v1/town/{path(0, 35)}"] * 12)
            assert {reply.json()["routes"][0]["duration"] for reply in replies} == {cost}


def test_sigterm_lets_a_request_finish(own_server, store):
    (process, url), change = own_server, [{"id": 1, "cost": 77}]
    waiting = "SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))"
    with ThreadPoolExecutor(1) as pool, psycopg.connect(store.url) as holder:
        holder.execute("SELECT 1 FROM hwstore.graph_rows FOR UPDATE")
        edit = pool.submit(httpx.post, f"{url}/graphs/town/edits", json=change, headers=BEARER, timeout=60)
        while not holder.execute(waiting).fetchall() and not edit.done():
            time.sleep(0.02)
        assert httpx.get(f"{url}/route/v1/town/{path(0, 35)}").status_code == 200
        process.send_signal(signal.SIGTERM)
        with pytest.raises(httpx.TransportError):
            for _ in range(300):
                httpx.get(f"{url}/health")
                time.sleep(0.05)
    assert (edit.result().status_code, process.wait(30)) == (200, 0)
    assert store.graph("town").edge(1).cost == 77


def test_mistakes_are_named_before_it_starts(module_url, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["--db", module_url, "serve", "--port", str(taken.getsockname()[1])]) == 1
    assert "is in use. Give another with --port" in capsys.readouterr().err
    assert main(["--db", module_url, "serve", "nowhere", "--port", "0"]) == 1
    assert "'nowhere'" in capsys.readouterr().err
