"""The search: its rounds, and then a confirmation on fresh luck.

The rounds use a seed of their own and the confirmation uses the scenario's. So luck that got a plan
through the rounds cannot also make it win, and a finalist has the same figures on the main page.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from delivery_model.analysis.costs import COST_METRICS, measure_costs, outcomes
from delivery_model.analysis.effect import WATCHED, Effect, risks_stopping
from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend import alternatives as others
from delivery_model.analysis.recommend.candidates import Candidates
from delivery_model.analysis.recommend.contenders import efficient
from delivery_model.analysis.recommend.heats import Heats, Screened
from delivery_model.analysis.recommend.judging import LimitSource, Standings, play
from delivery_model.analysis.recommend.rounds import confirming_runs, schedule
from delivery_model.analysis.recommend.settings import Search
from delivery_model.analysis.workload import remembered, with_runs
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.summary import Summary, summarise
from delivery_model.scenario import Measures, Scenario

_KEPT = (*WATCHED, *COST_METRICS)  # run by run, for comparing finalists
_DEFAULT_SEARCH = Search()


@dataclass(frozen=True)
class Finalist:
    """A plan with its confirmed figures: every outcome, and the cost of each measure."""

    plan: Measures
    metrics: dict[str, Summary]
    measure_costs: dict[str, float]

    def mean(self, name: str) -> float:
        """The mean of a metric that every run has."""
        mean = self.metrics[name].mean
        assert mean is not None
        return mean


@dataclass(frozen=True)
class ChoiceEffect(Effect):
    """The choice against today. It is shown among all the plans that were confirmed."""

    confirmed: list[Summary]  # their chances that the site stops

    def read_beside(self, name: str) -> list[Summary]:
        return self.confirmed if name == "short_staffed" else []


@dataclass(frozen=True)
class Recommendation:
    """What the search found. If no plan meets the goal, `choice` is the nearest."""

    choice: Finalist
    effect: ChoiceEffect
    meets_goal: bool
    limit: float | None
    limit_source: LimitSource | None
    borderline: bool  # the runs cannot tell which side of the limit the choice is on
    alternatives: list[Finalist]
    steps: list[others.Step]  # the choice and the alternatives, by falling illness
    illness_prices: tuple[float, float | None] | None  # at which the choice stays the same
    rivals: list[Measures]  # the plans that could win under other assumptions
    finalists: list[Finalist]
    screened: list[Screened]
    today: Finalist
    own_plan: Finalist
    candidates: int
    confirming_runs: int
    total_runs: int

    def front(self, money: str = "cost") -> list[Finalist]:
        """The finalists that no other beats on both money and infections, the cheapest first."""
        means = [
            [each.mean(name) for each in self.finalists] for name in (money, "secondary_cases")
        ]
        return [self.finalists[index] for index in efficient(*np.array(means))]


def confirm(
    scenario: Scenario, plans: list[Measures], compute: Compute
) -> tuple[dict[Measures, Finalist], others.Played]:
    """The figures of today, the user's plan and `plans`, and the runs behind the main ones."""
    plans = list(dict.fromkeys([scenario.plan, scenario.baseline, *plans]))
    finalists, played = {}, {}
    for plan, runs in zip(plans, play(scenario, plans, compute), strict=True):
        found = outcomes(scenario, plan, runs)
        summaries = {name: summarise(values) for name, values in found.items()}
        finalists[plan] = Finalist(plan, summaries, measure_costs(scenario, plan, runs))
        played[plan] = {name: found[name] for name in _KEPT}
    return finalists, played


def _simplest_first(scenario: Scenario, plans: list[Measures]) -> list[Measures]:
    """In the order that settles ties."""
    return sorted(
        dict.fromkeys(plans),
        key=lambda plan: len(rungs(scenario.model_copy(update={"plan": plan}))),
    )


def _search(scenario: Scenario, search: Search, compute: Compute) -> Recommendation:
    candidates, today = Candidates(scenario, search), scenario.baseline
    rounds, final_runs = schedule(scenario, candidates.count), confirming_runs(scenario)
    work = [(each.plans + each.joiners) * each.runs for each in rounds]
    work.append((min(candidates.count, rounds[-1].places) + 2) * final_runs)
    marks = (np.cumsum([0, *work]) / sum(work)).tolist()

    heats = Heats(scenario, search, candidates, rounds[0].plans)
    for index, each in enumerate(rounds):
        heats.run(each, compute.part(*marks[index : index + 2]))

    own = [] if candidates.own_plan_barred() else [scenario.plan]
    plans = _simplest_first(scenario, [today, *own, *heats.contenders])
    confirmed, played = confirm(with_runs(scenario, final_runs), plans, compute.part(*marks[-2:]))
    table = Standings(scenario, search, played, plans)
    choice, competing = table.winner, {plan: played[plan] for plan in plans}
    excess = summarise(table.excess.values[plans.index(choice)])
    worth_a_look = {
        plan: runs
        for plan, runs in competing.items()
        if plan == choice or not risks_stopping(runs, played[today])
    }
    alternatives = others.alternatives(worth_a_look, choice, today)
    effect = Effect.of(played[today], played[choice])
    stopping = [each.metrics["short_staffed"] for each in confirmed.values()]
    return Recommendation(
        choice=confirmed[choice],
        effect=ChoiceEffect(effect.baseline, effect.plan, effect.difference, stopping),
        meets_goal=table.excess.means[plans.index(choice)].item() <= 0,
        limit=table.limit.stated if table.limit else None,
        limit_source=table.limit.source if table.limit else None,
        borderline=excess.holds_zero and excess.low != excess.high,
        alternatives=[confirmed[plan] for plan in alternatives],
        steps=others.steps(competing, [choice, *alternatives], today),
        illness_prices=others.illness_prices(competing, choice)
        if search.goal == "value"
        else (0.0, None),
        rivals=list(dict.fromkeys([choice, today, *alternatives, *heats.rivals])),
        finalists=[confirmed[plan] for plan in plans],
        screened=[each for plan, each in heats.tried.items() if plan not in confirmed],
        today=confirmed[today],
        own_plan=confirmed[scenario.plan],
        candidates=len(heats.tried),
        confirming_runs=final_runs,
        total_runs=heats.total_runs + len(confirmed) * final_runs,
    )


def recommend(
    scenario: Scenario, search: Search = _DEFAULT_SEARCH, compute: Compute = DEFAULT_COMPUTE
) -> Recommendation:
    """Search the possible plans for the one that best meets the goal."""
    inputs = [each.model_dump(mode="json") for each in (scenario, search)]
    return remembered(Recommendation, inputs, partial(_search, scenario, search), compute)
