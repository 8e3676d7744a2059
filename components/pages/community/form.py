"""The page's settings, and which of them have no effect just now."""

from components.forms.form import Form
from delivery_model.community import isolation
from delivery_model.community.settings import CASES, POOLE, CommunitySettings
from delivery_model.core.settings import SHARE, Settings, setting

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


FORM = Form("community", CommunitySettings(), _idle)
LIMIT = Form("peak", PeakLimit())
