"""Whether the plan's vaccination and sick pay repay what they cost."""

from dataclasses import dataclass

from delivery_model.analysis.appraisal.wording import payback_words
from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.runs import in_effect, run_measures
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.scenario import Scenario

BENEFITS = {"vaccinated_share": "Vaccination", "sick_pay": "Full sick pay"}

_OUTCOMES = ("cost", "cost_with_illness", "cases_ill")


@dataclass(frozen=True)
class Payback:
    """The verdict on one measure."""

    repays: bool  # in money alone
    words: str


def _payback(scenario: Scenario, label: str, effect: Effect) -> Payback:
    extra = effect.difference["cost"]
    repays = extra.holds_zero or (extra.mean or 0) < 0
    return Payback(repays, payback_words(scenario, label, effect))


def paybacks(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> list[Payback]:
    """For each that the plan adds: the plan against the same plan without it."""
    today, plan = scenario.baseline, in_effect(scenario, scenario.plan)
    without = {
        label: scenario.plan.model_copy(update={name: today.value(name)})
        for name, label in BENEFITS.items()
        if plan.value(name) > today.value(name)
    }
    if not without:
        return []
    plans = [scenario.plan, *without.values()]
    played = zip(plans, run_measures(scenario, plans, compute), strict=True)
    whole, *rest = (outcomes(scenario, each, runs, _OUTCOMES) for each, runs in played)
    return [
        _payback(scenario, label, Effect.of(values, whole))
        for label, values in zip(without, rest, strict=True)
    ]
