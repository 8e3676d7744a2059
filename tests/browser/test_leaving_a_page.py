"""Work that is still under way for a page when the user leaves it."""

from playwright.sync_api import expect

from components.shell.routing import address
from delivery_model.scenario import preset

QUICK = address({"scenario": preset().with_values({"simulation.runs": 50})})

# Hands the page its first answer just as Dash has taken that answer's place away.
ANSWER_ON_LEAVING = """
const send = window.fetch;
window.fetch = async (url, options) => {
  const response = await send(url, options);
  if (!String(url).endsWith("_answer/main")) return response;
  const reply = await response.clone().json();
  if (!reply.shown) return response;
  window.answer = "held";
  await new Promise((resolve) => {
    const left = () => document.getElementById("main-answer") || resolve();
    new MutationObserver(left).observe(document.body, { childList: true, subtree: true });
  });
  window.answer = "given";
  return { ok: true, status: 200, json: async () => reply };
};
"""


def test_an_answer_that_comes_as_its_page_goes_is_dropped(page, problems):
    page.add_init_script(ANSWER_ON_LEAVING)
    page.goto(f"/?{QUICK}")
    page.wait_for_function("() => window.answer === 'held'")
    page.locator("nav a[href$='/compare']").click()
    page.wait_for_function("() => window.answer === 'given'")
    expect(page.locator("#pin-list .notice")).to_be_visible()
    assert problems == []
