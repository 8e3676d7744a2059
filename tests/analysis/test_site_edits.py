"""Adding, renaming and removing roles and spaces."""

import numpy as np
import pytest

from delivery_model import InputError, compare, preset
from delivery_model.scenario.edits import added, removed, renamed

CENTRE = preset("parcel").with_values({"site.kind": "call_centre"})


@pytest.mark.parametrize(
    ("kind", "old"), [("roles", "picker"), ("roles", "office"), ("spaces", "office")]
)
def test_a_rename_changes_no_result(kind, old):
    changes = {"plan.days_at_home.office": 2, "plan.air_cleaners.office": 300}
    changes["plan.response"] = {"cases": 1, "days_at_home.office": 5, "air_cleaners.office": 900}
    before = preset("parcel").with_values(changes | {"simulation.runs": 50})
    after = renamed(before, kind, old, " Dept.  Ж ")
    assert list(after.site.value(kind)) == [
        "Dept\u2024 Ж" if name == old else name for name in before.site.value(kind)
    ]
    ours, theirs = compare(before), compare(after)
    for side in ("baseline", "plan"):
        cases = (getattr(it, side).metric("secondary_cases") for it in (ours, theirs))
        np.testing.assert_array_equal(*cases)


def test_a_renamed_role_still_supervises_and_still_has_the_single_case():
    before = preset("parcel").with_values({"outbreak.index_role": "picker"})
    after = renamed(before, "roles", "picker", "Packers")
    assert after.site.roles["driver"].supervised_by == after.outbreak.index_role == "Packers"
    assert after.site.role_title("Packers") == "Packers"


def test_a_new_role_shares_the_largest_roles_rooms_and_leaves_the_plan_alone():
    after = added(CENTRE, "roles", "Trainers")
    assert after.site.roles["Trainers"].hours == CENTRE.site.roles["agents"].hours
    assert after.plan.air_cleaners == CENTRE.plan.air_cleaners


@pytest.mark.parametrize(
    ("name", "cause"),
    [("agents", "is taken"), ("AGENTS", "same as"), ("any", "reserved"), ("x" * 41, "1 to 40")],
)
def test_a_name_that_cannot_be_used_is_refused_with_its_cause(name, cause):
    with pytest.raises(InputError, match=cause):
        added(CENTRE, "roles", name)
    with pytest.raises(InputError, match=cause):
        renamed(CENTRE, "roles", "managers", name)


def test_a_thirteenth_space_and_the_removal_of_the_last_role_are_refused():
    full = CENTRE.with_values({"site.spaces": {f"room {n}": {} for n in range(10)}})
    with pytest.raises(InputError, match="at most 12 spaces"):
        added(full, "spaces", "Annexe")
    with pytest.raises(InputError, match="Agents cannot be removed"):
        removed(removed(CENTRE, "roles", "managers"), "roles", "agents")
