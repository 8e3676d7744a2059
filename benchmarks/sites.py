"""Five hundred sites, on threads and on a local Dask cluster."""

import time
from importlib.util import find_spec

import numpy as np

from delivery_model.analysis.sites.cluster import cluster
from delivery_model.analysis.sites.company import Company, compare_sites
from delivery_model.core.compute import Compute, usable_cores
from delivery_model.files.reading import Reading
from delivery_model.files.sites import read_sites
from delivery_model.scenario import preset
from delivery_model.workplace.simulate import warm_up

SITES, RUNS = 500, 1_000


def _file(sites: int) -> bytes:
    headcounts = np.random.default_rng(1).integers([10, 5, 2], [80, 40, 20], (sites, 3))
    rows = [
        f"Site {n},{'parcel' if n % 4 else 'large_item'},{','.join(map(str, staff))}"
        for n, staff in enumerate(headcounts)
    ]
    return "\n".join(["name,kind,drivers,pickers,office_staff", *rows]).encode()


def _timed(label: str, sites: int, compute: Compute) -> Company:
    start = time.perf_counter()
    listed = read_sites(_file(sites), Reading("sites.csv"))
    company = compare_sites(preset().with_values({"simulation.runs": RUNS}), listed, compute)
    seconds = time.perf_counter() - start
    each = f"{1000 * seconds / sites:.0f} ms a site"
    print(
        f"{label}: {sites} sites, {company.staff:,} staff, {RUNS:,} runs: {seconds:.1f} s, {each}"
    )
    return company


def main() -> None:
    """Print the times, and whether the two ways agree."""
    warm_up()
    _timed("Threads", SITES // 10, Compute())
    on_threads = _timed("Threads", SITES, Compute())
    print("Target: the same time a site for ten times the sites")
    if not find_spec("distributed"):
        print("Dask: skipped, since the optional extra is not installed")
        return
    from distributed import Client, LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=usable_cores(), **options) as local, Client(local) as client:
        client.run(warm_up)
        with cluster(local.scheduler_address) as executor:
            on_dask = _timed("Dask", SITES, Compute(executor=executor))
    print(f"Identical numbers: {'yes' if on_dask == on_threads else 'NO'} (target: yes)")


if __name__ == "__main__":
    main()
