"""The headline and the tiles."""

import math

from components.captions import INDEX_CASES, counted
from components.report import Tile, Tone
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import Appraisal, money, uses_placeholders
from delivery_model.core import wording
from delivery_model.core.summary import Summary, letter_values
from delivery_model.depot.results import METRICS
from delivery_model.scenario import Costs, Scenario

NO_DIFFERENCE = "No clear difference"

_MONTHS = {1: "a month", 2: "two months", 3: "three months", 6: "six months", 12: "a year"}
_DAYS_A_MONTH = 365.25 / 12


def margin(summary: Summary) -> float:
    """Half the width of the mean's interval."""
    return 0.0 if summary.low is None or summary.high is None else (summary.high - summary.low) / 2


def chance(summary: Summary) -> str:
    """A chance. One that no run showed, or that every run did, is still not a certainty."""
    if summary.mean == 0 and summary.high:
        return f"<{wording.percent(10 ** math.ceil(math.log10(summary.high)))}"
    if summary.mean == 1 and summary.low:
        return f">{math.floor(100 * summary.low)}%"
    return wording.mean(summary, share=True)


def _size(change: Summary) -> str:
    return wording.number(abs(change.mean or 0), margin(change))


def _tone(change: Summary) -> Tone:
    if change.holds_zero:
        return ""
    return "good" if (change.mean or 0) < 0 else "bad"


def _period(days: int) -> str:
    months = round(days / _DAYS_A_MONTH)
    whole = months in _MONTHS and abs(days - months * _DAYS_A_MONTH) < 1.6
    return _MONTHS[months] if whole else counted(days, "day")


def _infections(result: Comparison, when: str) -> str:
    before, after = (runs.summary("secondary_cases") for runs in (result.baseline, result.plan))
    tone = _tone(result.difference("secondary_cases"))
    if not tone:
        about = f"about {wording.mean(after)}{when}"
        return f"makes no clear difference to infections caught at work ({about})"
    verb, figures = "cuts" if tone == "good" else "raises", map(wording.mean, (before, after))
    return "{} infections caught at work from {} to {}{}".format(verb, *figures, when)


def _isolation(result: Comparison) -> str:
    change = result.difference("isolation_days")
    if change.holds_zero:
        return "with no clear difference in isolation days"
    days = "isolation day" if _size(change) == "1" else "isolation days"
    return f"and {'saves' if _tone(change) == 'good' else 'adds'} {_size(change)} {days}"


def headline(scenario: Scenario, result: Comparison, same: bool) -> str:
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
    return f"This plan {_infections(result, when)}, {_isolation(result)}."


def _count_tile(result: Comparison, name: str) -> Tile:
    before, after = result.baseline.summary(name), result.plan.summary(name)
    change, spread = result.difference(name), letter_values(result.plan.metric(name))
    tone = _tone(change)
    words = f"{_size(change)} {'fewer' if tone == 'good' else 'more'}" if tone else NO_DIFFERENCE
    if spread and spread.runs >= 10:
        words += f". With the plan, 1\u00a0time in 10 is worse than {wording.count(spread.q90)}"
    return Tile(METRICS[name].label, wording.mean(after), wording.mean(before), words, tone)


def outbreak_words(scenario: Scenario) -> str:
    """What counts as an outbreak at this site."""
    most = math.floor(round(scenario.outbreak.threshold * scenario.site.staff, 9))
    return f"more than {most:,} catch it at work" if most else "anyone catches it at work"


def _chance_tile(label: str, before: Summary, after: Summary, change: Summary, what: str) -> Tile:
    words = f"{what[0].upper()}{what[1:]}{f'. {NO_DIFFERENCE}' if change.holds_zero else ''}"
    return Tile(label, chance(after), chance(before), words)


def _cost_tile(scenario: Scenario, prices: Appraisal) -> Tile:
    before, after = (
        money(side["cost"].mean, scenario.costs.currency, margin(side["cost"]))
        for side in (prices.baseline, prices.plan)
    )
    label = "Cost (placeholder prices)" if uses_placeholders(scenario) else "Cost"
    return Tile(label, after, before, prices.verdict.rstrip("."))


def tiles(scenario: Scenario, result: Comparison, prices: Appraisal) -> list[Tile]:
    """The five key figures, today and with the plan."""
    outbreak = result.baseline.summary("outbreak"), result.plan.summary("outbreak")
    short = (side["short_staffed"] for side in (prices.baseline, prices.plan, prices.difference))
    before, after, change = short
    unset = scenario.costs.absence_limits == Costs().absence_limits
    limit = f"absence in a role passes {'a placeholder' if unset else 'your'} limit"
    return [
        _count_tile(result, "secondary_cases"),
        _count_tile(result, "isolation_days"),
        _chance_tile(
            "Outbreak chance", *outbreak, result.difference("outbreak"), outbreak_words(scenario)
        ),
        _chance_tile("Chance the site stops", before, after, change, limit),
        _cost_tile(scenario, prices),
    ]
