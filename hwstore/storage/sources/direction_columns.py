"""Columns of a query or a table that give directions only by their values, judged as those of a file are."""

from collections.abc import Sequence

import numpy as np

from hwstore.base.network import Edges
from hwstore.formats.tables import directions
from hwstore.formats.tables.categories import Categories
from hwstore.formats.tables.roles import is_model, is_paired
from hwstore.formats.tables.table import BATCH_ROWS, name_key
from hwstore.storage.connection import Connection
from hwstore.storage.sources.columns import Column, Columns, header_of, quoted, suited
from hwstore.storage.sources.source_rows import spell_plainly


def with_directions(
    connection: Connection, relation: str, available: Sequence[Column], chosen: Columns, origin: str
) -> Columns:
    """The chosen columns, and `oneway` if one of the others is that. Raises InputError if one may be."""
    header = header_of(available, origin)
    roles = {role: available.index(column) for role, column in chosen.items()}
    is_settled = not {"reverse_cost", "reverse_sign"}.isdisjoint(chosen) and not is_paired(header, roles)
    names = [column.name for column in available]
    suspects = [
        column
        for column in available
        if directions.may_give_directions(name_key(column.name))
        and column not in chosen.values()
        and names.count(column.name) == 1
    ]
    if "oneway" in chosen or is_settled or not suspects:
        return chosen
    # Not prepared, since the text is seldom the same.
    connection = Connection(connection.raw)
    spell_plainly(connection)
    texts = ", ".join(f"{quoted(column.name)}::text" for column in suspects)
    rows = connection.rows(f"SELECT DISTINCT {texts} FROM {relation} LIMIT {BATCH_ROWS}")
    found = directions.find_directions(_categories(suspects, rows, origin), None, is_model(header))
    if found and not is_model(header):
        ends = ", ".join(f"coalesce({quoted(chosen[end].name)}::text, '')" for end in ("source", "target"))
        rows = connection.rows(f"SELECT {texts}, {ends} FROM {relation}")
        source, target = np.unique([row[-2:] for row in rows], return_inverse=True)[1].reshape(-1, 2).T
        edges = Edges(np.arange(len(rows)), source, target, np.ones(len(rows)), np.ones(len(rows)))
        found = directions.find_directions(_categories(suspects, rows, origin), edges, False)
    if found is None:
        return chosen
    return suited({**chosen, "oneway": available[names.index(found[0].title)]}, origin, named={})


def _categories(columns: Sequence[Column], rows: Sequence[Sequence[object]], origin: str) -> list[Categories]:
    found = [Categories(column.name) for column in columns]
    for start in range(0, len(rows), BATCH_ROWS):
        for position, each in enumerate(found):
            each.read([row[position] or "" for row in rows[start : start + BATCH_ROWS]], lambda _: origin)
    return found
