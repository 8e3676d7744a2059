import re
from pathlib import Path

import numpy as np

import delivery_model

MANUAL = (Path(__file__).parent.parent / "docs" / "api.md").read_text("utf-8")


def test_the_documented_names_are_the_public_ones():
    assert sorted(re.findall(r"^\| `(\w+)", MANUAL, re.MULTILINE)) == sorted(delivery_model.__all__)
    assert all(getattr(delivery_model, name) for name in delivery_model.__all__)


def test_the_documented_example_runs(capsys):
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert "Fixed pairs" in capsys.readouterr().out


def test_numpys_numbers_are_taken_as_values():
    given = {"site.staff": np.int64(60), "plan.adherence": np.float64(0.7)}
    scenario = delivery_model.preset().with_values(given)
    assert (scenario.site.staff, scenario.plan.adherence) == (60, 0.7)
