"""The headline and the caption."""

from delivery_model.analysis.hybrid import on_site
from delivery_model.analysis.hybrid.outlook import Comparison, Outlook
from delivery_model.analysis.hybrid.wording import (
    INFECTION,
    Figures,
    figures,
    policy_words,
    region_words,
    small_sector_warning,
)
from delivery_model.analysis.wording.captions import runs_words, signed
from delivery_model.core import wording
from delivery_model.network.results import METRICS
from delivery_model.network.sectors import SECTORS
from delivery_model.network.settings import Hybrid

INFECTED = "infectious_from_day15"


def compared(comparison: Comparison, name: str) -> Figures:
    """A metric with full attendance and under the policy."""
    before, after = (runs.summary(name) for runs in (comparison.baseline, comparison.plan))
    return figures(before, after, comparison.difference(name), METRICS[name].is_share)


def _effect(comparison: Comparison) -> str:
    change, said = comparison.difference(INFECTED), compared(comparison, INFECTED)
    if change.holds_zero:
        return f"shows no clear difference (about {said.after})"
    return f"{'falls' if (change.mean or 0) < 0 else 'rises'} from {said.before} to {said.after}"


def whose_result(settings: Hybrid) -> str:
    """A caution for beside the headline. Nothing, if there is no policy."""
    if settings.policy == settings.full_attendance():
        return ""
    whose = "That is a region’s result, not one employer’s"
    if share := on_site.share_unable(settings):
        return (
            f"{whose}, and a best case: {wording.percent(share)} work in sectors that could not "
            "follow it."
        )
    return f"{whose}."


def headline(settings: Hybrid, found: Outlook) -> str:
    """What the policy does to infections. A sector whose figure would mislead is left out."""
    sector, readable = SECTORS[settings.sector], not small_sector_warning(settings)
    if settings.policy == settings.full_attendance():
        mine, all_workers = (
            wording.mean(group.plan.summary(INFECTED), share=True)
            for group in (found.sector, found.everyone)
        )
        own = f", and {mine} in {sector}" if readable else ""
        return (
            f"This is full attendance: {all_workers} of the region's workers are infected{own}. "
            "Change the working pattern to see what it does."
        )
    lead = f"If every employer in the region adopts {policy_words(settings)}, the share infected"
    everyone = f"{_effect(found.everyone)} overall."
    if not on_site.sector_can_follow(settings):
        return f"{sector} needs more staff on site than this policy leaves. {lead} {everyone}"
    if not readable:
        return f"{lead} {everyone} {sector} has too few workers here to read."
    return f"{lead} {_effect(found.sector)} in {sector}, and {everyone}"


def subject(settings: Hybrid) -> str:
    """What the headline is about."""
    where = f"{SECTORS[settings.sector]}, in a region of {settings.workers:,} workers"
    return f"{where} · {INFECTION} · one outbreak, undated"


def caption(settings: Hybrid, runs: int, wanted: int) -> str:
    """What was simulated. With fewer runs than were wanted, it is a first answer."""
    parts = [
        f"{region_words(settings)}, whose employers all follow the policy",
        f"Policy from day 15: {policy_words(settings)}",
        "Full attendance: Monday to Friday on site",
        f"{100 * settings.adherence:g}% isolate, test and name contacts in both",
        "One outbreak, followed for a year",
        runs_words(runs, wanted),
        f"seed {settings.seed}",
        "Model of Hill et al. 2021",
    ]
    return signed(parts)
