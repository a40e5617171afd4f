"""Telling the user when a wait is for the compiler."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

from numba.core import event

from hwstore.cli.output import tell

_COMPILING = "Compiling routing kernels. This happens once, and can take a few minutes."


class _CompileWatcher(event.Listener):
    """numba sends these events only when its cache on disk has no kernel to load."""

    def __init__(self, show: Callable[[str | None], None]) -> None:
        self._show, self._depth, self._has_explained = show, 0, False

    def on_start(self, started: Any) -> None:
        self._depth += 1
        function = started.data["dispatcher"].py_func
        if function.__module__.startswith("hwstore."):
            if not self._has_explained:
                self._has_explained = True
                tell(_COMPILING)
            self._show(function.__name__)

    def on_end(self, ended: Any) -> None:
        self._depth -= 1
        if not self._depth:
            self._show(None)


def watching(show: Callable[[str | None], None]) -> AbstractContextManager[None]:
    """`show` gets the name of each kernel that is compiled, and None when that is over."""
    return event.install_listener("numba:compile", _CompileWatcher(show))
