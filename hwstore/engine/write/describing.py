"""An edge's attributes as users change them, and what a refresh keeps of that.

On an edge of an extract, `edited_attributes` names each attribute that a user has set, and each tag that a
user has added or removed. Those keep their state, and the others follow the extract.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from hwstore.base.attributes import Attributes, strictest, tag_list
from hwstore.base.network import DESTINATION, kind_bits
from hwstore.formats.osm.attributes import VOCABULARY
from hwstore.storage.rows.records import EdgeRecord

_TAG = "tag:"


def with_attributes(edge: EdgeRecord, values: Mapping[str, Any]) -> EdgeRecord:
    edge = edge._replace(**values)
    return edge._replace(kind=edge.kind & DESTINATION | kind_bits(edge.tags)) if "tags" in values else edge


def edited(
    edge: EdgeRecord,
    values: Mapping[str, Any],
    add: Collection[str] = (),
    remove: Collection[str] = (),
    *,
    may_be_refreshed: bool,
) -> EdgeRecord:
    """`values` take the place of the edge's. Then tags are removed, and then added."""
    had = set(edge.tags or ())
    tags = set(values.get("tags", had) or ()).difference(remove).union(add)
    if may_be_refreshed and edge.is_of_extract:
        touched = (tags ^ had).union(add, remove)
        marks = {*(edge.edited_attributes or ()), *values, *(_TAG + word for word in touched)} - {"tags"}
        # No extract can bring such a word back.
        marks -= {_TAG + word for word in touched - tags - VOCABULARY}
        edge = edge._replace(edited_attributes=tag_list(marks))
    return with_attributes(edge, {**values, "tags": tag_list(tags)})


def inherited(new: EdgeRecord, olds: Sequence[EdgeRecord]) -> EdgeRecord:
    """A newer extract's edge with the edits of those that it is made of. If they differ, the strictest."""
    if not any(old.edited_attributes for old in olds):
        return new
    # Of two refs the first counts, which should be a user's.
    parts = [
        _with_edits(new.attributes, old) for old in sorted(olds, key=lambda old: "ref" not in _marks(old))
    ]
    new = with_attributes(new, strictest(parts)._asdict())
    kept = (mark for old in olds for mark in _marks(old) if _state(old, mark) == _state(new, mark))
    return new._replace(edited_attributes=tag_list(kept))


def has_edits_of(heir: EdgeRecord, old: EdgeRecord) -> bool:
    return all(_state(old, mark) == _state(heir, mark) for mark in _marks(old))


def _marks(edge: EdgeRecord) -> list[str]:
    return edge.edited_attributes or []


def _state(edge: EdgeRecord, mark: str) -> object:
    return mark.removeprefix(_TAG) in (edge.tags or ()) if mark.startswith(_TAG) else getattr(edge, mark)


def _with_edits(attributes: Attributes, old: EdgeRecord) -> Attributes:
    words = {mark.removeprefix(_TAG) for mark in _marks(old) if mark.startswith(_TAG)}
    tags = set(attributes.tags or ()).difference(words) | words.intersection(old.tags or ())
    own = {mark: getattr(old, mark) for mark in _marks(old) if not mark.startswith(_TAG)}
    return attributes._replace(**own, tags=tag_list(tags))
