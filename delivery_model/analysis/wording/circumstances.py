"""The site, the infection and the period in words."""

import math

from delivery_model.analysis.curves import curve_of, day_of_period, period_days
from delivery_model.analysis.fit.use import in_use
from delivery_model.core.wording import counted, day_text, lowered
from delivery_model.scenario import Scenario, Site
from delivery_model.scenario.names import ANYONE
from delivery_model.scenario.viruses import virus

_MONTHS = {1: "a month", 2: "two months", 3: "three months", 6: "six months", 12: "a year"}
_DAYS_A_MONTH = 365.25 / 12
MOST_NAMED = 4  # roles or spaces


def site_words(site: Site) -> str:
    """The site and its workforce."""
    roles = [f"{it.staff:,} {lowered(site.role_title(name))}" for name, it in site.staffed.items()]
    roles = roles if len(roles) <= MOST_NAMED else [counted(len(roles), "role")]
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


def outbreak_words(scenario: Scenario) -> str:
    """What counts as an outbreak at this site."""
    most = math.floor(round(scenario.outbreak.threshold * scenario.site.staff, 9))
    return f"more than {most:,} catch it at work" if most else "anyone catches it at work"
