"""Opening the database that --db names, with progress shown for as long as it is open."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, redirect_stderr, suppress
from typing import TYPE_CHECKING, TypeAlias, TypeVar

import typer

import hwstore
from hwstore.cli.parsing import GlobalOptions
from hwstore.errors import InputError

if TYPE_CHECKING:
    from hwstore.cli.progress import Step
    from hwstore.oneoff.view import OneOffView
    from hwstore.queries import Queries
    from hwstore.storage.database import Database

View: TypeAlias = "Queries | OneOffView"
Answer = TypeVar("Answer")


def database_of(context: typer.Context) -> str | None:
    db = context.ensure_object(GlobalOptions).db
    # An unset variable in a script must not lead to the default database.
    if db is not None and not db.strip():
        raise InputError("--db is empty. Give a PostgreSQL URL or a folder, or leave the option out.")
    return db


def connect_to_stay(context: typer.Context) -> "hwstore.Store":
    """For a command that keeps running. After `hwstore stop`, it waits for another to start the server."""
    from hwstore.storage.target import Folder

    store = hwstore.connect(database_of(context))
    if isinstance(target := store._database.target, Folder):
        target.leaves_stopped = True
    return store


@contextmanager
def open_store(context: typer.Context, activity: str) -> Iterator[tuple["hwstore.Store", "Step"]]:
    """The store, and a function that announces a step of the work. Print results after the block."""
    from hwstore.cli.progress import working

    with working(activity) as step, hwstore.connect(database_of(context)) as store:
        yield store, step


@contextmanager
def open_snapshot(
    context: typer.Context, name: str, activity: str, what_if: str | None = None
) -> Iterator[tuple["Queries", str | None]]:
    """One revision for all of a command's queries, with any file of changes, and the unit of its costs."""
    with open_store(context, activity) as (store, _):
        graph = store.graph(name)
        if what_if is None:
            with graph.snapshot() as view:
                yield view, graph.info().unit
            return
        from hwstore.cli.inputs.changes import apply_feed, read_feed
        from hwstore.cli.inputs.files import TextOptions

        feed = read_feed(what_if, TextOptions())
        with graph.scenario() as plan:
            apply_feed(feed, plan, plan._snapshot)
            # A bad row is reported now, and not as a fault of the first place that is looked up.
            plan._reader_now()
            yield plan, graph.info().unit


@contextmanager
def open_database(context: typer.Context, activity: str) -> Iterator["Database"]:
    """`open_store` without the engine, whose loading takes longer than most commands."""
    from hwstore.cli.progress import working
    from hwstore.storage import schema
    from hwstore.storage.database import Database
    from hwstore.storage.target import resolve

    with working(activity, runs_kernels=False), closing(Database(resolve(database_of(context)))) as database:
        schema.ensure_current(database)
        yield database


def ask_once(
    context: typer.Context,
    name: str,
    activity: str,
    question: Callable[[View], Answer],
    what_if: str | None = None,
) -> tuple[Answer, str | None]:
    """The answer on one revision, and the unit of its costs: from the SQL functions if they can give it."""
    from hwstore.oneoff.view import NeedsEngine, opened

    if what_if is None:
        with (
            suppress(NeedsEngine),
            open_database(context, activity) as database,
            opened(database, name) as view,
        ):
            # Held back, or a question that is asked again would make its remarks twice.
            with redirect_stderr(io.StringIO()) as remarks:
                answer = question(view)
            sys.stderr.write(remarks.getvalue())
            return answer, view.unit
    with open_snapshot(context, name, activity, what_if) as (snapshot, unit):
        return question(snapshot), unit
