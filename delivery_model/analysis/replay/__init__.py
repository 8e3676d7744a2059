"""One run, day by day: today's measures beside the plan, with the same luck."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.curves import curve_of
from delivery_model.analysis.fit.use import factors
from delivery_model.analysis.runs import in_effect
from delivery_model.scenario import Measures, Scenario
from delivery_model.workplace.series import Infection, Series, play_one

CENTILES = {"typical": 0.5, "bad": 0.9}

Case = tuple[int, str]  # a person and a virus


@dataclass(frozen=True, eq=False)
class Story:
    """What happened in one run under one set of measures."""

    days: Series  # with one value a day
    infections: list[Infection]  # those of the period, in order
    earlier: list[Infection]  # those of the lead-in that were passed on in the period

    @property
    def at_work(self) -> list[Infection]:
        """Those caught from a colleague."""
        return [each for each in self.infections if each.source is not None]

    @cached_property
    def passed_to(self) -> dict[Case, list[Infection]]:
        """Whom each case infected in the period."""
        found: dict[Case, list[Infection]] = {}
        for each in self.infections:
            if each.source is not None:
                found.setdefault((each.source, each.virus), []).append(each)
        return found

    @property
    def starts(self) -> list[Infection]:
        """The first case of each chain."""
        return [*self.earlier, *(each for each in self.infections if each.source is None)]

    def chain(self, first: Infection) -> list[Infection]:
        """A case and all who followed from it, each straight before those whom they infected."""
        found, waiting = [], [first]
        while waiting:
            found.append(waiting.pop())
            waiting += self.passed_to.get((found[-1].person, found[-1].virus), [])
        return found

    @property
    def most_from_one(self) -> int:
        """The most infections at work that followed from one case."""
        return max((len(self.chain(first)) - 1 for first in self.starts), default=0)


@dataclass(frozen=True)
class Replay:
    """A run's number, from 0, and what happened in it."""

    run: int
    baseline: Story
    plan: Story


def _centiles(values: np.ndarray) -> np.ndarray:
    """Each run's place among the runs, from 0 to 1. Equal values share their middle place."""
    ordered = np.sort(values)
    below, up_to = (np.searchsorted(ordered, values, side) for side in ("left", "right"))
    return (below + up_to) / (2 * len(values))


def run_at(result: Comparison, centile: float) -> int:
    """The run that is nearest that centile of infections caught at work, on both sides.

    One picked for today's alone could be a fluke under the plan, and so misrepresent it.
    """
    distance = np.zeros(result.plan.count)
    for runs in (result.baseline, result.plan):
        cases = runs.metric("secondary_cases")
        places = _centiles(cases)
        wanted = np.quantile(cases, centile, method="inverted_cdf")
        distance += np.abs(places - places[cases == wanted][0])
    usual = np.abs(_centiles(result.baseline.metric("introductions")) - 0.5)
    return int(np.lexsort((usual, distance))[0])


def _story(scenario: Scenario, measures: Measures, run: int) -> Story:
    curve = curve_of(scenario)
    series, everyone = play_one(
        scenario, in_effect(scenario, measures), curve, run, factors(scenario)
    )
    infections = [each for each in everyone if each.day >= 0]
    sources = {(each.source, each.virus) for each in infections}
    earlier = [it for it in everyone if it.day < 0 and (it.person, it.virus) in sources]
    return Story(Series(*(rows[0] for rows in series)), infections, earlier)


def replay(scenario: Scenario, run: int) -> Replay:
    """The run of that number, exactly as it is among those that `compare` plays."""
    return Replay(
        run, _story(scenario, scenario.baseline, run), _story(scenario, scenario.plan, run)
    )
