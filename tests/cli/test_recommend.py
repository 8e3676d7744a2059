import json

import pytest

from delivery_model.cli import main
from delivery_model.scenario import Measures, preset

SMALL = ["recommend", "--runs", "100", "--measures", "masks,office-from-home"]


def test_json_has_the_front_and_the_recommendation(capsys):
    assert main([*SMALL, "--goal", "infections", "--limit", "1.4", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    costs = [point["metrics"]["cost"]["mean"] for point in found["front"]]
    assert costs == sorted(costs)
    assert found["recommended"] in found["front"]
    assert Measures(**found["recommended"]["plan"]) == preset().baseline.with_values(
        {"mask_share": 0.8, "office_from_home": True}
    )
    assert found["recommended"]["plan"]["office_from_home"] is True
    assert (found["meets_goal"], found["limit"], found["candidates"]) == (True, 1.4, 6)
    assert found["seconds"] > 0
    assert "cost" in [each["metric"] for each in found["warnings"] if each["text"]]
    assert [each["plan"]["mask_share"] for each in found["alternatives"]][:1] == [0.8]


def test_the_default_goal_is_still_the_budget_and_value_has_no_limit(capsys):
    found = []
    for flags in ([], ["--goal", "value", "--allow-relaxing"]):
        assert main([*SMALL, *flags, "--json"]) == 0
        found.append(json.loads(capsys.readouterr().out))
    assert (found[0]["search"]["goal"], found[0]["limit_from"]) == ("budget", "today")
    assert (found[1]["limit"], found[1]["meets_goal"], found[1]["warnings"]) == (None, True, [])


def test_the_table_says_when_no_plan_meets_the_goal(capsys):
    assert main([*SMALL, "--limit", "1234", "--set", "costs.currency=€"]) == 0
    out = capsys.readouterr().out
    assert "No plan keeps within a total cost of €1,234. The nearest:" in out
    assert "placeholders" in out


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        (["--goal", "profit"], "budget, infections, absence, cover"),
        (["--limit", "-1"], "Most total cost"),
        (["--goal", "value", "--limit", "7"], "--goal spending"),
        (["--goal", "cover", "--limit", "7"], "0% to 100%"),
        (["--measures", "hats"], "'hats'"),
    ],
)
def test_bad_input_gets_one_line(capsys, flags, named):
    assert main(["recommend", *flags]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert named in line
