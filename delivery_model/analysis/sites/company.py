"""The same plan at each of a company's sites, ranked, with the company's totals."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from delivery_model.analysis.cautions import about_the_period, doubt_about_tests, high_spread_at
from delivery_model.analysis.compare import compare
from delivery_model.analysis.costs import OUTCOMES, ByRun, outcomes
from delivery_model.analysis.effect import Effect, warning_lines
from delivery_model.analysis.room_doubts import room_doubts
from delivery_model.analysis.sites.row import site_scenario
from delivery_model.analysis.slips import slips
from delivery_model.core import wording
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.errors import InputError
from delivery_model.core.summary import Metric, Summary
from delivery_model.core.wording import counted, money
from delivery_model.files.sites import BadRow, SiteList, SiteRow
from delivery_model.scenario import Scenario
from delivery_model.workplace.rooms import implausible

# Those that add up over sites. The sum of a chance is the number of sites at which it happens.
_SUMMED = (
    *("secondary_cases", "introductions", "outbreak", "isolation_days", "lost_shifts"),
    *("tests_used", "cost", "cases_ill", "shifts_worked_ill", "short_staffed"),
)
SITE_METRICS = {name: OUTCOMES[name] for name in _SUMMED}
TOTALS = SITE_METRICS | {
    "outbreak": Metric("Sites with an outbreak"),
    "short_staffed": Metric("Sites that stop"),
}
_WORRYING_SITES = 0.05  # a rise in the share of sites that stop
_NAMED = 5  # rooms that need a check
_NO_FIT = "The fit to your records is for one site, and is used at none of these."
TOTAL_LABELS = {name: metric.label for name, metric in TOTALS.items()}


@dataclass(frozen=True)
class SiteResult:
    """One site. Its scenario gives the same numbers when it is run alone."""

    row: int
    name: str
    scenario: Scenario
    effect: Effect


@dataclass(frozen=True)
class Company:
    """The sites, by infections avoided, and their totals."""

    sites: list[SiteResult]
    totals: Effect
    bad_rows: list[BadRow]
    notes: list[str]
    cautions: list[str]

    @property
    def staff(self) -> int:
        """Everyone at the sites that ran."""
        return sum(site.scenario.site.staff for site in self.sites)

    @property
    def currency(self) -> str:
        """That of every site."""
        return self.sites[0].scenario.costs.currency

    def shown(self, name: str, summary: Summary, share: bool = False) -> str:
        """A metric's mean, rounded to what the runs support."""
        if name != "cost":
            return wording.mean(summary, share)
        return money(summary.mean, self.currency, summary.margin)

    def change(self, name: str, effect: Effect) -> str:
        """What the plan does to a metric that is not a share."""
        difference = effect.difference[name]
        return wording.change(difference, self.shown(name, difference))

    @property
    def overall(self) -> str:
        """The company's result in a sentence, and whether any row is missing from it."""
        totals, name = self.totals, "secondary_cases"
        before, after = totals.figures(name)[:2]
        across = f"Across {counted(len(self.sites), 'site')}, this plan"
        if totals.difference[name].holds_zero:
            text = f"{across} makes no clear difference to infections caught at work."
        else:
            verb = "cuts" if totals.avoided > 0 else "raises"
            text = f"{across} {verb} infections caught at work from {before} to {after}."
        if (totals.difference["short_staffed"].low or 0) > _WORRYING_SITES * len(self.sites):
            before, after, _ = totals.figures("short_staffed", metrics=TOTALS)
            text += f" But {after} sites stop on average, against {before} today."
        if self.bad_rows:
            text += f" {counted(len(self.bad_rows), 'row')} could not be run."
        return text

    @property
    def warnings(self) -> list[str]:
        """What the plan makes worse in all, where it adds infections, and the cautions."""
        lines = warning_lines(self.totals.drawbacks(self.currency, TOTALS))
        worse = [site.name for site in self.sites if _adds_infections(site)]
        if worse and len(worse) < len(self.sites):
            named = worse[-3:] + [f"{len(worse) - 3:,} more"] * (len(worse) > 3)
            lines.append(f"The plan raises infections caught at work at {wording.joined(named)}.")
        return lines + self.cautions

    @property
    def headline(self) -> str:
        """That, and the site that gains most, where the runs leave no doubt."""
        first, *rest = (site.effect.difference["secondary_cases"] for site in self.sites)
        if rest and (first.high or 0) < min(0, *(other.low or 0 for other in rest)):
            return f"{self.overall} {self.sites[0].name} gains most."
        return self.overall


def _adds_infections(site: SiteResult) -> bool:
    """By twice the margin, since among hundreds of sites some would pass it by chance."""
    change = site.effect.difference["secondary_cases"]
    return not change.holds_zero and -site.effect.avoided > 2 * change.margin


def site_scenarios(
    company: Scenario, listed: SiteList
) -> tuple[list[tuple[SiteRow, Scenario]], list[BadRow]]:
    """Each row that makes a sound scenario, and each that does not."""
    good, bad = [], list(listed.bad_rows)
    for site in listed.sites:
        try:
            good.append((site, site_scenario(company, site.name, site.values)))
        except InputError as error:
            bad.append(BadRow(site.row, site.name, listed.columns.get(error.key or ""), str(error)))
    if not good:
        raise InputError(f"No site can be run. {bad[0] if bad else 'The file lists none'}")
    [(currency, _)] = Counter(scenario.costs.currency for _, scenario in good).most_common(1)
    column, problem = listed.columns.get("costs.currency"), f"most sites' prices are in {currency}"
    for site, scenario in good:
        if scenario.costs.currency != currency:
            bad.append(BadRow(site.row, site.name, column, f"{problem}, and totals need just one"))
    good = [(site, scenario) for site, scenario in good if scenario.costs.currency == currency]
    return good, sorted(bad, key=lambda row: row.row)


def run_site(scenario: Scenario, compute: Compute) -> tuple[ByRun, ByRun, Effect, int]:
    """One site's runs today and under the plan, their summaries, and the period's length."""
    result = compare(scenario, compute)
    before, after = (
        outcomes(scenario, measures, runs, SITE_METRICS)
        for measures, runs in ((scenario.baseline, result.baseline), (scenario.plan, result.plan))
    )
    return before, after, Effect.of(before, after), result.plan.days


def _run_on_worker(scenario: Scenario) -> tuple[ByRun, ByRun, Effect, int]:
    return run_site(scenario, Compute(threads=1))


def compare_sites(
    company: Scenario, listed: SiteList, compute: Compute = DEFAULT_COMPUTE, by_site: bool = True
) -> Company:
    """Run every good row. Each site has its own luck, so totals are added up run by run.

    `by_site` gives each worker a whole site, which suits a cluster. Otherwise sites take turns and
    the workers share each one, in pieces short enough to give way to other users.
    """
    good, bad = site_scenarios(company, listed)
    scenarios = [scenario for _, scenario in good]
    if by_site:
        results = compute.each(_run_on_worker, scenarios)
    else:
        edges = np.cumsum([0, *(scenario.site.staff for scenario in scenarios)])
        shares = (edges / edges[-1]).tolist()
        unstored = replace(compute, store=None)  # so many results would crowd out everyone else's
        results = (run_site(s, unstored.part(*shares[i : i + 2])) for i, s in enumerate(scenarios))
    sums = [{name: np.zeros(company.simulation.runs) for name in SITE_METRICS} for _ in range(2)]
    sites, periods = [], set()
    for (site, scenario), (*sides, effect, days) in zip(good, results, strict=True):
        sites.append(SiteResult(site.row, site.name, scenario, effect))
        periods.add((scenario.outbreak.source, days))
        for total, side in zip(sums, sides, strict=True):
            for name in total:
                total[name] += side[name]
    sites.sort(key=lambda site: (-site.effect.avoided, site.name))
    notes = _notes(sites, len(periods) > 1)
    return Company(sites, Effect.of(*sums), bad, notes, _cautions(company, sites))


def _cautions(company: Scenario, sites: list[SiteResult]) -> list[str]:
    return [
        *[_NO_FIT] * bool(company.fitted),
        *slips(company, company.plan),
        *about_the_period(company),
        *high_spread_at((it.name, it.scenario, it.effect.baseline.__getitem__) for it in sites),
        *doubt_about_tests(company, (it.scenario.plan for it in sites)),
    ]


def _notes(sites: list[SiteResult], periods_differ: bool) -> list[str]:
    notes = []
    if periods_differ:
        notes.append("The sites' periods differ, and so the ranks and totals mix those periods.")
    unpaired = sum(
        s.scenario.site.works_in_pairs and not s.scenario.plan.fixed_pairs for s in sites
    )
    if unpaired:
        notes.append(f"The plan does not fix pairs at {counted(unpaired, 'site')} with pairs.")
    if not all(site.scenario.site.is_depot for site in sites):
        notes.append("Only the two depots are checked against a study in detail.")
    rooms = [
        f"{it.name}: {text}"
        for it in sites
        for text in (*implausible(it.scenario).values(), *room_doubts(it.scenario.site))
    ]
    if len(rooms) > _NAMED:
        rooms[_NAMED:] = [f"{len(rooms) - _NAMED:,} more rooms need such a check."]
    return notes + rooms
