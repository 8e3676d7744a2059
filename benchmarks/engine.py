"""The workplace engine: against the plain version and a release, and as the work grows.

`python -m benchmarks.engine --released FOLDER` adds the comparison with that checkout.
"""

import argparse
import os
import resource
import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.timing import seconds, show
from delivery_model import Compute, Scenario, compare, ladder, preset
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.ladder import rungs
from delivery_model.scenario.templates import KINDS
from delivery_model.workplace.simulate import warm_up
from tests.harness import ROOT
from tests.workplace.plain import run_plain

PLAIN_RUNS = 500  # a step; the plain version's time is the same for every run
TURNS = 7

# Run in each checkout, so it uses only the public names. The first ladder loads the kernel.
TIME_THE_LADDER = """
import time
from delivery_model import Compute, ladder, preset
for _ in range(2):
    start = time.perf_counter()
    ladder(preset("parcel-study"), compute=Compute(2))
print(time.perf_counter() - start)
"""


def ladder_seconds(checkout: Path) -> float:
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    command = [sys.executable, "-c", TIME_THE_LADDER]
    return float(subprocess.check_output(command, cwd=checkout, env=environment))


def against_released(checkout: Path | None) -> None:
    """The two take turns, so that a busy spell slows both."""
    measured = "not run: give --released FOLDER"
    if checkout:
        turns = [(ladder_seconds(ROOT), ladder_seconds(checkout)) for _ in range(TURNS)]
        now, then = (median(each) for each in zip(*turns, strict=True))
        measured = f"{now / then:.2f} times ({now:.2f} against {then:.2f} s)"
    show("parcel-study ladder, against the released one", measured, "at most 1.25 times")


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


def sized(scenario: Scenario, staff: int, runs: int = 10_000) -> Scenario:
    return scenario.with_values({"site.staff": staff, "simulation.runs": runs})


def one_hall(staff: int, runs: int) -> Scenario:
    """Everyone shares one room's air, with the same floor area and fresh air each at any size."""
    hall = {"floor_m2": 10 * staff, "height_m": 4, "litres_per_second_each": 10}
    roles = {"staff": {"staff": staff, "hours": {"hall": 8}}}
    site = {"kind": "custom", "roles": roles, "spaces": {"hall": hall}}
    return preset().with_values({"site": site, "simulation.runs": runs})


def compare_seconds(scenario: Scenario) -> float:
    return seconds(partial(compare, scenario, Compute(2)), 3)


def infections(scenario: Scenario) -> int:
    result = compare(scenario, Compute(2))
    sides, metrics = (result.baseline, result.plan), ("secondary_cases", "introductions")
    return sum(int(side.metric(name).sum()) for side in sides for name in metrics)


def templates() -> None:
    for kind in KINDS:
        for virus, target in (("covid_2020", "within 2 s"), ("winter", "within 4 s")):
            taken = compare_seconds(sized(preset(kind, virus), 200))
            show(f"{kind}, {virus}: 200 staff, 2 × 10,000 runs", f"{taken:.2f} s", target)


def winter() -> Scenario:
    """All three viruses from September to May, and a plan with a vaccine and a response."""
    response = {"cases": 3, "test": "lfd", "mask_share": 0.8}
    plan = {"vaccinated_share": 0.6, "sick_pay": True, "response": response}
    return sized(preset("call-centre", virus="winter"), 200).with_values({"plan": plan})


def whole_winter() -> None:
    taken = compare_seconds(winter())
    show("a whole winter: 200 staff, 2 × 10,000 runs, 2 threads", f"{taken:.2f} s", "within 4 s")


def growth() -> None:
    def ratio(what: str, small: Scenario, large: Scenario) -> None:
        """A larger site may infect a larger share, so ten times the infections is given too."""
        times = compare_seconds(large) / compare_seconds(small)
        for_each = times * 10 * infections(small) / infections(large)
        show(what, f"{times:.1f} times; {for_each:.1f} for 10 × the infections", "at most 12 times")

    for name in ("parcel", "large-item"):
        start = preset(name)
        ratio(f"{name}: ten times the runs", start, sized(start, start.site.staff, 100_000))
        staff = start.site.staff
        ratio(f"{name}: {staff} to {10 * staff} staff", start, sized(start, 10 * staff))
    for kind in KINDS:
        small, large = (sized(preset(kind, "covid_2020"), staff, 1_000) for staff in (200, 2_000))
        ratio(f"{kind}: 200 to 2,000 staff", small, large)
    ratio("one hall: 200 to 2,000 staff", one_hall(200, 1_000), one_hall(2_000, 1_000))


def show_peak(what: str) -> None:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    show(f"peak memory, {what}", f"{peak:.0f} MB", "under 500 MB")


def memory() -> None:
    compare(winter(), Compute(2))
    show_peak("for a whole winter at 200 staff")
    study = preset("parcel-study")
    ladder(sized(study, study.site.staff, 100_000))
    ladder(sized(study, 5_000, 500))
    compare(sized(preset("food-plant"), 5_000, 500))
    compare(one_hall(5_000, 500))
    show_peak("at 100,000 runs and at 5,000 staff")


def released_checkout(text: str) -> Path:
    # Otherwise Python would find the installed package, and time it against itself.
    if not (Path(text) / "delivery_model" / "__init__.py").is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a checkout of this project")
    return Path(text).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--released", type=released_checkout, metavar="FOLDER")
    released = parser.parse_args().released
    warm_up()
    memory()  # first, since the peak would otherwise be the plain version's compiler
    against_released(released)
    templates()
    whole_winter()
    against_plain("parcel-study", 10)
    against_plain("large-item-study", 5)
    threads()
    growth()


if __name__ == "__main__":
    main()
