"""From releasing a slider to redrawn charts, in Chromium, on the default site and in a winter."""

import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from delivery_model import preset
from delivery_model.scenario.link import to_link
from tests.harness import Dashboard, launch_chromium

_SITES = {
    "The parcel depot": preset(),
    "A winter at a call centre of 200": preset("call-centre").with_values({"site.staff": 200}),
}
_TARGETS_MS = {"first answer": 250, "all 10,000 runs": 1500, "seen before": 100}
_POSITIONS = [step / 20 for step in (3, 17, 13, 1, 6, 11, 16, 4, 9, 14, 2, 7, 12, 5, 10)]
_HELD_MS = 300
_SLIDER = '[data-key="plan.adherence"] .mantine-Slider-root'
_SETTLED = '#main-answer[aria-busy="false"] .chart-matched .scatterlayer .trace'

# Notes when the mouse is let go, and when a frame with the charts of each answer is painted.
_STOPWATCH = """() => {
  window.watch = { answers: [] };
  addEventListener("mouseup", () => (watch = { start: performance.now(), answers: [] }), true);
  const caption = document.getElementById("main-caption");
  const texts = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent);
  const isDrawn = () => {
    const { data } = JSON.parse(document.getElementById("main-steps").dataset.figure);
    return `${data.flatMap(({ text }) => text ?? [])}` === `${texts("#main-steps .textpoint")}`;
  };
  new MutationObserver(async () => {
    const final = !caption.textContent.includes("First answer");
    do await new Promise(requestAnimationFrame);
    while (!isDrawn());
    setTimeout(() => watch.answers.push({ final, ms: performance.now() - watch.start }));
  }).observe(caption, { childList: true, characterData: true, subtree: true });
}"""


def _move(page: Page, position: float) -> list[float]:
    """Milliseconds to each answer after the slider is let go at that share of its length."""
    page.locator(_SLIDER).scroll_into_view_if_needed()
    box = page.locator(_SLIDER).bounding_box()
    assert box is not None
    page.mouse.move(box["x"] + position * box["width"], box["y"] + box["height"] / 2)
    page.mouse.down()
    page.wait_for_timeout(_HELD_MS)
    page.mouse.up()
    page.wait_for_function("() => watch.answers.at(-1)?.final", polling=100)
    return [answer["ms"] for answer in page.evaluate("watch.answers")]


def measure(page: Page, url: str) -> dict[str, list[float]]:
    """Move the slider to new positions, and then to the same ones again."""
    page.goto(url)
    page.wait_for_selector(_SETTLED, state="attached", timeout=120_000)
    page.wait_for_selector('#details-answer[aria-busy="false"]', timeout=120_000)
    page.wait_for_timeout(2000)
    page.evaluate(_STOPWATCH)
    fresh = [_move(page, position) for position in _POSITIONS]
    cached = [_move(page, position) for position in _POSITIONS]
    times = [[t[0] for t in fresh], [t[-1] for t in fresh], [t[-1] for t in cached]]
    return dict(zip(_TARGETS_MS, times, strict=True))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        if browser is None:
            print("Skipped: Chromium is not installed.")
            return
        with Dashboard(Path(folder)) as dashboard:
            for site, scenario in _SITES.items():
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                _print(site, measure(page, f"{dashboard.url}?s={to_link(scenario)}"))
                page.close()


def _print(site: str, times: dict[str, list[float]]) -> None:
    print(f"{site}: slider released to charts redrawn, over {len(_POSITIONS)} moves:")
    for name, target in _TARGETS_MS.items():
        median, slowest = statistics.median(times[name]), max(times[name])
        print(
            f"  {name:<16} median {median:5.0f} ms, slowest {slowest:5.0f} ms (target {target} ms)"
        )


if __name__ == "__main__":
    main()
