"""The paper's definitions, by brute force over all pairs of a small graph."""

import itertools
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hwstore.base.digraph import Digraph
from hwstore.hierarchy.arcs import EdgeArcs
from hwstore.hierarchy.levels.build import Builder
from hwstore.hierarchy.loaded import OUT, WITNESS
from tests import strategies
from tests.oracle import grid


def street_lengths(side, seed, spread):
    """Arc lengths whose low bits make every shortest path unique, as the paper assumes."""
    pick, lengths = random.Random(seed), {}
    for _, source, target, _, reverse_cost in grid(side, seed):
        for arc in [(source, target)] + [(target, source)] * (reverse_cost >= 0):
            lengths[arc] = (pick.choice(spread) << 30) + pick.getrandbits(24)
    return lengths


def shortest_paths(count, lengths):
    """Floyd-Warshall: {(u, v): (length, vertices)}."""
    paths = {arc: (length, arc) for arc, length in lengths.items()}
    for middle, source, target in itertools.product(range(count), repeat=3):
        if source != target and (source, middle) in paths and (middle, target) in paths:
            (first, start), (second, end) = paths[source, middle], paths[middle, target]
            if (source, target) not in paths or first + second < paths[source, target][0]:
                paths[source, target] = (first + second, start + end[1:])
    return paths


def built_from(count, lengths, rule):
    tails, heads = np.array(list(lengths)).T
    arcs = EdgeArcs(np.arange(len(lengths)), tails.copy(), heads.copy(), np.array(list(lengths.values())))
    return Builder(np.arange(count), arcs, rule).whole()


@settings(max_examples=40)
@given(
    st.integers(3, 7),
    st.integers(0, 999),
    st.sampled_from([(1,), (1, 2, 3), (1, 1, 2, 9, 70)]),
    strategies.rules,
)
def test_levels_are_vertex_covers_and_their_shortcut_graphs(side, seed, spread, rule):
    lengths, everyone = street_lengths(side, seed, spread), np.arange(side * side)
    paths = shortest_paths(side * side, lengths)
    built = built_from(side * side, lengths, rule)
    levels = built.levels

    def maxedge(path):
        return max(lengths[arc] for arc in itertools.pairwise(path))

    below = set(everyone.tolist())
    for level in range(1, len(built.cover_sizes) + 1):
        radius, cover = built.rule.radius(level), set(levels.members(everyone, level).tolist())
        assert cover <= below
        # The fast rule promises this of paths in the level below; the paper's own, of all paths.
        for (source, target), (length, path) in paths.items():
            if length > radius and maxedge(path) <= radius and (rule == "paper" or {source, target} <= below):
                assert cover & set(path)

        stored = levels.records(OUT, everyone, level)
        arcs = {(arc["tail"], arc["head"]): (arc["length"], arc["maxedge"]) for arc in stored}
        shortcuts = {
            pair: (length, maxedge(path))
            for pair, (length, path) in paths.items()
            if length <= radius and set(pair) <= cover and not cover & set(path[1:-1])
        }
        carried = {arc: (length, length) for arc, length in lengths.items() if paths[arc][0] > radius}
        assert arcs == shortcuts | carried

        for arc in stored[stored["first"] == level]:
            via = levels.via[arc["via_start"] :][: arc["via_count"]].tolist()
            assert via == [vertex for vertex in paths[arc["tail"], arc["head"]][1][1:-1] if vertex in below]
        for witness in levels.records(WITNESS, everyone, level):
            after = levels.via[witness["via_start"] :][: witness["via_count"]].tolist()
            length, path = paths[witness["tail"], after[-1]]
            assert after == [vertex for vertex in path[1:] if vertex in below]
            assert 3 * radius <= 4 * length <= 4 * radius if rule == "paper" else length > radius
            offsets = {vertex: abs(2 * paths[witness["tail"], vertex][0] - length) for vertex in after[:-1]}
            assert offsets[witness["head"]] == min(offsets.values())
        below = cover
    assert not below


@pytest.mark.parametrize("seed", range(10))
def test_the_largest_component_is_the_most_vertices_that_reach_each_other(seed):
    pick = random.Random(seed)
    lengths = {tuple(pick.sample(range(20), 2)): 1 for _ in range(20 + 2 * seed)}
    paths = shortest_paths(20, lengths)
    expected = max(1 + sum((u, v) in paths and (v, u) in paths for v in range(20)) for u in range(20))
    assert Digraph(20, *np.array([*lengths]).T).largest_component() == expected
