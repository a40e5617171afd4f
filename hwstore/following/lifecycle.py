"""Starting and ending the following of a table, and what it forbids meanwhile."""

from collections.abc import Mapping
from contextlib import suppress

from hwstore.engine.write import building
from hwstore.engine.write.building import Progress, silent
from hwstore.engine.write.draft import Draft
from hwstore.errors import FollowingError, InputError, UnknownGraphError
from hwstore.following import mirroring, screening, stored_columns
from hwstore.results import ImportSummary
from hwstore.storage.connection import Connection
from hwstore.storage.database import Database
from hwstore.storage.lock_wait import LockWait
from hwstore.storage.rows import following, graphs
from hwstore.storage.rows.following import NOT_COMPARED, Following
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.sources import coordinates, followed_table, source_rows
from hwstore.storage.sources.columns import Columns, doubts, seeks_directions, unheeded
from hwstore.storage.sources.direction_columns import with_directions
from hwstore.storage.sources.followed_table import Table


def start(
    database: Database,
    name: str,
    table_name: str,
    given: Mapping[str, str],
    directed: bool,
    rule: str,
    replace: bool,
    wait: LockWait,
    progress: Progress,
    keep: building.Keeper,
) -> ImportSummary:
    """Import a table and install its triggers, all or nothing.

    The triggers come last, so that the table is locked only for a moment. What was written meanwhile is
    found by the follower's first step, which compares all rows.
    """
    progress("Reading the table")
    with database.transaction(write=False) as connection:
        graphs.limit_waits(connection, wait)
        table = followed_table.named(connection, table_name)
        columns = followed_table.columns_of(table, given)
        if directed and seeks_directions(given):
            columns = with_directions(connection, table.name, [*table.columns.values()], columns, table.name)
        rows = source_rows.read_all(connection, columns, table.name, table.name)
    for role, fault in source_rows.unreadable(rows, columns).items():
        if role in given:
            raise InputError(f"In {table.name}, {fault}")
    rows = screening.affordable_rows(screening.sound_rows(rows)[0], directed, rule)[0]
    network = mirroring.without_absurd_metres(source_rows.network_of(rows, columns, directed))
    available = [*table.columns.values()]
    network.notes += coordinates.assumed_degrees(
        rows, network, "give the table a geometry with the SRID of its projection, or a column metres"
    )
    network.notes += doubts(available, columns, "Name it with {option}.") + unheeded(available, columns)
    with database.transaction() as connection:
        if replace:  # the import would wait for the lock without a limit
            with suppress(UnknownGraphError):
                graphs.lock(connection, name, wait)
        graph_row, summary = building.import_network(connection, name, network, rule, replace, progress, keep)
        if replaced := following.read(connection, graph_row.id):
            end(connection, replaced, wait, progress)
        _install(connection, graph_row, table, columns, wait, progress)
    return summary


def _install(
    connection: Connection,
    graph_row: GraphRow,
    table: Table,
    columns: Columns,
    wait: LockWait,
    progress: Progress,
    confirmed: bool = True,
) -> None:
    followed_table.write_function(connection, graph_row.id, table, columns)
    followed_table.add_triggers(connection, graph_row.id, table, wait, progress)
    marked = followed_table.describe(connection, table.oid, graph_row.id)
    if marked is None or not set(columns.values()) <= set(marked.columns.values()):
        raise FollowingError(
            f"The columns of {table.name} changed meanwhile. Nothing was changed; try again."
        )
    following.save(connection, graph_row.id, marked, columns, NOT_COMPARED, confirmed=confirmed)


def resume(
    database: Database,
    name: str,
    table_name: str,
    given: Mapping[str, str],
    directed: bool | None,
    rule: str | None,
    wait: LockWait,
    progress: Progress,
) -> None:
    """Check that a graph follows this table in this way, and bring back triggers that it has lost."""
    with database.transaction() as connection:
        graph_row = graphs.lock(connection, name, wait)
        if (known := following.read(connection, graph_row.id)) is None:
            raise graphs.name_taken(name)
        table = followed_table.named(connection, table_name)
        marked, others = following.carriers(connection, known)
        if table.oid not in others and (
            marked.oid != table.oid if marked else known.table_name != table.name
        ):
            now = f"follows {marked.name}" if marked else f"followed {known.table_name}"
            raise InputError(
                f"Graph {name!r} {now}, not {table.name}. Name that, or {stored_columns.start_afresh()}."
            )
        is_marked = marked is not None and marked.oid == table.oid
        names = following.column_names(known, marked if marked and is_marked else table)
        columns, confirmed = stored_columns.resumed(known, name, table, names, given)
        if not graph_row.attributes_read:
            columns, before = stored_columns.with_attributes(table, columns, given), columns
            confirmed |= columns != before
        for option, stored, asked in (
            ("directed", graph_row.directed, directed),
            ("rule", graph_row.rule, rule),
        ):
            if asked is not None and asked != stored:
                raise stored_columns.other_option(name, table, option, stored, asked)
        if others:  # the caller has said which of them is meant
            followed_table.remove_triggers(connection, graph_row.id, table.name, wait, progress)
        if others or marked is None or not marked.triggers_fire or _names(columns) != names:
            _install(connection, graph_row, table, columns, wait, progress, confirmed)
        elif not graph_row.attributes_read:  # it is once all rows have been compared
            following.save(connection, graph_row.id, marked, columns, NOT_COMPARED, confirmed=confirmed)
        elif confirmed and known.column_roles is None:
            following.save(connection, graph_row.id, marked, columns, known.layout)


def _names(columns: Columns) -> dict[str, str]:
    return {role: column.name for role, column in columns.items()}


def end(connection: Connection, known: Following, wait: LockWait, progress: Progress = silent) -> None:
    """Remove the triggers and the queue of a locked graph."""
    followed_table.remove_triggers(connection, known.graph_id, known.table_name, wait, progress)
    following.forget(connection, known.graph_id)


def refuse_replacement(connection: Connection, graph_row: GraphRow) -> None:
    if (known := following.read(connection, graph_row.id)) is not None:
        raise InputError(
            f"Graph {graph_row.name!r} follows {known.table_name}, which would overwrite an import. "
            "Unfollow it first, or choose another name."
        )


def refuse_edit_of_followed_edges(draft: Draft) -> None:
    """Edges belong to the table, and an edit of them would be lost. Closures and measured metres do not."""
    for number in draft.edges.changed():
        old, new = draft.edges.stored[number], draft.edges.current[number]
        if old and new and not new.metres_given:
            new = new._replace(metres=old.metres)
        if old is None or new is None or new._replace(closed=old.closed) != old:
            if (known := following.read(draft.connection, draft.graph_row.id)) is not None:
                raise InputError(
                    f"Graph {draft.graph_row.name!r} follows {known.table_name}, which would overwrite this "
                    f"change to edge {number}. Make it in that table, or unfollow it first."
                )
            return
