"""An edge's attributes, from the tags of its way and of its nodes."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from hwstore.base.attributes import ATTRIBUTES, LIMITS, Attributes, strictest, tag_list
from hwstore.base.network import KIND_TAGS, Edges
from hwstore.base.wording import listed
from hwstore.errors import InputError
from hwstore.formats.attributes import parse_attribute
from hwstore.formats.osm.access import Access, Tags, is_about_the_road, ruling, tag
from hwstore.formats.osm.profiles import (
    CROSSINGS,
    KIND_KEYS,
    ROAD_CLASSES,
    UNPAVED,
    TagPairs,
    kind_of,
    travel_tags,
)

# Each of these keys gives the tag of its name, unless it says no.
_FLAGS = ("toll", "tunnel", "bridge")
# The tags that an extract can give. Any other is a user's.
VOCABULARY = frozenset({*ROAD_CLASSES, *KIND_TAGS, *_FLAGS, "link", "unpaved", "no_hgv", "no_hazmat"})
_LIMIT_KEYS = {name: [name.replace("_", "") + end for end in ("", ":physical")] for name in LIMITS.values()}
NODE_KEYS = frozenset({"hgv", "hazmat", *(key for keys in _LIMIT_KEYS.values() for key in keys)})
# Stands for a limit that cannot be read, until it has been counted. Any other is stricter.
_UNREADABLE = math.inf
_HGV = ("hgv", "motor_vehicle", "vehicle", "access")
# Beside those that slow a traveller.
_UNPAVED = UNPAVED | {"pebblestone", "rock", "shells", "clay", "soil", "woodchips", "salt", "snow", "ice"}


def way_attributes(tags: Tags) -> Attributes:
    ref = tags.get("ref", "").strip() or None
    return Attributes(tags.get("name", "").strip() or ref, ref, *_of_way(travel_tags(tags))[2:])


def borrowed_attributes(way: Attributes, own: TagPairs, relation: Tags) -> Attributes:
    """The way's tag outranks the relation's of the same key."""
    lent = way_attributes({**relation, **{key: value for key, value in own if key not in KIND_KEYS}})
    return lent._replace(street=way.street or lent.street, ref=way.ref or lent.ref)


def node_attributes(tags: Tags) -> Attributes | None:
    """What a node, such as a height barrier, demands of those who pass it."""
    if NODE_KEYS.isdisjoint(tags):
        return None
    bans = _bans(tags, _HGV[:1]) if is_about_the_road(tags) else []
    found = Attributes(tags=tag_list(bans))._replace(**_limits(tags))  # type: ignore[arg-type]
    return found if any(found) else None


def class_tags(highway: str) -> list[str]:
    road = highway.removesuffix("_link")
    return [road, *["link"] * (road != highway)] if road in ROAD_CLASSES else []


@lru_cache(1 << 14)
def _of_way(pairs: TagPairs) -> Attributes:
    tags = dict(pairs)
    holds = {
        "ferry": kind_of(tags) in CROSSINGS,
        "roundabout": tags.get("junction") in ("roundabout", "circular"),
        "unpaved": tags.get("surface") in _UNPAVED,
        **{key: (tags.get(key) or "no") not in ("no", "false", "0") for key in _FLAGS},
    }
    words = [*class_tags(tags.get("highway", "")), *filter(holds.get, holds), *_bans(tags, _HGV)]
    return Attributes(tags=tag_list(words))._replace(**_limits(tags))  # type: ignore[arg-type]


def _bans(tags: Tags, hgv: tuple[str, ...]) -> list[str]:
    return [f"no_{modes[0]}" for modes in (hgv, ("hazmat",)) if ruling(modes, tags).access == Access.NO]


def _limits(tags: Tags) -> dict[str, float | None]:
    """The lower of the legal and the physical one."""
    return {
        name: min(filter(None, (_limit(name, tag(tags, key) or "") for key in keys)), default=None)
        for name, keys in _LIMIT_KEYS.items()
    }


def _limit(name: str, text: str) -> float | None:
    try:
        return parse_attribute(name, text)
    except InputError:
        return _UNREADABLE


def describe(edges: Edges, of_ways: list[Attributes], of_nodes: Mapping[int, Attributes]) -> list[str]:
    """Give each edge its way's attributes, and those of all its nodes. Returns notes.

    So a node on a junction limits every arm, since nothing says which one it spans.
    """
    assert edges.shapes is not None and edges.shapes.nodes is not None and edges.way_id is not None
    bad_ways = np.unique(edges.way_id[[_UNREADABLE in each for each in of_ways]])
    described, nodes = [*of_ways], edges.shapes.nodes
    places = np.flatnonzero(np.isin(nodes, np.fromiter(of_nodes, np.int64)))
    rows = edges.shapes.offsets.searchsorted(places, "right") - 1
    for row, node in zip(rows.tolist(), nodes[places].tolist(), strict=True):
        described[row] = strictest([described[row], of_nodes[node]])
    for name, column in zip(ATTRIBUTES, zip(*described, strict=True), strict=True):
        if any(column):
            edges.attributes[name] = [None if value == _UNREADABLE else value for value in column]
    limited, arms = np.unique(nodes[places], return_counts=True)
    bad_nodes = [node for node in limited.tolist() if _UNREADABLE in of_nodes[node]]
    remarks = {
        "Ways with a limit that cannot be read, and is left out": bad_ways.tolist(),
        "Nodes with a limit that cannot be read, and is left out": bad_nodes,
        "Junctions with a limit, which holds for every road there": limited[arms > 2].tolist(),
    }
    return [f"{what}: {len(which):,} ({listed(which, 5)})." for what, which in remarks.items() if which]
