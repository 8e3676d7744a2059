"""The plans side by side."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

from components.exports.inputs import Row, value_text
from components.exports.pins import FITTED, differences
from components.pages.compare.charts import spread_chart
from components.pages.compare.form import Plan, unlike_settings
from components.reports.report import Cell, Report, Table
from delivery_model.analysis.costs import OUTCOMES
from delivery_model.analysis.fit.wording.use import FIT_TITLE, fit_words
from delivery_model.analysis.ladder import BASELINE_LABEL
from delivery_model.analysis.side_by_side import (
    CASES,
    COST,
    ISOLATION,
    OUTBREAK,
    SHOWN,
    Option,
    run_option,
)
from delivery_model.analysis.side_by_side.wording import (
    average,
    caption,
    difference,
    headline,
    warnings,
)
from delivery_model.analysis.wording.circumstances import source_words, subject
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core.compute import Compute
from delivery_model.core.settings import Setting
from delivery_model.core.summary import summarise
from delivery_model.core.wording import MISSING
from delivery_model.scenario import Scenario

TITLE = "Compare plans"


Rows = list[list[str | Cell]]


def _setting(key: str, scenarios: Iterable[Scenario]) -> Setting:
    item = next(each.listed()[key] for each in scenarios if key in each.listed())
    return replace(item, label=plainly(item.label))


def _label(key: str, scenarios: Iterable[Scenario]) -> str:
    label = FIT_TITLE if key == FITTED else _setting(key, scenarios).label
    prefix = {"baseline": "Today: ", "costs": "Costs: "}.get(key.partition(".")[0])
    return f"{prefix}{label[:1].lower()}{label[1:]}" if prefix else label


def _labels(names: Sequence[str]) -> list[str]:
    return [OUTCOMES[name].label for name in names]


def _average(options: Sequence[Option], option: Option, outcome: str) -> Cell:
    return Cell(average(options, option, outcome), summarise(option.values[outcome]).mean)


def _side_by_side(options: Sequence[Option]) -> Table:
    rows: Rows = [
        [option.name, *(_average(options, option, name) for name in SHOWN)] for option in options
    ]
    return Table("Averages, side by side", ["Averages", *_labels(SHOWN)], rows)


def _differences(options: Sequence[Option]) -> Table:
    plans = [option for option in options if option.today]
    pairs = [(plan, plan.today, "today") for plan in plans if plan.today]
    pairs += [(b, a, a.name) for a, b in combinations(plans, 2) if a.today is b.today]
    outcomes = (CASES, ISOLATION, OUTBREAK, COST)
    rows: Rows = [
        [f"{plan.name}, against {name}", *(Cell(*difference(plan, other, key)) for key in outcomes)]
        for plan, other, name in pairs
    ]
    note = (
        "Below zero, the first plan has less. Brackets hold the 95% interval, which allows for "
        "luck but not for doubt about the assumptions."
    )
    return Table("Differences", ["Comparison", *_labels(outcomes)], rows, note)


def _text(scenario: Scenario, key: str) -> str:
    return value_text(scenario, key) if key in scenario.listed() else MISSING


def _measures(options: Sequence[Option]) -> list[Table]:
    scenarios = [option.scenario for option in options]
    keys = dict.fromkeys(key for it in scenarios for key in it.listed() if key.startswith("plan."))
    rows = []
    for key in keys:
        sides = (key if it.today else key.replace("plan", "baseline", 1) for it in options)
        shown = list(map(_text, scenarios, sides))
        if len(set(shown) - {MISSING}) > 1:
            rows.append([Row(_setting(key, scenarios), [], idle=False).label, *shown])
    columns = ["Measure", *(option.name for option in options)]
    return [Table("How the measures differ", columns, rows)] if rows else []


def _circumstances(plans: Sequence[Plan], unlike: Sequence[str]) -> list[Table]:
    def shown(key: str, scenario: Scenario) -> str:
        if key == FITTED:
            return fit_words(scenario) or "No"
        if key == "outbreak.curve":
            return source_words(scenario)
        return _text(scenario, key)

    scenarios = [plan.scenario for plan in plans]
    rows = [[_label(key, scenarios), *(shown(key, it) for it in scenarios)] for key in unlike]
    columns = ["Setting", *(plan.name for plan in plans)]
    return [Table("How the sites and assumptions differ", columns, rows)] if rows else []


def compared(plans: Sequence[Plan], pinned: bool, compute: Compute, runs: int) -> Report:
    """The plans and today, from that many runs."""
    options, unlike = run_options(plans, compute, runs), unlike_settings(plans)
    return Report(
        TITLE,
        headline(options, [_label(key, (it.scenario for it in options)) for key in unlike], pinned),
        caption(options, runs),
        charts=[spread_chart(options, plans, _side_by_side(options))],
        tables=[*_circumstances(plans, unlike), _differences(options), *_measures(options)],
        warnings=warnings(options),
        subject="; ".join(dict.fromkeys(subject(option.scenario) for option in options)),
    )


def run_options(plans: Sequence[Plan], compute: Compute, runs: int | None = None) -> list[Option]:
    """Each plan, after today's measures in its circumstances. Like plans share one today."""
    leaders = [
        next(first for first in plans if not differences(first.scenario, plan.scenario))
        for plan in plans
    ]
    sites = list(dict.fromkeys(leaders))
    options: list[Option] = []

    def add(name: str, scenario: Scenario, today: Option | None) -> Option:
        start, end = ((len(options) + at) / (len(plans) + len(sites)) for at in (0, 1))
        options.append(run_option(name, scenario, runs, today, compute.part(start, end)))
        return options[-1]

    for site in sites:
        name = BASELINE_LABEL if len(sites) == 1 else f"{BASELINE_LABEL}, for {site.name}"
        today = add(name, site.scenario, None)
        for plan, leader in zip(plans, leaders, strict=True):
            if leader is site:
                add(plan.name, plan.scenario, today)
    return options
