"""Watch one run: who caught it from whom, in a typical run and in a bad one."""

from collections import Counter

from components.charts import theme
from components.charts.base import days_axis
from components.charts.tree import Dot, tree
from components.reports.report import Chart, Report, Table
from delivery_model.analysis.compare import compare
from delivery_model.analysis.curves import curve_of, day_of_period
from delivery_model.analysis.fit.use import in_use
from delivery_model.analysis.replay import CENTILES, Replay, Story, replay, run_at, wording
from delivery_model.analysis.wording.captions import caption
from delivery_model.analysis.wording.circumstances import subject
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.workplace.series import Infection

TITLE = "Watch one run"

_BROUGHT_IN, _EARLIER, _ELSEWHERE = "Brought in", "Caught before the period", "Other routes"
_MOST_DOTS = 1_000  # a browser draws more only slowly, and nobody could tell them apart
_FEWEST_DAYS = 21
_SPARED = " Someone who is spared at work may catch it outside later, so more can be brought in."
_NOT_INFECTED = " People off can include contacts who isolate, and those whose test was wrong."
_NOTES = {
    "typical-today": "Each dot is an infection, on the day that it was caught. Its line leads back "
    "to the person who passed it on. Point at a dot for who and where.",
    "typical-plan": "The same luck, with the plan.{later}",
    "bad-today": "Up to half of all runs are worse than the typical one, and up to one in ten is "
    "worse than this. {cause}, which is why the boxes above are wide.",
    "bad-plan": "It meets the same luck as the run beside it. Judge the plan by all the runs, and "
    "not by these two.",
}


def _colours(scenario: Scenario, stories: list[Story]) -> dict[str, str | None]:
    """The busiest places each have their own."""
    places = Counter(wording.place(scenario.site, it) for story in stories for it in story.at_work)
    named = [name for name, _ in places.most_common()]
    if len(named) > len(theme.SERIES):
        named[len(theme.SERIES) - 1 :] = [_ELSEWHERE]
    earlier = {_EARLIER: theme.AXIS} if any(story.earlier for story in stories) else {}
    return {_BROUGHT_IN: None, **earlier, **dict(zip(named, theme.SERIES, strict=False))}


def _when(scenario: Scenario, day: int) -> str:
    found = day_of_period(scenario, day + 1)
    return f"day {found}" if isinstance(found, int) else f"{found.day} {found:%b}"


def _dots(scenario: Scenario, story: Story, colours: dict[str, str | None]) -> list[Dot]:
    site = scenario.site
    listed = [each for first in story.starts for each in story.chain(first)][:_MOST_DOTS]
    rows = {(each.person, each.virus): row for row, each in enumerate(listed)}

    def dot(each: Infection) -> Dot:
        name, place = wording.person(site, each.person), wording.place(site, each)
        if each.day < 0:
            return Dot(0, _EARLIER, name, [name, wording.virus_title(each), _EARLIER])
        lines = [name, f"{wording.virus_title(each)}, {_when(scenario, each.day)}", place]
        if each.source is None:
            return Dot(each.day, _BROUGHT_IN, name, lines)
        lines.append(f"From {wording.person(site, each.source)}")
        group = place if place in colours else _ELSEWHERE
        return Dot(each.day, group, name, lines, rows[each.source, each.virus])

    return [dot(each) for each in listed]


def _outbreak_days(stories: list[Story]) -> int:
    """That from a single case usually ends long before the days that are kept, but not always."""
    last = [each.day for story in stories for each in story.infections]
    last += [int(day) for story in stories for day in story.days.people_off.nonzero()[0]]
    return max(_FEWEST_DAYS, max(last, default=0) + 2)


def _pair(
    scenario: Scenario, kind: str, run: Replay, colours: dict[str, str | None]
) -> list[Chart]:
    sides = [("today", run.baseline, theme.BASELINE), ("plan", run.plan, theme.PLAN)]
    stories = [story for _, story, _ in sides]
    rows = min(_MOST_DOTS, max(8, *(len(it.infections) + len(it.earlier) for it in stories)))
    most_off = max(int(it.days.people_off.max()) for it in stories)
    is_single = scenario.outbreak.source == "single"
    span = _outbreak_days(stories) if is_single else len(run.plan.days.people_off)
    days = days_axis(curve_of(scenario), span)
    later = _NOT_INFECTED if is_single else _SPARED
    cause = (
        "Luck differs, and so do the fitted figures" if in_use(scenario) else "Only luck differs"
    )
    charts = []
    for side, story, colour in sides:
        dots, off = _dots(scenario, story, colours), story.days.people_off[:span].tolist()
        cut = len(story.infections) + len(story.earlier) > len(dots)
        note = _NOTES.get(f"{kind}-{side}", "").format(cause=cause, later=later)
        charts.append(
            Chart(
                f"{kind}-{side}",
                f"A {kind} run, {side.replace('plan', 'with the plan')}: {wording.totals(story)}",
                tree(dots, colours, rows, off, most_off, days, colour),
                note + f" Only {_MOST_DOTS:,} are drawn." * cut,
                height=420,
            )
        )
    return charts


def _shown(scenario: Scenario, compute: Compute) -> dict[str, Replay]:
    result = compare(scenario, compute)
    return {kind: replay(scenario, run_at(result, at)) for kind, at in CENTILES.items()}


def listing(scenario: Scenario, *, compute: Compute) -> Report:
    """Every infection in the runs that are drawn, for the workbook."""
    tables = [
        Table(f"A {kind} run, {side}", wording.COLUMNS, wording.listed(scenario, story))
        for kind, run in _shown(scenario, compute).items()
        for side, story in (("today", run.baseline), ("with the plan", run.plan))
    ]
    return Report(TITLE, "Who caught it from whom", wording.ONE_RUN, tables=tables)


def report(scenario: Scenario, *, compute: Compute, runs: int) -> Report:
    """Two of the runs of the first screen."""
    shown = _shown(scenario, compute)
    colours = _colours(scenario, [side for it in shown.values() for side in (it.baseline, it.plan)])
    return Report(
        TITLE,
        wording.headline(shown["typical"], shown["bad"]),
        f"{wording.ONE_RUN} {caption(scenario, scenario.simulation.runs)}",
        charts=[
            chart for kind, it in shown.items() for chart in _pair(scenario, kind, it, colours)
        ],
        subject=subject(scenario),
    )
