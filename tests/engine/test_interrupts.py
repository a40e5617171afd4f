"""An exception from a signal handler, in the middle of the method's work, leaves a graph whole and usable."""

import signal
from contextlib import contextmanager

import pytest

from hwstore.cli import main
from tests.oracle import Oracle, grid

SIDE = 30
VERTICES = list(range(SIDE * SIDE))


@contextmanager
def interrupted(kind):
    """Once, when a signal finds Python on its way back from a kernel or near one."""

    def handle(number, frame):
        if frame.f_globals.get("__name__", "").startswith(("hwstore.hierarchy", "numba.core.serialize")):
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            raise kind

    # The real-time timer belongs to the tests' time limit.
    before = signal.signal(signal.SIGVTALRM, handle)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.001, 0.001)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


@pytest.mark.parametrize("kind", [KeyboardInterrupt, TimeoutError])
def test_queries_and_edits_go_on_exactly(store, kind):
    graph, oracle = store.import_edges("town", grid(SIDE)), Oracle(grid(SIDE))
    graph.warm()
    for cost in range(1, 6):
        with pytest.raises(kind), interrupted(kind):
            while True:
                graph.table(VERTICES[::5], VERTICES)
        revision = graph.revision
        with pytest.raises(kind), interrupted(kind):
            while True:
                changes = dict.fromkeys(list(oracle.edges)[cost::20], cost + revision % 7)
                with graph.edit() as edit:
                    for change in changes.items():
                        edit.set_cost(*change)
                revision = edit.revision
                for change in changes.items():
                    oracle.set_cost(*change)
        assert graph.revision == revision
        oracle.check(graph, sources=VERTICES[cost::300], routes=1)
    assert graph.verify() == []


def test_a_command_ends_quietly(store, url, capsys):
    graph, rebuilds = store.import_edges("town", grid(SIDE)), 0
    with interrupted(KeyboardInterrupt):
        while (status := main(["--db", url, "rebuild", "town"])) == 0:
            rebuilds += 1
    assert (status, graph.revision, graph.verify()) == (130, 1 + rebuilds, [])
    assert "Error" not in capsys.readouterr().err
