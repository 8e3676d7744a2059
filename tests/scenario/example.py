"""Sites that several tests share."""

import json

from delivery_model import Scenario
from delivery_model.scenario.storage import from_file

CALL_CENTRE = {
    "version": 2,
    "site": {
        "kind": "custom",
        "name": "North call centre",
        "spaces": {
            "floor": {"floor_m2": 900, "height_m": 2.7, "rooms": 2, "air_changes_per_hour": 1.5},
            "canteen": {"floor_m2": 80, "co2_ppm": 1400},
        },
        "roles": {
            "agents": {"staff": 120, "activity": "seated", "talking": 1, "days_a_week": 5}
            | {"shifts": 2, "hours": {"floor": 7, "canteen": 0.75}},
            "reception": {"staff": 4, "public_contacts": 60, "hours": {"canteen": 0.75}},
        },
    },
    "plan": {"cohort_size": {"agents": 6}, "days_at_home": {"agents": 2}}
    | {"air_cleaners": {"floor": 900}},
}


def opened(values, base=None):
    text = values if isinstance(values, str) else json.dumps(values)
    return from_file(text.encode(), "site.json", base or Scenario())


def call_centre():
    return opened(CALL_CENTRE)
