import pytest

from components.exports.pins import pin_name, read_pins
from components.pages.compare import ANSWER
from components.pages.compare.form import Comparing
from delivery_model.analysis.compare import compare
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import to_link

RUNS = 200
BASE = Scenario().with_values({"simulation.runs": RUNS})


def stored(**plans):
    links = {name: to_link(BASE.with_values(changes)) for name, changes in plans.items()}
    return {"plans": [{"name": name, "link": link} for name, link in links.items()]}


def report(pins, same_site=False, current=BASE):
    inputs = current, Comparing(same_site=same_site), read_pins(pins)
    return ANSWER.report(*inputs, compute=Compute(), runs=ANSWER.stages(*inputs)[-1])


def table(found, title):
    return {row[0]: row[1:] for it in found.tables if it.title == title for row in it.rows}


def test_with_no_pins_the_planners_own_plan_is_shown():
    found = report(None)
    assert "the plan now in the planner" in found.headline
    assert [row[0] for row in found.charts[0].table.rows] == ["Today", "Plan"]


def test_differences_are_paired_and_agree_with_the_planner():
    found = table(report(stored(A={}, B={"plan.test": "none"})), "Differences")
    assert list(found) == ["A, against today", "B, against today", "B, against A"]
    between = compare(BASE.with_values({"baseline": BASE.plan, "plan.test": "none"}))
    assert found["A, against today"][0].value == compare(BASE).difference("secondary_cases").mean
    assert found["B, against A"][0].value == between.difference("secondary_cases").mean
    assert found["B, against A"][0].text.startswith("+")
    share = 100 * between.difference("secondary_cases").mean
    share /= between.baseline.summary("secondary_cases").mean
    assert found["B, against A"][0].text.startswith(f"+{float(f'{share:.2g}'):g}%: +")


@pytest.mark.parametrize(
    ("pinned", "changes", "name"),
    [
        ({}, {}, "2 m apart, smaller teams +2 more"),
        ({}, {"plan": BASE.baseline}, "Same as today"),
        ({"A": {}}, {"plan.test": "none"}, "Without rapid tests every 3 days"),
        ({"A": {}}, {"plan.mask_share": 0.8}, "Variant: 80% in masks"),
        ({"A": {}}, {"plan": BASE.baseline.with_values({"sick_pay": True})}, "Full sick pay"),
        ({"A": {}}, {"plan.cohort_size.driver": 3}, "Drivers: team size 3"),
        ({"A": {}}, {"site.staff": 200}, "200 staff"),
        ({"A": {}}, {"costs.lost_shift": 90}, "A lost shift 90"),
        ({"Variant: 80% in masks": {}}, {"plan.mask_share": 0.8}, "Variant: 80% in masks (2)"),
    ],
)
def test_a_new_pin_is_named_by_how_it_differs(pinned, changes, name):
    assert pin_name(BASE.with_values(changes), read_pins(stored(**pinned))) == name


def test_a_responses_days_are_compared_as_dates():
    dated = {"plan.response": {"mask_share": 1, "from_day": 32}, "simulation.runs": 20}
    found = table(report(stored(A=dated)), "How the measures differ")
    assert found["Or starts on"] == ["Not set", "1 Apr"]


def test_plans_that_the_runs_cannot_tell_apart_have_no_winner():
    other_luck = {"plan.fixed_pairs": True, "simulation": {"seed": 9, "runs": 50}}
    found = report(stored(A={}, B=other_luck))
    assert "“A” and “B” have the fewest" in found.headline
    assert table(found, "Differences")["B, against A"][0].text == "Always the same"


def test_a_winner_that_stops_the_site_says_so():
    found = report(stored(A={}, B={"plan.isolate_cohort": True}))
    assert "But “B” raises the chance that the site stops" in found.headline


def test_another_plans_stoppage_is_not_told_as_the_winners_catch():
    worse = {"plan.isolate_cohort": True, "plan.distance_m": 1, "plan.cohort_size.office": 12}
    found = report(stored(A={"plan.mask_share": 1}, B=worse))
    assert found.headline.startswith("“A” has the fewest")
    assert "). “B” raises the chance that the site stops" in found.headline


def test_pins_for_different_sites_say_so_and_are_not_set_against_each_other():
    found = report(stored(A={}, B={"site.drivers": 10}))
    assert "different sites or assumptions (Drivers: staff)" in found.headline
    assert table(found, "How the sites and assumptions differ") == {"Drivers: staff": ["38", "10"]}
    assert list(table(found, "Differences")) == ["A, against today", "B, against today"]
    names = [row[0] for row in found.charts[0].table.rows]
    assert names == ["Today, for A", "A", "Today, for B", "B"]


def test_pins_with_different_local_data_are_not_like_for_like():
    def own(level):
        series = {"name": "Here", "first_date": "2021-01-04", "daily_incidence": [level] * 9}
        return {"outbreak": {"curve": "own", "series": series}}

    assert "(Local cases)" in report(stored(A=own(0.001), B=own(0.002))).headline


def test_a_setting_without_effect_does_not_set_pins_apart():
    assert "different sites" not in report(stored(A={}, B={"outbreak.r": 2})).headline


def test_all_pins_can_be_run_on_the_planners_site():
    current = BASE.with_values({"site.drivers": 5})
    found = report(stored(A={}, B={"site.drivers": 10}), same_site=True, current=current)
    assert "(5 drivers" in found.caption
    assert "B, against A" in table(found, "Differences")


def test_the_caption_gives_each_plans_measures():
    caption = report(stored(A={}, B={"plan.adherence": 0.7})).caption
    told = dict(part.split(": ") for part in caption.split(" · ")[:3])
    assert list(told) == ["Today", "A", "B"]
    assert "70% staying home if ill" in told["B"]


def test_one_run_gives_a_result_and_claims_no_difference():
    found = report(stored(A={"simulation.runs": 1}))
    assert table(found, "Differences")["A, against today"][0].text == "No clear difference"


def test_a_broken_pin_spoils_no_other_and_names_stay_apart():
    link = to_link(BASE)
    plans = [{"name": "Today", "link": link}, {"name": "A", "link": link[:50]}]
    pins = read_pins({"plans": [*plans, *[{"name": "A\n", "link": link}] * 5]})
    assert [pin.name for pin in pins] == ["Today (2)", "A", "A (2)", "A (3)"]
    assert [pin.scenario for pin in pins] == [BASE, None, BASE, BASE]
    assert "cut off" in pins[1].problem


@pytest.mark.parametrize("junk", [3, [], {"plans": "x"}, {"plans": [1, None]}])
def test_junk_holds_no_pins(junk):
    assert read_pins(junk) == []
