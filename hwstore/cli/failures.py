"""How a command ends: one message for a mistake, one line for a warning, nothing for a closed pipe."""

import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress

import typer

from hwstore.base.wording import shell_spelling
from hwstore.cli import program
from hwstore.cli.output import tell
from hwstore.errors import HwstoreError, RoundingWarning

FAILED = 1
# What a shell reports for a program that SIGPIPE ended.
PIPE_CLOSED = 141


def run(app: typer.Typer, arguments: Sequence[str] | None) -> int:
    try:
        with shell_spelling(), warnings.catch_warnings():
            warnings.simplefilter("always", RoundingWarning)
            warnings.showwarning = _show_warning
            status = _status_of(app, arguments)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        _discard_output()
        return PIPE_CLOSED
    except HwstoreError as error:
        tell(f"Error: {error}")
    except MemoryError:
        tell("Error: There is not enough memory for this. Ask for less at a time, or use a larger machine.")
    except OSError as error:
        tell(f"Error: {error.filename or 'Input or output failed'}: {error.strerror or error}.")
        _discard_output()
    return FAILED


def _status_of(app: typer.Typer, arguments: Sequence[str] | None) -> int:
    try:
        app(arguments, prog_name=program.as_called())
    except SystemExit as ending:
        # Typer turns a closed pipe into a plain failure.
        if isinstance(ending.__context__, BrokenPipeError):
            raise ending.__context__ from None
        return int(ending.code or 0)
    return 0


def _show_warning(message: Warning | str, *details: object, **more: object) -> None:
    tell(f"Warning: {' '.join(str(message).split())}")


def _discard_output() -> None:
    """Or Python would try to flush it again at exit, and complain."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
