"""Small questions answered on the event loop itself, since an ASGI cycle and a thread cost several routes.

The loop never waits. Answers are worked out from memory while the database is asked for the revision, and
are sent only if that has not moved. All else is passed on to the application. Only a process that is all
ours may do this: its kernels are loaded, and no unknown thread can hold a cache's lock.
"""

import asyncio
import time
from collections import deque
from contextlib import suppress
from typing import NoReturn

import psycopg

from hwstore.engine.read.reader import Reader
from hwstore.errors import HwstoreError
from hwstore.http.lanes import Job, Outgrown
from hwstore.http.osrm import forms, services
from hwstore.http.replies import Body, Refusal
from hwstore.http.served import Guess, Served
from hwstore.http.wire import PlainGet
from hwstore.storage.rows.hierarchy_rows import RevisionMoved
from hwstore.storage.rows.watching import Watch

# No isochrones: their limits do not tell how long their one search will take.
_SERVICES = ("route", "table", "nearest")
# Seconds, after which a question is left to the threads.
_CHECK_PATIENCE, _CPU_SECONDS, _PATIENCE_PER_JOB, _MOST_PATIENCE_WITH_JOBS = 0.5, 0.03, 0.02, 0.2
# The questions that are begun within this time share one check. Then the loop turns to other things.
_BATCH_SECONDS = 0.002
# The work that is done here while no other question waits. A table of 100 by 100 is less.
_MOST_WHEN_ALONE = 30


def _no_read(action: object) -> NoReturn:
    raise RevisionMoved


class Express:
    def __init__(self, served: Served) -> None:
        self._served, self._queue = served, deque[tuple[PlainGet, Guess]]()
        self._working: asyncio.Task[None] | None = None
        self._opening: asyncio.Task[None] | None = None
        self._watch: Watch | None = None
        self._reader: Reader | None = None

    def takes(self, request: PlainGet) -> bool:
        if request.service not in _SERVICES or not (guess := self._served.guess(request.profile)):
            return False
        request.queued = self._served.pace.now()
        self._queue.append((request, guess))
        # It starts when every socket that is ready has been read, so each connection gets its turn.
        if self._working is None or self._working.done():
            self._working = request.link.loop.create_task(self._work())
        return True

    async def _work(self) -> None:
        while self._queue:
            if self._served.quick.jobs and not self._served.has_long_work:
                await self._let_threads_finish()
            guess = self._queue[0][1]
            if self._watch is None or self._served.is_querying or not (cache := guess.graph._shared.latest):
                while self._queue:
                    self._queue.popleft()[0].pass_on()
                if self._watch is None and (self._opening is None or self._opening.done()):
                    self._opening = asyncio.create_task(self._open(guess))
            else:
                if self._reader is None or self._reader.cache is not cache:
                    self._reader = Reader.of_stored(cache, _no_read)
                await self._answer_batch(self._watch, guess, self._reader)
            # The loop accepts one connection a turn. Those that it left waiting would have no time limit.
            count, until = 0, time.perf_counter() + _BATCH_SECONDS
            while len(self._queue) > count and time.perf_counter() < until:
                count = len(self._queue)
                await asyncio.sleep(0)

    async def _let_threads_finish(self) -> None:
        """Or under steady load, one question on a thread would send all later ones there too."""
        jobs = self._served.quick.jobs
        until = time.monotonic() + min(_PATIENCE_PER_JOB * len(jobs), _MOST_PATIENCE_WITH_JOBS)
        while jobs and time.monotonic() < until:
            await asyncio.sleep(0.001)

    async def _open(self, guess: Guess) -> None:
        with suppress(HwstoreError, Refusal):
            self._watch = await self._served.quick.run(Watch, guess.graph._database)

    async def _answer_batch(self, watch: Watch, guess: Guess, reader: Reader) -> None:
        """The check is sent after these requests came, so it sees whatever was committed before them."""
        queue, until, is_current = self._queue, time.perf_counter() + _BATCH_SECONDS, False
        batch: list[tuple[PlainGet, tuple[int, Body] | None]] = []
        try:
            watch.ask(guess.unless, guess.graph.name)
            while queue and queue[0][1] == guess and (not batch or time.perf_counter() < until):
                request = queue.popleft()[0]
                if request.is_waiting:
                    batch.append((request, self._answer(request, reader, not (batch or queue))))
            is_current = await watch.token(_CHECK_PATIENCE) == reader.graph_row.token
        except (psycopg.Error, TimeoutError):
            self._watch = None
            watch.close()
        for request, answer in batch:
            if answer and is_current:
                request.reply(*answer)
            else:
                request.pass_on()

    def _answer(self, request: PlainGet, reader: Reader, is_alone: bool) -> tuple[int, Body] | None:
        """A status and a body, or None if it needs a thread."""
        # The loop accepts one connection at a time, so a new one may have a crowd behind it.
        is_alone = is_alone and request.link.is_reused and self._served.medium.has_room()

        def work() -> Body:
            question = services.question_of(request.service, *forms.from_url(*request.asked))
            if question.work > (_MOST_WHEN_ALONE if is_alone else services.MOST_WHEN_QUICK):
                raise Outgrown
            return Job(_CPU_SECONDS).run(question.answer, reader)

        try:
            return 200, self._served.pace.take_turn(request.queued, work)
        except Refusal as refusal:
            return refusal.status, refusal.body()
        except Exception:  # a row is lacking, it is too much work, or it fails, which a thread will report
            return None
