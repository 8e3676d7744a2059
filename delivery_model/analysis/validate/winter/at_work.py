"""The winter viruses at the parcel depot, against studies of absence, sick pay and vaccination."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.validate.checks import Check, Tolerance
from delivery_model.core.compute import Compute
from delivery_model.core.summary import summarise, summarise_difference
from delivery_model.scenario import Scenario, preset
from delivery_model.scenario.templates import titles
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.results import Runs

WINTER = 2025  # fixed, so that no figure moves with today's date

_SEASON_RUNS, _TEMPLATE_RUNS, _SINGLE_CASE_RUNS = 4_000, 1_000, 40_000
_SHIFTS_A_YEAR = 225  # an assumption
_ROUGHLY = Tolerance(relative=0.25)

ABSENCE = "Absence, at the parcel depot"
AT_WORK = "Share of flu caught at work, among our staff and at all ages in Edwards et al."
_TRIAL = "Each virus at the parcel depot, with no unevenness between cases (reference values)"
_SIZE = "Staying home with flu: change in infections at work (Kumar et al.)"
_ORDER = "Staying home with flu, in Kumar et al.'s order: change in infections from one case"

_LOW = (
    "Our flu absence is 2 to 9 times lower than these two figures. We have not found why, and "
    "have not tuned the model to them. Your own records are a better guide."
)
_FAR_LOWER = (
    "Ours is far lower, even over a whole season. Trials disagree: Bridges et al. found no "
    "workdays saved in 1997/98. We have not found why, and have not tuned the model to either."
)
_CEILING = (
    "The published figure is a ceiling: it is for health staff, and includes colds, which we "
    "count as ordinary sickness."
)
_ROOM_AIR = (
    "The excess comes from room air: without it each is within the range. Its rate is the depot "
    "study's, which no measurement at such a site checks, so cleaner air may gain less than shown. "
    "The published range counts people with no job too, so it is probably low for staff."
)
_ONE_SITE = (
    "Only the order agrees. They modelled a whole county's epidemic, where savings probably "
    "compound; ours are those infected directly by one case."
)

# From our trial: the season, R at work, the share of staff infected, and shifts lost a worker.
_AS_TRIED = {
    "flu": ("flu_england_2025_26", 0.21, 0.11, 0.09),
    "covid": ("covid_germany_2023_24", 0.41, 0.3, 0.24),
    "rsv": ("rsv_england_2023_24", 0.25, 0.09, 0.04),
}
# The share caught at work when it was found too high: the reason excuses no other figure.
_TOO_MUCH_AT_WORK = {
    "office": 0.53,
    "call_centre": 0.83,
    "warehouse": 0.42,
    "factory": 0.45,
    "food_plant": 0.48,
}


def _season(name: str, kind: str = "parcel", runs: int = _SEASON_RUNS) -> Scenario:
    outbreak = {"season": _AS_TRIED[name][0], "winter": WINTER}
    return preset(kind, name).with_values({"outbreak": outbreak, "simulation.runs": runs})


def _single_case(name: str) -> Scenario:
    changes = {"outbreak.source": "single", "simulation.runs": _SINGLE_CASE_RUNS}
    return preset("parcel", name).with_values(changes)


def _today(scenario: Scenario, compute: Compute) -> Runs:
    return run_measures(scenario, [scenario.baseline], compute)[0]


def _shifts_each(runs: Runs) -> np.ndarray:
    return runs.metric("lost_shifts") / runs.staff


def _infected(runs: Runs) -> np.ndarray:
    return runs.metric("secondary_cases") + runs.metric("introductions")


def _absence(seasons: dict[str, Runs], vaccinated: Runs) -> Iterator[Check]:
    """Each `explained` is what our trial found, so that a reason excuses no other figure."""
    missed = partial(Check.of, ABSENCE, tolerance=_ROUGHLY, observed=True)
    flu = _shifts_each(seasons["flu"])
    for figure, published in (
        ("Working time lost to flu in a year: Canada (Schanzer et al.)", 0.0008),
        ("The same at Norway Post, 0.13% to 0.70% (de Blasio et al.)", 0.0035),
    ):
        yield missed(
            figure,
            published,
            summarise(flu / _SHIFTS_A_YEAR),
            is_share=True,
            known_difference=_LOW,
            explained=0.0004,
            cause_known=False,
        )
    yield missed(
        "Sick days saved by 100 flu jabs (Nichol et al. 1995)",
        122 - 70,
        summarise_difference(100 * flu, 100 * _shifts_each(vaccinated)),
        known_difference=_FAR_LOWER,
        explained=4,
        cause_known=False,
    )
    yield missed(
        "Days off a worker with any respiratory illness, 2023/24 (SIREN)",
        round(10_168 / 5_287, 2),
        summarise(np.sum([_shifts_each(runs) for runs in seasons.values()], axis=0)),
        known_difference=_CEILING,
        explained=0.4,
    )


def _caught_at_work(kind: str, title: str, compute: Compute) -> Check:
    runs = _today(_season("flu", kind, _TEMPLATE_RUNS), compute)
    return Check(
        AT_WORK,
        f"{title} (our default was chosen after seeing this)" if kind == "parcel" else title,
        0.16,
        float(runs.metric("secondary_cases").sum() / _infected(runs).sum()),
        Tolerance.between(0.09, 0.33),
        is_share=True,
        known_difference=_ROOM_AIR * (kind in _TOO_MUCH_AT_WORK),
        explained=_TOO_MUCH_AT_WORK.get(kind),
        observed=True,
    )


def at_work(compute: Compute) -> Iterator[Check]:
    """A season of each virus at the parcel depot, and of flu at every template, at the defaults."""
    compute, rest = compute.part(0, 0.6), compute.part(0.6, 1)
    scenarios = {name: _season(name) for name in _AS_TRIED}
    scenarios["jabs"] = scenarios["flu"].with_values({"baseline.vaccinated_share": 1})
    seasons = {
        name: _today(scenario, compute.part(done / len(scenarios), (done + 1) / len(scenarios)))
        for done, (name, scenario) in enumerate(scenarios.items())
    }
    vaccinated = seasons.pop("jabs")
    yield from _absence(seasons, vaccinated)
    for done, (kind, title) in enumerate(kinds := titles().items()):
        yield _caught_at_work(kind, title, rest.part(done / len(kinds), (done + 1) / len(kinds)))


def as_tried(compute: Compute) -> Iterator[Check]:
    """Our trial's cases all breathed out as much. The default's unevenness cuts R by a fifth."""
    even = {"disease.spread_between_cases": 0}
    tried = partial(Check.of, _TRIAL, tolerance=Tolerance(relative=0.15), basis="reference")
    for done, (name, (_, r, infected, shifts)) in enumerate(_AS_TRIED.items()):
        title, part = virus(name).title, compute.part(done / 3, (done + 1) / 3)
        one = _today(_single_case(name).with_values(even), part.part(0, 0.5))
        yield tried(f"{title}: R at work", r, one.summary("direct_cases"))
        runs = _today(_season(name).with_values(even), part.part(0.5, 1))
        ours = summarise(_infected(runs) / runs.staff)
        yield tried(f"{title}: staff infected in a season", infected, ours, is_share=True)
        yield tried(f"{title}: shifts lost a worker", shifts, summarise(_shifts_each(runs)))


def of_staying_home(compute: Compute) -> Iterator[Check]:
    """From 65% who stay home for 2 days. As in our trial, nobody is too ill to come back."""
    usual = {"baseline": {"adherence": 0.65, "isolation_days": 2}, "disease.too_ill_share": 0}
    scenario = _single_case("flu").with_values(usual)
    steps: list[tuple[str, dict, float, float]] = [  # the published change, then our trial's
        ("Sick pay for all", {"adherence": 0.72}, -0.0586, -0.027),
        ("One more day at home", {"isolation_days": 3}, -0.2533, -0.063),
        ("Two more days at home", {"isolation_days": 4}, -0.3922, -0.101),
    ]
    plans = [scenario.baseline, *(scenario.baseline.with_values(step[1]) for step in steps)]
    today, *cases = (it.metric("direct_cases") for it in run_measures(scenario, plans, compute))
    for (figure, _, published, tried), after in zip(steps, cases, strict=True):
        yield Check.of(
            _SIZE,
            figure,
            published,
            summarise_difference(after / today.mean(), today / today.mean()),
            _ROUGHLY,
            is_share=True,
            known_difference=_ONE_SITE,
            explained=tried,
        )
    named = zip(["No change", *(step[0] for step in steps)], [today, *cases], strict=True)
    for (old, before), (new, after) in pairwise(named):
        figure, change = f"{new}, against {old.lower()}", summarise_difference(after, before)
        yield Check.of(_ORDER, figure, None, change, Tolerance(), basis="direction", direction=-1)
