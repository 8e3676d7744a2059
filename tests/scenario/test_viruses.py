"""Choosing a virus, and declaring another."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import delivery_model
from delivery_model import preset
from delivery_model.core.errors import InputError
from delivery_model.scenario.infection import illness
from delivery_model.scenario.scenario import with_virus
from delivery_model.scenario.viruses import virus, viruses

FOURTH = """
title = "Test virus"
order = 5
kit = "fourth"

[defaults]
"disease.symptomatic_share" = 1.0
"disease.days_ill" = 3
"outbreak.curve" = "outlook"
adherence = 1.0
isolation_days = 6

[courses.symptoms]
onset = { uniform = [2.1, 2.9] }
latent_share = 0.5
level_before_onset = 0.5
decay_days = 2
height = 1
onset_to_peak = 1
peak_to_clearance = 3
peak_load = 7
floor = 3
rapid_test_limit = 5
household_attack_rate = 0.3
"""


def test_a_fourth_virus_needs_only_its_file(tmp_path):
    package = Path(delivery_model.__file__).parent
    copy = shutil.copytree(package, tmp_path / package.name)
    (copy / "scenario" / "viruses" / "fourth.toml").write_text(FOURTH, "utf-8")
    alone = ["site.drivers=0", "site.pickers=1", "site.office_staff=0", "outbreak.source=single"]
    command = [sys.executable, "-m", "delivery_model.cli", "run", "--virus", "fourth", "--json"]
    command += ["--runs", "50", *(part for it in alone for part in ("--set", it))]
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    assert found["baseline"]["isolation_days"]["mean"] == 6
    off = [week["baseline"]["people_off"]["mean"] for week in found["weeks"][:3]]
    assert off == pytest.approx([4 / 7, 2 / 7, 0])  # from day 3 to day 8


def test_the_depots_open_on_the_study_and_other_sites_on_this_winter():
    assert preset("parcel").disease.virus == preset("large-item").disease.virus == "covid_2020"
    assert preset("office").disease.virus == preset("shop").disease.virus == "winter"


def test_a_virus_brings_its_defaults_and_its_season():
    rsv = preset("parcel", "rsv")
    assert (rsv.baseline.adherence, rsv.baseline.isolation_days) == (0.38, 2)
    assert (rsv.disease.symptomatic_share, rsv.outbreak.curve) == (0.84, "season")


def test_a_plan_keeps_its_own_changes_when_the_virus_changes():
    flu = with_virus(preset().with_values({"plan.adherence": 0.85}), "flu")
    assert (flu.plan.adherence, flu.plan.isolation_days) == (0.85, 4)


def test_a_named_season_is_left_behind_with_its_virus():
    flu = preset("office", "flu").with_values({"outbreak.season": "flu_england_2017_18"})
    assert with_virus(flu, "rsv").outbreak.season == "typical"


@pytest.mark.parametrize("name", virus("winter").together)
def test_among_several_each_virus_is_as_it_is_alone(name):
    together, alone = preset("office"), preset("office", name)
    own = illness(alone.disease, alone.baseline, virus(name))
    assert illness(together.disease, together.baseline, virus(name)) == own


def test_every_declared_course_names_its_sources():
    assert all(one.sources for one in viruses().values() if one.courses)


def test_an_unknown_virus_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r"disease\.virus .* one of .*flu.*measles"):
        preset("office", "measles")
