"""A database of named graphs."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Any, Self

from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.wording import option
from hwstore.engine import arguments
from hwstore.engine.write import building
from hwstore.engine.write.building import Progress, silent
from hwstore.engine.write.refreshing.refresh import Refresh
from hwstore.engine.write.rehearsal import rehearse_edits
from hwstore.errors import FollowingError, GraphExistsError, InputError, UnknownGraphError
from hwstore.follower import Follower, log_bad_rows
from hwstore.following import lifecycle
from hwstore.formats import Network, ReadOptions, read_edges, read_file
from hwstore.graph import Graph
from hwstore.storage import schema
from hwstore.storage.database import Database
from hwstore.storage.given import SyncTarget
from hwstore.storage.lock_wait import LockWait
from hwstore.storage.rows import following, graphs
from hwstore.storage.sources import edges_query
from hwstore.storage.target import Target, resolve

DEFAULT_CACHE_BYTES = 256 << 20


def connect(
    target: SyncTarget = None, *, cache_bytes: int = DEFAULT_CACHE_BYTES, max_staleness: float = 0
) -> "Store":
    """Open a database, and set up or upgrade its hwstore schema if need be.

    The target is a PostgreSQL URL, a SQLAlchemy Engine, or a folder for an embedded server. None
    means $HWSTORE_DB, else the embedded default. Each graph may keep `cache_bytes` for queries,
    and as much again for edits. For `max_staleness` seconds after a query has checked the revision, others
    need not, and so may miss the edits of other processes.
    """
    return open_store(resolve(target), cache_bytes, max_staleness)


def open_store(target: Target, cache_bytes: int, max_staleness: float) -> "Store":
    cache_bytes = arguments.whole_number(cache_bytes, "cache_bytes")
    max_staleness = arguments.number(max_staleness, "max_staleness", 0)
    database = Database(target)
    try:
        schema.ensure_current(database)
    except BaseException:
        database.close()
        raise
    return Store(database, cache_bytes, max_staleness)


class Store:
    """From connect(). A context manager, safe across threads and fork."""

    def __init__(self, database: Database, cache_bytes: int, max_staleness: float = 0) -> None:
        self._database, self._cache_bytes, self._max_staleness = database, cache_bytes, max_staleness
        self._graphs: dict[str, Graph] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Store, (self._database, self._cache_bytes, self._max_staleness)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close this store's connections. An embedded server stays up."""
        self._database.close()
        self._graphs.clear()

    @property
    def url(self) -> str:
        """What to give psql, or another process. It holds the password if the target did."""
        return self._database.target.url

    def graphs(self) -> list[str]:
        return self._database.read(graphs.names)

    def graph(self, name: str) -> Graph:
        """Open a graph without reading it. The same name gives the same object, with its warm cache."""
        name = arguments.graph_name(name)
        self._database.read(lambda connection: graphs.read_row(connection, name))
        return self._open(name)

    def _open(self, name: str) -> Graph:
        return self._graphs.get(name) or self._graphs.setdefault(
            name, Graph(self._database, name, self._cache_bytes, self._max_staleness)
        )

    def drop(self, name: str, *, lock_timeout: float | None = None) -> None:
        """Remove a graph and, if it follows a table, its triggers. The table stays."""
        name, wait = arguments.graph_name(name), LockWait(arguments.lock_timeout(lock_timeout))
        with self._database.transaction() as connection:
            graph_row = graphs.lock(connection, name, wait)
            followed = following.read(connection, graph_row.id)
            graphs.drop(connection, graph_row)
            # After the slow part, because the table stays locked from here to the commit.
            if followed:
                lifecycle.end(connection, followed, wait)
        self._graphs.pop(name, None)

    def import_file(
        self,
        name: str,
        path: str | os.PathLike[str],
        *,
        directed: bool | None = None,
        replace: bool = False,
        refresh: bool = False,
        rule: str = "fast",
        progress: Progress | None = None,
        **options: Any,
    ) -> Graph:
        """Import a file, all or nothing. docs/importing.md lists the formats and their options.

        The graph is directed unless `directed` or the file says otherwise. `progress` is called
        with a line of text at each step. `refresh` brings a graph that exists up to a newer OpenStreetMap
        extract and keeps its edits: see docs/feeds.md.
        """
        if refresh and replace:
            raise InputError(f"Give {option('refresh', True)} or {option('replace', True)}, not both.")
        if refresh and arguments.graph_name(name) in self.graphs():
            return self._refresh(name, path, {"directed": directed, **options}, progress or silent)
        return self._import(
            name, lambda: read_file(path, directed=directed, **options), replace, rule, progress
        )

    def import_edges(
        self,
        name: str,
        rows: Any,
        *,
        directed: bool | None = None,
        replace: bool = False,
        rule: str = "fast",
        progress: Progress | None = None,
        **options: Any,
    ) -> Graph:
        """Import (id, source, target, cost[, reverse_cost]) rows, a table of columns or a NetworkX graph."""
        return self._import(
            name, lambda: read_edges(rows, directed=directed, **options), replace, rule, progress
        )

    def import_query(
        self,
        name: str,
        sql: str,
        *,
        directed: bool | None = None,
        replace: bool = False,
        rule: str = "fast",
        progress: Progress | None = None,
        turns: str | os.PathLike[str] | Iterable[Sequence[object]] | None = None,
        u_turn_cost: float | None = None,
        geographic: bool | None = None,
    ) -> Graph:
        """Import what a SELECT on this database gives, from one snapshot and in a read-only transaction.

        As in pgRouting, it has the columns id, source, target, cost and, if it likes, reverse_cost,
        x1, y1, x2, y2, a geometry, metres, street, ref, tags and limits such as max_height.
        `turns` is a second SELECT, of path and cost.
        `geographic` says whether coordinates without an SRID are longitude and latitude, or lie in a plane.
        """
        is_directed = _direction(directed) is not False
        options = ReadOptions.parse({"turns": turns, "u_turn_cost": u_turn_cost, "geographic": geographic})
        return self._import(
            name,
            lambda: edges_query.read_network(self._database, sql, is_directed, options),
            replace,
            rule,
            progress,
        )

    def follow(
        self,
        name: str,
        table: str,
        *,
        id: str | None = None,
        source: str | None = None,
        target: str | None = None,
        cost: str | None = None,
        reverse_cost: str | None = None,
        oneway: str | None = None,
        geometry: str | None = None,
        metres: str | None = None,
        street: str | None = None,
        directed: bool | None = None,
        replace: bool = False,
        rule: str | None = None,
        lock_timeout: float | None = None,
        progress: Progress | None = None,
        **attributes: str | None,
    ) -> Follower:
        """Import a table and queue its changes from now on, or resume if the graph already follows it.

        Columns that are not named are chosen as in a file, and "none" declines an optional one. Like
        `street`, the options `ref`, `tags`, `max_height`, `max_width`, `max_length`, `max_weight` and
        `max_axle_load` each name a column. The graph has caught up on return, and stays in step for as long
        as the follower runs. See docs/following.md.
        """
        if unknown := sorted(attributes.keys() - ATTRIBUTES.keys()):
            raise TypeError(f"follow() got an unexpected keyword argument {unknown[0]!r}")
        name, progress = arguments.graph_name(name), progress or silent
        directed, wait = _direction(directed), LockWait(arguments.lock_timeout(lock_timeout))
        rule = None if rule is None else arguments.rule_name(rule)
        named = {"id": id, "source": source, "target": target, "cost": cost, "reverse_cost": reverse_cost}
        named |= {"oneway": oneway, "geometry": geometry, "metres": metres, "street": street, **attributes}
        given = {role: str(column) for role, column in named.items() if column is not None}
        summary = None
        if replace or name not in self.graphs():
            # Of two followers that start together, one imports and the other resumes.
            with suppress(GraphExistsError):
                summary = lifecycle.start(
                    self._database,
                    name,
                    table,
                    given,
                    directed is not False,
                    rule or "fast",
                    replace,
                    wait,
                    progress,
                    self._open(name)._writer.keep,
                )
        if summary is None:
            lifecycle.resume(self._database, name, table, given, directed, rule, wait, progress)
        graph = self._open(name)
        graph._summary = summary or graph._summary
        progress("Catching up with the table")
        rehearse_edits(self._database)
        follower = Follower(graph)
        follower._step_when_free(wait)
        if state := graph.info().following:
            log_bad_rows(name, state.bad_rows, state.bad_row_count)
        return follower

    def unfollow(self, name: str, *, lock_timeout: float | None = None) -> None:
        """Remove the triggers and what is still queued. The graph stays as it is, and its followers end."""
        name, wait = arguments.graph_name(name), LockWait(arguments.lock_timeout(lock_timeout))
        with self._database.transaction() as connection:
            if not (followed := following.read(connection, graphs.lock(connection, name, wait).id)):
                raise FollowingError(f"Graph {name!r} follows no table, so there is nothing to remove.")
            lifecycle.end(connection, followed, wait)

    def _refresh(
        self, name: str, path: str | os.PathLike[str], options: dict[str, object], progress: Progress
    ) -> Graph:
        progress("Reading the input")
        refresh = Refresh(self._database.read(lambda each: graphs.read_row(each, name)), path, options)
        graph = self._open(name)
        with self._database.transaction() as connection:
            summary = refresh.store(connection, graph._writer, progress)
        graph._summary = summary
        return graph

    def _import(
        self, name: str, read: Callable[[], Network], replace: bool, rule: str, progress: Progress | None
    ) -> Graph:
        name, rule, progress = arguments.graph_name(name), arguments.rule_name(rule), progress or silent
        if name in self.graphs():
            if not replace:
                raise graphs.name_taken(name)
            with suppress(UnknownGraphError):
                self._database.read(
                    lambda each: lifecycle.refuse_replacement(each, graphs.read_row(each, name))
                )
        progress("Reading the input")
        network = read()
        graph = self._open(name)
        with self._database.transaction() as connection:
            graph_row, summary = building.import_network(
                connection, name, network, rule, replace, progress, graph._writer.keep
            )
            # Again, now that the graph is locked.
            lifecycle.refuse_replacement(connection, graph_row)
        graph._summary = summary
        return graph


def _direction(directed: object) -> bool | None:
    if directed not in (None, True, False):
        raise InputError(f"directed must be True or False, not {directed!r}.")
    return None if directed is None else bool(directed)
