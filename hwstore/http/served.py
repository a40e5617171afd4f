"""The graphs that an application serves, and the lanes in which it works on them."""

import math
from collections.abc import Awaitable, Callable, Iterable
from typing import NamedTuple

from starlette.requests import Request
from starlette.responses import Response

from hwstore.base.wording import flag, listed, shown
from hwstore.engine.read.reader import Reader
from hwstore.errors import InputError
from hwstore.graph import Graph
from hwstore.http import limits
from hwstore.http.frames import SECONDS_IN
from hwstore.http.lanes import Lane, Pace
from hwstore.http.replies import Refusal, log, refusal_of
from hwstore.http.sending import Outbox
from hwstore.storage.rows import graphs
from hwstore.store import Store

Endpoint = Callable[[Request], Awaitable[Response]]


class Guess(NamedTuple):
    graph: Graph
    # The guess is wrong if another graph has been given this name.
    unless: str


def guarded(endpoint: Endpoint) -> Endpoint:
    """Every failure becomes a reply, also where the application that mounts this one shows tracebacks."""

    async def answer(request: Request) -> Response:
        try:
            return await endpoint(request)
        except Exception as error:
            return refusal_of(error).reply()

    return answer


class Served:
    def __init__(self, store: Store, names: Iterable[str] | None, token: str | None) -> None:
        if token is not None and not isinstance(token, str):
            raise InputError(f"The token must be text, not {type(token).__name__}.")
        self._store, self._is_fixed, self.token = store, names is not None, (token or "").strip() or None
        chosen = store.graphs() if names is None else [names] if isinstance(names, str) else names
        self._graphs = {name: store.graph(name) for name in chosen}
        # It keeps answering to `driving` when another graph is imported beside it.
        self._first = next(iter(self._graphs)) if len(self._graphs) == 1 else None
        self.outbox = outbox = Outbox()
        self.quick, self.pace = Lane(4, 1024, cpu_seconds=0.1), Pace()
        self.checking = Lane(1, 256, patience=limits.HEALTH_PATIENCE)

        def slow_lane(queue: int, most_unread: int, cpu_seconds: float = math.inf) -> Lane:
            return Lane(
                2,
                queue,
                cpu_seconds=cpu_seconds,
                gives_way_to=self.quick,
                has_room=lambda: outbox.bytes < most_unread,
            )

        self.medium = slow_lane(256, 2 * limits.UNREAD_BYTES, cpu_seconds=2)
        self.heavy, self.drawing = slow_lane(32, limits.UNREAD_BYTES), slow_lane(32, 2 * limits.UNREAD_BYTES)
        self._editing: dict[str, Lane] = {}
        for graph in self._graphs.values():
            for caveat in graph._ask(_caveats):
                log.warning("Graph %r %s", graph.name, caveat)

    async def editing(self, name: str) -> Lane:
        """One for each graph, whose writers take turns anyway."""
        if name not in self._graphs:
            await self.quick.run(self.graph, name)
        return self._editing.get(name) or self._editing.setdefault(name, Lane(1, 256))

    @property
    def has_long_work(self) -> bool:
        return bool(self.medium.jobs or self.heavy.jobs or self.drawing.jobs)

    @property
    def is_querying(self) -> bool:
        """Whether a thread may hold a cache's lock, as edits and checks of health never do."""
        return bool(self.quick.jobs) or self.has_long_work

    @property
    def is_working(self) -> bool:
        return self.is_querying or any(lane.jobs for lane in (self.checking, *self._editing.values()))

    def opened(self) -> list[Graph]:
        return list(self._graphs.values())

    def revisions(self) -> dict[str, int | None]:
        """None for a graph that was named, and has been dropped."""
        stored = self._store._database.read(graphs.revisions)
        for graph in self.opened():
            if graph.name not in stored:  # no query will come to replace its cache
                graph._shared.latest = graph._checked = None
        return {name: stored.get(name) for name in (self._graphs if self._is_fixed else stored)}

    def guess(self, word: str) -> Guess | None:
        """`graph` with `or_only`, without the database."""
        if graph := self._graphs.get(word):
            return Guess(graph, word)
        if self._first is None or not word.isprintable():
            return None
        return Guess(self._graphs[self._first], self._first if self._is_fixed else word)

    def names(self) -> list[str]:
        return list(self._graphs) if self._is_fixed else self._store.graphs()

    def graph(self, word: str, *, or_only: bool = False) -> Graph:
        """Ready to answer on the latest revision. With `or_only`, any word stands for the only graph."""
        if word not in self._graphs:
            names = self.names()
            if or_only and word not in names and (len(names) == 1 or self._first in names):
                word = self._first if self._first in names else names[0]
            if word not in names:
                message = f"No graph {shown(word)} is served here. There is {listed(names) or 'none'}."
                raise Refusal("InvalidValue", message, 400 if or_only else 404)
            if word not in self._graphs:
                self._graphs[word] = self._store.graph(word)
        graph = self._graphs[word]
        if graph._max_staleness:  # or another worker's edit might not show
            graph._graph_row()
        return graph


def _caveats(reader: Reader) -> list[str]:
    graph_row, found = reader.graph_row, []
    if graph_row.unit is None:
        found.append(
            "has costs of an unknown unit. Replies give them unchanged, where clients expect seconds."
        )
    elif graph_row.unit not in SECONDS_IN:
        found.append(
            f"has costs in {graph_row.unit}. Replies give them unchanged, where clients expect seconds."
        )
    if reader.resident.any_coordinate() is None:
        found.append("has no coordinates, so it takes edits but cannot be asked or drawn.")
    elif not graph_row.geographic and not graph_row.crs:
        found.append(f"is projected, and cannot be asked or drawn until it is imported with {flag('crs')}.")
    return found
