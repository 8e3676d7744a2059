"""Whether the plan's vaccination and sick pay repay what they cost."""

from dataclasses import dataclass

from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.runs import in_effect, run_measures
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.wording import money
from delivery_model.scenario import Scenario

BENEFITS = {"vaccinated_share": "Vaccination", "sick_pay": "Full sick pay"}

_OUTCOMES = ("cost", "cost_with_illness", "cases_ill")


@dataclass(frozen=True)
class Payback:
    """The verdict on one measure."""

    repays: bool  # in money alone
    words: str


def _verdict(scenario: Scenario, label: str, effect: Effect) -> Payback:
    currency, change = scenario.costs.currency, effect.difference
    amount = effect.figures("cost", currency)[2]
    if change["cost"].holds_zero:
        return Payback(True, f"{label} about repays its cost.")
    if (change["cost"].mean or 0) < 0:
        return Payback(True, f"{label} repays its cost, with {amount} to spare.")
    words = f"{label} does not repay its cost: it adds {amount}"
    if (change["cases_ill"].high or 0) >= 0:
        return Payback(False, f"{words}, with no clear fall in illness.")
    spared, each = effect.figures("cases_ill")[2], money(scenario.costs.illness, currency)
    worth = "is" if (change["cost_with_illness"].high or 0) < 0 else "is not clearly"
    worth = "is not" if (change["cost_with_illness"].low or 0) > 0 else worth
    return Payback(
        False, f"{words} and spares {spared} illnesses, which {worth} worth that at {each} each."
    )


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
        _verdict(scenario, label, Effect.of(values, whole))
        for label, values in zip(without, rest, strict=True)
    ]
