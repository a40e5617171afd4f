import subprocess
import sys

import psycopg
import pytest
import sqlalchemy
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

import hwstore
from hwstore.storage import schema, tables
from hwstore.storage.database import Database
from hwstore.storage.target import resolve


def test_the_migrations_and_the_table_definitions_agree(store, url):
    def is_ours(name, kind, parents):
        return name == schema.SCHEMA if kind == "schema" else name != schema.VERSION_TABLE

    engine = sqlalchemy.create_engine("postgresql+psycopg://", creator=lambda: psycopg.connect(url))
    with engine.connect() as connection:
        context = MigrationContext.configure(
            connection, opts={"include_schemas": True, "include_name": is_ours}
        )
        assert compare_metadata(context, tables.metadata) == []
        inspector = sqlalchemy.inspect(connection)
        for table in tables.metadata.tables.values():
            key = inspector.get_pk_constraint(table.name, schema.SCHEMA)["constrained_columns"]
            assert key == table.primary_key.columns.keys()
    engine.dispose()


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
