import networkx as nx
import numpy as np
import pandas as pd
import pytest

from hwstore.errors import InputError
from hwstore.formats import read_file, write_edges
from tests.formats.views import positions, rows

LIECHTENSTEIN = "osm/liechtenstein.osm.pbf"


@pytest.mark.parametrize(
    ("name", "vertex_count", "edge_count"),
    [
        ("dimacs/bremen_dist.gr.gz", 40_461, 86_475),
        ("dimacs/bremen_time.gr.gz", 40_461, 86_475),
        ("pgrouting/edges.csv", 17, 18),
    ],
)
def test_counts(data, name, vertex_count, edge_count):
    network = read_file(data / name)
    assert (len(network.vertices.id), len(network.edges.id)) == (vertex_count, edge_count)


def test_new_york_agrees_with_pandas(data):
    path = data / "dimacs/USA-road-t.NY.gr.gz"
    network = read_file(path, nodes=data / "dimacs/USA-road-d.NY.co.gz")
    expected = pd.read_csv(path, sep=" ", skiprows=7, header=None, usecols=[1, 2, 3]).to_numpy()
    assert np.array_equal([network.edges.source, network.edges.target, network.edges.cost], expected.T)
    assert (network.vertices.x[0], network.vertices.y[-1]) == (-73.530767, 41.29198)


def test_lima_links_are_one_way_and_projected(data):
    network = read_file(data / "gmns")
    links = pd.read_csv(data / "gmns/link.csv")[["link_id", "from_node_id", "to_node_id", "length"]]
    assert rows(network) == [(*link, -1) for link in links.itertuples(index=False)]
    assert (positions(network)[1], network.geographic) == ((1523373, 1003235), False)


def test_osmnx_agrees_with_networkx(data):
    path = data / "graphml/osmnx.graphml"
    expected = [
        (int(u), int(v), float(length), -1) for u, v, length in nx.read_graphml(path).edges(data="length")
    ]
    assert sorted(row[1:] for row in rows(read_file(path))) == sorted(expected)


def test_vaduz_to_balzers_by_car_and_through_an_export(data, tmp_path):
    network = read_file(data / LIECHTENSTEIN)
    roads = nx.MultiDiGraph()
    for _, source, target, cost, reverse_cost in rows(network):
        roads.add_weighted_edges_from(
            arc for arc in [(source, target, cost), (target, source, reverse_cost)] if arc[2] >= 0
        )
    vertices = network.vertices
    start, end = (
        vertices.id[np.hypot(vertices.x - x, vertices.y - y).argmin()]
        for x, y in [(9.5215, 47.141), (9.503, 47.066)]
    )
    assert 8 * 60 < nx.dijkstra_path_length(roads, start, end) < 16 * 60
    assert 8 * 60 < nx.dijkstra_path_length(roads, end, start) < 16 * 60

    write_edges(network, tmp_path / "out.csv")
    again = read_file(tmp_path / "out.csv")
    assert (rows(again), positions(again)) == (rows(network), positions(network))
    assert np.array_equal(again.edges.way_id, network.edges.way_id)
    assert np.array_equal(again.edges.shapes.points, network.edges.shapes.points)


def test_a_truncated_extract_is_refused(data, saved):
    with pytest.raises(InputError, match="truncated"):
        read_file(saved((data / LIECHTENSTEIN).read_bytes()[:100_000], "cut.osm.pbf"))
