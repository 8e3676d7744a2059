"""What must hold in any valid scenario."""

from contextlib import suppress
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from delivery_model import Compute, InputError, compare, preset
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import pack, unpack
from delivery_model.scenario.viruses import virus
from delivery_model.workplace import simulate as simulating
from delivery_model.workplace.results import METRICS, ROUTES, joined, site_metrics
from delivery_model.workplace.rules import new_state
from delivery_model.workplace.simulate import Chunk, play_chunk, simulate
from delivery_model.workplace.state import VIRUSES
from tests.workplace.sites import DEPOTS, OTHER_KINDS, random_site, random_winter, template

# Free text has no ends to try, and the kind would replace the site.
TEXTS = ("label", "name", "supervised_by", "kind")
LIMITED_BY_OTHERS = {"staff", "hours", "co2_ppm", "goods", "days_at_home"}
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=40)


def settings_of(scenario):
    return {
        key: setting
        for key, setting in scenario.listed().items()
        if key.split(".")[0] in ("site", "baseline", "disease", "outbreak")
        and key.split(".")[-1] not in TEXTS
        and (setting.choices or setting.kind is not str)
    }


def values(setting):
    if setting.choices:
        return st.sampled_from([choice for choice in setting.choices if choice != "own"])
    if setting.kind is bool:
        return st.booleans()
    if setting.kind is int:
        people = setting.unit == "people"
        return st.integers(int(setting.low), 25 if people else int(setting.high))
    floats = st.floats(setting.low, setting.high)
    return floats.map(lambda hours: round(hours, 6)) if setting.unit == "hours" else floats


@st.composite
def scenarios(draw):
    """A template or a random site, with some settings anywhere in their ranges."""
    kinds = st.sampled_from(DEPOTS + OTHER_KINDS).map(template)
    seeds = st.integers(0, 999)
    scenario = draw(kinds | seeds.map(random_site) | seeds.map(random_winter))
    known = settings_of(scenario)
    for key in draw(st.lists(st.sampled_from(list(known)), max_size=12)):
        with suppress(InputError):  # such as 24 hours in each of two spaces
            scenario = scenario.with_values({key: draw(values(known[key]))})
    return scenario.with_values(
        {"simulation": {"runs": 30, "seed": draw(st.integers(0, 2**32 - 1))}}
    )


def curve_of(scenario):
    return None if scenario.outbreak.source == "single" else community_curve(scenario)


def same(one, other):
    return all(np.array_equal(*both) for both in zip(one, other, strict=True))


def assert_sound(scenario):
    [runs], site = run_measures(scenario, [scenario.baseline], Compute(1)), scenario.site
    cases, viruses = runs.metric("secondary_cases"), len(virus(scenario.disease.virus).members)
    assert (sum(runs.metric(f"cases_{route}") for route in ROUTES) == cases).all()
    assert (sum(runs.metric(f"cases_{role}") for role in site.roles) == cases).all()
    from_air = runs.metric("cases_office_air") + runs.metric("cases_break_room")
    assert (sum(runs.metric(f"cases_in_{space}") for space in site.spaces) == from_air).all()
    assert runs.lost_shifts_by_role.sum(axis=1) == pytest.approx(runs.metric("lost_shifts"), 1e-3)
    for role, staff in zip(site.roles, site.headcounts, strict=True):
        assert runs.metric(f"cases_{role}").max() <= staff * viruses
        assert runs.metric(f"peak_absence_{role}").max() <= staff
    assert (cases + runs.metric("introductions")).max() <= runs.staff * viruses
    assert (runs.metric("direct_cases") <= cases).all()
    assert (runs.metric("false_positives") <= runs.metric("tests_used")).all()
    assert (runs.metric("lost_shifts") <= runs.metric("isolation_days")).all()
    for name in METRICS | site_metrics(site):
        found = runs.metric(name)
        if name == "secondary_per_introduction":
            found = found[runs.metric("introductions") > 1]
        assert np.isfinite(found).all(), name
        assert (found >= 0).all(), name
    if not runs.single_case:
        assert sum(runs.absent.mean) == pytest.approx(runs.summary("isolation_days").mean)


@seeded
@given(scenarios())
def test_cases_add_up_and_nothing_is_missing(scenario):
    assert_sound(scenario)


@seeded
@given(scenarios())
def test_nobody_is_infected_twice_or_by_someone_not_yet_infected(scenario):
    states = new_state(scenario, curve_of(scenario))
    state, staff = states[0], scenario.site.staff
    with patch.object(simulating, "new_state", return_value=states):
        play_chunk(Chunk(scenario, scenario.baseline, curve_of(scenario), range(1)))
    cases = state["cases"][: state["case_count"]]
    assert len(set(cases)) == len(cases)
    caught = cases[state["infector"][cases] >= 0]
    sources = state["infector"][caught] * VIRUSES + caught % VIRUSES
    assert np.isin(sources, cases).all()
    assert (state["infected_on"][sources] < state["infected_on"][caught]).all()
    assert (state["recovers_on"][sources] > state["infected_on"][caught]).all()
    # After all the moves, the list by cohort still holds everyone once, in order.
    assert sorted(state["by_cohort"][:staff]) == list(range(staff))
    assert (np.diff(state["cohort"][state["by_cohort"][:staff]]) >= 0).all()


@seeded
@given(scenarios(), st.integers(1, 5), st.integers(1, 29))
def test_threads_and_chunks_change_nothing(scenario, threads, cut):
    measures, curve = scenario.baseline, curve_of(scenario)
    [threaded] = simulate(scenario, [measures], curve, Compute(threads))
    parts = [play_chunk(Chunk(scenario, measures, curve, r)) for r in (range(cut), range(cut, 30))]
    assert same(threaded, play_chunk(Chunk(scenario, measures, curve, range(30))))
    assert same(threaded, joined(parts))
    assert same(threaded, unpack(pack(*threaded)))


CONTACTS = dict.fromkeys(("isolate_housemates", "isolate_car_share", "isolate_cohort"), True)
NO_CONTACTS = {f"baseline.{name}": False for name in CONTACTS}
NO_RESPONSE = {"baseline.response": dict.fromkeys(("cases", "from_day", "to_day"))}
# The circumstances that leave a measure with no strength, and the measure.
POWERLESS = [
    ({"baseline.mask_share": 0}, {"mask_share": 1e-15}),
    ({"baseline.test": "none"}, {"test_mandatory": True, "test_every_days": 1}),
    ({"baseline": {"test": "none", "test_mandatory": False, "adherence": 0}}, {"test": "pcr"}),
    (
        {"baseline": {"test": "none", "adherence": 0, "sick_pay": False}}
        | {"disease.too_ill_share": 0}
        | NO_CONTACTS,
        CONTACTS,
    ),
    ({"baseline.isolation_days": 0} | NO_CONTACTS, CONTACTS),
    ({"baseline.test": "none", "disease.symptomatic_share": 0}, {"adherence": 1, "sick_pay": True}),
    ({"disease.sick_pay_effect": 0}, {"sick_pay": True}),
    ({"disease.vaccine_effect": 0}, {"vaccinated_share": 1, "vaccine": "all"}),
    ({"site.house_share": 0, "baseline.isolate_housemates": False}, {"isolate_housemates": True}),
    ({"site.roles.*.in_pairs": False}, {"fixed_pairs": True, "windows_open": True}),
    ({"baseline.mask_share": 0}, {"mask": "ffp2"}),
    ({"disease.mask_effect": 0}, {"mask_share": 1}),
    ({"site.spaces.*.use": "work"}, {"staggered_breaks": True}),
    (
        {"disease.quanta_per_hour": 0},
        {"air_changes_per_hour": 20, "air_cleaners.*": 900, "staggered_breaks": True},
    ),
    (
        {"site.spaces.*.air_changes_per_hour": 3, "baseline.air_changes_per_hour": None},
        {"air_changes_per_hour": 2},
    ),
    ({"disease.face_to_face_rate": 0}, {"distance_m": 4}),
]


def for_each(changes, site):
    """With * as each of the site's roles, or spaces."""
    return {
        key.replace("*", name): value
        for key, value in changes.items()
        for name in (["*"] if "*" not in key else site.roles if "roles" in key else site.spaces)
    }


@pytest.mark.parametrize(("circumstances", "measure"), POWERLESS)
@settings(seeded, max_examples=8)
@given(scenario=scenarios())
def test_a_measure_at_zero_strength_changes_nothing(scenario, circumstances, measure):
    scenario = scenario.with_values(for_each(circumstances, scenario.site) | NO_RESPONSE)
    both = [scenario.baseline, scenario.baseline.with_values(for_each(measure, scenario.site))]
    assert same(*simulate(scenario, both, curve_of(scenario), Compute(1)))


def ends(setting):
    if setting.choices:
        return [choice for choice in setting.choices if choice != "own"]
    return [False, True] if setting.kind is bool else [setting.low, setting.high]


@pytest.mark.parametrize("kind", ["large_item", "shop"])
def test_every_setting_at_each_end_gives_a_result_or_is_refused(kind):
    start = template(kind)
    start = start.with_values(
        {"baseline": start.plan, "simulation.runs": 2, "outbreak.curve": "outlook"}
    ).with_values({"baseline.response": {"cases": 1, "mask_share": 1}})
    refused = set()
    for key, setting in settings_of(start).items():
        for end in ends(setting):
            try:
                scenario = start.with_values({key: end})
            except InputError:
                refused |= set(key.split(".")) & LIMITED_BY_OTHERS or {key}
            else:
                assert_sound(scenario)
    # Three viruses need a season, and the study's has none.
    assert refused <= LIMITED_BY_OTHERS | {"disease.virus", "outbreak.curve"}


@pytest.mark.parametrize("source", ["community", "single"])
@pytest.mark.parametrize("kind", ["parcel", "factory"])
@pytest.mark.parametrize(("end", "staff"), [(0, 1), (-1, 5_000)])
def test_all_settings_at_one_end_give_a_result(end, staff, kind, source):
    start = template(kind).with_values({"site.staff": staff})
    changes = {
        key: ends(setting)[end]
        for key, setting in settings_of(start).items()
        if not set(key.split(".")) & {*LIMITED_BY_OTHERS, "litres_per_second_each", "index_role"}
    }
    changes |= {"outbreak.source": source, "site.immune_share": 0, "simulation.runs": 2}
    assert_sound(start.with_values(changes))


def test_shared_luck_makes_a_small_difference_precise():
    scenario = preset().with_values({"plan": preset().baseline.with_values({"mask_share": 0.05})})
    result = compare(scenario)
    paired, alone = result.difference("secondary_cases"), result.baseline.summary("secondary_cases")
    assert paired.high < 0
    assert paired.high - paired.low < 0.5 * (alone.high - alone.low)
