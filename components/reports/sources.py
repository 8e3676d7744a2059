"""Where the figures of roles, spaces, viruses and seasons come from."""

from components.reports.report import Table
from delivery_model.analysis.wording.settings import in_words
from delivery_model.core.settings import declared
from delivery_model.core.wording import raised
from delivery_model.scenario import Role, Space, preset, seasons
from delivery_model.scenario.scenario import setting_of
from delivery_model.scenario.templates import template
from delivery_model.scenario.viruses import viruses

_FIGURES = ("site.spaces.", "site.roles.", "baseline.cohort_size.")


def template_sources(kind: str) -> Table:
    """Each figure that a template sets or gives a source for."""
    scenario, found, rows = preset(kind), template(kind), []
    for key, item in scenario.listed().items():
        if not (key.startswith(_FIGURES) and item.default) or key.endswith(".label"):
            continue
        if key.endswith(".supervised_by"):
            rows.append([item.label, scenario.site.role_title(item.default), item.source])
        elif item.default != setting_of(key).default or item.source != found.source:
            rows.append([item.label, in_words(item, item.default), item.source])
    return Table(
        f"{found.title}, at its own size of {scenario.site.staff:,} staff",
        ["Figure", "Value", "Source"],
        rows,
        f"The source of every other figure: {found.source}.",
    )


def usual_values() -> Table:
    """The estimates with which a new role or space starts."""
    rows = [
        [
            f"{group.__name__}: {item.label}",
            in_words(item, item.default),
            item.source,
            item.uncertainty.capitalize(),
            item.help,
        ]
        for group in (Role, Space)
        for item in declared(group).values()
        if item.uncertainty
    ]
    columns = ["Assumption", "Usual value", "Source", "Uncertainty", "Notes"]
    return Table("A new role or space", columns, rows)


def virus_sources() -> list[Table]:
    """A table for each virus whose file gives sources."""
    return [
        Table(one.title, ["Figure", "Source"], [[it, raised(by)] for it, by in one.sources.items()])
        for one in viruses().values()
        if one.sources
    ]


def seasons_used() -> Table:
    """The real seasons behind typical and bad."""
    rows = [
        [one.title, seasons.title(one.seasons["typical"]), seasons.title(one.seasons["bad"])]
        for one in viruses().values()
        if one.seasons
    ]
    note = "The shapes are real. The heights are assumptions, except for COVID-19 in England."
    return Table("Seasons", ["Virus", "Typical", "Bad"], rows, note)
