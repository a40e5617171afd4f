"""Opening the database that --db names, with progress shown for as long as it is open."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import typer

import hwstore
from hwstore.cli.parsing import GlobalOptions
from hwstore.errors import InputError

if TYPE_CHECKING:
    from hwstore.cli.progress import Step


def database_of(context: typer.Context) -> str | None:
    db = context.ensure_object(GlobalOptions).db
    # An unset variable in a script must not lead to the default database.
    if db is not None and not db.strip():
        raise InputError("--db is empty. Give a PostgreSQL URL or a folder, or leave the option out.")
    return db


@contextmanager
def open_store(context: typer.Context, activity: str) -> Iterator[tuple["hwstore.Store", "Step"]]:
    """The store, and a function that announces a step of the work. Print results after the block."""
    from hwstore.cli.progress import working

    with working(activity) as step, hwstore.connect(database_of(context)) as store:
        yield store, step


@contextmanager
def open_snapshot(
    context: typer.Context, name: str, activity: str
) -> Iterator[tuple["hwstore.Snapshot", str | None]]:
    """One revision for all of a command's queries, and the unit of its costs."""
    with open_store(context, activity) as (store, _):
        graph = store.graph(name)
        with graph.snapshot() as view:
            yield view, graph.info().unit
