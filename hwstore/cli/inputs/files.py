"""Files that commands read and write. `-` is stdin or stdout."""

import io
import shutil
import sys
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TextIO

from hwstore.cli.output import say, tell
from hwstore.errors import InputError, UnknownEdgeError, UnknownVertexError

if TYPE_CHECKING:
    from hwstore.formats.tables.table import Table

STANDARD = "-"


class TextOptions(NamedTuple):
    delimiter: str | None = None
    encoding: str | None = None
    comment: str | None = None


@contextmanager
def open_any_table(path: str, what: str, names: Collection[str], options: TextOptions) -> Iterator["Table"]:
    """Text, or a workbook, a Parquet file or a layer of points."""
    from hwstore.formats import ReadOptions
    from hwstore.formats.files import opening

    wanted, chosen = opening.Wanted(what, names), ReadOptions.parse(options._asdict())
    with readable(path) as (file, name), opening.open_table(file, wanted, chosen) as table:
        table.rename(str(file), name)
        for note in table.notes:
            tell(note)
        yield table


@contextmanager
def readable(path: str) -> Iterator[tuple[Path, str]]:
    """A file with the content, and what to call it."""
    from hwstore.formats.files.archives import called, scratch_path

    with ExitStack() as stack:
        file, name = Path(path).expanduser(), path
        if path == STANDARD:
            file, name = stack.enter_context(scratch_path("stdin")), "stdin"
            with open(file, "wb") as copy:
                shutil.copyfileobj(sys.stdin.buffer, copy)
        with called(name, file):
            yield file, name


@contextmanager
def at_line(line: str | None) -> Iterator[None]:
    """Begin the message of a mistake with the file and line that it came from, if there is one."""
    try:
        yield
    except (InputError, UnknownVertexError, UnknownEdgeError) as error:
        if line is None:
            raise
        raise InputError(f"{line}: {error}") from None


def is_terminal(path: str | None) -> bool:
    return path in (None, STANDARD) and sys.stdout.isatty()


@contextmanager
def destination(path: str | None) -> Iterator[str | TextIO]:
    """The path, or stdout. A pipe gets names as they are, and a terminal gets them made harmless."""
    if is_terminal(path):
        yield (held := io.StringIO())
        for line in held.getvalue().split("\n")[:-1]:
            say(line)
    else:
        yield sys.stdout if path is None or path == STANDARD else path


@contextmanager
def results_to(path: str | None) -> Iterator[None]:
    """Send what the block prints to a file, which is replaced only by a complete one."""
    from hwstore.formats.writing import open_text

    with destination(path) as target, open_text(target) as stream, redirect_stdout(stream):
        yield
    if isinstance(target, str):
        tell(f"Wrote {path}.")
