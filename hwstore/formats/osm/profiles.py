"""Which ways each kind of traveller uses, and how fast."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

from hwstore.base.network import DESTINATION, FERRY, ROUNDABOUT
from hwstore.formats.osm import access
from hwstore.formats.osm.access import Access, Modes, Ruling, Tags, tags_for
from hwstore.formats.osm.values import parse_maxspeed

TagPairs = tuple[tuple[str, str], ...]


class _IfAllowed(float):
    """The speed on a way that is closed until a tag opens it."""


# Kilometres an hour by car, by bike and on foot.
_SPEEDS: dict[str, tuple[float, float, float]] = {
    "motorway": (100, _IfAllowed(16), _IfAllowed(5)),
    "motorway_link": (50, _IfAllowed(16), _IfAllowed(5)),
    "trunk": (80, 16, 5),
    "trunk_link": (45, 16, 5),
    "primary": (60, 16, 5),
    "primary_link": (35, 16, 5),
    "secondary": (50, 16, 5),
    "secondary_link": (30, 16, 5),
    "tertiary": (40, 16, 5),
    "tertiary_link": (25, 16, 5),
    "unclassified": (30, 16, 5),
    "residential": (25, 16, 5),
    "road": (25, 16, 5),
    "service": (15, 16, 5),
    "living_street": (10, 12, 5),
    "busway": (_IfAllowed(25), _IfAllowed(16), _IfAllowed(5)),
    "track": (_IfAllowed(15), 12, 5),
    "path": (_IfAllowed(7), 12, 5),
    "cycleway": (_IfAllowed(7), 18, 5),
    "bridleway": (_IfAllowed(7), _IfAllowed(10), _IfAllowed(5)),
    **dict.fromkeys(("footway", "pedestrian", "pier"), (_IfAllowed(7), _IfAllowed(10), 5)),
    **dict.fromkeys(("platform", "corridor"), (0, _IfAllowed(10), 5)),
    "steps": (0, _IfAllowed(2), 2.5),
    "ferry": (_IfAllowed(15), 15, 15),
    "shuttle_train": (40, _IfAllowed(40), _IfAllowed(40)),
}
ROAD_CLASSES = {kind.removesuffix("_link") for kind in _SPEEDS} - {"pier", "ferry", "shuttle_train"}
_ANY = float("inf")
UNPAVED = frozenset(
    {"unpaved", "gravel", "fine_gravel", "compacted", "dirt", "earth", "ground", "grass", "sand", "mud"}
)
# The most that the state of a way allows each of them.
_TOP_SPEEDS: dict[tuple[str, str], tuple[float, float, float]] = {
    **{("surface", value): (30, 10, _ANY) for value in UNPAVED},
    **{("sac_scale", f"{how}alpine_hiking"): (_ANY, 0, _ANY) for how in ("", "demanding_", "difficult_")},
    ("smoothness", "bad"): (40, _ANY, _ANY),
    ("smoothness", "very_bad"): (20, _ANY, _ANY),
    ("smoothness", "horrible"): (10, 8, _ANY),
    ("smoothness", "very_horrible"): (5, 5, _ANY),
    ("smoothness", "impassable"): (0, 0, _ANY),
    ("impassable", "yes"): (0, 0, 0),
    ("status", "impassable"): (0, 0, 0),
}
_WALKING = 5.0
# Junctions, bends and traffic keep the average below the limit.
_SHARE_OF_LIMIT = 0.8
_LIMITS = ("maxspeed", "maxspeed:type", "source:maxspeed", "zone:maxspeed", "zone:traffic")
CROSSINGS = ("ferry", "shuttle_train")
# The keys that say what a way is. The first with one of these values decides, as does any highway.
KIND_KEYS = {
    "route": CROSSINGS,
    "highway": (),
    "man_made": ("pier",),
    "railway": ("platform", "construction", "proposed", "disused", "abandoned"),
    "public_transport": ("platform",),
}
# The most general mode whose tag opens a way that is not open by default. So access=yes does not open a
# footway to cars, but it opens a track.
_OPENED_BY = {"track": "access", "ferry": "access", "pedestrian": "vehicle", "pier": "vehicle"}
_CAR_POOL = re.compile(r"designated|only|[2-9]\+?")


@dataclass(frozen=True, eq=False)
class Profile:
    name: str
    modes: Modes
    # Its place in the tables of speeds.
    column: int
    u_turn_seconds: float = 0.0

    def usually_takes(self, kind: str) -> bool:
        speed = _SPEEDS[kind][self.column] if kind in _SPEEDS else 0
        return speed > 0 and not isinstance(speed, _IfAllowed)


class Travel(NamedTuple):
    """How a profile travels on a way, along it and against it."""

    # Kilometres an hour. Zero closes that direction.
    speeds: tuple[float, float]
    kinds: tuple[int, int]


_CAR = Profile("car", ("motorcar", "motor_vehicle", "vehicle", "access"), 0, u_turn_seconds=20)
_BIKE = Profile("bike", ("bicycle", "vehicle", "access"), 1)
_FOOT = Profile("foot", ("foot", "access"), 2)
PROFILES = {profile.name: profile for profile in (_CAR, _BIKE, _FOOT)}
# The first parts of all keys that are read on a way.
_KEYS = frozenset(
    {
        *("ferry", "duration", "junction", "service", "area", "construction", "motorroad", "hov", "hgv"),
        *("toll", "tunnel", "bridge", "hazmat", "maxaxleload"),
        *(*KIND_KEYS, *access.WAY_KEYS, *(key for key, _ in _TOP_SPEEDS)),
        *(mode for profile in PROFILES.values() for mode in profile.modes),
    }
)


def kind_of(tags: Tags) -> str:
    """Such as "primary", "ferry" or "pier". It is empty for what is no way to travel on."""
    for key, values in KIND_KEYS.items():
        if (value := tags.get(key)) and (value in values or (key == "highway" and value != "bus_stop")):
            # Other values of this key mean small works, or were left behind when the road opened.
            return "construction" if tags.get("construction") == "yes" else value
    return ""


def travel_on(profile: Profile, tags: Tags) -> Travel | None:
    """None if the way is closed to the profile."""
    kind = kind_of(tags)
    return _travel_on(profile, kind, travel_tags(tags)) if kind in _SPEEDS else None


def travel_tags(tags: Tags) -> TagPairs:
    """Apart from their names and the like, most ways have the same few tags."""
    return tuple([each for each in tags.items() if _matters(each[0])])


@lru_cache(4096)
def _matters(key: str) -> bool:
    return key.partition(":")[0] in _KEYS or key.startswith(_LIMITS)


@lru_cache(1 << 14)
def _travel_on(profile: Profile, kind: str, pairs: TagPairs) -> Travel | None:
    tags = dict(pairs)
    rulings = access.ruling(profile.modes, tags, "forward"), access.ruling(profile.modes, tags, "backward")
    bits = FERRY * (kind in CROSSINGS) | ROUNDABOUT * (tags.get("junction") in ("roundabout", "circular"))
    may_push = profile is _BIKE and not profile.usually_takes(kind) and not _needs_invitation(profile, tags)
    walk = _travel_on(_FOOT, kind, pairs) if may_push else None
    speeds, kinds = [0.0, 0.0], [bits | DESTINATION * (each.access == Access.DESTINATION) for each in rulings]
    for side in compress((0, 1), access.open_directions(profile.modes, tags, rulings)):
        rule, direction = rulings[side], ("forward", "backward")[side]
        speed = _speed(profile, kind, tags, direction, rule)
        if _is_admitted(profile, kind, tags, direction, rule):
            speeds[side] = speed
        # Whoever pushes a bike is a walker, whom a ban on vehicles does not concern.
        elif walk and (rule.access != Access.NO or rule.mode == "vehicle"):
            speeds[side], kinds[side] = min(speed, walk.speeds[side]), walk.kinds[side]
    open_kinds = [each for each, speed in zip(kinds, speeds, strict=True) if speed]
    return Travel((speeds[0], speeds[1]), (open_kinds[0], open_kinds[-1])) if open_kinds else None


def _is_admitted(profile: Profile, kind: str, tags: Tags, direction: str, rule: Ruling) -> bool:
    if rule.access == Access.NO or (profile is _CAR and not access.fits_a_car(tags, direction)):
        return False
    if rule.mode not in ("", "access", "vehicle"):
        return True
    if _needs_invitation(profile, tags, direction):
        return False
    is_opened = rule.mode != "" and _OPENED_BY.get(kind) in ("access", rule.mode)
    return profile.usually_takes(kind) or is_opened or (kind == "ferry" and _is_car_ferry(tags))


def _needs_invitation(profile: Profile, tags: Tags, direction: str = "") -> bool:
    """Whether a way of a usual kind is open only where a tag names the traveller."""
    if profile is not _CAR:
        is_steep = tags.get("sac_scale") in ("mountain_hiking", "demanding_mountain_hiking")
        return tags.get("motorroad") == "yes" or (profile is _BIKE and is_steep)
    lanes = next(tags_for(tags, ("hov:lanes", "hov"), direction), "").split("|")
    is_car_pool = all(_CAR_POOL.fullmatch(lane.strip()) for lane in lanes)
    return is_car_pool or tags.get("service") == "emergency_access" or tags.get("area") == "yes"


def _is_car_ferry(tags: Tags) -> bool:
    """Of a ferry whose access tags say nothing of cars."""
    if tags.get("hgv") in ("yes", "designated"):
        return True
    # ferry=primary says which class of road the ferry continues.
    if (road := tags.get("ferry", "")) in _SPEEDS:
        return _CAR.usually_takes(road)
    # A mapper who names walkers or cyclists, and no cars, has seen a passenger boat.
    return tags.get("foot") == "no" or ("foot" not in tags and "bicycle" not in tags)


def _speed(profile: Profile, kind: str, tags: Tags, direction: str, rule: Ruling) -> float:
    speed = _SPEEDS[kind][profile.column]
    top = min(_TOP_SPEEDS.get(each, (_ANY,) * 3)[profile.column] for each in tags.items())
    if kind in CROSSINGS:
        return speed if top else 0.0
    limits = tags_for(tags, (*(f"maxspeed:{mode}" for mode in _CAR.modes[:-1]), *_LIMITS), direction)
    if profile is _CAR and (limit := next(filter(None, map(parse_maxspeed, limits)), None)):
        # A limit says little about a road too small to reach it on.
        speed = min(_SHARE_OF_LIMIT * limit, 2 * speed)
    return min(speed, top, _WALKING if rule.access == Access.DISMOUNT else _ANY)
