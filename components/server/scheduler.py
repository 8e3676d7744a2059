"""Running each question once, within bounds, for as long as somebody waits for it."""

import errno
import logging
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from plotly.io.json import to_json_plotly

from components.server.budget import BODY_BYTES, RESTING_BYTES, Budget
from components.server.config import Config
from components.server.health import doubt
from components.server.job import Answer, Job, Question, State, Watcher
from components.server.pool import Lane, Pool
from delivery_model.core.compute import Compute, Store, usable_cores
from delivery_model.core.errors import Cancelled, InputError
from delivery_model.core.memory import MEGABYTE, granted_by

log = logging.getLogger(__name__)

FAILED = "Something went wrong while working this out. Try again, or change a setting."
NO_DISK = "The server’s disk is full, so this cannot be done. Tell your IT staff."
NO_MEMORY = "The server ran out of memory. Try fewer runs or a smaller file, or tell your IT staff."
LAPSE_SECONDS = 15.0  # without a poll, after which a visitor has left
MAX_WAITING_POLLS = 64  # the rest are answered at once, which keeps gunicorn's threads free
_CROWDING = 0.2  # by which each waiting poll lengthens the next, or polls would take a whole core
_LONGEST_WAIT_SECONDS = 20.0
MAX_REFINING = 8  # a refinement holds all its runs in memory, so the rest wait with a first answer

# What work is taken to need unless it makes claims of its own. `benchmarks.memory` checks these.
_RUN_BYTES = 2000
_HEAVY_BYTES = 120 * MEGABYTE


def _words_for(error: Exception) -> str:
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return NO_DISK
    return NO_MEMORY if isinstance(error, MemoryError) else FAILED


class Scheduler:
    def __init__(self, config: Config, store: Store) -> None:
        self.store = store
        self.cores = config.cores or usable_cores()
        self.memory = Budget(config.memory_bytes - RESTING_BYTES - BODY_BYTES)
        self._pool = Pool(self.cores)
        self._lock = threading.RLock()
        self._jobs: dict[str, Job] = {}
        self._threads: dict[Job, threading.Thread] = {}  # of unfinished jobs, even stopped ones
        # These three are keyed by whether a job is heavy.
        self._most = {False: config.max_jobs, True: config.heavy_jobs + config.heavy_queue}
        self._places = {False: MAX_REFINING, True: config.heavy_jobs}
        self._lines: dict[bool, list[Job]] = {False: [], True: []}
        self._waiting_polls = 0
        self._closed = False

    def ask(self, watcher: Watcher, question: Question, token: object, wait: float) -> Answer:
        """Start or join the question's job, and wait briefly for a stage newer than the token's."""
        seen = question.stages_seen(token)
        self.leave(watcher, keep=question.key)
        is_new = question.key not in self._jobs
        if is_new and not question.private and (stored := self.store.get(question.key)):
            return State(len(question.stages), stored).answer(question, seen)
        with self._lock:
            job = self._jobs.get(question.key) or self._start(question)
            if job is None:
                return Answer(question.token(seen), busy=True)
            wait = min(wait * (1 + self._waiting_polls * _CROWDING), _LONGEST_WAIT_SECONDS)
            job.watchers[watcher] = time.monotonic() + wait + LAPSE_SECONDS
            if seen and not job.first_seen:
                job.first_seen = True
                job.changed.notify_all()
            if self._waiting_polls < MAX_WAITING_POLLS:
                self._waiting_polls += 1
                job.changed.wait_for(lambda: job.has_news(seen), wait)
                self._waiting_polls -= 1
            state = job.state
            if state.error is not None or state.stages_done == len(question.stages):
                self._release(job, watcher)
        return state.answer(question, seen)

    def leave(self, watcher: Watcher, keep: str | None = None) -> None:
        """The watcher wants no job any more, other than the one with the key `keep`."""
        with self._lock:
            for key, job in list(self._jobs.items()):
                if key != keep and watcher in job.watchers:
                    self._release(job, watcher)

    def close(self) -> None:
        """Stop every job and start no more."""
        with self._lock:
            self._closed = True
            for job in list(self._jobs.values()):
                self._stop(job)

    def join(self, seconds: float) -> None:
        """Wait until the unfinished jobs' threads have ended."""
        deadline = time.monotonic() + seconds
        with self._lock:
            threads = list(self._threads.values())
        for thread in threads:
            thread.join(max(0, deadline - time.monotonic()))

    def _start(self, question: Question) -> Job | None:
        alike = sum(job.question.heavy == question.heavy for job in self._threads)
        if self._closed or alike >= self._most[question.heavy]:
            return None
        job = Job(question, Lane(self._pool, question.heavy), self._lock)
        thread = threading.Thread(target=self._run, args=(job,), name="job", daemon=True)
        thread.start()
        self._jobs[question.key] = job
        self._threads[job] = thread
        return job

    def _release(self, job: Job, watcher: Watcher) -> None:
        job.watchers.pop(watcher, None)
        self._stop_if_left(job)

    def _stop_if_left(self, job: Job) -> bool:
        with self._lock:
            if not job.stopped and not job.is_watched():
                self._stop(job)
            return job.stopped

    def _stop(self, job: Job) -> None:
        del self._jobs[job.question.key]
        self._pool.close(job.lane)
        job.changed.notify_all()

    def _publish(self, job: Job, state: State) -> None:
        with self._lock:
            job.state = state
            job.changed.notify_all()

    def _run(self, job: Job) -> None:
        try:
            state = self._work_through(job)
        except (Cancelled, CancelledError):
            state = job.state if job.stopped else replace(job.state, error=FAILED)
        except InputError as error:
            state = replace(job.state, error=str(error), error_key=error.key)
        except Exception as error:
            log.exception("A job failed")
            doubt()
            state = replace(job.state, error=_words_for(error))
        with self._lock:
            del self._threads[job]
            self._publish(job, state)
            while not self._stop_if_left(job):  # the answer stays until its watchers have had it
                job.changed.wait(1)

    def _work_through(self, job: Job) -> State:
        """Publish each stage but the last, which is returned."""
        state = job.state
        for index in range(len(job.question.stages)):
            self._publish(job, state)
            urgent = index == 0 and not job.question.heavy
            if index and not job.question.heavy:
                self._await_first_seen(job)
            turn = self._pool.first_answer(job.lane) if urgent else self._place(job)
            with turn, self._room(job, index, urgent):
                state = self._work_stage(job, index, urgent)
        return state

    def _await_first_seen(self, job: Job) -> None:
        """Refining sooner would take the GIL and the cores from the first answer on its way."""
        with self._lock:
            while not (job.first_seen or self._stop_if_left(job)):
                job.changed.wait(1)

    def _work_stage(self, job: Job, index: int, urgent: bool) -> State:
        question = job.question
        weights = [max(1, stage) for stage in question.stages]

        def report(done: float) -> None:
            if not urgent:
                self._pool.stand_back()
            with self._lock:
                if self._stop_if_left(job):
                    raise Cancelled
                share = (sum(weights[:index]) + done * weights[index]) / sum(weights)
                job.state = replace(job.state, progress=max(job.state.progress, share))

        report(0)
        store = None if question.private else self.store
        found = question.work(Compute(self.cores, report, store, job.lane), question.stages[index])
        data = to_json_plotly(found).encode()
        if store is not None and index == len(weights) - 1:
            store.set(question.key, data)
        return State(index + 1, data, sum(weights[: index + 1]) / sum(weights))

    @contextmanager
    def _room(self, job: Job, index: int, urgent: bool) -> Iterator[None]:
        """Wait for the memory that a stage takes. A first answer takes too little to count."""

        def check() -> None:
            with self._lock:
                if self._stop_if_left(job):
                    raise Cancelled
                job.state = replace(job.state, queued=job.question.heavy)

        def hold(take: Callable[[int], None], size: int) -> None:
            take(size)
            with self._lock:
                job.state = replace(job.state, queued=False)

        with self.memory.share(check) as share, granted_by(partial(hold, share.grow)):
            if not urgent:
                size = job.question.stages[index] * _RUN_BYTES + job.question.heavy * _HEAVY_BYTES
                hold(share.take, min(size, self.memory.most))
            yield

    @contextmanager
    def _place(self, job: Job) -> Iterator[None]:
        """Wait in line for one of the few places for heavy or refining work."""
        heavy = job.question.heavy
        line = self._lines[heavy]
        try:
            with self._lock:
                line.append(job)
                while line.index(job) >= self._places[heavy] and not self._stop_if_left(job):
                    job.state = replace(job.state, queued=heavy)
                    job.changed.wait(1)
                job.state = replace(job.state, queued=False)
            yield
        finally:
            with self._lock:
                line.remove(job)
                for other in line[: self._places[heavy]]:
                    other.changed.notify_all()
