"""Roads across longitude 180, where OpenStreetMap ends a way at one node and goes on from another.

A link joins the two, so that both keep their ids for routes, feeds and restrictions.
"""

from dataclasses import replace

import numpy as np

from hwstore.base import ground
from hwstore.base.network import DESTINATION
from hwstore.formats.osm.extract import Ways

# Some editors cannot put a node at exactly 180.
_SAME_SPOT_METRES = 1.0


def linked_at_180(ways: Ways) -> Ways:
    """Each link is one more two-way way, with the id and the street of a way that it joins."""
    lon = ways.points[:, 0]
    # A way may also step across by itself.
    steps = np.flatnonzero((np.abs(np.diff(lon)) > 180) & (np.diff(ways.way) == 0))
    near = np.flatnonzero(np.abs(lon) > 179.999)
    near = near[~np.isin(ways.node[near], ways.node[np.append(steps, steps + 1)])]
    _, first, uses = np.unique(ways.node[near], return_index=True, return_counts=True)
    uses_at = dict(zip(near[first].tolist(), uses.tolist(), strict=True))
    free, links = [place for place in uses_at if lon[place] < 0], []
    for place in (place for place in uses_at if lon[place] > 0 and free):
        metres = ground.lengths(ways.points[[place]], ways.points[free])
        if metres.min() <= _SAME_SPOT_METRES:
            # It belongs to the side with fewer ways, so that closing a way shuts no other's crossing.
            links.append(sorted((place, free.pop(metres.argmin())), key=uses_at.__getitem__))
    places = np.array(links, np.int64).ravel()
    owners = ways.way[places[::2]]
    return replace(
        ways,
        id=np.append(ways.id, ways.id[owners]),
        attributes=ways.attributes + [ways.attributes[owner] for owner in owners],
        speeds=np.vstack([ways.speeds, np.maximum(ways.speeds[owners], ways.speeds[owners, ::-1])]),
        kinds=np.vstack([ways.kinds, ways.kinds[owners] & ~DESTINATION]),
        node=np.append(ways.node, ways.node[places]),
        way=np.append(ways.way, len(ways.id) + np.arange(len(places)) // 2),
        points=np.vstack([ways.points, ways.points[places]]),
        link_count=len(links),
    )
