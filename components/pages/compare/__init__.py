"""Up to four pinned plans, side by side. `assets/pins.js` keeps the pins."""

import dash
from dash import ALL, ClientsideFunction, Input, Output, State, dcc, html
from dash.development.base_component import Component

from components import exports
from components.exports.fitted import FitInputs
from components.exports.pins import MOST_PINS, Pin, read_pins
from components.exports.sources import Columns, RunValues
from components.forms.callbacks import showing
from components.forms.inputs import Held, given
from components.forms.scenario import SCENARIO
from components.forms.site_controls import fit_chip
from components.pages.compare.form import COMPARING, Comparing, plans_to_run
from components.pages.compare.report import TITLE, compared, run_options
from components.reports.questions import Question
from components.reports.report import Report
from components.server.jobs import growing
from components.shell import parts
from components.shell.routing import Page
from delivery_model.analysis.costs import OUTCOMES
from delivery_model.analysis.fit.use import in_use
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.core.compute import Compute
from delivery_model.core.settings import Settings
from delivery_model.scenario import Scenario

_FIRST_WORK = 150_000  # staff × runs × plans in a first answer

PINS = Held("pins", read_pins)


def _stages(current: Scenario, comparing: Comparing, pins: list[Pin]) -> tuple[int, ...]:
    plans = plans_to_run(current, comparing, pins)
    staff = sum(plan.scenario.site.staff for plan in (plans[0], *plans))
    return growing(max(10, _FIRST_WORK // staff), plans[0].scenario.simulation.runs)


def _report(
    current: Scenario, comparing: Comparing, pins: list[Pin], *, compute: Compute, runs: int
) -> Report:
    pinned = any(pin.scenario for pin in pins)
    return compared(plans_to_run(current, comparing, pins), pinned, compute, runs)


ANSWER = Question("compare", given(SCENARIO, COMPARING, PINS), _report, _stages)


@exports.runs_behind(ANSWER)
def _runs(
    current: Scenario, comparing: Comparing, pins: list[Pin], *, compute: Compute
) -> RunValues:
    options = run_options(plans_to_run(current, comparing, pins), compute)
    labels = {name: OUTCOMES[name].label for name in options[0].values}
    return {label: {it.name: it.values[name] for it in options} for name, label in labels.items()}


@exports.inputs_behind(ANSWER)
def _inputs(current: Scenario, comparing: Comparing, pins: list[Pin]) -> Columns:
    """Each plan's measures. Any other group has a column a plan only if the plans differ in it."""
    plans = plans_to_run(current, comparing, pins)
    columns: list[tuple[str, Settings]] = []
    for name, group in plans[0].scenario:
        if not isinstance(group, Settings):
            continue
        groups = [(plan.name, plan.scenario.value(name)) for plan in plans]
        if name != "plan" and all(other == group for _, other in groups):
            columns.append(("Today" if name == "baseline" else name, group))
        else:
            columns += [(f"Today, for {n}" if name == "baseline" else n, g) for n, g in groups]
    if any(in_use(plan.scenario) for plan in plans):
        columns += [(plan.name, FitInputs.of(plan.scenario)) for plan in plans]
    return columns


def _action(label: str, action: str, pin: Pin | None = None) -> Component:
    about = {"data_link": pin.link, "aria_label": f"{label}: {pin.name}"} if pin else {}
    named = parts.attributes(data_pin=action, **about)
    return html.Button(label, className="quiet-button", **named)


def _opener(pin: Pin) -> Component:
    """Not a link, which would load the page afresh and leave nothing to undo."""
    words = "Open in the planner"
    named = parts.attributes(aria_label=f"{words}: {pin.name}") | {"className": "quiet-button"}
    return html.Button(words, id={"open-pin": pin.colour}, value=pin.link, **named)


@dash.callback(
    Input({"open-pin": ALL}, "n_clicks"),
    State({"open-pin": ALL}, "value"),
    prevent_initial_call=True,
)
def _open_pin(clicks: list[int | None], links: list[str]) -> None:
    pressed = [{"link": link} for link, count in zip(links, clicks, strict=True) if count]
    for pin in read_pins({"plans": pressed}):
        if pin.scenario:
            SCENARIO.put(pin.scenario)
            dash.set_props("location", {"pathname": dash.get_relative_path("/")})


def _card(pin: Pin) -> Component:
    own = [_action("Rename", "rename", pin), _action("Remove", "remove", pin)]
    actions = [_action("Pin here", "adopt", pin)] if pin.shared else own
    if pin.scenario is None:
        problem = html.P(f"{pin.problem} It is left out.", className="pin-problem")
        return html.Div(
            [html.H3(pin.name), problem, html.Div([] if pin.shared else own[1:])], className="pin"
        )
    site = pin.scenario.site
    words = f"{site.title}, {site.staff:,} staff{', fitted' * bool(in_use(pin.scenario))}: "
    words += measures_words(pin.scenario, pin.scenario.plan)
    return html.Div(
        [html.H3(pin.name), html.P(words), html.Div([_opener(pin), *actions])],
        className="pin",
        style={"--colour": pin.colour},
    )


@showing(given(PINS), Output("pin-list", "children"), beside="pin-list")
def _list_pins(pins: list[Pin]) -> list[Component]:
    cards = [_card(pin) for pin in pins]
    if any(pin.shared for pin in pins):
        text = "These plans came with the link. Your own pins are untouched. "
        return [parts.notice([text, _action("Show my pins", "mine")]), *cards]
    if len(pins) > 1:
        return cards
    advice = [
        "Set up another plan in the " if pins else "Nothing is pinned yet. Set up a plan in the ",
        parts.link("Planner", "/"),
        " and press “Pin plan”.",
    ]
    return [*cards, parts.notice(advice)]


dash.clientside_callback(
    ClientsideFunction("pins", "opened"), Output("pins", "data"), Input("pin-list", "id")
)


def _layout() -> Component:
    help = f"Up to {MOST_PINS}, kept in this browser. Copy the link to share or keep them."
    sidebar = [
        dcc.Store("pins"),
        parts.group("Pinned plans", html.Div(id="pin-list"), help=help),
        parts.group("Like for like", COMPARING.control("same_site"), fit_chip()),
    ]
    bar = parts.page_bar(
        TITLE, ANSWER.status(), ANSWER.lock_switch(), exports.toolbar(ANSWER, files=False)
    )
    return parts.workspace(sidebar, [bar, ANSWER.view()])


PAGE = Page("/compare", TITLE, 40, _layout, [SCENARIO, COMPARING], group="Plan")
