import base64
import re

from plotly.io.json import to_json_plotly

from components.pages.contacts.form.logs import LOG, ROSTER
from components.uploads.local_cases import CASES


def shown(upload, text, **given):
    """The dialog's text and its lists, in the order that they are drawn."""
    contents = f"data:text/csv;base64,{base64.b64encode(text.encode()).decode()}"
    body = upload.examine("f.csv", contents, given)["body"]
    return to_json_plotly(body).encode().decode("unicode_escape")


def test_no_id_is_shown_whether_or_not_the_people_have_been_found():
    rows = "".join(
        f"{30_000 + 20 * n},{7001 + n % 3},{7002 + n % 3},{7001 + n % 2}\n" for n in range(9)
    )
    asking = shown(LOG, f"t,p,q,r\n{rows}")
    found = shown(LOG, f"t,p,q,r\n{rows}", person_a="p", person_b="q")
    assert "unclear which two columns" in asking
    assert "30020" in found
    assert not re.search(r"700\d", asking + found)


def test_a_rosters_plot_names_no_small_department():
    rows = "".join(f"B{n},{'Yard' if n else 'Chief'}\n" for n in range(8))
    text = shown(ROSTER, f"id,department\n{rows}")
    assert "Yard" in text
    assert "Chief" not in text


def test_in_a_wide_file_the_columns_in_use_come_first():
    spare = "".join(f"spare{n}," for n in range(80))
    text = shown(CASES, f"{spare}date,cases\n{'1,' * 80}2024-03-25,5\n")
    headings = re.findall(r'"children":"(\w+)","className":"\w*","scope":"col"', text)
    assert headings[:3] == ["date", "cases", "spare0"]
    assert "82 columns" in text
