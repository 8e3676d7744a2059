"""What the other models take from the company's scenario file, and what they say of the rest."""

from collections.abc import Mapping
from dataclasses import dataclass

from dash.development.base_component import Component

from components.shell import parts
from delivery_model.core.settings import Settings
from delivery_model.scenario import Scenario
from delivery_model.scenario.viruses import STUDY_VIRUS, virus

MARK = "From your company’s file"


@dataclass(frozen=True)
class Carried:
    """The settings that a model takes, by its own keys, and a warning about those it cannot."""

    values: Mapping[str, object]
    caveat: str


def caveat(company: Scenario, why: str, modelled: str | None = None) -> str:
    """It must stay true whatever the user then changes. `modelled` names another study's virus."""
    own = virus(company.disease.virus)
    text = f"This model cannot take your site ({company.site.title}): {why}."
    if own.name != STUDY_VIRUS:
        modelled = modelled or virus(STUDY_VIRUS).title
        text += f" Nor your infection ({own.title}): it opens on {modelled}."
    return f"{text} Only settings marked “{MARK}” are your company’s."


def marks(carried: Carried | None, settings: Settings) -> dict[str, str]:
    """A remark for each control that still holds the file's value."""
    values = carried.values if carried else {}
    return {key: f"{MARK}." for key, value in values.items() if settings.value(key) == value}


def notice(carried: Carried | None) -> list[Component]:
    """The warning, to stand above the answer; or nothing, if no file is named."""
    if not carried:
        return []
    words = [f"{carried.caveat} For your site’s figures, use the ", parts.link("Planner", "/"), "."]
    return [parts.notice(words, "warning")]
