"""The worker-network model: a network, a run, ten times the workers, and a first answer."""

import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.timing import show
from delivery_model.analysis.hybrid.outlook import outlook
from delivery_model.core.compute import Compute
from delivery_model.network.region import RUNS_PER_NETWORK, network_for
from delivery_model.network.settings import Hybrid
from delivery_model.network.simulate import warm_up
from tests.harness import Dashboard, launch_chromium


@dataclass(frozen=True)
class Cost:
    network: float  # processor seconds
    run: float  # for one policy, with half of the drawing of workplaces and households
    megabytes: float


def measure(workers: int, runs: int) -> Cost:
    """Three days on site against full attendance, on one thread."""
    warm_up()
    start = time.process_time()
    network_for(workers, 1, 0, Compute(1))
    built = time.process_time()
    outlook(Hybrid(workers=workers, days_on_site=3, runs=RUNS_PER_NETWORK), Compute(1))
    run = (time.process_time() - built) / (2 * RUNS_PER_NETWORK)
    outlook(Hybrid(workers=workers, days_on_site=3, runs=runs), Compute(1))
    return Cost(built - start, run, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)


def in_a_new_process(workers: int, runs: int) -> Cost:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(measure, workers, runs).result()


def model() -> None:
    in_a_new_process(1_000, 1)  # compiling would count towards memory
    small, large = in_a_new_process(10_000, 500), in_a_new_process(100_000, RUNS_PER_NETWORK + 1)
    show("10,000 workers: a network", f"{small.network:.2f} s", "0.5 s")
    show("10,000 workers: a run of 365 days", f"{1000 * small.run:.1f} ms", "15 ms")
    show("10,000 workers: memory after 500 runs", f"{small.megabytes:.0f} MB", "under 500 MB")
    whole = [cost.network + 2 * RUNS_PER_NETWORK * cost.run for cost in (small, large)]
    for what, ratio in (
        ("a network", large.network / small.network),
        ("a run", large.run / small.run),
        ("a whole comparison", whole[1] / whole[0]),
        (f"memory ({large.megabytes:.0f} MB)", large.megabytes / small.megabytes),
    ):
        show(f"100,000 workers: {what}", f"{ratio:.1f} times as much", "at most 12 times")


def first_answer() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Dashboard(Path(folder)) as dashboard,
        sync_playwright() as playwright,
    ):
        browser = launch_chromium(playwright)
        if browser is None:
            print("Chromium is not installed, so the page was not timed.")
            return
        page = browser.new_page()
        page.goto(dashboard.url)
        page.locator("#details-caption").wait_for(timeout=120_000)
        page.locator('[aria-busy="true"]').last.wait_for(state="detached", timeout=120_000)
        start = time.perf_counter()
        page.get_by_role("link", name="Hybrid working").click()
        page.locator("#hybrid-headline").wait_for()
        show(
            "the page: a first answer, nothing cached",
            f"{time.perf_counter() - start:.1f} s",
            "2 s",
        )
        browser.close()


if __name__ == "__main__":
    model()
    first_answer()
