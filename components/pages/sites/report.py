"""The company's results, as a report."""

from collections.abc import Sequence
from typing import Any

from components.pages.sites.charts import site_charts
from components.pages.sites.form import Listed, ManySites, bad_rows_table, site_list
from components.reports.report import Cell, Report, Table, Tile
from components.server.jobs import growing
from components.uploads.upload import Accepted
from delivery_model.analysis.costs import uses_placeholders
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.effect.wording import change_words
from delivery_model.analysis.sites import wording
from delivery_model.analysis.sites.company import (
    TOTAL_LABELS,
    TOTALS,
    Company,
    SiteResult,
    compare_sites,
    site_scenarios,
)
from delivery_model.analysis.sites.wording import SAME_PLAN, company_caption
from delivery_model.analysis.wording.circumstances import infection_words
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.core.wording import counted, interval, money
from delivery_model.scenario import Scenario

TITLE = "The same plan at every site"
MOST_STAFF_RUNS = 200_000_000  # staff × runs: some minutes of one core

_CASES = "secondary_cases"
_FIRST_RUNS = 50


def stages(
    scenario: Scenario, options: ManySites, upload: Accepted[Listed] | None
) -> Sequence[int]:
    """A rough answer, and then the full one."""
    return growing(_FIRST_RUNS, options.runs)


def report(
    scenario: Scenario,
    options: ManySites,
    upload: Accepted[Listed] | None,
    *,
    compute: Compute,
    runs: int,
) -> Report:
    """The report on the user's sites, or on the example."""
    name, listed, notes = site_list(upload)
    paired = scenario.plan.fixed_pairs or options.fixed_pairs
    scenario = scenario.with_values({"simulation.runs": runs, "plan.fixed_pairs": paired})
    staff = sum(site.site.staff for _, site in site_scenarios(scenario, listed)[0])
    if staff * options.runs > MOST_STAFF_RUNS:
        raise InputError(
            f"With {staff:,} staff, the page can do {MOST_STAFF_RUNS // staff:,} runs at each "
            "site. Lower them under Precision, or use the command line"
        )
    company = compare_sites(scenario, listed, compute, by_site=False)
    sites = company.sites
    if options.rank_by == "per_head":
        sites = sorted(sites, key=lambda site: -site.effect.avoided / site.scenario.site.staff)
    tables = [_ranking(company, sites), _totals(company)]
    if company.bad_rows:
        tables.insert(0, bad_rows_table(company.bad_rows))
    headline = (
        wording.headline(company) if options.rank_by == "avoided" else wording.overall(company)
    )
    return Report(
        TITLE,
        headline if name else f"Made-up example. {wording.overall(company)}",
        company_caption(name, scenario, company, options.runs),
        _tiles(company),
        site_charts(sites, options.rank_by == "per_head"),
        tables,
        [SAME_PLAN, *wording.notes(company), *notes],
        warnings=wording.warnings(company),
        subject=f"{counted(len(company.sites), 'site')} · {infection_words(scenario)}",
    )


def _tiles(company: Company) -> list[Tile]:
    totals, found = company.totals, []
    for name in (_CASES, "outbreak", "isolation_days", "cost"):
        before, after, size = totals.figures(name, company.currency, TOTALS)
        detail, tone = change_words(totals.difference[name], size)
        if name == "outbreak" and (totals.plan[name].mean or 0) > len(company.sites) / 2:
            tone = "" if tone == "good" else tone  # most sites still have one
        if name == "cost":
            unset = any(uses_placeholders(site.scenario) for site in company.sites)
            detail, tone = "At placeholder prices" if unset else detail.replace("fewer", "less"), ""
        found.append(Tile(TOTAL_LABELS[name], after, before, detail, tone))
    return found


def _sides(company: Company, name: str, effect: Effect) -> list[Cell]:
    sides = (effect.baseline[name], effect.plan[name])
    return [Cell(wording.shown(company, name, side), side.mean) for side in sides]


def _change(company: Company, name: str, effect: Effect) -> Cell:
    return Cell(wording.change(company, name, effect), effect.difference[name].mean)


def _ranking(company: Company, sites: list[SiteResult]) -> Table:
    columns = ["Site", "Rank", "Staff", "Caught at work today", "With the plan", "Change"]
    columns += ["95% interval", "Change in isolation days", "Change in cost"]
    rows: list[list[Any]] = [
        [
            site.name,
            rank,
            site.scenario.site.staff,
            *_sides(company, _CASES, site.effect),
            _change(company, _CASES, site.effect),
            interval(site.effect.difference[_CASES]),
            *(_change(company, name, site.effect) for name in ("isolation_days", "cost")),
        ]
        for rank, site in enumerate(sites, 1)
    ]
    return Table("Every site, ranked", columns, rows)


def _interval(company: Company, name: str) -> str:
    change = company.totals.difference[name]
    if name != "cost" or change.low is None:
        return interval(change)
    ends = change.low, change.high
    return " to ".join(money(end, company.currency, change.margin) for end in ends)


def _totals(company: Company) -> Table:
    totals = company.totals
    rows: list[list[Any]] = [
        [
            label,
            *_sides(company, name, totals),
            _change(company, name, totals),
            _interval(company, name),
        ]
        for name, label in TOTAL_LABELS.items()
    ]
    return Table("Company totals", ["Outcome", "Today", "Plan", "Change", "95% interval"], rows)
