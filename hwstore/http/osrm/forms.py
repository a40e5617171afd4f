"""The two forms of a request, a URL and a POST of JSON, read into its coordinates and its options as text.

Sizes are checked before anything is split or decoded, which takes many times the memory of the text.
"""

import re
from urllib.parse import unquote

import orjson

from hwstore.base.wording import shown
from hwstore.http import limits
from hwstore.http.osrm.asked import DECIMAL, Pairs, too_big
from hwstore.http.replies import Refusal
from hwstore.maps import polylines

Options = dict[str, str]

_PAIR = re.compile(f"({DECIMAL}),({DECIMAL})")
_POLYLINE = re.compile(r"polyline(6?)\((.*)\)")
_MOST_OPTIONS = 100
# A coordinate, and an element of every option that has one for each.
_MOST_VALUES = 10 * limits.TABLE_COORDINATES
_LISTS_WITH_COMMAS = ("annotations", "exclude")


def _unescaped(text: str) -> str:
    if (count := text.count("%")) > limits.ESCAPES:
        raise too_big("escapes in a URL", count, limits.ESCAPES)
    return unquote(text)


def coordinates_of(text: str, most: int) -> Pairs:
    if text.endswith(".flatbuffers"):
        raise Refusal("InvalidOptions", "The format flatbuffers is not supported. Ask for json.")
    text = text.removesuffix(".json")
    encoded = _POLYLINE.fullmatch(text)
    if (count := polylines.count_points(encoded[2]) if encoded else text.count(";") + 1) > most:
        raise too_big("coordinates", count, most)
    if encoded:
        try:
            pairs = polylines.decode(encoded[2], 6 if encoded[1] else 5).tolist()
        except ValueError:
            raise Refusal("InvalidQuery", f"{shown(text)} is not an encoded polyline.") from None
    else:
        pairs = []
        for each in text.split(";"):
            if not (pair := _PAIR.fullmatch(each)):
                raise Refusal("InvalidQuery", f"{shown(each)} is not a coordinate such as 9.52,47.14.")
            pairs.append((float(pair[1]), float(pair[2])))
    for index, (lon, lat) in enumerate(pairs):
        if abs(lon) > 180 or abs(lat) > 90:
            raise Refusal("InvalidValue", f"Coordinate {index} is not a longitude followed by a latitude.")
    return pairs


def from_url(coordinates: str, query: str) -> tuple[str, Options]:
    # In a polyline ? is a step of zero. Some clients leave it bare, so that the query seems to begin there.
    if coordinates.startswith("polyline") and ")" not in coordinates:
        closing = re.search(r"\)|%29", query)
        if cut := closing and query[closing.end() :].partition("?"):
            coordinates, query = f"{coordinates}?{_unescaped(query[: closing.end()])}{cut[0]}", cut[2]
    if (count := query.count("&") + 1) > _MOST_OPTIONS:
        raise too_big("options", count, _MOST_OPTIONS)
    return coordinates, dict([_unescaped(each).partition("=")[::2] for each in query.split("&") if each])


def _as_in_url(name: str, value: object, separators: str) -> str:
    if isinstance(value, list) and separators:
        return separators[0].join([_as_in_url(name, each, separators[1:]) for each in value])
    if isinstance(value, list | dict):
        raise Refusal("InvalidQuery", f"{shown(name)} takes a value, or a list of values or of pairs.")
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value).removesuffix(".0" if isinstance(value, float) else "")


def from_json(body: bytes, query: str) -> tuple[str, Options]:
    example = '{"coordinates": [[9.52, 47.14], [9.5, 47.07]]}'
    if (count := body.count(b",") + 1) > _MOST_VALUES:
        raise too_big("values", count, _MOST_VALUES)
    try:
        members = orjson.loads(body)
    except ValueError as error:
        raise Refusal("InvalidQuery", f"The body is not JSON such as {example}: {error}.") from None
    if not isinstance(members, dict) or not members.get("coordinates"):
        raise Refusal("InvalidQuery", f"The body must have coordinates, as in {example}.")
    options = from_url("", query)[1] | {
        name: _as_in_url(name, value, "," if name in _LISTS_WITH_COMMAS else ";,")
        for name, value in members.items()
        if value is not None and value != []
    }
    if (wanted := options.pop("format", "json")) != "json":
        raise Refusal("InvalidOptions", f"The format {shown(wanted)} is not supported. Ask for json.")
    return options.pop("coordinates"), options
