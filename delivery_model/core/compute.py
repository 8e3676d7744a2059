"""How work is carried out: its workers, its progress and its store of results."""

import ast
import hashlib
import json
import math
import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cache
from typing import Protocol, TypeVar

import numpy as np
from numpy.lib.format import descr_to_dtype, dtype_to_descr

from delivery_model.core.errors import InputError
from delivery_model.core.quota import cpu_quota
from delivery_model.core.version import model_version

Task = TypeVar("Task")
Result = TypeVar("Result")

MAX_RUNS = 100_000  # of the main model
MAX_THREADS = 256


class Store(Protocol):
    """Somewhere to keep results. It may forget any of them, but never returns a damaged one."""

    def get(self, key: str) -> bytes | None: ...

    def set(self, key: str, value: bytes) -> None: ...


class Kept(dict[str, bytes]):
    """A `Store` in memory, which lasts as long as its owner."""

    def set(self, key: str, value: bytes) -> None:
        self[key] = value


def result_key(*inputs: object) -> str:
    """A cache key from the model's version and the inputs as JSON, whose order counts."""
    canonical = json.dumps([model_version(), *inputs], separators=(",", ":"))
    return hashlib.sha256(canonical.encode()).hexdigest()


# NumPy's own files work these two out for every array, which takes longer than all else in them.
@cache
def _describe(kind: np.dtype) -> str:
    return repr(dtype_to_descr(kind))


@cache
def _described(description: str) -> np.dtype:
    return descr_to_dtype(ast.literal_eval(description))


def pack(*arrays: np.ndarray) -> bytes:
    """Arrays as bytes for a `Store`, without pickle: a line that describes them, and their data."""
    described = json.dumps([(_describe(array.dtype), array.shape) for array in arrays])
    return b"".join([described.encode(), b"\n", *(array.tobytes() for array in arrays)])


def unpack(stored: bytes) -> Iterator[np.ndarray]:
    """The reverse of `pack`."""
    at = stored.index(b"\n") + 1
    for description, shape in json.loads(stored[:at]):
        kind = _described(description)
        data = bytearray(memoryview(stored)[at : at + kind.itemsize * math.prod(shape)])
        at += len(data)
        yield np.ndarray(shape, kind, data)


def usable_cores() -> int:
    """The cores that this process may run on, or fewer under a container's CPU quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return math.ceil(min(cores or 1, cpu_quota(), MAX_THREADS))


def chunks(runs: int, size: int) -> list[range]:
    """The run numbers from 0, in ranges of at most `size`."""
    return [range(first, min(first + size, runs)) for first in range(0, runs, size)]


@dataclass(frozen=True)
class Compute:
    """The means for a computation. None of them changes its result."""

    threads: int | None = None  # by default, one a core
    progress: Callable[[float], None] | None = None  # told the share done; may raise Cancelled
    store: Store | None = None
    executor: Executor | None = None  # in place of threads, such as a Dask cluster's

    def __post_init__(self) -> None:
        if self.threads is not None and not 1 <= self.threads <= MAX_THREADS:
            raise InputError(
                f"threads must be a whole number from 1 to {MAX_THREADS}; got {self.threads}"
            )

    def report(self, done: float) -> None:
        """Tell whoever is waiting what share is done, and give them the chance to cancel."""
        if self.progress:
            self.progress(done)

    def part(self, start: float, end: float) -> "Compute":
        """The same means for a stage that takes progress from `start` to `end`."""
        return replace(self, progress=lambda done: self.report(start + done * (end - start)))

    def each(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> Iterator[Result]:
        """`function` of each task, in order. Keep tasks short: work stops only between them."""
        self.report(0.0)
        # A pool for each call: one that was made before gunicorn forks would hang.
        pool = self.executor or ThreadPoolExecutor(self.threads or usable_cores())
        futures = deque(pool.submit(function, task) for task in tasks)
        try:
            while futures:
                result = futures.popleft().result()
                self.report(1 - len(futures) / len(tasks))
                yield result
        finally:
            for future in futures:
                future.cancel()
            if self.executor is None:
                pool.shutdown()

    def map(self, function: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
        """All the results of `each`."""
        return list(self.each(function, tasks))


DEFAULT_COMPUTE = Compute()
