"""Bringing a database's hwstore schema to this release's version."""

from pathlib import Path

import psycopg

from hwstore.errors import SchemaError
from hwstore.storage.connection import Connection, explained
from hwstore.storage.database import Database

SCHEMA = "hwstore"
# Not alembic_version: for a role named hwstore, the application's own history lands in this schema.
VERSION_TABLE = "schema_version"
_MIGRATION_LOCK = int.from_bytes(b"hwstore")

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the migrations inside the package, a checkout beside it.
MIGRATIONS = (
    _PACKAGE / "_migrations" if (_PACKAGE / "_migrations").is_dir() else _PACKAGE.parent / "migrations"
)


def known_versions() -> list[str]:
    """Oldest first. Read from the file names, because importing Alembic would slow every start."""
    return sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def stored_version(connection: Connection) -> str | None:
    listed = "SELECT FROM pg_catalog.pg_tables WHERE schemaname = %s AND tablename = %s"
    if not connection.rows(listed, (SCHEMA, VERSION_TABLE)):
        return None
    return connection.value(f"SELECT max(version_num) FROM {SCHEMA}.{VERSION_TABLE}")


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
    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    raw = database.open_raw()
    raw.autocommit, raw.prepare_threshold = False, None
    engine = sqlalchemy.create_engine(
        "postgresql+psycopg://",
        creator=lambda: raw,
        poolclass=sqlalchemy.NullPool,
        isolation_level="READ COMMITTED",
    )
    try:
        with engine.begin() as transaction:
            connection = Connection(raw)
            connection.run("SELECT pg_advisory_xact_lock(%s)", (_MIGRATION_LOCK,))
            if not _is_current(stored_version(connection)):
                # CREATE SCHEMA IF NOT EXISTS asks for a privilege that the schema's owner may lack.
                if not connection.rows("SELECT FROM pg_catalog.pg_namespace WHERE nspname = %s", (SCHEMA,)):
                    connection.run(f"CREATE SCHEMA {SCHEMA}")
                config.attributes["connection"] = transaction
                command.upgrade(config, version)
    except (psycopg.Error, sqlalchemy.exc.DBAPIError) as error:
        raise SchemaError(
            f"The hwstore schema is missing or out of date, and setting it up failed: "
            f"{explained(getattr(error, 'orig', error))}. "
            "Run `hwstore migrate` on the primary server as the database's owner."
        ) from error
    finally:
        raw.close()
