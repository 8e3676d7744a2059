"""The answer to "How sure?", as the page and its exports show it."""

from components.pages.how_sure.charts import HEIGHT, cases_chart, one_at_a_time, winners_chart
from components.pages.how_sure.report import decision
from components.reports.report import Cell, Chart, Report, Table, Tile
from delivery_model.analysis.effect.wording import warning_lines
from delivery_model.analysis.matched.wording import notes
from delivery_model.analysis.recommend import Search
from delivery_model.analysis.recommend.wording import doubts, drawbacks
from delivery_model.analysis.sensitivity import examine, sensitivity, wording
from delivery_model.analysis.sensitivity.together import MODELS, Together
from delivery_model.analysis.sensitivity.tornado import Benefit, Tornado, tornado, tornado_runs
from delivery_model.analysis.sensitivity.wording import headline, values
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.wording import mean, percent, raised
from delivery_model.scenario import Scenario

TITLE = "How sure?"

_OWN = "Your own plan"  # for the headline is of another
_FIRST_LOOK = 40  # times fewer runs than the whole answer
_FEWEST = 10  # with two, a first look could be out by almost a half


def stages(scenario: Scenario, search: Search) -> tuple[int, ...]:
    """A rough tornado, and then the whole answer."""
    runs = tornado_runs(scenario)
    return (max(_FEWEST, runs // _FIRST_LOOK), runs) if runs > _FEWEST else (runs,)


def _cell(benefit: Benefit) -> Cell:
    return Cell(wording.avoided(benefit), benefit.avoided.mean)


def _benefit_tile(label: str, benefit: Benefit, when: str) -> Tile:
    if benefit.avoided.holds_zero:
        return Tile(label, "None clear", detail=when)
    if benefit.cut is None or benefit.cut < 0:
        return Tile(label, mean(benefit.avoided), detail=f"{when}: the plan adds some")
    cut = percent(benefit.cut)
    return Tile(label, mean(benefit.avoided), detail=f"{when}: a cut of {cut}")


def _tornado_tiles(found: Tornado) -> list[Tile]:
    ends = [
        (benefit, raised(values.supposing(bar.assumption, value)))
        for bar in found.bars
        for benefit, value in ((bar.at_low, bar.assumption.low), (bar.at_high, bar.assumption.high))
    ]
    least, cause = min(ends, key=lambda end: end[0].avoided.mean or 0.0)
    if least.avoided == found.central.avoided:
        cause = "No assumption lowers it"
    return [
        _benefit_tile("Infections your own plan avoids", found.central, "With your assumptions"),
        _benefit_tile("Fewest avoided, changing one thing", least, cause),
    ]


def _model_tile(found: Together) -> Tile:
    wins = percent(found.share("depot", "better"))
    cuts = found.cuts("depot")
    detail = (
        f"Typical cut {wording.cut_range(found, 'depot')}" if cuts else "No infections to avoid"
    )
    if cuts and found.share("depot", "better") < 1:
        unclear, worse = (percent(found.share("depot", it)) for it in ("unclear", "worse"))
        detail = f"Too close to call in {unclear}, and worse in {worse}"
    return Tile("Your own plan: fewer infections than today", f"{wins} of the time", detail=detail)


def _ranges(scenario: Scenario, found: Tornado) -> Table:
    rows: list[list[str | Cell]] = [
        [
            values.title(bar.assumption),
            values.in_full(bar.assumption, bar.assumption.value),
            values.span(bar.assumption),
            _cell(bar.at_low),
            _cell(bar.at_high),
            bar.assumption.source,
        ]
        for bar in found.bars
    ]
    return Table(
        "Varied for your own plan",
        ["Assumption", "Yours", "Range", "Avoided at low end", "Avoided at high end", "Source"],
        rows,
        f"In brackets: the share of today's infections at work. {wording.size_note(scenario)}",
    )


def _verdicts(found: Together) -> Table:
    rows = [
        [label]
        + [
            Cell(percent(found.share(model, verdict)), found.share(model, verdict))
            for verdict in wording.VERDICTS
        ]
        + [wording.cut_range(found, model)]
        for model, label in MODELS.items()
    ]
    return Table(
        f"Your own plan in {len(found.cases)} plausible cases",
        ["Model", *wording.VERDICTS.values(), wording.CUT],
        rows,
        "A case counts for or against the plan only when the difference is well clear of chance.",
    )


def _first_look(scenario: Scenario, compute: Compute, runs: int) -> Report:
    bars = tornado(with_runs(scenario, runs), compute)
    return Report(
        TITLE,
        "A first look at your own plan. The test of the recommended plan has not finished.",
        caption(scenario, runs, plan=_OWN),
        _tornado_tiles(bars),
        [one_at_a_time(scenario, bars, wide=True)],
        [_ranges(scenario, bars)],
        subject=subject(scenario),
    )


def _own_plan(scenario: Scenario, compute: Compute, runs: int) -> Report:
    whole = sensitivity(scenario, compute)
    bars, cases = whole.tornado, whole.together
    note = (
        f"{headline(scenario, cases)} Each of {len(cases.cases)} cases picks every assumption from "
        "its range, most often near your value."
    )
    return Report(
        TITLE,
        headline(scenario, cases),
        caption(with_runs(scenario, runs), runs, plan=_OWN),
        [_model_tile(cases), *_tornado_tiles(bars)],
        [
            one_at_a_time(scenario, bars, wide=False),
            Chart("cases", "Your own plan: all together", cases_chart(cases), note, height=HEIGHT),
        ],
        [_ranges(scenario, bars), _verdicts(cases)],
        [
            wording.CAVEAT,
            f"The Community-Workplace model is the coarser. {' '.join(notes(scenario))}",
        ],
    )


def report(scenario: Scenario, search: Search, *, compute: Compute, runs: int) -> Report:
    """The recommended plan, and then the user's own. The first stage has only a rough tornado."""
    if runs < tornado_runs(scenario):
        return _first_look(scenario, compute, runs)
    examined = examine(scenario, search, compute.part(0, 0.5))
    own = _own_plan(scenario, compute.part(0.5, 1), runs)
    found, lead = examined.decision, "The recommended plan"
    worse = warning_lines(drawbacks(scenario, examined.found), lead)
    return Report(
        TITLE,
        wording.decision_headline(scenario, search, examined),
        own.caption,
        [*decision.tiles(found), *own.tiles[:2]],
        [winners_chart(scenario, search, examined), *own.charts],
        [*decision.switches(scenario, search, found), decision.ranges(found), *own.tables],
        [wording.decision_method(found), *own.notes],
        warnings=[*worse, *doubts(scenario, search, examined.found)],
        subject=subject(scenario),
        slide_charts=1,
    )
