"""Any file that holds a table, opened as one."""

from collections.abc import Collection, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.formats.files import archives
from hwstore.formats.files.detection import checked_path, detect_format, plain_suffix
from hwstore.formats.files.gis import LayerTable, needs_recoding
from hwstore.formats.files.parquet import ParquetTable
from hwstore.formats.files.workbook import save_sheet
from hwstore.formats.graphs.dimacs import read_dimacs_coordinates
from hwstore.formats.graphs.tntp import TntpTable
from hwstore.formats.options import ReadOptions
from hwstore.formats.tables.table import Table
from hwstore.formats.text.streams import compression_of, reporting_failure
from hwstore.formats.text.text_table import TextTable

# Their libraries need a plain file.
_READ_BY_PATH = ("gis", "parquet", "workbook", "zip")


@dataclass(frozen=True)
class Wanted:
    """What the caller looks for, by which a header, a sheet or a layer is found."""

    what: str
    names: Collection[str]
    min_columns: int = 1
    shape: str = "Point"


@dataclass(frozen=True)
class File:
    """A file that is ready to be read, perhaps as a temporary copy."""

    path: Path
    format: str
    options: ReadOptions
    # The user's name for the temporary path.
    alias: tuple[str, str] = ("", "")

    def reworded(self, text: str) -> str:
        return text.replace(*self.alias)


@contextmanager
def open_file(given: object, options: ReadOptions) -> Iterator[File]:
    path = outermost = checked_path(given)
    name, alias = str(path), ("", "")
    is_zip = _head(path).startswith(b"PK\x03\x04") and options.format != "workbook"
    kind = detect_format(path) if is_zip or options.format is None else options.format
    with ExitStack() as stack:
        # An archive is looked into once: one inside it is refused.
        for _ in range(2):
            if kind in _READ_BY_PATH and compression_of(_head(path)):
                copy = stack.enter_context(archives.scratch_path(name, plain_suffix(path)))
                archives.decompress(path, copy)
                path, alias = copy, (str(copy), name)
            if kind != "zip" or name != str(outermost):
                break
            folder = stack.enter_context(archives.scratch_path(name))
            path, layer = archives.unzip(path, folder, options.layer)
            alias, name = (str(folder), name), f"{name}/{path.name}"
            kind, options = options.format or detect_format(path), replace(options, layer=layer)
        if kind == "zip":
            raise InputError(f"{name} is a zip archive inside another. Unpack it first.")
        yield File(path, kind, options, alias)


@contextmanager
def open_table(given: object, wanted: Wanted, options: ReadOptions) -> Iterator[Table]:
    with open_file(given, options) as file, table_of(file, wanted) as table:
        yield table


@contextmanager
def table_of(file: File, wanted: Wanted) -> Iterator[Table]:
    path, options = file.path, file.options
    with ExitStack() as stack:
        table: Table
        if file.format == "parquet":
            table = stack.enter_context(closing(ParquetTable(path)))
        elif file.format == "gis" and needs_recoding(path, options.encoding):
            copy = stack.enter_context(archives.scratch_path(str(path), ".json"))
            archives.recode(path, options.encoding, copy)
            table = LayerTable(copy, None, wanted.shape, None)
        elif file.format == "gis":
            table = LayerTable(path, options.layer, wanted.shape, options.encoding)
        elif file.format == "workbook":
            copy = stack.enter_context(archives.scratch_path(str(path)))
            sheet = save_sheet(path, options.sheet or options.layer, wanted.names, copy)
            stack.enter_context(archives.called(origin := f"{path}, sheet {shown(sheet)}", copy))
            table = stack.enter_context(_text(copy, wanted, replace(options, delimiter="\t", encoding=None)))
            table.rename(str(copy), origin)
            table.row_word = "row"
        elif file.format == "tntp":
            table = stack.enter_context(closing(TntpTable(path, options.encoding)))
        elif file.format == "dimacs":
            table = read_dimacs_coordinates(path, options.encoding)
        elif file.format in ("csv", "gmns") and not path.is_dir():
            table = stack.enter_context(_text(path, wanted, options))
        else:
            raise InputError(f"{path} is not a table of {wanted.what}. Give CSV, a workbook or a GIS layer.")
        table.rename(*file.alias)
        yield table


def _text(path: Path, wanted: Wanted, options: ReadOptions) -> TextTable:
    return TextTable(
        path,
        names=wanted.names,
        min_columns=wanted.min_columns,
        delimiter=options.delimiter,
        encoding=options.encoding,
        header=options.header,
        comment=options.comment,
    )


def _head(path: Path) -> bytes:
    if not path.is_file():
        return b""
    with reporting_failure(path), open(path, "rb") as file:
        return file.read(10)
