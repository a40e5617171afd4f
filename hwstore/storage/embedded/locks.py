"""File locks, which the kernel releases however their holders end."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_open_descriptors: set[int] = set()


@contextmanager
def exclusive(path: Path) -> Iterator[int]:
    """Wait for the lock, which excludes threads as well as processes, and yield its descriptor."""
    with _opened(path) as descriptor:
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield descriptor


@contextmanager
def if_free(path: Path) -> Iterator[int | None]:
    """Yield a locked descriptor, or None if the lock is taken. A child given it keeps the lock."""
    with _opened(path) as descriptor:
        yield descriptor if _try_lock(descriptor) else None


def is_held(path: Path) -> bool:
    with if_free(path) as descriptor:
        return descriptor is None


@contextmanager
def _opened(path: Path) -> Iterator[int]:
    descriptor = os.open(path, os.O_CREAT | os.O_RDWR | os.O_NOFOLLOW, 0o600)
    _open_descriptors.add(descriptor)
    try:
        yield descriptor
    finally:
        _open_descriptors.discard(descriptor)
        os.close(descriptor)


def _try_lock(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _close_inherited() -> None:
    """A worker forked while another thread starts the server would hold the locks all its life."""
    while _open_descriptors:
        os.close(_open_descriptors.pop())


os.register_at_fork(after_in_child=_close_inherited)
