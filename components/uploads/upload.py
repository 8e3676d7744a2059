"""Uploading a table: a drop zone, and a dialog that shows how the file was read.

The file stays in the browser, and is sent and read again after each correction, so the server
keeps nothing. `assets/uploads.js` is the browser's half.
"""

import binascii
import uuid
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar, TypeVarTuple
from urllib.parse import quote

import dash
from dash import ALL, ClientsideFunction, Input, Output, State, dcc, html
from dash.development.base_component import Component
from pydantic import TypeAdapter, ValidationError

from components.forms.callbacks import on_value
from components.forms.inputs import Held, Inputs
from components.forms.scenario import SCENARIO
from components.server import jobs
from components.shell import parts
from components.uploads.preview import Field, Preview, dialog_body
from delivery_model.core.errors import InputError
from delivery_model.core.memory import claim
from delivery_model.files.reading import Reading
from delivery_model.files.unpack import MAX_BYTES, MEGABYTE
from delivery_model.scenario import Scenario

__all__ = ["Accepted", "Field", "Preview", "Upload", "file_bytes"]

R = TypeVar("R")
Ts = TypeVarTuple("Ts")

_LIGHT_BYTES = MEGABYTE  # a smaller file need not queue behind searches and other long work
_LONGEST_NAME = 120
_LIMIT = f"{MAX_BYTES // MEGABYTE} MB"


def file_bytes(contents: object) -> bytes:
    """The file in the data URL that a browser makes of it."""
    claim("file", 2 * len(str(contents)))
    try:
        data = binascii.a2b_base64(str(contents).partition(",")[2], strict_mode=True)
    except ValueError:
        raise InputError("The file did not arrive whole. Choose it again.") from None
    claim("file", len(data))
    return data


@dataclass(frozen=True)
class Accepted(Generic[R]):
    """A file that the user has chosen to use."""

    name: str
    result: R


@dataclass(frozen=True)
class Upload(Generic[R, *Ts]):
    """One kind of upload. Make it at module level, since it declares callbacks."""

    name: str
    title: str
    result: type[R]  # what a file comes to, which the browser keeps as JSON
    inputs: Inputs[*Ts]  # what else of the page is needed to read it
    read: Callable[[bytes, Reading, *Ts], Preview[R]]
    template: str
    template_name: str
    action: str = "Use this file"
    private: bool = False  # no message may quote a cell
    use: Callable[[Scenario, R], Scenario] | None = None  # puts the result in the scenario
    lasting: Sequence[str] = ()  # options that survive a change of file, sheet or region

    def __post_init__(self) -> None:
        self._declare_callbacks()

    @property
    def accepted(self) -> Held[Accepted[R] | None]:
        """The file in use, if any."""
        return Held(self._id("accepted"), self._accepted)

    @cached_property
    def _json(self) -> TypeAdapter[R]:
        return TypeAdapter(self.result)

    def _accepted(self, sent: object) -> Accepted[R] | None:
        match sent:
            case None:
                return None
            case {"name": name, "result": result}:
                with suppress(ValidationError, InputError):
                    return Accepted(str(name)[-_LONGEST_NAME:], self._json.validate_python(result))
        raise InputError(f"{self.title} could not be used. Upload the file again.")

    def _id(self, part: str) -> str:
        return f"{self.name}-{part}"

    def layout(self, label: str, help: str) -> Component:
        """The drop zone, a link to the template, and the dialog."""
        prompt = [html.Strong(label), html.Span(f"CSV or Excel, up to {_LIMIT}. Or drop it here.")]
        template = html.A(
            "Download a template",
            href=f"data:text/csv;charset=utf-8,{quote(self.template)}",
            download=self.template_name,
        )
        review = html.Button(id=self._id("review"), className="quiet-button")
        return html.Div(
            [
                dcc.Upload(
                    html.Button(prompt, className="drop-zone"),
                    id=self._id("drop"),
                    max_size=MAX_BYTES,
                    style_active={"outline": "2px solid var(--plan)", "borderRadius": 8},
                    style_reject={},
                ),
                html.Div(id=self._id("refusal"), className="notice error", role="alert"),
                html.P([f"{help} ", template, "."], className="help"),
                review,
                self._dialog(),
                *(dcc.Store(self._id(part)) for part in ("file", "given", "reply", "accepted")),
                dcc.Store(self._id("lasting"), data=self.lasting),
            ],
            className="upload",
            **parts.attributes(data_upload=self.name, data_limit=str(MAX_BYTES)),
        )

    def _dialog(self) -> Component:
        actions = [
            html.Span(id=self._id("status"), className="help", role="status"),
            parts.button("Cancel", self._id("cancel")),
            parts.button(self.action, self._id("use"), primary=True, disabled=True),
        ]
        return parts.mantine(
            "Modal",
            [
                html.Div(id=self._id("body"), className="upload-body"),
                html.Div(actions, className="upload-actions"),
            ],
            id=self._id("dialog"),
            title=self.title,
            size=1280,  # with the offsets, room for the first rows and the plot on a laptop
            xOffset=12,
            yOffset=12,
            closeOnClickOutside=False,
            closeButtonProps={"aria-label": "Close"},
            className="upload-dialog",
        )

    def _declare_callbacks(self) -> None:
        def held(*stores: str) -> list[State]:
            return [State(self._id(store), "data") for store in stores]

        in_browser: dict[str, list[Any]] = {
            "chosen": [
                Input(self._id("drop"), "contents"),
                State(self._id("drop"), "filename"),
                *held("lasting"),
            ],
            "corrected": [Input({"upload": self.name, "option": ALL}, "value")],
            "answered": [Input(self._id("reply"), "data")],
            "accepted": [Input(self._id("use"), "n_clicks")],
            "closed": [Input(self._id("cancel"), "n_clicks")],
            "reopened": [Input(self._id("review"), "n_clicks")],
        }
        for function, dependencies in in_browser.items():
            dash.clientside_callback(
                ClientsideFunction("uploads", function), *dependencies, prevent_initial_call=True
            )
        dash.callback(
            Output(self._id("reply"), "data"),
            Input(self._id("given"), "data"),
            *held("file"),
            *(State(source.store, "data") for source in self.inputs.sources),
            prevent_initial_call=True,
            running=[(Output(self._id("status"), "children"), "Reading the file…", "")],
        )(self._ask)
        if use := self.use:
            on_value(SCENARIO, self.accepted)(lambda scenario, file: use(scenario, file.result))
        else:  # no form records the change for undo
            dash.clientside_callback(
                ClientsideFunction("uploads", "used"),
                Output(self._id("review"), "title"),  # never set: it has the page's opening call it
                Input(self.accepted.store, "data"),
            )

    def _ask(self, given: Any, file: Any, *values: object) -> dict[str, Any]:
        if not (isinstance(given, dict) and isinstance(file, dict)):
            raise dash.exceptions.PreventUpdate
        # The job takes the only copy of the text, so that it is freed before the file is read.
        sent, asker = [str(file.pop("contents", None))], uuid.uuid4().hex
        name, heavy = str(file.get("name")), len(sent[0]) > _LIGHT_BYTES
        while True:
            answer = jobs.ask(
                asker,
                self.name,
                asker,
                lambda compute, stage: self.examine(name, sent.pop(), given, *values),
                heavy=heavy,
                private=True,
                wait=5,
            )
            if answer.busy or answer.error:
                problem = answer.error or "The planner is busy. Choose the file again in a moment."
                return {"body": parts.notice(problem, "error"), "shown": [], "given": given}
            if answer.done:
                return answer.data

    def examine(
        self, name: str, contents: str, given: dict[str, Any], *values: object
    ) -> dict[str, Any]:
        """The dialog's body, and what the browser must remember of it."""
        reading = Reading(name, given, self.private)
        try:
            data = file_bytes(contents)
            del contents
            preview = self.read(data, reading, *self.inputs.read(values))
        except InputError as error:
            preview = Preview(problem=error)
        shown = {option: choice.value for option, choice in reading.choices.items()}
        shown |= {field.option: field.value for field in preview.fields}
        return {
            "body": dialog_body(self.name, reading, preview),
            # As pairs, because their order matters and JSON objects may be sorted on the way.
            "shown": list(shown.items()),
            "result": preview.result and self._json.dump_python(preview.result, mode="json"),
            "given": given,
        }
