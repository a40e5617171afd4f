"""All that a query needs to answer on one revision."""

import math

import numpy as np

from hwstore.base.arrays import Ids
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.connector import Connector
from hwstore.engine.read.lander import Lander
from hwstore.engine.read.names import Names, is_id
from hwstore.engine.read.resident import Resident
from hwstore.engine.read.router import Router
from hwstore.engine.read.source import RunRead, Source
from hwstore.engine.turns.splitting import EXTRA_NODE_IDS
from hwstore.hierarchy.search.layout import UNREACHABLE
from hwstore.roadmap.seeds import is_known_unsplit

_NOTHING = np.zeros(0, np.int64)


class Reader:
    """The router's distances know nothing of `avoided`, so for them it is a lower bound."""

    def __init__(self, cache: Cache, source: Source, avoided: Ids = _NOTHING) -> None:
        self.cache, self.graph_row, self.source = cache, cache.graph_row, source
        self.router, self.names = Router(cache, source), Names(cache, source)
        self.resident = Resident(cache, source, avoided)
        self.lander = Lander(self.graph_row, self.resident, self.names)
        self.connector = Connector(cache, self.resident, self.router)

    @classmethod
    def of_stored(cls, cache: Cache, run: RunRead) -> "Reader":
        return cls(cache, Source(cache.graph_row, run))

    def plain_distance(self, source: object, target: object) -> float | None:
        """Between two ids that are all there is of their vertices. None for other places."""
        if not is_id(source) or not is_id(target):
            return None
        if (first := self.graph_row.first_extra_node) is not None:
            with self.cache.lock:
                if 0 <= source - first < EXTRA_NODE_IDS or not is_known_unsplit(
                    self.cache.roads.arrays, target
                ):
                    return None
        length = self.router.distance(source, target)
        return math.inf if length == UNREACHABLE else length / self.graph_row.ticks_per_cost
