"""Choosing a virus, and what each single one comes to when several are simulated at once."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from delivery_model.core.errors import InputError
from delivery_model.core.wording import joined
from delivery_model.scenario import seasons
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.measures import Measures
from delivery_model.scenario.outbreak import Outbreak
from delivery_model.scenario.viruses import Virus, virus


@dataclass(frozen=True)
class Illness:
    """What one virus does to those who catch it, under one set of measures."""

    symptomatic_share: float
    staying_home: float  # of those with symptoms, before the floor of the too ill
    isolation_days: int
    days_ill: int


def usual_measures(name: str) -> dict[str, Any]:
    """What staff do about that virus unprompted."""
    return {key: value for key, value in virus(name).defaults.items() if "." not in key}


def for_virus(today: Measures, plan: Measures, name: str) -> tuple[Measures, Measures]:
    """With that virus's usual measures today. The plan keeps any that it had changed."""
    usual = usual_measures(name)
    same = {key: value for key, value in usual.items() if plan.value(key) == today.value(key)}
    return today.model_copy(update=usual), plan.model_copy(update=same)


def own_values(disease: Disease, measures: Measures, one: Virus) -> dict[str, Any]:
    """The settings that would say for that virus alone what these say for all of them.

    At the defaults each virus has its own. A share moves with the setting, to meet it at none and
    at all. A number of days longer than the default holds for every virus.
    """
    shared, found = virus(disease.virus).defaults, {}
    for key in ("disease.symptomatic_share", "adherence", "disease.days_ill", "isolation_days"):
        value = disease.value(key.removeprefix("disease.")) if "." in key else measures.value(key)
        if shared[key] == one.defaults[key]:
            found[key] = value
        elif isinstance(value, int):
            found[key] = value if value > shared[key] else min(value, one.defaults[key])
        else:
            found[key] = float(np.interp(value, [0, shared[key], 1], [0, one.defaults[key], 1]))
    return found


def illness(disease: Disease, measures: Measures, one: Virus) -> Illness:
    """With the effect of sick pay."""
    symptomatic, adherence, days_ill, isolation = own_values(disease, measures, one).values()
    adherence += (1 - adherence) * disease.sick_pay_effect * measures.sick_pay
    return Illness(symptomatic, adherence, isolation, days_ill)


def tested_for(disease: Disease, measures: Measures) -> list[Virus]:
    """The viruses that the regular tests can find. A laboratory looks for them all."""
    members = virus(disease.virus).members if measures.test != "none" else []
    kits = measures.test_for.split("_")
    return [it for it in members if measures.test == "pcr" or kits == ["all"] or it.kit in kits]


def vaccines(disease: Disease, measures: Measures) -> list[Virus]:
    """The viruses that the vaccinated are protected from."""
    members = virus(disease.virus).members
    chosen = (it for it in members if len(members) == 1 or measures.vaccine in ("all", it.name))
    return [it for it in chosen if it.vaccine]


def season_of(outbreak: Outbreak, one: Virus) -> str:
    """The real season behind the scenario's choice."""
    return one.seasons.get(outbreak.season, outbreak.season)


def weekly_rates(outbreak: Outbreak, one: Virus) -> list[float]:
    """A bad season that is cut short ends as the typical one does, so that the two compare."""
    rates = seasons.seasons()[season_of(outbreak, one)]
    typical = seasons.seasons()[one.seasons["typical"]]
    return rates + typical[len(rates) :] if outbreak.season == "bad" else rates


def check_curve(disease: Disease, outbreak: Outbreak) -> None:
    """Refuse local cases that cannot be those of the virus."""
    chosen = virus(disease.virus)
    if outbreak.source == "single":
        return
    if outbreak.curve != "season":
        if chosen.together:
            raise InputError(
                f"outbreak.curve is {outbreak.curve}, which is one series, but disease.virus is "
                f"{len(chosen.together)} viruses. Choose one virus, or a season",
                "outbreak.curve",
            )
        return
    named = [name for name in seasons.seasons() if name.startswith(f"{chosen.name}_")]
    if not chosen.members[0].seasons:
        raise InputError(
            f"outbreak.curve is season, but {chosen.title} has no seasons. Choose another curve, "
            "or another disease.virus",
            "outbreak.curve",
        )
    if outbreak.season not in (known := ["typical", "bad", *named]):
        raise InputError(
            f"outbreak.season is {outbreak.season}, which {chosen.title} does not have. Choose "
            f"{joined(known).replace(' and ', ' or ')}",
            "outbreak.season",
        )
    for one in chosen.members:
        season = season_of(outbreak, one)
        if len(outbreak.season_days(len(weekly_rates(outbreak, one)))) < 7:
            raise InputError(
                f"outbreak.from_month leaves under a week of {seasons.title(season)}. Choose an "
                "earlier month",
                "outbreak.from_month",
            )
