"""The headline and the tiles."""

import math

from components.reports.captions import when_words
from components.reports.report import Tile, Tone
from delivery_model.analysis.appraisal import Appraisal
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import OUTCOMES, uses_placeholders
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.ladder import plan_measures
from delivery_model.core.summary import Summary, letter_values
from delivery_model.core.wording import joined, lowered
from delivery_model.scenario import Scenario

NO_DIFFERENCE = "No clear difference"

_SMALL_CHANCE = 0.2  # a fall that leaves more than this is no cause for comfort
_FOREGONE = 0.01  # within this of none or all, a chance no longer tells plans apart
_STAND_INS = {"outbreak": "cases_ill", "short_staffed": "peak_absence"}


def _tone(change: Summary) -> Tone:
    if change.holds_zero:
        return ""
    return "good" if (change.mean or 0) < 0 else "bad"


def change_words(change: Summary, size: str) -> tuple[str, Tone]:
    """A tile's line about a change of that size, and its tone."""
    if not (tone := _tone(change)):
        return NO_DIFFERENCE, tone
    return f"{size.lstrip('+−')} {'fewer' if tone == 'good' else 'more'}", tone


def _isolation(effect: Effect) -> str:
    tone, size = _tone(effect.difference["isolation_days"]), effect.figures("isolation_days")[2]
    days = f"{size} isolation day{'s' * (size != '1')}"
    if not tone:
        return "with no clear difference in isolation days"
    if tone == "good" and _tone(effect.difference["shifts_worked_ill"]) == "bad":
        return f"and saves {days} by having ill people work"
    return f"and {'saves' if tone == 'good' else 'adds'} {days}"


def headline(scenario: Scenario, result: Comparison, effect: Effect, same: bool) -> str:
    """What the plan does, in a sentence. `same` says that it changes no measure in force."""
    when = when_words(scenario, result.plan.days)
    if same:
        cases, days = (effect.figures(name)[0] for name in ("secondary_cases", "isolation_days"))
        return (
            f"This plan is the same as today: {cases} infections caught at work and {days} "
            f"isolation days{when}. Change a measure to see what it does."
        )
    return f"This plan {effect.infections_words(when)}, {_isolation(effect)}.{effect.stoppage()}"


def slide_title(scenario: Scenario) -> str:
    """The plan's measures, for people who have not seen the page."""
    labels, plan = plan_measures(scenario), scenario.plan
    if "adherence" in labels:
        labels["adherence"] = f"{100 * plan.adherence:.4g}% staying home when ill"
    if "cohort_size" in labels:
        labels["cohort_size"] = labels["cohort_size"].replace("cohorts", "teams (cohorts)")
    return f"The plan: {joined([*map(lowered, labels.values())])}" if labels else "Today’s measures"


def _count_tile(result: Comparison, effect: Effect, name: str) -> Tile:
    before, after, size = effect.figures(name)
    words, tone = change_words(effect.difference[name], size)
    spread = letter_values(result.plan.metric(name))
    if spread and spread.runs >= 10:
        most = f"at most {math.ceil(spread.q90):,}" if spread.q90 else "none"
        words += f". Nine times in ten, the plan has {most}"
    if name == "isolation_days" and _tone(effect.difference["shifts_worked_ill"]) == "bad":
        tone = "bad" if tone == "bad" else ""  # days saved by working ill are no gain
    return Tile(OUTCOMES[name].label, after, before, words, tone)


def outbreak_words(scenario: Scenario) -> str:
    """What counts as an outbreak at this site."""
    most = math.floor(round(scenario.outbreak.threshold * scenario.site.staff, 9))
    return f"more than {most:,} catch it at work" if most else "anyone catches it at work"


def _chance_tile(effect: Effect, name: str, what: str) -> Tile:
    """Where both chances are foregone conclusions, a count that still moves takes their place."""
    before, after, _ = effect.figures(name)
    label, chances = OUTCOMES[name].label, [effect.baseline[name].mean, effect.plan[name].mean]
    left = chances[1] or 0.0
    tone = "" if before == after else _tone(effect.difference[name])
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
