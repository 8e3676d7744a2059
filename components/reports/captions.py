"""A scenario in words, so that a screenshot explains itself."""

from collections.abc import Iterator
from datetime import date, timedelta

from delivery_model.analysis.curves import community_curve, day_of_period, period_days
from delivery_model.analysis.fit.use import in_use, uses_sickness
from delivery_model.analysis.fit.use_wording import fit_words
from delivery_model.analysis.ladder import (
    at_home_words,
    cleaner_words,
    kit_words,
    mask_words,
    trigger_words,
    vaccination_words,
)
from delivery_model.analysis.recommend.wording import jab_words, response_words
from delivery_model.core.settings import SHARE, Setting
from delivery_model.core.version import __version__
from delivery_model.core.wording import counted, joined, lowered, raised
from delivery_model.scenario import Measures, Scenario, Site
from delivery_model.scenario.curve import Curve
from delivery_model.scenario.names import ANYONE
from delivery_model.scenario.templates import UNCHECKED
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.parameters import DEPOT_AIR_CHANGES
from delivery_model.workplace.rooms import room, rooms_needed

ESTIMATES = "Model estimates for comparing plans, not forecasts."
ONLY_DEPOTS = "Only the two depots are checked against a study in detail."

_MONTHS = {1: "a month", 2: "two months", 3: "three months", 6: "six months", 12: "a year"}
_DAYS_A_MONTH = 365.25 / 12
_MOST_NAMED = 4  # roles or spaces
_SWITCHES = {
    "staggered_breaks": "staggered breaks",
    "isolate_housemates": "housemates isolate",
    "isolate_car_share": "car sharers isolate",
    "isolate_cohort": "cohort isolates",
    "sick_pay": "full sick pay",
}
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


def day_text(day: date) -> str:
    """Such as "1 Mar 2020"."""
    return f"{day.day} {day:%b %Y}"


def short_day(day: date | int) -> str:
    """A day of the period, such as "14 Dec" or "day 15"."""
    return f"day {day}" if isinstance(day, int) else f"{day.day} {day:%b}"


def stamp() -> str:
    """The end of every caption."""
    return f"v{__version__} · {day_text(date.today())}"


def days_axis(curve: Curve | None, days: int) -> tuple[list[str] | list[int], str]:
    """The x values of a chart by day, and the name of its axis. Undated days count from 1."""
    if curve is None or curve.first_date is None:
        return list(range(1, days + 1)), "Day"
    return [(curve.first_date + timedelta(day)).isoformat() for day in range(days)], ""


def curve_of(scenario: Scenario) -> Curve | None:
    """The scenario's community curve. A single case has none."""
    return None if scenario.outbreak.source == "single" else community_curve(scenario)


def site_words(site: Site) -> str:
    """The site and its workforce."""
    roles = [f"{it.staff:,} {lowered(site.role_title(name))}" for name, it in site.staffed.items()]
    roles = roles if len(roles) <= _MOST_NAMED else [counted(len(roles), "role")]
    return f"{site.title}, {site.staff:,} staff ({', '.join(roles)})"


def index_case(scenario: Scenario) -> str:
    """Such as "one case", or "one case among managers"."""
    role = scenario.outbreak.index_role
    return (
        "one case"
        if role == ANYONE
        else f"one case among {lowered(scenario.site.role_title(role))}"
    )


def period_words(scenario: Scenario) -> str:
    """Its dates, or else its length."""
    days = period_days(scenario)
    first, last = day_of_period(scenario, 1), day_of_period(scenario, days)
    if isinstance(first, int) or isinstance(last, int):
        single = scenario.outbreak.source == "single"
        return f"after {index_case(scenario)}" if single else f"the next {counted(days, 'day')}"
    return f"{day_text(first)} to {day_text(last)}"


def infection_words(scenario: Scenario) -> str:
    """The infection, its season if it has one, and the dates."""
    curve, title = curve_of(scenario), virus(scenario.disease.virus).title
    season = f", {lowered(curve.name)}" if curve and scenario.outbreak.curve == "season" else ""
    return f"{title}{season} · {period_words(scenario)}"


def subject(scenario: Scenario) -> str:
    """What a headline is about."""
    site, fitted = scenario.site, ", fitted to its records" * bool(in_use(scenario))
    return f"{site.title}, {site.staff:,} staff{fitted} · {infection_words(scenario)}"


def _period(days: int) -> str:
    months = round(days / _DAYS_A_MONTH)
    whole = months in _MONTHS and abs(days - months * _DAYS_A_MONTH) < 1.6
    return _MONTHS[months] if whole else counted(days, "day")


def when_words(scenario: Scenario, days: int) -> str:
    """To end a clause: such as " in three months" or " after one case"."""
    single = scenario.outbreak.source == "single"
    return f" after {index_case(scenario)}" if single else f" in {_period(days)}"


def _rooms_words(scenario: Scenario) -> list[str]:
    """The rooms of a site that is no depot, and the rooms that a depot's cohorts need."""
    site, found = scenario.site, []
    for name, space in site.spaces.items():
        there = room(scenario, name, scenario.baseline)
        planned = room(scenario, name, scenario.plan)
        if planned.rooms > there.rooms:
            found.append(f"the plan {rooms_needed(site, name, planned)}")
        elif there.people and not site.is_depot:
            air = (
                f"CO₂ {space.co2_ppm:,.0f}"
                if space.co2_ppm
                else f"{there.air_changes:.{1 if there.air_changes >= 0.95 else 2}f} air changes"
            )
            found.append(f"{lowered(site.space_title(name))} {space.floor_m2:,.0f} m², {air}")
    if len(found) > _MOST_NAMED:
        area = sum(space.floor_m2 for space in site.spaces.values())
        found = [f"{counted(len(site.spaces), 'space')}, {area:,.0f} m² in all"]
    return [raised("; ".join(found))] * bool(found)


def _testing(measures: Measures) -> str:
    if measures.test == "none":
        return "no tests"
    every, delay = measures.test_every_days, measures.test_delay_days
    return (
        f"{'mandatory' if measures.test_mandatory else 'voluntary'} "
        f"{'rapid' if measures.test == 'lfd' else 'lab'} tests "
        f"{f'for {kit_words(measures)} ' * (measures.test == 'lfd' and measures.test_for != 'all')}"
        f"{'daily' if every == 1 else f'every {every} days'}"
        f"{f' ({delay}-day wait)' if delay else ''}"
    )


def _cohort_sizes(sizes: list[int]) -> str:
    if len(sizes) <= _MOST_NAMED and len(set(sizes)) > 1:
        return "/".join(map(str, sizes))
    return " to ".join(map(str, sorted({min(sizes), max(sizes)})))


def _cleaners(site: Site, measures: Measures) -> list[str]:
    flows = {space: flow for space, flow in measures.air_cleaners.items() if flow}
    if len(flows) > _MOST_NAMED:
        return [f"air cleaners in {len(flows)} spaces"]
    rooms = [cleaner_words(site, *each).removeprefix("Air cleaners in ") for each in flows.items()]
    return [f"air cleaners in {joined(rooms)}"] if rooms else []


def _while_on(scenario: Scenario, measures: Measures) -> str:
    flows = measures.responding.air_cleaners.items() - measures.air_cleaners.items()
    words = response_words(scenario, measures)
    if len(flows) > _MOST_NAMED:
        each = {lowered(cleaner_words(scenario.site, *flow)) for flow in flows}
        more = all(flow > measures.air_cleaners[space] for space, flow in flows)
        together = f"{'more' if more else 'other'} air cleaners in {len(flows)} spaces"
        words = list(dict.fromkeys(together if it in each else it for it in words))
    return ", ".join(words) or "no change"


def _home_working(site: Site, measures: Measures) -> list[str]:
    """The roles that share a pattern are named together."""
    patterns: dict[str, list[str]] = {}
    for role in filter(measures.days_at_home.get, site.staffed):
        where = at_home_words(site, measures, role)
        patterns.setdefault(where, []).append(lowered(site.role_title(role)))
    many = sum(map(len, patterns.values())) > _MOST_NAMED
    return [
        f"{counted(len(roles), 'role') if many else joined(roles)} {where}"
        for where, roles in patterns.items()
    ]


def _measures(scenario: Scenario, measures: Measures) -> Iterator[str]:
    site, usual = scenario.site, virus(scenario.disease.virus).defaults
    first = measures is scenario.baseline  # today's come first, and explain the two terms
    sizes = _cohort_sizes([measures.cohort_size[name] for name in site.staffed])
    yield f"cohorts{' (teams)' * first} of {sizes}"
    yield f"{measures.distance_m:g} m apart"
    if site.works_in_pairs:
        yield "fixed pairs" if measures.fixed_pairs else "rotating pairs"
    if site.has_cabs and measures.windows_open:
        yield "cab windows open"
    if measures.mask_share:
        yield mask_words(measures)
    if measures.air_changes_per_hour not in (None, DEPOT_AIR_CHANGES if site.is_depot else None):
        yield f"{measures.air_changes_per_hour:g} air changes an hour"
    yield from _cleaners(site, measures)
    yield from _home_working(site, measures)
    yield _testing(measures)
    yield f"{100 * measures.adherence:g}% adherence{' (stay home when ill)' * first}"
    if measures.isolation_days != usual["isolation_days"]:
        yield f"{measures.isolation_days}-day isolation"
    yield from (words for name, words in _SWITCHES.items() if measures.value(name))
    if measures.vaccinated_share:
        yield f"{vaccination_words(measures)} against {jab_words(scenario, measures)}"
    if measures.response.can_start:
        yield f"response {trigger_words(measures.response)} ({_while_on(scenario, measures)})"


def measures_words(scenario: Scenario, measures: Measures) -> str:
    """Every measure in force."""
    return ", ".join(_measures(scenario, measures))


def source_words(scenario: Scenario) -> str:
    """The infection, where it comes from, and when."""
    curve, title = curve_of(scenario), virus(scenario.disease.virus).title
    if curve is None:
        return f"{title}, {index_case(scenario)}"
    # The UK curve starts from next to nothing; any other may start in mid-wave.
    cold = scenario.outbreak.curve != "uk_spring_2020" and not curve.earlier_incidence
    start = ", no staff infected at first" * cold
    if curve.first_date is None:
        return f"{title} · {curve.name}, {counted(curve.days, 'day')}{start}"
    return ", ".join([f"{title} · {curve.name}", period_words(scenario), *curve.basis]) + start


def _value(setting: Setting, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{100 * value:g}%" if setting.unit == SHARE else f"{value:,.10g}"
    return (setting.choices or {})[str(value)].lower()


def _changed_assumptions(scenario: Scenario) -> list[str]:
    fitted = "site.other_absence" if in_use(scenario) and uses_sickness(scenario) else None
    return [
        f"{setting.label.lower()} {_value(setting, scenario.value(key))}"
        for key, setting in scenario.listed().items()
        if key.startswith(_CIRCUMSTANCES)
        and key not in ("disease.virus", fitted)
        and scenario.value(key) != setting.default
    ]


def caption(scenario: Scenario, runs: int, measures: bool = True) -> str:
    """What was simulated. With fewer runs than the scenario asks for, it is a first answer."""
    site, wanted = scenario.site, scenario.simulation.runs
    parts = [site_words(site), source_words(scenario)]
    if measures:
        parts.append(f"Today: {measures_words(scenario, scenario.baseline)}")
        parts.append(f"Plan: {measures_words(scenario, scenario.plan)}")
    parts += _rooms_words(scenario) if measures or not site.is_depot else []
    parts += filter(None, [fit_words(scenario)])
    if changed := _changed_assumptions(scenario):
        parts.append(f"Assumed: {', '.join(changed)}")
    first = f"First answer, from {runs:,} of {wanted:,} runs"
    all_runs = f"{counted(runs, 'run')} of the model"
    parts += [first if runs < wanted else all_runs, f"seed {scenario.simulation.seed}"]
    return f"{' · '.join([*parts, stamp()])}. {ESTIMATES}" + f" {UNCHECKED}" * (not site.is_depot)
