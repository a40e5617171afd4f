"""The relations that matter: restrictions, and the ferries, squares and platforms that are made of ways."""

from collections.abc import Sequence
from typing import NamedTuple

from hwstore.formats.osm.access import Access, Tags, ruling
from hwstore.formats.osm.profiles import CROSSINGS, KIND_KEYS, Profile, TagPairs, Travel, kind_of, travel_on


class Member(NamedTuple):
    # "n", "w" or "r".
    type: str
    id: int
    role: str


class Relation(NamedTuple):
    id: int
    tags: Tags
    members: Sequence[Member]

    def parts(self) -> list[int]:
        """The ways that a crossing runs along, or that outline an area."""
        ways = [each for each in self.members if each.type == "w"] if lends_tags(self.tags) else []
        return [way.id for way in ways if not way.role.startswith(("platform", "stop"))]


def is_restriction(tags: Tags) -> bool:
    return tags.get("type", "").partition(":")[0] == "restriction"


def lends_tags(tags: Tags) -> bool:
    """Whether a relation's tags say how its parts are travelled."""
    return tags.get("route") in CROSSINGS or (tags.get("type") == "multipolygon" and kind_of(tags) != "")


def borrows_tags(tags: Tags) -> bool:
    """A way that is a road, a pier or a building in its own right stays one."""
    return "building" not in tags and kind_of(tags) in ("", *CROSSINGS)


def borrowed_travel(profile: Profile, own: TagPairs, relation: Relation) -> Travel | None:
    """The way's tag outranks the relation's of the same key."""
    tags = {key: value for key, value in own if key not in KIND_KEYS}
    rule = ruling(profile.modes, tags)
    is_settled = rule.access == Access.NO or rule.mode in profile.modes[:-1]
    # A relation's direction need not be that of its ways.
    withheld = ("oneway", *profile.modes) if is_settled else ("oneway",)
    lent = {key: value for key, value in relation.tags.items() if not key.startswith(withheld)}
    area = {"area": "yes"} if lent.get("type") == "multipolygon" else {}
    return travel_on(profile, lent | area | tags)
