"""The plan against today at the user's prices: what it buys, and what it makes worse."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.effect import Drawback, Effect
from delivery_model.core.summary import summarise
from delivery_model.core.wording import money
from delivery_model.scenario import Scenario


@dataclass(frozen=True)
class Appraisal:
    """The plan's effect, and the price of what it avoids."""

    effect: Effect
    drawbacks: list[Drawback]
    per_infection_avoided: float | None  # only where infections clearly fall and cost clearly rises
    per_infection_interval: tuple[float, float] | None
    verdict: str


def ratio_interval(extra: np.ndarray, avoided: np.ndarray) -> tuple[float, float]:
    """Fieller's 95% interval of the ratio of two paired means. `avoided` must be clear of zero."""
    spread = summarise(avoided)
    assert spread.high is not None
    top, bottom = extra.mean(), avoided.mean()
    covariance = np.cov(extra, avoided)
    scale = (spread.high - bottom) ** 2 / covariance[1, 1] if covariance[1, 1] else 0.0
    (top_error, joint_error), (_, bottom_error) = scale * covariance
    a, b, c = bottom**2 - bottom_error, top * bottom - joint_error, top**2 - top_error
    root = math.sqrt(max(0.0, b * b - a * c))
    return float((b - root) / a), float((b + root) / a)


def _verdict(effect: Effect, currency: str) -> str:
    """For a plan whose avoided infections have no price."""
    change, extra = effect.difference["secondary_cases"], effect.difference["cost"]
    amount = effect.figures("cost", currency)[2]
    if extra.holds_zero:
        cost_words = "makes no clear difference to cost"
    else:
        cost_words = f"costs {amount} more" if (extra.mean or 0) > 0 else f"saves {amount}"
    if change.holds_zero:
        return f"The plan avoids no infections that the runs can show, and {cost_words}."
    if (change.mean or 0) > 0:
        return f"The plan adds infections, and {cost_words}."
    return f"The plan avoids infections, and {cost_words}."


def appraise(
    scenario: Scenario, comparison: Comparison, names: Iterable[str] | None = None
) -> Appraisal:
    """Price the runs of today's measures and of the plan. `names` must hold the watched ones."""
    before = outcomes(scenario, scenario.baseline, comparison.baseline, names)
    after = outcomes(scenario, scenario.plan, comparison.plan, names)
    effect, currency = Effect.of(before, after), scenario.costs.currency
    each, interval, verdict = None, None, _verdict(effect, currency)
    if (effect.difference["secondary_cases"].high or 0) < 0 < (effect.difference["cost"].low or 0):
        spent = after["cost"] - before["cost"]
        avoided = before["secondary_cases"] - after["secondary_cases"]
        each, interval = float(spent.mean() / avoided.mean()), ratio_interval(spent, avoided)
        shown = money(each, currency, (interval[1] - interval[0]) / 2)
        verdict = f"Each infection avoided costs about {shown}."
    return Appraisal(effect, effect.drawbacks(currency), each, interval, verdict)
