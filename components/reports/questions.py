"""From a page's inputs, through a job, to a first answer and then a refined one.

`assets/questions.js` posts the inputs to `reply` until the answer is final.
"""

import hashlib
import json
import uuid
from collections.abc import Callable, Sequence
from dataclasses import is_dataclass
from datetime import date
from typing import Any, Generic, Protocol, TypeVarTuple

import flask
from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from components.charts.locking import locked, read_locks
from components.forms.form import Form
from components.forms.inputs import Inputs
from components.forms.routes import as_json, posted
from components.reports import drawing
from components.reports.report import Report
from components.server import jobs
from components.shell import parts
from components.shell.routing import address
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError

Ts = TypeVarTuple("Ts")

QUESTIONS: dict[str, "Question"] = {}

_WAIT_SECONDS = 0.5
_PRIVATE_WAIT_SECONDS = 5.0  # each poll posts the user's file again


def _as_data(value: Any) -> Any:
    """As `dataclasses.asdict`, but without its slow copying of the figures."""
    if is_dataclass(value):
        return {name: _as_data(part) for name, part in vars(value).items()}
    return [_as_data(part) for part in value] if isinstance(value, list | tuple) else value


class Reporter(Protocol[*Ts]):
    """Gives the answer to those inputs, from so many runs."""

    def __call__(self, *values: *Ts, compute: Compute, runs: int) -> Report: ...


class Question(Generic[*Ts]):
    """What a page asks of the models. `report` and `stages` take one value for each input.

    A question that comes `after` another waits for that one's final answer.
    """

    def __init__(
        self,
        name: str,
        inputs: Inputs[*Ts],
        report: Reporter[*Ts],
        stages: Callable[[*Ts], Sequence[int]] | None = None,
        heavy: bool = False,
        private: bool = False,
        after: "Question | None" = None,
        unit: str = "runs",
    ) -> None:
        self.name = name
        self.inputs = inputs.sources
        self.read = inputs.read
        self.forms = [item for item in self.inputs if isinstance(item, Form)]
        self.report = report
        self.stages = stages or (lambda *values: (0,))
        self.heavy = heavy
        self.private = private
        self.after = after
        self.unit = unit
        QUESTIONS[name] = self

    def status(self) -> Component:
        """A line that tells how the work is going."""
        children = [
            html.Progress(max="1", **parts.attributes(aria_label="Progress")),
            html.Span(role="status"),
        ]
        if self.heavy:
            children.append(self._action("Stop", "stop"))
        children.append(self._action("Try again", "start"))
        return html.Div(children, id=f"{self.name}-status", className="status")

    def _action(self, label: str, action: str) -> Component:
        named = parts.attributes(data_question=self.name, data_action=action)
        return html.Button(label, className="quiet-button", **named)

    def lock_switch(self) -> Component:
        """A switch that keeps the axes as they are, so that two screenshots compare."""
        return parts.mantine(
            "Switch",
            id={"lock": self.name},
            label="Lock axes",
            size="xs",
            checked=False,
            className="lock",
        )

    def view(self, *children: Any, placeholder: str = "Working it out…") -> Component:
        """Where the answer is drawn. `children` stay as they are from one answer to the next."""
        wiring = {
            "name": self.name,
            "private": self.private,
            "after": self.after.name if self.after else None,
            "forms": {f.name: at for at, f in enumerate(self.inputs) if isinstance(f, Form)},
            "visit": uuid.uuid4().hex,
        }
        return html.Div(
            [
                dcc.Store(f"{self.name}-wiring", data=wiring),
                html.Div(className="notice error problem", role="alert"),
                html.Div(id=f"{self.name}-report", className="drawn"),
                html.P(placeholder, className="placeholder"),
                *children,
            ],
            id=f"{self.name}-answer",
            className="report answer",
            **parts.attributes(aria_busy="true"),
        )

    def _drawn(
        self, values: tuple[*Ts], locks: dict, compute: Compute, runs: int
    ) -> dict[str, Any]:
        report = locked(self.report(*values, compute=compute, runs=runs), locks)
        return {"children": drawing.report_parts(report, self.name), "report": _as_data(report)}

    def _ask(self, visitor: str, body: dict[str, Any]) -> dict[str, Any]:
        values, locks = self.read(body.get("inputs")), read_locks(body.get("locks"))
        found: tuple[Any, ...] = values
        forms = {it.name: found[at] for at, it in enumerate(self.inputs) if isinstance(it, Form)}
        inputs = [
            forms[item.name].model_dump(mode="json") if isinstance(item, Form) else sent
            for item, sent in zip(self.inputs, body["inputs"], strict=True)
        ]
        today = date.today().isoformat()  # captions are dated
        asked = json.dumps([inputs, locks, today])
        answer = jobs.ask(
            visitor,
            self.name,
            hashlib.sha256(asked.encode()).hexdigest(),
            lambda compute, runs: self._drawn(values, locks, compute, runs),
            stages=tuple(self.stages(*values)),
            seen=str(body["seen"]) if body.get("seen") else None,
            heavy=self.heavy,
            private=self.private,
            wait=_PRIVATE_WAIT_SECONDS if self.private else _WAIT_SECONDS,
        )
        reply = {
            "seen": answer.token,
            "progress": answer.progress,
            "status": self._words(answer),
            "busy": answer.busy,
            "final": answer.final,
            "error": answer.error,
        }
        if answer.fresh and answer.data:
            reply["children"] = answer.data["children"]
            reply["shown"] = answer.data["report"] | {
                "inputs": [] if self.private else inputs,
                "link": address(forms),
                "final": answer.final,
                "runs": answer.stage,
            }
        return reply

    def _words(self, answer: jobs.Answer) -> str:
        if answer.busy:
            return jobs.BUSY
        if answer.queued:
            return "Waiting for other work to finish…"
        if answer.stage and not answer.final:
            return f"First answer, from {answer.stage:,} {self.unit}. Refining…"
        return "" if answer.done else "Working…"

    def reply(self, body: dict[str, Any]) -> dict[str, Any]:
        """The best answer so far, and how the work is going."""
        visitor = str(body.get("visitor"))[:64]
        if body.get("stop"):
            jobs.cancel(visitor, self.name)
            return {}
        try:
            reply = self._ask(visitor, body)
        except InputError as error:
            reply = {"error": str(error)}
        if reply["error"] and self.forms:
            reply["error"] = self.forms[0].in_labels(reply["error"])
        return reply


def _reply(name: str) -> flask.Response:
    question = QUESTIONS.get(name) or flask.abort(404)
    return as_json(question.reply(posted()))


def install(app: Dash) -> None:
    """Ask each question whenever it comes on to the page or one of its inputs changes."""
    route = f"{app.config.routes_pathname_prefix}_answer/<name>"
    app.server.add_url_rule(route, "answer_question", _reply, methods=["POST"])
    for name, question in QUESTIONS.items():
        app.clientside_callback(
            ClientsideFunction("questions", "changed"),
            Output(f"{name}-answer", "title"),  # never set: it confines the callback to its page
            Input(f"{name}-wiring", "data"),
            Input({"lock": name}, "checked", allow_optional=True),
            *(
                Input(item.store, "data", allow_optional=not isinstance(item, Form))
                for item in question.inputs
            ),
        )
