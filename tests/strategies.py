"""Hypothesis strategies for graphs that break every assumption of the paper."""

import math

from hypothesis import strategies as st

from tests.oracle import grid

rules = st.sampled_from(["fast", "paper"])
costs = st.sampled_from([0, 0, 1, 1, 1, 2, 3, 5, 9, 70, 600, 0.1, 0.2, 0.3, 2.5, -1, math.inf])
ids = st.one_of(st.integers(-3, 30), st.sampled_from([-(2**63), 2**63 - 1, 2**53 + 1, 2**53, 2**32]))
cost_sets = st.sampled_from(
    [(1,), (0, 1), (0, 0, 1, 2, 5), (1, 2, 3, 5, 40, 900), (0.1, 0.2, 0.3), range(1, 99)]
)


@st.composite
def tangles(draw):
    """Rows with loops, parallel edges, closed directions and parts that do not meet."""
    vertex = st.sampled_from(draw(st.lists(ids, min_size=1, max_size=14, unique=True)))
    edge_ids = draw(st.lists(ids, min_size=1, max_size=30, unique=True))
    return [(edge, draw(vertex), draw(vertex), draw(costs), draw(st.none() | costs)) for edge in edge_ids]


def grids(largest=9):
    """Rows that are long enough to make several levels."""
    return st.builds(
        grid, st.integers(2, largest), st.integers(0, 999), cost_sets, st.sampled_from([0, 0.2, 0.6])
    )
