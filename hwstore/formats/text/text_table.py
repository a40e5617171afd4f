"""A delimited text file, streamed row by row with its line numbers."""

import csv
import os
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter
from pathlib import Path
from typing import Self

import numpy as np

from hwstore.base.wording import option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.options import NONE, SPACES, checked_delimiter, checked_encoding
from hwstore.formats.tables.table import BATCH_ROWS, Batch, Table, Values, name_key
from hwstore.formats.text.blocks import parse_block
from hwstore.formats.text.layout import DECORATION, detect_layout, is_number, split_line
from hwstore.formats.text.lines import line_count, text_lines

_SAMPLE_LINES = 200
_MANY_COLUMNS = 100
# Such a cell may be a name like 007. The digit comes first in the pattern so that the search is quick.
_LEADING_ZERO = re.compile(r"0(?<![0-9.]0)[0-9]")
# As the collections SNAP and KONECT mark their edge lists.
_UNDIRECTED = re.compile(r"# Undirected graph\b|% sym \w*(?:weighted|positive)\b")
_COMMENT_MARKS = ("#", "%", "//")
# What a spreadsheet saves for a failed formula. It only looks like a comment.
_FAILED_FORMULA = re.compile(r"#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)")


class TextTable(Table):
    """Reads CSV, TSV or columns of spaces, once. Iterating gives (line number, cells).

    Each row has `width` trimmed cells. Titles, comments and empty rows are left out.
    `names` are column names by which a header is recognised, in any case. With `min_columns`
    above 1, titles and a header of other names are also recognised, by holding no numbers.
    """

    row_word = "line"

    def __init__(
        self,
        path: str | os.PathLike[str],
        *,
        names: Collection[str] = (),
        min_columns: int = 1,
        delimiter: str | None = None,
        encoding: str | None = None,
        header: bool | None = None,
        comment: str | None = None,
    ) -> None:
        # The csv module's limit is global, and a road's geometry can exceed its default.
        csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_CELL_CHARACTERS))
        self.origin = str(path)
        self._comments = _COMMENT_MARKS if comment is None else () if comment == NONE else (comment,)
        self._comments_are_guessed = comment is None
        delimiter = delimiter and checked_delimiter(delimiter)
        self._source = text_lines(
            Path(path), encoding and checked_encoding(encoding), self._comments, comment is None
        )
        sample = self._sample()
        known = {name_key(name) for name in names}
        layout = detect_layout(sample, known, min_columns, self._comments, delimiter, header)
        limits.check_columns(layout.width, self.origin)
        self.delimiter, self.header_is_comment = layout.delimiter, layout.header_is_comment
        self.header, self.width = layout.header, layout.width
        self.notes = [f"Skipped {layout.titles} title line(s) in {path}."] if layout.titles else []
        self.is_undirected = any(map(_UNDIRECTED.match, sample[:10]))
        self._layout = layout
        self._lines = chain(sample[layout.start :], self._source)
        # The number of the last line that was split.
        self._number = self._before_rows = sum(map(line_count, sample[: layout.start]))
        self._has_short_rows = False
        # Only a line that starts with one of these can be blank, a comment or a decoration.
        self._unusual_starts = {
            *" \t\r\n\xa0\ufeff-=(|`",
            layout.delimiter,
            *(mark[0] for mark in self._comments),
        }

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._source.close()

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        return ((number, [cell.strip() for cell in cells]) for number, cells in self._rows(self._lines))

    def batches(self, positions: Sequence[int]) -> Iterator[Batch]:
        while lines := list(islice(self._lines, BATCH_ROWS)):
            columns = self._split_at_once(lines, positions)
            if columns is not None:
                yield Batch(self._number + np.arange(1, len(lines) + 1, dtype=np.int64), columns)
                self._number += len(lines)
            elif rows := [(n, [cells[k] for k in positions]) for n, cells in self._rows(iter(lines))]:
                numbers = np.array([number for number, _ in rows], dtype=np.int64)
                yield Batch(
                    numbers, {k: [cells[j].strip() for _, cells in rows] for j, k in enumerate(positions)}
                )

    def _split_at_once(self, lines: list[str], positions: Sequence[int]) -> dict[int, Values] | None:
        """The columns, parsed by NumPy where they are integers. None if a line needs a closer look."""
        if not self._unusual_starts.isdisjoint(map(itemgetter(0), lines)):
            return None
        text = "".join(lines)
        quote = '"' if '"' in text else None
        # NumPy reads quotes as the csv module does, unless they are empty, padded or left open.
        has_odd_quotes = quote and (
            self.delimiter == SPACES or '""' in text or ' "' in text or text.count('"') % 2
        )
        if has_odd_quotes or self.width > _MANY_COLUMNS:
            return self._split_each(lines, positions, bool(quote))
        separator = None if self.delimiter == SPACES else self.delimiter
        probes = [split_line(line, self._layout.delimiter) for line in lines[:: len(lines) // 20 + 1]]
        if any(len(cells) != self.width for cells in probes):
            return None
        integers = {k for k in positions if all(cells[k].strip().lstrip("-").isdigit() for cells in probes)}
        if integers and _LEADING_ZERO.search(text):
            integers = set()
        for as_integers in (integers, set()):
            dtype = np.dtype([(str(k), np.int64 if k in as_integers else object) for k in range(self.width)])
            rows = parse_block(lines, dtype, separator, quote)
            if rows is not None and len(rows) == len(lines):
                break
        else:
            return None
        if self.header and not as_integers and self.header[0] in rows["0"].tolist():
            return None
        return {
            k: rows[str(k)] if k in as_integers else list(map(str.strip, rows[str(k)].tolist()))
            for k in positions
        }

    def _split_each(
        self, lines: list[str], positions: Sequence[int], has_quotes: bool
    ) -> dict[int, Values] | None:
        """Without quotes, cuts each line no further than the last column that is wanted."""
        delimiter, most = self._layout.delimiter, max(positions, default=0) + 1
        if has_quotes:
            reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
            whole = (cells for cells in reader if len(cells) == self.width)
        else:
            whole = (line.split(delimiter, most) for line in lines if line.count(delimiter) == self.width - 1)
        try:
            rows = [] if delimiter == SPACES else list(map(itemgetter(0, 0, *positions), whole))
        except csv.Error:
            return None
        # By its first cell, a row may be empty or a repeated header.
        firsts = {row[0].strip() for row in rows}
        if len(rows) != len(lines) or "" in firsts or (self.header and self.header[0] in firsts):
            return None
        return {k: list(map(str.strip, map(itemgetter(j), rows))) for j, k in enumerate(positions, 2)}

    def _sample(self) -> list[str]:
        sample: list[str] = []
        informative = characters = 0
        for line in self._source:
            if "\0" in line:
                self._source.close()
                raise InputError(
                    f"{self.place(len(sample) + 1)}: a NUL character, so this is not a text table. "
                    f"Save it as CSV, or give {option('format')}."
                )
            sample.append(line)
            most = limits.MAX_LINES_BEFORE_ROWS
            limits.check_size(len(sample), most, "comments above its rows", self.origin, "Remove them")
            informative += not line.isspace() and not line.startswith(self._comments)
            characters += len(line)
            if informative >= _SAMPLE_LINES or (characters > 1 << 20 and informative > 5):
                break
        return sample

    def _rows(self, lines: Iterator[str]) -> Iterator[tuple[int, list[str]]]:
        delimiter, width = self._layout.delimiter, self.width
        separator = None if delimiter == SPACES else delimiter
        first_name = self.header[0] if self.header else None
        for line in lines:
            number = self._number = self._number + 1
            if line[0] in self._unusual_starts:
                self._number += line_count(line) - 1
                line = line.lstrip("\ufeff")
                if self._is_not_a_row(number, line):
                    continue
            if '"' in line:
                cells = self._split_quoted(number, line, lines)
                if not "".join(cells).strip():
                    continue
            else:
                cells = line.split(separator)
            if len(cells) != width:
                if not cells or cells[0].lstrip('" ').startswith(
                    tuple(f"{mark} " for mark in self._comments)
                ):
                    continue
                if len(cells) < width:
                    if not self._has_short_rows and line[-1] not in "\r\n" and number > self._before_rows + 1:
                        raise InputError(
                            f"{self.place(number)}: the file ends after {len(cells)} of this row's {width} "
                            "cells, so it looks truncated. Copy it again, or complete the row."
                        )
                    self._has_short_rows = True
                cells = self._fitted(number, line, cells)
            # Files that were joined end to end repeat their header.
            if cells[0] != first_name or [cell.strip() for cell in cells] != self.header:
                yield number, cells

    def _is_not_a_row(self, number: int, line: str) -> bool:
        bare = line.strip()
        if not bare.replace(self._layout.delimiter, "").strip() or DECORATION.fullmatch(bare):
            return True
        mark = next((mark for mark in self._comments if bare.startswith(mark)), None)
        if mark is None or (line[0] == "\t" == self.delimiter) or _FAILED_FORMULA.fullmatch(bare):
            return False
        rest = bare.removeprefix(mark)
        if self._comments_are_guessed and rest[:1].strip():
            cells = split_line(rest, self._layout.delimiter)
            if len(cells) == self.width > 1 and any(map(is_number, cells)):
                raise InputError(
                    f"{self.place(number)}: {shown(bare)} could be a comment or a row. Give "
                    f"{option('comment', mark)} to skip such lines, or {option('comment', NONE)} to read "
                    "them."
                )
        return True

    def _split_quoted(self, number: int, line: str, following: Iterator[str]) -> list[str]:
        delimiter = self._layout.delimiter
        if delimiter == SPACES:
            return split_line(line, delimiter)

        # A quoted cell may hold line breaks, so the csv module draws further lines as it needs them.
        def drawn() -> Iterator[str]:
            yield line
            for further in chain(following, self._lines):
                self._number += line_count(further)
                yield further

        reader = csv.reader(drawn(), delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            return next(reader)
        except csv.Error as error:
            if "field limit" in str(error):
                raise InputError(
                    f"{self.place(number)}: a quoted cell has over {limits.MAX_CELL_CHARACTERS:,} "
                    f"characters, which is the limit. Shorten it, or check that it ends with a quote."
                ) from None
            if reader.line_num == 1 and line.count('"') % 2 == 0:
                return split_line(line, delimiter)
            raise InputError(
                f"{self.place(number)}: a quote is not closed in {shown(line.strip())}. "
                "Close it, or copy the file again if it is truncated."
            ) from None

    def _fitted(self, number: int, line: str, cells: list[str]) -> list[str]:
        extra = "".join(cells[self.width :]).strip()
        if extra and not (self.delimiter == SPACES and extra.startswith(self._comments)):
            raise InputError(
                f"{self.place(number)}: {len(cells)} cells where "
                f"{'the header has' if self.header else 'other rows have'} {self.width}, in "
                f"{shown(line.strip())}. Put quotes round a value that holds the delimiter "
                f"{shown(self.delimiter)}, or give {option('delimiter')}."
            )
        return cells[: self.width] + [""] * (self.width - len(cells))
