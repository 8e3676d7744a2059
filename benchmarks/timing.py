"""Timing some work, and printing a result beside its target."""

import time
from collections.abc import Callable


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median of several timings."""
    found = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        found.append(time.perf_counter() - start)
    return sorted(found)[repeats // 2]


def show(what: str, measured: str, target: str) -> None:
    print(f"{what:<54}{measured:<42}target: {target}", flush=True)
