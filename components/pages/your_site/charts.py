"""The picture of who spends time where."""

from components.charts import base, theme
from components.reports.report import Chart
from delivery_model.scenario import Site

_ROW_PIXELS = 36
_MOST_ABREAST = 4  # spaces whose names fit in half the page
_FULL_DAY = 8  # hours


def who_is_where(site: Site) -> Chart:
    """A row for each role and a column for each space, darker for more hours."""
    roles = [f"{site.role_title(name)} ({role.staff:,})" for name, role in site.staffed.items()]
    spaces = [site.space_title(name) for name in site.spaces]
    hours = [[role.hours[space] for space in site.spaces] for role in site.staffed.values()]
    grid = {
        "type": "heatmap",
        "x": list(range(len(spaces))),
        "y": list(range(len(roles))),
        "z": hours,
        "text": [[f"{each:g} h" if each else "" for each in row] for row in hours],
        "texttemplate": "%{text}",
        "textfont": {"color": theme.INK, "size": 12},
        "zmin": 0,
        "zmax": _FULL_DAY,
        "colorscale": [
            [0, theme.tint(theme.COMMUNITY, 0.08)],
            [0.001, theme.tint(theme.PLAN, 0.14)],
            [1, theme.tint(theme.PLAN, 0.5)],
        ],
        "showscale": False,
        "hoverinfo": "skip",
        "xgap": 3,
        "ygap": 3,
    }
    across = base.axis(
        side="top",
        tickvals=list(range(len(spaces))),
        ticktext=[base.wrapped(title, 11 if len(spaces) > 2 else 20) for title in spaces],
        tickfont={"color": theme.INK, "size": 12 if len(spaces) < 9 else 10},
        ticks="",
        showgrid=False,
        zeroline=False,
    )
    lines = max(text.count("<br>") for text in across["ticktext"]) + 1
    margin = {"l": 0, "r": 0, "t": 8, "b": 0}
    return Chart(
        "where",
        "Who spends time where, in hours a day",
        base.figure(
            [grid], xaxis=across, yaxis=base.row_axis(roles) | {"ticks": ""}, margin=margin
        ),
        wide=len(spaces) > _MOST_ABREAST,
        height=12 + 15 * lines + _ROW_PIXELS * len(roles),
    )
