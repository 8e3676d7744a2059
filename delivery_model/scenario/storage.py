"""Scenario files."""

import json
from pathlib import Path

from delivery_model.core.errors import InputError
from delivery_model.scenario.scenario import Scenario


def load_scenario(file: str | Path, base: Scenario | None = None) -> Scenario:
    """The scenario in a JSON file. What the file leaves out comes from `base`."""
    try:
        return (base or Scenario()).with_values(json.loads(Path(file).read_bytes()))
    except (OSError, ValueError) as error:
        raise InputError(f"{file}: {error}") from None
