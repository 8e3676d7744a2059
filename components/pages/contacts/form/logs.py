"""Uploading a log and a roster. What is made of them goes back to the browser, and stays there."""

import base64
from collections import Counter
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from pydantic import BaseModel

from components import charts
from components.charts import theme
from components.forms.inputs import given
from components.pages.contacts.charts import contacts_by_day
from components.reports import drawing
from components.reports.report import Chart
from components.uploads.upload import Accepted, Field, Preview, Upload
from delivery_model.contacts.counting import count_contacts
from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.departments import SMALLEST_GROUP, add_roster
from delivery_model.contacts.example import example_files
from delivery_model.contacts.settings import Counting
from delivery_model.core.errors import InputError
from delivery_model.core.memory import claim
from delivery_model.core.settings import declared
from delivery_model.core.wording import counted
from delivery_model.files.contacts import log as contact_log
from delivery_model.files.contacts import roster
from delivery_model.files.reading import Reading

_PLOTTED = 8
_ANALYSIS_BYTES = 160  # for each contact. `benchmarks.memory` checks it
_DAMAGED = "The uploaded file could not be used. Upload it again."


class Counts(BaseModel):
    """What the browser keeps of a log."""

    counts: str
    ids: list[str]  # only to join a roster to
    notes: list[str]


class Staff(BaseModel):
    """And of a roster."""

    ids: list[str]
    departments: list[str] | None


@dataclass(frozen=True)
class Source:
    """The log on show. The synthetic example has no name."""

    name: str | None
    log: DailyContacts
    notes: list[str]
    warning: str = ""


def _rules(records: contact_log.Records, reading: Reading) -> tuple[dict[str, Any], list[Field]]:
    """The counting rules that apply to this log, as the user has set them in the dialog."""
    settings, rules = declared(Counting), dict[str, Any]()
    choices = {"merge": {"no": "No: each is a contact", "yes": "Yes: one contact an encounter"}}
    for key, applies in (
        ("merge", records.timed),
        ("both_sides", True),
        ("first_weekday", not records.dated),
    ):
        if applies:
            offered = dict(settings[key].choices or choices[key])
            rules[key] = reading.choose(key, settings[key].label, offered, next(iter(offered)))
    fields = []
    for key, applies, empty in (
        ("day_starts", records.timed, "Automatic"),
        ("merge_gap", rules.get("merge") == "yes", "Automatic"),
        ("max_distance", records.distance is not None, "No limit"),
        ("min_signal", records.signal is not None, "No limit"),
    ):
        if applies:
            item, rules[key] = settings[key], reading.given.get(key, "")
            fields.append(Field(key, item.label, rules[key], item.help, item.unit, empty))
    return rules, fields


def _read_log(data: bytes, reading: Reading) -> Preview[Counts]:
    records = contact_log.read_contact_log(data, reading)
    how = reading.rows_set_aside + reading.remarks
    rules, fields = _rules(records, reading)
    try:
        log, notes = count_contacts(records, Counting(**rules))
    except InputError as error:
        return Preview(fields=fields, problem=error)
    for note in notes:
        reading.note(note)
    counts = base64.b64encode(log.to_bytes()).decode()
    result = Counts(counts=counts, ids=records.ids.tolist(), notes=how + notes)
    chart = drawing.chart(
        Chart("days", log.extent, contacts_by_day(log), height=220), "log-preview"
    )
    return Preview(result, [chart], fields)


def _read_roster(data: bytes, reading: Reading) -> Preview[Staff]:
    found = roster.read_roster(data, reading)
    departments = None if found.departments is None else found.departments.tolist()
    sizes = Counter(filter(None, departments or ()))
    title = f"{counted(len(found.ids), 'id')}, in {counted(len(sizes), 'department')}"
    shown = {name: size for name, size in sizes.most_common(_PLOTTED) if size >= SMALLEST_GROUP}
    if rest := len(found.ids) - sum(shown.values()):
        shown["Everyone else" if shown else "Everyone"] = rest
    figure = charts.bars(list(shown), [charts.Bars("People", [*shown.values()], theme.SERIES[2])])
    chart = drawing.chart(
        Chart("sizes", title, figure, height=50 + 24 * len(shown)), "roster-preview"
    )
    return Preview(Staff(ids=found.ids.tolist(), departments=departments), [chart])


LOG = Upload(
    "log",
    "Your contact log",
    Counts,
    given(),
    _read_log,
    contact_log.TEMPLATE,
    "contact-log-template.csv",
    "Use this log",
    private=True,
)
ROSTER = Upload(
    "roster",
    "Your roster",
    Staff,
    given(),
    _read_roster,
    roster.TEMPLATE,
    "roster-template.csv",
    "Use this roster",
    private=True,
)


@cache
def _example() -> DailyContacts:
    log, staff = example_files()
    records = contact_log.read_contact_log(log, Reading("example"))
    listed = roster.read_roster(staff, Reading("example"), records.ids)
    return count_contacts(records, Counting(), listed)[0]


def source(log_upload: Accepted[Counts] | None, roster_upload: Accepted[Staff] | None) -> Source:
    """The log and roster that the browser sent, checked; or else the example."""
    if log_upload is None:
        unused = ["Your roster will be used once you upload a log."] if roster_upload else []
        return Source(None, _example(), unused)
    name, sent = log_upload.name, log_upload.result
    staff = roster_upload.result if roster_upload else None
    try:
        packed = base64.b64decode(sent.counts)
    except ValueError:
        raise InputError(_DAMAGED) from None
    log = DailyContacts.from_bytes(packed)
    claim("analysis", _ANALYSIS_BYTES * log.contacts)
    if staff is None:
        return Source(name, log, sent.notes)
    if len(sent.ids) != log.people or len(staff.departments or staff.ids) != len(staff.ids):
        raise InputError(_DAMAGED)
    departments = np.array(staff.departments, object) if staff.departments else None
    listed = roster.Roster(np.array(staff.ids, object), departments)
    notes = list(sent.notes)
    try:
        return Source(name, add_roster(log, np.array(sent.ids, object), listed, notes), notes)
    except InputError as error:  # it may have been uploaded for an earlier log
        return Source(name, log, sent.notes, f"Your roster is not used. {error}.")
