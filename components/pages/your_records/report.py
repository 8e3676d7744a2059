"""What a site's records say of the model, as a report."""

from dataclasses import replace

from pydantic import TypeAdapter

from components.pages.your_records.charts import fit_charts
from components.pages.your_records.form import EXAMPLE, Chosen, suited
from components.reports.report import Report, RowButton, Table, Tile
from delivery_model.analysis.fit import Estimate, Fit, example, fit, without_fit, wording
from delivery_model.analysis.fit.wording.caption import fit_caption
from delivery_model.analysis.fit.wording.use import fit_cautions, fit_words
from delivery_model.core.compute import Compute, result_key
from delivery_model.core.wording import day_text, lowered
from delivery_model.files.absence import Records
from delivery_model.scenario import Scenario
from delivery_model.scenario.fitted import Fitted
from delivery_model.scenario.viruses import virus

TITLE = "Your records"

_STORED: TypeAdapter[tuple[Fit, Fitted | None]] = TypeAdapter(tuple[Fit, Fitted | None])
_MEANS = {
    "transmissibility": "How readily it passes between your staff",
    "local_risk": "How often staff catch it outside work",
    "other_absence": "Staff off on a day with anything else",
}
_FILES = Table(
    "Any one of these will do",
    ["Records", "Columns", "Good to know"],
    [
        [
            "A row an absence",
            "Who, the first day, and the last day or the length",
            "An HR export is fine as it is: holiday and other leave are left out",
        ],
        [
            "A count a day or week",
            "The date, and people off, new absences or a running total",
            "Gaps and weekends with no figure are allowed for",
        ],
        [
            "A row a case",
            "The day of a positive test, or of first symptoms",
            "Names are not needed",
        ],
    ],
    "It takes at least 8 weeks, and a whole winter is best. Records from a small site say more "
    "about ordinary sickness than about spread at work.",
)


def _stored_fit(
    scenario: Scenario, records: Records, compute: Compute
) -> tuple[Fit, Fitted | None]:
    """Kept, so that using the fit or removing it does not start it again."""
    plain = without_fit(scenario)
    counts = vars(records) | {"first_date": str(records.first_date)}
    key = result_key("fit", plain.model_dump(mode="json"), counts | {"values": [*records.values]})
    if compute.store and (stored := compute.store.get(key)):
        return _STORED.validate_json(stored)
    found = fit(plain, records, compute)
    result = replace(found, scenario=None), found.scenario.fitted if found.scenario else None
    if compute.store:
        compute.store.set(key, _STORED.dump_json(result))
    return result


def _tile(key: str, estimate: Estimate) -> Tile:
    label = wording.LABELS[key]
    if estimate.after == estimate.before:
        return Tile(label, "Not fitted", detail="These records say nothing of it")
    before = f"Before: {wording.range_words(key, estimate.before)}"
    little = ". Little was learnt" * wording.taught_little(estimate)
    label += ", as a share of staff" if key == "other_absence" else ", against what was assumed"
    return Tile(label, wording.range_words(key, estimate.after), detail=before + little)


def _invitation(scenario: Scenario) -> Report:
    """Before there are records. A fit that came in a link has none."""
    in_use = fit_words(scenario)
    return Report(
        TITLE,
        f"{in_use}."
        if in_use
        else "Upload your sickness records to check the model against your own site.",
        "",
        tables=[_FILES],
        warnings=fit_cautions(scenario),
        buttons=[RowButton("Try an example", "Try an example", EXAMPLE)],
    )


def report(scenario: Scenario, upload: Chosen, *, compute: Compute, runs: int) -> Report:
    """On the user's records, or on made-up ones, which cannot be planned on."""
    if upload is None:
        return _invitation(scenario)
    if isinstance(upload, str):
        records, about = example.example_records(without_fit(scenario)), []
    else:
        counts = suited(upload.result, scenario.site.staff)
        records, about = counts.records, counts.assumed
    found, fitted = _stored_fit(scenario, records, compute)
    headline, warnings, buttons = found.headline, [], []
    if upload == EXAMPLE:
        warnings = [example.NOTE]
    elif fitted and scenario.fitted == fitted:
        headline += " Your plans now use this fit."
    elif fitted:
        buttons = [RowButton("Use this", "Use this fit in your plans", fitted.model_dump_json())]
    warnings += found.warnings
    notes = [note for note in found.notes if note not in found.warnings] + about
    whose = "made-up records" if upload == EXAMPLE else "records"
    site, infection = scenario.site, virus(scenario.disease.virus).title
    dates = f"{day_text(records.first_date)} to {day_text(records.last_date)}"
    means = " ".join(f"{wording.LABELS[key]}: {lowered(text)}." for key, text in _MEANS.items())
    return Report(
        TITLE,
        headline,
        fit_caption(scenario, records, found),
        [_tile(*each) for each in wording.as_shown(found).items()] if found.fits else [],
        fit_charts(found),
        notes=[means] * found.fits + notes,
        warnings=warnings,
        subject=f"{site.title}, {site.staff:,} staff · {infection} · {whose} of {dates}",
        buttons=buttons,
    )
