"""Telling the caller that a closure has moved one of their points."""

import sys
import warnings
from contextvars import ContextVar

from hwstore.errors import CutOffWarning

# Where the answer itself tells, as a server's does.
is_told = ContextVar("is_told", default=False)


def warn(x: float, y: float, metres: float) -> None:
    if is_told.get():
        return
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("hwstore."):
        frame = frame.f_back
    message = (
        f"A closure cuts off the road nearest to {x:.7g}, {y:.7g}. The answer is for a place on another "
        f"road, {metres:,.0f} m from there."
    )
    # `warn` would remember each text for ever.
    warnings.warn_explicit(message, CutOffWarning, frame.f_code.co_filename, frame.f_lineno)
