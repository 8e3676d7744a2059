import json

import pytest

from delivery_model import compare, preset
from delivery_model.cli import main

SUMMARY = {"mean", "low", "high", "q25", "median", "q75"}


def output(capsys, *arguments):
    assert main([*arguments, "--runs", "200"]) == 0
    return capsys.readouterr().out


def test_run_gives_the_apis_numbers_as_json(capsys):
    found = json.loads(output(capsys, "run", "--set", "plan.test=pcr", "--seed", "7", "--json"))
    scenario = preset().with_values({"plan.test": "pcr", "simulation": {"runs": 200, "seed": 7}})
    assert found["scenario"] == scenario.model_dump(mode="json")
    assert found["plan"]["tests_used"]["mean"] == compare(scenario).plan.summary("tests_used").mean
    for part in ("baseline", "plan", "difference"):
        assert all(set(summary) == SUMMARY for summary in found[part].values())
    assert found["seconds"] > 0


def test_run_prints_a_table(capsys):
    text = output(capsys, "run", "--preset", "large-item")
    assert "32 staff; COVID-19 of 2020; UK spring 2020, 92 days from 2020-03-01; 200 runs" in text
    assert "Infections caught at work" in text


def test_the_ladder_ends_where_run_does(capsys):
    steps = json.loads(output(capsys, "ladder", "--order", "isolation-first", "--json"))["steps"]
    assert [step["label"] for step in steps[:2]] == ["Today", "90% adherence"]
    assert steps[-1]["metrics"] == json.loads(output(capsys, "run", "--json"))["plan"]
    assert "+ Smaller cohorts" in output(capsys, "ladder")


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["run", "--set", "site.drivers=9999"], "site.drivers"),
        (["run", "--set", "plan.tests=lfd"], "plan.tests"),
        (["run", "--set", "adherence"], "KEY=VALUE"),
        (["run", "--runs", "100001"], "100,000"),
        (["run", "--seed", "-1"], "seed"),
        (["run", "--threads", "0"], "threads"),
        (["run", "--threads", "many"], "--threads"),
        (["run", "--preset", "airport"], "parcel, large-item"),
        (["run", "--scenario", "absent.json"], "absent.json"),
        (["ladder", "--order", "random"], "contacts-first"),
        (["fly"], "fly"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(capsys, arguments, named):
    assert main(arguments) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert len(printed.err.splitlines()) == 1
    assert named in printed.err
