"""Reader processes that count their queries for a few seconds."""

import itertools
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any

from bench.setting import SPAWN, Setting, per_pair

SECONDS = 6.0
_QUERIES_PER_SNAPSHOT = 500


def _read(setting: Setting, pairs: list[list[int]], barrier: Any) -> float:
    with setting.open("ny") as graph:
        for _ in range(3):
            graph.distances(*zip(*pairs, strict=True))
        barrier.wait()
        start = time.perf_counter()
        for count in itertools.count(1):
            with graph.snapshot() as view:
                first = count * _QUERIES_PER_SNAPSHOT % len(pairs)
                per_pair(view.distance, pairs[first : first + _QUERIES_PER_SNAPSHOT])
            if (elapsed := time.perf_counter() - start) > SECONDS:
                break
        return count * _QUERIES_PER_SNAPSHOT / elapsed


def throughput(
    setting: Setting, pairs: list[list[int]], processes: int, meanwhile: Callable[[], object] | None = None
) -> float:
    """Queries per second of all the readers together. `meanwhile` is called until they end."""
    with SPAWN.Manager() as manager, ProcessPoolExecutor(processes, SPAWN) as pool:
        barrier = manager.Barrier(processes + 1)
        readers = [pool.submit(_read, setting, pairs, barrier) for _ in range(processes)]
        barrier.wait(600)
        while meanwhile is not None and not all(reader.done() for reader in readers):
            meanwhile()
        return sum(reader.result() for reader in readers)
