"""Columns beside lines that were taken by their names, and whose values turn out to be something else."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hwstore.base.network import Network
from hwstore.base.wording import option, shown
from hwstore.errors import InputError
from hwstore.formats.options import METRES, NONE, ReadOptions

_INSTEAD = {"source": (NONE, "joined where they meet"), "cost": (METRES, "measured")}


class MisfitError(InputError):
    """It is safe to read the table again with the options `instead`, and to say so in a `note`."""

    instead: dict[str, Any]
    note: str


def misfit(fault: object, role: str, column: str, may_go_on: bool) -> InputError:
    value, done = _INSTEAD[role]
    message = f"{fault} If {shown(column)} is no {role}, have the lines {done}, with {option(role, value)}."
    if not may_go_on:
        return InputError(message)
    error = MisfitError(message)
    error.instead = {role: value}
    error.note = f"The values of {shown(column)} make no {role}, so the lines are {done}."
    return error


def without_misfits(
    read: Callable[[ReadOptions], Network], options: ReadOptions, may_repeat: bool
) -> Network:
    try:
        return read(options)
    except MisfitError as error:
        if not may_repeat:
            raise
        note, options = error.note, replace(options, **error.instead)
    network = without_misfits(read, options, may_repeat)
    return replace(network, notes=[note, *network.notes])
