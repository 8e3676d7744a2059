"""The chosen policy against full attendance."""

import numpy as np

from components.pages.hybrid.charts.policy import (
    FULL_ATTENDANCE,
    POLICY,
    both_sides,
    curve_charts,
    setting_chart,
)
from components.pages.hybrid.form import HybridPage
from components.reports.report import Cell, Report, Table, Tile, Tone
from delivery_model.analysis.hybrid import on_site, wording
from delivery_model.analysis.hybrid.outlook import Comparison, Limit, Outlook, limits, outlook
from delivery_model.analysis.hybrid.wording import summary
from delivery_model.core.compute import Compute
from delivery_model.core.summary import summarise
from delivery_model.network.region import RUNS_PER_NETWORK
from delivery_model.network.results import METRICS
from delivery_model.network.sectors import SECTORS

TITLE = "Hybrid working"

_KEY_FIGURES = (summary.INFECTED, "isolation_days_per_worker", "peak_isolating", "duration_days")
_FIRST_WORKER_RUNS = 100_000  # workers × runs in a first answer


def stages(settings: HybridPage) -> list[int]:
    """The runs after which the answer is drawn. Each stage adds to the one before."""
    first = min(10, max(2, _FIRST_WORKER_RUNS // settings.workers))
    early = (first, 25, *(RUNS_PER_NETWORK * 2**doubling for doubling in range(6)))
    return [*(runs for runs in early if runs < settings.runs), settings.runs]


def _groups(settings: HybridPage, found: Outlook) -> dict[str, Comparison]:
    return {SECTORS[settings.sector]: found.sector, "Everyone": found.everyone}


def _tile(settings: HybridPage, comparison: Comparison, name: str) -> Tile:
    change, said = comparison.difference(name), summary.compared(comparison, name)
    label, whole = METRICS[name].label, settings.charts_for == "everyone"
    where = "across the region" if whole else f"in {settings.charted}"
    if change.holds_zero:
        before = said.before * (said.before != said.after)
        return Tile(label, said.after, before, f"No clear difference {where}")
    lower = (change.mean or 0) < 0
    if name == "duration_days":  # a flatter outbreak often lasts longer, which is no fault
        way = "fewer" if lower else "more"
        return Tile(label, said.after, said.before, f"{said.size} {way} {where}")
    detail = f"{said.size} {'lower' if lower else 'higher'} {where}"
    doubt = _doubt(settings, comparison, name)
    tone: Tone = "bad" if not lower else "" if doubt else "good"
    return Tile(label, said.after, said.before, f"{detail}. {doubt}" if doubt else detail, tone)


def _doubt(settings: HybridPage, comparison: Comparison, name: str) -> str:
    """Why a lower figure would still not be good news, if there is a reason."""
    if settings.charts_for == "sector":
        if not on_site.sector_can_follow(settings):
            return "Only if it could follow"
        if wording.small_sector_warning(settings):
            return "Too few to read"
    for limit in limits(settings).values():
        if limit.metric == name and limit.passed(comparison.plan).mean() >= 0.5:
            return "Usually over your limit"
    return ""


def _limit_row(limit: Limit, whom: str, comparison: Comparison) -> list[str | Cell]:
    """In a large group both chances are often 0 or 100%, and only the level tells them apart."""
    chances = [summarise(limit.passed(runs)) for _, runs, _ in both_sides(comparison)]
    level = summary.compared(comparison, limit.metric)
    return [
        f"{limit.label}: {whom}",
        *(Cell(wording.chance(found), found.mean) for found in chances),
        Cell(" → ".join(dict.fromkeys(level[:2])), None),
    ]


def _chances(settings: HybridPage, found: Outlook) -> Table:
    rows = [
        _limit_row(limit, whom, comparison)
        for limit in limits(settings).values()
        for whom, comparison in (("this sector", found.sector), ("everyone", found.everyone))
    ]
    note = "With 95% intervals in brackets. Set the levels under “Your limits”."
    columns = ["Limit", FULL_ATTENDANCE, POLICY, "Average level"]
    return Table("Chance of passing your limits", columns, rows, note, wide=False)


def _figures(settings: HybridPage, found: Outlook) -> Table:
    rows: list[list[str | Cell]] = []
    for whom, comparison in _groups(settings, found).items():
        for name in (*_KEY_FIGURES[:2], "total_isolation_days", *_KEY_FIGURES[2:]):
            said = summary.compared(comparison, name)
            cells = (
                Cell(said.before, comparison.baseline.summary(name).mean),
                Cell(said.after, comparison.plan.summary(name).mean),
                Cell(said.change, comparison.difference(name).mean),
            )
            rows.append([whom, METRICS[name].label, *cells])
    note = (
        "Averages. Intervals allow only for luck; doubt about the "
        "assumptions is larger. Absence counts all who isolate, even if they could work from home."
    )
    columns = ["Workers", "Outcome", FULL_ATTENDANCE, POLICY, "Change (95% interval)"]
    return Table("Your sector and everyone", columns, rows, note)


def report(settings: HybridPage, *, compute: Compute, runs: int) -> Report:
    """The answer from the first `runs` runs."""
    found = outlook(settings.with_values({"runs": runs}), compute)
    charted = found.everyone if settings.charts_for == "everyone" else found.sector
    warnings = [
        wording.cannot_follow_warning(settings),
        wording.small_sector_warning(settings),
        summary.whose_result(settings),
    ]
    notes = (
        wording.SCOPE,
        wording.best_case_warning(settings),
        wording.unfinished_warning(found),
    )
    return Report(
        TITLE,
        summary.headline(settings, found),
        summary.caption(settings, runs, settings.runs),
        [_tile(settings, charted, name) for name in _KEY_FIGURES],
        [*curve_charts(settings, charted), setting_chart(settings, charted)],
        [_chances(settings, found), _figures(settings, found)],
        [note for note in notes if note],
        warnings=[warning for warning in warnings if warning],
        subject=summary.subject(settings),
    )


def runs_behind(settings: HybridPage, *, compute: Compute) -> dict[str, dict[str, np.ndarray]]:
    """The key figures of every run, for a workbook."""
    groups = _groups(settings, outlook(settings, compute))
    return {
        METRICS[name].label.removesuffix(" from day 15"): {  # a sheet’s name must be short
            f"{whom}: {side.lower()}": runs.metric(name)
            for whom, comparison in groups.items()
            for side, runs, _ in both_sides(comparison)
        }
        for name in _KEY_FIGURES
    }
