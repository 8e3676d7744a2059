"""Each page in the navigation is usable, including any that is added later."""

import pytest

from components.shell.routing import address, pages
from delivery_model import preset
from delivery_model.analysis.recommend import Search
from tests.browser.test_decision_pages import FEW, TINY
from tests.browser.usable import assert_accessible_and_fits_a_tablet

# Their answers are slow, so their own tests make the same check while they have one on screen.
CHECKED_ELSEWHERE = ("/evidence", "/how-sure", "/hybrid")
FEW_RUNS = address({"scenario": preset().with_values({"simulation.runs": 400})})
QUICK = dict.fromkeys(("/", "/what-if", "/site", "/sites", "/compare", "/action-plan"), FEW_RUNS)
QUICK["/best-plan"] = address({"scenario": TINY, "search": Search(possible=FEW)})


@pytest.mark.parametrize("path", [it.path for it in pages() if it.path not in CHECKED_ELSEWHERE])
def test_it_is_accessible_and_fits_a_tablet(page, path):
    page.goto(f"{path}?{QUICK[path]}" if path in QUICK else path)
    assert_accessible_and_fits_a_tablet(page)
