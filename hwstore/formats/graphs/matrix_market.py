"""Matrix Market's coordinate format, in which the entry at row i and column j is an edge from i to j."""

import re
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np

from hwstore.base.network import Network
from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.options import HOPS, ReadOptions
from hwstore.formats.tables.assembly import network_from_tables
from hwstore.formats.tables.coordinates import unplaced
from hwstore.formats.text.words import WordTable

_BANNER = re.compile(
    r"%%?MatrixMarket\s+matrix\s+coordinate\s+(real|double|(?:unsigned-)?integer|pattern)\s+(general|symmetric)",
    re.IGNORECASE,
)
_SIZES = re.compile(r"([0-9]{1,18})\s+([0-9]{1,18})\s+([0-9]{1,18})")


def read_matrix_market(path: Path, options: ReadOptions) -> Network:
    with closing(WordTable(path, options.encoding, "%")) as table:
        _, first = next(table.lines, (1, ""))
        if not (banner := _BANNER.fullmatch(first)):
            raise InputError(
                f"{path} begins with {shown(first)}. A Matrix Market file of roads is a 'matrix coordinate' "
                "that is real, integer or pattern, and general or symmetric. Save it as a sparse matrix."
            )
        size, count = _sizes(table)
        is_pattern = banner[1].lower() == "pattern"
        table.header = ["source", "target", "cost"][: 3 - is_pattern]
        table.width, table.rows = len(table.header), table.lines
        chosen = ReadOptions(cost=HOPS if is_pattern else options.cost, decimal=".")
        network = network_from_tables(table, None, chosen)
    limits.check_count(table.count, count, "entries", path, "heading")
    edges, used = network.edges, network.vertices.id
    if len(used) and (used[0] < 1 or used[-1] > size):
        raise InputError(f"{path} is a Matrix Market file with an entry outside 1 to {size:,}. Correct it.")
    if (edges.cost < 0).any():
        raise InputError(f"{path} is a Matrix Market file with negative entries. Give a matrix of costs.")
    is_symmetric = banner[2].lower() == "symmetric"
    if is_symmetric:
        edges.reverse_cost = edges.cost.copy()
    vertices = unplaced(np.arange(1, size + 1, dtype=np.int64))
    directed = not is_symmetric if options.directed is None else options.directed
    return replace(network, vertices=vertices, directed=directed, columns={})


def _sizes(table: WordTable) -> tuple[int, int]:
    number, line = next((each for each in table.lines if not each[1].startswith("%")), (2, ""))
    match = _SIZES.fullmatch(line)
    if not match or int(match[1]) != int(match[2]):
        raise InputError(
            f"{table.place(number)}: expected the rows, columns and entries of a square Matrix Market "
            f"matrix, found {shown(line)}."
        )
    size, count = int(match[1]), int(match[3])
    limits.check_size(count, limits.MAX_EDGES, "entries", table.origin)
    limits.check_size(
        size - 2 * count, limits.MAX_VERTICES_WITHOUT_ARCS, "vertices without an edge", table.origin
    )
    return size, count
