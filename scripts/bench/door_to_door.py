"""Trips between points near streets, beside OSRM's car profile: are they found, legal and about as long?"""

import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np
import osmium

import hwstore
from bench import osrm
from bench.extracts import streets
from bench.report import Report, verdict
from bench.setting import Setting
from hwstore.base.arrays import Floats
from tests.formats.osm.legality import Rules

TRIPS = 1000
# West, south, east and north.
TOWN_CENTRES = {"Vaduz": (9.510, 47.132, 9.528, 47.147), "Schaan": (9.500, 47.160, 9.518, 47.174)}
SHORT_METRES = (150, 600)
METRES_FROM_STREET = 25
_METRES_PER_DEGREE = 111_195


@dataclass
class Trip:
    """One for which OSRM has a route."""

    ends: list[list[float]]
    way: hwstore.Directions | None
    peer_metres: float

    @property
    def is_off(self) -> bool:
        return self.way is None or abs((self.way.metres or 0) - self.peer_metres) > 0.2 * self.peer_metres


def run(setting: Setting, report: Report) -> None:
    country = setting.data.parent / "osm/liechtenstein.osm.pbf"
    if reason := osrm.why_absent() or (not country.exists() and f"There is no {country}."):
        print(f"\nDoor to door is skipped. {reason}")
        return
    report.table(
        f"Door to door beside OSRM: {TRIPS:,} trips of any length, and {TRIPS:,} short ones",
        *("Extract", "No route", "Illegal routes", "Short trips over 20% off", "Target"),
    )
    with tempfile.TemporaryDirectory() as folder, hwstore.connect(setting.url) as store:
        towns = {
            name: cut(country, box, Path(folder, f"{name}.osm.pbf")) for name, box in TOWN_CENTRES.items()
        }
        for name, extract in {"Liechtenstein": country, **towns}.items():
            roads = store.import_file("roads", extract, replace=True)
            with osrm.started(extract) as peer:
                anywhere, short = (list(driven(roads, peer, ends)) for ends in trip_ends(extract, TRIPS))
            rules, trips = Rules(extract), anywhere + short
            missing = np.mean([trip.way is None for trip in trips])
            illegal = sum(bool(rules.offences(trip.way.line or [])) for trip in trips if trip.way)
            off = np.mean([trip.is_off for trip in short])
            met = bool(missing <= 0.01 and not illegal and off <= 0.08)
            report.row(name, f"{missing:.1%}", str(illegal), f"{off:.1%}", verdict("1%, 0 and 8%", met))


def cut(extract: Path, box: tuple[float, float, float, float], path: Path) -> Path:
    """The ways that have a node in the box, whole, and the restrictions that name one of them."""
    west, south, east, north = box
    ways = set()
    wanted = osmium.filter.KeyFilter("highway", "restriction")
    with osmium.BackReferenceWriter(path, extract, remove_tags=False) as writer:
        for each in osmium.FileProcessor(extract).with_locations().with_filter(wanted):
            if isinstance(each, osmium.osm.Way):
                located = (node for node in each.nodes if node.location.valid())
                if any(west <= node.lon <= east and south <= node.lat <= north for node in located):
                    ways.add(each.id)
                    writer.add(each)
            elif isinstance(each, osmium.osm.Relation) and any(
                member.type == "w" and member.ref in ways for member in each.members
            ):
                writer.add(each)
    return path


def trip_ends(extract: Path, count: int) -> tuple[Floats, Floats]:
    """Pairs of points near streets, whether cars may use those or not: any pairs, and close ones."""
    segments = np.array(
        [
            [(one.lon, one.lat), (other.lon, other.lat)]
            for way in osmium.FileProcessor(extract).with_locations().with_filter(streets())
            if isinstance(way, osmium.osm.Way)
            for one, other in pairwise(way.nodes)
            if one.location.valid() and other.location.valid()
        ]
    )
    scale = _METRES_PER_DEGREE * np.array([np.cos(np.radians(segments[..., 1].mean())), 1])
    start, step = segments[:, 0] * scale, (segments[:, 1] - segments[:, 0]) * scale
    rng, lengths, size = np.random.default_rng(0), np.hypot(*step.T), 10 * count
    chosen = rng.choice(len(segments), size, p=lengths / lengths.sum())
    aside = METRES_FROM_STREET * rng.random(size) * np.exp(2j * np.pi * rng.random(size))
    points = start[chosen] + rng.random((size, 1)) * step[chosen] + np.column_stack([aside.real, aside.imag])
    close: list[Floats] = []
    for point in points:
        apart = np.hypot(*(points - point).T)
        near = points[(apart >= SHORT_METRES[0]) & (apart <= SHORT_METRES[1])]
        if len(near):
            close.append(np.array([point, rng.choice(near)]))
        if len(close) == count:
            break
    return (points[-2 * count :].reshape(-1, 2, 2) / scale).round(6), (np.array(close) / scale).round(6)


def driven(roads: hwstore.Graph, peer: osrm.Server, ends: Floats) -> Iterator[Trip]:
    for start, end in ends.tolist():
        answer = peer.ask("route", [start, end], overview="false")
        if answer["code"] == "Ok":
            way = roads.directions(hwstore.Point(*start), hwstore.Point(*end))
            yield Trip([start, end], way, answer["routes"][0]["distance"])
