import io

import numpy as np
import openpyxl
import pytest

from delivery_model.analysis.compare import compare
from delivery_model.analysis.sites import wording
from delivery_model.analysis.sites.company import compare_sites, site_scenarios
from delivery_model.analysis.sites.row import site_scenario
from delivery_model.analysis.sites.workbook import workbook
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.files.sites import MAX_SITES, TEMPLATE, read_sites
from delivery_model.scenario import preset

COMPANY = preset().with_values({"simulation.runs": 200})
HEAD = "name,kind,drivers,pickers,office_staff"


def listed(*lines, **given):
    return read_sites("\n".join(lines).encode(), Reading("sites.csv", given))


def margin(summary):
    return (summary.high - summary.low) / 2


def test_headings_and_cells_as_people_write_them():
    found = listed(
        "Depot;Type of site;Drivers;PICKERS;Office;Region;Today: Isolation adherence (%);"
        "plan.fixed_pairs;Lost shift",
        "Köln;Large-item depot;1.200;12,0;0;West;80;Y;£1,250.50",
        "Total;;1.200;12;0;;;;",
    )
    assert not found.bad_rows
    [site] = found.sites
    assert (site.name, site.row) == ("Köln", 2)
    assert list(site.values.values()) == ["large_item", 1200, 12, 0, 0.8, True, 1250.5]


def test_a_thousands_mark_is_read_as_the_other_prices_show():
    found = listed(f"{HEAD},lost_shift", 'A,parcel,9,5,1,"1,250"', "B,parcel,9,5,1,99.95")
    assert [site.values["costs.lost_shift"] for site in found.sites] == [1250, 99.95]


def test_bad_rows_are_named_and_the_rest_run():
    rows = ["A,parcel,9,5,1", "B,parcel,many,5,1", "a,parcel,9,5,1", "C,large item,1,4,1"]
    rows += ["D,parcel,9,,1", ",parcel,9,5,1", "E, Ltd,parcel,9,5,1", "F,parcel,8,5,1"]
    company = compare_sites(COMPANY, listed(HEAD, *rows))
    assert {site.name for site in company.sites} == {"A", "F"}
    assert [(row.row, row.column) for row in company.bad_rows] == [
        (3, "drivers"),
        (4, "name"),
        (5, "drivers"),
        (6, "pickers"),
        (7, "name"),
        (8, None),
    ]
    assert "6 rows could not be run" in wording.headline(company)


@pytest.mark.parametrize(
    ("heading", "key"), [("adherence", "plan.adherence"), ("house_shar", "site.house_share")]
)
def test_an_unclear_heading_is_asked_about(heading, key):
    lines = (f"{HEAD},{heading}", "A,parcel,9,5,1,0.7")
    with pytest.raises(Ambiguous, match=key):
        listed(*lines)
    assert listed(*lines, **{f"column:{heading}": key}).sites[0].values[key] == 0.7


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ((HEAD, *(f"S{n},parcel,9,5,1" for n in range(MAX_SITES + 1))), "limit of 2,000"),
        (("name,kind", "A,parcel"), "no headcounts"),
        ((f"{HEAD},seed", "A,parcel,9,5,1,4"), "for all sites at once"),
        ((f"{HEAD},site.drivers", "A,parcel,9,5,1,4"), "also gives site.drivers"),
        ((HEAD, "A,parcel,0,0,0"), "No site can be run. Row 2, column 'drivers'"),
    ],
)
def test_faults_in_the_whole_file(lines, words):
    with pytest.raises(InputError, match=words):
        site_scenarios(COMPANY, listed(*lines))


def test_totals_never_mix_currencies():
    rows = [f"{name},parcel,9,5,1,{sign}" for name, sign in zip("ABC", "€€$", strict=True)]
    good, [bad] = site_scenarios(COMPANY, listed(f"{HEAD},currency", *rows))
    assert (len(good), bad.name, bad.column) == (2, "C", "currency")


def test_the_same_plan_makes_the_same_changes_but_loosens_nothing():
    today = {"baseline.mask_share": 0.5, "baseline.driver_cohort_size": 4}
    plan = site_scenario(COMPANY, "A", today | {"plan.distance_m": 1.5}).plan
    assert (plan.mask_share, tuple(plan.cohort_size.values()), plan.distance_m) == (
        0.5,
        (4, 5, 4),
        1.5,
    )
    assert (plan.test, plan.adherence) == ("lfd", 0.9)
    assert site_scenario(COMPANY, "A", {}).plan == COMPANY.plan


def test_the_other_kind_starts_from_its_own_usual_measures():
    company = COMPANY.with_values({"baseline.office_cohort_size": 9, "plan.fixed_pairs": True})
    site = site_scenario(company, "A", {"site.kind": "large_item"})
    assert (tuple(site.baseline.cohort_size.values()), site.plan.fixed_pairs) == ((7, 6, 9), True)


def test_totals_add_up_sites_that_do_not_share_their_luck():
    company = compare_sites(COMPANY, listed(HEAD, *(f"S{n},parcel,20,10,4" for n in range(16))))
    changes = [site.effect.difference["secondary_cases"] for site in company.sites]
    total = company.totals.difference["secondary_cases"]
    assert [change.mean for change in changes] == sorted(change.mean for change in changes)
    assert total.mean == pytest.approx(sum(change.mean for change in changes))
    # Shared luck would make the margin four times this.
    assert margin(total) == pytest.approx(np.hypot.reduce([margin(c) for c in changes]), rel=0.2)
    assert "gains most" not in wording.headline(company)


def test_a_site_has_the_same_numbers_alone_reordered_or_on_other_workers():
    head, *rows = TEMPLATE.splitlines()
    company = compare_sites(COMPANY, listed(head, *rows))
    turned = compare_sites(COMPANY, listed(head, *rows[:0:-1]), Compute(3), by_site=False)
    effects = {site.name: site.effect for site in company.sites}
    assert all(site.effect == effects[site.name] for site in turned.sites)
    first = company.sites[0]
    alone = compare(first.scenario).difference("isolation_days")
    assert alone == first.effect.difference["isolation_days"]


def test_the_workbook_has_the_numbers_and_keeps_names_as_text():
    company = compare_sites(COMPANY, listed(HEAD, "=1+1,parcel,20,10,4", "B,boat,1,1,1"))
    book = openpyxl.load_workbook(io.BytesIO(workbook(company)))
    name, _, _, staff, today = book["Sites"][2][:5]
    assert (name.value, name.data_type, staff.value) == ("=1+1", "s", 34)
    assert today.value == pytest.approx(company.totals.baseline["secondary_cases"].mean)
    assert [cell.value for cell in book["Rows not run"][2][:3]] == ["B", 3, "kind"]


def test_no_site_is_lost_as_a_note_and_no_total_runs_as_a_site():
    rows = ["A,9,5,1", "#2 Leeds,9,5,1", "York Road,tbc,,", "North total,18,10,2", "B,9,5,1"]
    rows += ["Subtotal,9,5,1", "C,9,5,1", "New Street,,,", "", "Draft figures"]
    found = listed("name,drivers,pickers,office", *rows)
    assert [site.name for site in found.sites] == ["A", "#2 Leeds", "B", "C"]
    assert {row.name for row in found.bad_rows} == {"York Road", "North total", "New Street"}


def test_a_headcount_under_an_unknown_heading_is_asked_about():
    lines = ("name,drivers,pickers,Admin,Region", "A,9,5,3,West")
    with pytest.raises(Ambiguous, match="'Admin'"):
        listed(*lines)
    for answer, staff in (("site.office_staff", 3), ("none", 0)):
        [site] = listed(*lines, **{"column:Admin": answer}).sites
        assert site.values["site.office_staff"] == staff
