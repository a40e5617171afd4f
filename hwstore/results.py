"""What queries return. A vertex or an edge that has a name is given by its name, else by its id."""

from dataclasses import dataclass
from typing import NamedTuple

Key = int | str


class Route(NamedTuple):
    """edges[k] leads from vertices[k] to vertices[k + 1]."""

    cost: float
    vertices: list[Key]
    edges: list[Key]


class Snap(NamedTuple):
    vertex: Key
    metres: float


@dataclass(frozen=True)
class Edge:
    """Costs are as they were given. A closed edge keeps them, but no route uses it."""

    id: int
    name: str | None
    source: Key
    target: Key
    cost: float
    reverse_cost: float
    closed: bool
    way_id: int | None


@dataclass(frozen=True)
class Vertex:
    """In a graph that is not geographic, lon and lat hold the input's x and y."""

    id: int
    name: str | None
    lon: float | None
    lat: float | None


@dataclass(frozen=True)
class LevelInfo:
    """A level's radius in units of cost, the size of its cover, and the arcs of its shortcut graph."""

    level: int
    radius: float
    cover: int
    shortcuts: int


@dataclass(frozen=True)
class BadRow:
    """A row of a followed table that the graph leaves out. The id is None if the row has no usable one."""

    id: int | None
    reason: str

    def __str__(self) -> str:
        return f"{'a row' if self.id is None else f'edge {self.id}'}: {self.reason}"


@dataclass(frozen=True)
class FollowingInfo:
    # With its schema, and quoted where SQL needs that.
    table: str
    # The table's column behind each role.
    columns: dict[str, str]
    # Committed changes that the graph has yet to take, and the age of the oldest.
    pending_changes: int
    lag_seconds: float
    bad_row_count: int
    # The first 100, by id.
    bad_rows: list[BadRow]
    # Why no follower can go on, such as a dropped table.
    problem: str | None


@dataclass(frozen=True)
class GraphInfo:
    name: str
    revision: int
    vertices: int
    edges: int
    directed: bool
    rule: str
    unit: str | None
    geographic: bool
    # Costs are rounded to multiples of this for routing.
    tick: float
    levels: list[LevelInfo]
    following: FollowingInfo | None = None


@dataclass(frozen=True)
class ImportSummary:
    vertices: int
    edges: int
    directed: bool
    # The most vertices that can all reach each other.
    mutually_reachable: int
    # The input column behind each role.
    columns: dict[str, str]
    notes: list[str]
