import math

import numpy as np
import pytest

import hwstore


def roads_of(view, *edges):
    return view._ask(lambda reader: reader.resident.roads(np.array(edges, np.int64)))


@pytest.mark.parametrize("cache_bytes", [1, 1 << 24])
def test_loaded_edges_follow_the_revision(url, cache_bytes):
    with hwstore.connect(url, cache_bytes=cache_bytes) as store:
        graph = store.import_edges("roads", [(1, 1, 2, 3.0, 4.0), (2, 2, 3, 5.0, -1)])
        roads = roads_of(graph, 2, 1, 2)
        assert (roads.source.tolist(), roads.target.tolist()) == ([2, 1, 2], [3, 2, 3])
        assert (roads.forward.tolist(), roads.backward.tolist()) == ([5, 3, 5], [math.inf, 4, math.inf])
        assert np.isnan(roads.metres).all() and not roads.lines.counts.any()
        assert roads_of(graph, 1, 3).id.tolist() == [1]
        with graph.snapshot() as before:
            with graph.edit() as edit:
                edit.close_edge(1)
                edit.add_vertex(8, 9.5, 47.1)
                edit.add_vertex(9, 9.6, 47.2)
                edit.add_edge(3, 8, 9, cost=7.0)
            roads = roads_of(graph, 1, 3)
            assert roads.forward.tolist() == [math.inf, 7]
            assert roads.lines.points.tolist() == [[9.5, 47.1], [9.6, 47.2]]
            assert roads_of(before, 1).forward.tolist() == [3]
        assert len(roads_of(graph).id) == 0
