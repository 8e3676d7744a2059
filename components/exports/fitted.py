"""A fit to the site's records, as a group of inputs."""

from dataclasses import replace

from delivery_model.analysis.fit.wording import LABELS
from delivery_model.analysis.fit.wording.use import fit_figures
from delivery_model.core.settings import Setting, Settings, setting
from delivery_model.scenario import Scenario

_SOURCE = "the site’s own records"
_RANGE = "Nine runs in ten are in this range, which multiplies"


def _text(label: str, help: str) -> str:
    return setting("Not used", label, help, _SOURCE, high=80)


class FitInputs(Settings):
    """In words, since nobody sets them."""

    records: str = _text("Records", "They are not kept.")
    transmissibility: str = _text(LABELS["transmissibility"], f"{_RANGE} transmissibility.")
    local_risk: str = _text(LABELS["local_risk"], f"{_RANGE} the local cases.")
    other_absence: str = _text(LABELS["other_absence"], "The middle of the fitted range.")
    scope: str = _text("Used for", "One site’s records say nothing of another.")

    @classmethod
    def of(cls, scenario: Scenario) -> "FitInputs":
        """Those of the fit that the scenario runs on."""
        figures = fit_figures(scenario)
        if scenario.fitted and scenario.fitted.other_absence and "other_absence" in figures:
            figures["other_absence"] += f", in place of {100 * scenario.fitted.other_absence[0]:g}%"
        return cls(**figures, scope="This site, and not Many sites") if figures else cls()

    def listed(self) -> dict[str, Setting]:
        """Each figure is credited to the records, and not to the user's choice."""
        return {key: replace(it, default=self.value(key)) for key, it in super().listed().items()}
