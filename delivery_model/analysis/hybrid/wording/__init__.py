"""The worker-network model's settings and caveats in words, for pages and the command line."""

import math
from typing import NamedTuple

from delivery_model.analysis.hybrid import on_site
from delivery_model.analysis.hybrid.outlook import Outlook
from delivery_model.core import wording
from delivery_model.core.summary import Summary
from delivery_model.network.parameters import LAST_DAY, MAX_WORKERS
from delivery_model.network.sectors import SECTORS, headcounts, sector_number
from delivery_model.network.settings import WORKING_WEEK, Hybrid, Policy

READABLE_WORKERS = 100  # below this, one worker is more than a percentage point
_CLEAR_GAP = 3  # units of the last digit, so that rounding cannot hide or double it

INFECTION = "COVID-19 of 2020"  # the paper's, which no setting changes
SCOPE = (
    "The model is a region of workers whose employers all follow the policy. It does not show what "
    "one employer gains by acting alone."
)


def _share(value: float) -> str:
    return wording.percent(value, figures=6)


def _days(policy: Policy) -> str:
    days = policy.days_on_site
    plural = "s" * (days != 1)
    if policy.schedule == "staggered":
        return f"{days} staggered day{plural} a week on site"
    if days == WORKING_WEEK:
        return "Monday to Friday on site"
    return f"{days} day{plural} a week on site (the same for all)"


def policy_words(policy: Policy) -> str:
    """The policy as a phrase, without its adherence."""
    if policy.nobody_attends:
        return "everyone working from home"
    parts = [_days(policy)]
    if policy.home_share:
        parts.append(f"{_share(policy.home_share)} always at home")
    if policy.home_by_sector:
        parts.append("home working where the sector allows")
    if policy.team_size:
        parts.append(f"teams of {policy.team_size}")
    if policy.risk_scale < 1:
        parts.append(f"{_share(1 - policy.risk_scale)} less risk at work")
    return wording.joined(parts)


class Figures(NamedTuple):
    """Two means and their difference, rounded so that they add up."""

    before: str
    after: str
    size: str  # of the difference, whichever way it goes; in percentage points for shares
    change: str  # with its sign and 95% interval


def _last_place(means: list[float], margin: float, gap: float, figures: int) -> int:
    """The power of ten to round to: what the runs support, but enough to show a clear gap."""
    leading = [math.floor(math.log10(mean)) for mean in means if mean]
    if not leading:
        return 0
    place = max(leading) - figures + 1
    if margin:
        place = max(place, math.floor(math.log10(2 * margin)))
    place = min(place, *leading)
    return min(place, math.floor(math.log10(gap / _CLEAR_GAP))) if gap else place


def figures(before: Summary, after: Summary, difference: Summary, is_share: bool) -> Figures:
    """A metric with full attendance and under the policy."""
    scale = 100 if is_share else 1
    means = [scale * (summary.mean or 0) for summary in (before, after)]
    gap = 0 if difference.holds_zero else abs(means[1] - means[0])
    place = _last_place(means, scale * min(before.margin, after.margin), gap, 3 - is_share)
    place = min(place, 0) if is_share else place  # whole points at least, as chances are given

    def text(units: int) -> str:
        return f"{units * 10.0**place:,.{max(0, -place)}f}".replace("-", "−")

    def in_units(value: float | None) -> float:
        return round(scale * (value or 0) / 10.0**place, 9)

    first, second = round(in_units(before.mean)), round(in_units(after.mean))
    size = text(abs(second - first))
    size += f" point{'s' * (size != '1')}" * is_share
    ends = math.floor(in_units(difference.low)), math.ceil(in_units(difference.high))
    shown = f"{'−' * (second < first)}{size} ({text(ends[0])} to {text(ends[1])})"
    unit = "%" * is_share
    return Figures(text(first) + unit, text(second) + unit, size, wording.change(difference, shown))


def chance(found: Summary) -> str:
    """The share of runs, and a 95% interval, which shows that 0% and 100% are no certainty."""
    low, high = math.floor(100 * (found.low or 0)), math.ceil(100 * (found.high or 0))
    return f"{wording.percent(found.mean)} ({low} to {high})"


def sector_workers(settings: Hybrid) -> int:
    """How many of the region's workers are in the chosen sector."""
    return int(headcounts(settings.workers)[sector_number(settings.sector)])


def region_words(settings: Hybrid) -> str:
    """Who is simulated."""
    return (
        f"A region of {settings.workers:,} workers, {sector_workers(settings):,} of them in "
        f"{SECTORS[settings.sector]}"
    )


def small_sector_warning(settings: Hybrid) -> str:
    """Nothing, unless the sector has too few workers in the model to be read."""
    workers = sector_workers(settings)
    if workers >= READABLE_WORKERS:
        return ""
    sizes, sector = range(1_000, MAX_WORKERS + 1, 1_000), sector_number(settings.sector)
    enough = next(size for size in sizes if headcounts(size)[sector] >= READABLE_WORKERS)
    return (
        f"{SECTORS[settings.sector]} has only {workers} worker{'s' * (workers != 1)} in this "
        f"region, too few to read. Go by the figures for everyone, or raise the workers in the "
        f"region to {enough:,}."
    )


def cannot_follow_warning(settings: Hybrid) -> str:
    """Nothing, unless the policy sends home more of the sector's work than can be done there."""
    if on_site.sector_can_follow(settings):
        return ""
    needed, left = map(wording.percent, on_site.work_on_site(settings))
    return (
        f"{SECTORS[settings.sector]} could not follow this policy: the study assumes that {needed} "
        f"of its work must be done on site, and this leaves {left}."
    )


def best_case_warning(settings: Hybrid) -> str:
    """Nothing, unless the result counts on home working that some sectors cannot do."""
    if not (share := on_site.share_unable(settings)):
        return ""
    return (
        f"The result is a best case: {wording.percent(share)} of the region’s workers are in "
        "sectors that cannot do this much from home. For the most that jobs allow, set 5 days on "
        "site, nobody always at home, and home working by sector."
    )


def unfinished_warning(found: Outlook) -> str:
    """Nothing, unless some outbreaks were cut short by the end of the year."""
    baseline, plan = (
        (runs.metric("duration_days") == LAST_DAY).mean()
        for runs in (found.everyone.baseline, found.everyone.plan)
    )
    if not (baseline or plan):
        return ""
    return (
        f"The outbreak was still going on day {LAST_DAY} in {wording.percent(plan)} of runs under "
        f"the policy and {wording.percent(baseline)} with full attendance. Counting stops there."
    )
