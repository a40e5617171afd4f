"""Checks of what callers pass, with messages that name the value."""

import math
import re
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np

from hwstore.base.wording import shown
from hwstore.errors import InputError, UnknownEdgeError, UnknownVertexError
from hwstore.formats import parse_key
from hwstore.hierarchy.rule import GROWTH
from hwstore.results import Key, Point, Position

LOWEST_ID, HIGHEST_ID = -(2**63), 2**63 - 1
_LONGEST_GRAPH_NAME = 200
# What a pair, a list, an array or a Shapely point becomes when it is taken for a name.
_COORDINATE = re.compile(r"(POINT )?[(\[] *(np\.float\d+\()?-?\d+\.\d*\)?[, ]+\S+ *[)\]]")


def unknown(kind: str, key: object, graph: str) -> UnknownVertexError | UnknownEdgeError:
    error = UnknownVertexError if kind == "vertex" else UnknownEdgeError
    is_coordinate = kind == "vertex" and _COORDINATE.fullmatch(str(key))
    way_out = "Give a coordinate as hwstore.Point(lon, lat)." if is_coordinate else "Check its id or name."
    return error(f"Graph {graph!r} has no {kind} {shown(key)}. {way_out}")


def spelled_key(value: object, kind: str) -> Key:
    """The id that a value spells, or else the name."""
    try:
        return parse_key(value)
    except InputError as error:
        raise InputError(f"The {kind} {error}") from None


def key(value: object, kind: str) -> Key:
    """An id, or text that a look-up will try first as a name and then as the id that it spells."""
    if type(value) is int and LOWEST_ID <= value <= HIGHEST_ID:
        return value
    if isinstance(value, Point | Position):
        raise InputError(
            f"This takes a {kind}'s id or name, not {value}. Between such places, use directions()."
        )
    spelled = spelled_key(value, kind)
    return str(value) if isinstance(value, str) else spelled


def osm_id(value: object, kind: str) -> int:
    if isinstance(spelled := key(value, kind), str) and isinstance(spelled := spelled_key(value, kind), str):
        raise InputError(f"{shown(value)} is not the id of an OpenStreetMap {kind}. Give its number alone.")
    return spelled


def spellings(text: str, kind: str) -> list[Key]:
    """What a text key may stand for, in the order to try."""
    return [text, spelled_key(text, kind)]


def listed(values: Any, what: str, items: str = "vertices") -> Any:
    """A list, or a one-dimensional array, of the values."""
    if type(values) in (list, tuple):
        return list(values)
    if isinstance(values, str | bytes) or not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1:
        raise InputError(f"{what} must be a list of {items}, not {shown(values)}.")
    return (
        np.asarray(values) if hasattr(values, "dtype") and not isinstance(values, Mapping) else list(values)
    )


def number(value: object, what: str, lowest: float = -math.inf, highest: float = math.inf) -> float:
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise InputError(f"{what} must be a number, not {shown(value)}.")
    try:
        result = float(value)
    except (OverflowError, ValueError):
        raise InputError(f"{what} {shown(value)} does not fit in a float.") from None
    if math.isnan(result):
        raise InputError(f"{what} is NaN. Give a number.")
    if not lowest <= result <= highest:
        bounds = f"at least {lowest:g}" if highest == math.inf else f"from {lowest:g} to {highest:g}"
        raise InputError(f"{what} must be {bounds}, not {shown(value)}.")
    return result


def limits(values: Iterable[float]) -> list[float]:
    costs = [number(each, "A limit", 0) for each in listed(values, "limits", "costs")]
    if math.inf in costs:
        raise InputError("A limit is infinite. Give a cost, such as 600.")
    return costs


def whole_number(value: object, what: str, lowest: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < lowest:
        raise InputError(f"{what} must be a whole number of at least {lowest}, not {shown(value)}.")
    return int(value)


def degrees(lon: object, lat: object) -> tuple[float, float]:
    return number(lon, "The longitude", -180, 180), number(lat, "The latitude (it comes second)", -90, 90)


def coordinates(lon: object, lat: object) -> tuple[float, float]:
    """Degrees, or x and y: only the graph knows which."""
    largest = sys.float_info.max
    return number(lon, "lon", -largest, largest), number(lat, "lat", -largest, largest)


def shape(points: Any) -> tuple[tuple[float, float], ...]:
    """From pairs, or from a Shapely line. A height is left out."""
    try:
        line = tuple(coordinates(x, y) for x, y, *_ in getattr(points, "coords", points))
    except InputError:
        raise
    except (TypeError, ValueError, NotImplementedError):
        line = ()
    if len(line) < 2:
        raise InputError(f"A shape is two or more (lon, lat) points, not {shown(points)}.")
    return line


def text(value: object, what: str) -> str:
    if not isinstance(value, str) or "\0" in value or value.encode(errors="replace").decode() != value:
        raise InputError(f"{what} must be valid text with no NUL character, not {shown(value)}.")
    return value


def graph_name(name: object) -> str:
    if not isinstance(name, str) or not 0 < len(name) <= _LONGEST_GRAPH_NAME or not name.isprintable():
        raise InputError(
            f"{shown(name)} cannot name a graph. Use 1 to {_LONGEST_GRAPH_NAME} printable characters."
        )
    return name


def rule_name(rule: object) -> str:
    if not isinstance(rule, str) or rule not in GROWTH:
        raise InputError(f"There is no rule {shown(rule)}. Choose {' or '.join(map(repr, GROWTH))}.")
    return rule


def lock_timeout(seconds: object) -> float | None:
    return None if seconds is None else number(seconds, "lock_timeout", 0)
