"""A path in finer grain than its steps: its segments, and the ids of its points."""

import numpy as np

from hwstore.base import ground
from hwstore.base.arrays import Floats, Ids, Records
from hwstore.engine.read.reader import Reader
from hwstore.roadmap.draw import Path


def _node_ids(reader: Reader, edges: Ids) -> list[list[int]]:
    """For each point of each edge: OpenStreetMap's id, else the vertex's, and 0 for a mere bend."""
    known = {edge.id: edge for edge in reader.source.edges(set(edges.tolist()))}
    return [
        edge.osm_nodes or [edge.source, *[0] * (len(edge.shape or ()) // 2 - 2), edge.target]
        for edge in map(known.__getitem__, edges.tolist())
    ]


def nodes_round(reader: Reader, spots: Records) -> list[list[int]]:
    """The ids of the two points that each spot lies between."""
    found = zip(_node_ids(reader, spots["edge"]), spots["segment"].tolist(), strict=True)
    return [ids[segment : segment + 2] for ids, segment in found]


def nodes_along(reader: Reader, path: Path) -> list[int]:
    """One for each point of a path's line. A place between two points of its edge has the outer one."""
    stretches, ids = path.stretches, _node_ids(reader, path.stretches["edge"])
    owners = np.arange(len(stretches)).repeat(stretches["points"]).tolist()
    is_forward, segments = stretches["is_forward"].tolist(), path.segments["index"][1:].tolist()
    first = ids[owners[0]][segments[0] + (not is_forward[owners[0]])]
    return [
        first,
        *(ids[owner][segment + is_forward[owner]] for owner, segment in zip(owners, segments, strict=True)),
    ]


def segments_of(path: Path, geographic: bool) -> tuple[Floats, Floats]:
    """The metres and costs from each point of a path's line to the next. Turns are no part of them."""
    owners = np.arange(len(path.stretches)).repeat(path.stretches["points"])
    lengths = ground.lengths(path.points[:-1], path.points[1:], geographic)
    metres, costs = (
        path.stretches[name][owners] * weights / np.maximum(np.bincount(owners, weights), 1e-300)[owners]
        for name, weights in (("metres", lengths), ("cost", lengths * path.segments["pace"][1:]))
    )
    return metres, costs
