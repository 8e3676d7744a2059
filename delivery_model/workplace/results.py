"""What the runs of one set of measures came to."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from delivery_model.core.errors import InputError
from delivery_model.core.summary import Band, Metric, Summary, band, summarise
from delivery_model.core.wording import lowered
from delivery_model.scenario import Site, names
from delivery_model.workplace.state import Counts
from delivery_model.workplace.weeks import PeopleOff, people_off

ROUTES = dict(
    zip(
        names.ROUTES,  # in the kernel's order
        (
            *("Talking in a team", "Chance conversations", "Work room air", "Break room air"),
            *("Working in a pair", "Shared cars", "Shared homes", "Packages"),
        ),
        strict=True,
    )
)

METRICS = {
    "secondary_cases": Metric("Infections caught at work"),
    "introductions": Metric("Infections brought in"),
    "secondary_per_introduction": Metric("Caught at work for each brought in"),
    "direct_cases": Metric("Caught directly from those brought in"),
    "cases_ill": Metric("Illnesses among staff"),
    "outbreak": Metric("Outbreak chance", is_share=True),
    "isolation_days": Metric("Isolation days"),
    "isolation_share": Metric("Share of days in isolation", is_share=True),
    "lost_shifts": Metric("Lost shifts"),
    "shifts_worked_ill": Metric("Shifts worked ill"),
    "peak_absence": Metric("Most isolating at once"),
    "customers_infected": Metric("Customers infected"),
    "customer_introductions": Metric("Staff infected by customers"),
    "known_cases": Metric("Cases that you learn of"),
    "response_days": Metric("Days with the response on"),
    "tests_used": Metric("Tests used"),
    "false_positives": Metric("False positives"),
    **{f"cases_{key}": Metric(f"Caught by: {name.lower()}") for key, name in ROUTES.items()},
}


def site_metrics(site: Site) -> dict[str, Metric]:
    """Those named after the site's own roles and spaces."""
    roles = {name: lowered(site.role_title(name)) for name in site.roles}
    spaces = {name: lowered(site.space_title(name)) for name in site.spaces}
    return {
        **{f"cases_{name}": Metric(f"Caught at work: {it}") for name, it in roles.items()},
        **{f"cases_in_{name}": Metric(f"Caught from the air: {it}") for name, it in spaces.items()},
        **{f"peak_absence_{n}": Metric(f"Most isolating at once: {it}") for n, it in roles.items()},
    }


def joined(parts: list[Counts]) -> Counts:
    """The counts of consecutive chunks of runs."""
    if len(parts) == 1:
        return parts[0]

    def added(field: str) -> np.ndarray:  # histograms, each as wide as its own runs needed
        arrays = [getattr(part, field) for part in parts]
        total = np.zeros((*arrays[0].shape[:2], max(it.shape[2] for it in arrays)), arrays[0].dtype)
        for each in arrays:
            total[:, :, : each.shape[2]] += each
        return total

    def stacked(field: str) -> np.ndarray:  # as bytes, which keeps a record's padding
        arrays = [getattr(part, field) for part in parts]
        return np.concatenate([each.view(np.uint8) for each in arrays]).view(arrays[0].dtype)

    by_space = np.concatenate([part.by_space for part in parts])
    totals = added("daily"), added("weekly"), added("passed_on")
    return Counts(stacked("outcomes"), stacked("by_role"), by_space, *totals)


@dataclass(frozen=True, eq=False)
class Runs:
    """Every run of one set of measures."""

    tally: Counts
    site: Site
    threshold: float  # an outbreak is more than this share of staff
    single_case: bool

    @property
    def staff(self) -> int:
        """Everyone employed at the site."""
        return self.site.staff

    @property
    def count(self) -> int:
        """How many runs there are."""
        return len(self.tally.outcomes)

    @property
    def days(self) -> int:
        """The length of the period."""
        return self.tally.daily.shape[1]

    def metric(self, name: str) -> np.ndarray:
        """One value a run. Only `secondary_per_introduction` can be missing (NaN)."""
        outcomes = self.tally.outcomes
        if name not in METRICS:
            return self._site_metric(name).astype(np.int32)
        if (route := name.removeprefix("cases_")) in ROUTES:
            return outcomes["cases_by_route"][:, list(ROUTES).index(route)].astype(np.int32)
        if name == "secondary_per_introduction":
            # As in the study, which leaves out periods with fewer than two introductions.
            brought_in = outcomes["introductions"]
            counted = brought_in >= (1 if self.single_case else 2)
            return self.metric("secondary_cases") / np.where(counted, brought_in, np.nan)
        if name == "outbreak":
            return self.metric("secondary_cases") > round(self.threshold * self.staff, 9)
        if name == "isolation_share":
            return outcomes["isolation_days"] / (self.staff * self.days)
        return outcomes[name].astype(np.float64 if outcomes[name].dtype.kind == "f" else np.int32)

    def _site_metric(self, name: str) -> np.ndarray:
        for prefix, known, columns in (
            ("cases_", self.site.roles, self.tally.by_role["cases"]),
            ("cases_in_", self.site.spaces, self.tally.by_space),
            ("peak_absence_", self.site.roles, self.tally.by_role["peak_absence"]),
        ):
            if name.startswith(prefix) and name.removeprefix(prefix) in known:
                return columns[:, list(known).index(name.removeprefix(prefix))]
        known_names = ", ".join(METRICS | site_metrics(self.site))
        raise InputError(f"metric must be one of {known_names}; got {name!r}")

    @property
    def lost_shifts_by_role(self) -> np.ndarray:
        """A row a run, and a column for each role."""
        return self.tally.by_role["lost_shifts"].astype(np.float64)

    def summary(self, name: str) -> Summary:
        """The mean of a metric with its 95% interval, and its quartiles."""
        return summarise(self.metric(name))

    @property
    def response_shifts_by_role(self) -> np.ndarray:
        """Those worked while the response was on, in the same shape."""
        return self.tally.by_role["response_shifts"].astype(np.float64)

    def people_off(self, role: str | None = None) -> PeopleOff:
        """Week by week, in one role or in all."""
        row = -1 if role is None else list(self.site.roles).index(role)
        return people_off(self.tally.weekly[row], self.staff, self.days)

    @property
    def infections_by_virus(self) -> list[float]:
        """The mean for each virus simulated, wherever caught, and then zeros."""
        return self.tally.outcomes["infections_by_virus"].mean(axis=0).tolist()

    @property
    def passed_on(self) -> np.ndarray:
        """The mean infections caught at work, by the source's role, the case's role and route."""
        return self.tally.passed_on / self.count

    @cached_property
    def infected(self) -> Band:
        """Staff with the infection, by day."""
        return band(self.tally.daily[0])

    @cached_property
    def absent(self) -> Band:
        """Staff in isolation, by day."""
        return band(self.tally.daily[1])
