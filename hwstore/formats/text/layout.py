"""Working out, from a text table's first lines, its delimiter, its header and where its rows begin."""

import csv
import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from hwstore.formats import limits
from hwstore.formats.options import SPACES
from hwstore.formats.tables.names import GEOMETRY
from hwstore.formats.tables.table import bare_key, name_key

# In order of preference: commas also occur in numbers, and spaces in names.
_DELIMITERS = ("\t", ";", "|", ",", SPACES)
_NUMBER = re.compile(r"[+-]?(?:(?:\d+(?:[.,]\d+)*|\.\d+)(?:e[+-]?\d+)?|inf|infinity|nan)", re.IGNORECASE)
# A line under a header, as psql and Markdown draw it, psql's count of rows, and a code fence.
DECORATION = re.compile(r"[-=|+: ]*(?:---|===)[-=|+: ]*|\(\d+ rows?\)|```\w*")
_COMMENTS_SEEN = 300
# What stands before the names, in a comment that gives the columns.
_LEGEND = re.compile(r"^[#%\s]*+(?:(?:columns?|cols|fields|format|header|schema)\s*[:=]\s*)?", re.IGNORECASE)
_GEOMETRY = re.compile(
    r"(?:SRID=\d+;)?(?:MULTI)?(?:LINESTRING|POINT)[ ZM]*\([-+.,\de ()]*\)|01[0-9A-F]{40,}", re.IGNORECASE
)
_EXCEL_DELIMITER = re.compile(r'"?sep=(.)"?[,;]*', re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    delimiter: str
    header: list[str] | None
    width: int
    # The index of the first line that may be a row, and the number of title lines before it.
    start: int
    titles: int = 0
    header_is_comment: bool = False


@dataclass(frozen=True)
class _Line:
    index: int
    cells: list[str]
    is_comment: bool

    @cached_property
    def filled(self) -> int:
        """The width without blank cells at the end."""
        return max((position for position, cell in enumerate(self.cells, 1) if cell), default=0)

    @cached_property
    def numbers(self) -> int:
        return sum(map(is_number, filter(None, self.cells)))


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of a line that stands alone, forgiving stray quotes."""
    line = line.rstrip("\r\n")
    if delimiter == SPACES:
        line = line.partition(" # ")[0].replace("\t", " ").strip()
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip() for cell in cells[: limits.MAX_COLUMNS + 1]]


def detect_layout(
    sample: list[str],
    known: Collection[str],
    min_columns: int,
    comments: tuple[str, ...],
    delimiter: str | None,
    header: bool | None,
) -> Layout:
    """`known` holds the keys of column names by which a header is recognised."""
    if sample and (declared := _EXCEL_DELIMITER.fullmatch(sample[0].strip("\r\n"))):
        rest = detect_layout(sample[1:], known, min_columns, comments, delimiter or declared[1], header)
        return replace(rest, start=rest.start + 1)
    splits = {each: _split(sample, each, comments) for each in ([delimiter] if delimiter else _DELIMITERS)}
    if header is not False and (layout := _by_known_header(splits, known, min_columns)):
        return layout
    rows = {each: [line for line in lines if not line.is_comment] for each, lines in splits.items()}
    if "wkt" in known and header is not False and (layout := _by_geometry(rows)):
        return layout
    delimiter = delimiter or _likely_delimiter(rows, min_columns)
    return _by_shape(rows[delimiter], delimiter, min_columns, header)


def _split(sample: list[str], delimiter: str, comments: tuple[str, ...]) -> list[_Line]:
    lines = []
    in_quotes = False
    filled = [(index, text) for index, text in enumerate(sample) if not text.isspace()]
    # Of very many comments, only those at the top and those just above the rows could be a header.
    if len(filled) > 2 * _COMMENTS_SEEN:
        middle = [each for each in filled[_COMMENTS_SEEN:-_COMMENTS_SEEN] if not each[1].startswith(comments)]
        filled[_COMMENTS_SEEN:-_COMMENTS_SEEN] = middle
    for index, text in filled:
        bare = text.strip()
        mark = next((mark for mark in comments if bare.startswith(mark)), "")
        continues = in_quotes
        # The rest of a quoted cell that spans lines says nothing about the layout.
        if not mark and text.count('"') % 2 and (in_quotes or f'{delimiter}"' in delimiter + text):
            in_quotes = not in_quotes
        if continues or DECORATION.fullmatch(bare):
            continue
        cells = split_line(_LEGEND.sub("", bare.removeprefix(mark)) if mark else text, delimiter)
        if any(cells):
            lines.append(_Line(index, cells, bool(mark)))
    return lines


def _by_known_header(
    splits: dict[str, list[_Line]], known: Collection[str], min_columns: int
) -> Layout | None:
    best, best_score = None, (min(2, min_columns) - 1, True)
    for delimiter, lines in splits.items():
        # Spaces would find more words in a header such as "From, To, Length (km)".
        if delimiter == SPACES and best is not None and best_score[1] and best.width >= min_columns:
            break
        for position, line in enumerate(lines):
            if line.numbers >= min_columns and not line.is_comment:
                break
            # Between equals, a real row beats a comment, which NumPy and others use for a header.
            score = (len(_known_names(line, known)), not line.is_comment)
            if score > best_score and _can_head(line, lines[position + 1 :], delimiter):
                titles = sum(not earlier.is_comment for earlier in lines[:position])
                if titles and min_columns == 1 and score[0] == 1:
                    continue
                best = Layout(delimiter, line.cells, len(line.cells), line.index + 1, titles, line.is_comment)
                best_score = score
    return best


def _known_names(line: _Line, known: Collection[str]) -> set[str]:
    keys = ((name_key(cell), bare_key(cell) if len(line.cells) > 1 else "") for cell in line.cells if cell)
    return {whole if whole in known else bare for whole, bare in keys if whole in known or bare in known}


def _by_geometry(rows: dict[str, list[_Line]]) -> Layout | None:
    """A layer's rows may hold no number. They show by their geometry, and its header is the line above."""
    for delimiter, lines in rows.items():
        for position, line in enumerate(lines[:20] if delimiter != SPACES else ()):
            if not any(map(_GEOMETRY.fullmatch, line.cells)):
                continue
            width = len(line.cells)
            for above in reversed(lines[:position]):
                if len(above.cells) == width and not {*map(name_key, above.cells)}.isdisjoint(GEOMETRY):
                    return Layout(delimiter, above.cells, width, above.index + 1, lines.index(above))
            if width == 1 and not position:
                return Layout(delimiter, ["wkt"], 1, line.index)
            break
    return None


def _can_head(line: _Line, below: list[_Line], delimiter: str) -> bool:
    if line.numbers and line.filled - line.numbers < 3:
        return False
    if delimiter != SPACES and not line.is_comment:
        # Under the wrong delimiter, a whole header is one cell, whose key could be a known one.
        return len(line.cells) > 1 or not any(other in line.cells[0] for other in _DELIMITERS[:-1])
    # Prose such as "Roads from A to B" has known words too, but seldom the width of the rows.
    rows = [row for row in below if not row.is_comment]
    if not rows:
        return not line.is_comment
    if line.is_comment:
        return rows[0].numbers > 0 and len(rows[0].cells) == len(line.cells)
    has_other_delimiter = any(cell[-1:] in _DELIMITERS for cell in line.cells)
    return not has_other_delimiter and any(0 <= len(line.cells) - len(row.cells) <= 1 for row in rows[:3])


def _likely_delimiter(rows: dict[str, list[_Line]], min_columns: int) -> str:
    def fits(delimiter: str, width: int) -> bool:
        lines = [line for line in rows[delimiter] if line.numbers] or rows[delimiter]
        wide = sum(len(line.cells) >= width for line in lines)
        return 2 * wide >= len(lines) and 3 * wide >= len(rows[delimiter]) - 5 and wide > 0

    spaced = rows[SPACES]
    only_numbers = sum(line.numbers == len(line.cells) >= max(2, min_columns) for line in spaced)
    regular_tabs = fits("\t", 2) and len({len(line.cells) for line in rows["\t"] if line.numbers}) == 1
    if 2 * only_numbers > len(spaced) and not regular_tabs:
        return SPACES
    for width in (max(2, min_columns), 2):
        for delimiter in _DELIMITERS:
            # A list of one column may hold names with spaces.
            if fits(delimiter, width) and (delimiter != SPACES or min_columns > 1):
                return delimiter
    return ","


def _by_shape(lines: list[_Line], delimiter: str, min_columns: int, header: bool | None) -> Layout:
    """Without known names, rows are told from titles and a header by the numbers in them."""
    if not lines:
        return Layout(delimiter, None, 0, 0)
    rows = [line for line in lines if line.numbers] or lines
    width = Counter(len(line.cells) for line in reversed(rows)).most_common(1)[0][0]
    usual_numbers = Counter(line.numbers for line in reversed(rows)).most_common(1)[0][0]

    def is_row(line: _Line) -> bool:
        if line.cells[0] and is_number(line.cells[0]) and line.filled > 1:
            return True
        return line.filled >= min_columns and line.numbers > 0 and 2 * line.numbers >= usual_numbers

    if header:
        first = next((k for k, line in enumerate(lines) if line.filled >= min_columns), 0)
        return Layout(delimiter, lines[first].cells, len(lines[first].cells), lines[first].index + 1, first)
    if min_columns == 1:
        return Layout(delimiter, None, max(line.filled for line in lines), 0)
    first = next((k for k, line in enumerate(lines) if is_row(line)), min(1, len(lines) - 1))
    width = min(width, max(line.filled for line in lines[first:]))
    if first and lines[first - 1].filled >= width:
        above = lines[first - 1]
        if header is False:
            first -= 1
        elif delimiter != SPACES or above.filled == width:
            return Layout(delimiter, above.cells, len(above.cells), above.index + 1, first - 1)
    return Layout(delimiter, None, width, lines[first].index if first else 0, first)
