"""The chosen policy against full attendance: tiles, charts and tables."""

import math

import numpy as np

from components import charts, theme
from components.pages.hybrid import words
from components.pages.hybrid.form import HybridPage
from components.report import Cell, Chart, Report, Table, Tile, Tone
from delivery_model.analysis.hybrid import words as hybrid_words
from delivery_model.analysis.hybrid.outlook import Comparison, Limit, Outlook, limits, outlook
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.summary import Band, summarise
from delivery_model.network.parameters import MEASURES_START
from delivery_model.network.region import RUNS_PER_NETWORK
from delivery_model.network.results import METRICS, SETTINGS, GroupRuns
from delivery_model.network.sectors import SECTORS

TITLE = "Hybrid working"
FULL_ATTENDANCE, POLICY = "Full attendance", "Policy"

_KEY_FIGURES = (words.INFECTED, "isolation_days_per_worker", "peak_isolating", "duration_days")
_FIRST_WORKER_RUNS = 100_000  # workers × runs in a first answer
_CURVE_HEIGHT = 215


def stages(settings: HybridPage) -> list[int]:
    """The runs after which the answer is drawn. Each stage adds to the one before."""
    first = min(10, max(2, _FIRST_WORKER_RUNS // settings.workers))
    early = (first, 25, *(RUNS_PER_NETWORK * 2**doubling for doubling in range(6)))
    return [*(runs for runs in early if runs < settings.runs), settings.runs]


def _sides(comparison: Comparison) -> list[tuple[str, GroupRuns, str]]:
    return [
        (FULL_ATTENDANCE, comparison.baseline, theme.BASELINE),
        (POLICY, comparison.plan, theme.PLAN),
    ]


def _groups(settings: HybridPage, found: Outlook) -> dict[str, Comparison]:
    return {SECTORS[settings.sector]: found.sector, "Everyone": found.everyone}


def _tile(comparison: Comparison, name: str, whom: str) -> Tile:
    change, metric = comparison.difference(name), METRICS[name]
    before, after = (cell.text for cell in words.averages(comparison, name))
    where = "for everyone" if whom == "everyone" else f"in {whom}"
    if change.holds_zero:
        return Tile(metric.label, after, before, f"No clear difference {where}")
    lower = (change.mean or 0) < 0
    tone: Tone = "good" if lower else "bad"
    way = "lower" if lower else "higher"
    if name == "duration_days":  # a flatter outbreak often lasts longer, which is no fault
        tone, way = "", "fewer" if lower else "more"
    size = hybrid_words.size_of(change, metric.is_share)
    return Tile(metric.label, after, before, f"{size} {way} {where}", tone)


def _last_day(bands: list[Band]) -> int:
    """The day after which every line and range is at zero."""
    days = np.flatnonzero(np.max([[band.q90, band.median] for band in bands], axis=(0, 1)))
    return max(2 * MEASURES_START, int(days.max(initial=0)) + 1)


def _curves(settings: HybridPage, comparison: Comparison) -> list[Chart]:
    sides = _sides(comparison)
    infectious = [runs.infectious for _, runs, _ in sides]
    isolating = [runs.isolating for _, runs, _ in sides]
    shown = slice(_last_day(infectious + isolating) + 1)

    def draw(key: str, bands: list[Band], limit: tuple[float, str] | None) -> Chart:
        lines = [
            charts.Line(name, band.median[shown], colour, band.q10[shown], band.q90[shown])
            for (name, _, colour), band in zip(sides, bands, strict=True)
        ]
        days = range(len(lines[0].y))
        figure = charts.lines(lines, days, "Day of the outbreak", share=True, limit=limit)
        note = "Each day’s middle run, and 8 runs in 10. Single runs often peak higher."
        return Chart(key, f"Share {key}: {settings.charted}", figure, note, height=_CURVE_HEIGHT)

    limit = (settings.absence_limit, "Your limit")
    return [draw("infectious", infectious, None), draw("isolating", isolating, limit)]


def _by_setting(settings: HybridPage, comparison: Comparison) -> Chart:
    bars = []
    for name, runs, colour in _sides(comparison):
        shares = [runs.summary(f"infected_{key}") for key in SETTINGS]
        lows = [None if share.low is None else max(0, share.low) for share in shares]
        means, highs = [share.mean for share in shares], [share.high for share in shares]
        bars.append(charts.Bars(name, means, colour, lows, highs))
    figure = charts.bars(list(SETTINGS.values()), bars, "Share of workers", share=True)
    note = "A customer or visitor catches it from someone who is at work, in any sector."
    return Chart("settings", f"Where it is caught: {settings.charted}", figure, note, height=250)


def _chance(limit: Limit, runs: GroupRuns) -> Cell:
    found = summarise(limit.passed(runs))
    low, high = math.floor(100 * (found.low or 0)), math.ceil(100 * (found.high or 0))
    said = wording.chance(found) if found.mean in (0, 1) else wording.percent(found.mean)
    return Cell(f"{said} ({low} to {high})", found.mean)


def _chances(settings: HybridPage, found: Outlook) -> Table:
    rows: list[list[str | Cell]] = [
        [f"{limit.label}: {whom}", *(_chance(limit, runs) for _, runs, _ in _sides(comparison))]
        for limit in limits(settings).values()
        for whom, comparison in (("this sector", found.sector), ("everyone", found.everyone))
    ]
    note = "With 95% intervals in brackets. Set the levels under “Your limits”."
    columns = ["Limit", FULL_ATTENDANCE, POLICY]
    return Table("Chance of passing your limits", columns, rows, note, wide=False)


def _figures(settings: HybridPage, found: Outlook) -> Table:
    rows: list[list[str | Cell]] = []
    for whom, comparison in _groups(settings, found).items():
        for name in (*_KEY_FIGURES[:2], "total_isolation_days", *_KEY_FIGURES[2:]):
            change = comparison.difference(name)
            means = words.averages(comparison, name)
            said = Cell(hybrid_words.change(change, METRICS[name].is_share), change.mean)
            rows.append([whom, METRICS[name].label, *means, said])
    note = (
        "Averages over the runs. Intervals show only the luck of the runs; doubt about the "
        "assumptions is larger. Absence counts all who isolate, even if they could work from home."
    )
    columns = ["Workers", "Outcome", FULL_ATTENDANCE, POLICY, "Change (95% interval)"]
    return Table("Your sector and everyone", columns, rows, note)


def report(settings: HybridPage, *, compute: Compute, runs: int) -> Report:
    """The answer from the first `runs` runs."""
    found = outlook(settings.with_values({"runs": runs}), compute)
    charted = found.everyone if settings.charts_for == "everyone" else found.sector
    warning = hybrid_words.small_sector_warning(settings)
    notes = (hybrid_words.SCOPE, warning, hybrid_words.unfinished_warning(found))
    return Report(
        TITLE,
        words.headline(settings, found),
        words.caption(settings, runs, settings.runs),
        [_tile(charted, name, settings.charted) for name in _KEY_FIGURES],
        [*_curves(settings, charted), _by_setting(settings, charted)],
        [_chances(settings, found), _figures(settings, found)],
        [note for note in notes if note],
        {"warning": warning},
    )


def runs_behind(settings: HybridPage, *, compute: Compute) -> dict[str, dict[str, np.ndarray]]:
    """The key figures of every run, for a workbook."""
    groups = _groups(settings, outlook(settings, compute))
    return {
        METRICS[name].label.removesuffix(" from day 15"): {  # a sheet’s name must be short
            f"{whom}: {side.lower()}": runs.metric(name)
            for whom, comparison in groups.items()
            for side, runs, _ in _sides(comparison)
        }
        for name in _KEY_FIGURES
    }
