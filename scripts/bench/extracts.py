"""The OpenStreetMap extracts on which hwstore stands beside its peers, and points near their streets."""

from pathlib import Path

import numpy as np
import osmium

from bench.setting import Setting
from hwstore.base.arrays import Floats

_FILES = {"Liechtenstein": "liechtenstein.osm.pbf", "Campo Grande": "campo-grande.osm.gz"}
_STREETS = ("primary", "secondary", "tertiary", "unclassified", "residential", "living_street", "service")
# About 10 m.
_JITTER_DEGREES = 1e-4

Points = list[list[float]]


def extracts(setting: Setting) -> dict[str, Path]:
    return {name: setting.data.parent / "osm" / file for name, file in _FILES.items()}


def streets() -> osmium.filter.TagFilter:
    return osmium.filter.TagFilter(*(("highway", kind) for kind in _STREETS))


class NewPoints:
    """Draws longitudes and latitudes near the given spots, and never the same twice."""

    def __init__(self, spots: Floats) -> None:
        self._spots, self._random = spots, np.random.default_rng(0)

    @classmethod
    def near_streets(cls, extract: Path) -> "NewPoints":
        spots = [
            (node.lon, node.lat)
            for way in osmium.FileProcessor(extract).with_locations().with_filter(streets())
            if isinstance(way, osmium.osm.Way)
            for node in way.nodes
            if node.location.valid()
        ]
        return cls(np.array(spots))

    def __call__(self, count: int) -> Points:
        jitter = self._random.normal(0, _JITTER_DEGREES, (count, 2))
        return (self._random.choice(self._spots, count) + jitter).tolist()
