"""Starting points: each template with a plan, and the study's depots with every measure."""

from functools import cache

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.scenario.overlay import from_template
from delivery_model.scenario.scenario import Scenario, with_virus
from delivery_model.scenario.seasons import this_winter
from delivery_model.scenario.templates import PRESETS, template

_AS_IN_THE_STUDY = {
    "plan": {"days_at_home.office": 5, "test_mandatory": True}
    | dict.fromkeys(("isolate_housemates", "isolate_car_share", "isolate_cohort"), True),
    "disease.too_ill_share": 0,
    "outbreak.lead_in_days": 0,
}


@cache
def _made(name: str) -> Scenario:
    if name.endswith("-study"):
        return _made(name.removesuffix("-study")).with_values(_AS_IN_THE_STUDY)
    kind = name.replace("-", "_")
    site, baseline, plan = from_template(kind)
    found = with_virus(Scenario(site=site, baseline=baseline, plan=plan), template(kind).virus)
    if kind == "large_item":  # the study's outbreak at this site is more than 2 cases
        return found.with_values({"outbreak.threshold": 2 / 32})
    return found


def preset(name: str = "parcel", virus: str | None = None) -> Scenario:
    """The scenario of that name, such as office or parcel. `virus` brings its own defaults."""
    plain = name.strip().lower().replace("_", "-")
    if plain not in PRESETS:
        raise InputError(f"preset must be one of {', '.join(PRESETS)}; got {quoted(name)}")
    found = _made(plain)
    if found.outbreak.winter not in (None, this_winter()):  # a server may outlast a winter
        found = found.with_values({"outbreak.winter": None})
    return found if virus is None else with_virus(found, virus)
