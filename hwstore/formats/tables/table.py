"""What the edge and node readers need from a table, whether it is in a file or in memory."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hwstore.base.arrays import Bools, Ids
from hwstore.errors import InputError

BATCH_ROWS = 4_096
Values = list[Any] | NDArray[Any]
# Words the place of the value at an index, such as "roads.csv, line 7".
Place = Callable[[int], str]

_NOT_IN_KEY = re.compile(r"[\W_]+")
_UNIT_IN_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]\s*$")


def name_key(name: str) -> str:
    """What is left of a column's name when case, spaces and punctuation do not count."""
    return _NOT_IN_KEY.sub("", name).casefold()


def bare_key(name: str) -> str:
    """The key of a column's name without its unit in brackets."""
    return name_key(_UNIT_IN_BRACKETS.sub("", name))


def first_position(keys: Sequence[str], names: Iterable[str]) -> int | None:
    """Of the first of the names that is among the keys."""
    return next((keys.index(name) for name in names if name in keys), None)


def as_list(values: Values) -> list[Any]:
    return values.tolist() if isinstance(values, np.ndarray) else values


@dataclass
class Batch:
    """Some consecutive rows: their line or row numbers, and the values by column position."""

    numbers: Ids
    columns: dict[int, Values]

    def only(self, kept: Bools) -> "Batch":
        columns = {
            k: values[kept] if isinstance(values, np.ndarray) else list(compress(values, kept))
            for k, values in self.columns.items()
        }
        return Batch(self.numbers[kept], columns)


class Table(ABC):
    # What to call the table in a message.
    origin: str
    header: list[str] | None
    width: int
    notes: list[str]
    # None unless the table is delimited text.
    delimiter: str | None = None
    row_word = "row"
    header_is_comment = False
    # Whether a comment above the rows says so.
    is_undirected = False
    # Where the source declares them: the position of its geometry, and the system of its coordinates.
    geometry: int | None = None
    crs: str | None = None
    is_gis_file = False
    # True for a graph or a format in which a row is only ever one direction, unless it says otherwise.
    lists_each_direction = False
    # Where the format defines them: the key of the cost's column, and the metres in a unit of `length`.
    usual_cost: str | None = None
    length_unit: float | None = None

    @property
    def is_text(self) -> bool:
        return self.delimiter is not None

    def position(self, *names: str) -> int | None:
        """The index of the column with the first of these names that the header has."""
        return first_position(list(map(name_key, self.header or ())), map(name_key, names))

    def rename(self, old: str, new: str) -> None:
        """Have messages speak of what the user knows, in place of a temporary path."""
        self.origin = self.origin.replace(old, new)
        self.notes = [note.replace(old, new) for note in self.notes]

    @abstractmethod
    def batches(self, positions: Sequence[int]) -> Iterator[Batch]: ...

    def place(self, number: int) -> str:
        return f"{self.origin}, {self.row_word} {number}"

    def places(self, batch: Batch) -> Place:
        return lambda index: self.place(int(batch.numbers[index]))


class ColumnTable(Table):
    """Columns in memory, in which None is a missing value."""

    def __init__(
        self, origin: str, header: list[str] | None, columns: Sequence[Any], place: Place | None = None
    ) -> None:
        self.origin, self.header, self.width, self.notes = origin, header, len(columns), []
        self._columns, self._place = columns, place
        lengths = [len(column) for column in columns]
        if len(set(lengths)) > 1:
            sizes = ", ".join(f"{name} has {n:,}" for name, n in zip(header or (), lengths, strict=False))
            raise InputError(
                f"The columns of {origin} differ in length: {sizes}. Give one value a row in each."
            )
        self.length = lengths[0] if lengths else 0

    def place(self, number: int) -> str:
        return self._place(number) if self._place else f"Row {number} of {self.origin}"

    def batches(self, positions: Sequence[int]) -> Iterator[Batch]:
        return batches_of({position: self._columns[position] for position in positions})


def batches_of(columns: Mapping[int, Any], rows_before: int = 0) -> Iterator[Batch]:
    plain = {position: _plain(column) for position, column in columns.items()}
    numbers = rows_before + 1 + np.arange(max(map(len, plain.values()), default=0), dtype=np.int64)
    for start in range(0, len(numbers), BATCH_ROWS):
        rows = slice(start, start + BATCH_ROWS)
        yield Batch(numbers[rows], {position: column[rows] for position, column in plain.items()})


def _plain(column: Any) -> Values:
    """A numeric array where that loses nothing, and otherwise a list."""
    if isinstance(column, np.ndarray):
        whole = column.dtype.kind in "iuf" and column.ndim == 1 and not np.ma.is_masked(column)
        if column.dtype.kind in "mM":
            return list(column)
        return np.asarray(column) if whole else column.tolist()
    if hasattr(column, "isna"):
        # pandas spells NULL as NaN or NA, and its nullable integers must not pass through floats.
        missing = np.asarray(column.isna())
        if not missing.any():
            return _plain(column.to_numpy())
        return [None if gap else value for value, gap in zip(column.tolist(), missing.tolist(), strict=True)]
    if hasattr(column, "to_pylist"):
        numeric = str(column.type).startswith(("int", "uint", "float", "double"))
        return np.asarray(column) if numeric and not column.null_count else column.to_pylist()
    return column if isinstance(column, list) else list(column)
