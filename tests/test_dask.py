import gc
import multiprocessing
import os
import signal
import time
from concurrent.futures import ProcessPoolExecutor

import dask.dataframe
import numpy as np
import psycopg
import pyarrow.parquet as pq
import pytest
from distributed import Client, LocalCluster

import hwstore
from hwstore.cli import main
from tests.oracle import Oracle, grid

ROWS = grid(9, seed=8)
VERTICES = list(range(81))


@pytest.fixture(scope="module")
def expected():
    oracle = Oracle(ROWS)
    return np.array(
        [[row.get(each, np.inf) for each in VERTICES] for row in map(oracle.distances_from, VERTICES)]
    )


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        yield cluster


def edit_everything(graph):
    with graph.edit() as edit:
        for edge, *_ in ROWS:
            edit.set_cost(edge, 77, 77)


def wait_for_transactions(url, count):
    statement = (
        "SELECT FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'"
    )
    with psycopg.connect(url, autocommit=True) as connection:
        deadline = time.monotonic() + 60
        while time.monotonic() < deadline:
            gc.collect()
            if (found := len(connection.execute(statement).fetchall())) == count:
                return
            time.sleep(0.3)
    raise AssertionError(f"{found} transactions are open, not {count}")


def test_blocks_stay_on_one_revision_through_edits_and_a_killed_worker(store, url, cluster, expected):
    graph = store.import_edges("town", ROWS)
    with Client(cluster) as client:
        costs = hwstore.dask.matrix(graph, VERTICES, VERTICES, chunks=(10, 30))
        assert costs.numblocks == (9, 3)
        edit_everything(graph)
        np.testing.assert_array_equal(costs[:10].compute(), expected[:10])
        whole, worker = client.compute(costs), min(client.run(os.getpid).values())
        del costs
        gc.collect()
        os.kill(worker, signal.SIGKILL)
        np.testing.assert_array_equal(whole.result(), expected)
        del whole
        wait_for_transactions(url, 0)


def keep_edit_and_drop(url, scheduler, expected):
    graph = hwstore.connect(url).import_edges("town", ROWS)

    def matrix(chunks):
        return hwstore.dask.matrix(graph, VERTICES, VERTICES, chunks=chunks)

    with Client(scheduler, set_as_default=False) as client:
        unrelated = client.submit(abs, -1)
        # Dask fuses the last three with the steps after them, under other names.
        whole, nearest = client.persist(matrix(30)), client.persist(matrix(100)[:, :5].min(axis=1))
        column = client.persist(dask.dataframe.from_dask_array(matrix((30, 81)))[7] * 2)
        corner = client.compute(matrix(50).to_delayed()[0, 0])
        client.gather(client.futures_of([whole, nearest, column, corner]))
        gc.collect()
        # Nothing shows that a transaction will not end, so give it the time in which one of no use does.
        matrix(30)
        wait_for_transactions(url, 4)
        edit_everything(graph)
        client.restart_workers(list(client.nthreads()))
        np.testing.assert_array_equal(client.compute(whole).result(), expected)
        np.testing.assert_array_equal(client.compute(nearest).result(), expected[:, :5].min(axis=1))
        np.testing.assert_array_equal(client.compute(column).result(), 2 * expected[:, 7])
        np.testing.assert_array_equal(corner.result(), expected[:50, :50])
        del whole, column, corner
        wait_for_transactions(url, 1)
        assert unrelated.result() == 1
    wait_for_transactions(url, 0)


def test_what_a_cluster_keeps_can_be_made_again_after_an_edit_until_it_is_dropped(url, cluster, expected):
    # In a new process, since it waits on the collector, whose state other tests have a hand in.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        pool.submit(keep_edit_and_drop, url, cluster.scheduler_address, expected).result()


def test_an_array_of_a_snapshot_ends_with_it_and_says_so(store, expected):
    graph = store.import_edges("town", ROWS)
    with graph.snapshot() as view:
        costs = hwstore.dask.matrix(view, VERTICES, [0, 1], chunks=(1, 2))
        edit_everything(graph)
        np.testing.assert_array_equal(costs[0].compute(scheduler="sync"), expected[0, :2])
    with pytest.raises(hwstore.RevisionConflictError, match="Keep the array"):
        costs.compute(scheduler="sync")


def test_a_bad_place_is_reported_at_once_and_holds_no_transaction(store, url):
    graph = store.import_edges("town", ROWS)
    with pytest.raises(hwstore.UnknownVertexError, match="999"):
        hwstore.dask.matrix(graph, VERTICES, [1, 999])
    with pytest.raises(hwstore.InputError, match="chunks"):
        hwstore.dask.matrix(graph, VERTICES, VERTICES, chunks=(1, 2, 3))
    assert hwstore.dask.matrix(graph, [], VERTICES).compute(scheduler="sync").shape == (0, 81)
    wait_for_transactions(url, 0)


@pytest.mark.parametrize("is_on_cluster", [False, True])
def test_the_command_writes_parquet(store, url, cluster, expected, tmp_path, capsys, is_on_cluster):
    store.import_edges("town", ROWS)
    options = ["--scheduler", cluster.scheduler_address] * is_on_cluster
    file = tmp_path / "costs.parquet"
    assert main(["--db", url, "matrix", "town", *map(str, VERTICES), "-o", str(file), *options]) == 0
    table = pq.read_table(file).to_pydict()
    assert len(table["cost"]) == expected.size
    assert table["cost"] == expected[table["source"], table["target"]].tolist()
    assert "block 1 of 1" in capsys.readouterr().err
