"""An edge's attributes, from the tags of its way."""

from typing import Any

from hwstore.formats.osm.access import Tags
from hwstore.formats.osm.profiles import CROSSINGS, UNPAVED, kind_of


def way_attributes(tags: Tags) -> dict[str, Any]:
    ref = tags.get("ref", "").strip() or None
    return {"street": tags.get("name", "").strip() or ref, "ref": ref, "tags": _words(tags) or None}


def _words(tags: Tags) -> list[str]:
    kind = kind_of(tags)
    holds = {
        kind.removesuffix("_link"): kind == tags.get("highway"),
        "link": kind.endswith("_link"),
        "ferry": kind in CROSSINGS,
        "roundabout": tags.get("junction") in ("roundabout", "circular"),
        "unpaved": tags.get("surface") in UNPAVED,
        **{key: tags.get(key, "no") != "no" for key in ("toll", "tunnel", "bridge")},
    }
    return sorted(word for word, does in holds.items() if does)
