"""The searches of the road map: a path between two spots, and a flood from one."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from hwstore.base.arrays import Ids, Records
from hwstore.base.kernel import kernel, make_steps, unchecked
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.resident import Resident
from hwstore.engine.read.router import Router
from hwstore.errors import CorruptGraphError
from hwstore.hierarchy.search.funnel import ENOUGH_WANTED
from hwstore.hierarchy.search.layout import UNREACHABLE
from hwstore.hierarchy.ticks import limit_in_ticks
from hwstore.roadmap import connect, draw, guide, search
from hwstore.roadmap.draw import Path
from hwstore.roadmap.layout import MISSED, SPOT
from hwstore.roadmap.loaded import LoadedMap
from hwstore.roadmap.search import Search

Result = TypeVar("Result")

_draw = unchecked(kernel(draw.draw))
moves_of = unchecked(kernel(guide.guide))
make_steps(draw)
make_steps(guide)


class _Progress:
    """Searches that go on from one attempt to the next, for as long as those are on the same map."""

    roads: LoadedMap | None = None

    def resume(self, roads: LoadedMap, name: str, limit: int = UNREACHABLE) -> Search:
        if self.roads is not roads:
            self.roads, self.searches = roads, dict[str, Search]()
        self.searches[name] = search.with_room(
            self.searches.get(name) or search.new_search(limit), roads.arrays
        )
        return self.searches[name]


class Connector:
    def __init__(self, cache: Cache, resident: Resident, router: Router) -> None:
        self._cache, self._resident, self._router, self._weighting = (
            cache,
            resident,
            router,
            resident.weighting,
        )

    def path(self, spots: Records) -> Path | None:
        """From one spot to a second: the hierarchy's, unless the request makes that dearer."""
        found, path, usual = self._resident.run(self._by_hierarchy, spots)
        if found == connect.DEARER:
            path = self.searched(spots, usual)
        elif found == connect.BROKEN:
            raise CorruptGraphError(f"the arcs near vertex {spots['node'][0]} do not lead along the roads")
        if self._cache.funnel.scratch.state.item()[2] >= ENOUGH_WANTED:
            self._router.learn()
        return path

    def between(self, start: np.void, end: np.void) -> Path | None:
        return self.path(np.frombuffer(bytearray(start.tobytes() + end.tobytes()), SPOT))

    def searched(self, spots: Records, usual: Ids) -> Path | None:
        """By A*, which will pass near the `usual` nodes."""
        return self._resident.run(self._by_a_star, spots, usual, _Progress())

    def _drawn(self, roads: LoadedMap, ticks: int, hops: Records, spots: Records) -> Path | None:
        if roads.tally[MISSED] or ticks == UNREACHABLE:
            return None
        drawn = _draw(roads.arrays, hops, spots)
        return Path._make((ticks / self._weighting.ticks_per_cost, *drawn, roads.attributes))

    def _by_hierarchy(self, roads: LoadedMap, spots: Records) -> tuple[int, Path | None, Ids]:
        funnel = self._cache.funnel
        found, ticks, hops, usual = connect.connect(
            roads.arrays, self._weighting, funnel.arrays, funnel.scratch, spots
        )
        return found, self._drawn(roads, ticks, hops, spots) if found == connect.FOUND else None, usual

    def _by_a_star(self, roads: LoadedMap, spots: Records, usual: Ids, progress: _Progress) -> Path | None:
        funnel, ahead = self._cache.funnel, progress.resume(roads, "ahead")
        # If the request cuts the end off, A* would visit all that the start reaches. So a flood from the end
        # keeps pace with it, and is over sooner.
        if search.is_long(ahead) and len((back := progress.resume(roads, "back")).labels) * 2 < len(
            ahead.labels
        ):
            search.flood(roads.arrays, self._weighting, back, spots[1], True)
            if roads.tally[MISSED] or not search.may_meet(ahead, back):
                return None
        ticks, hops = search.a_star(
            roads.arrays, self._weighting, funnel.arrays, funnel.scratch, ahead, spots, usual
        )
        return self._drawn(roads, ticks, hops, spots)

    def flooded(
        self, spot: np.void, limit: float, is_inbound: bool, read: Callable[..., Result], *more: Any,
        if_long: Callable[[], Result | None] | None = None,
    ) -> Result:  # fmt: skip
        """What a kernel of reached.py reads from all that lies within a cost from a spot, or to it.

        A flood that grows long asks `if_long`, which may know a quicker way to the same result.
        """
        ticks = min(limit_in_ticks(limit, self._weighting.ticks_per_cost) + 1, UNREACHABLE)

        def attempt(roads: LoadedMap, progress: _Progress, may_be_long: bool) -> Any:
            flood = progress.resume(roads, "flood", ticks)
            search.flood(roads.arrays, self._weighting, flood, spot, is_inbound)
            if not roads.tally[MISSED]:
                return read(roads.arrays, self._weighting, flood, *more, is_inbound)
            if not may_be_long and search.is_long(flood):
                roads.tally[MISSED] = 0
            return None

        progress = _Progress()
        found = if_long and (self._resident.run(attempt, progress, False) or if_long())
        return found or self._resident.run(attempt, progress, True)
