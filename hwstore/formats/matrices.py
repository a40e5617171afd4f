"""A matrix as Parquet, with a row for each pair. Needs pyarrow."""

import os
from collections.abc import Iterable, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from hwstore.base.arrays import Floats
from hwstore.formats.writing import replacing


def _column(keys: Sequence[int | str]) -> pa.Array:
    is_numbered = all(isinstance(key, int) for key in keys)
    return pa.array(keys, pa.int64()) if is_numbered else pa.array(map(str, keys), pa.string())


def write_cells(
    sources: Sequence[int | str],
    targets: Sequence[int | str],
    *,
    blocks: Iterable[tuple[int, int, Floats]],
    path: str | os.PathLike[str],
) -> None:
    """Each block is its first row, its first column and its costs. The file appears only when it is whole."""
    rows, columns = _column(sources), _column(targets)
    schema = pa.schema({"source": rows.type, "target": columns.type, "cost": pa.float64()})
    with (
        replacing(path) as draft,
        pq.ParquetWriter(draft, schema, use_dictionary=["source", "target"]) as file,
    ):
        for row, column, costs in blocks:
            height, width = costs.shape
            down = np.arange(row, row + height).repeat(width)
            across = np.tile(np.arange(column, column + width), height)
            file.write_table(pa.table([rows.take(down), columns.take(across), costs.ravel()], schema=schema))
