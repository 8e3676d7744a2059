"""A scenario in words, so that a screenshot explains itself."""

from collections.abc import Iterable
from datetime import date

from delivery_model.analysis.fit.use import in_use, uses_sickness
from delivery_model.analysis.fit.wording.use import fit_words
from delivery_model.analysis.wording.circumstances import MOST_NAMED, site_words, source_words
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core.settings import SHARE, Setting
from delivery_model.core.version import __version__
from delivery_model.core.wording import counted, day_text, lowered, raised
from delivery_model.scenario import Scenario
from delivery_model.scenario.templates import UNCHECKED
from delivery_model.workplace.rooms import room, rooms_needed

ESTIMATES = "Model estimates for comparing plans, not forecasts."
ONLY_DEPOTS = "Only the two depots are checked against a study in detail."

_CIRCUMSTANCES = (
    "site.deliveries_per_day",
    "site.house_share",
    "site.car_share",
    "site.cohort_changes",
    "site.immune_share",
    "site.other_absence",
    "outbreak.outside_share",
    "disease.",
)


def stamp() -> str:
    """The version, and today's date."""
    return f"v{__version__} · {day_text(date.today())}"


def signed(parts: Iterable[str]) -> str:
    """Any caption: its parts, the version and the date, and what the figures are for."""
    return f"{' · '.join([*parts, stamp()])}. {ESTIMATES}"


def runs_words(runs: int, wanted: int, of_what: str = "of the model") -> str:
    """With fewer runs than were wanted, it is a first answer."""
    if runs < wanted:
        return f"First answer, from {runs:,} of {wanted:,} runs"
    return f"{counted(runs, 'run')} {of_what}"


def _rooms_words(scenario: Scenario) -> list[str]:
    """The rooms of a site that is no depot, and the rooms that a depot's cohorts need."""
    site, found = scenario.site, []
    for name, space in site.spaces.items():
        there = room(scenario, name, scenario.baseline)
        planned = room(scenario, name, scenario.plan) if space.room_per_cohort else there
        if planned.rooms > there.rooms:
            found.append(f"the plan {rooms_needed(site, name, planned)}")
        elif there.people and not site.is_depot:
            air = (
                f"CO₂ {space.co2_ppm:,.0f}"
                if space.co2_ppm
                else f"{there.air_changes:.{1 if there.air_changes >= 0.95 else 2}f} air changes"
            )
            found.append(f"{lowered(site.space_title(name))} {space.floor_m2:,.0f} m², {air}")
    if len(found) > MOST_NAMED:
        area = sum(space.floor_m2 for space in site.spaces.values())
        found = [f"{counted(len(site.spaces), 'space')}, {area:,.0f} m² in all"]
    return [raised("; ".join(found))] * bool(found)


def _value(setting: Setting, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{100 * value:g}%" if setting.unit == SHARE else f"{value:,.10g}"
    return (setting.choices or {})[str(value)].lower()


def _changed_assumptions(scenario: Scenario) -> list[str]:
    fitted = "site.other_absence" if in_use(scenario) and uses_sickness(scenario) else None
    return [
        f"{plainly(setting.label).lower()} {_value(setting, scenario.value(key))}"
        for key, setting in scenario.listed().items()
        if key.startswith(_CIRCUMSTANCES)
        and key not in ("disease.virus", fitted)
        and scenario.value(key) != setting.default
    ]


def caption(scenario: Scenario, runs: int, measures: bool = True, plan: str = "Plan") -> str:
    """What was simulated. With fewer runs than the scenario asks for, it is a first answer."""
    site, wanted = scenario.site, scenario.simulation.runs
    parts = [site_words(site), source_words(scenario)]
    if measures:
        parts.append(f"Today: {measures_words(scenario, scenario.baseline)}")
        parts.append(f"{plan}: {measures_words(scenario, scenario.plan)}")
    parts += _rooms_words(scenario) if measures or not site.is_depot else []
    parts += filter(None, [fit_words(scenario)])
    if changed := _changed_assumptions(scenario):
        parts.append(f"Assumed: {', '.join(changed)}")
    parts += [runs_words(runs, wanted), f"seed {scenario.simulation.seed}"]
    return signed(parts) + f" {UNCHECKED}" * (not site.is_depot)
