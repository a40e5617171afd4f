"""Routing functions and read-only views for plain SQL."""

from pathlib import Path

from alembic import op

revision = "0002"
down_revision = "0001"

SCRIPTS = Path(__file__).with_suffix("")


def upgrade() -> None:
    # Straight to the driver and without parameters, so that nothing takes % or : for a placeholder.
    connection = op.get_bind()
    for script in sorted(SCRIPTS.glob("*.sql")):
        connection.exec_driver_sql(
            script.read_text(encoding="utf-8"), execution_options={"no_parameters": True}
        )
