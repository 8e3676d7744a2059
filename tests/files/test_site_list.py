import pytest

from delivery_model.core.errors import InputError
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.files.sites import read_sites

HEAD = "name;drivers;pickers;office"
ROWS = ["A;40;21;8", "B;30;16;6", "C;18;9;4"]


def listed(*lines, **given):
    return read_sites("\n".join(lines).encode(), Reading("sites.csv", given))


def names(*lines, **given):
    found = listed(*lines, **given)
    assert not found.bad_rows
    return "".join(site.name for site in found.sites)


def values(heading, key, *cells, **given):
    rows = [f"{row};{cell}" for row, cell in zip(ROWS, cells, strict=True)]
    return [site.values[key] for site in listed(f"{HEAD};{heading}", *rows, **given).sites]


@pytest.mark.parametrize("at", [0, 1, 3])
def test_the_sum_of_all_other_rows_is_no_site_unless_the_user_says_so(at):
    rows = [*ROWS[:at], "X;88;46;18", *ROWS[at:]]
    assert names(HEAD, *rows) == "ABC"
    assert "X" in names(HEAD, *rows, **{f"row:{at + 2}": "site"})


@pytest.mark.parametrize(
    "rows", [[*ROWS[:2], "X;70;37;14", ROWS[2]], ["A;9;5;1", "B;9;5;1", "X;18;10;2"]]
)
def test_a_sum_that_could_be_chance_is_asked_about(rows):
    with pytest.raises(Ambiguous, match="'X' are the sums of 2 other rows"):
        listed(HEAD, *rows)
    assert "X" not in names(HEAD, *rows, **{"row:4": "total"})


def test_percentages_are_not_headcounts():
    rows = ["A;60;30;10", "B;55;30;15"]
    with pytest.raises(InputError, match="column 'pickers %': it holds percentages"):
        listed(HEAD.replace("pickers", "pickers %"), *rows)
    with pytest.raises(Ambiguous, match="add up to 100"):
        listed(HEAD, *rows)
    assert names(HEAD, *rows, **{"column:drivers": "site.drivers"}) == "AB"


def test_one_percentage_over_1_shows_that_all_are_percentages():
    assert values("Today: mask share (%)", "baseline.mask_share", 12, 1, "0,5") == [
        0.12,
        0.01,
        0.005,
    ]
    assert values("Today: mask share (%)", "baseline.mask_share", 0.2, 1, "5%") == [0.05]


def test_spaces_between_thousands():
    cells = ("980", "1 200,5", "1\u202f050")
    assert values("Lost shift (EUR)", "costs.lost_shift", *cells) == [980, 1200.5, 1050]


@pytest.mark.parametrize("heading", ["Lost shift (£000)", "Plan: Distance kept (ft)"])
def test_a_unit_that_is_not_the_settings_own_is_asked_about(heading):
    with pytest.raises(Ambiguous, match="another unit"):
        values(heading, "", 1, 2, 3)


def test_any_column_can_be_given_another_meaning():
    given = {"column:Covered faces": "baseline.mask_share"}
    assert values("Covered faces", "baseline.mask_share", 0, "5%", 0.5, **given) == [0, 0.05, 0.5]
    assert (
        listed(HEAD, *ROWS, **{"column:office": "none"}).sites[0].values["site.office_staff"] == 0
    )


def test_a_sum_of_all_other_rows_is_asked_about_though_it_has_a_kind():
    lines = ["name,kind,staff", "A,shop,31", "B,shop,18", "C,shop,55", "X,shop,104"]
    with pytest.raises(Ambiguous, match="'X' are the sums of 3 other rows"):
        listed(*lines)
    assert names(*lines, **{"row:5": "total"}) == "ABC"
    assert names(*lines[:3], "X,shop,49") == "ABX"


def test_a_sum_with_no_kind_among_sites_that_have_one_is_a_total():
    assert names("name,kind,staff", "A,shop,31", "B,shop,18", "X,all,49") == "AB"


def test_round_figures_in_the_same_proportions_add_up_by_chance():
    rows = ["10;5;2", "20;10;4", "30;15;6"]
    assert names(HEAD, *(f"D{n};{row}" for n, row in enumerate(rows))) == "D0D1D2"
    assert names(HEAD, *map("{};{}".format, "ABCD", [*rows, "41;20;7"])) == "ABCD"
