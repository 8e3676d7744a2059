"""The document that a browser gets first, and the scripts in it. It needs none of the pages."""

from importlib.resources import files
from pathlib import Path
from urllib.parse import quote

import dash_mantine_components  # noqa: F401  Dash lists the scripts of all that are imported
import flask
import plotly
from dash import Dash, html

_INDEX = """<!DOCTYPE html>
<html lang="en-GB">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="LOGO">{%css%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body>
</html>"""

# A hint to Chrome and Edge, which then compile it in the background while the page is drawn.
_COMPILE_EARLY = b"//# allFunctionsCalledOnLoad\n"
# Plotly probes the browser by raising errors. With developer tools attached, giving one its stack
# has the whole file parsed three more times.
_NO_STACKS = b"{ const usual = Error.stackTraceLimit; Error.stackTraceLimit = undefined;\n"
_STACKS_AGAIN = b"\nError.stackTraceLimit = usual; }"


def _plotly() -> flask.Response:
    source = files(plotly).joinpath("package_data/plotly.min.js").read_bytes()
    script = b"".join([_COMPILE_EARLY, _NO_STACKS, source, _STACKS_AGAIN])
    return flask.Response(script, mimetype="text/javascript")


def install(app: Dash) -> None:
    """Give the app its document, with nothing in it yet."""
    # Inline, since Chromium fetches a linked icon again at each change of the address.
    logo = quote(Path(app.config.assets_folder, "logo.svg").read_text("utf-8"))
    app.index_string = _INDEX.replace("LOGO", f"data:image/svg+xml,{logo}")
    app.layout = html.Div()
    # For `assets/charts.js`, from the start, and at an address that a browser can keep.
    app.server.add_url_rule("/assets/plotly.js", "plotly_script", _plotly)
    source = app.get_relative_path(f"/assets/plotly.js?m={plotly.__version__}")
    app.config.external_scripts.append({"src": source, "async": "async"})
