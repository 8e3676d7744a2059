import json
import re

import pytest

from delivery_model.analysis.sites.staffing import with_staffing
from delivery_model.cli import main
from delivery_model.files.reading import Reading
from delivery_model.files.staff import RolePattern, Staffing
from delivery_model.scenario import PRESETS, preset
from delivery_model.scenario.link import from_link, to_link
from delivery_model.scenario.storage import load_scenario
from delivery_model.workplace.rooms import room

HEADER = "Name,Email,Address,Hourly pay,Line manager,Role"
ROWS = [
    f"Person {n},person{n}@example.com,{n} Sample Street,731.{n:02},Person 0,{role}"
    for n, role in enumerate(["Agents"] * 9 + ["Team leaders"] * 3)
]
PRIVATE = re.compile(r"person ?\d|example\.com|Sample Street|731\.\d", re.IGNORECASE)


def placed(kind, given=None, **roles):
    patterns = {name.replace("_", " "): RolePattern(*it) for name, it in roles.items()}
    reading = Reading("rota.csv", given)
    return with_staffing(preset(kind), Staffing(patterns, None), reading), reading


def test_a_saved_roster_runs_and_holds_nobodys_details(tmp_path, capsys):
    source, saved = tmp_path / "staff.csv", tmp_path / "site.json"
    source.write_text("\n".join([HEADER, *ROWS]))
    assert main(["roster", str(source), "--save", str(saved), "--json"]) == 0
    out = capsys.readouterr().out
    roles = json.loads(out)["roles"]
    assert {name: it["staff"] for name, it in roles.items()} == {"Agents": 9, "Team leaders": 3}
    assert roles == json.loads(saved.read_text())["site"]["roles"]
    assert "Workplace: Call centre (assumed" in out
    scenario = load_scenario(saved, preset())
    linked = from_link(to_link(scenario), type(scenario)).model_dump_json()
    assert not PRIVATE.search(out + saved.read_text() + linked)
    assert main(["run", "--scenario", str(saved), "--runs", "20", "--json"]) == 0
    assert "cases_Agents" in json.loads(capsys.readouterr().out)["plan"]
    assert main(["roster", str(source), "--save", str(source)]) == 2
    assert source.read_text().startswith(HEADER)


@pytest.mark.parametrize(
    ("lines", "flags"),
    [
        (ROWS, []),
        (ROWS, ["--header-row", "1"]),
        (ROWS, ["--header-row", "none", "--role-column", "Column 1"]),
        ([HEADER, *ROWS], ["--role-column", "Name"]),
        ([HEADER, *ROWS], ["--role-column", "Line manager"]),
        ([HEADER, *ROWS], ["--days-column", "Hourly pay"]),
        ([HEADER, *ROWS, "Person 20,,,,,person20@example.com"], []),
        (["Date,Day,Person 1,Person 2", "2026-03-02,Mon,9-5,OFF", "2026-03-03,Tue,9-5,9-5"], []),
        (["Name,Role,Mon,Tue,Wed", "Person 1,Cook,9-5,ask Person 2,9-5"], []),
    ],
)
def test_no_refusal_quotes_anyone(lines, flags, tmp_path, capsys):
    (tmp_path / "staff.csv").write_text("\n".join(lines))
    assert main(["roster", str(tmp_path / "staff.csv"), *flags]) == 2
    assert not PRIVATE.search("".join(capsys.readouterr()))


@pytest.mark.parametrize("kind", [kind for kind in PRESETS if not preset(kind).site.is_depot])
def test_unknown_roles_get_rooms_that_stay_as_crowded(kind):
    before = preset(kind)
    after, reading = placed(kind, Zone_A=(400, 4, 3, None), Admin=(30, None, None, None))
    assert all(sum(role.hours.values()) > 6 for role in after.site.roles.values())
    for space in [space for space in after.site.spaces if after.site.users(space)]:
        was, now = (room(it, space, it.baseline) for it in (before, after))
        assert now.floor_m2 / now.people == pytest.approx(was.floor_m2 / was.people, rel=0.01)
        was, now = (room(it, space, it.plan) for it in (before, after))
        assert now.cleaned_air / now.volume == pytest.approx(was.cleaned_air / was.volume, rel=0.01)
    assert reading.choices["like:Zone A"].assumed
    assert "Floor areas change" in " ".join(reading.notes)


def test_the_user_chooses_the_like_role_and_can_keep_the_rooms():
    given = {"like:Greeters": "reception", "rooms": "same"}
    after, _ = placed("office", given, Greeters=(5, None, None, None))
    assert after.site.spaces == preset("office").site.spaces
    assert after.site.roles["Greeters"].public_contacts == 30


@pytest.mark.parametrize(("shift", "hours"), [(12, 11.25), (8.5, 7), (4, 3.25)])
def test_hours_at_work_follow_a_long_or_short_shift(shift, hours):
    role = placed("warehouse", Packer=(20, 3, 2, shift))[0].site.roles["Packer"]
    assert (role.hours["packing"], role.hours["canteen"]) == (hours, 0.75)


def test_a_depot_keeps_its_goods_and_its_plan():
    unsaid = (None, None, None)
    after, reading = placed(
        "large-item", Van_driver=(30, *unsaid), Pickers=(12, *unsaid), HGV_driver=(1, *unsaid)
    )
    roles, before = after.site.roles, preset("large-item")
    assert [it.goods for it in roles.values()] == ["delivers", "loads", "none"]
    assert roles["Van driver"].supervised_by == "Pickers"
    assert after.plan.cohort_size["Pickers"] == before.plan.cohort_size["picker"]
    assert "“HGV driver” handles none" in " ".join(reading.notes)
