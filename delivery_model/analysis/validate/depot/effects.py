"""What each measure does, as Whitfield et al. 2022 chart it or say it.

A change on a chart is compared in size only if it is larger than that chart's tolerance.
"""

from collections.abc import Iterator
from functools import partial

from delivery_model.analysis.ladder import rungs
from delivery_model.analysis.validate import study
from delivery_model.analysis.validate.checks import Tolerance
from delivery_model.analysis.validate.effect import Effect

_FALLS = -1

_TESTS = "Effect of testing: change in the chance of an outbreak, in points*"
_SMALL = "Effect of testing, too small to read off a chart: change in outbreak chance, in points"
_RUNGS = "Effect of a measure: change in the median caught at work for each brought in*"
_ABSENCE = "Effect of a measure: change in the median share of days in isolation, in points*"
_STATED = "Effect of a measure, as the paper's text has it: change in infections from one case"


def _test_steps(site: str) -> Iterator[tuple[str, dict, dict, float]]:
    """Each point from no testing, each line from end to end, and the lines at their widest gap."""
    lines = {
        kind: [
            (*study.testing(*kind, days), chance)
            for days, chance in zip(study.EVERY_DAYS, chances, strict=True)
        ]
        for kind, chances in study.TESTED_OUTBREAKS[site].items()
    }
    for line in lines.values():
        for words, measures, chance in line:
            yield words, {}, measures, chance - study.UNTESTED_OUTBREAKS[site]
    steps = [(line[-1], line[0], f"every {study.EVERY_DAYS[-1]}") for line in lines.values()]
    if site == "parcel":
        steps.append((lines["lfd", False][0], lines["lfd", True][0], "voluntary"))
        steps.append((lines["lfd", True][0], lines["pcr", True][0], "LFD"))
    for (_, before, old), (words, after, new), instead in steps:
        yield f"{words}, in place of {instead}", before, after, new - old


def _of_testing() -> list[Effect]:
    effects = []
    for site, name in study.SITES.items():
        for words, before, after, change in _test_steps(site):
            readable = abs(change) > study.OUTBREAK_TOLERANCE
            effect = Effect(
                _TESTS if readable else _SMALL,
                f"{name}: {words[0].lower()}{words[1:]}",
                study.untested(site).with_values({"baseline": before}),
                after,
                "outbreak",
                "chart" if readable else "direction",
                round(change, 3),
                Tolerance(study.OUTBREAK_TOLERANCE) if readable else Tolerance(),
                is_share=True,
            )
            effects.append(effect)
    return sorted(effects, key=lambda effect: effect.group == _SMALL)


def _of_rungs() -> list[Effect]:
    cases, absence = [], []
    for (site, order), (medians, shares) in study.LADDERS.items():
        scenario = study.as_published(site)
        steps = rungs(scenario, order)
        for rung in range(1, len(medians)):
            (_, before), (label, after) = steps[rung - 1 : rung + 1]
            step = partial(
                Effect,
                figure=f"{study.SITES[site]}, {order.replace('-', ' ')}: + {label}",
                scenario=scenario.with_values({"baseline": before}),
                changes=after.model_dump(),
                basis="chart",
                of_medians=True,
            )
            if abs(change := round(medians[rung] - medians[rung - 1], 2)) > study.LADDER_TOLERANCE:
                metric, close = "secondary_per_introduction", Tolerance(study.LADDER_TOLERANCE)
                cases.append(step(_RUNGS, metric=metric, expected=change, tolerance=close))
            if rung not in shares or rung - 1 not in shares:
                continue
            change = round(shares[rung] - shares[rung - 1], 3)
            if abs(change) > study.ISOLATION_TOLERANCE * shares[rung - 1]:
                close = Tolerance(relative=study.ISOLATION_TOLERANCE)
                step = partial(step, metric="isolation_share", tolerance=close, is_share=True)
                absence.append(step(_ABSENCE, expected=change))
    return cases + absence


def _stated() -> Iterator[Effect]:
    anyone, office = study.single_case("parcel"), study.single_case("parcel", "office")
    driver = study.single_case("large-item", "driver")
    sharing = anyone.with_values({"site": {"house_share": 0.5, "car_share": 0.5}})  # as in Table I
    slow_pcr = study.testing("pcr", True, 4)[1] | {"test_delay_days": 2}
    for figure, scenario, before, changes in (
        ("Offices of 4, after a case in one (Appendix C)", office, {}, {"office_cohort_size": 4}),
        ("Office at home (Results)", anyone, {}, {"office_from_home": True}),
        ("Fixed pairs, after a driver's case (Appendix C)", driver, {}, {"fixed_pairs": True}),
        ("The same, where nobody isolates", driver, {"adherence": 0}, {"fixed_pairs": True}),
        (
            "Isolation for 10 days, in place of none (Appendix C)",
            anyone,
            {"isolation_days": 0},
            {"isolation_days": 10},
        ),
        (
            "Housemates isolate, at sharing of 0.5 (Abstract)",
            sharing,
            {},
            {"isolate_housemates": True},
        ),
        (
            "Car sharers isolate, at sharing of 0.5 (Abstract)",
            sharing,
            {},
            {"isolate_car_share": True},
        ),
        (
            "PCR with a 2-day wait, in place of LFD (Results)",
            anyone,
            study.testing("lfd", True, 4)[1],
            slow_pcr,
        ),
    ):
        start = scenario.with_values({"baseline": before})
        yield Effect(_STATED, figure, start, changes, "secondary_cases", "direction", _FALLS)


def published_effects() -> list[Effect]:
    """The effects that the paper gives, in size or in direction."""
    return [*_of_rungs(), *_of_testing(), *_stated()]
