import json

import pytest

from delivery_model.cli import main
from delivery_model.scenario import preset
from delivery_model.scenario.storage import load_scenario
from tests.files.hr_export import PRIVATE, hr_export

pytestmark = pytest.mark.usefixtures("small_fits")

SITE = ["--preset", "office", "--virus", "flu", "--set", "site.staff=30"]


def run(tmp_path, capsys, text, *flags):
    (source := tmp_path / "hr.csv").write_text(text)
    code = main(["fit", str(source), *SITE, *flags])
    return code, *capsys.readouterr()


def test_the_saved_scenario_has_the_fit_and_nothing_of_the_records(tmp_path, capsys):
    saved = tmp_path / "fitted.json"
    code, out, err = run(tmp_path, capsys, hr_export(), "--json", "--save", str(saved))
    found = json.loads(out)
    assert (code, found["fits"]) == (0, True)
    for key in ("transmissibility", "local_risk", "other_absence"):
        for span in (found[key]["before"], found[key]["after"]):
            assert 0 < span["q05"] < span["median"] < span["q95"]
    sickness = found["other_absence"]["after"]
    assert sickness["q05"] < 0.04 < sickness["q95"] < 0.08  # with the leave it would be 8%
    scenario = load_scenario(saved, preset())
    assert scenario.fitted.draws
    assert sickness["q05"] < scenario.site.other_absence < sickness["q95"]
    assert not PRIVATE.search(out + err + saved.read_text())


def test_short_records_are_declined_and_save_nothing(tmp_path, capsys):
    saved = tmp_path / "fitted.json"
    code, out, _ = run(tmp_path, capsys, hr_export(weeks=4), "--json", "--save", str(saved))
    found = json.loads(out)
    assert (code, found["fits"], saved.exists()) == (0, False, False)
    assert "too short" in found["notes"][0]
    assert found["local_risk"]["after"] == found["local_risk"]["before"]


def test_each_question_names_a_flag_that_answers_it(tmp_path, capsys):
    counts = "Date,Count\n2026-01-05,3\n2026-01-06,1\n2026-01-07,2\n"
    code, _, err = run(tmp_path, capsys, counts)
    assert code == 2
    assert "people_off" in err
    assert "Choose with --counts." in err
    assert "Choose with --covers." in run(tmp_path, capsys, counts, "--counts", "new")[2]
    assert run(tmp_path, capsys, counts, "--counts", "new", "--covers", "infection")[0] == 0
    odd = "Name,From,To,Type\nA,2026-01-05,2026-01-06,Sick\nB,2026-01-06,2026-01-07,Z9\n"
    assert "Choose with --reason 3=VALUE." in run(tmp_path, capsys, odd)[2]
    assert "not sickness (row 3)" in run(tmp_path, capsys, odd, "--reason", "3=other")[1]
