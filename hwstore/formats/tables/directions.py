"""Columns that say which directions of a row exist. One that may say so is used, or the import stops."""

import re
from collections.abc import Callable, Mapping

import numpy as np

from hwstore.base.arrays import Bools, Ints
from hwstore.base.network import Edges
from hwstore.base.wording import listed, option, shown
from hwstore.errors import InputError
from hwstore.formats.options import DIRECTIONS, code_key
from hwstore.formats.tables import names
from hwstore.formats.tables.categories import Categories
from hwstore.formats.tables.table import name_key

# In the order of DIRECTIONS.
FORWARD, BACKWARD, BOTH, NEITHER, BLANK = range(5)

_YES, _NO = ("1", "1.0", "true", "t", "yes", "y"), ("0", "0.0", "false", "f", "no", "n")
# These mean a direction under any name.
_PLAIN = {
    **dict.fromkeys(("forward", "forwards", "fwd", "ft", "ab", "oneway", "indirection"), FORWARD),
    **dict.fromkeys(("directed", "unidirectional", "fromto", "1way"), FORWARD),
    **dict.fromkeys(("backward", "backwards", "bwd", "tf", "ba", "reverse", "reversed"), BACKWARD),
    **dict.fromkeys(("inoppositedirection", "tofrom"), BACKWARD),
    **dict.fromkeys(("both", "twoway", "bothways", "bothdirections", "bidirectional"), BOTH),
    **dict.fromkeys(("undirected", "mutual", "2way"), BOTH),
    **{"->": FORWARD, "<-": BACKWARD, "<->": BOTH},
}
_ONE_WAY = {
    **dict.fromkeys(_YES, FORWARD),
    **dict.fromkeys(("-1", "-1.0"), BACKWARD),
    **dict.fromkeys((*_NO, "b", "unknown", "alternating"), BOTH),
    "reversible": NEITHER,
}
_TWO_WAY = {**dict.fromkeys(_YES, BOTH), **dict.fromkeys(_NO, FORWARD)}
_LETTERS = {"F": FORWARD, "T": BACKWARD, "B": BOTH, "N": NEITHER}
# A column with more words than this, and no direction among them, has headsigns or instructions.
_MOST_CODES = 6
_SIGNS = {"0", "1", "-1"}
# Where a road heads, which says nothing of the way back.
_COMPASS = re.compile(
    r"[nsew]{1,3}b?|(?:north|south|east|west){1,2}(?:bound)?|(?:in|out)bound|left|right|straight|.*clockwise"
)


def is_true(word: str) -> bool:
    return word.lower() in _YES


def _plain(word: str) -> int | None:
    return _PLAIN.get(name_key(word) or word)


def may_give_directions(key: str) -> bool:
    named = any(pattern.search(key) for pattern in (names.TWO_WAY, names.ONE_WAY, names.HEADING))
    return bool(named or names.VAGUE.fullmatch(key)) and not names.OTHER_MATTERS.search(key)


def blank_meaning(key: str, is_two_way_by_default: bool) -> int:
    """A road not marked one-way is two-way, and the reverse. GMNS links are directed unless marked."""
    if "directed" in key or names.TWO_WAY.search(key):
        return FORWARD
    return BOTH if is_two_way_by_default or not names.VAGUE.fullmatch(key) else FORWARD


def words_of(key: str) -> dict[str, int]:
    """For readers that see one row at a time. Letters are in upper case, and other words in lower."""
    is_two_way = names.TWO_WAY.search(key)
    letters = _LETTERS if names.HEADING.search(key) and not is_two_way else {}
    return {**letters, **_PLAIN, **(_TWO_WAY if is_two_way else _ONE_WAY), "": blank_meaning(key, False)}


def _translated(column: Categories, meaning: Callable[[str], int | None]) -> Ints:
    if unknown := [word for word in column.words if meaning(word) is None]:
        raise InputError(
            f"{column.words[unknown[0]]}: {shown(unknown[0])} in the column {shown(column.title)} is not a "
            f"direction. Use yes and no, or forward, backward and both, or ignore the column with "
            f"{option('oneway', 'none')}."
        )
    return column.translated(lambda word: meaning(word) or FORWARD)


def coded_column(suspects: list[Categories], codes: Mapping[str, str]) -> Categories:
    holders = [each for each in suspects if any(code_key(word) in codes for word in each.filled)]
    holders = [each for each in holders if not names.VAGUE.fullmatch(name_key(each.title))] or holders
    if len(holders) != 1:
        raise InputError(
            f"Say which column holds the codes of directions, with {option('oneway', 'COLUMN')}."
        )
    return holders[0]


def read_codes(column: Categories, codes: Mapping[str, str]) -> Ints:
    """By the caller's meanings alone, since a code that is left out may not have its usual one."""
    meanings = {"": BLANK} | {code: DIRECTIONS.index(meaning) for code, meaning in codes.items()}
    return _translated(column, lambda word: meanings.get(code_key(word)))


def read_directions(column: Categories, is_geofabrik: bool = False) -> Ints:
    """For a column that is known to hold directions."""
    key, words = name_key(column.title), column.filled
    is_two_way = names.TWO_WAY.search(key)
    # In shapefiles, F and T are forward and backward, and N is no travel at all.
    has_letters = is_geofabrik or not {"B", "FT", "TF"}.isdisjoint(words) or names.HEADING.search(key)
    if not has_letters and not is_two_way and not {"F", "T"}.isdisjoint(words):
        raise InputError(
            f"T and F in the column {shown(column.title)} could mean true and false, or backward and forward "
            f"as in shapefiles. Write yes, no or -1, or ignore the column with {option('oneway', 'none')}."
        )
    letters = _LETTERS if has_letters and not is_two_way and "Y" not in words else {}
    exact, lower = {"": BLANK, **letters}, _TWO_WAY if is_two_way else _ONE_WAY
    return _translated(column, lambda word: exact.get(word, lower.get(word.lower(), _plain(word))))


def find_directions(
    suspects: list[Categories], edges: Edges | None, is_model: bool
) -> tuple[Categories, Ints] | None:
    """The column, among those of other names, that gives directions.

    `edges` is None for a layer. `is_model` is for tables such as AequilibraE's, where 0 means both ways.
    """
    found = [(each, read_directions(each)) for each in suspects if _gives_directions(each, is_model)]
    if not found:
        return None
    column, codes = found[0]
    if any(not np.array_equal(codes, others) for _, others in found[1:]):
        raise InputError(
            f"Any of {listed(each.title for each, _ in found)} could say which roads are one-way. "
            f"Choose one, such as {option('oneway', column.title)}."
        )
    # A model's link is a whole road, so two between the same nodes are two roads.
    if edges is not None and not is_model:
        backward, both = codes == BACKWARD, codes == BOTH
        # Where each direction has its own row, the column only describes the rows.
        if backward.any() and not both.any() and _mirrored(edges, backward, codes == FORWARD).all():
            raise _doubt(column)
        if not (backward | (codes == NEITHER)).any() and both.any() and _mirrored(edges, both, both).all():
            return None
    return column, codes


def _gives_directions(column: Categories, is_model: bool) -> bool:
    key, words = name_key(column.title), column.filled
    if names.VAGUE.fullmatch(key):
        return _names_directions(column)
    if names.TWO_WAY.search(key) or names.ONE_WAY.search(key) or key in names.TAGS:
        return bool(words)
    numbers = {word.removesuffix(".0") for word in words if re.fullmatch(r"-?[\d.]+", word)}
    is_bearing = any(len(number.partition(".")[0].lstrip("-")) > 1 for number in numbers)
    is_free_text = len(words) > _MOST_CODES and not numbers and all(_plain(word) is None for word in words)
    if is_bearing or is_free_text or all(_COMPASS.fullmatch(name_key(word)) for word in words):
        return False
    if numbers and not (numbers <= _SIGNS and (is_model or numbers == {"1"} or {"0", "-1"} <= numbers)):
        raise _doubt(column)
    return True


def _names_directions(column: Categories) -> bool:
    """Under a vague name. A class of road may be called anything, and "both" may be cars and bicycles."""
    meanings = {_plain(word) for word in column.filled if name_key(word) not in ("both", "mutual")}
    has_both = BOTH in map(_plain, column.filled)
    if not meanings:
        return has_both and not name_key(column.title).endswith(names.OF_TRAVELLERS)
    if meanings <= {FORWARD, BACKWARD} and BACKWARD in meanings and not has_both:
        raise _doubt(column)
    return None not in meanings or BOTH in meanings or (has_both and meanings != {None})


def _doubt(column: Categories) -> InputError:
    return InputError(
        f"The column {shown(column.title)}, with {listed(column.filled, 5)}, may say which roads are "
        f"one-way. Give {option('oneway', column.title)} if 1 or forward is from source to target only, -1 "
        f"or backward the other way only, and 0 both ways. Give {option('oneway', 'none')} to ignore it."
    )


def _mirrored(edges: Edges, rows: Bools, among: Bools) -> Bools:
    """For each of `rows`, whether one of `among` joins its ends the other way round."""
    vertices, ends = np.unique([edges.source, edges.target], return_inverse=True)
    source, target = ends.reshape(2, -1)
    return np.isin((source * len(vertices) + target)[rows], (target * len(vertices) + source)[among])


def lists_both_directions(edges: Edges, directions: Ints | int = BOTH) -> bool:
    """Whether most two-way rows have a second row for the way back."""
    two_way = (directions == BOTH) & (edges.source != edges.target)
    return 2 * int(_mirrored(edges, two_way, two_way).sum()) > int(two_way.sum())


def apply_directions(edges: Edges, directions: Ints, has_reverse: bool) -> None:
    reverse = edges.reverse_cost if has_reverse else edges.cost
    edges.reverse_cost = np.where(np.isin(directions, (FORWARD, NEITHER)), -1.0, reverse)
    edges.cost = np.where(np.isin(directions, (BACKWARD, NEITHER)), -1.0, edges.cost)
