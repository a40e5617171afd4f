"""OpenStreetMap's tags in a table, which has a column for each or keeps them all in one."""

import re

from hwstore.formats.osm.profiles import PROFILES, travel_on
from hwstore.formats.tables.table import Values, as_list

_VALUE = r"""(?:(["'])((?:\\.|[^\\])*?)\1|([\w.-]+))"""
_ESCAPE = re.compile(r"""\\(?=["'])""")


def tag_values(cells: Values, key: str) -> list[str]:
    """One tag of each cell that holds tags, as hstore, JSON or a dict."""
    tag = re.compile(rf"""(?<![>:])(?<!: )["']{key}["']\s*(?:=>|:|,)\s*{_VALUE}""")
    matches = (key in text and tag.search(text) for text in map(str, as_list(cells)))
    return [_ESCAPE.sub("", match[2] or match[3] or "") if match else "" for match in matches]


def implies_one_way(key: str, value: str) -> bool:
    """Whether, in an extract, this tag alone would make a road one-way."""
    travel = travel_on(PROFILES["car"], {"highway": "road", key: value.lower()})
    return travel is not None and not travel.speeds[1]
