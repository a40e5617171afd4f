"""What an edge table says beside ends and costs: metres, streets, kinds, and the U-turn cost."""

import math
import re
from functools import partial

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ints
from hwstore.base.network import DESTINATION, FERRY, ROUNDABOUT, Edges
from hwstore.base.wording import listed, option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.tables.categories import Categories
from hwstore.formats.tables.chooser import Roles, column_title
from hwstore.formats.tables.directions import is_true
from hwstore.formats.tables.keys import cell_as_text
from hwstore.formats.tables.names import METRES_IN, TAGGED
from hwstore.formats.tables.roles import metres_per_length
from hwstore.formats.tables.table import Place, Table, Values, as_list
from hwstore.formats.tables.tags import implies_one_way
from hwstore.formats.text.numerals import CostReader, parse_cost

KIND_WORDS = {"roundabout": ROUNDABOUT, "ferry": FERRY, "destination": DESTINATION}
_KIND_FLAGS = {"roundabout": ROUNDABOUT, "ferry": FERRY, "destination_only": DESTINATION}
_CATEGORIES = ("kind", *_KIND_FLAGS, *TAGGED, "u_turn_cost", "crs", "unit")
# OSMnx lists all the ways that it merged into an edge. The first stands for them.
_WAY_ID = re.compile(r"\[?\s*(-?[0-9]{1,18})(?![0-9])")
_FIRST_LISTED = re.compile(r"""\[(['"])(.*?)\1[,\]]""")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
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
    """A bad length or street leaves a gap and a note, since no route depends on it."""

    def __init__(self, table: Table, roles: Roles, decimal: str | None) -> None:
        self._table, self._roles = table, roles
        self.roles = [role for role in ("metres", "street", "way_id", *_CATEGORIES) if role in roles]
        self._categories = {role: Categories(self._title(role)) for role in _CATEGORIES if role in roles}
        self._numbers = CostReader(decimal, table.delimiter)
        self._lengths: list[Floats] = [np.empty(0)]
        self._way_ids: list[Ints] = [np.empty(0, np.int64)]
        self._streets: list[str | None] = []
        self._street_of: dict[str, str | None] = {}
        self._bad_lengths = self._undecoded = 0
        self.notes: list[str] = []
        # The roles whose column turned out to say something.
        self.used: list[str] = []

    def read(self, role: str, values: Values, place: Place) -> None:
        if role == "metres":
            self._lengths.append(self._read_lengths(values, place))
        elif role == "street":
            texts = list(map(str, as_list(values)))
            new = set(texts).difference(self._street_of)
            self._street_of.update(zip(new, map(self._street, new), strict=True))
            self._streets += map(self._street_of.__getitem__, texts)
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
        if any(self._street_of.values()):
            edges.streets = self._streets
            self.used.append("street")
        for role, column in self._categories.items():
            if (kinds := column.translated(partial(_kind, role))).any():
                edges.kinds = kinds if edges.kinds is None else edges.kinds | kinds
                self.used.append(role)
        if self._bad_lengths:
            self.notes.append(
                f"{self._bad_lengths:,} values of {shown(self._title('metres'))} are not plain numbers, "
                f"and are left out."
            )
        if self._undecoded:
            self.notes.append(
                f"{self._undecoded:,} street names have letters that cannot be read. Give the file's code "
                f"page, such as {option('encoding', 'cp1252')}."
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

    def _street(self, text: str) -> str | None:
        if match := _FIRST_LISTED.match(text):
            text = match[2]
        elif not self._table.is_text and text == "None":
            return None
        name = cell_as_text(text.strip(), self._table.is_text)
        name, count = _UNSTORABLE.subn("\ufffd", name)
        self._undecoded += bool(count)
        return name.encode()[: limits.MAX_NAME_BYTES].decode(errors="ignore") or None


def _kind(role: str, word: str) -> int:
    if role in _KIND_FLAGS:
        return _KIND_FLAGS[role] * is_true(word)
    if role == "junction":
        return ROUNDABOUT * implies_one_way(role, word)
    if role in TAGGED:
        return FERRY * (word.lower() == "ferry")
    parts = set(word.lower().split())
    return sum(KIND_WORDS[part] for part in parts) if role == "kind" and parts <= KIND_WORDS.keys() else 0
