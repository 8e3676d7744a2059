"""Would the search still choose the same plan if the assumptions and prices were different?

Each case replays the choice against its rivals: a few runs for all, and then many for the leaders.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from delivery_model.analysis.recommend import Search
from delivery_model.analysis.recommend.contenders import CLEARLY
from delivery_model.analysis.recommend.judging import Standings, scores
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.sensitivity.assumptions import ADHERENCE_GAIN, Assumption, deciding
from delivery_model.analysis.sensitivity.cases import assuming, plausible_cases
from delivery_model.analysis.sensitivity.together import CASES
from delivery_model.analysis.workload import affordable_runs, with_runs
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute, Kept
from delivery_model.scenario import Measures, Scenario

NEAR = 0.1  # of the best plan's figure

_CASE_RUNS = (50, 400)  # for all the rivals and then the leaders, at the study's parcel depot
_END_RUNS = (200, 2_000)
_FEWEST_RUNS = (4, 16)
_LEADERS = 3
_ENDS_SHARE = 0.3  # of the work


@dataclass(frozen=True)
class Replay:
    """How the choice fares in one case."""

    winner: Measures | None  # None if every plan passes the limit
    behind: float  # the share of the choice's figure that the winner would save
    over_limit: bool  # the choice loses by passing the limit, and `behind` is of the limited figure
    clear: bool  # the runs leave no doubt that the winner is better

    @property
    def near(self) -> bool:
        """Whether the choice is the best, or within a tenth of it."""
        return self.behind <= NEAR / (1 + NEAR)


@dataclass(frozen=True)
class Switch:
    """One assumption or price, at the end of its range where another plan is clearly better."""

    assumption: Assumption
    value: Any
    replay: Replay


@dataclass(frozen=True)
class Decision:
    """The recommended plan against its rivals."""

    choice: Measures
    rivals: int
    varied: list[Assumption]
    switches: list[Switch]  # the one that leaves the choice furthest behind comes first
    cases: list[Replay]

    @property
    def best(self) -> float:
        """The share of the cases in which the choice wins."""
        return sum(case.winner == self.choice for case in self.cases) / len(self.cases)

    @property
    def near(self) -> float:
        """The share in which it wins or comes within a tenth."""
        return sum(case.near for case in self.cases) / len(self.cases)

    @property
    def otherwise(self) -> list[tuple[Measures | None, float]]:
        """The winners of the other cases, each with its share of all, the commonest first."""
        wins = Counter(case.winner for case in self.cases if not case.near)
        return [(plan, count / len(self.cases)) for plan, count in wins.most_common()]


def _achieved(case: Scenario, plan: Measures, gain: float) -> Measures:
    """What staff really do under the plan. The whole of it is still paid for."""
    today = case.baseline.adherence
    if gain == 1 or plan.adherence <= today:
        return plan
    return plan.model_copy(update={"adherence": today + gain * (plan.adherence - today)})


def _standings(
    case: Scenario, search: Search, plans: list[Measures], gain: float, compute: Compute
) -> Standings:
    setting_the_limit = [case.baseline, case.plan] if search.aim.limited else []
    needed = list(dict.fromkeys([*plans, *setting_the_limit]))
    runs = run_measures(case, [_achieved(case, plan, gain) for plan in needed], compute)
    played = {plan: scores(case, search, plan, it) for plan, it in zip(needed, runs, strict=True)}
    return Standings(case, search, played, plans)


def _saved(ours: float, theirs: float) -> float:
    return float((ours - theirs) / ours) if ours > theirs else 0.0


def _verdict(table: Standings) -> Replay:
    """The first of the plans is the choice."""
    at = table.plans.index(table.winner)
    objective, excess = table.objective.means, table.excess.means
    behind = _saved(objective[0], objective[at])
    clear = table.objective.above(np.array([at]))[0, 0] > CLEARLY
    if table.limit is None or excess[0] <= 0:
        return Replay(table.winner, behind, False, bool(clear))
    limit = float(np.mean(table.limit.by_run))
    over = _saved(limit + excess[0], limit)
    winner = table.winner if excess[at] <= 0 else None
    past = table.excess.above_zero()[0] > CLEARLY
    return Replay(winner, max(over, behind), over > behind, bool(past or clear))


def replay(
    scenario: Scenario,
    search: Search,
    rivals: list[Measures],
    values: Mapping[str, Any],
    runs: tuple[int, int],
    luck: int,
    compute: Compute,
) -> Replay:
    """The first of `rivals` against the rest, with some assumptions or prices changed."""
    case, gain, plans = assuming(scenario, values, compute), values.get(ADHERENCE_GAIN, 1), rivals
    for most, fewest in zip(runs, _FEWEST_RUNS, strict=True):
        look = with_runs(case, max(fewest, affordable_runs(scenario, most)), luck)
        table = _standings(look, search, plans, gain, compute)
        plans = list(dict.fromkeys([rivals[0], *table.ranked()[:_LEADERS]]))
    return _verdict(table)


def decision(
    scenario: Scenario,
    search: Search,
    rivals: list[Measures],
    compute: Compute = DEFAULT_COMPUTE,
    count: int = CASES,
) -> Decision:
    """Vary each assumption and price alone, then all together. The choice is the first rival."""
    varied = deciding(scenario, rivals, search.goal == "value")
    ends = [(each, end) for each in varied for end in (each.low, each.high) if end != each.value]
    switches, kept = [], Kept()  # so that a change of price alone needs no new runs
    for index, (each, end) in enumerate(ends):
        done = _ENDS_SHARE * index / len(ends)
        here = replace(compute.part(done, done), store=None if each.currency is None else kept)
        found = replay(scenario, search, rivals, {each.key: end}, _END_RUNS, 0, here)
        switches += [Switch(each, end, found)] * found.clear
    cases = []
    for index, values in enumerate(plausible_cases(varied, count, scenario.simulation.seed)):
        done = _ENDS_SHARE + (1 - _ENDS_SHARE) * index / count
        here = replace(compute.part(done, done), store=None)
        # The search's rounds used the first offset, and that luck favours its choice.
        cases.append(replay(scenario, search, rivals, values, _CASE_RUNS, index + 2, here))
    compute.report(1.0)
    switches.sort(key=lambda switch: -switch.replay.behind)
    return Decision(rivals[0], len(rivals) - 1, varied, switches, cases)
