"""What a fit took as given, and the reasons to doubt it, in words."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING

from delivery_model.analysis.fit.local_cases import FEWEST_WEEKS, MOST_WEEKS, LocalCases
from delivery_model.analysis.fit.result import Forecast
from delivery_model.analysis.fit.table import Pretender
from delivery_model.core.wording import counted, day_text, joined, lowered
from delivery_model.scenario import Scenario
from delivery_model.scenario.viruses import STUDY_VIRUS, virus

if TYPE_CHECKING:
    from delivery_model.files.absence.records import Records

_PANDEMIC = date(2020, 3, 1), date(2022, 6, 30)
_UNSEEN_DAYS = 21  # long enough for an outbreak to come and go
_POOR_FORECAST = 0.6  # of the weeks, inside a band that should hold nine in ten


def _winter(winter: int) -> str:
    return f"{winter}/{(winter + 1) % 100:02}"


def _seasons_used(local: LocalCases) -> tuple[list[str], list[str]]:
    """The real seasons, and the viruses and winters that have none."""
    real, guessed = [], []
    members = virus(local.scenario.disease.virus).members
    for winter in local.winters:
        found = {one: local.real_seasons(one, winter) for one in members}
        titles = {one: "flu" if one.name == "flu" else one.title.split()[0] for one in members}
        known = [
            f"{titles[one]} in {' or '.join(it.split('_')[1].capitalize() for it in names)}"
            for one, names in found.items()
            if names
        ]
        real += [f"{_winter(winter)} ({', '.join(known)})"] * bool(known)
        if missing := [titles[one] for one, names in found.items() if not names]:
            guessed.append(f"{joined(missing)} in {_winter(winter)}")
    return real, guessed


def local_cases_words(local: LocalCases) -> str:
    """Those that the records were set against."""
    if local.source != "season":
        series = local.scenario.outbreak.series
        return f"your own, {series.name}" if series and local.source == "own" else "UK spring 2020"
    leads = zip(("the real figures for", "a typical season for"), _seasons_used(local), strict=True)
    return "; ".join(f"{lead} {joined(which)}" for lead, which in leads if which)


def _of_the_seasons(scenario: Scenario, local: LocalCases) -> Iterator[str]:
    weeks = local.weeks
    if (weeks.first_date - local.first_date).days > _UNSEEN_DAYS:
        yield (
            f"The runs start on {day_text(local.first_date)}, before these records. With much "
            "spread, an outbreak could be over by the time that they begin, so records from that "
            "day would do more to rule it out."
        )
    if _seasons_used(local)[1]:
        yield (
            "Where there are no real figures, the fit allows for a season that was earlier or "
            "later, and somewhat milder or worse. One far from typical shows as local risk."
        )
    if scenario.outbreak.curve == "own":
        yield f"Your own local cases were not used: they cover under {FEWEST_WEEKS} of these weeks."
    if sum(start.month in (5, 6, 7, 8) for start in weeks.starts) > 2:
        yield "The seasons have no figures for summer, so it is held at the level of their ends."


def doubts(pretender: Pretender, ahead: Forecast | None = None) -> list[str]:
    """Reasons not to rely on the result."""
    local = pretender.local
    found, weeks, stood_in = [], local.weeks, local.source == "season"
    chosen = virus(local.scenario.disease.virus)
    if chosen.together and not pretender.all_sickness:
        found.append(
            f"These records are taken to count {lowered(chosen.title)} together. If they count "
            "only one, choose it under Infection and fit again."
        )
    if stood_in and weeks.first_date <= _PANDEMIC[1] and weeks.last_date >= _PANDEMIC[0]:
        found.append(
            "These dates reach into the pandemic, which was like no ordinary season. Do not rely "
            "on this until you have uploaded local cases for them."
        )
    elif stood_in and local.scenario.disease.virus == STUDY_VIRUS:
        found.append(
            "The infection chosen is the COVID-19 of 2020, which these dates are not from. Choose "
            "this winter’s viruses under Infection, and fit again."
        )
    if ahead and ahead.inside < _POOR_FORECAST * ahead.weeks:
        found.append(
            "The early weeks foretold the later ones badly, so treat the fit with caution."
        )
    return found


def what_was_assumed(scenario: Scenario, records: Records, local: LocalCases) -> list[str]:
    """The local cases, the measures, and any of the records that were left out."""
    weeks = local.weeks
    found = [f"Local cases for these dates: {local_cases_words(local)}."]
    found += _of_the_seasons(scenario, local) if local.source == "season" else ()
    if records.days - len(weeks.weights) >= 14:
        why = f"at most {MOST_WEEKS} weeks are" if local.source == "season" else "the rest are not"
        why += " fitted" if local.source == "season" else " covered by those local cases"
        span = f"{day_text(weeks.first_date)} to {day_text(weeks.last_date)}"
        found.append(f"Only {span} was used: {why}.")
    if weeks.closures:
        daily = records.step == 1 and records.counted == "people_off"
        closed = counted(weeks.closures, "day" if daily else "week")
        found.append(f"Left out as holidays: {closed} with no sickness at all.")
    if records.covers == "infection":
        found.append(
            "Every case is taken to be of the infection chosen. Colds would inflate the fit."
        )
    dated = ", but for the dates of the response" * (local.scenario.baseline != scenario.baseline)
    found.append(
        f"The site is taken to have had {scenario.site.staff:,} staff and today’s measures "
        f"throughout{dated}. If more people stay home when ill than Today says, that will look "
        "like more infection."
    )
    return found
