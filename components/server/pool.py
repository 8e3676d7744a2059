"""Sharing the cores among jobs: first answers go first, and all other work shares the time."""

import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from delivery_model.core.errors import Cancelled

URGENT_SECONDS = 1.0  # of a core; a first answer that needs more takes turns like other work

# Someone waits for heavy work with nothing to look at, while a refinement only steadies an answer.
HEAVY_SHARE = 2 / 3  # of the time that first answers leave, when both kinds want it

_RUSH_SECONDS = 0.25  # for which a first answer keeps heavy work from the GIL
_MOST_OWED = 0.5  # seconds, so that neither kind saves up time while it has no work
_NICENESS = 10

_Task = tuple[Future, Callable[[], Any]]
_this_thread = threading.local()


def _carry_out(future: Future, call: Callable[[], Any]) -> None:
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(call())
        except BaseException as error:
            future.set_exception(error)


def _give_way() -> None:
    """Let requests, and a browser on the same machine, go ahead of this thread's simulations."""
    if sys.platform == "linux":  # elsewhere a priority is the whole process's
        with suppress(OSError):
            os.nice(_NICENESS)


class Lane(Executor):
    """One job's way into the pool."""

    def __init__(self, pool: "Pool", heavy: bool = False) -> None:
        self._pool = pool
        self.heavy = heavy
        self.tasks: deque[_Task] = deque()
        self.urgent_seconds = 0.0
        self.closed = False

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future:
        future: Future = Future()
        call = partial(fn, *args, **kwargs)
        if getattr(_this_thread, "in_pool", False):  # a task that queued would wait for itself
            _carry_out(future, call)
        else:
            self._pool.add(self, (future, call))
        return future


class Pool:
    """Runs a task a core. Urgent tasks have spare threads, so they never wait for a long one."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._changed = threading.Condition()
        self._turns: deque[Lane] = deque()  # the lanes that have tasks
        self._running = {True: 0, False: 0}  # by urgency
        self._threads = 0
        self._rushes: dict[Lane, float] = {}  # first answers under way, and when each rush ends
        self._owed = 0.0  # seconds of a core, to heavy work

    def add(self, lane: Lane, task: _Task) -> None:
        with self._changed:
            if lane.closed:
                raise Cancelled
            if not lane.tasks:
                self._turns.append(lane)
            lane.tasks.append(task)
            if self._threads < 2 * self._cores:
                self._threads += 1
                threading.Thread(target=self._serve, name="pool", daemon=True).start()
            self._changed.notify_all()

    def close(self, lane: Lane) -> None:
        """Cancel the lane's waiting tasks, and refuse any more."""
        with self._changed:
            lane.closed = True
            if lane.tasks:
                self._turns.remove(lane)
            while lane.tasks:
                lane.tasks.pop()[0].cancel()
            self._changed.notify_all()

    @contextmanager
    def first_answer(self, lane: Lane) -> Iterator[None]:
        """The lane's tasks are urgent, and heavy work pauses, since much of both is Python."""
        with self._changed:
            lane.urgent_seconds = URGENT_SECONDS
            self._rushes[lane] = time.monotonic() + _RUSH_SECONDS
        try:
            yield
        finally:
            with self._changed:
                lane.urgent_seconds = 0
                del self._rushes[lane]
                self._changed.notify_all()

    def stand_back(self) -> None:
        """Wait for the first answers that are under way, as heavy work does between its steps."""
        with self._changed:
            self._changed.wait_for(lambda: not self._rush_left(), self._rush_left())

    def _rush_left(self) -> float:
        return max(0, max(self._rushes.values(), default=0) - time.monotonic())

    def _next_lane(self) -> Lane | None:
        urgent = next((lane for lane in self._turns if lane.urgent_seconds > 0), None)
        if urgent:
            return urgent if self._running[True] < self._cores else None
        if sum(self._running.values()) >= self._cores:
            return None
        paused = self._rush_left() > 0
        ready = [lane for lane in self._turns if not (lane.heavy and paused)]
        # By time and not by turn, since a search's tasks are far shorter than a refinement's.
        due = (lane for lane in ready if lane.heavy == (self._owed > 0))
        return next(due, ready[0] if ready else None)

    def _serve(self) -> None:
        _this_thread.in_pool = True
        _give_way()
        while True:
            self._serve_one()

    def _serve_one(self) -> None:
        with self._changed:
            while (lane := self._next_lane()) is None:
                self._changed.wait(_RUSH_SECONDS if self._turns else None)
            urgent = lane.urgent_seconds > 0
            task = lane.tasks.popleft()
            self._turns.remove(lane)
            if lane.tasks:
                self._turns.append(lane)
            self._running[urgent] += 1
        began = time.thread_time()
        _carry_out(*task)
        spent = time.thread_time() - began
        with self._changed:
            self._running[urgent] -= 1
            lane.urgent_seconds -= spent
            if not urgent:
                owed = self._owed + spent * (HEAVY_SHARE - lane.heavy)
                self._owed = min(max(owed, -_MOST_OWED), _MOST_OWED)
