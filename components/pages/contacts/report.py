"""What a contact log says, as a report."""

from collections.abc import Sequence
from typing import Any

from components.captions import ESTIMATES, stamp
from components.pages.contacts import figures
from components.pages.contacts.form import Infection
from components.pages.contacts.logs import Source, source
from components.report import Cell, Chart, Report, Table, Tile
from delivery_model.analysis.superspreading import (
    Group,
    SuperSpreading,
    one_in,
    per_thousand,
    super_spreading,
)
from delivery_model.contacts.departments import SMALLEST_GROUP
from delivery_model.contacts.model import Cases
from delivery_model.contacts.settings import PAPER, PATHOGENS
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.wording import counted

TITLE = "Super-spreading from a contact log"

_RISK_COLUMNS = ("Workplace R", "S-index (per 1,000 cases)", "Cases that super-spread")
_TERMS = (
    "The workplace R is the average number of colleagues whom one case infects. The S-index is the "
    "number of cases in each 1,000 that super-spread."
)
_LIMITS = (
    "The workplace R is assumed, and the log shows how unevenly it is spread. To compare two "
    "logs, give both the same chance at each contact, as a custom infection. Every case is taken "
    "to be equally infectious, and only logged contacts count, so the real risk is likely higher."
)


def report(
    infection: Infection, log_upload: Any, roster_upload: Any, *, compute: Compute, runs: int
) -> Report:
    """The report on the user's log, or on the example."""
    shown = source(log_upload, roster_upload)
    result = super_spreading(shown.log, infection.spread)
    tables = [_variants(result), _groups("First infectious day", result.weekdays)]
    if result.departments:
        tables.insert(1, _groups("Department", result.departments))
    return Report(
        TITLE,
        result.headline if shown.name else f"Made-up example (synthetic). {result.headline}",
        _caption(infection, shown),
        _tiles(result),
        _charts(result),
        tables,
        [_TERMS, *_for_scale(infection), _LIMITS, *shown.notes],
    )


def _caption(infection: Infection, shown: Source) -> str:
    spread, preset = infection.spread, PATHOGENS.get(infection.pathogen)
    given = f"workplace R {spread.r:g}" if spread.p is None else f"{100 * spread.p:g}% a contact"
    parts = [
        shown.name or "Synthetic example, with no real people",
        shown.log.extent,
        f"{preset.label if preset else 'Custom infection'}, {given}, "
        f"infectious for {counted(spread.days, 'day')}",
        f"masks cut risk by {100 * spread.masks:g}%",
        f"{100 * spread.distancing:g}% of contacts avoided",
        f"seed {spread.seed}",
        stamp(),
    ]
    return f"{' · '.join(parts)}. {ESTIMATES}"


def _tiles(result: SuperSpreading) -> list[Tile]:
    spread, sides = result.spread, (result.as_logged, result.with_measures)

    def tile(label: str, values: Sequence[str], detail: str) -> Tile:
        return Tile(label, values[1], values[0] if result.has_measures else "", detail)

    def odds(label: str, cases: Cases) -> Tile:
        s_index = cases.s_index(spread.threshold)
        detail = f"Cases that infect {spread.threshold} or more"
        return Tile(label, one_in(s_index).replace("fewer than", "under").capitalize(), "", detail)

    chances = [wording.percent(p, figures=3) for p in (result.p, result.p * spread.risk_left)]
    origin = "Worked out from this log" if spread.p is None else "As you gave it"
    return [
        odds("Super-spreading as logged", result.as_logged),
        *([odds("With measures", result.with_measures)] if result.has_measures else []),
        tile(
            "Colleagues infected by one case",
            [wording.number(cases.mean, figures=2) for cases in sides],
            f"On average, of the {wording.number(result.potential.mean, figures=2)} that they meet",
        ),
        tile("Chance at each contact", chances, origin),
    ]


def _charts(result: SuperSpreading) -> list[Chart]:
    rare = "Each step down the scale is rarer. The chances are exact, not sampled."
    start = "By a case’s first infectious day."
    if result.log.first_weekday is None:
        start += " Day 1 stands for days 1, 8, 15 and so on: name it under Review."
    weekdays = figures.shares(result.weekdays, "Share of cases brought in")
    curve, by_day = figures.r_against_p(result), figures.contacts_by_day(result.log)
    return [
        Chart(
            "tail", "How many colleagues one case infects", figures.tails(result), rare, height=360
        ),
        *_department_chart(result.departments),
        Chart("weekdays", "Which days carry the risk", weekdays, start),
        Chart("r", "Workplace R against the chance at each contact", curve, height=260),
        Chart("days", "Contacts by day", by_day, wide=bool(result.departments), height=220),
    ]


def _department_chart(departments: Sequence[Group]) -> list[Chart]:
    if not departments:
        return []
    pooled = f"By the case’s own department. Groups of fewer than {SMALLEST_GROUP} are pooled."
    figure, height = figures.shares(departments, "Share of staff"), 60 + 30 * len(departments)
    return [Chart("departments", "Which departments carry the risk", figure, pooled, height=height)]


def _risk(r: float, s_index: float) -> list[Cell | str]:
    odds = Cell(one_in(s_index), None)
    return [Cell(wording.number(r), r), Cell(per_thousand(s_index), s_index), odds]


def _variants(result: SuperSpreading) -> Table:
    threshold = result.spread.threshold
    rows = [
        [
            label,
            Cell(wording.percent(p, figures=3), p),
            *_risk(cases.mean, cases.s_index(threshold)),
        ]
        for label, (p, cases) in result.variants.items()
    ]
    note = (
        "The shuffles show what the timing of contacts adds: one moves each contact to another "
        f"day, and the other reorders whole days. "
        f"Each averages {counted(result.shuffles, 'shuffle')}."
    )
    return Table(
        "Measures and shuffles", ["Contacts", "Chance at each contact", *_RISK_COLUMNS], rows, note
    )


def _groups(kind: str, groups: Sequence[Group]) -> Table:
    rows = [[group.label, *_risk(group.r, group.s_index)] for group in groups]
    return Table(f"By {kind.lower()}, as logged", [kind, *_RISK_COLUMNS], rows)


def _for_scale(infection: Infection) -> list[str]:
    pathogen = PATHOGENS.get(infection.pathogen, PATHOGENS["covid"])
    index = pathogen.published_s_index
    return [
        f"For scale: at the 605-person site of {PAPER}, {one_in(index)} cases of {pathogen.label} "
        f"would infect 10 or more, an S-index of {index:g}. That log is private, so the figure is "
        "the paper’s own."
    ]
