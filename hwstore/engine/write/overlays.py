"""The rows that an edit has looked at, as they are stored and as they are now."""

import secrets
from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import pairwise
from typing import Generic, Protocol

from hwstore.base.wording import shown
from hwstore.engine import arguments
from hwstore.errors import InputError
from hwstore.formats.tables.keys import NAMED_IDS
from hwstore.results import Key
from hwstore.storage.connection import Connection
from hwstore.storage.rows import turns
from hwstore.storage.rows.graphs import GraphRow
from hwstore.storage.rows.records import EDGES, EdgeRecord, Record, RecordTable
from hwstore.storage.rows.turns import Nodes, TurnKey, TurnRecord


class Base(Protocol):
    """The revision that an overlay lies on, and a connection that sees it."""

    connection: Connection
    base_row: GraphRow


def _spellings(key: Key, kind: str) -> list[Key]:
    return arguments.spellings(key, kind) if isinstance(key, str) else [key]


def ids_and_names(keys: Iterable[Key], kind: str) -> tuple[set[int], set[str]]:
    """All that the keys may stand for."""
    wanted = {each for key in keys for each in _spellings(key, kind)}
    return {key for key in wanted if isinstance(key, int)}, {key for key in wanted if isinstance(key, str)}


class Overlay(Generic[Record]):
    """Some rows of a table as they are stored and as they are now. None is a row that does not exist."""

    def __init__(self, table: RecordTable[Record], kind: str, base: Base) -> None:
        self._table: RecordTable[Record] = table
        self._kind, self._base = kind, base
        self.stored: dict[int, Record | None] = {}
        self.current: dict[int, Record | None] = {}
        # Stored rows that were removed, even if their id came back.
        self.removed: set[int] = set()
        self._id_of: dict[str, int | None] = {}
        self._last_id: int | None = None

    def fetch(self, keys: Iterable[Key]) -> None:
        ids, names = ids_and_names(keys, self._kind)
        ids, names = ids.difference(self.stored), names.difference(self._id_of)
        if ids or names:
            self.learn(self._table.find(self._base.connection, self._base.base_row, ids, names), ids, names)

    def learn(self, records: Iterable[Record], ids: set[int], names: set[str]) -> None:
        """Take what a search for these keys has found. The rest of them do not exist."""
        self.take(records)
        for number in ids.difference(self.stored):
            self.stored[number] = self.current[number] = None
        for name in names:
            self._id_of.setdefault(name, None)

    def take(self, records: Iterable[Record]) -> None:
        for record in records:
            if record.id not in self.stored:
                self.stored[record.id] = record
                self.put(record)
                if record.name is not None:
                    self._id_of[record.name] = record.id

    def put(self, record: Record) -> None:
        self.current[record.id] = record

    def get(self, key: Key) -> Record | None:
        for each in _spellings(key, self._kind):
            number = self._id_of[each] if isinstance(each, str) else each
            if number is not None and (record := self.current[number]) is not None:
                return record
        return None

    def require(self, key: Key) -> Record:
        if (record := self.get(key)) is None:
            raise arguments.unknown(self._kind, key, self._base.base_row.name)
        return record

    def identify(self, key: Key) -> tuple[int, str | None]:
        """The id and name for a new row. A name gets an id that no row and no operation has."""
        if self.get(key) is not None:
            raise InputError(
                f"Graph {self._base.base_row.name!r} already has {self._kind} {shown(key)}. "
                "Choose another id."
            )
        spelled = _spellings(key, self._kind)[-1]
        if isinstance(spelled, int):
            return spelled, None
        number = self._unused_id()
        self._id_of[spelled] = number
        self.stored[number] = None
        return number, spelled

    def _unused_id(self) -> int:
        if self._last_id is None:
            largest = self._table.largest_id(self._base.connection, self._base.base_row, below=NAMED_IDS.stop)
            self._last_id = max(largest, NAMED_IDS.start - 1)
        while self._last_id + 1 in NAMED_IDS:
            self._last_id += 1
            if self._last_id not in self.stored:
                return self._last_id
        # A user's id stands at the end of that range, but nearly all of bigint is free.
        while (number := secrets.randbits(62)) in self.stored or self._table.find(
            self._base.connection, self._base.base_row, [number]
        ):
            pass
        return number

    def remove(self, record: Record) -> None:
        self.current[record.id] = None
        if self.stored[record.id] is not None:
            self.removed.add(record.id)
        if record.name is not None:
            self._id_of[record.name] = None

    def existing(self, numbers: Iterable[int]) -> list[Record]:
        """Those of these rows that exist now."""
        return [record for number in numbers if (record := self.current[number])]

    def versions(self, numbers: Iterable[int]) -> list[Record]:
        """These rows both as they are stored and as they are now."""
        return [each for number in numbers for each in (self.stored[number], self.current[number]) if each]

    def changed(self) -> list[int]:
        return [
            number
            for number, record in self.current.items()
            if record != self.stored[number] or number in self.removed
        ]

    def growth(self) -> int:
        return sum(
            (self.current[number] is not None) - (self.stored[number] is not None) for number in self.current
        )

    def settle(self) -> None:
        """Take what is there now for what is stored."""
        self.stored, self.removed = dict(self.current), set()

    def write(self) -> None:
        self._table.delete(self._base.connection, self._base.base_row, self.removed)
        self._table.put(self._base.connection, self._base.base_row, self.existing(self.changed()))


class EdgeOverlay(Overlay[EdgeRecord]):
    def __init__(self, base: Base) -> None:
        super().__init__(EDGES, "edge", base)
        # Every edge that has, or ever had, this end.
        self._ids_at: defaultdict[int, set[int]] = defaultdict(set)
        self._complete: set[int] = set()
        # The stored edges of the ways, and along the pairs of nodes, that have been asked for.
        self._ids_of_way: dict[int, list[int]] = {}
        self._ids_along: dict[tuple[int, int], list[int]] = {}
        # All edges between any two of these vertices are here.
        self.joined_fully: set[int] = set()

    def put(self, record: EdgeRecord) -> None:
        super().put(record)
        self._ids_at[record.source].add(record.id)
        self._ids_at[record.target].add(record.id)

    def _known_at(self, vertex: int) -> list[EdgeRecord]:
        return [edge for edge in self.existing(sorted(self._ids_at.get(vertex, ()))) if vertex in edge.ends]

    def at(self, vertices: Collection[int]) -> dict[int, list[EdgeRecord]]:
        if missing := set(vertices) - self._complete:
            self.take(EDGES.at(self._base.connection, self._base.base_row, missing))
            self._complete |= missing
        return {vertex: self._known_at(vertex) for vertex in vertices}

    def between(self, pairs: Collection[tuple[int, int]]) -> list[EdgeRecord]:
        """The edges that join these pairs of vertices, whichever is the source."""
        both_ways = {*pairs, *(pair[::-1] for pair in pairs)}
        unsure = (pair for pair in both_ways if not self.joined_fully.issuperset(pair))
        if missing := [pair for pair in unsure if self._complete.isdisjoint(pair)]:
            self.take(EDGES.between(self._base.connection, self._base.base_row, missing))
        numbers = {number for source, _ in both_ways for number in self._ids_at.get(source, ())}
        return [edge for edge in self.existing(sorted(numbers)) if edge.ends in both_ways]

    def of_ways(self, ways: Collection[int]) -> list[EdgeRecord]:
        if missing := {way for way in ways if way not in self._ids_of_way}:
            self.take(found := EDGES.of_ways(self._base.connection, self._base.base_row, missing))
            self._ids_of_way |= {way: [] for way in missing}
            for edge in found:
                self._ids_of_way[edge.way_id or 0].append(edge.id)
        return [edge for way in ways for edge in self.existing(self._ids_of_way[way]) if edge.way_id == way]

    def along(self, segments: Collection[tuple[int, int]]) -> list[EdgeRecord]:
        """The edges on which these pairs of OpenStreetMap nodes are neighbours, in either order."""
        pairs = [(min(pair), max(pair)) for pair in segments]
        if missing := {pair for pair in pairs if pair not in self._ids_along}:
            self.take(found := EDGES.through(self._base.connection, self._base.base_row, missing))
            self._ids_along |= {pair: [] for pair in missing}
            for edge in found:
                for pair in {(min(each), max(each)) for each in pairwise(edge.osm_nodes or ())} & missing:
                    self._ids_along[pair].append(edge.id)
        return [edge for pair in pairs for edge in self.existing(self._ids_along[pair]) if edge.osm_nodes]


class TurnOverlay:
    def __init__(self, base: Base) -> None:
        self._base = base
        self._stored: dict[TurnKey, TurnRecord | None] = {}
        self._current: dict[TurnKey, TurnRecord | None] = {}
        self._keys_at: defaultdict[int, set[TurnKey]] = defaultdict(set)
        self._complete: set[int] = set()

    def at(self, vertices: Collection[int]) -> dict[int, list[TurnRecord]]:
        if self._base.base_row.turn_count and (missing := set(vertices) - self._complete):
            for turn in turns.turns_at(self._base.connection, self._base.base_row, missing):
                if turn[:2] not in self._stored:
                    self._stored[turn[:2]] = turn
                    self._note(turn)
            self._complete |= missing
        return {
            vertex: [each for key in self._keys_at.get(vertex, ()) if (each := self._current[key])]
            for vertex in vertices
        }

    def _note(self, turn: TurnRecord) -> None:
        self._current[turn[:2]] = turn
        for vertex in turn.junctions:
            self._keys_at[vertex].add(turn[:2])

    def get(self, path: tuple[int, ...], junctions: tuple[int, ...]) -> TurnRecord | None:
        self.at(junctions[:1])
        return self._current.get((path, junctions))

    def put(self, turn: TurnRecord) -> None:
        self._stored.setdefault(turn[:2], self.get(turn.path, turn.junctions))
        self._note(turn)

    def remove(self, turn: TurnRecord) -> None:
        self._current[turn[:2]] = None

    def laid_over(self, stored: Iterable[TurnRecord]) -> list[TurnRecord]:
        """All turns, given all that are stored."""
        return [turn for turn in ({turn[:2]: turn for turn in stored} | self._current).values() if turn]

    def differences(self) -> tuple[list[TurnRecord], list[TurnRecord]]:
        """The turns that go, and those that come."""
        keys = [key for key, turn in self._current.items() if turn != self._stored[key]]
        gone, come = ([turn for key in keys if (turn := side[key])] for side in (self._stored, self._current))
        return gone, come

    def settle(self) -> None:
        self._stored = dict(self._current)

    def write(self) -> None:
        gone, come = self.differences()
        turns.delete_turns(self._base.connection, self._base.base_row, gone)
        turns.insert_turns(self._base.connection, self._base.base_row, come)


class NodeOverlay:
    def __init__(self, base: Base) -> None:
        self._base = base
        self.stored: Nodes = {}
        self.current: Nodes = {}
        # Whether it holds every split vertex, so that no stored row counts.
        self.is_complete = False

    def at(self, vertices: Collection[int]) -> Nodes:
        if missing := set(vertices) - self.stored.keys():
            found: Nodes = dict.fromkeys(missing, ())
            if self._base.base_row.first_extra_node is not None and not self.is_complete:
                found |= turns.nodes_at(self._base.connection, self._base.base_row, missing)
            self.stored |= found
            self.current |= found
        return {vertex: self.current[vertex] for vertex in vertices}

    def replace_all(self, nodes: Nodes) -> None:
        self.stored, self.current, self.is_complete = dict(nodes), dict(nodes), True

    def changed(self) -> list[int]:
        """The vertices whose nodes differ."""
        return [vertex for vertex, nodes in self.current.items() if nodes != self.stored[vertex]]

    def settle(self) -> None:
        self.stored = dict(self.current)

    def write(self) -> None:
        changed, connection, graph_row = self.changed(), self._base.connection, self._base.base_row
        turns.delete_nodes(connection, graph_row, [node.id for each in changed for node in self.stored[each]])
        turns.insert_nodes(connection, graph_row, [node for each in changed for node in self.current[each]])
