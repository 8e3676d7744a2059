"""What a site's records taught, as a scenario keeps it. It holds none of the records."""

from datetime import date
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from delivery_model.core.errors import InputError
from delivery_model.scenario.role import LONGEST_NAME

LEAST_FACTOR, MOST_FACTOR = 0.02, 50.0

_Factor = Annotated[float, Field(ge=LEAST_FACTOR, le=MOST_FACTOR, allow_inf_nan=False, strict=True)]
_Share = Annotated[float, Field(ge=0, le=0.5, allow_inf_nan=False, strict=True)]
_Name = Annotated[str, Field(max_length=LONGEST_NAME)]


class Fitted(BaseModel):
    """Equally likely multipliers on spread at work and on local risk, and what they are for."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    draws: tuple[tuple[_Factor, _Factor], ...] = Field(min_length=1, max_length=256)
    first_date: date  # of the records
    last_date: date
    # Ordinary sickness before the fit and after it. Some records say nothing of it.
    other_absence: tuple[_Share, _Share] | None = None
    # The rest tells whether the fit still applies: see analysis/fit/use.py.
    kind: _Name
    roles: tuple[_Name, ...] = Field(max_length=64)
    virus: _Name
    transmissibility: float = Field(gt=0, allow_inf_nan=False, strict=True)
    local_cases: _Name  # what local risk is a multiple of
    checksum: _Name  # of the site, today's measures and the assumptions


def read_fitted(value: object) -> Fitted | None:
    """The value under `fitted`, or an error that names its faulty part."""
    if value is None or (isinstance(value, str) and value.strip().lower() in ("", "none", "null")):
        return None
    try:
        return Fitted.model_validate(value)
    except ValidationError as error:
        first = error.errors()[0]
        key = ".".join(map(str, ("fitted", *first["loc"])))[:80]
        advice = "Fit your records again, or set fitted to null"
        raise InputError(f"{key}: {first['msg']}. {advice}", "fitted") from None
