"""The words of "How sure?": its headline, and what each value means."""

import re

import numpy as np
import pytest

from delivery_model.analysis.sensitivity.assumptions import Assumption, assumptions, deciding
from delivery_model.analysis.sensitivity.decision import Decision, Replay, Switch
from delivery_model.analysis.sensitivity.together import MODELS, Result, Together
from delivery_model.analysis.sensitivity.wording import headline, values, wins_with
from delivery_model.analysis.sensitivity.wording.values import supposing
from delivery_model.scenario import Scenario, preset
from delivery_model.workplace.layout import lay_out
from delivery_model.workplace.state import STATE

USUAL = Scenario()


@pytest.mark.parametrize(
    ("scenario", "verdicts", "said"),
    [
        (USUAL.with_values({"plan": USUAL.baseline}), ["unclear"], "is the same as today"),
        (USUAL, ["unclear"], "no clear difference in any plausible case"),
        (USUAL, ["worse", "unclear"], "more infections than today in 50% of plausible cases"),
        (USUAL, ["worse", "better"], "fewer infections than today in 50% of plausible cases"),
    ],
)
def test_the_headline_says_why_a_plan_does_not_win(scenario, verdicts, said):
    results = {model: [Result(verdict, None) for verdict in verdicts] for model in MODELS}
    assert said in headline(scenario, Together([{} for _ in verdicts], results))


@pytest.mark.parametrize(
    ("key", "label", "value", "said"),
    [
        ("disease.mask_effect", "", 0.25, "masks that work a quarter as well as usual"),
        ("disease.vaccine_effect", "", 0.55, "vaccines that work 55% as well as usual"),
        (
            "disease.rapid_test_limit",
            "",
            10,
            "rapid tests that need 10 times as much virus as usual",
        ),
        ("site_size", "Site size", 0.5, "site size at half your own"),
        ("site_size", "Site size", 0.25, "site size at a quarter of your own"),
        ("site.cohort_changes", "Cohort changes", 4, "moves between teams at 4 people a day"),
        ("plan.adherence", "Adherence achieved", 0.5, "share who do stay home when ill at 50%"),
    ],
)
def test_another_value_is_said_plainly(key, label, value, said):
    assert supposing(Assumption(key, label, 1, 0, 10, ""), value) == said


def varied(scenario):
    tried = {"mask_share": 0.8, "sick_pay": True, "vaccinated_share": 0.5, "test": "lfd"}
    scenario = scenario.with_values(
        {"plan": tried | {"air_cleaners": dict.fromkeys(scenario.site.spaces, 500)}}
    )
    found = assumptions(scenario) + deciding(scenario, [scenario.plan], values_illness=True)
    return {each.key: each for each in found}


@pytest.mark.parametrize(
    ("key", "said"),
    [
        ("disease.face_to_face_rate", "a fifth to 1.6 times the usual"),  # 0.03 and 0.24, of 0.15
        ("disease.quanta_per_hour", "half to twice the usual"),
        ("disease.fomite_rate", "a tenth to 100 times the usual"),
        # 69 staff in 66 homes: 3 lodgers, and their hosts. In 46 homes: 23, and 18 hosts.
        ("site.house_share", "9% to 60% of staff"),
        ("disease.lfd_curve", "self-swabbed or supervised"),
        ("costs.masks", "£0.30 to £1.20 a person a shift"),
        ("costs.illness", "£125 to £2,000"),
    ],
)
def test_a_range_is_said_in_a_managers_terms(key, said):
    assert values.span(varied(USUAL)[key]) == said


def test_the_usual_is_the_default_and_not_the_users_own_value():
    mine = varied(USUAL.with_values({"disease.quanta_per_hour": 12.86}))["disease.quanta_per_hour"]
    assert values.in_full(mine, mine.value) == "twice the usual"
    assert values.span_as_set(mine) == "6.43 to 25.7 doses an hour"


@pytest.mark.parametrize(
    "scenario", [USUAL, preset("call-centre"), USUAL.with_values({"outbreak.curve": "outlook"})]
)
def test_no_value_is_a_bare_number(scenario):
    for each in varied(scenario).values():
        for value in (each.low, each.value, each.high):
            assert not re.fullmatch(r"[\d.,]+", values.in_full(each, value)), each.key
            assert not re.search(r" at [\d.,]+$", supposing(each, value)), each.key


@pytest.mark.parametrize(("staff", "extra"), [(10, 0.05), (21, 0.05), (69, 0.5)])
def test_sharing_is_the_share_of_staff_that_the_model_deals(staff, extra):
    scenario = USUAL.with_values(
        {"site": {"staff": staff, "house_share": extra, "car_share": extra}}
    )
    state = np.zeros(1, STATE)[0]
    lay_out(state, scenario.site, 2)
    homes, deal = staff - state["lodgers"], np.random.default_rng(1).integers
    for key, members, joining in (
        ("site.house_share", staff, state["lodgers"]),
        ("site.car_share", homes, state["lifts"]),
    ):
        hosts = np.mean([len(set(deal(members - joining, size=joining))) for _ in range(500)])
        said = values.in_full(varied(scenario)[key], extra).removesuffix("% of staff")
        assert float(said) == pytest.approx(100 * (joining + hosts) / members, abs=1)


def test_unevenness_is_the_share_from_the_most_infectious_tenth():
    each = varied(preset("call-centre"))["disease.spread_between_cases"]
    cases = np.sort(10 ** np.random.default_rng(1).normal(0, 0.5, 100_000))
    assert (
        values.in_full(each, 0.5)
        == f"{cases[-10_000:].sum() / cases.sum():.0%} of virus in the air"
    )
    assert values.span(each) == "10% to 97% of virus in the air"


def test_a_rival_is_shown_with_the_change_that_makes_it_win():
    switch = Switch(varied(USUAL)["costs.masks"], 1.2, Replay(USUAL.baseline, 0.2, False, True))
    found = Decision(USUAL.plan, 2, [], [switch], [])
    assert wins_with(found, USUAL.baseline) == "A price of £1.20 a person a shift for masks"
    assert wins_with(found, USUAL.plan) == "A mix of changes"


def test_one_of_a_thing_is_singular():
    assert values.in_full(varied(USUAL)["site.cohort_changes"], 1.0) == "1 person a day"
