"""Where the browser posts its edits, and the callbacks that keep controls and stores in step."""

import json
from collections.abc import Mapping
from typing import Any

import flask
from dash import ALL, ClientsideFunction, Dash, Input, Output, State, ctx
from dash.exceptions import PreventUpdate

from components.forms.form import FORMS
from components.forms.scenario import SCENARIO
from delivery_model.core.errors import InputError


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
        return as_json(form.check(body.get("values"), entries if isinstance(entries, dict) else {}))
    except InputError as error:
        return as_json({"error": form.in_labels(str(error))})


def _redraw(asked: str, data: object, shapes: list[str]) -> list[list[Any]]:
    """For the settings in the store, which may be newer than the shape that was asked for."""
    scenario = SCENARIO.read(data)
    shape = SCENARIO.shape_of(scenario)
    if all(it == shape for it in shapes):
        raise PreventUpdate
    names = [state["id"]["scenario-drawn-for"] for state in ctx.states_list[1]]
    return [SCENARIO.redrawn(scenario, names), [shape] * len(names)]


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
    drawn = ClientsideFunction("forms", "drawn")
    app.clientside_callback(drawn, Input({"scenario-drawn-for": ALL}, "data"))
    for form in FORMS.values():
        changed = ClientsideFunction("forms", "changed")
        app.clientside_callback(changed, Input(form.store, "data"), Input("opened", "data"))
