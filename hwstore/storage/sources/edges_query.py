"""Reading a network with the edges SQL that pgRouting takes."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeGuard

import psycopg
from psycopg.rows import tuple_row

from hwstore.base.arrays import Records
from hwstore.base.network import Network
from hwstore.base.wording import option, shown
from hwstore.errors import InputError
from hwstore.formats import ReadOptions, with_turns
from hwstore.formats.tables.table import ColumnTable
from hwstore.formats.turns import add_turns
from hwstore.storage.connection import Connection, explained
from hwstore.storage.database import Database, is_passing
from hwstore.storage.sources import columns, coordinates, source_rows
from hwstore.storage.sources.columns import Column, Columns
from hwstore.storage.sources.direction_columns import with_directions

_ORIGIN = "The query"
_WAY_OUT = "Name one with AS {role}."
_ESCAPED_STRING = r"'(?:[^'\\]|\\.|'')*'"
_TOKEN = r"""
      [eE]{escaped} | {plain} | "[^"]*" | --[^\n\r]* | /\*
    | (\$(?:[^\W\d]\w*)?\$).*?\1 | \w[\w$]* | .
"""
_COMMENT_MARK = re.compile(r"/\*|\*/")


def read_network(database: Database, query: object, directed: bool, options: ReadOptions) -> Network:
    """The option `turns` may be a second query, which then runs on the same snapshot."""
    if not _is_query(query):
        raise InputError(f"{shown(query)} is not a query. Give SELECT id, source, target, cost FROM a table.")
    turns = None
    with database.transaction(write=False) as connection:
        source_rows.spell_plainly(connection)
        with _blaming(connection, "query"):
            available = _columns_of(connection, query)
            chosen = columns.choose(available, {}, _ORIGIN, _WAY_OUT)
            # OFFSET keeps the planner from working out a column once for each check of it.
            subquery = (
                f"(SELECT * FROM ({_without_semicolon(connection, query)}\n) AS query OFFSET 0) AS edges"
            )
            if directed:
                chosen = _with_directions(connection, subquery, available, chosen)
            rows = source_rows.read_all(connection, chosen, subquery, _ORIGIN)
        if _is_query(options.turns) and not os.path.isfile(options.turns):
            with _blaming(connection, "query of turns"):
                turns, options = _read_table(connection, options.turns), replace(options, turns=None)
    _refuse_faults(rows)
    frame = coordinates.declared_frame(rows, options.geographic)
    network = with_turns(source_rows.network_of(rows, chosen, directed, frame), options)
    if network.geographic:  # no more rows will come to be converted
        network.crs = None
    if options.geographic is None:
        network.notes += coordinates.assumed_degrees(rows, network, f"give {option('geographic', False)}")
    network.notes += columns.doubts(available, chosen, _WAY_OUT) + columns.unheeded(available, chosen)
    if turns is not None:
        add_turns(network, turns)
    return network


def _with_directions(
    connection: Connection, subquery: str, available: list[Column], chosen: Columns
) -> Columns:
    try:
        return with_directions(connection, subquery, available, chosen, _ORIGIN)
    except InputError as error:
        # Its way out is an option, which a query does not have.
        raise InputError(
            f"{str(error).partition('. ')[0]}. Select yes, no or -1 AS oneway, or leave the column out."
        ) from None


def _is_query(query: object) -> TypeGuard[str]:
    return isinstance(query, str) and bool(query.strip()) and "\0" not in query


@contextmanager
def _blaming(connection: Connection, what: str) -> Iterator[None]:
    try:
        yield
    except psycopg.Error as error:
        if is_passing(error, connection):
            raise
        hint = error.diag.message_hint or "Correct it and import again."
        raise InputError(f"The {what} failed: {explained(error)}. {hint}") from error
    except UnicodeEncodeError as error:
        raise InputError(f"The {what} has a character that the database cannot take: {error}.") from None


@contextmanager
def _declared(connection: Connection, query: str) -> Iterator[psycopg.Cursor[tuple[Any, ...]]]:
    """Plans the query as it was given, so that an error quotes the caller's own text. Runs none of it."""
    with psycopg.Cursor(connection.raw, row_factory=tuple_row) as cursor:
        # A binary result takes the extended protocol, which refuses a second statement.
        cursor.execute(f"DECLARE hwstore_query CURSOR FOR {query}", binary=True, prepare=False)
        yield cursor
        cursor.execute("CLOSE hwstore_query", prepare=False)


def _read_table(connection: Connection, query: str) -> ColumnTable:
    with _declared(connection, query) as cursor:
        rows = cursor.execute("FETCH ALL FROM hwstore_query", prepare=False).fetchall()
        header = [column.name for column in cursor.description or []]
    return ColumnTable("the query of turns", header, [[row[k] for row in rows] for k in range(len(header))])


def _columns_of(connection: Connection, query: str) -> list[Column]:
    with _declared(connection, query) as cursor:
        described = cursor.execute("FETCH 0 FROM hwstore_query", prepare=False).description or []
    types = connection.rows(
        f"SELECT {columns.TYPE_NAME} FROM unnest(%s::oid[]) AS type_oid",
        ([column.type_code for column in described],),
    )
    return [Column(column.name, kind) for column, (kind,) in zip(described, types, strict=True)]


def _without_semicolon(connection: Connection, query: str) -> str:
    """One valid statement, up to the first semicolon outside its strings, names and comments."""
    is_standard = connection.raw.info.parameter_status("standard_conforming_strings") != "off"
    pattern = _TOKEN.format(escaped=_ESCAPED_STRING, plain="'[^']*'" if is_standard else _ESCAPED_STRING)
    tokens, at = re.compile(pattern, re.VERBOSE | re.DOTALL), 0
    while (token := tokens.match(query, at)) and token[0] != ";":
        at, depth = token.end(), int(token[0] == "/*")
        while depth and (mark := _COMMENT_MARK.search(query, at)):
            at, depth = mark.end(), depth + (1 if mark[0] == "/*" else -1)
    return query[:at]


def _refuse_faults(rows: Records) -> None:
    if len(faulty := rows["fault"].nonzero()[0]):
        first = faulty[0]
        edge = f" (edge {rows['id'][first]})" if source_rows.has_id(rows)[first] else ""
        others = f" In all, {len(faulty):,} rows are faulty." if len(faulty) > 1 else ""
        raise InputError(
            f"Row {first + 1} of the query{edge}: the {source_rows.FAULTS[rows['fault'][first]]}.{others} "
            "Correct such rows, or leave them out with WHERE."
        )
    if len(repeated := source_rows.repeated_ids(rows)):
        raise InputError(
            f"The query gives the duplicate edge id {repeated[0]}. Give each edge its own id, "
            "for instance with row_number() OVER () AS id."
        )
