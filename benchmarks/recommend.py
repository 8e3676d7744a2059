"""The search for the best plan, and "How sure?": their time, and the search's accuracy."""

import time
from collections.abc import Callable
from typing import TypeVar

from benchmarks.timing import show
from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.recommend import Possible, Search, recommend
from delivery_model.analysis.recommend.candidates import Candidates
from delivery_model.analysis.recommend.settings import GOALS
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.sensitivity import examine, sensitivity
from delivery_model.core.compute import Compute
from delivery_model.scenario import Measures, Scenario, preset
from delivery_model.workplace.simulate import warm_up

T = TypeVar("T")

_LEFT_OUT = (
    "isolate_housemates",
    "test_mandatory",
    "air_cleaners",
    "staggered_breaks",
    "sick_pay",
    "response",
)
TWO_CORES = Compute(2)
LARGEST = preset().with_values({"site": {"drivers": 2750, "pickers": 1380, "office_staff": 870}})


def timed(work: Callable[[], T]) -> tuple[T, str]:
    """The result, with the time that it took."""
    wall, cpu = time.perf_counter(), time.process_time()
    found = work()
    return found, f"{time.perf_counter() - wall:.1f} s ({time.process_time() - cpu:.0f} s of CPU)"


def search(name: str, scenario: Scenario, target: str) -> None:
    found, took = timed(lambda: recommend(scenario, compute=TWO_CORES))
    show(f"search, {name}, {found.candidates:,} plans", took, target)


def every_plan(scenario: Scenario, search: Search) -> set[Measures]:
    """All that the search could reach."""
    candidates = Candidates(scenario, search)
    return set(candidates.first(candidates.count))


def against_exhaustive() -> None:
    """The search's choice beside the best of all the plans, each given a finalist's runs."""
    scenario = preset().with_values({"simulation.runs": 2_000})
    possible = Possible(**dict.fromkeys(_LEFT_OUT, False))
    means = []
    for plan in every_plan(scenario, Search(possible=possible)):
        [runs] = run_measures(scenario, [plan], TWO_CORES)
        means.append({name: it.mean() for name, it in outcomes(scenario, plan, runs).items()})
    goals = [("value", None), ("spending", 2_000), ("spending", 5_000), ("budget", 10_000)]
    for goal, limit in [*goals, ("infections", 1)]:
        aim = GOALS[goal]
        typed = {aim.limit_setting: limit} if aim.limit_setting else {}
        search = Search(possible=possible).with_values({"goal": goal} | typed)
        found = recommend(scenario, search, TWO_CORES)
        allowed = [each for each in means if not aim.limited or each[aim.limited] <= limit]
        least = min(each[aim.minimise] for each in allowed)
        show(
            f"{goal} {limit or ''}: {found.candidates} of {len(means)} plans",
            f"{aim.minimise} {found.choice.mean(aim.minimise):.3f}",
            f"{least:.3f} (exhaustive)",
        )


def main() -> None:
    warm_up()
    search("parcel", preset(), "15 s")
    search("large-item", preset("large-item"), "none")
    centre = preset("call-centre").with_values({"site.staff": 200})
    search("a winter at a call centre of 200", centre, "30 s")
    search("5,000 staff", LARGEST, "none")
    show("how sure, parcel", timed(lambda: sensitivity(preset(), TWO_CORES))[1], "none")
    examined = timed(lambda: examine(preset(), Search(), TWO_CORES))[1]
    show("how sure, parcel: the search and its test", examined, "none")
    against_exhaustive()


if __name__ == "__main__":
    main()
