"""Version 1's names for a depot's settings keep working."""

import json

import pytest

from delivery_model import Scenario, preset
from delivery_model.cli import main
from tests.scenario.example import opened

# The old key and a value for it, then the same in the new terms.
RENAMED = [
    ("site.drivers", 21, "site.roles.driver.staff", 21),
    ("site.pickers", 22, "site.roles.picker.staff", 22),
    ("site.office_staff", 23, "site.roles.office.staff", 23),
    ("baseline.driver_cohort_size", 2, "baseline.cohort_size.driver", 2),
    ("plan.picker_cohort_size", 3, "plan.cohort_size.picker", 3),
    ("plan.office_cohort_size", 6, "plan.cohort_size.office", 6),
    ("plan.office_from_home", True, "plan.days_at_home.office", 5),
    ("costs.driver_absence_limit", 0.4, "site.roles.driver.absence_limit", 0.4),
    ("costs.office_absence_limit", 1.0, "site.roles.office.absence_limit", 1.0),
]
each_name = pytest.mark.parametrize(("old", "old_value", "new", "new_value"), RENAMED)


def holder(tree, key):
    *groups, name = key.split(".")
    for group in groups:
        tree = tree[group]
    return tree, name


def printed(capsys, *arguments):
    assert main([*arguments, "--runs", "20", "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@each_name
def test_either_name_sets_both(old, old_value, new, new_value):
    scenario = preset().with_values({new: new_value})
    assert preset().with_values({old: old_value}) == scenario != preset()
    group, name = old.split(".")
    assert getattr(getattr(scenario, group), name) == scenario.value(old) == old_value


@each_name
def test_run_takes_the_old_name_and_prints_both(capsys, old, old_value, new, new_value):
    found = printed(capsys, "run", "--set", f"{old}={json.dumps(old_value)}")
    for key, value in ((old, old_value), (new, new_value)):
        group, name = holder(found["scenario"], key)
        assert group[name] == value
    assert {"cases_driver", "cases_office_air", "peak_absence_picker"} <= found["plan"].keys()


def test_recommend_prints_plans_under_both_names(capsys):
    found = printed(capsys, "recommend", "--measures", "cohorts,office-from-home")
    plans = [point["plan"] for point in (*found["front"], found["recommended"])]
    assert any(plan["office_from_home"] for plan in plans)
    for plan in plans:
        assert plan["office_from_home"] == (plan["days_at_home"]["office"] == 5)
        assert {it: plan[f"{it}_cohort_size"] for it in plan["cohort_size"]} == plan["cohort_size"]
        assert preset().with_values({"plan": plan}).plan.model_dump(mode="json") == plan


@each_name
def test_a_dump_edited_under_either_name_is_read_back(old, old_value, new, new_value):
    expected = preset().with_values({new: new_value})
    for key, value in ((old, old_value), (new, new_value)):
        dump = preset().model_dump(mode="json")
        group, name = holder(dump, key)
        group[name] = value
        assert Scenario(**dump) == opened(dump) == expected, key


def test_a_dump_keeps_days_at_home_that_the_old_name_cannot_say():
    scenario = preset().with_values({"plan.days_at_home.office": 2})
    dump = scenario.model_dump(mode="json")
    dump["site"]["drivers"] = 9
    assert Scenario(**dump) == scenario.with_values({"site.drivers": 9})


def test_another_site_has_no_old_names():
    shop = preset("shop")
    assert not hasattr(shop.site, "drivers")
    assert "driver" not in shop.model_dump_json()
