"""Rows, columns, arrays and frames as tables. Their libraries are recognised, never imported."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set, Sized
from dataclasses import replace
from itertools import chain, islice
from typing import Any, Self

import numpy as np

from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.options import ReadOptions
from hwstore.formats.tables.chooser import column_title
from hwstore.formats.tables.roles import EDGE_ROLES, edge_roles
from hwstore.formats.tables.table import BATCH_ROWS, Batch, ColumnTable, Table, batches_of

_EDGE_FORM = "(id, source, target, cost[, reverse_cost])"
_NODE_FORM, _TURN_FORM = "(id, x, y)", "(path, cost[, at])"


class RowTable(Table):
    """Rows that are read once, a batch at a time, so that they may come from a generator or a cursor."""

    def __init__(self, origin: str, first: Any, rest: Iterator[Any], form: str) -> None:
        """They have the names and the width of the first, until `by_position` says otherwise."""
        self.origin, self.notes, self._rows, self._form = origin, [], chain([first], rest), form
        self.header = list(getattr(first, "_fields", ())) or None
        self.width = self._least = len(first) if _is_row_type(type(first)) else 0

    def by_position(self, least: int, most: int, form: str) -> Self:
        self.header, self._least, self.width, self._form = None, least, most, form
        return self

    def place(self, number: int) -> str:
        return f"Row {number} of {self.origin}"

    def batches(self, positions: Sequence[int]) -> Iterator[Batch]:
        done = 0
        while rows := list(islice(self._rows, BATCH_ROWS)):
            if not self._all_fit(rows):
                index = next(k for k, row in enumerate(rows) if not self._all_fit([row]))
                raise InputError(
                    f"{self.place(done + index + 1)}: expected {self._form}, found {shown(rows[index])}."
                )
            yield from batches_of(
                {k: [row[k] if k < len(row) else None for row in rows] for k in positions}, done
            )
            done += len(rows)

    def _all_fit(self, rows: list[Any]) -> bool:
        are_rows = all(map(_is_row_type, set(map(type, rows))))
        return are_rows and all(self._least <= width <= self.width for width in set(map(len, rows)))


def _is_row_type(kind: type) -> bool:
    is_indexed = issubclass(kind, Sized) and hasattr(kind, "__getitem__")
    return is_indexed and not issubclass(kind, str | bytes | Mapping | Set)


def edges_in_memory(data: Any, options: ReadOptions) -> tuple[Table, ReadOptions]:
    """The table, and the options with any columns that the form of its rows implies."""
    names_columns = any(options.get(role) is not None for role in ("id", "source", "target"))
    table = _table(data, "the edges", _EDGE_FORM)
    if isinstance(table, RowTable):
        if table.header and (implied := _options_for_named_rows(table, options)) is not None:
            return table, implied
        if names_columns and (width := table.width):
            return table.by_position(width, width, f"{width} values, as in the first row"), options
        return table.by_position(4, 5, _EDGE_FORM), options
    if table.length == 0:
        return no_edges(options)
    if table.header is None and table.width not in (4, 5) and not names_columns:
        raise InputError(f"The edges have {table.width} columns without names. Expected {_EDGE_FORM}.")
    return table, options


def nodes_in_memory(data: Any) -> Table:
    if isinstance(data, Mapping) and _maps_vertices_to_points(data):
        data = [(vertex, *point) for vertex, point in data.items()]
    table = _table(data, "the nodes", _NODE_FORM)
    return table.by_position(3, 3, _NODE_FORM) if isinstance(table, RowTable) and not table.header else table


def turns_in_memory(data: Any) -> Table:
    if isinstance(data, Mapping) and all(isinstance(path, tuple) for path in data):
        data = list(data.items())
    table = _table(data, "the turns", _TURN_FORM)
    is_bare = "path" not in (table.header or ())
    return table.by_position(2, 3, _TURN_FORM) if isinstance(table, RowTable) and is_bare else table


def no_edges(options: ReadOptions) -> tuple[Table, ReadOptions]:
    table = ColumnTable("the edges", list(EDGE_ROLES), [[] for _ in EDGE_ROLES])
    unnamed: dict[str, Any] = dict.fromkeys([*EDGE_ROLES, "oneway", "oneway_codes"])
    return table, replace(options, **unnamed, attributes={})


def _maps_vertices_to_points(data: Mapping[Any, Any]) -> bool:
    has_id_column = any(str(key).lower() in ("id", "node_id", "osmid") for key in data)
    return not has_id_column and all(_is_row_type(type(point)) and len(point) == 2 for point in data.values())


def _options_for_named_rows(table: RowTable, options: ReadOptions) -> ReadOptions | None:
    """None where the names, such as those of SQL expressions, mean nothing and the order must serve."""
    is_plain_row = table.width in (4, 5)
    try:
        roles = edge_roles(table, options, derive=True)
    except InputError:
        if is_plain_row and not any(options.get(role) for role in EDGE_ROLES):
            return None
        raise
    unused = set(range(table.width)) - set(roles.values())
    if table.width == 5 and roles.get("cost") == 3 and 4 in unused and options.reverse_cost is None:
        raise InputError(
            f"The fifth value of each row is called {shown(column_title(table, 4))}. "
            'Give reverse_cost=5 if it is the reverse cost, or reverse_cost="none" if it is not.'
        )
    # pandas puts its Index first, which is no id.
    may_be_id = 0 in unused and options.id is None and "id" not in roles and column_title(table, 0) != "Index"
    is_usual = is_plain_row and (roles.get("source"), roles.get("target")) == (1, 2)
    return replace(options, id=1) if is_usual and may_be_id else options


def _table(data: Any, origin: str, form: str) -> ColumnTable | RowTable:
    if (table := _columns(data, origin)) is not None:
        return table
    if isinstance(data, str | bytes) or not isinstance(data, Iterable):
        raise InputError(
            f"Cannot read {origin} from {shown(data)}. Give rows, a table of columns or a NetworkX graph; "
            "for a file, use import_file."
        )
    rows = iter(data)
    for first in rows:
        is_named = isinstance(first, Mapping)
        return (
            _mapping_rows(chain([first], rows), origin) if is_named else RowTable(origin, first, rows, form)
        )
    return ColumnTable(origin, None, [[], [], []])


def _columns(data: Any, origin: str) -> ColumnTable | None:
    """None if the data is not held by column."""
    if isinstance(data, Mapping) and "features" in data and data.get("type") == "FeatureCollection":
        return _mapping_rows(iter(data["features"]), origin)
    if isinstance(data, Mapping):
        for name, column in data.items():
            if isinstance(column, str | bytes) or not isinstance(column, Iterable):
                raise InputError(
                    f"The column {shown(name)} of {origin} is {shown(column)}. Give one value a row."
                )
        columns = [
            c.values() if isinstance(c, Mapping) else c if isinstance(c, Sized) else list(c)
            for c in data.values()
        ]
        return ColumnTable(origin, list(map(str, data)), columns)
    if isinstance(data, np.ndarray):
        if data.dtype.names and data.ndim == 1:
            names = list(data.dtype.names)
            return ColumnTable(origin, None if names[0] == "f0" else names, [data[name] for name in names])
        return ColumnTable(origin, None, list(np.asanyarray(data).T)) if data.ndim == 2 else None
    if hasattr(data, "iloc") and hasattr(data, "columns"):
        return _frame(data, origin)
    if hasattr(data, "column_names"):
        table = ColumnTable(origin, list(data.column_names), data.columns)
        table.geometry, table.crs = geo_metadata(getattr(data, "schema", None))
        return table
    if hasattr(data, "geom_type") and hasattr(data, "to_frame"):
        return _frame(data.to_frame("geometry"), origin)
    if hasattr(data, "get_columns"):
        return ColumnTable(origin, list(data.columns), [column.to_list() for column in data.get_columns()])
    return None


def _frame(frame: Any, origin: str) -> ColumnTable:
    columns = [frame.iloc[:, position] for position in range(frame.shape[1])]
    if list(frame.columns) == list(range(len(columns))):
        return ColumnTable(origin, None, columns)
    # OSMnx keeps u, v and key in the index. They go last, so that positions count the visible columns.
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    columns += [frame.index.get_level_values(name) for name in levels]
    table = ColumnTable(origin, [str(name) for name in [*frame.columns, *levels]], columns)
    active = getattr(frame, "active_geometry_name", None)
    if isinstance(active, str) and active in frame.columns:
        table.geometry = list(frame.columns).index(active)
        columns[table.geometry] = frame.geometry.to_wkb()
        table.crs = frame.crs and frame.crs.to_string()
    return table


def geo_metadata(schema: Any) -> tuple[int | None, str | None]:
    """The position and the crs of the geometry, where an Arrow schema has GeoParquet's metadata."""
    try:
        about = json.loads(schema.metadata[b"geo"])
        # Left out, the crs is longitude and latitude. Null means that it is unknown.
        crs = about["columns"][about["primary_column"]].get("crs", "OGC:CRS84")
        if isinstance(crs, dict):
            crs = "{authority}:{code}".format_map(crs["id"]) if "id" in crs else json.dumps(crs)
        return schema.names.index(about["primary_column"]), crs and str(crs)
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        return None, None


def columns_of(rows: Iterable[Mapping[Any, Any]], origin: str) -> dict[str, list[Any]]:
    """Every key of any row becomes a column, with None where a row lacks it."""
    columns: dict[str, list[Any]] = {}
    count = 0
    for row in rows:
        if not isinstance(row, Mapping):
            raise InputError(
                f"Row {count + 1} of {origin}: expected a dict like the first row, found {shown(row)}."
            )
        if "properties" in row and row.get("type") == "Feature":
            own_id = {"id": row["id"]} if "id" in row else {}
            row = {**own_id, **(row["properties"] or {}), "geometry": row.get("geometry")}
        for name, value in row.items():
            column = columns.setdefault(str(name), [])
            if len(column) < count:
                column += [None] * (count - len(column))
            column.append(value)
        count += 1
        limits.check_size(count, limits.MAX_EDGES, "rows", origin)
        limits.check_columns(len(columns), origin)
    for column in columns.values():
        column += [None] * (count - len(column))
    return columns


def _mapping_rows(rows: Iterator[Any], origin: str) -> ColumnTable:
    columns = columns_of(rows, origin)
    return ColumnTable(origin, list(columns), list(columns.values()))
