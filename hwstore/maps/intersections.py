"""A path's intersections in OSRM's JSON. As Python objects they would take longer than all the rest."""

import numpy as np

from hwstore.base.arrays import Bytes, Floats, Ints, Records
from hwstore.base.kernel import kernel, stage, unchecked
from hwstore.roadmap.layout import NO_BEARING, NONE

_LOCATION, _BEARINGS, _ENTRY, _IN, _OUT, _TRUE, _FALSE = (
    np.frombuffer(text, np.uint8)
    for text in (
        b',{"location":[',
        b'],"bearings":[',
        b'],"entry":[',
        b'],"in":',
        b',"out":',
        b"true,",
        b"false,",
    )
)
_COMMA, _MINUS, _POINT, _ZERO, _CLOSE = b",-.0}"
_BYTES_PER_INTERSECTION, _BYTES_PER_ARM = 110, 10


@stage
def _word(text: Bytes, at: int, word: Bytes) -> int:
    for index in range(len(word)):
        text[at + index] = word[index]
    return at + len(word)


@stage
def _number(text: Bytes, at: int, value: int, decimals: int) -> int:
    """An integer with its last digits behind the point, and then a comma."""
    text[at], at, value = _MINUS, at + (value < 0), abs(value)
    digits = decimals + 1
    while value >= 10**digits:
        digits += 1
    end = at + digits + (decimals > 0)
    for index in range(end - 1, at - 1, -1):
        is_point = decimals > 0 and index == end - 1 - decimals
        text[index], value = (_POINT, value) if is_point else (_ZERO + value % 10, value // 10)
    text[end] = _COMMA
    return end + 1


@unchecked
@kernel
def written(stretches: Records, arms: Records, line: Floats, moves: Records) -> tuple[Bytes, Ints]:
    """The text, and for each step where its own begins and how many arms it starts at, or 0 at a stop.

    Each intersection follows a comma. The line is in degrees.
    """
    text = np.empty(len(stretches) * _BYTES_PER_INTERSECTION + len(arms) * _BYTES_PER_ARM, np.uint8)
    steps, step, at, point, first = np.zeros((len(moves), 2), np.int64), 1, 0, 0, 0
    for index in range(1, len(stretches) + 1):
        before, is_step = stretches[index - 1], index == moves[step]["stretch"]
        own, point, first = (
            arms[first : first + before["arms"]],
            point + before["points"],
            first + before["arms"],
        )
        way_out = stretches[index]["way_out"] if index < len(stretches) and len(own) else NONE
        if is_step:
            steps[step, 0], steps[step, 1], step = at, len(own) * (way_out != NONE), step + 1
        if way_out == NONE or (len(own) <= 2 and not is_step):
            continue
        at = _word(text, at, _LOCATION)
        for axis in range(2):
            at = _number(text, at, np.int64(np.rint(line[point, axis] * 1e7)), 7)
        at = _word(text, at - 1, _BEARINGS)
        for arm in own:
            at = _number(
                text, at, 0 if arm["bearing"] == NO_BEARING else min((arm["bearing"] + 50) // 100, 359), 0
            )
        at = _word(text, at - 1, _ENTRY)
        for number, arm in enumerate(own):
            at = _word(text, at, _TRUE if arm["leaves"] or number == way_out else _FALSE)
        at = _number(text, _word(text, at - 1, _IN), before["way_in"], 0)
        at = _number(text, _word(text, at - 1, _OUT), way_out, 0)
        text[at - 1] = _CLOSE
    return text[:at], steps
