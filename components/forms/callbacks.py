"""Dash callbacks whose functions take and give settings, and never the browser's JSON."""

from collections.abc import Callable
from typing import Any, TypeVar, TypeVarTuple

import dash
from dash import ALL, Input, Output, State, ctx

from components.forms.form import Form, S
from components.forms.inputs import Held, Inputs, Source
from components.shell import parts
from delivery_model.core.errors import InputError

T = TypeVar("T")
Ts = TypeVarTuple("Ts")

Change = Callable[[S, T], S | None]  # None leaves the settings as they are


def _change(form: Form[S], data: object, change: Callable[[S], S | None]) -> None:
    settings, problem = form.default, None
    try:
        settings = form.read(data)
        if (changed := change(settings)) is not None:
            form.put(changed)
    except InputError as error:
        problem = parts.notice(form.in_labels(str(error), settings), "error")
    dash.set_props("notices", {"children": problem})


def on_press(form: Form[S], kind: str) -> Callable[[Change[S, str]], None]:
    """Marks what a button with the id `{kind: name}` does to the settings, given that name."""

    def mark(change: Change[S, str]) -> None:
        buttons = Input({kind: ALL}, "n_clicks")

        @dash.callback(buttons, State(form.store, "data"), prevent_initial_call=True)
        def pressed(clicks: object, data: object) -> None:
            # It is also called when a button is drawn.
            if cause := next((it["prop_id"] for it in ctx.triggered if it["value"]), None):
                name = str(ctx.triggered_prop_ids[cause][kind])
                _change(form, data, lambda settings: change(settings, name))

    return mark


def on_value(form: Form[S], source: Source[T | None]) -> Callable[[Change[S, T]], None]:
    """Marks what a value does to the settings when it arrives in that store."""

    def mark(change: Change[S, T]) -> None:
        def use(settings: S, sent: object) -> S | None:
            value = source.read(sent)
            return None if value is None else change(settings, value)

        store = Input(source.store, "data")

        @dash.callback(store, State(form.store, "data"), prevent_initial_call=True)
        def arrived(sent: object, data: object) -> None:
            if sent is not None:
                # Spent: the same value can come again, and reopening the page does not repeat it.
                dash.set_props(source.store, {"data": None})
                _change(form, data, lambda settings: use(settings, sent))

    return mark


def chosen_in(question: str) -> Held[str | None]:
    """The value of the button or point last pressed in an answer. `assets/reports.js` sets it."""
    return Held(f"{question}-chosen", lambda sent: sent if isinstance(sent, str) else None)


def showing(
    inputs: Inputs[*Ts], *outputs: Output, beside: str
) -> Callable[[Callable[[*Ts], Any]], None]:
    """Marks a function that keeps outputs in step, while the component `beside` is on the page."""

    def mark(show: Callable[[*Ts], Any]) -> None:
        stores = [Input(source.store, "data") for source in inputs.sources]
        dash.callback(*outputs, *stores, Input(beside, "id"))(
            lambda *sent: show(*inputs.read(sent[:-1]))
        )

    return mark
