"""Real seasons on this winter's dates, and the other curves for each virus."""

from datetime import date

import numpy as np
import pytest

from delivery_model import preset
from delivery_model.analysis.curves import community_curve
from delivery_model.core.errors import InputError
from delivery_model.scenario import Scenario, seasons
from delivery_model.scenario.link import from_link, to_link
from delivery_model.scenario.storage import from_file, to_file

SERIES = {"name": "Town", "first_date": date(2024, 1, 1), "daily_incidence": [0.001] * 28}


@pytest.fixture
def today_is(monkeypatch):
    def move(day):
        monkeypatch.setattr(seasons, "date", type("Day", (date,), {"today": lambda: day}))

    return move


def curve(virus="flu", **outbreak):
    return community_curve(preset("office", virus).with_values({"outbreak": outbreak}))


@pytest.mark.parametrize("season", ["typical", "bad"])
@pytest.mark.parametrize(
    ("today", "first"),
    [
        (date(2030, 12, 19), date(2030, 9, 2)),
        (date(2031, 4, 30), date(2030, 9, 2)),
        (date(2031, 5, 1), date(2031, 9, 1)),
    ],
)
def test_a_season_lies_on_the_current_or_coming_winter(today_is, today, first, season):
    today_is(today)
    assert curve("winter", season=season).first_date == first


@pytest.mark.parametrize("virus", ["flu", "covid", "rsv", "winter"])
def test_a_bad_season_infects_more_than_a_typical_one(virus):
    assert curve(virus, season="bad").incidence.sum() > curve(virus).incidence.sum()


def test_a_season_is_its_published_total_less_the_share_caught_at_work():
    whole, outside = curve(outside_share=1).incidence, curve().incidence
    assert 1 - np.prod(1 - whole) == pytest.approx(0.103, abs=0.001)
    assert outside == pytest.approx(0.84 * whole)


def test_months_pick_their_own_days_of_the_season():
    whole, part = curve(winter=2030), curve(winter=2030, from_month="dec", to_month="jan")
    assert (part.first_date, part.days) == (date(2030, 12, 1), 62)
    assert part.incidence == pytest.approx(whole.incidence[90:152])
    assert part.earlier_incidence == pytest.approx(whole.incidence[69:90])


@pytest.mark.parametrize(
    ("store", "read"),
    [
        (to_link, lambda link: from_link(link, Scenario)),
        (to_file, lambda text: from_file(text.encode(), "plan.json", preset("shop"))),
    ],
    ids=["link", "file"],
)
def test_a_stored_scenario_keeps_its_dates(today_is, store, read):
    today_is(date(2030, 12, 19))
    stored = store(preset("office"))
    today_is(date(2034, 7, 1))
    assert community_curve(read(stored)).first_date == date(2030, 9, 2)


@pytest.mark.parametrize(("virus", "days"), [("flu", 3), ("covid", 3), ("rsv", 5)])
def test_an_own_series_counts_each_case_for_as_long_as_it_is_infectious(virus, days):
    found = curve(virus, curve="own", series=SERIES)
    assert found.incidence.tolist() == SERIES["daily_incidence"]
    assert found.prevalence == pytest.approx(0.001 * days)


@pytest.mark.parametrize(("virus", "days"), [("flu", 3), ("covid", 3), ("rsv", 5)])
def test_a_steady_outlook_replaces_each_case_as_it_ends(virus, days):
    found = curve(virus, curve="outlook", prevalence=0.002, r=1, days=14)
    assert found.prevalence[0] == pytest.approx(0.002, rel=0.05)
    assert found.incidence[0] == pytest.approx(0.002 / days, rel=0.05)


@pytest.mark.parametrize(
    ("virus", "outbreak", "refusal"),
    [
        ("rsv", {"season": "flu_england_2024_25"}, r"season .* RSV does not have\. Choose typical"),
        ("winter", {"season": "flu_england_2024_25"}, r"season .* Choose typical or bad$"),
        ("covid_2020", {"curve": "season"}, r"curve .* no seasons\. Choose another curve"),
        ("winter", {"curve": "own", "series": SERIES}, r"curve .* 3 viruses\. Choose one virus"),
        ("winter", {"curve": "outlook"}, r"curve .* 3 viruses\. Choose one virus"),
        ("flu", {"from_month": "feb", "to_month": "nov"}, r"to_month .* from September to May"),
        (
            "covid",
            {"season": "covid_england_2022_23", "from_month": "apr"},
            r"from_month .* an earlier month",
        ),
    ],
)
def test_a_curve_that_cannot_be_is_refused_with_what_to_do(virus, outbreak, refusal):
    with pytest.raises(InputError, match=rf"^outbreak\.{refusal}"):
        curve(virus, **outbreak)
