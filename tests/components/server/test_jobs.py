import errno
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from components.server import jobs
from components.server import scheduler as scheduling
from components.server.cache import ResultStore
from components.server.config import Config
from components.server.jobs import ask, cancel, growing
from delivery_model.analysis.compare import compare
from delivery_model.core.errors import Cancelled, InputError
from delivery_model.core.memory import MEGABYTE, claim
from delivery_model.scenario import Scenario

PATIENCE = 20


@pytest.fixture(autouse=True)
def restart(results_folder, monkeypatch):
    """Call to replace the scheduler, as a new worker would. The cache stays."""
    started = []

    def start(**settings):
        config = Config(**settings)
        started.append(scheduling.Scheduler(config, ResultStore(config)))
        monkeypatch.setattr(jobs, "scheduler", lambda: started[-1])

    start()
    yield start
    for scheduler in started:
        scheduler.close()
        scheduler.join(PATIENCE)


class Held:
    """Work that stays half done until it is let through, a stage at a time."""

    def __init__(self):
        self.stages = []
        self.started, self.cancelled = threading.Event(), threading.Event()
        self.gate = threading.Semaphore(0)

    def __call__(self, compute, stage):
        self.stages.append(stage)
        try:
            compute.report(0.5)
            self.started.set()
            while not self.gate.acquire(timeout=0.005):
                compute.report(0.5)
        except Cancelled:
            self.cancelled.set()
            raise
        return {"runs": stage}


def start(visitor, inputs, **options):
    work = Held()
    ask(visitor, "main", inputs, work, wait=0, **options)
    assert work.started.wait(PATIENCE)
    return work


def instant(compute, stage):
    return "instant"


def final(visitor, inputs, work, seen=None, **options):
    while not (
        answer := ask(visitor, "main", inputs, work, seen=seen, wait=PATIENCE, **options)
    ).done:
        assert answer.fresh
        seen = answer.token
    return answer


@pytest.mark.parametrize(
    ("first", "last", "stages"),
    [(500, 10_000, (500, 10_000)), (500, 600, (600,)), (10, 10_000, (10, 200, 4000, 10_000))],
)
def test_stages_grow_to_the_runs_asked_for(first, last, stages):
    assert growing(first, last) == stages


def test_a_first_answer_comes_and_is_then_refined():
    work = start("a", 1, stages=(100, 900))
    nothing = ask("a", "main", 1, work, stages=(100, 900), wait=0)
    assert (nothing.data, nothing.fresh, nothing.progress) == (None, False, 0.05)
    work.gate.release()
    first = ask("a", "main", 1, work, stages=(100, 900), seen=nothing.token, wait=PATIENCE)
    assert (first.data, first.stage, first.fresh, first.done) == ({"runs": 100}, 100, True, False)
    assert not ask("a", "main", 1, work, stages=(100, 900), seen=first.token, wait=0).fresh
    work.gate.release()
    last = ask("a", "main", 1, work, stages=(100, 900), seen=first.token, wait=PATIENCE)
    assert (last.data, last.fresh, last.final, last.progress) == ({"runs": 900}, True, True, 1)


def test_refining_waits_until_the_first_answer_has_been_seen():
    work = start("a", 1, stages=(100, 900))
    work.gate.release(2)
    first = ask("a", "main", 1, work, stages=(100, 900), wait=PATIENCE)
    jobs.scheduler().join(0.05)
    assert work.stages == [100]
    assert final("a", 1, work, seen=first.token, stages=(100, 900)).stage == 900


def test_the_answer_is_the_same_as_without_a_server():
    scenario = Scenario().with_values({"simulation.runs": 300})

    def work(compute, runs):
        fewer = scenario.with_values({"simulation.runs": runs})
        return compare(fewer, compute).plan.metric("secondary_cases")

    expected = compare(scenario).plan.metric("secondary_cases").tolist()
    answer = ask("a", "main", 1, work, stages=(20, 300), wait=0)
    while not answer.done:  # the kernel may have to be compiled
        answer = ask("a", "main", 1, work, stages=(20, 300), seen=answer.token)
    assert answer.data == expected


def test_a_missing_value_stays_missing():
    assert final("a", 1, lambda *_: np.array([1.5, np.nan])).data == [1.5, None]


def test_identical_questions_at_once_compute_once():
    work = start("a", 1)
    with ThreadPoolExecutor(8) as visitors:
        answers = visitors.map(lambda name: final(name, 1, work).data, "abcdefgh")
        work.gate.release()
        assert list(answers) == [{"runs": 0}] * 8
    assert work.stages == [0]


def test_a_finished_answer_comes_from_the_cache_after_a_restart(restart):
    final("a", 1, instant, stages=(1, 2))
    restart()
    answer = ask("b", "main", 1, Held(), stages=(1, 2), wait=0)
    assert (answer.data, answer.stage, answer.final) == ("instant", 2, True)


def test_an_answer_arrives_though_nothing_can_be_cached(restart):
    restart(cache_mb=0)
    work = start("a", 1)
    work.gate.release()
    assert final("b", 1, work).final
    assert ask("a", "main", 1, work, wait=0).final


def test_a_restarted_job_never_passes_a_rougher_answer_as_news(restart):
    stages = (1, 2, 3)
    work, seen = start("a", 1, stages=stages), None
    for _ in range(2):
        work.gate.release()
        seen = ask("a", "main", 1, work, stages=stages, seen=seen, wait=PATIENCE).token
    restart()
    work = start("b", 1, stages=stages)
    work.gate.release()
    assert ask("b", "main", 1, work, stages=stages, wait=PATIENCE).stage == 1
    again = ask("a", "main", 1, work, stages=stages, seen=seen, wait=0)
    assert (again.fresh, again.token) == (False, seen)


@pytest.mark.parametrize("token", ["other:1", "", 7, {"a": 1}])
def test_a_token_from_elsewhere_counts_as_nothing_seen(token):
    assert final("a", 1, instant, seen=token).fresh


@pytest.mark.parametrize(
    "leave", [lambda: cancel("a", "main"), lambda: ask("a", "main", 2, instant)]
)
def test_work_stops_when_its_visitor_cancels_or_moves_on(leave):
    work = start("a", 1)
    leave()
    assert work.cancelled.wait(PATIENCE)


def test_work_stops_when_nobody_polls(monkeypatch):
    work = start("a", 1)
    monkeypatch.setattr(scheduling, "LAPSE_SECONDS", 0)
    ask("a", "main", 1, work, wait=0)
    assert work.cancelled.wait(PATIENCE)


def test_work_goes_on_for_another_visitor_and_another_slot():
    work = start("a", 1)
    ask("b", "main", 1, work, wait=0)
    cancel("a", "main")
    ask("b", "details", 2, instant)
    work.gate.release()
    assert final("b", 1, work).final
    assert work.stages == [0]


def test_bad_input_is_reported_with_its_setting():
    def work(compute, stage):
        raise InputError("site.drivers must be even", "site.drivers")

    answer = final("a", 1, work)
    assert (answer.error, answer.error_key) == ("site.drivers must be even", "site.drivers")


def test_a_fault_gets_a_polite_line_and_is_not_cached():
    answer = final("a", 1, lambda compute, stage: compute.map(int, ["Jo Smith"]))
    assert (answer.error, answer.final) == (scheduling.FAILED, False)
    assert final("a", 1, instant).data == "instant"


def test_private_work_leaves_nothing_on_disk_or_in_memory(results_folder):
    assert final("a", 1, lambda compute, _: compute.store is None, private=True).data is True
    assert not list(results_folder.iterdir())
    assert final("a", 1, instant, private=True).data == "instant"


def test_heavy_work_queues_then_is_refused_while_sliders_still_answer(restart):
    restart(heavy_jobs=1, heavy_queue=1)
    running, waiting = start("a", 1, heavy=True), Held()
    while not ask("b", "main", 2, waiting, heavy=True, wait=0.01).queued:
        assert not waiting.started.is_set()
    assert ask("c", "main", 3, instant, heavy=True).busy
    assert final("d", 4, instant).data == "instant"
    running.gate.release()
    assert waiting.started.wait(PATIENCE)
    assert not ask("b", "main", 2, waiting, heavy=True, wait=0).queued


def test_past_the_bound_only_new_work_is_refused(restart):
    restart(max_jobs=1)
    final("a", "cached", instant)
    work = start("a", 1)
    assert ask("b", "main", 2, instant).busy
    assert not ask("b", "main", 1, work, wait=0).busy
    assert ask("c", "main", "cached", instant).final


def test_a_first_answer_needs_no_place_among_the_refinements(restart, monkeypatch):
    monkeypatch.setattr(scheduling, "MAX_REFINING", 0)
    restart()
    first = ask("a", "main", 1, instant, stages=(1, 2), wait=PATIENCE)
    assert first.stage == 1
    assert not ask("a", "main", 1, instant, stages=(1, 2), seen=first.token, wait=0.1).final


def test_polls_past_the_bound_do_not_hold_a_thread(monkeypatch):
    monkeypatch.setattr(scheduling, "MAX_WAITING_POLLS", 0)
    work = start("a", 1)
    with ThreadPoolExecutor(1) as poller:
        poll = poller.submit(ask, "a", "main", 1, work, wait=PATIENCE)
        assert not poll.result(PATIENCE / 2).done


def test_closing_stops_work_and_refuses_more():
    work = start("a", 1)
    jobs.scheduler().close()
    assert work.cancelled.wait(PATIENCE)
    assert ask("b", "main", 2, instant).busy


def claiming(work, *megabytes):
    def claim_then_work(compute, stage):
        for size in megabytes:
            claim("file", size * MEGABYTE)
        return work(compute, stage)

    return claim_then_work


def test_large_files_take_turns_while_a_small_one_goes_ahead():
    first, second = Held(), Held()
    ask("ann", "main", 1, claiming(first, 5, 100, 600), wait=0)
    assert first.started.wait(PATIENCE)
    ask("bob", "main", 2, claiming(second, 5, 100, 600), wait=0)
    assert ask("cy", "main", 3, claiming(lambda *_: "read", 5), wait=PATIENCE).data == "read"
    assert not second.started.is_set()
    first.gate.release()
    assert second.started.wait(PATIENCE)


def test_many_runs_wait_for_memory_and_give_it_back(restart):
    restart(memory_mb=1000)
    first, second = start("ann", 1, stages=[100_000], heavy=True), Held()
    while not ask("bob", "main", 2, second, stages=[100_000], heavy=True, wait=0.1).queued:
        assert not second.started.is_set()
    cancel("ann", "main")
    assert first.cancelled.wait(PATIENCE)
    assert second.started.wait(PATIENCE)


def test_what_could_never_fit_is_refused_by_the_setting_that_would_let_it(restart):
    work = claiming(lambda *_: "read", 2000)
    assert "PLANNER_MEMORY_MB" in ask("ann", "main", 1, work, wait=PATIENCE).error
    restart(memory_mb=3000)
    assert ask("ann", "main", 1, work, wait=PATIENCE).data == "read"


@pytest.mark.parametrize(
    ("error", "cause"), [(OSError(errno.ENOSPC, ""), "disk is full"), (MemoryError(), "of memory")]
)
def test_a_lack_of_disk_or_memory_is_named(error, cause):
    def work(compute, stage):
        raise error

    assert cause in ask("ann", "main", 1, work, wait=PATIENCE).error
