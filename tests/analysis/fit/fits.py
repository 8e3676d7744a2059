"""A scenario on a made-up fit."""

from datetime import date

from delivery_model.analysis.fit.use import description_key, local_cases_key, with_fit, without_fit
from delivery_model.scenario.fitted import Fitted


def on_a_fit(scenario, draws=((0.5, 2.0),), sickness=0.04):
    scenario = without_fit(scenario)
    return with_fit(
        scenario,
        Fitted(
            draws=draws,
            first_date=date(2025, 10, 6),
            last_date=date(2026, 4, 3),
            other_absence=sickness and (scenario.site.other_absence, sickness),
            kind=scenario.site.kind,
            roles=tuple(scenario.site.roles),
            virus=scenario.disease.virus,
            transmissibility=scenario.disease.transmissibility,
            local_cases=local_cases_key(scenario.outbreak),
            checksum=description_key(scenario),
        ),
    )
