"""Models of infection at work, and the questions asked of them.

The names in `__all__` are the public API (see docs/api.md); the modules below are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from delivery_model.core.version import __version__

if TYPE_CHECKING:
    from delivery_model.analysis.compare import compare
    from delivery_model.analysis.ladder import ladder
    from delivery_model.core.compute import Compute
    from delivery_model.core.errors import InputError
    from delivery_model.scenario import Scenario, preset
    from delivery_model.scenario.storage import load_scenario

__all__ = [
    "Compute",
    "InputError",
    "Scenario",
    "__version__",
    "compare",
    "ladder",
    "load_scenario",
    "preset",
]

# Imported on first use, so that a command loads only the model that it needs.
_HOMES = {
    "Compute": "core.compute",
    "InputError": "core.errors",
    "Scenario": "scenario",
    "compare": "analysis.compare",
    "ladder": "analysis.ladder",
    "load_scenario": "scenario.storage",
    "preset": "scenario",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
