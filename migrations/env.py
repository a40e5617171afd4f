"""Runs the migrations on the connection that hwstore.storage.schema passes in."""

from alembic import context

from hwstore.storage.schema import SCHEMA, VERSION_TABLE

context.configure(
    connection=context.config.attributes["connection"],
    version_table=VERSION_TABLE,
    version_table_schema=SCHEMA,
)
context.run_migrations()
