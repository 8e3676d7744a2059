"""A group of settings on a page: its controls, its store, and the checks between the two.

`assets/forms.js` posts what was typed to `check`, and stores the settings that come back.
"""

import json
import threading
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Generic, TypedDict, TypeVar

import dash
from dash import dcc, html
from dash.development.base_component import Component
from pydantic import JsonValue

from components.forms import controls
from components.forms.company import Carried, marks
from components.forms.controls import Entry
from delivery_model.core.errors import InputError
from delivery_model.core.settings import Setting, Settings, declared
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import to_link

S = TypeVar("S", bound=Settings)

Draw = Callable[[], list[Component]]
Stored = dict[str, JsonValue]  # a form's settings as the browser holds them
Entries = Mapping[str, Entry]  # by key, as are texts
Texts = Mapping[str, str]

FORMS: dict[str, "Form"] = {}

_MOST_REMEMBERED = 128
_LONGEST_REMEMBERED = 50_000  # characters
_remembering = threading.Lock()


class Checked(TypedDict):
    """All that the page needs after an edit."""

    values: Stored
    shown: Entries
    errors: Texts
    notes: Texts
    remarks: Texts
    chips: list[tuple[str, str]]
    link: str
    shape: str


def _as_browser(text: str) -> float:
    """A browser writes 1.0 as 1."""
    return int(text[:-2]) if text.endswith(".0") else float(text)


def _nothing(settings: Settings) -> Texts:
    return {}


@dataclass(eq=False)
class Form(Generic[S]):
    """Settings that a user edits. Pages get and put them as `S`, and never as the browser's JSON.

    `notes` says why a control has no effect just now, and `remarks` what its value comes to.
    `chips` labels the entries that take something out. `layout` gives all that decides which
    controls there are. `listed` gives the settings as those controls hold them.
    `act` applies an entry whose key is no setting's, and `apply` the others.
    `carry` says what the form takes from the company's scenario, where a server names one.
    """

    name: str
    default: S
    notes: Callable[[S], Texts] = _nothing
    _: KW_ONLY
    remarks: Callable[[S], Texts] = _nothing
    chips: Callable[[S], Texts] = _nothing
    layout: Callable[[S], object] = _nothing
    listed: Callable[[S], dict[str, Setting]] = lambda settings: settings.listed()
    act: Callable[[S, str, Entry], S] = lambda settings, key, entry: settings
    apply: Callable[[S, Mapping[str, Any]], S] = lambda old, changes: old.with_values(changes)
    carry: Callable[[Scenario], Carried] | None = None

    def __post_init__(self) -> None:
        self.store = f"{self.name}-values"
        self.shape = f"{self.name}-shape"  # a store that changes when other controls are needed
        self.settings: dict[str, Setting] = declared(type(self.default))
        self.carried: Carried | None = None
        self._drawn: dict[str, Draw] = {}
        self._current: ContextVar[S] = ContextVar(self.name)
        self._recent: dict[str, S] = {}
        FORMS[self.name] = self

    def open_on(self, company: Scenario) -> None:
        """Start every visitor who brings no link from that scenario."""
        if isinstance(company, type(self.default)):
            self.default = company
        elif self.carry:
            self.carried = self.carry(company)
            self.default = self.default.with_values(self.carried.values)

    def read(self, data: object) -> S:
        """The settings in the form's store. A browser can send anything, so they are checked."""
        if data is None:
            return self.default
        if not isinstance(data, dict):
            raise InputError("The settings could not be read. Reload the page.")
        text = json.dumps(data)
        return self._recent.get(text) or self._remember(text, type(self.default)(**data))

    def _remember(self, text: str, settings: S) -> S:
        """Each edit and poll brings back all the settings, and checking them takes 5 ms."""
        if len(text) < _LONGEST_REMEMBERED:
            with _remembering:
                self._recent[text] = settings
                if len(self._recent) > _MOST_REMEMBERED:
                    del self._recent[next(iter(self._recent))]
        return settings

    def put(self, settings: S) -> None:
        """From a callback: make these the page's settings."""
        dash.set_props(self.store, {"data": settings.model_dump(mode="json")})

    @contextmanager
    def showing(self, settings: S) -> Iterator[None]:
        """Controls that are made inside this hold those settings."""
        token = self._current.set(settings)
        try:
            yield
        finally:
            self._current.reset(token)

    def current(self) -> S:
        """The settings with which the page that is being laid out will open."""
        return self._current.get(self.default)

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
        known = self.listed(self.current())
        if key not in known:
            raise self._unknown(key)
        setting, value = known[key], self.current().value(key)
        setting = replace(setting, help=help or setting.help, choices=choices or setting.choices)
        return controls.control(self.name, setting, value, label, slider, compact)

    def controls(self, *keys: str, skip: Collection[str] = ()) -> list[Component]:
        """The controls of those keys. One that ends in a dot stands for its whole group."""
        found = [each for key in keys or ("",) for each in self._group(key)]
        if stray := next((key for key in skip if key not in found), None):
            raise self._unknown(stray)
        return [self.control(key) for key in found if key not in skip]

    def _group(self, key: str) -> list[str]:
        whole = key == "" or key.endswith(".")
        return whole * [it for it in self.settings if it.startswith(key)] or [key]

    def _unknown(self, key: str) -> LookupError:
        return LookupError(f"The form {self.name!r} has no setting {key!r} to draw")

    def shape_of(self, settings: S) -> str:
        """Text that differs whenever the settings need other controls."""
        return json.dumps(self.layout(settings))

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

    def redrawn(self, settings: S, names: list[str]) -> list[list[Component]]:
        """The children of those parts that `following` made."""
        with self.showing(settings):
            return [self._drawn[name]() for name in names]

    def edit(self, settings: S, entries: Entries) -> tuple[S, dict[str, str]]:
        """The settings with every usable entry applied, and a message for each of the others."""
        known = settings.listed()
        settings, errors = self._set(settings, {k: it for k, it in entries.items() if k in known})
        for key in [key for key in entries if key not in known]:  # last, since keys may change
            try:
                settings = self.act(settings, key, entries[key])
            except InputError as error:
                errors[key] = self.in_labels(str(error), settings)
        return settings, errors

    def _set(self, settings: S, entries: Entries) -> tuple[S, dict[str, str]]:
        changes, errors, known = {}, {}, self.listed(settings)
        for key, entry in entries.items():
            if entry == controls.shown(known[key], settings.value(key)):
                continue
            try:
                if (value := controls.typed(known[key], entry)) != settings.value(key):
                    changes[key] = value
            except InputError as error:
                errors[key] = str(error)
        try:
            return self.apply(settings, changes), errors
        except InputError:
            pass  # some values do not go together, so find which
        for key, value in changes.items():
            try:
                settings = self.apply(settings, {key: value})
            except InputError as error:
                errors[key] = self.in_labels(str(error), settings)
        return settings, errors

    def in_labels(self, message: str, settings: S | None = None) -> str:
        """A message with the labels that the page shows in place of keys."""
        return controls.in_labels(message, (settings or self.default).listed())

    def check(self, data: object, entries: Entries) -> Checked:
        """The reply to an edit."""
        settings, errors = self.edit(self.read(data), entries)
        known = self.listed(settings)
        values = json.loads(json.dumps(settings.model_dump(mode="json")), parse_float=_as_browser)
        self._remember(json.dumps(values), settings)
        return Checked(
            values=values,
            shown={key: controls.shown(it, settings.value(key)) for key, it in known.items()},
            errors=errors,
            notes=self.notes(settings),
            remarks={**marks(self.carried, settings), **self.remarks(settings)},
            chips=list(self.chips(settings).items()),
            link=to_link(settings),
            shape=self.shape_of(settings),
        )
