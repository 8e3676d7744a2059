"""The action plan and the weekly charts, without a browser."""

from datetime import date

import numpy as np
import pytest

from components.forms.scenario import SCENARIO
from components.pages.action_plan import report as action_plan
from components.pages.planner import report as first_screen
from components.pages.planner.form import response
from components.pages.planner.form.view import View
from components.pages.planner.report import weeks
from components.reports.drawing import cell_text
from delivery_model.analysis.absence import absence, nine_in_ten
from delivery_model.analysis.appraisal.payback import paybacks
from delivery_model.analysis.compare import compare
from delivery_model.analysis.curves import period_days
from delivery_model.analysis.wording.cautions import LOW_ABSENCE, mild_months, period_begun
from delivery_model.analysis.wording.slips import slips
from delivery_model.core import wording
from delivery_model.core.summary import summarise
from delivery_model.scenario import Scenario, preset
from delivery_model.scenario.scenario import with_virus
from delivery_model.workplace.weeks import people_off, week_histogram
from tests.components.pages.test_planner_report import COMPUTE, assert_whole

RUNS = 200
_OFFICE = preset("office", "flu").with_values(
    {
        "site.staff": 40,
        "simulation.runs": RUNS,
        "outbreak": {"winter": 2026, "from_month": "oct", "to_month": "jan"},
    }
)
TODAY = _OFFICE.with_values({"plan": _OFFICE.baseline})
MASKS_WHEN_NEEDED = {"plan.response": {"cases": 2, "within_days": 7, "mask_share": 0.8}}


def answer(page, changes, start=TODAY):
    found = page.report(start.with_values(changes), compute=COMPUTE, runs=RUNS)
    assert_whole(found)
    return found


def table(report, title):
    (found,) = (it for it in report.tables if it.title.startswith(title))
    return [list(map(cell_text, row)) for row in found.rows]


def test_it_names_the_site_the_infection_and_the_dates_and_says_what_it_is_not():
    found = answer(action_plan, {})
    assert found.subject == "Office, 40 staff · Flu, a typical season · 1 Oct 2026 to 31 Jan 2027"
    assert found.headline.startswith("This plan is the same as today")
    assert table(found, "What to order") == [["Nothing to order."]]
    assert LOW_ABSENCE in found.notes
    assert "neither medical nor legal advice" in found.notes[-1]


def test_orders_are_worked_out_as_by_hand():
    nobody_off = {"outbreak.outside_share": 0, "site.other_absence": 0}
    changes = {"plan": {"mask_share": 0.5, "vaccinated_share": 0.61}} | nobody_off
    found = answer(action_plan, changes)
    weekdays = np.busday_count("2026-10-01", "2027-02-01")
    assert table(found, "What to order") == [
        ["Surgical masks, one a shift", *[f"{20 * weekdays:,}"] * 2],
        ["Flu vaccine doses", "25", "25"],
    ]
    assert table(found, "What to do") == [
        ["From 1 Oct", "Hand out surgical masks, and have 50% of staff wear one all shift."],
        [
            "By 15 Oct",
            "Have 61% of staff protected against flu. Jabs take time to work, so book early.",
        ],
    ]


def test_a_responses_tests_are_ordered_for_nine_winters_in_ten():
    changes = {"plan.response": {"cases": 2, "test": "lfd", "quiet_days": 10}}
    used = compare(TODAY.with_values(changes)).plan.metric("tests_used")
    found = answer(action_plan, changes)
    [(item, usual, order, *_)] = table(found, "What to order")
    assert item == "Rapid tests for flu"
    assert usual == wording.mean(summarise(used))  # as on Compare: only an order is rounded up
    enough = int(order.replace(",", ""))
    assert (used <= enough).mean() >= 0.9 > (used < 0.99 * enough).mean()
    start, while_on, end = (words for _, words in table(found, "The response"))
    assert "what looks like flu" in start
    assert "2 cases in the last 14 days" in start
    assert while_on.startswith("Offer everyone a rapid test for flu every 3 days")
    assert end.startswith("After 10 days with no new case")
    assert any("18% to 53%" in line for line in found.warnings)


def test_a_dated_response_is_given_in_dates():
    found = answer(action_plan, {"plan.response": {"from_day": 62, "to_day": 92, "mask_share": 1}})
    assert table(found, "The response")[0][1].startswith("Run it from 1 Dec to 31 Dec")


def test_todays_dated_response_is_given_in_dates_too():
    dated = {"cases": 2, "from_day": 62, "mask_share": 1}
    found = answer(action_plan, {"baseline.response": dated})
    assert "at 2 known cases in 14 days, or from 1 Dec to 31 Jan" in found.tables[0].note


def test_an_order_of_air_cleaners_says_which_figure_on_the_label_counts():
    found = answer(action_plan, {"plan.air_cleaners": dict.fromkeys(TODAY.site.spaces, 300)})
    assert "m³/h" in table(found, "What to order")[0][0]
    assert "clean air delivery rate (CADR) on its label" in found.tables[1].note


@pytest.mark.parametrize(
    ("values", "enough"), [([*range(1, 11)], 9), ([0] * 9 + [50], 0), ([2.2], 3)]
)
def test_nine_in_ten(values, enough):
    assert nine_in_ten(np.array(values)) == enough


def test_the_weekly_chart_adds_ordinary_sickness_and_marks_the_worst_week_and_the_limit():
    changes = MASKS_WHEN_NEEDED | {"site.other_absence": 0.1}
    changes |= {f"site.roles.{name}.absence_limit": 0.2 for name in TODAY.site.roles}
    runs = compare(TODAY.with_values(changes)).plan
    off = np.array(runs.people_off().mean)
    whole, *by_role = answer(weeks, changes).charts
    lines = {trace["name"]: trace for trace in whole.figure["data"]}
    assert lines["Plan"]["y"] == pytest.approx(4 + 0.9 * off, rel=1e-4)
    assert set(lines["Ordinary sickness"]["y"]) == {4}
    limit, worst = whole.figure["layout"]["shapes"]
    assert limit["y0"] == pytest.approx(8)
    assert worst["x0"] == lines["Plan"]["x"][off.argmax()]
    assert len(by_role) == len(TODAY.site.roles)
    assert LOW_ABSENCE in whole.note


def test_the_worst_week_is_each_runs_own():
    days_off = np.array([[[14, 0, 0]], [[0, 28, 7]]])  # two runs, one role, three weeks
    off = people_off(week_histogram(days_off, staff=10)[-1], staff=10, days=21)
    assert (off.mean, off.worst_mean, off.worst_q90) == ([1, 2, 0.5], 3, 4)


def test_a_bad_winter_is_as_long_as_a_typical_one():
    typical = preset("office")
    assert period_days(typical.with_values({"outbreak.season": "bad"})) == period_days(typical)


def test_a_depots_absence_leaves_ordinary_sickness_out_as_its_limit_does():
    runs = compare(preset().with_values({"simulation.runs": 20})).plan
    assert absence(runs).usual == runs.people_off().mean
    assert absence(runs).ordinary == pytest.approx(0.03 * 69)


@pytest.mark.parametrize("page", [weeks, action_plan])
@pytest.mark.parametrize("changes", [{"outbreak.source": "single"}, {"outbreak.curve": "outlook"}])
def test_a_period_without_dates_counts_its_days(page, changes):
    assert "week from day " in str(answer(page, changes | MASKS_WHEN_NEEDED))


def test_a_measure_that_does_not_repay_its_cost_is_said_not_to():
    jabs = TODAY.with_values({"plan.vaccinated_share": 0.8})
    [cheap], [dear] = (paybacks(jabs.with_values({"costs.flu_vaccine": it})) for it in (0.1, 500))
    assert cheap.words.startswith("Vaccination repays its cost")
    assert dear.words.startswith("Vaccination does not repay its cost")
    assert "is not worth that" in dear.words
    costly = jabs.with_values({"costs.flu_vaccine": 500})
    assert dear.words in first_screen.report(costly, View(), compute=COMPUTE, runs=RUNS).warnings


@pytest.mark.parametrize(
    ("today", "words"),
    [
        (date(2026, 6, 1), None),
        (date(2026, 10, 31), None),
        (date(2026, 12, 19), "set From to December"),
        (date(2027, 3, 1), "This period is over"),
    ],
)
def test_months_that_have_gone_are_warned_of(today, words):
    assert [words in line for line in period_begun(TODAY, today)] == [True] * bool(words)


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ({"test": "lfd", "test_for": "covid"}, "find none of the viruses"),
        ({"response": {"cases": 2, "test": "pcr"}}, "Most take a day or two"),
        ({"response": {"from_day": 300, "mask_share": 1}}, "outside this period"),
        ({"mask_share": 1, "response": {"cases": 2, "mask_share": 0.5}}, "laxer than the standing"),
        ({"vaccinated_share": 0.5}, "working from 15 Oct. Any given now will do less"),
    ],
)
def test_a_setting_that_does_not_do_what_it_seems_to_is_pointed_out(plan, words):
    scenario = TODAY.with_values({"plan": plan})
    [said] = slips(scenario, scenario.plan, date(2026, 12, 19))
    assert words in said


def test_a_bad_season_that_peaks_after_the_chosen_months_is_not_passed_off_as_worse():
    autumn = with_virus(TODAY, "rsv").with_values({"outbreak.to_month": "dec"})
    columns = [it.columns for it in answer(action_plan, MASKS_WHEN_NEEDED, autumn).tables]
    assert "In a bad season" not in str(columns)
    assert "milder" in mild_months(autumn.with_values({"outbreak.season": "bad"}))[0]
    whole = answer(action_plan, MASKS_WHEN_NEEDED | {"outbreak.to_month": "may"})
    [(_, _, order, in_a_bad_one)] = whole.tables[2].rows
    assert in_a_bad_one > order


def test_a_mask_type_for_the_response_alone_is_no_standing_order():
    found = answer(action_plan, MASKS_WHEN_NEEDED | {"plan.mask": "ffp2"})
    assert ["brief shift leads" in what for _, what in table(found, "What to do")] == [True]
    assert "FFP2" in table(found, "The response")[1][1]


def test_a_ready_made_response_weakens_nothing_and_todays_carries_into_the_plan():
    strict = TODAY.with_values({"plan": {"mask_share": 0.9, "test": "lfd", "test_every_days": 1}})
    ready = response.with_response(strict, "baseline", "both")
    assert ready.baseline.responding.mask_share == 0.8
    assert (ready.plan.responding.mask_share, ready.plan.responding.test_every_days) == (0.9, 1)
    assert ready.plan.response.cases == 3


def test_the_selector_brings_a_viruss_defaults_and_a_template_brings_its_virus():
    flu, _ = SCENARIO.edit(Scenario(), {"disease.virus": "flu"})
    assert flu == preset("parcel", "flu")
    assert SCENARIO.edit(Scenario(), {"site.kind": "office"})[0] == preset("office")
    assert SCENARIO.edit(flu, {"site.kind": "office"})[0] == preset("office", "flu")
    outlook = preset().with_values({"outbreak.curve": "outlook"})
    assert SCENARIO.edit(outlook, {"site.kind": "office"})[0].outbreak == outlook.outbreak


def test_a_responses_controls_can_be_set_and_emptied():
    ready = response.with_response(TODAY, "plan", "masks")
    entries = {"plan.response.test": "none", "plan.response.isolate_cohort": "yes"}
    edited, errors = SCENARIO.edit(ready, entries)
    assert edited.plan.response.changes == {
        "test": "none",
        "mask_share": 0.8,
        "isolate_cohort": True,
    }
    assert (SCENARIO.edit(edited, dict.fromkeys(entries, "unchanged")), errors) == ((ready, {}), {})
    assert response.with_response(edited, "plan", "none") == TODAY
    _, errors = SCENARIO.edit(TODAY, {"plan.response.cases": "3"})
    assert errors["plan.response.cases"].startswith("First give the response a measure")
