"""Results on stdout and messages on stderr. Whatever a user named is shown as plain text."""

import json
import math
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any, TextIO

from rich.cells import cell_len

from hwstore.cli import program

_SUGGESTION = "`hwstore "
# Control characters, the marks that reorder text, and bytes that did not decode.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def plain(value: object) -> str:
    """Text that cannot command a terminal or break a line."""
    return _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], str(value))


def _write(stream: TextIO, text: str) -> None:
    encoding = getattr(stream, "encoding", None) or "utf-8"
    stream.write(text.encode(encoding, "backslashreplace").decode(encoding) + "\n")


def say(line: str = "") -> None:
    """One line of a result."""
    _write(sys.stdout, plain(line))


def tell(message: str) -> None:
    """A message, which is no part of the result. A command that it suggests is spelled so that it works."""
    if _SUGGESTION in message:
        message = message.replace(_SUGGESTION, f"`{program.as_called()} ")
    _write(sys.stderr, "\n".join(map(plain, message.split("\n"))))


def as_json_text(result: Any) -> str:
    return json.dumps(result, allow_nan=False)


def say_json(result: Any) -> None:
    _write(sys.stdout, as_json_text(result))


def report(as_json: bool, result: Any, sentence: str) -> None:
    """The outcome of a command that has only one thing to say."""
    if as_json:
        say_json(result)
    else:
        say(sentence)


def say_fields(fields: Iterable[tuple[str, object]]) -> None:
    say_table(None, [(label, str(value)) for label, value in fields], "<<")


def say_table(header: Sequence[str] | None, rows: Iterable[Sequence[object]], alignment: str) -> None:
    """Columns aligned by "<" or ">". No cell is wrapped or cut, so that each row stays one line for grep."""
    lines = [[plain(cell) for cell in row] for row in ([header, *rows] if header else rows)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        gaps = [" " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True)]
        cells = zip(line, gaps, alignment, strict=True)
        say("  ".join(cell + gap if side == "<" else gap + cell for cell, gap, side in cells).rstrip())


def finite(cost: float) -> float | None:
    """A cost for JSON, which has no infinity."""
    return cost if math.isfinite(cost) else None


def number(value: float) -> str:
    return f"{value:.15g}"


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def cost_text(cost: float, unit: str | None) -> str:
    """Such as "754.3 seconds (12 min 34 s)"."""
    text = f"{number(cost)} {unit or ''}".rstrip()
    if unit == "seconds" and 60 <= cost < math.inf:
        return f"{text} ({rough_cost_text(cost, unit)})"
    return text


def rough_cost_text(cost: float, unit: str | None) -> str:
    """As a traveller would say it, such as "12 min 34 s"."""
    if unit == "metres":
        return length_text(cost)
    if unit != "seconds":
        return f"{number(float(f'{cost:.6g}'))} {unit or ''}".rstrip()
    minutes, seconds = divmod(round(cost), 60)
    if minutes < 60:
        return f"{minutes} min {seconds} s".removesuffix(" 0 s") if minutes else f"{seconds} s"
    return f"{minutes // 60} h {minutes % 60} min"


def length_text(metres: float | None) -> str:
    if metres is None:
        return ""
    return f"{metres:.0f} m" if metres < 999.5 else f"{metres / 1000:,.1f} km"
