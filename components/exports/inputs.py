"""Settings as tables, with groups of one kind (such as today's measures and the plan) abreast."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from components.exports.fitted import FitInputs
from components.exports.sources import Columns
from components.forms import controls
from components.forms.days import Day
from components.forms.site_entries import with_dates
from delivery_model.analysis.fit.use import in_use
from delivery_model.analysis.fit.wording.use import FIT_TITLE
from delivery_model.core.settings import SHARE, Setting, Settings
from delivery_model.core.wording import raised
from delivery_model.scenario import CaseSeries, Measures, Role, Scenario, Site, Space

CHOSEN = "chosen for this scenario"

_HEADINGS = {"baseline": "Today"}
_TITLES = {
    "Site": "The site",
    "Role": "Roles",
    "Space": "Spaces",
    "Measures": "Measures",
    "Response": "Response",
    "Disease": "Assumptions about the virus and tests",
    "Outbreak": "How infection arrives",
    "Costs": "Costs",
    "Simulation": "Simulation",
    "FitInputs": FIT_TITLE,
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
    sources: Sequence[str] = ()  # of each value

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
        return ", or ".join(sorted(set(self.sources), key=lambda it: (it == CHOSEN, it)))

    def text(self, value: Any) -> str:
        """A value in the words of its control."""
        if value is None:
            return "Not set"
        if self.setting.choices:
            return self.setting.choices.get(value, value)  # another column may have other roles
        if isinstance(value, str):
            return value
        if isinstance(value, bool):
            return "Yes" if value else "No"
        if self.setting.unit == SHARE:
            return f"{controls.shown(self.setting, value)}%"
        grouped = isinstance(value, int | float) and abs(value) >= 1000 and self.setting.unit
        return f"{value:,.12g}" if grouped else str(controls.shown(self.setting, value))


def value_text(scenario: Scenario, key: str) -> str:
    """One of a scenario's values, in the words of its control."""
    return Row(with_dates(scenario)[key], [], idle=False).text(scenario.value(key))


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
    listed: Mapping[str, Setting]  # its own settings, by their keys within it
    site: str = ""  # the heading of the site whose role or space it is

    def value(self, key: str) -> Any:
        """A day comes as its date, since the next column's period may start on another."""
        if key not in self.listed:
            return None
        item, value = self.listed[key], self.settings.value(key)
        return item.dated(value) if isinstance(item, Day) and value is not None else value


def _within(name: str, by_key: Mapping[str, Any]) -> dict[str, Any]:
    inside = (key for key in by_key if key.startswith(f"{name}."))
    return {key.removeprefix(f"{name}."): by_key[key] for key in inside}


def _columns(
    heading: str, settings: Settings, idle: Mapping[str, str], listed: Mapping[str, Setting]
) -> Iterator[_Column]:
    groups: dict[str, tuple[str, Settings]] = {}
    for name, value in settings:
        if isinstance(value, Settings):
            whose = heading if isinstance(settings, Measures) else _HEADINGS.get(name, _words(name))
            groups[name] = whose, value
    if isinstance(settings, Site):
        groups |= {f"roles.{n}": (settings.role_title(n), it) for n, it in settings.roles.items()}
        groups |= {
            f"spaces.{n}": (settings.space_title(n), it) for n, it in settings.spaces.items()
        }
    inner = tuple(f"{name}." for name in groups)
    own = {key: item for key, item in listed.items() if not key.startswith(inner)}
    if isinstance(settings, Role | Space):  # the column's heading says whose it is
        own = {
            key: replace(item, label=raised(item.label.removeprefix(f"{heading}: ")))
            for key, item in own.items()
            if key != "label"
        }
    yield _Column(heading, settings, set(idle), own)
    for name, (title, group) in groups.items():
        for column in _columns(title, group, _within(name, idle), _within(name, listed)):
            yield replace(column, site=heading) if isinstance(settings, Site) else column
    if isinstance(settings, Scenario) and in_use(settings):
        fit = FitInputs.of(settings)
        yield _Column(heading, fit, set(), fit.listed())


def _words(name: str) -> str:
    return name.replace("_", " ").replace("-", " ").capitalize()


def _group(kind: type[Settings], columns: list[_Column]) -> Group:
    rows = []
    for key, setting in {key: it for each in columns for key, it in each.listed.items()}.items():
        having = [column for column in columns if key in column.listed]
        values = [each.value(key) for each in columns]
        sources = [
            each.listed[key].source
            if each.settings.value(key) == each.listed[key].default
            else CHOSEN
            for each in having
        ]
        rows.append(Row(setting, values, all(key in each.idle for each in having), sources))
    used = [column for column in columns if "curve" not in column.idle]
    series = [
        own
        for column in used
        if getattr(column.settings, "curve", None) == "own"
        and isinstance(own := getattr(column.settings, "series", None), CaseSeries)
    ]
    alone = len(columns) == 1
    title = _TITLES.get(kind.__name__, _words(columns[0].heading) if alone else "Settings")
    several = len({column.site for column in columns}) > 1
    headings = [f"{it.site}: {it.heading}" if several else it.heading for it in columns]
    headings = [""] if alone and not columns[0].site else headings
    return Group(title, headings, rows, list(dict.fromkeys(series)))


def input_groups(named: Columns, idle: Mapping[str, Mapping[str, str]]) -> list[Group]:
    """A table for each kind of group. `idle` has the keys without effect, under the same names."""
    kinds: dict[type[Settings], list[_Column]] = {}
    for name, settings in named:
        listed = with_dates(settings) if isinstance(settings, Scenario) else settings.listed()
        for column in _columns(name, settings, idle.get(name, {}), listed):
            kinds.setdefault(type(column.settings), []).append(column)
    groups = [_group(kind, columns) for kind, columns in kinds.items()]
    return [group for group in groups if group.rows]
