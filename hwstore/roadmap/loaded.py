"""The part of a road map that is in memory: taking rows in, giving copies out, and dropping what is stale."""

import copy
import sys
from collections.abc import Callable, Iterable
from typing import Any, Self

import numpy as np

from hwstore.base.arrays import Array, Ids, Int32s, Ints, Ragged, enlarged, ranges, starts_of
from hwstore.base.attributes import Attributes
from hwstore.base.network import FERRY, ORDINARY
from hwstore.base.roads import BLOCKED, Lines, Roads
from hwstore.base.ruler import end_bearings
from hwstore.base.tiles import Tiles
from hwstore.roadmap import layout
from hwstore.roadmap.layout import (
    ABSENT,
    KNOWS_INDEX,
    KNOWS_SPLITS,
    KNOWS_WIDE,
    LOADED,
    NONE,
    PLAIN,
    SPLIT,
    UNLOADED,
)

_MOST_MISSES = 8192
# The pools, in the order of RoadMap's fields.
_POINTS, _ARMS, _TURNS, _SHORTCUTS, _ENTRIES, _STREETS = range(6)
_BYTES_PER_ATTRIBUTES = 350
_TAG_FLAGS = {
    "tunnel": layout.TUNNEL,
    "ferry": FERRY,
    "motorway": layout.OFF_STREET,
    "bridge": layout.OFF_STREET,
}
_NEW_NODE = np.zeros(1, layout.NODE)
_NEW_NODE[["x", "y", "next", "phase", "is_end"]] = np.nan, np.nan, NONE, ORDINARY, True


class Pool:
    """Lists that lie end to end, each known by its span. What is written stays, so copies can share it."""

    def __init__(self, kind: Any, *shape: int) -> None:
        self.values, self.used = np.zeros((0, *shape), kind), 0

    def add(self, values: Array, counts: Ints) -> Ints:
        if (end := self.used + len(values)) >= 1 << 31:
            raise MemoryError("A road map cannot hold this much. Give the store a smaller cache_bytes.")
        self.values, ends = enlarged(self.values, end), self.used + counts.cumsum()
        self.values[self.used : end], self.used = values, end
        return np.column_stack([ends - counts, ends])

    def take(self, spans: Array) -> Ragged:
        starts, ends = spans.astype(np.int64).T
        return Ragged(ends - starts, self.values.take(ranges(starts, ends - starts), axis=0))

    def keep(self, spans: Array) -> None:
        """Drop all other lists, and change these spans to suit."""
        counts, values = self.take(spans)
        self.values, self.used = values, len(values)
        spans[:, 0], spans[:, 1] = starts_of(counts), counts.cumsum()

    def copy(self) -> "Pool":
        twin = copy.copy(self)
        twin.values = self.values[: self.used]  # having no room left, it moves before it appends
        return twin


class LoadedMap:
    """`numbering` makes the Slots, which never change hands. A vertex with arms has its edges loaded."""

    def __init__(
        self,
        numbering: Callable[[], Any],
        geographic: bool,
        crs: str | None,
        tile_size: float,
        has_splits: bool,
    ) -> None:
        self._geographic, self._crs, self._tile_size = geographic, crs, tile_size
        self.edge_slots, self.node_slots = numbering(), numbering()
        self.edges, self.nodes = np.zeros(0, layout.EDGE), np.zeros(0, layout.NODE)
        kinds = layout.ARM, layout.TURN, layout.SHORTCUT, layout.ENTRY, np.int32
        self._pools = [Pool(np.float64, 2), *map(Pool, kinds)]
        self.attributes: list[Attributes] = []
        self._numbers: dict[Attributes, int] = {}
        self._streets: dict[str | None, int] = {}
        self._attribute_bytes = 0
        self.tally, self.missed = (
            np.array([0, 0, 0, not has_splits, 0]),
            np.empty((_MOST_MISSES, 2), np.int64),
        )
        # The revision that it is of. None while it is being changed, and for good if that was cut short.
        self.token: int | None = None
        self.drop_tiles(tile_size)

    def refresh(self) -> None:
        """After any change, for the kernels."""
        edges, nodes, pools = self.edge_slots, self.node_slots, (pool.values for pool in self._pools)
        slots = edges.table, edges.ids, self.edges, nodes.table, nodes.ids, self.nodes
        rest = self.tile_keys, self.tile_spans, self.tally, self.missed
        self.arrays = layout.RoadMap._make((self._geographic, self._tile_size, *slots, *pools, *rest))

    @property
    def nbytes(self) -> int:
        return (
            self.edge_slots.count * (layout.EDGE.itemsize + 8)
            + self.node_slots.count * (layout.NODE.itemsize + 8)
            + sum(each.nbytes for each in (self.edge_slots.table, self.node_slots.table, self.tile_spans))
            + sum(pool.values[: pool.used].nbytes for pool in self._pools)
            + self._attribute_bytes
        )

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.edge_slots, twin.node_slots = self.edge_slots.copy(), self.node_slots.copy()
        twin.edges, twin.nodes = (
            each.view(np.uint8).copy().view(each.dtype) for each in (self.edges, self.nodes)
        )
        twin._pools, twin.tile_spans = [pool.copy() for pool in self._pools], self.tile_spans.copy()
        twin.attributes, twin._numbers = self.attributes[:], self._numbers.copy()
        twin._streets = self._streets.copy()
        twin.tally, twin.missed = self.tally.copy(), np.empty_like(self.missed)
        twin.refresh()
        return twin

    def edges_for(self, ids: Ids) -> Ints:
        slots = self.edge_slots.assign(ids)
        self.edges = enlarged(self.edges, len(self.edge_slots.ids))
        return slots

    def nodes_for(self, ids: Ids) -> Ints:
        known, slots = self.node_slots.count, self.node_slots.assign(ids)
        self.nodes = enlarged(self.nodes, len(self.node_slots.ids))
        new = self.nodes[known : self.node_slots.count]
        new.view(np.uint8).reshape(-1, layout.NODE.itemsize)[:] = _NEW_NODE.view(np.uint8)
        new["vertex"], new["turn_state"] = (
            np.arange(known, known + len(new)),
            self.tally[KNOWS_SPLITS] * PLAIN,
        )
        return slots

    def reserve(self, nodes: int, edges: int) -> None:
        """For a whole graph and a few more edits, since growing by steps would hold it twice."""
        self.node_slots.reserve(nodes * 33 // 32)
        self.edge_slots.reserve(edges * 33 // 32)
        self.nodes_for(self.node_slots.ids[:0])
        self.edges_for(self.edge_slots.ids[:0])

    def lacking(self, kind: int, keys: Ints) -> Ints:
        """Those of some keys for which a miss of this kind could be noted."""
        if kind == layout.TILE:
            return keys[self.tile_spans[keys, 0] == NONE] if self.tally[KNOWS_INDEX] else keys[:0]
        slots = self.node_slots.find(keys)
        has = self.nodes["has_arms" if kind == layout.ARMS else "has_shortcuts"][slots]
        return np.setdiff1d(keys, self.node_slots.ids[slots[has]])

    def _described(self, attributes: Attributes) -> tuple[int, int]:
        """Their number, and the flags that their tags set."""
        if (number := self._numbers.setdefault(attributes, len(self.attributes))) == len(self.attributes):
            self.attributes.append(attributes)
            self._streets.setdefault(attributes.street, number)
            self._attribute_bytes += _BYTES_PER_ATTRIBUTES + sys.getsizeof(attributes.street)
        return number, sum({flag for tag, flag in _TAG_FLAGS.items() if tag in (attributes.tags or ())})

    def put_edges(self, asked: Ids, roads: Roads) -> Ints:
        """Those that were asked for and did not come do not exist. Returns the slots of the roads."""
        lacking, slots = self.edges_for(asked), self.edges_for(roads.id)
        new, state = (self.edges["state"][slots] != LOADED).nonzero()[0], self.edges["state"]
        state[lacking[state[lacking] == UNLOADED]] = ABSENT
        roads, records = roads.take(new), np.zeros(len(new), layout.EDGE)
        records["costs"], records["metres"] = np.column_stack([roads.forward, roads.backward]), roads.metres
        records["ends"] = np.column_stack([self.nodes_for(roads.source), self.nodes_for(roads.target)])
        records["points"] = self._put_lines(roads, records["ends"])
        described = {each: self._described(each) for each in set(roads.attributes.tolist())}
        numbers, tagged = (
            np.array([*map(described.__getitem__, roads.attributes.tolist())], int).reshape(-1, 2).T
        )
        new_streets = [self._streets[each.street] for each in self.attributes[self._pools[_STREETS].used :]]
        self._pools[_STREETS].add(np.array(new_streets), slots[:0])
        drawn = layout.HAS_LINE * (roads.lines.counts > 0) | layout.HAS_SPEEDS * (roads.shares.counts > 0)
        records["attributes"], records["flags"], records["state"] = (
            numbers,
            roads.flags | tagged | drawn,
            LOADED,
        )
        self.edges[slots[new]] = records
        return slots

    def _put_lines(self, roads: Roads, ends: Int32s) -> Ints:
        """A vertex takes its position from the first line there. A straight line then needs no points."""
        (counts, points), shares = roads.lines, roads.shares
        is_straight, placed = (counts == 2) & (shares.counts == 0), counts.nonzero()[0]
        x, y, firsts = self.nodes["x"], self.nodes["y"], starts_of(counts)[placed]
        for nodes, at in ((ends[placed, 0], firsts), (ends[placed, 1], firsts + counts[placed] - 1)):
            is_new = np.isnan(x[nodes])
            x[nodes[is_new]], y[nodes[is_new]] = points[at[is_new]].T
            is_straight[placed] &= (x[nodes] == points[at, 0]) & (y[nodes] == points[at, 1])
        kept, points = counts * ~is_straight, points[~is_straight.repeat(counts)]
        points = np.insert(points, kept.cumsum().repeat(shares.counts), shares.points, axis=0)
        return self._pools[_POINTS].add(points, kept + shares.counts)

    def put_arms(self, vertices: Ids, roads: Roads) -> None:
        """The roads are all that begin or end at these distinct vertices."""
        edges, slots = self.put_edges(vertices[:0], roads), np.sort(self.nodes_for(vertices))
        slots, records = slots[~self.nodes["has_arms"][slots]], self.edges.take(edges)
        arms, tails = np.zeros(2 * len(edges), layout.ARM), records["ends"].ravel()
        arms["arc"], arms["head"] = (2 * edges[:, None] + (0, 1)).ravel(), records["ends"][:, ::-1].ravel()
        is_open = records["costs"] < np.inf
        arms["leaves"], arms["enters"] = is_open.ravel(), is_open[:, ::-1].ravel()
        hundredths = np.rint(100 * end_bearings(roads.lines, self._geographic, self._crs).ravel()) % 36_000
        arms["bearing"] = np.nan_to_num(hundredths, nan=layout.NO_BEARING)
        order = np.lexsort((roads.id.repeat(2), arms["bearing"], tails))
        first, last = (tails[order].searchsorted(slots, side) for side in ("left", "right"))
        self.nodes["arms"][slots] = self._pools[_ARMS].add(
            arms.take(order[ranges(first, last - first)]), last - first
        )
        self.nodes["has_arms"][slots] = True

    def put_turns(self, asked: Ids, split: Iterable[Iterable[Any]], are_all: bool = False) -> None:
        """`split` has the NodeRecords of those vertices that are split."""
        slots = np.arange(self.node_slots.count) if are_all else self.nodes_for(asked)
        self.tally[KNOWS_SPLITS] |= are_all
        for name in ("next", "phase", "is_end", "turns", "path_length"):
            self.nodes[name][slots] = _NEW_NODE[name]
        self.nodes["turn_state"][slots], self.nodes["vertex"][slots] = PLAIN, slots
        if not (
            found := [
                node for each in split for node in sorted(each, key=lambda node: node.id != node.vertex)
            ]
        ):
            return
        slots, vertices = (self.nodes_for(np.array([node[field] for node in found])) for field in (0, 1))
        lists = [
            [*((edge, 0.0) for edge in node.path), *zip(node.exits, node.exit_costs, strict=True)]
            for node in found
        ]
        turns = np.array([turn for each in lists for turn in each], layout.TURN)
        nodes = self.nodes
        nodes["turns"][slots] = self._pools[_TURNS].add(turns, np.fromiter(map(len, lists), np.int64))
        nodes["turn_state"][slots], nodes["vertex"][slots] = SPLIT, vertices
        nodes["next"][slots] = np.append(np.where(vertices[1:] == vertices[:-1], slots[1:], NONE), NONE)
        described = np.array([(len(node.path), node.phase, node.is_end) for node in found])
        nodes["path_length"][slots], nodes["phase"][slots], nodes["is_end"][slots] = described.T

    def put_shortcuts(self, asked: Ids, rows: Any) -> None:
        """`rows` are Shortcuts."""
        lacking, slots = self.nodes_for(asked), self.nodes_for(rows.vertex)
        entries = np.zeros(len(rows.nodes.values), layout.SHORTCUT)
        entries["node"], entries["first"], entries["last"] = (
            self.nodes_for(rows.nodes.values),
            rows.first,
            rows.last,
        )
        self.nodes["shortcuts"][slots] = self._pools[_SHORTCUTS].add(entries, rows.nodes.counts)
        self.nodes["has_shortcuts"][lacking] = True

    def shortcuts(self, slots: Ints) -> tuple[Ids, Ragged, Ints, Ints]:
        """The fields of Shortcuts, for slots that have theirs."""
        (counts, entries), ids = (
            self._pools[_SHORTCUTS].take(self.nodes["shortcuts"][slots]),
            self.node_slots.ids,
        )
        return ids[slots], Ragged(counts, ids[entries["node"]]), entries["first"], entries["last"]

    def drop_tiles(self, tile_size: float) -> None:
        self._tile_size, self._pools[_ENTRIES], self.tally[KNOWS_INDEX] = tile_size, Pool(layout.ENTRY), False
        self.tile_keys, self.tile_spans = np.zeros(0, np.int64), np.zeros((1, 2), np.int32)
        self.refresh()

    def put_index(self, keys: Ints, unlisted: Ids) -> None:
        self.tile_keys, self.tile_spans = keys, np.full((len(keys) + 1, 2), NONE, np.int32)
        everywhere = np.tile([-np.inf, -np.inf, np.inf, np.inf], (len(unlisted), 1))
        self.tile_spans[-1:] = self._put_entries(unlisted, everywhere, np.array([len(unlisted)]))
        self.tally[KNOWS_INDEX] = True

    def put_tiles(self, asked: Ints, tiles: Tiles) -> None:
        self.tile_spans[asked] = 0
        self.tile_spans[self.tile_keys.searchsorted(tiles.keys)] = self._put_entries(
            *tiles.listing, tiles.counts
        )

    def _put_entries(self, edges: Ids, boxes: Array, counts: Ints) -> Ints:
        entries = np.zeros(len(edges), layout.ENTRY)
        entries["edge"] = self.edges_for(edges)
        with np.errstate(over="ignore"):
            for side, column, outward in zip(layout.ENTRY.names[1:], boxes.T, (-1, -1, 1, 1), strict=True):  # type: ignore[index]
                entries[side] = np.nextafter(column.astype(np.float32), np.float32(outward * np.inf))
        return self._pools[_ENTRIES].add(entries, counts)

    def listed_in(self, tiles: Ints) -> Array:
        """The entries of loaded tiles."""
        return self._pools[_ENTRIES].take(self.tile_spans[tiles]).values

    def edges_at(self, vertices: Ints) -> Ints:
        """The slots of the edges at some slots with arms, perhaps repeated."""
        return self._pools[_ARMS].take(self.nodes["arms"][vertices]).values["arc"].astype(np.int64) >> 1

    def lines(self, records: Array) -> tuple[Lines, Lines]:
        """The lines of loaded edges, and their shares."""
        ends, spans, flags = records["ends"], records["points"].astype(np.int64), records["flags"]
        cut = np.where(flags & layout.HAS_SPEEDS, spans.sum(axis=1) // 2, spans[:, 1])
        shapes, shares = (
            Lines(*self._pools[_POINTS].take(np.column_stack(part)))
            for part in ((spans[:, 0], cut), (cut, spans[:, 1]))
        )
        positions = np.stack([self.nodes["x"][ends], self.nodes["y"][ends]], axis=2)
        positions[(shapes.counts > 0) | (flags & layout.HAS_LINE == 0)] = np.nan
        return Lines.between(positions[:, 0], positions[:, 1], shapes), shares

    def roads(self, slots: Ints) -> Roads:
        """A copy of loaded edges."""
        records = self.edges.take(slots)
        (sources, targets), (forward, backward) = self.node_slots.ids[records["ends"].T], records["costs"].T
        flags = records["flags"].astype(np.int64) & (2 * BLOCKED - 1)
        attributes = np.fromiter(map(self.attributes.__getitem__, records["attributes"].tolist()), object)
        ids, metres = self.edge_slots.ids[slots], records["metres"]
        return Roads(
            ids, sources, targets, forward, backward, metres, flags, attributes, *self.lines(records)
        )

    def evict(self, nodes: Ids, edges: Ids, has_splits: bool) -> None:
        """An edit that adds or removes an edge lists its ends among the nodes."""
        if self.tally[KNOWS_WIDE]:
            self.nodes["wide"] = self.tally[KNOWS_WIDE] = 0
        slots = self.edge_slots.find(edges)
        ends = self.edges["ends"][slots[self.edges["state"][slots] == LOADED]].ravel()
        self.edges["state"][slots], self.edges["points"][slots] = UNLOADED, 0
        # Where the lack of a slot says that a vertex is not split, one that may be needs a slot.
        slots = (
            self.nodes_for(nodes) if has_splits and self.tally[KNOWS_SPLITS] else self.node_slots.find(nodes)
        )
        rewired = np.concatenate([slots, ends])
        self.nodes["has_arms"][rewired], self.nodes["arms"][rewired] = False, 0
        self.nodes["has_shortcuts"][slots], self.nodes["shortcuts"][slots] = False, 0
        if has_splits:
            self.nodes["turn_state"][self.nodes["vertex"][slots]] = UNLOADED
        elif self._pools[_TURNS].used or not self.tally[KNOWS_SPLITS]:
            self._pools[_TURNS] = Pool(layout.TURN)
            self.put_turns(nodes, (), are_all=True)
        self.refresh()

    def shrink(self) -> None:
        """Give up the room for more."""
        for pool in self._pools:
            pool.values = pool.values[: pool.used + pool.used // 64].copy()
        self.refresh()

    def compact(self) -> None:
        """Drop the lists that edits have left behind, if they are a good part."""
        nodes = self.nodes[: self.node_slots.count]
        owners = (
            self.edges["points"][: self.edge_slots.count],
            nodes["arms"],
            nodes["turns"],
            nodes["shortcuts"],
        )
        for pool, spans in zip(self._pools, owners, strict=False):
            if 8 * int((spans[:, 1] - spans[:, 0]).sum()) < 7 * pool.used:
                pool.keep(spans)
        self.refresh()
