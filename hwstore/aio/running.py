"""Running the engine in threads: how many at once, and what becomes of a cancelled call."""

import asyncio
import contextvars
import functools
import inspect
import time
import weakref
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager, suppress
from typing import Any, Concatenate, Literal, ParamSpec, TypeVar

from hwstore.base.forking import ForkSafeThreads
from hwstore.engine.arguments import lock_timeout
from hwstore.errors import HwstoreError, LockTimeoutError
from hwstore.storage import interruption
from hwstore.storage.interruption import Interruptible

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")

# Each turn may hold a connection. The kinds are apart, so that waiting writers never starve a reader.
Kind = Literal["query", "snapshot", "write"]
_TURNS: dict[Kind, int] = {"query": 4, "snapshot": 6, "write": 4}
# Turns bound the threads, but for edits in the application's transactions, which its own pool bounds.
_MOST_THREADS = 1024
_CANCEL_AGAIN_SECONDS = 0.05

# A task that holds a turn takes any further one from another set, or enough such tasks would wait for ever.
_depth = contextvars.ContextVar("depth", default=0)
# So does one whose transaction has locked a graph, since those who hold the turns may be waiting for that.
holds_lock = contextvars.ContextVar[Callable[[], bool]]("holds_lock", default=lambda: False)
loop_of_caller: contextvars.ContextVar[asyncio.AbstractEventLoop] = contextvars.ContextVar("loop")


async def despite_cancellation(cleanup: Coroutine[Any, Any, None]) -> None:
    """In a task of its own, because AnyIO, and so Starlette, cancels the caller again at every await."""
    task, cancellation = asyncio.ensure_future(cleanup), None
    while not task.done():
        try:
            await asyncio.wait([task])
        except asyncio.CancelledError as error:
            cancellation = error
    task.result()
    if cancellation is not None:
        raise cancellation


class Runner:
    def __init__(self) -> None:
        self._threads = ForkSafeThreads(_MOST_THREADS, "hwstore")
        self._turns: weakref.WeakKeyDictionary[object, dict[object, asyncio.Semaphore]]
        self._turns = weakref.WeakKeyDictionary()

    def _semaphore(self, kind: Kind, which: object = None) -> asyncio.Semaphore:
        turns = self._turns.setdefault(asyncio.get_running_loop(), {})
        return turns.get((kind, which)) or turns.setdefault((kind, which), asyncio.Semaphore(_TURNS[kind]))

    @asynccontextmanager
    async def turn(self, kind: Kind, timeout: float | None = None) -> AsyncIterator[float | None]:
        """Gives what is left of the timeout."""
        depth, began = _depth.get(), time.monotonic()
        semaphore = self._semaphore(kind, (depth, holds_lock.get()()))
        try:
            async with asyncio.timeout(timeout):
                await semaphore.acquire()
        except TimeoutError:
            raise LockTimeoutError(
                "Other writers of this store were busy for longer than the lock timeout. Nothing was "
                "changed; try again, or raise lock_timeout."
            ) from None
        _depth.set(depth + 1)
        try:
            yield timeout and max(timeout - (time.monotonic() - began), 0.0)
        finally:
            _depth.set(depth)
            semaphore.release()

    def _start(self, call: Callable[[], Result], work: Interruptible | None) -> asyncio.Future[Result]:
        context, loop = contextvars.copy_context(), asyncio.get_running_loop()
        context.run(interruption.current.set, work)
        context.run(loop_of_caller.set, loop)
        future = loop.run_in_executor(self._threads.pool, context.run, call)
        # Nobody may be left to look at its error.
        future.add_done_callback(lambda done: done.cancelled() or done.exception())
        return future

    async def query(self, call: Callable[[], Result]) -> Result:
        """A cancelled query is left to end by itself, and keeps its turn until then."""
        semaphore = self._semaphore("query")
        await semaphore.acquire()
        future = self._start(call, None)
        future.add_done_callback(lambda _: semaphore.release())
        return await asyncio.shield(future)

    async def to_the_end(self, call: Callable[[], Result], work: Interruptible | None = None) -> Result:
        """If the caller is cancelled, interrupt the work, and wait until it has cleaned up."""
        future = self._start(call, work)
        try:
            return await asyncio.shield(future)
        except asyncio.CancelledError:
            if work is not None:
                work.is_interrupted = True
            await despite_cancellation(self._stop(future, work))
            raise

    async def _stop(self, future: asyncio.Future[Any], work: Interruptible | None) -> None:
        while not future.done():
            # A loop that shuts down cancels this task too.
            with suppress(asyncio.CancelledError):
                if work is not None:
                    await asyncio.wait([self._start(work.cancel_statements, None)])
                await asyncio.wait([future], timeout=_CANCEL_AGAIN_SECONDS)

    async def write(self, call: Callable[..., Result]) -> Result:
        """If the call is a partial with a lock_timeout, the wait for a turn is part of that."""
        timeout = lock_timeout(getattr(call, "keywords", {}).get("lock_timeout"))
        async with self.turn("write", timeout) as left:
            call = call if left is None else functools.partial(call, lock_timeout=left)
            return await self.to_the_end(call, Interruptible())


class Wrapper:
    """Holds an object of the synchronous interface, whose methods `awaited` offers."""

    def __init__(self, sync: Any, runner: Runner) -> None:
        self._sync, self._runner = sync, runner

    async def _run(self, call: Callable[[], Any], writes: bool) -> Any:
        return await (self._runner.write if writes else self._runner.query)(call)

    def _wrapped(self, result: Any) -> Any:
        return result


def awaited(
    method: Callable[Concatenate[Any, Parameters], Result], *, writes: bool = False
) -> Callable[Concatenate[Any, Parameters], Coroutine[Any, Any, Result]]:
    """A method of the synchronous interface, as a coroutine of its wrapper."""
    takes_progress = "progress" in inspect.signature(method).parameters

    @functools.wraps(method)
    async def run(wrapper: Wrapper, /, *arguments: Parameters.args, **options: Parameters.kwargs) -> Result:
        if takes_progress:
            options["progress"] = _on_the_loop(options.get("progress"))
        call = functools.partial(getattr(wrapper._sync, method.__name__), *arguments, **options)
        return wrapper._wrapped(await wrapper._run(call, writes))

    return run


def _on_the_loop(progress: Any) -> Callable[[str], None]:
    """Each step of a long call is also a chance to stop it."""
    loop = asyncio.get_running_loop()
    if inspect.iscoroutinefunction(progress):
        raise HwstoreError("progress must be a plain function. It is called on the event loop.")

    def report(step: str) -> None:
        interruption.check()
        if progress is not None:
            loop.call_soon_threadsafe(progress, step)

    return report
