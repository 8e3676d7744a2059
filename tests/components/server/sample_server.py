"""The real server around a few sample routes in place of the pages, so that it starts quickly."""

import hashlib
import os
import sys
import time
import warnings
from pathlib import Path

from dash import html
from flask import request

from components.server import bodies
from components.server.config import read_config
from components.server.jobs import ask
from components.server.serve import serve
from components.server.web import build_app
from components.shell import index
from tests.harness import ROOT


def endless(compute, stage):
    print("working", flush=True)
    while True:
        compute.map(time.sleep, [0.01])


def misread(text):
    warnings.warn(f"Odd cell {text}", stacklevel=1)
    try:
        int(text)
    except ValueError as error:
        raise KeyError(text) from error


def install(app):
    app.layout = html.Main()
    routes = {
        "/endless": lambda: str(ask("a", "main", 1, endless, wait=20).done),
        "/fault": lambda: misread(request.get_data(as_text=True)),
        "/job-fault": lambda: fail_in_job(request.get_data(as_text=True)),
        "/size": lambda: str(len(request.get_data())),
    }
    for path, view in routes.items():
        app.server.add_url_rule(path, path, view, methods=["POST"])


def fail_in_job(text):
    return ask("a", "main", text, lambda *_: misread(text), wait=20).error


def build():
    if os.environ.get("SAMPLE_NEVER_WARM"):
        hashlib.pbkdf2_hmac("sha256", b"", b"", 2**31 - 1)  # like the compiler, one long call in C
    while (gate := os.environ.get("SAMPLE_WAITS_FOR")) and not Path(gate).exists():
        time.sleep(0.01)
    return build_app(config, Path("assets"), install).server


if __name__ == "__main__":
    if os.environ.get("SAMPLE_AS_WINDOWS"):
        sys.modules |= dict.fromkeys(["fcntl", "pwd", "grp"])
        del os.fork, os.getuid, os.sched_getaffinity
    bodies.STALL_SECONDS_IF_WANTED = 1
    config = read_config().with_values({"port": sys.argv[-1]})
    serve(config, build, lambda: build_app(config, ROOT / "assets", index.install).server)
