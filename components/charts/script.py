"""Plotly's script, which `assets/charts.js` draws with."""

from importlib.resources import files

import flask
import plotly
from dash import Dash

# A hint to Chrome and Edge, which then compile it in the background while the page is drawn.
_COMPILE_EARLY = b"//# allFunctionsCalledOnLoad\n"


def _script() -> flask.Response:
    source = files(plotly).joinpath("package_data/plotly.min.js").read_bytes()
    return flask.Response(_COMPILE_EARLY + source, mimetype="text/javascript")


def install(app: Dash) -> None:
    """Have every page fetch it from the start, at an address that a browser can keep."""
    app.server.add_url_rule("/assets/plotly.js", "plotly_script", _script)
    source = app.get_relative_path(f"/assets/plotly.js?m={plotly.__version__}")
    app.config.external_scripts.append({"src": source, "async": "async"})
