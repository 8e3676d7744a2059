"""The search for the best plan, and "How sure?": their time, and the search's accuracy."""

import time
from collections.abc import Callable
from typing import TypeVar

from benchmarks.harness import show
from delivery_model.analysis.costs import cost
from delivery_model.analysis.recommend import Possible, Search, recommend
from delivery_model.analysis.recommend.candidates import candidates
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.sensitivity import sensitivity
from delivery_model.core.compute import Compute
from delivery_model.depot.simulate import warm_up
from delivery_model.scenario import Scenario, preset

T = TypeVar("T")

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


def against_exhaustive() -> None:
    """The search's choice beside the best of all the plans, each given a finalist's runs."""
    scenario = preset().with_values({"simulation.runs": 2_000})
    possible = Possible(ventilation=False)
    points = []
    for plan in candidates(scenario, possible):
        [runs] = run_measures(scenario, [plan], TWO_CORES)
        points.append((cost(scenario, plan, runs).mean(), runs.metric("secondary_cases").mean()))
    for budget in (10_000, 20_000, 30_000):
        found = recommend(scenario, Search(budget=budget, possible=possible), TWO_CORES)
        fewest = min(cases for spent, cases in points if spent <= budget)
        measured = f"{found.choice.mean('secondary_cases'):.3f} infections"
        show(
            f"best of {len(points)} plans within {budget:,}", measured, f"{fewest:.3f} (exhaustive)"
        )


def main() -> None:
    warm_up()
    search("parcel", preset(), "1,000 plans in about 15 s")
    search("large-item", preset("large-item"), "none")
    search("5,000 staff", LARGEST, "none")
    show("how sure, parcel", timed(lambda: sensitivity(preset(), TWO_CORES))[1], "none")
    against_exhaustive()


if __name__ == "__main__":
    main()
