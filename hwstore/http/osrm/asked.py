"""A request's options, read and checked as OSRM does."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

import numpy as np

from hwstore.base.arrays import Floats
from hwstore.base.wording import shown
from hwstore.engine.read.reader import Reader
from hwstore.engine.read.request import ANY_BEARING, Approach
from hwstore.http import limits
from hwstore.http.frames import Frame
from hwstore.http.replies import Refusal

DECIMAL = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_NUMBER, _WHOLE = re.compile(DECIMAL), re.compile("[0-9]{1,9}")
_BEARING = re.compile("(-?[0-9]{1,9}),(-?[0-9]{1,9})")
_GENERAL = {"bearings", "radiuses", "hints", "generate_hints", "approaches", "exclude", "snapping"}

# Longitudes and latitudes.
Pairs = Sequence[Sequence[float]]


def too_big(what: str, count: int, most: int) -> Refusal:
    return Refusal("TooBig", f"{count:,} {what} are past the limit of {most:,}. Ask for fewer at a time.")


class Asked:
    """Reading an option checks it, so a service reads all of its own before it starts to work."""

    def __init__(self, pairs: Pairs, options: Mapping[str, str], known: Collection[str]) -> None:
        self.count, self._pairs, self._options = len(pairs), pairs, options
        for name, value in options.items():
            if name not in known and name not in _GENERAL and name != "skip_waypoints":
                raise Refusal("InvalidQuery", f"This service has no option {shown(name)}.")
            if (count := max(value.count(";"), value.count(",")) + 1) > limits.TABLE_COORDINATES + 1:
                raise too_big(f"elements of {name}", count, limits.TABLE_COORDINATES)
        self.has_hints = self.switch("generate_hints", True)
        self.has_waypoints = not self.switch("skip_waypoints")
        self._takes_any_road = self.choice("snapping", "default", "any") == "any"
        # A hint only saves OSRM a search.
        self._elements("hints")
        if self._options.get("exclude"):
            raise Refusal("InvalidValue", "Exclude flag combination is not supported: roads have no classes.")
        for approach in self._elements("approaches") or ():
            if approach in ("curb", "opposite"):
                raise Refusal("InvalidOptions", f"approaches={approach} is not supported. Give bearings.")
            if approach not in ("", "unrestricted"):
                raise self._malformed("approaches", "unrestricted")

    @cached_property
    def coordinates(self) -> Floats:
        """A plain route does without them: for two coordinates, NumPy is slower than Python."""
        return np.array(self._pairs)

    def _malformed(self, name: str, expected: str) -> Refusal:
        return Refusal("InvalidQuery", f"{name} takes {expected}, not {shown(self._options[name])}.")

    def text(self, name: str) -> str | None:
        return self._options.get(name)

    def choice(self, name: str, *words: str) -> str:
        """The first is the default."""
        if (word := self._options.get(name, words[0])) not in words:
            raise self._malformed(name, " or ".join(words))
        return word

    def switch(self, name: str, default: bool = False) -> bool:
        return self.choice(name, "true", "false") == "true" if name in self._options else default

    def words(self, name: str, *words: str) -> list[str]:
        """Those of a list with commas."""
        chosen = self._options[name].split(",") if name in self._options else []
        if not set(chosen) <= set(words):
            raise self._malformed(name, f"some of {','.join(words)}")
        return chosen

    def whole(self, name: str, default: int) -> int:
        if name in self._options and not _WHOLE.fullmatch(self._options[name]):
            raise self._malformed(name, "a whole number")
        return int(self._options.get(name, default))

    def positive(self, name: str) -> float | None:
        if name not in self._options:
            return None
        if not _NUMBER.fullmatch(self._options[name]):
            raise self._malformed(name, "a number")
        if not 0 < (value := float(self._options[name])) < math.inf:
            raise Refusal("InvalidOptions", f"{name} must be above 0.")
        return value

    def indices(self, name: str) -> list[int]:
        """Some of the coordinates, or all."""
        if (text := self._options.get(name, "all")) == "all":
            return list(range(self.count))
        if not all(map(_WHOLE.fullmatch, words := text.split(";"))):
            raise self._malformed(name, "indices such as 0;2")
        if (last := max(indices := list(map(int, words)))) >= self.count:
            raise Refusal("InvalidOptions", f"{name} has the index {last}, but there is no such coordinate.")
        return indices

    def _elements(self, name: str) -> list[str] | None:
        """One for each coordinate."""
        if name not in self._options:
            return None
        if len(elements := self._options[name].split(";")) != (count := self.count):
            message = f"{name} has {len(elements)} element(s), and needs one for each of {count} coordinates."
            raise Refusal("InvalidOptions", message)
        return elements

    def _radius(self, text: str) -> float:
        if text in ("", "unlimited"):
            return math.inf
        if not _NUMBER.fullmatch(text):
            raise self._malformed("radiuses", "metres or unlimited")
        if float(text) < 0:
            raise Refusal("InvalidOptions", "A radius cannot be negative.")
        return float(text)

    def _bearing(self, text: str) -> tuple[float, float]:
        if not text:
            return 0.0, ANY_BEARING
        if not (pair := _BEARING.fullmatch(text)):
            raise self._malformed("bearings", "pairs of whole degrees such as 90,20")
        if not (0 <= int(pair[1]) <= 360 and 0 <= int(pair[2]) <= ANY_BEARING):
            raise Refusal("InvalidOptions", "A bearing is from 0 to 360, and its range from 0 to 180.")
        # Degrees are whole, so a range of 0 means those that round to this one. Hardly a road has it exactly.
        return float(pair[1]), max(float(pair[2]), 0.5)

    @cached_property
    def bearings(self) -> list[tuple[float, float]]:
        """Of each coordinate, with its tolerance."""
        return list(map(self._bearing, self._elements("bearings") or [""] * self.count))

    def points(self, reader: Reader, frame: Frame) -> list[Approach]:
        if frame.geographic and self._options.keys().isdisjoint(("radiuses", "bearings", "snapping")):
            return [Approach(lon, lat, math.inf) for lon, lat in self._pairs]
        radiuses = self._elements("radiuses") or [""] * self.count
        own = frame.own(self.coordinates)
        if not (frame.geographic or np.isfinite(own).all()) and (anchor := reader.resident.any_coordinate()):
            own = frame.own_or_nearer(self.coordinates, anchor)
        units = frame.metres_per_unit(own).tolist()
        return [
            Approach(x, y, self._radius(radius) / unit, *bearing, self._takes_any_road)
            for (x, y), radius, unit, bearing in zip(
                own.tolist(), radiuses, units, self.bearings, strict=True
            )
        ]
