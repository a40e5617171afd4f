"""Tables whose format fixes the layout: words between spaces, one row a line."""

import re
from collections.abc import Generator, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.formats.options import SPACES
from hwstore.formats.tables.table import BATCH_ROWS, Batch, Table
from hwstore.formats.text.streams import text_blocks

Line = tuple[int, str]


class WordTable(Table):
    """A subclass reads its heading from `lines`, and then sets `rows`, `header` and `width`."""

    delimiter = SPACES
    row_word = "line"

    def __init__(self, path: Path, encoding: str | None, comment: str) -> None:
        self.origin, self.notes = str(path), []
        self.lines = _numbered_lines(path, encoding, comment)
        self.rows: Iterable[Line] = ()
        self.count = 0
        self._comment = comment

    def close(self) -> None:
        self.lines.close()

    def words(self, line: str) -> list[str]:
        return line.split(maxsplit=self.width)

    def batches(self, positions: Sequence[int]) -> Iterator[Batch]:
        rows = ((number, line) for number, line in self.rows if line[0] != self._comment)
        while lines := list(islice(rows, BATCH_ROWS)):
            cells = [self.words(line) for _, line in lines]
            for (number, line), row in zip(lines, cells, strict=True):
                if len(row) != self.width:
                    raise InputError(
                        f"{self.place(number)}: expected {self.width} values, found {shown(line)}. Correct "
                        "the line, or copy the file again if it is truncated."
                    )
            self.count += len(lines)
            numbers = np.array([number for number, _ in lines], dtype=np.int64)
            yield Batch(numbers, {k: [row[k] for row in cells] for k in positions})


def _numbered_lines(path: Path, encoding: str | None, comment: str) -> Generator[Line, None, None]:
    """The trimmed lines that are not blank. Comments come too while they may still be a heading."""
    number, pattern = 1, re.compile(r"\s*+([^\n]*)")
    for block in text_blocks(path, encoding):
        done = 0
        for match in pattern.finditer(block):
            number += block.count("\n", done, match.start(1))
            done = match.start(1)
            if match[1]:
                yield number, match[1].rstrip()
        pattern = re.compile(rf"(?:\s++|{comment}[^\n]*+)*+([^\n]*)")
