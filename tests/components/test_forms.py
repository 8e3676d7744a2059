import re

import pytest
from dash import html

from components.controls import shown
from components.forms import SCENARIO
from components.idle import idle_settings
from components.pages.planner.sidebar import sidebar
from delivery_model.scenario import Scenario, preset


def edit(**entries):
    return SCENARIO.edit(Scenario(), entries)


@pytest.mark.parametrize(
    ("key", "entry", "meant"),
    [
        ("site.roles.driver.staff", "50.0", 50),
        ("site.roles.driver.staff", "1,000", 1000),
        ("site.roles.driver.staff", " 007 ", 7),
        ("site.deliveries_per_day", "", None),
        ("plan.adherence", "90%", 0.9),
        ("plan.adherence", "35", 0.35),
        ("disease.test_specificity", "99,5", 0.995),
        ("disease.transmissibility", "0,9", 0.9),
        ("outbreak.prevalence", "0,9", 0.009),
    ],
)
def test_an_entry_is_read_as_meant(key, entry, meant):
    scenario, errors = edit(**{key: entry})
    assert (scenario.value(key), errors) == (meant, {})


@pytest.mark.parametrize(
    ("key", "entry", "message"),
    [
        (
            "site.roles.driver.staff",
            "",
            "Drivers: staff must be a whole number from 0 to 5,000; got nothing.",
        ),
        (
            "site.roles.driver.staff",
            "50.5",
            "Drivers: staff must be a whole number from 0 to 5,000; got '50.5'.",
        ),
        ("plan.adherence", "120", "Isolation adherence must be from 0% to 100%; got '120'."),
        ("plan.adherence", "", "Isolation adherence must be from 0% to 100%; got nothing."),
        ("simulation.runs", "100,001", "Runs must be a whole number from 1 to 100,000"),
        (
            "site.roles.picker.staff",
            "4990",
            "Drivers: staff, Pickers: staff and Office staff: staff must add up",
        ),
        ("outbreak.curve", "own", "Upload your own cases first"),
    ],
)
def test_a_bad_entry_is_refused_by_name_and_the_others_still_apply(key, entry, message):
    scenario, errors = edit(**{key: entry, "plan.distance_m": "3"})
    assert list(errors) == [key]
    assert errors[key].startswith(message)
    assert scenario == Scenario().with_values({"plan.distance_m": 3})


def test_what_a_control_shows_reads_back_as_the_same_value():
    scenario = preset("large-item").with_values({"plan.adherence": 0.07, "plan.mask_share": 0.29})
    entries = {key: shown(item, scenario.value(key)) for key, item in scenario.listed().items()}
    assert (entries["plan.adherence"], entries["outbreak.threshold"]) == ("7", "6.25")
    assert SCENARIO.edit(preset("large-item"), entries) == (scenario, {})


def test_every_setting_has_exactly_one_control_on_the_main_page(monkeypatch):
    monkeypatch.setattr("dash.get_relative_path", str)  # it needs an app
    monkeypatch.setattr(SCENARIO, "default", preset("parcel", "flu"))  # it has a season
    found = (getattr(part, "data-key", None) for part in html.Div(sidebar())._traverse())
    on_your_site = re.compile(
        r"site\.(name|days_open|depot|spaces\..*|roles\.\w+\.(?!staff|absence_limit).*)"
        r"|.*days_at_home\.(driver|picker)"
    )
    wanted = [key for key in Scenario().listed() if not on_your_site.fullmatch(key)]
    assert sorted(filter(None, found)) == sorted(wanted)


def test_a_control_with_no_effect_says_so():
    parcel, large_item = idle_settings(preset("parcel")), idle_settings(preset("large-item"))
    assert {"plan.fixed_pairs", "baseline.test_every_days", "outbreak.r"} <= set(parcel)
    assert not {"plan.fixed_pairs", "plan.test_every_days"} & set(large_item)
    assert set(parcel) <= set(preset().listed())
