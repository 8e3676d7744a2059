"""Controls that several pages share: the site and the infection, and rows by role or space."""

from collections.abc import Iterable, Mapping

from dash import html
from dash.development.base_component import Component

from components.forms.callbacks import on_press
from components.forms.controls import Span
from components.forms.scenario import SCENARIO
from components.shell import parts
from delivery_model.analysis.fit.use import without_fit
from delivery_model.analysis.fit.wording.use import FIT_TITLE, fit_words
from delivery_model.scenario import Scenario
from delivery_model.scenario.seasons import MONTHS

_MOST_IN_SIGHT = 4
_SHORT_NAME = 16  # characters that fit beside a slider


def _rows(
    title: str, pattern: str, help: str, span: Span | bool, names: Mapping[str, str]
) -> Component:
    rows = [
        SCENARIO.control(pattern.replace("*", name), label, span, compact=True)
        for name, label in names.items()
    ]
    kind = "rows long" if max(map(len, names.values()), default=0) > _SHORT_NAME else "rows"
    about = html.P(help, className="help")
    if len(rows) > _MOST_IN_SIGHT:
        return parts.fold(f"{title} ({len(rows)})", html.Div([about, *rows], className=kind))
    heading = html.Div([html.H3(title), about], className="rows-heading")
    return html.Div([heading, *rows], className=kind) if rows else html.Div(hidden=True)


def role_rows(
    title: str, pattern: str, help: str, span: Span | bool, only: Iterable[str] | None = None
) -> Component:
    """The settings whose key is `pattern`, with a role's name for its *."""
    site = SCENARIO.current().site
    names = site.roles if only is None else only
    return _rows(title, pattern, help, span, {name: site.role_title(name) for name in names})


def space_rows(title: str, pattern: str, help: str) -> Component:
    """The same for spaces, with no sliders: rooms differ too much in size."""
    site = SCENARIO.current().site
    return _rows(title, pattern, help, False, {it: site.space_title(it) for it in site.spaces})


def _season() -> list[Component]:
    name = SCENARIO.current().disease.virus
    choices = SCENARIO.settings["outbreak.season"].choices or {}
    own = {key: label for key, label in choices.items() if key.split("_")[0] in (key, name)}
    months = {key: title[:3] for key, title in MONTHS.items()}
    ends = [
        SCENARIO.control(f"outbreak.{end}_month", compact=True, choices=months)
        for end in ("from", "to")
    ]
    season = SCENARIO.control("outbreak.season", compact=True, choices=own)
    return [season, html.Div(ends, className="months")]


def _fit_chip() -> list[Component]:
    scenario = SCENARIO.current()
    if scenario.fitted is None:
        return []
    words = fit_words(scenario)
    text = FIT_TITLE if words else "Your records’ fit is set aside"
    named = parts.attributes(aria_label="Remove the fit to your records")
    remove = html.Button("Remove", id={"remove-fit": ""}, className="quiet-button", **named)
    kind = "notice fit-chip" if words else "notice warning fit-chip"
    return [html.Div([html.Span(text, title=words), remove], className=kind)]


@SCENARIO.following("fit")
def fit_chip() -> list[Component]:
    """For a page that runs on a fit, but has no `opening_controls` to say so."""
    return _fit_chip()


@on_press(SCENARIO, "remove-fit")
def _remove_fit(scenario: Scenario, button: str) -> Scenario:
    return without_fit(scenario)


def opening_controls() -> Component:
    """The few settings that are enough for a first answer."""
    rows = [SCENARIO.control(key, compact=True) for key in ("site.kind", "disease.virus")]
    rows += _season() if SCENARIO.current().outbreak.has_season else []
    rows.append(SCENARIO.control("site.staff", "Total staff", slider=False, compact=True))
    return html.Div([*rows, *_fit_chip()], className="rows opening")


@SCENARIO.following("opening")
def opening() -> list[Component]:
    """The same, for a page whose other controls stay as they are."""
    return [opening_controls()]


@SCENARIO.following("limits")
def absence_limits() -> list[Component]:
    """How much absence each role can bear."""
    return [role_rows("Most off at once", "site.roles.*.absence_limit", "Of each role.", (0, 1))]
