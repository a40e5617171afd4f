"""What a profile needs of an extract, gathered while a file streams past in any order.

A file may hold an object twice: in several versions, or because two extracts were joined. The latest counts.
"""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from hwstore.base.arrays import Bools, Floats, Ids, Ints, positions_in, ranges, run_starts
from hwstore.base.attributes import Attributes
from hwstore.errors import InputError
from hwstore.formats.osm.access import Access, Tags, node_access
from hwstore.formats.osm.attributes import borrowed_attributes, node_attributes, way_attributes
from hwstore.formats.osm.profiles import Profile, TagPairs, Travel, kind_of, travel_on, travel_tags
from hwstore.formats.osm.relations import (
    Member,
    Relation,
    borrowed_travel,
    borrows_tags,
    is_restriction,
    lends_tags,
)
from hwstore.formats.osm.values import parse_duration

# An editor marks what it deletes, and leaves the version as it was.
DELETED = 2**62
# OpenStreetMap keeps coordinates as integers, in this fraction of a degree.
UNITS_PER_DEGREE = 10_000_000
_Fact = TypeVar("_Fact")


@dataclass
class Ways:
    """The usable ways, and their nodes laid end to end."""

    id: Ids
    attributes: list[Attributes]
    # The fields of `Travel`.
    speeds: Floats
    kinds: Ints
    # For each node: its id, the index of its way, and its position, NaN if the extract lacks it.
    node: Ids
    way: Ints
    points: Floats
    # The seconds of each crossing, and the indices of its ways: -1 for one that is missing.
    durations: list[tuple[float, list[int]]]
    # How many of the ways, at the end, only join two nodes at longitude 180.
    link_count: int = 0


class _Way(NamedTuple):
    version: int
    travel: Travel | None
    attributes: Attributes
    # Only of a way that a relation's tags may apply to.
    own_tags: TagPairs | None
    # Where its nodes are kept.
    start: int
    length: int

    def rank(self) -> tuple[int, ...]:
        """Overpass repeats ways without their tags, and an extract's border may have clipped a copy."""
        return self.version, bool(self.travel), bool(self.own_tags), self.length


class _Versions:
    """Every copy of every object of one type, also those of no use, which may supersede a useful one."""

    def __init__(self) -> None:
        self.ids, self.versions = array("q"), array("q")

    def add(self, id: int, version: int) -> None:
        self.ids.append(id)
        self.versions.append(version)

    def latest(self, ids: Ids) -> Ints:
        """The index of each object's latest copy, or -1."""
        known = np.asarray(self.ids)
        if (known[1:] > known[:-1]).all():
            return positions_in(known, ids)
        order = np.lexsort((-np.asarray(self.versions), known))
        order = order[run_starts(known[order])]
        return np.append(order, -1)[positions_in(known[order], ids)]

    def are_latest(self, ids: ArrayLike, versions: ArrayLike) -> Bools:
        return np.asarray(self.versions)[self.latest(np.array(ids, np.int64))] == versions

    def has_several(self) -> bool:
        return bool((np.asarray(self.versions)[self.latest(np.asarray(self.ids))] != self.versions).any())


class Extract:
    """A reader adds every way to the versions, whether it adds the way itself or not."""

    def __init__(self, origin: str, profile: Profile) -> None:
        self.origin, self.profile = origin, profile
        self.node_versions, self.way_versions = _Versions(), _Versions()
        # The way and the node of each end of a street that is closed to cars, if the profile is theirs.
        self.closed_ends: set[tuple[int, int]] = set()
        self._node_points = array("d")
        self._obstacles: list[tuple[int, int, Access]] = []
        self._limiting: list[tuple[int, int, Attributes]] = []
        self.relations: dict[int, Relation] = {}
        self._relation_versions: dict[int, int] = {}
        # Those that are usable, or that a relation may make so.
        self._ways: dict[int, _Way] = {}
        self._refs, self._points = array("q"), array("d")

    def add_node(self, id: int, version: int, lon: float, lat: float) -> None:
        self.node_versions.add(id, version)
        self._node_points.fromlist([lon, lat])

    def add_node_tags(self, id: int, version: int, tags: Tags) -> None:
        if (access := node_access(self.profile.modes, tags)) <= Access.DESTINATION:
            self._obstacles.append((id, version, access))
        if attributes := node_attributes(tags):
            self._limiting.append((id, version, attributes))

    def add_way(self, id: int, version: int, tags: Tags, nodes: Iterable[tuple[int, float, float]]) -> None:
        """Nodes are (id, lon, lat), with NaN where the way does not carry their positions."""
        travel, borrows = travel_on(self.profile, tags), borrows_tags(tags)
        if travel or borrows:
            start = len(self._refs)
            for ref, lon, lat in nodes:
                self._refs.append(ref)
                self._points.fromlist([lon, lat])
            own_tags = travel_tags(tags) if borrows else None
            way = _Way(version, travel, way_attributes(tags), own_tags, start, len(self._refs) - start)
            if (other := self._ways.setdefault(id, way)) is not way:
                self._ways[id] = self._better_copy(id, other, way)
        elif self.profile.name == "car" and self.profile.usually_takes(kind_of(tags)):
            refs = [ref for ref, _, _ in nodes]
            self.closed_ends.update((id, ref) for ref in refs[:1] + refs[-1:])

    def add_relation(self, id: int, version: int, tags: Tags, members: Iterable[Member]) -> None:
        if version > self._relation_versions.setdefault(id, version):
            self._relation_versions[id] = version
            self.relations.pop(id, None)
        if version == self._relation_versions[id] and (is_restriction(tags) or lends_tags(tags)):
            self.relations[id] = Relation(id, dict(tags), list(members))

    def has_new_nodes(self) -> bool:
        """Editors give negative ids to nodes that are not uploaded yet."""
        return bool((np.asarray(self._refs) < 0).any())

    def has_way(self, id: int) -> bool:
        return bool(positions_in(self._way_ids, np.array([id]))[0] >= 0)

    def ways(self) -> Ways:
        versions = [way.version for way in self._ways.values()]
        latest = dict(compress(self._ways.items(), self.way_versions.are_latest(list(self._ways), versions)))
        for id, relations in self.lenders.items():
            if (way := latest.get(id)) and way.own_tags is not None:
                latest[id] = self._borrowing(way, way.own_tags, relations)
        usable = {id: way for id, way in latest.items() if way.travel}
        travels = np.array([way.travel for way in usable.values()]).reshape(-1, 2, 2)
        starts, lengths = np.array([way[-2:] for way in usable.values()], np.int64).reshape(-1, 2).T
        places = ranges(starts, lengths)
        node = np.asarray(self._refs)[places]
        return Ways(
            np.fromiter(usable, np.int64),
            [way.attributes for way in usable.values()],
            travels[:, 0],
            travels[:, 1].astype(np.int64),
            node,
            np.arange(len(usable)).repeat(lengths),
            self._located(node, np.asarray(self._points).reshape(-1, 2)[places]),
            self._durations(usable),
        )

    def obstacles(self, access: Access) -> Ids:
        """The nodes through which there is this much access."""
        return np.unique(
            np.array([id for id, given in self._latest(self._obstacles) if given == access], np.int64)
        )

    def node_attributes(self) -> dict[int, Attributes]:
        return dict(self._latest(self._limiting))

    def _latest(self, nodes: list[tuple[int, int, _Fact]]) -> list[tuple[int, _Fact]]:
        # Nodes are listed one by one only where they may have several versions.
        if self.node_versions.ids:
            is_latest = self.node_versions.are_latest(
                [node[0] for node in nodes], [node[1] for node in nodes]
            )
            nodes = list(compress(nodes, is_latest))
        return [(id, fact) for id, _, fact in nodes]

    @cached_property
    def lenders(self) -> dict[int, list[Relation]]:
        """The relations whose tags may apply to each way. Ask once all relations are in."""
        found: dict[int, list[Relation]] = {}
        for relation in self.relations.values():
            for way in relation.parts():
                found.setdefault(way, []).append(relation)
        return found

    @cached_property
    def _way_ids(self) -> Ids:
        return np.sort(self.way_versions.ids)

    def _borrowing(self, way: _Way, own: TagPairs, relations: list[Relation]) -> _Way:
        """From the first of its relations that admits the traveller."""
        for relation in relations:
            if travel := borrowed_travel(self.profile, own, relation):
                attributes = borrowed_attributes(way.attributes, own, relation.tags)
                return way._replace(travel=travel, attributes=attributes)
        return way._replace(travel=None)

    def _better_copy(self, id: int, one: _Way, other: _Way) -> _Way:
        if one.version == other.version and one.travel and other.travel and one.travel != other.travel:
            raise InputError(
                f"{self.origin} holds way {id} twice with different tags, and no version says which is "
                "newer. Use one extract, or extracts of the same date."
            )
        return max(one, other, key=_Way.rank)

    def _durations(self, ways: dict[int, _Way]) -> list[tuple[float, list[int]]]:
        # The road to the quay may be a member too, and takes no share.
        index_of = {id: index for index, (id, way) in enumerate(ways.items()) if way.own_tags is not None}
        timed = [(dict(ways[id].own_tags or ()), [index]) for id, index in index_of.items()]
        for relation in self.relations.values():
            parts = (id for id in relation.parts() if id in index_of or not self.has_way(id))
            timed.append((dict(relation.tags), [index_of.get(id, -1) for id in parts]))
        return [(time, parts) for tags, parts in timed if (time := parse_duration(tags.get("duration", "")))]

    def _located(self, nodes: Ids, points: Floats) -> Floats:
        listed = self.node_versions.latest(nodes)
        points[listed >= 0] = np.asarray(self._node_points).reshape(-1, 2)[listed[listed >= 0]]
        points[~(np.abs(points) <= (180, 90)).all(axis=1)] = np.nan
        return np.rint(points * UNITS_PER_DEGREE) / UNITS_PER_DEGREE
