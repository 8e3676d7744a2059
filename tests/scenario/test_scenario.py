import pytest

from delivery_model import InputError, Scenario, preset
from delivery_model.core.settings import declared
from delivery_model.scenario import PRESETS


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("site.drivers", 50.0, 50),
        ("site.drivers", " 007 ", 7),
        ("site.drivers", "3.", 3),
        ("site.drivers", "1,000", 1000),
        ("site.drivers", "1 000", 1000),
        ("site.deliveries_per_day", "", None),
        ("plan.adherence", "90%", 0.9),
        ("plan.adherence", "0,9", 0.9),
        ("plan.distance_m", "1,500", 1.5),
        ("plan.fixed_pairs", "Yes", True),
        ("plan.test", "PCR", "pcr"),
        ("site.kind", "large-item", "large_item"),
    ],
)
def test_values_are_read_as_meant(key, typed, meant):
    value = preset().with_values({key: typed}).value(key)
    assert value == meant
    assert type(value) is type(meant)


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        ("site.drivers", 50.5, "whole number from 0 to 5,000"),
        ("site.drivers", "", "got nothing"),
        ("site.drivers", True, "whole number"),
        ("site.drivers", 10**400, "0 to 5,000"),
        ("site.drivers", "1.000", "could mean 1 or 1000"),
        ("site.drivers", 4990, "between 1 and 5,000"),
        ("plan.adherence", 90, "from 0 to 1"),
        ("plan.adherence", float("nan"), "from 0 to 1"),
        ("plan.adherence", [0.5], "from 0 to 1"),
        ("plan.distance_m", "90%", "0.5 to 4"),
        ("plan.fixed_pairs", "maybe", "true or false"),
        ("plan.test", "swab", "none, lfd, pcr"),
        ("plan.adherance", 0.5, "did you mean plan.adherence"),
        ("plan", 3, "group of settings"),
        ("simulation.runs", 100_001, "1 to 100,000"),
        ("outbreak.curve", "own", "outbreak.series"),
        ("outbreak.series", {"name": "Town"}, "first_date"),
        ("version", 99, "newer release"),
    ],
)
def test_bad_values_are_refused_by_name_and_range(key, typed, words):
    with pytest.raises(InputError) as refusal:
        preset().with_values({key: typed})
    assert key in str(refusal.value)
    assert words in str(refusal.value)


def test_the_constructor_names_the_whole_key_too():
    with pytest.raises(InputError, match=r"plan\.adherence"):
        Scenario(plan={"adherence": 2})


def test_a_lone_worker_cannot_make_a_pair():
    with pytest.raises(InputError, match=r"site\.pickers"):
        preset("large-item").with_values({"site.pickers": 1})


def test_the_single_case_must_be_in_a_role_that_exists():
    with pytest.raises(InputError, match=r"outbreak\.index_role"):
        preset().with_values(
            {"site.office_staff": 0, "outbreak": {"source": "single", "index_role": "office"}}
        )


@pytest.mark.parametrize("name", PRESETS)
def test_a_scenario_survives_json(name):
    assert Scenario.model_validate_json(preset(name).model_dump_json()) == preset(name)


def test_every_setting_is_explained_and_accepts_its_default():
    for setting in declared(Scenario).values():
        assert all((setting.label, setting.help, setting.source))
        assert setting.read(setting.default) == setting.default
