"""What queries return. A vertex or an edge that has a name is given by its name, else by its id."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Key = int | str


@dataclass(frozen=True)
class Point:
    """A place that lands on the nearest usable road. In a projected graph, x and y."""

    lon: float
    lat: float


@dataclass(frozen=True)
class Position:
    """A place on an edge: 0 is its source, and 1 its target.

    In an answer it also has its coordinates, if the graph does, and how far a Point moved to reach it.
    With coordinates it stands for the street there, also where that is stored as two one-way edges.
    """

    edge: Key
    fraction: float
    lon: float | None = None
    lat: float | None = None
    metres: float | None = None
    # The road nearest to the Point is cut off from the network, so this is on another.
    cut_off: bool = False


Place = Key | Point | Position


@dataclass(frozen=True, eq=False)
class Table:
    """A row for each source. Metres are infinite where there is no route, and NaN where they are unknown."""

    costs: "NDArray[np.float64]"
    metres: "NDArray[np.float64]"
    # The places as they landed.
    sources: list[Key | Position]
    targets: list[Key | Position]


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
    # None where the graph knows no length.
    metres: float | None = None
    street: str | None = None
    # The road's number, such as "A 7".
    ref: str | None = None
    tags: frozenset[str] = frozenset()
    # Those that it has of height, width and length in metres, and of weight and axle_load in tonnes.
    limits: dict[str, float] = field(default_factory=dict, hash=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An earlier release's pickle has no limits."""
        vars(self).update({"limits": {}} | state)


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
class RefreshSummary:
    """An edit is an edge that users closed, gave a cost, added or removed, or a turn of theirs."""

    edges_added: int
    edges_removed: int
    edges_changed: int
    turns_added: int
    turns_removed: int
    edits_kept: int
    edits_lost: int
    # Why, for each edit that was lost.
    losses: list[str]
    # Those that keep a cost other than the extract's only because the first release may have set it.
    doubtful_edges: list[int]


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
    refresh: RefreshSummary | None = None
