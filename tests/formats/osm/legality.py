"""Whether a car may drive along a line, judged from an extract alone, with none of hwstore's code.

A node is known by its position, so the line is all that is needed of an answer.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from pathlib import Path

import osmium

Spot = tuple[int, int]

_CAR = ("motorcar", "motor_vehicle", "vehicle", "access")
_OBSTACLES = ("bollard", "block", "chain", "cycle_barrier", "fence", "wall", "stile", "turnstile")


def _spot(lon: float, lat: float) -> Spot:
    return round(lon * 1e7), round(lat * 1e7)


def _stops_cars(tags) -> bool:
    if access := next((tags[key] for key in _CAR if key in tags), None):
        return access in ("no", "private", "permit")
    return tags["barrier"] in _OBSTACLES or tags.get("locked") == "yes"


class Rules:
    def __init__(self, extract: Path) -> None:
        self.barriers: dict[Spot, int] = {}
        # By their first two spots: (relation, whether it is an order and not a ban, spots).
        self.restrictions: dict[tuple[Spot, ...], list[tuple[int, bool, list[Spot]]]] = defaultdict(list)
        self._neighbours: dict[Spot, set[Spot]] = defaultdict(set)
        self._ways: dict[int, list[Spot]] = {}
        self._nodes: dict[int, Spot] = {}
        self._one_way: dict[tuple[Spot, Spot], int] = {}
        self._allowed: set[tuple[Spot, Spot]] = set()
        # For each node of a roundabout, the one that follows it.
        self.downstream: dict[Spot, Spot] = {}
        wanted = osmium.filter.KeyFilter("barrier", "highway", "route", "restriction", "restriction:motorcar")
        for each in osmium.FileProcessor(extract).with_locations().with_filter(wanted):
            if each.is_node() and "barrier" in each.tags and _stops_cars(each.tags):
                self.barriers[each.location.x, each.location.y] = each.id
            elif each.is_way() and ("highway" in each.tags or "route" in each.tags):
                self._add_way(each)
            elif each.is_relation():
                self._add_relation(each)

    def offences(self, line: Sequence[Sequence[float]]) -> list[str]:
        spots = self._nodes_along(line)
        found = []
        for before, spot, after in zip(spots, spots[1:], spots[2:], strict=False):
            if spot in self.barriers and before != after:
                found.append(f"passes the barrier at node {self.barriers[spot]}")
            if self._is_against_the_flow(before, spot, after):
                found.append(f"turns against the roundabout at {spot}")
        for index, step in enumerate(pairwise(spots)):
            if step in self._one_way and step not in self._allowed:
                found.append(f"goes against way {self._one_way[step]}")
            for relation, is_order, path in self.restrictions.get(step, ()):
                driven = spots[index : index + len(path)]
                if driven != path[: len(driven)] if is_order else _gets_through(spots[index:], path):
                    found.append(f"breaks relation {relation}")
        return found

    def _is_against_the_flow(self, before: Spot, spot: Spot, after: Spot) -> bool:
        """Whether a car that only touches a whole roundabout leaves it no farther on than it came."""
        ring = [spot]
        while (following := self.downstream.get(ring[-1])) and following not in ring:
            ring.append(following)
        if following != spot or {before, after} & {ring[1], ring[-1]}:
            return False
        flow = complex(*ring[1]) - complex(*ring[-1])
        entry, exit = (cmath.phase((complex(*arm) - complex(*spot)) / flow) for arm in (before, after))
        return entry * exit > 0 and abs(exit) >= abs(entry)

    def _nodes_along(self, line: Sequence[Sequence[float]]) -> list[Spot]:
        """An end that lies between two nodes is moved out to the one that the line does not reach."""
        spots = [_spot(*point) for point in line]
        spots = [spot for spot, before in zip(spots, [None, *spots], strict=False) if spot != before]
        for end, inner in (0, 1), (-1, -2):
            if len(spots) > 1 and spots[end] not in self._neighbours and spots[inner] in self._neighbours:
                spot, node = spots[end], spots[inner]
                spots[end] = min(
                    self._neighbours[node],
                    key=lambda other: math.dist(node, spot) + math.dist(spot, other) - math.dist(node, other),
                )
        return spots

    def _add_way(self, way) -> None:
        spots = {node.ref: (node.x, node.y) for node in way.nodes if node.location.valid()}
        self._nodes |= spots
        line = self._ways[way.id] = [spots[node.ref] for node in way.nodes if node.ref in spots]
        oneway = way.tags.get("oneway", "yes" if way.tags.get("junction") == "roundabout" else "no")
        oneway = next((way.tags[key] for mode in _CAR if (key := f"oneway:{mode}") in way.tags), oneway)
        for one, other in pairwise(line[::-1] if oneway == "-1" else line):
            self._neighbours[one].add(other)
            self._neighbours[other].add(one)
            self._allowed.add((one, other))
            if oneway in ("yes", "-1"):
                self._one_way[other, one] = way.id
                if way.tags.get("junction") == "roundabout":
                    self.downstream[one] = other
            else:
                self._allowed.add((other, one))

    def _add_relation(self, relation) -> None:
        value = relation.tags.get("restriction:motorcar") or relation.tags.get("restriction", "")
        if not value.startswith(("no_", "only_")) or "motorcar" in relation.tags.get("except", ""):
            return
        lines = defaultdict(list)
        for member in relation.members:
            is_node = member.type == "n"
            lines[member.role].append(
                [self._nodes.get(member.ref)] if is_node else self._ways.get(member.ref)
            )
        if lines["via"] and all(lines["via"]):
            for first, last in product(filter(None, lines["from"]), filter(None, lines["to"])):
                for path in _paths(first, lines["via"], last):
                    self.restrictions[tuple(path[:2])].append((relation.id, value.startswith("only_"), path))


def _gets_through(spots: list[Spot], path: list[Spot]) -> bool:
    """Whether a line comes to the end of the path that it begins, however it goes to and fro in between."""
    place = 1
    for spot in spots[2:]:
        if spot == path[place + 1]:
            place += 1
        elif place > 1 and spot == path[place - 1]:
            place -= 1
        else:
            return False
        if place == len(path) - 1:
            return True
    return False


def _paths(first: list[Spot], via: list[list[Spot]], last: list[Spot]) -> Iterator[list[Spot]]:
    """From the last step of the first way, through the via members, to the first step of the last."""
    for path in first[-2:], first[1::-1]:
        left = list(via)
        while fitting := [line for line in left if path[-1] in (line[0], line[-1])]:
            left.remove(line := fitting[0])
            path = path + (line if line[0] == path[-1] else line[::-1])[1:]
        if not left and len(first) > 1:
            yield from (path + line[1:2] for line in (last, last[::-1]) if line[0] == path[-1] and line[1:])
