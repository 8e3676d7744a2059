import pytest

from delivery_model.core.errors import InputError
from delivery_model.network.sectors import SECTORS
from delivery_model.network.settings import Hybrid


def test_every_sector_is_found_by_its_name_or_its_key():
    assert len(SECTORS) == 41
    for key, name in SECTORS.items():
        assert {Hybrid(sector=text).sector for text in (key, name, f" {name.upper()} ")} == {key}


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [("Retial", "Retail"), ("hospital", "Hospital/Doctor/Dental"), ("schools", "Education")],
)
def test_an_unknown_sector_gets_the_nearest_names(typed, nearest):
    with pytest.raises(InputError, match=f"nearest names are {nearest}, ") as refusal:
        Hybrid().with_values({"sector": typed})
    assert refusal.value.key == "sector"


@pytest.mark.parametrize("value", ["", None, 7, ["retail"], "x" * 10_000])
def test_a_sector_that_is_no_name_is_refused_briefly(value):
    with pytest.raises(InputError, match="sector must be") as refusal:
        Hybrid(sector=value)
    assert len(str(refusal.value)) < 250
