"""Recomputing the published figures. Each module here with a `MODEL` validates one model."""

import importlib
import json
import pkgutil
from collections.abc import Sequence
from dataclasses import asdict
from functools import cache

from delivery_model.analysis.validate.checks import Check, Model, Tail, Tolerance
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute, result_key
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted

_SLOW_WEIGHT = 5  # a slow model's share of the progress, against 1 for each of the others


@cache
def models() -> dict[str, Model]:
    """Every model by name: the main model first, and the slow ones last."""
    names = [module.name for module in pkgutil.iter_modules(__path__)]
    modules = {name: importlib.import_module(f"{__name__}.{name}") for name in names}
    found = {name: module.MODEL for name, module in modules.items() if hasattr(module, "MODEL")}
    return dict(sorted(found.items(), key=lambda item: (item[1].slow, item[0] != "depot", item[0])))


def _revive(fields: dict) -> Check:
    def pair(ends: list[float] | None) -> tuple[float, float] | None:
        return None if ends is None else (ends[0], ends[1])

    tolerance = Tolerance(**fields["tolerance"] | {"within": pair(fields["tolerance"]["within"])})
    tail = fields["tail"] and Tail(**fields["tail"])
    interval = pair(fields["interval"])
    return Check(**fields | {"tolerance": tolerance, "interval": interval, "tail": tail})


def _checks(name: str, whole: bool, compute: Compute) -> list[Check]:
    key = result_key("validate", name, whole)
    if compute.store is not None and (stored := compute.store.get(key)):
        return [_revive(fields) for fields in json.loads(stored)]
    checks = models()[name].checks(compute, whole)
    if compute.store is not None:
        stored = json.dumps([asdict(check) for check in checks], default=float).encode()
        compute.store.set(key, stored)
    return checks


def validate(
    names: Sequence[str] | None = None, whole: bool = False, compute: Compute = DEFAULT_COMPUTE
) -> dict[str, list[Check]]:
    """The checks of the named models, or of all. `whole` adds the slow models' remaining ones."""
    wanted = [name.strip().lower() for name in names or models()]
    for name in wanted:
        if name not in models():
            raise InputError(f"model must be one of {', '.join(models())}; got {quoted(name)}")
    weights = {n: _SLOW_WEIGHT if m.slow else 1 for n, m in models().items() if n in wanted}
    total, done, found = sum(weights.values()), 0, {}
    for name, weight in weights.items():
        found[name] = _checks(name, whole, compute.part(done / total, (done + weight) / total))
        done += weight
        compute.report(done / total)
    return found
