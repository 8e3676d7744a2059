"""Links, files and pins outlive releases, so each released format must still open."""

import json

import pytest

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, setting
from delivery_model.scenario import Scenario, versions
from delivery_model.scenario.link import from_link, to_link
from delivery_model.scenario.storage import from_file, load_scenario, to_file
from delivery_model.scenario.versions import FORMAT_VERSION, Added, required
from tests.scenario.record_format import FIXTURES, accepted, shared_classes

VERSIONS = range(1, FORMAT_VERSION + 1)


def recorded(version):
    files = (FIXTURES / f"version-{version}" / "forms").glob("*.json")
    return {file.stem: json.loads(file.read_text("utf-8")) for file in files}


def breaks(then, version, model):
    """The keys at which data of an earlier version would fail, or change its meaning."""
    now = accepted(model)
    found = (then.keys() - now.keys()) | (set(required(model, version)) - then.keys())
    for key in then.keys() & now.keys():
        old, new = then[key], now[key]
        if old and not (
            (old["type"], old["unit_is_share"]) == (new["type"], new["unit_is_share"])
            and new["range"][0] <= old["range"][0] <= old["range"][1] <= new["range"][1]
            and set(old["choices"]) <= set(new["choices"])
        ):
            found.add(key)
    return found


@pytest.mark.parametrize("version", VERSIONS)
def test_a_released_link_and_file_still_open_and_agree(version):
    folder = FIXTURES / f"version-{version}"
    scenario = from_link((folder / "link.txt").read_text(), Scenario)
    assert scenario == load_scenario(folder / "scenario.json")
    assert (scenario.site.drivers, scenario.plan.test, scenario.costs.currency) == (14, "pcr", "€")
    assert scenario.outbreak.series.daily_incidence[29] == 29 / 7000


@pytest.mark.parametrize("version", VERSIONS)
def test_every_change_to_the_settings_provides_for_older_links(version):
    classes = shared_classes()
    for form, then in recorded(version).items():
        assert not breaks(then, version, classes[form]), "see delivery_model/scenario/versions.py"


def test_a_scenario_that_a_program_dumped_in_version_1_keeps_its_meaning():
    file = FIXTURES / "version-1" / "scenario.json"
    scenario = Scenario(**json.loads(file.read_text("utf-8")))
    assert scenario == load_scenario(file) == Scenario.model_validate_json(file.read_bytes())
    assert (scenario.disease.too_ill_share, scenario.outbreak.lead_in_days) == (0, 0)
    assert Scenario(version=1).disease.too_ill_share == 0 < Scenario().disease.too_ill_share


def test_every_form_is_recorded():
    unrecorded = set(shared_classes()) - set(recorded(FORMAT_VERSION))
    assert not unrecorded, "run python -m tests.scenario.record_format"


class Measures(Settings):
    size: int = setting(5, "Size", "Of a team.", high=10)


class Before(Settings):
    plan: Measures = Measures()


class Measures(Measures):  # the same group, a release later
    visors: bool = setting(True, "Visors", "On by default from now.")


class After(Settings):
    plan: Measures = Measures()


@pytest.fixture
def provided(monkeypatch):
    monkeypatch.setattr(
        versions, "ADDED", (Added(FORMAT_VERSION + 1, "Measures", "visors", False),)
    )


def test_a_new_setting_that_is_not_provided_for_is_caught():
    assert breaks(accepted(Before), FORMAT_VERSION, After) == {"plan.visors"}
    with pytest.raises(InputError, match=r"no value for plan\.visors"):
        from_link(to_link(Before()), After)


def test_a_narrowed_range_is_caught():
    then = accepted(Before)
    then["plan.size"]["range"] = [0, 11]
    assert breaks(then, FORMAT_VERSION, Before) == {"plan.size"}


@pytest.mark.usefixtures("provided")
def test_older_data_gets_the_value_that_keeps_its_meaning_and_not_the_default():
    assert not breaks(accepted(Before), FORMAT_VERSION, After)
    assert from_link(to_link(Before()), After).plan.visors is False
    assert from_file(to_file(Before()).encode(), "old.json", After()).plan.visors is False


@pytest.mark.usefixtures("provided")
def test_an_older_file_may_be_given_the_new_setting_by_hand():
    content = json.dumps({"version": FORMAT_VERSION, "plan": {"visors": True}}).encode()
    assert from_file(content, "old.json", After()).plan.visors is True
