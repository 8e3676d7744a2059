"""`delivery-model network`: a working pattern against full attendance, in any sector."""

import time
from dataclasses import asdict
from typing import Annotated, Any

import typer

from delivery_model.analysis.hybrid import wording
from delivery_model.analysis.hybrid.outlook import Comparison, limits, outlook
from delivery_model.cli import options
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Summary, summarise, summarise_difference
from delivery_model.core.wording import interval, percent
from delivery_model.network.results import METRICS
from delivery_model.network.sectors import SECTORS
from delivery_model.network.settings import MAX_RUNS, Hybrid
from delivery_model.network.simulate import warm_up

_Runs = Annotated[
    str | None, typer.Option("--runs", metavar="N", help=f"How many runs, up to {MAX_RUNS:,}.")
]
_Figures = dict[str, tuple[Summary, Summary, Summary]]  # full attendance, the policy, the change


def _figures(settings: Hybrid, comparison: Comparison) -> _Figures:
    both = comparison.baseline, comparison.plan
    values = {name: [runs.metric(name) for runs in both] for name in METRICS}
    for key, limit in limits(settings).items():
        values[f"p_over_{key}"] = [limit.passed(runs) for runs in both]
    return {
        name: (summarise(before), summarise(after), summarise_difference(after, before))
        for name, (before, after) in values.items()
    }


def _as_json(figures: _Figures) -> dict[str, Any]:
    return {
        part: {name: asdict(summaries[column]) for name, summaries in figures.items()}
        for part, column in (("metrics", 1), ("baseline", 0), ("difference", 2))
    }


def _print_figures(title: str, settings: Hybrid, figures: _Figures) -> None:
    shown = {name: (metric.label, metric.is_share) for name, metric in METRICS.items()}
    for key, limit in limits(settings).items():
        shown[f"p_over_{key}"] = (f"Chance of your limit: {limit.label.lower()}", True)
    rows = []
    for name, (label, is_share) in shown.items():
        before, after, change = figures[name]
        said = wording.figures(before, after, change, is_share)
        if name.startswith("p_"):  # each chance brings its own interval
            rows.append((label, wording.chance(before), wording.chance(after), "", said.change))
        else:
            rows.append((label, *said[:2], interval(after, is_share), said.change))
    print_table([title, "Full attendance", "Policy", "95% interval", "Change"], rows)


def command(
    changes: options.Changes = None,
    runs: _Runs = None,
    seed: options.Seed = None,
    threads: options.Threads = None,
    as_json: options.AsJson = False,
) -> None:
    """Compare a working pattern with full attendance, in a region of up to 100,000 workers.

    Settings: sector, days_on_site, schedule (same_days, staggered), home_share, home_by_sector,
    team_size, risk_scale, adherence, workers, infected_limit, absence_limit, duration_limit.
    """
    flags = {key: value for key, value in (("runs", runs), ("seed", seed)) if value is not None}
    settings = Hybrid().with_values(options.read_changes(changes) | flags)
    with progress("Simulating") as report:
        compute = Compute(threads, report)
        warm_up()
        start = time.perf_counter()
        found = outlook(settings, compute)
        seconds = time.perf_counter() - start
    sector, everyone = _figures(settings, found.sector), _figures(settings, found.everyone)
    warnings = [
        wording.cannot_follow_warning(settings),
        wording.best_case_warning(settings),
        wording.small_sector_warning(settings),
        wording.unfinished_warning(found),
    ]
    notes = [wording.SCOPE, *filter(None, warnings)]
    name = SECTORS[settings.sector]
    if as_json:
        print_json(
            settings=settings.model_dump(mode="json"),
            **_as_json(everyone),
            sector={"name": name, "workers": found.sector.plan.workers, **_as_json(sector)},
            notes=notes,
            seconds=seconds,
        )
        return
    runs = f"{settings.runs:,} runs; seed {settings.seed}"
    print(f"{wording.region_words(settings)}; {wording.INFECTION}, for a year; {runs}")
    adherence = percent(settings.adherence, figures=6)
    print(f"Policy: {wording.policy_words(settings)}. Adherence: {adherence}", *notes, sep="\n")
    _print_figures(f"{name}, on average", settings, sector)
    _print_figures("Everyone, on average", settings, everyone)
