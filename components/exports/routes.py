"""What `assets/exports.js` asks of the server."""

import base64
import binascii
import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import flask
from dash import Dash

from components.exports import documents
from components.exports.content import UNREADABLE, Export, file_name, read_export
from components.exports.pins import pin_name, read_pins
from components.exports.sources import RUN_SOURCES, SHEET_SOURCES
from components.exports.workbook import workbook
from components.forms.form import FORMS
from components.forms.routes import as_json, posted
from components.forms.scenario import SCENARIO
from components.server import jobs
from components.shell.routing import LONGEST_QUERY, address, too_long
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Settings
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import to_link
from delivery_model.scenario.storage import page_from_file, to_file

Body = dict[str, Any]

_WAIT_SECONDS = 1.0
_SIMULATING = 0.1  # of a workbook's progress: its runs are nearly always in the store


def _settings(body: Body) -> dict[str, Settings]:
    """The settings of the page's forms, which come as pairs of a name and its values."""
    try:
        found = {name: FORMS[name].read(values) for name, values in body["forms"]}
    except InputError:
        raise
    except (KeyError, TypeError, ValueError):
        found = {}
    if not found:
        raise InputError(UNREADABLE)
    return found


def _share(body: Body) -> Body:
    settings = _settings(body)
    first, *others = settings
    query = address(settings)
    return {
        "query": query,
        "noLink": too_long(bool(body.get("files"))) if len(query) > LONGEST_QUERY else "",
        "file": to_file(settings[first], {name: settings[name] for name in others}),
        "name": file_name(first, "json"),
    }


def _pin(body: Body) -> Body:
    scenario = _settings(body).get(SCENARIO.name)
    if not isinstance(scenario, Scenario):
        raise InputError(UNREADABLE)
    return {"token": to_link(scenario), "name": pin_name(scenario, read_pins(body.get("pins")))}


def _load(body: Body) -> Body:
    settings = _settings(body)
    try:
        content = base64.b64decode(str(body.get("content")), validate=True)
    except (binascii.Error, ValueError):
        raise InputError("The file could not be read. Try again.") from None
    name = " ".join(str(body.get("name")).split())[:100]
    loaded = page_from_file(content, name, settings)
    return {"values": {form: values.model_dump(mode="json") for form, values in loaded.items()}}


def _slide(body: Body) -> Body:
    export, typed = read_export(body), body.get("title")
    return {
        "html": documents.slide(export, typed),
        "title": documents.slide_title(export, typed),
        "longest": documents.LONGEST_TITLE,
        "name": file_name(export.main.title, "png"),
    }


def _report(body: Body) -> Body:
    export = read_export(body)
    return {"html": documents.report(export), "name": file_name(export.main.title, "pdf")}


def _behind(export: Export, sources: Mapping[str, Callable], compute: Compute) -> list[Any]:
    # A private job has no store, but these runs are the page's own, and are already in it.
    compute = replace(compute, store=jobs.compute_now().store)
    return [
        sources[answer.question.name](*answer.question.read(answer.inputs), compute=compute)
        for answer in export.answers
        if answer.question.name in sources
    ]


def _workbook(body: Body) -> Body:
    export = read_export(body)

    def work(compute: Compute, _stage: int) -> str:
        found = _behind(export, RUN_SOURCES, compute.part(0, _SIMULATING / 2))
        runs = {outcome: series for each in found for outcome, series in each.items()}
        further = _behind(export, SHEET_SOURCES, compute.part(_SIMULATING / 2, _SIMULATING))
        content = workbook(export, runs, compute.part(_SIMULATING, 0.95), further)
        return base64.b64encode(content).decode()

    answer = jobs.ask(
        str(body.get("visitor")),
        "workbook",
        hashlib.sha256(json.dumps([body["answers"], export.link]).encode()).hexdigest(),
        work,
        heavy=any(answer.question.name in RUN_SOURCES for answer in export.answers),
        private=True,  # too large to be worth caching, and it may name people
        wait=_WAIT_SECONDS,
    )
    return {
        "content": answer.data,
        "name": file_name(export.main.title, "xlsx"),
        "progress": answer.progress,
        "waiting": answer.busy or answer.queued,
        "error": answer.error,
    }


def _stop(body: Body) -> Body:
    jobs.cancel(str(body.get("visitor")), "workbook")
    return {}


_ACTIONS: dict[str, Callable[[Body], Body]] = {
    "share": _share,
    "pin": _pin,
    "load": _load,
    "slide": _slide,
    "report": _report,
    "workbook": _workbook,
    "stop": _stop,
}


def _reply(action: str) -> flask.Response:
    act = _ACTIONS.get(action) or flask.abort(404)
    try:
        return as_json(act(posted()))
    except InputError as error:
        return as_json({"error": str(error)})


def install(app: Dash) -> None:
    """Answer every toolbar."""
    route = f"{app.config.routes_pathname_prefix}_export/<action>"
    app.server.add_url_rule(route, "export", _reply, methods=["POST"])
