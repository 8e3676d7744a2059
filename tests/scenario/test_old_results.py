"""Version 1 files and links give what the release that wrote them gave.

The record holds each file and link as commit 1c79e34 wrote it, with that commit's mean and standard
deviation of each metric over 40,000 runs with the seed 2020. `record_released.py` made it.
"""

import json
import math

import pytest

from delivery_model import Scenario, compare, preset
from delivery_model.scenario.link import from_link
from tests.scenario.example import opened
from tests.scenario.record_released import RECORD, RUNS

RELEASED = json.loads(RECORD.read_text("utf-8"))
OWN_RUNS = 10_000
STANDARD_ERRORS = 4  # over 168 means, a faithful engine fails one with a chance of 1%


def moved(scenario, case):
    result, found = compare(scenario.with_values({"simulation.runs": OWN_RUNS})), {}
    for key, (mean, deviation) in RELEASED[case]["mean, sd"].items():
        side, metric = key.split(".")
        now = getattr(result, side).metric(metric).mean()
        if abs(now - mean) > STANDARD_ERRORS * deviation * math.sqrt(1 / RUNS + 1 / OWN_RUNS):
            found[key] = mean, now
    return found


@pytest.mark.parametrize("case", RELEASED)
def test_a_file_and_its_link_give_the_released_results(case):
    scenario = opened(RELEASED[case]["file"])
    assert from_link(RELEASED[case]["link"], Scenario) == scenario
    assert moved(scenario, case) == {}


@pytest.mark.parametrize("case", RELEASED)
@pytest.mark.parametrize("base", ["large-item", "shop"])
def test_a_file_means_the_same_over_any_site(case, base):
    over, alone = (opened(RELEASED[case]["file"], it) for it in (preset(base), None))
    for part in ("site", "baseline", "plan", "disease", "outbreak"):
        assert over.value(part) == alone.value(part)


@pytest.mark.parametrize("name", ["parcel-study", "large-item-study"])
def test_the_study_presets_are_still_the_released_ones(name):
    released = opened(RELEASED[name]["file"])
    for part in ("site", "baseline", "plan", "disease", "outbreak"):
        assert preset(name).value(part) == released.value(part)


def test_a_small_change_to_the_model_would_show():
    scenario = opened(RELEASED["large-item"]["file"])
    stronger = scenario.with_values({"disease.transmissibility": 1.1})
    assert "baseline.secondary_cases" in moved(stronger, "large-item")
