"""Starts with compiled code on disk: the dashboard's, to its first chart, and the command's."""

import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.timing import seconds, show
from delivery_model.files.cases import TEMPLATE
from tests.harness import ROOT, Dashboard, launch_chromium

_STARTS = 5
# Looked for at each frame. Playwright's wait for a selector can notice it half a second late.
_CHART = "() => document.querySelector('.js-plotly-plot .trace') !== null"


def start(browser: Browser, folder: Path) -> tuple[float, float]:
    """Seconds until the server answers, and until a browser with an empty cache shows a chart."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page, dashboard = context.new_page(), Dashboard(folder)
        began = time.perf_counter()
        dashboard.start()
        try:
            dashboard.wait_until_answering()
            answering = time.perf_counter() - began
            page.goto(dashboard.url, wait_until="commit")
            page.wait_for_function(_CHART, timeout=600_000)
            return answering, time.perf_counter() - began
        finally:
            dashboard.stop()


def commands(folder: Path) -> None:
    """The whole of two quick commands, each in a process of its own."""
    file = folder / "cases.csv"
    file.write_text(TEMPLATE, "utf-8")
    for what, arguments, target in (
        ("--help", ["--help"], "0.5 s"),
        ("cases, on a small file", ["cases", str(file)], "1 s"),
    ):
        command = [sys.executable, "-m", "delivery_model.cli", *arguments]
        run = partial(subprocess.run, command, cwd=ROOT, check=True, capture_output=True)
        show(what, f"{seconds(run):.2f} s", target)


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary, sync_playwright() as playwright:
        commands(Path(temporary))
        browser = launch_chromium(playwright)
        if browser is None:
            print("Skipped: Chromium is not installed.")
            return
        start(browser, Path(temporary))  # compiles, if need be
        cases = {
            "no results cached": [Path(temporary, str(turn)) for turn in range(_STARTS)],
            "a restart": [Path(temporary)] * _STARTS,
        }
        print(f"Start to first chart, median of {_STARTS}:")
        for name, folders in cases.items():
            times = zip(*(start(browser, folder) for folder in folders), strict=True)
            answering, chart = map(statistics.median, times)
            print(f"  {name:<18} {chart:4.1f} s, first reply at {answering:.1f} s (target 5 s)")


if __name__ == "__main__":
    main()
