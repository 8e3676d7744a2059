"""The strategies compared, as a report."""

from collections.abc import Callable

from components.pages.community.charts import strategy_charts
from components.pages.community.form import CASE_KEYS, COMMUNITY, PeakLimit, case_of
from components.reports.report import Cell, Report, Table, Tile
from delivery_model.analysis.strategies import UNTESTED, Study, spreads, study_of
from delivery_model.analysis.strategies.wording import (
    NOTES,
    band_warnings,
    caption,
    headline,
    limit_words,
    peak_words,
)
from delivery_model.community import isolation, plausible
from delivery_model.community.model import Epidemic
from delivery_model.community.settings import CASES, POOLE, CommunitySettings
from delivery_model.community.strategies import STRATEGIES, Strategy, least_testing
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.settings import SHARE
from delivery_model.core.wording import amount

TITLE = "Community-Workplace model"

_FIRST_LOOK = 10  # cases


def _least_tile(study: Study) -> Tile:
    label = "Least testing that is enough"
    if study.exact is None:
        return Tile(label, "None is", detail="Not even everyone, every work day", tone="bad")
    share = study.featured.asymptomatic_testing
    if not share:
        return Tile(label, study.featured.label, detail="No regular testing is needed")
    if study.least is None:
        return Tile(label, f"{share:.0%} a day", detail="More than any of the seven strategies")
    exact = study.exact.asymptomatic_testing
    detail = f"Of those shown. {exact:.0%} is just enough" if exact < share else "On work days"
    return Tile(label, f"{share:.0%} a day", detail=detail)


def _tiles(study: Study) -> list[Tile]:
    def tile(label: str, show: Callable[[Epidemic], str]) -> Tile:
        before, after = (show(study.epidemics[s]) for s in (UNTESTED, study.featured))
        if study.featured == UNTESTED:
            return Tile(label, after, detail="With no testing")
        if before == after:
            return Tile(label, after, detail="About the same with or without testing")
        return Tile(label, after, before, f"No testing → {study.featured.label.lower()}")

    return [
        _least_tile(study),
        tile(
            "Most staff infected at once", lambda e: peak_words(study, e.peak_workplace_prevalence)
        ),
        tile("Staff infections in all", lambda e: amount(e.workplace_infections)),
        tile("Community infections", lambda e: amount(e.community_infections)),
    ]


def _amount(value: float) -> Cell:
    return Cell(amount(value), value)


def _share(value: float | None) -> Cell:
    return Cell(wording.percent(value), value)


def _strategy_row(study: Study, strategy: Strategy, epidemic: Epidemic) -> list[str | Cell]:
    peak = epidemic.peak_workplace_prevalence
    row: list[str | Cell] = [
        strategy.label,
        Cell(peak_words(study, peak), peak),
        "Yes" if epidemic.holds(study.limit) else "No",
        _amount(epidemic.workplace_infections),
        _amount(epidemic.isolation_days),
        _amount(epidemic.community_infections),
        _share(epidemic.share_from_workplace),
        _amount(epidemic.tests_used),
    ]
    if study.settings.mitigation_threshold is not None:
        day = epidemic.mitigated_from
        row.append(Cell("Never", None) if day is None else Cell(f"Day {day + 1}", day + 1))
    return row


def _strategies(study: Study) -> Table:
    columns = ["Strategy", "Peak", "Within the limit", "Staff infections", "Isolation days"]
    columns += ["Community infections", "Of those, from staff", "Tests used"]
    columns += ["Precautions begin"] * (study.settings.mitigation_threshold is not None)
    rows = [_strategy_row(study, *item) for item in study.epidemics.items()]
    return Table(f"Each strategy over {study.settings.days} days", columns, rows)


def _cases(study: Study) -> Table:
    cases = [study.settings.with_values(c.model_dump(include=CASE_KEYS)) for c in CASES.values()]
    rows: list[list[str | Cell]] = []
    for strategy in STRATEGIES:
        peaks = [strategy.run(case).peak_workplace_prevalence for case in cases]
        rows.append([strategy.label, *(Cell(peak_words(study, peak), peak) for peak in peaks)])
    least = [least_testing(case, study.limit) for case in cases]
    answers = [Cell(s.label if s else "None of the seven", None) for s in least]
    rows.append([f"Least that holds it to {limit_words(study)}", *answers])
    return Table(
        "The peak at each kind of workplace",
        ["Strategy", *(name.title() for name in CASES)],
        rows,
        note="They differ only in the R number at work and the time spent there.",
    )


def report(settings: CommunitySettings, goal: PeakLimit, *, compute: Compute, runs: int) -> Report:
    """Every strategy at this workplace, and the least that holds the peak to the limit.

    `runs` is the number of plausible cases behind the bands.
    """
    study = study_of(isolation.in_full(settings), goal.limit)
    ends = list(dict.fromkeys((UNTESTED, study.featured)))
    bands = spreads(study.settings, ends, runs, compute)
    kind, period = case_of(settings) or "workplace", f"{settings.days} days, undated"
    return Report(
        TITLE,
        headline(study, settings, kind),
        caption(study.settings),
        _tiles(study),
        strategy_charts(study, bands),
        [_strategies(study), _cases(study), *[_ranges(study.settings)] * bool(bands)],
        NOTES,
        warnings=band_warnings(bands, study.featured, study.limit) if study.exact else [],
        subject=f"{kind.title()}, {settings.workforce:,} staff · {settings.infection} · {period}",
    )


def stages(*values: object) -> tuple[int, ...]:
    """The plausible cases behind a first answer, and behind the last."""
    return _FIRST_LOOK, plausible.CASES


def _ranges(settings: CommunitySettings) -> Table:
    """What the plausible cases vary."""
    rows = []
    for key in plausible.FACTORS:
        item = COMMUNITY.settings[key]
        show = wording.percent if item.unit == SHARE else wording.number
        low, high = (
            show(plausible.moved(key, settings.value(key), at), figures=2) for at in (-1, 1)
        )
        label = f"{item.label} (days)" if item.unit == "days" else item.label
        rows.append([label, show(settings.value(key), figures=4), low, high])
    told = (
        f"Each case draws all of these at once, most often near your value. {POOLE} advise this, "
        "but give no ranges: these are our assumptions."
    )
    return Table("What the plausible cases vary", ["Setting", "Yours", "From", "To"], rows, told)
