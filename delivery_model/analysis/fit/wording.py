"""A fit's result in words: what it found, and what it took as given."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import astuple
from datetime import date
from typing import TYPE_CHECKING

import numpy as np

from delivery_model.analysis.fit.local_cases import FEWEST_WEEKS, MOST_WEEKS, LocalCases
from delivery_model.analysis.fit.nearest import Misfit
from delivery_model.analysis.fit.result import Estimate, Fit, Forecast, Range
from delivery_model.analysis.fit.table import Pretender
from delivery_model.analysis.fit.use import uses_local_risk
from delivery_model.analysis.fit.weeks import Weeks
from delivery_model.core.wording import counted, joined, lowered, number, percent
from delivery_model.scenario import Scenario
from delivery_model.scenario.viruses import STUDY_VIRUS, virus

if TYPE_CHECKING:
    from delivery_model.files.absence.records import Records

LABELS = {
    "transmissibility": "Spread at work",
    "local_risk": "Local risk",
    "other_absence": "Ordinary sickness",
}
NO_SPREAD = "Transmissibility is 0, so there is no spread at work to fit. Set it back to 1."

_LITTLE = 0.75  # of a range's width in logs: tenfold has become no less than 5.6-fold
_MOVED = 0.2  # of that width
_PANDEMIC = date(2020, 3, 1), date(2022, 6, 30)
_UNSEEN_DAYS = 21  # long enough for an outbreak to come and go
_POOR_FORECAST = 0.6  # of the weeks, inside a band that should hold nine in ten


def day_words(day: date) -> str:
    """Such as "5 Jan 2026"."""
    return f"{day.day} {day:%b %Y}"


def _times(value: float) -> str:
    return number(value, figures=2)


def range_words(key: str, found: Range) -> str:
    """Its two ends, such as "0.5 to 2.1 times" or "2% to 3.1%"."""
    if key == "other_absence":
        return f"{percent(found.q05)} to {percent(found.q95)}"
    return f"{_times(found.q05)} to {_times(found.q95)} times"


def as_shown(found: Fit) -> dict[str, Estimate]:
    """Spread is quoted as a multiple of the scenario's own, whatever its transmissibility."""
    spread = found.transmissibility
    both = np.array(astuple(spread)) / (spread.before.median or 1)
    return found.estimates | {"transmissibility": Estimate(*(Range(*it) for it in both.tolist()))}


def _is_wide(estimate: Estimate) -> bool:
    before, after = estimate.before, estimate.after
    return math.log(after.q95 / after.q05) > _LITTLE * math.log(before.q95 / before.q05)


def taught_little(estimate: Estimate) -> bool:
    """Whether the range is nearly as wide as before, and much where it was."""
    before, after = estimate.before, estimate.after
    width = math.log(before.q95 / before.q05)
    moved = abs(math.log(after.median / before.median)) > _MOVED * width
    return _is_wide(estimate) and not moved


def quantity(records: Records) -> str:
    """What a week's figure is."""
    if records.counted == "people_off":
        return "People off on a day"
    return f"New {'absences' if records.covers == 'all_sickness' else 'cases'} a week"


def headline(found: Fit) -> str:
    """Spread at work, and ordinary sickness if the records told of it."""
    spread, sickness = found.transmissibility, found.other_absence
    assumed = spread.before.median
    low, high = spread.after.q05 / assumed, spread.after.q95 / assumed
    span = f"{_times(low)} to {_times(high)} times what the model assumed"
    if high < 1 or low > 1:
        text = f"Your records point to {'less' if high < 1 else 'more'} spread at work: {span}."
    elif taught_little(spread):
        text = f"Your records say little about spread at work: it could still be {span}."
    elif _is_wide(spread):
        way = "more" if spread.after.median > assumed else "less"
        text = f"Your records lean towards {way} spread at work, but it could still be {span}."
    else:
        text = f"Your records put spread at work at {span}."
    if sickness.after != sickness.before:
        text += f" Ordinary sickness is {range_words('other_absence', sickness.after)} of staff."
    return text


def too_short(weeks: Weeks) -> str:
    """The reason for declining."""
    return (
        f"These records are too short to fit: they have figures for "
        f"{counted(len(weeks.starts), 'week')}, and it takes at least {FEWEST_WEEKS}."
    )


def unlike(misfit: Misfit, pretender: Pretender, runs: np.ndarray) -> tuple[str, str]:
    """Why the model cannot produce such records, and what to check."""
    seen, staff = pretender.local.weeks.values, pretender.local.scenario.site.staff
    low, high = (_times(it) for it in np.quantile(runs.mean(axis=1), [0.01, 0.99]))
    unit = "new a week" if pretender.new else "off on a day"
    level = f"they average {_times(seen.mean())} {unit}, where it gives {low} to {high}"
    size = f"Check the number of staff ({staff:,} here), what the figures count"
    scope = "whether they are of all sickness or of one infection"
    extra = "holidays and other leave" if pretender.all_sickness else "other sickness"
    reasons = {
        ("level", True): (level, f"{size}, and that they leave out {extra}."),
        ("level", False): (level, f"{size}, and {scope}."),
        ("floor", True): ("even their quietest weeks are too high", f"{size}, and {scope}."),
        ("floor", False): (
            "some weeks are too low",
            f"Leave a week empty if nothing was recorded, and check {scope}.",
        ),
        ("peak", True): (
            f"their peak of {_times(seen.max())} {unit} is too high for the rest",
            "Check that week for a slip, a backlog or a cause other than this infection.",
        ),
        ("peak", False): ("they are too steady", f"{size}, and that they are not averages."),
        ("jumps", True): (
            "they jump about too much from week to week",
            "Check for weeks that were recorded late, or not at all.",
        ),
        ("jumps", False): ("they are too smooth", f"{size}, and that they are no running total."),
        ("timing", False): (
            "they rise and fall in a way that hardly any of its runs do",
            f"Check {scope}. If local cases differed from those used, choose one infection and "
            "upload your own under Local cases.",
        ),
    }
    reason, advice = reasons[misfit.trait, misfit.higher]
    return f"The model cannot produce records like these: {reason}.", advice


def what_was_learnt(found: Fit, pretender: Pretender) -> Iterator[str]:
    """Where the records taught little, and how the forecast fared."""
    asked = {k: it for k, it in found.estimates.items() if it.after != it.before}
    if little := [LABELS[key].lower() for key, it in asked.items() if taught_little(it)]:
        yield (
            f"The records taught little about {joined(little)}: "
            f"{'those ranges are' if little[1:] else 'its range is'} nearly as wide as before. "
            "That is usual, since chance plays a large part in one site’s winter."
        )
    if not pretender.all_sickness:
        yield "Records of one infection say nothing of ordinary sickness, so that stays as it is."
    elif pretender.new:
        yield "New absences do not say how long people stay off, so ordinary sickness is rough."
    if ahead := found.forecast:
        yield (
            f"Fitted to the weeks before {day_words(ahead.first_date)} alone, the model’s range "
            f"held {ahead.inside} of the next {ahead.weeks}. It should hold about nine in ten."
        )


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
            f"The runs start on {day_words(local.first_date)}, before these records. With much "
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
        span = f"{day_words(weeks.first_date)} to {day_words(weeks.last_date)}"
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


def what_carries(using: Scenario) -> list[str]:
    """What planning on the fit means."""
    if not uses_local_risk(using):
        local = "Local risk will not be used: the planner is not set to the same local cases."
    elif using.outbreak.curve == "season":
        local = (
            "Local risk is taken as a lasting trait of your staff, and multiplies whichever season "
            "you choose."
        )
    else:
        local = "Local risk is used only with these same local cases."
    return [f"In use, every run takes its spread at work from the fitted range. {local}"]


def doubt_adds_cases(found: Fit) -> list[str]:
    """So that a rise that comes from the range's width is not taken for a finding."""
    if not taught_little(found.transmissibility):
        return []
    return [
        "So wide a range of spread tends to raise the planner’s averages and bad cases. If you use "
        "a fit like this, such a rise comes from its doubt, and not from your records."
    ]
