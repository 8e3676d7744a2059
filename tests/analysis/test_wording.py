"""Sentences that stand on several pages."""

import pytest

from delivery_model import preset
from delivery_model.analysis.effect import WATCHED, Drawback
from delivery_model.analysis.effect.wording import warning_lines
from delivery_model.analysis.ladder import plan_measures
from delivery_model.analysis.matched.wording import reason


def warning(metrics, plan=""):
    [line] = warning_lines([Drawback(name, name, "1", "2") for name in metrics], plan)
    return line


@pytest.mark.parametrize(
    ("metrics", "opening"),
    [
        (["short_staffed", "lost_shifts", "isolation_days", "cost"], "More absence and cost"),
        (["short_staffed", "cost"], "More cost and risk of stopping"),
        (["customers_infected"], "More risk to customers"),
        (WATCHED, "More infections, absence, cost and working while ill"),
    ],
)
def test_a_warning_opens_with_what_is_worse_and_keeps_every_figure(metrics, opening):
    lead, figures = warning(metrics).split(": ")
    assert lead == f"{opening} than today"
    assert [each.split()[0] for each in figures.split("; ")] == list(metrics)


def test_a_warning_can_name_its_plan():
    assert warning(["cost"], "“A”").startswith("“A” brings more cost than today: ")


@pytest.mark.parametrize(
    ("changes", "when"),
    [
        ({"plan.response.from_day": 32}, "from 1 Apr to 31 May"),
        ({}, "from 28 Jun, after this period"),
        ({"plan.response.cases": 1}, "at 1 known case, or from 28 Jun, after this period"),
        (
            {"outbreak.source": "single", "plan.response.from_day": 189},
            "from day 189, after this period",
        ),
    ],
)
def test_a_responses_days_are_dates_even_after_the_period(changes, when):
    late = {"plan.response": {"from_day": 120, "to_day": 189, "mask_share": 1}}
    scenario = preset().with_values(late).with_values(changes)
    assert plan_measures(scenario)["response"] == f"Response {when}"


@pytest.mark.parametrize(("first_day", "blamed"), [(32, True), (120, False)])
def test_a_response_after_the_period_is_not_why_the_models_differ(first_day, blamed):
    scenario = preset().with_values({"plan.response": {"from_day": first_day, "mask_share": 1}})
    assert ("response" in reason(scenario, "plan", "isolation_days", False)) == blamed
