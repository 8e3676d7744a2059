"""The built wheel, installed outside the checkout, and the lock file."""

import json
import re
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from delivery_model.cli import main
from tests.harness import ROOT, Dashboard, loopback_session

SHIPPED = ("assets", "components", "delivery_model")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """An environment with the wheel in it. It borrows the dependencies, so as to work offline."""
    folder = tmp_path_factory.mktemp("installed")
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    venv.create(folder)
    (wheel,) = folder.glob("*.whl")
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin" / "python"]
    run(*pip, "install", "--no-deps", "--no-index", "--no-compile", wheel)
    (packages(folder) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return folder


def packages(folder):
    return Path(sysconfig.get_path("purelib", "venv", {"base": str(folder)}))


def files(root):
    found = (file for name in SHIPPED for file in (root / name).rglob("[!.]*.*"))
    return {file.relative_to(root) for file in found if "__pycache__" not in file.parts}


def test_the_wheel_holds_every_source_data_file_and_asset(installed):
    assert files(packages(installed)) == files(ROOT)


def test_the_installed_command_line_gives_the_same_numbers(installed, capsys):
    arguments = ["community", "--json"]
    printed = run(installed / "bin" / "delivery-model", *arguments, cwd=installed)
    main(arguments)
    assert json.loads(printed) == json.loads(capsys.readouterr().out)


@pytest.mark.usefixtures("dashboard")  # which compiles the checkout's code
def test_the_installed_dashboard_serves_its_assets(installed, tmp_path):
    http = loopback_session()
    with Dashboard(tmp_path, command=[str(installed / "bin" / "delivery-dashboard")]) as dashboard:
        links = re.findall(r'"/(assets/[^"?]+)', http.get(dashboard.url).text)
        served = {link: http.get(f"{dashboard.url}/{link}").content for link in links}
    assert b"plotly.js" in served.pop("assets/plotly.js")[:200]
    assert b"window.MantineCore" in served.pop("assets/dash_mantine_components.js")
    assert served
    assert served == {link: (ROOT / link).read_bytes() for link in served}


def test_the_lock_file_pins_every_dependency_by_name_and_version_alone():
    lines = (ROOT / "requirements.lock").read_text().splitlines()[1:]
    assert all(re.fullmatch(r"[a-z0-9-]+==[\w.]+", line) for line in lines)
    pins = dict(line.split("==") for line in lines)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for group in [project["dependencies"], *project["optional-dependencies"].values()]:
        for needed in map(Requirement, group):
            if needed.name != project["name"]:
                assert pins[canonicalize_name(needed.name)] in needed.specifier
