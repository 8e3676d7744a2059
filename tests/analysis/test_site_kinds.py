"""A company's plan, carried to sites of every kind."""

import pytest

from delivery_model.analysis.sites import wording
from delivery_model.analysis.sites.company import compare_sites, site_scenarios
from delivery_model.analysis.sites.crowding import people_in
from delivery_model.analysis.sites.row import site_scenario
from delivery_model.files.reading import Ambiguous, Reading
from delivery_model.files.sites import read_sites
from delivery_model.scenario import preset
from delivery_model.scenario.templates import KINDS

OWN = {"kind": "custom", "spaces": {"lab": {"floor_m2": 400}, "café": {"floor_m2": 40}}}
OWN["roles"] = {"Chemists": {"staff": 40, "hours": {"lab": 7, "café": 1}}}
COMPANIES = {kind: preset(kind) for kind in KINDS} | {"custom": preset().with_values({"site": OWN})}


def company_of(kind, **changes):
    """With no plan but these changes. Two underscores stand for a dot."""
    company = COMPANIES[kind].with_values({"plan": COMPANIES[kind].baseline})
    return company.with_values({key.replace("__", "."): it for key, it in changes.items()})


def at(company, kind, **values):
    given = {key.replace("__", "."): it for key, it in values.items()}
    return site_scenario(company, "A", {"site.kind": kind, "site.staff": 120} | given)


def sites(*lines, company="parcel", **given):
    listed = read_sites("\n".join(lines).encode(), Reading("sites.csv", given))
    good, bad = site_scenarios(COMPANIES[company], listed)
    return {row.name: it for row, it in good}, {row.name: row.column for row in bad}


@pytest.mark.parametrize("own", COMPANIES)
def test_every_kind_is_its_template_under_the_companys_measures_and_infection(own):
    idle = company_of(own, site__immune_share=0.3, baseline__adherence=0.7, plan__adherence=0.7)
    halved = {name: size // 2 for name, size in idle.baseline.cohort_size.items()}
    busy = idle.with_values({"plan": {"mask_share": 0.8, "cohort_size": halved}})
    for kind in KINDS:
        site, usual = at(idle, kind), preset(kind).with_values({"site.staff": 120})
        assert (site.site.roles, site.site.spaces) == (usual.site.roles, usual.site.spaces)
        assert (site.disease, site.site.immune_share) == (idle.disease, 0.3)
        assert site.baseline.cohort_size == usual.baseline.cohort_size
        assert site.baseline.air_changes_per_hour == usual.baseline.air_changes_per_hour
        assert (site.plan, site.plan.adherence) == (site.baseline, 0.7)
        plan = at(busy, kind).plan
        assert plan.mask_share == 0.8
        for name, size in site.baseline.cohort_size.items():
            if site.site.roles.keys() == halved.keys():
                assert plan.cohort_size[name] == min(size, halved[name])
            else:
                assert 0.4 * size <= plan.cohort_size[name] <= size // 2 + 1


@pytest.mark.parametrize("own", COMPANIES)
def test_the_companys_own_site_keeps_its_plan(own):
    company = COMPANIES[own]
    site = at(company, own, site__staff=company.site.staff)
    assert (site.site, site.baseline, site.plan) == (company.site, company.baseline, company.plan)


@pytest.mark.parametrize("others", [{}, {"plan__staggered_breaks": True}])
@pytest.mark.parametrize("kind", ["office", "shop", "parcel"])
def test_each_person_gets_as_much_clean_air_whatever_else_the_plan_does(kind, others):
    flows = {"lab": 40 * 30, "café": 40 * 10}
    company = company_of("custom", plan__air_cleaners=flows, plan__days_at_home={"Chemists": 2})
    site = at(company.with_values({k.replace("__", "."): v for k, v in others.items()}), kind)
    for space, flow in site.plan.air_cleaners.items():
        each = 10 if site.site.is_for_breaks(space) else 30
        assert flow == pytest.approx(each * people_in(site, space, all_rooms=False), rel=1e-3)


@pytest.mark.parametrize(("role", "days"), [("agents", 3), ("managers", 0)])
def test_a_few_at_home_do_not_send_a_whole_office_home(role, days):
    plan = at(company_of("call_centre", plan__days_at_home={role: 3}), "office").plan
    assert plan.days_at_home == {"desk_staff": days, "reception": 0}


@pytest.mark.parametrize(
    ("own", "today", "plan", "kind", "levels"),
    [
        ("office", None, 1, "parcel", (2, 2)),
        ("office", None, 5, "parcel", (2, 5)),
        ("parcel", 4, 4, "office", (None, None)),
        ("parcel", 1, 3, "office", (None, 3)),
        ("parcel", 4, 4, "large_item", (4, 4)),
        ("shop", 3, 3, "factory", (3, 3)),
    ],
)
def test_a_depots_ventilation_describes_only_depots(own, today, plan, kind, levels):
    company = company_of(own, baseline__air_changes_per_hour=today, plan__air_changes_per_hour=plan)
    site = at(company, kind)
    assert (site.baseline.air_changes_per_hour, site.plan.air_changes_per_hour) == levels


def test_a_plan_loosens_neither_ventilation_nor_masks():
    company = company_of("office", plan__air_changes_per_hour=3, baseline__mask="cloth")
    plan = at(company, "shop", baseline__air_changes_per_hour=6, baseline__mask="ffp2").plan
    assert (plan.air_changes_per_hour, plan.mask) == (6, "ffp2")


def test_a_custom_company_keeps_its_own_outbreak_threshold():
    assert at(company_of("custom", outbreak__threshold=0.4), "shop").outbreak.threshold == 0.4


def test_a_kind_and_staff_are_enough_beside_depots_headcounts():
    good, bad = sites(
        "name,kind,staff,drivers,pickers,office_staff",
        *("A,Call center,100,,,", "B,shop,50,0,0,0", "C,office,150,,,", "D,parcel,999,9,5,1"),
        *("E,large item,64,,,", "F,office,,,,", "G,shop,,3,2,1", "H,custom,9,,,"),
    )
    assert [it.site.staff for it in good.values()] == [100, 50, 150, 15, 64]
    assert good["E"].site.headcounts == tuple(2 * n for n in preset("large-item").site.headcounts)
    assert bad == {"F": "staff", "G": "drivers", "H": "kind"}


@pytest.mark.parametrize("spare", ["staff", "Staff (%)", "Headcount", "Workplace", "Sick pay"])
def test_a_spare_column_changes_no_version_1_table(spare):
    head, row = "name,kind,drivers,pickers,office_staff", "A,parcel,9,5,1"
    assert sites(f"{head},{spare}", f"{row},77") == sites(head, row)


def test_a_version_1_label_still_names_its_setting():
    good, _ = sites("name,drivers,pickers,office,Absence limit: drivers", "A,9,5,1,40%")
    assert good["A"].site.roles["driver"].absence_limit == 0.4


def test_headings_name_roles_and_spaces():
    good, bad = sites(
        "name,kind,staff,site.roles.Agents.staff,spaces.Call floor.co2_ppm,plan.air_cleaners.floor",
        *("A,call centre,300,270,1300,900", "B,call centre,,500,,", "C,shop,20,7,,"),
        *("D,call centre,90,100,,", "E,call centre,60,,400,"),
    )
    first, usual = good["A"], preset("call-centre")
    assert (first.site.headcounts, first.site.spaces["floor"].co2_ppm) == ((270, 30), 1300)
    assert first.plan.air_cleaners["floor"] == 900
    each = [it.site.spaces["floor"].floor_m2 / people_in(it, "floor") for it in (good["B"], usual)]
    assert each[0] == pytest.approx(each[1], rel=0.01)
    assert bad == {"C": "site.roles.Agents.staff", "D": "staff", "E": "spaces.Call floor.co2_ppm"}


def test_a_custom_row_is_the_companys_own_site_with_its_rooms():
    good, _ = sites("name,kind,site.roles.Chemists.staff", "A,custom,80", company="custom")
    site = good["A"].site
    assert (site.roles["Chemists"].hours["lab"], site.spaces["lab"].floor_m2) == (7, 800)


@pytest.mark.parametrize("heading", ["cohort_size.agents", "site.roles.agents.colour"])
def test_an_unclear_key_is_asked_about(heading):
    lines = (f"name,kind,staff,{heading}", "A,call_centre,50,3")
    with pytest.raises(Ambiguous):
        sites(*lines)
    good, _ = sites(*lines, **{f"column:{heading}": "plan.cohort_size.agents"})
    assert good["A"].plan.cohort_size["agents"] == 3


def test_a_sum_of_staff_with_no_kind_of_its_own_is_asked_about():
    with pytest.raises(Ambiguous, match="'All' are the sums of 3"):
        sites("name,staff", "A,30", "B,45", "C,12", "All,87")


def test_a_cramped_room_is_pointed_out():
    text = b"name,kind,staff,site.spaces.floor.floor_m2\nA,office,60,20"
    company = preset().with_values({"simulation.runs": 10})
    notes = wording.notes(compare_sites(company, read_sites(text, Reading("sites.csv"))))
    assert any(note.startswith("A: Office floor has only") for note in notes)


@pytest.mark.parametrize("kind", ["call_centre", "office", "parcel"])
def test_a_response_goes_to_every_site_and_loosens_nothing(kind):
    response = {"cases": 3, "mask_share": 0.5, "days_at_home.agents": 4, "air_cleaners.floor": 900}
    company = company_of("call_centre", plan__response=response)
    site = at(company, kind, baseline__mask_share=0.8)
    on = site.plan.responding
    assert (site.plan.response.cases, on.mask_share, max(on.days_at_home.values())) == (3, 0.8, 4)
    assert any(on.air_cleaners.values())
    assert not site.baseline.response.can_start
    assert not any(site.plan.air_cleaners.values())


def test_a_response_that_a_site_cannot_make_never_starts_there():
    company = company_of("call_centre", plan__response={"cases": 3, "days_at_home.agents": 4})
    assert not at(company, "shop").plan.response.can_start
