"""What `delivery-model contacts` prints about a log, as tables or as JSON."""

from dataclasses import asdict
from typing import Any

from delivery_model.analysis.superspreading import SuperSpreading, wording
from delivery_model.analysis.superspreading.assumptions import SPREADS
from delivery_model.cli.output import print_table
from delivery_model.contacts.model import Cases
from delivery_model.core.wording import number


def fields(result: SuperSpreading) -> dict[str, Any]:
    """The result's keys in the JSON object."""
    log, spread = result.log, result.spread

    def risk(cases: Cases) -> dict[str, Any]:
        return {"r": cases.mean, "s_index": cases.s_index(spread.threshold)}

    def figures(p: float, cases: Cases) -> dict[str, Any]:
        return {"p": p, **risk(cases), "secondary_cases": cases.chances.tolist()}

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
        "from_busiest_fifth": result.from_busiest_fifth,
        "assumptions": [
            {
                "spread_between_cases": item.spread_between_cases,
                "p": item.p,
                **risk(item.as_logged),
                "with_measures": item.with_measures and risk(item.with_measures),
            }
            for item in result.supposing
        ],
    }


def show(result: SuperSpreading) -> None:
    """Print the headline and the tables."""
    threshold, index = result.spread.threshold, "S-index, cases all alike"

    def risk(r: float, s_index: float) -> list[str]:
        return [number(r, figures=2), wording.per_thousand(s_index)]

    print(f"{wording.headline(result)}\n{result.log.extent}")
    for title, groups in (
        ("Department", result.ranked_departments),
        ("Starts on", result.weekdays),
    ):
        if groups:
            rows = [
                [g.label, wording.times(g.times_average), *risk(g.r, g.s_index)] for g in groups
            ]
            headers = [title, "Times the average", "Workplace R"]
            headers += [index] * wording.index_is_readable(groups)
            print_table(headers, [row[: len(headers)] for row in rows])
    print_table(
        ["", "Chance at each contact", "Workplace R", index],
        [
            [label, number(p, figures=2), *risk(cases.mean, cases.s_index(threshold))]
            for label, (p, cases) in result.variants.items()
        ],
    )
    print(f"Cases that infect {threshold} or more (the S-index counts them in each 1,000):")
    print_table(
        ["Workplace R", *SPREADS.values()],
        [[label, *map(wording.one_in, indices)] for label, indices in wording.assumed_odds(result)],
    )
    notes = wording.spreads_note(), wording.LIMITS, wording.short_log_note(result)
    print(*filter(None, notes), sep="\n")
