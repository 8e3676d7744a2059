import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, declared, setting
from delivery_model.scenario import Scenario, preset
from delivery_model.scenario.storage import from_file, load_scenario, page_from_file, to_file

SERIES = {"name": "Málaga £", "first_date": "2021-01-02", "daily_incidence": [0.001, 1 / 3000]}
SCENARIO = preset("large-item").with_values({"outbreak": {"curve": "own", "series": SERIES}})
SAVED = to_file(SCENARIO)


def read(content, base=None):
    content = content.encode() if isinstance(content, str) else content
    return from_file(content, "plan.json", base or Scenario())


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_saved_file_reads_back_however_an_editor_saves_it(encoding, newline):
    assert read(SAVED.replace("\n", newline).encode(encoding)) == SCENARIO


def test_a_saved_file_takes_nothing_from_the_base():
    assert read(to_file(Scenario()), SCENARIO) == Scenario()


def test_a_partial_file_is_laid_over_the_base():
    found = read('{"site.drivers": "1,000", "plan": {"adherence": "75%"}}', SCENARIO)
    assert found == SCENARIO.with_values({"site.drivers": 1000, "plan.adherence": 0.75})


def test_a_file_cut_off_anywhere_is_called_cut_off():
    content = SAVED.rstrip().encode()
    for length in range(1, len(content)):
        with pytest.raises(InputError, match=r"^plan.json, line \d+, column \d+: .*cut off"):
            read(content[:length])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"site": {\n  "driver": 3}}', "line 2, column 3: 'site.driver' is not a setting; did"),
        ('{"site": {\n  "drivers": 9999999}}', "line 2, column 3: site.drivers .* 0 to 5,000"),
        ('{"site": {"drivers": ' + "9" * 9000 + "}}", "column 11: site.drivers .* 0 to 5,000"),
        ('{"site": {"house_share": NaN}}', "column 11: site.house_share"),
        ('{"plan": {"test": "lfd",\n"test": "pcr"}}', "line 2, .*'plan.test' is given twice"),
        ('{"plan.test": "lfd", "plan": {"test": "pcr"}}', "'plan.test' is given twice"),
        ('{"version": 9, "new": 1}', "column 2: it comes from a newer release"),
        ('{"version": true}', "version must be a whole number"),
        ('{"site": 3}', "site must be a group of settings"),
        ('{"site": {"drivers": 3,}}', "a comma cannot come just before"),
        ('{"plan": {"adherence": 0,9}}', "decimal point"),
        ("{“site”: {}}", "straight double quotes"),
        ("// mine\n{}", "line 1, column 1: JSON cannot hold comments"),
        ('{"site": {"drivers": 3 "pickers": 4}}', "column 24: it is not valid JSON"),
        (SAVED.replace("0.001,", "7,"), r"line \d+, column \d: outbreak.series.daily_inc"),
        (SAVED.replace("Málaga £", "Москва").encode("cp1251", "replace"), "save it as UTF-8"),
        ('{"a":' * 30_000, "nested more than 8 deep"),
        ("{" + " " * 200_000 + "}", "larger than the limit of 200 kB"),
        (b"PK\x03\x04\xff\xfe\xfd", "not a scenario"),
        ("[]", "not a scenario"),
        ("", "empty"),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_a_bad_file_is_refused_by_name(content, message):
    with pytest.raises(InputError, match=f"^plan.json.*{message}") as refusal:
        read(content)
    assert "\n" not in str(refusal.value)


def test_a_missing_file_is_refused_by_name(tmp_path):
    with pytest.raises(InputError, match=r"none\.json: it cannot be read \(No such file"):
        load_scenario(tmp_path / "none.json")


KEYS = st.sampled_from([*declared(Scenario), "version", "site", "outbreak.series", *SERIES, ""])
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=5,
)


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.dictionaries(KEYS, VALUES, max_size=3))
def test_any_json_is_refused_cleanly_or_survives_being_saved(values):
    try:
        scenario = read(json.dumps(values))
    except InputError:
        return
    assert read(to_file(scenario)) == scenario


class Goal(Settings):
    budget: int = setting(10, "Budget", "The most to spend.", high=100)


def test_a_file_carries_a_pages_further_settings_which_other_readers_pass_over():
    content = to_file(SCENARIO, {"goal": Goal(budget=3)}).encode()
    bases = {"scenario": Scenario(), "goal": Goal()}
    assert page_from_file(content, "f", bases) == {"scenario": SCENARIO, "goal": Goal(budget=3)}
    assert read(content) == SCENARIO
    with pytest.raises(InputError, match=r"f, line \d+, column 7: budget .* 0 to 100"):
        page_from_file(content.replace(b'"budget": 3', b'"budget": 300'), "f", bases)
