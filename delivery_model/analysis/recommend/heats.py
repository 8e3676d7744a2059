"""The rounds of the search: ever more runs for ever fewer plans, and new plans near the leaders."""

from dataclasses import dataclass
from itertools import islice

from delivery_model.analysis.costs import ByRun
from delivery_model.analysis.recommend.candidates import Candidates
from delivery_model.analysis.recommend.contenders import contenders
from delivery_model.analysis.recommend.judging import Standings, play, scores
from delivery_model.analysis.recommend.rounds import Round
from delivery_model.analysis.recommend.settings import Search
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.settings import flat
from delivery_model.scenario import Measures, Scenario

_PASSES = 4
_LEADERS = 20


@dataclass(frozen=True)
class Screened:
    """A plan with the rough figures of its last round."""

    plan: Measures
    runs: int
    money: float  # its cost, or its spending where that is what the goal limits
    infections: float


class Heats:
    """Holds every plan tried so far. All rounds share a seed, which the confirmation never uses."""

    def __init__(
        self, scenario: Scenario, search: Search, candidates: Candidates, first: int
    ) -> None:
        self._scenario, self._search, self._candidates = scenario, search, candidates
        self.tried: dict[Measures, Screened] = {}
        self.total_runs = 0
        self.contenders = candidates.first(first)
        self.rivals: list[Measures] = []  # the best plan with each level of each measure

    def _play(self, luck: Scenario, plans: list[Measures], compute: Compute) -> dict:
        self.total_runs += len(plans) * luck.simulation.runs
        runs = zip(plans, play(luck, plans, compute), strict=True)
        return {plan: scores(luck, self._search, plan, each) for plan, each in runs}

    def _judge(self, played: dict[Measures, ByRun], plans: list[Measures], runs: int) -> Standings:
        table = Standings(self._scenario, self._search, played, plans)
        figures = zip(plans, table.money.means, table.infections.means, strict=True)
        for plan, money, infections in figures:
            self.tried[plan] = Screened(plan, runs, float(money), float(infections))
        ranked = [(plan, flat(plan).items()) for plan in table.ranked()]
        with_each_level = (
            next((plan for plan, values in ranked if level.items() <= values), ranked[0][0])
            for level in self._candidates.levels
        )
        self.rivals = list(dict.fromkeys(with_each_level))
        return table

    def run(self, heat: Round, compute: Compute) -> None:
        """Play one round, and keep those that go on from it."""
        luck = with_runs(self._scenario, heat.runs, 1)
        plans = list(dict.fromkeys(self.contenders + self.rivals))
        done = len(plans) / (len(plans) + heat.joiners)
        given = list(dict.fromkeys([luck.baseline, luck.plan, *plans]))
        played = self._play(luck, given, compute.part(0, done))
        table, room = self._judge(played, plans, heat.runs), heat.joiners // _PASSES
        for _ in range(_PASSES if room else 0):
            leaders = [table.winner, *_leading(table, _LEADERS), *self.rivals]
            near = (other for plan in leaders for other in self._candidates.neighbours(plan))
            untried = (plan for plan in near if plan not in self.tried)
            joiners = list(dict.fromkeys(islice(untried, room)))
            if not joiners:
                break
            start, done = done, done + (1 - done) / 2
            played |= self._play(luck, joiners, compute.part(start, done))
            plans += joiners
            table = self._judge(played, plans, heat.runs)
        self.contenders = _leading(table, heat.places)


def _leading(table: Standings, places: int) -> list[Measures]:
    found = contenders(table.money, table.infections, table.objective, table.excess, places)
    return [table.plans[index] for index in found]
