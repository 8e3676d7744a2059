"""What the text of Whitfield et al. 2022 says of Figures 9 to 16, in the ready-made views.

The text gives a direction and no size, so each check is a gap, run by run, that it puts above zero.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.sweep.axes import changed_to
from delivery_model.analysis.sweep.study import CASES, FIGURES, Panel
from delivery_model.analysis.validate.checks import Check, Tolerance
from delivery_model.analysis.workload import with_runs
from delivery_model.core.compute import Compute
from delivery_model.core.summary import summarise
from delivery_model.workplace.results import Runs

_RUNS = 10_000  # as in the paper
_FEWER_RUNS = 4_000  # for the figures whose gaps are wide
_GROUP = "Figures 9 to 16, as the paper's text has them"

_ANYONE_AS_FOUND = -2.0  # over 60,000 runs
_ANYONE_LUCK = Tolerance(1.5)  # about the margin of its interval
_ANYONE = (
    "The paper does not say whose case starts Figure 11. After a case in anyone, shared homes let "
    "more drivers start outbreaks, and isolation stops theirs most often, which hides what each "
    "role shows. It also holds if homes spread it on days off work, as the paper describes but "
    "its other runs did not. Which the paper drew is not known."
)

Point = tuple[int, int]  # its place along the axis, and its line


@dataclass(frozen=True)
class _Reader:
    """Reads points off the panels. Every point meets the same luck."""

    compute: Compute
    runs: int

    def runs_at(self, panel: Panel, point: Point) -> Runs:
        assert panel.along
        assert panel.by
        varied = zip((panel.along, panel.by), point, strict=True)
        changes = {key: values[at] for (key, values), at in varied}
        scenario = changed_to(with_runs(panel.scenario, self.runs), changes)
        return run_measures(scenario, [scenario.baseline], self.compute)[0]

    def at(self, panel: Panel, point: Point) -> np.ndarray:
        """The outcome in each run. Chances are in points."""
        scale = 100.0 if panel.outcome == "outbreak" else 1.0
        return scale * self.runs_at(panel, point).metric(panel.outcome)

    def cut(self, panel: Panel, before: Point, after: Point) -> np.ndarray:
        return self.at(panel, before) - self.at(panel, after)

    def share_cut(self, panel: Panel, line: int) -> np.ndarray:
        """From one end of a line to the other."""
        return share_cut(self.at(panel, (0, line)), self.at(panel, (-1, line)))


def share_cut(before: np.ndarray, after: np.ndarray) -> np.ndarray:
    """Values whose mean is the fall in per cent, with its error as theirs (the delta method)."""
    left = after.mean() / before.mean()
    return 100 * (1 - left - (after - left * before) / before.mean())


def _above_zero(figure: str, gap: np.ndarray) -> Check:
    ours = summarise(gap)
    return Check.of(
        _GROUP, f"Fig. {figure}", None, ours, Tolerance(), basis="direction", direction=1
    )


def _cohorts(read: _Reader) -> Iterator[Check]:
    office, picker, driver = FIGURES["9"].panels
    usual, small = (1, 0), (1, -1)
    yield _above_zero(
        "9: small cohorts cut outbreaks more in the office than among pickers, in points",
        read.cut(office, usual, small) - read.cut(picker, usual, small),
    )
    yield _above_zero(
        "9: a picker's case starts more outbreaks than a driver's, in points",
        read.at(picker, usual) - read.at(driver, usual),
    )


def _pairs(read: _Reader) -> Iterator[Check]:
    driver, picker, *_ = FIGURES["10"].panels
    fixing = read.cut(driver, (0, 0), (1, 0))
    yield _above_zero(
        "10: open cab windows cut outbreaks, in points", read.cut(driver, (0, 0), (0, 1))
    )
    yield _above_zero(
        "10: fixed pairs cut them more with windows shut than open, in points",
        fixing - read.cut(driver, (0, 1), (1, 1)),
    )
    yield _above_zero(
        "10: fixed pairs cut them more after a driver's case than a picker's, in points",
        fixing - read.cut(picker, (0, 0), (1, 0)),
    )


def _homes(read: _Reader) -> Iterator[Check]:
    def gap(panel: Panel, who: str) -> Check:
        figure = f"11: by a larger share where few share a home, after a case in {who}, in points"
        return _above_zero(figure, read.share_cut(panel, 0) - read.share_cut(panel, -1))

    anyone, *roles = FIGURES["11"].panels
    yield _above_zero(
        "11: full adherence cuts outbreaks, in points", read.cut(anyone, (0, 0), (-1, 0))
    )
    yield replace(
        gap(anyone, "anyone"),
        tolerance=_ANYONE_LUCK,
        known_difference=_ANYONE,
        explained=_ANYONE_AS_FOUND,
        cause_known=False,
    )
    for panel in roles:
        yield gap(panel, CASES[panel.role])


def _isolating_pairs(read: _Reader) -> Iterator[Check]:
    def gain(panel: Panel) -> np.ndarray:
        return read.share_cut(panel, 1) - read.share_cut(panel, 0)

    driver, *others = FIGURES["12"].panels
    yield _above_zero(
        "12: after a driver's case, full adherence cuts a larger share with fixed pairs, in points",
        gain(driver),
    )
    for panel in others:
        figure = f"12: that gain is larger than after a case in {CASES[panel.role]}, in points"
        yield _above_zero(figure, gain(driver) - gain(panel))


def _routes(compute: Compute) -> Check:
    scenario = FIGURES["14"].panels[0].scenario
    [runs] = run_measures(scenario, [scenario.baseline], compute)
    in_pairs = 2 * runs.metric("cases_pair") - runs.metric("secondary_cases")
    return _above_zero("14: after a driver's case, infections in pairs less all others", in_pairs)


def _packages(read: _Reader) -> Iterator[Check]:
    parcels, large_items = FIGURES["16"].panels
    usual, tenfold, hundredfold = ((1, line) for line in range(3))
    first = read.cut(parcels, tenfold, usual)
    yield _above_zero(
        "16: a second tenfold rise in package risk adds more infections than the first",
        read.cut(parcels, hundredfold, tenfold) - first,
    )
    for role in ("driver", "office"):
        yield _above_zero(
            f"16: the first adds more after a case in a picker than in {CASES[role]}",
            first - read.cut(replace(parcels, role=role), tenfold, usual),
        )
    yield _above_zero(
        "16: the two add more with parcels than with large items",
        read.cut(parcels, hundredfold, usual) - read.cut(large_items, hundredfold, usual),
    )
    runs = read.runs_at(parcels, hundredfold)
    yield _above_zero(
        "16: after both, infections from parcels less all others",
        2 * runs.metric("cases_packages") - runs.metric("secondary_cases"),
    )


def stated(compute: Compute) -> Iterator[Check]:
    """In the figures' order."""
    compute = compute.part(0, 0)
    closely, roughly = _Reader(compute, _RUNS), _Reader(compute, _FEWER_RUNS)
    yield from _cohorts(roughly)
    yield from _pairs(roughly)
    yield from _homes(closely)
    yield from _isolating_pairs(roughly)
    yield _routes(compute)
    yield from _packages(roughly)
