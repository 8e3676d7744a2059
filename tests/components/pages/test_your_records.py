import numpy as np
import pytest
from plotly.graph_objects import Figure

from components.pages.your_records.form import IN_USE
from components.pages.your_records.report import report
from delivery_model.analysis.fit.example import example_records
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.scenario import preset

pytestmark = pytest.mark.usefixtures("small_fits")

SMALL = preset("parcel").with_values({"site.staff": 20})


def shown(values, scenario=SMALL, **more):
    counts = {"first_date": "2025-10-06", "step": 7, "counted": "people_off", "count_day": None}
    counts |= {"covers": "all_sickness", "values": values, "scaled_to": None, "assumed": []}
    upload = IN_USE.read({"name": "records.csv", "result": counts | more})
    return report(scenario, upload, compute=Compute(), runs=0)


@pytest.mark.parametrize(
    ("values", "reason"), [([1, None, 2], "too short"), ([1, 19] * 5, "cannot produce")]
)
def test_declined_records_are_plotted_and_offer_nothing_to_use(values, reason):
    found = shown(values)
    assert reason in found.headline
    assert not found.buttons
    assert not found.tiles
    assert list(Figure(found.charts[0].figure).data[-1].y) == values
    if reason == "cannot produce":
        assert any("COVID-19 of 2020, which these dates are not" in it for it in found.warnings)


@pytest.mark.parametrize(
    ("values", "more", "message"),
    [
        ([1, 25], {}, "count 25 people, but the site has 20"),
        ([1, 2], {"scaled_to": 69}, "scaled to 69 staff"),
        ([1, -2], {}, "Upload the file again"),
    ],
)
def test_records_that_no_longer_suit_the_site_are_refused(values, more, message):
    with pytest.raises(InputError, match=message):
        shown(values, **more)


@pytest.mark.parametrize("name", ["parcel", "office"])
def test_the_example_is_long_enough_and_about_as_sick_as_the_site(name):
    scenario = preset(name)
    records = example_records(scenario)
    assert len(records.values) >= 12
    assert 0.005 < np.mean(records.values) / scenario.site.staff < 0.12
