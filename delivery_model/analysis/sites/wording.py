"""A company's results in words."""

from delivery_model.analysis.effect import Effect
from delivery_model.analysis.effect.wording import warning_lines
from delivery_model.analysis.sites.company import TOTALS, Company, SiteResult
from delivery_model.analysis.wording.captions import (
    ONLY_DEPOTS,
    signed,
)
from delivery_model.analysis.wording.cautions import (
    about_the_period,
    doubt_about_tests,
    high_spread_at,
)
from delivery_model.analysis.wording.circumstances import source_words
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.analysis.wording.rooms import room_doubts
from delivery_model.analysis.wording.slips import slips
from delivery_model.core import wording
from delivery_model.core.summary import Summary
from delivery_model.core.wording import counted, money
from delivery_model.scenario import Scenario
from delivery_model.workplace.rooms import implausible

_WORRYING_SITES = 0.05  # a rise in the share of sites that stop
_NAMED = 5  # rooms that need a check
_NO_FIT = "The fit to your records is for one site, and is used at none of these."
SAME_PLAN = (
    "Each site starts from today’s measures and makes the plan’s changes, unless it already goes "
    "further. Sites have their own luck but, unless their rows say otherwise, the same local "
    "cases. Intervals allow for luck, not for doubt about the assumptions."
)


def shown(company: Company, name: str, summary: Summary) -> str:
    """A metric's mean, rounded to what the runs support."""
    if name != "cost":
        return wording.mean(summary)
    return money(summary.mean, company.currency, summary.margin)


def change(company: Company, name: str, effect: Effect) -> str:
    """What the plan does to a metric that is not a share."""
    difference = effect.difference[name]
    return wording.change(difference, shown(company, name, difference))


def overall(company: Company) -> str:
    """The company's result in a sentence, and whether any row is missing from it."""
    totals, name = company.totals, "secondary_cases"
    before, after = totals.figures(name)[:2]
    across = f"Across {counted(len(company.sites), 'site')}, this plan"
    if totals.difference[name].holds_zero:
        text = f"{across} makes no clear difference to infections caught at work."
    else:
        verb = "cuts" if totals.avoided > 0 else "raises"
        text = f"{across} {verb} infections caught at work from {before} to {after}."
    if (totals.difference["short_staffed"].low or 0) > _WORRYING_SITES * len(company.sites):
        before, after, _ = totals.figures("short_staffed", metrics=TOTALS)
        text += f" But {after} sites stop on average, against {before} today."
    if company.bad_rows:
        text += f" {counted(len(company.bad_rows), 'row')} could not be run."
    return text


def warnings(company: Company) -> list[str]:
    """What the plan makes worse in all, where it adds infections, and the cautions."""
    lines = warning_lines(company.totals.drawbacks(company.currency, TOTALS))
    worse = [site.name for site in company.sites if _adds_infections(site)]
    if worse and len(worse) < len(company.sites):
        named = worse[-3:] + [f"{len(worse) - 3:,} more"] * (len(worse) > 3)
        lines.append(f"The plan raises infections caught at work at {wording.joined(named)}.")
    return lines + cautions(company)


def headline(company: Company) -> str:
    """`overall`, and the site that gains most, where the runs leave no doubt."""
    first, *rest = (site.effect.difference["secondary_cases"] for site in company.sites)
    if rest and (first.high or 0) < min(0, *(other.low or 0 for other in rest)):
        return f"{overall(company)} {company.sites[0].name} gains most."
    return overall(company)


def _adds_infections(site: SiteResult) -> bool:
    """By twice the margin, since among hundreds of sites some would pass it by chance."""
    change = site.effect.difference["secondary_cases"]
    return not change.holds_zero and -site.effect.avoided > 2 * change.margin


def cautions(company: Company) -> list[str]:
    """What is in doubt in advice for all the sites."""
    shared, sites = company.scenario, company.sites
    return [
        *[_NO_FIT] * bool(shared.fitted),
        *slips(shared, shared.plan),
        *about_the_period(shared),
        *high_spread_at((it.name, it.scenario, it.effect.baseline.__getitem__) for it in sites),
        *doubt_about_tests(shared, (it.scenario.plan for it in sites)),
    ]


def notes(company: Company) -> list[str]:
    """How the sites differ in ways that bear on the totals, and rooms that need a check."""
    sites, found = company.sites, []
    if company.periods_differ:
        found.append("The sites' periods differ, and so the ranks and totals mix those periods.")
    unpaired = sum(
        s.scenario.site.works_in_pairs and not s.scenario.plan.fixed_pairs for s in sites
    )
    if unpaired:
        found.append(f"The plan does not fix pairs at {counted(unpaired, 'site')} with pairs.")
    if not all(site.scenario.site.is_depot for site in sites):
        found.append(ONLY_DEPOTS)
    rooms = [
        f"{it.name}: {text}"
        for it in sites
        for text in (*implausible(it.scenario).values(), *room_doubts(it.scenario.site))
    ]
    if len(rooms) > _NAMED:
        rooms[_NAMED:] = [f"{len(rooms) - _NAMED:,} more rooms need such a check."]
    return found + rooms


def _measures(scenario: Scenario, company: Company) -> list[str]:
    """The company's, if every site has the roles and spaces that they name. Else one site's."""
    own, listed, where = scenario.site, [each.scenario.site for each in company.sites], ""
    if all([*it.roles, *it.spaces] == [*own.roles, *own.spaces] for it in listed):
        site = next((it for it in listed if it.works_in_pairs), own)  # so that pairs are named
        shown = scenario.model_copy(update={"site": site})
    else:
        largest = max(company.sites, key=lambda it: it.scenario.site.staff)
        shown, where = largest.scenario, f" at {largest.name}"
    elsewhere = ", and the like at other sites" * bool(where and listed[1:])
    return [
        f"Today{where}: {measures_words(shown, shown.baseline)}",
        f"Plan{where}: {measures_words(shown, shown.plan)}{elsewhere}",
    ]


def company_caption(name: str | None, scenario: Scenario, company: Company, wanted: int) -> str:
    """What was simulated. With no file's `name`, it is the example."""
    runs = scenario.simulation.runs
    parts = [
        name or "Made-up example",
        f"{counted(len(company.sites), 'site')}, {company.staff:,} staff",
        source_words(scenario),
        *_measures(scenario, company),
        f"{'First answer, from ' * (runs < wanted)}{counted(runs, 'run')} at each site",
        f"seed {scenario.simulation.seed}",
    ]
    unchecked = not all(each.scenario.site.is_depot for each in company.sites)
    return signed(parts) + f" {ONLY_DEPOTS}" * unchecked
