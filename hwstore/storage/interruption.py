"""Stopping, from another thread, a query between its steps or a write that has not begun to commit."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

import psycopg

from hwstore.errors import HwstoreError

_CANCEL_SECONDS = 5.0


class Interruptible:
    """The work that is done while this is `current`."""

    def __init__(self) -> None:
        self.is_interrupted = False
        self._writing: set[psycopg.Connection[Any]] = set()
        # Held while a cancel request is under way, so that none can hit a later statement.
        self._lock = threading.Lock()

    def check(self) -> None:
        if self.is_interrupted:
            raise HwstoreError("The task that asked for this was cancelled. Nothing was changed.")

    def cancel_statements(self) -> None:
        """A request that arrives between two statements is lost, so repeat this until the work has ended."""
        with self._lock:
            for raw in self._writing:
                with suppress(psycopg.Error):
                    raw.cancel_safe(timeout=_CANCEL_SECONDS)


current: ContextVar[Interruptible | None] = ContextVar("interruptible", default=None)


def check() -> None:
    """Call it where the work can stop or pause, with no lock of a cache held."""
    if work := current.get():
        work.check()


@contextmanager
def allowed(raw: psycopg.Connection[Any]) -> Iterator[None]:
    allow(raw)
    try:
        yield
    finally:
        forbid(raw)
    check()


def allow(raw: psycopg.Connection[Any]) -> None:
    if work := current.get():
        with work._lock:
            work._writing.add(raw)


def forbid(raw: psycopg.Connection[Any]) -> None:
    """Before a commit or a rollback."""
    if work := current.get():
        with work._lock:
            work._writing.discard(raw)
