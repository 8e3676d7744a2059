import json

import pytest

from delivery_model.cli import main


def test_json_gives_the_published_university(capsys):
    assert (
        main(["community", "--case", "university", "--set", "community_size=3,000", "--json"]) == 0
    )
    found = json.loads(capsys.readouterr().out)
    assert (found["case"], found["settings"]["community_size"]) == ("university", 3_000)
    assert found["community_infections"] == pytest.approx(719, rel=0.03)
    assert found["share_from_workplace"] == pytest.approx(0.152, rel=0.03)
    assert 1 > found["peak_workplace_prevalence"] > found["peak_community_prevalence"] > 0
    assert found["tests_used"] > 1_000


def test_a_short_isolation_keeps_the_equations_figures_but_is_not_shown_as_a_saving(capsys):
    def output(*arguments):
        assert main(["community", *arguments]) == 0
        return capsys.readouterr().out

    shorter = ("--set", "isolation_days=1")
    short, usual = json.loads(output(*shorter, "--json")), json.loads(output("--json"))
    assert short["peak_workplace_prevalence"] < usual["peak_workplace_prevalence"]
    assert short["with_full_isolation"].items() <= usual.items()
    assert usual["with_full_isolation"] is None
    assert "no saving" in short["notes"][1]
    title, warning, *table = output(*shorter).splitlines()
    assert "would send people back infectious" in warning
    assert [title, *table] == output().splitlines()
    assert "nobody comes back from isolation infectious" in table[-1]


def test_the_table_shows_no_number_for_a_missing_share(capsys):
    assert (
        main(["community", "--set", "community_prevalence=0", "--set", "mitigation_threshold=2%"])
        == 0
    )
    out = capsys.readouterr().out
    assert "n/a" in out
    assert "never" in out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--case", "depot"], "office, factory, university"),
        (["--set", "asymptomatic_testing=10"], "asymptomatic_testing"),
        (["--set", "community_size=0"], "from 1 to 100,000,000"),
        (["--set", "sensitivty=1"], "did you mean sensitivity"),
        (["--set", "infectious_days=3"], "presymptomatic_days"),
    ],
)
def test_bad_input_is_named_in_one_line(capsys, arguments, words):
    assert main(["community", *arguments]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert words in line
