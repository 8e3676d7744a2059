"""`delivery-model sensitivity`."""

import time
from dataclasses import asdict
from typing import Any

from delivery_model.analysis.sensitivity import Sensitivity, sensitivity
from delivery_model.analysis.sensitivity import wording as words
from delivery_model.analysis.sensitivity.together import MODELS, Together
from delivery_model.analysis.sensitivity.tornado import Bar
from delivery_model.analysis.workload import with_runs
from delivery_model.cli import options
from delivery_model.cli.depot import describe
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core.compute import Compute
from delivery_model.depot.simulate import warm_up
from delivery_model.scenario import Scenario


def _bar_json(bar: Bar) -> dict[str, Any]:
    assumption = asdict(bar.assumption)
    stated = {name: assumption[name] for name in ("key", "label", "value", "low", "high", "source")}
    return stated | {"at_low": asdict(bar.at_low), "at_high": asdict(bar.at_high)}


def _model_json(found: Together, model: str) -> dict[str, Any]:
    cuts = found.cuts(model)
    return {verdict: found.share(model, verdict) for verdict in words.VERDICTS} | {
        "cut": cuts and dict(zip(("q05", "median", "q95"), cuts, strict=True))
    }


def _print_tables(scenario: Scenario, found: Sensitivity) -> None:
    tornado, together = found.tornado, found.together
    print(describe(with_runs(scenario, tornado.runs)))
    print(words.headline(together))
    print_table(
        [f"{len(together.cases)} cases", *words.VERDICTS.values(), words.CUT],
        [
            [label]
            + [words.percent(together.share(model, verdict)) for verdict in words.VERDICTS]
            + [words.cut_range(together, model)]
            for model, label in MODELS.items()
        ],
    )
    print(f"{words.BENEFIT}: {words.avoided(tornado.central)}.")
    print_table(
        ["Assumption", "Range", "Source", "At the low end", "At the high end"],
        [
            [bar.assumption.label, words.span(bar.assumption), bar.assumption.source]
            + [words.avoided(end) for end in (bar.at_low, bar.at_high)]
            for bar in tornado.bars
        ],
        labels=3,
    )
    print(words.size_note(scenario))


def command(
    preset: options.Preset = "parcel",
    scenario_file: options.ScenarioFile = None,
    changes: options.Changes = None,
    runs: options.Runs = None,
    seed: options.Seed = None,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """See how far the plan's benefit rests on uncertain assumptions."""
    scenario = options.read_scenario(preset, scenario_file, changes, runs, seed)
    with progress("Varying the assumptions") as report:
        compute = Compute(threads, report)
        warm_up()
        started = time.perf_counter()
        found = sensitivity(scenario, compute)
        seconds = time.perf_counter() - started
    if not as_json:
        _print_tables(scenario, found)
        return
    print_json(
        scenario=scenario.model_dump(mode="json"),
        benefit=asdict(found.tornado.central),
        tornado=[_bar_json(bar) for bar in found.tornado.bars],
        runs=found.tornado.runs,
        cases=len(found.together.cases),
        together={model: _model_json(found.together, model) for model in MODELS},
        seconds=seconds,
    )
