import gzip
import io
import math

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hwstore.errors import InputError
from hwstore.formats import read_edges, read_file, write_edges, write_matrix
from tests.formats.views import positions, rows, vertices

AWKWARD = [
    "=1+1",
    "-x",
    "@a",
    "# c",
    "#1",
    "%",
    "//",
    "7",
    "007",
    "12.0",
    "1e+05",
    "NULL",
    "nan",
    "'7",
    "''=",
    "'s",
    "'",
    "id",
    "source",
    "---",
    "a\xa0b",
    "' a",
    'a "b", c',
    "a\r\nb",
    "a;b;c;d",
    "\ufeffa",
    "a\x1a",
]
LABELS = st.sampled_from(AWKWARD) | st.text("a1 .,;|\t\r\n'\"#=-e+é\xa0\u0303\u2028").map(str.strip).filter(
    bool
)
COSTS = st.floats(allow_nan=False)


@settings(max_examples=40, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(names=st.lists(LABELS, min_size=3, max_size=3, unique=True), costs=st.tuples(COSTS, COSTS))
def test_any_names_and_costs_come_back(tmp_path, names, costs):
    network = read_edges([(1, 1, 2, *costs), (2, 2, 2**63 - 1, *costs), (-(2**63), 1, 1, *costs)])
    network.vertices.names = [*names[:2], None]
    network.edges.names = [names[2], names[0], None]
    stream = io.StringIO(newline="")
    write_edges(network, stream)
    (tmp_path / "out.csv").write_bytes(stream.getvalue().encode())
    assert rows(read_file(tmp_path / "out.csv")) == rows(network)


def test_each_awkward_name_comes_back(tmp_path):
    network = read_edges([(k, k, k, 1.234) for k in range(len(AWKWARD))])
    network.vertices.names = network.edges.names = AWKWARD
    write_edges(network, tmp_path / "out.csv", nodes=tmp_path / "nodes.csv")
    assert rows(read_file(tmp_path / "out.csv", nodes=tmp_path / "nodes.csv")) == rows(network)
    assert "\n'=1+1,'=1+1," in (tmp_path / "out.csv").read_text()


def test_an_undirected_network_comes_back_two_way(tmp_path):
    costs = [(3, -1), (-1, 4), (5, 2), (math.inf, 6), (math.inf, -1), (-1, -1)]
    write_edges(
        read_edges([(k, 1, 2, *pair) for k, pair in enumerate(costs)], directed=False), tmp_path / "out.csv"
    )
    assert [row[3:] for row in rows(read_file(tmp_path / "out.csv"))] == [
        (c, c) for c in (3, 4, 2, 6, math.inf, -1)
    ]


@pytest.mark.parametrize("geographic", [True, False])
def test_the_node_table_keeps_lone_vertices_and_coordinates(tmp_path, geographic):
    network = read_edges([(1, "a", 2, 1)], nodes={"a": (0.1, 1 / 3), "lone": (5, 6)}, geographic=geographic)
    write_edges(network, tmp_path / "out.csv.gz", nodes=tmp_path / "nodes.csv")
    again = read_file(tmp_path / "out.csv.gz", nodes=tmp_path / "nodes.csv")
    assert (vertices(again), positions(again), again.geographic) == (
        vertices(network),
        positions(network),
        geographic,
    )
    assert gzip.decompress((tmp_path / "out.csv.gz").read_bytes()).endswith(b"\n1,a,2,1,-1\n")


def test_a_failed_write_leaves_the_old_file(saved, tmp_path):
    path = saved("old")
    with pytest.raises(InputError, match="Cannot write"):
        write_edges(read_edges([(1, 1, 2, 1)]), path, nodes=tmp_path / "absent" / "nodes.csv")
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_matrix():
    stream = io.StringIO()
    write_matrix([1, "a,b"], [np.int64(2), "=c"], [[0, 1.5], [math.inf, 3]], stream)
    assert stream.getvalue() == 'source,2,\'=c\n1,0,1.5\n"a,b",inf,3\n'


@pytest.mark.parametrize("crs", ["EPSG:25832", "+proj=utm +zone=32"])
def test_details_and_turns_come_back(tmp_path, crs):
    names = ["=a", 'b", [c]', "007", 5]
    network = read_edges(
        [(name, k, k + 1, 1, 2) for k, name in enumerate(names)],
        nodes={k: (500_000 + k, 5_200_000) for k in range(5)},
        turns=[(names[:2], math.inf), (names[1:], 1.234, 2)],
        u_turn_cost=2.5,
    )
    network.crs, network.unit, edges = crs, "seconds", network.edges
    edges.metres, edges.kinds = np.array([1.234, 0, 5, 1e6]), np.array([0, 1, 6, 7])
    edges.attributes["street"] = ["=1+1", None, 'Elm, "upper"', "NULL"]
    paths = [tmp_path / name for name in ("edges.csv", "nodes.csv", "turns.csv")]
    write_edges(network, *paths)
    again = read_file(paths[0], nodes=paths[1], turns=paths[2])
    assert (rows(again), again.turns, again.u_turn_cost) == (rows(network), network.turns, 2.5)
    assert (again.crs, again.unit, again.edges.attributes["street"]) == (
        crs,
        "seconds",
        edges.attributes["street"],
    )
    assert np.array_equal([again.edges.metres, again.edges.kinds], [edges.metres, edges.kinds])
