"""A column with few distinct values, such as a direction, so that each is interpreted only once."""

from collections.abc import Callable, Collection

import numpy as np

from hwstore.base.arrays import Ints
from hwstore.formats.options import code_key
from hwstore.formats.tables.table import Place, Values, as_list
from hwstore.formats.text.numerals import is_null

_MOST_WORDS = 1_000


class Categories:
    def __init__(self, title: str, meant: Collection[str] = ()) -> None:
        """`meant` are the caller's codes, which are no blanks even if they are spelled NA or None."""
        self.title, self._meant = title, meant
        # Each trimmed text, "" for a blank, with the place where it first stands.
        self.words: dict[str, str] = {}
        # Past this the column is free text or a measure, and all further values count as blank.
        self.is_full = False
        self._codes: dict[str, int] = {"": 0}
        self._parts = [np.empty(0, np.int16)]

    def read(self, values: Values, place: Place) -> None:
        if self.is_full:
            self._parts.append(np.zeros(len(values), np.int16))
            return
        texts = ["" if value is None else str(value) for value in as_list(values)]
        codes = {}
        for text in dict.fromkeys(texts):
            is_blank = (is_null(text) or text == "nan") and code_key(text) not in self._meant
            word = "" if is_blank else text.strip().replace("\u2212", "-")
            if word not in self.words:
                self.words[word] = place(texts.index(text))
            codes[text] = self._codes.setdefault(word, len(self._codes))
        self._parts.append(np.fromiter(map(codes.__getitem__, texts), np.int16, len(texts)))
        self.is_full = len(self.words) > _MOST_WORDS

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.words))

    def translated(self, meaning: Callable[[str], int]) -> Ints:
        """What each row's word means."""
        return np.array(list(map(meaning, self._codes)), np.int64)[np.concatenate(self._parts)]
