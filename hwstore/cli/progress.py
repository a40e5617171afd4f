"""Progress on stderr: a spinner on a terminal, and plain lines anywhere else."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import event
from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from hwstore.cli.output import plain, tell

Step = Callable[[str], None]
_COMPILING = "Compiling routing kernels. This happens once, and can take a minute."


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


@contextmanager
def working(activity: str) -> Iterator[Step]:
    """Show that work goes on, and yield a function to announce its steps. Print results afterwards."""
    console = Console(file=sys.stderr)
    if not sys.stderr.isatty() or console.is_dumb_terminal:
        with event.install_listener("numba:compile", _CompileWatcher(lambda kernel: None)):
            yield tell
        return
    columns = (
        SpinnerColumn(),
        TextColumn("{task.description}", markup=False),
        TimeElapsedColumn(),
        TextColumn("{task.fields[detail]}", style="dim", markup=False),
    )
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as display:
        task = display.add_task(plain(activity), total=None, detail="")
        watcher = _CompileWatcher(
            lambda kernel: display.update(task, detail=f"compiling {kernel}" if kernel else "")
        )
        with event.install_listener("numba:compile", watcher):
            yield lambda step: display.update(task, description=plain(step))
