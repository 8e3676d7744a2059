"""A setting to vary, and the values to try."""

import difflib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from delivery_model.core.errors import InputError
from delivery_model.core.settings import SHARE, Setting, quoted
from delivery_model.scenario import Scenario, version_1
from delivery_model.scenario.scenario import table_settings, with_virus

_OTHER_SITES = ("site.kind", "site.depot")  # their roles, and so their outcomes, would differ
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+")
_FEW_STEPS = 20
_MULTIPLES = (0.25, 0.5, 1, 2, 4)


@dataclass(frozen=True)
class Axis:
    """A setting, with its values in the order in which they are tried."""

    setting: Setting
    values: tuple[Any, ...]

    @property
    def key(self) -> str:
        """The setting's dotted key."""
        return self.setting.key

    @property
    def is_numeric(self) -> bool:
        """Whether the values lie on a scale."""
        return self.setting.kind in (int, float) and None not in self.values


def can_vary(setting: Setting) -> bool:
    """Numbers, switches and choices can, but not names."""
    return setting.key not in _OTHER_SITES and (setting.kind is not str or bool(setting.choices))


def setting_to_vary(scenario: Scenario, key: str) -> Setting:
    """The scenario's setting under that key, or an error that names the key."""
    key = key.strip()
    found = table_settings()[key] if key in version_1.KEYS else scenario.listed().get(key)
    if found is None:
        known = [name for name, it in scenario.listed().items() if can_vary(it)]
        near = [name for name in known if name.endswith(f".{key}")][:2]
        near = near or difflib.get_close_matches(key[:100], known, n=2)
        hint = f"; did you mean {' or '.join(near)}?" * bool(near)
        raise InputError(f"{quoted(key)} is not a setting of this site{hint}")
    if not can_vary(found):
        raise InputError(f"{key} cannot be varied; choose a number, a switch or a choice", key)
    return found


def changed_to(scenario: Scenario, changes: Mapping[str, Any]) -> Scenario:
    """A virus brings its own defaults and season, as it does everywhere else."""
    name = changes.get("disease.virus", scenario.disease.virus)
    start = scenario if name == scenario.disease.virus else with_virus(scenario, name)
    return start.with_values(changes)


def _pieces(text: str) -> list[str]:
    """Semicolons allow decimal commas, and a space after each comma allows "1,500, 2,000"."""
    if ";" in text:
        return text.split(";")
    groups = re.split(r",\s+", text.strip())
    whole = len(groups) > 1
    return [
        piece
        for group in groups
        for piece in ([group] if whole and _THOUSANDS.fullmatch(group) else group.split(","))
    ]


def axis_of(scenario: Scenario, key: str, values: Iterable[object]) -> Axis:
    """With each value checked, and given once."""
    setting = setting_to_vary(scenario, key)
    found = tuple(dict.fromkeys(map(setting.read, values)))
    if not found:
        raise InputError(f"{setting.key} needs values to try, with commas between", setting.key)
    return Axis(setting, found)


def split_values(key: str, text: str) -> list[str]:
    """The values in a list that somebody typed."""
    pieces = [piece.strip() for piece in _pieces(text) if piece.strip()]
    if stray := next((it for it in pieces if re.fullmatch(r"0\d\d", it)), None):
        raise InputError(f"{key} has {quoted(stray)} among its values; write 1,000 as 1000", key)
    return pieces


def _spread(setting: Setting, now: Any) -> list[Any]:
    if setting.choices or setting.kind is bool:
        return list(setting.choices or (False, True))
    step = setting.step or 1
    if (setting.high - setting.low) / step <= _FEW_STEPS or (setting.unit == SHARE and not now):
        steps = round((setting.high - setting.low) / step)
        found = [setting.low + step * round(steps * part / 4) for part in range(5)]
    elif now:
        found = [now if times == 1 else float(f"{now * times:.2g}") for times in _MULTIPLES]
    elif now is None and setting.step is None:
        raise InputError(f"{setting.key} is not set, so give the values to try", setting.key)
    else:
        found = [setting.low + step * times for times in (0, 1, 2, 5, 10)]
    kept = (min(max(it, setting.low), setting.high) for it in found)
    return sorted(round(it) if setting.kind is int else round(it, 10) for it in kept)


def usual_axis(scenario: Scenario, key: str) -> Axis:
    """Every choice, or a few numbers: across a short range, or else around the present value."""
    setting = setting_to_vary(scenario, key)
    now = scenario.value(version_1.KEYS.get(setting.key, setting.key))
    possible, refusals = [], []
    for value in dict.fromkeys(_spread(setting, now)):
        try:
            changed_to(scenario, {setting.key: value})
            possible.append(value)
        except InputError as error:
            refusals.append(error)
    if refusals and len(possible) < 2:
        raise refusals[0]
    return Axis(setting, tuple(possible))
