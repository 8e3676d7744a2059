import numpy as np
import pytest

from delivery_model.core import wording
from delivery_model.core.summary import band, letter_values, summarise, summarise_difference


def test_a_summary_worked_by_hand():
    found = summarise([1, 2, 3, 4, 5, np.nan])
    assert (found.mean, found.q25, found.median, found.q75) == (3, 2, 3, 4)
    assert found.high == pytest.approx(3 + 2.776 * 0.7071, abs=1e-3)


def test_what_the_runs_cannot_give_is_missing():
    assert summarise([np.nan]).mean is None
    assert summarise([4]).low is None
    assert letter_values([np.nan]) is None


def test_a_chance_that_never_came_up_still_has_an_upper_bound():
    found = summarise(np.zeros(100, bool))
    assert (found.mean, found.low) == (0, 0)
    assert found.high == pytest.approx(0.0247, abs=1e-4)


def test_a_difference_is_taken_run_by_run():
    assert not summarise_difference([11, 101, 1001], [10, 100, 1000]).holds_zero
    assert summarise_difference([1, 3], [2, 2]).holds_zero


def test_letter_values_halve_the_tail_and_fewer_runs_get_fewer_boxes():
    found = letter_values(np.arange(1025))
    assert (found.lows[:3], found.highs[:3]) == ([256, 128, 64], [768, 896, 960])
    assert len(letter_values(np.arange(40)).lows) == 2


def test_a_band_worked_by_hand():
    found = band(np.array([[10, 0, 0], [2, 6, 2]]))
    assert (found.mean, found.q10, found.median, found.q90) == ([0, 1], [0, 0], [0, 1], [0, 2])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (wording.number(13.8251), "13.8"),
        (wording.number(13.8251, margin=6), "10"),
        (wording.number(13.8251, margin=2), "14"),
        (wording.number(1234.5), "1,230"),
        (wording.number(-0.5), "−0.5"),
        (wording.number(0.00004), "0.00004"),
        (wording.number(float("nan")), "n/a"),
        (wording.amount(0.063), "<0.1"),
        (wording.amount(12.4), "12"),
        (wording.percent(None), "n/a"),
        (wording.percent(0.177), "18%"),
        (wording.percent(0.9991), "over 99%"),
    ],
)
def test_numbers_read_plainly(text, expected):
    assert text == expected


@pytest.mark.parametrize(
    ("hits", "runs", "text"),
    [
        (19, 20, "95%"),
        (48, 50, "96%"),
        (999, 1_000, ">99%"),
        (0, 10, "<30%"),
        (0, 20, "<20%"),
        (0, 10_000, "<0.1%"),
    ],
)
def test_a_chance_says_no_more_and_no_less_than_its_runs(hits, runs, text):
    assert wording.chance(summarise([True] * hits + [False] * (runs - hits))) == text


def test_a_share_with_decimals_is_not_rounded_to_a_certainty():
    assert wording.percent(0.99998, margin=0.0001, figures=4) == "over 99%"
