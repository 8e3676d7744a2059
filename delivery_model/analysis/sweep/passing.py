"""Who infects whom at work, and by which route."""

from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.wording import lowered
from delivery_model.scenario import Scenario, Site


@dataclass(frozen=True, eq=False)
class Passing:
    """The mean infections in a run, by the source's role, the case's role and the route."""

    site: Site
    means: np.ndarray

    @property
    def roles(self) -> list[str]:
        """Their titles, in the order of `means`."""
        return [self.site.role_title(name) for name in self.site.roles]

    @property
    def pairs(self) -> list[tuple[int, int]]:
        """Each source and case between whom anything passes, the most first."""
        totals = self.means.sum(axis=2)
        found = [(source, case) for source, case in np.argwhere(totals).tolist()]
        return sorted(found, key=lambda pair: -totals[pair])

    def label(self, pair: tuple[int, int]) -> str:
        """Such as "Agents to managers"."""
        source, case = (self.roles[at] for at in pair)
        return f"{source} to {'each other' if pair[0] == pair[1] else lowered(case)}"


def passing(scenario: Scenario, side: str, compute: Compute = DEFAULT_COMPUTE) -> Passing:
    """Under today's measures, or the plan's."""
    [runs] = run_measures(scenario, [scenario.value(side)], compute)
    return Passing(scenario.site, runs.passed_on)
