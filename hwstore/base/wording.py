"""Phrases that messages share, and the one place that spells an option for whoever will read it."""

import os
import shlex
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_in_shell = ContextVar("in_shell", default=False)
# The keyword arguments whose flag is not their namesake.
_SWITCHES = {
    ("directed", False): "--undirected",
    ("geographic", False): "--projected",
}


@contextmanager
def shell_spelling() -> Iterator[None]:
    """Messages made in this block name flags and commands, not arguments and methods."""
    token = _in_shell.set(True)
    try:
        yield
    finally:
        _in_shell.reset(token)


def either(python: str, shell: str) -> str:
    """For a step that the two take in different ways, such as a method and a command."""
    return shell if _in_shell.get() else python


def flag(name: str) -> str:
    """`cost=` or `--cost`."""
    return either(f"{name}=", f"--{name.replace('_', '-')}")


def option(name: str, value: str | bool = "...") -> str:
    """`cost="length"` or `--cost length`, and `replace=True` or `--replace`."""
    dashed = name.replace("_", "-")
    if isinstance(value, bool):
        return either(f"{name}={value}", _SWITCHES.get((name, value), f"--{'' if value else 'no-'}{dashed}"))
    return either(f'{name}="{value}"', f"--{dashed} {shlex.quote(value)}")


def shown(value: object) -> str:
    """A value as it can be quoted in one line of a message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return f"an integer of {value.bit_length():,} bits"
    text = repr(str(value)) if isinstance(value, str) else str(value)
    return text if len(text) <= 70 else f"{text[:60]}..."


def listed(values: Iterable[object], most: int = 30) -> str:
    items = [shown(value) for value in values]
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def how_to_give_coordinates() -> str:
    return (
        f"Import a file with {flag('nodes')}, or a query or table with the columns x1, y1, x2 and y2 or a "
        "geometry."
    )


def missing_extra(task: str, packages: str, extra: str) -> str:
    # The `pip` on the PATH may be another environment's.
    is_own = os.path.dirname(shutil.which("pip") or "") == os.path.dirname(sys.executable)
    pip = "pip" if is_own else f"{shlex.quote(sys.executable)} -m pip"
    return f"{task} needs the extra `{extra}`. Add it with: {pip} install {packages}"
