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

_RUSH_SECONDS = 0.75  # for which a first answer has the cores and the GIL to itself
_LONGEST_IN_LINE = 2.0  # seconds, after which a first answer starts beside those ahead of it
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


def give_way() -> None:
    """Let first answers, requests and a browser on the same machine go ahead of this thread."""
    if sys.platform == "linux":  # elsewhere a priority is the whole process's
        with suppress(OSError):
            os.nice(max(0, _NICENESS - os.nice(0)))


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
    """Runs a task a core. Urgent tasks have threads of their own, so they never wait for others."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._changed = threading.Condition()
        self._turns: deque[Lane] = deque()  # the lanes that have tasks
        self._started = False
        self._rushes: dict[Lane, float] = {}  # first answers under way, and when each rush ends
        self._line: list[Lane] = []  # first answers that wait for those
        self._owed = 0.0  # seconds of a core, to heavy work

    def add(self, lane: Lane, task: _Task) -> None:
        with self._changed:
            if lane.closed:
                raise Cancelled
            if not lane.tasks:
                self._turns.append(lane)
            lane.tasks.append(task)
            if not self._started:
                self._started = True
                for urgent in [True, False] * self._cores:
                    threading.Thread(None, self._serve, "pool", [urgent], daemon=True).start()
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
        """The lane's tasks are urgent, and other work pauses, since much of both is Python.

        For the same reason, first answers that come together end sooner if they go in turn.
        """
        with self._changed:
            self._line.append(lane)
            latest = time.monotonic() + _LONGEST_IN_LINE
            while (
                not (self._is_due(lane) or lane.closed) and (left := latest - time.monotonic()) > 0
            ):
                self._changed.wait(min(left, self._rush_left() or _RUSH_SECONDS))
            self._line.remove(lane)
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
        """Wait for the first answers that are under way, as other work does between its steps."""
        with self._changed:
            self._changed.wait_for(lambda: not self._rush_left(), self._rush_left())

    def _is_due(self, lane: Lane) -> bool:
        rushing = sum(end > time.monotonic() for end in self._rushes.values())
        return rushing + self._line.index(lane) < max(1, self._cores // 2)

    def _rush_left(self) -> float:
        return max(0, max(self._rushes.values(), default=0) - time.monotonic())

    def _next_lane(self, urgent: bool) -> Lane | None:
        ready = [lane for lane in self._turns if (lane.urgent_seconds > 0) == urgent]
        if not ready or ((self._line or self._rush_left()) and not urgent):
            return None
        # By time and not by turn, since a search's tasks are far shorter than a refinement's.
        return next((lane for lane in ready if lane.heavy == (self._owed > 0)), ready[0])

    def _serve(self, urgent: bool) -> None:
        _this_thread.in_pool = True
        if not urgent:
            give_way()
        while True:
            self._serve_one(urgent)

    def _serve_one(self, urgent: bool) -> None:
        with self._changed:
            while (lane := self._next_lane(urgent)) is None:
                self._changed.wait(_RUSH_SECONDS if self._turns else None)
            task = lane.tasks.popleft()
            self._turns.remove(lane)
            if lane.tasks:
                self._turns.append(lane)
        began = time.thread_time()
        _carry_out(*task)
        spent = time.thread_time() - began
        with self._changed:
            lane.urgent_seconds -= spent
            if not urgent:
                owed = self._owed + spent * (HEAVY_SHARE - lane.heavy)
                self._owed = min(max(owed, -_MOST_OWED), _MOST_OWED)
            elif lane.urgent_seconds <= 0:
                self._changed.notify_all()  # its other tasks fall to the other threads
