"""A small town, served in this process or by the command."""

import os
import re
import signal
import subprocess
import sys
from collections import Counter
from contextlib import contextmanager

import pytest
from prometheus_client.parser import text_string_to_metric_families
from starlette.testclient import TestClient

import hwstore
from tests.oracle import Oracle, grid

SIDE, TOKEN = 6, "open sesame"
BEARER = {"Authorization": f"Bearer {TOKEN}"}
ROWS = grid(SIDE, costs=(60, 70, 90, 130, 200), one_way=0.15)


def position(vertex):
    return round(9.5 + vertex % SIDE / 100, 2), round(47 + vertex // SIDE / 100, 2)


def path(*points):
    """Of vertices or of coordinates."""
    return ";".join("{},{}".format(*(position(each) if isinstance(each, int) else each)) for each in points)


def street(source, target):
    return f"Row {source // SIDE}" if abs(source - target) == 1 else f"Column {source % SIDE}"


def import_town(store, name="town", street=street):
    columns = dict(
        zip(("id", "source", "target", "seconds", "reverse_cost"), zip(*ROWS, strict=True), strict=True)
    )
    columns = {name: list(values) for name, values in columns.items()}
    columns["street"] = [street(*row[1:3]) for row in ROWS]
    nodes = {vertex: position(vertex) for vertex in range(SIDE * SIDE)}
    return store.import_edges(name, columns, nodes=nodes, replace=True)


def samples(reply):
    """Of /metrics, by their names and the values of their labels."""
    families = text_string_to_metric_families(reply.text)
    return Counter(
        {(each.name, *each.labels.values()): each.value for family in families for each in family.samples}
    )


@pytest.fixture
def oracle():
    return Oracle(ROWS)


@pytest.fixture(scope="module")
def town(module_store):
    """A client of a town that no test edits."""
    import_town(module_store)
    with TestClient(hwstore.http.app(module_store, ["town"])) as client:
        yield client


@contextmanager
def serving(target, *words, **options):
    """`hwstore serve` on a free port of loopback. Yields the process and its URL."""
    command = [sys.executable, "-m", "hwstore", "--db", str(target), "serve", "--port", "0", *words]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env={**os.environ, "HWSTORE_TOKEN": TOKEN}, **options
    ) as process:
        try:
            yield process, re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]
        finally:
            process.send_signal(signal.SIGTERM)
