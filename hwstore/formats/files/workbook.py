"""A sheet of a workbook, through python-calamine. It is read as text, so titles and the rest are skipped."""

import csv
import re
from collections.abc import Collection
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from hwstore.base.wording import listed, missing_extra, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.files.archives import open_zip
from hwstore.formats.options import only_choice
from hwstore.formats.tables.table import bare_key, name_key

_HEADER_ROWS, _MOST_REPEATS = 30, 100
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]{1,3})(\d{1,9})"[^<>]*(?<!/)>')
_FAILED_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,9})"(?:[^<>]* t="e"|'
    rb'(?![^<>]* t="str")[^<>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>|</c>))'
)
_INDEX_PARTS = ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
# Its row and column, from 0.
_Cell = tuple[int, int]
_BLOCK_BYTES = 1 << 22


def save_sheet(path: Path, sheet: str | None, names: Collection[str], target: Path) -> str:
    """Write a sheet as tab-separated text, a line for each row, and give its name.

    Without `sheet`, it is the only one that has cells, or the only one whose header has two of `names`.
    """
    try:
        import python_calamine
    except ImportError:
        raise InputError(missing_extra("Reading a workbook", "python-calamine", "workbook")) from None
    failed = _survey(path)
    try:
        with open(path, "rb") as file, python_calamine.CalamineWorkbook.from_filelike(file) as book:
            sheet = _choose(path, book, sheet, names)
            _write(book.get_sheet_by_name(sheet), failed.get(sheet, []), target)
    except BaseException as error:
        # A damaged file can also make the library panic, which is no Exception.
        if not isinstance(error, python_calamine.CalamineError) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            f"{path} is not a readable workbook ({error}). Copy it again, or save the sheet as CSV."
        ) from None
    return sheet


def _choose(path: Path, book: Any, sheet: str | None, names: Collection[str]) -> str:
    titles: list[str] = book.sheet_names
    if sheet is not None:
        found = [title for title in titles if title == sheet]
        if not (found := found or [title for title in titles if title.casefold() == sheet.casefold()]):
            raise InputError(f"{path} has no sheet {shown(sheet)}. Its sheets are {listed(titles)}.")
        return found[0]
    if len(titles) == 1:
        return titles[0]
    heads = {title: book.get_sheet_by_name(title).to_python(nrows=_HEADER_ROWS) for title in titles}
    filled = [title for title, rows in heads.items() if rows]
    fitting = [title for title in filled if any(_is_header(row, names) for row in heads[title])]
    return only_choice(fitting or filled, "sheet", path)


def _is_header(row: list[object], names: Collection[str]) -> bool:
    texts = [cell for cell in row if isinstance(cell, str) and cell]
    return sum(name_key(text) in names or bare_key(text) in names for text in texts) >= 2


def _write(sheet: Any, failed: list[_Cell], target: Path) -> None:
    rows = sheet.to_python()
    top, left = sheet.start or (0, 0)
    # The library gives a blank for these, which as a reverse cost would close the road.
    for row, column in ((row - top, column - left) for row, column in failed):
        if 0 <= row < len(rows) and 0 <= column < len(rows[0]) and rows[row][column] == "":
            rows[row][column] = "#N/A"
    with open(target, "w", encoding="utf-8", newline="") as stream:
        stream.write("\n" * top)
        csv.writer(stream, delimiter="\t").writerows(map(_text, row) for row in rows)


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # A fourth decimal keeps 1.234 from looking like a number with grouped digits.
        text = repr(cell).removesuffix(".0")
        return f"{text}0" if text[-4:-3] == "." and "e" not in text else text
    return " ".join(str(cell).splitlines())


def _survey(path: Path) -> dict[str, list[_Cell]]:
    """The cells of each sheet of an .xlsx or .ods file whose formula failed or was never worked out."""
    with open(path, "rb") as file:
        if file.read(2) != b"PK":
            return {}
    with open_zip(path) as archive:
        limits.check_expansion(sum(each.file_size for each in archive.infolist()), path.stat().st_size, path)
        if "content.xml" in archive.namelist():
            return _survey_open_document(archive)
        failed = {
            name: _survey_part(path, archive, name) for name in archive.namelist() if name.endswith(".xml")
        }
        if not any(failed.values()):
            return {}
        try:
            book, links = (ElementTree.fromstring(archive.read(name)) for name in _INDEX_PARTS)
        except (KeyError, ElementTree.ParseError) as error:
            raise ValueError(error) from None
    parts = {link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/") for link in links}
    return {
        sheet.get("name", ""): failed.get(parts.get(link, ""), [])
        for sheet in book.iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id")
    }


def _survey_open_document(archive: ZipFile) -> dict[str, list[_Cell]]:
    failed: dict[str, list[_Cell]] = {}
    cells: list[_Cell] = []
    row = next_row = column = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal cells, row, next_row, column
        if name == "table:table":
            cells, next_row = failed.setdefault(attributes.get("table:name", ""), []), 0
        elif name == "table:table-row":
            row, column = next_row, 0
            next_row += int(attributes.get("table:number-rows-repeated", 1))
        elif name in ("table:table-cell", "table:covered-table-cell"):
            count = int(attributes.get("table:number-columns-repeated", 1))
            if attributes.get("calcext:value-type") == "error":
                cells += [(row, column + k) for k in range(min(count, _MOST_REPEATS))]
            column += count

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with archive.open("content.xml") as stream:
        try:
            parser.ParseFile(stream)
        except expat.ExpatError as error:
            raise ValueError(error) from None
    return failed


def _survey_part(path: Path, archive: ZipFile, name: str) -> list[_Cell]:
    """Checks the extent too: the library sets memory aside for the whole rectangle round a sheet's cells."""
    rows, columns, failed, rest = 0, 0, [], b""
    with archive.open(name) as stream:
        while block := stream.read(_BLOCK_BYTES):
            cells = _FILLED_CELL.findall(rest + block)
            rows = max([rows, *(int(row) for _, row in cells)])
            columns = max([columns, *map(_column_number, {letters for letters, _ in cells})])
            failed += [
                (int(row) - 1, _column_number(letters) - 1)
                for letters, row in _FAILED_CELL.findall(rest + block)
            ]
            rest = block[-500:]
    if rows * columns > limits.MAX_SHEET_CELLS:
        raise InputError(
            f"A sheet of {path} reaches to row {rows:,} and column {columns:,}, past the limit of "
            f"{limits.MAX_SHEET_CELLS:,} cells. Clear stray cells, or save the sheet as CSV."
        )
    return failed


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**k for k, letter in enumerate(reversed(letters)))
