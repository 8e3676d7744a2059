"""The document that a browser gets first, and the scripts in it. It needs none of the pages."""

from collections.abc import Callable
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote

import flask
import plotly
from dash import Dash, html

_INDEX = """<!DOCTYPE html>
<html lang="en-GB">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="LOGO">{%css%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body>
</html>"""

_MANTINE = "dash_mantine_components"

# A hint to Chrome and Edge, which then compile it in the background while the page is drawn.
_COMPILE_EARLY = b"//# allFunctionsCalledOnLoad\n"
# Plotly probes the browser by raising errors. With developer tools attached, giving one its stack
# has the whole file parsed three more times.
_NO_STACKS = b"{ const usual = Error.stackTraceLimit; Error.stackTraceLimit = undefined;\n"
_STACKS_AGAIN = b"\nError.stackTraceLimit = usual; }"


def _plotly() -> bytes:
    source = files(plotly).joinpath("package_data/plotly.min.js").read_bytes()
    return b"".join([_COMPILE_EARLY, _NO_STACKS, source, _STACKS_AGAIN])


def _add_script(app: Dash, name: str, version: str, read: Callable[[], bytes], **how: str) -> None:
    """At an address that a browser can keep."""
    path = f"/assets/{name}.js"
    app.server.add_url_rule(path, name, lambda: flask.Response(read(), mimetype="text/javascript"))
    app.config.external_scripts.append({"src": app.get_relative_path(f"{path}?m={version}"), **how})


def install(app: Dash) -> None:
    """Give the app its document, with nothing in it yet."""
    # Inline, since Chromium fetches a linked icon again at each change of the address.
    logo = quote(Path(app.config.assets_folder, "logo.svg").read_text("utf-8"))
    app.index_string = _INDEX.replace("LOGO", f"data:image/svg+xml,{logo}")
    app.layout = html.Div()
    _add_script(app, "plotly", plotly.__version__, _plotly, **{"async": "async"})
    mantine = distribution(_MANTINE)  # found without importing it: see `parts.mantine`
    script = Path(str(mantine.locate_file(f"{_MANTINE}/{_MANTINE}.js")))
    _add_script(app, _MANTINE, mantine.version, script.read_bytes)
