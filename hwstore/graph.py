"""One named graph: queries on its latest revision, snapshots, edits and upkeep."""

import os
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple, NoReturn, TextIO, TypeVar

from hwstore.base.wording import option
from hwstore.edit import Edit
from hwstore.engine import arguments
from hwstore.engine.read import warming
from hwstore.engine.read.cache import SharedCache
from hwstore.engine.read.reader import Reader
from hwstore.engine.write import building, verifying
from hwstore.engine.write.building import Progress, silent
from hwstore.engine.write.rehearsal import rehearse_edits
from hwstore.engine.write.writer import Writer
from hwstore.errors import ServerError
from hwstore.formats import Network, write_edges
from hwstore.oneoff import info
from hwstore.queries import Queries
from hwstore.results import GraphInfo, ImportSummary
from hwstore.scenario import Scenario
from hwstore.snapshot import Snapshot
from hwstore.storage import commits
from hwstore.storage.connection import Connection
from hwstore.storage.database import Database
from hwstore.storage.given import Transaction
from hwstore.storage.lock_wait import LockWait
from hwstore.storage.rows import graphs
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.hierarchy_rows import RevisionMoved
from hwstore.storage.rows.network import read_network

Result = TypeVar("Result")
Destination = str | os.PathLike[str] | TextIO


class _Checked(NamedTuple):
    """A reader that needs no new check before a time of time.monotonic, while `commits.mark` is the same."""

    reader: Reader
    until: float
    mark: object


def _no_read(action: object) -> NoReturn:
    raise RevisionMoved


class Graph(Queries):
    """From Store.graph() or an import. Safe across threads and fork, and it can be pickled.

    Each query first checks the revision, so it sees every edit that committed before it began. With
    `max_staleness` it may miss those of other processes for that many seconds.
    """

    def __init__(self, database: Database, name: str, cache_bytes: int, max_staleness: float = 0) -> None:
        self._database, self._name, self._max_staleness = database, name, max_staleness
        self._checked: _Checked | None = None
        self._shared, self._writer = SharedCache(name, cache_bytes), Writer(cache_bytes)
        self._summary: ImportSummary | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph, (self._database, self._name, self._shared.budget, self._max_staleness)

    def __repr__(self) -> str:
        return f"<hwstore.Graph {self._name!r}>"

    @property
    def name(self) -> str:
        return self._name

    @property
    def revision(self) -> int:
        return self._graph_row().revision

    @property
    def summary(self) -> ImportSummary | None:
        """What the import found, if this store imported the graph."""
        return self._summary

    def _graph_row(self) -> GraphRow:
        graph_row = self._database.read(lambda connection: graphs.read_row(connection, self._name))
        self._shared.notice(graph_row)
        return graph_row

    def _reader_now(self) -> Reader:
        if checked := self._checked:
            reader, until, mark = checked
            if time.monotonic() < until and commits.mark() is mark and reader.cache is self._shared.latest:
                return reader
        return self._database.read(self._check)

    def _check(self, connection: Connection) -> Reader:
        """The reader of the latest revision, which takes one round trip if it is the same as before."""
        until, mark, last = time.monotonic() + self._max_staleness, commits.mark(), self._checked
        # Loads hold the cache's locks. Behind a pooler, they could wait for a server connection that a
        # snapshot holds while it waits for those locks. So there they go to `_ask_again`.
        cache = self._shared.if_current(connection)
        if cache is None and not connection.is_direct:
            raise RevisionMoved
        cache = cache or self._shared.catch_up(connection)
        if last and last.reader.cache is cache:
            reader = last.reader
        else:
            reader = Reader.of_stored(cache, self._database.read if connection.is_direct else _no_read)
        self._checked = _Checked(reader, until, mark)
        return reader

    def _ask_again(self, query: Callable[..., Result], *arguments: Any) -> Result:
        # A transaction has its server connection from the start, and no edit can come between its loads.
        with self.snapshot() as view:
            return view._ask(query, *arguments)

    def warm(self, *, edits: bool = True) -> None:
        """Load and compile ahead of the first request, within the cache's budget. Call it before forking.

        With `edits`, and a role that may write, it also edits a small graph and rolls that back.
        """
        if edits:
            with suppress(ServerError):
                rehearse_edits(self._database)
        with self.snapshot() as view:
            view._ask(warming.fill)
            for sample in view._ask(warming.rehearse):
                view._rehearse(*sample)
        warming.return_freed_memory()

    def snapshot(self, *, connection: "Transaction | None" = None) -> Snapshot:
        """Queries on one revision, with no round trip once warm.

        With `connection`, a SQLAlchemy Connection or Session or a psycopg connection, it is the
        revision which that transaction sees, its own edits included.
        """
        return Snapshot(self._database, self._shared, self._writer, self._name, connection)

    def scenario(self, *, connection: "Transaction | None" = None) -> Scenario:
        """Changes that are never written, and queries that see them. `connection` is as for a snapshot."""
        return Scenario(self.snapshot(connection=connection))

    def edit(
        self,
        *,
        connection: "Transaction | None" = None,
        lock_timeout: float | None = None,
        expected_revision: int | None = None,
    ) -> Edit:
        """A batch of changes, durable on exit or, with `connection`, when that transaction commits.

        Raises LockTimeoutError after waiting `lock_timeout` seconds for another writer, and
        RevisionConflictError if the graph is not at `expected_revision`.
        """
        if expected_revision is not None:
            expected_revision = arguments.whole_number(expected_revision, "expected_revision")
        timeout = arguments.lock_timeout(lock_timeout)
        return Edit(self._database, self._writer, self._name, connection, timeout, expected_revision)

    def rebuild(
        self, *, rule: str | None = None, lock_timeout: float | None = None, progress: Progress | None = None
    ) -> None:
        """Make the hierarchy anew from the edges, with a new radius and tick. Readers go on meanwhile."""
        rule = None if rule is None else arguments.rule_name(rule)
        with self._database.transaction() as connection:
            graph_row = graphs.lock(connection, self._name, LockWait(arguments.lock_timeout(lock_timeout)))
            building.rebuild(
                connection,
                graph_row._replace(rule=rule or graph_row.rule),
                self._writer.keep,
                progress or silent,
            )

    def verify(self, *, progress: Progress | None = None) -> list[str]:
        """The problems found in the stored rows, a few of each kind. Empty when they are sound."""
        with self._database.transaction(write=False) as connection:
            return verifying.problems(connection, graphs.read_row(connection, self._name), progress or silent)

    def info(self) -> GraphInfo:
        graph_row, described = self._database.read(lambda connection: info.read(connection, self._name))
        self._shared.notice(graph_row)
        return described

    def export(
        self, edges: Destination, *, nodes: Destination | None = None, turns: Destination | None = None
    ) -> None:
        """Write the edges as CSV, and the vertices and the turns if asked. They import to the same answers.

        Warns if the graph has turns and `turns` is not given.
        """
        network = self._network()
        write_edges(network, edges, nodes, turns)
        if network.turns and turns is None:
            warnings.warn(
                f"Graph {self._name!r} has {len(network.turns):,} turn(s) that this export lacks, so it "
                f"imports to "
                f"other routes. Give {option('turns', 'turns.csv')} to both the export and the import.",
                stacklevel=2,
            )

    def _network(self) -> Network:
        with self._database.transaction(write=False) as connection:
            self._shared.notice(graph_row := graphs.read_row(connection, self._name))
            return read_network(connection, graph_row)
