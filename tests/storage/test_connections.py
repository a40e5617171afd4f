"""Servers that cannot be reached, and connections that break."""

import shutil
import traceback

import psycopg
import pytest

import hwstore
from hwstore.storage.connection import Connection, translating
from tests import servers

LINE = [(edge, edge, edge + 1, 1, 1) for edge in range(40)]


def cut_connections(url):
    with psycopg.connect(url) as connection:
        connection.execute(
            """SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
               WHERE datname = current_database() AND pid <> pg_backend_pid()
                 AND backend_type = 'client backend'"""
        )


@pytest.mark.parametrize(
    "target",
    [
        "postgresql://me:hunter2@/db?host={folder}",
        "postgresql+psycopg://me@/db?host={folder}&password=hunter2",
        "postgresql://me:x@hunter2@/db?host={folder}",
        "postgresql://me:hunter2/x@/db?host={folder}",
        "postgresql://me:%zzhunter2@/db?host={folder}",
        "mysql://me:hunter2@/db?host={folder}",
        "host={folder} password=hunter2",
        "host={folder} password=x hunter2",
    ],
)
def test_a_failed_connection_never_shows_the_password(tmp_path_factory, target):
    with pytest.raises(hwstore.HwstoreError) as caught:
        hwstore.connect(target.format(folder=tmp_path_factory.mktemp("no_server")))
    assert "URL" in str(caught.value)
    assert "hunter2" not in "".join(traceback.format_exception(caught.value))


def test_the_environment_names_the_default_database(store, url, monkeypatch):
    store.import_edges("here", LINE)
    monkeypatch.setenv("HWSTORE_DB", url)
    with hwstore.connect() as default:
        graph = default.graph("here")
    with pytest.raises(hwstore.HwstoreError, match="closed"):
        graph.distance(0, 1)


def test_reads_and_unstarted_writes_reconnect(store, url):
    graph = store.import_edges("g", LINE)
    cut_connections(url)
    assert graph.distance(0, 40) == 40
    cut_connections(url)
    with graph.edit() as edit:
        edit.set_cost(3, cost=2)
    cut_connections(url)
    with graph.snapshot() as view:
        assert view.distance(0, 40) == 41
    cut_connections(url)
    assert graph.verify() == []


def test_a_snapshot_reconnects_only_to_its_own_revision(store, url):
    graph = store.import_edges("g", LINE)
    with graph.snapshot() as view:
        cut_connections(url)
        assert view.distance(0, 3) == 3
        with graph.edit() as edit:
            edit.set_cost(30, cost=2)
        cut_connections(url)
        with pytest.raises(hwstore.RevisionConflictError):
            view.distance(0, 40)


def test_a_write_that_loses_its_connection_is_not_repeated(store, url):
    graph = store.import_edges("g", LINE)
    with pytest.raises(hwstore.ConnectionLostError, match="Nothing was changed"), graph.edit() as edit:
        edit.set_cost(3, cost=edit.edge(3).cost + 1)
        cut_connections(url)
    assert graph.distance(0, 40) == 40


def test_a_connection_lost_in_the_commit_says_that_the_outcome_is_unknown(store, url):
    graph = store.import_edges("g", LINE)
    with psycopg.connect(url) as connection:
        connection.execute(
            """CREATE FUNCTION hang_up() RETURNS trigger LANGUAGE plpgsql AS
               'BEGIN PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(5); RETURN NULL; END';
               CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON hwstore.change_rows
               INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION hang_up()"""
        )
    with pytest.raises(hwstore.OutcomeUnknownError, match="unknown"), graph.edit() as edit:
        edit.set_cost(3, cost=2)
    assert (graph.distance(0, 40), graph.verify()) == (40, [])


@pytest.mark.parametrize("target", ["~no-such-user-here/roads", "", 5432])
def test_a_target_that_is_no_database_is_explained(target):
    with pytest.raises(hwstore.InputError):
        hwstore.connect(target)


def test_a_server_that_a_pooler_loses_during_a_batch_is_a_lost_connection(url):
    with servers.pgbouncer(url) as pooled:
        for _ in range(8):  # the pooler's last words race with the end of its socket
            with psycopg.connect(pooled, autocommit=True) as raw:
                connection = Connection(raw)
                with pytest.raises(hwstore.ConnectionLostError), translating(connection), connection.batch():
                    for statement in ("BEGIN", "SELECT pg_terminate_backend(pg_backend_pid())", "SELECT 1"):
                        connection.run(statement)


@pytest.mark.parametrize("ending", ["", "SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(5)"])
def test_a_full_disk_is_named_also_without_the_servers_last_words(private_folder, monkeypatch, ending):
    refusal = "DO 'BEGIN RAISE disk_full USING MESSAGE = ''could not extend file''; END'"
    with hwstore.connect(private_folder) as store:
        if ending:
            usage = shutil.disk_usage(private_folder)
            monkeypatch.setattr(shutil, "disk_usage", lambda folder: usage._replace(free=4096))
        with (
            pytest.raises(hwstore.ServerError, match="disk is full") as caught,
            store._database.transaction() as connection,
        ):
            connection.run(ending or refusal)
    assert not isinstance(caught.value, hwstore.ConnectionLostError)
