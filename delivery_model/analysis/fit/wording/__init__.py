"""A fit's result in words: what it found, or why it declined."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import astuple
from typing import TYPE_CHECKING

import numpy as np

from delivery_model.analysis.fit.local_cases import FEWEST_WEEKS
from delivery_model.analysis.fit.nearest import Misfit
from delivery_model.analysis.fit.result import Estimate, Fit, Range
from delivery_model.analysis.fit.table import Pretender
from delivery_model.analysis.fit.use import uses_local_risk
from delivery_model.analysis.fit.weeks import Weeks
from delivery_model.core.wording import counted, day_text, joined, number, percent
from delivery_model.scenario import Scenario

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
            f"Fitted to the weeks before {day_text(ahead.first_date)} alone, the model’s range "
            f"held {ahead.inside} of the next {ahead.weeks}. It should hold about nine in ten."
        )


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
