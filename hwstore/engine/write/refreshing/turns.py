"""The turns afterwards: the extract's, less those that users removed, and with those that they set."""

from collections.abc import Iterator, Sequence

from hwstore.base.wording import listed
from hwstore.engine.turns import paths
from hwstore.engine.write.refreshing.edges import EdgePlan
from hwstore.storage.rows.turns import TurnKey, TurnRecord


class TurnPlan:
    def __init__(
        self, edges: EdgePlan, own: Sequence[TurnRecord], stored: Sequence[TurnRecord], edited: set[TurnKey]
    ) -> None:
        """`own` are the extract's, by its ids."""
        self._edges = edges
        costs = {
            (tuple(edges.id_of[edge] for edge in turn.path), turn.junctions): turn.cost
            for turn in own
            if all(edge in edges.id_of for edge in turn.path)
        }
        self.edited: set[TurnKey] = set()
        self.lost: list[str] = []
        self.kept = 0
        for key in edited.difference(turn[:2] for turn in stored):
            for heir in self._heirs(key):
                self.edited.add(heir)
                self.kept += costs.pop(heir, None) is not None
        for turn in (turn for turn in stored if turn[:2] in edited):
            if heirs := list(self._heirs(turn[:2])):
                costs |= dict.fromkeys(heirs, turn.cost)
                self.edited.update(heirs)
                self.kept += 1
            else:
                self.lost.append(f"the edges of the turn [{listed(turn.path)}] are gone or no longer meet")
        wanted = {TurnRecord(*key, cost) for key, cost in costs.items()}
        self.gone, self.come = set(stored) - wanted, wanted - set(stored)

    def _heirs(self, key: TurnKey) -> Iterator[TurnKey]:
        """The same manoeuvre: from the last part of its first edge to the first part of its last."""
        path, junctions = key
        walks: list[TurnKey] = [((edge,), junctions[:1]) for edge in self._parts_at(path[0], junctions[0])]
        for edge, goal in zip(path[1:-1], junctions[1:], strict=True):
            walks = [longer for walk in walks for longer in self._through(walk, edge, goal, ())]
        for edges, vertices in walks:
            for last in self._parts_at(path[-1], junctions[-1]):
                is_u_turn_kept = (path[-1] == path[-2]) == (last == edges[-1])
                if is_u_turn_kept and len(edges) < paths.LONGEST_PATH:
                    yield (*edges, last), vertices

    def _parts_at(self, edge: int, vertex: int) -> list[int]:
        parts = self._edges.heirs.get(edge, [edge])
        return [part for part in parts if vertex in self._edges.ends.get(part, ())]

    def _through(self, walk: TurnKey, edge: int, goal: int, taken: tuple[int, ...]) -> Iterator[TurnKey]:
        edges, vertices = walk
        for part in self._parts_at(edge, vertices[-1]):
            if part not in taken and len(edges) < paths.LONGEST_PATH:
                source, target = self._edges.ends[part]
                longer = (*edges, part), (*vertices, target if vertices[-1] == source else source)
                if longer[1][-1] == goal:
                    yield longer
                else:
                    yield from self._through(longer, edge, goal, (*taken, part))
