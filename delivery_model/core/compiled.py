"""Compiled code on disk. A damaged file or a full disk costs a compilation, never a failure.

numba's own cache raises on both, and runs machine code that it has not checked.
"""

import hashlib
import logging
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from delivery_model.core.folders import cache_folder, write_whole

log = logging.getLogger(__name__)

_CHECKSUM_BYTES = hashlib.sha256().digest_size


class CompiledCode(FunctionCache):
    """A file for each signature and kind of processor, so processes share no index to race for."""

    _has_warned = False

    def __init__(self, function: Callable[..., Any], sources: str) -> None:
        self._py_func = function
        self._name = f"{function.__module__}.{function.__name__}"
        self._sources = sources  # a digest of all the code that the function can reach

    @property
    def cache_path(self) -> Path:
        return cache_folder("compiled") / self._sources

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # All that finished code needs. `refresh` would take half a second to ready the compiler.
        rtsys.initialize(target_context)
        file = self._file(sig, target_context.codegen())
        try:
            entry = file.read_bytes()
        except OSError:
            return None
        code = entry[_CHECKSUM_BYTES:]
        if entry[:_CHECKSUM_BYTES] == _checksum(file, code):
            with suppress(Exception):  # it may name something that has since moved
                return CompileResult._rebuild(target_context, *pickle.loads(code))
        log.warning("The compiled code of %s cannot be used, so it is compiled again", self._name)
        return None

    def save_overload(self, sig: Any, data: Any) -> None:
        if data.library.has_dynamic_globals:  # addresses that only this process can use
            log.warning("%s uses a large global array, so its code cannot be kept", self._name)
            return
        file, code = self._file(sig, data.codegen), dumps(data._reduce())
        try:
            write_whole(file, _checksum(file, code) + code)
        except OSError as error:
            if not CompiledCode._has_warned:
                CompiledCode._has_warned = True
                log.warning(
                    "Compiled code cannot be kept (%s), so each start will compile it. "
                    "Make room, or set PLANNER_CACHE_DIR to another folder",
                    error.strerror,
                )

    def flush(self) -> None:
        for file in self.cache_path.glob(f"{self._py_func.__name__}-*.nbc"):
            file.unlink(missing_ok=True)

    def _file(self, sig: Any, codegen: Any) -> Path:
        place = self._name, self._py_func.__code__.co_firstlineno
        key = place, self._index_key(sig, codegen), numba.__version__, sys.version_info[:2]
        name = hashlib.sha256(repr(key).encode()).hexdigest()[:24]
        return self.cache_path / f"{self._py_func.__name__}-{name}.nbc"


def _checksum(file: Path, code: bytes) -> bytes:
    return hashlib.sha256(file.name.encode() + code).digest()
