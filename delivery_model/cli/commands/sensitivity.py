"""`delivery-model sensitivity`."""

import time
from dataclasses import asdict
from typing import Any

from delivery_model.analysis.effect.wording import warning_lines
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.recommend.wording import aim_words, drawbacks
from delivery_model.analysis.sensitivity import Examined, Sensitivity, examine, sensitivity, wording
from delivery_model.analysis.sensitivity.decision import Decision
from delivery_model.analysis.sensitivity.together import MODELS, Together
from delivery_model.analysis.sensitivity.tornado import Bar
from delivery_model.analysis.sensitivity.wording import values
from delivery_model.analysis.workload import with_runs
from delivery_model.cli import options
from delivery_model.cli.depot import describe
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.cli.search import takes_search
from delivery_model.core.compute import Compute
from delivery_model.core.wording import percent
from delivery_model.scenario import Scenario
from delivery_model.workplace.simulate import warm_up


def _bar_json(bar: Bar) -> dict[str, Any]:
    assumption = asdict(bar.assumption)
    stated = {name: assumption[name] for name in ("key", "label", "value", "low", "high", "source")}
    return stated | {"at_low": asdict(bar.at_low), "at_high": asdict(bar.at_high)}


def _model_json(found: Together, model: str) -> dict[str, Any]:
    cuts = found.cuts(model)
    return {verdict: found.share(model, verdict) for verdict in wording.VERDICTS} | {
        "cut": cuts and dict(zip(("q05", "median", "q95"), cuts, strict=True))
    }


def _decision_json(found: Decision) -> dict[str, Any]:
    return {
        "plan": found.choice.model_dump(),
        "best": found.best,
        "within_a_tenth": found.near,
        "otherwise": [
            {"plan": plan and plan.model_dump(), "share": share} for plan, share in found.otherwise
        ],
        "switches": [
            {"key": each.assumption.key, "value": each.value}
            | {
                "plan": each.replay.winner and each.replay.winner.model_dump(),
                "behind": each.replay.behind,
            }
            for each in found.switches
        ],
        "varied": [{"key": each.key, "low": each.low, "high": each.high} for each in found.varied],
    }


def _print_decision(scenario: Scenario, search: Search, examined: Examined) -> None:
    found = examined.decision
    print(wording.decision_headline(scenario, search, examined), wording.otherwise(scenario, found))
    print(f"The goal is {aim_words(scenario, search, examined.found)}.")
    for line in warning_lines(drawbacks(scenario, examined.found)):
        print(line)
    if rows := [wording.switch_row(scenario, search, each) for each in found.switches]:
        print_table(wording.SWITCH_COLUMNS, rows, labels=len(wording.SWITCH_COLUMNS))
    print(wording.decision_method(found), end="\n\n")


def _print_tables(scenario: Scenario, found: Sensitivity) -> None:
    tornado, together = found.tornado, found.together
    print(wording.headline(scenario, together))
    print_table(
        [f"{len(together.cases)} cases", *wording.VERDICTS.values(), wording.CUT],
        [
            [label]
            + [percent(together.share(model, verdict)) for verdict in wording.VERDICTS]
            + [wording.cut_range(together, model)]
            for model, label in MODELS.items()
        ],
    )
    print(f"{wording.BENEFIT}: {wording.avoided(tornado.central)}.")
    print_table(
        ["Assumption", "Range", "As set", "Source", "At the low end", "At the high end"],
        [
            [
                bar.assumption.label,
                values.span(bar.assumption),
                values.span_as_set(bar.assumption),
                bar.assumption.source,
            ]
            + [wording.avoided(end) for end in (bar.at_low, bar.at_high)]
            for bar in tornado.bars
        ],
        labels=4,
    )
    print(wording.size_note(scenario), wording.CAVEAT, sep="\n")


@options.takes_scenario
@takes_search(usual_goal="value")
def command(
    scenario: Scenario,
    search: Search,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """See how far the best plan, and your own, rest on uncertain assumptions and prices."""
    with progress("Varying the assumptions") as report:
        compute = Compute(threads, report)
        warm_up()
        started = time.perf_counter()
        examined = examine(scenario, search, compute.part(0, 0.5))
        found = sensitivity(scenario, compute.part(0.5, 1))
        seconds = time.perf_counter() - started
    if not as_json:
        print(describe(with_runs(scenario, found.tornado.runs)))
        _print_decision(scenario, search, examined)
        _print_tables(scenario, found)
        return
    print_json(
        scenario=scenario.model_dump(mode="json"),
        benefit=asdict(found.tornado.central),
        tornado=[_bar_json(bar) for bar in found.tornado.bars],
        runs=found.tornado.runs,
        cases=len(found.together.cases),
        together={model: _model_json(found.together, model) for model in MODELS},
        decision=_decision_json(examined.decision),
        seconds=seconds,
    )
