"""What a list calls its own places, which results carry along."""

import re
from collections.abc import Collection, Sequence

from hwstore.errors import InputError
from hwstore.formats import parse_cell, parse_key
from hwstore.formats.tables.table import Table, bare_key
from hwstore.formats.text.numerals import is_null
from hwstore.results import Key

Labels = list[Key | None]
# The names of such columns, the likeliest first. A GIS only counts its features in the last.
_COUNTER = "(?:ogc)?fid|objectid"
_NAMES = (
    f"(?!(?:{_COUNTER})$).*id",
    ".*(?:name|label|title)",
    "(?:.*(?:code|number)|no|nr|key|ref)",
    _COUNTER,
)
_WORD = re.compile(r"(?!.*POINT[ ZM]*\().*[^\W\d_]{2}")


def labels_of(table: Table, rows: Sequence[Sequence[object]], place: Collection[int]) -> Labels:
    """From a column that is called an id or a name, or holds words, and is not among those of the `place`.

    One that tells all the rows apart comes first.
    """
    keys = {k: bare_key(name) for k, name in enumerate(table.header or ()) if k not in place}
    named = [k for pattern in _NAMES for k, key in keys.items() if re.fullmatch(pattern, key)]
    worded = [k for k in keys if all(isinstance(cell := row[k], str) and _WORD.match(cell) for row in rows)]
    columns = {k: [_label(table, row[k]) for row in rows] for k in [*named, *worded]}
    distinct = [k for k, labels in columns.items() if len(set(labels) - {None}) == len(rows)]
    return next((columns[k] for k in [*distinct, *named] if set(columns[k]) != {None}), [None] * len(rows))


def _label(table: Table, cell: object) -> Key | None:
    """Unlike a vertex it may be anything, since no answer depends on it."""
    try:
        return parse_cell(cell) if isinstance(cell, str) and table.is_text else parse_key(cell)
    except InputError:
        return None if is_null(cell) or cell != cell else str(cell).encode(errors="replace").decode()
