"""The worker-network model's settings and caveats in words, for pages and the command line."""

from delivery_model.analysis.hybrid.outlook import Outlook
from delivery_model.core import wording
from delivery_model.core.summary import Summary
from delivery_model.network.parameters import LAST_DAY, MAX_WORKERS
from delivery_model.network.sectors import SECTORS, headcounts, sector_number
from delivery_model.network.settings import WORKING_WEEK, Hybrid, Policy

READABLE_WORKERS = 100  # below this, one worker is more than a percentage point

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
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def _amount(value: float | None, is_share: bool) -> str:
    return wording.number(value and value * (100 if is_share else 1), figures=2)


def size_of(difference: Summary, is_share: bool) -> str:
    """How large a difference is, whichever way it goes."""
    size = _amount(abs(difference.mean or 0), is_share)
    return f"{size} point{'s' * (size != '1')}" if is_share else size


def change(difference: Summary, is_share: bool) -> str:
    """A difference with its 95% interval. That of two shares is in percentage points."""
    low, high = (_amount(end, is_share) for end in (difference.low, difference.high))
    sign = "−" * ((difference.mean or 0) < 0)
    return wording.change(difference, f"{sign}{size_of(difference, is_share)} ({low} to {high})")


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
