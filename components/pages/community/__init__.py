"""How much testing holds the peak down at an office, a factory or a university."""

from typing import Any

from dash import ALL, Output, html
from dash.development.base_component import Component

from components import exports
from components.forms.callbacks import on_press, showing
from components.forms.company import notice
from components.forms.inputs import given
from components.pages.community.form import CASE_KEYS, COMMUNITY, LIMIT, case_of
from components.pages.community.report import TITLE, report, stages
from components.reports.questions import Question
from components.shell import parts
from components.shell.routing import Page
from delivery_model.community.settings import CASES, CommunitySettings, case

ANSWER = Question("strategies", given(COMMUNITY, LIMIT), report, stages, unit="plausible cases")

_CASE = "community_case"
_FOLDS = {
    "Precautions when cases rise": ("mitigation_threshold", "mitigated_r0"),
    "A strategy of your own": ("asymptomatic_testing", "initial_testing", "symptomatic_testing"),
    "Tests and isolation": (
        "sensitivity",
        "symptomatic_test_rate",
        "isolation_days",
        "tests_to_return",
        "other_symptoms",
    ),
    "Immunity and the infection": (
        "immunity_days",
        "workplace_prevalence",
        "symptomatic_share",
        "latent_days",
        "presymptomatic_days",
        "infectious_days",
    ),
}


def _variants(settings: CommunitySettings) -> list[Any]:
    return ["filled" if name == case_of(settings) else "default" for name in CASES]


def _case_buttons() -> Component:
    buttons = [
        parts.mantine("Button", name.title(), id={_CASE: name}, size="xs", variant=variant, flex=1)
        for name, variant in zip(CASES, _variants(COMMUNITY.current()), strict=True)
    ]
    return html.Div(parts.mantine("ButtonGroup", buttons), id="community-cases", className="field")


def layout() -> Component:
    """The settings beside the answer."""
    controls = [
        parts.group(
            "Your workplace",
            _case_buttons(),
            COMMUNITY.control("workplace_r0", slider=(0, 10)),
            *COMMUNITY.controls("time_at_work", "workforce"),
        ),
        parts.group("Your limit", LIMIT.control("limit", slider=(0.001, 0.15))),
        parts.group(
            "The community",
            COMMUNITY.control("community_prevalence", slider=(0, 0.1)),
            COMMUNITY.control("community_r0", slider=(0, 4)),
            *COMMUNITY.controls("community_size", "days"),
        ),
        *(parts.fold(title, *COMMUNITY.controls(*keys)) for title, keys in _FOLDS.items()),
    ]
    bar = parts.page_bar(TITLE, ANSWER.status(), ANSWER.lock_switch(), exports.toolbar(ANSWER))
    return parts.workspace(controls, [bar, *notice(COMMUNITY.carried), ANSWER.view()])


@on_press(COMMUNITY, _CASE)
def _choose_case(settings: CommunitySettings, name: str) -> CommunitySettings:
    return settings.with_values(case(name).model_dump(include=CASE_KEYS))


showing(given(COMMUNITY), Output({_CASE: ALL}, "variant"), beside="community-cases")(_variants)

PAGE = Page(
    "/community",
    "Community-Workplace",
    order=60,
    layout=layout,
    forms=[COMMUNITY, LIMIT],
    group="Other models",
)
