"""Restriction relations and barriers, as turns. The arcs here are those of `Pieces`."""

import math
from collections import Counter
from collections.abc import Iterator
from enum import Enum
from itertools import combinations, pairwise, product

import numpy as np

from hwstore.base.arrays import Ids
from hwstore.base.network import Turn
from hwstore.formats.osm.access import Modes, Tags, listed_values, tag
from hwstore.formats.osm.extract import Extract
from hwstore.formats.osm.relations import Relation
from hwstore.formats.osm.splitting import Pieces

Arcs = tuple[int, ...]

_MAX_PATH_EDGES = 100
_MAX_MEMBERS = 200
# The bans on shuttling grow with the square of the edges to shuttle on.
_MAX_SHUTTLE_EDGES = 16
# Turning round in a street takes this many U-turns longer than at a junction.
_MID_STREET_U_TURN = 2
# These only say how to turn, or lift a more general restriction.
_NO_BAN = ("none", "give_way", "stop", "_on_red")


class Outcome(Enum):
    APPLIED = "applied"
    # For other traffic, or on ways that the profile does not use.
    IRRELEVANT = "irrelevant"
    CONDITIONAL = "conditional"
    BROKEN = "broken"


class _Index:
    """The places at which each key stands in an array."""

    def __init__(self, keys: Ids) -> None:
        self._order = np.argsort(keys, kind="stable")
        self._keys = keys[self._order]

    def __getitem__(self, key: int) -> list[int]:
        return self._order[self._keys.searchsorted(key) : self._keys.searchsorted(key, "right")].tolist()


class TurnRules:
    def __init__(self, pieces: Pieces, extract: Extract) -> None:
        self._pieces, self._extract = pieces, extract
        # To a restriction, the two nodes of a link at longitude 180 are one junction.
        self._junction_of = {max(ends): min(ends) for ends in pieces.links}
        self._tails = pieces.tail.copy()
        for node, junction in self._junction_of.items():
            self._tails[pieces.tail == node] = junction
        self._leaving, self._of_way = _Index(self._tails), _Index(pieces.way_id)
        # Nor is a link a place to turn back on.
        self._costs: dict[tuple[tuple[int, ...], int], float] = {
            ((edge, edge), at): math.inf for (_, at), edge in pieces.links.items()
        }
        self.outcomes: Counter[Outcome] = Counter()
        self.broken: list[int] = []
        self.barriers: set[int] = set()
        self._restricted: set[int] = set()

    def turns(self) -> list[Turn]:
        return [Turn(path, cost, at) for (path, at), cost in self._costs.items()]

    def add_barrier(self, node: int) -> None:
        node = self._junction_of.get(node, node)
        for one, other in product(self._leaving[node], repeat=2):
            if one // 2 != other // 2:
                self.barriers.add(node)
                self._set((one ^ 1, other), math.inf)

    def add_relation(self, relation: Relation) -> None:
        outcome = self._apply(relation)
        self.outcomes[outcome] += 1
        if outcome == Outcome.BROKEN:
            self.broken.append(relation.id)

    def send_round(self, way_round: Arcs) -> None:
        """Forbid the turn from its first arc straight into its last, unless it is itself forbidden.

        Call it once the restrictions and barriers are in.
        """
        junctions = [self._tail(arc) for arc in way_round[1:]]
        if any(vertex in self._restricted or vertex in self.barriers for vertex in junctions):
            for start, stop in combinations(range(len(way_round)), 2):
                if self._costs.get(self._key(way_round[start : stop + 1])) == math.inf:
                    return
        self._set((way_round[0], way_round[-1]), math.inf)

    def charge_u_turns(self, cost: float) -> None:
        """Add what the graph's own U-turn cost leaves out. Call it once the restrictions are in."""
        edge = self._pieces.edge
        extra = dict.fromkeys(self._arcs_into_mid_street(), _MID_STREET_U_TURN * cost)
        # Where the two directions of a piece are two edges, the graph does not see a U-turn.
        for piece in np.flatnonzero(edge[::2] != edge[1::2]).tolist():
            for arc in (2 * piece, 2 * piece + 1):
                extra[arc] = extra.get(arc, 0) + cost
        for arc, each in extra.items():
            self._set((arc, arc ^ 1), each)

    def _arcs_into_mid_street(self) -> Iterator[int]:
        """Those between a restriction and the next junctions that end where two ways merely join.

        A route turns back only to get round a restriction, so no other U-turn needs a cost of its own.
        """
        for junction in sorted(self._restricted):
            for arc in self._leaving[junction]:
                while self._pieces.is_open[[arc, arc ^ 1]].all():
                    vertex = self._tail(arc ^ 1)
                    onward = [each for each in self._leaving[vertex] if each != arc ^ 1]
                    if len(onward) != 1 or vertex in self._restricted or vertex in self.barriers:
                        break
                    if self._pieces.is_open[onward[0]]:
                        yield arc
                    arc = onward[0]

    def _apply(self, relation: Relation) -> Outcome:
        value = _value(relation.tags, self._extract.profile.modes)
        if isinstance(value, Outcome):
            return value
        starts, via_ways, ends = (_members(relation, "w", role) for role in ("from", "via", "to"))
        via_nodes = _members(relation, "n", "via")
        has_one_via = len(via_nodes) + bool(via_ways) == 1
        if not (starts and ends and has_one_via) or len(relation.members) > _MAX_MEMBERS:
            return Outcome.BROKEN
        is_closed = all(
            (end, *via_nodes) in self._extract.closed_ends and not self._of_way[end] for end in ends
        )
        if value.startswith("only_") and is_closed:
            # The sign forbids the other turns even so, which leaves turning back.
            value, ends = "only_u_turn", starts
        if unused := [way for way in (*starts, *via_ways, *ends) if not self._of_way[way]]:
            # no_entry and no_exit have several ways on one side, and still hold for the rest.
            starts, ends = ([way for way in side if way not in unused] for side in (starts, ends))
            if not starts or not ends or set(unused) & set(via_ways):
                return Outcome.IRRELEVANT if all(map(self._extract.has_way, unused)) else Outcome.BROKEN
        pairs = product(starts, ends)
        paths = [path for start, end in pairs for path in self._paths(start, via_nodes, via_ways, end, value)]
        if not paths:
            return Outcome.BROKEN
        if value.startswith("only_"):
            # An order that cannot be obeyed would make a trap of the street.
            paths = [path for path in paths if self._pieces.is_open[list(path)].all()]
            if not paths:
                return Outcome.IRRELEVANT
            paths = list(self._departures_from(paths))
        else:
            paths += [shuttle for path in paths for shuttle in self._shuttles(path)]
        for path in paths:
            self._set(path, math.inf)
            self._restricted.update(map(self._tail, path[1:]))
        return Outcome.APPLIED

    def _paths(self, start: int, nodes: list[int], ways: list[int], end: int, value: str) -> Iterator[Arcs]:
        """Members may be listed in any order, so the chain is tried from each vertex of the first way."""
        entries = [self._junction_of.get(node, node) for node in nodes]
        if entries and start == end and value.endswith("u_turn"):
            yield from ((arc ^ 1, arc) for arc in self._arcs_of(start, entries[0]))
            return
        vertices = self._tails.reshape(-1, 2)[self._of_way[start]].ravel().tolist()
        between = [piece for way in ways for piece in self._of_way[way]]
        if len(between) + 2 > _MAX_PATH_EDGES:
            return
        for entry in entries or dict.fromkeys(vertices):
            chain, left, vertex = [], list(between), entry
            while onward := [arc for arc in self._leaving[vertex] if arc // 2 in left]:
                # Only the members' order says which way round a loop goes.
                chain.append(min(onward, key=lambda arc: between.index(arc // 2)))
                left.remove(chain[-1] // 2)
                vertex = self._tail(chain[-1] ^ 1)
            if not left:
                sides = self._arcs_at(start, entry, arriving=True), self._arcs_at(end, vertex, arriving=False)
                yield from ((first, *chain, last) for first, last in product(*sides))

    def _arcs_of(self, way: int, vertex: int) -> list[int]:
        return [arc for arc in self._leaving[vertex] if self._pieces.way_id[arc // 2] == way]

    def _arcs_at(self, way: int, vertex: int, *, arriving: bool) -> list[int]:
        """A member should end at the vertex. One that runs through it is clear only if it is one-way."""
        leaving, pieces = self._arcs_of(way, vertex), self._of_way[way]
        if at_ends := [arc ^ arriving for arc in leaving if arc in (2 * pieces[0], 2 * pieces[-1] + 1)]:
            return at_ends
        usable = [arc ^ arriving for arc in leaving if self._pieces.is_open[arc ^ arriving]]
        return usable if len(usable) == 1 else []

    def _departures_from(self, paths: list[Arcs]) -> Iterator[Arcs]:
        """Every way to begin one of the paths and then leave them all."""
        begun = {path[:length] for path in paths for length in range(1, len(path))}
        allowed = {self._key(arcs) for arcs in (*begun, *paths)}
        for arcs in sorted(begun):
            for arc in self._leaving[self._tail(arcs[-1] ^ 1)]:
                if self._key((*arcs, arc)) not in allowed:
                    yield (*arcs, arc)

    def _shuttles(self, path: Arcs) -> Iterator[Arcs]:
        """Every way to begin a forbidden path, turn back on its via ways, and turn forward again on them.

        That leads only to where the car has been already, so forbidding it takes no door away.
        """
        for last in range(1, len(path) - 1):
            arcs = path[: last + 1]
            if not self._pieces.is_open[list(arcs)].all():
                return
            if last > _MAX_SHUTTLE_EDGES:
                yield (*arcs, path[last] ^ 1)
                continue
            for arc in path[last:0:-1]:
                if not self._pieces.is_open[arc ^ 1]:
                    break
                arcs += (arc ^ 1,)
                yield (*arcs, arc)

    def _set(self, arcs: Arcs, cost: float) -> None:
        # A one-way street needs no ban on turning back.
        if arcs[-1] != arcs[-2] ^ 1 or self._pieces.is_open[list(arcs[-2:])].all():
            key = self._key(arcs)
            self._costs[key] = max(cost, self._costs.get(key, cost))

    def _key(self, arcs: Arcs) -> tuple[tuple[int, ...], int]:
        """A turn's edges, with the links between them, and its first vertex."""
        tail, edge = self._pieces.tail, self._pieces.edge
        path = [int(edge[arcs[0]])]
        for before, arc in pairwise(arcs):
            link = self._pieces.links.get((tail[before ^ 1], tail[arc]))
            path += [link, int(edge[arc])] if link else [int(edge[arc])]
        return tuple(path), int(tail[arcs[0] ^ 1])

    def _tail(self, arc: int) -> int:
        return int(self._tails[arc])


def _members(relation: Relation, type: str, role: str) -> list[int]:
    return list(dict.fromkeys(each.id for each in relation.members if (each.type, each.role) == (type, role)))


def _value(tags: Tags, modes: Modes) -> str | Outcome:
    """The restriction that binds these modes, or why there is none."""
    if set(listed_values(tags.get("except", ""))) & set(modes):
        return Outcome.IRRELEVANT
    keys = [f"restriction:{mode}" for mode in modes]
    # A plain restriction is for vehicles, unless the older type=restriction:MODE narrows it.
    if (tags["type"].partition(":")[2] or "vehicle") in modes:
        keys.append("restriction")
    for key in keys:
        if value := tag(tags, key):
            if "@" in value:
                return Outcome.CONDITIONAL
            if value.endswith(_NO_BAN):
                return Outcome.IRRELEVANT
            # The members say which turn it is. The rest of the value only chooses the sign on a map.
            return value if value.startswith(("no_", "only_")) else Outcome.BROKEN
    if any(f"{key}:conditional" in tags for key in keys):
        return Outcome.CONDITIONAL
    is_for_others = "restriction" not in keys or any(key.startswith("restriction:") for key in tags)
    return Outcome.IRRELEVANT if is_for_others else Outcome.BROKEN
