"""The depot engine: against the plain version, across threads, and as the work grows."""

import resource
from functools import partial

from benchmarks.harness import seconds, show
from delivery_model import Compute, Scenario, compare, ladder, preset
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.ladder import rungs
from delivery_model.workplace.simulate import warm_up
from tests.workplace.plain import run_plain

PLAIN_RUNS = 500  # a step; the plain version's time is the same for every run


def against_plain(name: str, target: int) -> None:
    scenario = preset(name)
    steps, curve = rungs(scenario), community_curve(scenario)
    run_plain(scenario, scenario.plan, curve, 1)
    plain = seconds(lambda: [run_plain(scenario, m, curve, PLAIN_RUNS) for _, m in steps], 3)
    plain *= 1e6 / len(steps) / PLAIN_RUNS
    fast = seconds(lambda: ladder(scenario, compute=Compute(1)))
    fast *= 1e6 / len(steps) / scenario.simulation.runs
    measured = f"{plain / fast:.0f} times ({fast:.1f} against {plain:.0f} µs a run)"
    show(f"{name} ladder, one thread, against plain", measured, f"at least {target} times")


def threads() -> None:
    one, two = (
        seconds(partial(ladder, preset("parcel-study"), compute=Compute(n))) for n in (1, 2)
    )
    show("parcel-study ladder, 10 × 10,000 runs, 2 threads", f"{two:.2f} s", "about 1 s")
    show("two threads against one", f"{one / two:.2f} times", "at least 1.7 times")


def scaled(scenario: Scenario, staff: int = 1, runs: int = 10_000) -> Scenario:
    roles = ("drivers", "pickers", "office_staff")
    site = {role: staff * scenario.site.value(role) for role in roles}
    return scenario.with_values({"site": site, "simulation.runs": runs})


def growth() -> None:
    def ratio(what: str, small: Scenario, large: Scenario) -> None:
        before, after = (seconds(partial(compare, s, Compute(2)), 3) for s in (small, large))
        show(what, f"{after / before:.1f} times the time", "at most 12 times")

    for name in ("parcel", "large-item"):
        start = preset(name)
        ratio(f"{name}: ten times the runs", start, scaled(start, runs=100_000))
        for factor, runs in ((1, 10_000), (7, 1_000)):
            small, large = scaled(start, factor, runs), scaled(start, 10 * factor, runs)
            ratio(f"{name}: {small.site.staff:,} to {large.site.staff:,} staff", small, large)


def memory() -> None:
    ladder(scaled(preset("parcel-study"), runs=100_000))
    ladder(scaled(preset("parcel-study"), staff=72, runs=500))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    show("peak memory, at 100,000 runs and at 4,968 staff", f"{peak:.0f} MB", "under 500 MB")


def main() -> None:
    warm_up()
    memory()  # first, since the peak would otherwise be the plain version's compiler
    against_plain("parcel-study", 10)
    against_plain("large-item-study", 5)
    threads()
    growth()


if __name__ == "__main__":
    main()
