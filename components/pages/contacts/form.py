"""The page's settings: one of the paper's infections, or the user's own."""

from components.forms.form import Form
from delivery_model.contacts.settings import PAPER, PATHOGENS, Spread
from delivery_model.core.settings import setting

CUSTOM = "custom"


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


FORM = Form("contacts", Infection(masks=0.5), _idle)
