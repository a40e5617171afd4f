"""Compiled kernels on disk, each in one file that is named after all that went into it.

numba's own cache sees only changes to a kernel's file, not to the helpers and constants that it imports,
and ignores a folder that it can read but not write.
"""

import functools
import hashlib
import logging
import os
import pickle
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import EnumMeta
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numba
from llvmlite.binding import parse_bitcode
from numba.core import compiler, serialize
from numba.core.caching import NullCache
from numba.misc.appdirs import AppDirs

from hwstore.errors import HwstoreError

log = logging.getLogger("hwstore")
_SETTINGS: Any = numba.config
# Of what is compiled around every kernel, which no fingerprint covers. Raise it when that changes.
_WRAPPER_VERSION = 2


def folders() -> list[Path]:
    """All are read, and the first that allows it is written."""
    chosen = [Path(_SETTINGS.CACHE_DIR) / "hwstore"] if _SETTINGS.CACHE_DIR else []
    in_package = Path(__file__).parent.parent / "__pycache__" / "kernels"
    return [*chosen, in_package, Path(AppDirs(appname="numba", appauthor=False).user_cache_dir) / "hwstore"]


def writable_folder() -> Path:
    """Where new kernels will be kept."""
    for folder in folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryFile(dir=folder):
                return folder
    raise HwstoreError(
        f"Compiled kernels cannot be kept, since none of {', '.join(map(str, folders()))} may be written. "
        "Set NUMBA_CACHE_DIR to a folder that may, here and wherever hwstore runs."
    )


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def _described(value: object, names: list[str]) -> str:
    """What a global contributes to the kernel that uses these names."""
    if isinstance(value, ModuleType):
        members = vars(value) if value.__name__.startswith("hwstore") else {}
        return repr([_described(members[name], []) for name in names if name in members])
    if isinstance(function := getattr(value, "py_func", getattr(value, "_defn", value)), FunctionType):
        return fingerprint(function) + repr(sorted(getattr(value, "targetoptions", {}).items()))
    if isinstance(value, EnumMeta):
        return repr(dict(value.__members__))
    if isinstance(value, type):
        return f"{value.__module__}.{value.__name__}{getattr(value, '_fields', '')}"
    return repr(value.tobytes() if type(value).__name__ == "ndarray" else value)  # type: ignore[attr-defined]


@functools.cache
def fingerprint(function: FunctionType) -> str:
    """Of a function's code, and of every helper and constant that it uses. No kernel is recursive."""
    codes = list(_codes(function.__code__))
    names = sorted({name for code in codes for name in code.co_names})
    parts: list[object] = [function.__module__, function.__name__, function.__defaults__]
    for code in codes:
        constants = [each for each in code.co_consts if not isinstance(each, CodeType)]
        parts += [code.co_code, code.co_names, constants]
    parts += [_described(function.__globals__[name], names) for name in names if name in function.__globals__]
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def _type_described(kind: Any) -> str:
    """numba's name for a named tuple leaves out its fields."""
    members = [_type_described(each) for each in getattr(kind, "types", ())]
    return f"{kind}{_described(getattr(kind, 'instance_class', None), [])}{members}"


@functools.cache
def _say_once_that_nothing_is_kept() -> None:
    log.warning(
        "hwstore is compiling its kernels, which takes minutes, and has nowhere to keep them for the "
        "next process. Set NUMBA_CACHE_DIR to a folder that it may write, or run `hwstore compile` "
        "in the image."
    )


def _without_bitcode(loaded: Any, payload: Any) -> Any:
    """numba keeps a kernel parsed, in case another is compiled against it. That is most of their memory."""
    _, kind, data = payload[0]
    if kind == "object":
        loaded.library._shared_module.close()
        loaded.library._get_module_for_linking = functools.cache(functools.partial(parse_bitcode, data[1]))
    return loaded


class KernelCache(NullCache):
    """Stands in for a dispatcher's cache."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self._function, self._options = function, options

    def _file_name(self, signature: Any, codegen: Any) -> str:
        types = [_type_described(kind) for kind in getattr(signature, "args", signature)]
        platform = (numba.__version__, sys.version_info[:2], codegen.magic_tuple(), _SETTINGS.BOUNDSCHECK)
        key = repr((fingerprint(self._function), self._options, types, platform, _WRAPPER_VERSION))
        return f"{self._function.__name__}-{hashlib.sha256(key.encode()).hexdigest()[:32]}.kernel"

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        name = self._file_name(sig, target_context.codegen())
        for folder in folders():
            # A file that a full disk cut short is compiled again.
            with suppress(OSError, EOFError, pickle.UnpicklingError):
                payload = pickle.loads((folder / name).read_bytes())
                return _without_bitcode(compiler.CompileResult._rebuild(target_context, *payload), payload)
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        if cres.library.has_dynamic_globals:
            return
        name, payload = self._file_name(sig, cres.codegen), serialize.dumps(cres._reduce())
        for folder in folders():
            with suppress(OSError):
                return _write_at_once(folder / name, payload)
        _say_once_that_nothing_is_kept()


def _write_at_once(path: Path, payload: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, draft = tempfile.mkstemp(dir=path.parent)
    try:
        with open(handle, "wb") as stream:
            stream.write(payload)
        os.chmod(draft, 0o644)  # for the service's user, in an image that root warmed
        os.replace(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)
