from copy import copy

import pytest

from components.forms.company import MARK
from components.forms.form import FORMS
from components.shell.routing import from_address, pages
from delivery_model.scenario import PRESETS, preset
from delivery_model.scenario.link import to_link

OTHERS = {page.forms[0].name: page for page in pages() if page.group == "Other models"}
PLAN = {"plan.test": "lfd", "plan.test_every_days": 7, "plan.test_mandatory": True}
PLAN |= {"plan.mask_share": 0.6, "plan.adherence": 0.55, "plan.isolation_days": 12}
OUTLOOK = {"outbreak.curve": "outlook", "outbreak.r": 1.1, "outbreak.prevalence": 0.02}


def opened(name, company):
    form = copy(FORMS[name])
    form.open_on(company)
    return form


def changes(name, company):
    usual, ours = FORMS[name].default, opened(name, company).default
    return {key: value for key, value in ours if value != usual.value(key)}


def test_the_like_settings_are_carried():
    company = preset("parcel").with_values(PLAN | OUTLOOK | {"site.staff": 300})
    assert changes("community", company) == {
        "workforce": 300,
        "asymptomatic_testing": 0.2,  # everyone once in five work days
        "isolation_days": 12,
        "community_prevalence": 0.02,
        "community_r0": 1.1,
        "days": 92,
    }
    hybrid = changes("hybrid", company)
    assert (hybrid["sector"], hybrid["adherence"], hybrid["days_on_site"]) == ("postal", 0.55, 5)
    assert changes("contacts", company) == {"masks": 0.3}
    assert "infection" not in opened("community", company).carried.caveat


def test_figures_for_another_virus_are_left_and_the_page_says_so():
    company = preset("office", "flu").with_values(PLAN | OUTLOOK)
    company = company.with_values({"plan.days_at_home.desk_staff": 3})
    assert set(changes("community", company)) == {"workforce", "asymptomatic_testing"}
    assert changes("hybrid", company) == {
        "days_on_site": 2,
        "adherence": 0.55,
        "absence_limit": 0.5,
    }
    assert changes("contacts", company)["pathogen"] == "influenza"
    said = {name: opened(name, company).carried.caveat for name in OTHERS}
    assert all("Nor your infection (Flu)" in it for it in said.values())
    assert [name for name in said if "COVID-19 of 2020" in said[name]] == ["community", "hybrid"]


def test_a_control_is_marked_only_while_it_holds_the_files_value():
    form = opened("community", preset("office"))
    assert MARK in form.check(None, {})["remarks"]["workforce"]
    assert list(form.check(None, {"workforce": "7"})["remarks"]) == ["asymptomatic_testing"]
    assert FORMS["community"].check(None, {})["remarks"] == {}


@pytest.mark.parametrize("name", OTHERS)
def test_a_link_means_the_same_whatever_the_file(name, monkeypatch):
    usual = FORMS[name].default
    for company in map(preset, PRESETS):
        with monkeypatch.context() as patch:
            patch.setattr(FORMS[name], "default", opened(name, company).default)
            assert from_address(OTHERS[name], f"?s={to_link(usual)}") == {name: usual}
