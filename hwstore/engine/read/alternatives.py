"""Other sensible ways between two places: cheapest ways through a node or a long edge, that pass tests."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from hwstore.base.arrays import Floats, Ids, Records
from hwstore.base.network import DESTINATION
from hwstore.engine.read.reader import Reader
from hwstore.hierarchy.search.seeds import Seeds
from hwstore.roadmap import reached, seeds
from hwstore.roadmap.draw import Path
from hwstore.roadmap.layout import AGAINST, ALONG, AT_NODE, ON_EDGE, SPOT

_MOST_STRETCH, _MOST_SHARED = 1.25, 0.8
# For this share of the best way's cost on either side of its node, an alternative must be a cheapest way.
_LOCAL_SHARE = 0.125
_MOST_TRIED = 40
# A short way may never climb to the level where its funnels would meet an alternative.
_MOST_EDGES_OF_SHORT_WAY, _MOST_NEARBY = 100, 1000


def _costs(path: Path) -> Floats:
    return path.stretches["cost"] + path.stretches["turn_cost"]


def _nodes(path: Path) -> Ids:
    """Those between its edges."""
    return path.stretches["node"][:-1]


def _differs_enough(path: Path, earlier: Path) -> bool:
    is_shared, metres = np.isin(path.stretches["edge"], earlier.stretches["edge"]), path.stretches["metres"]
    is_mostly_shared = metres[is_shared].sum() > _MOST_SHARED * metres.sum()
    return (
        _costs(path)[is_shared].sum() <= _MOST_SHARED * min(path.cost, earlier.cost) and not is_mostly_shared
    )


def _spot(**fields: object) -> np.void:
    spot = np.zeros(1, SPOT)[0]
    for name, value in fields.items():
        spot[name] = value
    return spot


class _Search:
    def __init__(self, reader: Reader, stops: Records, best: Path) -> None:
        self._reader, self._stops, self._best, self._path = reader, stops, best, reader.connector.between
        self._source, self._target = (
            reader.lander.seeds(stops[:1], True),
            reader.lander.seeds(stops[1:], False),
        )
        self._limit = best.cost * _MOST_STRETCH

    @cached_property
    def _nearby(self) -> Ids:
        """Vertices that a short way within the limit may pass, those of the cheapest ways first."""
        if len(self._best.stretches) > _MOST_EDGES_OF_SHORT_WAY:
            return np.zeros(0, np.int64)
        reader = self._reader
        nodes, ticks = reader.connector.flooded(self._stops[0], self._limit * 3 / 4, False, reached.nodes)
        sample = np.unique(np.linspace(0, len(nodes) - 1, min(len(nodes), _MOST_NEARBY)).astype(np.int64))
        totals = ticks[sample] / reader.graph_row.ticks_per_cost
        totals += reader.router.matrix(Seeds.at(nodes[sample]), self._target)[:, 0]
        return nodes[sample][
            totals.argsort(kind="stable")[: np.count_nonzero(totals <= self._limit * (1 + 1e-12))]
        ]

    def _candidates(self) -> Iterator[list[int]]:
        limit = round(self._limit * self._reader.graph_row.ticks_per_cost)
        yield self._reader.router.via_nodes(self._source, self._target, limit)[0].tolist()
        yield self._nearby.tolist()

    def _long_edges(self) -> Iterator[np.void]:
        """The far ends of those at nearby nodes. No way through a node takes such a bypass."""
        roads = self._reader.resident.roads_at(self._nearby)
        roads = roads.take(
            (roads.flags & DESTINATION == 0).nonzero()[0]
        )  # which a stop would open to through traffic
        found = [
            (-cost, edge, ways)
            for ways, costs in ((ALONG, roads.forward), (AGAINST, roads.backward))
            for edge, cost in zip(roads.id.tolist(), costs.tolist(), strict=True)
            if 1 - _MOST_SHARED <= cost / self._best.cost <= _MOST_STRETCH
        ]
        for _, edge, ways in sorted(found)[:_MOST_TRIED]:
            spot = _spot(kind=ON_EDGE, edge=edge, fraction=ways == ALONG, ways=ways)
            yield from self._reader.resident.call(seeds.passages, spot)

    def _through(self, spot: np.void) -> tuple[Path, int] | None:
        """The cheapest way by a spot, unless it is too dear, and how many stretches come before that."""
        up, down = self._path(self._stops[0], spot), self._path(spot, self._stops[1])
        if not up or not down or up.cost + down.cost > self._limit * (1 + 1e-12):
            return None
        return up.then(down), len(up.stretches)

    def paths(self) -> Iterator[Path]:
        """Those that are not too dear and have no needless detour."""
        passed = set[int]()
        for nodes in self._candidates():
            untried = (node for node in nodes if node not in passed)
            for node, _ in zip(untried, range(_MOST_TRIED), strict=False):
                if way := self._through(_spot(kind=AT_NODE, node=node)):
                    passed.update(_nodes(way[0]).tolist())
                    if self._is_simple(*way) and self._is_local_best(*way):
                        yield way[0]
        for spot in self._long_edges():
            if (way := self._through(spot)) and self._is_simple(*way):
                yield way[0]

    def _is_simple(self, path: Path, via: int) -> bool:
        """An edge or a vertex that comes twice is a detour, unless the best way needs as many twice too."""

        def repeats(way: Path) -> tuple[int, int]:
            edges, vertices = (
                way.stretches["edge"].tolist(),
                way.stretches["head"][way.stretches["arms"] > 0].tolist(),
            )
            vertices += [self._stops["node"][0]] * bool(self._stops["kind"][0] != ON_EDGE)
            return len(edges) - len(set(edges)), len(vertices) - len(set(vertices))

        turns_back = (
            0 < via < len(path.stretches) and len(set(path.stretches["edge"][via - 1 : via + 1])) == 1
        )
        return not turns_back and all(map(int.__le__, repeats(path), repeats(self._best)))

    def _is_local_best(self, path: Path, via: int) -> bool:
        nodes, along, via = _nodes(path), _costs(path).cumsum()[:-1], via - 1
        if not 0 <= via < len(nodes):
            return True
        near = (np.abs(along - along[via]) <= _LOCAL_SHARE * self._best.cost).nonzero()[0]
        first, last = min(near[0], max(via - 1, 0)), max(near[-1], min(via + 1, len(along) - 1))
        if along[last] - along[first] > 4 * _LOCAL_SHARE * self._best.cost:
            first, last = near[0], near[-1]
        shortest = self._path(*(_spot(kind=AT_NODE, node=nodes[end]) for end in (first, last)))
        return bool(shortest and along[last] - along[first] <= shortest.cost * (1 + 1e-6))


def alternatives(reader: Reader, stops: Records, best: Path, count: int) -> list[Path]:
    """The best way and at most `count` - 1 others, cheapest first."""
    found = [best]
    if best.cost > 0:
        for path in _Search(reader, stops, best).paths():
            if all(_differs_enough(path, each) and _differs_enough(each, path) for each in found):
                found.append(path)
            if len(found) == count:
                break
    return sorted(found, key=lambda path: max(path.cost, best.cost))
