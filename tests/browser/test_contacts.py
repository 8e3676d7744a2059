import json
from itertools import combinations

from playwright.sync_api import expect

from delivery_model.cli import main

PEOPLE = [f"Zelda{number:02}" for number in range(20)]
LOG = "time,person_a,person_b\n" + "".join(
    f"2024-03-{day} 09:00:{second},{a},{b}\n"
    for day in (13, 14, 15, 16)
    for second in (10, 30)
    for a, b in combinations(PEOPLE, 2)
)
ROSTER = "id,department\n" + "".join(
    f"{name},{'Chief' if n == 0 else '<b>Yard</b>' if n < 12 else 'Office'}\n"
    for n, name in enumerate(PEOPLE)
)
SLOW = 60_000


def choose(page, upload, text):
    file = {"name": f"{upload}.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.set_input_files(f"#{upload}-drop input", file)


def open_example(page):
    page.goto("/contacts")
    expect(page.locator("#contacts-headline")).to_contain_text("Made-up example", timeout=SLOW)


def use_log(page):
    choose(page, "log", LOG)
    page.get_by_role("button", name="Use this log").click(timeout=SLOW)
    expect(page.locator("#contacts-caption")).to_contain_text("log.csv", timeout=SLOW)


def test_a_log_and_roster_give_the_command_lines_answer(page, new_page, tmp_path, capsys):
    open_example(page)
    choose(page, "log", LOG)
    body = page.locator("#log-body")
    expect(body).to_contain_text("1,520 contacts among 20 people over 4 days", timeout=SLOW)
    first_row = body.locator(".upload-rows tbody tr").first.locator("td")
    expect(first_row).to_have_text(["2024-03-13 09:00:10", "•••", "•••"])
    body.get_by_label("Join consecutive records").first.click()
    page.get_by_role("option", name="Yes: one contact an encounter").click()
    expect(body).to_contain_text("760 contacts among", timeout=SLOW)
    page.get_by_role("button", name="Use this log").click()
    page.get_by_text("Add a roster").click()
    choose(page, "roster", ROSTER)
    page.get_by_role("button", name="Use this roster").click(timeout=SLOW)
    report = page.locator("#contacts-report")
    expect(report).to_contain_text("Others (pooled)", timeout=SLOW)
    expect(report).to_contain_text("<b>Yard</b>")
    shown = page.evaluate("planner.settled('contacts')")

    (tmp_path / "log.csv").write_text(LOG)
    assert main(["contacts", str(tmp_path / "log.csv"), "--merge", "--json"]) == 0
    expected = json.loads(capsys.readouterr().out)
    _, p, _, s_index = shown["tables"][0]["rows"][0]
    assert (p["value"], s_index["value"]) == (expected["p"], expected["s_index"])

    for title in ("Community-Workplace", "Contact logs"):
        page.locator("nav").get_by_text(title).click()
        expect(page.locator("nav a.current")).to_have_text(title)
    expect(report).to_contain_text("<b>Yard</b>")
    undo, caption = page.get_by_role("button", name="Undo"), page.locator("#contacts-caption")
    undo.click()
    expect(report).not_to_contain_text("Yard")
    page.keyboard.press("Control+Z")
    expect(caption).to_contain_text("Synthetic example")
    expect(page.locator("#log-review")).to_have_text("")
    expect(undo).to_be_disabled()
    page.get_by_role("button", name="Redo").click(click_count=2)
    expect(report).to_contain_text("<b>Yard</b>")
    expect(page.locator("#log-review")).to_have_text("Review log.csv")

    everything = (json.dumps(shown) + page.content() + page.url).lower()
    assert "zelda" not in everything
    assert "chief" not in everything
    colleague = new_page()
    colleague.goto(page.url)
    expect(colleague.locator("#contacts-headline")).to_contain_text("Made-up", timeout=SLOW)


def test_a_failed_upload_changes_nothing_and_an_idle_tab_forgets(page):
    page.clock.install()
    open_example(page)
    use_log(page)
    choose(page, "log", LOG.replace("2024-03-15 09:00:10", "Zelda03", 1))
    expect(page.locator("#log-body")).to_contain_text("Row 762", timeout=SLOW)
    assert "Zelda" not in page.locator("#log-body").inner_text()
    page.get_by_role("button", name="Cancel").click()
    page.clock.fast_forward("59:00")
    expect(page.locator("#contacts-caption")).to_contain_text("1,520 contacts")
    page.clock.fast_forward("01:10")
    expect(page.locator("#contacts-headline")).to_contain_text("Made-up", timeout=SLOW)


def test_the_log_can_be_forgotten_at_once(page):
    open_example(page)
    use_log(page)
    assert "zelda" not in page.evaluate("JSON.stringify([localStorage, sessionStorage])").lower()
    page.get_by_role("button", name="Forget my files now").click()
    expect(page.locator("#contacts-headline")).to_contain_text("Made-up", timeout=SLOW)
    expect(page.locator("#log-review")).to_have_text("")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
