"""Figures that are read together agree."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from delivery_model.core.summary import Summary, summarise
from delivery_model.core.wording import chances, compared, money


def about(mean, margin):
    return Summary(mean, mean - margin, mean + margin, None, None, None)


@pytest.mark.parametrize(
    ("before", "after", "margin", "shown"),
    [
        (694.2, 685.4, 6, ("694", "685", "9")),
        (14.24, 2.76, 0.2, ("14.2", "2.8", "11.4")),
        (694.2, 4.2, 9, ("694", "4", "690")),
        (14.2, 0.004, 0.2, ("14.2", "0.004", "14.2")),
        (3.2, 0, 0.1, ("3.2", "0", "3.2")),
    ],
)
def test_two_means_and_their_gap(before, after, margin, shown):
    assert compared(about(before, margin), about(after, 0), about(after - before, 0.5)) == shown


@settings(derandomize=True, database=None)
@given(st.floats(1, 1e6), st.floats(0.1, 0.9999), st.floats(0, 0.2))
def test_a_clear_gap_always_shows_and_adds_up(before, ratio, doubt):
    after = before * ratio
    shown = compared(about(before, doubt * before), about(after, 0), about(after - before, 0))
    first, second, gap = (float(text.replace(",", "")) for text in shown)
    assert first - second == pytest.approx(gap)
    assert gap > 0


@pytest.mark.parametrize(
    ("runs", "hits", "shown"),
    [
        (10_000, (3, 0), ["<0.1%", "<0.1%"]),
        (200, (2, 0), ["<2%", "<2%"]),
        (200, (18, 0), ["9%", "<2%"]),
        (10_000, (10_000, 9_990), [">99%", ">99%"]),
        (200, (200, 199), [">98%", ">98%"]),
    ],
)
def test_chances_share_their_bounds(runs, hits, shown):
    assert chances(*(summarise([at < hit for at in range(runs)]) for hit in hits)) == shown


def test_pence_have_two_digits():
    assert [money(it, "£") for it in (1.2, 0.25, 12, 1200)] == [
        "£1.20",
        "£0.25",
        "£12",
        "£1,200",
    ]
