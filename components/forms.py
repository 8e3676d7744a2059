"""A group of settings on a page: its controls, its store, and the checks between the two.

`assets/forms.js` posts what was typed to `check`, and stores the settings that come back.
"""

import json
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any, Generic, TypeVar

import flask
from dash import ALL, ClientsideFunction, Dash, Input, Output, State, ctx, dcc, html, no_update
from dash.development.base_component import Component

from components import controls
from components.idle import idle_settings
from components.site_entries import chosen, restructured
from delivery_model.analysis.fit.wording import fit_words
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Setting, Settings, declared
from delivery_model.scenario import Scenario, version_1
from delivery_model.scenario.link import to_link

S = TypeVar("S", bound=Settings)

Draw = Callable[[], list[Component]]

FORMS: dict[str, "Form"] = {}


class Form(Generic[S]):
    """Settings that a user edits. `notes` says, by key, why a control has no effect just now.

    `shape` gives all that decides which controls there are, `act` applies an entry whose key
    is no setting's, and `apply` applies the others.
    """

    def __init__(
        self,
        name: str,
        default: S,
        notes: Callable[[S], Mapping[str, str]] | None = None,
        shape: Callable[[S], object] = lambda settings: None,
        act: Callable[[S, str, object], S] = lambda settings, key, entry: settings,
        apply: Callable[[S, Mapping[str, Any]], S] = lambda old, changes: old.with_values(changes),
    ) -> None:
        self.name = name
        self.default = default
        self.notes = notes
        self._shape = shape
        self._act = act
        self._apply = apply
        self.store = f"{name}-values"
        self.shape = f"{name}-shape"  # a store that changes when the form needs other controls
        self.settings: dict[str, Setting] = declared(type(default))
        self._drawn: dict[str, Draw] = {}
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
        choices: Mapping[str, str] | None = None,
    ) -> Component:
        """The control of one setting. `slider` narrows the slider's range, or leaves it out."""
        setting, value = self.current().listed()[key], self.current().value(key)
        setting = replace(setting, help=help or setting.help, choices=choices or setting.choices)
        return controls.control(self.name, setting, value, label, slider, compact)

    def controls(self, *keys: str, skip: Collection[str] = ()) -> list[Component]:
        """The controls of those keys. One that ends in a dot stands for its whole group."""
        found = []
        for key in keys or ("",):
            whole_group = key == "" or key.endswith(".")
            found += [k for k in self.settings if k.startswith(key)] if whole_group else [key]
        return [self.control(key) for key in found if key not in skip]

    def shape_of(self, settings: S) -> str:
        """Text that differs whenever the settings need other controls."""
        return json.dumps(self._shape(settings))

    def following(self, name: str) -> Callable[[Draw], Callable[[], Component]]:
        """Marks a function that draws controls, which are drawn again when the shape changes."""

        def mark(draw: Draw) -> Callable[[], Component]:
            self._drawn[name] = draw
            return lambda: html.Div(
                [
                    dcc.Store({f"{self.name}-drawn-for": name}, data=self.shape_of(self.current())),
                    html.Div(draw(), id={f"{self.name}-drawn": name}, className="following"),
                ],
                className="following",
            )

        return mark

    def redrawn(self, shape: str, data: object, drawn_for: Mapping[str, str]) -> list[Any]:
        """The children of each part that `following` made, if it was drawn for another shape."""
        flask.g.forms = {self.name: self.read(data)}
        return [self._drawn[name]() if it != shape else no_update for name, it in drawn_for.items()]

    def edit(self, settings: S, entries: Mapping[str, object]) -> tuple[S, dict[str, str]]:
        """The settings with every usable entry applied, and a message for each of the others."""
        known = settings.listed()
        settings, errors = self._set(settings, {k: it for k, it in entries.items() if k in known})
        for key in [key for key in entries if key not in known]:  # last, since keys may change
            try:
                settings = self._act(settings, key, entries[key])
            except InputError as error:
                errors[key] = self.in_labels(str(error), settings)
        return settings, errors

    def _set(self, settings: S, entries: Mapping[str, object]) -> tuple[S, dict[str, str]]:
        changes, errors, known = {}, {}, settings.listed()
        for key, entry in entries.items():
            try:
                if (value := controls.typed(known[key], entry)) != settings.value(key):
                    changes[key] = value
            except InputError as error:
                errors[key] = str(error)
        try:
            return self._apply(settings, changes), errors
        except InputError:
            pass  # some values do not go together, so find which
        for key, value in changes.items():
            try:
                settings = self._apply(settings, {key: value})
            except InputError as error:
                errors[key] = self.in_labels(str(error), settings)
        return settings, errors

    def in_labels(self, message: str, settings: S | None = None) -> str:
        """A message with the labels that the page shows in place of dotted keys."""
        if message.startswith("outbreak.curve can be own"):
            return "Upload your own cases first."
        if re.match(r"\w+\.response\.\w+ starts a response that has no measures", message):
            return "First give the response a measure, or choose a ready-made one."
        known = (settings or self.default).listed()
        known = known | {old: known[new] for old, new in version_1.KEYS.items() if new in known}
        text = re.sub(r"^site\.(roles|spaces): ", "", message)
        for key in sorted((key for key in known if "." in key and key in message), key=len)[::-1]:
            with_label = rf"{re.escape(key)}( \([^)]*\))?"
            text = re.sub(with_label, known[key].label.replace("\\", r"\\"), text)
        if isinstance(settings, Scenario):
            for name in settings.site.roles:
                hours = f"{settings.site.role_title(name)}: hours"
                text = text.replace(f"site.roles.{name}.hours", hours)
        return f"{text[:1].upper()}{text[1:].rstrip('.')}."

    def check(self, data: object, entries: Mapping[str, object]) -> dict[str, Any]:
        """All that the page needs after an edit."""
        settings, errors = self.edit(self.read(data), entries)
        known = settings.listed()
        shown = {key: controls.shown(s, settings.value(key)) for key, s in known.items()}
        return {
            "values": settings.model_dump(mode="json"),
            "shown": shown,
            "errors": errors,
            "notes": dict(self.notes(settings)) if self.notes else {},
            "link": to_link(settings),
            "shape": self.shape_of(settings),
        }


def _shape(scenario: Scenario) -> object:
    site = scenario.site
    roles = [
        (name, it.label, it.can_work_from_home, it.in_pairs, it.goods)
        for name, it in site.roles.items()
    ]
    spaces = [(name, it.label) for name, it in site.spaces.items()]
    return (
        site.kind,
        site.depot,
        roles,
        spaces,
        scenario.disease.virus,
        scenario.outbreak.has_season,
        scenario.fitted and fit_words(scenario),
    )


SCENARIO = Form("scenario", Scenario(), idle_settings, _shape, restructured, chosen)


def posted() -> dict[str, Any]:
    """The JSON object that the page posted."""
    body = flask.request.get_json(silent=True)
    return body if isinstance(body, dict) else flask.abort(400)


def as_json(reply: Mapping[str, Any]) -> flask.Response:
    """A reply to the page. Flask's own JSON would sort the keys, and the order of roles counts."""
    return flask.Response(json.dumps(reply), mimetype="application/json")


def _check(name: str) -> flask.Response:
    form, body = FORMS.get(name) or flask.abort(404), posted()
    entries = body.get("entries")
    try:
        reply = form.check(body.get("values"), entries if isinstance(entries, dict) else {})
    except InputError as error:
        reply = {"error": str(error)}
    return as_json(reply)


def _redraw(shape: str, data: object, shapes: list[str]) -> tuple[list[Any], list[str]]:
    names = [state["id"]["scenario-drawn-for"] for state in ctx.states_list[1]]
    drawn = SCENARIO.redrawn(shape, data, dict(zip(names, shapes, strict=True)))
    return drawn, [shape] * len(shapes)


def install(app: Dash) -> None:
    """Connect every form's controls to its store."""
    route = f"{app.config.routes_pathname_prefix}_form/<name>"
    app.server.add_url_rule(route, "check_form", _check, methods=["POST"])
    app.callback(
        Output({"scenario-drawn": ALL}, "children"),
        Output({"scenario-drawn-for": ALL}, "data"),
        Input(SCENARIO.shape, "data"),
        State(SCENARIO.store, "data"),
        State({"scenario-drawn-for": ALL}, "data"),
        prevent_initial_call=True,
    )(_redraw)
    for name, form in FORMS.items():
        parts = {"box": "value", "choice": "value", "slider": "value", "switch": "checked"}
        app.clientside_callback(
            ClientsideFunction("forms", "changed"),
            Input(form.store, "data"),
            Input("opened", "data"),
            *(Input({"form": name, "key": ALL, "part": p}, prop) for p, prop in parts.items()),
        )
