"""The one way for a page to ask for work.

A page calls `ask` with the same arguments until the answer is done. Each call carries the whole
question, so any worker or container can take it up, and one that dies costs only a restart.
"""

import os
import threading
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from components.server.cache import ResultStore
from components.server.config import read_config
from components.server.job import Answer, Question, Watcher, Work
from components.server.scheduler import Scheduler
from delivery_model.core.compute import Compute, result_key
from delivery_model.core.version import digest

__all__ = ["BUSY", "Answer", "Work", "ask", "cancel", "compute_now", "growing"]

BUSY = "The planner is busy with other people’s work. Yours will start as soon as there is room."
_GROWTH = 20  # so the stages before the last add little to the whole

_making = threading.Lock()


@cache
def _pages_version() -> str:
    """Answers hold sentences and figures, so they must not outlive the code that drew them."""
    return digest(Path(__file__).parent.parent.rglob("*.py"))


@cache
def _new_scheduler() -> Scheduler:
    config = read_config()
    return Scheduler(config, ResultStore(config))


if hasattr(os, "register_at_fork"):  # threads do not survive gunicorn's fork
    os.register_at_fork(after_in_child=_new_scheduler.cache_clear)


def scheduler() -> Scheduler:
    """This process's scheduler."""
    with _making:
        return _new_scheduler()


def _watcher(visitor: object, slot: str) -> Watcher:
    return str(visitor)[:100], slot


def growing(first: int, last: int) -> tuple[int, ...]:
    """The runs of each stage, from a first answer to the last. None is over half the last."""
    stages = []
    runs = max(1, first)
    while runs <= last / 2:
        stages.append(runs)
        runs *= _GROWTH
    return (*stages, last)


def ask(
    visitor: str,
    slot: str,
    inputs: object,
    work: Work,
    *,
    stages: Sequence[int] = (0,),
    seen: str | None = None,
    heavy: bool = False,
    private: bool = False,
    wait: float = 0.5,
) -> Answer:
    """The best answer so far, after about `wait` seconds for one newer than the token `seen`.

    `visitor` names a browser tab and `slot` one of its questions; new inputs in a slot end its old
    job. `inputs` is JSON data that holds all that the answer depends on. `work(compute, stage)` is
    called on another thread for each stage, and returns what Dash could send as JSON. `heavy` work
    queues for one of a few places. `private` work is never cached, and forgotten once delivered.
    """
    key = result_key("answer", _pages_version(), slot, inputs, list(stages), private)
    question = Question(key, work, tuple(stages), heavy, private)
    return scheduler().ask(_watcher(visitor, slot), question, seen, wait)


def cancel(visitor: str, slot: str) -> None:
    """Stop the slot's job, unless another visitor is waiting for it too."""
    scheduler().leave(_watcher(visitor, slot))


def compute_now() -> Compute:
    """The means to work outside a job, unqueued: for warming up, or results already stored."""
    return Compute(scheduler().cores, store=scheduler().store)
