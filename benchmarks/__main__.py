"""Run every benchmark, or those named, each in a process of its own."""

import compileall
import pkgutil
import platform
import subprocess
import sys

import benchmarks
from delivery_model.core.compute import usable_cores
from tests.harness import ROOT


def topics() -> list[str]:
    """The modules that can be run."""
    names = (module.name for module in pkgutil.iter_modules(benchmarks.__path__))
    files = (ROOT / "benchmarks" / f"{name}.py" for name in names if name != "__main__")
    return [file.stem for file in files if file.exists() and '"__main__"' in file.read_text()]


def main(wanted: list[str]) -> int:
    if unknown := [name for name in wanted if name not in topics()]:
        print(f"Error: {unknown[0]} is not one of {', '.join(topics())}", file=sys.stderr)
        return 2
    print(f"{platform.platform()}, {usable_cores()} cores, Python {platform.python_version()}")
    for package in ("components", "delivery_model"):  # as pip does when it installs them
        compileall.compile_dir(ROOT / package, quiet=1)
    failed = []
    for name in wanted or topics():
        print(f"\n== {name} ==", flush=True)
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], cwd=ROOT).returncode:
            failed.append(name)
    if failed:
        print(f"\nThese failed: {', '.join(failed)}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
