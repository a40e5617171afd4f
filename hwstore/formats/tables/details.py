"""What an edge table says beside ends and costs: metres, attributes, kinds, and the U-turn cost."""

import math
import re
from functools import partial

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ints
from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.network import DESTINATION, FERRY, KIND_TAGS, ROUNDABOUT, Edges
from hwstore.base.wording import listed, shown
from hwstore.errors import InputError
from hwstore.formats.options import ReadOptions
from hwstore.formats.osm.attributes import class_tags
from hwstore.formats.tables.attribute_column import AttributeColumn
from hwstore.formats.tables.categories import Categories
from hwstore.formats.tables.chooser import Roles, column_title
from hwstore.formats.tables.directions import is_true
from hwstore.formats.tables.keys import cell_as_text
from hwstore.formats.tables.names import METRES_IN
from hwstore.formats.tables.roles import metres_per_length
from hwstore.formats.tables.table import Place, Table, Values, as_list
from hwstore.formats.tables.tags import implies_one_way
from hwstore.formats.text.numerals import CostReader, parse_cost

KIND_WORDS = KIND_TAGS | {"destination": DESTINATION}
_KIND_FLAGS = KIND_TAGS | {"destination_only": DESTINATION}
_OSM_KINDS = ("junction", "route", "highway")
# The columns that give the tag of their name, with OpenStreetMap's values that say as much as yes.
_TAG_FLAGS = {
    "toll": (),
    "tunnel": ("building_passage", "avalanche_protector", "covered"),
    "bridge": ("viaduct", "movable", "cantilever", "trestle", "covered", "boardwalk", "low_water_crossing"),
}
_CATEGORIES = ("kind", *_KIND_FLAGS, *_OSM_KINDS, *_TAG_FLAGS, "u_turn_cost", "crs", "unit")
# OSMnx lists all the ways that it merged into an edge. The first stands for them.
_WAY_ID = re.compile(r"\[?\s*(-?[0-9]{1,18})(?![0-9])")
_UNITS = {unit: unit for unit in ("metres", "kilometres", "miles", "seconds", "minutes", "hops")}
_UNITS |= {
    "m": "metres",
    "meters": "metres",
    "km": "kilometres",
    "mi": "miles",
    "s": "seconds",
    "min": "minutes",
}
_CRS = re.compile(r"\w+:+\d+|\w+\[.*\]|\{.*\}|\+(?:proj|init)=.*", re.DOTALL)


class Details:
    """A bad length or attribute leaves a gap and a note, since no route depends on it."""

    def __init__(self, table: Table, roles: Roles, options: ReadOptions) -> None:
        self._table, self._roles = table, roles
        self.roles = [role for role in ("metres", *ATTRIBUTES, "way_id", *_CATEGORIES) if role in roles]
        self._categories = {role: Categories(self._title(role)) for role in _CATEGORIES if role in roles}
        self._numbers = CostReader(options.decimal, table.delimiter)
        self._lengths: list[Floats] = [np.empty(0)]
        self._way_ids: list[Ints] = [np.empty(0, np.int64)]
        self._attributes = {
            name: AttributeColumn(
                name, self._title(name), is_text=table.is_text, is_named=bool(options.get(name))
            )
            for name in ATTRIBUTES
            if name in roles
        }
        self._bad_lengths = 0
        self.notes: list[str] = []
        # The roles whose column turned out to say something.
        self.used: list[str] = []

    def read(self, role: str, values: Values, place: Place) -> None:
        if role == "metres":
            self._lengths.append(self._read_lengths(values, place))
        elif role in ATTRIBUTES:
            self._attributes[role].read(values, place)
        elif role == "way_id":
            matches = (_WAY_ID.match(str(value)) for value in as_list(values))
            self._way_ids.append(np.array([int(match[1]) if match else 0 for match in matches], np.int64))
        else:
            self._categories[role].read(values, place)

    def fill(self, edges: Edges) -> None:
        if (way_ids := np.concatenate(self._way_ids)).any():
            edges.way_id = way_ids
            self.used.append("way_id")
        lengths = np.concatenate(self._lengths)
        if (known := (lengths >= 0) & (lengths < 1e300)).any():
            factor = metres_per_length(self._table, self._roles["metres"])
            edges.metres = np.where(known, lengths, np.nan) * factor
            self.used.append("metres")
        for name, attribute in self._attributes.items():
            self.notes += attribute.notes()
            if any(attribute.values):
                edges.attributes[name] = attribute.values
                self.used.append(name)
        for role, column in self._categories.items():
            if (kinds := column.translated(partial(_kind, role))).any():
                edges.kinds = kinds if edges.kinds is None else edges.kinds | kinds
                self.used.append(role)
            for word in column.filled:
                if tags := _tags(role, word):
                    edges.add_tags(np.flatnonzero(column.translated(word.__eq__)), tags)
                    self.used.append(role)
        if self._bad_lengths:
            self.notes.append(
                f"{self._bad_lengths:,} values of {shown(self._title('metres'))} are not plain numbers, "
                f"and are left out."
            )

    def motorways(self) -> Bools | bool:
        column = self._categories.get("highway")
        if column and (motorways := column.translated(partial(implies_one_way, "highway")) > 0).any():
            self.used.append("highway")
            return motorways
        return False

    def crs(self) -> str | None:
        if not any(_CRS.fullmatch(cell_as_text(word, from_text=True)) for word in self._words("crs")):
            return None
        word = cell_as_text(self._only("crs", "Convert the coordinates to one system") or "", from_text=True)
        self.used.append("crs")
        return word

    def u_turn_cost(self) -> float:
        if (word := self._only("u_turn_cost", "A graph has one U-turn cost. Give that")) is None:
            return 0.0
        try:
            cost = parse_cost(word)
        except InputError:
            cost = math.nan
        if not 0 <= cost < math.inf:
            place = self._categories["u_turn_cost"].words[word]
            raise InputError(f"{place}: the U-turn cost is {shown(word)}. Give a finite number, 0 or more.")
        self.used.append("u_turn_cost")
        return cost

    def unit(self) -> str | None:
        """What a column says that the costs measure, if it is one of the units that we know."""
        if {*_UNITS, *METRES_IN, "h", "hours", "ms"}.isdisjoint(map(str.lower, self._words("unit"))):
            return None
        unit = _UNITS.get((self._only("unit", "Convert the costs to one unit") or "").lower())
        self.used += ["unit"] if unit else []
        return unit

    def _words(self, role: str) -> list[str]:
        return self._categories[role].filled if role in self._categories else []

    def _only(self, role: str, remedy: str) -> str | None:
        """The value of a column that must be the same wherever it is filled in."""
        words = self._words(role)
        if len({word.casefold() for word in words}) > 1:
            raise InputError(
                f"The column {shown(self._title(role))} of {self._table.origin} has {listed(words, 5)}. "
                f"{remedy}, or rename the column if it means something else."
            )
        return words[0] if words else None

    def _title(self, role: str) -> str:
        return column_title(self._table, self._roles[role])

    def _read_lengths(self, values: Values, place: Place) -> Floats:
        self._numbers.observe([values])
        try:
            return self._numbers.read(values, "length", place, -1.0)
        except InputError:
            lengths = np.full(len(values), np.nan)
        for index, value in enumerate(as_list(values)):
            try:
                lengths[index] = self._numbers.parse(value, -1.0)
            except InputError:
                self._bad_lengths += value == value
        return lengths


def _tags(role: str, word: str) -> list[str]:
    """What a column that is named after a key of OpenStreetMap says. OSMnx may list several values."""
    values = re.findall(r"\w+", word.lower()) if word.startswith("[") else [word.lower()]
    if role == "highway":
        return sorted({tag for value in values for tag in class_tags(value)})
    says_yes = role in _TAG_FLAGS and any(is_true(each) or each in _TAG_FLAGS[role] for each in values)
    return [role] if says_yes else []


def _kind(role: str, word: str) -> int:
    if role in _KIND_FLAGS:
        return _KIND_FLAGS[role] * is_true(word)
    if role == "junction":
        return ROUNDABOUT * implies_one_way(role, word)
    if role in _OSM_KINDS:
        return FERRY * (word.lower() == "ferry")
    parts = set(word.lower().split())
    return sum(KIND_WORDS[part] for part in parts) if role == "kind" and parts <= KIND_WORDS.keys() else 0
