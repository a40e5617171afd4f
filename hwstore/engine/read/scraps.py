"""Passing over the bits of road that the network does not reach. docs/storage.md states the rule."""

from collections.abc import Callable

import numpy as np

from hwstore.base.arrays import Bools, Floats, Ints, Records
from hwstore.engine.read.resident import Resident
from hwstore.roadmap.reached import reaches_of

# What a point's road must be good for, as bits. With neither, a scrap will do.
NEAREST, START, END, STOP = range(4)
# A spot that reaches this many nodes is on the network.
ENOUGH = 200
# In a small graph, the network is whatever is this many times larger than the scrap.
_TIMES_LARGER, _SMALLEST_NETWORK = 3, 6
# A piece with no network this near is an island. The smaller it is, the more remote it has to be.
_NARROWEST_STRAIT_METRES, _WIDEST_STRAIT_METRES = 1000.0, 8000.0
_CANDIDATES = (8, 64, 1024)
# Between batches other threads get their turn, and the cache is trimmed.
_PLACES_PER_BATCH = 512


def _reaches(resident: Resident, spots: Records, use: int) -> tuple[Ints, Bools]:
    """How many nodes, up to ENOUGH, each spot reaches or is reached from, and whether a closure is why."""
    counts, is_shut = np.full(len(spots), ENOUGH), np.zeros(len(spots), bool)
    for start in range(0, len(spots), _PLACES_PER_BATCH):
        batch = slice(start, start + _PLACES_PER_BATCH)
        for side in (START, END):
            if use & side:
                found, borders = resident.call(reaches_of, spots[batch], side == END, ENOUGH)
                counts[batch], is_shut[batch] = np.minimum(counts[batch], found), is_shut[batch] | borders
    return counts, is_shut


def _wanted(reached: int) -> int:
    return min(ENOUGH, max(_SMALLEST_NETWORK, _TIMES_LARGER * reached))


def _strait(reached: int) -> float:
    return max(_NARROWEST_STRAIT_METRES, _WIDEST_STRAIT_METRES / max(reached, 1))


def _choice(ranks: list[float], reaches: list[int], nodes: int) -> tuple[int, bool]:
    """The best of some candidates, nearest first, and whether no later one could take its place."""
    chosen = 0
    for index, reached in enumerate(reaches):
        if ranks[index] > ranks[0] + _strait(reaches[chosen]):
            return chosen, True
        if reached >= _wanted(reaches[chosen]):
            chosen = index
        if reaches[chosen] == ENOUGH or _wanted(reaches[chosen]) > nodes:
            return chosen, True
    return chosen, False


def pass_over(
    resident: Resident,
    nodes: int,
    asked: Floats,
    spots: Records,
    candidates_of: Callable[[Floats, int], tuple[Ints, Records]],
    use: int,
) -> list[int]:
    """Replace the spots that are on scraps, in a graph of so many nodes. Returns those that a closure moved."""
    reaches, is_shut = _reaches(resident, spots, use)
    pending = [point for point in (reaches < ENOUGH).nonzero()[0] if _wanted(reaches[point]) <= nodes]
    for most in _CANDIDATES:
        if not pending:
            break
        counts, columns = candidates_of(asked[pending], most)
        candidates, exists = columns.T, np.arange(most) < counts[:, None]
        reaches = np.zeros(exists.shape, np.int64)
        reaches[exists] = _reaches(resident, candidates[exists], use)[0]
        # Or the top of a one-way street would pass for a network.
        is_small = exists & (reaches < ENOUGH) & (np.arange(most) > 0)
        reaches[is_small] = np.minimum(
            reaches[is_small], _reaches(resident, candidates[is_small], STOP - use)[0]
        )
        unsettled = []
        for point, count, row, counted in zip(pending, counts, candidates, reaches, strict=True):
            chosen, is_final = _choice(row["rank"][:count].tolist(), counted[:count].tolist(), nodes)
            spots[point], spots["is_cut_off"][point] = row[chosen], chosen > 0
            if not is_final and count == most:
                unsettled.append(point)
        pending = unsettled
    return (is_shut & spots["is_cut_off"]).nonzero()[0].tolist()
