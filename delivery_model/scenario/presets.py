"""Starting points: each of the study's sites, with a sensible plan or with every measure."""

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.scenario.scenario import Scenario

_LARGE_ITEM_COHORTS = {"driver_cohort_size": 7, "picker_cohort_size": 6, "office_cohort_size": 6}
_REST_OF_THE_STUDY = {
    "office_from_home": True,
    "test_mandatory": True,
    "isolate_housemates": True,
    "isolate_car_share": True,
    "isolate_cohort": True,
}
_AS_IN_THE_STUDY = {
    "plan": _REST_OF_THE_STUDY,
    "disease.too_ill_share": 0,
    "outbreak.lead_in_days": 0,
}

_PARCEL = Scenario()
_LARGE_ITEM = _PARCEL.with_values(
    {
        "site": {"kind": "large_item", "drivers": 14, "pickers": 12, "office_staff": 6},
        "baseline": _LARGE_ITEM_COHORTS,
        "plan": _LARGE_ITEM_COHORTS | {"fixed_pairs": True},
        "outbreak.threshold": 2 / 32,  # the study's outbreak at this site is more than 2 cases
    }
)

PRESETS = {
    "parcel": _PARCEL,
    "large-item": _LARGE_ITEM,
    "parcel-study": _PARCEL.with_values(_AS_IN_THE_STUDY),
    "large-item-study": _LARGE_ITEM.with_values(_AS_IN_THE_STUDY),
}


def preset(name: str = "parcel") -> Scenario:
    """The scenario of that name: parcel, large-item, parcel-study or large-item-study."""
    try:
        return PRESETS[name.strip().lower().replace("_", "-")]
    except KeyError:
        raise InputError(
            f"preset must be one of {', '.join(PRESETS)}; got {quoted(name)}"
        ) from None
