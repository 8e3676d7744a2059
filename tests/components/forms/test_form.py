import re

import dash
import pytest
from dash import html

from components.forms.controls import shown
from components.forms.form import FORMS
from components.forms.idle import idle_settings
from components.forms.scenario import SCENARIO
from components.pages.planner.form import sidebar
from components.shell.routing import pages
from delivery_model.analysis.runs import run_measures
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
        ("plan.adherence", "0.8%", 0.008),
        ("plan.adherence", "80 %", 0.8),
        ("plan.distance_m", "1,5", 1.5),
        ("plan.distance_m", "1.5 m", 1.5),
        ("plan.test_every_days", "1 day", 1),
        ("plan.air_cleaners.office", "1,500", 1500),
        ("simulation.runs", "1.1k", 1100),
        *(
            ("costs.lost_shift", text, 10_000)
            for text in ("10,000", "10 000", "10\u202f000", "£10,000", "10k", "£10K", "10'000")
        ),
        ("costs.lost_shift", "1.234,50 €", 1234.5),
        ("costs.lost_shift", "1,234.50 GBP", 1234.5),
        ("costs.lost_shift", "1.000.000", 1e6),
        ("costs.lost_shift", "£1.5m", 1.5e6),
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
            "The roles must add up to between 1 and 5,000 staff",
        ),
        ("outbreak.curve", "own", "Upload your own cases first"),
        ("costs.lost_shift", "10.000", "A lost shift is unclear: '10.000' could mean 10 or 10000."),
        ("costs.lost_shift", "50p", "A lost shift must be a number"),
        ("costs.lost_shift", "10,00,0", "A lost shift must be a number"),
        ("costs.lost_shift", "80%", "A lost shift must be a number"),
        ("plan.air_changes_per_hour", "2,000", "Ventilation is unclear: '2,000' could mean 2 or"),
        ("plan.adherence", "0.8", "Isolation adherence is unclear: '0.8' could mean 0.8% or 80%."),
        ("outbreak.curve", "season", "Local cases is “A real season”, but"),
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
    assert sorted(filter(None, found)) == sorted([*wanted, "as_today"])


@pytest.mark.parametrize(
    ("keys", "skip", "wrong"),
    [(["plan.tests"], [], "plan.tests"), (["cost."], [], "cost."), (["costs."], ["ill"], "ill")],
)
def test_a_wrong_key_is_refused(keys, skip, wrong):
    with pytest.raises(LookupError, match=f"'scenario' has no setting '{wrong}'"):
        SCENARIO.controls(*keys, skip=skip)


def test_every_page_names_only_settings_that_there_are(monkeypatch):
    for name in ("get_relative_path", "get_asset_url"):  # they need an app
        monkeypatch.setattr(dash, name, str)
    assert all(page.layout() is not None for page in pages() if page.forms)


def test_a_control_with_no_effect_says_so():
    parcel, large_item = idle_settings(preset("parcel")), idle_settings(preset("large-item"))
    assert {"plan.fixed_pairs", "baseline.test_every_days", "outbreak.r"} <= set(parcel)
    assert not {"plan.fixed_pairs", "plan.test_every_days"} & set(large_item)
    assert set(parcel) <= set(preset().listed())


def extremes(setting):
    if setting.choices:
        return list(setting.choices)[:6]
    if setting.kind in (bool, str):
        return [True, False] if setting.kind is bool else ["nobody"]
    return [shown(setting, end) for end in (setting.low, setting.high)] + ["-1"]


def test_no_refusal_shows_a_key_and_every_note_has_its_control():
    pages()
    starts = [(form, form.default) for form in FORMS.values() if form is not SCENARIO]
    starts += [(SCENARIO, preset("large-item")), (SCENARIO, preset("office"))]
    edits = [
        (*form.edit(settings, {key: entry}), form)
        for form, settings in starts
        for key, setting in settings.listed().items()
        if not key.startswith(("baseline.", "costs."))
        for entry in extremes(setting)
    ]
    messages = {message for _, errors, _ in edits for message in errors.values()}
    small = [(form, settings) for settings, _, form in edits if form is not SCENARIO]
    for form, settings in [*starts, *small]:
        assert {*form.notes(settings), *form.remarks(settings)} <= set(settings.listed())
    assert len(messages) > 100
    assert [it for it in messages if re.search(r"[a-z][._][a-z]", it)] == []


def test_a_key_of_a_role_that_the_form_does_not_know_is_still_named():
    message = "site.roles.night_shift.staff must be 0"
    assert SCENARIO.in_labels(message) == "Night shift: staff must be 0."


@pytest.mark.parametrize("name", ["large-item-study", "office"])
def test_each_chip_takes_out_its_own_measure_alone(name):
    scenario = preset(name)
    chips = SCENARIO.chips(scenario)
    assert len(chips) > 1
    for key in chips.keys() - {"as_today.test"}:  # mandatory tests would go with it
        left, errors = SCENARIO.edit(scenario, {key: None})
        assert (SCENARIO.chips(left), errors) == ({k: chips[k] for k in chips if k != key}, {})
    assert SCENARIO.chips(SCENARIO.edit(scenario, dict.fromkeys(chips))[0]) == {}
    cleared = SCENARIO.edit(scenario, {"as_today": None})[0]
    assert cleared == scenario.with_values({"plan": scenario.baseline})


@pytest.mark.parametrize("mandatory", [False, True])
def test_the_staff_said_to_test_are_as_many_as_the_model_tests(mandatory):
    changes = {"plan.test_mandatory": mandatory, "plan.sick_pay": True, "plan.adherence": 0.5}
    scenario = preset().with_values(changes | {"simulation.runs": 100})
    said = int(re.search(r"\d+", SCENARIO.remarks(scenario)["plan.test_mandatory"])[0])
    (runs,) = run_measures(scenario, [scenario.plan])
    each_time = runs.metric("tests_used").mean() / (runs.days / scenario.plan.test_every_days)
    assert said == pytest.approx(each_time, rel=0.06)  # staff who test positive pause
