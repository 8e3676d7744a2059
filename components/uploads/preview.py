"""The inside of an upload's dialog: the file's first rows, what they come to, and each choice."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Generic, TypeVar

from dash import html
from dash.development.base_component import Component

from components.shell import parts
from delivery_model.core.errors import InputError
from delivery_model.files.cells import kind_of
from delivery_model.files.contacts.columns import CLOCK
from delivery_model.files.reading import AND, HIDDEN, Ambiguous, Choice, Reading

R = TypeVar("R")

_CELL_LENGTH = 40
_TYPING_PAUSE_MS = 600
_MOST_LISTED = 500  # of a longer list, the rest are found by typing
_MOST_ASSUMED = 3
_COLUMNS_IN_VIEW, _MOST_COLUMNS = 7, 60

# Where a choice is shown, by the start of its option. Any other is listed at the side.
_WANTED = (
    "region",
    "where",
    "location",
    "workplace",
    "rooms",
)  # what the user wants from the file: above the plot
_OF_COLUMN = "column:"  # with a heading, what that column holds: above it
_FORMAT = ("member", "encoding", "separator", "header_row", "decimal")  # folded away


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
class Preview(Generic[R]):
    """What a file comes to. It can be accepted once there is a `result`."""

    result: R | None = None
    children: Sequence[Any] = ()
    fields: Sequence[Field] = ()
    problem: InputError | None = None


def dialog_body(upload: str, reading: Reading, preview: Preview) -> list[Component]:
    """What the file comes to, beside how it was read."""
    choices = [c for c in reading.choices.values() if not c.option.startswith(_OF_COLUMN)]
    wanted = [choice for choice in choices if choice.option.partition(":")[0] in _WANTED]
    formats = [choice for choice in choices if choice.option in _FORMAT]
    meanings = [choice for choice in choices if choice not in wanted + formats]
    at_fault = preview.problem.key if preview.problem else None
    controls = [_choice(upload, choice) for choice in wanted]
    controls += [_field(upload, field, field.option == at_fault) for field in preview.fields]
    main = [
        _title(reading),
        *([_first_rows(upload, reading)] if reading.first_rows.size else []),
        html.Div(controls, className="upload-fields"),
        _problem(preview.problem, reading, preview.fields)
        if preview.problem
        else _assumptions(reading),
        html.Div(list(preview.children), className="upload-preview"),
    ]
    needs_a_look = not meanings or any(c.assumed or c.value is None for c in formats)
    folded = [html.Summary("File format"), html.Div([_choice(upload, c) for c in formats])]
    notes = [html.Li(note) for note in reading.remarks + reading.rows_set_aside]
    side = [
        html.H3("How the file was read"),
        html.P("Change anything that is wrong.", className="help"),
        *(_choice(upload, choice) for choice in meanings),
        html.Details(folded, open=needs_a_look, className="fold"),
        html.Ul(notes, className="upload-notes"),
    ]
    return [
        html.Div(main, className="upload-main"),
        *([html.Div(side, className="upload-guesses")] if choices else []),
    ]


def _first_rows(upload: str, reading: Reading) -> Component:
    """The top of the file, under what each column was taken for."""
    top, roles = reading.first_rows, reading.roles
    own = {name: reading.choices.get(_OF_COLUMN + name) for name in top.columns}
    question = next((choice for choice in reading.choices.values() if choice.value is None), None)
    names = list(own)
    if len(names) > _COLUMNS_IN_VIEW:  # those that matter must not be out of sight
        asked = [name for name in own if question and own[name] is question]
        offered = [name for name in (question.choices if question else ()) if name in own]
        in_use = [name for name in own if name in roles]
        names = list(dict.fromkeys([*asked, *in_use, *offered, *own]))[:_MOST_COLUMNS]
    unused = "" if question else "Not used"

    def role(name: str) -> Any:
        if choice := own[name]:
            return _select(upload, choice, **parts.attributes(aria_label=choice.label))
        return html.Span(roles[name], className="role") if name in roles else unused

    def row(first: Any, cells: list[Any], tag: Any = html.Td, **more: Any) -> Component:
        kinds = ["used" if name in roles else "" for name in names]
        tagged = [
            tag(cell, className=kind, **more) for cell, kind in zip(cells, kinds, strict=True)
        ]
        return html.Tr([html.Th(first, scope="row"), *tagged])

    head = [
        row("Taken for", [role(name) for name in names]),
        row("Row", [name[:_CELL_LENGTH] for name in names], html.Th, scope="col"),
    ]
    body = [row(at, [_cell(top[name][at], name, reading) for name in names]) for at in top.index]
    table = html.Table([html.Thead(head), html.Tbody(body)])
    named = parts.attributes(aria_label="The file's first rows")
    return html.Div(table, tabIndex=0, role="group", className="upload-rows", **named)


def _title(reading: Reading) -> Component:
    """The file's name, and what its first rows leave out."""
    columns = reading.first_rows.shape[1]
    remarks = [f"{columns:,} columns: scroll sideways for more."] * (columns > _COLUMNS_IN_VIEW)
    remarks += ["Whatever could name a person is hidden."] * reading.private
    remark = html.Span(" ".join(remarks), className="help")
    return html.H3([reading.name, remark], className="upload-name")


def _cell(cell: str, column: str, reading: Reading) -> str:
    """In a private file any number could be someone's id, until it is taken for something else."""
    if not (reading.private and cell) or column in reading.harmless:
        return cell[:_CELL_LENGTH]
    if column in reading.personal or (kind_of(cell) == "text" and not CLOCK.fullmatch(cell)):
        return HIDDEN
    is_safe = column in reading.roles or kind_of(cell) != "number"
    return (cell if is_safe else re.sub(r"\d", "#", cell))[:_CELL_LENGTH]


def _capitalised(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}"


def _problem(error: InputError, reading: Reading, fields: Sequence[Field]) -> Component:
    if isinstance(error, Ambiguous) and error.choice.guessed and error.choice.why:
        choice = error.choice
        return parts.notice(f"Choose “{choice.label}”: {choice.why}.", "warning")
    text = str(error).removeprefix(reading.name).lstrip(":, ")
    labels = {it.option: it.label for it in fields}
    labels |= {option: it.label for option, it in reading.choices.items()}
    key, _, rest = text.partition(" ")
    if key == error.key and key in labels:
        text = f"{labels[key]} {rest.removeprefix(f'({labels[key]}) ')}"
    return parts.notice(_capitalised(text), "warning" if error.key else "error")


def _assumptions(reading: Reading) -> Component:
    """Said above the result too, since that looks just as sure either way."""
    assumed = [choice for choice in reading.choices.values() if choice.assumed]
    if not assumed:
        return html.Div()
    said = "; ".join(f"{choice.label}: {choice.chosen}" for choice in assumed[:_MOST_ASSUMED])
    more = f"; and {len(assumed) - _MOST_ASSUMED} more" * (len(assumed) > _MOST_ASSUMED)
    return parts.notice(f"Please check what was assumed. {said}{more}.", "warning")


def _choice(upload: str, choice: Choice) -> Component:
    """A list, with the reason for what it holds, and a second list if several can be chosen."""
    why = _capitalised(choice.why) if choice.guessed and choice.value is not None else ""
    described = f"Please check. {why}." if choice.assumed else why or None
    lists = [_select(upload, choice, label=choice.label, description=described)]
    chosen = (choice.value or "").split(AND)
    others = {
        f"{choice.value}{AND}{v}": text for v, text in choice.choices.items() if v not in chosen
    }
    if choice.several and choice.value and others:
        named = parts.attributes(aria_label=f"Add to {choice.label}")
        more = {"placeholder": "+ Add another", "variant": "unstyled", "className": "another"}
        lists.append(
            _select(upload, Choice(f"+{choice.option}", "", others, None), **named, **more)
        )
    return html.Div(lists, className="upload-choice")


def _select(upload: str, choice: Choice, **more: Any) -> Component:
    offered = ({choice.value: choice.chosen} if AND in (choice.value or "") else {}) | dict(
        choice.choices
    )
    state = "waiting" if choice.value is None else "assumed" if choice.assumed else ""
    usual: dict[str, Any] = {"placeholder": "Choose", "className": state}
    return parts.mantine(
        "Select",
        id={"upload": upload, "option": choice.option},
        data=[{"value": value, "label": label} for value, label in offered.items()],
        value=choice.value,
        searchable=len(offered) > 12,
        limit=_MOST_LISTED,
        allowDeselect=False,
        size="xs",
        inputWrapperOrder=["label", "input", "description"],
        comboboxProps={"width": 280, "position": "bottom-start"},
        **usual | more,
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
        return parts.mantine(
            "DatePickerInput", minDate=first, maxDate=last, valueFormat="D MMM YYYY", **common
        )
    return parts.mantine(
        "TextInput",
        debounce=_TYPING_PAUSE_MS,
        rightSection=field.unit or None,
        placeholder=field.placeholder,
        name=field.option,
        autoComplete="off",
        **common,
    )
