"""From the keys that callers use to ids, and back."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Literal, TypeGuard

import numpy as np

from hwstore.base.arrays import Ids
from hwstore.engine import arguments
from hwstore.engine.arguments import HIGHEST_ID, LOWEST_ID
from hwstore.engine.read.source import Source
from hwstore.results import Key
from hwstore.storage.rows.graphs import Stale

if TYPE_CHECKING:
    from hwstore.engine.read.cache import Cache

Kind = Literal["vertex", "edge"]
_BYTES_PER_NAME = 300


def is_id(value: object) -> TypeGuard[int]:
    """Whether a value can go to a kernel as it is."""
    return type(value) is int and LOWEST_ID <= value <= HIGHEST_ID


class KnownNames:
    """The part of a cache that holds the keys which have been looked up."""

    def __init__(self) -> None:
        self.key_of: dict[Kind, dict[int, Key]] = {"vertex": {}, "edge": {}}
        self.id_of: dict[Kind, dict[Key, int]] = {"vertex": {}, "edge": {}}

    @property
    def nbytes(self) -> int:
        return _BYTES_PER_NAME * sum(map(len, self.key_of.values()))

    def evict(self, stale: Stale) -> None:
        for kind, ids in zip(self.key_of, (stale.vertices, stale.edges), strict=True):
            for number in self.key_of[kind].keys() & ids.tolist():
                del self.id_of[kind][self.key_of[kind].pop(number)]


class Names:
    def __init__(self, cache: "Cache", source: Source) -> None:
        self._cache, self._source, self._graph_row = cache, source, cache.graph_row

    def _is_named(self, kind: Kind) -> bool:
        return self._graph_row.named_vertices if kind == "vertex" else self._graph_row.named_edges

    def _learn(self, known: KnownNames, kind: Kind, ids: Collection[int], texts: Collection[str]) -> None:
        if ids or texts:
            for record in (self._source.vertices if kind == "vertex" else self._source.edges)(ids, texts):
                key = known.key_of[kind][record.id] = record.id if record.name is None else record.name
                known.id_of[kind][key] = record.id

    def ids(self, values: Sequence[object] | Ids, kind: Kind = "vertex") -> Ids:
        """The ids behind a list of ids and names. Only names are checked to exist."""
        if isinstance(values, np.ndarray) and values.dtype.kind == "i":
            return values.astype(np.int64)
        if set(map(type, values)) <= {int}:
            with suppress(OverflowError):
                return np.array(values, np.int64)
        keys = [self._key(value, kind) for value in values]
        if texts := {key: arguments.spellings(key, kind) for key in keys if isinstance(key, str)}:
            with self._cache.loading() as cache:
                names = cache.names
                known = names.id_of[kind]
                if self._is_named(kind):
                    tried = (each for text in texts.keys() - known.keys() for each in texts[text])
                    self._learn(names, kind, (), {each for each in tried if isinstance(each, str)})
                for text, (_, spelled) in texts.items():
                    if text not in known and isinstance(spelled, str) and spelled not in known:
                        raise arguments.unknown(kind, text, self._graph_row.name)
                keys = [
                    known.get(key, known.get(texts[key][1], texts[key][1])) if key in texts else key
                    for key in keys
                ]
        return np.array(keys, np.int64)

    def _key(self, value: object, kind: Kind) -> Key:
        if isinstance(value, int) and not LOWEST_ID <= value <= HIGHEST_ID:
            raise arguments.unknown(kind, value, self._graph_row.name)
        return arguments.key(value, kind)

    def keys(self, ids: Sequence[int], kind: Kind = "vertex") -> list[Key]:
        """Names in place of the ids that have one."""
        if not self._is_named(kind):
            return list(ids)
        with self._cache.loading() as cache:
            names = cache.names
            known = names.key_of[kind]
            self._learn(names, kind, {number for number in ids if number not in known}, ())
            return [known.get(number, number) for number in ids]
