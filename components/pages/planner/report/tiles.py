"""The five key figures of the first screen."""

import math

from components.reports.report import Tile
from delivery_model.analysis.appraisal import Appraisal
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import OUTCOMES, uses_placeholders
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.effect.wording import (
    NO_DIFFERENCE,
    change_words,
    tone_of,
)
from delivery_model.analysis.wording.circumstances import outbreak_words
from delivery_model.core.summary import letter_values
from delivery_model.scenario import Scenario

_SMALL_CHANCE = 0.2  # a fall that leaves more than this is no cause for comfort
_FOREGONE = 0.01  # within this of none or all, a chance no longer tells plans apart
_STAND_INS = {"outbreak": "cases_ill", "short_staffed": "peak_absence"}


def _count_tile(result: Comparison, effect: Effect, name: str) -> Tile:
    before, after, size = effect.figures(name)
    words, tone = change_words(effect.difference[name], size)
    spread = letter_values(result.plan.metric(name))
    if spread and spread.runs >= 10:
        most = f"at most {math.ceil(spread.q90):,}" if spread.q90 else "none"
        words += f". Nine times in ten, the plan has {most}"
    if name == "isolation_days" and tone_of(effect.difference["shifts_worked_ill"]) == "bad":
        tone = "bad" if tone == "bad" else ""  # days saved by working ill are no gain
    return Tile(OUTCOMES[name].label, after, before, words, tone)


def _chance_tile(effect: Effect, name: str, what: str) -> Tile:
    """Where both chances are foregone conclusions, a count that still moves takes their place."""
    before, after, _ = effect.figures(name)
    label, chances = OUTCOMES[name].label, [effect.baseline[name].mean, effect.plan[name].mean]
    left = chances[1] or 0.0
    tone = "" if before == after else tone_of(effect.difference[name])
    if all(abs((chance or 0.0) - 0.5) > 0.5 - _FOREGONE for chance in chances):
        both = f"{after} either way" if before == after else f"{before} → {after}"
        today, plan, _ = effect.figures(_STAND_INS[name])
        tone = "bad" if left > 0.5 else ""
        return Tile(OUTCOMES[_STAND_INS[name]].label, plan, today, f"{label}: {both}", tone)
    words = f"{what[0].upper()}{what[1:]}"
    if left >= 0.5 and tone != "bad":
        words, tone = f"Still likely: {what}", "bad"
    elif not tone:
        words += f". {NO_DIFFERENCE}"
    return Tile(
        label, after, before, words, "" if tone == "good" and left > _SMALL_CHANCE else tone
    )


def _cost_tile(scenario: Scenario, prices: Appraisal) -> Tile:
    before, after, _ = prices.effect.figures("cost", scenario.costs.currency)
    label = "Cost (placeholder prices)" if uses_placeholders(scenario) else "Cost"
    return Tile(label, after, before, prices.verdict.rstrip("."))


def tiles(scenario: Scenario, result: Comparison, prices: Appraisal) -> list[Tile]:
    """The five key figures, today and with the plan."""
    limits = [it for key, it in scenario.listed().items() if key.endswith(".absence_limit")]
    unset = all(scenario.value(it.key) == it.default for it in limits)
    limit = f"absence passes {'a placeholder' if unset else 'your'} limit"
    return [
        _count_tile(result, prices.effect, "secondary_cases"),
        _count_tile(result, prices.effect, "isolation_days"),
        _chance_tile(prices.effect, "outbreak", outbreak_words(scenario)),
        _chance_tile(prices.effect, "short_staffed", limit),
        _cost_tile(scenario, prices),
    ]
