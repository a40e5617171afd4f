"""An application's table as the catalogs show it, and the triggers that hwstore keeps on it."""

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import NamedTuple

from psycopg import errors, sql

from hwstore.base.wording import either, shown
from hwstore.errors import InputError, LockTimeoutError
from hwstore.storage.connection import Connection, statements
from hwstore.storage.lock_wait import LockWait
from hwstore.storage.sources.columns import NUMBER_TYPES, TYPE_NAME, Column, Columns, choose, quoted

_SQL = statements(__file__)
_DESCRIBE, _CARRIERS = (
    _SQL[name].format(table_name=_SQL["table_name"], type_name=TYPE_NAME) for name in ("describe", "carriers")
)
# The application's statements queue up behind one that waits for a lock on their table. So we wait briefly,
# and less than the default deadlock_timeout, then step aside.
_SHORTEST_WAIT, _LONGEST_WAIT = 0.05, 0.8
_DEFAULT_PATIENCE = 60.0


class TableBusy(Exception):
    """The table is locked, or its definition has just changed. Roll back and try again."""


class Table(NamedTuple):
    oid: int
    # With its schema, and quoted for SQL.
    name: str
    name_parts: list[str]
    is_ours: bool
    # By their numbers.
    columns: dict[int, Column]
    trigger_oid: int | None
    triggers_fire: bool
    # Why triggers could not see all of its changes, such as "is a view".
    obstacle: str | None
    layout: str


def _function(graph: int) -> str:
    return f"hwstore.queue_changes_{graph}()"


def describe(connection: Connection, oid: int | None, graph: int) -> Table | None:
    for row in connection.rows(_DESCRIBE, {"table": oid, "function": _function(graph)}):
        name, name_parts, is_ours, names, types, numbers, *rest = row
        columns = dict(zip(numbers, map(Column, names, types), strict=True))
        return Table(oid or 0, name, name_parts, is_ours, columns, *rest)
    return None


class Carriers(NamedTuple):
    """The tables that have a graph's trigger, less those of strangers, on which it does nothing."""

    followed: Table | None
    # Such as a copy that was restored beside it, or the table itself under a name that we never saw.
    others: dict[int, str]


def carriers(connection: Connection, graph: int, trigger_oid: int, name: str) -> Carriers:
    """The followed one has the trigger that we last saw or, after a restore, the name."""
    rows = connection.rows(_CARRIERS, {"function": _function(graph), "trigger": trigger_oid, "name": name})
    followed = next((oid for oid, _, is_known in rows if is_known), None)
    others = {oid: other for oid, other, _ in rows if oid != followed}
    return Carriers(None if followed is None else describe(connection, followed, graph), others)


def named(connection: Connection, name: object) -> Table:
    """A table that can be followed, by its name as it is spelled or else as SQL would read it."""
    oid = None
    if isinstance(name, str) and name.isprintable():
        oid = connection.value(_SQL["named"], {"name": name})
        if oid is None:
            no_sql_name = (errors.InvalidName, errors.SyntaxError, errors.FeatureNotSupported)
            with suppress(*no_sql_name), _undone(connection):
                oid = connection.value("SELECT to_regclass(%s)::oid", (name,))
    if (table := describe(connection, oid, 0)) is None:
        raise InputError(f"There is no table {shown(name)}. Check its name, or give it as schema.table.")
    if table.obstacle:
        raise InputError(
            f"{table.name} {table.obstacle}, so triggers cannot see all of its changes. Follow an ordinary "
            f"or partitioned table, or import it once with {either('import_query()', '--query')}."
        )
    [(has_rights, has_hidden_rows)] = connection.rows(_SQL["rights"], {"table": oid})
    if not has_rights:
        raise InputError(f"Following {table.name} takes SELECT and TRIGGER on it. Grant both to this role.")
    if has_hidden_rows:
        raise InputError(f"Row security hides rows of {table.name} from this role. Use one that bypasses it.")
    return table


def columns_of(table: Table, given: Mapping[str, str]) -> Columns:
    way_out = "Name the right one with {option}."
    # No change of an edge sets its way.
    columns = choose([*table.columns.values()], {"way_id": "", **given}, f"Table {table.name}", way_out)
    refuse_inexact_id(table, columns)
    return columns


def refuse_inexact_id(table: Table, columns: Columns) -> None:
    if columns["id"].type in ("real", "double precision"):
        raise InputError(
            f"Table {table.name} has floats in its column {columns['id'].name!r}. "
            "The id needs an integer or numeric type."
        )


@contextmanager
def _undone(connection: Connection) -> Iterator[None]:
    """A savepoint that is always rolled back, which frees the locks that were taken in it."""
    connection.run("SAVEPOINT hwstore_table")
    try:
        yield
    finally:
        with suppress(errors.Error):
            connection.run("ROLLBACK TO SAVEPOINT hwstore_table; RELEASE SAVEPOINT hwstore_table")


@contextmanager
def reading(connection: Connection, table: Table, graph: int) -> Iterator[None]:
    """Lock the table for no longer than a read of it takes.

    The caller holds the graph, which a transaction that has locked the table may be waiting for. So this
    does not wait. Raises TableBusy.
    """

    def check_unchanged() -> None:
        if describe(connection, table.oid, graph) != table:
            raise TableBusy

    try:
        with _undone(connection):
            connection.run(
                f"SET LOCAL lock_timeout = 10; SET LOCAL row_security = off; "
                f"LOCK {table.name} IN ACCESS SHARE MODE NOWAIT"
            )
            check_unchanged()
            yield
            # The lock does not keep out ATTACH PARTITION.
            check_unchanged()
    except (errors.LockNotAvailable, errors.UndefinedTable, errors.InvalidSchemaName):
        raise TableBusy from None


def write_function(connection: Connection, graph: int, table: Table, columns: Columns) -> None:
    """Takes no lock on the table. Sessions that had planned the function for other types plan it anew."""

    def literal(value: object) -> str:
        return sql.Literal(value).as_string(connection.raw)

    # As text, since the function sees no operator of an extension, and a collation may equate two spellings.
    values = [
        quoted(name) + ("" if kind in (*NUMBER_TYPES, "bytea") else '::text COLLATE "C"')
        for name, kind in columns.values()
    ]
    body = _SQL["function_body"].format(
        graph=graph,
        oid=table.oid,
        name_parts=", ".join(map(literal, table.name_parts)),
        id=quoted(columns["id"].name),
        old_values=", ".join(f"OLD.{value}" for value in values),
        new_values=", ".join(f"NEW.{value}" for value in values),
    )
    connection.run(_SQL["function"].format(function=_function(graph), body=literal(body)))


def add_triggers(
    connection: Connection, graph: int, table: Table, wait: LockWait, progress: Callable[[str], object]
) -> None:
    """Waits for the table's writers, so that each transaction has either ended or will be queued whole."""
    steps = [_SQL["triggers"], _SQL["fire_always"]] if table.is_ours else [_SQL["triggers"]]
    statement = ";".join(steps).format(graph=graph, table=table.name, function=_function(graph))
    _run_between_transactions(connection, statement, table.name, wait, progress)


def remove_triggers(
    connection: Connection, graph: int, name: str, wait: LockWait, progress: Callable[[str], object]
) -> None:
    """Through their function, which needs no right on the table."""
    statement = f"DROP FUNCTION IF EXISTS {_function(graph)} CASCADE"
    _run_between_transactions(connection, statement, name, wait, progress)


def _run_between_transactions(
    connection: Connection,
    statement: str,
    name: str,
    wait: LockWait,
    progress: Callable[[str], object],
) -> None:
    patience = _DEFAULT_PATIENCE if wait.left is None else wait.left
    deadline, pause = time.monotonic() + patience, _SHORTEST_WAIT
    connection.run("SAVEPOINT hwstore_table")
    with wait.counted():
        while True:
            try:
                longest = max(min(pause, deadline - time.monotonic()), _SHORTEST_WAIT)
                connection.run(f"SET LOCAL lock_timeout = {round(longest * 1000)}; {statement}")
                break
            except (errors.LockNotAvailable, errors.DeadlockDetected):
                connection.run("ROLLBACK TO SAVEPOINT hwstore_table")
            if (left := deadline - time.monotonic()) <= 0:
                raise LockTimeoutError(
                    f"Other transactions kept using {name} for {round(patience, 1):g} seconds, and changing "
                    "its triggers must wait for them. Nothing was changed; end them and try again, or raise "
                    "the lock timeout."
                )
            if pause == _SHORTEST_WAIT:
                progress(f"Waiting for the transactions that use {name}")
            time.sleep(min(pause, left))
            pause = min(2 * pause, _LONGEST_WAIT)
    connection.run("RELEASE SAVEPOINT hwstore_table; SET LOCAL lock_timeout = DEFAULT")
