"""The same plan at each of a company's sites, ranked, with the company's totals."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from delivery_model.analysis.compare import compare
from delivery_model.analysis.costs import OUTCOMES, ByRun, outcomes
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.sites.row import site_scenario
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.errors import InputError
from delivery_model.core.summary import Metric
from delivery_model.files.sites import BadRow, SiteList, SiteRow
from delivery_model.scenario import Scenario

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
    scenario: Scenario  # the company's own, which each row changes
    periods_differ: bool

    @property
    def staff(self) -> int:
        """Everyone at the sites that ran."""
        return sum(site.scenario.site.staff for site in self.sites)

    @property
    def currency(self) -> str:
        """That of every site."""
        return self.sites[0].scenario.costs.currency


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
    return Company(sites, Effect.of(*sums), bad, company, len(periods) > 1)
