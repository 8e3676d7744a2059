"""Record what this release's links and files hold: `python -m tests.scenario.record_format`.

Run it after adding a setting or a form. It never changes the record of a released version.
"""

import json
from pathlib import Path

from components.forms.form import FORMS
from components.shell.routing import pages
from delivery_model.core.settings import patterns
from delivery_model.scenario import Scenario, preset, version_1
from delivery_model.scenario.link import to_link
from delivery_model.scenario.scenario import table_settings
from delivery_model.scenario.storage import to_file
from delivery_model.scenario.versions import FORMAT_VERSION, fields

RELEASED = 1
FIXTURES = Path(__file__).parent / "fixtures"
SAMPLE = {
    "plan.test": "pcr",
    "costs.currency": "€",
    "simulation": {"runs": 200, "seed": 7},
    "outbreak.curve": "own",
    "outbreak.series": {
        "name": "Málaga",
        "first_date": "2021-01-04",
        "daily_incidence": [day / 7000 for day in range(30)],
        "earlier_incidence": [0.0002, 0.0001],
        "population": 570_000,
        "reported_share": 0.25,
    },
}


def shared_classes():
    """The class of every form that goes into a link or a file, by the form's name."""
    pages()
    ours = ("components.", "delivery_model.")
    classes = {name: type(form.default) for name, form in FORMS.items()}
    return {name: kind for name, kind in classes.items() if kind.__module__.startswith(ours)}


def accepted(model):
    """What each key of a class accepts, with version 1's names for a scenario."""
    found = {key: {} for key, _, _ in fields(model)}
    known = patterns(model)
    if model is Scenario:
        known = known | {key: table_settings()[key] for key in (*version_1.KEYS, "site.staff")}
        known["outbreak.index_role"] = Scenario().listed()["outbreak.index_role"]
    for key, item in known.items():
        found[key] = {
            "type": item.kind.__name__,
            "unit_is_share": item.unit == "share",
            "range": [item.low, item.high],
            "choices": [*(item.choices or ()), *[None] * item.optional],
        }
    return found


def record():
    folder = FIXTURES / f"version-{FORMAT_VERSION}"
    (folder / "forms").mkdir(parents=True, exist_ok=True)
    sample = preset("large-item").with_values(SAMPLE)
    texts = {"scenario.json": to_file(sample), "link.txt": f"{to_link(sample)}\n"}
    for name, model in shared_classes().items():
        lines = [f"  {json.dumps(key)}: {json.dumps(it)}" for key, it in accepted(model).items()]
        texts[f"forms/{name}.json"] = "{\n" + ",\n".join(lines) + "\n}\n"
    for name, text in texts.items():
        if FORMAT_VERSION > RELEASED or not (folder / name).exists():
            (folder / name).write_text(text, "utf-8")


if __name__ == "__main__":
    record()
