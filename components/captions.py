"""A scenario in words, so that a screenshot explains itself."""

from collections.abc import Iterator
from datetime import date, timedelta

from delivery_model.analysis.curves import community_curve
from delivery_model.core.settings import SHARE, Setting, declared
from delivery_model.core.version import __version__
from delivery_model.core.wording import counted
from delivery_model.scenario import Measures, Scenario, Site
from delivery_model.scenario.curve import Curve

ESTIMATES = "Model estimates for comparing plans, not forecasts."
INDEX_CASES = {"any": "anyone", "driver": "a driver", "picker": "a picker", "office": "the office"}

_SWITCHES = {
    "office_from_home": "office at home",
    "isolate_housemates": "housemates isolate",
    "isolate_car_share": "car sharers isolate",
    "isolate_cohort": "cohort isolates",
}
_CIRCUMSTANCES = (
    "site.deliveries_per_day",
    "site.house_share",
    "site.car_share",
    "site.cohort_changes",
    "site.immune_share",
    "disease.",
)


def day_text(day: date) -> str:
    """Such as "1 Mar 2020"."""
    return f"{day.day} {day:%b %Y}"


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
    kind = (declared(Site)["kind"].choices or {})[site.kind]
    roles = f"{counted(site.drivers, 'driver')}, {counted(site.pickers, 'picker')}"
    return f"{kind}, {site.staff:,} staff ({roles}, {site.office_staff:,} office)"


def _testing(measures: Measures) -> str:
    if measures.test == "none":
        return "no tests"
    every, delay = measures.test_every_days, measures.test_delay_days
    return (
        f"{'mandatory' if measures.test_mandatory else 'voluntary'} "
        f"{'rapid' if measures.test == 'lfd' else 'lab'} tests "
        f"{'daily' if every == 1 else f'every {every} days'}"
        f"{f' ({delay}-day wait)' if delay else ''}"
    )


def _measures(site: Site, measures: Measures) -> Iterator[str]:
    usual = Measures()
    yield f"cohorts of {'/'.join(map(str, measures.cohort_sizes))}"
    yield f"{measures.distance_m:g} m apart"
    if site.works_in_pairs:
        yield "fixed pairs" if measures.fixed_pairs else "rotating pairs"
    if site.works_in_pairs and measures.windows_open:
        yield "cab windows open"
    if measures.mask_share:
        yield f"{100 * measures.mask_share:g}% in masks"
    if measures.air_changes_per_hour != usual.air_changes_per_hour:
        yield f"{measures.air_changes_per_hour:g} air changes an hour"
    yield _testing(measures)
    yield f"{100 * measures.adherence:g}% adherence"
    if measures.isolation_days != usual.isolation_days:
        yield f"{measures.isolation_days}-day isolation"
    yield from (words for name, words in _SWITCHES.items() if measures.value(name))


def measures_words(site: Site, measures: Measures) -> str:
    """Every measure in force."""
    return ", ".join(_measures(site, measures))


def source_words(scenario: Scenario) -> str:
    """Where the infections come from, and when."""
    curve = curve_of(scenario)
    if curve is None:
        return f"One case, in {INDEX_CASES[scenario.outbreak.index_role]}"
    # The UK curve starts from next to nothing; any other may start in mid-wave.
    cold = scenario.outbreak.curve != "uk_spring_2020" and not curve.earlier_incidence
    start = ", no staff infected at first" * cold
    if curve.first_date is None:
        return f"{curve.name}, {counted(curve.days, 'day')}{start}"
    last = curve.first_date + timedelta(curve.days - 1)
    period = f"{day_text(curve.first_date)} to {day_text(last)}"
    return ", ".join([curve.name, period, *curve.basis]) + start


def _value(setting: Setting, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{100 * value:g}%" if setting.unit == SHARE else f"{value:,.10g}"
    return (setting.choices or {})[str(value)].lower()


def _changed_assumptions(scenario: Scenario) -> list[str]:
    return [
        f"{setting.label.lower()} {_value(setting, scenario.value(key))}"
        for key, setting in declared(Scenario).items()
        if key.startswith(_CIRCUMSTANCES) and scenario.value(key) != setting.default
    ]


def caption(scenario: Scenario, runs: int, measures: bool = True) -> str:
    """What was simulated. With fewer runs than the scenario asks for, it is a first answer."""
    site, wanted = scenario.site, scenario.simulation.runs
    parts = [site_words(site), source_words(scenario)]
    if measures:
        parts.append(f"Today: {measures_words(site, scenario.baseline)}")
        parts.append(f"Plan: {measures_words(site, scenario.plan)}")
    if changed := _changed_assumptions(scenario):
        parts.append(f"Assumed: {', '.join(changed)}")
    first = f"First answer, from {runs:,} of {wanted:,} runs"
    parts += [first if runs < wanted else counted(runs, "run"), f"seed {scenario.simulation.seed}"]
    return f"{' · '.join([*parts, stamp()])}. {ESTIMATES}"
