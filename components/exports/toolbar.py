"""The buttons in a page's bar. `assets/exports.js` acts on them."""

import json

from dash import html
from dash.development.base_component import Component

from components.exports.content import forms_of
from components.reports.questions import Question
from components.shell.parts import attributes
from delivery_model.scenario.storage import MAX_FILE_BYTES

_PIN = {"pin": ("Pin plan", "Name this plan and keep it for Compare plans")}
_LINK = {"link": ("Copy link", "Copy a link that gives a colleague these same numbers")}
_SETTINGS_LINK = {"link": ("Copy link", "Copy a link to these settings, without your files")}
_DOCUMENTS = {
    "slide": ("Slide", "Download a 1920 × 1080 picture for a presentation"),
    "report": ("Report", "Print a report, or save it as a PDF"),
    "workbook": ("Workbook", "Download the inputs and numbers for Excel"),
}
_SHEET = {"report": ("Print", "Print it on one sheet, or save it as a PDF")}
_FILES = {
    "save": ("Save", "Save the settings as a file"),
    "load": ("Load", "Load settings from a file"),
}
_HISTORY = {"undo": ("Undo", "Ctrl+Z"), "redo": ("Redo", "Ctrl+Shift+Z")}


def _history() -> Component:
    """`assets/undo.js` acts on these."""
    buttons = [
        html.Button(label, title=keys, **attributes(data_history=way, aria_disabled="true"))
        for way, (label, keys) in _HISTORY.items()
    ]
    return html.Div(buttons)


def _group(actions: dict[str, tuple[str, str]]) -> Component:
    buttons = [
        html.Button(label, title=help, **attributes(data_export=action))
        for action, (label, help) in actions.items()
    ]
    return html.Div(buttons)


def toolbar(
    *questions: Question,
    pin: bool = False,
    files: bool = True,
    uploads: bool = False,
    sheet: bool = False,
) -> Component:
    """Exports of a page's questions, of which the first is the main one.

    `files` offers to save and load the settings, where those are all that the answer depends on.
    `uploads` says that the answer can rest on a file too, which no link holds.
    `sheet` is for an answer that is made to be printed, and not for a slide.
    """
    forms = [form.name for form in forms_of(questions)]
    link = _SETTINGS_LINK if uploads else _LINK
    documents = _SHEET | {"workbook": _DOCUMENTS["workbook"]} if sheet else _DOCUMENTS
    groups = [link, documents, *[_FILES] * files] if forms else [documents]
    wiring = {
        "questions": [question.name for question in questions],
        "forms": forms,
        "files": files,
        "uploads": uploads,
        "maxFileBytes": MAX_FILE_BYTES,
    }
    return html.Div(
        [*[_history()] * bool(forms), *map(_group, [_PIN, *groups] if pin else groups)],
        className="exports",
        role="group",
        **attributes(aria_label="Undo, share and export", data_wiring=json.dumps(wiring)),
    )
