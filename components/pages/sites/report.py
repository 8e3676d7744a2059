"""The company's results, as a report."""

from collections.abc import Sequence
from typing import Any

from components import charts
from components.charts import theme
from components.pages.sites.form import Listed, ManySites, bad_rows_table, site_list
from components.reports.report import Cell, Chart, Report, Table, Tile
from components.server.jobs import growing
from components.uploads.upload import Accepted
from delivery_model.analysis.costs import uses_placeholders
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.effect.wording import change_words
from delivery_model.analysis.sites import wording as words
from delivery_model.analysis.sites.company import (
    TOTAL_LABELS,
    TOTALS,
    Company,
    SiteResult,
    compare_sites,
    site_scenarios,
)
from delivery_model.analysis.wording.captions import ESTIMATES, ONLY_DEPOTS, stamp
from delivery_model.analysis.wording.circumstances import infection_words, source_words
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.core.summary import Summary
from delivery_model.core.wording import counted, money
from delivery_model.scenario import Scenario

TITLE = "The same plan at every site"
MOST_STAFF_RUNS = 200_000_000  # staff × runs: some minutes of one core

_CASES = "secondary_cases"
_FIRST_RUNS = 50
_CHARTED = 12
_SAME_PLAN = (
    "Each site starts from today’s measures and makes the plan’s changes, unless it already goes "
    "further. Sites have their own luck but, unless their rows say otherwise, the same local "
    "cases. Intervals allow for luck, not for doubt about the assumptions."
)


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
    headline = words.headline(company) if options.rank_by == "avoided" else words.overall(company)
    return Report(
        TITLE,
        headline if name else f"Made-up example. {words.overall(company)}",
        _caption(name, scenario, company, options.runs),
        _tiles(company),
        _charts(sites, options.rank_by == "per_head"),
        tables,
        [_SAME_PLAN, *words.notes(company), *notes],
        warnings=words.warnings(company),
        subject=f"{counted(len(company.sites), 'site')} · {infection_words(scenario)}",
    )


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


def _caption(name: str | None, scenario: Scenario, company: Company, wanted: int) -> str:
    runs = scenario.simulation.runs
    parts = [
        name or "Made-up example",
        f"{counted(len(company.sites), 'site')}, {company.staff:,} staff",
        source_words(scenario),
        *_measures(scenario, company),
        f"{'First answer, from ' * (runs < wanted)}{counted(runs, 'run')} at each site",
        f"seed {scenario.simulation.seed}",
        stamp(),
    ]
    unchecked = not all(each.scenario.site.is_depot for each in company.sites)
    return f"{' · '.join(parts)}. {ESTIMATES}" + f" {ONLY_DEPOTS}" * unchecked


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


def _bars(name: str, colour: str, summaries: list[Summary], scales: list[float]) -> charts.Bars:
    def scaled(end: str) -> list[float | None]:
        values = (getattr(summary, end) for summary in summaries)
        return [None if v is None else v * by + 0 for v, by in zip(values, scales, strict=True)]

    low, high = ("high", "low") if scales[0] < 0 else ("low", "high")
    return charts.Bars(name, scaled("mean"), colour, scaled(low), scaled(high))


def _charts(ranked: list[SiteResult], per_head: bool) -> list[Chart]:
    sites = ranked[:_CHARTED]
    names, effects = [site.name for site in sites], [site.effect for site in sites]
    per_100 = [100 / site.scenario.site.staff for site in sites]
    scales = [-scale if per_head else -1.0 for scale in per_100]
    avoided = _bars("Avoided", theme.PLAN, [it.difference[_CASES] for it in effects], scales)
    sides = [
        _bars("Today", theme.BASELINE, [it.baseline[_CASES] for it in effects], per_100),
        _bars("Plan", theme.PLAN, [it.plan[_CASES] for it in effects], per_100),
    ]
    top = f"The first {len(sites)} of {len(ranked):,} sites. " * (len(ranked) > len(sites))
    title = "Infections avoided" + " for each 100 staff" * per_head
    close = f"{top}Where the 95% intervals overlap, the order could be luck."
    height = max(240, 70 + 32 * len(sites))
    return [
        Chart("avoided", title, charts.bars(names, [avoided], title), close, height=height),
        Chart(
            "rates",
            "Infections caught at work, for each 100 staff",
            charts.bars(names, sides, "For each 100 staff"),
            f"{top}Averages.",
            height=height,
        ),
    ]


def _sides(company: Company, name: str, effect: Effect) -> list[Cell]:
    sides = (effect.baseline[name], effect.plan[name])
    return [Cell(words.shown(company, name, side), side.mean) for side in sides]


def _change(company: Company, name: str, effect: Effect) -> Cell:
    return Cell(words.change(company, name, effect), effect.difference[name].mean)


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
            wording.interval(site.effect.difference[_CASES]),
            *(_change(company, name, site.effect) for name in ("isolation_days", "cost")),
        ]
        for rank, site in enumerate(sites, 1)
    ]
    return Table("Every site, ranked", columns, rows)


def _interval(company: Company, name: str) -> str:
    change = company.totals.difference[name]
    if name != "cost" or change.low is None:
        return wording.interval(change)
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
