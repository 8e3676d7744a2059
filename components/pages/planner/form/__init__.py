"""The main page's controls: the five that matter most in sight, and the rest a click away."""

from dash import html
from dash.development.base_component import Component

from components.forms.callbacks import on_press
from components.forms.scenario import SCENARIO
from components.forms.site_controls import absence_limits, opening_controls, role_rows, space_rows
from components.forms.site_entries import FROM_TODAY
from components.pages.planner.form import response
from components.shell import parts
from components.uploads import local_cases
from delivery_model.scenario import PRESETS, Scenario, preset
from delivery_model.scenario.role import MAX_STAFF
from delivery_model.scenario.templates import UNCHECKED
from delivery_model.scenario.viruses import virus

_EXAMPLES = {
    "parcel": "Parcel depot, with a sensible plan",
    "large-item": "Large-item depot, with a sensible plan",
    "parcel-study": "Parcel depot, with all the study’s measures",
    "large-item-study": "Large-item depot, with all the study’s measures",
}
_ELSEWHERE = ("site.kind", "site.name", "site.days_open", "site.depot")
_TESTING = ("test", "test_every_days", "test_mandatory")
_ONE_MODEL = ("test_delay_days", "isolate_housemates", "isolate_car_share", "isolate_cohort")
_PRICES = tuple(
    f"costs.{name}"
    for name in ("currency", "lost_shift", "shift_worked_ill", "illness", "lfd_test", "pcr_test")
)


def _by_name(group: str) -> dict[str, Component]:
    site = SCENARIO.current().site
    at_home = [name for name, role in site.roles.items() if role.can_work_from_home]
    week = max((site.roles[name].days_a_week for name in at_home), default=0)
    return {
        "cohort_size": role_rows(
            "Cohort size", f"{group}.cohort_size.*", "People who work as one team.", (1, 30)
        ),
        "days_at_home": role_rows(
            "Days at home", f"{group}.days_at_home.*", "Each week.", (0, week), at_home
        ),
        "air_cleaners": space_rows(
            "Air cleaners", f"{group}.air_cleaners.*", "m³ of clean air an hour, a room."
        ),
    }


def _measures(group: str) -> tuple[list[Component], list[Component]]:
    """Those in sight, and the rest. A depot shows the study's own, and any other site its air."""
    site, drawn = SCENARIO.current().site, _by_name(group)
    for key, setting in SCENARIO.settings.items():
        owner, _, name = key.partition(".")
        if owner == group and "." not in name:
            ignored = " The Community-Workplace model ignores this." * (name in _ONE_MODEL)
            drawn[name] = SCENARIO.control(key, help=setting.help + ignored)
    drawn["test"] = SCENARIO.control(f"{group}.test", compact=True)
    drawn["test_every_days"] = SCENARIO.control(f"{group}.test_every_days", "Every", compact=True)
    drawn["test_mandatory"] = SCENARIO.control(f"{group}.test_mandatory", compact=True)
    main = ["cohort_size", *["fixed_pairs"] * site.works_in_pairs]
    if site.kind == "parcel":
        offer = html.Button(
            "Make it a large-item site", id={"offer": group}, className="quiet-button offer"
        )
        drawn["fixed_pairs"] = html.Div([drawn["fixed_pairs"], offer], className="pairing")
        main.append("fixed_pairs")
    elif not site.is_depot:
        main = ["air_cleaners", "days_at_home", "staggered_breaks", *main]
    if any(one.vaccine for one in virus(SCENARIO.current().disease.virus).members):
        main = ["vaccinated_share", "sick_pay", *main]
    drawn["test"] = html.Div([drawn.pop(name) for name in _TESTING], className="rows testing")
    in_sight = [drawn.pop(name) for name in dict.fromkeys((*main, "test", "adherence"))]
    return in_sight, list(drawn.values())


def _examples() -> Component:
    items = [
        parts.mantine("MenuItem", label, id={"example": name}) for name, label in _EXAMPLES.items()
    ]
    # The wrapper gets the menu's ARIA attributes, so it must be the button itself.
    button = {"component": "button", "className": "quiet-button"}
    target = parts.mantine("MenuTarget", html.Span("Examples"), boxWrapperProps=button)
    menu = [target, parts.mantine("MenuDropdown", items)]
    return parts.mantine("Menu", menu, position="bottom-start", shadow="md")


def _chips() -> Component:
    """`assets/chips.js` draws the plan's measures in it."""
    entry = parts.attributes(data_form=SCENARIO.name, data_key=FROM_TODAY)
    clear = html.Button("Start from today", className="quiet-button remove", **entry)
    named = parts.attributes(data_form=SCENARIO.name, aria_label="What the plan changes")
    return html.Div([clear, html.Div(className="chips", role="group", **named)], className="plan")


@SCENARIO.following("plan")
def _plan() -> list[Component]:
    site = SCENARIO.current().site
    reach = next(top for top in (200, 1_000, MAX_STAFF) if top >= max(site.headcounts))
    workforce = role_rows("Staff by role", "site.roles.*.staff", "", (0, reach))
    staff = [opening_controls(), workforce]
    unchecked = [html.P(UNCHECKED, className="help")] * (not site.is_depot)
    main, more = _measures("plan")
    return [
        parts.group("Your site", html.Div(staff, className="rows workforce"), *unchecked),
        parts.group("Your plan", _chips(), *main),
        response.controls("plan"),
        parts.fold("More measures", *more),
        parts.fold("More about the site", *SCENARIO.controls("site.", skip=_ELSEWHERE)),
    ]


@SCENARIO.following("today")
def _today() -> list[Component]:
    help = "What the site does already. The plan is compared with this."
    main, more = _measures("baseline")
    return [
        parts.group("Today’s measures", *main, help=help),
        response.controls("baseline"),
        parts.fold("More measures", *more),
    ]


@SCENARIO.following("arrival")
def _arrival() -> list[Component]:
    return SCENARIO.controls("outbreak.source", "outbreak.index_role", "outbreak.threshold")


@SCENARIO.following("season")
def _season() -> list[Component]:
    wanted = SCENARIO.current().outbreak.has_season
    return SCENARIO.controls("outbreak.winter", "outbreak.outside_share") if wanted else []


def _local_cases() -> list[Component]:
    curve = SCENARIO.control("outbreak.curve")
    outlook = SCENARIO.controls("outbreak.prevalence", "outbreak.r", "outbreak.days")
    outlook.append(SCENARIO.control("outbreak.lead_in_days"))
    return [
        parts.group("Around the site", curve, _season(), local_cases.upload(), *outlook),
        parts.group("At the site", _arrival()),
    ]


def _costs() -> list[Component]:
    help = "These start as placeholders. Enter your own."
    return [
        parts.group("Prices", *SCENARIO.controls(*_PRICES), help=help),
        parts.group("When the site stops", absence_limits(), help=help),
        parts.fold("Prices of measures", *SCENARIO.controls("costs.", skip=_PRICES)),
    ]


def _assumptions() -> list[Component]:
    sources = html.P([parts.link("Evidence", "/evidence"), " gives each source."], className="help")
    return [
        parts.group(
            "The virus and the tests",
            sources,
            *SCENARIO.controls("disease.", skip=["disease.virus"]),
        ),
        parts.group("The simulation", *SCENARIO.controls("simulation.")),
    ]


def sidebar() -> list[Component]:
    """Every setting of the scenario, but for the rooms and roles themselves."""
    edit = parts.link("Rooms and roles", "/site", className="quiet-button")
    panels = {
        "Plan": [html.Div([edit, _examples()], className="examples"), _plan()],
        "Today": [_today()],
        "Local cases": _local_cases(),
        "Costs": _costs(),
        "Assumptions": _assumptions(),
    }
    return [parts.tabs(panels)]


def with_example(scenario: Scenario, name: str) -> Scenario:
    """The example, at the prices that the user has entered."""
    return preset(name).with_values({"costs": scenario.costs})


@on_press(SCENARIO, "example")
def _choose_example(scenario: Scenario, name: str) -> Scenario | None:
    return with_example(scenario, name) if name in PRESETS else None


@on_press(SCENARIO, "offer")
def _make_large_item(scenario: Scenario, side: str) -> Scenario:
    return scenario.with_values({"site.kind": "large_item"})
