"""Running the command line in this process, on a database that a module's tests share."""

import io
import json
from typing import NamedTuple

import pytest

import hwstore
from hwstore.cli import main
from tests.oracle import Oracle, grid

SIDE = 6


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


class Shell:
    def __init__(self, url, capsys, monkeypatch):
        self.url, self._capsys, self._monkeypatch = url, capsys, monkeypatch

    def run(self, *words, stdin=""):
        self._monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        self._capsys.readouterr()
        status = main(["--db", self.url, *map(str, words)])
        return Outcome(status, *self._capsys.readouterr())

    def out(self, *words, **options):
        outcome = self.run(*words, **options)
        assert outcome.status == 0, outcome.err
        return outcome.out

    def json(self, *words, **options):
        return json.loads(self.out(*words, "--json", **options))

    def error(self, *words, **options):
        """The one message of a command that fails."""
        status, out, err = self.run(*words, **options)
        assert (status, out, err.count("Error: ")) == (1, "", 1)
        assert err.splitlines()[-1].startswith("Error: ")
        return err.splitlines()[-1]


@pytest.fixture
def shell(module_url, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return Shell(module_url, capsys, monkeypatch)


@pytest.fixture(scope="module")
def store(module_url):
    with hwstore.connect(module_url) as store:
        yield store


def position(vertex):
    """Of a vertex of the town, west of Greenwich."""
    return round(-74 + vertex % SIDE / 100, 2), round(40 + vertex // SIDE / 100, 2)


def coordinate(vertex):
    return "{},{}".format(*position(vertex))


@pytest.fixture(scope="module")
def _unedited():
    """The revision at which the town was last imported. Most tests leave it there."""
    return {}


@pytest.fixture
def town(store, _unedited):
    """The oracle of the graph "town": a grid with coordinates, and an edge from -1 to -2 apart from it."""
    rows = [*grid(SIDE), (100, -1, -2, 2.5, -1)]
    nodes = {vertex: position(vertex) for vertex in range(SIDE * SIDE)}
    if "town" not in store.graphs() or store.graph("town").revision != _unedited["revision"]:
        _unedited["revision"] = store.import_edges("town", rows, nodes=nodes, replace=True).revision
    return Oracle(rows)
