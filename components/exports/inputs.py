"""Settings as tables, with groups of one kind (such as today's measures and the plan) abreast."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from components import controls
from components.exports.sources import Columns
from delivery_model.core.settings import SHARE, Setting, Settings, declared
from delivery_model.scenario import CaseSeries

CHOSEN = "chosen for this scenario"

_HEADINGS = {"baseline": "Today"}
_TITLES = {
    "Site": "The site",
    "Measures": "Measures",
    "Disease": "Assumptions about the virus and tests",
    "Outbreak": "How infection arrives",
    "Costs": "Costs and cover",
    "Simulation": "Simulation",
    "Search": "Your goal",
    "Possible": "Measures that are possible",
    "PeakLimit": "Your limit",
    "CommunitySettings": "The workplace and its community",
    "HybridPage": "The region and its policy",
    "Infection": "The infection and the measures",
    "ManySites": "At every site",
}


@dataclass(frozen=True)
class Row:
    """One setting, with its value in each column."""

    setting: Setting
    values: list[Any]
    idle: bool  # it has no effect in any column

    @property
    def unit(self) -> str:
        """The unit, unless the value shows it."""
        return "" if self.setting.unit == SHARE else self.setting.unit

    @property
    def label(self) -> str:
        """The setting's label, with its unit if that adds anything."""
        label = self.setting.label
        return label if self.unit in label.lower() else f"{label} ({self.unit})"

    @property
    def source(self) -> str:
        """Where the value comes from. A changed value is not credited to the default's source."""
        changed = [value != self.setting.default for value in self.values]
        if all(changed):
            return CHOSEN
        return self.setting.source + (f", or {CHOSEN}" if any(changed) else "")

    def text(self, value: Any) -> str:
        """A value in the words of its control."""
        if value is None:
            return "Not set"
        if self.setting.choices:
            return self.setting.choices[value]
        if isinstance(value, bool):
            return "Yes" if value else "No"
        if self.setting.unit == SHARE:
            return f"{controls.shown(self.setting, value)}%"
        grouped = isinstance(value, int | float) and abs(value) >= 1000 and self.setting.unit
        return f"{value:,.12g}" if grouped else str(controls.shown(self.setting, value))


@dataclass(frozen=True)
class Group:
    """A table of settings, and the users' own case series among them."""

    title: str
    headings: list[str]
    rows: list[Row]
    series: list[CaseSeries]


@dataclass(frozen=True)
class _Column:
    heading: str
    settings: Settings
    idle: set[str]


def _columns(heading: str, settings: Settings, idle: Mapping[str, str]) -> Iterator[_Column]:
    yield _Column(heading, settings, set(idle))
    for name, value in settings:
        if isinstance(value, Settings):
            inner = {key.removeprefix(f"{name}."): note for key, note in idle.items()}
            yield from _columns(_HEADINGS.get(name, _words(name)), value, inner)


def _words(name: str) -> str:
    return name.replace("_", " ").replace("-", " ").capitalize()


def _group(kind: type[Settings], columns: list[_Column]) -> Group:
    rows = [
        Row(
            setting,
            [column.settings.value(key) for column in columns],
            all(key in column.idle for column in columns),
        )
        for key, setting in declared(kind).items()
        if "." not in key
    ]
    used = [column for column in columns if "curve" not in column.idle]
    series = [
        own
        for column in used
        if getattr(column.settings, "curve", None) == "own"
        and isinstance(own := getattr(column.settings, "series", None), CaseSeries)
    ]
    alone = len(columns) == 1
    title = _TITLES.get(kind.__name__, _words(columns[0].heading) if alone else "Settings")
    headings = [""] if alone else [column.heading for column in columns]
    return Group(title, headings, rows, list(dict.fromkeys(series)))


def input_groups(named: Columns, idle: Mapping[str, Mapping[str, str]]) -> list[Group]:
    """A table for each kind of group. `idle` has the keys without effect, under the same names."""
    kinds: dict[type[Settings], list[_Column]] = {}
    for name, settings in named:
        for column in _columns(name, settings, idle.get(name, {})):
            kinds.setdefault(type(column.settings), []).append(column)
    groups = [_group(kind, columns) for kind, columns in kinds.items()]
    return [group for group in groups if group.rows]
