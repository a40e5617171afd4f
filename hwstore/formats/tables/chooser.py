"""Finding a table's columns by name or position, and saying what is there when one is missing."""

from collections.abc import Iterable, Sequence

from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.wording import flag, listed, option, shown
from hwstore.errors import InputError
from hwstore.formats.options import HOPS, METRES, NONE, Column, ReadOptions
from hwstore.formats.tables import names
from hwstore.formats.tables.table import Table, bare_key, name_key

Roles = dict[str, int]
# What an option can say in place of a column. Only an optional one is declined where a column is so called.
_OPTIONAL = ("id", "reverse_cost", "oneway", *ATTRIBUTES)
_INSTEAD_OF_A_COLUMN = {"cost": (HOPS, METRES, "meters"), "source": (NONE,), "target": (NONE,)}


def column_key(table: Table, position: int) -> str:
    return name_key(table.header[position]) if table.header else ""


def column_title(table: Table, position: int) -> str:
    name = table.header[position] if table.header else ""
    return name.encode(errors="replace").decode() or f"column {position + 1}"


class Chooser:
    """Hands out a table's columns, each to one role. What the options name comes first."""

    def __init__(self, table: Table, options: ReadOptions, roles: Sequence[str]) -> None:
        self.table, self._with_option = table, roles
        self.roles: Roles = {}
        self.declined: set[str] = set()
        self._positions: dict[str, list[int]] = {}
        for position, name in enumerate(table.header or ()):
            self._positions.setdefault(name_key(name), []).append(position)
        for position, name in enumerate(table.header or ()):
            if name_key(name) not in names.MEASURES:
                self._positions.setdefault(bare_key(name), [position])
        for role in roles:
            column = options.get(role)
            is_word = column in _INSTEAD_OF_A_COLUMN.get(role, ()) and not self.has(column)
            if is_word or (column == NONE and role in _OPTIONAL):
                self.declined.add(role)
            elif column is not None:
                self.roles[role] = self._locate(role, column)

    def has(self, key: str) -> bool:
        return key in self._positions

    def is_free(self, key: str) -> bool:
        return self.has(key) and not set(self._positions[key]) <= set(self.roles.values())

    def take(self, role: str, keys: Iterable[str]) -> None:
        key = next(filter(self.is_free, keys), None)
        if key is not None and role not in self.roles and role not in self.declined:
            self.roles[role] = self._only(role, key)

    def take_pair(self, first: str, second: str, pairs: Iterable[Sequence[str]]) -> None:
        for one, other in pairs:
            if (first in self.roles or self.is_free(one)) and (second in self.roles or self.is_free(other)):
                self.take(first, [one])
                self.take(second, [other])

    def forward_key(self, stem: str) -> str | None:
        """Of a pair such as time_ab and time_ba, given what their names share."""
        pairs = ([form.format(stem) for form in pair] for pair in names.PAIRED_FORMS)
        return next((one for one, other in pairs if self.has(one) and self.has(other)), None)

    def require(self, *roles: str) -> None:
        if missing := [role for role in roles if role not in self.roles]:
            raise InputError(
                f"Found no {' or '.join(missing)} column in {self.table.origin}. {self._on_offer()} "
                f"Say which to use with {' and '.join(option(role, 'COLUMN') for role in missing)}."
                + (f" To count each edge as 1, give {option('cost', HOPS)}." if "cost" in missing else "")
            )

    def _on_offer(self) -> str:
        if self.table.header:
            return f"Its columns are {listed(self.table.header)}."
        return f"It has {self.table.width} column(s) without a header, numbered from 1."

    def _only(self, role: str, key: str) -> int:
        first, *others = self._positions[key]
        if others and role in self._with_option:
            raise InputError(
                f"Columns {first + 1} and {others[0] + 1} of {self.table.origin} are both called "
                f"{shown(column_title(self.table, first))}. Rename one, or give a position such as "
                f"{option(role, str(first + 1))}."
            )
        return first

    def _locate(self, role: str, column: Column) -> int:
        header = self.table.header or []
        if isinstance(column, str):
            if header.count(column) == 1:
                return header.index(column)
            if name_key(column) and self.has(name_key(column)) and not column.isdecimal():
                return self._only(role, name_key(column))
            if role == "cost" and (key := self.forward_key(name_key(column))):
                return self._only(role, key)
        position = column if isinstance(column, int) else int(column[:9]) if column.isdecimal() else 0
        if not 1 <= position <= self.table.width:
            raise InputError(
                f"The option {flag(role)} names {shown(column)}, which is no column of {self.table.origin}. "
                f"{self._on_offer()}"
            )
        return position - 1
