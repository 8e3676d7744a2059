"""The main page, as a manager uses it."""

from urllib.parse import parse_qs, urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from delivery_model.scenario import Scenario, preset
from delivery_model.scenario.link import from_link, to_link

MAIN_CONTROLS = (
    "site.roles.driver.staff",
    "plan.cohort_size.driver",
    "plan.fixed_pairs",
    "plan.test_every_days",
    "plan.adherence",
)


def open_planner(page, name="parcel", runs=400, **changes):
    scenario = preset(name).with_values({"simulation.runs": runs, **changes})
    page.goto(f"/?s={to_link(scenario)}")
    first_screen_drawn(page)


def first_screen_drawn(page):
    expect(
        page.locator('#main-answer[aria-busy="false"] .chart-steps .barlayer')
    ).not_to_have_count(0)


def field(page, key):
    return page.locator(f'.field[data-key="{key}"]')


def enter(page, key, text):
    box = field(page, key).get_by_role("textbox")
    box.fill(text)
    box.press("Enter")
    return box


def drag(page, key, share):
    slider = field(page, key).locator(".mantine-Slider-root")
    box = slider.bounding_box()
    slider.get_by_role("slider").hover()
    page.mouse.down()
    page.mouse.move(box["x"] + share * box["width"], box["y"], steps=3)
    page.wait_for_function("() => new Promise(done => requestAnimationFrame(() => done(true)))")
    page.mouse.up()


def linked(page):
    return from_link(parse_qs(urlsplit(page.url).query)["s"][0], Scenario)


def steps_chart(page):
    return page.locator(".chart-steps .js-plotly-plot")


def means(page):
    return steps_chart(page).locator(".textpoint").all_text_contents()


def expect_caption(page, words):
    expect(page.locator("#main-caption")).to_contain_text(words)
    first_screen_drawn(page)


def test_each_main_control_changes_the_results(page):
    open_planner(page, "large-item", runs=200)
    moves = [
        (lambda: drag(page, "site.roles.driver.staff", 1.05), "(200 drivers"),
        (lambda: drag(page, "plan.cohort_size.driver", -0.05), "Plan: teams of 1/6/6"),
        (
            lambda: page.get_by_role("switch", name="Fixed pairs").click(),
            "2 m apart, rotating pairs",
        ),
        (lambda: drag(page, "plan.test_every_days", 1.05), "every 28 days"),
        (lambda: drag(page, "plan.adherence", -0.05), "days, 0% staying home if ill"),
    ]
    for move, words in moves:
        headline, drawn = page.locator("#main-headline").inner_text(), "".join(means(page))
        move()
        expect_caption(page, words)
        expect(page.locator("#main-headline")).not_to_have_text(headline)
        page.wait_for_function(
            "old => [...document.querySelectorAll('.chart-steps .textpoint')]"
            ".map(point => point.textContent).join('') !== old",
            arg=drawn,
        )
    expect(field(page, "site.roles.driver.staff").get_by_role("textbox")).to_have_value("200")
    assert (linked(page).site.drivers, linked(page).plan.adherence) == (200, 0)


def test_an_answer_seen_before_is_not_asked_for_again(page):
    open_planner(page, **{"plan.adherence": 0.6})
    first = page.locator("#main-headline").inner_text(), means(page)
    enter(page, "plan.adherence", "10")
    expect_caption(page, "10% staying home if ill")
    assert means(page) != first[1]
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    enter(page, "plan.adherence", "60")
    expect_caption(page, "60% staying home if ill")
    assert (page.locator("#main-headline").inner_text(), means(page)) == first
    assert not [url for url in asked if url.endswith("_answer/main")]
    page.wait_for_function("() => document.querySelector('#main-steps .js-plotly-plot').data")
    steps_chart(page).locator(".scatterlayer .point").first.hover(force=True)
    expect(steps_chart(page).locator(".hovertext")).to_contain_text("Typical run")


def test_ten_steps_and_the_main_controls_fit_one_screen(page):
    open_planner(page, "parcel-study")
    expect(steps_chart(page).locator(".ytick")).to_have_count(10)
    parts = ["#main-headline", ".tiles", ".chart-steps", ".chart-matched", "#main-caption"]
    for part in [*map(page.locator, parts), *(field(page, key) for key in MAIN_CONTROLS)]:
        expect(part).to_be_in_viewport(ratio=0.99)
    plot = steps_chart(page).bounding_box()
    assert all(
        t.bounding_box()["x"] >= plot["x"] for t in steps_chart(page).locator(".ytick").all()
    )
    expect(page.locator(".chart-matched .legendtext")).to_have_text(["Today", "Plan", "Community"])

    page.get_by_role("button", name="6 more").click()
    page.get_by_role("button", name="Remove from the plan: Mandatory tests").click()
    expect(field(page, "plan.test_mandatory")).to_contain_text("About 37 of 69 staff")
    page.get_by_role("button", name="Start from today").click()
    expect(page.locator("#main-headline")).to_contain_text("the same as today")
    box = enter(page, "plan.adherence", "70")
    expect(page.locator(".chips button")).to_have_text(["70% staying home if ill"])
    box.press_sequentially("1")
    box.press("Control+z")  # the box's own
    expect(box).to_have_value("70")
    assert linked(page).plan == linked(page).baseline.with_values({"adherence": 0.7})


def test_bad_input_is_named_at_its_field_and_the_last_good_result_stays(page):
    open_planner(page)
    headline = page.locator("#main-headline").inner_text()
    box = enter(page, "site.roles.driver.staff", "lots")
    expect(field(page, "site.roles.driver.staff")).to_contain_text("a whole number from 0 to 5,000")
    expect(box).to_have_attribute("aria-invalid", "true")
    enter(page, "site.roles.picker.staff", "4,999")
    expect(field(page, "site.roles.picker.staff")).to_contain_text("between 1 and 5,000 staff")
    expect(page.locator("#main-headline")).to_have_text(headline)

    enter(page, "plan.adherence", "70%")  # the other controls still work
    expect_caption(page, "70% staying home if ill")
    expect(box).to_have_value("lots")
    assert linked(page).site.headcounts == (38, 19, 12)
    page.get_by_role("button", name="Slide").click()
    expect(page.locator(".toast")).to_contain_text("Correct this first. Drivers")

    enter(page, "site.roles.picker.staff", "19")
    enter(page, "site.roles.driver.staff", "50.0")
    expect_caption(page, "(50 drivers, 19 pickers")
    expect(box).to_have_value("50")
    expect(page.locator(".field[data-error]")).to_have_count(0)


def test_the_keyboard_alone_moves_a_slider_and_changes_tab(page):
    open_planner(page)
    slider = page.get_by_role("slider", name="Isolation adherence")
    for _ in range(60):
        page.keyboard.press("Tab")
        if slider.evaluate("thumb => thumb === document.activeElement"):
            break
    expect(slider).to_be_focused()
    for _ in range(5):
        page.keyboard.press("ArrowLeft")
    expect_caption(page, "65% staying home if ill")
    assert linked(page).plan.adherence == 0.65
    page.get_by_role("tab", name="Plan").focus()
    page.keyboard.press("ArrowRight")
    expect(field(page, "baseline.test_every_days")).to_contain_text("no test is chosen")


def test_a_parcel_site_offers_pairs_and_examples_replace_the_scenario(page):
    open_planner(page)
    expect(field(page, "plan.fixed_pairs")).to_contain_text("nobody here works in pairs")
    page.get_by_role("button", name="Make it a large-item site").click()
    expect_caption(page, "Large-item depot, 69 staff")
    expect(field(page, "plan.fixed_pairs")).not_to_contain_text("nobody here")
    page.get_by_role("button", name="Examples").click()
    page.get_by_role("menuitem", name="Large-item depot, with a sensible plan").click()
    expect(field(page, "site.roles.driver.staff").get_by_role("textbox")).to_have_value("14")
    expect_caption(page, "32 staff")
    assert linked(page) == preset("large-item")
    page.get_by_role("button", name="Undo").click()
    expect_caption(page, "Large-item depot, 69 staff")
    page.keyboard.press("Control+z")
    expect_caption(page, "Parcel depot")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    page.keyboard.press("Control+Shift+z")
    expect_caption(page, "Large-item depot, 69 staff")
    page.evaluate("() => { window.fetch = () => new Promise(() => {}); }")  # no check comes back
    page.keyboard.press("Control+Shift+z")
    expect(page.locator("#main-caption")).to_contain_text("32 staff")
    page.reload()
    expect_caption(page, "32 staff")


def test_locked_axes_stay_and_flag_what_passes_them(page):
    open_planner(page)
    axis = "plot => plot.layout.xaxis.range"
    before = steps_chart(page).evaluate(axis)
    page.get_by_role("switch", name="Lock axes").click()
    enter(page, "site.roles.office.staff", "100")
    expect_caption(page, "100 office")
    expect(page.locator(".chart-steps")).to_contain_text("past the locked axis")
    assert steps_chart(page).evaluate(axis) == before
    page.get_by_role("switch", name="Lock axes").click()
    expect(page.locator(".chart-steps")).not_to_contain_text("past the locked axis")


def test_the_steps_can_be_reordered_and_shown_per_introduction(page):
    open_planner(page)
    page.get_by_text("Isolation first").click()
    page.get_by_text("Per case brought in", exact=True).click()
    expect(steps_chart(page).locator(".ytick").nth(1)).to_have_text("+ 90% staying home if ill")
    expect(steps_chart(page)).to_contain_text("Caught at work, per case")


# Whether a chart is drawn, and from which figure. `scroll` first brings it into view.
STATE = """async (graph, scroll) => {
  if (scroll) graph.scrollIntoView();
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  const lines = (figure) => JSON.stringify(figure.data.map(({ y }) => y));
  if (!graph.firstChild) return "blank";
  return lines(graph.firstChild) === lines(JSON.parse(graph.dataset.figure)) ? "new" : "old";
}"""


def test_a_chart_out_of_view_is_drawn_in_time_and_never_shows_an_older_answer(page):
    open_planner(page, runs=50)
    chart = page.locator("#absence-role-2")
    expect(chart.locator(".main-svg")).not_to_have_count(0)
    expect(chart).not_to_be_in_viewport()
    enter(page, "site.roles.office.staff", "40")
    expect(page.locator("#absence-role-2-card")).to_contain_text("Office staff (40)")
    assert chart.evaluate(STATE, False) != "old"
    assert chart.evaluate(STATE, True) == "new"


def test_a_cut_off_link_gets_a_notice_until_the_user_moves_on(page):
    token = to_link(preset("large-item"))[:-40]
    page.goto(f"/?s={token}")
    expect(page.locator("#notices")).to_contain_text("not the shared settings")
    first_screen_drawn(page)
    assert page.url.endswith(token)
    enter(page, "site.roles.driver.staff", "5")
    expect(page.locator("#notices")).to_be_empty()
    assert linked(page).site.drivers == 5


def test_the_largest_site_shows_progress_while_a_small_one_answers(page, new_page):
    largest = preset().with_values({"site.roles.driver.staff": 4969, "simulation.runs": 100_000})
    page.goto(f"/?s={to_link(largest)}")
    expect(page.locator("#main-caption")).to_contain_text("First answer")
    expect(page.locator("#main-status progress")).to_be_visible()
    open_planner(new_page(), **{"site.roles.driver.staff": 3})
    with page.expect_response(lambda it: it.request.resource_type == "ping") as told:
        page.evaluate("dispatchEvent(new Event('pagehide'))")  # as a closing tab does
    assert (told.value.url.endswith("_answer/main"), told.value.ok) == (True, True)
    enter(page, "site.roles.driver.staff", "3")
    expect(page.locator("#main-caption")).to_contain_text("34 staff")


def test_the_old_answer_stays_dimmed_until_a_failed_request_gets_through(page, problems):
    open_planner(page)
    page.route("**/_answer/main", lambda route: route.fulfill(status=502))
    enter(page, "site.roles.driver.staff", "41")
    expect(page.locator("#main-status")).to_contain_text("Trying again")
    expect(page.locator("#main-lead")).to_have_css("opacity", "0.45")
    page.unroute("**/_answer/main")
    expect_caption(page, "41 drivers")
    expect(page.locator("#main-lead")).to_have_css("opacity", "1")
    problems[:] = [problem for problem in problems if "502" not in problem]


def test_every_tab_and_fold_of_the_settings_is_accessible(page):
    open_planner(page)
    for tab in page.get_by_role("tab").all():
        tab.click()
        expect(tab).to_have_attribute("aria-selected", "true")
        for fold in page.locator(".fold > summary:visible").all():
            fold.click()
        found = Axe().run(page, ".sidebar").response["violations"]
        serious = [v for v in found if v["impact"] in ("serious", "critical")]
        assert not serious, [(v["id"], [node["html"] for node in v["nodes"]]) for v in serious]
