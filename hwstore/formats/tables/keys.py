"""What a vertex or an edge is called in the input: an integer, which is its id, or a name."""

import math
import re
import unicodedata
from collections import defaultdict
from decimal import Decimal
from itertools import count
from numbers import Integral
from typing import Any

import numpy as np

from hwstore.base.arrays import Array, Ids, Ints, distinct, positions_in
from hwstore.base.wording import listed, option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.tables.table import Place, Table, Values
from hwstore.formats.text.streams import is_undecoded

_LOWEST, _HIGHEST = -(2**63), 2**63 - 1
# Where names get their ids: far from any that a user may pick later, yet exact in a float.
NAMED_IDS = range(2**52, 2**53)
_INTEGER = re.compile(r"[+-]?(?:0|[1-9][0-9]*)")
# Three zeros are left out: 1.000 is a thousand in much of the world.
_WHOLE_FLOAT = re.compile(r"(-?(?:0|[1-9][0-9]*))[.,](?:0{1,2}|0{4,})")
_SCIENTIFIC = re.compile(r"-?[0-9](?:[.,]([0-9]+))?[eE]\+([0-9]{2})")
_SHORT_INTEGERS = re.compile(r"(?:-?(?:[1-9][0-9]{0,14}+|0)(?:\.0)?+,)*+")
_NO_PLAIN_NAME = re.compile(r"\n(?=[-+0-9' ])(?:[' ]|(?!0[0-9]++\n)[-+0-9.,eE]++\n)")
_PADDED = re.compile(r"0[0-9]{1,17}")
_MISSING = frozenset({"", "NULL", "null", "\\N", "NaN", "nan", "<NA>", "#N/A"})
_FORMULA_STARTS = ("=", "+", "-", "@")


def parse_key(value: object) -> int | str:
    """The id that a value spells, or else the name. Raises InputError if it can be neither.

    "12", "12.0" and 12.0 are the id 12. "012" is a name, as its zero may tell it from "12".
    """
    if isinstance(value, bytes):
        value = value.decode(errors="surrogateescape")
    if isinstance(value, str):
        return _parse_text(value.strip())
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        raise InputError("is missing. Fill it in, or remove the row.")
    if isinstance(value, bool | np.bool_):
        raise InputError(f"is {value}, which is not an id. Use integers or names.")
    if isinstance(value, Integral):
        return _in_range(int(value))
    if isinstance(value, float | np.floating | Decimal):
        return _parse_fraction(value)
    return _parse_text(str(value))


def _in_range(number: int) -> int:
    if not _LOWEST <= number <= _HIGHEST:
        raise InputError(
            f"{shown(number)} does not fit in a bigint. Renumber it, or add a letter to make it a name."
        )
    return number


def _parse_fraction(value: float | np.floating | Decimal) -> int:
    if value.is_nan() if isinstance(value, Decimal) else math.isnan(value):
        raise InputError("is missing (NaN). Fill it in, or remove the row.")
    if math.isinf(value) or value != int(value):
        raise InputError(f"{value} is not a whole number. Use integers or names.")
    if not isinstance(value, Decimal) and abs(int(value)) >= 2 ** (np.finfo(type(value)).nmant + 1):
        raise _lost_digits(value)
    return _in_range(int(value))


def _lost_digits(value: object) -> InputError:
    return InputError(
        f"{shown(value)} went through a float and may have lost digits. Keep the column as integers or text."
    )


def _parse_text(text: str) -> int | str:
    if text in _MISSING:
        raise InputError("is missing. Fill it in, or remove the row.")
    if is_undecoded(text):
        raise InputError(
            f"{shown(text.encode(errors='surrogateescape').decode(errors='replace'))} is not in the file's "
            "encoding, which is taken to be UTF-8 unless given. Give its code page, such as "
            f"{option('encoding', 'cp1252')}."
        )
    _check_name(text)
    if _INTEGER.fullmatch(text):
        return _in_range(int(text))
    if match := _WHOLE_FLOAT.fullmatch(text):
        if abs(int(match[1])) >= 2**53:
            raise _lost_digits(text)
        return int(match[1])
    if match := _SCIENTIFIC.fullmatch(text):
        number, exponent = Decimal(text.replace(",", ".")), int(match[2])
        # R writes 100000 as 1e+05, exactly. Spreadsheets round ids of twelve digits and more.
        if abs(number) >= 2**53 or (exponent >= 11 and len(match[1] or "") < exponent):
            raise _lost_digits(text)
        return _parse_fraction(number)
    return text


def _check_name(text: str) -> None:
    if "\0" in text:
        raise InputError(f"{shown(text)} holds a NUL character, which PostgreSQL cannot store. Remove it.")
    try:
        size = len(text.encode())
    except UnicodeError:
        raise InputError(f"{shown(text)} is not valid Unicode. Correct it.") from None
    if size > limits.MAX_NAME_BYTES:
        raise InputError(
            f"{shown(text)} is longer than the limit of {limits.MAX_NAME_BYTES:,} bytes. Shorten it."
        )


def name_as_cell(name: str) -> str:
    """A name for a CSV file. As in a spreadsheet, an apostrophe marks text that looks like something else."""
    name = name.strip()
    return f"'{name}" if _needs_apostrophe(name) else name


def parse_cell(cell: str) -> int | str:
    """`parse_key` for a cell of a text table. It undoes `name_as_cell`."""
    if cell.startswith("'") and _needs_apostrophe(cell[1:]) and not is_undecoded(cell):
        _check_name(cell[1:])
        return cell[1:]
    return parse_key(_as_typed(cell))


def key_in(table: Table, cell: object) -> int | str:
    return parse_cell(cell) if table.is_text and isinstance(cell, str) else parse_key(cell)


def cell_as_text(cell: str, from_text: bool) -> str:
    """Free text, such as a street, or "" where it is missing. It too undoes `name_as_cell`."""
    if from_text and cell.startswith("'") and _needs_apostrophe(cell[1:]):
        return cell[1:]
    return "" if cell in _MISSING else cell


def _as_typed(text: str) -> str:
    """Pasted text has no-break spaces and loose accents, which look the same and must not split a vertex."""
    return text if text.isascii() else unicodedata.normalize("NFC", text).replace("\xa0", " ")


def _needs_apostrophe(name: str) -> bool:
    # Apostrophes before plain text belong to the name, as in 's-Hertogenbosch.
    bare = name.lstrip("'")
    if not bare or bare.startswith(_FORMULA_STARTS):
        return bool(bare)
    try:
        return _parse_text(_as_typed(bare).strip()) != bare
    except InputError:
        return True


class Keys:
    """Turns columns of keys into arrays of ids.

    A name's id must differ from every integer in the input, so it is known only at the end:
    `settle` fills the names' places in the arrays that `read` returned.
    """

    def __init__(self) -> None:
        self._read: list[tuple[Ids, Ints]] = []
        # A number for each name, in the order in which they first occur. It stands in until the id is known.
        self._numbers: dict[str, int] = defaultdict(count().__next__)
        # The names and their ids, by ascending id, with None at the end for an id without a name.
        self._named_ids: Ids = np.empty(0, np.int64)
        self._names = np.array([None], dtype=object)

    def read(self, values: Values, what: str, place: Place, from_text: bool = False) -> Ids:
        ids = _plain_integers(values)
        named: list[int] | Ints = []
        texts: list[str] = []
        if ids is None and isinstance(values, list) and _are_plain_names(values):
            ids, named, texts = np.zeros(len(values), np.int64), np.arange(len(values)), values
        elif ids is None:
            parse = parse_cell if from_text else parse_key
            numbers, named = [], []
            for index, value in enumerate(values):
                try:
                    key = parse(value)
                except InputError as error:
                    raise InputError(f"{place(index)}: the {what} {error}") from None
                if isinstance(key, str):
                    named.append(index)
                    texts.append(key)
                numbers.append(0 if isinstance(key, str) else key)
            ids = np.array(numbers, dtype=np.int64)
        ids[named] = list(map(self._numbers.__getitem__, texts))
        self._read.append((ids, np.asarray(named, dtype=np.int64)))
        return ids

    def settle(self) -> None:
        if self._numbers:
            names = np.fromiter(self._numbers, object)
            assigned = _ids_for(names, distinct(*(np.delete(ids, named) for ids, named in self._read)))
            for ids, named in self._read:
                ids[named] = assigned[ids[named]]
            order = np.argsort(assigned)
            self._named_ids, self._names = assigned[order], np.append(names[order], [None])
        self._read, self._numbers = [], defaultdict(count().__next__)

    def key(self, number: int) -> int | str:
        name: str | None = self._names[positions_in(self._named_ids, np.array([number]))[0]]
        return number if name is None else name

    def names(self, ids: Ids) -> list[str | None] | None:
        return self._names[positions_in(self._named_ids, ids)].tolist() if len(self._named_ids) else None

    def mixture_note(self, total: int, what: str) -> list[str]:
        """A few names among integers may be typing errors, which nothing else would show."""
        if not 0 < (named := len(self._named_ids)) < total:
            return []
        return [f"{named:,} of {total:,} {what} have names, not integer ids: {listed(self._names[:-1], 5)}."]


def _are_plain_names(values: list[Any]) -> bool:
    """Whether parsing would leave every value as it is."""
    if set(map(type, values)) != {str} or not _MISSING.isdisjoint(values):
        return False
    text = "\n".join(values)
    # Printable text has no NUL, line break, odd space or undecoded byte.
    if not "".join(values).isprintable() or " \n" in text or text.endswith(" "):
        return False
    is_short = max(map(len, values)) <= limits.MAX_NAME_BYTES // 4
    return is_short and not _NO_PLAIN_NAME.search(f"\n{text}\n") and unicodedata.is_normalized("NFC", text)


def _plain_integers(values: Values) -> Ids | None:
    """The whole column at once, if it has nothing that needs a closer look."""
    if isinstance(values, np.ndarray):
        if values.dtype.kind == "f":
            exact = np.abs(values) < 2.0 ** min(np.finfo(values.dtype).nmant + 1, 53)
            return values.astype(np.int64) if (exact & (values == np.rint(values))).all() else None
        return values.astype(np.int64) if values.max(initial=0) <= _HIGHEST else None
    if values and isinstance(values[0], str) and values[0][:1].isalpha():
        return None
    kinds = set(map(type, values))
    try:
        if kinds <= {int, np.int64, np.int32}:
            return np.array(values, dtype=np.int64)
        if kinds == {str} and _SHORT_INTEGERS.fullmatch(text := ",".join(values) + ","):
            ids = np.fromstring(text.replace(".0", "")[:-1], dtype=np.int64, sep=",")
            return ids if len(ids) == len(values) else None
    except OverflowError:
        pass
    return None


def _ids_for(names: Array, taken: Ids) -> Ids:
    """An unused id for each name. "007" gets 7 where that is free, so that both spellings find it."""
    ids = np.zeros(len(names), dtype=np.int64)
    is_open = np.ones(len(names), dtype=bool)
    padded = np.array([k for k, name in enumerate(names) if _PADDED.fullmatch(name)], dtype=np.int64)
    wanted, first = np.unique(np.array([int(names[k]) for k in padded], dtype=np.int64), return_index=True)
    free = ~np.isin(wanted, taken)
    ids[padded[first[free]]] = wanted[free]
    is_open[padded[first[free]]] = False
    taken = np.concatenate([taken, wanted])
    needed = int(is_open.sum())
    taken = np.sort(taken[taken >= NAMED_IDS.start])
    offered = NAMED_IDS.start + np.arange(needed + len(taken))
    ids[is_open] = offered[positions_in(taken, offered) < 0][:needed]
    return ids
