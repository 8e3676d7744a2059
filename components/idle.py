"""Which of a scenario's controls have no effect just now, and why."""

from delivery_model.scenario import ROLES, Scenario

_NO_PAIRS = "No effect here: parcel staff work alone."
_TEST_DETAILS = ("test_every_days", "test_delay_days", "test_mandatory")
_OUTLOOK = ("outbreak.prevalence", "outbreak.r", "outbreak.days")


def _idle_measures(scenario: Scenario, group: str) -> dict[str, str]:
    measures, site = scenario.value(group), scenario.site
    notes: dict[str, str] = {}
    if not site.works_in_pairs:
        notes |= dict.fromkeys(("fixed_pairs", "windows_open"), _NO_PAIRS)
    if measures.test == "none":
        notes |= dict.fromkeys(_TEST_DETAILS, "No effect until a test is chosen.")
    if measures.office_from_home:
        notes["office_cohort_size"] = "No effect while the office works from home."
    for (role, name), staff in zip(ROLES.items(), site.headcounts, strict=True):
        if staff == 0:
            notes[f"{role}_cohort_size"] = f"No effect: the site has no {name.lower()}."
    if site.office_staff == 0:
        notes["office_from_home"] = notes["office_cohort_size"]
    if site.house_share == 0:
        notes["isolate_housemates"] = "No effect: no staff share a home."
    return {f"{group}.{name}": note for name, note in notes.items()}


def idle_settings(scenario: Scenario) -> dict[str, str]:
    """A note for each setting that the models ignore in this scenario."""
    notes = _idle_measures(scenario, "baseline") | _idle_measures(scenario, "plan")
    if scenario.outbreak.source == "single":
        keys = ("outbreak.curve", "outbreak.lead_in_days", *_OUTLOOK)
        return notes | dict.fromkeys(keys, "No effect while following a single case.")
    notes["outbreak.index_role"] = "No effect until infections arrive as a single case."
    if scenario.outbreak.curve == "uk_spring_2020":
        notes["outbreak.lead_in_days"] = "No effect: this wave starts from next to nothing."
    if scenario.outbreak.curve != "outlook":
        notes |= dict.fromkeys(_OUTLOOK, "No effect until the local outlook is chosen.")
    return notes
