"""Matrices past one machine: lazy Dask arrays whose blocks all belong to one revision."""

import asyncio
import functools
import gc
import sys
import threading
import time
import weakref
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from hwstore.base.arrays import Floats
from hwstore.base.wording import missing_extra
from hwstore.engine import arguments
from hwstore.engine.read import distances
from hwstore.engine.read.pinned import Pin
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import Given
from hwstore.errors import HwstoreError, InputError, RevisionConflictError
from hwstore.graph import Graph
from hwstore.queries import MAX_MATRIX_CELLS
from hwstore.results import Place
from hwstore.snapshot import Snapshot
from hwstore.storage.rows.hierarchy_rows import RevisionMoved

try:
    import dask.array
except ImportError:
    raise HwstoreError(missing_extra("hwstore.dask", "'dask[array,distributed]'", "dask")) from None

__all__ = ["matrix"]

# 50 MB. Each block searches from its rows and columns anew, which is a small part of its time at this size.
_BLOCK_SIDE = 2500
_POLL_SECONDS, _POLLS_PER_CALL, _TASKS_PER_TURN = 0.5, 120, 200


class _Blocks:
    """The function behind every block."""

    def __init__(self, pin: Pin, sources: Given, targets: Given) -> None:
        self._pin, self._sources, self._targets = pin, sources, targets

    def __dask_tokenize__(self) -> object:
        return self._pin.snapshot, id(self)

    def __call__(self, block_info: Any) -> Floats:
        rows, columns = (slice(*bounds) for bounds in block_info[None]["array-location"])
        try:
            return distances.matrix(self._pin.reader(), self._sources[rows], self._targets[columns])
        except RevisionMoved:
            raise RevisionConflictError(
                f"Revision {self._pin.graph_row.revision} of graph {self._pin.graph_row.name!r} can no "
                "longer be read: the transaction that held it has ended, or never committed it. Keep the "
                "array, or the snapshot that it was made from, until it is computed, and commit edits first."
            ) from None


def matrix(
    graph: Graph | Snapshot,
    sources: Iterable[Place],
    targets: Iterable[Place],
    *,
    chunks: int | tuple[int, int] = _BLOCK_SIDE,
) -> "dask.array.Array":
    """The cost from every source, a row, to every target, in blocks of `chunks` rows and columns.

    Of a Graph, the revision is today's, and a read-only transaction holds it for as long as the array
    lasts, or anything on a cluster that was made from it. Of a Snapshot it is that one's, while it is open.
    """
    if not isinstance(graph, Graph | Snapshot):
        kind = f"{'asynchronous ' * type(graph).__module__.startswith('hwstore.aio')}{type(graph).__name__}"
        raise InputError(
            f"Workers cannot share this {kind}. Give a Graph or an open Snapshot, from hwstore.connect()."
        )
    sides = arguments.listed(sources, "sources"), arguments.listed(targets, "targets")
    pair = chunks if isinstance(chunks, tuple | list) and len(chunks) == 2 else (chunks, chunks)
    shape = [arguments.whole_number(each, "chunks", 1) for each in pair]
    if min(shape[0], len(sides[0])) * min(shape[1], len(sides[1])) > MAX_MATRIX_CELLS:
        raise InputError(f"A block may have at most {MAX_MATRIX_CELLS:,} cells. Give smaller chunks.")
    view = graph if isinstance(graph, Snapshot) else graph.snapshot().__enter__()
    try:
        view._ask(_check, *sides)
        blocks = _Blocks(view._ask(Pin.exported, view._database), *sides)
    except BaseException:
        if view is not graph:
            view.__exit__()
        raise
    if view is not graph:
        weakref.finalize(blocks, _close_when_unused, view, blocks._pin.snapshot).atexit = False
    split = dask.array.core.normalize_chunks(tuple(shape), tuple(map(len, sides)))
    return dask.array.map_blocks(blocks, chunks=split, meta=np.zeros((0, 0)), token="hwstore-matrix")


def _check(reader: Reader, sources: Given, targets: Given) -> None:
    """A bad place is better reported now, with its position in the whole list, than by some worker."""
    for places, what in ((sources, "sources"), (targets, "targets")):
        reader.router.require(reader.lander.seeds(reader.lander.land(places, what), True).nodes)


def _close_when_unused(view: Snapshot, snapshot: str) -> None:
    """This process has dropped the array, but a cluster may have yet to compute its blocks, or lose them."""

    def wait_and_close() -> None:
        try:
            for client in _clients():
                _wait_for_cluster(client, snapshot)
        finally:
            view.__exit__()

    # In a thread, since the collector may have struck while this one holds a cache's lock.
    threading.Thread(target=wait_and_close, daemon=True).start()


def _clients() -> list[Any]:
    """Not only the default one."""
    kind = getattr(sys.modules.get("distributed"), "Client", None)
    # Going through the weak set itself would fail if another thread added to it.
    return [client for each in (kind._instances.data.copy() if kind else ()) if (client := each())]


def _wait_for_cluster(client: Any, snapshot: str) -> None:
    async def ask(keys: list[Any]) -> bool:
        pending = [key for key in keys if getattr(client.futures.get(key), "status", None) == "pending"]
        # A scheduler that is out of reach for now may still need it.
        with suppress(OSError):
            return await client.run_on_scheduler(_stays_needed, snapshot, pending)
        return True

    submitted, answer = list(client.futures), None
    time.sleep(_POLL_SECONDS)
    while client.status in ("running", "connecting"):
        answer = answer or asyncio.run_coroutine_threadsafe(ask(submitted), client.loop.asyncio_loop)
        time.sleep(_POLL_SECONDS)
        if answer.done():
            # One that cannot run our function has none of our blocks either.
            if answer.cancelled() or answer.exception() or not answer.result():
                return
            answer = None


async def _stays_needed(snapshot: str, submitted: list[Any], dask_scheduler: Any) -> bool:
    """On a scheduler, which keeps a task for as long as any result that comes from it is wanted.

    It watches for a minute before it says yes, since the scheduler logs every call.
    """
    tasks, key = dask_scheduler.tasks, None
    if any(each not in tasks for each in submitted):  # still on their way
        return True
    for _ in range(_POLLS_PER_CALL):
        is_unpacking = getattr(dask_scheduler, "_active_graph_updates", 0)
        if key not in tasks and not is_unpacking and (key := await _some_block(tasks, snapshot)) is None:
            return False
        await asyncio.sleep(_POLL_SECONDS)
    return True


async def _some_block(tasks: dict[Any, Any], snapshot: str) -> Any:
    """The key of a task that reads this snapshot, or None. Dask fuses and renames tasks, so look inside."""
    seen: set[int] = set()
    for count, (key, recipe) in enumerate([(key, task.run_spec) for key, task in tasks.items()], 1):
        parts = [recipe]
        while parts:
            part = parts.pop()
            if isinstance(part, _Blocks) and part._pin.snapshot == snapshot:
                return key
            is_holder = isinstance(part, tuple | list | dict | functools.partial)
            if (is_holder or str(type(part).__module__).startswith("dask")) and id(part) not in seen:
                seen.add(id(part))
                parts += gc.get_referents(part)
        if not count % _TASKS_PER_TURN:
            await asyncio.sleep(0)
    return None
