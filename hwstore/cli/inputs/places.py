"""A place as users give it: a name, an id, or lon,lat."""

import dataclasses
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from hwstore import results
from hwstore.cli.output import number, tell
from hwstore.errors import InputError, UnknownVertexError
from hwstore.results import Key, Position, Snap

if TYPE_CHECKING:
    from hwstore.cli.opening import View

_NUMBER = r"\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*"
_POINT = re.compile(f"{_NUMBER},{_NUMBER}")
_MOST_SNAPS_TOLD = 10


class Point(NamedTuple):
    lon: float
    lat: float

    def __str__(self) -> str:
        return f"{number(self.lon)},{number(self.lat)}"


Place = Key | Point


def parse_point(text: object) -> Point | None:
    match = _POINT.fullmatch(text.replace("\u2212", "-")) if isinstance(text, str) else None
    return Point(float(match[1]), float(match[2])) if match else None


def required_point(text: str) -> Point:
    if (point := parse_point(text)) is None:
        raise InputError(f"{text!r} is not a coordinate. Write it as lon,lat, such as 9.5215,47.1410.")
    return point


def place_as_json(place: results.Place) -> object:
    if isinstance(place, Position):
        return {name: value for name, value in dataclasses.asdict(place).items() if value is not False}
    return {"lon": place.lon, "lat": place.lat} if isinstance(place, results.Point) else place


def place_as_cell(place: results.Place) -> Key:
    """For CSV and tables: a coordinate as it was given."""
    return place if isinstance(place, int | str) else f"{number(place.lon or 0)},{number(place.lat or 0)}"


class Locator:
    """Turns words into places. A coordinate is left to land on a road, or goes to a vertex, which is said."""

    def __init__(self, view: "View", max_metres: float | None, on_roads: bool = False) -> None:
        self._view, self._on_roads = view, on_roads
        self._limit = {} if max_metres is None else {"max_metres": max_metres}
        self._snaps: dict[Point, Snap] = {}

    def snap(self, point: Point) -> Snap:
        if point not in self._snaps:
            self._snaps[point] = self._view.snap(*point, **self._limit)
        return self._snaps[point]

    def coordinate(self, place: Place) -> Point | None:
        if isinstance(place, Point):
            return place
        point = parse_point(place)
        return None if point is None or self._is_a_name(str(place)) else point

    def vertex(self, place: Place) -> Key:
        if isinstance(place, Point):
            return self.snap(place).vertex
        return self.snap(point).vertex if (point := self.coordinate(place)) else place

    def place(self, place: Place) -> results.Place:
        if self._on_roads and (point := self.coordinate(place)):
            from hwstore.engine.read.request import Approach

            return Approach(*point, **self._limit)  # type: ignore[arg-type]
        return self.vertex(place)

    def places(self, places: Iterable[Place]) -> list[results.Place]:
        found = [self.place(place) for place in places]
        self.tell_snaps()
        return found

    def vertices(self, places: Iterable[Place]) -> list[Key]:
        found = [self.vertex(place) for place in places]
        self.tell_snaps()
        return found

    def tell_snaps(self) -> None:
        snaps, self._snaps = list(self._snaps.items()), {}
        if len(snaps) > _MOST_SNAPS_TOLD:
            point, snap = max(snaps, key=lambda each: each[1].metres)
            tell(f"Snapped {len(snaps):,} points. The farthest, {point}, is {snap.metres:,.0f} m away.")
            return
        for point, snap in snaps:
            tell(f"Snapped {point} to vertex {snap.vertex!r}, {snap.metres:,.0f} m away.")

    def _is_a_name(self, text: str) -> bool:
        try:
            # "12,0" would also find the id 12, as a spreadsheet spells it.
            return self._view.vertex(text).name is not None
        except (UnknownVertexError, InputError):
            return False
