"""The headline and the caption."""

from components.captions import ESTIMATES, stamp
from components.report import Cell
from delivery_model.analysis.hybrid.outlook import Comparison, Outlook
from delivery_model.analysis.hybrid.words import policy_words, region_words, small_sector_warning
from delivery_model.core import wording
from delivery_model.core.wording import counted
from delivery_model.network.results import METRICS
from delivery_model.network.sectors import SECTORS
from delivery_model.network.settings import Hybrid

INFECTED = "infectious_from_day15"


def averages(comparison: Comparison, name: str) -> list[Cell]:
    """A metric with full attendance and under the policy, both rounded alike."""
    both = [runs.summary(name) for runs in (comparison.baseline, comparison.plan)]
    show = wording.percent if METRICS[name].is_share else wording.number
    margin = min(summary.margin for summary in both)
    return [Cell(show(summary.mean, margin), summary.mean) for summary in both]


def _effect(comparison: Comparison) -> str:
    change = comparison.difference(INFECTED)
    before, after = (cell.text for cell in averages(comparison, INFECTED))
    if change.holds_zero:
        return f"shows no clear difference (about {after})"
    verb = "falls" if (change.mean or 0) < 0 else "rises"
    size = f"slightly (about {after})" if before == after else f"from {before} to {after}"
    return f"{verb} {size}"


def headline(settings: Hybrid, found: Outlook) -> str:
    """What the policy does to infections. A sector too small to read is left out."""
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
    everyone = f"{_effect(found.everyone)} among all workers"
    if not readable:
        return f"{lead} {everyone}. {sector} has too few workers here to read."
    return f"{lead} {_effect(found.sector)} in {sector}, and {everyone}."


def caption(settings: Hybrid, runs: int, wanted: int) -> str:
    """What was simulated. With fewer runs than were wanted, it is a first answer."""
    parts = [
        f"{region_words(settings)}, whose employers all follow the policy",
        f"Policy from day 15: {policy_words(settings)}",
        "Full attendance: Monday to Friday on site",
        f"{100 * settings.adherence:g}% adherence in both",
        "One outbreak, followed for a year",
        f"First answer, from {runs:,} of {wanted:,} runs"
        if runs < wanted
        else counted(runs, "run"),
        f"seed {settings.seed}",
        "Model of Hill et al. 2021",
        stamp(),
    ]
    return f"{' · '.join(parts)}. {ESTIMATES}"
