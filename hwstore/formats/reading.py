"""The two ways in: a file, or data that is already in memory."""

import csv
import os
from pathlib import Path
from typing import Any

import numpy as np

from hwstore.errors import InputError
from hwstore.formats.dimacs import read_dimacs
from hwstore.formats.network import Edges, Network, Vertices
from hwstore.formats.streams import text_blocks


def read_file(path: str | os.PathLike[str], *, directed: bool | None = None, **options: Any) -> Network:
    path = Path(path)
    if ".gr" in path.suffixes:
        network = read_dimacs(path)
        network.directed = directed is not False
        return network
    rows = csv.DictReader(line for block in text_blocks(path) for line in block.splitlines())
    return read_edges(rows, directed=directed)


def read_edges(data: Any, *, directed: bool | None = None, **options: Any) -> Network:
    roles = ("id", "source", "target", "cost", "reverse_cost")
    if isinstance(data, dict):
        data = zip(*(data[role] for role in roles if role in data), strict=True)
    rows = [[row.get(role) for role in roles] if isinstance(row, dict) else [*row, None] for row in data]
    ids, source, target = (np.array([int(row[k]) for row in rows], dtype=np.int64) for k in range(3))
    cost = np.array([row[3] for row in rows], dtype=np.float64)
    reverse = np.array([-1 if row[4] in (None, "") else row[4] for row in rows], dtype=np.float64)
    if np.isnan(cost).any() or np.isnan(reverse).any() or len(np.unique(ids)) < len(ids):
        raise InputError("A cost is NaN or missing, or an edge id is a duplicate.")
    vertices = np.union1d(source, target)
    unknown = np.full(len(vertices), np.nan)
    edges = Edges(ids, source, target, cost, reverse)
    return Network(edges, Vertices(vertices, unknown, unknown.copy()), directed is not False)
