"""Every option of an import, and the formats that each applies to."""

import codecs
import difflib
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from numbers import Integral, Real
from typing import Any

import numpy as np

from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.wording import flag, listed, option, shown
from hwstore.errors import InputError

# A column's name, or its position counting from 1.
Column = str | int
# Given for an optional column, or for `comment`: use none, even if one is recognised.
NONE = "none"
# Given for `cost` where no column is so called: count the edges, or measure their lines.
HOPS, METRES = "hops", "metres"
# The delimiter that stands for any run of spaces and tabs.
SPACES = " "
# What a value in a column of directions can mean.
DIRECTIONS = ("forward", "backward", "both", "closed")


@dataclass(frozen=True)
class ReadOptions:
    """The keyword arguments of `read_file` and `read_edges`. None leaves the choice to the reader.

    format: one of FORMATS. "csv" is any text table, and "gis" any file of layers.
    directed: False makes each cost serve both ways.
    layer, sheet: which of a file's layers, an archive's files or a workbook's sheets to read.
    id, source, target, cost, reverse_cost: the edge table's columns.
        `cost` may also be "hops", or "metres" for lines. For OpenStreetMap, `cost` is "seconds" or "metres".
    oneway: the column that says which rows are one-way, in a table without reverse costs.
    oneway_codes: what each value of that column means, such as {0: "both", 1: "forward", 2: "backward"}
        or "0=both,1=forward,2=backward". The fourth meaning is "closed".
    attributes: the columns that describe an edge, each given as an option of its own, such as `max_height`.
        A cell that cannot be read is an error only in a column that is named.
    nodes: a node table or a DIMACS .co file; in Python also a table in memory or {vertex: (x, y)}.
    node_id, x, y: the node table's columns.
    geographic: whether x and y are degrees of longitude and latitude.
    crs: the system of the coordinates, which are then converted to degrees.
    tolerance: in a layer without node ids, join ends to lines that are within so many metres.
    delimiter: one character, "tab" or "space".
    decimal: "." or ",".
    encoding: of text files that have no byte-order mark. The default is UTF-8.
    header: whether the edge table's first row names its columns.
    comment: what a comment line starts with, or "none".
    profile: for OpenStreetMap, "car", "bike" or "foot".
    turns: (path, cost[, at]) rows, a table or a file, added to the input's own. False leaves those out.
    u_turn_cost: what leaving a vertex by the edge that one came on adds.
    """

    format: str | None = None
    directed: bool | None = None
    layer: str | None = None
    sheet: str | None = None
    id: Column | None = None
    source: Column | None = None
    target: Column | None = None
    cost: Column | None = None
    reverse_cost: Column | None = None
    oneway: Column | None = None
    nodes: Any = None
    node_id: Column | None = None
    x: Column | None = None
    y: Column | None = None
    geographic: bool | None = None
    crs: str | None = None
    tolerance: float | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    header: bool | None = None
    comment: str | None = None
    profile: str | None = None
    turns: Any = None
    u_turn_cost: float | None = None
    _: KW_ONLY
    oneway_codes: Mapping[str, str] | None = None
    attributes: Mapping[str, Column] = field(default_factory=dict)

    @classmethod
    def parse(cls, given: Mapping[str, Any]) -> "ReadOptions":
        for name in given:
            if name not in OPTIONS:
                close = difflib.get_close_matches(_OTHER_NAMES.get(name, name), OPTIONS, 1)
                advice = f"Did you mean {close[0]!r}?" if close else f"The options are {listed(OPTIONS)}."
                raise InputError(f"There is no import option {name!r}. {advice}")
        checked = {name: _checked(name, value) for name, value in given.items() if value is not None}
        attributes = {name: checked.pop(name) for name in ATTRIBUTES if name in checked}
        return cls(**checked, attributes=attributes)

    def get(self, name: str) -> Any:
        return self.attributes.get(name) if name in ATTRIBUTES else getattr(self, name)

    def check_applies(self, kind: str) -> None:
        description, allowed = _APPLIES[kind]
        for name in OPTIONS:
            if (value := self.get(name)) is None or name in _EVERYWHERE:
                continue
            if name not in allowed:
                given = option(name, value) if isinstance(value, bool) else flag(name)
                raise InputError(f"The option {given} does not apply to {description}. Leave it out.")
            if name in _NODE_COLUMNS and self.nodes is None and "nodes" in allowed and kind != "gmns":
                raise InputError(
                    f"The option {flag(name)} names a column of the node table. Give {flag('nodes')} too."
                )


OPTIONS = (*(each.name for each in fields(ReadOptions) if each.name != "attributes"), *ATTRIBUTES)
_OTHER_NAMES = {"weight": "cost", "sep": "delimiter", "lon": "x", "lat": "y", "coordinates": "nodes"}
_EVERYWHERE = {"directed", "turns", "u_turn_cost"}
_NODE_COLUMNS = {"node_id", "x", "y"}
_EDGE_COLUMNS = {"id", "source", "target", "cost", "reverse_cost", "oneway", *ATTRIBUTES}
_NODE_TABLE = {"nodes", "geographic", "crs", "encoding", *_NODE_COLUMNS}
_TABLE = {"decimal", "tolerance", "oneway_codes", *_EDGE_COLUMNS, *_NODE_TABLE}
_TEXT = {"format", "delimiter", "header", "comment", *_TABLE}
_GRAPH = _TABLE - {"source", "target", "nodes", "encoding", "tolerance"}
_APPLIES = {
    "csv": ("a text table", _TEXT),
    "dimacs": ("a DIMACS file", {"format", *_NODE_TABLE}),
    "gis": ("a GIS file", {"format", "layer", *_TABLE}),
    "gmns": ("GMNS tables", _TEXT),
    "graphml": ("a GraphML file", {"format", *_GRAPH}),
    "mtx": ("a Matrix Market file", {"format", *_NODE_TABLE}),
    "osm": ("an OpenStreetMap file", {"format", "profile", "cost"}),
    "parquet": ("a Parquet file", {"format", *_TABLE}),
    "tntp": ("a TNTP file", {"format", *_TABLE}),
    "workbook": ("a workbook", {"format", "sheet", "layer", "header", "comment", *_TABLE}),
    "memory": ("rows or columns in memory", _TABLE),
    "networkx": ("a NetworkX or igraph graph", _GRAPH),
}
FORMATS = ("csv", "dimacs", "gis", "gmns", "graphml", "mtx", "osm", "parquet", "tntp", "workbook")
_OTHER_FORMATS = {
    "tsv": "csv",
    **dict.fromkeys(("geojson", "geopackage", "gpkg", "shapefile", "shp"), "gis"),
    **dict.fromkeys(("xlsx", "xls", "ods", "excel"), "workbook"),
    "geoparquet": "parquet",
}
_DELIMITER_WORDS = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}


def choice(name: str, value: object, choices: tuple[str, ...]) -> str:
    if not isinstance(value, str) or value.lower() not in choices:
        raise InputError(f"The option {flag(name)} cannot be {shown(value)}. Use one of {listed(choices)}.")
    return value.lower()


def only_choice(choices: Sequence[str], name: str, origin: object) -> str:
    """Of the layers or the sheets that may hold what is looked for. `name` is the option that chooses."""
    if not choices:
        raise InputError(f"{origin} is empty: it has no {name} with data. Check that it is the right file.")
    if len(choices) > 1:
        raise InputError(
            f"Any of the {name}s {listed(choices)} of {origin} could be meant. Save one by itself, or choose "
            f"that of the roads, such as {option(name, choices[0])}."
        )
    return choices[0]


def checked_delimiter(value: str) -> str:
    delimiter = _DELIMITER_WORDS.get(value.lower(), value)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise InputError(
            f"The option {flag('delimiter')} cannot be {shown(value)}. Use one character, 'tab' or 'space'."
        )
    return delimiter


def checked_encoding(value: str) -> str:
    try:
        "".encode(value)
        return codecs.lookup(value).name
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding {shown(value)}. Give {flag('encoding')} a name such as 'utf-8' or "
            "'cp1252'."
        ) from None


def code_key(value: object) -> str:
    """A direction's code, whether it came as text or as a number, with or without idle zeros."""
    return "" if value is None else re.sub(r"^0+(?=\d)|(?<=\d)[.,]0+$", "", str(value).strip().casefold())


def _checked_codes(value: Any) -> dict[str, str]:
    if isinstance(value, str) and all("=" in part for part in value.split(",")):
        value = dict(part.rsplit("=", 1) for part in value.split(","))
    _require("oneway_codes", value, isinstance(value, Mapping), "codes with meanings, as in 0=both,1=forward")
    return {
        code_key(code): choice("oneway_codes", str(word).strip(), DIRECTIONS) for code, word in value.items()
    }


def _require(name: str, value: object, holds: bool, wanted: str) -> None:
    if not holds:
        raise InputError(f"The option {flag(name)} is {wanted}, not {shown(value)}.")


def _checked(name: str, value: Any) -> Any:
    is_flag = isinstance(value, bool | np.bool_)
    if name in ("nodes", "turns"):
        return None if value is True and name == "turns" else value
    if name == "oneway_codes":
        return _checked_codes(value)
    if name in ("u_turn_cost", "tolerance"):
        is_number = isinstance(value, Real) and not is_flag
        _require(name, value, is_number and 0 <= value < math.inf, "a finite number, 0 or more")
        return float(value)
    if name in ("directed", "header", "geographic"):
        _require(name, value, is_flag, "True, False or None")
        return bool(value)
    if name in _EDGE_COLUMNS | _NODE_COLUMNS:
        _require(
            name, value, isinstance(value, str | Integral) and not is_flag, "a column's name or position"
        )
        return value if isinstance(value, str) else int(value)
    if name == "crs" and not is_flag:
        value = str(value)
    _require(name, value, isinstance(value, str) and value != "", "text")
    if name == "format":
        return choice(name, _OTHER_FORMATS.get(value.lower(), value), FORMATS)
    if name == "decimal":
        return choice(name, value, (".", ","))
    if name == "delimiter":
        return checked_delimiter(value)
    return checked_encoding(value) if name == "encoding" else value
