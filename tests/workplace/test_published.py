"""The headline figures of Whitfield et al. 2022. `validate` recomputes the rest."""

import pytest

from delivery_model import compare, preset


@pytest.mark.parametrize(
    ("site", "role", "published"),
    [
        ("parcel", "driver", 0.181),
        ("parcel", "picker", 0.934),
        ("parcel", "office", 2.58),
        ("large-item", "driver", 0.833),
        ("large-item", "picker", 0.935),
        ("large-item", "office", 1.608),
    ],
)
def test_direct_cases_from_a_single_case(site, role, published):
    scenario = preset(f"{site}-study").with_values(
        {
            "outbreak": {"source": "single", "index_role": role},
            "baseline.adherence": 0.9,
            "disease.household_when_absent": False,
            "simulation.runs": 50_000,
        }
    )
    direct = compare(scenario).baseline.summary("direct_cases")
    assert direct.mean == pytest.approx(published, rel=0.08)
