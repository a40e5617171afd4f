"""Bringing a database's hwstore schema to this release's version."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import psycopg

from hwstore.errors import SchemaError
from hwstore.storage.connection import Connection, explained, translate
from hwstore.storage.database import Database, without_timeouts

if TYPE_CHECKING:
    import sqlalchemy

SCHEMA = "hwstore"
# Not alembic_version: for a role named hwstore, the application's own history lands in this schema.
VERSION_TABLE = "schema_version"
_MIGRATION_LOCK = int.from_bytes(b"hwstore")
_RELATIONS = """SELECT relname::text FROM pg_catalog.pg_class
                WHERE relnamespace = (SELECT oid FROM pg_catalog.pg_namespace WHERE nspname = %s)"""
# What an administrator's upgrade makes must belong to the role that owns the rest, which has no grants.
_HANDOVERS = f"""
    WITH objects (catalog, oid, owner) AS (
        SELECT tableoid, oid, relowner FROM pg_class
        WHERE relnamespace = '{SCHEMA}'::regnamespace AND relkind IN ('r', 'v')
        UNION ALL
        SELECT tableoid, oid, proowner FROM pg_proc WHERE pronamespace = '{SCHEMA}'::regnamespace
        UNION ALL
        SELECT 'pg_type'::regclass, reltype, relowner FROM pg_class
        WHERE relnamespace = '{SCHEMA}'::regnamespace AND relkind = 'c'
    )
    SELECT concat_ws(' ', 'ALTER', type, identity, 'OWNER TO', relowner::regrole)
    FROM objects, pg_identify_object(catalog, objects.oid, 0), pg_class
    WHERE pg_class.oid = to_regclass('{SCHEMA}.graph_rows') AND owner <> relowner
"""
# The first release could commit some of its migrations without the others.
_FOUNDATIONS = {
    "0001": ("graph_rows", "vertex_rows", "edge_rows", "hierarchy_rows", "change_rows"),
    "0002": ("graphs", "edges"),
    "0003": ("following_rows", "queue_rows", "fault_rows"),
}
_START_AFRESH = f"Or, if it holds no graph that you need, run DROP SCHEMA {SCHEMA} CASCADE and connect again."

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the migrations inside the package, a checkout beside it.
MIGRATIONS = (
    _PACKAGE / "_migrations" if (_PACKAGE / "_migrations").is_dir() else _PACKAGE.parent / "migrations"
)


def known_versions() -> list[str]:
    """Oldest first. Read from the file names, because importing Alembic would slow every start."""
    return sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def stored_version(connection: Connection) -> str | None:
    """Raises SchemaError if the tables contradict it."""
    present = {name for (name,) in connection.rows(_RELATIONS, (SCHEMA,))}
    version = None
    if VERSION_TABLE in present:
        version = connection.value(f"SELECT max(version_num) FROM {SCHEMA}.{VERSION_TABLE}")
    if version is None and VERSION_TABLE in present and "graph_rows" in present:
        raise SchemaError(
            f"The hwstore schema has tables, but no version in {SCHEMA}.{VERSION_TABLE}, as after a "
            f"schema-only restore. Restore its data too. {_START_AFRESH}"
        )
    if version is None or version in known_versions():
        for since, names in _FOUNDATIONS.items():
            is_due = version is not None and since <= version
            if odd := [name for name in names if (name in present) != is_due]:
                raise SchemaError(
                    f"The hwstore schema is incomplete: at version {version or 'none'} it "
                    f"{'lacks' if is_due else 'already has'} {', '.join(odd)}. Restore it from a backup. "
                    f"{_START_AFRESH}"
                )
    return version


def _is_current(version: str | None) -> bool:
    known = known_versions()
    if version is not None and version not in known:
        raise SchemaError(
            f"The database's hwstore schema is at version {version}, which is newer than this release "
            f"knows ({known[-1]}). Upgrade the hwstore package."
        )
    return version == known[-1]


def ensure_current(database: Database) -> None:
    if not _is_current(database.read(stored_version)):
        migrate(database)


def migrate(database: Database, version: str = "head") -> None:
    """Upgrade in one transaction. Processes that arrive together take turns."""
    import sqlalchemy

    raw = database.open_raw()
    raw.autocommit, raw.prepare_threshold = False, None
    engine = sqlalchemy.create_engine(
        "postgresql+psycopg://",
        creator=lambda: raw,
        poolclass=sqlalchemy.NullPool,
        isolation_level="READ COMMITTED",
    )
    connection = Connection(raw)
    connection.is_writing = True
    try:
        with engine.begin() as transaction:
            # Waiting for another process's turn holds up nobody, so lock_timeout is not meant for it.
            connection.run(
                f"{without_timeouts(connection)}; SET LOCAL lock_timeout = 0; "
                f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK}); SET LOCAL lock_timeout = DEFAULT"
            )
            if not _is_current(stored := stored_version(connection)):
                # CREATE SCHEMA IF NOT EXISTS asks for a privilege that the schema's owner may lack.
                if not connection.rows("SELECT FROM pg_catalog.pg_namespace WHERE nspname = %s", (SCHEMA,)):
                    connection.run(f"CREATE SCHEMA {SCHEMA}")
                before = set(connection.rows(_HANDOVERS))
                _upgrade(transaction, stored, version)
                for (handover,) in set(connection.rows(_HANDOVERS)) - before:
                    connection.run(handover)
    except (psycopg.Error, sqlalchemy.exc.DBAPIError) as error:
        cause: Any = getattr(error, "orig", error)
        if raw.broken:
            database.abandon(connection)
            raise translate(cause, connection) from error
        raise SchemaError(
            f"The hwstore schema is missing or out of date, and setting it up failed: "
            f"{explained(cause)}. "
            "Run `hwstore migrate` on the primary server as the database's owner."
        ) from error
    finally:
        raw.close()


def _upgrade(transaction: "sqlalchemy.Connection", stored: str | None, version: str) -> None:
    """Without alembic.op and alembic.context, which other threads and the application's migrations share."""
    from alembic.migration import MigrationContext
    from alembic.operations import Operations
    from alembic.script import ScriptDirectory

    scripts = ScriptDirectory(str(MIGRATIONS))
    options = {"version_table": VERSION_TABLE, "version_table_schema": SCHEMA}
    context = MigrationContext.configure(transaction, opts=options)
    for script in reversed([*scripts.iterate_revisions(version, stored)]):
        # Each ScriptDirectory loads modules of its own.
        vars(script.module)["op"] = Operations(context)
        script.module.upgrade()
        context.stamp(scripts, script.revision)
