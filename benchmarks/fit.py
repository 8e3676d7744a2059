"""Fitting to a site's records: its speed and memory, and simulation-based calibration."""

import resource
import time
from dataclasses import replace
from datetime import date

import numpy as np

from benchmarks.timing import show
from delivery_model.analysis.fit import fit, pretender_for, table_for
from delivery_model.analysis.fit.nearest import Table
from delivery_model.analysis.fit.table import PRIOR_SD
from delivery_model.analysis.fit.wording import LABELS
from delivery_model.core.compute import Compute
from delivery_model.core.errors import Cancelled
from delivery_model.files.absence.records import Records
from delivery_model.scenario import Scenario, preset
from delivery_model.workplace.simulate import warm_up
from tests.analysis.fit.calibration import calibrate, pretend_sites

SITES = 2_000
HALF_A_YEAR = Records(date(2025, 10, 6), 1, "people_off", "all_sickness", np.ones(26 * 7))


def _site(name: str, staff: int) -> Scenario:
    return preset(name).with_values({"site.staff": staff})


def _speed() -> None:
    scenario = _site("call-centre", 200)
    daily = pretender_for(scenario, HALF_A_YEAR).daily(
        np.zeros((1, 3)), 1, np.random.default_rng(1)
    )
    records = replace(HALF_A_YEAR, values=daily[0].astype(float))
    reports = [time.perf_counter()]
    cpu = time.process_time()
    found = fit(scenario, records, Compute(progress=lambda _: reports.append(time.perf_counter())))
    assert found.forecast, found.headline
    took = f"{time.perf_counter() - reports[0]:.1f} s ({time.process_time() - cpu:.1f} s of CPU)"
    show(f"26 weeks, 200 staff, {found.runs:,} runs, forecast", took, "20 s on two cores")
    show("Longest wait for progress", f"{np.diff(reports).max():.1f} s", "none set")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    show("Peak memory of the process", f"{peak:.0f} MB", "under 500 MB")

    def cancel(done: float) -> None:
        if done > 0.2:
            reports.append(time.perf_counter())
            raise Cancelled

    try:
        fit(scenario, records, Compute(progress=cancel))
    except Cancelled:
        show("Stops after a cancel in", f"{time.perf_counter() - reports[-1]:.1f} s", "none set")


def _calibration(title: str, scenario: Scenario, form: Records) -> bool:
    pretender = pretender_for(scenario, form)
    truths, daily = pretend_sites(pretender, SITES)
    table = Table(*table_for(pretender, Compute()))
    found = calibrate(table, truths, daily @ pretender.local.weeks.weights)
    print(f"\n{title}: {SITES:,} pretend sites, of which {found.declined:.1%} would be declined")
    fitted = 3 if pretender.all_sickness else 2
    for at, label in enumerate(list(LABELS.values())[:fitted]):
        label += f", {np.exp(2 * 1.645 * PRIOR_SD[at]):.1f}-fold to {found.fold[at]:.1f}-fold"
        figures = f"covers {found.covered[at]:.1%}; ranks p = {found.p[at]:.3f}"
        show(label, figures, "88% to 92%; p above 0.001")
    covered = found.covered[:fitted]
    return bool(all((covered >= 0.88) & (covered <= 0.92) & (found.p[:fitted] > 0.001)))


def main() -> int:
    warm_up()
    _speed()
    weekly = replace(HALF_A_YEAR, step=7, counted="new", values=np.ones(26))
    cases = {
        "Call centre of 200, people off each day": (_site("call-centre", 200), HALF_A_YEAR),
        "Office of 60, new absences each week, a winter with no figures": (
            _site("office", 60),
            replace(weekly, first_date=date(2016, 10, 3)),
        ),
        "Shop of 12, new cases each week, and often none": (
            _site("shop", 12),
            replace(weekly, covers="infection", values=np.ones(10)),
        ),
        "Parcel depot in spring 2020, off with the infection for 13 weeks": (
            preset("parcel"),
            Records(date(2020, 3, 2), 1, "people_off", "infection", np.ones(91)),
        ),
    }
    passed = [_calibration(title, *case) for title, case in cases.items()]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    raise SystemExit(main())
