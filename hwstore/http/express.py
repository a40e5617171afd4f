"""Small questions answered on the event loop itself, since a hop to a thread costs as much as a route.

It never waits there. The answer is worked out from memory while the database is asked for the revision, and
is thrown away if that has moved or a row was lacking. Only a process that is all ours may do this: its
kernels are loaded, and no unknown thread can hold a cache's lock.
"""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

import psycopg

from hwstore.engine.read.reader import Reader
from hwstore.errors import ServerError
from hwstore.graph import Graph
from hwstore.http.lanes import Job
from hwstore.http.replies import Body, Refusal
from hwstore.http.served import Guess, Served
from hwstore.storage.rows.hierarchy_rows import RevisionMoved
from hwstore.storage.rows.watching import Watch

# Seconds, after which a question is left to the threads.
_CHECK_PATIENCE, _DRAIN_PATIENCE, _TURN_PATIENCE, _CPU_SECONDS = 0.5, 0.02, 0.25, 0.02


def _no_read(action: object) -> NoReturn:
    raise RevisionMoved


class Express:
    def __init__(self, served: Served) -> None:
        self._served, self._turn = served, asyncio.Lock()
        self._lanes = served.quick, served.medium, served.heavy, served.drawing
        self._watch: Watch | None = None
        self._is_opening = False
        self._last_reader: Reader | None = None

    async def open(self, graph: Graph) -> None:
        """Call it when the database has just answered."""
        if self._watch is None and not self._is_opening:
            self._is_opening = True
            try:
                with suppress(ServerError, Refusal):
                    self._watch = await self._served.quick.run(Watch, graph._database)
            finally:
                self._is_opening = False

    def _reader(self, graph: Graph) -> Reader | None:
        if (cache := graph._shared.latest) is None:
            return None
        if self._last_reader is None or self._last_reader.cache is not cache:
            self._last_reader = Reader.of_stored(cache, _no_read)
        return self._last_reader

    async def answer(self, guess: Guess, question: Callable[[Reader], Body]) -> Body | None:
        """None if it needs a thread, as does every question that fails."""
        arrived = time.monotonic()
        async with self._turn:
            if time.monotonic() > arrived + _TURN_PATIENCE:  # the lane's queue has a limit, and ours none
                return None
            # Edits and checks of health take no lock of the cache, and so may go on meanwhile.
            if self._watch is None or any(lane.jobs for lane in self._lanes[1:]):
                return None
            # Or under steady load, one question on a thread would send all later ones there too.
            while self._served.quick.jobs and time.monotonic() < arrived + _DRAIN_PATIENCE:
                await asyncio.sleep(0.001)
            if any(lane.jobs for lane in self._lanes) or (reader := self._reader(guess.graph)) is None:
                return None
            watch, self._watch, found = self._watch, None, None
            try:
                watch.ask(guess.unless, guess.graph.name)
                with suppress(Exception):
                    found = Job(_CPU_SECONDS).run(question, reader)
                token = await watch.token(_CHECK_PATIENCE)
                self._watch = watch
            except (psycopg.Error, TimeoutError):
                return None
            finally:
                if self._watch is not watch:
                    watch.close()
            return found if token == reader.graph_row.token else None
