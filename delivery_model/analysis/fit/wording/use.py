"""A fit that a scenario holds, in words: its figures, and why it may no longer apply."""

import numpy as np

from delivery_model.analysis.fit.result import Range
from delivery_model.analysis.fit.use import (
    description_key,
    in_use,
    same_workplace,
    uses_local_risk,
    uses_sickness,
)
from delivery_model.analysis.fit.wording import LABELS, range_words
from delivery_model.core.wording import day_text, number, percent
from delivery_model.scenario import Scenario

FIT_TITLE = "Fitted to your records"


def fit_figures(scenario: Scenario) -> dict[str, str]:
    """The records' dates, and each figure that is in use, by the keys of `LABELS`."""
    if not (fitted := in_use(scenario)):
        return {}
    spread, local = np.quantile(fitted.draws, [0.05, 0.5, 0.95], 0, method="hazen").T.tolist()
    found = {"records": f"{day_text(fitted.first_date)} to {day_text(fitted.last_date)}"}
    found["transmissibility"] = range_words("transmissibility", Range(*spread))
    if uses_local_risk(scenario):
        found["local_risk"] = range_words("local_risk", Range(*local))
    if uses_sickness(scenario):
        found["other_absence"] = percent(scenario.site.other_absence)
    return found


def fit_words(scenario: Scenario) -> str:
    """For a caption: the fit in use, if there is one."""
    if not (figures := fit_figures(scenario)):
        return ""
    dates = figures.pop("records")
    listed = ", ".join(f"{LABELS[key].lower()} {figure}" for key, figure in figures.items())
    return f"Fitted to the site’s records of {dates}: {listed}"


def fit_cautions(scenario: Scenario) -> list[str]:
    """Why the scenario's fit is set aside, or may no longer mean what it did."""
    if not (fitted := scenario.fitted):
        return []
    if not in_use(scenario):
        other = "infection" if same_workplace(scenario, fitted) else "workplace"
        kept = ", apart from its ordinary sickness" * uses_sickness(scenario)
        return [f"The fit to your records is not used{kept}: it was made for another {other}."]
    found = []
    if scenario.outbreak.source != "single" and not uses_local_risk(scenario):
        found.append("The fit’s local risk is not used: it was measured against other local cases.")
    if (ratio := scenario.disease.transmissibility / fitted.transmissibility) != 1:
        found.append(
            f"Transmissibility is now {number(ratio)} times what it was at the fit. That comes on "
            "top of the fitted spread."
        )
    if description_key(scenario) != fitted.checksum:
        found.append(
            "The site, today’s measures or the assumptions have changed since the fit. If that "
            "corrects how things were, fit your records again."
        )
    return found
