"""Who is sent home with a case, and that it comes to an end."""

import pytest

from tests.workplace.agreement import engine_runs
from tests.workplace.sites import custom

ONE_CASE = {
    "outbreak": {"source": "single", "index_role": "a"},
    "disease": {"transmissibility": 0, "symptomatic_share": 1},
    "baseline.adherence": 1,
}


@pytest.mark.parametrize(("case", "at_home"), ["ab", "ba"])
def test_supervision_sends_no_home_worker_into_isolation(case, at_home):
    scenario = custom({"a": {"staff": 1, "supervised_by": "b"}, "b": {"staff": 1}}, {})
    scenario = scenario.with_values(ONE_CASE).with_values(
        {"outbreak.index_role": case, "baseline.isolate_cohort": True}
        | {f"baseline.days_at_home.{at_home}": 5}
    )
    assert set(engine_runs(scenario, 50).metric("isolation_days")) == {10}


def test_nobody_isolates_for_a_car_that_another_shift_uses():
    scenario = custom({"a": {"staff": 2, "shifts": 2}}, {}, car_share=1)
    scenario = scenario.with_values(ONE_CASE | {"baseline.isolate_car_share": True})
    assert set(engine_runs(scenario, 50).metric("isolation_days")) == {10}


def test_false_positives_do_not_keep_a_response_on_for_ever_after_a_single_case():
    # About one false positive a day: if tests went on, a quiet week would take years to come.
    response = {"cases": 1, "quiet_days": 7, "test": "lfd", "test_every_days": 1}
    scenario = custom({"a": {"staff": 120}}, {}).with_values(ONE_CASE)
    scenario = scenario.with_values(
        {"baseline.response": response | {"test_mandatory": True}, "disease.test_specificity": 0.99}
    )
    assert 92 < engine_runs(scenario, 50).metric("response_days").max() <= 92 + 7
