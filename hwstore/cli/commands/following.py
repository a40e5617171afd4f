"""`hwstore follow` and `hwstore unfollow`."""

import logging
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from typing import Annotated, Any

import typer

from hwstore.cli.commands.importing import say_summary
from hwstore.cli.opening import connect_to_stay, open_store
from hwstore.cli.options import (
    AsJson,
    GraphName,
    LockTimeout,
    Replace,
    Undirected,
    takes,
    with_attribute_flags,
)
from hwstore.cli.output import counted, report, say_json, tell
from hwstore.results import FollowingInfo

_BAD_ROWS_SHOWN = 10
_COLUMNS = ("id", "source", "target", "cost", "reverse_cost", "oneway", "geometry", "metres", "street")
_PANEL = "Columns, if they have other names"


def _column(help: str) -> Any:
    return takes("COLUMN", help, _PANEL)


@with_attribute_flags(_PANEL)
def follow(
    context: typer.Context,
    name: GraphName,
    table: Annotated[
        str, typer.Argument(metavar="TABLE", help="The table of edges, or schema.table.", show_default=False)
    ],
    once: Annotated[bool, typer.Option("--once", help="Catch up and exit. Changes go on queueing.")] = False,
    undirected: Undirected = False,
    replace: Replace = False,
    rule: Annotated[str | None, takes("fast|paper", "How the levels are chosen.")] = None,
    id: Annotated[str | None, _column("The edge's id.")] = None,
    source: Annotated[str | None, _column("The vertex where it begins.")] = None,
    target: Annotated[str | None, _column("The vertex where it ends.")] = None,
    cost: Annotated[str | None, _column("Its cost.")] = None,
    reverse_cost: Annotated[str | None, _column("Its cost from target to source, or 'none'.")] = None,
    oneway: Annotated[str | None, _column("Whether it is one-way, or 'none'.")] = None,
    geometry: Annotated[str | None, _column("Its line, in PostGIS, WKB or WKT, or 'none'.")] = None,
    metres: Annotated[str | None, _column("Its length in metres, or 'none'.")] = None,
    street: Annotated[str | None, _column("Its street's name, or 'none'.")] = None,
    lock_timeout: LockTimeout = None,
    as_json: AsJson = False,
    **attributes: str | None,
) -> None:
    """Import a table and keep the graph in step with it, or resume doing so."""
    from hwstore.cli.progress import working

    with _interruptible(), _log_on_stderr(), connect_to_stay(context) as store:
        with working(f"Reading {table}") as step:
            follower = store.follow(
                name,
                table,
                **{role: context.params[role] for role in (*_COLUMNS, *attributes)},
                directed=False if undirected else None,
                replace=replace,
                rule=rule,
                lock_timeout=lock_timeout,
                progress=step,
            )
            if not once:
                step("Loading the upper levels")
                follower._warm_up()
        summary, info = follower.graph.summary, follower.graph.info()
        if as_json:
            say_json(asdict(info))
        elif summary is not None:
            say_summary(name, summary, info.unit)
        followed = info.following.table if info.following else table
        if once:
            tell(f"Graph {name!r} has caught up with {followed}, at revision {info.revision}.")
            return
        # An interrupted batch rolls back and stays queued, so any moment is a good one to stop.
        with suppress(KeyboardInterrupt):
            sys.stdout.flush()
            tell(f"Following {followed}. Stop with Ctrl-C; changes then queue until you follow it again.")
            follower.run()


def unfollow(
    context: typer.Context, name: GraphName, lock_timeout: LockTimeout = None, as_json: AsJson = False
) -> None:
    """Remove a graph's triggers from the table that it follows. The graph stays."""
    with open_store(context, "Removing the triggers") as (store, _):
        store.unfollow(name, lock_timeout=lock_timeout)
    report(as_json, {"name": name, "following": None}, f"Graph {name!r} no longer follows a table.")


def following_fields(state: FollowingInfo | None) -> list[tuple[str, object]]:
    """The lines of `hwstore info` about a followed table."""
    if state is None:
        return []
    lag = f"{counted(state.pending_changes, 'change')} pending, the oldest for {state.lag_seconds:,.1f} s"
    fields: list[tuple[str, object]] = [
        ("Follows", state.table),
        ("Problem", state.problem) if state.problem else ("Lag", lag if state.pending_changes else "none"),
    ]
    fields += [("Bad row", row) for row in state.bad_rows[:_BAD_ROWS_SHOWN]]
    if state.bad_row_count > _BAD_ROWS_SHOWN:
        fields.append(("Bad rows", f"{state.bad_row_count:,} in all"))
    return fields


@contextmanager
def _interruptible() -> Iterator[None]:
    """SIGTERM acts as Ctrl-C does, and that works even where a shell started us with it ignored."""
    before = {
        each: signal.signal(each, signal.default_int_handler) for each in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for each, handler in before.items():
            signal.signal(each, handler)


class _Teller(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        tell(("Warning: " if record.levelno >= logging.WARNING else "") + record.getMessage())


@contextmanager
def _log_on_stderr() -> Iterator[None]:
    log, handler = logging.getLogger("hwstore.follower"), _Teller()
    level = log.level
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)
