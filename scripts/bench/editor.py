"""Random edits of a stored graph, mirrored in plain arrays."""

import random
from typing import Any

import numpy as np

import hwstore
from bench.roads import Roads
from bench.setting import timed


class Editor:
    def __init__(self, roads: Roads, seed: int = 0) -> None:
        self._original, self._random = roads, random.Random(seed)
        self._arcs, self._added = roads.arcs.astype(float), list[tuple[int, int, float]]()

    @property
    def roads(self) -> Roads:
        """The graph as the edits have left it."""
        return Roads(np.vstack([self._arcs, np.reshape(self._added, (-1, 3))]))

    def edit(self, graph: hwstore.Graph, changes: int = 1, **options: Any) -> float:
        """Commit random changes as one edit, and return its seconds."""

        def commit() -> None:
            with graph.edit(**options) as edit:
                for _ in range(changes):
                    self._change(edit)

        return timed(commit)[0]

    def _change(self, edit: hwstore.Edit) -> None:
        """Halve a road's cost, double it, multiply it by ten, remove the road, or add one."""
        while self._arcs[row := self._random.randrange(len(self._arcs)), 2] == np.inf:
            pass
        factor = self._random.choice([0.5, 2, 10, np.inf, None])
        if factor is None:
            self._add_road(edit, int(self._arcs[row, 0]))
        elif factor == np.inf:
            self._arcs[row, 2] = np.inf
            edit.remove_edge(row + 1)
        else:
            self._arcs[row, 2] = np.ceil(self._arcs[row, 2] * factor)
            edit.set_cost(row + 1, cost=self._arcs[row, 2])

    def _add_road(self, edit: hwstore.Edit, source: int) -> None:
        """A road to the end of a random walk of four arcs, at half the walk's cost."""
        matrix, target, cost = self._original.matrix, source, 0.0
        for _ in range(4):
            if arcs := range(matrix.indptr[target], matrix.indptr[target + 1]):
                arc = self._random.choice(arcs)
                target, cost = int(matrix.indices[arc]), cost + matrix.data[arc]
        self._added.append((source, target, np.ceil(cost / 2)))
        edit.add_edge(len(self._arcs) + len(self._added), *self._added[-1])
