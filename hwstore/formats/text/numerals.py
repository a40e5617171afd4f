"""Costs and coordinates, from numbers of any type or from text with either decimal mark."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from numbers import Real

import numpy as np

from hwstore.base.arrays import Floats
from hwstore.base.wording import option, shown
from hwstore.errors import InputError
from hwstore.formats.tables.table import Place, Values, as_list

MISSING_COST = "is missing. Give a number, or -1 if this direction does not exist."
_NULLS = frozenset({"", "null", "\\n", "none", "na", "n/a", "<na>"})
# Such as 1,234 or 1.234: either a little over one, or over a thousand.
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:[, '\u2019\xa0\u202f]\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:[. '\u2019\xa0\u202f]\d{3})+(?:,\d*)?"),
}
_NOT_DIGITS = re.compile(r"[^\d+-]")
_PLAIN_TYPES = {int, float, np.float64, np.float32, np.int64, np.int32}


def is_null(value: object) -> bool:
    if isinstance(value, str):
        return value.strip().lower() in _NULLS
    return value is None or type(value).__name__ == "NAType"


def _may_have_marks(values: Values) -> bool:
    kinds = set() if isinstance(values, np.ndarray) else set(map(type, values))
    if kinds == {str}:
        text = "".join(values)
        return "." in text or "," in text
    return any(issubclass(kind, str) for kind in kinds)


class CostReader:
    """Reads a table's costs. The first values that show a decimal mark settle it for all the rest."""

    def __init__(self, decimal: str | None = None, delimiter: str | None = None) -> None:
        self.decimal = decimal
        self._is_given = decimal is not None
        # Spreadsheets save with semicolons where the comma is the decimal mark.
        self._usual = "," if delimiter == ";" else "."

    def observe(self, columns: Iterable[Values]) -> None:
        """Look for the decimal mark in columns that are about to be read."""
        if self.decimal:
            return
        shows_usual = False
        for values in columns:
            for text in values if _may_have_marks(values) else ():
                if not isinstance(text, str) or ("." not in text and "," not in text):
                    continue
                mark = "." if text.rfind(".") > text.rfind(",") else ","
                if _EITHER.fullmatch(text):
                    shows_usual |= mark == self._usual
                elif text.count(mark) == 1:
                    self.decimal = mark
                    return
        self.decimal = self._usual if shows_usual else None

    def read(self, values: Values, what: str, place: Place, missing: float | None = None) -> Floats:
        """`missing` stands in for a blank or NULL, which is otherwise an error."""
        costs = self._read_at_once(values, missing)
        if costs is not None and not np.isnan(costs).any():
            return costs
        costs = np.empty(len(values))
        for index, value in enumerate(as_list(values)):
            try:
                costs[index] = self.parse(value, missing)
            except InputError as error:
                raise InputError(f"{place(index)}: the {what} {error}") from None
        return costs

    def parse(self, value: object, missing: float | None = None) -> float:
        if is_null(value):
            if missing is None:
                raise InputError(MISSING_COST)
            return missing
        try:
            if isinstance(value, str):
                cost = self._parse_text(value.strip().replace("\u2212", "-"))
            elif isinstance(value, Real | Decimal) and not isinstance(value, bool | np.timedelta64):
                cost = float(value)
            else:
                raise ValueError
        except InputError:
            raise
        except (ValueError, OverflowError):
            raise InputError(
                f"{shown(value)} is not a number. Give a plain number, without a unit."
            ) from None
        if math.isnan(cost):
            raise InputError("is NaN. Give a number, or -1 if this direction does not exist.")
        return cost

    def _read_at_once(self, values: Values, missing: float | None) -> Floats | None:
        if isinstance(values, np.ndarray):
            return values.astype(np.float64)
        kinds = set(map(type, values))
        try:
            if kinds <= _PLAIN_TYPES:
                return np.array(values, dtype=np.float64)
            if kinds == {str} and (self.decimal == "." or "." not in "".join(values)):
                texts = [text.replace(",", ".") for text in values] if self.decimal == "," else values
                blank = math.nan if missing is None else missing
                return np.array([float(text) if text else blank for text in texts])
        except (ValueError, OverflowError):
            pass
        return None

    def _parse_text(self, text: str) -> float:
        mark = self.decimal or self._usual
        other = "," if mark == "." else "."
        if other in text and _EITHER.fullmatch(text) and not self._is_given:
            raise InputError(
                f"{shown(text)} could have a decimal mark or a thousands separator. "
                f"Say which the decimal mark is, with {option('decimal', '.')} or {option('decimal', ',')}."
            )
        if _GROUPED[mark].fullmatch(text):
            whole, _, fraction = text.partition(mark)
            return float(f"{_NOT_DIGITS.sub('', whole)}.{fraction}")
        number = float(text.replace(",", "."))
        if other in text:
            reason = "the decimal option says" if self._is_given else "other costs have"
            raise InputError(
                f"{shown(text)} has the decimal mark {other!r}, but {reason} {mark!r}. Use one throughout."
            )
        return number


def parse_cost(value: object, missing: float | None = None) -> float:
    """One cost on its own, with either decimal mark. Raises InputError for NaN and for 1,234."""
    reader = CostReader()
    reader.observe([[value]])
    return reader.parse(value, missing)


def read_coordinates(values: Values, what: str, place: Place) -> Floats:
    """NaN where unknown. Nobody groups the digits of a coordinate, so either mark is the decimal one."""
    if isinstance(values, np.ndarray) and not np.isinf(values).any():
        return values.astype(np.float64)
    coordinates = np.empty(len(values))
    for index, value in enumerate(as_list(values)):
        try:
            number = math.nan if is_null(value) else value
            if isinstance(number, str):
                number = number.replace(",", ".").replace("\u2212", "-")
            coordinates[index] = number = float(number)
            if math.isinf(number):
                raise ValueError
        except (ValueError, TypeError, OverflowError):
            raise InputError(
                f"{place(index)}: the {what} {shown(value)} is not a finite number. Correct it, or leave it "
                "blank."
            ) from None
    return coordinates
