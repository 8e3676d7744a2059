"""How the steps from today to the plan are shown."""

from typing import Literal

from components.forms.form import Form
from delivery_model.core.settings import Settings, setting


class View(Settings):
    """Choices that change the picture, and not the scenario."""

    order: Literal["contacts_first", "isolation_first"] = setting(
        "contacts_first",
        "Order of steps",
        "Which measures are added first. The last step is the whole plan either way.",
        choices={"contacts_first": "Contacts first", "isolation_first": "Isolation first"},
    )
    scale: Literal["total", "per_introduction"] = setting(
        "total",
        "Counts",
        "For the whole period, or for each infection that is brought in from outside.",
        choices={"total": "Totals", "per_introduction": "Per case brought in"},
    )

    @property
    def ladder_order(self) -> str:
        """The order, as the ladder names it."""
        return self.order.replace("_", "-")


VIEW = Form("view", View())
