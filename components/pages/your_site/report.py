"""The site as it is today: who is where, and what each room's air is like."""

from components.pages.your_site.charts import who_is_where
from components.report import Cell, Report, Table
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.scenario.space import AIR_FIGURES
from delivery_model.workplace.rooms import Room, implausible, room

TITLE = "Your site"

_GOOD_CO2, _POOR_CO2 = 800, 1_500  # ppm
_COLUMNS = ("Space", "People at once", "m² each", "Fresh air each (L/s)", "CO₂ to expect (ppm)")
_GUIDE = (
    f"Check with a meter: CO₂ settles at this level in a full room. HSE’s guide (read "
    f"second-hand): under {_GOOD_CO2} is good, over {_POOR_CO2:,} poor."
)


def _co2(there: Room) -> Cell:
    if there.co2_ppm is None:
        return Cell("keeps rising: poor", None)
    level = round(there.co2_ppm, -1)
    verdict = "good" if level < _GOOD_CO2 else "poor" if level > _POOR_CO2 else "fair"
    return Cell(f"{level:,.0f} {verdict}", there.co2_ppm)


def _rooms(scenario: Scenario) -> Table:
    site, rows, guessed = scenario.site, list[list](), []
    for name, space in site.spaces.items():
        there, title = room(scenario, name, scenario.baseline), site.space_title(name)
        if not there.people:
            rows.append([f"{title} (not in use)", 0, None, None, None])
            continue
        if all(space.value(figure) is None for figure in AIR_FIGURES):
            guessed.append(f"{wording.lowered(title)} {there.air_changes:.2g}")
        each = (there.m2_each, there.litres_per_second_each)
        rows.append(
            [
                f"{title} ({there.rooms:,} rooms)" if there.rooms > 1 else title,
                Cell(wording.count(max(1, there.people)), there.people),
                *(Cell(wording.number(value, figures=2), value) for value in each),
                _co2(there),
            ]
        )
    assumed = f" Air changes an hour are assumed for: {', '.join(guessed)}." * bool(guessed)
    return Table("Each room today", _COLUMNS, rows, _GUIDE + assumed, wide=len(rows) > 4)


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """What follows from the site's figures, with nothing simulated."""
    site = scenario.site
    return Report(
        TITLE,
        "",
        "",
        charts=[who_is_where(site)] if site.spaces else [],
        tables=[_rooms(scenario)] if site.spaces else [],
        warnings=list(implausible(scenario).values()),
    )
