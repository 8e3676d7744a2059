"""The action plan in words."""

from delivery_model.analysis.absence import nine_in_ten
from delivery_model.analysis.absence.wording import worst_week_words
from delivery_model.analysis.action_plan.wording.instructions import (
    changed_keys,
    orders_between,
    start_words,
    vaccination,
)
from delivery_model.analysis.appraisal import Appraisal
from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.costs import uses_placeholders
from delivery_model.analysis.curves import curve_of, day_of_period, period_days
from delivery_model.analysis.effect.wording import infections_words, stoppage
from delivery_model.analysis.ladder.wording import response_dates_words
from delivery_model.analysis.wording.cautions import CLEANERS_ARE_SPREAD, low_absence
from delivery_model.core.wording import count, counted, short_day
from delivery_model.scenario import Measures, Scenario
from delivery_model.workplace.results import Runs
from delivery_model.workplace.vaccination import dose_day

NOT_ADVICE = "This is planning help. It is neither medical nor legal advice."
CLEANERS_RATING = (
    "An air cleaner’s m³/h is the clean air delivery rate (CADR) on its label, at the speed that "
    "you will use."
)
_COLDS = " The model has no colds: if they are logged too, it will be on longer and cost more."


def _day(scenario: Scenario, day: int) -> str:
    return short_day(day_of_period(scenario, day))


def what_to_do(scenario: Scenario) -> list[list[str]]:
    """Each order, after the day from which it holds."""
    today, plan = scenario.baseline, scenario.plan
    steps = orders_between(scenario, today, plan)
    if plan.response.can_start:
        steps.append("Get the order below in stock, and brief shift leads on the response.")
    elif today.response.can_start:
        steps.append("Drop today’s response to cases.")
    rows = [[f"From {_day(scenario, 1)}", it] for it in steps]
    if {"vaccinated_share", "vaccine"} & {*changed_keys(scenario, today, plan)}:
        day = _day(scenario, 1 + dose_day(scenario, curve_of(scenario)))
        rows.append([f"By {day}", vaccination(scenario, plan)])
    return rows or [["Throughout", "Carry on as today."]]


def response_orders(scenario: Scenario) -> list[list[str]]:
    """When to start the plan's response, what to do while it is on, and when to end it."""
    plan, trigger, rows = scenario.plan, scenario.plan.response, []
    if trigger.cases:
        rows.append(["Start it", start_words(scenario, trigger)])
    if dates := response_dates_words(scenario, plan):
        rows.append(["By date", f"Run it {dates}, whatever the cases."])
    while_on = orders_between(scenario, plan, plan.responding)
    rows += [["While it is on", it] for it in while_on or ["Nothing changes."]]
    if trigger.cases:
        quiet = counted(trigger.quiet_days, "day")
        rows.append(["End it", f"After {quiet} with no new case in the log. Keep the log going."])
    return rows


def response_length(scenario: Scenario, runs: Runs) -> str:
    """How long the response will be on."""
    on = runs.metric("response_days")
    return (
        f"Expect it to be on for {count(on.mean())} of the {period_days(scenario)} days, "
        f"and nine times in ten for at most {nine_in_ten(on)}."
    ) + _COLDS * bool(scenario.plan.response.cases)


def headline(scenario: Scenario, result: Comparison, prices: Appraisal) -> str:
    """What the plan does, and how many will be off."""
    effect, worst = prices.effect, worst_week_words(result.plan)
    if not changed_keys(scenario, scenario.baseline, scenario.plan):
        return f"This plan is the same as today; Best plan can suggest another. {worst}"
    return f"This plan {infections_words(effect)}. {worst}{stoppage(effect, 'the plan')}"


def limits(scenario: Scenario, verdicts: list[str]) -> list[str]:
    """What to know before acting on the sheet."""
    season = (
        "“Nine in ten” allows for luck within a season like the one chosen. Its height is mostly "
        "assumed, and nobody knows this winter’s timing."
    )
    return [
        *verdicts,
        *["Some prices are placeholders: enter your own."] * uses_placeholders(scenario),
        *[CLEANERS_ARE_SPREAD] * has_cleaners(scenario.plan),
        *[season] * scenario.outbreak.has_season,
        *low_absence(scenario),
        f"The figures rest on assumptions, which How sure? varies. {NOT_ADVICE}",
    ]


def has_cleaners(plan: Measures) -> bool:
    """Whether it runs any, in a response or all the time."""
    return any({*plan.air_cleaners.values(), *plan.responding.air_cleaners.values()})
