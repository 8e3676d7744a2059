"""Contact logs: the risk of super-spreading, from a workplace's own records."""

from dash import html
from dash.development.base_component import Component

from components.exports.toolbar import toolbar
from components.forms.company import notice
from components.forms.inputs import given
from components.pages.contacts.form import CONTACTS
from components.pages.contacts.form.logs import LOG, ROSTER
from components.pages.contacts.report import TITLE, report
from components.reports.questions import Question
from components.shell import parts
from components.shell.routing import Page
from delivery_model.contacts.departments import SMALLEST_GROUP

PRIVACY = (
    "The server keeps nothing: it counts your log in memory, and never writes it to a disk, a "
    "cache or its own log. It stays in this browser tab until you close or reload it, or leave "
    f"it for an hour. No person, and no group of fewer than {SMALLEST_GROUP}, is ever shown. "
    "Links hold your settings, not your log."
)

ANSWER = Question(
    "contacts",
    given(CONTACTS, LOG.accepted, ROSTER.accepted),
    report,
    heavy=True,
    private=True,
)


def _layout() -> Component:
    controls = [
        parts.group(
            "Your log",
            LOG.layout("Upload a contact log", "One row a contact: a time and two people."),
            html.P(PRIVACY, className="help", id="log-privacy"),
            html.Button("Forget my files now", id="forget-log", className="quiet-button"),
        ),
        parts.fold("Add a roster", ROSTER.layout("Upload a roster", "Each id and its department.")),
        parts.group("The infection", CONTACTS.control("pathogen"), CONTACTS.control("threshold")),
        parts.fold("Figures for a custom infection", *CONTACTS.controls("r", "days", "p")),
        parts.group("Measures", *CONTACTS.controls("masks", "distancing")),
        parts.fold("Shuffles", CONTACTS.control("seed")),
    ]
    bar = parts.page_bar(
        TITLE, ANSWER.status(), ANSWER.lock_switch(), toolbar(ANSWER, uploads=True)
    )
    return parts.workspace(controls, [bar, *notice(CONTACTS.carried), ANSWER.view()])


PAGE = Page(
    "/contacts", "Contact logs", order=80, layout=_layout, forms=[CONTACTS], group="Other models"
)
