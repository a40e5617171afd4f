"""A draft that is repaired in memory, batch after batch."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from hwstore.base.arrays import Ints, as_ids, distinct
from hwstore.base.network import Edges
from hwstore.engine.read.cache import Cache
from hwstore.engine.read.reader import Reader
from hwstore.engine.scenarios.overlaid import OverlaidSource, Own
from hwstore.engine.write import building
from hwstore.engine.write.bottom import bottom_update
from hwstore.engine.write.draft import Change, Draft, columns_of
from hwstore.engine.write.workspace import repaired
from hwstore.engine.write.writer import Writer
from hwstore.errors import InputError, UnknownEdgeError, UnknownVertexError
from hwstore.hierarchy.loaded import LoadedLevels
from hwstore.hierarchy.rule import NeedsRebuild
from hwstore.storage.connection import Connection
from hwstore.storage.rows import network, turns
from hwstore.storage.rows.graphs import GraphRow


class Trial:
    def __init__(self, base: Reader, writer: Writer) -> None:
        self._base, self._writer = base, writer
        self._own: Own | None = None
        self._reader, self._repaired = base, 0
        # The position of the change that the graph ruled out, if it did.
        self.rejected: int | None = None

    def check(self, changes: Sequence[Change]) -> None:
        """Raise the error of any new change that the graph rules out."""
        if len(changes) > self._repaired:
            self._base.source.read(partial(self._advance, changes, False))

    def reader(self, changes: Sequence[Change]) -> Reader:
        """Of the graph after these changes, which must begin with those of the last call."""
        if len(changes) > self._repaired:
            own = self._base.source.read(partial(self._advance, changes, True))
            cache = Cache(own.draft.graph_row, self._base.cache.budget)
            self._reader, self._repaired = Reader(cache, OverlaidSource(self._base, own)), len(changes)
        return self._reader

    def _advance(self, changes: Sequence[Change], repairs: bool, connection: Connection) -> Own:
        # Whatever stops this half way, such as a broken connection, the next call starts afresh.
        own, self._own = self._own or Own(Draft(connection, self._base.graph_row)), None
        self._repaired, draft = 0, own.draft
        draft.connection = connection
        try:
            draft.play(changes)
        except (InputError, UnknownEdgeError, UnknownVertexError):
            self.rejected = draft.played
            raise
        if repairs:
            self._repair(own)
        self._own = own
        return own

    def _repair(self, own: Own) -> None:
        draft = own.draft
        own.edges.update(draft.edges.changed(), draft.redrawn)
        own.redrawn |= draft.redrawn
        own.vertices.update(draft.vertices.changed())
        draft.settle(self._repaired_row(own) or _rebuilt_row(own))

    def _repaired_row(self, own: Own) -> GraphRow | None:
        with suppress(NeedsRebuild):
            if not own.is_whole:
                return self._writer.try_out(own.draft, own.levels)
            return repaired(own.levels, *bottom_update(own.draft), partial(_load_nothing, own.levels))[0]
        return None


def _load_nothing(levels: LoadedLevels, slots: Ints, level: int) -> None:
    """What whole levels lack does not exist yet."""
    levels.loaded[slots] = True


def _rebuilt_row(own: Own) -> GraphRow:
    """Build all levels in memory, as when a cost needs another tick."""
    draft = own.draft
    connection, stored_row = draft.connection, draft.base_row
    stored = network.read_edges(connection, stored_row)
    kept = ~np.isin(stored.id, as_ids(own.edges))
    changed = columns_of(draft.edges.existing(own.edges))
    columns: dict[str, Any] = {
        name: np.concatenate([getattr(stored, name)[kept], getattr(changed, name)])
        for name in ("id", "source", "target", "cost", "reverse_cost", "metres", "kinds")
    }
    listed = network.read_vertex_ids(connection, stored_row)
    vertices = distinct(
        listed[~np.isin(listed, as_ids(own.vertices))],
        as_ids(vertex.id for vertex in draft.vertices.existing(own.vertices)),
    )
    all_turns = draft.turns.laid_over(turns.count_turn_rows(connection, stored_row))
    build = building.begin(draft.counted_row(), vertices, Edges(**columns), all_turns)
    own.levels, own.is_whole = build.builder.whole().levels, True
    draft.nodes.replace_all(build.nodes)
    return build.graph_row
