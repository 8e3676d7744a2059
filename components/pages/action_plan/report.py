"""The plan as one sheet to act on: what to do, what to order, cover, cost and limits."""

import math
from itertools import accumulate

from components.reports.absence import worst_week_tile
from components.reports.report import Report, Table, Tile
from components.server.jobs import growing
from delivery_model.analysis.absence import absence, most_off, nine_in_ten
from delivery_model.analysis.absence.wording import (
    people,
    sickness_words,
    timing_words,
    worst_week_words,
)
from delivery_model.analysis.action_plan.orders import orders
from delivery_model.analysis.action_plan.wording import instructions as words
from delivery_model.analysis.appraisal import Appraisal, appraise
from delivery_model.analysis.appraisal.payback import paybacks
from delivery_model.analysis.compare import Comparison, compare
from delivery_model.analysis.costs import outcomes, uses_placeholders
from delivery_model.analysis.curves import (
    bad_is_worse,
    curve_of,
    day_of_period,
    period_days,
    response_dates,
)
from delivery_model.analysis.effect import WATCHED
from delivery_model.analysis.effect.wording import infections_words, stoppage, warning_lines
from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.cautions import CLEANERS_ARE_SPREAD, cautions, low_absence
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.analysis.workload import affordable_runs, with_runs
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.wording import short_day
from delivery_model.scenario import Scenario
from delivery_model.workplace.results import Runs
from delivery_model.workplace.rooms import implausible
from delivery_model.workplace.vaccination import dose_day

TITLE = "Action plan"
NOT_ADVICE = "This is planning help. It is neither medical nor legal advice."

_FIRST_WORK, _FEWEST_RUNS = 1_000, 20  # a first answer, in runs of the study's depot
_COLDS = " The model has no colds: if they are logged too, it will be on longer and cost more."
_BAD_SEASON = "In a bad season"


def stages(scenario: Scenario) -> tuple[int, ...]:
    """The runs of the first answer and of each refinement."""
    first = max(_FEWEST_RUNS, float(f"{affordable_runs(scenario, _FIRST_WORK):.1g}"))
    return growing(int(first), scenario.simulation.runs)


def _day(scenario: Scenario, day: int) -> str:
    return short_day(day_of_period(scenario, day))


def _what_to_do(scenario: Scenario) -> Table:
    today, plan = scenario.baseline, scenario.plan
    steps = words.instructions(scenario, today, plan)
    if plan.response.can_start:
        steps.append("Get the order below in stock, and brief shift leads on the response.")
    elif today.response.can_start:
        steps.append("Drop today’s response to cases.")
    rows = [[f"From {_day(scenario, 1)}", it] for it in steps]
    if {"vaccinated_share", "vaccine"} & {*words.changed_keys(scenario, today, plan)}:
        day = _day(scenario, 1 + dose_day(scenario, curve_of(scenario)))
        rows.append([f"By {day}", words.vaccination(scenario, plan)])
    rows = rows or [["Throughout", "Carry on as today."]]
    note = f"Today: {measures_words(scenario, today)}. Whatever is not changed here carries on."
    return Table("What to do, and from when", ["When", "What"], rows, note)


def _response(scenario: Scenario, runs: Runs) -> Table:
    plan, trigger, rows = scenario.plan, scenario.plan.response, []
    if trigger.cases:
        rows.append(["Start it", words.start_words(scenario, trigger)])
    if days := response_dates(scenario, plan):
        span = f"{_day(scenario, days[0])} to {_day(scenario, days[-1])}"
        rows.append(["By date", f"Run it from {span}, whatever the cases."])
    while_on = words.instructions(scenario, plan, plan.responding)
    rows += [["While it is on", it] for it in while_on or ["Nothing changes."]]
    if trigger.cases:
        quiet = wording.counted(trigger.quiet_days, "day")
        rows.append(["End it", f"After {quiet} with no new case in the log. Keep the log going."])
    on = runs.metric("response_days")
    note = (
        f"Expect it to be on for {wording.count(on.mean())} of the {period_days(scenario)} days, "
        f"and nine times in ten for at most {nine_in_ten(on)}."
    ) + _COLDS * bool(trigger.cases)
    return Table("The response: for shift leads", ["When", "What"], rows, note)


def _rounded_up(count: float) -> int:
    """To three figures."""
    step = 10 ** max(0, len(str(int(count))) - 3)
    return step * math.ceil(round(count / step, 6))


def _orders(scenario: Scenario, seasons: list[Runs]) -> Table:
    found = [orders(scenario, scenario.plan, runs) for runs in seasons]
    rows: list[list] = [
        [
            name,
            *map(
                _rounded_up,
                (used.mean(), *accumulate((nine_in_ten(it[name]) for it in found), max)),
            ),
        ]
        for name, used in found[0].items()
    ]
    columns = ["Item", "Usual use", "Order", _BAD_SEASON][: 2 + len(seasons)]
    note = f"An order is enough nine {_times(scenario)} in ten, and includes what you use today."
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
        peaks = (nine_in_ten(most_off(runs, name)) for runs in seasons)
        _, *most = accumulate(peaks, max, initial=math.ceil(round(off.worst_if_bad, 6)))
        limit = int(round(off.limit, 9)) if name else None
        rows.append([title, people(off.worst), *most, "–" if limit is None else limit])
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


def _headline(scenario: Scenario, result: Comparison, prices: Appraisal) -> str:
    effect, worst = prices.effect, worst_week_words(result.plan)
    if not words.changed_keys(scenario, scenario.baseline, scenario.plan):
        return f"This plan is the same as today; Best plan can suggest another. {worst}"
    return f"This plan {infections_words(effect)}. {worst}{stoppage(effect, 'the plan')}"


def _limits(scenario: Scenario, verdicts: list[str]) -> list[str]:
    season = (
        "“Nine in ten” allows for luck within a season like the one chosen. Its height is mostly "
        "assumed, and nobody knows this winter’s timing."
    )
    return [
        *verdicts,
        *["Some prices are placeholders: enter your own."] * uses_placeholders(scenario),
        *[CLEANERS_ARE_SPREAD]
        * any(
            {*scenario.plan.air_cleaners.values(), *scenario.plan.responding.air_cleaners.values()}
        ),
        *[season] * scenario.outbreak.has_season,
        *low_absence(scenario),
        f"The figures rest on assumptions, which How sure? varies. {NOT_ADVICE}",
    ]


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """The sheet, from that many runs."""
    staged = with_runs(scenario, runs)
    result = compare(staged, compute.part(0, 0.5))
    prices, seasons = appraise(staged, result, (*WATCHED, "spending")), [result.plan]
    if (
        scenario.outbreak.has_season
        and scenario.outbreak.season != "bad"
        and bad_is_worse(scenario)
    ):
        bad = staged.with_values({"outbreak.season": "bad"})
        seasons += run_measures(bad, [bad.plan], compute.part(0.5, 0.75))
    verdicts = [each.words for each in paybacks(staged, compute.part(0.75, 1))]
    response = [_response(scenario, result.plan)] if scenario.plan.response.can_start else []
    return Report(
        TITLE,
        _headline(scenario, result, prices),
        caption(scenario, runs, measures=False),
        _tiles(scenario, result, prices),
        tables=[
            _what_to_do(scenario),
            *response,
            _orders(scenario, seasons),
            _cover(scenario, seasons),
        ],
        notes=_limits(scenario, verdicts),
        warnings=[
            *implausible(scenario).values(),
            *warning_lines(prices.drawbacks),
            *cautions(scenario, [scenario.plan], result.baseline.summary),
        ],
        subject=subject(scenario),
        one_sheet=True,
    )
