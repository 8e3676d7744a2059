"""The search's answer, as the page and its exports show it."""

from components.captions import caption, measures_words
from components.pages.best_plan.chart import MOST_POINTS, as_changes, front_chart, starting_points
from components.report import Cell, Chart, Figure, Report, RowButton, Table, Tile
from delivery_model.analysis.costs import PARTS, SHORT_STAFFED, measure_costs, money
from delivery_model.analysis.recommend import Finalist, Recommendation, Search, recommend
from delivery_model.analysis.recommend import wording as words
from delivery_model.analysis.recommend.candidates import count_candidates
from delivery_model.analysis.recommend.rounds import confirming_runs, schedule
from delivery_model.analysis.recommend.search import confirm
from delivery_model.analysis.workload import period_days, with_runs
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario

CHART = "front"

_TITLE = "Find the best plan"
_TILES = {
    "secondary_cases": "Infections caught at work",
    "cost": "Total cost",
    "lost_shifts": "Lost shifts",
    "short_staffed": SHORT_STAFFED,
}
_FIRST_LOOK = 20  # times fewer runs than the confirmation


def stages(scenario: Scenario, search: Search) -> tuple[int, int]:
    """A look at where things stand, and then the search, unless that would be too large."""
    schedule(scenario, count_candidates(scenario, search.possible))
    runs = confirming_runs(scenario)
    return max(20, runs // _FIRST_LOOK), runs


def _tiles(
    scenario: Scenario, today: Finalist, plan: Finalist, own: Finalist | None = None
) -> list[Tile]:
    """From today to the plan, beside the user's `own` if that is another."""
    return [
        Tile(
            label,
            words.figure(scenario, plan, name),
            words.figure(scenario, today, name),
            f"Your own plan: {words.figure(scenario, own, name)}" if own else "With your own plan",
        )
        for name, label in _TILES.items()
    ]


def _chart(figure: Figure, note: str = "") -> Chart:
    return Chart(CHART, "Cost against infections", figure, note, wide=True, height=360)


def _first_look(scenario: Scenario, search: Search, compute: Compute, runs: int) -> Report:
    confirmed, _ = confirm(with_runs(scenario, runs), search, [], compute)
    today, own = confirmed[scenario.baseline], confirmed[scenario.plan]
    plans = count_candidates(scenario, search.possible)
    figure = starting_points(scenario, today, own, runs)
    return Report(
        _TITLE,
        f"This is where you stand. The search, of {words.plans(plans)}, has not finished.",
        caption(scenario, runs),
        _tiles(scenario, today, own),
        [_chart(figure)],
    )


def _how_to_read(found: Recommendation) -> str:
    too_many = len(found.screened) > MOST_POINTS
    sampled = f" Only {MOST_POINTS:,} of them are drawn." if too_many else ""
    return (
        "The efficient front joins the plans that no other beats on both cost and infections. "
        f"Plans ruled out early had few runs, so their places are rough.{sampled}"
    )


def _plans_table(scenario: Scenario, found: Recommendation) -> Table:
    listed = words.listed(found)
    plans = [(role, words.describe(scenario, each.plan)) for role, each in listed]
    names = [f"{role}: {plan.lower()}" if role else plan for role, plan in plans]
    rows: list[list[str | Cell]] = [
        [name, *(Cell(words.figure(scenario, each, key), each.mean(key)) for key in words.COLUMNS)]
        for name, (_, each) in zip(names, listed, strict=True)
    ]
    buttons = [
        RowButton("Open", f"Open in the planner: {name}", as_changes(scenario, each.plan))
        for name, (_, each) in zip(names, listed, strict=True)
    ]
    return Table(
        "The chosen plan, yours and the efficient front",
        ["Plan", *words.COLUMNS.values()],
        rows,
        "Each plan is named by how it differs from today. Cohort sizes are for drivers, pickers "
        "and office staff. Open a plan here, or click any point on the chart, to make it your own.",
        buttons=buttons,
    )


def _cost_table(scenario: Scenario, found: Recommendation) -> Table:
    plans, currency = (found.today, found.choice), scenario.costs.currency
    items = [measure_costs(scenario, each.plan, period_days(scenario)) for each in plans]

    def simulated(label: str, name: str) -> list[str | Cell]:
        return [label, *(Cell(words.figure(scenario, p, name), p.mean(name)) for p in plans)]

    rows = [simulated(PARTS[part], f"cost_{part}") for part in ("lost_shifts", "tests")]
    for label in items[0] | items[1]:
        amounts = [each.get(label, 0.0) for each in items]
        rows.append([label, *(Cell(money(amount, currency), amount) for amount in amounts)])
    rows.append(simulated("Total", "cost"))
    return Table("Where the money goes", ["Item", "Today", words.role(found)], rows)


def _caption(scenario: Scenario, found: Recommendation) -> str:
    parts = [f"{words.plans(found.candidates)} tried"]
    if words.on_placeholders(scenario, found):
        parts.append("Placeholder prices")
    parts.append(f"Today: {measures_words(scenario.site, scenario.baseline)}")
    confirmed = with_runs(scenario, found.confirming_runs)
    return " · ".join([*parts, caption(confirmed, found.confirming_runs, measures=False)])


def report(scenario: Scenario, search: Search, *, compute: Compute, runs: int) -> Report:
    """The first stage shows today and the user's plan; the second is the search."""
    if runs < confirming_runs(scenario):
        return _first_look(scenario, search, compute, runs)
    found = recommend(scenario, search, compute)
    remarks = words.remarks(scenario, search, found)
    figure = front_chart(scenario, search, found)
    return Report(
        _TITLE,
        words.headline(scenario, search, found),
        _caption(scenario, found),
        _tiles(scenario, found.today, found.choice, found.own_plan),
        [_chart(figure, " ".join(remarks))],
        [_plans_table(scenario, found), _cost_table(scenario, found)],
        [_how_to_read(found), words.method(found)],
    )
