"""What `delivery-model contacts` prints about a log, as tables or as JSON."""

from dataclasses import asdict
from typing import Any

from delivery_model.analysis.superspreading import SuperSpreading, one_in, per_thousand
from delivery_model.cli.output import print_table
from delivery_model.contacts.model import Cases
from delivery_model.core import wording


def fields(result: SuperSpreading) -> dict[str, Any]:
    """The result's keys in the JSON object."""
    log, spread = result.log, result.spread

    def figures(p: float, cases: Cases) -> dict[str, Any]:
        s_index, chances = cases.s_index(spread.threshold), cases.chances.tolist()
        return {"p": p, "r": cases.mean, "s_index": s_index, "secondary_cases": chances}

    return {
        "people": log.people,
        "days": log.days,
        "contacts": log.contacts,
        **figures(result.p, result.as_logged),
        "potential_cases": result.potential.chances.tolist(),
        "with_measures": figures(result.p * spread.risk_left, result.with_measures),
        "shuffled": {key: figures(result.p, cases) for key, cases in result.shuffled.items()},
        "departments": [asdict(group) for group in result.departments],
        "weekdays": [asdict(group) for group in result.weekdays],
        "first_date": log.first_date and str(log.first_date),
        "contacts_by_day": log.by_day.tolist(),
    }


def show(result: SuperSpreading) -> None:
    """Print the headline and the tables."""

    def risk(r: float, s_index: float) -> list[str]:
        return [wording.number(r), per_thousand(s_index), one_in(s_index)]

    headers = ["Workplace R", "S-index per 1,000", "Imported cases"]
    print(f"{result.headline}\n{result.log.extent}")
    print_table(
        ["", "Chance at each contact", *headers],
        [
            [label, wording.number(p), *risk(cases.mean, cases.s_index(result.spread.threshold))]
            for label, (p, cases) in result.variants.items()
        ],
    )
    for title, groups in (("Department", result.departments), ("Starts on", result.weekdays)):
        if groups:
            rows = [[group.label, *risk(group.r, group.s_index)] for group in groups]
            print_table([title, *headers], rows)
