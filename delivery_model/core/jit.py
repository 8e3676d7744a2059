"""Compiling with numba, with a disk cache that cannot go stale.

numba checks only the file that a cached function stands in, so an edit to a callee would leave its
callers running old code. Here the cache folder is named after all the code that a kernel can reach:
its own package and the shared parts of `core`. Constants from anywhere else must be arguments.
"""

import inspect
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from delivery_model.core.compiled import CompiledCode
from delivery_model.core.version import digest

F = TypeVar("F", bound=Callable[..., Any])

_SHARED = [Path(__file__).with_name(name) for name in ("jit.py", "prefetch.py", "random.py")]
_STEP: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


@cache
def _sources(package: Path) -> str:
    return digest(package.glob("*.py")) + digest(_SHARED)


def kernel(function: F) -> F:
    """An entry point called from Python: it releases the GIL and is cached on disk."""
    compiled: Any = numba.njit(nogil=True, error_model="numpy")(function)
    compiled._cache = CompiledCode(function, _sources(Path(inspect.getfile(function)).parent))
    return cast(F, compiled)


def _widest(kind: Any) -> Any:
    whole = isinstance(kind, numba.types.Integer) and kind != numba.uint64  # which is a key
    return numba.int64 if whole else numba.types.unliteral(kind)


def _compiled_once(function: F, **options: Any) -> F:
    """numba would compile a function again for each constant and width of integer it is given."""
    compiled: Any = numba.njit(**_STEP, **options)(function)
    template_for = compiled.get_call_template
    compiled.get_call_template = lambda args, named: template_for(tuple(map(_widest, args)), named)
    return cast(F, compiled)


def step(function: F) -> F:
    """A part of a kernel. It counts no references, which is faster, so it cannot make arrays."""
    return _compiled_once(function, forceinline=False)  # or it would inherit its caller's


def inline(function: F) -> F:
    """A `step` that is small or hot enough to be copied into its callers."""
    return _compiled_once(function, forceinline=True)


class _FirstCompile(event.Listener):
    def __init__(self, tell: Callable[[], None]) -> None:
        self.untold = [tell]

    def on_start(self, started: Any) -> None:
        ours = started.data["dispatcher"].py_func.__module__.startswith("delivery_model")
        if ours and self.untold:
            self.untold.pop()()

    def on_end(self, ended: Any) -> None:
        pass


def on_first_compile(tell: Callable[[], None]) -> AbstractContextManager:
    """Within this context, call `tell` once if a kernel is not on disk and has to be compiled."""
    return event.install_listener("numba:compile", _FirstCompile(tell))
