"""Which of a scenario's controls have no effect just now, and why."""

from delivery_model.analysis.runs import idle_measures
from delivery_model.scenario import Scenario
from delivery_model.scenario.viruses import virus

_OUTLOOK = ("outbreak.prevalence", "outbreak.r", "outbreak.days")
_SEASON = ("season", "winter", "from_month", "to_month", "outside_share")


def _idle_disease(scenario: Scenario) -> dict[str, str]:
    members = virus(scenario.disease.virus).members
    reasons = {
        "covid_course": (all(len(it.courses) < 2 for it in members), "it is for today’s COVID-19"),
        "rapid_test_limit": (not members[0].courses, "it is not for the virus of 2020"),
        "lfd_curve": (bool(members[0].courses), "it is for the virus of 2020"),
    }
    return {f"disease.{key}": f"No effect: {why}." for key, (idle, why) in reasons.items() if idle}


def _idle_site(scenario: Scenario) -> dict[str, str]:
    site, notes = scenario.site, dict[str, str]()
    if all(role.goods == "none" for role in site.roles.values()):
        keys = ("site.deliveries_per_day", "disease.fomite_rate")
        notes |= dict.fromkeys(keys, "No effect: nobody here handles deliveries.")
    if site.is_depot:
        notes["site.days_open"] = "No effect: a depot keeps the study's week."
    return notes


def idle_settings(scenario: Scenario) -> dict[str, str]:
    """A note for each setting that the models ignore in this scenario."""
    notes = (
        _idle_site(scenario)
        | _idle_disease(scenario)
        | {
            f"{side}.{key}": f"No effect: {reason}."
            for side in ("baseline", "plan")
            for key, reason in idle_measures(scenario, scenario.value(side)).items()
        }
    )
    if not scenario.outbreak.has_season:
        notes |= {f"outbreak.{key}": "No effect until a real season is chosen." for key in _SEASON}
    if scenario.outbreak.source == "single":
        keys = ("outbreak.curve", "outbreak.lead_in_days", *_OUTLOOK)
        return notes | dict.fromkeys(keys, "No effect while following a single case.")
    notes["outbreak.index_role"] = "No effect until infections arrive as a single case."
    if scenario.outbreak.curve == "uk_spring_2020":
        notes["outbreak.lead_in_days"] = "No effect: this wave starts from next to nothing."
    if scenario.outbreak.curve != "outlook":
        notes |= dict.fromkeys(_OUTLOOK, "No effect until the local outlook is chosen.")
    return notes
