import json

import pytest

from delivery_model.cli import main

QUICK = ["network", "--set", "workers=1000", "--runs", "6"]


def test_json_has_the_policy_against_full_attendance_for_the_sector_and_everyone(capsys):
    assert main([*QUICK, "--set", "sector=Funerals", "--set", "home_share=80%", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["settings"]["home_share"] == 0.8
    assert found["seconds"] > 0
    assert (found["sector"]["name"], found["sector"]["workers"]) == ("Funerals", 1)
    assert any("too few" in note for note in found["notes"])
    for group in (found, found["sector"]):
        after, before, change = (
            group[part]["infectious_from_day15"] for part in ("metrics", "baseline", "difference")
        )
        assert set(after) == {"mean", "low", "high", "q25", "median", "q75"}
        assert change["mean"] == pytest.approx(after["mean"] - before["mean"])
        assert {"p_duration_gt_150", "p_over_absence_limit"} <= set(group["metrics"])
    assert found["difference"]["infectious_from_day15"]["high"] < 0


@pytest.mark.parametrize("runs", ["1", "6"])
def test_the_table_says_what_the_model_is(capsys, runs):
    assert main([*QUICK, "--runs", runs, "--set", "days_on_site=2", "--set", "sector=retail"]) == 0
    printed = capsys.readouterr().out
    warnings = ("employers all follow", "Retail could not follow", "a best case")
    for words in (*warnings, "Retail, on average", "Everyone, on average"):
        assert words in printed
    assert "nan" not in printed.split()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--set", "sector=Educaton"], "nearest names are Education"),
        (["--set", "workers=100001"], "from 1,000 to 100,000"),
        (["--set", "days_on_site=6"], "days_on_site"),
        (["--set", "adherence=nan"], "adherence"),
        (["--set", "schedule=weekly"], "same_days, staggered"),
        (["--set", "teamsize=5"], "did you mean team_size"),
        (["--runs", "2001"], "from 1 to 2,000"),
    ],
)
def test_bad_input_is_refused_by_name(capsys, arguments, words):
    assert main(["network", *arguments]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line
