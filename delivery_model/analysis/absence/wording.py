"""People off, in words."""

from delivery_model.analysis.absence import absence, counted_sickness
from delivery_model.analysis.curves import week_starts
from delivery_model.core.wording import amount, short_day
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import Runs


def sickness_words(scenario: Scenario) -> str:
    """Whether ordinary sickness is in the figures."""
    site = scenario.site
    counted = "include" if counted_sickness(site) else "leave out"
    ordinary = amount(site.staff * site.other_absence)
    return f"The figures {counted} about {ordinary} off with ordinary sickness."


def worst_week_words(plan: Runs) -> str:
    """How many are off when it is worst."""
    off = absence(plan)
    usual, bad = amount(off.worst), amount(off.worst_if_bad)
    more = f", or {bad} in a bad case" * (bad != usual)
    return f"In the worst week, expect {usual} off a day{more}."


def timing_words(scenario: Scenario, plan: Runs) -> str:
    """When that is."""
    off = absence(plan)
    start = short_day(week_starts(scenario)[off.busiest_week])
    starts_high = off.usual[0] > off.usual[off.busiest_week]
    lead = "Apart from the opening week, the" if starts_high else "The"
    return f"{lead} week from {start} is the worst on average, but outbreaks can come at any time."


def headline(scenario: Scenario, today: Runs, plan: Runs) -> str:
    """The worst week with the plan and without it, and when it comes."""
    without = f"Without the plan, expect {amount(absence(today).worst)}."
    return f"{worst_week_words(plan)} {without} {timing_words(scenario, plan)}"
