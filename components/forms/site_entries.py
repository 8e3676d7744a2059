"""What the scenario's form does beyond setting values and showing them."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from components.forms.controls import Entry
from components.forms.days import Day
from delivery_model.analysis.curves import day_of_period, period_days
from delivery_model.analysis.fit.wording.use import fit_words
from delivery_model.analysis.ladder import plan_measures, without_measure
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Setting
from delivery_model.core.wording import short_day
from delivery_model.scenario import Scenario
from delivery_model.scenario.edits import added, removed, renamed
from delivery_model.scenario.outbreak import MAX_DAYS
from delivery_model.scenario.overlay import SIDES
from delivery_model.scenario.scenario import with_virus
from delivery_model.scenario.site import CUSTOM
from delivery_model.scenario.templates import template
from delivery_model.scenario.viruses import virus

FROM_TODAY = "as_today"  # alone for the whole plan, or before a dot and one measure

_DAYS = [f"{side}.response.{end}_day" for side in SIDES for end in ("from", "to")]


def _has_its_templates_infection(scenario: Scenario) -> bool:
    kind, name = scenario.site.kind, scenario.disease.virus
    usual_curve = scenario.outbreak.curve == virus(name).defaults["outbreak.curve"]
    return kind != CUSTOM and name == template(kind).virus and usual_curve


def _first_date(scenario: Scenario) -> date | None:
    first = day_of_period(scenario, 1)
    return first if isinstance(first, date) else None


def with_dates(scenario: Scenario) -> dict[str, Setting]:
    """Every setting, with a response's days as dates."""
    known, first, days = scenario.listed(), _first_date(scenario), period_days(scenario)
    return known | {key: Day(**vars(known[key]), first=first, days=days) for key in _DAYS}


def _late_days(scenario: Scenario) -> dict[str, str]:
    days = period_days(scenario)
    late = (
        f"That day is after the period, which ends on {short_day(day_of_period(scenario, days))}."
    )
    return {key: late for key in _DAYS if (scenario.value(key) or 0) > days}


def _on_the_same_dates(old: Scenario, new: Scenario) -> Scenario:
    """A response's days count from the start of the period, which has moved."""
    was, now, days = _first_date(old), _first_date(new), {}
    for key in _DAYS:
        if was and now and (day := new.value(key)):
            day += (was - now).days
            if day < 1 and key.endswith("to_day"):
                end = short_day(day_of_period(new, day))
                raise InputError(f"The response ends on {end}. Change its dates first")
            days[key] = min(max(day, 1), MAX_DAYS)
    return new.with_values(days)


def chosen(scenario: Scenario, changes: Mapping[str, Any]) -> Scenario:
    """A virus brings its defaults. A template brings its virus, unless the user chose another."""
    name, kind = changes.get("disease.virus"), changes.get("site.kind", CUSTOM)
    if not name and kind != CUSTOM and _has_its_templates_infection(scenario):
        name = template(kind).virus
    if name and name != scenario.disease.virus:
        scenario = with_virus(scenario, name)
    changed = scenario.with_values(changes)
    return _on_the_same_dates(scenario, changed) if "outbreak.from_month" in changes else changed


def restructured(scenario: Scenario, key: str, entry: Entry) -> Scenario:
    """A name under `site.roles` adds one. Under `site.roles.NAME` it renames, and None removes."""
    match key.split("."), entry:
        case [word, *measure], _ if word == FROM_TODAY:
            if measure:
                return without_measure(scenario, measure[0])
            return scenario.with_values({"plan": scenario.baseline})
        case ["site", "roles" | "spaces" as kind], str(text) if text.strip():
            return added(scenario, kind, text)
        case ["site", "roles" | "spaces" as kind, name], _ if name in scenario.site.value(kind):
            if entry is None:
                return removed(scenario, kind, name)
            return renamed(scenario, kind, name, str(entry))
    return scenario


def chips(scenario: Scenario) -> dict[str, str]:
    """Each way in which the plan differs from today, by the entry that takes it out."""
    return {f"{FROM_TODAY}.{name}": label for name, label in plan_measures(scenario).items()}


def _who_tests(scenario: Scenario, side: str) -> str:
    measures, staff = scenario.value(side), scenario.site.staff
    share = measures.tests_a_day(scenario.disease) * measures.test_every_days
    if measures.test_mandatory:
        return f"All {staff:,} staff take each test."
    return f"About {share * staff:,.0f} of {staff:,} staff take each voluntary test."


def remarks(scenario: Scenario) -> dict[str, str]:
    """What a control's value comes to, by its key."""
    tested = [side for side in SIDES if scenario.value(side).test != "none"]
    found = {f"{side}.test_mandatory": _who_tests(scenario, side) for side in tested}
    return found | _late_days(scenario)


def shape(scenario: Scenario) -> object:
    """All that decides which controls there are."""
    site = scenario.site
    roles = [
        (name, it.label, it.can_work_from_home, it.in_pairs, it.goods)
        for name, it in site.roles.items()
    ]
    spaces = [(name, it.label) for name, it in site.spaces.items()]
    infection = scenario.disease.virus, scenario.outbreak.has_season
    return site.kind, site.depot, roles, spaces, infection, scenario.fitted and fit_words(scenario)
