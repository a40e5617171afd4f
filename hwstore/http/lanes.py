"""The threads that keep work off the event loop, in lanes, so that no kind of work waits behind another."""

import asyncio
import math
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextvars import Context
from typing import Any, TypeVar

from starlette.requests import ClientDisconnect
from starlette.types import Receive

from hwstore.base.forking import ForkSafeThreads
from hwstore.engine import cut_off
from hwstore.errors import HwstoreError
from hwstore.http import limits
from hwstore.http.replies import busy, unavailable
from hwstore.storage import interruption

Result = TypeVar("Result")

# Most work is over by then, without the cost of listening for its client's going.
_SECONDS_BEFORE_LISTENING = 0.05
# Long work goes on for at least this long, and then waits for urgent work up to so many times as long.
_SLICE_SECONDS, _TIMES_AS_LONG = 0.005, 4
_LONGEST_STANDSTILL = 0.2


class Outgrown(HwstoreError):
    """The work is more than its lane is for."""


class Job(interruption.Interruptible):
    """The engine calls `check` between the steps of a query, when it holds no lock."""

    def __init__(self, cpu_seconds: float, urgent: "Lane | None" = None) -> None:
        super().__init__()
        self._cpu_seconds, self._urgent = cpu_seconds, urgent

    def run(self, work: Callable[..., Result], *arguments: object) -> Result:
        self._spent, self._checked, self._resumed = 0.0, time.thread_time(), time.monotonic()
        (context := Context()).run(interruption.current.set, self)
        context.run(cut_off.is_told.set, True)
        return context.run(work, *arguments)

    def check(self) -> None:
        super().check()
        # One long step, such as trimming the cache or following a large edit, can befall any small request.
        began, self._checked = self._checked, time.thread_time()
        self._spent += min(self._checked - began, self._cpu_seconds / 3)
        if self._spent > self._cpu_seconds:
            raise Outgrown
        if self._urgent and (worked := time.monotonic() - self._resumed) > _SLICE_SECONDS:
            # Threads share the interpreter and the cache's lock, and neither serves them in turn.
            until = time.monotonic() + _TIMES_AS_LONG * worked
            while self._urgent.jobs and time.monotonic() < until:
                time.sleep(0.001)
            self._resumed = time.monotonic()


class Pace:
    """A clock for the waits of small questions. It stops soon after the last answer.

    So a crowd is turned away, but not those who wait for a kernel's compilation or a slow database.
    """

    def __init__(self) -> None:
        self._at_last_answer = 0.0, time.monotonic()

    def now(self) -> float:
        seconds, then = self._at_last_answer
        return seconds + min(time.monotonic() - then, _LONGEST_STANDSTILL)

    def take_turn(self, queued: float, work: Callable[..., Result], *arguments: object) -> Result:
        if self.now() > queued + limits.TURN_PATIENCE:
            raise busy("Too many small requests are waiting.")
        try:
            return work(*arguments)
        finally:
            self._at_last_answer = self.now(), time.monotonic()


async def _hung_up(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass


class Lane:
    """Each thread may hold a connection."""

    def __init__(
        self,
        threads: int,
        queue: int,
        *,
        patience: float = limits.QUERY_PATIENCE,
        cpu_seconds: float = math.inf,
        gives_way_to: "Lane | None" = None,
        has_room: Callable[[], bool] = lambda: True,
    ) -> None:
        self._threads, self._most_jobs = ForkSafeThreads(threads, "hwstore-http"), threads + queue
        self._patience, self._cpu_seconds, self._urgent = patience, cpu_seconds, gives_way_to
        # For the reply of one more job.
        self.has_room = has_room
        # With those that have been told to stop.
        self.jobs: set[Future[Any]] = set()

    def submit(self, work: Callable[..., Result], *arguments: object) -> tuple[Job, Future[Result]]:
        def run_if_there_is_room() -> Result:
            if not self.has_room():
                raise busy("Too many large replies have yet to be read.")
            return job.run(work, *arguments)

        if len(self.jobs) >= self._most_jobs:
            raise busy("Too many requests of this size are waiting.")
        job = Job(self._cpu_seconds, self._urgent)
        self.jobs.add(future := self._threads.pool.submit(run_if_there_is_room))
        future.add_done_callback(self.jobs.discard)
        return job, future

    async def run(
        self, work: Callable[..., Result], *arguments: object, client: Receive | None = None
    ) -> Result:
        """The work is stopped if it takes too long, or the client hangs up."""
        job, future = self.submit(work, *arguments)
        awaited: list[asyncio.Future[Any]] = [answer := asyncio.wrap_future(future)]
        try:
            await asyncio.wait(awaited, timeout=_SECONDS_BEFORE_LISTENING)
            if not answer.done():
                awaited += [asyncio.ensure_future(_hung_up(client))] if client else []
                await asyncio.wait(awaited, timeout=self._patience, return_when=asyncio.FIRST_COMPLETED)
            if answer.done():
                return answer.result()
            if awaited[-1].done():
                raise ClientDisconnect
            raise unavailable(f"A request had no answer after {self._patience:g} s.")
        finally:
            job.is_interrupted = True
            for each in awaited:
                each.cancel()
