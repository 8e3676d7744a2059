import json

import pytest

from delivery_model.cli import main
from delivery_model.scenario.storage import load_scenario

TOWNS = """date,town,sex,cases
01/03/2024,Leeds,f,10
02/03/2024,Leeds,f,20
01/03/2024,Leeds,m,1
02/03/2024,Leeds,m,2
01/03/2024,York,f,5
"""
ANSWERS = ["--date-order", "dmy", "--region", "leeds", "--where", "sex=add up"]


@pytest.fixture
def towns(tmp_path):
    (tmp_path / "towns.csv").write_text(TOWNS)
    return str(tmp_path / "towns.csv")


def test_each_question_names_its_flag(towns, capsys):
    for answered, flag in ((0, "--date-order."), (2, "--region."), (4, "--where sex=VALUE.")):
        assert main(["cases", towns, *ANSWERS[:answered]]) == 2
        (line,) = capsys.readouterr().err.splitlines()
        assert line.endswith(f"Choose with {flag}")


def test_json_gives_the_total_and_how_the_file_was_read(towns, capsys):
    assert main(["cases", towns, *ANSWERS, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["first_date"], result["last_date"]) == ("2024-03-01", "2024-03-02")
    assert (result["total_cases"], result["curve"]) == (33, None)
    assert "Set aside 1 row: town is not Leeds (row 6)." in result["notes"]


def test_save_writes_the_curve_into_a_scenario(towns, tmp_path, capsys):
    saved = tmp_path / "scenario.json"
    command = ["cases", towns, *ANSWERS, "--preset", "large-item", "--save", str(saved)]
    assert main(command) == 2
    assert "--population" in capsys.readouterr().err
    assert not saved.exists()
    assert main([*command, "--population", "10,000", "--reported-share", "50%"]) == 0
    scenario = load_scenario(saved)
    assert (scenario.site.kind, scenario.outbreak.curve) == ("large_item", "own")
    assert scenario.outbreak.series.daily_incidence == (0.0022, 0.0044)


def test_save_does_not_overwrite_the_cases(towns, capsys):
    assert main(["cases", towns, *ANSWERS, "--population", "9000", "--save", towns]) == 2
    assert "overwrite" in capsys.readouterr().err


def test_the_template_reads_without_a_question(tmp_path, capsys):
    assert main(["cases", "--template"]) == 0
    (tmp_path / "template.csv").write_text(capsys.readouterr().out)
    assert main(["cases", str(tmp_path / "template.csv")]) == 0
    assert "753" in capsys.readouterr().out


def test_a_missing_file_is_named(tmp_path, capsys):
    assert main(["cases", str(tmp_path / "none.csv")]) == 2
    assert "none.csv: No such file" in capsys.readouterr().err


def test_columns_are_added_and_a_share_is_used_as_a_shape(tmp_path, capsys):
    path = tmp_path / "flu.csv"
    path.write_text("Year,Week,A %,B %\n2024,1,3,1\n2024,2,6,2\n")
    command = ["cases", str(path), "--json", "--column", "A %", "--column", "B %"]
    assert main(command[:3]) == main(command) == 2
    columns, unit = capsys.readouterr().err.splitlines()
    assert "It can be A %, B %, " in columns
    assert unit.endswith("shape. Choose with --unit.")
    assert main([*command, "--height", "1.4%"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["total_cases"], result["curve"]["height"]) == (None, 0.014)
    assert result["curve"]["daily_incidence"] == [0.001] * 7 + [0.002] * 7
    [check] = [note for note in result["notes"] if note.startswith("Check what was assumed")]
    assert check.endswith("ISO weeks, from Monday. To change it, use --weeks.")
