"""What a road is: its tags, limits and ref. Then the SQL functions and views, which show them."""

from pathlib import Path

from alembic import op

revision = "0009"
down_revision = "0008"

SCRIPTS = Path(__file__).with_suffix("")

# A graph that exists already has had no attributes read. Only two tags are known of it, from its kinds.
TABLES = """
ALTER TABLE hwstore.graph_rows ADD attributes_read boolean NOT NULL DEFAULT false;

ALTER TABLE hwstore.edge_rows
    ADD ref text,
    ADD tags text[],
    ADD max_height float8,
    ADD max_width float8,
    ADD max_length float8,
    ADD max_weight float8,
    ADD max_axle_load float8,
    ADD edited_attributes text[],
    ALTER tags SET STATISTICS 0,
    ALTER edited_attributes SET STATISTICS 0;

UPDATE hwstore.edge_rows
SET tags = (ARRAY['{roundabout}', '{ferry}', '{ferry,roundabout}'])[kind & 3]::text[]
WHERE kind & 3 <> 0;
"""


def upgrade() -> None:
    for sql in (TABLES, *(script.read_text(encoding="utf-8") for script in sorted(SCRIPTS.glob("*.sql")))):
        # Without parameters, so that nothing takes % or : for a placeholder.
        op.get_bind().exec_driver_sql(sql, execution_options={"no_parameters": True})
