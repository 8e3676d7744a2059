"""The headline of "How sure?" when the plan never wins."""

import pytest

from delivery_model.analysis.sensitivity.assumptions import Assumption
from delivery_model.analysis.sensitivity.together import MODELS, Result, Together
from delivery_model.analysis.sensitivity.wording import headline, supposing
from delivery_model.scenario import Scenario

USUAL = Scenario()


@pytest.mark.parametrize(
    ("scenario", "verdicts", "said"),
    [
        (USUAL.with_values({"plan": USUAL.baseline}), ["unclear"], "is the same as today"),
        (USUAL, ["unclear"], "no clear difference in any plausible case"),
        (USUAL, ["worse", "unclear"], "worse than today in 50% of plausible cases"),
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
        ("site_size", "Site size", 0.5, "site size at half the usual"),
        ("site_size", "Site size", 0.25, "site size at a quarter of the usual"),
        ("site.cohort_changes", "Cohort changes", 4, "moves between teams at 4 people a day"),
        ("plan.adherence", "Adherence achieved", 0.5, "share who do stay home when ill at 50%"),
    ],
)
def test_another_value_is_said_plainly(key, label, value, said):
    assert supposing(Assumption(key, label, 1, 0, 10, ""), value) == said
