"""What a contact log says, as a report."""

from components.pages.contacts.charts import log_charts
from components.pages.contacts.form import Infection
from components.pages.contacts.form.logs import Counts, Source, Staff, source
from components.reports.report import Cell, Report, Table, Tile
from components.uploads.upload import Accepted
from delivery_model.analysis.superspreading import Group, SuperSpreading, super_spreading, wording
from delivery_model.analysis.superspreading.assumptions import SPREADS
from delivery_model.analysis.superspreading.wording import TERMS, for_scale
from delivery_model.analysis.wording.captions import signed
from delivery_model.contacts.settings import PATHOGENS
from delivery_model.core.compute import Compute
from delivery_model.core.wording import counted, number, percent

TITLE = "Super-spreading from a contact log"

_RISK_COLUMNS = ("Workplace R", "S-index, cases all alike")


def report(
    infection: Infection,
    log_upload: Accepted[Counts] | None,
    roster_upload: Accepted[Staff] | None,
    *,
    compute: Compute,
    runs: int,
) -> Report:
    """The report on the user's log, or on the example."""
    shown = source(log_upload, roster_upload)
    result = super_spreading(shown.log, infection.spread, compute)
    tables = [_variants(result), _assumptions(result)]
    if result.departments:
        tables.append(_groups("Department", result.ranked_departments))
    tables.append(_groups("First infectious day", result.weekdays))
    headline = wording.headline(result)
    site = f"{shown.name or 'Made-up site'}, {shown.log.people:,} people"
    return Report(
        TITLE,
        headline if shown.name else f"Made-up example. {headline}",
        _caption(infection, shown),
        _tiles(result),
        log_charts(result),
        tables,
        [TERMS, wording.LIMITS, *for_scale(infection.pathogen), *shown.notes],
        warnings=[shown.warning] * bool(shown.warning),
        subject=f"{site} · {_name(infection)} · contacts of {shown.log.period}",
    )


def _name(infection: Infection) -> str:
    preset = PATHOGENS.get(infection.pathogen)
    return preset.label if preset else "Custom infection"


def _caption(infection: Infection, shown: Source) -> str:
    spread = infection.spread
    given = (
        f"assumed workplace R {spread.r:g}"
        if spread.p is None
        else f"{100 * spread.p:g}% a contact"
    )
    parts = [
        shown.name or "Synthetic example, with no real people",
        shown.log.extent,
        f"{_name(infection)}, {given}, infectious for {counted(spread.days, 'day')}",
        f"masks cut risk by {100 * spread.masks:g}%",
        f"{100 * spread.distancing:g}% of contacts avoided",
        f"seed {spread.seed}",
    ]
    return signed(parts)


def _riskiest_tile(label: str, groups: list[Group], who: str) -> Tile:
    if top := wording.riskiest(groups):
        name, multiple = top
        return Tile(label, name, detail=f"{who} infects {multiple}× the average")
    return Tile(label, "None stands out")


def _tiles(result: SuperSpreading) -> list[Tile]:
    tiles = []
    if result.departments:
        tiles.append(_riskiest_tile("Riskiest department", result.departments, "A case there"))
    elif result.from_busiest_fifth is not None:
        share = percent(result.from_busiest_fifth)
        tiles.append(Tile("From the fifth who mix most", share, detail="Of all infections"))
    if len(result.weekdays) > 1:
        tiles.append(_riskiest_tile("Worst day to turn infectious", result.weekdays, "Such a case"))
    if result.has_measures and result.cuts:
        cut = percent(1 - result.spread.risk_left)
        detail = f"If the risk at each contact falls by {cut}"
        label = f"Infections prevented by {wording.measures(result)}"
        tiles.append(Tile(label, wording.cut(result), detail=detail))
    label = f"Cases that infect {result.spread.threshold} or more"
    commonest, rarest = wording.odds_range(result)
    if commonest == rarest:
        detail = "Among logged contacts, on every assumption tried"
        return [*tiles, Tile(label, commonest.capitalize(), detail=detail)]
    detail = f"From {commonest} to {rarest}"
    return [*tiles, Tile(label, "Not known", detail=detail)]


def _risk(r: float, s_index: float) -> list[Cell]:
    return [Cell(number(r, figures=2), r), Cell(wording.per_thousand(s_index), s_index)]


def _variants(result: SuperSpreading) -> Table:
    threshold = result.spread.threshold
    rows: list[list[str | Cell]] = [
        [label, Cell(percent(p), p), *_risk(cases.mean, cases.s_index(threshold))]
        for label, (p, cases) in result.variants.items()
    ]
    note = (
        "The shuffles show what the timing of contacts adds: one moves each contact to another "
        f"day, and the other reorders whole days. "
        f"Each averages {counted(result.shuffles, 'shuffle')}."
    )
    columns = ["Contacts", "Chance at each contact", *_RISK_COLUMNS]
    return Table("Measures and shuffles", columns, rows, note, wide=False)


def _assumptions(result: SuperSpreading) -> Table:
    rows: list[list[str | Cell]] = [
        [label, *(Cell(wording.one_in(s_index), s_index / 1000) for s_index in indices)]
        for label, indices in wording.assumed_odds(result)
    ]
    title = f"Cases that infect {result.spread.threshold} or more"
    note = "The chance at each contact is worked out afresh for each R and column."
    return Table(title, ["Workplace R", *SPREADS.values()], rows, note, wide=False)


def _groups(kind: str, groups: list[Group]) -> Table:
    rows: list[list[str | Cell]] = [
        [g.label, Cell(wording.times(g.times_average), g.times_average), *_risk(g.r, g.s_index)]
        for g in groups
    ]
    columns = [kind, "Times the average", *_RISK_COLUMNS[: 1 + wording.index_is_readable(groups)]]
    rows = [row[: len(columns)] for row in rows]
    return Table(f"By {kind.lower()}, as logged", columns, rows, wide=False)
