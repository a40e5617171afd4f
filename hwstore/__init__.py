"""A road-graph store in PostgreSQL with exact shortest routes and live edits.

The names in `__all__` are the public interface. Every submodule is private.
"""

import importlib
from typing import TYPE_CHECKING, Any

from hwstore.errors import (
    ConnectionLostError,
    CorruptGraphError,
    CutOffWarning,
    FollowingError,
    GraphExistsError,
    HwstoreError,
    InputError,
    LockTimeoutError,
    OutcomeUnknownError,
    RevisionConflictError,
    RoundingWarning,
    SchemaError,
    ServerError,
    UnknownEdgeError,
    UnknownGraphError,
    UnknownVertexError,
)
from hwstore.results import (
    BadRow,
    Edge,
    FollowingInfo,
    GraphInfo,
    ImportSummary,
    LevelInfo,
    Point,
    Position,
    RefreshSummary,
    Route,
    Snap,
    Table,
    Vertex,
)

if TYPE_CHECKING:
    from hwstore.edit import Edit
    from hwstore.follower import Follower
    from hwstore.graph import Graph
    from hwstore.maps.directions import Directions
    from hwstore.maps.steps import Step
    from hwstore.scenario import Scenario
    from hwstore.snapshot import Snapshot
    from hwstore.store import Store, connect

__all__ = [
    "BadRow",
    "ConnectionLostError",
    "CorruptGraphError",
    "CutOffWarning",
    "Directions",
    "Edge",
    "Edit",
    "Follower",
    "FollowingError",
    "FollowingInfo",
    "Graph",
    "GraphExistsError",
    "GraphInfo",
    "HwstoreError",
    "ImportSummary",
    "InputError",
    "LevelInfo",
    "LockTimeoutError",
    "OutcomeUnknownError",
    "Point",
    "Position",
    "RefreshSummary",
    "RevisionConflictError",
    "RoundingWarning",
    "Route",
    "Scenario",
    "SchemaError",
    "ServerError",
    "Snap",
    "Snapshot",
    "Step",
    "Store",
    "Table",
    "UnknownEdgeError",
    "UnknownGraphError",
    "UnknownVertexError",
    "Vertex",
    "connect",
]

# These load NumPy or numba, which `hwstore --help` should not wait for.
_LAZY = {
    "Directions": "maps.directions",
    "Edit": "edit",
    "Follower": "follower",
    "Graph": "graph",
    "Scenario": "scenario",
    "Snapshot": "snapshot",
    "Step": "maps.steps",
    "Store": "store",
    "connect": "store",
}


def __getattr__(name: str) -> Any:
    if name in ("aio", "dask", "http"):
        return importlib.import_module(f"hwstore.{name}")
    if name not in _LAZY:
        raise AttributeError(f"module 'hwstore' has no attribute {name!r}")
    return getattr(importlib.import_module(f"hwstore.{_LAZY[name]}"), name)


def __dir__() -> list[str]:
    return __all__
