"""`delivery-model run`: the plan against the baseline."""

import time
from dataclasses import asdict

from delivery_model.analysis.compare import compare
from delivery_model.cli import options
from delivery_model.cli.depot import describe, summaries
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Summary
from delivery_model.depot.results import METRICS
from delivery_model.depot.simulate import warm_up


def _change(difference: Summary, is_share: bool) -> tuple[str, str]:
    if difference.mean is None:
        return wording.MISSING, ""
    if difference.low == difference.high == 0:
        return "none", ""
    interval = wording.interval(difference, is_share)
    if difference.holds_zero:
        return "no clear difference", interval
    return f"{'+' if difference.mean > 0 else ''}{wording.mean(difference, is_share)}", interval


def command(
    preset: options.Preset = "parcel",
    scenario_file: options.ScenarioFile = None,
    changes: options.Changes = None,
    runs: options.Runs = None,
    seed: options.Seed = None,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """Compare the plan with today's measures."""
    scenario = options.read_scenario(preset, scenario_file, changes, runs, seed)
    with progress("Simulating") as report:
        compute = Compute(threads, report)
        warm_up()
        start = time.perf_counter()
        result = compare(scenario, compute)
        seconds = time.perf_counter() - start
    if as_json:
        print_json(
            scenario=scenario.model_dump(mode="json"),
            baseline=summaries(result.baseline),
            plan=summaries(result.plan),
            difference={name: asdict(result.difference(name)) for name in METRICS},
            seconds=seconds,
        )
        return
    rows = [
        (
            metric.label,
            wording.mean(result.baseline.summary(name), metric.is_share),
            wording.mean(result.plan.summary(name), metric.is_share),
            *_change(result.difference(name), metric.is_share),
        )
        for name, metric in METRICS.items()
    ]
    print(describe(scenario))
    print_table(["Average", "Today", "Plan", "Change", "95% interval"], rows)
