"""Kernels in other people's processes: forked, interrupted, unprivileged, or without the compiler."""

import os
import subprocess
import sys

import pytest

from tests import servers

KERNELS = """
import os, sys
import numpy as np
from hwstore.base import kernel_cache
from hwstore.base.kernel import loop, unchecked

@loop
def first(values):
    return values[0]

@loop
def last(values):
    return values[-1]
"""
FORK = """
import signal, threading, time
from numba.core.compiler_lock import global_compiler_lock

class Watcher:
    def find_spec(self, name, *rest):
        assert global_compiler_lock.is_locked(), f"a fork could inherit the lock of {name}"

def compile_slowly():
    with global_compiler_lock:
        began.set()
        time.sleep(0.2)

began = threading.Event()
threading.Thread(target=compile_slowly).start()
began.wait()
if not os.fork():
    signal.alarm(60)
    sys.meta_path.insert(0, Watcher())
    print(unchecked(first)(np.arange(3, 5)), flush=True)
    os._exit(0)
os.wait()
"""
AS_SERVICE_USER = """
from pathlib import Path
cache = Path(sys.argv[1])
kernel_cache.folders = lambda: [cache]
loop(lambda values: values[1] + 1)(np.arange(2.0))  # numba imports its parts while it can still read them
if sys.argv[2:]:
    os.setuid(65534)
for values in [np.arange(3, 5)] + [np.arange(2.0)] * (sys.argv[2:] == ["more"]):
    first(values), last(values)
print(sum(sum(each.stats.cache_hits.values()) for each in (first, last)))
"""


INTERRUPTED = """
import signal
from typing import NamedTuple
from hwstore.base.kernel import kernel

class Pair(NamedTuple):
    values: np.ndarray
    count: int

@kernel
def slow(rounds):
    total = 0.0
    for each in range(rounds):
        total += np.sin(each)
    return np.full(2, total), Pair(np.arange(3), rounds)

def time_is_up(*details):
    raise TimeoutError

def outcome(handler):
    signal.signal(signal.SIGALRM, handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        while True:
            slow(1_000_000)
    except BaseException as error:
        assert signal.getsignal(signal.SIGALRM) is handler
        return type(error).__name__
"""
WHILE_RUNNING = """
slow(1)
print(outcome(signal.default_int_handler), outcome(time_is_up), slow(1))
"""
WHILE_COMPILING = """
from numba.core import event

class Signalling:
    def __del__(self):  # like LLVM's callbacks, a place where exceptions are ignored
        signal.raise_signal(signal.SIGALRM)

class Watcher(event.Listener):
    def on_start(self, started):
        Signalling()

    def on_end(self, ended):
        pass

for handler in (signal.default_int_handler, time_is_up):
    signal.signal(signal.SIGALRM, handler)
    try:
        with event.install_listener("numba:compile", Watcher()):
            slow(True)
    except BaseException as error:
        print(type(error).__name__, len(slow.signatures), signal.getsignal(signal.SIGALRM) is handler)
signal.signal(signal.SIGALRM, lambda *details: noted.add("noted"))
noted = set()
with event.install_listener("numba:compile", Watcher()):
    print(slow(True)[1].values, *noted)
"""


@pytest.fixture(scope="module", autouse=True)
def _a_cache_of_their_own(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("NUMBA_CACHE_DIR", str(tmp_path_factory.mktemp("kernels")))
        yield


def run(program, *arguments, **environment):
    command = [sys.executable, "-c", KERNELS + program, *arguments]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)


def test_a_child_forked_while_another_thread_compiles_can_compile_too():
    done = run(FORK)
    assert done.stdout == "3\n", done.stderr


def test_what_a_signal_handler_raises_during_a_kernel_comes_out_as_it_is():
    done = run(INTERRUPTED + WHILE_RUNNING)
    result = "(array([0., 0.]), Pair(values=array([0, 1, 2]), count=1))"
    assert (done.stdout, done.stderr) == (f"KeyboardInterrupt TimeoutError {result}\n", "")


def test_a_signal_handler_that_raises_stops_a_compilation_which_can_then_be_done_again():
    done = run(INTERRUPTED + WHILE_COMPILING)
    assert (done.stdout, done.stderr) == (
        "KeyboardInterrupt 0 True\nTimeoutError 0 True\n[0 1 2] noted\n",
        "",
    )


def test_a_disabled_compiler_is_named():
    assert "HwstoreError: NUMBA_DISABLE_JIT" in run("first(np.arange(2))", NUMBA_DISABLE_JIT="1").stderr


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can become a service's user")
def test_a_service_user_reads_the_cache_that_root_warmed_and_is_told_once_what_it_lacks():
    with servers.reachable_folder() as folder:
        cache = folder / "hwstore"
        assert run(AS_SERVICE_USER, cache).stdout == "0\n"
        done = run(AS_SERVICE_USER, cache, "same")
        assert (done.stdout, done.stderr) == ("2\n", "")
        done = run(AS_SERVICE_USER, cache, "more")
        assert (done.stdout, done.stderr.count("NUMBA_CACHE_DIR")) == ("2\n", 1)
