"""How sure? The plan's benefit when the uncertain assumptions change, singly and together."""

from dataclasses import dataclass

from delivery_model.analysis.sensitivity.together import Together, together
from delivery_model.analysis.sensitivity.tornado import Tornado, tornado
from delivery_model.analysis.workload import remembered
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.scenario import Scenario

__all__ = ["Sensitivity", "sensitivity"]

_TORNADO_SHARE = 0.6  # of the work


@dataclass(frozen=True)
class Sensitivity:
    """Both answers."""

    tornado: Tornado
    together: Together


def sensitivity(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> Sensitivity:
    """Vary each assumption alone, and then all of them at once. Prices play no part."""

    def work(compute: Compute) -> Sensitivity:
        return Sensitivity(
            tornado(scenario, compute.part(0, _TORNADO_SHARE)),
            together(scenario, compute.part(_TORNADO_SHARE, 1)),
        )

    inputs = scenario.model_dump(mode="json", exclude={"costs"})
    return remembered(Sensitivity, inputs, work, compute)
