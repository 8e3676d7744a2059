"""The viruses, each declared in a file of its own. `winter` is a file that names several."""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

STUDY_VIRUS = "covid_2020"
MOST_AT_ONCE = 4


@dataclass(frozen=True, eq=False)
class Virus:
    """One file."""

    name: str
    title: str
    order: int  # in lists
    defaults: dict[str, Any]  # the settings that choosing it brings, by key
    together: list[str] = field(default_factory=list)  # if it is several viruses at once
    kit: str = ""  # what a rapid test must be for, to find it
    days_of_symptoms: int = 0  # if they outlast the time that the very ill need off
    periods: dict[str, float] = field(default_factory=dict)  # for the compartmental model
    seasons: dict[str, str] = field(default_factory=dict)  # the real ones behind typical and bad
    courses: dict[str, dict[str, Any]] = field(default_factory=dict)  # none: the study's own
    vaccine: dict[str, Any] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)  # by what they are the source of

    @property
    def members(self) -> list["Virus"]:
        """Each single virus in it."""
        return [virus(name) for name in self.together] or [self]


@cache
def viruses() -> dict[str, Virus]:
    """All that are declared."""
    found = [
        Virus(file.name.removesuffix(".toml"), **tomllib.loads(file.read_text("utf-8")))
        for file in files(__name__).iterdir()
        if file.name.endswith(".toml")
    ]
    return {each.name: each for each in sorted(found, key=lambda each: each.order)}


def virus(name: str) -> Virus:
    """One of `viruses`."""
    return viruses()[name]
