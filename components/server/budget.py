"""Sharing out a worker's memory: work waits for room, and what could never fit is refused."""

import gc
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from delivery_model.core.errors import InputError
from delivery_model.core.memory import MEGABYTE, give_back

RESTING_BYTES = 500 * MEGABYTE  # the code, small requests and the latest worker networks
BODY_BYTES = 150 * MEGABYTE  # two of the largest requests
SMALL_BYTES = 16 * MEGABYTE

# Tidying stalls every thread for some 50 ms, and each move of a slider ends a share of 20 MB.
_MOST_UNTIDIED = 120 * MEGABYTE
_KEPT_FOR_SMALL = 0.04  # of a budget, so that large work never holds up a small file


class Budget:
    """Some bytes, and who holds them."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.most = int(size * (1 - _KEPT_FOR_SMALL))  # for large shares, together
        self.changed = threading.Condition()
        self.held = 0
        self.waiting = 0
        self.grower: Share | None = None
        self._untidied = 0

    def tidy(self, finished: int) -> None:
        """Free what large shares have left behind, once they come to enough."""
        with self.changed:
            self._untidied += finished
            if self._untidied < _MOST_UNTIDIED:
                return
            self._untidied = 0
        gc.collect()  # an error's traceback can keep a whole table alive
        give_back()

    @contextmanager
    def share(self, check: Callable[[], object]) -> Iterator["Share"]:
        """An empty share. `check` is called now and then during a wait, and may raise to end it."""
        share = Share(self, check)
        try:
            yield share
        finally:
            share.close()


class Share:
    """One job's or request's part of a budget."""

    def __init__(self, budget: Budget, check: Callable[[], object]) -> None:
        self._budget = budget
        self._check = check
        self._size = 0
        self._largest = 0

    def take(self, size: int, on_the_way_to: int = 0) -> None:
        """Hold `size` bytes in all, once there is room for them and for what is still to come."""
        budget, needed = self._budget, max(size, on_the_way_to)
        room = budget.most if needed > SMALL_BYTES else budget.size
        if needed > room:
            raise InputError(
                f"This needs more than the {room // MEGABYTE:,} MB of memory that the server has "
                "for it. Keep only the rows and columns that you need, use the command line, or "
                "ask IT staff to raise PLANNER_MEMORY_MB."
            )
        self._largest = max(self._largest, size)
        self._wait(lambda: size <= self._size or budget.held - self._size + needed <= room, size)

    def grow(self, size: int) -> None:
        """Like `take`, for work that learns its size as it goes.

        Two that grew large together could each wait for the other's memory, so they take turns.
        """
        budget = self._budget

        def take_turn() -> bool:
            budget.grower = budget.grower or self
            return budget.grower is self

        if budget.grower is not self:
            self._wait(lambda: True, 0)  # so that whoever has the turn never waits for a waiter
            if size > SMALL_BYTES:
                self._wait(take_turn, 0)
        self.take(size)

    def close(self) -> None:
        if self._largest > SMALL_BYTES:
            self._budget.tidy(self._largest)
        with self._budget.changed:
            if self._budget.grower is self:
                self._budget.grower = None
            self._wait(lambda: True, 0)

    def _wait(self, is_ready: Callable[[], bool], size: int) -> None:
        budget = self._budget
        while True:
            with budget.changed:
                budget.waiting += 1
                ready = budget.changed.wait_for(is_ready, 0.5)
                budget.waiting -= 1
                if ready:
                    budget.held += size - self._size
                    self._size = size
                    budget.changed.notify_all()
                    return
            self._check()
