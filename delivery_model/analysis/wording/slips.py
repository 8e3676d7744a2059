"""Settings that are allowed, but do not do what whoever chose them would expect."""

from collections.abc import Iterator
from datetime import date

from delivery_model.analysis.curves import (
    community_curve,
    day_of_period,
    period_days,
    response_dates,
)
from delivery_model.analysis.recommend.relaxing import laxer_in_a_response
from delivery_model.core.settings import members
from delivery_model.core.wording import joined, lowered, short_day
from delivery_model.scenario import Measures, Scenario
from delivery_model.scenario.infection import tested_for, vaccines
from delivery_model.scenario.standing import Standing
from delivery_model.workplace.vaccination import dose_day


def _label(key: str) -> str:
    item = members(Standing)[key.partition(".")[0]].setting
    assert item
    return item.label


def _of_the_jabs(scenario: Scenario, today: date) -> Iterator[str]:
    if not scenario.outbreak.has_season:
        return
    day = 1 + dose_day(scenario, community_curve(scenario))
    given = day_of_period(scenario, day)
    if day > period_days(scenario):
        yield "The jabs are paid for, but come in mid-October, after this period."
    elif isinstance(given, date) and given < today:
        yield f"Jabs count as working from {short_day(given)}. Any given now will do less."


def slips(scenario: Scenario, plan: Measures, today: date | None = None) -> Iterator[str]:
    """A sentence for each in that plan."""
    both = plan, plan.responding
    if any(it.test == "lfd" and not tested_for(scenario.disease, it) for it in both):
        yield "These rapid tests find none of the viruses simulated: see “Rapid tests are for”."
    if any(it.test == "pcr" and not it.test_delay_days for it in both):
        yield "Lab results are counted as coming before the shift. Most take a day or two."
    if plan.response.is_dated and not response_dates(scenario, plan):
        yield "The response’s days fall outside this period."
    if laxer := laxer_in_a_response(scenario, plan):
        labels = dict.fromkeys(lowered(_label(key)) for key in laxer)
        yield f"The response is laxer than the standing measures in: {joined(list(labels))}."
    more = plan.vaccinated_share > scenario.baseline.vaccinated_share
    if more and vaccines(scenario.disease, plan):
        yield from _of_the_jabs(scenario, today or date.today())
