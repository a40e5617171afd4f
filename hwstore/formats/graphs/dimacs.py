"""The formats of the 9th DIMACS Challenge: arcs in a .gr file and coordinates in a .co file."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hwstore.base.arrays import Ids, distinct
from hwstore.base.network import Edges, Network
from hwstore.base.wording import option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.tables.coordinates import unplaced
from hwstore.formats.tables.table import ColumnTable
from hwstore.formats.text.blocks import parse_block
from hwstore.formats.text.streams import text_blocks

_PROBLEM = re.compile(r"p\s+(?:\S+\s+)?(?:sp\s+co\s+)?([0-9]{1,30})(?:\s+([0-9]{1,30}))?")
_NEXT_RECORD = re.compile(r"(?:\s++|[c#%][^\n]*+)*+([^\n]*)")


class _Record:
    """A kind of line: its letter, and three values with their types."""

    def __init__(self, letter: str, **fields: str) -> None:
        self.letter, self.fields = letter, list(fields)
        self.dtype = np.dtype([("letter", "U2"), *fields.items()])
        self.form = f"{letter} {' '.join(fields).upper()}"


_ARC, _POINT = _Record("a", source="i8", target="i8", cost="f8"), _Record("v", id="i8", x="f8", y="f8")


class _Problem(NamedTuple):
    """The counts on the `p` line."""

    vertices: int
    arcs: int | None


def read_dimacs(path: Path, encoding: str | None = None) -> Network:
    (source, target, cost), problem = _read_records(path, encoding, _ARC)
    if problem is None and not len(source):
        raise InputError(f"{path} has no arcs: it is empty or holds only comments.")
    limits.check_count(len(source), problem.arcs if problem else None, "arcs", path, "p line")
    ids = _vertex_ids(path, source, target, problem)
    count = len(source)
    edges = Edges(np.arange(1, count + 1, dtype=np.int64), source, target, cost, np.full(count, -1.0))
    return Network(edges, unplaced(ids))


def read_dimacs_coordinates(path: Path, encoding: str | None = None) -> ColumnTable:
    """The points of a .co file, in its order and in degrees where they are millionths of one."""
    (ids, x, y), problem = _read_records(path, encoding, _POINT)
    limits.check_count(len(ids), problem.vertices if problem else None, "vertices", path, "p line")
    if not len(ids):
        raise InputError(f"{path} has no coordinates. Expected lines of the form '{_POINT.form}'.")
    whole = (x == np.rint(x)).all() and (y == np.rint(y)).all()
    if whole and np.abs(x).max() <= 180e6 and np.abs(y).max() <= 90e6:
        x, y = x / 1e6, y / 1e6
    return ColumnTable(str(path), _POINT.fields, [ids, x, y])


def _vertex_ids(path: Path, source: Ids, target: Ids, problem: _Problem | None) -> Ids:
    if problem is None:
        return distinct(source, target)
    lowest = int(min(source.min(initial=1), target.min(initial=1)))
    highest = int(max(source.max(initial=0), target.max(initial=0)))
    # The format counts from 1, but many programs write it from 0.
    first = 0 if lowest == 0 else 1
    if lowest < 0 or highest >= first + problem.vertices:
        used = distinct(source, target)
        if len(used) > problem.vertices:
            raise InputError(
                f"{path} uses {len(used):,} vertices, but its p line says {problem.vertices:,}. "
                "Correct or remove that line."
            )
        # The ids are not a range, so the count does not say which other vertices exist.
        return used
    spare, most = problem.vertices - 2 * len(source), limits.MAX_VERTICES_WITHOUT_ARCS
    limits.check_size(spare, most, "vertices without an arc", path, "Correct or remove its p line")
    return np.arange(first, first + problem.vertices, dtype=np.int64)


def _read_records(
    path: Path, encoding: str | None, record: _Record
) -> tuple[list[NDArray[Any]], _Problem | None]:
    """One array for each field after the record's letter."""
    parts = [np.empty(0, record.dtype)]
    problem = None
    first_line, count = 1, 0
    for block in text_blocks(path, encoding):
        rows = _parse_records(list(filter(None, _NEXT_RECORD.findall(block))), record)
        if rows is None:
            lines = dict(enumerate(map(str.strip, block.split("\n")), first_line))
            for number in [number for number, line in lines.items() if line.startswith("p")]:
                problem = _parse_problem(path, number, lines.pop(number), problem)
            rows = _parse_lines(path, lines, record)
        parts.append(rows)
        first_line += block.count("\n")
        count += len(rows)
        limits.check_size(count, limits.MAX_EDGES, "records", str(path))
    return [np.concatenate([rows[field] for rows in parts]) for field in record.fields], problem


def _parse_problem(path: Path, number: int, line: str, earlier: _Problem | None) -> _Problem:
    if earlier is not None:
        raise InputError(f"{path}, line {number}: a second p line. A file holds one graph; split it here.")
    match = _PROBLEM.fullmatch(line)
    if match is None:
        raise InputError(f"{path}, line {number}: expected 'p sp VERTICES ARCS', found {shown(line)}.")
    problem = _Problem(int(match[1]), int(match[2]) if match[2] else None)
    limits.check_size(problem.vertices, limits.MAX_VERTICES, "vertices on its p line", str(path))
    limits.check_size(problem.arcs or 0, limits.MAX_EDGES, "arcs on its p line", str(path))
    return problem


def _parse_records(lines: list[str], record: _Record) -> NDArray[Any] | None:
    """All the lines at once, or None if any of them is bad."""
    rows = parse_block(lines, record.dtype) if lines else np.empty(0, record.dtype)
    if rows is None:
        return None
    has_nan = any(np.isnan(rows[field]).any() for field in record.fields)
    return None if has_nan or (rows["letter"] != record.letter).any() else rows


def _parse_lines(path: Path, lines: dict[int, str], record: _Record) -> NDArray[Any]:
    """The slow way, which can name the line at fault."""
    lines = {number: line for number, line in lines.items() if line and line[0] not in "c#%"}
    if (rows := _parse_records(list(lines.values()), record)) is not None:
        return rows
    number, line = next(each for each in lines.items() if _parse_records([each[1]], record) is None)
    if record is _ARC and line.split()[0] == _POINT.letter:
        fault = f"these are coordinates. Import the .gr file, and give this one as {option('nodes')}."
    else:
        fault = (
            f"expected '{record.form}', with 64-bit integers for vertices and no NaN, found {shown(line)}. "
            "Correct or remove the line."
        )
    raise InputError(f"{path}, line {number}: {fault}")
