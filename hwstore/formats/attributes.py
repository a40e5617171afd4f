"""An attribute's value from text, as maps, spreadsheets and databases spell it."""

import json
import math
import re
from contextlib import suppress
from typing import Any

import numpy as np

from hwstore.base.attributes import ATTRIBUTES, WEIGHTS, is_tag, tag_list
from hwstore.base.wording import shown
from hwstore.errors import InputError
from hwstore.formats.tables.table import name_key
from hwstore.formats.text.numerals import is_null


def _units(spellings: dict[float, str]) -> dict[str, float]:
    return {word: factor for factor, words in spellings.items() for word in words.split()} | {"": 1.0}


_FOOT, _INCH, _POUND = 0.3048, 0.0254, 0.00045359237
_METRES = _units(
    {
        1.0: "m metre metres meter meters",
        0.01: "cm",
        0.001: "mm",
        _FOOT: "' ft feet foot",
        _INCH: '" in inch inches',
    }
)
_TONNES = _units(
    {
        1.0: "t to ton tons tonne tonnes",
        0.001: "kg",
        _POUND: "lb lbs pounds",
        2000 * _POUND: "st shortton shorttons",
        2240 * _POUND: "lt longton longtons",
    }
)
_NO_LIMIT = frozenset({"none", "no", "default", "unsigned", "nosign", "noindications", "unlimited", "inf"})
_QUOTES = str.maketrans(
    dict.fromkeys("\u2018\u2019\u2032\xb4`", "'") | dict.fromkeys("\u201c\u201d\u2033", '"')
)
_AMOUNT = re.compile(r"""(-?\d*[.,]?\d+(?:e[-+]?\d+)?) ?([a-z ]*|'|")\.?""")
_FEET_AND_INCHES = re.compile(
    r"""(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d+(?:[.,]\d+)?) ?(?:"|in\.?|inch(?:es)?)?"""
)
_GROUPED = re.compile(r"([1-9]\d{0,2}(?:[., ']\d{3})+)(?:[.,]0+)? ?([a-z]*)")
_ITEM = re.compile(r""""((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s,]+)""")


def column_keys(name: str) -> list[str]:
    """Those of the columns that hold an attribute. A limit's may end in its unit, or be a Shapefile's."""
    units = _units_of(name) if ATTRIBUTES[name] == "float8" else {}
    return [name_key(name), *(name_key(name + unit) for unit in units), name_key(name[:10])]


def unit_in_title(name: str, title: str) -> str:
    """As in "max_height_ft" or "Clearance (ft)". Of no use but for limits."""
    if bracketed := re.search(r"[(\[]([^()\[\]]*)[)\]]\s*$", title):
        return name_key(bracketed[1])
    last = re.split(r"[\W_]+", title.lower())[-1]
    endings = (name_key(title).removeprefix(name_key(name)), last)
    return next((unit for unit in endings if unit in _units_of(name)), "")


def as_text(value: Any) -> str:
    """A cell of any type. A collection's items have ; between them."""
    if isinstance(value, list | tuple | set | frozenset) or (isinstance(value, np.ndarray) and value.ndim):
        return ";".join(map(as_text, value))
    if isinstance(value, float):
        return "" if math.isnan(value) else str(value).removesuffix(".0")
    return value if isinstance(value, str) else "" if is_null(value) else str(value)


def parse_attribute(name: str, text: str, unit: str = "") -> Any:
    """None if there is no value. `unit` is that of a bare number."""
    if ATTRIBUTES[name] == "text":
        return text.strip() or None
    if is_null(text) or text.lower() == "nan":
        return None
    if ATTRIBUTES[name] == "text[]":
        words = [word.strip() for item in _items(text) for word in item.split(",") if not is_null(word)]
        if not all(map(is_tag, words)):
            raise InputError(
                f"{shown(text)} is not a list of tags. Write words with ; between, as in toll;school."
            )
        return tag_list(words)
    try:
        amounts = [_amount(item, _units_of(name), unit) for item in _items(text)]
    except (KeyError, ValueError):
        examples = "tonnes, such as 7.5, or 8 st" if name in WEIGHTS else "metres, such as 3.8, or 12'6\""
        raise InputError(f"{shown(text)} is not a limit. Write it in {examples}.") from None
    # Tables also write 0 or -1 where there is no limit.
    return min((amount for amount in amounts if 0 < amount < math.inf), default=None)


def _units_of(name: str) -> dict[str, float]:
    return _TONNES if name in WEIGHTS else _METRES


def _items(text: str) -> list[str]:
    """Of a list with ; between, or in the brackets of JSON, Python or PostgreSQL."""
    text = text.strip()
    if text[:1] + text[-1:] not in ("[]", "{}"):
        return text.split(";")
    with suppress(ValueError, RecursionError):
        if text[0] == "[":
            return as_text(json.loads(text)).split(";")
    items = (match for match in _ITEM.findall(text[1:-1]) if not (match[2] and is_null(match[2])))
    return ["".join(match).replace("\\'", "'").replace('\\"', '"') for match in items]


def _amount(text: str, units: dict[str, float], bare_unit: str) -> float:
    text = " ".join(text.lower().translate(_QUOTES).replace("''", '"').lstrip("~ ").split())
    if not text or name_key(text) in _NO_LIMIT:
        return math.inf
    if match := _FEET_AND_INCHES.fullmatch(text):
        return round(int(match[1]) * units["ft"] + float(match[2].replace(",", ".")) * _INCH, 9)
    # No limit is a few pounds, so in such a unit a mark before three digits only groups them.
    if (match := _GROUPED.fullmatch(text)) and units[match[2] or bare_unit] <= 0.001:
        text = re.sub(r"\D", "", match[1]) + match[2]
    if not (match := _AMOUNT.fullmatch(text)):
        raise ValueError
    number, factor = float(match[1].replace(",", ".")), units[match[2].replace(" ", "") or bare_unit]
    # Rounded, so that a vehicle of just that size passes.
    return number if factor == 1 else round(number * factor, 9)
