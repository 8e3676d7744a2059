"""The page's controls, and the dialog that turns a file into counts."""

from datetime import date
from typing import Annotated, Any, Final, Literal

import numpy as np
from dash import html
from dash.development.base_component import Component
from pydantic import BaseModel, Field

from components.forms.inputs import Held, given
from components.forms.scenario import SCENARIO
from components.forms.site_controls import fit_chip
from components.pages.your_records.charts import as_read
from components.reports import drawing
from components.shell import parts
from components.uploads.upload import Accepted, Preview, Upload
from components.uploads.upload import Field as DateBox
from delivery_model.core.errors import InputError
from delivery_model.core.wording import day_text
from delivery_model.files.absence import TEMPLATE, Records, read_records
from delivery_model.files.absence.figures import OUT_OF
from delivery_model.files.absence.read import COVERS, MOST_DAYS
from delivery_model.files.absence.reasons import REASON_IN
from delivery_model.files.absence.records import Counted, Covers
from delivery_model.files.reading import Reading
from delivery_model.scenario import Scenario

EXAMPLE: Final = "example"  # in place of an upload

_EARLIEST, _LATEST = date(1990, 1, 1), date(2100, 1, 1)
_PRIVACY = (
    "Names and reasons are dropped as the file is read, and are never stored. Links and saved "
    "files hold the fit, and not the records."
)


class Counts(BaseModel):
    """What the browser keeps of an accepted file."""

    first_date: date = Field(ge=_EARLIEST, le=_LATEST)
    step: Literal[1, 7]
    counted: Counted
    covers: Covers
    values: list[Annotated[float, Field(ge=0)] | None] = Field(min_length=1, max_length=MOST_DAYS)
    count_day: int | None = Field(ge=0, le=6)
    scaled_to: int | None  # the site's staff, if the figures were shares of it
    assumed: list[str]

    @property
    def records(self) -> Records:
        """As the fit takes them."""
        values = np.array(self.values, float)
        return Records(
            self.first_date, self.step, self.counted, self.covers, values, self.count_day
        )


Chosen = Accepted[Counts] | Literal["example"] | None


def suited(counts: Counts, staff: int) -> Counts:
    """The same, unless the site has changed so that they cannot be its own."""
    if counts.scaled_to not in (None, staff):
        raise InputError(
            f"Your records were scaled to {counts.scaled_to:,} staff. Choose Review, under the "
            f"upload, to read them for {staff:,}"
        )
    if (most := max(value or 0 for value in counts.values)) > staff:
        raise InputError(f"Your records count {most:,.0f} people, but the site has {staff:,} staff")
    return counts


def _period(reading: Reading, records: Records | None) -> list[DateBox]:
    ends = (records.first_date, records.last_date) if records else (date.today(),) * 2
    return [
        DateBox(key, key.title(), reading.given.get(key, str(day)), dates=(_EARLIEST, _LATEST))
        for key, day in zip(("from", "to"), ends, strict=True)
    ]


def _preview(data: bytes, reading: Reading, scenario: Scenario) -> Preview[Counts]:
    try:
        records = read_records(data, reading, scenario.site)
    except InputError as error:
        is_cut = bool({"from", "to"} & set(reading.given))
        return Preview(fields=_period(reading, None) if is_cut else (), problem=error)
    kind = reading.choices.get("counts")
    is_scaled = "Headcount" in reading.roles.values() or (kind and kind.value in OUT_OF)
    assumed = [it for it in reading.choices.values() if it.assumed]
    counts = Counts(
        **vars(records) | {"values": [None if np.isnan(it) else it for it in records.values]},
        scaled_to=scenario.site.staff if is_scaled else None,
        assumed=[it.note for it in assumed if not it.option.startswith(REASON_IN)],
    )
    summary = (
        f"{day_text(records.first_date)} to {day_text(records.last_date)}: "
        f"{COVERS[records.covers]}, among {scenario.site.staff:,} staff."
    )
    shown = [
        html.P(summary, className="upload-summary"),
        drawing.chart(as_read(records), "records"),
    ]
    return Preview(counts, shown, _period(reading, records))


RECORDS = Upload(
    "records",
    "Your sickness records",
    Counts,
    given(SCENARIO),
    _preview,
    TEMPLATE,
    "sickness-records-template.csv",
    "Fit these records",
    private=True,
)
IN_USE: Held[Chosen] = Held(
    RECORDS.accepted.store, lambda sent: EXAMPLE if sent == EXAMPLE else RECORDS.accepted.read(sent)
)


def controls() -> list[Component]:
    """The site as it was, and then its records."""
    keys = ("site.kind", "disease.virus")
    rows = [SCENARIO.control(key, compact=True) for key in keys]
    rows.append(SCENARIO.control("site.staff", slider=False, compact=True))
    elsewhere: list[Any] = [
        "Set rooms and roles on ",
        parts.link("Your site", "/site"),
        ", and the measures that you had under Today on the ",
        parts.link("Planner", "/"),
        ".",
    ]
    return [
        parts.group(
            "Your site at the time",
            html.Div(rows, className="rows opening"),
            html.P(elsewhere, className="help"),
        ),
        parts.group(
            "Its records",
            RECORDS.layout(
                "Upload sickness records", "A row an absence, or daily or weekly counts."
            ),
            html.P(_PRIVACY, className="help"),
            fit_chip(),
        ),
    ]
