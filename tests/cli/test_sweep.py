import json

import pytest

from delivery_model.cli import main


def printed(capsys, *arguments):
    assert main([*arguments, "--runs", "100", "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_each_point_is_what_run_gives(capsys):
    by = ["--by", "plan.adherence", "50%,1"]
    points = printed(capsys, "sweep", "site.cohort_changes", "0,20", *by)["points"]
    assert [(it["value"], it["by"]) for it in points] == [(0, 0.5), (20, 0.5), (0, 1), (20, 1)]
    run = printed(capsys, "run", "--set", "site.cohort_changes=20", "--set", "plan.adherence=0.5")
    assert (points[1]["baseline"], points[1]["plan"]) == (run["baseline"], run["plan"])
    assert points[0]["plan"] != points[1]["plan"] != points[3]["plan"]
    assert points[1]["baseline"] == points[3]["baseline"]


def test_an_old_name_and_a_switch_can_be_varied(capsys):
    points = printed(capsys, "sweep", "site.drivers", "10,40")["points"]
    assert [it["by"] for it in points] == [None, None]
    assert points[0]["plan"]["tests_used"]["mean"] < points[1]["plan"]["tests_used"]["mean"]
    assert main(["sweep", "plan.fixed_pairs", "off,on", "--runs", "20"]) == 0
    assert "No effect: nobody here works in pairs" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("plan.adherance 1", "did you mean plan.adherence"),
        ("plan.cohort_size.cook 1", "'plan.cohort_size.cook' is not a setting of this site"),
        ("site.name a,b", "site.name cannot be varied"),
        ("plan.adherence 0.5,2", "plan.adherence (Isolation adherence) must be"),
        ("plan.adherence ,", "plan.adherence needs values"),
        ("site.staff 500,1,000", "site.staff has '000'"),
        ("plan.days_at_home.driver 0,1", "plan.days_at_home.driver must be 0"),
        ("plan.adherence 0,1 --by site.staff few", "site.staff (Staff) must be"),
        ("site.drivers 1,2 --by site.roles.driver.staff 3", "already along the axis"),
        (f"site.staff {','.join(map(str, range(10, 211)))}", "the limit is 200"),
    ],
    ids=lambda it: it[:30],
)
def test_what_cannot_be_swept_is_refused_by_name(capsys, arguments, said):
    assert main(["sweep", *arguments.split()]) == 2
    assert said in capsys.readouterr().err
