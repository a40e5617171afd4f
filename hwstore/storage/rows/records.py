"""Single edges and vertices, as edits and look-ups need them."""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, Generic, NamedTuple, TypeVar

from hwstore.base.attributes import ATTRIBUTES, LIMITS, Attributes, column_types
from hwstore.results import Edge, Key
from hwstore.storage.connection import Connection, id_array, statements
from hwstore.storage.rows.graphs import GraphRow

# The bits of an edge's marks: the first release may have overwritten its original costs; it was closed
# with all of its way; a user has drawn it anew, so that it is no longer the extract's.
DOUBTFUL_COSTS, CLOSED_WAY, REDRAWN = 1, 2, 4


class EdgeRecord(NamedTuple):
    id: int
    name: str | None
    source: int
    target: int
    cost: float
    reverse_cost: float
    closed: bool
    way_id: int | None
    metres: float | None = None
    # If not, the metres follow the line.
    metres_given: bool = False
    kind: int = 0
    # x, y, x, y, ...
    shape: list[float] | None = None
    # What the two costs are made of: see engine/write/pricing.py.
    original_cost: float | None = None
    original_reverse_cost: float | None = None
    set_cost: float | None = None
    set_reverse_cost: float | None = None
    speeds: list[float] | None = None
    marks: int | None = None
    # One for each point of the shape.
    osm_nodes: list[int] | None = None
    # See engine/write/describing.py.
    edited_attributes: list[str] | None = None
    # The fields of `Attributes` come last.
    street: str | None = None
    ref: str | None = None
    tags: list[str] | None = None
    max_height: float | None = None
    max_width: float | None = None
    max_length: float | None = None
    max_weight: float | None = None
    max_axle_load: float | None = None

    @property
    def ends(self) -> tuple[int, int]:
        return self.source, self.target

    @property
    def attributes(self) -> Attributes:
        return Attributes._make(self[-len(ATTRIBUTES) :])

    def has_mark(self, mark: int) -> bool:
        return bool((self.marks or 0) & mark)

    def marked(self, mark: int, is_set: bool = True) -> "EdgeRecord":
        return self._replace(marks=(self.marks or 0) & ~mark | mark * is_set or None)

    @property
    def is_of_extract(self) -> bool:
        """In a graph from OpenStreetMap."""
        return self.way_id is not None and not self.has_mark(REDRAWN)

    def public(self, source: Key, target: Key) -> Edge:
        limits = {key: limit for key, name in LIMITS.items() if (limit := getattr(self, name)) is not None}
        tags = frozenset(self.tags or ())
        return Edge(self.id, self.name, source, target, *self[4:9], self.street, self.ref, tags, limits)


def ends_of(edges: Iterable[EdgeRecord]) -> set[int]:
    return {end for edge in edges for end in (edge.source, edge.target)}


class VertexRecord(NamedTuple):
    id: int
    name: str | None
    x: float | None
    y: float | None


Record = TypeVar("Record", EdgeRecord, VertexRecord)


# Some ids and some names.
Keys = tuple[Iterable[int], Iterable[str]]


def _text_array(texts: Iterable[str]) -> str:
    """A text[] literal, made many times more quickly than by psycopg."""
    return id_array('"' + each.replace("\\", "\\\\").replace('"', '\\"') + '"' for each in texts)


def _column(kind: str, values: tuple[Any, ...]) -> str:
    """As text[], since unnest would flatten an array of arrays. `_value` reads its entries.

    With array_nulls off a literal cannot hold NULL, so None travels as its name, and text after a mark.
    """
    if values.count(None) == len(values):  # unnest fills it up
        return "{}"
    if kind == "text":
        return _text_array("None" if each is None else f":{each}" for each in values)
    if "[" in kind:
        literal: Callable[[Any], str] = _text_array if kind == "text[]" else id_array
        return _text_array("None" if each is None else literal(each) for each in values)
    return id_array(values)


def _value(name: str, kind: str) -> str:
    return f"substr(nullif({name}, 'None'), 2)" if kind == "text" else f"nullif({name}, 'None')::{kind}"


class RecordTable(Generic[Record]):
    def __init__(self, table: str, record: type[Record]) -> None:
        self._record: type[Record] = record
        kinds = self._kinds = [*column_types(record).values()]
        parts = {
            "table": table,
            "columns": ", ".join(record._fields),
            "arrays": ", ".join(["%s::text[]"] * len(kinds)),
            "values": ", ".join(map(_value, record._fields, kinds)),
            "assignments": ", ".join(f"{name} = excluded.{name}" for name in record._fields[1:]),
            # Hidden from the planner, which on stale statistics would scan the graph by its primary key.
            "any_graph": "(SELECT %(graph)s::integer)",
        }
        self._sql = {name: text.format(**parts) for name, text in statements(__file__).items()}
        parts["any_graph"] = "(SELECT id FROM hwstore.graph_rows WHERE name = %(graph)s)"
        self._by_name = {name: text.format(**parts) for name, text in statements(__file__).items()}

    def _select(
        self, connection: Connection, graph_row: GraphRow, statement: str, **parameters: Any
    ) -> list[Record]:
        return [
            self._record(*row)
            for row in connection.rows(self._sql[statement], {"graph": graph_row.id, **parameters})
        ]

    def find(
        self, connection: Connection, graph_row: GraphRow, ids: Iterable[int], names: Iterable[str] = ()
    ) -> list[Record]:
        return self._select(connection, graph_row, "find", ids=id_array(ids), names=_text_array(names))

    def ask(
        self, connection: Connection, graph: str, ids: Iterable[int], names: Iterable[str]
    ) -> Callable[[], list[Record]]:
        """`find` within a batch, before the graph's row is known."""
        parameters = {"graph": graph, "ids": id_array(ids), "names": _text_array(names)}
        answer = connection.ask(self._by_name["find"], parameters)
        return lambda: [self._record(*row) for row in answer()]

    def each(self, connection: Connection, graph_row: GraphRow) -> Iterator[Record]:
        """All of them by ascending id, with only a batch in memory."""
        first = -(2**63)
        while batch := self._select(connection, graph_row, "batch", first=first):
            yield from batch
            if (first := batch[-1].id + 1) == 2**63:
                return

    def largest_id(self, connection: Connection, graph_row: GraphRow, below: int) -> int:
        return connection.value(self._sql["largest_id"], (graph_row.id, below))

    def delete(self, connection: Connection, graph_row: GraphRow, ids: Collection[int]) -> None:
        if ids:
            connection.run(self._sql["delete"], {"graph": graph_row.id, "ids": id_array(ids)})

    def put(self, connection: Connection, graph_row: GraphRow, records: Collection[Record]) -> None:
        """Insert records, or overwrite those that exist."""
        if records:
            columns: Iterable[Any] = map(_column, self._kinds, zip(*records, strict=True))
            connection.run(self._sql["put"], (graph_row.id, *columns))


class EdgeTable(RecordTable[EdgeRecord]):
    def at(self, connection: Connection, graph_row: GraphRow, vertices: Iterable[int]) -> list[EdgeRecord]:
        """The edges that begin or end at these vertices, once for each such end."""
        return self._select(connection, graph_row, "edges_at", ids=id_array(vertices))

    def ask_among(
        self, connection: Connection, graph: str, edges: Keys, vertices: Keys
    ) -> Callable[[], tuple[list[EdgeRecord], bool]]:
        """These edges and all others among their ends and the vertices. Then whether it is followed."""
        parameters = {"graph": graph, "ids": id_array(edges[0]), "names": _text_array(edges[1])}
        parameters |= {"vertex_ids": id_array(vertices[0]), "vertex_names": _text_array(vertices[1])}
        answer = connection.ask(self._by_name["edges_among"], parameters)

        def read() -> tuple[list[EdgeRecord], bool]:
            rows = answer()
            return [EdgeRecord(*row[:-1]) for row in rows if row[0] is not None], rows[0][-1]

        return read

    def between(
        self, connection: Connection, graph_row: GraphRow, pairs: Collection[tuple[int, int]]
    ) -> list[EdgeRecord]:
        sources, targets = (id_array(pair[end] for pair in pairs) for end in (0, 1))
        return self._select(connection, graph_row, "edges_between", sources=sources, targets=targets)

    def of_ways(self, connection: Connection, graph_row: GraphRow, ways: Iterable[int]) -> list[EdgeRecord]:
        return self._select(connection, graph_row, "edges_of_ways", ids=id_array(ways))

    def through(
        self, connection: Connection, graph_row: GraphRow, pairs: Collection[tuple[int, int]]
    ) -> list[EdgeRecord]:
        """The edges whose shapes have both OpenStreetMap nodes of a pair."""
        sources, targets = (id_array(pair[end] for pair in pairs) for end in (0, 1))
        return self._select(connection, graph_row, "edges_through", sources=sources, targets=targets)


EDGES = EdgeTable("edge_rows", EdgeRecord)
VERTICES = RecordTable("vertex_rows", VertexRecord)
