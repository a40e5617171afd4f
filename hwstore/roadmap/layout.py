"""The arrays of a road map. Edges and nodes go by their slots here, and ids stay at the border.

An *arc* is one direction of an edge: twice its slot, plus 1 if it runs from the target to the source.
A kernel that meets something which is not loaded notes a *miss*, and its result then means nothing.
"""

from typing import NamedTuple

import numpy as np

from hwstore.base.arrays import Floats, Ids, Int32s, Ints, Records

NONE = -1
UNLOADED, ABSENT, LOADED = range(3)
# What is known of a node's turns, if those of its vertex are not UNLOADED.
PLAIN, SPLIT = 1, 2
# An edge's flags, beside those of base/roads.py. An OFF_STREET edge is a motorway or a bridge.
HAS_LINE, HAS_SPEEDS, TUNNEL, OFF_STREET = 16, 32, 64, 128

EDGE = np.dtype(
    [
        # By direction, and infinite where closed. `ends[d]` is where direction d begins.
        ("costs", np.float64, 2),
        ("metres", np.float64),
        ("ends", np.int32, 2),
        # A span, which is empty for a straight line between the ends. With HAS_SPEEDS its second half has,
        # for each point, the share of each direction's cost that lies between the source and there.
        ("points", np.int32, 2),
        ("attributes", np.int32),
        ("flags", np.int16),
        ("state", np.int16),
    ],
    align=True,
)
# A vertex is a node. Turns may split it into more, and `next` leads from one of them to another.
NODE = np.dtype(
    [
        ("x", np.float64),
        ("y", np.float64),
        *((name, np.int32, 2) for name in ("arms", "shortcuts", "turns")),
        *((name, np.int32) for name in ("vertex", "next")),
        # `wide` has the bits START and END of scraps.py, where a search has shown it to be on the network.
        *((name, np.int8) for name in ("turn_state", "path_length", "phase", "wide")),
        *((name, np.bool_) for name in ("is_end", "has_arms", "has_shortcuts")),
    ],
    align=True,
)
# An arc from a vertex, open or not, with its bearing in hundredths of a degree. They go clockwise from north.
ARM = np.dtype(
    [
        ("arc", np.int32),
        ("head", np.int32),
        ("bearing", np.uint16),
        ("leaves", np.bool_),
        ("enters", np.bool_),
    ],
    align=True,
)
NO_BEARING = 0xFFFF
# Of a split vertex's node: first the `path_length` edges that it is reached by, and then its exits.
TURN = np.dtype([("edge", np.int64), ("cost", np.float64)])
# A shortcut's head with its run of levels, and after it its interior nodes, whose `first` is 0.
SHORTCUT = np.dtype([("node", np.int32), ("first", np.int8), ("last", np.int8)])
# An edge in a tile. Its box is rounded outward.
ENTRY = np.dtype([("edge", np.int32), *((side, np.float32) for side in ("west", "south", "east", "north"))])

# Kinds of miss, each with an id but for TILE. AROUND asks for a search's frontier and what lies ahead of it,
# and ABOVE for upward rows and those that they lead to. With PAUSE a kernel only lets others have a turn.
EDGES, TURNS, ARMS, AROUND, SHORTCUTS, INDEX, TILE, UPWARD, ABOVE, FUNNEL, PAUSE = range(11)
# Entries of `tally`: the misses so far, how many things one place may ask for, and what is known.
MISSED, APPETITE, KNOWS_INDEX, KNOWS_SPLITS, KNOWS_WIDE = range(5)


class RoadMap(NamedTuple):
    geographic: bool
    tile_size: float
    edge_table: Int32s
    edge_ids: Ids
    edges: Records  # EDGE
    node_table: Int32s
    node_ids: Ids
    nodes: Records  # NODE
    points: Floats
    arms: Records  # ARM
    turns: Records  # TURN
    shortcuts: Records  # SHORTCUT
    entries: Records  # ENTRY
    # For each number of `attributes`, one that is the same just where the street is.
    streets: Int32s
    tile_keys: Ints
    # Of each tile, negative until it is loaded. One more has the edges that no tile lists.
    tile_spans: Int32s
    tally: Ints
    missed: Ints  # rows of a kind and a key


# How a place was given, and what it has turned out to be. PASSING is on an edge, on the way to a given node.
VERTEX, POSITION, POINT = range(3)
AT_VERTEX, AT_NODE, ON_EDGE, PASSING = range(4)
# The bits of a spot's `ways`: the directions of its edge in which it may be passed.
ALONG, AGAINST, EITHER = 1, 2, 3
SPOT = np.dtype(
    [
        ("edge", np.int64),
        *((name, np.float64) for name in ("fraction", "x", "y", "metres", "rank")),
        # Its own, or for PASSING the next. ON_EDGE it is the lower of the two ends, which twins share.
        ("node", np.int64),
        *((name, np.int8) for name in ("given", "kind", "ways")),
        # Whether it is on the edge's twin too, has left a scrap, and may turn back at the next vertex.
        *((name, np.bool_) for name in ("takes_twin", "is_cut_off", "goes_on")),
        ("segment", np.int32),
    ],
    align=True,
)
# One arc of a way, from one fraction of its edge to another, and the node that it leads to.
HOP = np.dtype(
    [
        *((name, np.float64) for name in ("enters", "leaves", "turn_cost")),
        ("arc", np.int32),
        ("node", np.int32),
    ]
)
