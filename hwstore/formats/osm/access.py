"""Who may pass along a way or through a node, by its access, one-way and barrier tags.

`modes` are the keys that name a traveller, the most specific first, down to "access".
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from hwstore.formats.osm.values import parse_size, standing_value

Tags = Mapping[str, str]
Modes = tuple[str, ...]


class Access(IntEnum):
    NO = 0
    DESTINATION = 1
    DISMOUNT = 2
    YES = 3


class Ruling(NamedTuple):
    """What the tags say, and the mode whose tag says it, which is empty if none does."""

    access: Access
    mode: str = ""
    names_direction: bool = False


_VALUES = {
    value: access
    for access, values in {
        Access.YES: "yes designated permissive official public discouraged optional_sidepath",
        Access.DISMOUNT: "dismount",
        Access.DESTINATION: "destination customers customer residents resident residential visitors guests",
        Access.NO: "no private permit license licence restricted employees staff use_sidepath "
        # These name travellers, and so keep out all others.
        "foot horse ski vehicle bicycle carriage motor_vehicle motorcar motorcycle moped mofa atv snowmobile "
        "golf_cart motorhome goods hgv psv bus minibus coach tourist_bus school_bus taxi share_taxi hov "
        "agricultural forestry delivery service emergency police military disabled",
    }.items()
    for value in values.split()
}
_SYNONYMS = {"pedestrian": "foot", "pedestrians": "foot", "bike": "bicycle", "car": "motorcar"}
# As in "emergency_vehicles" and "bus_only".
_SUFFIX = re.compile(r"((?<!motor)_vehicles?|(?<=vehicle)s)?(_only)?$")
_UNTAGGED = Ruling(Access.YES)
_FORWARD, _BACKWARD, _BOTH = (True, False), (False, True), (True, True)
_ONEWAY = {
    **dict.fromkeys(("yes", "true", "1"), _FORWARD),
    **dict.fromkeys(("-1", "reverse"), _BACKWARD),
    **dict.fromkeys(("no", "false", "0", "alternating"), _BOTH),
    # It changes with the time of day, so neither direction can be relied on.
    "reversible": (False, False),
}
_CYCLEWAYS = ("cycleway", "cycleway:left", "cycleway:right", "cycleway:both")
# A small car needs this much, in metres and tonnes. Of one limit's keys, the first that is tagged counts.
_CAR: dict[tuple[str, ...], float] = {
    **{(key,): 1.8 for key in ("maxheight", "maxheight:physical", "maxwidth", "maxwidth:physical")},
    ("width", "est_width"): 1.8,
    ("maxlength",): 4.0,
    ("maxweight",): 1.5,
    ("maxweightrating:motorcar", "maxweightrating"): 1.5,
}
WAY_KEYS = ("oneway", "cycleway", "conveying", *(key for keys in _CAR for key in keys))

_OPEN_TO_CARS = frozenset(
    {
        *("gate", "lift_gate", "sliding_gate", "sliding_beam", "bump_gate", "hampshire_gate", "sally_port"),
        *("cattle_grid", "toll_booth", "border_control", "checkpoint", "height_restrictor", "spikes"),
        *("entrance", "arch", "coupure", "kerb", "no"),
    }
)
_WALLS = frozenset({"wall", "fence", "hedge", "retaining_wall", "city_wall", "ditch", "guard_rail"})
_FOR_WALKERS = frozenset({"stile", "turnstile", "full-height_turnstile", "kissing_gate"})
# Locked or not, these leave room to walk or cycle past.
_POSTS_AND_BARS = frozenset({"bollard", "block", "chain", "lift_gate", "swing_gate", "cycle_barrier"})
# On such a node, access tags are about the thing itself and not about the road through it.
_OTHER_THINGS = ("highway", "crossing", "railway", "public_transport", "traffic_sign", "amenity", "tourism")


def tag(tags: Tags, key: str) -> str | None:
    """A tag's value. A graph has no time of day, so a conditional one counts only if it always holds."""
    conditional = tags.get(f"{key}:conditional")
    return (conditional and standing_value(conditional)) or tags.get(key)


def tags_for(tags: Tags, keys: Iterable[str], direction: str) -> Iterator[str]:
    """The values of these keys in turn, each after that of the tag that names the direction."""
    return filter(None, (tag(tags, each) for key in keys for each in (f"{key}:{direction}", key)))


def listed_values(text: str) -> list[str]:
    """The access values or travellers in a tag, in their usual spelling."""
    values = (_SUFFIX.sub("", part.strip()) for part in re.split("[;,]", text.lower()))
    return [_SYNONYMS.get(value, value) for value in values]


def ruling(modes: Modes, tags: Tags, direction: str = "") -> Ruling:
    """The most specific mode wins, and within a mode the tag that names the direction."""
    for mode in modes:
        for key in (f"{mode}:{direction}", mode) if direction else (mode,):
            if not (text := tag(tags, key)):
                continue
            values = listed_values(text)
            # access=foot says as much as foot=yes.
            if named := [each for each in modes[:-1] if each in values]:
                return Ruling(Access.YES, min(named[0], mode, key=modes.index), key != mode)
            if known := [_VALUES[value] for value in values if value in _VALUES]:
                return Ruling(max(known), mode, key != mode)
    return _UNTAGGED


def open_directions(modes: Modes, tags: Tags, rulings: tuple[Ruling, Ruling]) -> tuple[bool, bool]:
    """Whether one-way rules allow travel along the way and against it."""
    for mode in modes:
        if directions := _ONEWAY.get(tag(tags, f"oneway:{mode}") or ""):
            break
    else:
        if "vehicle" not in modes and tags.get("route") != "ferry":
            return {"forward": _FORWARD, "backward": _BACKWARD}.get(tags.get("conveying", ""), _BOTH)
        is_implied = tags.get("junction") in ("roundabout", "circular") or tags.get("highway") == "motorway"
        directions = _ONEWAY.get(tag(tags, "oneway") or "", _FORWARD if is_implied else _BOTH)
        mode = "vehicle" if "vehicle" in modes else "access"
    narrower = modes[: modes.index(mode)]
    exempt = [each.names_direction and each.mode in narrower for each in rulings]
    lanes = _cycle_lanes(tags) if "bicycle" in narrower else (False, False)
    return directions[0] or exempt[0] or lanes[0], directions[1] or exempt[1] or lanes[1]


def fits_a_car(tags: Tags, direction: str = "") -> bool:
    limits = ((next(tags_for(tags, keys, direction), ""), need) for keys, need in _CAR.items())
    return all((parse_size(limit) or need) >= need for limit, need in limits if limit)


def is_about_the_road(tags: Tags) -> bool:
    """Of a node's access tags."""
    is_entrance = "barrier" in tags or tags.get("amenity") == "parking_entrance"
    return is_entrance or not any(key in tags for key in _OTHER_THINGS)


def node_access(modes: Modes, tags: Tags) -> Access:
    """Whether a traveller may pass through a node."""
    barrier = tags.get("barrier")
    access, mode, _ = ruling(modes, tags)
    if barrier is None:
        return access if is_about_the_road(tags) else Access.YES
    is_car = "motorcar" in modes
    if is_car and not fits_a_car(tags):
        return Access.NO
    if mode not in ("", "access"):
        return access
    if tag(tags, "locked") == "yes" and (is_car or barrier not in _POSTS_AND_BARS):
        return Access.NO
    # No general permission gets wheels over a stile.
    if ("vehicle" in modes and barrier in _FOR_WALKERS) or (is_car and barrier == "cycle_barrier"):
        return Access.NO
    if mode:
        return access
    stops_cars = barrier not in _OPEN_TO_CARS or tags.get("kerb") == "raised"
    return Access.NO if barrier in _WALLS or (is_car and stops_cars) else Access.YES


def _cycle_lanes(tags: Tags) -> tuple[bool, bool]:
    """The directions that cycle lanes are said to run in. A lane that does not say runs with the traffic."""
    forward = backward = False
    for key in _CYCLEWAYS:
        lane = tags.get(key, "")
        if lane.startswith("opposite"):
            return _BOTH
        if lane not in ("no", "none", "separate") and (runs := _ONEWAY.get(tags.get(f"{key}:oneway", ""))):
            forward, backward = forward or runs[0], backward or runs[1]
    return forward, backward
