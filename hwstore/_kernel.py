"""The numba decorators of every kernel: cached on disk, and run without the GIL."""

import functools
import hashlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba


@functools.cache
def _source_digest(module_name: str) -> str:
    return hashlib.sha256(Path(sys.modules[module_name].__file__ or "").read_bytes()).hexdigest()


def _imported_modules(module_name: str, found: set[str]) -> set[str]:
    found.add(module_name)
    for value in list(vars(sys.modules[module_name]).values()):
        origin = getattr(value, "__module__", None)
        if isinstance(origin, str) and origin.startswith("hwstore.") and origin not in found:
            _imported_modules(origin, found)
    return found


def _compiler(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    def compile_lazily(function: Callable[..., Any]) -> Any:
        # numba only notices changes to a kernel's own file. Naming the cache after the files that
        # it imports keeps an upgrade from running old callees.
        sources = sorted(_imported_modules(function.__module__, set()))
        digest = hashlib.sha256("".join(map(_source_digest, sources)).encode()).hexdigest()
        function.__qualname__ += f"_{digest[:8]}"
        try:
            return numba.njit(cache=True, nogil=True, **options)(function)
        except RuntimeError:  # no folder that the cache could be written to
            return numba.njit(nogil=True, **options)(function)

    return compile_lazily


# May allocate arrays.
kernel = _compiler()
# Allocates nothing, so it can skip numba's atomic reference counts, which would dominate a search.
loop = _compiler(_nrt=False)
# A small part of a loop, only ever called from other kernels.
step = _compiler(_nrt=False, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)
