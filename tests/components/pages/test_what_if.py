import json
import re
from dataclasses import asdict

import plotly.graph_objects as go
import pytest

from components.exports.plotted import points
from components.pages.what_if import report, stages
from components.pages.what_if.form import VIEWS, WHAT_IF, WhatIf, axes, choices
from delivery_model import compare
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.scenario import preset

RUNS = 30
FEW = preset().with_values({"simulation.runs": RUNS})


def ask(scenario=FEW, **asked):
    return report(scenario, WhatIf(**asked), compute=Compute(1), runs=RUNS)


@pytest.mark.parametrize("view", VIEWS)
def test_every_view_gives_a_whole_answer(view):
    found = ask(view=view)
    assert "n/a" not in json.dumps(asdict(found), allow_nan=False)
    assert go.Figure(found.charts[0].figure).data
    assert ("not your site" in found.subject) == view.startswith("figure")
    assert "0.0001" not in found.headline
    if ends := re.findall(r" from (\S+) to (\S+?)(?:\.(?: |$)|, but)", found.headline):
        first, *_, last = found.tables[0].rows
        assert {*ends} <= {(a.text, b.text) for a, b in zip(first[1:], last[1:], strict=True)}


def test_the_chart_and_its_export_hold_the_planners_figures():
    [chart] = ask(values="90, 10%").charts
    plotted = {(it.series, it.place): it[2:] for it in points(chart.figure)}
    assert list(plotted) == [("Today", 0.1), ("Today", 0.9), ("Plan", 0.1), ("Plan", 0.9)]
    planned = compare(FEW.with_values({"plan.adherence": 0.1})).plan.summary("secondary_cases")
    assert plotted["Plan", 0.1] == pytest.approx((planned.mean, planned.low, planned.high), 1e-4)


def test_a_second_setting_of_the_site_gives_each_side_a_chart_on_one_scale():
    today, plan = ask(values="0, 100", by="site.house_share", by_values="0, 1").charts
    assert len({it.series for it in points(today.figure)}) == 2
    assert today.figure["layout"]["yaxis"]["range"] == plan.figure["layout"]["yaxis"]["range"]


def test_a_measure_that_can_do_nothing_says_why():
    [warning] = ask(key="plan.windows_open").warnings
    assert "no pairs here share a cab" in warning


def test_smaller_offices_are_said_to_need_rooms():
    assert "need more rooms" in ask(key="plan.cohort_size.office", values="4, 12").warnings[0]
    assert ask(key="plan.cohort_size.driver", values="4, 12").warnings == []


def test_a_refusal_names_a_role_as_the_page_does():
    with pytest.raises(InputError, match=r"^Reception: days at home must be 0"):
        stages(preset("office"), WhatIf(key="plan.days_at_home.reception"))


def test_a_site_where_nothing_spreads_has_no_routes():
    nothing = FEW.with_values({"disease.transmissibility": 0})
    assert "nobody catches it" in ask(nothing, view="passing").headline


def test_a_large_question_gets_fewer_runs():
    asked = WhatIf(key="site.staff", values="1,000, 5,000", by="plan.adherence")
    assert stages(preset(), WhatIf())[-1] == 10_000
    assert 20 <= stages(preset(), asked)[-1] < 500


def test_values_do_not_outlive_their_setting():
    asked, errors = WHAT_IF.edit(WhatIf(values="10, 20"), {"key": "site.staff"})
    assert (asked.values, errors) == ("", {})


def test_every_setting_on_offer_has_a_name_of_its_own():
    for listed in choices(preset("office"), WhatIf(key="plan.cohort_size.driver")).values():
        assert len(set(listed.values())) == len(listed)


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ({"values": "50, lots"}, "Isolation adherence must be from 0% to 100%; got 'lots'"),
        ({"values": ",".join(map(str, range(13)))}, "Give at most 12"),
        ({"key": "plan.cohort_size.agents"}, "does not have the setting"),
        ({"key": "site.deliveries_per_day"}, "is not set, so give the values"),
        ({"key": "simulation.runs"}, "does not have the setting"),
        ({"outcome": "cases_agents"}, "does not have the outcome"),
    ],
)
def test_a_bad_question_is_refused(asked, said):
    with pytest.raises(InputError, match=said):
        axes(FEW, WhatIf(**asked))
