"""Keeping Ctrl-C, and whatever else a signal handler raises, from getting lost inside numba.

Python runs handlers between any two bytecodes of the main thread. numba and LLVM call Python from native
code that does not look for an exception, which then turns into a SystemError or a crash, or is ignored.
"""

import functools
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import compiler, event, types
from numba.core.pythonapi import PythonAPI

_NAMED_TUPLE: Any = types.BaseNamedTuple


class _Boxing(PythonAPI):
    """Turns a kernel's result into Python objects without running any bytecode."""

    def __init__(self, context: Any, builder: Any, environment: Any) -> None:
        super().__init__(context, builder)
        self._environment = environment

    # numba would unpickle the class of each array, in Python. The kernel's constants can hold it as well.
    def serialize_object(self, obj: object) -> Any:
        return self._environment.read_const(self._environment.add_const(obj))

    def unserialize(self, structptr: Any) -> Any:
        self.incref(structptr)
        return structptr

    def from_native_value(self, typ: Any, val: Any, env_manager: Any = None) -> Any:
        if not isinstance(typ, _NAMED_TUPLE):
            return super().from_native_value(typ, val, env_manager)
        # The class's own __new__ is Python too.
        items = super().from_native_value(types.Tuple(typ.types), val, env_manager)
        make, kind = map(self.serialize_object, (tuple.__new__, typ.instance_class))
        named = self.call_function_objargs(make, [kind, items])
        self.decref(items)
        return named


class _Wrapping(PythonAPI):
    def from_native_return(self, typ: Any, val: Any, env_manager: Any) -> Any:
        return _Boxing(self.context, self.builder, env_manager).from_native_value(typ, val, env_manager)


class Compiler(compiler.Compiler):
    """Of kernels that leave a signal waiting until they have returned."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        # This context is a copy, so the application's own numba functions stay as they are.
        context = self.state.targetctx
        context.get_python_api = functools.partial(_Wrapping, context)


class _Abandoned(BaseException):
    """Not an Exception, which numba would remember as a fault of the kernel."""


class _Interruptions(event.Listener):
    """Keeps what handlers raise, and gives up compiling where that is safe: before the next pass."""

    def __init__(self) -> None:
        self.raised: list[BaseException] = []

    def handle(self, handler: Callable[..., object], *arguments: object) -> None:
        try:
            handler(*arguments)
        except BaseException as error:
            self.raised.append(error)

    def on_start(self, started: Any) -> None:
        if self.raised and threading.current_thread() is threading.main_thread():
            raise _Abandoned

    def on_end(self, ended: Any) -> None:
        pass


@contextmanager
def interruptions_held() -> Iterator[None]:
    """Around compiling or loading a kernel. Handlers run at once, but what they raise comes at the end."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held = _Interruptions()
    handlers = {
        number: each for number in signal.valid_signals() if callable(each := signal.getsignal(number))
    }
    guards = {number: functools.partial(held.handle, handler) for number, handler in handlers.items()}
    try:
        for number, guard in guards.items():
            signal.signal(number, guard)
        with event.install_listener("numba:run_pass", held):
            yield
    finally:
        for number, guard in guards.items():
            if signal.getsignal(number) is guard:
                signal.signal(number, handlers[number])
        if held.raised:
            raise held.raised[0] from None
