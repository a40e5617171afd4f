"""Snapshots, scenarios and edits, which last for an `async with` block."""

import asyncio
from collections.abc import Callable
from contextlib import AbstractContextManager, AsyncExitStack, nullcontext
from functools import partial
from typing import Any, Self, TypeVar

import hwstore
from hwstore.aio.joining import Joined, join
from hwstore.aio.queries import Queries
from hwstore.aio.running import Runner, despite_cancellation, holds_lock
from hwstore.changes import Changes
from hwstore.errors import HwstoreError
from hwstore.results import Edge, Key
from hwstore.storage.interruption import Interruptible

Result = TypeVar("Result")


class _View(Queries):
    def __init__(self, make: Callable[..., Any], runner: Runner, given: object) -> None:
        super().__init__(make(), runner)
        self._make, self._given = make, given
        self._joined: Joined | None = None
        self._open: AsyncExitStack | None = None

    @property
    def revision(self) -> int:
        return int(self._sync.revision)

    async def _run(self, call: Callable[[], Any], writes: bool = False) -> Any:
        # To the end, since the application may use its connection as soon as this returns.
        async with self._joined.lock if self._joined else nullcontext():
            return await (self._runner.to_the_end if self._joined else self._runner.query)(call)

    def _adopt(self, sync: Any) -> None:
        self._sync = sync

    async def __aenter__(self) -> Self:
        if self._open is not None:
            raise HwstoreError("This block is already open. Call snapshot() or scenario() again for another.")
        async with AsyncExitStack() as stack:
            self._joined = None if self._given is None else await join(self._given)
            await stack.enter_async_context(self._runner.turn("snapshot"))
            sync = self._make(connection=self._joined and self._joined.borrowed)

            def enter() -> None:
                sync.__enter__()
                # Here, so that it is left again even if the caller was cancelled meanwhile.
                stack.push_async_exit(partial(self._leave, sync))

            async with self._joined.lock if self._joined else nullcontext():
                await self._runner.to_the_end(enter)
            self._adopt(sync)
            self._open = stack.pop_all()
        return self

    async def _leave(self, sync: Any, *exception: object) -> None:
        async with AsyncExitStack() as stack:
            # Only a scenario that ends well still reads, to check its last changes.
            if self._joined and exception[0] is None:
                await stack.enter_async_context(self._joined.lock)
            await self._runner.to_the_end(partial(sync.__exit__, *exception))

    async def __aexit__(self, *exception: Any) -> None:
        stack, self._open = self._open, None
        if stack is not None:
            await stack.__aexit__(*exception)


class Snapshot(_View):
    """From Graph.snapshot(): queries on one revision."""


class _Changes(Changes):
    """Changes need no database, so they are plain calls. They go straight to the synchronous object."""

    _sync: Any

    def _check_open(self) -> None:
        self._sync._check_open()

    def _checking(self, item: str | None = None) -> AbstractContextManager[None]:  # type: ignore[override]
        return self._sync._checking(item)

    @property
    def rejected(self) -> int | None:
        """If the graph ruled out a change, such as one to an unknown edge: its position, from 0."""
        return self._sync.rejected


class Scenario(_View, _Changes):
    """From Graph.scenario(): changes that are never written, and queries that see them."""

    def _adopt(self, sync: Any) -> None:
        self._sync, self._changes = sync, sync._changes


class Edit(_Changes):
    """From Graph.edit(). If its task is cancelled before the commit begins, nothing is stored."""

    def __init__(self, sync: "hwstore.Edit", runner: Runner, given: object) -> None:
        self._sync, self._runner, self._given, self._changes = sync, runner, given, sync._changes
        self._work, self._held = Interruptible(), AsyncExitStack()
        self._joined: Joined | None = None
        self._has_turn = False
        # An edit has one connection, so tasks that share it take turns.
        self._busy = asyncio.Lock()

    @property
    def revision(self) -> int | None:
        """The revision that this edit made, once it has exited. None if it had no changes."""
        return self._sync.revision

    async def _run(self, call: Callable[[], Result]) -> Result:
        async with self._busy:
            self._check_open()
            if self._joined is None and not self._has_turn:
                turn = self._runner.turn("write", self._sync._lock_timeout)
                self._sync._lock_timeout = await self._held.enter_async_context(turn)
                self._has_turn = True
            async with self._joined.lock if self._joined else nullcontext():
                return await self._runner.to_the_end(call, self._work)

    def _holds_lock(self) -> bool:
        if self._sync._connection is None:
            return False
        return self._joined.borrowed.goes_on if self._joined else self._sync._state == "open"

    async def edge(self, edge: Key) -> Edge:
        """An edge as this edit has left it so far. Reading locks the graph until the edit ends."""
        return await self._run(partial(self._sync.edge, edge))

    async def __aenter__(self) -> Self:
        # At once, so that a commit inside the block is noticed: it would go without the edit.
        joined = None if self._given is None else await join(self._given)
        self._sync.__enter__()
        self._joined, self._sync._given = joined, joined and joined.borrowed
        if not holds_lock.get()():
            holds_lock.set(self._holds_lock)
        return self

    async def __aexit__(self, kind: type[BaseException] | None, *details: object) -> None:
        async with self._held:
            try:
                if kind is None:
                    await self._run(partial(self._sync.__exit__, None))
            finally:
                # The block failed, or was cancelled while it waited for its turn.
                if self._sync._state == "open":
                    await self._abandon()

    async def _abandon(self) -> None:
        async def after_other_tasks() -> None:
            async with self._busy:
                await self._runner.to_the_end(partial(self._sync.__exit__, BaseException))

        await despite_cancellation(after_other_tasks())
