"""A graph's own row, which is also its lock, and the log of what each revision changed."""

import math
import secrets
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from psycopg import sql

from hwstore.base.wording import option
from hwstore.errors import GraphExistsError, UnknownGraphError
from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.lock_wait import LockWait

LOG_LENGTH = 1000
# The first release kept neither an extract's profile nor the nodes along its edges.
UNKNOWN_PROFILE = "unknown"
# A large revision shortens the log, as if all were of its size. One larger than this is not logged.
MOST_LOGGED_IDS = 10_000_000
_LONGEST_TIMEOUT_MS = 2**31 - 1
# Ample for locking a graph that is free.
_SECONDS_TO_LOCK = 0.25


class GraphRow(NamedTuple):
    """The graph's row at one revision.

    The token is random and names the content. A revision number does not: it comes round again
    after a rollback, a restore, or a drop and a new import.
    """

    id: int
    name: str
    revision: int
    token: int
    directed: bool
    rule: str
    base_radius: int
    ticks_per_cost: float
    finest_ticks_per_cost: float
    cover_sizes: list[int]
    arc_counts: list[int]
    edge_count: int
    calibrated_edge_count: int
    named_vertices: bool
    named_edges: bool
    geographic: bool
    unit: str | None
    crs: str | None
    u_turn_cost: float
    turn_count: int
    # Where the ids of nodes that are no vertex begin. None while every node is a vertex.
    first_extra_node: int | None
    next_extra_node: int | None
    extra_node_count: int
    # The side of the smallest tiles of the index of lines, and the revision that last wrote to it.
    tile_size: float
    tile_revision: int
    # Of a graph from OpenStreetMap: its profile, whether the extract's turns are read, and the highest id
    # that an extract's edge has ever had.
    profile: str | None
    extract_turns: bool
    last_extract_edge: int
    # False if an earlier release imported it, and so passed over any tags and limits.
    attributes_read: bool

    @property
    def has_splits(self) -> bool:
        return self.first_extra_node is not None

    @property
    def projected_crs(self) -> str | None:
        """The system of x and y. A geographic graph's crs is only what its table is converted from."""
        return None if self.geographic else self.crs


class Stale(NamedTuple):
    vertices: np.ndarray
    edges: np.ndarray
    # The highest level whose cover or lengths changed, or -1.
    level: int


_SQL = {
    name: text.format(
        columns=", ".join(GraphRow._fields),
        assignments=", ".join(f"{field} = %({field})s" for field in GraphRow._fields[2:]),
    )
    for name, text in statements(__file__).items()
}


def names(connection: Connection) -> list[str]:
    return [name for (name,) in connection.rows(_SQL["names"])]


def revisions(connection: Connection) -> dict[str, int]:
    return dict(connection.rows(_SQL["revisions"]))


def _unknown(connection: Connection, name: str) -> UnknownGraphError:
    known = names(connection)
    way_out = f"This database has: {', '.join(map(repr, known[:20]))}." if known else "Import one first."
    return UnknownGraphError(f"There is no graph named {name!r}. {way_out}")


def _found(connection: Connection, name: str, rows: list[tuple[Any, ...]]) -> GraphRow:
    if not rows:
        raise _unknown(connection, name)
    return GraphRow(*rows[0])


def read_token(connection: Connection, name: str) -> int | None:
    return connection.value(_SQL["token"], (name,))


def export_snapshot(connection: Connection) -> str:
    return connection.value("SELECT pg_export_snapshot()")


def import_snapshot(connection: Connection, snapshot: str) -> None:
    """Begin a read-only transaction that sees what the exporting one does."""
    name = sql.Literal(snapshot).as_string(connection.raw)
    connection.run(f"BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET TRANSACTION SNAPSHOT {name}")


def read_row(connection: Connection, name: str) -> GraphRow:
    return _found(connection, name, connection.rows(_SQL["row"], (name,)))


def _milliseconds(seconds: float) -> int:
    return max(1, math.ceil(min(seconds * 1000, _LONGEST_TIMEOUT_MS)))


def ask_lock(connection: Connection, name: str, timeout: float | None) -> Callable[[], GraphRow]:
    """`lock` within a batch. The statements that follow see all that the last writer committed."""
    if timeout is not None:
        # lock_timeout starts again for each writer ahead of us, so the statement has a limit as well.
        limits = [_milliseconds(timeout), _milliseconds(timeout + _SECONDS_TO_LOCK) if timeout else None]
        connection.run(_SQL["set_lock_timeout"], limits)
        connection.lock_deadline = time.monotonic() + timeout
    answer = connection.ask(_SQL["lock"], (name,))
    if timeout is not None:
        connection.run(_SQL["limit_later_waits"], limits[:1])
    return lambda: _found(connection, name, answer())


def limit_waits(connection: Connection, wait: LockWait) -> None:
    """For the rest of a transaction of our own that locks no graph."""
    if wait.left is not None:
        connection.run("SELECT set_config('lock_timeout', %s::text, true)", (_milliseconds(wait.left),))


def lock(connection: Connection, name: str, wait: LockWait | None = None) -> GraphRow:
    """Become the graph's only writer, until the transaction ends."""
    with (wait := wait or LockWait()).counted(), connection.batch():
        locked = ask_lock(connection, name, wait.left)
    return locked()


def name_taken(name: str) -> GraphExistsError:
    return GraphExistsError(
        f"A graph named {name!r} already exists. Choose another name, or replace it with "
        f"{option('replace', True)}."
    )


def claim(connection: Connection, name: str, replace: bool) -> GraphRow:
    """Lock a name for an import, and empty the graph that has it."""
    while not (created := connection.rows(_SQL["claim"], (name,))):
        if not replace:
            raise name_taken(name)
        for row in connection.rows(_SQL["lock"], (name,)):
            connection.run(_SQL["clear"], {"graph": row[0]})
            return GraphRow(*row)
    return GraphRow(*created[0])


def drop(connection: Connection, graph_row: GraphRow) -> None:
    connection.run(_SQL["delete"], (graph_row.id,))
    connection.run(_SQL["clear"], {"graph": graph_row.id})


def analyze(connection: Connection) -> None:
    connection.run(_SQL["analyze"])


def changes_since(connection: Connection, known: GraphRow) -> tuple[GraphRow, Stale | None]:
    """The graph's row, and what changed on the way to it, or None if the log does not lead there."""
    parameters = {"name": known.name, "revision": known.revision, "token": known.token}
    for continues, vertices, edges, level, *row in connection.rows(_SQL["log_since"], parameters):
        graph_row = GraphRow(*row)
        if continues or graph_row.token == known.token:
            return graph_row, Stale(_ids(vertices or []), _ids(edges or []), level)
        return graph_row, None
    raise _unknown(connection, known.name)


def _ids(arrays: list[bytes]) -> np.ndarray:
    """From array_send: a header of 20 bytes, or 12 if empty, then each id after its width."""
    entries = np.frombuffer(b"".join(array[20:] for array in arrays), [("width", ">i4"), ("id", ">i8")])
    return entries["id"].astype(np.int64)


def advance(connection: Connection, graph_row: GraphRow, changed: Stale | None) -> GraphRow:
    """Store the graph's row as the next revision. With no list of changes, every cache will start afresh."""
    new = graph_row._replace(revision=graph_row.revision + 1, token=secrets.randbits(63))
    log: dict[str, Any] = {"vertices": None, "edges": None, "level": None, "forget_to": new.revision}
    if changed is not None and (count := len(changed.vertices) + len(changed.edges)) <= MOST_LOGGED_IDS:
        length = min(LOG_LENGTH, MOST_LOGGED_IDS // max(count, 1))
        log = {"vertices": id_array(changed.vertices.tolist()), "edges": id_array(changed.edges.tolist())}
        log |= {"level": changed.level, "forget_to": new.revision - length}
    counts = {"cover_sizes": id_array(new.cover_sizes), "arc_counts": id_array(new.arc_counts)}
    connection.run(_SQL["advance"], {**new._asdict(), **counts, **log, "parent_token": graph_row.token})
    return new
