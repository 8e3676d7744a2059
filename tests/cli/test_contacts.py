import json
from itertools import combinations

import pytest
from scipy.stats import binom

from delivery_model.cli import main


@pytest.fixture
def log(tmp_path):
    """Twenty people, each pair of whom has one encounter of two ticks on each of four days."""
    path = tmp_path / "log.dat"
    ticks = [86_400 * day + 30_000 + tick for day in range(4) for tick in (0, 20)]
    path.write_text("".join(f"{t} {a} {b}\n" for t in ticks for a, b in combinations(range(20), 2)))
    return str(path)


def answer(capsys, *arguments):
    assert main(["contacts", *arguments, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("flags", "r", "in_window", "contacts"),
    [
        ([], 0.48, 6, 1520),
        (["--merge"], 0.48, 3, 760),
        (["--pathogen", "B.1.1.7"], 1.1, 6, 1520),
        (["--pathogen", "influenza"], 0.34, 2, 1520),
        (["--r", "2", "--days", "4"], 2, 8, 1520),
    ],
)
def test_the_answer_is_binomial_when_everyone_mixes(capsys, log, flags, r, in_window, contacts):
    found = answer(capsys, log, *flags)
    assert (found["people"], found["days"], found["contacts"]) == (20, 4, contacts)
    assert found["r"] == pytest.approx(r)
    assert found["p"] == pytest.approx(1 - (1 - r / 19) ** (1 / in_window))
    assert found["s_index"] == pytest.approx(1000 * binom.sf(9, 19, r / 19), rel=1e-9, abs=0)
    assert "Used 1,520 rows." in found["notes"]


def test_the_index_is_given_under_each_assumption(capsys, log):
    found = answer(capsys, log, "--masks", "50%")
    as_set = [item for item in found["assumptions"] if item["with_measures"]]
    assert [item["spread_between_cases"] for item in as_set] == [0, 0.5, 1]
    assert [item["r"] for item in as_set] == pytest.approx([0.48] * 3)
    assert as_set[0]["s_index"] == pytest.approx(found["s_index"], rel=1e-9, abs=0)
    assert as_set[2]["s_index"] > as_set[2]["with_measures"]["s_index"] > found["s_index"]
    assert main(["contacts", log]) == 0
    printed = capsys.readouterr().out
    assert "Cases differ widely" in printed
    assert "illion" not in printed


def test_p_measures_threshold_and_roster(capsys, log, tmp_path):
    roster = tmp_path / "staff.csv"
    roster.write_text("id,team,area\n" + "".join(f"{i},T{i % 2},A\n" for i in range(25)))
    flags = ["--p", "0.1", "--masks", "50%", "--threshold", "3", "--roster", str(roster)]
    assert main(["contacts", log, *flags]) == 2
    assert "--roster-option department-column=VALUE" in capsys.readouterr().err
    flags += ["--roster-option", "department-column=team", "--first-weekday", "Sunday"]
    found = answer(capsys, log, *flags)
    assert found["with_measures"]["s_index"] == pytest.approx(800 * binom.sf(2, 19, 1 - 0.95**6))
    assert {group["label"] for group in found["departments"]} == {"T0", "T1"}
    assert [group["label"] for group in found["weekdays"]] == ["Monday", "Sunday"]
    assert main(["contacts", log, *flags]) == 0
    assert "1,520 contacts among 25 people over 4 days" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--r", "1", "--p", "0.1"], "not both"),
        (["--r", "20"], "meets only 19 colleagues"),
        (["--p", "2"], "p (Chance of infection at each contact) must be"),
        (["--days", "5"], "covers 4 days"),
        (["--pathogen", "flu"], "covid, b117, influenza"),
        (["--time-unit", "weeks"], "Choose with --time-unit"),
        (["--from", "2024-01-01"], "no dates"),
        (["--roster", "absent.csv"], "absent.csv"),
    ],
)
def test_bad_input_gets_one_line(capsys, log, flags, words):
    assert main(["contacts", log, *flags]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert words in line


def test_the_templates_work_together(capsys, tmp_path):
    for flag in ("--template", "--roster-template"):
        assert main(["contacts", flag]) == 0
        (tmp_path / flag[2:]).write_text(capsys.readouterr().out)
    found = answer(capsys, f"{tmp_path}/template", "--roster", f"{tmp_path}/roster-template")
    assert (found["people"], found["first_date"]) == (5, "2024-01-08")


def test_a_log_read_by_a_second_process_gives_the_same_answer(capsys, log, monkeypatch):
    alone = answer(capsys, log, "--merge")
    monkeypatch.setattr("delivery_model.cli.commands.contacts._LONG_LOG", 0)
    assert answer(capsys, log, "--merge") == alone
