import json
from functools import partial

import pytest

from delivery_model.analysis.sensitivity import sensitivity
from delivery_model.analysis.sensitivity.decision import decision
from delivery_model.analysis.sensitivity.together import together
from delivery_model.cli import main

SMALL = ["sensitivity", "--measures", "masks,office_from_home"]


@pytest.fixture(autouse=True)
def few_cases(monkeypatch):
    monkeypatch.setitem(sensitivity.__globals__, "together", partial(together, count=4))
    monkeypatch.setitem(sensitivity.__globals__, "decision", partial(decision, count=4))


def test_json_has_each_range_and_both_models(capsys):
    assert main([*SMALL, "--runs", "50", "--set", "outbreak.source=single", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    rate = next(bar for bar in found["tornado"] if bar["key"] == "disease.face_to_face_rate")
    assert (rate["low"], rate["high"], found["runs"]) == (0.03, 0.24, 50)
    assert rate["at_low"]["avoided"]["mean"] < rate["at_high"]["avoided"]["mean"]
    assert list(found["together"]) == ["depot", "community_workplace"]
    assert 0 <= found["decision"]["best"] <= found["decision"]["within_a_tenth"] <= 1
    for model in found["together"].values():
        assert model["better"] + model["unclear"] + model["worse"] == 1


def test_the_table_states_the_share_of_cases_and_each_source(capsys):
    assert main([*SMALL, "--runs", "1"]) == 0
    out = capsys.readouterr().out
    assert "fewer infections than today in 100% of plausible cases, in both models." in out
    assert "0.03 to 0.24 an hour" in out
    assert "a fifth to 1.6 times the usual" in out
    assert "Table I" in out
    assert "Recommended: 80% in masks. It is the best, or within a tenth of it, in" in out
