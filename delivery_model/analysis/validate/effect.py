"""What changing a measure should do in the main model, and the check that it does."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.validate.checks import Basis, Check, Tolerance
from delivery_model.analysis.validate.study import in_ladder
from delivery_model.core.compute import Compute
from delivery_model.core.summary import summarise_difference
from delivery_model.scenario import Measures, Scenario


@dataclass(frozen=True)
class Effect:
    """The change in a metric when `changes` are made to the scenario's baseline.

    Both sides meet the same luck, so a measure that the engine ignores changes it by exactly zero.
    """

    group: str
    figure: str
    scenario: Scenario
    changes: Mapping[str, object]
    metric: str
    basis: Basis
    expected: float  # for a direction, only its sign counts
    tolerance: Tolerance = field(default_factory=Tolerance)
    is_share: bool = False
    of_medians: bool = False  # as the study's ladders are drawn

    @property
    def sides(self) -> tuple[Measures, Measures]:
        """The measures before and after."""
        return self.scenario.baseline, self.scenario.baseline.with_values(self.changes)

    def check(self, compute: Compute) -> Check:
        """Simulate both sides, and set the change beside what was expected."""
        before, after = run_measures(self.scenario, self.sides, compute)
        named = self.group, self.figure
        more: dict = {"basis": self.basis, "is_share": self.is_share}
        if self.of_medians:
            old, new = (float(np.median(in_ladder(runs, self.metric))) for runs in (before, after))
            return Check(*named, self.expected, new - old, self.tolerance, **more)
        change = summarise_difference(after.metric(self.metric), before.metric(self.metric))
        if self.basis == "direction":
            sign = 1 if self.expected > 0 else -1
            return Check.of(*named, None, change, self.tolerance, direction=sign, **more)
        return Check.of(*named, self.expected, change, self.tolerance, **more)
