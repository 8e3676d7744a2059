"""The plans that the ticked measures allow."""

import itertools
import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.recommend.levels import TESTING, TESTS, Levels, offers, trigger_levels
from delivery_model.analysis.recommend.relaxing import gives_up_too_much
from delivery_model.analysis.recommend.settings import Search
from delivery_model.core.settings import changed, declared, flat
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.response import Trigger
from delivery_model.workplace.rota import share_on_site

_MOST_CHANGED = 0.7  # of the choices, in a sampled plan


class Candidates:
    """Every combination of the possible measures, which may be far too many to list."""

    def __init__(self, scenario: Scenario, search: Search) -> None:
        self._scenario, self._search = scenario, search
        self._usual_trigger = trigger_levels(scenario)[0]
        allowed = (self._allowed(offer) for offer in offers(scenario, search.possible))
        self._offers = [offer for offer in allowed if len(offer) > 1]
        self.levels = [level for offer in self._offers for level in offer]
        self.count = math.prod(map(len, self._offers))  # at most

    def _allowed(self, offer: Levels) -> Levels:
        """One choice's distinct levels, today's first, each with all of that choice's values."""
        today = self._scenario.baseline
        as_today = {key: today.value(key) for level in offer for key in level}
        plans = {changed(today, level): as_today | level for level in [{}, *offer]}
        return [
            level
            for plan, level in plans.items()
            if not gives_up_too_much(self._scenario, self._search, self._with_trigger(plan))
        ]

    def _with_trigger(self, plan: Measures) -> Measures:
        """A response's measures need a trigger, and a trigger needs measures."""
        response = plan.response
        if (
            response.can_start == bool(response.changes)
            or response == self._scenario.baseline.response
        ):
            return plan
        if response.changes:
            return changed(plan, self._usual_trigger)
        return changed(
            plan, {f"response.{key}": it.default for key, it in declared(Trigger).items()}
        )

    def _made(self, plan: Measures, levels: Iterable[dict[str, Any]]) -> Measures:
        site, today = self._scenario.site, self._scenario.baseline
        plan = changed(plan, {key: value for level in levels for key, value in level.items()})
        plan = self._with_trigger(plan)
        gone = [name for name in site.staffed if not share_on_site(site, plan, name)]
        if not gone:
            return plan
        unused = [space for space in site.spaces if site.users(space).keys() <= set(gone)]
        idle = [f"cohort_size.{name}" for name in gone] + [f"air_cleaners.{it}" for it in unused]
        return changed(plan, {key: today.value(key) for key in idle})

    def first(self, most: int) -> list[Measures]:
        """Today and all the rest; or if they are too many, each single measure and a sample."""
        today = self._scenario.baseline
        if self.count <= most:
            return list({self._made(today, it): 0 for it in itertools.product(*self._offers)})
        random = np.random.RandomState(0)  # NumPy promises never to change this generator
        shape = most, len(self._offers)
        is_changed = random.random_sample(shape) < random.uniform(0, _MOST_CHANGED, (most, 1))
        levels = is_changed * random.randint(1, [len(offer) for offer in self._offers], shape)
        sample = (
            self._made(today, map(list.__getitem__, self._offers, row)) for row in levels.tolist()
        )
        return list(dict.fromkeys([today, *self.neighbours(today), *sample]))[:most]

    def neighbours(self, plan: Measures) -> list[Measures]:
        """The plans that differ in one choice, such as one role's cohorts."""
        return [self._made(plan, [level]) for level in self.levels]

    def own_plan_barred(self) -> str:
        """Why the scenario's plan may not compete, or nothing if it may."""
        scenario, possible = self._scenario, self._search.possible
        plan = rungs(scenario)[-1][1]  # without the settings that do nothing at this site
        if gives_up_too_much(scenario, self._search, plan):
            return "it gives up something that you do today"
        free = {key for level in self.levels for key in level} - set(TESTING)
        tests = {test for tick, (test, _, _) in TESTS.items() if possible.value(tick)}
        if (scenario.baseline.test if plan.test == "none" else plan.test) in tests:
            free |= set(TESTING[:3])
        if possible.test_mandatory:
            free.add("test_mandatory")
        differing = {key for key, _ in flat(plan).items() - flat(scenario.baseline).items()}
        free |= {f"response.{key}" for key in free} if possible.response else set()
        return "" if differing <= free else "it changes a measure that is not ticked"
