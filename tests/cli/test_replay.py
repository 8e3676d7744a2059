import json
from collections import Counter

import pytest

from delivery_model.cli import main


def test_a_run_is_listed_day_by_day(capsys):
    assert main(["replay", "--run", "7", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    days, infections = found["baseline"]["days"], found["baseline"]["infections"]
    assert (found["run"], len(days), days[0]["date"]) == (7, 92, "2020-03-01")
    assert set(days[0]) == {"date", "infectious", "people_off", "new_cases"}
    each_day = Counter(each["day"] for each in infections)
    assert [day["new_cases"] for day in days] == [each_day[day] for day in range(92)]
    assert set(infections[0]) >= {"day", "person", "role", "source", "route"}
    assert (infections[0]["source"], infections[0]["route"]) == (None, "community")


def test_a_bad_run_is_worse_than_the_typical_one(capsys):
    def rows(*flags):
        assert main(["replay", "--runs", "200", *flags]) == 0
        return capsys.readouterr().out.count("COVID-19 of 2020")

    assert rows("--run", "bad") > rows() > 2


@pytest.mark.parametrize("run", ["-1", "100000", "worst", "²"])
def test_a_run_that_does_not_exist_is_refused(capsys, run):
    assert main(["replay", "--run", run]) == 2
    assert "--run must be typical, bad or" in capsys.readouterr().err
