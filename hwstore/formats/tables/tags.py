"""OpenStreetMap's tags in a table, which has a column for each or keeps them all in one."""

import re

from hwstore.formats.osm.profiles import PROFILES, travel_on
from hwstore.formats.tables.table import Values, as_list


def tag_values(cells: Values, key: str) -> list[str]:
    """One tag of each cell that holds tags, as hstore, JSON or a dict."""
    tag = re.compile(rf"""(?<![>:])(?<!: )["']{key}["']\s*(?:=>|:|,)\s*["']?([\w-]+)""")
    return [match[1] if match else "" for match in map(tag.search, map(str, as_list(cells)))]


def implies_one_way(key: str, value: str) -> bool:
    """Whether, in an extract, this tag alone would make a road one-way."""
    travel = travel_on(PROFILES["car"], {"highway": "road", key: value.lower()})
    return travel is not None and not travel.speeds[1]
