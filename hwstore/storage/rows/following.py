"""hwstore's own rows for a followed table: what was last seen of it, its queue and its faults."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Ids, Records
from hwstore.formats.tables.roles import EDGE_ROLES
from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.rows.records import VertexRecord
from hwstore.storage.sources import followed_table, source_rows
from hwstore.storage.sources.columns import Columns, quoted
from hwstore.storage.sources.followed_table import Carriers, Table

_SQL = statements(__file__)
_BATCH = 32768
# With a longer queue, reading the whole table costs little beside applying the changes.
MOST_LOOKED_UP = 2000
# No table has this layout, so the follower's next step is to compare all rows.
NOT_COMPARED = ""

Fault = tuple[int | None, str]


class Following(NamedTuple):
    """The table as it was when all of its rows were last compared."""

    graph_id: int
    table_name: str
    column_names: list[str]
    column_numbers: list[int]
    trigger_oid: int
    layout: str
    # None where the first release chose the columns, and nobody has confirmed them.
    column_roles: list[str] | None

    @property
    def names(self) -> dict[str, str]:
        return dict(zip(self.column_roles or EDGE_ROLES, self.column_names, strict=False))


class Queued(NamedTuple):
    entries: list[str]
    edges: list[int]
    # What the table now has under those ids.
    rows: Records


def read(connection: Connection, graph: int) -> Following | None:
    return next((Following(*row) for row in connection.rows(_SQL["read"], (graph,))), None)


def carriers(connection: Connection, known: Following) -> Carriers:
    return followed_table.carriers(connection, known.graph_id, known.trigger_oid, known.table_name)


def save(
    connection: Connection, graph: int, table: Table, columns: Columns, layout: str, *, confirmed: bool = True
) -> None:
    number_of = {column.name: number for number, column in table.columns.items()}
    names = [column.name for column in columns.values()]
    numbers = [number_of[name] for name in names]
    roles = [*columns] if confirmed else None
    saved = Following(graph, table.name, names, numbers, table.trigger_oid or 0, layout, roles)
    connection.run(_SQL["save"], saved)


def forget(connection: Connection, graph: int) -> None:
    """The triggers must be gone already, or a writer could still add to the queue."""
    connection.run(_SQL["forget"], (graph,))
    empty_queue(connection, graph)


def column_names(known: Following, table: Table) -> dict[str, str]:
    """Each role's column: the one of the same name or, if there is none, the same one under a new name."""
    present, names = {column.name for column in table.columns.values()}, {}
    # Under another trigger this is a restored or a new table, whose columns may have other numbers.
    renamed = table.columns if table.trigger_oid == known.trigger_oid else {}
    for (role, name), number in zip(known.names.items(), known.column_numbers, strict=True):
        names[role] = renamed[number].name if name not in present and number in renamed else name
    return names


def has_queued(connection: Connection, graph: int) -> bool:
    return connection.value(_SQL["first_queued"], (graph,)) is not None


def lag(connection: Connection, graph: int) -> tuple[int, float]:
    """How many changes wait, and for how many seconds the oldest has."""
    [(count, seconds)] = connection.rows(_SQL["lag"], (graph,))
    return count, max(seconds or 0.0, 0.0)


def read_queued(connection: Connection, graph: int, table: Table, columns: Columns) -> Queued | None:
    """None if the queue is long, or asks for the whole table."""
    packed, *texts = source_rows.selected(columns)
    statement = _SQL["queued_rows"].format(
        graph=graph,
        most=MOST_LOOKED_UP,
        table=table.name,
        id=quoted(columns["id"].name),
        aggregates=", ".join([f"string_agg({packed}, '')", *(f"array_agg({text})" for text in texts)]),
    )
    source_rows.spell_plainly(connection)
    [(is_short, entries, edges, *values)] = Connection(connection.raw).rows(statement)
    return Queued(entries, edges, source_rows.unpack(columns, *values)) if is_short else None


def dequeue(connection: Connection, graph: int, entries: list[str]) -> None:
    connection.run(_SQL["dequeue"], (graph, "{" + ",".join(entries) + "}"))


def empty_queue(connection: Connection, graph: int) -> int:
    return connection.value(_SQL["empty_queue"], (graph,))


def faults(connection: Connection, graph: int, most: int) -> tuple[int, list[Fault]]:
    """Their number, and the first of them."""
    rows = connection.rows(_SQL["faults"], (graph, most))
    return rows[0][2] if rows else 0, [row[:2] for row in rows]


def replace_faults(
    connection: Connection, graph: int, checked: list[int] | None, found: Sequence[Fault]
) -> list[Fault]:
    """Store what was found in some edges, or with None in all. Returns the faults that are new."""
    return connection.rows(
        _SQL["replace_faults"],
        {
            "graph": graph,
            "checked": None if checked is None else id_array(checked),
            "edges": [edge for edge, _ in found],
            "reasons": [reason for _, reason in found],
        },
    )


def closed_edges(connection: Connection, graph: int) -> Ids:
    """Rows of id, source and target."""
    return np.array(connection.rows(_SQL["closed_edges"], (graph,)), np.int64).reshape(-1, 3)


# These change rows in bulk and nothing else, so a rebuild must come next.


def delete_edges(connection: Connection, graph: int, ids: Ids) -> None:
    for start in range(0, len(ids), _BATCH):
        # As a constant, which unlike a parameter is hashed if the planner chooses a scan.
        batch = id_array(ids[start : start + _BATCH].tolist())
        connection.run(_SQL["delete_edges"].format(graph=graph, ids=batch))


def close_again(connection: Connection, graph: int, closed: Ids) -> None:
    """Those of `closed_edges` that still have their ends, as in an edit."""
    Connection(connection.raw).run(_SQL["close_again"], (*map(id_array, closed.T.tolist()), graph))


def place_vertices(connection: Connection, graph: int, vertices: Sequence[VertexRecord]) -> None:
    for start in range(0, len(vertices), _BATCH):
        ids, _, x, y = zip(*vertices[start : start + _BATCH], strict=True)
        connection.run(_SQL["place_vertices"], (graph, *map(id_array, (ids, x, y))))


def unplace_vertices(connection: Connection, graph: int) -> None:
    connection.run(_SQL["unplace_vertices"], (graph,))
