"""Playing plans on the same luck, and scoring them against a goal."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from delivery_model.analysis.costs import ByRun, outcomes
from delivery_model.analysis.effect import risks_stopping
from delivery_model.analysis.recommend.contenders import Outcome, ranking
from delivery_model.analysis.recommend.relaxing import gives_up_too_much
from delivery_model.analysis.recommend.settings import Search
from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import Compute
from delivery_model.scenario import Measures, Scenario
from delivery_model.workplace.results import Runs

LimitSource = Literal["typed", "today", "plan"]

_BATCH = 48  # plans whose runs are in memory at once
_NO_LIMIT = -1.0  # an excess that every plan has, and that rules none out


def play(scenario: Scenario, plans: Sequence[Measures], compute: Compute) -> Iterator[Runs]:
    """The runs of each plan in turn."""
    for first in range(0, len(plans), _BATCH):
        batch = plans[first : first + _BATCH]
        share = compute.part(first / len(plans), (first + len(batch)) / len(plans))
        yield from run_measures(scenario, batch, share)


def scores(scenario: Scenario, search: Search, plan: Measures, runs: Runs) -> ByRun:
    """The few outcomes by which a plan is judged."""
    aim = search.aim
    names = filter(None, (aim.minimise, aim.limited, aim.money, "secondary_cases", "short_staffed"))
    return outcomes(scenario, plan, runs, names)


@dataclass(frozen=True, eq=False)
class Limit:
    """The limit in force."""

    stated: float  # as a user would type it
    source: LimitSource
    by_run: np.ndarray | float  # the most that the limited outcome may be


def _limit(scenario: Scenario, search: Search, now: np.ndarray, planned: np.ndarray) -> Limit:
    """The typed limit, or else what the better of today and the user's plan comes to."""
    aim = search.aim
    if search.limit is not None:
        return Limit(search.limit, "typed", search.limit + (now if aim.beyond_today else 0.0))
    if aim.beyond_today:
        return Limit(0.0, "today", now)
    # A plan that gets its figure by giving something up sets no standard for the rest.
    if planned.mean() < now.mean() and not gives_up_too_much(scenario, search, scenario.plan):
        return Limit(float(planned.mean()), "plan", planned)
    return Limit(float(now.mean()), "today", now)


class Standings:
    """Some plans' scores, a row a plan. For a limit, `played` needs today and the user's plan."""

    def __init__(
        self,
        scenario: Scenario,
        search: Search,
        played: dict[Measures, ByRun],
        plans: Sequence[Measures],
    ) -> None:
        self.plans = list(plans)
        aim = search.aim

        def outcome(name: str) -> Outcome:
            priced = name in ("cost", "cost_with_illness", "spending")
            grain = (scenario.costs.lost_shift or 1e-9) if priced else 1.0
            return Outcome(np.array([played[plan][name] for plan in plans], float), grain)

        self.money, self.infections = outcome(aim.money), outcome("secondary_cases")
        self.objective = outcome(aim.minimise)
        self.limit: Limit | None = None
        self.excess = Outcome(np.full_like(self.money.values, _NO_LIMIT), 1e-9)
        if aim.limited:
            today, own = (played[each][aim.limited] for each in (scenario.baseline, scenario.plan))
            self.limit = _limit(scenario, search, today.astype(float), own.astype(float))
            limited = outcome(aim.limited)
            self.excess = Outcome(limited.values - self.limit.by_run, limited.grain)
        if aim.beyond_today:  # lost work is free in this goal, so it would send everyone home
            stops = [risks_stopping(played[plan], played[scenario.baseline]) for plan in plans]
            self.excess.values[stops] = self.money.values.max() + 1

    @property
    def winner(self) -> Measures:
        """The best within the limit, or else the nearest to it. The first wins a tie."""
        return self.ranked()[0]

    def ranked(self) -> list[Measures]:
        """The winner, then the plan that would win without it, and so on."""
        return [
            self.plans[index]
            for index in ranking(self.objective.means, self.excess.means, self.infections.means)
        ]
