"""What is left of a call's lock_timeout, which all its waits share."""

import time
from collections.abc import Iterator
from contextlib import contextmanager


class LockWait:
    def __init__(self, seconds: float | None = None) -> None:
        # None where the caller set no limit.
        self.left = seconds

    @contextmanager
    def counted(self) -> Iterator[None]:
        began = time.monotonic()
        try:
            yield
        finally:
            if self.left is not None:
                self.left = max(self.left - (time.monotonic() - began), 0.0)
