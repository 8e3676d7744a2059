"""One run as chains of infection, today and with the plan."""

from collections import Counter

from components.charts import theme
from components.charts.base import days_axis
from components.charts.tree import Dot, tree
from components.reports.report import Chart
from delivery_model.analysis.curves import curve_of, day_of_period
from delivery_model.analysis.fit.use import in_use
from delivery_model.analysis.replay import Replay, Story, wording
from delivery_model.core.wording import short_day
from delivery_model.scenario import Scenario
from delivery_model.workplace.series import Infection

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


def place_colours(scenario: Scenario, stories: list[Story]) -> dict[str, str | None]:
    """The busiest places each have their own."""
    places = Counter(wording.place(scenario.site, it) for story in stories for it in story.at_work)
    named = [name for name, _ in places.most_common()]
    if len(named) > len(theme.SERIES):
        named[len(theme.SERIES) - 1 :] = [_ELSEWHERE]
    earlier = {_EARLIER: theme.AXIS} if any(story.earlier for story in stories) else {}
    return {_BROUGHT_IN: None, **earlier, **dict(zip(named, theme.SERIES, strict=False))}


def _dots(scenario: Scenario, story: Story, colours: dict[str, str | None]) -> list[Dot]:
    site = scenario.site
    listed = [each for first in story.starts for each in story.chain(first)][:_MOST_DOTS]
    rows = {(each.person, each.virus): row for row, each in enumerate(listed)}

    def dot(each: Infection) -> Dot:
        name, place = wording.person(site, each.person), wording.place(site, each)
        if each.day < 0:
            return Dot(0, _EARLIER, name, [name, wording.virus_title(each), _EARLIER])
        when = short_day(day_of_period(scenario, each.day + 1))
        lines = [name, f"{wording.virus_title(each)}, {when}", place]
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


def run_charts(
    scenario: Scenario, kind: str, run: Replay, colours: dict[str, str | None]
) -> list[Chart]:
    """Both sides of a typical or a bad run, on the same scales."""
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
