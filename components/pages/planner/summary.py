"""The headline and the tiles."""

import math
from collections.abc import Iterable

from components.captions import INDEX_CASES
from components.report import Tile, Tone
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import SHORT_STAFFED, Appraisal, money, uses_placeholders
from delivery_model.core import wording
from delivery_model.core.summary import Summary, letter_values
from delivery_model.core.wording import counted
from delivery_model.depot.results import METRICS
from delivery_model.scenario import Costs, Scenario

NO_DIFFERENCE = "No clear difference"

_MONTHS = {1: "a month", 2: "two months", 3: "three months", 6: "six months", 12: "a year"}
_DAYS_A_MONTH = 365.25 / 12
_WORRYING_RISE = 0.1  # in the chance that the site stops


def shared_margin(summaries: Iterable[Summary]) -> float:
    """The margin by which figures that are read together are all rounded."""
    return max(summary.margin for summary in summaries)


def _figures(result: Comparison, name: str) -> tuple[str, str, str]:
    """Today's mean, the plan's and the size of the change, all to one precision."""
    before, after = result.baseline.summary(name), result.plan.summary(name)
    rounding = shared_margin([before, after])
    size = abs(result.difference(name).mean or 0)
    today, plan, change = (wording.number(v, rounding) for v in (before.mean, after.mean, size))
    return today, plan, change


def _tone(change: Summary) -> Tone:
    if change.holds_zero:
        return ""
    return "good" if (change.mean or 0) < 0 else "bad"


def change_words(change: Summary, size: str) -> tuple[str, Tone]:
    """A tile's line about a change of that size, and its tone."""
    if not (tone := _tone(change)):
        return NO_DIFFERENCE, tone
    return f"{size.lstrip('+−')} {'fewer' if tone == 'good' else 'more'}", tone


def _period(days: int) -> str:
    months = round(days / _DAYS_A_MONTH)
    whole = months in _MONTHS and abs(days - months * _DAYS_A_MONTH) < 1.6
    return _MONTHS[months] if whole else counted(days, "day")


def _infections(result: Comparison, when: str) -> str:
    before, after, size = _figures(result, "secondary_cases")
    tone = _tone(result.difference("secondary_cases"))
    if not tone:
        level = "no run shows any" if before == after == "0" else f"about {after}"
        return f"makes no clear difference to infections caught at work ({level}{when})"
    change = f"from {before} to {after}" if before != after else f"by just {size}, from {before}"
    return f"{'cuts' if tone == 'good' else 'raises'} infections caught at work {change}{when}"


def _isolation(result: Comparison) -> str:
    tone, size = _tone(result.difference("isolation_days")), _figures(result, "isolation_days")[2]
    if not tone:
        return "with no clear difference in isolation days"
    return f"and {'saves' if tone == 'good' else 'adds'} {size} isolation day{'s' * (size != '1')}"


def headline(scenario: Scenario, result: Comparison, prices: Appraisal, same: bool) -> str:
    """What the plan does, in a sentence. `same` says that it changes no measure in force."""
    runs, role = result.plan, scenario.outbreak.index_role
    case = "one case" if role == "any" else f"one case in {INDEX_CASES[role]}"
    when = f" after {case}" if runs.single_case else f" in {_period(runs.days)}"
    if same:
        cases, days = (wording.mean(runs.summary(n)) for n in ("secondary_cases", "isolation_days"))
        return (
            f"This plan is the same as today: {cases} infections caught at work and {days} "
            f"isolation days{when}. Change a measure to see what it does."
        )
    before, after, change = stoppages(prices)
    warning = stoppage_warning("it", wording.chance(before), wording.chance(after), change)
    return f"This plan {_infections(result, when)}, {_isolation(result)}.{warning}"


def stoppage_warning(plan: str, before: str, after: str, change: Summary) -> str:
    """A sentence for a plan that avoids infections by sending so many home that the site stops."""
    if change.low is None or change.low < _WORRYING_RISE:
        return ""
    return f" But {plan} raises the {SHORT_STAFFED.lower()} from {before} to {after}."


def stoppages(prices: Appraisal) -> tuple[Summary, Summary, Summary]:
    """The chance that the site stops: today, with the plan, and the change."""
    name = "short_staffed"
    return prices.baseline[name], prices.plan[name], prices.difference[name]


def _count_tile(result: Comparison, name: str) -> Tile:
    before, after, size = _figures(result, name)
    words, tone = change_words(result.difference(name), size)
    spread = letter_values(result.plan.metric(name))
    if spread and spread.runs >= 10:
        most = f"at most {math.ceil(spread.q90):,}" if spread.q90 else "none"
        words += f". Nine times in ten, the plan has {most}"
    return Tile(METRICS[name].label, after, before, words, tone)


def outbreak_words(scenario: Scenario) -> str:
    """What counts as an outbreak at this site."""
    most = math.floor(round(scenario.outbreak.threshold * scenario.site.staff, 9))
    return f"more than {most:,} catch it at work" if most else "anyone catches it at work"


def _chance_tile(label: str, before: Summary, after: Summary, change: Summary, what: str) -> Tile:
    words = f"{what[0].upper()}{what[1:]}{f'. {NO_DIFFERENCE}' if change.holds_zero else ''}"
    return Tile(label, wording.chance(after), wording.chance(before), words, _tone(change))


def _cost_tile(scenario: Scenario, prices: Appraisal) -> Tile:
    before, after = (
        money(side["cost"].mean, scenario.costs.currency, side["cost"].margin)
        for side in (prices.baseline, prices.plan)
    )
    label = "Cost (placeholder prices)" if uses_placeholders(scenario) else "Cost"
    return Tile(label, after, before, prices.verdict.rstrip("."))


def tiles(scenario: Scenario, result: Comparison, prices: Appraisal) -> list[Tile]:
    """The five key figures, today and with the plan."""
    outbreak = result.baseline.summary("outbreak"), result.plan.summary("outbreak")
    unset = scenario.costs.absence_limits == Costs().absence_limits
    limit = f"absence passes {'a placeholder' if unset else 'your'} limit"
    return [
        _count_tile(result, "secondary_cases"),
        _count_tile(result, "isolation_days"),
        _chance_tile(
            "Outbreak chance", *outbreak, result.difference("outbreak"), outbreak_words(scenario)
        ),
        _chance_tile(SHORT_STAFFED, *stoppages(prices), limit),
        _cost_tile(scenario, prices),
    ]
