"""A table's column of streets, refs, tags or limits. Each distinct cell is read only once."""

import re
from typing import Any

from hwstore.base.attributes import ATTRIBUTES
from hwstore.base.wording import option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.attributes import as_text, parse_attribute, unit_in_title
from hwstore.formats.tables.keys import cell_as_text
from hwstore.formats.tables.table import Place, Values, as_list

# OSMnx lists all the ways that it merged into an edge. The first stands for them.
_FIRST_LISTED = re.compile(r"""\[(['"])(.*?)\1[,\]]""")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class AttributeColumn:
    """A column may have such a name by chance. So a bad cell is an error only if the user named it."""

    def __init__(self, name: str, title: str, *, is_text: bool, is_named: bool) -> None:
        self._name, self._title, self._is_text, self._is_named = name, title, is_text, is_named
        self._unit = unit_in_title(name, title)
        self._known: dict[str, Any] = {}
        self._faults: dict[str, str] = {}
        self._bad = self._undecoded = 0
        self.values: list[Any] = []

    def read(self, values: Values, place: Place) -> None:
        cells = as_list(values)
        if ATTRIBUTES[self._name] == "text":
            cells = [str(cell) if isinstance(cell, list) else cell for cell in cells]
        texts = cells if set(map(type, cells)) == {str} else list(map(as_text, cells))
        for text in dict.fromkeys(texts):
            try:
                if text not in self._known:
                    self._known[text] = self._parse(text)
            except InputError as error:
                fault = f"{place(texts.index(text))}: in {shown(self._title)}, {error}"
                if self._is_named:
                    raise InputError(fault) from None
                self._known[text], self._faults[text] = None, "" if self._faults else fault
        self._bad += sum(map(self._faults.__contains__, texts)) if self._faults else 0
        self.values += map(self._known.__getitem__, texts)

    def notes(self) -> list[str]:
        notes = []
        if self._faults:
            first = next(iter(self._faults.values()))
            notes.append(
                f"{self._bad:,} values of {shown(self._title)} cannot be read, and are left out. {first}"
            )
        if self._undecoded:
            notes.append(
                f"{self._undecoded:,} {self._name} names have letters that cannot be read. Give the file's "
                f"code page, such as {option('encoding', 'cp1252')}."
            )
        return notes

    def _parse(self, text: str) -> Any:
        if ATTRIBUTES[self._name] != "text":
            return parse_attribute(self._name, cell_as_text(text.strip(), self._is_text), self._unit)
        if match := _FIRST_LISTED.match(text):
            text = match[2]
        elif not self._is_text and text == "None":
            return None
        name, count = _UNSTORABLE.subn("\ufffd", cell_as_text(text.strip(), self._is_text))
        self._undecoded += bool(count)
        return name.encode()[: limits.MAX_NAME_BYTES].decode(errors="ignore") or None
