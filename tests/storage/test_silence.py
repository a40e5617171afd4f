"""Connections that go silent are given up, and those that are merely slow are not."""

import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext

import psycopg
import pytest

import hwstore
from hwstore.storage.target import resolve
from tests import servers
from tests.storage.test_targets import engine_of

LINE = [(edge, edge, edge + 1, 1, 1) for edge in range(40)]
SLOW = "SELECT 1 AS id, 1 AS source, 2 AS target, 3 AS cost FROM pg_sleep(2.5)"


def impatient(url):
    return servers.with_parameters(url, tcp_user_timeout="2000", connect_timeout="2")


@pytest.fixture
def relay(store, url):
    store.import_edges("g", LINE)
    with servers.Relay(url) as started:
        yield started


@pytest.mark.parametrize("way", ["url", "psycopg", "psycopg2", "pooler"])
def test_a_query_reconnects_and_answers(store, url, way):
    store.import_edges("g", LINE)
    with servers.pgbouncer(url) if way == "pooler" else nullcontext(url) as far, servers.Relay(far) as relay:
        target = impatient(relay.url)
        if way.startswith("psycopg"):
            target = engine_of(target, way)
        with hwstore.connect(target) as relayed:
            graph = relayed.graph("g")
            relay.stall()
            assert graph.distance(0, 3) == 3
            with graph.snapshot() as view:
                relay.stall()
                assert view.route(0, 40).cost == 40


def test_by_default_too(relay):
    with hwstore.connect(relay.url) as relayed:
        relay.stall()
        assert relayed.graphs() == ["g"]


def test_a_silent_write_changes_nothing_and_frees_the_graph(relay, store):
    with hwstore.connect(impatient(relay.url)) as relayed:
        with (
            pytest.raises(hwstore.ConnectionLostError, match="stopped answering"),
            relayed.graph("g").edit() as edit,
        ):
            edit.set_cost(3, cost=edit.edge(3).cost + 1)
            relay.stall()
        with store.graph("g").edit(lock_timeout=20) as edit:
            edit.set_cost(4, cost=11)
        assert relayed.graph("g").distance(0, 40) == 50


@pytest.mark.parametrize("has_engine", [False, True])
def test_a_wholly_silent_server_is_an_error_and_the_graph_is_freed_when_it_is_back(
    relay, has_engine, monkeypatch
):
    monkeypatch.setattr("hwstore.storage.target._CONNECT_SECONDS", 2)
    target = servers.with_parameters(relay.url, tcp_user_timeout="2000")
    with hwstore.connect(engine_of(target, "psycopg") if has_engine else target) as relayed:
        graph = relayed.graph("g")
        with pytest.raises(hwstore.ConnectionLostError), graph.edit() as edit:
            edit.set_cost(3, cost=edit.edge(3).cost + 1)
            relay.is_down = True
            relay.stall()
        with pytest.raises(hwstore.ServerError, match="timeout"):
            relayed.graphs()
        relay.is_down = False
        with graph.edit(lock_timeout=20) as edit:
            edit.set_cost(4, cost=11)
        assert graph.distance(0, 40) == 50


def test_the_next_host_takes_over_from_one_that_no_longer_listens(relay, url):
    with servers.Relay(url) as other:
        ports = ",".join(psycopg.conninfo.conninfo_to_dict(each.url)["port"] for each in (relay, other))
        with hwstore.connect(
            servers.with_parameters(impatient(url), host="127.0.0.1,127.0.0.1", port=ports)
        ) as relayed:
            relay.stall()
            relay.stop_listening()
            assert relayed.graphs() == ["g"]


def test_a_balancer_that_sends_inquiries_elsewhere_ends_nothing(store, url):
    with (
        servers.replica(url) as standby,
        servers.Relay(url, standby) as relay,
        hwstore.connect(impatient(relay.url)) as relayed,
    ):
        assert relayed.import_query("g", SLOW).distance(1, 2) == 3


def test_a_large_statement_on_a_slow_link_is_no_silence(relay):
    relay.delay = 0.1
    with hwstore.connect(impatient(relay.url)) as relayed:
        assert (
            relayed._database.read(lambda each: each.value("SELECT length(%s)", ["x" * 500_000])) == 500_000
        )


@pytest.mark.parametrize(
    "way", ["direct", "full pooler", "pooler", "no more connections", "hidden", "another role"]
)
def test_a_long_statement_is_waited_for(url, way):
    with servers.role(url) as (name, own_url), psycopg.connect(url, autocommit=True) as admin:
        hwstore.connect(own_url).close()
        if way == "another role":
            own_url = servers.with_parameters(url, options=f"-c role={name}")
        if way == "hidden":
            admin.execute(f"ALTER ROLE {name} SET track_activities = off")
        pooler = servers.pgbouncer(own_url, pool_size=1 if way == "full pooler" else 3)
        with (
            pooler if "pooler" in way else nullcontext(own_url) as far,
            hwstore.connect(impatient(far)) as store,
        ):
            if way == "no more connections":
                admin.execute(f"ALTER ROLE {name} CONNECTION LIMIT 0")
            assert store.import_query("g", SLOW).distance(1, 2) == 3


def test_a_long_wait_for_the_lock_is_no_silence(relay, store, url):
    with hwstore.connect(impatient(relay.url)) as relayed, psycopg.connect(url) as holder:
        with store.graph("g").edit(connection=holder) as edit:
            edit.set_cost(1, cost=2)
        threading.Timer(2.5, holder.commit).start()
        with relayed.graph("g").edit() as edit:
            edit.set_cost(2, cost=2)
    assert store.graph("g").distance(0, 40) == 42


def test_an_import_over_a_slow_link_is_no_silence(relay):
    relay.delay = 0.02
    with hwstore.connect(impatient(relay.url)) as relayed:
        graph = relayed.import_edges("long", [(edge, edge, edge + 1, 1, 1) for edge in range(5000)])
        assert graph.distance(0, 5000) == 5000


def test_the_users_own_settings_hold(relay):
    def idle_seconds(**given):
        with resolve(servers.with_parameters(relay.url, **given)).open() as raw, raw._socket() as own:
            return own.getsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPIDLE)

    if hasattr(socket, "TCP_KEEPIDLE"):
        assert (idle_seconds(), idle_seconds(keepalives_idle="77")) == (10, 77)
    with resolve(servers.with_parameters(relay.url, keepalives="0")).open() as raw:
        assert raw.period is None
    patient = hwstore.connect(servers.with_parameters(relay.url, tcp_user_timeout="600000"))
    with ThreadPoolExecutor(1) as pool, relay:
        relay.stall()
        asking = pool.submit(patient.graphs)
        time.sleep(2.5)
        assert not asking.done()
    patient.close()
