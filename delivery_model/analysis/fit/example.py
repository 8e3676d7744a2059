"""Made-up records, for someone with no file to hand."""

from dataclasses import replace
from datetime import date

import numpy as np

from delivery_model.analysis.fit import pretender_for
from delivery_model.files.absence import Records
from delivery_model.scenario import Scenario, seasons
from delivery_model.scenario.viruses import STUDY_VIRUS

NOTE = (
    "Made-up example: the model wrote these records for your site, with twice the usual spread at "
    "work. The fit was not told so."
)

_TRUTH = np.log([[2.0, 1.0, 1.0]])
_SPRING_2020 = date(2020, 3, 2), 13  # the first day, and the weeks
_WINTER = 26  # weeks


def example_records(scenario: Scenario) -> Records:
    """People off each week in the last whole winter, or in the spring of the virus of 2020."""
    today = date.today()
    winter = seasons.first_monday(today.year - 1 - (today.month < 5)), _WINTER
    first, weeks = _SPRING_2020 if scenario.disease.virus == STUDY_VIRUS else winter
    blank = Records(first, 7, "people_off", "all_sickness", np.ones(weeks))
    pretender = pretender_for(scenario, blank)
    made = pretender.local.weeks
    values = pretender.daily(_TRUTH, 1, np.random.default_rng(scenario.simulation.seed))
    return replace(blank, first_date=made.starts[0], values=values[0] @ made.weights)
