"""Where searches start and end."""

from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Ids, Ints


class Seeds(NamedTuple):
    """Place k has the entries from bounds[k] to bounds[k + 1]: nodes, each that far from the place.

    A place may have no seed, and may name one node twice. Kernels count on contiguous int64 arrays.
    """

    bounds: Ints
    nodes: Ids
    ticks: Ints
    microns: Ints

    @classmethod
    def at(cls, nodes: Ids) -> "Seeds":
        """One place at each node."""
        nothing = np.zeros(len(nodes), np.int64)
        return cls(np.arange(len(nodes) + 1), nodes, nothing, nothing)

    @property
    def places(self) -> int:
        return len(self.bounds) - 1

    def columns(self, start: int, end: int) -> tuple[Ints, Ids, Ints]:
        """The bounds of some places, with all the nodes and ticks."""
        return self.bounds[start : end + 1], self.nodes, self.ticks
