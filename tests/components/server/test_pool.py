import threading
import time

import pytest

from components.server.pool import Lane, Pool
from delivery_model.core.errors import Cancelled

PATIENCE = 60


@pytest.fixture
def pool():
    return Pool(cores=1)


def occupy(lane):
    """Hold a thread until the event that is returned is set."""
    started, release = threading.Event(), threading.Event()
    lane.submit(lambda: (started.set(), release.wait(PATIENCE)))
    assert started.wait(PATIENCE)
    return release


def burn(seconds, order, name):
    began = time.thread_time()
    while time.thread_time() - began < seconds:
        pass
    order.append(name)


def test_a_search_of_short_tasks_gets_most_of_the_time_but_not_all(pool):
    order = []
    release = occupy(Lane(pool))
    futures = [Lane(pool).submit(burn, 0.01, order, "r") for _ in range(3)]
    search = Lane(pool, heavy=True)
    futures += [search.submit(burn, 0.002, order, "S") for _ in range(60)]
    release.set()
    for future in futures:
        future.result(PATIENCE)
    between = "".join(order).split("r")[1:-1]
    assert [len(tasks) > 5 for tasks in between] == [True, True]
    assert order[-1] == "S"


def test_jobs_take_turns_however_many_tasks_they_queue(pool):
    order = []
    release = occupy(Lane(pool))
    large, small = Lane(pool), Lane(pool)
    futures = [large.submit(order.append, "L") for _ in range(4)]
    futures += [small.submit(order.append, "s") for _ in range(2)]
    release.set()
    for future in futures:
        future.result(PATIENCE)
    assert "".join(order) == "LsLsLL"


def test_a_first_answer_does_not_wait_for_a_core_that_is_taken(pool):
    search, first = Lane(pool), Lane(pool)
    release = occupy(search)
    queued = search.submit(int)
    first.urgent_seconds = 1
    assert first.submit(abs, -3).result(PATIENCE / 2) == 3
    assert not queued.done()
    release.set()
    assert queued.result(PATIENCE) == 0


@pytest.mark.parametrize("heavy", [True, False])
def test_other_work_pauses_for_a_first_answer(pool, monkeypatch, heavy):
    monkeypatch.setattr("components.server.pool._RUSH_SECONDS", PATIENCE)
    with pool.first_answer(first := Lane(pool)):
        other = Lane(pool, heavy).submit(int)
        assert first.submit(abs, -3).result(PATIENCE / 2) == 3
        assert not other.done()
    assert other.result(PATIENCE / 2) == 0


def test_first_answers_that_come_together_go_in_turn(pool, monkeypatch):
    monkeypatch.setattr("components.server.pool._RUSH_SECONDS", PATIENCE)
    monkeypatch.setattr("components.server.pool._LONGEST_IN_LINE", PATIENCE)
    begun = threading.Event()

    def second():
        with pool.first_answer(Lane(pool)):
            begun.set()

    with pool.first_answer(Lane(pool)):
        threading.Thread(target=second).start()
        assert not begun.wait(0.05)
    assert begun.wait(PATIENCE / 2)


@pytest.mark.parametrize("endless", ["_RUSH_SECONDS", "_LONGEST_IN_LINE"])
def test_a_slow_first_answer_does_not_hold_up_the_next_for_long(pool, monkeypatch, endless):
    for name in ("_RUSH_SECONDS", "_LONGEST_IN_LINE"):
        monkeypatch.setattr(f"components.server.pool.{name}", PATIENCE if name == endless else 0.01)
    begun = threading.Event()

    def second():
        with pool.first_answer(Lane(pool)):
            begun.set()

    with pool.first_answer(Lane(pool)):
        threading.Thread(target=second).start()
        assert begun.wait(PATIENCE / 2)


def test_a_slow_first_answer_does_not_hold_up_a_search(pool):
    with pool.first_answer(Lane(pool)):
        assert Lane(pool, heavy=True).submit(int).result(PATIENCE) == 0
        pool.stand_back()


def test_a_costly_first_answer_loses_its_priority(pool):
    order = []
    greedy, other = Lane(pool), Lane(pool)
    greedy.urgent_seconds = 0.01
    release = occupy(other)
    futures = [
        other.submit(order.append, "other"),
        *(greedy.submit(burn, 0.02, order, "greedy") for _ in range(3)),
    ]
    futures[1].result(PATIENCE)
    release.set()
    for future in futures:
        future.result(PATIENCE)
    assert order == ["greedy", "other", "greedy", "greedy"]


def test_closing_a_lane_cancels_its_tasks(pool):
    lane = Lane(pool)
    release = occupy(lane)
    queued = lane.submit(int)
    pool.close(lane)
    release.set()
    assert queued.cancelled()
    with pytest.raises(Cancelled):
        lane.submit(int)


def test_a_task_may_have_tasks_of_its_own(pool):
    lane = Lane(pool)
    assert lane.submit(lambda: lane.submit(abs, -3).result(PATIENCE)).result(PATIENCE) == 3
