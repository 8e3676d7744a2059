"""The page's settings: one of the paper's infections, or the user's own."""

from components.forms.company import Carried, caveat
from components.forms.form import Form
from delivery_model.contacts.settings import PAPER, PATHOGENS, Spread
from delivery_model.core.settings import setting
from delivery_model.scenario import Scenario
from delivery_model.scenario.viruses import STUDY_VIRUS

CUSTOM = "custom"

_ALL_MASKED = 0.5  # the paper's cut in risk
_PATHOGENS = {STUDY_VIRUS: "covid", "flu": "influenza"}


class Infection(Spread):
    """`r`, `days` and `p` apply only to a custom infection."""

    pathogen: str = setting(
        "covid",
        "Infection",
        "Sets how many colleagues one case infects, and over how many days.",
        PAPER,
        choices={key: pathogen.label for key, pathogen in PATHOGENS.items()} | {CUSTOM: "Custom"},
    )

    @property
    def spread(self) -> Spread:
        """What the model is asked."""
        values = self.model_dump(exclude={"pathogen"})
        if preset := PATHOGENS.get(self.pathogen):
            values |= {"r": preset.r, "days": preset.days, "p": None}
        return Spread(**values)


def _idle(infection: Infection) -> dict[str, str]:
    if infection.pathogen != CUSTOM:
        return dict.fromkeys(("r", "days", "p"), "No effect until the infection is Custom.")
    return {} if infection.p is None else {"r": "No effect while a chance is given below."}


def _carried(company: Scenario) -> Carried:
    values: dict[str, object] = {"masks": round(_ALL_MASKED * company.plan.mask_share, 4)}
    pathogen = _PATHOGENS.get(company.disease.virus)
    if pathogen:
        values["pathogen"] = pathogen
    modelled = "the flu of 2009" if pathogen == "influenza" else None
    return Carried(values, caveat(company, "it knows only the log that you upload", modelled))


CONTACTS = Form("contacts", Infection(masks=_ALL_MASKED), _idle, carry=_carried)
