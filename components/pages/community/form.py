"""The page's settings, and which of them have no effect just now."""

from components.forms.company import Carried, caveat
from components.forms.form import Form
from delivery_model.community import isolation
from delivery_model.community.model import WORK_DAYS
from delivery_model.community.settings import CASES, POOLE, CommunitySettings
from delivery_model.core.settings import SHARE, Settings, setting
from delivery_model.scenario import Scenario
from delivery_model.scenario.viruses import STUDY_VIRUS

CASE_KEYS = {"workplace_r0", "time_at_work"}  # all that the paper's cases differ in


class PeakLimit(Settings):
    """What the testing has to achieve."""

    limit: float = setting(
        0.03,
        "Most staff infected at once",
        "The peak that you could live with. It counts those in isolation.",
        POOLE,
        unit=SHARE,
        low=0.001,
        high=1,
        step=0.001,
    )


def case_of(settings: CommunitySettings) -> str | None:
    """The paper's case that the workplace is like, if any."""
    for name, case in CASES.items():
        if all(settings.value(key) == case.value(key) for key in CASE_KEYS):
            return name
    return None


def _idle(settings: CommunitySettings) -> dict[str, str]:
    notes = {}
    if isolation.is_short(settings):
        days = isolation.in_full(settings).isolation_days
        notes["isolation_days"] = f"No effect below {days:g} days: cases are infectious that long."
    if settings.mitigation_threshold is None:
        notes["mitigated_r0"] = "No effect until you say when to bring precautions in."
    elif settings.mitigated_r0 >= settings.workplace_r0:
        notes["mitigated_r0"] = "No effect: it is no lower than the usual R number at work."
    return notes


def _carried(company: Scenario) -> Carried:
    """The R at work is for the paper's virus, so no other's course or figures can go with it."""
    site, plan, outbreak = company.site, company.plan, company.outbreak
    values: dict[str, object] = {"workforce": site.staff}
    daily = plan.tests_a_day(company.disease) / WORK_DAYS
    values["asymptomatic_testing"] = min(1, round(daily, 2))
    if company.disease.virus == STUDY_VIRUS:
        if plan.isolation_days:
            values["isolation_days"] = plan.isolation_days
        if (outbreak.source, outbreak.curve) == ("community", "outlook"):
            local = outbreak.prevalence, outbreak.r, outbreak.days
            values |= zip(("community_prevalence", "community_r0", "days"), local, strict=True)
    return Carried(values, caveat(company, "its R number at work is the study’s"))


COMMUNITY = Form("community", CommunitySettings(), _idle, carry=_carried)
LIMIT = Form("peak", PeakLimit())
