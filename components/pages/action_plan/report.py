"""The plan as one sheet to act on: what to do, what to order, cover, cost and limits."""

from components.reports.absence import worst_week_tile
from components.reports.report import Cell, Report, Table, Tile
from components.server.jobs import growing
from delivery_model.analysis.absence import absence, nine_in_ten
from delivery_model.analysis.absence.wording import sickness_words, timing_words
from delivery_model.analysis.action_plan import cover_needed, in_a_worse_season, to_order
from delivery_model.analysis.action_plan.wording import (
    CLEANERS_RATING,
    has_cleaners,
    headline,
    limits,
    response_length,
    response_orders,
    what_to_do,
)
from delivery_model.analysis.appraisal import Appraisal, appraise
from delivery_model.analysis.appraisal.payback import paybacks
from delivery_model.analysis.compare import Comparison, compare
from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.curves import day_of_period
from delivery_model.analysis.effect import WATCHED
from delivery_model.analysis.effect.wording import warning_lines
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.analysis.workload import affordable_runs, round_runs, with_runs
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.wording import amount
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import Runs
from delivery_model.workplace.rooms import implausible

TITLE = "Action plan"

_FIRST_WORK, _FEWEST_RUNS = 1_000, 20  # a first answer, in runs of the study's depot
_BAD_SEASON = "In a bad season"


def stages(scenario: Scenario) -> tuple[int, ...]:
    """The runs of the first answer and of each refinement."""
    first = round_runs(affordable_runs(scenario, _FIRST_WORK), _FEWEST_RUNS)
    return growing(first, scenario.simulation.runs)


def _what_to_do(scenario: Scenario) -> Table:
    today = measures_words(scenario, scenario.baseline)
    note = f"Today: {today}. Whatever is not changed here carries on."
    note += " Day 1 is the day that you start." * (day_of_period(scenario, 1) == 1)
    return Table("What to do, and from when", ["When", "What"], what_to_do(scenario), note)


def _response(scenario: Scenario, runs: Runs) -> Table:
    rows, note = response_orders(scenario), response_length(scenario, runs)
    return Table("The response: for shift leads", ["When", "What"], rows, note)


def _orders(scenario: Scenario, seasons: list[Runs]) -> Table:
    rows: list[list] = [
        [name, Cell(wording.mean(usual), usual.mean), *enough]
        for name, (usual, enough) in to_order(scenario, seasons).items()
    ]
    columns = ["Item", "Usual use", "Order", _BAD_SEASON][: 2 + len(seasons)]
    note = f"An order is enough nine {_times(scenario)} in ten, and includes what you use today."
    note += (
        " It is for the whole period, as the case could come at any time." * seasons[0].single_case
    )
    note += f" {CLEANERS_RATING}" * has_cleaners(scenario.plan)
    if not rows:
        return Table("What to order", ["Item"], [["Nothing to order."]], wide=False)
    return Table("What to order", columns, rows, note, wide=False)


def _times(scenario: Scenario) -> str:
    return "such winters" if scenario.outbreak.has_season else "times"


def _cover(scenario: Scenario, seasons: list[Runs]) -> Table:
    site = scenario.site
    names: dict[str | None, str] = {name: site.role_title(name) for name in site.staffed}
    rows = []
    for name, title in (names | {None: "All staff"} if len(names) > 1 else names).items():
        off = absence(seasons[0], name)
        most = cover_needed(seasons, name)
        limit = int(round(off.limit, 9)) if name else None
        rows.append([title, amount(off.worst), *most, "–" if limit is None else limit])
    columns = [*["Role", "Worst week", "Cover for", _BAD_SEASON][: 2 + len(seasons)], "Limit"]
    note = (
        f"People off on a day of the worst week; and the most on any one day, nine "
        f"{_times(scenario)} in ten. {sickness_words(scenario)} "
        "That varies by the day, so allow more. "
        f"{timing_words(scenario, seasons[0])}"
    )
    return Table("Cover to arrange", columns, rows, note, wide=False)


def _tiles(scenario: Scenario, result: Comparison, prices: Appraisal) -> list[Tile]:
    currency, effect = scenario.costs.currency, prices.effect
    spent = outcomes(scenario, scenario.plan, result.plan, ["spending"])["spending"]
    most = wording.money(nine_in_ten(spent), currency)
    described = {
        "secondary_cases": ("Infections caught at work", "Today, and with the plan"),
        "spending": ("Spending", f"Nine {_times(scenario)} in ten, at most {most}"),
        "cost": ("Total cost", "With lost work"),
    }
    tiles = [
        Tile(label, *effect.figures(name, currency)[1::-1], detail)
        for name, (label, detail) in described.items()
    ]
    return [tiles[0], worst_week_tile(result.baseline, result.plan), *tiles[1:]]


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """The sheet, from that many runs."""
    staged = with_runs(scenario, runs)
    result = compare(staged, compute.part(0, 0.5))
    prices = appraise(staged, result, (*WATCHED, "spending"))
    seasons = [result.plan, *in_a_worse_season(staged, compute.part(0.5, 0.75))]
    verdicts = [each.words for each in paybacks(staged, compute.part(0.75, 1))]
    response = [_response(scenario, result.plan)] if scenario.plan.response.can_start else []
    return Report(
        TITLE,
        headline(scenario, result, prices),
        caption(scenario, runs, measures=False),
        _tiles(scenario, result, prices),
        tables=[
            _what_to_do(scenario),
            *response,
            _orders(scenario, seasons),
            _cover(scenario, seasons),
        ],
        notes=limits(scenario, verdicts),
        warnings=[
            *implausible(scenario).values(),
            *warning_lines(prices.drawbacks),
            *cautions(scenario, [scenario.plan], result.baseline.summary),
        ],
        subject=subject(scenario),
        one_sheet=True,
    )
