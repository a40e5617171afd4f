"""A database of named graphs, and the followers of its tables."""

import asyncio
import threading
import weakref
from collections.abc import Callable, Coroutine
from functools import partial
from typing import Any, Concatenate, Self, cast

from hwstore import follower, graph, store
from hwstore.aio.graph import Graph
from hwstore.aio.joining import resolve
from hwstore.aio.running import Parameters, Runner, Wrapper, awaited
from hwstore.storage.interruption import Interruptible


async def open_store(target: object, cache_bytes: int, max_staleness: float) -> "Store":
    runner, opened = Runner(), list[store.Store]()

    def connect() -> str:
        opened.append(store.open_store(resolve(target), cache_bytes, max_staleness))
        return opened[0].url

    try:
        url = await runner.to_the_end(connect, Interruptible())
    except BaseException:
        for each in opened:
            each.close()
        raise
    return Store(opened[0], runner, url)


def _giving_graph(
    method: Callable[Concatenate[Any, Parameters], graph.Graph], *, writes: bool = True
) -> Callable[Concatenate[Any, Parameters], Coroutine[Any, Any, Graph]]:
    return cast(Any, awaited(method, writes=writes))


def _giving_follower(
    method: Callable[Concatenate[Any, Parameters], follower.Follower],
) -> Callable[Concatenate[Any, Parameters], Coroutine[Any, Any, "Follower"]]:
    return cast(Any, awaited(method, writes=True))


class Store(Wrapper):
    """From connect(). An asynchronous context manager."""

    def __init__(self, sync: store.Store, runner: Runner, url: str) -> None:
        super().__init__(sync, runner)
        self._url = url
        self._graphs: weakref.WeakValueDictionary[int, Graph] = weakref.WeakValueDictionary()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    async def close(self) -> None:
        """Close this store's connections. An embedded server stays up."""
        await self._runner.to_the_end(self._sync.close)

    @property
    def url(self) -> str:
        """What to give psql, or another process. It holds the password if the target did."""
        return self._url

    def _wrapped(self, result: Any) -> Any:
        if isinstance(result, follower.Follower):
            return Follower(result, self._runner, self._wrapped(result.graph))
        if isinstance(result, graph.Graph):
            return self._graphs.setdefault(id(result), Graph(result, self._runner))
        return result

    graphs = awaited(store.Store.graphs)
    graph = _giving_graph(store.Store.graph, writes=False)
    import_edges = _giving_graph(store.Store.import_edges)
    import_file = _giving_graph(store.Store.import_file)
    import_query = _giving_graph(store.Store.import_query)
    follow = _giving_follower(store.Store.follow)
    unfollow = awaited(store.Store.unfollow, writes=True)
    drop = awaited(store.Store.drop, writes=True)


class Follower:
    """From Store.follow()."""

    def __init__(self, sync: follower.Follower, runner: Runner, followed: Graph) -> None:
        self._sync, self._runner, self._graph = sync, runner, followed

    @property
    def graph(self) -> Graph:
        return self._graph

    async def catch_up(self, *, lock_timeout: float | None = None) -> int:
        """Apply all that committed before the call, as one revision. Returns how many changes were queued."""
        return await self._runner.write(partial(self._sync.catch_up, lock_timeout=lock_timeout))

    async def run(self, stop: asyncio.Event | None = None) -> None:
        """Catch up again and again, until `stop` is set, the task is cancelled or the graph unfollowed."""
        stopping = threading.Event()
        running = asyncio.ensure_future(self._runner.to_the_end(lambda: self._sync.run(stopping)))
        asked = asyncio.ensure_future((stop or asyncio.Event()).wait())
        try:
            await asyncio.wait([running, asked], return_when=asyncio.FIRST_COMPLETED)
        finally:
            stopping.set()
            asked.cancel()
            await running
