"""Road networks as plain arrays, read without hwstore, and SciPy's Dijkstra on them."""

import gzip
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

Array = NDArray[Any]


def read_lines(path: Path, kind: bytes) -> Array:
    with gzip.open(path) as lines:
        return np.loadtxt((line for line in lines if line.startswith(kind)), np.int64, usecols=(1, 2, 3))


class Roads:
    """Rows of (tail, head, cost). The edge in row k has the id k + 1."""

    def __init__(self, arcs: Array) -> None:
        self.arcs = arcs
        self.vertices = np.unique(arcs[:, :2].astype(np.int64))

    @cached_property
    def matrix(self) -> csr_array:
        arcs = self.arcs[np.argsort(self.arcs[:, 2], kind="stable")]
        arcs = arcs[np.isfinite(arcs[:, 2])]
        ends = arcs[:, :2].astype(np.int64)
        # SciPy would add up parallel arcs.
        cheapest = np.unique(ends[:, 0] << 32 | ends[:, 1], return_index=True)[1]
        return csr_array(
            (arcs[cheapest, 2].astype(float), ends[cheapest].T), shape=(self.vertices[-1] + 1,) * 2
        )

    def distances_from(self, source: int) -> Array:
        return dijkstra(self.matrix, indices=source)

    def pairs(self, count: int, seed: int = 0) -> list[list[int]]:
        return np.random.default_rng(seed).choice(self.vertices, (count, 2)).tolist()

    def columns(self) -> dict[str, Array]:
        ids = np.arange(1, len(self.arcs) + 1)
        return {"id": ids, **dict(zip(("source", "target", "cost"), self.arcs.T, strict=True))}

    def check(self, graph: Any, sources: int = 10, targets: int = 100) -> None:
        """Stop the run unless a graph agrees with SciPy from some random sources."""
        ends = [pair[1] for pair in self.pairs(targets, seed=5)]
        for source, _ in self.pairs(sources, seed=6):
            agree("SciPy", graph.distances([source] * targets, ends), self.distances_from(source)[ends])


def agree(peer: str, ours: Any, theirs: Any, tolerance: float = 0) -> None:
    ours, theirs = np.asarray(ours, float), np.asarray(theirs, float)
    if ours.shape != theirs.shape or not np.allclose(ours, theirs, rtol=tolerance, atol=0):
        raise SystemExit(f"hwstore and {peer} disagree:\n{ours}\n{theirs}")
