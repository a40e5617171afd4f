"""Edits and snapshots inside the application's own transaction."""

import pickle
from contextlib import contextmanager

import psycopg
import pytest
import sqlalchemy
from psycopg.rows import dict_row
from sqlalchemy.orm import Session

import hwstore

LINE = [(edge, edge, edge + 1, 1, 1) for edge in range(40)]


@pytest.fixture
def roads(store, url):
    with psycopg.connect(url) as connection:
        connection.execute("CREATE TABLE incidents (edge bigint)")
    graph = store.import_edges("roads", LINE)
    assert graph.distance(0, 40) == 40
    return graph


@contextmanager
def engine_for(url, **options):
    engine = sqlalchemy.create_engine("postgresql+psycopg://" + url.partition("://")[2], **options)
    yield engine
    engine.dispose()


@pytest.fixture(params=["psycopg", "Connection", "Session"])
def application(request, url):
    """A connection of each kind that has not begun a transaction."""
    with engine_for(url) as engine:
        kinds = {
            "psycopg": lambda: psycopg.connect(
                url, row_factory=dict_row, cursor_factory=psycopg.ClientCursor
            ),
            "Connection": engine.connect,
            "Session": lambda: Session(engine),
        }
        with kinds[request.param]() as connection:
            yield connection


def execute(connection, statement):
    return connection.execute(
        statement if isinstance(connection, psycopg.Connection) else sqlalchemy.text(statement)
    )


def incidents(url):
    with psycopg.connect(url) as connection:
        return connection.execute("SELECT count(*) FROM incidents").fetchone()[0]


def slow(graph, edge, cost, **options):
    with graph.edit(**options) as edit:
        edit.set_cost(edge, cost=cost)


def seen_by(graph, connection):
    with graph.snapshot(connection=connection) as view:
        return view.distance(0, 40)


@pytest.mark.parametrize(("ending", "distance", "rows"), [("commit", 50, 1), ("rollback", 40, 0)])
def test_an_edit_ends_with_the_applications_rows(roads, url, application, ending, distance, rows):
    slow(roads, 20, 11, connection=application)
    execute(application, "INSERT INTO incidents VALUES (20)")
    assert (seen_by(roads, application), roads.distance(0, 40)) == (50, 40)
    getattr(application, ending)()
    assert (roads.distance(0, 40), incidents(url), roads.verify()) == (distance, rows, [])


def test_a_savepoint_undoes_only_the_edit_after_it(roads, application):
    slow(roads, 5, 2, connection=application)
    execute(application, "SAVEPOINT mine")
    slow(roads, 6, 100, connection=application)
    assert seen_by(roads, application) == 140
    execute(application, "ROLLBACK TO mine")
    slow(roads, 7, 3, connection=application)
    application.commit()
    assert (roads.distance(0, 40), roads.verify()) == (43, [])


def test_a_rejected_edit_leaves_the_transaction_usable(roads, url, application):
    execute(application, "INSERT INTO incidents VALUES (20)")
    with pytest.raises(hwstore.InputError):
        slow(roads, 20, 1e300, connection=application)
    application.commit()
    assert (incidents(url), roads.edge(20).cost) == (1, 1)


def test_a_rolled_back_revision_is_not_mistaken_for_the_next_with_its_number(roads, url):
    with psycopg.connect(url) as connection, hwstore.connect(url) as other:
        slow(roads, 20, 11, connection=connection)
        assert seen_by(roads, connection) == 50
        connection.rollback()
        slow(other.graph("roads"), 3, 2)
    slow(roads, 21, 3)
    assert (roads.distance(0, 40), roads.verify()) == (43, [])


def test_at_read_committed_an_edit_builds_on_the_latest_and_a_snapshot_holds_still(roads, url):
    with psycopg.connect(url) as connection:
        with roads.snapshot(connection=connection) as view:
            slow(roads, 10, 2)
            assert view.route(1, 39).cost == 38
        slow(roads, 11, 2, connection=connection)
    assert roads.distance(0, 40) == 42


@pytest.mark.parametrize(
    "level", [psycopg.IsolationLevel.REPEATABLE_READ, psycopg.IsolationLevel.SERIALIZABLE]
)
def test_at_stricter_levels_the_transaction_sees_its_start_and_a_late_edit_conflicts(roads, url, level):
    with psycopg.connect(url) as connection:
        connection.isolation_level = level
        connection.execute("SELECT FROM incidents")
        slow(roads, 10, 2)
        assert (seen_by(roads, connection), roads.distance(0, 40)) == (40, 41)
        with pytest.raises(hwstore.RevisionConflictError, match="run it again"):
            slow(roads, 11, 2, connection=connection)
        connection.rollback()
        slow(roads, 11, 2, connection=connection)
    assert (roads.distance(0, 40), roads.verify()) == (42, [])


def test_a_snapshot_refuses_to_mix_its_revision_with_a_later_edit_of_its_transaction(roads, url):
    with psycopg.connect(url) as connection:
        slow(roads, 10, 2, connection=connection)
        with roads.snapshot(connection=connection) as view:
            slow(roads, 30, 2, connection=connection)
            with pytest.raises(hwstore.RevisionConflictError, match="Open a new one"):
                view.distance(0, 40)


def test_on_an_autocommit_connection_an_edit_commits_itself(roads, url):
    with psycopg.connect(url, autocommit=True) as connection:
        slow(roads, 10, 2, connection=connection)
        with pytest.raises(hwstore.UnknownEdgeError):
            slow(roads, 99, 2, connection=connection)
        assert (roads.distance(0, 40), connection.info.transaction_status.name) == (41, "IDLE")


def test_a_lock_timeout_is_its_own_error_and_leaves_the_applications_setting(roads, url):
    with psycopg.connect(url) as holder, psycopg.connect(url) as waiter:
        holder.execute("SET lock_timeout = '7s'")
        slow(roads, 10, 2, connection=holder, lock_timeout=1)
        assert holder.execute("SHOW lock_timeout").fetchone() == ("7s",)
        for connection in (None, waiter):
            with pytest.raises(hwstore.LockTimeoutError):
                slow(roads, 11, 2, connection=connection, lock_timeout=0.05)
        assert waiter.execute("SHOW lock_timeout").fetchone() == ("0",)
    assert roads.distance(0, 40) == 41


def test_an_unexpected_revision_is_its_own_error(roads):
    revision = roads.revision
    slow(roads, 10, 2, expected_revision=revision)
    with pytest.raises(hwstore.RevisionConflictError, match=f"revision {revision + 1}"):
        slow(roads, 11, 2, expected_revision=revision)
    assert roads.distance(0, 40) == 41


def test_a_store_on_an_engine_does_not_wait_for_that_engines_pool(roads, url):
    with (
        engine_for(url, pool_size=1, max_overflow=0, pool_timeout=1) as engine,
        hwstore.connect(engine) as store,
    ):
        graph = store.graph("roads")
        with engine.begin() as connection:
            slow(graph, 10, 2, connection=connection)
            assert (seen_by(graph, connection), graph.distance(0, 40)) == (41, 40)
        assert pickle.loads(pickle.dumps(graph)).distance(0, 40) == 41


def test_something_that_is_no_connection_is_refused(roads, url):
    with engine_for(url) as engine, pytest.raises(hwstore.InputError, match="Engine"):
        slow(roads, 10, 2, connection=engine)


@pytest.mark.parametrize("kind", [Session, sqlalchemy.Connection])
def test_an_edit_whose_sqlalchemy_transaction_ended_is_refused_and_holds_no_lock(roads, url, kind):
    with engine_for(url) as engine, kind(engine) as application:
        with (
            pytest.raises(hwstore.RevisionConflictError, match="has ended"),
            roads.edit(connection=application) as edit,
        ):
            cost = edit.edge(10).cost
            application.commit()
            edit.set_cost(10, cost=cost * 10)
        slow(roads, 11, 2, connection=application, lock_timeout=0)
        with roads.snapshot(connection=application) as view:
            application.commit()
            with pytest.raises(hwstore.RevisionConflictError, match="has ended"):
                view.distance(0, 40)
    assert roads.distance(0, 40) == 41


def test_an_edit_that_only_reads_keeps_an_autocommit_connections_own_rows(roads, url):
    with psycopg.connect(url, autocommit=True) as connection, roads.edit(connection=connection) as edit:
        connection.execute("INSERT INTO incidents VALUES (%s)", (edit.edge(10).id,))
    assert incidents(url) == 1


def test_a_pickle_finds_the_database_of_an_engine_whose_url_does_not_name_it(roads, url):
    with (
        engine_for("postgresql://", creator=lambda: psycopg.connect(url)) as engine,
        hwstore.connect(engine) as store,
    ):
        assert pickle.loads(pickle.dumps(store.graph("roads"))).distance(0, 40) == 40
