"""Records what a version 1 release gives, for `test_old_results.py`. Run it with that release:

cd RELEASED && PYTHONPATH=. python PATH/TO/record_released.py
"""

import json
from pathlib import Path

from delivery_model import compare, preset
from delivery_model.scenario.link import to_link
from delivery_model.scenario.storage import to_file

RECORD = Path(__file__).parent / "fixtures" / "released-results.json"
RUNS, SEED = 40_000, 2020
METRICS = (
    *("secondary_cases", "introductions", "cases_driver", "cases_picker", "cases_office"),
    *("cases_office_air", "cases_break_room", "cases_pair", "customers_infected"),
    *("isolation_days", "lost_shifts", "peak_absence", "tests_used", "false_positives"),
)
CASES = {
    "parcel": ("parcel", {}),
    "large-item": ("large-item", {}),
    "parcel-study": ("parcel-study", {}),
    "large-item-study": ("large-item-study", {}),
    "a full break room, masks and air": (
        "parcel",
        {
            "site": {"drivers": 10, "pickers": 90, "office_staff": 13, "immune_share": 0.2},
            "baseline": {"air_changes_per_hour": 0.5, "office_cohort_size": 12},
            "plan": {"air_changes_per_hour": 6, "mask_share": 0.6, "office_from_home": True},
            "outbreak": {"curve": "outlook", "days": 30, "prevalence": 0.02},
        },
    ),
    "one case among sharers": (
        "large-item",
        {
            "site": {"drivers": 15, "house_share": 0.5, "car_share": 0.8},
            "outbreak": {"source": "single", "index_role": "driver"},
            "plan": {"test": "pcr", "test_delay_days": 2, "windows_open": True}
            | {"isolate_cohort": True, "isolate_car_share": True, "driver_cohort_size": 3},
        },
    ),
}


def record(name, changes):
    scenario = preset(name).with_values(changes)
    result = compare(scenario.with_values({"simulation": {"runs": RUNS, "seed": SEED}}))
    means = {
        f"{side}.{metric}": [round(float(it), 5) for it in (values.mean(), values.std())]
        for side in ("baseline", "plan")
        for metric in METRICS
        for values in [getattr(result, side).metric(metric)]
    }
    return {"file": json.loads(to_file(scenario)), "link": to_link(scenario), "mean, sd": means}


if __name__ == "__main__":
    rows = (f"{json.dumps(name)}: {json.dumps(record(*case))}" for name, case in CASES.items())
    RECORD.write_text("{\n" + ",\n".join(rows) + "\n}\n", "utf-8")
