"""The numba decorators of every kernel: cached on disk, and run without the GIL."""

import os
from collections.abc import Callable
from contextlib import nullcontext
from types import FunctionType, ModuleType
from typing import Any, NoReturn

import numba
import numpy as np

# numba would import it during the first query, under a lock that a child of fork could inherit.
import numpy.ma
from llvmlite import ir
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher
from numba.extending import intrinsic, register_jitable

from hwstore.base.kernel_cache import KernelCache
from hwstore.base.kernel_signals import Compiler, interruptions_held
from hwstore.errors import HwstoreError

# A child that was forked while another thread loaded a kernel would wait for this lock for ever.
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=global_compiler_lock.acquire,
        after_in_parent=global_compiler_lock.release,
        after_in_child=global_compiler_lock.release,
    )


class _Disabled:
    """Stands in for every kernel under NUMBA_DISABLE_JIT. They count on machine integers and intrinsics."""

    def __call__(self, *arguments: object) -> NoReturn:
        raise HwstoreError(
            "NUMBA_DISABLE_JIT is set, and hwstore's kernels work only when they are compiled. "
            "Unset it for the processes that import, edit or query a graph."
        )

    compile = __call__


_SMALL_INTEGERS = (numba.int8, numba.int16, numba.int32)


class Kernel(CPUDispatcher):
    _cache: KernelCache

    def compile(self, sig: Any) -> Any:
        # One kernel's compilation asks for others, and the outermost holds for them all.
        with nullcontext() if global_compiler_lock.is_locked() else interruptions_held():
            return super().compile(sig)

    def get_call_template(self, args: Any, kws: Any) -> Any:
        """Or a call from another kernel would compile it anew for each constant and each small integer."""
        plain = (
            numba.int64 if kind in _SMALL_INTEGERS else kind for kind in map(numba.types.unliteral, args)
        )
        return super().get_call_template(tuple(plain), kws)


def _compiler(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    def compile_lazily(function: Callable[..., Any]) -> Any:
        if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
            return _Disabled()
        dispatcher = Kernel(
            function, {}, {"nopython": True, "nogil": True, "no_cfunc_wrapper": True, **options}, Compiler
        )
        dispatcher._cache = KernelCache(function, options)
        return dispatcher

    return compile_lazily


# May allocate arrays.
kernel = _compiler()
# Allocates nothing, so it can skip numba's atomic reference counts, which would dominate a search.
loop = _compiler(_nrt=False)
# The rest are only ever called from other kernels: one that may allocate, and a small part of a loop.
routine = _compiler(no_cpython_wrapper=True)
step = _compiler(_nrt=False, forceinline=True, no_cpython_wrapper=True)
# A step that is too large to be copied to each place that calls it.
stage = _compiler(_nrt=False, no_cpython_wrapper=True)


# A cast in a kernel, whose result is an int like any other there.
int64: Callable[[Any], int] = np.int64  # type: ignore[assignment]


def make_steps(module: ModuleType) -> None:
    """Let kernels call a module's plain functions, as steps. Called from Python, they stay as they are."""
    for function in vars(module).values():
        if isinstance(function, FunctionType) and function.__module__ == module.__name__:
            register_jitable(_nrt=False, forceinline=True)(function)


def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """In a kernel, start to bring array[index] into the processor's cache. Any index is harmless."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        element = builder.gep(data, [context.cast(builder, arguments[1], index, numba.int64)])
        byte_pointer, word = ir.IntType(8).as_pointer(), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [byte_pointer, word, word, word])
        function = builder.module.declare_intrinsic("llvm.prefetch", [byte_pointer], kind)
        # For reading, to be kept in all cache levels, as data.
        builder.call(function, [builder.bitcast(element, byte_pointer), word(0), word(3), word(1)])
        return context.get_dummy_value()

    return numba.void(array, index), generate


prefetch: Any = intrinsic(_prefetch)


def unchecked(dispatcher: Any) -> Callable[..., Any]:
    """A kernel without numba's choice of overload, which for tuples of arrays takes ten microseconds.

    Every call must pass the same types as the first.
    """
    entry_point = None

    def call(*arguments: Any) -> Any:
        nonlocal entry_point
        if entry_point is None:
            entry_point = dispatcher.compile(tuple(map(numba.typeof, arguments)))
        return entry_point(*arguments)

    # For the test that every kernel is compiled ahead.
    call.kernel = dispatcher  # type: ignore[attr-defined]
    return call
