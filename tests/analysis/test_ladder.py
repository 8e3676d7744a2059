import numpy as np
import pytest

from delivery_model import Compute, InputError, compare, ladder, preset
from delivery_model.analysis import runs as runs_module
from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.single_case import by_index_role, outbreak_by_testing
from delivery_model.core.compute import Kept
from delivery_model.core.errors import Cancelled
from delivery_model.core.settings import declared
from delivery_model.scenario import Measures

QUICK = {"simulation.runs": 300}


def labels(scenario, order="contacts-first"):
    return [label for label, _ in rungs(scenario, order)]


def test_the_studys_ladder_has_its_rungs_in_both_orders():
    contacts = ["2 m apart", "Smaller cohorts", "Office at home"]
    isolation = ["90% adherence", "Housemates isolate", "Rapid tests every 3 days"]
    isolation += ["Mandatory tests", "Car sharers isolate", "Cohort isolates"]
    study = preset("parcel-study")
    assert labels(study) == ["Today", *contacts, *isolation]
    assert labels(study, "isolation-first") == ["Today", *isolation, *contacts]
    assert labels(preset("large-item-study"))[4:6] == ["Housemates isolate", "Fixed pairs"]


def test_measures_that_do_nothing_here_get_no_rung():
    idle = preset().baseline.with_values({"fixed_pairs": True, "test_every_days": 7})
    assert labels(preset().with_values({"plan": idle})) == ["Today"]


@pytest.mark.parametrize("order", ["contacts-first", "isolation-first"])
def test_the_ladder_ends_at_the_plan_when_every_measure_differs(order):
    plan = {
        name: list(setting.choices)[-1]
        if setting.choices
        else True
        if setting.kind is bool
        else setting.high
        for name, setting in declared(Measures).items()
        if name not in ("test_for", "vaccine") and "response" not in name
    }
    plan |= {"cohort_size.picker": 2, "days_at_home.office": 2, "air_cleaners.office": 500}
    plan["response"] = {"cases": 2, "distance_m": 3}
    scenario = preset("large-item", "flu").with_values({"plan": plan})
    assert rungs(scenario, order)[-1][1] == scenario.plan


def test_taking_measures_away_is_labelled_so_and_ends_at_the_plans_numbers():
    study = preset("parcel-study")
    scenario = study.with_values({"baseline": study.plan, "plan": study.baseline} | QUICK)
    steps = ladder(scenario)
    assert {"Larger cohorts", "Office on site", "No testing"} <= {step.label for step in steps}
    assert {"Larger teams", "Office on site", "No testing"} <= {step.title for step in steps}
    assert np.array_equal(steps[-1].runs.tally.outcomes, compare(scenario).plan.tally.outcomes)


def test_an_unknown_order_is_refused():
    with pytest.raises(InputError, match="contacts-first, isolation-first"):
        ladder(preset(), "cheapest")


def test_only_the_steps_that_changed_are_simulated_again(monkeypatch):
    simulated = []
    real = runs_module.simulate

    def counting(scenario, measure_sets, *rest):
        simulated.append(len(measure_sets))
        return real(scenario, measure_sets, *rest)

    monkeypatch.setattr(runs_module, "simulate", counting)
    compute, scenario = Compute(store=Kept()), preset().with_values(QUICK)
    first = ladder(scenario, compute=compute)
    again = ladder(scenario.with_values({"outbreak.threshold": 0.2}), compute=compute)
    ladder(scenario.with_values({"plan.test_every_days": 7}), compute=compute)
    ladder(scenario.with_values({"simulation.seed": 2}), compute=compute)
    assert simulated == [5, 1, 5]
    assert first[0].runs.summary("secondary_cases") == again[0].runs.summary("secondary_cases")
    assert first[0].runs.summary("outbreak").mean > again[0].runs.summary("outbreak").mean


def test_work_stops_when_it_is_cancelled():
    seen = []

    def leave(done):
        seen.append(done)
        if done > 0:
            raise Cancelled

    with pytest.raises(Cancelled):
        ladder(preset(), compute=Compute(progress=leave))
    assert seen[-1] < 0.5


def test_a_single_case_is_followed_for_each_role_on_the_site():
    found = by_index_role(preset().with_values({"site.office_staff": 0, "simulation.runs": 2000}))
    cases = {role: one.baseline.summary("secondary_cases").mean for role, one in found.items()}
    assert list(cases) == ["driver", "picker"]
    assert cases["driver"] < cases["picker"]


def test_more_frequent_and_more_sensitive_tests_stop_more_outbreaks():
    sweep = outbreak_by_testing(preset().with_values({"plan": preset().baseline}))
    lfd, pcr = ([chance.mean for chance in sweep.chances[test]] for test in ("lfd", "pcr"))
    assert lfd == sorted(lfd)
    assert all(a < b < sweep.untested.mean for a, b in zip(pcr, lfd, strict=True))
