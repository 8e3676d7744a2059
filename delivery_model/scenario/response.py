"""A response: measures that switch on when enough cases are known, or between two days."""

from typing import Any

from pydantic import create_model

from delivery_model.core.errors import InputError
from delivery_model.core.settings import ByName, Named, Settings, members, setting
from delivery_model.scenario.outbreak import MAX_DAYS
from delivery_model.scenario.role import MAX_STAFF
from delivery_model.scenario.sources import YOURS
from delivery_model.scenario.standing import Standing

SWITCHED = (
    *("test", "test_for", "test_every_days", "test_delay_days", "test_mandatory"),
    *("mask_share", "mask", "distance_m", "days_at_home"),
    *("air_changes_per_hour", "air_cleaners", "windows_open", "staggered_breaks"),
    *("isolate_housemates", "isolate_car_share", "isolate_cohort"),
)


def _day(label: str, help: str) -> Any:
    return setting(None, label, help, YOURS, high=MAX_DAYS)


class Trigger(Settings):
    """When the response is on. With both cases and days, it is on whenever either says so."""

    cases: int | None = setting(
        None,
        "Starts at known cases",
        "People who report symptoms or test positive. It starts on the next day.",
        YOURS,
        unit="people",
        low=1,
        high=MAX_STAFF,
    )
    within_days: int = setting(
        14,
        "Known within",
        "How far back those are counted.",
        YOURS,
        unit="days",
        low=1,
        high=MAX_DAYS,
    )
    quiet_days: int = setting(
        14, "Ends after", "So many with no new case.", YOURS, unit="days", low=1, high=MAX_DAYS
    )
    from_day: int | None = _day("Or starts on", "A day of the period, whose first is day 1.")
    to_day: int | None = _day("Last day", "Empty keeps it on to the end of the period.")

    @property
    def is_dated(self) -> bool:
        """Whether it runs between two days."""
        return self.from_day is not None or self.to_day is not None

    @property
    def can_start(self) -> bool:
        """Whether it has a trigger of either kind."""
        return self.cases is not None or self.is_dated

    @property
    def changes(self) -> dict[str, Any]:
        """The measures that it sets, by key."""
        found: dict[str, Any] = {}
        for name, value in vars(self).items():  # a search asks often, and `flat` is slower
            if isinstance(value, Named):
                found |= {f"{name}.{key}": it for key, it in value.items() if it is not None}
            elif value is not None and name in SWITCHED:
                found[name] = value
        return found

    def check(self, key: str) -> None:
        """Refuse one that could not work. `key` is where it stands in the scenario."""
        if (self.from_day or 0) > (MAX_DAYS if self.to_day is None else self.to_day):
            raise InputError(
                f"{key}.to_day is before {key}.from_day; make it {self.from_day} or later",
                f"{key}.to_day",
            )
        if self.can_start and not self.changes:
            given = next(it for it in ("cases", "from_day", "to_day") if self.value(it) is not None)
            raise InputError(
                f"{key}.{given} starts a response that has no measures; give it one, such as "
                f"{key}.mask_share, or leave that empty",
                f"{key}.{given}",
            )


def _while_on(name: str) -> tuple[Any, Any]:
    """A standing measure's twin, which is empty if the response leaves that measure as it is."""
    item = members(Standing)[name].setting
    assert item
    label = f"{item.label}, in a response"
    details = {
        key: getattr(item, key) for key in ("unit", "low", "high", "step", "choices", "each")
    }
    kind: Any = item.kind | None
    return ByName[kind] if item.each else kind, setting(None, label, item.help, YOURS, **details)


Response: type[Trigger] = create_model(  # type: ignore[call-overload]
    "Response", __base__=Trigger, __module__=__name__, **{it: _while_on(it) for it in SWITCHED}
)
