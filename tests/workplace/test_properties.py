"""What must hold in any valid scenario."""

from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from delivery_model import Compute, InputError, Scenario, compare, preset
from delivery_model.analysis.curves import community_curve
from delivery_model.core.settings import declared
from delivery_model.scenario import ROLES
from delivery_model.workplace import simulate as simulating
from delivery_model.workplace.results import METRICS, ROUTES, Tally
from delivery_model.workplace.rules import new_state
from delivery_model.workplace.simulate import Chunk, play_chunk, simulate

SETTINGS = {
    key: setting
    for key, setting in declared(Scenario).items()
    if key.split(".")[0] in ("site", "baseline", "disease", "outbreak")
}
HEADCOUNTS = ("site.drivers", "site.pickers", "site.office_staff")
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=60)


def values(setting):
    if setting.choices:
        return st.sampled_from([choice for choice in setting.choices if choice != "own"])
    if setting.kind is bool:
        return st.booleans()
    if setting.kind is int:
        people = setting.unit == "people"
        return st.integers(int(setting.low), 25 if people else int(setting.high))
    return st.floats(setting.low, setting.high)


@st.composite
def scenarios(draw):
    changes = draw(st.fixed_dictionaries({}, optional={k: values(s) for k, s in SETTINGS.items()}))
    changes |= {"simulation.runs": 30, "simulation.seed": draw(st.integers(0, 2**32 - 1))}
    try:
        return preset().with_values(changes)
    except InputError:
        assume(False)


def curve_of(scenario):
    return None if scenario.outbreak.source == "single" else community_curve(scenario)


def same(one, other):
    return all(
        np.array_equal(getattr(one, name), getattr(other, name))
        for name in ("outcomes", "daily", "cases_by_role_and_route")
    )


def assert_sound(scenario):
    runs = compare(scenario).baseline
    cases = runs.metric("secondary_cases")
    assert (sum(runs.metric(f"cases_{route}") for route in ROUTES) == cases).all()
    assert runs.cases_by_role_and_route.sum() == pytest.approx(cases.mean())
    for role, staff in zip(ROLES, scenario.site.headcounts, strict=True):
        assert runs.metric(f"cases_{role}").max() <= staff
        assert runs.metric(f"peak_absence_{role}").max() <= staff
    assert (cases + runs.metric("introductions")).max() <= runs.staff
    assert (runs.metric("direct_cases") <= cases).all()
    assert (runs.metric("false_positives") <= runs.metric("tests_used")).all()
    assert (runs.metric("lost_shifts") <= runs.metric("isolation_days")).all()
    for name in METRICS:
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
    sources = state["infector"][caught]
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
    assert same(threaded, Tally.join(parts))
    assert same(threaded, Tally.from_bytes(threaded.to_bytes()))


CONTACTS = dict.fromkeys(("isolate_housemates", "isolate_car_share", "isolate_cohort"), True)
NO_CONTACTS = {f"baseline.{name}": False for name in CONTACTS}
# The circumstances that leave a measure with no strength, and the measure.
POWERLESS = [
    ({"baseline.mask_share": 0}, {"mask_share": 1e-15}),
    ({"baseline.test": "none"}, {"test_mandatory": True, "test_every_days": 1}),
    ({"baseline": {"test": "none", "test_mandatory": False, "adherence": 0}}, {"test": "pcr"}),
    (
        {"baseline": {"test": "none", "adherence": 0}, "disease.too_ill_share": 0} | NO_CONTACTS,
        CONTACTS,
    ),
    (
        {"baseline": {"test": "none", "isolation_days": 0}} | NO_CONTACTS,
        {"adherence": 1} | CONTACTS,
    ),
    ({"site.house_share": 0, "baseline.isolate_housemates": False}, {"isolate_housemates": True}),
    ({"site.kind": "parcel"}, {"fixed_pairs": True, "windows_open": True}),
    ({"site.office_staff": 0, "baseline.office_from_home": False}, {"office_from_home": True}),
    ({"disease.quanta_per_hour": 0}, {"air_changes_per_hour": 20}),
    ({"disease.face_to_face_rate": 0}, {"distance_m": 4}),
]


@pytest.mark.parametrize(("circumstances", "measure"), POWERLESS)
@settings(seeded, max_examples=10)
@given(scenario=scenarios())
def test_a_measure_at_zero_strength_changes_nothing(scenario, circumstances, measure):
    try:
        scenario = scenario.with_values(circumstances)
    except InputError:
        assume(False)
    both = [scenario.baseline, scenario.baseline.with_values(measure)]
    assert same(*simulate(scenario, both, curve_of(scenario), Compute(1)))


def ends(setting):
    if setting.choices:
        return [choice for choice in setting.choices if choice != "own"]
    return [False, True] if setting.kind is bool else [setting.low, setting.high]


@pytest.mark.parametrize("site", ["parcel-study", "large-item-study"])
def test_every_setting_at_each_end_gives_a_result(site):
    start = preset(site)
    start = start.with_values({"baseline": start.plan, "simulation.runs": 4})
    for key, setting in SETTINGS.items():
        for end in ends(setting):
            others = dict.fromkeys(HEADCOUNTS, 0) if key in HEADCOUNTS and end else {}
            outlook = {"outbreak.curve": "outlook"} if key.startswith("outbreak.") else {}
            assert_sound(start.with_values(others | outlook | {key: end}))


@pytest.mark.parametrize("source", ["community", "single"])
@pytest.mark.parametrize(("end", "headcounts"), [(0, (1, 0, 0)), (-1, (2000, 1500, 1500))])
def test_all_settings_at_one_end_give_a_result(end, headcounts, source):
    changes = {key: ends(setting)[end] for key, setting in SETTINGS.items()}
    changes |= dict(zip(HEADCOUNTS, headcounts, strict=True))
    changes |= {"outbreak.source": source, "site.immune_share": 0, "simulation.runs": 2}
    assert_sound(preset().with_values(changes))


def test_shared_luck_makes_a_small_difference_precise():
    scenario = preset().with_values({"plan": preset().baseline.with_values({"mask_share": 0.05})})
    result = compare(scenario)
    paired, alone = result.difference("secondary_cases"), result.baseline.summary("secondary_cases")
    assert paired.high < 0
    assert paired.high - paired.low < 0.5 * (alone.high - alone.low)
