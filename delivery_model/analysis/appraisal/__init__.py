"""The plan against today at the user's prices: what it buys, and what it makes worse."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from delivery_model.analysis.appraisal.wording import price_words, verdict_words
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.effect import Drawback, Effect
from delivery_model.core.summary import summarise
from delivery_model.scenario import Scenario


@dataclass(frozen=True)
class Appraisal:
    """The plan's effect, and the price of what it avoids."""

    effect: Effect
    drawbacks: list[Drawback]
    per_infection_avoided: float | None  # only where infections clearly fall and cost clearly rises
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


def appraise(
    scenario: Scenario, comparison: Comparison, names: Iterable[str] | None = None
) -> Appraisal:
    """Price the runs of today's measures and of the plan. `names` must hold the watched ones."""
    before = outcomes(scenario, scenario.baseline, comparison.baseline, names)
    after = outcomes(scenario, scenario.plan, comparison.plan, names)
    effect, currency = Effect.of(before, after), scenario.costs.currency
    each, verdict = None, verdict_words(effect, currency)
    if (effect.difference["secondary_cases"].high or 0) < 0 < (effect.difference["cost"].low or 0):
        spent = after["cost"] - before["cost"]
        avoided = before["secondary_cases"] - after["secondary_cases"]
        each, interval = float(spent.mean() / avoided.mean()), ratio_interval(spent, avoided)
        verdict = price_words(each, interval, currency)
    return Appraisal(effect, effect.drawbacks(currency), each, verdict)
