"""A site that cannot be is refused by name."""

import json

import pytest

from delivery_model import InputError
from delivery_model.cli import main
from tests.scenario.example import CALL_CENTRE, call_centre, opened

AGENTS, FLOOR = "site.roles.agents", "site.spaces.floor"
# The changes, the key that is blamed, and words that say why.
BAD = [
    ({f"{AGENTS}.hours.attic": 1}, f"{AGENTS}.hours.attic", "floor and canteen"),
    ({f"{AGENTS}.hours.floor": 23.5}, f"{AGENTS}.hours", "24.25"),
    ({f"{AGENTS}.hours.floor": 25}, f"{AGENTS}.hours.floor", "24"),
    ({f"{AGENTS}.hours.floor": -1}, f"{AGENTS}.hours.floor", "-1"),
    *(({f"{FLOOR}.co2_ppm": it}, f"{FLOOR}.co2_ppm", "outdoor") for it in (420, 400, 100)),
    (
        {f"{FLOOR}.co2_ppm": 900, f"{FLOOR}.air_changes_per_hour": 0},
        f"{FLOOR}.co2_ppm",
        "air_changes_per_hour",
    ),
    (
        {f"{FLOOR}.co2_ppm": 900, f"{FLOOR}.litres_per_second_each": 8},
        f"{FLOOR}.co2_ppm",
        "litres_per_second_each",
    ),
    ({f"{AGENTS}.staff": 0, "site.roles.reception.staff": 0}, f"{AGENTS}.staff", "got 0"),
    ({AGENTS: None, "site.roles.reception": None}, "site.roles", "got 0"),
    ({"site.staff": 0}, "site.staff", "5,000"),
    ({f"{AGENTS}.staff": 4_997}, f"{AGENTS}.staff", "5,001"),
    ({"site.roles.Agents.staff": 1}, "site.roles.Agents", "same as"),
    ({"site.roles.\uff41gents.staff": 1}, "site.roles.\uff41gents", "same as"),
    ({"site.roles.temps.label": "agents"}, "site.roles.temps", "same as"),
    ({"site.spaces.FLOOR.rooms": 1}, "site.spaces.FLOOR", "same as"),
    *(
        ({f"site.roles.{name}.staff": 1}, f"site.roles.{name}", "reserved")
        for name in ("any", "ill", "household", "Pair", "in_floor")
    ),
    ({f"site.roles.{'x' * 41}.staff": 1}, f"site.roles.{'x' * 41}", "40 characters"),
    ({f"site.roles.r{n}.staff": 1 for n in range(3, 14)}, "site.roles.r13", "at most 12 roles"),
    ({f"site.spaces.s{n}.rooms": 1 for n in range(3, 14)}, "site.spaces.s13", "at most 12 spaces"),
    ({f"{AGENTS}.supervised_by": "agents"}, f"{AGENTS}.supervised_by", "another"),
    ({"plan.cohort_size.nobody": 3}, "plan.cohort_size.nobody", "agents and reception"),
    ({"plan.air_cleaners.attic": 300}, "plan.air_cleaners.attic", "floor and canteen"),
    ({"plan.days_at_home.reception": 1}, "plan.days_at_home.reception", "can_work_from_home"),
    ({"site.drivers": 3}, "site.drivers", "depot"),
]


@pytest.mark.parametrize(("changes", "key", "why"), BAD, ids=[each[1] for each in BAD])
def test_it_is_refused_by_name_and_the_last_good_site_stays(changes, key, why):
    good = call_centre()
    with pytest.raises(InputError, match=why) as refusal:
        good.with_values(changes)
    assert refusal.value.key == key
    with pytest.raises(InputError, match=rf"site\.json.*{why}"):
        opened(changes, good)
    assert good == call_centre()


def test_a_name_given_twice_in_a_file_is_refused():
    text = json.dumps(CALL_CENTRE).replace('"reception"', '"agents"')
    with pytest.raises(InputError, match="agents"):
        opened(text)


def test_a_new_site_that_gives_a_rooms_air_twice_is_refused():
    text = json.dumps(CALL_CENTRE).replace('"rooms": 2', '"co2_ppm": 900')
    with pytest.raises(InputError, match=r"floor\.air_changes_per_hour and .*floor\.co2_ppm"):
        opened(text)


def test_the_command_refuses_a_bad_site_and_warns_of_an_implausible_room(capsys):
    run = ["run", "--preset", "office", "--runs", "2", "--set"]
    assert main([*run, "site.spaces.floor.co2_ppm=400"]) == 2
    assert "site.spaces.floor.co2_ppm" in capsys.readouterr().err
    assert main([*run, "site.spaces.floor.floor_m2=20"]) == 0
    assert "m² for each person" in "".join(capsys.readouterr())
