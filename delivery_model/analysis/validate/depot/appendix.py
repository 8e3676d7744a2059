"""What the text of Whitfield et al. 2022 says of Figures 9 to 16, in the ready-made views."""

from collections.abc import Iterator

import numpy as np

from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.sweep.axes import changed_to
from delivery_model.analysis.sweep.study import FIGURES, Panel
from delivery_model.analysis.validate.checks import Check, Tolerance
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.summary import summarise

_RUNS = 10_000  # as in the paper
_GROUP = "Figures 9 to 16, as the paper's text has them"


def _at(panel: Panel, along: int, by: int, compute: Compute) -> np.ndarray:
    """A panel's outcome in each run, at one of its points."""
    assert panel.along
    assert panel.by
    changes = {key: values[at] for (key, values), at in ((panel.along, along), (panel.by, by))}
    scenario = changed_to(with_runs(panel.scenario, _RUNS), changes)
    [runs] = run_measures(scenario, [scenario.baseline], compute)
    return runs.metric(panel.outcome).astype(float)


def _gaps(compute: Compute) -> Iterator[tuple[str, np.ndarray]]:
    """Differences, run by run, that the text puts above zero. Chances are in points."""

    def cut(panel: Panel, before: tuple[int, int], after: tuple[int, int]) -> np.ndarray:
        scale = 100 if panel.outcome == "outbreak" else 1
        return scale * (_at(panel, *before, compute) - _at(panel, *after, compute))

    office, picker, _ = FIGURES["9"].panels
    yield (
        "9: small cohorts cut outbreaks more in the office than among pickers, in points",
        cut(office, (1, 0), (1, -1)) - cut(picker, (1, 0), (1, -1)),
    )
    driver = FIGURES["10"].panels[0]
    yield "10: open cab windows cut outbreaks, in points", cut(driver, (0, 0), (0, 1))
    yield (
        "10: fixed pairs cut them more with windows shut than open, in points",
        cut(driver, (0, 0), (1, 0)) - cut(driver, (0, 1), (1, 1)),
    )
    [anyone] = FIGURES["11"].panels
    yield "11: full adherence cuts outbreaks, in points", cut(anyone, (0, 0), (-1, 0))
    parcels = FIGURES["16"].panels[0]
    yield (
        "16: a second tenfold rise in package risk adds more infections than the first",
        cut(parcels, (1, 2), (1, 1)) - cut(parcels, (1, 1), (1, 0)),
    )


def stated(compute: Compute) -> Iterator[Check]:
    """The text gives these a direction, and no size."""
    scenario = FIGURES["14"].panels[0].scenario
    [runs] = run_measures(scenario, [scenario.baseline], compute.part(0, 0))
    in_pairs = 2 * runs.metric("cases_pair") - runs.metric("secondary_cases")
    pairs = "14: after a driver's case, infections in pairs less all others", in_pairs
    for figure, gap in sorted(
        [*_gaps(compute.part(0, 0)), pairs], key=lambda it: int(it[0].split(":")[0])
    ):
        yield Check.of(
            _GROUP,
            f"Fig. {figure}",
            None,
            summarise(gap),
            Tolerance(),
            basis="direction",
            direction=1,
        )
