"""Plotly's script, which `assets/charts.js` draws with."""

import plotly
from dash import Dash
from dash.fingerprint import build_fingerprint


def install(app: Dash) -> None:
    """Have every page fetch it from the start, at an address that a browser can keep."""
    file = build_fingerprint("package_data/plotly.min.js", plotly.__version__, 0)
    source = app.get_relative_path(f"/_dash-component-suites/plotly/{file}")
    app.config.external_scripts.append({"src": source, "async": "async"})
