"""A lock that a forked child never inherits held, and threads that it starts anew."""

import os
import threading
from concurrent.futures import ThreadPoolExecutor


class ForkSafeLock:
    def __init__(self) -> None:
        self._of_process: dict[int, threading.Lock] = {}

    def __enter__(self) -> None:
        self._of_process.setdefault(os.getpid(), threading.Lock()).acquire()

    def __exit__(self, *exception: object) -> None:
        self._of_process[os.getpid()].release()


class ForkSafeThreads:
    """A child inherits a pool without its threads, and would wait for them for ever."""

    def __init__(self, most: int, name: str) -> None:
        self._most, self._name = most, name
        self._of_process: dict[int, ThreadPoolExecutor] = {}

    @property
    def pool(self) -> ThreadPoolExecutor:
        pools, pid = self._of_process, os.getpid()
        return pools.get(pid) or pools.setdefault(pid, ThreadPoolExecutor(self._most, self._name))
