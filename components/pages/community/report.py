"""The strategies compared, as a report."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from components import charts
from components.charts import theme
from components.pages.community import bands
from components.pages.community.form import CASE_KEYS, FORM, PeakLimit, case_of
from components.reports.report import Cell, Chart, Report, Table, Tile
from delivery_model.analysis.validate.wording import in_words
from delivery_model.analysis.wording.captions import ESTIMATES, stamp
from delivery_model.community import isolation
from delivery_model.community.model import Epidemic
from delivery_model.community.plausible import Spread
from delivery_model.community.settings import CASES, POOLE, CommunitySettings
from delivery_model.community.strategies import EVERY_PERCENT, STRATEGIES, Strategy, least_testing
from delivery_model.core import wording
from delivery_model.core.compute import Compute

TITLE = "Community-Workplace model"

_UNTESTED = STRATEGIES[0]
_COLOURS = dict(zip(STRATEGIES[1:], theme.SERIES, strict=True))
_ALWAYS_TOLD = CASE_KEYS | {"workforce", "days", "mitigation_threshold", "mitigated_r0"}
_ALWAYS_TOLD |= {"community_size", "community_prevalence", "community_r0", "isolation_days"}
_NOTES = (
    "The strategies add up: each percentage is of staff without symptoms, on top of testing "
    "everyone at the start and anyone with symptoms. At 20%, everyone is tested weekly.",
    "Testing at work cannot stop infections caught outside it, so the community’s level sets a "
    "floor. A strategy that only delays spread can even raise the peak, by meeting the local wave.",
    isolation.ASSUMPTION,
    "The curves dip at first because, as in the paper, nobody is incubating on the first day.",
)


@dataclass(frozen=True)
class _Study:
    settings: CommunitySettings
    limit: float
    epidemics: dict[Strategy, Epidemic]  # the seven, and the user's own if it is another
    least: Strategy | None  # of the seven
    exact: Strategy | None  # to the nearest per cent

    @property
    def featured(self) -> Strategy:
        """The least that is enough, or failing that the most."""
        return self.least or self.exact or STRATEGIES[-1]

    def share(self, value: float) -> str:
        """A peak, with enough digits to tell which side of the limit it is on."""
        for figures in range(2, 6):
            if (float(f"{value:.{figures}g}") > self.limit) == (value > self.limit):
                break
        return wording.percent(value, figures=figures)

    @property
    def limit_text(self) -> str:
        return wording.percent(self.limit, figures=6)


def _study(settings: CommunitySettings, limit: float) -> _Study:
    least, exact = least_testing(settings, limit), least_testing(settings, limit, EVERY_PERCENT)
    shown = [*STRATEGIES, least or exact or _UNTESTED, Strategy.of(settings)]
    return _Study(settings, limit, {s: s.run(settings) for s in shown}, least, exact)


def _action(strategy: Strategy) -> str:
    if share := strategy.asymptomatic_testing:
        return f"testing {share:.0%} of staff each work day, and anyone with symptoms,"
    if strategy.symptomatic_testing:
        return "testing everyone at the start, then anyone with symptoms,"
    return "testing everyone once at the start"


def _headline(study: _Study) -> str:
    place, limit = f"At this {case_of(study.settings) or 'workplace'}", study.limit_text
    epidemic = study.epidemics[study.featured]
    peak = study.share(epidemic.peak_workplace_prevalence)
    untested = study.share(study.epidemics[_UNTESTED].peak_workplace_prevalence)
    if study.exact is None:
        return (
            f"{place}, no amount of testing holds the peak to {limit} of staff infected at once. "
            f"It is {untested} with no testing, and {peak} with {study.featured.label}."
        )
    if study.featured == _UNTESTED:
        return (
            f"{place}, the peak is {peak} of staff infected at once even with no testing, "
            f"within your limit of {limit}."
        )
    return (
        f"{place}, {_action(study.featured)} cuts the peak from {untested} of staff infected at "
        f"once to {peak}, within your limit of {limit}. It takes "
        f"{_amount(epidemic.tests_used).text} tests in {study.settings.days} days."
    )


def _still_rising(study: _Study) -> str:
    *_, before, last = study.epidemics[study.featured].workplace_prevalence
    if last <= 1.001 * before:
        return ""
    return f"Cases are still rising on day {study.settings.days}, so the true peak may be higher."


def _least_tile(study: _Study) -> Tile:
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


def _tiles(study: _Study) -> list[Tile]:
    def tile(label: str, show: Callable[[Epidemic], str]) -> Tile:
        before, after = (show(study.epidemics[s]) for s in (_UNTESTED, study.featured))
        if study.featured == _UNTESTED:
            return Tile(label, after, detail="With no testing")
        if before == after:
            return Tile(label, after, detail="About the same with or without testing")
        return Tile(label, after, before, f"No testing → {study.featured.label.lower()}")

    return [
        _least_tile(study),
        tile("Most staff infected at once", lambda e: study.share(e.peak_workplace_prevalence)),
        tile("Staff infections in all", lambda e: _amount(e.workplace_infections).text),
        tile("Community infections", lambda e: _amount(e.community_infections).text),
    ]


def _line(
    study: _Study, strategy: Strategy, values: list[float], band: list[list[float]] | None
) -> charts.Line:
    if strategy in (_UNTESTED, study.featured):
        colour = theme.BASELINE if strategy == _UNTESTED else theme.PLAN
        low, high = band or (None, None)
        return charts.Line(strategy.label, values, colour, low, high)
    return charts.Line(strategy.label, values, _COLOURS.get(strategy, theme.INK), dash="dot")


def _charts(study: _Study, spreads: dict[Strategy, Spread]) -> list[Chart]:
    days, epidemics = range(1, study.settings.days + 1), study.epidemics
    inside = {s: it.workplace for s, it in spreads.items()}
    outside = {s: it.community for s, it in spreads.items()}
    staff = [_line(study, s, it.workplace_prevalence, inside.get(s)) for s, it in epidemics.items()]
    limit = study.limit, f"Your limit, {study.limit_text}"
    ends = dict.fromkeys((_UNTESTED, study.featured))
    local = [_line(study, s, epidemics[s].community_prevalence, outside.get(s)) for s in ends]
    local[0] = replace(local[0], dash="dash" if len(local) > 1 else "solid")
    among_staff = charts.lines(staff, days, "Day", "Infected at any one time", True, limit)
    among_staff["layout"]["shapes"][0]["label"]["textposition"] = "start"  # clear of the curves
    return [
        Chart(
            "staff",
            "Staff infected, under each strategy",
            among_staff,
            note=bands.note(spreads, study.featured),
            height=360,
        ),
        Chart(
            "local",
            "The community around it",
            charts.lines(local[::-1], days, "Day", "Infectious at any one time", True),
            note="The lines part only where the workplace is large beside its community.",
            height=360,
        ),
    ]


def _amount(value: float) -> Cell:
    return Cell(wording.count(value) if value >= 10 else wording.number(value, figures=2), value)


def _share(value: float | None) -> Cell:
    return Cell(wording.percent(value), value)


def _strategy_row(study: _Study, strategy: Strategy, epidemic: Epidemic) -> list[str | Cell]:
    peak = epidemic.peak_workplace_prevalence
    row: list[str | Cell] = [
        strategy.label,
        Cell(study.share(peak), peak),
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


def _strategies(study: _Study) -> Table:
    columns = ["Strategy", "Peak", "Within the limit", "Staff infections", "Isolation days"]
    columns += ["Community infections", "Of those, from staff", "Tests used"]
    columns += ["Precautions begin"] * (study.settings.mitigation_threshold is not None)
    rows = [_strategy_row(study, *item) for item in study.epidemics.items()]
    return Table(f"Each strategy over {study.settings.days} days", columns, rows)


def _cases(study: _Study) -> Table:
    cases = [study.settings.with_values(c.model_dump(include=CASE_KEYS)) for c in CASES.values()]
    rows: list[list[str | Cell]] = []
    for strategy in STRATEGIES:
        peaks = [strategy.run(case).peak_workplace_prevalence for case in cases]
        rows.append([strategy.label, *(Cell(study.share(peak), peak) for peak in peaks)])
    least = [least_testing(case, study.limit) for case in cases]
    answers = [Cell(s.label if s else "None of the seven", None) for s in least]
    rows.append([f"Least that holds it to {study.limit_text}", *answers])
    return Table(
        "The peak at each kind of workplace",
        ["Strategy", *(name.title() for name in CASES)],
        rows,
        note="They differ only in the R number at work and the time spent there.",
    )


def _caption(settings: CommunitySettings) -> str:
    def share(value: float) -> str:
        return wording.percent(value, figures=4)

    facts = [
        f"{settings.workforce:,} staff, R {settings.workplace_r0:g} at work for "
        f"{share(settings.time_at_work)} of their time",
        f"community of {settings.community_size:,}, {share(settings.community_prevalence)} "
        f"infectious, R {settings.community_r0:g}",
        f"{settings.days} days",
        f"{settings.isolation_days:g}-day isolation, assuming that nobody comes back infectious",
    ]
    if (threshold := settings.mitigation_threshold) is not None:
        facts.append(f"precautions at {share(threshold)} (R {settings.mitigated_r0:g})")
    facts += [
        f"{item.label.lower()}: {in_words(item, settings.value(key))}"
        for key, item in FORM.settings.items()
        if key not in _ALWAYS_TOLD and settings.value(key) != item.default
    ]
    return f"{' · '.join([*facts, f'{TITLE} ({POOLE})', stamp()])}. {ESTIMATES}"


def report(settings: CommunitySettings, goal: PeakLimit, *, compute: Compute, runs: int) -> Report:
    """Every strategy at this workplace, and the least that holds the peak to the limit.

    `runs` is the number of plausible cases behind the bands.
    """
    study = _study(isolation.in_full(settings), goal.limit)
    ends = list(dict.fromkeys((_UNTESTED, study.featured)))
    spreads = bands.spreads(study.settings, ends, runs, compute)
    said = [_headline(study), _still_rising(study)]
    said.insert(0 if isolation.is_short(settings) else len(said), isolation.warning(settings))
    place, period = (case_of(settings) or "workplace").title(), f"{settings.days} days, undated"
    return Report(
        TITLE,
        " ".join(filter(None, said)),
        _caption(study.settings),
        _tiles(study),
        _charts(study, spreads),
        [_strategies(study), _cases(study), *[bands.ranges(study.settings)] * bool(spreads)],
        _NOTES,
        warnings=bands.warnings(spreads, study.featured, study.limit) if study.exact else [],
        subject=f"{place}, {settings.workforce:,} staff · {settings.infection} · {period}",
    )
