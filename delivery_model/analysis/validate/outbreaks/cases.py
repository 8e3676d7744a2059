"""The real outbreaks in `cases.toml`, each as a scenario that a user could type."""

import json
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from delivery_model.core.compute import Compute
from delivery_model.core.settings import ASSUMPTION
from delivery_model.scenario import Scenario, preset
from delivery_model.scenario.site import CUSTOM
from delivery_model.scenario.viruses import STUDY_VIRUS

FIXED = tomllib.loads(Path(__file__).with_name("cases.toml").read_text("utf-8"))
RULES = FIXED["rules"]

_KINDS = ("sectors", "contacts", "gatherings", "wings")


def dotted(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Nested settings by their dotted keys."""
    for name, value in values.items():
        if isinstance(value, Mapping):
            yield from dotted(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


@dataclass(frozen=True)
class Case:
    """Something that happened, and the settings that stand for it, under their sources."""

    title: str
    source: str
    seen: float
    preset: str
    inputs: dict[str, dict[str, Any]]
    runs: int
    people: int = 0  # at risk, or on the staff
    interval: tuple[float, float] | None = None
    visits: tuple[tuple[int, dict[str, float]], ...] = ()  # a day, and the hours in each space

    @cached_property
    def scenario(self) -> Scenario:
        """One case of the 2020 virus at that site."""
        changes = {"outbreak.source": "single", "simulation.runs": self.runs}
        changes |= {key: value for given in self.inputs.values() for key, value in dotted(given)}
        if self.preset == CUSTOM:
            return Scenario.model_validate(changes | {"site.kind": CUSTOM})
        return preset(self.preset, STUDY_VIRUS).with_values(changes)


def cases(kind: str) -> list[Case]:
    """Those of one of the file's tables, with what they have in common."""
    table = FIXED[kind]
    common = {"source": table.get("source"), "runs": table.get("runs", 1)}
    return [
        Case(**common | own | {"inputs": table.get("inputs", {}) | own["inputs"]})
        for own in table["cases"]
    ]


def each(kind: str, compute: Compute) -> Iterator[tuple[Case, Compute]]:
    """Those cases, each with its share of the progress."""
    for done, case in enumerate(found := cases(kind)):
        yield case, compute.part(done / len(found), (done + 1) / len(found))


def _typed(settings: Mapping[str, Any], prefix: str = "") -> str:
    return "; ".join(f"{key} = {json.dumps(it)}" for key, it in dotted(settings, prefix))


def inputs() -> Iterator[tuple[str, str, str]]:
    """Each case's title, some of its settings as they are typed, and their source."""
    yield "England's response", _typed(FIXED["sectors"]["response"], "baseline."), ASSUMPTION
    for case in (it for kind in _KINDS for it in cases(kind)):
        visits = [f"day {day + 1}: {_typed(hours, 'hours.')}" for day, hours in case.visits]
        start = "A custom site" if case.preset == CUSTOM else f"The {case.preset} preset"
        yield case.title, ", ".join([start, *visits]), f"What happened: {case.source}"
        yield from (("", _typed(given), source) for source, given in case.inputs.items())
