"""The Community-Workplace model against Poole et al. 2021, and beside the main model."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from delivery_model.analysis.compare import compare
from delivery_model.analysis.matched import depot_totals, matched
from delivery_model.analysis.validate.checks import Assumption, Check, Model, Tolerance
from delivery_model.community.model import Epidemic, simulate
from delivery_model.community.settings import CASES, POOLE, CommunitySettings
from delivery_model.community.strategies import least_testing
from delivery_model.core.compute import Compute
from delivery_model.scenario import preset
from delivery_model.workplace.courses import infectiousness_weighted_sensitivity

_share = partial(Check, is_share=True)
_SMALL_TOWN_PEAK = 0.043  # what the paper's own equations give


def _run(case: str, tested: float = 0.0, **changes: float) -> Epidemic:
    return simulate(CASES[case].with_values({"asymptomatic_testing": tested, **changes}))


def _peak(case: str, tested: float, **changes: float) -> float:
    return _run(case, tested, **changes).peak_workplace_prevalence


def _peaks() -> Iterator[Check]:
    group = "Peak share of staff infected, with initial and symptomatic testing"
    for tested, published in ((0, 0.009), (0.1, 0.005), (0.4, 0.002)):
        gap = _peak("factory", tested) - _peak("office", tested)
        figure = f"Factory less office, {tested:.0%} tested each work day"
        yield _share(group, figure, published, gap, Tolerance(0.001))
    for case, tested, published in (
        ("factory", 0.05, 0.039),
        ("university", 0.2, 0.039),
        ("university", 0.1, 0.068),
    ):
        figure = f"{case.title()}, {tested:.0%} tested each work day"
        yield _share(group, figure, published, _peak(case, tested), Tolerance(0.003))
    mitigated = _peak("university", 0.1, mitigation_threshold=0.02, mitigated_r0=2)
    figure = "University, 10% tested, R0 cut from 4 to 2 at 2%"
    yield _share(group, figure, 0.023, mitigated, Tolerance(0.001))


def _least_testing() -> Iterator[Check]:
    group = "Least testing each work day that holds the peak under 3%"
    for case, published in (("office", 0.1), ("factory", 0.2), ("university", 0.4)):
        least = least_testing(CASES[case], 0.03)
        ours = least.asymptomatic_testing if least else None
        yield _share(group, case.title(), published, ours, Tolerance())


def _around_a_campus() -> Iterator[Check]:
    group, close = "The community around a university, with no regular testing", Tolerance(0, 0.03)
    for size, peak, infections, share, difference in (
        (500_000, 0.028, 91_834, 0.0016, ""),
        (3_000, 0.128, 719, 0.152, _small_town_peak()),
    ):
        ours, town = _run("university", community_size=size), f"{size:,} people"
        yield _share(
            group,
            f"{town}, peak",
            peak,
            ours.peak_community_prevalence,
            close,
            known_difference=difference,
            explained=_SMALL_TOWN_PEAK if difference else None,
        )
        yield Check(group, f"{town}, infections", infections, ours.community_infections, close)
        yield _share(group, f"{town}, share from campus", share, ours.share_from_workplace, close)


def _small_town_peak() -> str:
    campus = _peak("university", 0, community_size=3_000)
    return (
        "The published peak does not fit the paper's own total of 24%, which we match. It is "
        f"probably the peak on campus, which is {campus:.1%} here."
    )


def _beside_the_depot(compute: Compute) -> Iterator[Check]:
    group = "Matched to the parcel depot (reference values from this tool's design, not a paper)"
    close = Tolerance(0.02)
    rapid = infectiousness_weighted_sensitivity("lfd", "self_test")
    yield _share(group, "Rapid test sensitivity, weighted by infectiousness", 0.56, rapid, close)
    scenario = preset("parcel-study")
    ours, depot = matched(scenario, compute.part(0, 0.3)), compare(scenario, compute.part(0.3, 1))
    for name, course, runs, expected, expected_of_depot in (
        ("baseline", ours.baseline, depot.baseline, 0.33, 0.30),
        ("all measures", ours.plan, depot.plan, 0.10, 0.11),
    ):
        figure, infected = f"Staff infected, {name}", depot_totals(runs)["share_infected"]
        yield _share(
            group, f"{figure}, this model", expected, course.totals["share_infected"], close
        )
        yield Check.of(
            group, f"{figure}, depot model", expected_of_depot, infected, close, is_share=True
        )


def _checks(compute: Compute, whole: bool) -> list[Check]:
    ours = [replace(check, basis="reference") for check in _beside_the_depot(compute)]
    return [*_peaks(), *_least_testing(), *_around_a_campus(), *ours]


MODEL = Model(
    title="Community-Workplace model",
    source=POOLE,
    checks=_checks,
    limits=(
        "It gives one smooth average. It says nothing of good and bad luck, which matters most "
        "at a small site.",
        "Everyone at work mixes evenly: there are no roles, teams or households, and nobody "
        "isolates because of a contact.",
        "Results come at once, there are no false positives, and nobody is infectious after "
        "isolating, however briefly. It cannot weigh one length of isolation against another.",
        "The community never changes its behaviour, so a long outlook overstates a growing wave.",
        "The R number of a workplace cannot be measured well. Try a range of values.",
    ),
    settings=(CommunitySettings,),
    fixed=(
        Assumption("Work days", "5 a week", POOLE, "low"),
        Assumption("Infectiousness without symptoms", "as with them", POOLE, "moderate"),
    ),
)
