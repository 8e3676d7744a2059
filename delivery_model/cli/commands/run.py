"""`delivery-model run`: the plan against the baseline."""

import time
from dataclasses import asdict

from delivery_model.analysis.appraisal import appraise
from delivery_model.analysis.appraisal.payback import paybacks
from delivery_model.analysis.compare import Comparison, compare
from delivery_model.analysis.costs import outcomes_at, uses_placeholders
from delivery_model.analysis.curves import week_starts
from delivery_model.analysis.effect.wording import warning_lines
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.cli import options
from delivery_model.cli.depot import describe
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Summary
from delivery_model.scenario import Scenario
from delivery_model.workplace.simulate import warm_up


def _change(difference: Summary, is_share: bool) -> tuple[str, str]:
    shown = wording.mean(difference, is_share).replace("%", " points")
    interval = wording.interval(difference, is_share).replace("%", "") if difference.margin else ""
    return wording.change(difference, shown), interval


def _as_json(summaries: dict[str, Summary]) -> dict[str, dict]:
    return {name: asdict(summary) for name, summary in summaries.items()}


def _weeks(scenario: Scenario, result: Comparison) -> list[dict]:
    sides = {"baseline": result.baseline.people_off(), "plan": result.plan.people_off()}
    return [
        {"start": start if isinstance(start, int) else str(start)}
        | {
            side: {"people_off": {"mean": it.mean[at], "q90": it.q90[at]}}
            for side, it in sides.items()
        }
        for at, start in enumerate(week_starts(scenario))
    ]


@options.takes_scenario
def command(
    scenario: Scenario,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """Compare the plan with today's measures."""
    with progress("Simulating") as report:
        compute = Compute(threads, report)
        warm_up()
        start = time.perf_counter()
        result = compare(scenario, compute)
        seconds = time.perf_counter() - start
    costs = appraise(scenario, result)
    baseline, plan, difference = costs.effect.baseline, costs.effect.plan, costs.effect.difference
    if as_json:
        print_json(
            scenario=scenario.model_dump(mode="json"),
            baseline=_as_json(baseline),
            plan=_as_json(plan),
            difference=_as_json(difference),
            cost_per_infection_avoided=costs.per_infection_avoided,
            warnings=[each.as_json for each in costs.drawbacks],
            weeks=_weeks(scenario, result),
            seconds=seconds,
        )
        return
    metrics = outcomes_at(scenario.site)
    rows = [
        (
            metric.label,
            *costs.effect.figures(name, metrics=metrics)[:2],
            *_change(difference[name], metric.is_share),
        )
        for name, metric in metrics.items()
    ]
    print(describe(scenario))
    for line in warning_lines(costs.drawbacks):
        print(line)
    print_table(["Average", "Today", "Plan", "Change", "95% interval"], rows)
    print(costs.verdict + (" Some prices are placeholders." if uses_placeholders(scenario) else ""))
    for each in paybacks(scenario, Compute(threads)):
        print(each.words)
    for line in cautions(scenario, [scenario.plan], result.baseline.summary):
        print(line)
