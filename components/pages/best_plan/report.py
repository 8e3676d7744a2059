"""The search's answer, as the page and its exports show it."""

from collections.abc import Sequence

from components.pages.best_plan.charts import (
    as_changes,
    front_chart,
    how_to_read,
    starting_points,
)
from components.reports.absence import worst_week_tile
from components.reports.figures import cost_rows
from components.reports.report import Cell, Chart, Report, RowButton, Table, Tile
from delivery_model.analysis.costs import OUTCOMES
from delivery_model.analysis.effect import Effect
from delivery_model.analysis.effect.wording import warning_lines
from delivery_model.analysis.recommend import Finalist, Recommendation, Search, recommend, wording
from delivery_model.analysis.recommend.rounds import confirming_runs
from delivery_model.analysis.recommend.search import confirm
from delivery_model.analysis.recommend.wording import search_caption
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.wording.plans import describe
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.wording import lowered
from delivery_model.scenario import Scenario

CHART = "front"
ACT = "act:"  # before a plan, it asks for the action plan in place of the planner

_TITLE = "Find the best plan"
_CHART_TITLE = "Money against infections"
_TILES = {
    "secondary_cases": "Infections caught at work",
    "spending": "Spending",
    "cost": "Total cost",
    "lost_shifts": "Lost shifts",
    "short_staffed": OUTCOMES["short_staffed"].label,
}
_TALL, _SHORT = 360, 220  # the chart, in pixels. A short one leaves room for the shortlist
_FIRST_LOOK = 20  # times fewer runs than the confirmation


def stages(scenario: Scenario, search: Search) -> tuple[int, int]:
    """A look at where things stand, and then the search."""
    runs = confirming_runs(scenario)
    return max(20, runs // _FIRST_LOOK), runs


def _tiles(scenario: Scenario, effect: Effect, found: Recommendation | None = None) -> list[Tile]:
    """From today to a plan. One that was `found` has the user's own beside it."""
    tiles = []
    for name, label in _TILES.items():
        before, after, _ = effect.figures(name, scenario.costs.currency)
        own = found and wording.figure(scenario, found, found.own_plan, name)
        yours = f"Your own plan: {own}" if own else "With your plan"
        tiles.append(Tile(label, after, before, yours))
    return tiles


def _first_look(scenario: Scenario, search: Search, compute: Compute, runs: int) -> Report:
    confirmed, played = confirm(with_runs(scenario, runs), [], compute)
    both = scenario.baseline, scenario.plan
    effect = Effect.of(played[scenario.baseline], played[scenario.plan])
    figure = starting_points(scenario, search, [confirmed[each] for each in both], effect, runs)
    return Report(
        _TITLE,
        "This is where you stand. The search has not finished.",
        caption(scenario, runs),
        _tiles(scenario, effect),
        [Chart(CHART, _CHART_TITLE, figure, wide=True, height=_TALL)],
        subject=subject(scenario),
    )


def _plans_table(
    scenario: Scenario, found: Recommendation, title: str, plans: Sequence[Finalist], note: str
) -> Table:
    named = [(wording.roles(found, each), describe(scenario, each.plan)) for each in plans]
    names = [f"{role}: {lowered(plan)}" if role else plan for role, plan in named]
    rows: list[list[str | Cell]] = [
        [
            name,
            *(
                Cell(wording.figure(scenario, found, each, key), each.mean(key))
                for key in wording.COLUMNS
            ),
        ]
        for name, each in zip(names, plans, strict=True)
    ]
    buttons = [
        RowButton("Open", f"Open in the planner: {name}", as_changes(scenario, each.plan))
        for name, each in zip(names, plans, strict=True)
    ]
    return Table(title, ["Plan", *wording.COLUMNS.values()], rows, note, buttons=buttons)


def _shortlist(scenario: Scenario, found: Recommendation) -> Table:
    plans, steps = zip(*wording.shortlist(found), strict=True)
    table = _plans_table(scenario, found, "Plans worth a look", plans, "")
    prices = [Cell(wording.step_price(scenario, step), step.each) if step else "" for step in steps]
    rows = [[*row, price] for row, price in zip(table.rows, prices, strict=True)]
    columns = [*table.columns, wording.EACH_ILLNESS]
    return Table(table.title, columns, rows, buttons=table.buttons)


def _cost_table(scenario: Scenario, found: Recommendation) -> Table:
    measures = found.today.measure_costs, found.choice.measure_costs
    rows = cost_rows(found.effect, *measures, scenario.costs.currency)
    return Table("Where the money goes", ["Item", "Today", wording.role(found), "Change"], rows)


def report(scenario: Scenario, search: Search, *, compute: Compute, runs: int) -> Report:
    """The first stage shows today and the user's plan; the second is the search."""
    if runs < confirming_runs(scenario):
        return _first_look(scenario, search, compute, runs)
    found = recommend(scenario, search, compute.part(0, 0.95))
    tiles = _tiles(scenario, found.effect, found)
    if scenario.outbreak.has_season:  # the table has the lost shifts
        plans, confirmed = [scenario.baseline, found.choice.plan], with_runs(scenario, runs)
        both = run_measures(confirmed, plans, compute.part(0.95, 1))
        tiles[list(_TILES).index("lost_shifts")] = worst_week_tile(*both)
    use = ACT + as_changes(scenario, found.choice.plan)
    note = " ".join([wording.STEPS_NOTE, *wording.remarks(scenario, search, found)])
    figure, shortlist = front_chart(scenario, search, found), _shortlist(scenario, found)
    # A winter's warnings and long plans push the shortlist off a laptop's first screen anyway.
    height = _TALL if scenario.outbreak.has_season else _SHORT
    front = _plans_table(
        scenario,
        found,
        "The chosen plan, yours and the best for the money",
        wording.listed(search, found),
        "Each plan is named by how it differs from today.",
    )
    return Report(
        _TITLE,
        wording.headline(scenario, search, found),
        search_caption(scenario, search, found),
        tiles,
        [Chart(CHART, _CHART_TITLE, figure, note, wide=True, height=height, table=shortlist)],
        [_cost_table(scenario, found), front],
        [how_to_read(found), wording.method(found)],
        warnings=[
            *warning_lines(wording.drawbacks(scenario, found)),
            *wording.doubts(scenario, search, found),
        ],
        subject=subject(scenario),
        buttons=[RowButton("Make it my action plan", "Make it my action plan", use)],
    )
