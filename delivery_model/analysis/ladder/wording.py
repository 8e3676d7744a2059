"""What each rung is called, from the measures before it and after it."""

from delivery_model.analysis.curves import day_of_period, response_dates
from delivery_model.core.settings import declared
from delivery_model.core.wording import counted, lowered, raised, short_day
from delivery_model.scenario import Measures, Scenario, Site
from delivery_model.scenario.response import Trigger
from delivery_model.workplace.rota import share_on_site


def cohorts_label(scenario: Scenario, old: Measures, new: Measures) -> str:
    """Which way the sizes go."""
    changes = [size - old.cohort_size[name] for name, size in new.cohort_size.items()]
    if max(changes) <= 0:
        return "Smaller cohorts"
    return "Larger cohorts" if min(changes) >= 0 else "New cohort sizes"


def at_home_words(site: Site, measures: Measures, role: str) -> str:
    """Where a role works, such as "at home 2 days"."""
    if not (days := measures.days_at_home[role]):
        return "on site"
    return f"at home {counted(days, 'day')}" if share_on_site(site, measures, role) else "at home"


def home_label(scenario: Scenario, old: Measures, new: Measures) -> str:
    """Who works from home, and how often."""
    site = scenario.site
    roles = [name for name, days in new.days_at_home.items() if days != old.days_at_home[name]]
    where, *others = dict.fromkeys(at_home_words(site, new, role) for role in roles)
    if others:
        return "New days at home"
    if len(roles) > 1:
        return raised(where)
    return f"{raised(roles[0]) if site.is_depot else site.role_title(roles[0])} {where}"


def mask_words(measures: Measures) -> str:
    """Such as "80% in FFP2 masks"."""
    kind = {"cloth": "cloth ", "surgical": "", "ffp2": "FFP2 "}[measures.mask]
    return f"{100 * measures.mask_share:.4g}% in {kind}masks"


def cleaner_words(site: Site, space: str, flow: float) -> str:
    """Such as "Air cleaners in canteen (900 m³/h)"."""
    given, where = site.spaces[space], lowered(site.space_title(space))
    each = " a room" * (given.rooms > 1 or given.room_per_cohort)
    return (
        f"Air cleaners in {where} ({flow:,.0f} m³/h{each})"
        if flow
        else f"No air cleaners in {where}"
    )


def kit_words(measures: Measures) -> str:
    """What the rapid tests are for."""
    return lowered((declared(Measures)["test_for"].choices or {})[measures.test_for])


def vaccination_words(measures: Measures) -> str:
    """Such as "60% vaccinated"."""
    return f"{100 * measures.vaccinated_share:.4g}% vaccinated"


def trigger_words(response: Trigger) -> str:
    """Such as "at 3 known cases in 7 days"."""
    parts = []
    if response.cases:
        within = f" in {counted(response.within_days, 'day')}" * (response.cases > 1)
        parts.append(f"at {counted(response.cases, 'known case')}{within}")
    if response.is_dated:
        end = "" if response.to_day is None else f" to {response.to_day}"
        parts.append(f"from day {response.from_day or 1}{end}")
    return ", or ".join(parts)


def response_dates_words(scenario: Scenario, measures: Measures) -> str:
    """Such as "from 1 Dec to 31 Dec". Nothing, if the calendar never has the response on."""
    if not (days := response_dates(scenario, measures)):
        return ""
    first, last = (short_day(day_of_period(scenario, day)) for day in (days[0], days[-1]))
    return f"from {first} to {last}"


def when_on(scenario: Scenario, measures: Measures) -> str:
    """What starts the response, with dates for its days where the period has them."""
    response, dates = measures.response, response_dates_words(scenario, measures)
    if response.is_dated and not dates:
        dates = (
            f"from {short_day(day_of_period(scenario, response.from_day or 1))}, after this period"
        )
    elif isinstance(day_of_period(scenario, 1), int):
        return trigger_words(response)
    undated = response.model_copy(update={"from_day": None, "to_day": None})
    return ", or ".join(filter(None, [trigger_words(undated), dates]))


def response_label(scenario: Scenario, old: Measures, new: Measures) -> str:
    """What starts the response."""
    return f"Response {when_on(scenario, new)}" if new.response.can_start else "No response"


def air_label(scenario: Scenario, old: Measures, new: Measures) -> str:
    """The level of ventilation."""
    level = new.air_changes_per_hour
    return "Rooms' own ventilation" if level is None else f"{level:g} air changes"


def cleaners_label(scenario: Scenario, old: Measures, new: Measures) -> str:
    """Whether there are more or fewer."""
    more = any(flow > old.air_cleaners[space] for space, flow in new.air_cleaners.items())
    return "Air cleaners" if more else "Fewer air cleaners"


def testing_label(scenario: Scenario, old: Measures, new: Measures) -> str:
    """The one thing that has changed most about testing."""
    if new.test == "none":
        return "No testing"
    if new.test == "lfd" == old.test and new.test_for != old.test_for:
        return f"Tests for {kit_words(new)}"
    if (old.test, old.test_every_days) == (new.test, new.test_every_days):
        return f"{new.test_delay_days}-day wait for results"
    how_often = "daily" if new.test_every_days == 1 else f"every {new.test_every_days} days"
    return f"{'Rapid' if new.test == 'lfd' else 'Lab'} tests {how_often}"
