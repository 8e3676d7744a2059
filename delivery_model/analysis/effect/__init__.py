"""A plan's outcomes beside today's, and those that it makes worse."""

from collections.abc import Mapping
from dataclasses import dataclass

from delivery_model.analysis.costs import OUTCOMES, ByRun
from delivery_model.core.summary import Metric, Summary, summarise, summarise_difference
from delivery_model.core.wording import beside, chances, compared, in_currency, number

# What nobody wants more of, the gravest first. Spending and tests are means, and not outcomes.
WATCHED = (
    "secondary_cases",
    "short_staffed",
    "cases_ill",
    "outbreak",
    "customers_infected",
    "shifts_worked_ill",
    "lost_shifts",
    "isolation_days",
    "peak_absence",
    "cost",
    "cost_with_illness",
)

WORRYING_RISE = 0.05  # in the chance that the site stops


@dataclass(frozen=True)
class Drawback:
    """An outcome that is clearly worse than today, with its figures as they are shown."""

    metric: str
    label: str
    before: str
    after: str

    @property
    def as_json(self) -> dict[str, str]:
        """An entry of a command's `warnings`."""
        text = f"{self.label}: {self.after}, up from {self.before} today."
        return {"metric": self.metric, "text": text}


@dataclass(frozen=True)
class Effect:
    """Some outcomes today, under the plan, and the plan less today."""

    baseline: dict[str, Summary]
    plan: dict[str, Summary]
    difference: dict[str, Summary]

    @classmethod
    def of(cls, before: ByRun, after: ByRun) -> "Effect":
        """From runs that met the same luck."""
        return cls(
            {name: summarise(values) for name, values in before.items()},
            {name: summarise(values) for name, values in after.items()},
            {name: summarise_difference(after[name], before[name]) for name in before},
        )

    @property
    def avoided(self) -> float:
        """The mean number of infections at work that the plan prevents."""
        return 0.0 - (self.difference["secondary_cases"].mean or 0.0)

    def read_beside(self, name: str) -> list[Summary]:
        """Other plans' chances that are shown with these, and so must have the same bounds."""
        return []

    def figures(
        self, name: str, currency: str = "", metrics: Mapping[str, Metric] = OUTCOMES
    ) -> tuple[str, str, str]:
        """Today's mean, the plan's and the size of the change, rounded to be read together."""
        before, after, change = self.baseline[name], self.plan[name], self.difference[name]
        if metrics[name].is_share:
            today, plan, *_ = chances(before, after, *self.read_beside(name))
            size = number(100 * abs(change.mean or 0), 100 * change.margin, 2)
            return today, plan, f"{size} points"
        shown = compared(before, after, change)
        currency = currency if metrics[name].is_money else ""
        today, plan, size = (in_currency(each, currency) for each in shown)
        return today, plan, size

    def beside(self, name: str, summary: Summary, currency: str = "") -> str:
        """Any plan's mean, on a screen with `figures`. The same mean reads the same in both."""
        before, after = self.baseline[name], self.plan[name]
        if OUTCOMES[name].is_share:
            return chances(summary, before, after, *self.read_beside(name))[0]
        shown = beside(summary, before, after, self.difference[name])
        return in_currency(shown, currency if OUTCOMES[name].is_money else "")

    def drawbacks(self, currency: str, metrics: Mapping[str, Metric] = OUTCOMES) -> list[Drawback]:
        """Each watched outcome whose 95% interval lies wholly on the bad side of today."""
        found = []
        for name in WATCHED:
            if name in self.difference and (self.difference[name].low or 0) > 0:
                before, after, _ = self.figures(name, currency, metrics)
                if before != after:  # two chances may both be next to nothing
                    found.append(Drawback(name, metrics[name].label, before, after))
        return found


def risks_stopping(plan: ByRun, today: ByRun) -> bool:
    """Whether the plan makes it much likelier that the site stops."""
    return bool(plan["short_staffed"].mean() - today["short_staffed"].mean() > WORRYING_RISE)
