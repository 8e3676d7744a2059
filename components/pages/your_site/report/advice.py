"""What to try first: each likely measure, added to what the site does today."""

from components.reports.next_steps import table
from components.reports.report import Report
from delivery_model.analysis.curves import period_days
from delivery_model.analysis.next_steps import CASES, next_steps, step_runs, wording
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.analysis.wording.circumstances import subject, when_words
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.workplace.rooms import implausible

TITLE = "What to try first"


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """The measures in order of what they avoid, from that many runs."""
    staged = with_runs(scenario, runs)
    steps = next_steps(staged, scenario.baseline, compute.part(0, 0.9))
    [as_today] = run_measures(staged, [scenario.baseline], compute.part(0.9, 1))
    doubts = cautions(scenario, [scenario.baseline], as_today.summary)
    today = next((step.effect.figures(CASES)[0] for step in steps if step.helps), "")
    when = when_words(scenario, period_days(scenario))
    whole = caption(with_runs(scenario, step_runs(scenario)), runs, measures=False)
    return Report(
        TITLE,
        wording.advice(scenario, steps, f"{{}} of the {today} infections caught at work{when}"),
        f"Today: {measures_words(scenario, scenario.baseline)} · {whole}",
        tables=[table(scenario, steps, "One measure added to today")] if steps else [],
        warnings=[*implausible(scenario).values(), *wording.drawback_lines(steps), *doubts],
        subject=subject(scenario),
    )
