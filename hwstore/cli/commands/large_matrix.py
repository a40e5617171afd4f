"""`hwstore matrix -o FILE.parquet`: a matrix of any size, written block by block, perhaps from a cluster."""

import itertools
import math
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from typing import TYPE_CHECKING

import hwstore
from hwstore.base.wording import missing_extra
from hwstore.cli.output import tell
from hwstore.errors import HwstoreError, InputError, ServerError
from hwstore.results import Key, Place

if TYPE_CHECKING:
    from distributed import Client, Future

    from hwstore.base.arrays import Floats
    from hwstore.queries import Queries

_CELLS_PER_BLOCK, _MOST_COLUMNS = 6_250_000, 2500
_CONNECT_SECONDS, _REPORTS = 10, 20
_BLOCKS_AHEAD_PER_THREAD = 2
# The first row, the first column and the costs.
Block = tuple[int, int, "Floats"]


def is_parquet(output: str | None, scheduler: str | None) -> bool:
    wanted = output is not None and output.lower().endswith(".parquet")
    if scheduler is not None and not wanted:
        raise InputError("--scheduler writes Parquet. Give -o FILE.parquet.")
    if wanted and find_spec("pyarrow") is None:
        raise HwstoreError(missing_extra("Writing Parquet", "pyarrow", "parquet"))
    if scheduler is not None and not (find_spec("dask") and find_spec("distributed")):
        raise HwstoreError(missing_extra("--scheduler", "'dask[array,distributed]'", "dask"))
    return wanted


def write(
    view: "Queries",
    rows: Sequence[Place],
    columns: Sequence[Place],
    keys: Sequence[Sequence[Key]],
    path: str,
    scheduler: str | None,
) -> int:
    """`keys` are what the file calls the rows and the columns. Gives the number of pairs without a route."""
    from hwstore.formats.matrices import write_cells

    width = min(len(columns), _MOST_COLUMNS)
    height = _CELLS_PER_BLOCK // width
    corners = list(itertools.product(range(0, len(rows), height), range(0, len(columns), width)))

    empty = 0

    def here() -> Iterator[Block]:
        for row, column in corners:
            yield row, column, view.matrix(rows[row : row + height], columns[column : column + width])

    def from_cluster(address: str) -> Iterator[Block]:
        with _client(address) as client:
            array = hwstore.dask.matrix(view, rows, columns, chunks=(height, width))
            waiting = deque(zip(corners, array.to_delayed().ravel(), strict=True))
            running: deque[tuple[tuple[int, int], Future]] = deque()
            while waiting or running:
                # Only a few are asked for ahead, so that finished blocks do not pile up on the workers.
                ahead = _BLOCKS_AHEAD_PER_THREAD * max(sum(client.nthreads().values()), 1)
                while waiting and len(running) < ahead:
                    corner, block = waiting.popleft()
                    running.append((corner, client.compute(block)))
                corner, future = running.popleft()
                yield *corner, future.result()

    def told(blocks: Iterator[Block]) -> Iterator[Block]:
        nonlocal empty
        for number, block in enumerate(blocks, 1):
            empty += int((block[2] == math.inf).sum())
            if number * _REPORTS // len(corners) > (number - 1) * _REPORTS // len(corners):
                tell(f"Writing block {number:,} of {len(corners):,}")
            yield block

    write_cells(*keys, blocks=told(here() if scheduler is None else from_cluster(scheduler)), path=path)
    return empty


@contextmanager
def _client(address: str) -> Iterator["Client"]:
    from distributed import Client

    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ServerError(
            f"Cannot reach a Dask scheduler at {address}: {error}. Check the address."
        ) from None
    with client:
        yield client
