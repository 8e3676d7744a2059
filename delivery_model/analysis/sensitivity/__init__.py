"""How sure? The recommended plan, and the user's own, when the uncertain assumptions change."""

from dataclasses import dataclass

from delivery_model.analysis.recommend import Recommendation, Search, recommend
from delivery_model.analysis.sensitivity.decision import Decision, decision
from delivery_model.analysis.sensitivity.together import Together, together
from delivery_model.analysis.sensitivity.tornado import Tornado, tornado
from delivery_model.analysis.workload import remembered
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.scenario import Scenario

__all__ = ["Examined", "Sensitivity", "examine", "sensitivity"]

_TORNADO_SHARE = 0.5  # of the work
_SEARCH_SHARE = 0.4


@dataclass(frozen=True)
class Sensitivity:
    """The infections that the user's own plan avoids."""

    tornado: Tornado
    together: Together


@dataclass(frozen=True)
class Examined:
    """The search's answer, and how well it holds."""

    found: Recommendation
    decision: Decision


def sensitivity(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> Sensitivity:
    """Vary each assumption alone, and then all of them at once. Prices play no part."""

    def work(compute: Compute) -> Sensitivity:
        return Sensitivity(
            tornado(scenario, compute.part(0, _TORNADO_SHARE)),
            together(scenario, compute.part(_TORNADO_SHARE, 1)),
        )

    inputs = scenario.model_dump(mode="json", exclude={"costs"})
    return remembered(Sensitivity, inputs, work, compute)


def examine(scenario: Scenario, search: Search, compute: Compute = DEFAULT_COMPUTE) -> Examined:
    """Search for the best plan, and put it to the test."""
    found = recommend(scenario, search, compute.part(0, _SEARCH_SHARE))

    def work(compute: Compute) -> Decision:
        return decision(scenario, search, found.rivals, compute.part(_SEARCH_SHARE, 1))

    inputs = [each.model_dump(mode="json") for each in (scenario, search)]
    return Examined(found, remembered(Decision, inputs, work, compute))
