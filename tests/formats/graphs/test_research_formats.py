"""TNTP, Matrix Market, GMNS, and GraphML as igraph and graph-tool write it."""

import math

import networkx as nx
import pytest
import scipy.io
import scipy.sparse

from hwstore.base.network import Turn
from hwstore.errors import InputError
from hwstore.formats import read_file
from tests.formats.views import positions, rows, shape, vertices

METADATA = (
    "<NUMBER OF ZONES> 1\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 3\n"
    "<ORIGINAL HEADER>~ A B C\n<END OF METADATA>\n\n"
)
LINKS = "\t2\t1\t9\t0\t0\t;\n\t1\t3\t9\t0\t0\t;\n~ a comment\n\t2\t3\t9\t5\t4;\n"
BANNER = "%%MatrixMarket matrix coordinate real general\n"


@pytest.mark.parametrize(
    "heading", ["", "~\tTail\tHead\tCapacity (veh/h)\tLength (ft)\tFree Flow Time (min)\t;\n"]
)
def test_tntp_zones_are_not_driven_through(saved, heading):
    path, nodes = saved(METADATA + heading + LINKS, "net.txt"), saved("node X Y ;\n1 9.5 47 ;\n", "node.tntp")
    network = read_file(path, cost="free_flow_time", nodes=nodes)
    assert rows(network) == [(1, 2, 1, 0, -1), (2, 1, 3, 0, -1), (3, 2, 3, 4, -1)]
    assert (network.turns, positions(network)) == ([Turn((1, 2), math.inf, 1)], {1: (9.5, 47)})
    assert read_file(path, cost="length", turns=False).turns == []
    assert len(read_file(path, cost="length", directed=False).turns) == 2


def test_a_blank_cell_of_tntp_matters_only_where_it_is_used(saved):
    path = saved(METADATA + LINKS.replace("\t1\t3\t9\t0\t0", "\t1\t3\t\t7\t"), "net.tntp")
    assert [row[3] for row in rows(read_file(path, cost="length"))] == [0, 7, 5]
    with pytest.raises(InputError, match=r"line 8: the cost .* is missing"):
        read_file(path, cost="free_flow_time")


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_matrix_market_as_scipy_writes_it(tmp_path, symmetry):
    matrix = scipy.sparse.coo_array(([2.5, 2.5], ([0, 1], [1, 0])), shape=(3, 3))
    scipy.io.mmwrite(tmp_path / "m.mtx", matrix, symmetry=symmetry)
    network = read_file(tmp_path / "m.mtx")
    general = [(1, 1, 2, 2.5, -1), (2, 2, 1, 2.5, -1)]
    assert rows(network) == (general if symmetry == "general" else [(1, 2, 1, 2.5, 2.5)])
    assert vertices(network) == [1, 2, 3]


def test_a_pattern_matrix_counts_hops(saved):
    assert rows(read_file(saved(BANNER.replace("real", "pattern") + "2 2 1\n2 1\n"))) == [(1, 2, 1, 1, -1)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (METADATA + LINKS.partition("~")[0], "2 links.*truncated"),
        (METADATA + LINKS[:-6], "line 10: expected 5 values"),
        ("<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 5\n", "table of trips"),
        (BANNER + "2 2 2\n1 2 3\n", "truncated"),
        (BANNER + "2 3 1\n1 2 3\n", "square"),
        (BANNER + "2 2 1\n0 2 3\n", "outside 1 to 2"),
        (BANNER + "2 2 1\n1 2 -3\n", "negative"),
        (BANNER + f"{10**12} {10**12} 0\n", "limit"),
        (BANNER.replace("coordinate", "array"), "sparse"),
    ],
)
def test_bad_files(saved, content, message):
    with pytest.raises(InputError, match=message):
        read_file(saved(content), **({"cost": "length"} if content[0] == "<" else {}))


@pytest.mark.parametrize(
    ("ids", "names", "expected"),
    [(["n0", "n1"], "AB", ["A", "B"]), (["n0", "n1"], "AA", ["n0", "n1"]), ([11, 12], "AB", [11, 12])],
)
def test_counted_nodes_are_called_by_their_names(tmp_path, ids, names, expected):
    graph = nx.DiGraph()
    graph.add_nodes_from((node, {"name": name}) for node, name in zip(ids, names, strict=True))
    graph.add_edge(*ids, weight="0x1.4000000000000p+1", name="Elm", length_km=2)
    nx.write_graphml(graph, path := tmp_path / "a.graphml")
    network = read_file(path)
    assert rows(network) == [(1, *expected, 2.5, -1)]
    assert (network.edges.attributes["street"], network.edges.metres.tolist()) == (["Elm"], [2000])
    assert vertices(read_file(path, node_id="none")) == ids


@pytest.fixture
def gmns(saved):
    saved("node_id,x_coord,y_coord\n1,9.5,47.1\n2,9.51,47.1\n3,9.52,47.1\n4,9.51,47.11\n", "node.csv")
    saved('geometry_id,geometry\n70,"LINESTRING (9.51 47.1, 9.505 47.101, 9.5 47.1)"\n', "geometry.csv")
    links = "link_id,from_node_id,to_node_id,geometry_id,length,cost,seconds\n"
    links += "a,1,2,70,0.8,0,60\nb,2,3,,0.8,2,60\nc,2,4,,1.1,,90\n"
    return saved(links, "link.csv").parent


def test_gmns_tolls_shapes_and_units(gmns, saved):
    saved("dataset_name,long_length\ntown,km\n", "config.csv")
    network = read_file(gmns)
    assert (network.edges.cost.tolist(), network.edges.metres.tolist()) == ([0.8, 0.8, 1.1], [800, 800, 1100])
    assert shape(network, 0) == [[9.5, 47.1], [9.505, 47.101], [9.51, 47.1]]
    saved("dataset_name,long_length\ntown,foot\n", "config.csv")
    assert read_file(gmns).edges.metres[1] == pytest.approx(757, 0.01)


def test_a_gmns_cost_is_a_toll_only_where_links_are_free(saved):
    def costs(column, *values):
        links = "".join(f"{k},{k + 1},5,{value}\n" for k, value in enumerate(values))
        path = saved(f"from_node_id,to_node_id,length,{column}\n{links}", "link.csv")
        return read_file(path).edges.cost.tolist()

    assert costs("cost", 0, 0.0, 2) == costs("cost", "", 1, 2) == [5, 5, 5]
    assert costs("cost", 7, 8) == costs("weight", 7, 8) == [7, 8]
    with pytest.raises(InputError, match=r'may be a toll\. Give cost="length"'):
        costs("cost", 0, 1, 2)


def test_a_matrix_market_banner_with_one_percent_sign(saved):
    path = saved("%MatrixMarket matrix coordinate real symmetric\n3 3 1\n2 1 5\n", "roads.txt")
    assert rows(read_file(path)) == [(1, 2, 1, 5, 5)]


def test_gmns_movements_that_are_not_listed_are_forbidden(gmns, saved):
    saved("mvmt_id,node_id,ib_link_id,ob_link_id,type,penalty\n1,2,a,b,thru,15\n", "movement.csv")
    network = read_file(gmns, cost="seconds")
    a, b, c = network.edges.id.tolist()
    assert network.turns == [Turn((a, b), 15, 2), Turn((a, c), math.inf, 2)]
    assert read_file(gmns).turns == [Turn((a, c), math.inf, 2)]
    assert read_file(gmns, turns=[(["a", "c"], 4)]).turns == [Turn((a, c), 4)]
    assert read_file(gmns, turns=False).turns == []
