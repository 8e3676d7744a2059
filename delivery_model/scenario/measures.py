"""One set of measures: today's, or the proposed."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Self

from pydantic import model_validator

from delivery_model.core.settings import changed, nested, patterns
from delivery_model.scenario import version_1
from delivery_model.scenario.disease import Disease
from delivery_model.scenario.response import Response
from delivery_model.scenario.standing import Standing

if TYPE_CHECKING:
    from delivery_model.scenario.response import Trigger


class Measures(version_1.MeasureNames, Standing):
    """The standing measures, and a response. A scenario fills in every role and space."""

    if TYPE_CHECKING:
        response: Trigger = Trigger()
    else:
        response: Response = Response()

    @property
    def responding(self) -> Self:
        """The measures while the response is on. With no trigger, these same ones."""
        return changed(self, self.response.changes) if self.response.can_start else self

    @model_validator(mode="before")
    @classmethod
    def _read_old_names(cls, values: Any) -> Any:
        return _in_new_names(values) if isinstance(values, Mapping) else values

    def with_values(self, changes: Mapping[str, Any]) -> Self:
        """A checked copy with some values changed."""
        return super().with_values(_in_new_names(changes))

    def tests_a_day(self, disease: Disease) -> float:
        """The regular tests that a member of staff takes, on average."""
        taken = 1.0 if self.test_mandatory else self.adherence * (1 - disease.missed_tests)
        return 0.0 if self.test == "none" else taken / self.test_every_days


def _in_new_names(values: Mapping[str, Any]) -> Mapping[str, Any]:
    tree = {"plan": values}
    old = version_1.renamed(tree, lambda key: patterns(Measures)[f"{key.split('.')[1]}.*"])
    renamed = {key.removeprefix("plan."): value for key, (_, value) in old.items()}
    return nested(Measures, version_1.without_old_names(tree)["plan"] | renamed) if old else values
