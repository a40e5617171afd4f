"""Edges from an application's own rows. The server converts and checks them; a faulty one is marked."""

from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Bools, Ids, Records, distinct
from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.network import Edges, Network, Vertices
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.attributes import parse_attribute, unit_in_title
from hwstore.formats.tables import directions
from hwstore.formats.tables.roles import EDGE_ROLES
from hwstore.formats.tables.table import name_key
from hwstore.storage.connection import Connection
from hwstore.storage.sources import coordinates
from hwstore.storage.sources.columns import CORNERS, Column, Columns, metres_per_unit, quoted, unit_of
from hwstore.storage.sources.systems import Frame

_BATCH = 32768
_PACKED = [*zip(EDGE_ROLES, (">i8", ">i8", ">i8", ">f8", ">f8"), strict=True), ("fault", ">i2")]
_MEASURES = (*CORNERS, "metres")
_TEXTS = ("geometry", *ATTRIBUTES)

# The largest id that each type holds exactly.
_EXACT_UP_TO = {"numeric": 2**63 - 1, "double precision": 2**53, "real": 2**24}

# A row's fault is the first that applies. 0 is none.
FAULTS = (
    "",
    "id is NULL",
    "id is not a whole number that fits in a bigint",
    "source is NULL",
    "source is not a whole number that fits in a bigint",
    "target is NULL",
    "target is not a whole number that fits in a bigint",
    "cost is NULL",
    "cost is NaN",
    "reverse cost is NaN",
    "one-way column has no direction, such as yes, no or -1",
)
_LAST_FAULT_OF_ID = 2


def _is_id(column: Column) -> str:
    value = quoted(column.name)
    if (highest := _EXACT_UP_TO.get(column.type)) is None:
        return f"{value} IS NOT NULL"
    lowest = -highest - (column.type == "numeric")
    return f"{value} = trunc({value}) AND {value} BETWEEN {lowest} AND {highest}"


def _float(column: Column | None) -> str:
    if column is None:
        return "NULL::float8"
    value = quoted(column.name)
    if column.type != "numeric":
        return f"{value}::float8"
    # The cast would fail beyond the range of a float, and take all other rows with it.
    return (
        f"CASE WHEN abs({value}) < 1e-300 THEN least(sign({value}), 0) "
        f"WHEN abs({value}) > 1e308 AND abs({value}) < 'Infinity' THEN sign({value}) * 1e308 "
        f"ELSE {value} END::float8"
    )


def _direction(column: Column) -> str:
    """One of the codes of `directions`, and NULL for a value that is none."""
    value = f"btrim(coalesce({quoted(column.name)}::text, ''))"
    words = directions.words_of(name_key(column.name))
    # Where they are no letters of a shapefile, T and F could still be meant as those, or as true and false.
    letters = {"T": "NULL", "F": "NULL"} | {word: code for word, code in words.items() if word.isupper()}
    exact, lower = (
        " ".join(f"WHEN '{word}' THEN {code}" for word, code in each.items()) for each in (letters, words)
    )
    key = f"lower(regexp_replace({value}, '(?<=[a-zA-Z0-9])[-_ ]+|[.]0+$', '', 'g'))"
    return f"CASE {value} {exact} ELSE CASE {key} {lower} END END"


def _costs(columns: Columns) -> tuple[str, str]:
    """From source to target and back."""
    cost, back = _float(columns["cost"]), _float(columns.get("reverse_cost", columns["cost"]))
    if "oneway" in columns:
        direction = _direction(columns["oneway"])
        is_open = [
            f"{direction} IN ({one}, {directions.BOTH})" for one in (directions.FORWARD, directions.BACKWARD)
        ]
    elif "reverse_sign" in columns:
        signs = (_float(columns[role]) for role in ("forward_sign", "reverse_sign"))
        is_open = [f"{sign} >= 0 AND {sign} < 'Infinity'" for sign in signs]
    else:
        return cost, _float(columns.get("reverse_cost"))
    return f"CASE WHEN {is_open[0]} THEN {cost} END", f"CASE WHEN {is_open[1]} THEN {back} END"


def selected(columns: Columns) -> list[str]:
    """The SQL expressions that `unpack` reads: a row's numbers as bytes, and then each of its texts."""
    fields, faults = [], []
    for role in EDGE_ROLES[:3]:
        value, is_id = quoted(columns[role].name), _is_id(columns[role])
        fields.append(f"int8send(CASE WHEN {is_id} THEN {value}::bigint ELSE 0 END)")
        faults += [f"{value} IS NULL", f"NOT ({is_id})"]
    fields += [f"float8send(coalesce({each}, -1))" for each in _costs(columns)]
    cost, reverse_cost = _float(columns["cost"]), _float(columns.get("reverse_cost"))
    is_missing = f"{cost} IS NULL"
    if "oneway" in columns and "reverse_cost" in columns:  # a direction that does not exist needs no cost
        is_missing += f" AND {_direction(columns['oneway'])} <> {directions.BACKWARD}"
    faults += [is_missing, f"{cost} = 'NaN'", f"{reverse_cost} = 'NaN'"]
    if "oneway" in columns:
        faults.append(f"{_direction(columns['oneway'])} IS NULL")
    cases = " ".join(f"WHEN {fault} THEN {code}" for code, fault in enumerate(faults, 1))
    fields.append(f"int2send(CASE {cases} ELSE 0 END::smallint)")
    fields += [
        f"float8send(coalesce({_float(columns[role])}, 'NaN'))" for role in _MEASURES if role in columns
    ]
    if "way_id" in columns:
        fields.append(f"int8send(coalesce({quoted(columns['way_id'].name)}, 0))")
    return [" || ".join(fields), *(as_text(columns[role]) for role in _TEXTS if role in columns)]


def as_text(column: Column) -> str:
    """A PostGIS value becomes EWKB in hex, with no function of that extension named."""
    value = quoted(column.name)
    return f"encode({value}, 'hex')" if column.type == "bytea" else f"{value}::text"


def unpack(columns: Columns, data: bytes | None, *texts: Sequence[str | None] | None) -> Records:
    """A record array with the fault and a field for each role. A geometry gives `line` and `srid`."""
    fields = [*_PACKED, *((role, ">f8") for role in _MEASURES if role in columns)]
    fields += [("way_id", ">i8")] if "way_id" in columns else []
    numbers = np.frombuffer(data or b"", fields)
    if not texts:
        return numbers
    values = dict(
        zip((role for role in _TEXTS if role in columns), (each or () for each in texts), strict=True)
    )
    described = [name for name in ATTRIBUTES if name in values]
    extra = [("line", "O"), ("srid", ">i8")] * ("geometry" in values) + [(name, "O") for name in described]
    rows = np.empty(len(numbers), fields + extra)
    for name, _ in fields:
        rows[name] = numbers[name]
    if "geometry" in values:
        coordinates.parse_into(rows, list(values["geometry"]))
    for name in described:
        parse = cache(partial(_attribute, name, unit_in_title(name, columns[name].name)))
        rows[name] = np.fromiter(map(parse, values[name]), object, len(rows))
    return rows


class _Unreadable(NamedTuple):
    """Stands in a row for an attribute's value. Its edge is sound, and has no such attribute."""

    reason: str


def _attribute(name: str, unit: str, text: str | None) -> object:
    try:
        return parse_attribute(name, text or "", unit)
    except InputError as error:
        return _Unreadable(str(error))


def unreadable(rows: Records, columns: Columns) -> dict[str, str]:
    """For each attribute that has such values, a sentence on the first."""
    found = {}
    for name in filter(columns.__contains__, ATTRIBUTES):
        if bad := [row for row, value in enumerate(rows[name].tolist()) if type(value) is _Unreadable]:
            found[name] = (
                f"{len(bad):,} values of {columns[name].name!r} cannot be read. "
                f"Edge {rows['id'][bad[0]]}: {rows[name][bad[0]].reason}"
            )
    return found


def spell_plainly(connection: Connection) -> None:
    """Have values that are read as text come out whole and in one form, until our own transaction ends."""
    connection.run(
        "SET LOCAL extra_float_digits = 1; SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres"
    )


def read_all(connection: Connection, columns: Columns, relation: str, origin: str) -> Records:
    """Every row of a table or subquery, from one snapshot. Needs a transaction."""
    # Not prepared, since the text is seldom the same.
    connection, expressions = Connection(connection.raw), selected(columns)
    spell_plainly(connection)
    connection.run("SET LOCAL cursor_tuple_fraction = 1; SET LOCAL jit = off")
    connection.run(
        f"DECLARE hwstore_rows NO SCROLL CURSOR FOR SELECT {', '.join(expressions)} FROM {relation}"
    )
    parts, count = [unpack(columns, *[None] * len(expressions))], 0
    while batch := connection.rows(f"FETCH {_BATCH} FROM hwstore_rows"):
        count += len(batch)
        limits.check_size(count, limits.MAX_EDGES, "rows", origin)
        packed, *texts = ([row[k] for row in batch] for k in range(len(expressions)))
        parts.append(unpack(columns, b"".join(packed), *texts))
    connection.run("CLOSE hwstore_rows")
    return np.concatenate(parts)


def has_id(rows: Records) -> Bools:
    return (rows["fault"] == 0) | (rows["fault"] > _LAST_FAULT_OF_ID)


def repeated_ids(rows: Records) -> Ids:
    ids = np.sort(rows["id"][has_id(rows)].astype(np.int64))
    return distinct(ids[1:][ids[1:] == ids[:-1]])


def edges_of(rows: Records) -> Edges:
    ids, sources, targets = (rows[role].astype(np.int64) for role in EDGE_ROLES[:3])
    return Edges(ids, sources, targets, rows["cost"].astype(float), rows["reverse_cost"].astype(float))


def network_of(
    rows: Records,
    columns: Columns,
    directed: bool,
    frame: Frame | None = None,
    stored: Vertices | None = None,
) -> Network:
    """The rows must be sound. `frame` and `stored` are those of the graph that they are to become part of."""
    edges, frame = edges_of(rows), frame or coordinates.frame_of(rows)
    if "metres" in columns:
        is_known = (rows["metres"] >= 0) & (rows["metres"] < 1e300)
        edges.metres = np.where(is_known, rows["metres"], np.nan) * metres_per_unit(columns)
    for name in filter(columns.__contains__, ATTRIBUTES):
        edges.attributes[name] = [None if type(each) is _Unreadable else each for each in rows[name].tolist()]
    edges.agree_on_kinds()
    if "way_id" in columns:
        edges.way_id = rows["way_id"].astype(np.int64)
    network = Network(edges, coordinates.locate(rows, edges, frame, stored), directed)
    network.geographic, network.crs, network.unit = *frame, unit_of(columns)
    network.columns = {role: column.name for role, column in columns.items()}
    network.notes = coordinates.remarks(rows, frame) + [
        f"The coordinates are converted from {crs!r} to longitude and latitude."
        for crs in sorted(set(coordinates.datums(rows, frame).values()))
    ]
    network.notes += unreadable(rows, columns).values()
    if "reverse_sign" in columns:
        signs = " and ".join(network.columns.pop(role) for role in ("forward_sign", "reverse_sign"))
        network.notes.append(f"The columns {signs} only say which directions exist.")
    if not frame.geographic:
        network.notes.append("The coordinates are planar, not longitude and latitude.")
    return network
