"""The site as it is today: who is where, and what each room's air is like."""

import math

from components.pages.your_site.charts import who_is_where
from components.reports.report import Cell, Report, Table
from delivery_model.analysis.wording.rooms import roles_in_no_space
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.scenario.space import AIR_FIGURES
from delivery_model.workplace.rooms import Room, implausible, room

TITLE = "Your site"

_GOOD_CO2, _POOR_CO2 = 800, 1_500  # ppm
_PATIENCE = 3  # hours that a user might wait for a meter to settle
_COLUMNS = ("Space", "People at once", "m² each", "Fresh air, L/s each", "CO₂ to expect")
_CHECK = "Check with a meter: CO₂ settles at this level in a full room"
_GUIDE = f"HSE’s guide (read second-hand): under {_GOOD_CO2} ppm is good, over {_POOR_CO2:,} poor."


def _co2(there: Room) -> Cell:
    if there.co2_ppm is None:
        return Cell("keeps rising: poor", None)
    level = round(there.co2_ppm, -1)
    verdict = ", good" if level < _GOOD_CO2 else ", poor" * (level > _POOR_CO2)
    return Cell(f"{level:,.0f} ppm{verdict}", there.co2_ppm)


def _hours_to_settle(there: Room) -> float:
    """For CO₂ to make nine tenths of its rise. With no fresh air it has no level to rise to."""
    return math.log(10) / there.air_changes if there.fresh_air else 0


def _rooms(scenario: Scenario) -> Table:
    site, rows, guessed, slow = scenario.site, list[list](), [], []
    cramped = implausible(scenario)
    for name, space in site.spaces.items():
        there, title = room(scenario, name, scenario.baseline), site.space_title(name)
        if not there.people:
            rows.append([f"{title} (not in use)", 0, None, None, None])
            continue
        if all(space.value(figure) is None for figure in AIR_FIGURES):
            guessed.append(f"{wording.lowered(title)} {there.air_changes:.2g}")
        if (hours := _hours_to_settle(there)) > min(
            _PATIENCE, site.usual_stay(name) * there.sittings
        ):
            slow.append(f"{wording.number(hours, figures=2)} h in {wording.lowered(title)}")
        doubt = " too few?" * (f"site.spaces.{name}.floor_m2" in cramped)
        about = [f"{there.rooms:,} rooms"] * (there.rooms > 1)
        about += ["breaks"] * site.is_for_breaks(name)
        litres = there.litres_per_second_each
        rows.append(
            [
                f"{title} ({', '.join(about)})" if about else title,
                Cell(wording.count(max(1, there.people)), there.people),
                Cell(wording.number(there.m2_each, figures=2) + doubt, there.m2_each),
                Cell(wording.number(litres, figures=2), litres),
                _co2(there),
            ]
        )
    assumed = f" Air changes an hour are assumed for: {', '.join(guessed)}." * bool(guessed)
    wait = f", which takes about {wording.joined(slow)}" if slow else ""
    note = f"{_CHECK}{wait}. {_GUIDE}{assumed}"
    return Table("Each room today", _COLUMNS, rows, note, wide=len(rows) > 4)


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """What follows from the site's figures, with nothing simulated."""
    site = scenario.site
    return Report(
        TITLE,
        "",
        "",
        charts=[who_is_where(site)] if site.spaces else [],
        tables=[_rooms(scenario)] if site.spaces else [],
        warnings=roles_in_no_space(site),
    )
