"""Edges, vertices, turns and costs as CSV that the readers take back unchanged."""

import gzip
import json
import math
import os
import re
import secrets
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any, TextIO

import numpy as np
from numpy.typing import ArrayLike

from hwstore.base.arrays import Floats, Ids
from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.network import Network, Turn
from hwstore.errors import InputError
from hwstore.formats.attributes import as_text
from hwstore.formats.layers.wellknown import format_line
from hwstore.formats.tables.coordinates import measured_lengths
from hwstore.formats.tables.details import KIND_WORDS
from hwstore.formats.tables.keys import name_as_cell
from hwstore.formats.tables.table import BATCH_ROWS

Destination = str | os.PathLike[str] | TextIO
# The cells of one column, for a range of rows.
_Cells = Callable[[slice], list[str]]
# Also what a reader could take for another delimiter, or for the start of a comment.
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[#%/(`\ufeff]')
_PLAIN_NUMBER = re.compile(r"(?:[1-9][0-9]*|0(?=\.))(?:\.[0-9]+)?")


def write_edges(
    network: Network,
    destination: Destination,
    nodes: Destination | None = None,
    turns: Destination | None = None,
) -> None:
    """Write the edges and, if asked, the turns and the vertices, including those without an edge.

    A path that ends in .gz is compressed. Files are replaced only once all are complete.
    """
    tables = [
        (destination, _edge_columns, len(network.edges.id)),
        (nodes, _node_columns, len(network.vertices.id)),
        (turns, _turn_columns, len(network.turns)),
    ]
    paths = [os.path.realpath(each) for each, _, _ in tables if isinstance(each, str | os.PathLike)]
    if twice := next((path for path in paths if paths.count(path) > 1), None):
        raise InputError(
            f"Two of the edges, the nodes and the turns would both go to {twice}. Give each its own path."
        )
    with ExitStack() as files:
        for each, columns, count in tables:
            if each is not None:
                _write(files.enter_context(open_text(each)), columns(network), count)


def write_trips(
    sources: Sequence[int | str],
    targets: Sequence[int | str],
    costs: Floats,
    destination: Destination,
    **further: Floats | Sequence[int | str],
) -> None:
    """Write a row for each trip. One without a route costs `inf`."""
    given = {"source": sources, "target": targets, "cost": costs, **further}
    columns: dict[str, _Cells] = {name: partial(_cells, values) for name, values in given.items()}
    with open_text(destination) as stream:
        _write(stream, columns, len(costs))


def write_matrix(
    sources: Sequence[int | str], targets: Sequence[int | str], costs: ArrayLike, destination: Destination
) -> None:
    """Write a row for each source and a column for each target. An unreachable pair is `inf`."""
    matrix = np.asarray(costs, dtype=np.float64).reshape(len(sources), len(targets))
    with open_text(destination) as stream:
        stream.write(",".join(["source", *map(_key, targets)]) + "\n")
        for source, row in zip(sources, matrix, strict=True):
            stream.write(",".join([_key(source), *_numbers(row)]) + "\n")


def _edge_columns(network: Network) -> dict[str, _Cells]:
    edges, vertices = network.edges, network.vertices
    cost, reverse_cost = edges.cost, edges.reverse_cost
    if not network.directed:
        # A file cannot say that it is undirected, so both directions get the cost that routing uses.
        cheaper = np.where((reverse_cost >= 0) & ((cost < 0) | (reverse_cost < cost)), reverse_cost, cost)
        cost = reverse_cost = cheaper

    def ends(ids: Ids) -> list[str]:
        names = vertices.names
        return _keys(ids, names and [names[k] for k in np.searchsorted(vertices.id, ids).tolist()])

    columns: dict[str, _Cells] = {
        "id": lambda rows: _keys(edges.id[rows], edges.names and edges.names[rows]),
        "source": lambda rows: ends(edges.source[rows]),
        "target": lambda rows: ends(edges.target[rows]),
        "cost": partial(_cells, cost),
        "reverse_cost": partial(_cells, reverse_cost),
    }
    if (way_ids := edges.way_id) is not None:
        columns["way_id"] = lambda rows: [str(way or "") for way in way_ids[rows].tolist()]
    if (shapes := edges.shapes) is not None:
        columns["geometry"] = lambda rows: [
            _quoted(format_line(shapes.points[start:stop]))
            for start, stop in zip(shapes.offsets[:-1][rows], shapes.offsets[1:][rows], strict=True)
        ]
    if (metres := edges.metres) is not None and not _is_only_measured(network, metres):
        columns["metres"] = partial(_cells, metres)
        if (unit := network.unit) is not None:
            columns["unit"] = lambda rows: [_key(unit)] * len(cost[rows])
    described = {
        name: partial(_attribute_cells, edges.attributes[name])
        for name in ATTRIBUTES
        if name in edges.attributes
    }
    if "street" in described:  # programs rely on its place
        columns["street"] = described["street"]
    if (kinds := edges.kinds) is not None:
        columns["kind"] = lambda rows: [
            " ".join(word for word, bit in KIND_WORDS.items() if kind & bit) for kind in kinds[rows].tolist()
        ]
    if network.u_turn_cost:
        columns["u_turn_cost"] = lambda rows: _numbers(np.full(len(cost[rows]), network.u_turn_cost))
    if (crs := network.crs) is not None:
        # Once is enough, and a crs without a code is long.
        columns["crs"] = lambda rows: ["" if rows.start else _key(crs), *[""] * (len(cost[rows]) - 1)]
    return columns | described


def _attribute_cells(values: list[Any], rows: slice) -> list[str]:
    @cache
    def cell(text: str) -> str:
        return text if _PLAIN_NUMBER.fullmatch(text) else _key(text)

    return [cell(as_text(value)) for value in values[rows]]


def _is_only_measured(network: Network, metres: Floats) -> bool:
    """An import measures such edges again, and programs rely on the columns of a plain graph's export."""
    is_plain = network.geographic and network.edges.way_id is None
    return is_plain and np.allclose(metres, measured_lengths(network), rtol=1e-9, equal_nan=True)


def _turn_columns(network: Network) -> dict[str, _Cells]:
    turns = network.turns
    edge_names, vertex_names = (
        dict(zip(each.id.tolist(), each.names, strict=True)) if each.names and turns else {}
        for each in (network.edges, network.vertices)
    )

    def path(turn: Turn) -> str:
        keys = [name_as_cell(name) if (name := edge_names.get(edge)) else int(edge) for edge in turn.path]
        return _quoted(json.dumps(keys, ensure_ascii=False))

    return {
        "path": lambda rows: list(map(path, turns[rows])),
        "cost": lambda rows: _numbers(np.array([turn.cost for turn in turns[rows]], np.float64)),
        "at": lambda rows: [
            "" if at is None else _key(vertex_names.get(at) or at) for _, _, at in turns[rows]
        ],
    }


def _node_columns(network: Network) -> dict[str, _Cells]:
    vertices = network.vertices
    x, y = ("lon", "lat") if network.geographic else ("easting", "northing")
    return {
        "id": lambda rows: _keys(vertices.id[rows], vertices.names and vertices.names[rows]),
        x: partial(_cells, vertices.x),
        y: partial(_cells, vertices.y),
    }


def _write(stream: TextIO, columns: dict[str, _Cells], count: int) -> None:
    stream.write(",".join(columns) + "\n")
    for start in range(0, count, BATCH_ROWS):
        cells = [column(slice(start, start + BATCH_ROWS)) for column in columns.values()]
        stream.write("\n".join(map(",".join, zip(*cells, strict=True))) + "\n")
    stream.flush()


def _cells(values: Floats | Sequence[int | str], rows: slice) -> list[str]:
    return _numbers(values[rows]) if isinstance(values, np.ndarray) else list(map(_key, values[rows]))


def _keys(ids: Ids, names: list[str | None] | None) -> list[str]:
    if not names:
        return list(map(str, ids.tolist()))
    return [_key(number if name is None else name) for number, name in zip(ids.tolist(), names, strict=True)]


def _key(key: Any) -> str:
    return _quoted(name_as_cell(key)) if isinstance(key, str) else str(key)


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _numbers(values: Floats) -> list[str]:
    return ["" if math.isnan(value) else repr(value).removesuffix(".0") for value in values.tolist()]


@contextmanager
def open_text(destination: Destination) -> Iterator[TextIO]:
    """A stream as it is, or a UTF-8 file that takes the path's place once it is complete."""
    if not isinstance(destination, str | os.PathLike):
        try:
            yield destination
        except UnicodeEncodeError as error:
            raise InputError(
                f"A name cannot be written in {error.encoding}. Write to a file, which is UTF-8."
            ) from None
        return
    opener: Any = gzip.open if Path(destination).suffix.lower() == ".gz" else open
    with replacing(destination) as draft, opener(draft, "wt", encoding="utf-8", newline="") as stream:
        yield stream


def write_bytes(content: bytes, path: str | os.PathLike[str]) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)


@contextmanager
def replacing(destination: str | os.PathLike[str]) -> Iterator[Path]:
    """A path to write to, which takes the place of `destination` if the writing succeeds."""
    path = Path(os.path.expanduser(destination))
    try:
        if path.exists() and not path.is_file():
            # A pipe or a device is written in place. Renaming over it would destroy it.
            yield path
            return
        path = path.resolve()
        draft = path.with_name(f".hwstore-{secrets.token_hex(8)}.tmp")
        try:
            yield draft
            with open(draft, "rb+") as written:
                os.fsync(written.fileno())
            if path.exists():
                shutil.copymode(path, draft)
            os.replace(draft, path)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot write {destination}: {error.strerror or error}.") from None
