"""How sure? The plan's benefit when the uncertain assumptions change, singly and together."""

from dataclasses import dataclass

from pydantic import TypeAdapter

from delivery_model.analysis.sensitivity.together import Together, together
from delivery_model.analysis.sensitivity.tornado import Tornado, tornado
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute, result_key
from delivery_model.scenario import Scenario

__all__ = ["Sensitivity", "sensitivity"]

_TORNADO_SHARE = 0.6  # of the work


@dataclass(frozen=True)
class Sensitivity:
    """Both answers."""

    tornado: Tornado
    together: Together


_STORED = TypeAdapter(Sensitivity)


def sensitivity(scenario: Scenario, compute: Compute = DEFAULT_COMPUTE) -> Sensitivity:
    """Vary each assumption alone, and then all of them at once. Prices play no part."""
    key = result_key("sensitivity", scenario.model_dump(mode="json", exclude={"costs"}))
    if compute.store is not None and (stored := compute.store.get(key)):
        return _STORED.validate_json(stored)
    found = Sensitivity(
        tornado(scenario, compute.part(0, _TORNADO_SHARE)),
        together(scenario, compute.part(_TORNADO_SHARE, 1)),
    )
    if compute.store is not None:
        compute.store.set(key, _STORED.dump_json(found))
    return found
