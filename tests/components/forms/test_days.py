"""A response's days, typed and shown as dates."""

import pytest

from components.exports.inputs import input_groups
from components.exports.pins import Pin, pin_name
from components.forms.scenario import SCENARIO
from delivery_model.scenario import preset

FROM, TO = "plan.response.from_day", "plan.response.to_day"
WINTER = preset("office").with_values({"outbreak.winter": 2026, "plan.response.mask_share": 1})


def checked(scenario, entries):
    return SCENARIO.check(scenario.model_dump(mode="json"), entries)


@pytest.mark.parametrize(
    "text",
    ["4 Jan", "04 jan", "Jan. 4", "4th of January", "January 4, 2027", "4-Jan-2027", "2027-01-04"],
)
def test_a_date_is_stored_as_its_day_of_the_period(text):
    found = checked(WINTER, {FROM: text})
    assert found["values"]["plan"]["response"]["from_day"] == 24 + 31 + 30 + 31 + 4  # from 7 Sep
    assert found["shown"][FROM] == "4 Jan"


def test_a_number_is_shown_as_its_date_and_an_empty_box_is_no_date():
    found = checked(WINTER, {FROM: "2", TO: "300"})
    assert (found["shown"][FROM], found["shown"][TO]) == ("8 Sep", "300")
    assert found["remarks"][TO] == "That day is after the period, which ends on 9 May."
    assert FROM not in found["remarks"]
    assert checked(SCENARIO.read(found["values"]), {TO: ""})["shown"][TO] == ""


@pytest.mark.parametrize("text", ["4/1", "4.1", "4 Jul", "4 Jan 2026", "31 Feb", "soon"])
def test_a_date_that_is_unclear_or_outside_the_period_is_refused(text):
    error = checked(WINTER, {FROM: text})["errors"][FROM]
    assert "Or starts on must be a date from 7 Sep 2026 to 9 May 2027, typed like “7 Sep”" in error


def test_a_period_without_dates_takes_only_numbers():
    single = WINTER.with_values({"outbreak.source": "single"})
    assert "has no dates" in checked(single, {FROM: "4 Jan"})["errors"][FROM]
    assert checked(single, {FROM: "4"})["shown"][FROM] == "4"


def test_an_end_before_the_start_is_refused():
    assert "end before it starts" in checked(WINTER, {FROM: "4 Jan", TO: "1 Dec"})["errors"][TO]


def test_the_dates_stay_when_the_period_starts_in_another_month():
    dated, _ = SCENARIO.edit(WINTER, {FROM: "15 Dec", TO: "14 Feb"})
    for month, start in (("dec", "15 Dec"), ("jan", "1 Jan")):
        shown = checked(dated, {"outbreak.from_month": month})["shown"]
        assert (shown[FROM], shown[TO]) == (start, "14 Feb")
    errors = checked(dated, {"outbreak.from_month": "mar"})["errors"]
    assert errors == {"outbreak.from_month": "The response ends on 14 Feb. Change its dates first."}


def test_exports_and_pins_give_each_scenario_its_own_dates():
    winter = WINTER.with_values({FROM: 4})
    depot = preset().with_values({"plan.response.mask_share": 1, FROM: 4})
    groups = input_groups([("winter", winter), ("depot", depot)], {})
    (row,) = (row for it in groups for row in it.rows if row.setting.label == "Or starts on")
    assert list(map(row.text, row.values)) == ["Not set", "10 Sep", "Not set", "4 Mar"]
    pinned = winter.with_values({"baseline.response": winter.plan.response})
    later = pinned.with_values({"baseline.response.from_day": 5, FROM: 5})
    name = pin_name(later, [Pin("Same as today", "", "", pinned)])
    assert name == "Today’s response starts on 11 Sep"
