"""Starting points: each template with a plan, and the study's depots with every measure."""

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.scenario.overlay import from_template
from delivery_model.scenario.scenario import Scenario
from delivery_model.scenario.templates import KINDS

_AS_IN_THE_STUDY = {
    "plan": {"days_at_home.office": 5, "test_mandatory": True}
    | dict.fromkeys(("isolate_housemates", "isolate_car_share", "isolate_cohort"), True),
    "disease.too_ill_share": 0,
    "outbreak.lead_in_days": 0,
}


def _presets() -> dict[str, Scenario]:
    found = {}
    for kind in KINDS:
        site, baseline, plan = from_template(kind)
        found[kind.replace("_", "-")] = Scenario(site=site, baseline=baseline, plan=plan)
    # The study's outbreak at this site is more than 2 cases.
    found["large-item"] = found["large-item"].with_values({"outbreak.threshold": 2 / 32})
    for name in ("parcel", "large-item"):
        found[f"{name}-study"] = found[name].with_values(_AS_IN_THE_STUDY)
    return found


PRESETS = _presets()


def preset(name: str = "parcel") -> Scenario:
    """The scenario of that name, such as office, call-centre, parcel or parcel-study."""
    try:
        return PRESETS[name.strip().lower().replace("_", "-")]
    except KeyError:
        raise InputError(
            f"preset must be one of {', '.join(PRESETS)}; got {quoted(name)}"
        ) from None
