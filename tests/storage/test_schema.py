import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest
import sqlalchemy
from alembic import op
from alembic.migration import MigrationContext
from alembic.operations import Operations
from alembic.script import ScriptDirectory

import hwstore
from hwstore.base.attributes import ATTRIBUTES, column_types
from hwstore.hierarchy.rows import Rows
from hwstore.storage import binary, schema
from hwstore.storage.database import Database
from hwstore.storage.rows.following import Following
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EdgeRecord, VertexRecord
from hwstore.storage.rows.turns import NodeRecord
from hwstore.storage.target import resolve
from tests import servers
from tests.oracle import Oracle, grid


def test_the_migrations_and_the_records_agree(store, url):
    def columns(table):
        listing = """SELECT column_name::text, regexp_replace(udt_name::text, '^_(.*)', '\\1[]')
                     FROM information_schema.columns WHERE table_schema = 'hwstore' AND table_name = %s"""
        with psycopg.connect(url) as connection:
            return dict(connection.execute(listing, (table,)).fetchall())

    for table, record, narrower in (
        ("vertex_rows", VertexRecord, {}),
        ("edge_rows", EdgeRecord, {"kind": "int2", "marks": "int2"}),
        ("node_rows", NodeRecord, {"phase": "int2"}),
    ):
        assert columns(table) == column_types(record) | narrower | {"graph_id": "int4"}
    assert columns("graph_rows").keys() == {*GraphRow._fields}
    assert columns("following_rows").keys() == {*Following._fields}
    assert columns("hierarchy_rows").keys() == {"graph_id", *Rows._fields}
    assert [*column_types(EdgeRecord).items()][-len(ATTRIBUTES) :] == [*ATTRIBUTES.items()]


def test_the_file_names_give_alembics_order_of_versions():
    walked = [script.revision for script in ScriptDirectory(str(schema.MIGRATIONS)).walk_revisions()]
    assert schema.known_versions() == walked[::-1]


def test_processes_that_arrive_together_set_up_an_empty_database(url):
    program = (
        "import sys, hwstore; connect = hwstore.connect; print(flush=True); input(); connect(sys.argv[1])"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    processes = [subprocess.Popen([sys.executable, "-c", program, url], **pipes) for _ in range(4)]
    for process in processes:
        process.stdout.readline()
    for process in processes:
        process.stdin.write(b"\n")
        process.stdin.flush()
    assert [(process.communicate()[1], process.returncode) for process in processes] == [(b"", 0)] * 4
    with psycopg.connect(url) as connection:
        assert connection.execute("TABLE hwstore.schema_version").fetchall() == [
            (schema.known_versions()[-1],)
        ]


def test_a_newer_schema_is_refused(store, url):
    with psycopg.connect(url) as connection:
        connection.execute("UPDATE hwstore.schema_version SET version_num = '9999'")
    with pytest.raises(hwstore.SchemaError, match=r"9999.*Upgrade"):
        hwstore.connect(url)


def test_an_older_schema_is_upgraded_on_connecting(url):
    database = Database(resolve(url))
    schema.migrate(database, "0001")
    assert database.read(schema.stored_version) == "0001"
    hwstore.connect(url).close()
    assert database.read(schema.stored_version) == schema.known_versions()[-1]
    database.close()


def relations(url):
    with psycopg.connect(url) as connection:
        listing = "SELECT relname FROM pg_class WHERE relnamespace = 'hwstore'::regnamespace ORDER BY 1"
        return connection.execute(listing).fetchall()


def test_threads_set_up_databases_inside_the_applications_own_migration(store, url, server_url):
    engine = sqlalchemy.create_engine("postgresql+psycopg://", creator=lambda: psycopg.connect(url))
    with (
        servers.fresh_database(server_url) as first,
        servers.fresh_database(server_url) as second,
        engine.begin() as connection,
        Operations.context(MigrationContext.configure(connection)),
        ThreadPoolExecutor(2) as pool,
    ):
        list(pool.map(lambda each: hwstore.connect(each).close(), (first, second)))
        assert relations(first) == relations(second) == relations(url)
        assert op.get_bind() is connection
    engine.dispose()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ("DROP TABLE hwstore.following_rows, hwstore.fault_rows", "lacks following_rows, fault_rows"),
        ("UPDATE hwstore.schema_version SET version_num = '0002'", "already has following_rows"),
        ("DROP TABLE hwstore.schema_version", "already has graph_rows"),
        ("DELETE FROM hwstore.schema_version", "schema-only restore"),
    ],
)
def test_half_a_schema_is_refused_with_the_way_out(store, url, damage, message):
    with psycopg.connect(url) as connection:
        connection.execute(damage)
    with pytest.raises(hwstore.SchemaError, match=f"{message}.*DROP SCHEMA hwstore CASCADE"):
        hwstore.connect(url)


def test_every_table_can_be_published(store, url):
    """Without a key, a publication of all tables would make each UPDATE and DELETE fail."""
    keyless = """SELECT relname FROM pg_class WHERE relnamespace = 'hwstore'::regnamespace AND relkind = 'r'
                 AND NOT EXISTS (SELECT FROM pg_index WHERE indrelid = pg_class.oid AND indisprimary)"""
    with psycopg.connect(url) as connection:
        assert connection.execute(keyless).fetchall() == []


def test_columns_too_long_for_one_value_come_in_parts(store, monkeypatch):
    graph = store.import_edges("g", rows := grid(5))
    monkeypatch.setattr(binary, "MOST_IN_ONE_VALUE", 7)
    graph.rebuild()
    assert (graph.verify(), graph.info().edges) == ([], len(rows))
    Oracle(rows).check(graph, routes=1)
