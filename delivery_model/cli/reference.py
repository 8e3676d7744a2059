"""The reference page of settings, written from their declarations."""

from dataclasses import replace

from delivery_model.analysis.recommend import Search
from delivery_model.community.settings import CommunitySettings
from delivery_model.core.settings import ANY_NAME, SHARE, Setting, Settings, patterns
from delivery_model.network.settings import Hybrid
from delivery_model.scenario import Scenario
from delivery_model.scenario.overlay import TOTAL_STAFF

_INTRODUCTION = """\
# Settings

<!-- Written by: python -m delivery_model.cli.reference > docs/settings.md -->

These are the keys for `--set` and for [scenario files](scenarios.md). Numbers may be
typed as `1,000`, `0,9` or, for a share, `90%`. The scenario's defaults are the `parcel` preset.
NAME is one of the site's own roles or spaces, and those defaults are for a new one.
[Version 1's keys](scenarios.md#from-version-1) work too.
"""
_MANY_CHOICES = 10


def _value(value: object) -> str:
    return f"{value:,.10g}" if type(value) in (int, float) else str(value).lower() or "none"


def _row(key: str, setting: Setting, default: str) -> str:
    allowed = setting.allowed.removeprefix("a number from ").removeprefix("a whole number from ")
    if setting.choices and len(setting.choices) > _MANY_CHOICES:
        allowed = f"one of {len(setting.choices)} names"
    if setting.unit and setting.unit != SHARE:
        allowed += f" ({setting.unit})"
    return (
        f"| `{key}` | {setting.label}. {setting.help} | {default} | {allowed} | {setting.source} |"
    )


def _section(title: str, model: type[Settings]) -> str:
    settings = {key.replace(ANY_NAME, "NAME"): item for key, item in patterns(model).items()}
    if model is Scenario:
        settings = {"site.staff": replace(TOTAL_STAFF, default=Scenario().site.staff)} | settings
    lines = [f"## {title}", "", "| key | meaning | default | range | source |", "|---" * 5 + "|"]
    for key, setting in settings.items():
        default = _value(setting.default)
        if key.startswith("plan."):
            today = _value(settings[key.replace("plan.", "baseline.")].default)
            lines.append(
                _row(key, setting, default if today == default else f"{today} → {default}")
            )
        elif not key.startswith("baseline."):
            lines.append(_row(key, setting, default))
    return "\n".join(lines) + "\n"


def reference() -> str:
    """The page, in Markdown."""
    twins = "Each `plan` key has a `baseline` twin for today; an arrow runs from its default.\n"
    return "\n".join(
        [
            _INTRODUCTION + twins,
            _section("The scenario", Scenario),
            _section("The search for the best plan", Search),
            _section("The Community-Workplace model", CommunitySettings),
            _section("The worker-network model", Hybrid),
        ]
    )


if __name__ == "__main__":
    print(reference(), end="")
