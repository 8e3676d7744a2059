import pytest

from components.pages.planner import PAGE
from components.pages.planner.form.view import View
from components.shell.routing import address, from_address
from delivery_model.core.errors import InputError
from delivery_model.scenario import preset

SHARED = {"scenario": preset("large-item"), "view": View(scale="per_introduction")}


def test_an_address_holds_every_form_of_its_page():
    assert from_address(PAGE, f"?{address(SHARED)}") == SHARED


@pytest.mark.parametrize("rest", ["&", "&vi", "&view", "&view=", "&view=1.q1b"])
def test_an_address_that_is_cut_in_its_second_form_is_refused(rest):
    with pytest.raises(InputError):
        from_address(PAGE, f"?{address(SHARED).partition('&')[0]}{rest}")
