"""The table that these tests follow, and holding a graph against it."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from tests.oracle import Oracle, grid

ROWS = grid(4)
COLUMNS = "id bigint, source int, target int, cost float8, reverse_cost numeric, note text"
# Enough for a process that has to compile the kernels on a busy machine.
PATIENCE_SECONDS = 300


def create_ways(connection, table="ways"):
    connection.execute(f"CREATE TABLE {table} ({COLUMNS})")
    fill(connection, table)


def fill(connection, table="ways", rows=ROWS):
    with connection.cursor().copy(f"COPY {table} FROM STDIN") as copy:
        for row in rows:
            copy.write_row((*row, None))


def assert_in_step(graph, connection, query="SELECT id, source, target, cost, reverse_cost FROM ways"):
    rows = [
        (int(edge), source, target, float(cost), None if reverse is None else float(reverse))
        for edge, source, target, cost, reverse in connection.execute(query).fetchall()
    ]
    info = graph.info()
    assert (info.edges, info.following.pending_changes) == (len(rows), 0)
    oracle = Oracle(rows, info.directed)
    for edge, values in oracle.edges.items():
        stored = graph.edge(edge)
        assert (stored.source, stored.target, stored.cost, stored.reverse_cost) == values
        if stored.closed:
            oracle.close_edge(edge)
    with graph.snapshot() as view:
        oracle.check(view, routes=1)
    assert graph.verify() == []


def traces(connection):
    """How many triggers, trigger functions and rows of following the database has."""
    return connection.execute(
        """
        SELECT (SELECT count(*) FROM pg_trigger WHERE tgname LIKE 'hwstore%')
             + (SELECT count(*) FROM pg_proc WHERE proname LIKE 'queue_changes%')
             + (SELECT count(*) FROM hwstore.following_rows)
             + (SELECT count(*) FROM hwstore.queue_rows)
             + (SELECT count(*) FROM hwstore.fault_rows)
        """
    ).fetchone()[0]


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)


def wait_for_catch_up(graph):
    wait_until(lambda: graph.info().following.pending_changes == 0)


@contextmanager
def running(follower):
    """Run a follower in a thread, and yield its future."""
    stop = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(follower.run, stop)
        try:
            yield future
        finally:
            stop.set()
    future.result()
