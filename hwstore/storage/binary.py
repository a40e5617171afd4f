"""Columns to and from PostgreSQL's binary format, without a Python object per value."""

import struct
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import accumulate, chain, pairwise
from typing import Any, NamedTuple

import numpy as np

from hwstore.base.arrays import Array, Bools, Bytes, Floats, Ints, Ragged
from hwstore.base.kernel import kernel, loop, step
from hwstore.errors import CorruptGraphError
from hwstore.storage.connection import Connection, Encoded, Parameters

# A value, and a row of them, ends at 1 GB. The largest graph's ids would be 1.6 GB.
MOST_IN_ONE_VALUE = 1 << 25
_PARTS = 16
_WIDTH = {"bool": 1, "int2": 2, "int4": 4, "int8": 8, "float8": 8, "text": 1}
_OID = {"int2": 21, "int4": 23, "int8": 20, "float8": 701, "text": 25}
_ARRAY_OID = {"int2[]": 1005, "int4[]": 1007, "int8[]": 1016}
_SOME_TABLE = 1 << 30
_SCALAR, _TEXT = 0, -1
_EMPTY_ARRAY, _ARRAY_HEADER = 12, 20
_ONE_DIMENSION_NO_NULLS = 1 << 32


class Field(NamedTuple):
    """A column of a type, or of arrays of it when Ragged. Text is Ragged bytes."""

    type: str
    data: Array | Ragged
    null: Bools | None = None

    @property
    def rows(self) -> int:
        return len(self.data.counts if isinstance(self.data, Ragged) else self.data)


def field_of(kind: str, values: Sequence[Any], encoding: str = "utf-8") -> Field:
    """From Python's values. Those of float8, text and text[] may be None."""

    @cache
    def text_array(words: tuple[str, ...]) -> bytes:
        header = struct.pack(">q3i", _ONE_DIMENSION_NO_NULLS, _OID["text"], len(words), 1)
        texts = (word.encode(encoding) for word in words)
        return header + b"".join(len(text).to_bytes(4) + text for text in texts)

    if kind == "float8":
        numbers = np.array(values, float)
        return Field(kind, numbers, np.isnan(numbers))
    if kind == "text":
        encoded = [b"" if text is None else text.encode(encoding) for text in values]
    elif kind == "text[]":
        encoded = [b"" if words is None else text_array(tuple(words)) for words in values]
    elif kind.endswith("[]"):
        flat = np.array([*chain.from_iterable(values)])
        return Field(kind[:-2], Ragged(np.fromiter(map(len, values), np.int64), flat))
    else:
        return Field(kind, np.array(values))
    data = Ragged(np.fromiter(map(len, encoded), np.int64), np.frombuffer(b"".join(encoded), np.uint8))
    return Field("text", data, np.fromiter((value is None for value in values), bool))


@step
def _put(buffer: Bytes, at: int, value: int, width: int) -> int:
    for byte in range(width):
        buffer[np.uint64(at + byte)] = value >> (8 * (width - 1 - byte))
    return at + width


@step
def _put_value(buffer: Bytes, at: int, value: int, width: int) -> int:
    # With a constant width the loop above becomes one store.
    if width == 8:
        return _put(buffer, at, value, 8)
    if width == 4:
        return _put(buffer, at, value, 4)
    return _put(buffer, at, value, 2) if width == 2 else _put(buffer, at, value, width)


@step
def _put_array_header(buffer: Bytes, at: int, oid: int, count: int) -> int:
    at = _put(buffer, _put(buffer, at, _ONE_DIMENSION_NO_NULLS, 8), oid, 4)
    return _put(buffer, _put(buffer, at, count, 4), 1, 4)


@loop
def _put_field(buffer: Bytes, cursors: Ints, sizes: Ints, values: Ints, width: int, oid: int) -> None:
    """Add a field to every row. A size is the field's bytes, or -1 for a NULL, which has no values."""
    index = 0
    for row, size in enumerate(sizes):
        at = _put(buffer, cursors[row], size, 4)
        end = cursors[row] = at + max(size, 0)
        if oid > 0 and size > 0:
            at = _put_array_header(buffer, at, oid, (size - _ARRAY_HEADER) // (4 + width))
        while at < end:
            if oid > 0:
                at = _put(buffer, at, width, 4)
            at = _put_value(buffer, at, values[index], width)
            index += 1


def copy_fields(
    connection: Connection, table: str, graph: int, batches: Iterable[Mapping[str, Field]]
) -> None:
    """COPY rows of a graph. Each batch names the same columns, in the same order."""
    rest = iter(batches)
    if (first := next(rest, None)) is not None:
        blocks = (_encoded_rows(graph, [*batch.values()]) for batch in chain([first], rest))
        connection.copy_in(table, ("graph_id", *first), blocks)


def _encoded_rows(graph: int, fields: Sequence[Field]) -> memoryview:
    count = fields[0].rows
    columns, row_sizes = [], np.full(count, 2)
    for kind, data, null in (Field("int4", np.full(count, graph)), *fields):
        width = _WIDTH[kind]
        if not isinstance(data, Ragged):
            oid, sizes, values = _SCALAR, np.full(count, width), data if null is None else data[~null]
        elif kind == "text":
            oid, sizes, values = _TEXT, data.counts, data.values
        else:
            oid, sizes, values = _OID[kind], _ARRAY_HEADER + data.counts * (4 + width), data.values
        row_sizes += 4 + (sizes if null is None else sizes * ~null)
        bits = np.ascontiguousarray(values, np.float64 if kind == "float8" else np.int64).view(np.int64)
        columns.append((sizes if null is None else np.where(null, -1, sizes), bits, width, oid))
    buffer = np.empty(row_sizes.sum(), np.uint8)
    cursors = row_sizes.cumsum() - row_sizes
    buffer[cursors], buffer[cursors + 1] = 0, len(columns)
    cursors += 2
    for column in columns:
        _put_field(buffer, cursors, *column)
    return buffer.data


@kernel
def _put_records(counts: Ints, values: Ints, cursors: Ints, kinds: Ints, as_array: bool) -> Bytes:
    columns, rows = counts.shape
    data = np.empty(_ARRAY_HEADER + rows * (8 + columns * (8 + _ARRAY_HEADER)) + 12 * len(values), np.uint8)
    # The server takes the type of the rows from the statement, if the one named here is no built-in type.
    at = _put_array_header(data, 0, _SOME_TABLE, rows) if as_array else 0
    for row in range(rows):
        start = at
        at = _put(data, at + 4, columns, 4) if as_array else _put(data, at, columns, 2)
        for column in range(columns):
            width, oid, array_oid = kinds[column, 0], kinds[column, 1], kinds[column, 2]
            count, first = counts[column, row], cursors[column]
            cursors[column] += count
            if as_array:
                at = _put(data, at, array_oid if array_oid else oid, 4)
            if array_oid and count:
                at = _put_array_header(
                    data, _put(data, at, _ARRAY_HEADER + count * (4 + width), 4), oid, count
                )
            elif array_oid:
                at = _put(data, _put(data, _put(data, at, _EMPTY_ARRAY, 4), 0, 8), oid, 4)
            for index in range(first, first + count):
                at = _put_value(data, _put(data, at, width, 4), values[index], width)
        if as_array:
            _put(data, start, at - start - 4, 4)
    return data[:at]


class IntegerRows:
    """Encodes rows of integers and arrays of them, with no NULLs, in one step however many the columns."""

    def __init__(self, types: Iterable[str]) -> None:
        self._kinds = np.array(
            [(_WIDTH[kind[:4]], _OID[kind[:4]], _ARRAY_OID.get(kind, 0)) for kind in types], np.int64
        )

    def _encoded(self, columns: Sequence[Ints | Ragged], as_array: bool) -> Bytes:
        ones = np.ones(len(columns[0]), np.int64)
        counts, values = zip(
            *(each if type(each) is Ragged else (ones, each) for each in columns), strict=True
        )
        starts = np.array([0, *accumulate(map(len, values))])
        table = np.concatenate(counts).reshape(len(columns), -1)
        return _put_records(table, np.concatenate(values), starts, self._kinds, as_array)

    def for_copy(self, columns: Sequence[Ints | Ragged]) -> memoryview:
        return self._encoded(columns, False).data

    def as_array(self, columns: Sequence[Ints | Ragged]) -> Encoded:
        """An array of a table's own type, so of all its columns in their order. The first is no array."""
        return Encoded(self._encoded(columns, True))


@step
def _get(data: Bytes, at: int, width: int) -> int:
    value = np.int64(np.int8(data[at]))
    for byte in range(1, width):
        value = (value << 8) | data[np.uint64(at + byte)]
    return int(value)


@kernel
def _get_records(data: Bytes, rows: int, columns: int) -> tuple[int, Ints, Ints, Ints]:
    """Returns how many rows were sound, each field's count, and the columns' bounds in the values.

    After an unsound row the only value is its id.
    """
    counts, starts = np.zeros((columns, rows), np.int64), np.empty((columns, rows), np.int64)
    bounds, widths = np.zeros(columns + 1, np.int64), np.zeros(columns, np.int64)
    at = 0
    for row in range(rows):
        at += 4
        for column in range(columns):
            size, at = _get(data, at + 4, 4), at + 8
            if size <= 8:  # a number, or NULL
                counts[column, row], starts[column, row] = size > 0, at
                widths[column] = max(size, widths[column])
            elif size > _EMPTY_ARRAY:
                if _get(data, at, 8) != _ONE_DIMENSION_NO_NULLS or _get(data, at + 16, 4) != 1:
                    bounds[0] = _get(data, starts[0, row], 8)
                    return row, counts, bounds, bounds[:1]
                counts[column, row], starts[column, row] = _get(data, at + 12, 4), at + _ARRAY_HEADER + 4
                widths[column] = _get(data, at + _ARRAY_HEADER, 4)
            bounds[column + 1] += counts[column, row]
            at += max(size, 0)
    for column in range(columns):
        bounds[column + 1] += bounds[column]
    values, used = np.empty(bounds[columns], np.int64), 0
    for column, width in enumerate(widths):
        for row in range(rows):
            for place in range(counts[column, row]):
                at = starts[column, row] + place * (4 + width)
                values[used] = _get(data, at, 8) if width == 8 else _get(data, at, width)
                used += 1
    return rows, counts, bounds, values


def decode_records(data: bytes | None, rows: int, columns: int) -> list[Ragged]:
    """The columns of concatenated record_send. Fields are numbers or arrays, and the first is an id."""
    sound, counts, bounds, values = _get_records(np.frombuffer(data or b"", np.uint8), rows, columns)
    if sound < rows:
        raise CorruptGraphError(f"an array in the row of {values[0]} is not a plain list of numbers")
    spans = pairwise(bounds.tolist())
    return [Ragged(count, values[start:end]) for count, (start, end) in zip(counts, spans, strict=True)]


def decode_integers(data: bytes | None) -> Ints:
    """Concatenated int8send."""
    return np.frombuffer(data or b"", ">i8").astype(np.int64)


def read_integers(
    connection: Connection, columns: Sequence[str], source: str, parameters: Parameters
) -> list[Array]:
    """Whole columns, in no order. `source` is what follows FROM, and ends in a condition.

    Past a size they come in parts, by a hash of the first. The rows must then hold still meanwhile.
    """
    aggregates = ", ".join(f"string_agg(int8send({column}), '')" for column in columns)
    first_rows = f"(SELECT {', '.join(columns)} FROM {source} LIMIT {MOST_IN_ONE_VALUE}) AS first_rows"
    parts = connection.rows(f"SELECT {aggregates} FROM {first_rows}", parameters)
    if len(parts[0][0] or b"") == 8 * MOST_IN_ONE_VALUE:
        in_part = f"SELECT {aggregates} FROM {source} AND hashint8({columns[0]}) & {_PARTS - 1} ="
        parts = [connection.rows(f"{in_part} {part}", parameters)[0] for part in range(_PARTS)]
    return [np.concatenate([decode_integers(data) for data in column]) for column in zip(*parts, strict=True)]


def decode_floats(data: bytes | None) -> Floats:
    """Concatenated float8send."""
    return decode_integers(data).view(np.float64)
