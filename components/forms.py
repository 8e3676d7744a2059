"""A group of settings on a page: its controls, its store, and the checks between the two.

`assets/forms.js` posts what was typed to `check`, and stores the settings that come back.
"""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any, Generic, TypeVar

import flask
from dash import ALL, ClientsideFunction, Dash, Input
from dash.development.base_component import Component

from components import controls
from components.idle import idle_settings
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Setting, Settings, declared
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import to_link

S = TypeVar("S", bound=Settings)

FORMS: dict[str, "Form"] = {}


class Form(Generic[S]):
    """Settings that a user edits. `notes` says, by key, why a control has no effect just now."""

    def __init__(
        self, name: str, default: S, notes: Callable[[S], Mapping[str, str]] | None = None
    ) -> None:
        self.name = name
        self.default = default
        self.notes = notes
        self.store = f"{name}-values"
        self.settings: dict[str, Setting] = declared(type(default))
        FORMS[name] = self

    def read(self, data: object) -> S:
        """The settings in the form's store. A browser can send anything, so they are checked."""
        if data is None:
            return self.default
        if not isinstance(data, dict):
            raise InputError("The settings could not be read. Reload the page.")
        return type(self.default)(**data)

    def current(self) -> S:
        """The settings with which the page that is being laid out will open."""
        opened = flask.g.get("forms", {}) if flask.has_app_context() else {}
        return opened.get(self.name, self.default)

    def control(
        self,
        key: str,
        label: str | None = None,
        slider: controls.Span | bool | None = None,
        compact: bool = False,
        help: str | None = None,
    ) -> Component:
        """The control of one setting. `slider` narrows the slider's range, or leaves it out."""
        setting, value = self.settings[key], self.current().value(key)
        setting = replace(setting, help=help or setting.help)
        return controls.control(self.name, setting, value, label, slider, compact)

    def controls(self, *keys: str, skip: Collection[str] = ()) -> list[Component]:
        """The controls of those keys. One that ends in a dot stands for its whole group."""
        found = []
        for key in keys or ("",):
            whole_group = key == "" or key.endswith(".")
            found += [k for k in self.settings if k.startswith(key)] if whole_group else [key]
        return [self.control(key) for key in found if key not in skip]

    def edit(self, settings: S, entries: Mapping[str, object]) -> tuple[S, dict[str, str]]:
        """The settings with every usable entry applied, and a message for each of the others."""
        changes, errors = {}, {}
        for key, entry in entries.items():
            try:
                if key in self.settings:
                    changes[key] = controls.typed(self.settings[key], entry)
            except InputError as error:
                errors[key] = str(error)
        try:
            return settings.with_values(changes), errors
        except InputError:
            pass  # some values do not go together, so find which
        for key, value in changes.items():
            try:
                settings = settings.with_values({key: value})
            except InputError as error:
                errors[key] = self.in_labels(str(error))
        return settings, errors

    def in_labels(self, message: str) -> str:
        """A message with the labels that the page shows in place of dotted keys."""

        def label(found: re.Match) -> str:
            setting = self.settings.get(found[1])
            return setting.label if setting else found[0]

        if message.startswith("outbreak.curve can be own"):
            return "Upload your own cases first."
        text = re.sub(r"\b([a-z_]+(?:\.[a-z_0-9]+)+)( \([^)]*\))?", label, message)
        return f"{text[:1].upper()}{text[1:].rstrip('.')}."

    def check(self, data: object, entries: Mapping[str, object]) -> dict[str, Any]:
        """All that the page needs after an edit."""
        settings, errors = self.edit(self.read(data), entries)
        shown = {key: controls.shown(s, settings.value(key)) for key, s in self.settings.items()}
        return {
            "values": settings.model_dump(mode="json"),
            "shown": shown,
            "errors": errors,
            "notes": dict(self.notes(settings)) if self.notes else {},
            "link": to_link(settings),
        }


SCENARIO = Form("scenario", Scenario(), idle_settings)


def posted() -> dict[str, Any]:
    """The JSON object that the page posted."""
    body = flask.request.get_json(silent=True)
    return body if isinstance(body, dict) else flask.abort(400)


def _check(name: str) -> Any:
    form, body = FORMS.get(name) or flask.abort(404), posted()
    entries = body.get("entries")
    try:
        return form.check(body.get("values"), entries if isinstance(entries, dict) else {})
    except InputError as error:
        return {"error": str(error)}


def install(app: Dash) -> None:
    """Connect every form's controls to its store."""
    route = f"{app.config.routes_pathname_prefix}_form/<name>"
    app.server.add_url_rule(route, "check_form", _check, methods=["POST"])
    for name, form in FORMS.items():
        parts = {"box": "value", "choice": "value", "slider": "value", "switch": "checked"}
        app.clientside_callback(
            ClientsideFunction("forms", "changed"),
            Input(form.store, "data"),
            Input("opened", "data"),
            *(Input({"form": name, "key": ALL, "part": p}, prop) for p, prop in parts.items()),
        )
