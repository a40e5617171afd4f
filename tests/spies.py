"""Counts of what the engine really sends to PostgreSQL."""

from contextlib import contextmanager
from dataclasses import dataclass

import psycopg
import pytest
from psycopg.pq import PipelineStatus

from hwstore.storage.rows import hierarchy_rows


@dataclass
class Traffic:
    statements: int = 0
    round_trips: int = 0
    hierarchy_rows: int = 0


@contextmanager
def traffic():
    seen = Traffic()

    def counting(original, statements):
        def send(self, *arguments, **options):
            seen.statements += statements
            is_piped = statements and self.connection.pgconn.pipeline_status != PipelineStatus.OFF
            seen.round_trips += not is_piped
            return original(self, *arguments, **options)

        return send

    def counting_rows(original):
        def fetch(*arguments, **options):
            rows = original(*arguments, **options)
            seen.hierarchy_rows += len(rows.vertex)
            return rows

        return fetch

    with pytest.MonkeyPatch.context() as patch:
        for name in ("execute", "copy"):
            patch.setattr(psycopg.Cursor, name, counting(getattr(psycopg.Cursor, name), 1))
        patch.setattr(psycopg.Connection, "pipeline", counting(psycopg.Connection.pipeline, 0))
        for name in ("fetch_upward", "fetch_shortcuts", "fetch_whole", "fetch_around", "fetch_page"):
            patch.setattr(hierarchy_rows, name, counting_rows(getattr(hierarchy_rows, name)))
        yield seen
