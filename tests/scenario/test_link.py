import base64
import json
import random
import string
import zlib

import pytest

from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings, setting
from delivery_model.scenario import PRESETS, Measures, Scenario, preset
from delivery_model.scenario.link import MAX_LINK_LENGTH, from_link, to_link
from delivery_model.scenario.versions import whole

LINK = to_link(Scenario())


class Search(Settings):
    measures: Measures = Measures()
    budget: float = setting(10.0, "Budget", "The most to spend.", high=100)


def packed(text, version=1):
    """A link with a true checksum, built from the format as the docs give it."""
    data = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9, -15)).decode().rstrip("=")
    body = f"{version}.{data}"
    return f"{body}.{zlib.crc32(body.encode()):08x}"


@pytest.mark.parametrize("name", PRESETS)
def test_a_link_gives_back_its_scenario(name):
    assert from_link(to_link(preset(name)), Scenario) == preset(name)


def test_a_link_serves_any_settings_class():
    search = Search().with_values({"budget": 5, "measures.adherence": 0.7})
    assert from_link(to_link(search), Search) == search


def test_the_longest_series_fits_exactly_and_within_the_limit():
    luck = random.Random(1)
    series = {
        "name": "".join(chr(luck.randrange(0x20000, 0x2A000)) for _ in range(80)),
        "first_date": "2021-01-01",
        "daily_incidence": [luck.random() * 10 ** -luck.randint(1, 200) for _ in range(366)],
    }
    scenario = Scenario().with_values({"outbreak": {"curve": "own", "series": series}})
    link = to_link(scenario)
    assert len(link) < MAX_LINK_LENGTH
    assert from_link(link, Scenario) == scenario


def test_a_link_keeps_its_values_when_a_default_changes():
    class Later(Search):
        budget: float = setting(99.0, "Budget", "The most to spend.", high=100)

    assert from_link(to_link(Search()), Later).budget == 10


def test_a_link_cut_off_anywhere_is_called_cut_off():
    for length in range(len(LINK)):
        with pytest.raises(InputError, match="cut off"):
            from_link(LINK[:length], Scenario)


def test_a_link_with_any_character_changed_is_refused():
    for place in range(2, len(LINK)):
        other = "a" if LINK[place] != "a" else "b"
        with pytest.raises(InputError, match="cut off" if LINK[place] == "." else "altered"):
            from_link(LINK[:place] + other + LINK[place + 1 :], Scenario)


@pytest.mark.parametrize("mailed", [f"{LINK}.", f"{LINK})", f"{LINK[:70]}\r\n {LINK[70:]}"])
def test_a_link_survives_e_mail(mailed):
    assert from_link(mailed, Scenario) == Scenario()


def without_a_setting():
    values = whole(Scenario())
    del values["site"]["house_share"]
    return json.dumps(values)


@pytest.mark.parametrize(
    ("link", "problem"),
    [
        ("99.a-format-not-yet-known", "newer release .*version 99"),
        (packed(without_a_setting()), "no value for site.house_share"),
        (packed(json.dumps(whole(Scenario()) | {"extra": 1})), "'extra' is not a setting"),
        (packed('{"site": {"drivers": 1e9}}'), "site.drivers .* from 0 to 5,000"),
        (to_link(Search()), "another page"),
        (packed(" " * 3_000_000), "unpacks to more than the limit of 80,000 bytes"),
        (packed('{"a":' + "[" * 20_000), "nested more than 8 deep"),
        (string.ascii_letters * 400, "limit is 20,000"),
        ("<b>hello</b>", "altered"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_link_is_refused_by_name(link, problem):
    with pytest.raises(InputError, match=f"^This link cannot be opened: .*{problem}"):
        from_link(link, Scenario)
