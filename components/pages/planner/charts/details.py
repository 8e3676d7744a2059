"""Infections by day, the risk to customers, and what testing does after one case."""

from components import charts
from components.charts import theme
from components.charts.base import days_axis
from components.pages.planner.charts.sides import SIDES, paired_bars
from components.reports.report import Chart
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.curves import curve_of
from delivery_model.analysis.single_case import TestingSweep
from delivery_model.analysis.spread import both_sides
from delivery_model.analysis.wording.cautions import doubt_about_tests
from delivery_model.analysis.wording.circumstances import outbreak_words
from delivery_model.core.wording import counted
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import METRICS

_TESTS = {"lfd": "Rapid (LFD)", "pcr": "Lab (PCR)"}


def infected_chart(scenario: Scenario, result: Comparison) -> Chart:
    """Today and the plan, each with its usual range."""
    bands = result.baseline.infected, result.plan.infected
    lines = [
        charts.Line(name, band.mean, colour, band.q10, band.q90)
        for (name, colour), band in zip(SIDES, bands, strict=True)
    ]
    figure = charts.lines(lines, *days_axis(curve_of(scenario), result.plan.days), "People")
    note = "Lines are averages. Eight times in ten, a day falls in the shaded range."
    return Chart("infected", "Staff infected, day by day", figure, note, height=260)


def customers_chart(scenario: Scenario, result: Comparison) -> Chart:
    """Infections that pass between staff and the public."""
    names = ["customers_infected"] + ["customer_introductions"] * (not result.plan.single_case)
    rows = {METRICS[name].label: both_sides(result, name) for name in names}
    note = "Face to face, and from any packages."
    if scenario.site.depot == "large_item":
        note += " Customers infected are well above the study’s own figure: see Evidence."
    return paired_bars("customers", "Risk to customers", rows, "People", note)


def testing_chart(scenario: Scenario, sweep: TestingSweep, runs: int) -> Chart:
    """The chance of an outbreak, by test and by days between tests."""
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
