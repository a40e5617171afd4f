"""What describes an edge, apart from its ends, its line and its costs."""

import re
from collections.abc import Iterable
from types import UnionType
from typing import Any, NamedTuple, get_args


class Attributes(NamedTuple):
    """Each is a column of this name wherever edges are read, stored, edited, followed or exported."""

    street: str | None = None
    ref: str | None = None
    # In order, and never empty.
    tags: list[str] | None = None
    max_height: float | None = None
    max_width: float | None = None
    max_length: float | None = None
    max_weight: float | None = None
    max_axle_load: float | None = None


def _sql_type(hint: Any) -> str:
    if parts := get_args(hint):  # it may be None, or it is a list
        return _sql_type(parts[0]) + ("" if isinstance(hint, UnionType) else "[]")
    return {bool: "bool", int: "int8", float: "float8", str: "text"}[hint]


def column_types(record: type) -> dict[str, str]:
    """The type in PostgreSQL of each field of a named tuple."""
    return {name: _sql_type(hint) for name, hint in record.__annotations__.items()}


# The type of each column, which also says how its values are read and written.
ATTRIBUTES = column_types(Attributes)
# The column of each key of `Edge.limits`.
LIMITS = {name.removeprefix("max_"): name for name in ATTRIBUTES if name.startswith("max_")}
# These are in tonnes, and the other limits in metres.
WEIGHTS = ("max_weight", "max_axle_load")

# A word that tables write for a blank is none.
_TAG = re.compile(r"""(?!(?i:none|null|n/?a|nan)$)\w[^\s;,|="'\\(){}\[\]]{0,99}""")


def is_tag(word: object) -> bool:
    """A word that any list in a file, a URL or a command can hold without quotes."""
    return isinstance(word, str) and word.isprintable() and bool(_TAG.fullmatch(word))


def tag_list(words: Iterable[str]) -> list[str] | None:
    return sorted(set(words)) or None


def strictest(parts: Iterable[Attributes]) -> Attributes:
    """Of a road that is made of these parts: all tags, the lowest of each limit, and the first text."""
    joined: list[Any] = []
    for kind, column in zip(ATTRIBUTES.values(), zip(*parts, strict=True), strict=True):
        values = [value for value in column if value is not None]
        if kind == "text[]":
            joined.append(tag_list(word for words in values for word in words))
        else:
            joined.append(min(values, default=None) if kind == "float8" else next(iter(values), None))
    return Attributes(*joined)
