"""The inside of an upload's dialog: a preview, and a control for each guess about the file."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from components import parts
from delivery_model.core.errors import InputError
from delivery_model.files.reading import Ambiguous, Choice, Reading

_CELL_LENGTH = 40
_TYPING_PAUSE_MS = 600
_MOST_LISTED = 500  # of a longer list, the rest are found by typing


@dataclass(frozen=True)
class Field:
    """Something that the file cannot tell. What the user enters comes back in `Reading.given`."""

    option: str
    label: str
    value: str
    help: str = ""
    unit: str = ""
    placeholder: str = ""  # what holds while the box is empty
    dates: tuple[date, date] | None = None  # for a calendar, its first and last days


@dataclass(frozen=True)
class Preview:
    """What a file comes to. It can be accepted once there is a `result`, which is any JSON."""

    result: Any = None
    children: Sequence[Any] = ()
    fields: Sequence[Field] = ()
    problem: InputError | None = None


def dialog_body(upload: str, reading: Reading, preview: Preview) -> list[Component]:
    """What the file comes to, beside how it was read."""
    wanted = [choice for choice in reading.choices.values() if _is_prominent(choice)]
    guesses = [choice for choice in reading.choices.values() if not _is_prominent(choice)]
    at_fault = preview.problem.key if preview.problem else None
    controls = [_select(upload, choice) for choice in wanted]
    controls += [_field(upload, field, field.option == at_fault) for field in preview.fields]
    notes = [html.Li(note) for note in reading.remarks + reading.rows_set_aside]
    main = [
        html.H3(reading.name, className="upload-name"),
        html.Div(controls, className="upload-fields"),
        _problem(preview.problem, reading) if preview.problem else html.Div(),
        html.Div(list(preview.children), className="upload-preview"),
        *([_first_rows(reading, is_open=not preview.children)] if reading.first_rows else []),
    ]
    side = [
        html.H3("How the file was read"),
        html.P("Correct anything that is wrong.", className="help"),
        *(_select(upload, choice) for choice in guesses),
        html.Ul(notes, className="upload-notes"),
    ]
    return [
        html.Div(main, className="upload-main"),
        *([html.Div(side, className="upload-guesses")] if guesses else []),
    ]


def _first_rows(reading: Reading, is_open: bool) -> Component:
    """To answer a question about a file, it helps to see it."""
    rows = [
        html.Tr([html.Th(number, scope="row"), *(html.Td(cell[:_CELL_LENGTH]) for cell in row)])
        for number, row in enumerate(reading.first_rows, 1)
    ]
    title = "The top of the file"
    named = parts.attributes(aria_label=title)
    table = html.Div(html.Table(html.Tbody(rows)), tabIndex=0, role="group", **named)
    return html.Details([html.Summary(title), table], open=is_open, className="fold upload-rows")


def _capitalised(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}"


def _is_prominent(choice: Choice) -> bool:
    """Whether it is about what the user wants from the file, rather than about the file."""
    return choice.option.partition(":")[0] in ("region", "where")


def _problem(error: InputError, reading: Reading) -> Component:
    if isinstance(error, Ambiguous) and error.choice.guessed and error.choice.why:
        choice = error.choice
        return parts.notice(f"Choose “{choice.label}”: {choice.why}.", "warning")
    text = str(error).removeprefix(reading.name).lstrip(":, ")
    return parts.notice(_capitalised(text), "warning" if error.key else "error")


def _select(upload: str, choice: Choice) -> Component:
    is_open = choice.value is None
    return dmc.Select(
        id={"upload": upload, "option": choice.option},
        label=choice.label,
        description=_capitalised(choice.why) if choice.guessed and not is_open else None,
        data=[{"value": value, "label": label} for value, label in choice.choices.items()],
        value=choice.value,
        placeholder="Choose",
        searchable=len(choice.choices) > 12,
        limit=_MOST_LISTED,
        allowDeselect=False,
        size="xs",
        inputWrapperOrder=["label", "input", "description"],
        className="waiting" if is_open else "",
    )


def _field(upload: str, field: Field, at_fault: bool) -> Component:
    common: dict[str, Any] = {
        "id": {"upload": upload, "option": field.option},
        "label": field.label,
        "description": field.help or None,
        "value": field.value,
        "size": "xs",
        "inputWrapperOrder": ["label", "input", "description"],
        "className": "waiting" if at_fault else "",
    }
    if field.dates:
        first, last = map(str, field.dates)
        return dmc.DatePickerInput(minDate=first, maxDate=last, valueFormat="D MMM YYYY", **common)
    return dmc.TextInput(
        debounce=_TYPING_PAUSE_MS,
        rightSection=field.unit or None,
        placeholder=field.placeholder,
        name=field.option,
        autoComplete="off",
        **common,
    )
