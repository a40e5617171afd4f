"""Strongly connected components of level 0."""

import numpy as np

from hwstore.base.digraph import strong_components
from hwstore.hierarchy.ball import Level


def largest_component(graph: Level, vertex_count: int) -> int:
    """The most vertices that all reach each other."""
    heads, is_shortcut = graph.arcs["head"].copy(), graph.arcs["first"] > 0
    components = strong_components(graph.spans[:vertex_count], heads, is_shortcut)
    return int(np.bincount(components).max(initial=0))
