"""The search: rounds of ever more runs for ever fewer plans, then a confirmation on fresh luck.

The rounds use a seed of their own and the confirmation uses the scenario's. So luck that got a plan
through the rounds cannot also make it win, and a finalist has the same figures on the main page.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from delivery_model.analysis.costs import COST_METRICS, cost_metrics
from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend.candidates import (
    allows_own_plan,
    candidates,
    count_candidates,
)
from delivery_model.analysis.recommend.contenders import Outcome, best, contenders, efficient
from delivery_model.analysis.recommend.rounds import confirming_runs, schedule
from delivery_model.analysis.recommend.settings import GOALS, Search
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.workload import remembered, with_runs
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.summary import Summary, summarise, summarise_difference
from delivery_model.depot.results import METRICS
from delivery_model.scenario import Measures, Scenario

_BATCH = 48  # plans whose runs are in memory at once
_JUDGED_BY = ("cost", "secondary_cases", "lost_shifts", "short_staffed")
_DEFAULT_SEARCH = Search()


@dataclass(frozen=True)
class Finalist:
    """A plan with its confirmed figures: the depot model's metrics, and those of cost."""

    plan: Measures
    metrics: dict[str, Summary]

    def mean(self, name: str) -> float:
        """The mean of a metric that every run has."""
        mean = self.metrics[name].mean
        assert mean is not None
        return mean


@dataclass(frozen=True)
class Screened:
    """A plan that left the search early, with the rough figures that it had by then."""

    plan: Measures
    runs: int
    cost: float
    infections: float


@dataclass(frozen=True)
class Recommendation:
    """What the search found. If no plan meets the goal, `choice` is the nearest."""

    choice: Finalist
    meets_goal: bool
    limit: float
    borderline: bool  # the runs cannot tell which side of the limit the choice is on
    front: list[Finalist]  # by rising cost
    finalists: list[Finalist]
    screened: list[Screened]
    today: Finalist
    own_plan: Finalist
    candidates: int
    confirming_runs: int
    total_runs: int


def _play(
    scenario: Scenario, plans: Sequence[Measures], names: Sequence[str], compute: Compute
) -> Iterator[dict[str, np.ndarray]]:
    """The named metrics of each plan in turn, one value a run."""
    for first in range(0, len(plans), _BATCH):
        batch = plans[first : first + _BATCH]
        share = compute.part(first / len(plans), (first + len(batch)) / len(plans))
        for plan, runs in zip(batch, run_measures(scenario, batch, share), strict=True):
            priced = cost_metrics(scenario, plan, runs)
            yield {name: priced[name] if name in priced else runs.metric(name) for name in names}


def _one_round(
    scenario: Scenario, search: Search, plans: list[Measures], places: int, compute: Compute
) -> tuple[list[Measures], list[Screened]]:
    """The plans that go on, and those that do not."""
    goal = GOALS[search.goal]
    own, *played = _play(scenario, [scenario.plan, *plans], _JUDGED_BY, compute)
    grains = {"cost": scenario.costs.lost_shift or 1e-9}
    outcomes = {
        name: Outcome(np.array([runs[name] for runs in played], float), grains.get(name, 1.0))
        for name in dict.fromkeys(("cost", "secondary_cases", goal.limited))
    }
    limit = own[goal.limited] if search.limit is None else search.limit
    excess = replace(outcomes[goal.limited], values=outcomes[goal.limited].values - limit)
    cost, infections = outcomes["cost"], outcomes["secondary_cases"]
    kept = set(contenders(cost, infections, outcomes[goal.minimise], excess, places))
    figures = zip(plans, cost.means.tolist(), infections.means.tolist(), strict=True)
    return [plans[index] for index in sorted(kept)], [
        Screened(plan, scenario.simulation.runs, *means)
        for index, (plan, *means) in enumerate(figures)
        if index not in kept
    ]


def confirm(
    scenario: Scenario, search: Search, plans: list[Measures], compute: Compute
) -> tuple[dict[Measures, Finalist], dict[Measures, Summary]]:
    """The figures of today, the user's plan and `plans`, and how far each passes the limit."""
    limited = GOALS[search.goal].limited
    plans = list(dict.fromkeys([scenario.plan, scenario.baseline, *plans]))
    finalists, excesses = {}, {}
    limit: np.ndarray | float | None = search.limit
    for plan, runs in zip(
        plans, _play(scenario, plans, [*METRICS, *COST_METRICS], compute), strict=True
    ):
        limit = runs[limited] if limit is None else limit
        finalists[plan] = Finalist(plan, {name: summarise(runs[name]) for name in runs})
        excesses[plan] = summarise_difference(runs[limited], limit)
    return finalists, excesses


def _simplest_first(scenario: Scenario, plans: list[Measures]) -> list[Measures]:
    """In the order that settles ties."""
    return sorted(
        dict.fromkeys(plans),
        key=lambda plan: len(rungs(scenario.model_copy(update={"plan": plan}))),
    )


def _search(scenario: Scenario, search: Search, compute: Compute) -> Recommendation:
    tried = count_candidates(scenario, search.possible)
    rounds, final_runs = schedule(scenario, tried), confirming_runs(scenario)
    work = [each.plans * each.runs for each in rounds]
    work.append((min(tried, rounds[-1].places) + 2) * final_runs)
    marks = (np.cumsum([0, *work]) / sum(work)).tolist()

    plans, screened, total_runs = candidates(scenario, search.possible), [], 0
    for index, each in enumerate(rounds):
        total_runs += (len(plans) + 1) * each.runs
        luck, share = with_runs(scenario, each.runs, 1), compute.part(*marks[index : index + 2])
        plans, dropped = _one_round(luck, search, plans, each.places, share)
        screened += dropped

    own = [scenario.plan] if allows_own_plan(scenario, search.possible) else []
    plans = _simplest_first(scenario, [scenario.baseline, *own, *plans])
    confirmed, excesses = confirm(
        with_runs(scenario, final_runs), search, plans, compute.part(*marks[-2:])
    )
    finalists, goal = [confirmed[plan] for plan in plans], GOALS[search.goal]

    def means(name: str) -> np.ndarray:
        return np.array([finalist.mean(name) for finalist in finalists])

    limit = confirmed[scenario.plan].mean(goal.limited) if search.limit is None else search.limit
    choice = finalists[best(means(goal.minimise), means(goal.limited) - limit)]
    excess = excesses[choice.plan]
    return Recommendation(
        choice=choice,
        meets_goal=choice.mean(goal.limited) <= limit,
        limit=limit,
        borderline=excess.holds_zero and excess.low != excess.high,
        front=[finalists[index] for index in efficient(means("cost"), means("secondary_cases"))],
        finalists=finalists,
        screened=[each for each in screened if each.plan not in confirmed],
        today=confirmed[scenario.baseline],
        own_plan=confirmed[scenario.plan],
        candidates=tried,
        confirming_runs=final_runs,
        total_runs=total_runs + len(confirmed) * final_runs,
    )


def recommend(
    scenario: Scenario, search: Search = _DEFAULT_SEARCH, compute: Compute = DEFAULT_COMPUTE
) -> Recommendation:
    """Search the possible plans for the one that best meets the goal."""
    inputs = [each.model_dump(mode="json") for each in (scenario, search)]
    return remembered(Recommendation, inputs, partial(_search, scenario, search), compute)
