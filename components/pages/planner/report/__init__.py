"""The first screen: the headline, the tiles, the steps and the second model."""

import numpy as np

from components import charts
from components.charts import theme
from components.charts.base import days_axis
from components.charts.boxen import HOW_TO_READ
from components.pages.planner.form.view import View
from components.pages.planner.report.tiles import tiles
from components.reports.report import Chart, Report, Table
from components.server.jobs import growing
from delivery_model.analysis.appraisal import appraise
from delivery_model.analysis.appraisal.payback import paybacks
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.curves import curve_of
from delivery_model.analysis.effect import WATCHED, Effect
from delivery_model.analysis.effect.wording import headline, warning_lines
from delivery_model.analysis.ladder import Step, ladder, plan_measures, rungs
from delivery_model.analysis.matched import TOTALS, Matched, depot_totals, difference_note, matched
from delivery_model.analysis.matched.wording import NO_RESPONSE, NOT_INDEPENDENT
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.wording.plans import slide_title
from delivery_model.analysis.workload import relative_size, round_runs
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.summary import letter_values, summarise
from delivery_model.scenario import Scenario
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.results import METRICS, Runs
from delivery_model.workplace.rooms import implausible

TITLE = "What the plan does"
SECOND_MODEL = "Community-Workplace model"
_WITHOUT_RESPONSE = "Community-Workplace: response left out"

# Runs × steps in a first answer at the study's parcel depot: some tens of milliseconds.
_FIRST_WORK = 2_600
_PAIRS_WORK = 3  # a site with pairs takes about this many times as long
_FEWEST_RUNS, _MOST_FIRST_RUNS = 10, 2_000
_PANELS = {"secondary_cases": "Caught at work", "isolation_days": "Isolation days"}
_ROW_PIXELS = 26
_HIGH_START = 0.05  # of staff, infected on the first day


def first_runs(scenario: Scenario, steps: int) -> int:
    """A round number of runs of that many steps, which can be done at once."""
    pairs = _PAIRS_WORK if scenario.site.works_in_pairs else 1
    viruses = len(virus(scenario.disease.virus).members)
    runs = _FIRST_WORK / (relative_size(scenario) * steps * pairs * viruses)
    return round_runs(min(runs, _MOST_FIRST_RUNS), _FEWEST_RUNS)


def stages(scenario: Scenario, view: View) -> tuple[int, ...]:
    """The runs of the first answer and of each refinement."""
    return growing(first_runs(scenario, len(rungs(scenario))), scenario.simulation.runs)


def step_labels(labels: list[str]) -> list[str]:
    """Each step adds to those above it, and the last is the whole plan."""
    added = [labels[0], *(f"+ {label}" for label in labels[1:])]
    return [*added[:-1], f"{added[-1]} (plan)" if added[1:] else "Today and plan"]


def plotted(runs: Runs, name: str, view: View) -> np.ndarray:
    """One value a run. For each introduction, both plots leave out the same runs."""
    if view.scale == "total":
        return runs.metric(name)
    left_out = np.isnan(runs.metric("secondary_per_introduction"))
    return runs.metric(name) / np.where(left_out, np.nan, runs.metric("introductions"))


def panel_titles(view: View) -> dict[str, str]:
    """The title of each boxen plot, by its metric."""
    if view.scale == "total":
        return {name: METRICS[name].label for name in _PANELS}
    return {name: f"{title}, per case" for name, title in _PANELS.items()}


def _steps_chart(steps: list[Step], effect: Effect, view: View) -> Chart:
    panels = []
    for name, title in panel_titles(view).items():
        values = [plotted(step.runs, name, view) for step in steps]
        summaries = [summarise(runs) for runs in values]
        if view.scale == "total":
            means = [effect.beside(name, each) for each in summaries]
            means[0], means[-1], _ = effect.figures(name)  # as in the headline
        else:
            today = summaries[0].margin
            means = [wording.number(each.mean, max(today, each.margin)) for each in summaries]
        panels.append(charts.Panel(title, [letter_values(runs) for runs in values], means))
    labels = step_labels([step.title for step in steps])
    note = HOW_TO_READ
    if view.scale != "total" and not steps[0].runs.single_case:
        note += " Counts are per case brought in, and leave out runs with fewer than two of those."
    figure = charts.boxen(labels, panels, theme.ramp(len(steps)))
    return Chart(
        "steps", "Step by step", figure, note, height=48 + _ROW_PIXELS * max(len(steps), 8)
    )


def _only_the_response_differs(scenario: Scenario) -> bool:
    """Then the second model, which has no response, can say nothing of the plan."""
    return list(plan_measures(scenario)) == ["response"]


def _both_models(scenario: Scenario, result: Comparison, effect: Effect, second: Matched) -> Table:
    several = bool(virus(scenario.disease.virus).together)
    main = depot_totals(result.baseline), depot_totals(result.plan)
    rows = []
    # With several viruses, one person can be infected more than once.
    infected = "Cases per 100" if several else "Staff infected"
    for name, label in (("share_infected", infected), *_PANELS.items()):
        show = wording.percent if TOTALS[name].is_share else wording.number
        theirs = [show(course.totals[name], figures=2) for course in (second.baseline, second.plan)]
        if _only_the_response_differs(scenario):
            theirs[1] = wording.MISSING
        rounding = max(totals[name].margin for totals in main)
        ours = [show(totals[name].mean, rounding) for totals in main]
        ours = list(effect.figures(name)[:2]) if name in _PANELS else ours
        cells = (" → ".join(it).replace("over ", ">") for it in (ours, theirs))
        rows.append([label, *(cell.replace("%", "" if several else "%") for cell in cells)])
    return Table("Both models’ totals", ["Today → plan", "Main model", "Community-Workplace"], rows)


def _second_chart(scenario: Scenario, result: Comparison, effect: Effect, second: Matched) -> Chart:
    lines = [charts.Line("Today", second.baseline.prevalence, theme.BASELINE)]
    if _only_the_response_differs(scenario):
        note = f"{NO_RESPONSE} {NOT_INDEPENDENT}"
    else:
        lines.append(charts.Line("Plan", second.plan.prevalence, theme.PLAN))
        note = f"{NOT_INDEPENDENT} {difference_note(scenario, effect, second)}".strip()
    if second.community is not None:
        lines.append(charts.Line("Community", second.community, theme.COMMUNITY, dash="dot"))
    x, x_title = days_axis(curve_of(scenario), len(second.plan.prevalence))
    figure = charts.lines(lines, x, x_title, "Infected at any one time", share=True)
    figure["layout"]["yaxis"]["nticks"] = 4  # the card is small: keep its legend to one line too
    figure["layout"]["legend"] |= {"font": {"color": theme.INK, "size": 10.5}}
    responds = scenario.baseline.response.can_start or scenario.plan.response.can_start
    at_first = result.baseline.infected.mean[0] / scenario.site.staff
    if second.baseline.prevalence[0] > max(_HIGH_START, 2 * at_first):
        note += " It starts too high, as all its outbreaks take off."
    return Chart(
        "matched",
        _WITHOUT_RESPONSE if responds else SECOND_MODEL,
        figure,
        note,
        height=158,
        table=_both_models(scenario, result, effect, second),
    )


def report(scenario: Scenario, view: View, *, compute: Compute, runs: int) -> Report:
    """The first screen, from that many runs."""
    staged = scenario.with_values({"simulation.runs": runs})
    steps = ladder(staged, view.ladder_order, compute.part(0, 0.85))
    second = matched(staged, compute.part(0.85, 0.95))
    unpaid = [each.words for each in paybacks(staged, compute.part(0.95, 1)) if not each.repays]
    result = Comparison(steps[0].runs, steps[-1].runs)
    prices = appraise(scenario, result, WATCHED)
    return Report(
        TITLE,
        headline(scenario, result, prices.effect, same=len(steps) == 1),
        caption(scenario, runs),
        tiles(scenario, result, prices),
        [
            _steps_chart(steps, prices.effect, view),
            _second_chart(scenario, result, prices.effect, second),
        ],
        warnings=[
            *implausible(scenario).values(),
            *warning_lines(prices.drawbacks),
            *unpaid,
            *cautions(scenario, [scenario.plan], result.baseline.summary),
        ],
        subject=subject(scenario),
        slide_title=slide_title(scenario),
    )
