"""What a fit was made from."""

from delivery_model.analysis.fit import Fit
from delivery_model.analysis.wording.captions import signed
from delivery_model.analysis.wording.circumstances import site_words
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.core.wording import counted, lowered
from delivery_model.files.absence import Records
from delivery_model.files.absence.read import COVERS
from delivery_model.scenario import Scenario


def fit_caption(scenario: Scenario, records: Records, found: Fit) -> str:
    """The site, the records and the local cases."""
    parts = [
        site_words(scenario.site),
        f"Records: {lowered(found.quantity)}, {COVERS[records.covers]}",
        f"Today: {measures_words(scenario, scenario.baseline)}",
        *[f"Local cases: {found.local_cases}", counted(found.runs, "run")] * bool(found.runs),
        f"seed {scenario.simulation.seed}",
    ]
    return signed(parts)
