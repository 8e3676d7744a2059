"""Who infects whom at work, and by which route."""

from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.wording import lowered, number, percent
from delivery_model.scenario import Scenario, Site
from delivery_model.workplace.results import ROUTES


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

    @property
    def sentence(self) -> str:
        """The total, and its largest parts."""
        if not self.pairs:
            return "Nobody catches it at work in any run."
        total, pair, routes = self.means.sum(), self.pairs[0], self.means.sum(axis=(0, 1))
        return (
            f"Of {number(total, figures=2)} infections caught at work, "
            f"{percent(self.means[pair].sum() / total)} pass from {lowered(self.label(pair))}. "
            f"The main route is {lowered(list(ROUTES.values())[routes.argmax()])}, with "
            f"{percent(routes.max() / total)}."
        )


def passing(scenario: Scenario, side: str, compute: Compute = DEFAULT_COMPUTE) -> Passing:
    """Under today's measures, or the plan's."""
    [runs] = run_measures(scenario, [scenario.value(side)], compute)
    return Passing(scenario.site, runs.passed_on)
