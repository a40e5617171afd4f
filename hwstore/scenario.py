"""What if: changes that are never written, and queries that see them."""

import threading
from collections.abc import Callable, Sequence
from typing import Any, Self, TypeVar

from hwstore.changes import Changes
from hwstore.engine.read.reader import Reader
from hwstore.engine.scenarios.trial import Trial
from hwstore.engine.write.draft import Change
from hwstore.errors import HwstoreError, InputError, UnknownEdgeError, UnknownVertexError
from hwstore.queries import Queries
from hwstore.snapshot import Snapshot

Result = TypeVar("Result")


class Scenario(Changes, Queries):
    """A context manager from Graph.scenario(): an Edit's changes and a Snapshot's queries, in any order.

    It stands on one revision, and writes and locks nothing. A change that the graph rules out is reported
    by the next query, or on exit, and spoils the scenario.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        super().__init__()
        self._snapshot = snapshot
        self._trial: Trial | None = None
        self._advancing = threading.Lock()
        self._is_new = True
        self._rejected: int | None = None

    @property
    def revision(self) -> int:
        """The revision that the changes are made to."""
        return self._snapshot.revision

    @property
    def rejected(self) -> int | None:
        """If the graph ruled out a change, such as one to an unknown edge: its position, from 0."""
        return self._rejected

    def __enter__(self) -> Self:
        if not self._is_new:
            raise HwstoreError("A scenario can be used only once. Call scenario() again.")
        self._is_new = False
        self._trial = self._snapshot.__enter__()._ask(Trial, self._snapshot._writer)
        return self

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        try:
            if kind is None and self._failure is None:
                self._snapshot._ask(lambda base: self._advance(Trial.check))
        finally:
            self._trial = None
            self._snapshot.__exit__()

    def _check_open(self) -> None:
        if self._trial is None:
            raise HwstoreError("This scenario is not open. Use it inside `with graph.scenario() as plan:`.")

    def _advance(self, step: Callable[[Trial, Sequence[Change]], Result]) -> Result:
        self._check_open()
        if self._failure is not None:
            raise self._failure
        assert self._trial is not None
        try:
            with self._advancing:
                return step(self._trial, self._changes)
        except (InputError, UnknownEdgeError, UnknownVertexError) as error:
            self._failure, self._rejected = error, self._trial.rejected
            raise

    def _reader_now(self) -> Reader:
        return self._advance(Trial.reader)

    def _ask_again(self, query: Callable[..., Result], *arguments: Any) -> Result:
        return self._snapshot._ask_again(query, *arguments)
