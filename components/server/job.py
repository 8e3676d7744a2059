"""One question on its way to an answer, and the answer as a page sees it."""

import json
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from components.server.pool import Lane
from delivery_model.core.compute import Compute

Work = Callable[[Compute, int], Any]
Watcher = tuple[str, str]  # a visitor and a slot


@dataclass(frozen=True)
class Question:
    key: str
    work: Work
    stages: tuple[int, ...] = (0,)
    heavy: bool = False
    private: bool = False

    def token(self, stages_done: int) -> str:
        return f"{self.key}:{stages_done}"

    def stages_seen(self, token: object) -> int:
        """How many stages the holder of a token has had. The browser may send anything."""
        return next((n for n in range(len(self.stages) + 1) if token == self.token(n)), 0)


@dataclass(frozen=True)
class Answer:
    """The best answer so far."""

    token: str  # to send back as `seen`
    encoded: bytes = b"null"
    stage: int = 0  # the runs behind `data`
    fresh: bool = False  # `data` is newer than what the caller has seen
    final: bool = False
    progress: float = 0.0
    queued: bool = False
    busy: bool = False
    error: str | None = None
    error_key: str | None = None  # the setting at fault

    @cached_property
    def data(self) -> Any:
        """The answer itself, which most polls have no need of."""
        return json.loads(self.encoded)

    @property
    def done(self) -> bool:
        """Whether to stop asking."""
        return self.final or self.error is not None


@dataclass(frozen=True)
class State:
    """How far a question has got."""

    stages_done: int = 0
    data: bytes = b"null"  # JSON, so that an answer is the same from a job or the cache
    progress: float = 0.0
    queued: bool = False
    error: str | None = None
    error_key: str | None = None

    def answer(self, question: Question, seen: int) -> Answer:
        final = self.stages_done == len(question.stages)
        return Answer(
            # A restarted job must not replace a refined answer with a first one.
            token=question.token(max(seen, self.stages_done)),
            encoded=self.data,
            stage=question.stages[self.stages_done - 1] if self.stages_done else 0,
            fresh=self.stages_done > seen,
            final=final,
            progress=1.0 if final else self.progress,
            queued=self.queued,
            error=self.error,
            error_key=self.error_key,
        )


class Job:
    """A question's state and those who wait for it, guarded by the scheduler's lock."""

    def __init__(self, question: Question, lane: Lane, lock: threading.RLock) -> None:
        self.question = question
        self.lane = lane
        self.state = State()
        self.changed = threading.Condition(lock)
        self.first_seen = False  # a watcher has had the first answer, and has asked for more
        self.watchers: dict[Watcher, float] = {}  # when each will count as gone

    @property
    def stopped(self) -> bool:
        return self.lane.closed

    def is_watched(self) -> bool:
        now = time.monotonic()
        return any(lapses > now for lapses in self.watchers.values())

    def has_news(self, seen: int) -> bool:
        known = min(seen, len(self.question.stages) - 1)
        return self.stopped or self.state.error is not None or self.state.stages_done > known
