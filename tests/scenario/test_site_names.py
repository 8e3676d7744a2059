"""Names are users' text, and the largest site survives being saved."""

import json
import random

import pytest

from delivery_model import Scenario, compare
from delivery_model.cli import main
from delivery_model.scenario.link import from_link, to_link
from delivery_model.scenario.storage import to_file
from tests.scenario.example import opened
from tests.workplace.sites import custom

NAMES = ["Водители", "倉庫", "عمال", "कर्मचारी", "Straße 2", "🚚", "007", "<b>{0}%s", 'a "b", c']
NAMES += ["staff", "label", "items", "None", "drivers"]  # which the code has uses of its own for


@pytest.mark.parametrize("name", NAMES)
def test_a_name_stays_as_typed(name, tmp_path, capsys):
    scenario = custom({name: {"hours": {name: 8}}}, {name: {}}, name=name).with_values(
        {f"plan.air_cleaners.{name}": 500, "outbreak.index_role": name, "simulation.runs": 20}
    )
    assert scenario.value(f"site.roles.{name}.hours.{name}") == 8
    assert from_link(to_link(scenario), Scenario) == scenario == opened(to_file(scenario))
    file = tmp_path / "site.json"
    file.write_text(to_file(scenario), "utf-8")
    assert (
        main(["run", "--scenario", str(file), "--set", f"site.roles.{name}.staff=30", "--json"])
        == 0
    )
    found = json.loads(capsys.readouterr().out)
    assert (found["scenario"]["site"]["name"], list(found["scenario"]["site"]["roles"])) == (
        name,
        [name],
    )
    cases = [found["baseline"][key]["mean"] for key in (f"cases_in_{name}", f"cases_{name}")]
    assert 0 < cases[0] <= cases[1]


def largest_site(first_letter):
    """Every limit reached, with names and figures that do not compress."""
    stream = random.Random(0)

    def text():
        return "".join(chr(first_letter + int(26 * stream.random())) for _ in range(40))

    def figure(most):
        return round(most * (0.5 + stream.random() / 2), 2)

    spaces = {
        text(): {"label": text(), "floor_m2": figure(9000), "co2_ppm": figure(2000)}
        for _ in range(12)
    }
    roles = {
        text(): {"label": text(), "staff": staff, "shifts": 4, "talking": figure(1)}
        | {"public_contacts": figure(90), "hours": {space: figure(2) for space in spaces}}
        for staff in [416] * 11 + [424]
    }
    cleaners = {"air_cleaners": {space: figure(5000) for space in spaces}}
    return custom(roles, spaces).with_values({"baseline": cleaners, "plan": cleaners})


@pytest.mark.parametrize("first_letter", [ord("a"), 0x4E00, 0x20000], ids=["1", "3", "4 bytes"])
def test_the_largest_site_goes_through_a_link_and_a_file(first_letter):
    scenario = largest_site(first_letter)
    link = to_link(scenario)
    assert len(link) < 8_000  # what a server takes in an address
    assert from_link(link, Scenario) == scenario == opened(to_file(scenario))


def test_the_largest_site_runs():
    scenario = largest_site(ord("a")).with_values({"simulation.runs": 2})
    runs = compare(scenario).baseline
    assert runs.staff == 5_000
    assert all(runs.metric(f"cases_{role}").all() for role in scenario.site.roles)
