"""Covasim on the same headcount and days, for scale.

It is a different and more general model, built for whole populations: it has ages, severity,
variants and waning immunity, and no depot. The ratio compares tools, not like with like.
"""

import time

import covasim

from benchmarks.timing import seconds, show
from delivery_model import Compute, compare, preset
from delivery_model.analysis.curves import community_curve

COVASIM_RUNS = 20


def main() -> None:
    scenario = preset()
    staff, days = scenario.site.staff, community_curve(scenario).days
    brought_in = compare(scenario).baseline.metric("introductions").mean()

    def run_covasim(seed: int) -> None:
        settings = {"pop_size": staff, "n_days": days, "pop_infected": 0, "rand_seed": seed}
        covasim.Sim(settings, n_imports=brought_in / days, verbose=0).run()

    run_covasim(0)
    start = time.perf_counter()
    for seed in range(COVASIM_RUNS):
        run_covasim(seed)
    theirs = (time.perf_counter() - start) / COVASIM_RUNS
    ours = seconds(lambda: compare(scenario, Compute(1))) / (2 * scenario.simulation.runs)
    show(
        f"Covasim {covasim.__version__}, {staff} people, {days} days",
        f"{theirs / ours:,.0f} times ({1e3 * theirs:.0f} ms against {1e6 * ours:.0f} µs)",
        "none",
    )


if __name__ == "__main__":
    main()
