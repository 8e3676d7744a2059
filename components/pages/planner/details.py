"""Below the first screen: when infections happen, what they cost, and what one case leads to."""

from collections.abc import Sequence

from components import charts
from components.charts import theme
from components.charts.base import days_axis
from components.pages.planner.report import first_runs
from components.pages.planner.tables import all_figures, cost_table, why_models_differ
from components.reports.report import Chart, Report
from components.server.jobs import growing
from delivery_model.analysis.appraisal import appraise
from delivery_model.analysis.appraisal.payback import paybacks
from delivery_model.analysis.compare import Comparison, compare
from delivery_model.analysis.curves import curve_of
from delivery_model.analysis.single_case import TestingSweep, by_index_role, outbreak_by_testing
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import doubt_about_tests
from delivery_model.analysis.wording.circumstances import outbreak_words
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Summary
from delivery_model.core.wording import counted
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import METRICS

TITLE = "A closer look"

_SIDES = (("Today", theme.BASELINE), ("Plan", theme.PLAN))
_TESTS = {"lfd": "Rapid (LFD)", "pcr": "Lab (PCR)"}
_WHISKERS = "Averages. The thin lines are their 95% intervals."
_SINGLE_CASE_STEPS = 2  # the single cases together take about as long as this many steps

Pair = Sequence[Summary]  # today's, and the plan's


def stages(scenario: Scenario) -> tuple[int, ...]:
    """The runs of the single cases. The rest was simulated for the first screen."""
    first, last = first_runs(scenario, _SINGLE_CASE_STEPS), scenario.simulation.runs
    return growing(first, last)


def both_sides(result: Comparison, name: str) -> Pair:
    """One metric, today and with the plan."""
    return result.baseline.summary(name), result.plan.summary(name)


def paired_bars(
    key: str, title: str, pairs: dict[str, Pair], unit: str, note: str = "", rows: int = 0
) -> Chart:
    """Today's bar and the plan's for each name, with room for at least so many `rows`."""
    series = [
        charts.Bars(
            name,
            [pair[side].mean for pair in pairs.values()],
            colour,
            [pair[side].low for pair in pairs.values()],
            [pair[side].high for pair in pairs.values()],
        )
        for side, (name, colour) in enumerate(_SIDES)
    ]
    figure = charts.bars(list(pairs), series, unit)
    return Chart(
        key,
        title,
        figure,
        f"{_WHISKERS} {note}".strip(),
        height=max(240, 80 + 34 * max(rows, len(pairs))),
    )


def _infected(scenario: Scenario, result: Comparison) -> Chart:
    bands = result.baseline.infected, result.plan.infected
    lines = [
        charts.Line(name, band.mean, colour, band.q10, band.q90)
        for (name, colour), band in zip(_SIDES, bands, strict=True)
    ]
    figure = charts.lines(lines, *days_axis(curve_of(scenario), result.plan.days), "People")
    note = "Lines are averages. Eight times in ten, a day falls in the shaded range."
    return Chart("infected", "Staff infected, day by day", figure, note, height=260)


def _customers(scenario: Scenario, result: Comparison) -> Chart:
    names = ["customers_infected"] + ["customer_introductions"] * (not result.plan.single_case)
    rows = {METRICS[name].label: both_sides(result, name) for name in names}
    note = "Face to face, and from any packages."
    if scenario.site.depot == "large_item":
        note += " Customers infected are well above the study’s own figure: see Evidence."
    return paired_bars("customers", "Risk to customers", rows, "People", note)


def _testing(scenario: Scenario, sweep: TestingSweep, runs: int) -> Chart:
    lines = [
        charts.Line(
            _TESTS[test],
            [chance.mean for chance in chances],
            colour,
            [chance.low for chance in chances],
            [chance.high for chance in chances],
            markers=True,
        )
        for (test, chances), colour in zip(sweep.chances.items(), theme.SERIES, strict=False)
    ]
    untested = [sweep.untested.mean] * len(sweep.every_days)
    lines.append(charts.Line("No tests", untested, theme.COMMUNITY, dash="dot"))
    figure = charts.lines(lines, sweep.every_days, "Days between tests", "Outbreak chance", True)
    plan = scenario.plan
    wait = f"a {plan.test_delay_days}-day wait" if plan.test_delay_days else "no wait"
    note = (
        f"The chance that {outbreak_words(scenario)}, with its 95% interval from "
        f"{counted(runs, 'run')}. Other measures are the plan’s: "
        f"{'mandatory' if plan.test_mandatory else 'voluntary'} tests, and "
        f"{wait} for either kind."
    )
    note = " ".join([note, *doubt_about_tests(scenario)])
    return Chart("testing", "What one case leads to, by testing", figure, note, height=260)


def _single_cases(scenario: Scenario, runs: int, compute: Compute) -> list[Chart]:
    staged = scenario.with_values({"simulation.runs": runs})
    by_role = by_index_role(staged, compute.part(0, 0.4))
    rows = {
        scenario.site.role_title(role): both_sides(result, "secondary_cases")
        for role, result in by_role.items()
    }
    title, unit = "What one case leads to, by who brings it in", "Infections that follow at work"
    return [
        paired_bars("index", title, rows, unit, f"From {counted(runs, 'run')} of a single case."),
        _testing(scenario, outbreak_by_testing(staged, compute.part(0.4, 1)), runs),
    ]


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """The details. `runs` is for the single cases: the rest has all the scenario's runs."""
    result = compare(scenario, compute.part(0, 0.1))
    prices, site = appraise(scenario, result), scenario.site
    return Report(
        TITLE,
        "",
        caption(scenario, scenario.simulation.runs),
        charts=[
            _infected(scenario, result),
            *_single_cases(scenario, runs, compute.part(0.1, 1)),
            *[_customers(scenario, result)] * site.meets_public,
        ],
        tables=[
            cost_table(scenario, prices, result, paybacks(scenario, compute.part(1, 1))),
            all_figures(prices.effect),
        ],
        notes=[why_models_differ(scenario)],
    )
