"""What a list calls its own places, which results carry along."""

import re
from collections.abc import Collection, Sequence

from hwstore.errors import InputError
from hwstore.formats.tables.keys import key_in
from hwstore.formats.tables.table import Table
from hwstore.formats.text.numerals import is_null
from hwstore.results import Key

Labels = list[Key | None]
# A GIS only counts its features in these.
_COUNTER = "(?:ogc_?)?fid|object_?id"
# An id stands apart, or follows a whole word or a usual prefix. So `paid`, `valid` and `grid` are none.
_ID = "(?:.*_|geo|osm|[gpsu]|[gu]u|(?!.*(?:paid|valid)).{4,})?id"
# The names of such columns, the likeliest first.
_NAMES = (
    f"(?!(?:{_COUNTER})$){_ID}",
    ".*(?:name|label|title)",
    "(?:.*(?:code|number)|no|nr|key|ref)",
    _COUNTER,
)
_WORD = re.compile(r"(?!.*POINT[ ZM]*\(|(?i:yes|no|true|false)$).*[^\W\d_]{2}")


def labels_of(table: Table, rows: Sequence[Sequence[object]], place: Collection[int]) -> Labels:
    """From a column that is called an id or a name, or holds words, and is not among those of the `place`.

    One that tells all the rows apart comes first.
    """
    keys = {k: _words(name) for k, name in enumerate(table.header or ()) if k not in place}
    named = [k for pattern in _NAMES for k, key in keys.items() if re.fullmatch(pattern, key)]
    worded = [k for k in keys if all(isinstance(cell := row[k], str) and _WORD.match(cell) for row in rows)]
    columns = {k: [_label(table, row[k]) for row in rows] for k in [*named, *worded]}
    distinct = [k for k, labels in columns.items() if len(set(labels) - {None}) == len(rows)]
    return next((columns[k] for k in [*distinct, *named] if set(columns[k]) != {None}), [None] * len(rows))


def _words(name: str) -> str:
    """In lower case and joined by underscores, without a remark in brackets or a year, as in GEOID10."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|[(\[].*|\d+$", " ", name)
    return "_".join(re.findall(r"[^\W_]+", spaced.casefold()))


def _label(table: Table, cell: object) -> Key | None:
    """Unlike a vertex it may be anything, since no answer depends on it."""
    try:
        return key_in(table, cell)
    except InputError:
        return None if is_null(cell) or cell != cell else str(cell).encode(errors="replace").decode()
