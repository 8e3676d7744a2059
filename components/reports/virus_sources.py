"""Where the figures of viruses and seasons come from."""

from components.reports.report import Table
from delivery_model.core.wording import raised
from delivery_model.scenario import seasons
from delivery_model.scenario.viruses import viruses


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
