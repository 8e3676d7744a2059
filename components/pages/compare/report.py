"""The plans side by side."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from components import charts
from components.charts.boxen import HOW_TO_READ
from components.exports.inputs import Row
from components.exports.pins import FITTED
from components.pages.compare.form import Plan, unlike_settings
from components.pages.compare.outcomes import (
    CASES,
    COST,
    ISOLATION,
    OUTBREAK,
    SHOWN,
    Option,
    difference,
    in_per_cent,
    run_options,
)
from components.reports.report import Cell, Chart, Report, Table
from delivery_model.analysis.costs import OUTCOMES, uses_placeholders
from delivery_model.analysis.effect.wording import stoppage, warning_lines
from delivery_model.analysis.fit.wording.use import FIT_TITLE, fit_words
from delivery_model.analysis.wording import captions
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.analysis.wording.circumstances import site_words, source_words, subject
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.core.compute import Compute
from delivery_model.core.settings import Setting
from delivery_model.core.summary import letter_values
from delivery_model.core.wording import MISSING, joined
from delivery_model.scenario import Scenario

TITLE = "Compare plans"

_NAMED_IN_HEADLINE = 3

Rows = list[list[str | Cell]]


def _setting(key: str, scenarios: Iterable[Scenario]) -> Setting:
    return next(each.listed()[key] for each in scenarios if key in each.listed())


def _label(key: str, scenarios: Iterable[Scenario]) -> str:
    label = FIT_TITLE if key == FITTED else _setting(key, scenarios).label
    prefix = {"baseline": "Today: ", "costs": "Costs: "}.get(key.partition(".")[0])
    return f"{prefix}{label[:1].lower()}{label[1:]}" if prefix else label


def _leaders(plans: Sequence[Option], outcome: str) -> list[Option]:
    """The plan with the least, and any that the runs cannot tell from it."""
    best = min(plans, key=lambda plan: plan.values[outcome].mean())
    return [best, *(p for p in plans if p is not best and p.less(best, outcome).holds_zero)]


def _names(options: Sequence[Option]) -> str:
    return joined([f"“{option.name}”" for option in options])


def _labels(names: Sequence[str]) -> list[str]:
    return [OUTCOMES[name].label for name in names]


def _warnings(options: Sequence[Option]) -> list[str]:
    return [
        line
        for plan in options
        for line in warning_lines(
            plan.effect.drawbacks(plan.currency), f"{_names([plan])} is worse than today"
        )
    ]


def _headline(options: Sequence[Option], unlike: Sequence[str], pinned: bool) -> str:
    if unlike:
        labels = [
            _label(key, (it.scenario for it in options)) for key in unlike[:_NAMED_IN_HEADLINE]
        ]
        labels += [f"{len(unlike) - len(labels)} more"] * (len(unlike) > len(labels))
        return (
            f"These plans were pinned for different sites or assumptions ({'; '.join(labels)}), "
            "so they are not like for like. Each is set against its own today."
        )
    today, *plans = options
    fewest, cheapest = _leaders(plans, CASES), _leaders(plans, COST)
    before, after, _ = fewest[0].effect.figures(CASES)
    share = in_per_cent(fewest[0], today, CASES)
    figures = f"{after}, against {before} today" + f" ({share})" * bool(share)
    catch = stoppage(fewest[0].effect, _names(fewest[:1]))
    if len(plans) == 1:
        name = _names(plans) if pinned else "the plan now in the planner"
        unclear = ": no clear difference" * plans[0].less(today, CASES).holds_zero
        return f"With {name}, infections caught at work average {figures}{unclear}.{catch}"
    if len(fewest) == 1:
        first = f"{_names(fewest)} has the fewest infections caught at work: {figures}."
    else:
        first = (
            f"{_names(fewest)} have the fewest infections caught at work, with no clear "
            f"difference between them: about {figures}."
        )
    catch += "".join(stoppage(it.effect, _names([it])) for it in plans if it is not fewest[0])
    if catch or len(cheapest) > 1 or cheapest[0].effect.avoided < 0:  # working ill is no saving
        return first + catch
    which = "It also" if cheapest == fewest else _names(cheapest)
    return f"{first} {which} costs the least of these plans."


def _spread(options: Sequence[Option]) -> Chart:
    panels = [
        charts.Panel(
            OUTCOMES[outcome].label,
            [letter_values(option.values[outcome]) for option in options],
            [option.mean(outcome).text for option in options],
        )
        for outcome in (CASES, ISOLATION)
    ]
    names, colours = [option.name for option in options], [option.colour for option in options]
    figure, height = charts.boxen(names, panels, colours), 56 + 36 * max(4, len(options))
    note = HOW_TO_READ
    if any(uses_placeholders(option.scenario) for option in options):
        note += " Costs use placeholder prices."
    return Chart("spread", "Side by side", figure, note, True, height, _side_by_side(options))


def _side_by_side(options: Sequence[Option]) -> Table:
    rows: Rows = [[option.name, *(option.mean(name) for name in SHOWN)] for option in options]
    return Table("Averages, side by side", ["Averages", *_labels(SHOWN)], rows)


def _differences(options: Sequence[Option]) -> Table:
    plans = [option for option in options if option.today]
    pairs = [(plan, plan.today, "today") for plan in plans if plan.today]
    pairs += [(b, a, a.name) for a, b in combinations(plans, 2) if a.today is b.today]
    outcomes = (CASES, ISOLATION, OUTBREAK, COST)
    rows: Rows = [
        [f"{plan.name}, against {name}", *(difference(plan, other, key) for key in outcomes)]
        for plan, other, name in pairs
    ]
    note = (
        "Below zero, the first plan has less. Brackets hold the 95% interval, which allows for "
        "luck but not for doubt about the assumptions."
    )
    return Table("Differences", ["Comparison", *_labels(outcomes)], rows, note)


def _text(scenario: Scenario, key: str) -> str:
    item = scenario.listed().get(key)
    return Row(item, [], idle=False).text(scenario.value(key)) if item else MISSING


def _measures(options: Sequence[Option]) -> list[Table]:
    scenarios = [option.scenario for option in options]
    keys = dict.fromkeys(key for it in scenarios for key in it.listed() if key.startswith("plan."))
    rows = []
    for key in keys:
        sides = (key if it.today else key.replace("plan", "baseline", 1) for it in options)
        shown = list(map(_text, scenarios, sides))
        if len(set(shown) - {MISSING}) > 1:
            rows.append([Row(_setting(key, scenarios), [], idle=False).label, *shown])
    columns = ["Measure", *(option.name for option in options)]
    return [Table("How the measures differ", columns, rows)] if rows else []


def _circumstances(plans: Sequence[Plan], unlike: Sequence[str]) -> list[Table]:
    def shown(key: str, scenario: Scenario) -> str:
        if key == FITTED:
            return fit_words(scenario) or "No"
        if key == "outbreak.curve":
            return source_words(scenario)
        return _text(scenario, key)

    scenarios = [plan.scenario for plan in plans]
    rows = [[_label(key, scenarios), *(shown(key, it) for it in scenarios)] for key in unlike]
    columns = ["Setting", *(plan.name for plan in plans)]
    return [Table("How the sites and assumptions differ", columns, rows)] if rows else []


def _caption(options: Sequence[Option], runs: int) -> str:
    """Each plan's measures, any other sites in brief, and then the first site in full."""
    measures = [
        f"{option.name}: {measures_words(option.scenario, option.measures)}"
        for option in options
        if option.today or option is options[0]
    ]
    first, *others = [option for option in options if option.today is None]
    whole = captions.caption(first.scenario, runs, measures=False)
    briefs = [
        f"{other.name}: {site_words(other.scenario.site)}, "
        + ". ".join(filter(None, [source_words(other.scenario), fit_words(other.scenario)]))
        for other in others
    ]
    if first.scenario.site.is_depot and not all(it.scenario.site.is_depot for it in others):
        whole += f" {captions.ONLY_DEPOTS}"
    return " · ".join([*measures, *briefs, f"{first.name}: {whole}" if others else whole])


def compared(plans: Sequence[Plan], pinned: bool, compute: Compute, runs: int) -> Report:
    """The plans and today, from that many runs."""
    options, unlike = run_options(plans, compute, runs), unlike_settings(plans)
    doubts = (
        line
        for it in options
        for line in cautions(it.scenario, [it.measures], it.effect.baseline.__getitem__)
    )
    return Report(
        TITLE,
        _headline(options, unlike, pinned),
        _caption(options, runs),
        charts=[_spread(options)],
        tables=[*_circumstances(plans, unlike), _differences(options), *_measures(options)],
        warnings=[*_warnings(options), *dict.fromkeys(doubts)],
        subject="; ".join(dict.fromkeys(subject(option.scenario) for option in options)),
    )
